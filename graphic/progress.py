"""How far a long calculation has come, for whoever listens."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
Listener = Callable[[str, int, int], None]
"""Takes the name of a stage of the work, the steps that are done, and all its steps."""

_listener: ContextVar[Listener | None] = ContextVar("progress", default=None)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Tell `listener` of every step that is taken inside."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def steps(stage: str, items: Collection[Item]) -> Iterator[Item]:
    """The `items`, each of which counts as a step of the `stage`."""
    listener = _listener.get()
    for done, item in enumerate(items):
        if listener:
            listener(stage, done, len(items))
        yield item
