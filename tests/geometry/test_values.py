"""The quick frozen dataclasses, against those of the standard library."""

import pickle
from dataclasses import KW_ONLY, FrozenInstanceError, asdict, dataclass, field, replace

import pytest

from geometry.values import comparable, frozen
from output.style import Pen


def family(make):
    @make
    class Base:
        _: KW_ONLY
        tag: str = "none"

    @make
    class Child(Base):
        x: int
        y: int = 2
        seen: list = field(default_factory=list, init=False, repr=False)

    return Child


@pytest.mark.parametrize(("values", "named"), [((1,), {}), ((1, 3), {"tag": "a"}), ((), {"y": 5, "x": 4})])
def test_fields_are_filled_as_a_dataclass_fills_them(values, named):
    ours, theirs = (family(make)(*values, **named) for make in (frozen, dataclass(frozen=True)))
    assert asdict(ours) == asdict(theirs)
    assert repr(theirs).endswith(repr(ours))
    assert asdict(replace(ours, y=9)) == asdict(replace(theirs, y=9))
    assert replace(ours).seen is not ours.seen


@pytest.mark.parametrize(("values", "named"), [((), {}), ((1, 2, 3), {}), ((1,), {"z": 0})])
def test_too_few_or_too_many_arguments_are_refused(values, named):
    with pytest.raises(TypeError, match="Child takes"):
        family(frozen)(*values, **named)


def test_a_field_cannot_be_changed():
    child = family(frozen)(1)
    with pytest.raises(FrozenInstanceError):
        child.x = 2
    with pytest.raises(FrozenInstanceError):
        del child.x


def test_only_a_comparable_one_equals_its_twin():
    plain, compared = family(frozen), family(comparable)
    assert plain(1) != plain(1)
    assert compared(1) == compared(1) != compared(1, tag="a")
    pen = Pen("Loads", 0.35)
    assert {pen: 1}[pickle.loads(pickle.dumps(pen))] == 1
