"""Frozen dataclasses that are quick to define.

`dataclass(frozen=True)` compiles four to six methods for each class, and for all the classes of one drawing that takes
a tenth of the whole command. These share their methods instead. `fields` and `replace` work on them as usual.
Arguments are only counted when the program runs; their names are left to the type checker.
"""

from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
def frozen(cls: type[T]) -> type[T]:
    """Equal only to itself, as one that holds arrays must be."""
    return _made(cls, by_value=False)


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def comparable(cls: type[T]) -> type[T]:
    """Equal to another with the same fields, and hashed by them."""
    return _made(cls, by_value=True)


def _made(cls: Any, by_value: bool) -> Any:
    # `dataclass` would take long to make up a docstring.
    cls.__doc__ = cls.__doc__ or cls.__name__
    every = fields(dataclass(cls, init=False, repr=False, eq=False))
    in_order = [each.name for each in every if each.init and not each.kw_only]
    defaults = {each.name: each.default for each in every if each.default is not MISSING}
    factories = [(each.name, each.default_factory) for each in every if each.default_factory is not MISSING]
    names, count = [each.name for each in every], len(every)

    def initialise(self: Any, /, *values: Any, **named: Any) -> None:
        own = self.__dict__
        if len(values) < count:
            own |= defaults
            for name, factory in factories:
                own[name] = factory()
        own |= zip(in_order, values)  # noqa: B905
        own |= named
        if len(own) != count or len(values) > len(in_order):
            raise TypeError(f"{cls.__name__} takes {', '.join(names)}")

    cls.__init__, cls.__repr__, cls.__setattr__, cls.__delattr__ = initialise, _written, _refuse, _refuse
    if by_value:
        key = attrgetter("__class__", *names)
        cls.__eq__ = lambda self, other: key(self) == key(other) if type(other) is type(self) else NotImplemented
        cls.__hash__ = lambda self: hash(key(self))
    return cls


def _written(self: Any) -> str:
    shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__name__}({', '.join(shown)})"


def _refuse(self: Any, name: str, value: Any = None) -> None:
    raise FrozenInstanceError(f"cannot change the field {name!r}")
