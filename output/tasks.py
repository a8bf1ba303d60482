"""Tasks that do not depend on each other, and that a caller may therefore share between cores."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

T = TypeVar("T")


class Share(Protocol):
    def __call__(self, tasks: Sequence[Callable[[], T]], /) -> list[T]:
        """Carry them out, and give their values in order. The slowest should stand last."""
        ...


def in_turn(tasks: Sequence[Callable[[], T]]) -> list[T]:
    return [task() for task in tasks]
