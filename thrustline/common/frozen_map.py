"""The read-only mapping in which results are kept by name."""

from collections.abc import Iterator, Mapping
from typing import TypeVar

from thrustline.common.errors import choose_from

Value = TypeVar("Value")


class UnknownName(KeyError):
    """A KeyError that prints as a sentence, without quotes round it."""

    def __str__(self) -> str:
        return str(self.args[0])


class FrozenMap(Mapping[str, Value]):
    """Like `types.MappingProxyType`, but it can be pickled, and a wrong name lists the others."""

    def __init__(self, items: Mapping[str, Value]) -> None:
        self._items = dict(items)

    def __getitem__(self, name: str) -> Value:
        if name in self._items:
            return self._items[name]
        fix = choose_from(name, self._items) if self._items else "There are none"
        raise UnknownName(f"there is nothing called {name!r}. {fix}.")

    def __contains__(self, name: object) -> bool:
        return name in self._items

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __reversed__(self) -> Iterator[str]:
        return reversed(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __or__(self, other: Mapping[str, Value]) -> dict[str, Value]:
        return {**self._items, **other}

    def __ror__(self, other: Mapping[str, Value]) -> dict[str, Value]:
        return {**other, **self._items}

    def __repr__(self) -> str:
        return repr(self._items)

    def copy(self) -> dict[str, Value]:
        """The same items in an ordinary dict."""
        return dict(self._items)
