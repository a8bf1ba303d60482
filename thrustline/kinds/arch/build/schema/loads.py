"""The table [[load]], for each type."""

from typing import Annotated, Literal

from pydantic import (
    Field,
)

from geometry.axis import Side
from graphic.elastic.loads import Part
from thrustline.common.units import Dimension
from thrustline.inputs import fields as f
from thrustline.inputs.tables import Table


class _Load(Table):
    case: f.Name = "dead"
    on: Part | None = None


class SelfWeightTable(_Load):
    type: Literal["self-weight"]


class FillTable(_Load):
    type: Literal["fill"]
    level: f.Level
    unit_weight: f.UnitWeight
    width: f.Size | None = None
    surfacing: f.Length = 0.0
    surfacing_weight: f.UnitWeight | None = None
    friction_angle: f.Degrees | None = None
    cohesion: Annotated[float, f.measure(Dimension.STRESS)] = 0.0
    passive: f.Ratio = 0.0
    backing: f.Length | None = None

    @property
    def soil_keys(self) -> list[str]:
        """Those of the keys that are given which only the limit analysis uses."""
        keys = ("friction_angle", "cohesion", "passive", "backing")
        return [key for key in keys if key in self.model_fields_set]

    @property
    def has_points(self) -> bool:
        """Whether `level` holds the points of a road, and not its y over the two springings."""
        return isinstance(self.level[0], tuple)


class WallTable(_Load):
    type: Literal["wall"]
    level: f.Level
    thickness: f.Size | None = None
    unit_weight: f.UnitWeight | None = None
    relieving_angle: f.Degrees | None = None


class Place(Table):
    """A point of the axis: the one under `x`, or the one at the level `y` on one `side`."""

    x: f.Length | None = None
    side: Side | None = None
    y: f.Length | None = None


class PointLoadTable(Place, _Load):
    type: Literal["point", "moment"]
    down: f.Force | None = None
    right: f.Force | None = None
    clockwise: f.Moment | None = None


class ColumnsTable(_Load):
    type: Literal["columns"]
    x: Annotated[tuple[float, ...], f.several(Dimension.LENGTH, least=1)]
    level: f.LeftAndRight
    down: Annotated[tuple[float, ...], f.several(Dimension.FORCE, least=1)]
    weight: Annotated[float, f.measure(Dimension.LINE_LOAD, positive=True)] | None = None


class LineLoadTable(_Load):
    type: Literal["line"]
    start: f.Length | None = Field(None, alias="from")
    end: f.Length | None = Field(None, alias="to")
    down: f.Intensity


class WindTable(_Load):
    type: Literal["wind"]
    side: Side
    right: Annotated[tuple[float, float], f.pair(Dimension.LINE_LOAD, "[bottom, top]")]


class TemperatureTable(_Load):
    type: Literal["temperature"]
    change: f.Temperature | None = None
    gradient: f.Temperature | None = None


class ShrinkageTable(_Load):
    type: Literal["shrinkage"]
    strain: f.Ratio


class SettlementTable(_Load):
    type: Literal["settlement"]
    support: Side
    down: f.Length | None = None
    right: f.Length | None = None
    clockwise: Annotated[float, f.measure(Dimension.RADIANS)] | None = None


Imposed = TemperatureTable | ShrinkageTable | SettlementTable
SingleLoad = (
    SelfWeightTable | FillTable | WallTable | PointLoadTable | LineLoadTable | WindTable | Imposed
)
LoadTable = SingleLoad | ColumnsTable
