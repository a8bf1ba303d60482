"""The tables and keys that describe masonry. `kinds/arch/keys.toml` says what each key means."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator, StrictBool, ValidationInfo

from thrustline.common import limits
from thrustline.common.units import Dimension, Units, quantity
from thrustline.inputs import fields as f
from thrustline.inputs.tables import Table

Voussoirs = Annotated[int, PlainValidator(f.count(2, limits.VOUSSOIRS))]
Rings = Annotated[int, PlainValidator(f.count(1, limits.RINGS))]
_Courses = Annotated[int, PlainValidator(f.count(1, limits.COURSES))]


def _spreading(value: Any, info: ValidationInfo) -> bool | float:
    if isinstance(value, bool):
        return value
    try:
        return quantity(value, Dimension.LENGTH, info.context or Units())
    except ValueError as error:
        raise ValueError(f"{error}. Or write true, for the spread at collapse alone") from None


class MasonryTable(Table):
    voussoirs: Voussoirs = 40
    dead: f.Name = "dead"
    live: f.Name | None = None
    friction: f.Factor | None = None
    strength: f.Stress | None = None
    spread: f.Degrees = 0.0
    dispersal: Literal["uniform", "boussinesq"] = "uniform"
    rings: Rings = 1
    ring_friction: f.Factor | None = None
    material_factor: f.Factor = 1.0
    least_geometric_factor: f.Factor = 1.0
    least_collapse_factor: f.Factor = 1.0
    spreading: Annotated[bool | float, f.Measuring(_spreading, measures=Dimension.LENGTH)] = False
    geometry: Literal["built", "now"] = "built"


class SupportTable(Table):
    """The keys that an abutment and a pier share."""

    height: f.Size
    base_width: f.Size | None = None
    breadth: f.Size | None = None
    unit_weight: f.UnitWeight | None = None
    down: f.Force = 0.0
    friction: f.Factor | None = None
    bearing: f.Stress | None = None


class AbutmentTable(SupportTable):
    side: Literal["left", "right", "both"] = "both"
    width: f.Size
    courses: _Courses | None = None


class PierTable(SupportTable):
    width: f.Size | None = None
    courses: _Courses = 8
    solid_head: StrictBool = False


class LossTable(Table):
    start: f.Length = Field(alias="from")
    end: f.Length = Field(alias="to")
    intrados: f.Length = 0.0
    extrados: f.Length = 0.0
    of: Literal["mortar", "stone"] = "mortar"


@dataclass(frozen=True)
class Through:
    """A `point`, or a place on a `joint`, where `at` is 0 on the intrados and 1 on the extrados."""

    point: tuple[float, ...] = ()
    joint: int | None = None
    at: float = 0.5


def _through(value: Any, info: ValidationInfo) -> tuple[Through, ...]:
    form = "write each point as [x, y], or as { joint = 10, at = 0.5 }"
    if not isinstance(value, list):
        raise ValueError(form)
    units = info.context or Units()
    points = []
    for item in value:
        if isinstance(item, list) and len(item) == 2:
            points.append(Through(tuple(quantity(each, Dimension.LENGTH, units) for each in item)))
        elif isinstance(item, dict) and "joint" in item and set(item) <= {"joint", "at"}:
            joint = f.count(0, limits.VOUSSOIRS)(item["joint"])
            at = quantity(item.get("at", 0.5), Dimension.RATIO, units)
            points.append(Through(joint=joint, at=at))
        else:
            raise ValueError(form)
    return tuple(points)


class ThrustLineTable(Table):
    name: f.Name | None = None
    through: Annotated[tuple[Through, ...], PlainValidator(_through)] = ()
    H: f.Force | None = None
    live: f.Name | None = None
