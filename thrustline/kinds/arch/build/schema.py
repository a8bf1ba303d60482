"""The tables and keys of an arch file. Values come out as numbers in the file's units.

`kinds/arch/keys.toml` says what each key means.
"""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, ClassVar, Literal, get_args

from pydantic import (
    Field,
    PlainValidator,
    StrictBool,
    ValidationError,
    ValidationInfo,
    model_validator,
)

from geometry.axis import Side
from graphic.elastic.arch import Supports
from graphic.elastic.loads import Part
from graphic.elastic.section_forces import Quantity
from graphic.traffic.vehicles import VEHICLES, vehicle_named
from thrustline.common import limits
from thrustline.common.errors import choose_from
from thrustline.common.units import LENGTHS, Dimension, Units
from thrustline.inputs import fields as f
from thrustline.inputs.picture import PictureTable
from thrustline.inputs.tables import FileTable, SheetTable, Table, all_defaults
from thrustline.kinds.arch.build.masonry_schema import (
    AbutmentTable,
    LossTable,
    MasonryTable,
    PierTable,
    ThrustLineTable,
)

_Corners = Annotated[
    tuple[float, ...] | Literal["all"], f.several_or("all", Dimension.LENGTH, most=100)
]
Depths = Annotated[tuple[float, float], f.pair(Dimension.LENGTH, "[left, right]", positive=True)]
_FACES: tuple[Literal["intrados", "extrados"], ...] = ("intrados", "extrados")


class _Arch(Table):
    supports: Supports
    hinge_x: f.Length | None = None
    measured: Literal["axis", "intrados"] = "axis"
    temporary_hinges: f.Names = ()
    langer: StrictBool = False


class SpanAndRiseTable(_Arch):
    shape: Literal["parabola", "ellipse", "basket"]
    span: f.Size
    rise: f.Size
    right_level: f.Length = 0.0


class PointedTable(_Arch):
    shape: Literal["pointed"]
    span: f.Size
    rise: f.Size
    right_level: f.Length = 0.0
    radius: f.Size | None = None


class FourCentredTable(_Arch):
    shape: Literal["four-centred", "tudor"]
    span: f.Size
    rise: f.Size
    right_level: f.Length = 0.0
    radius: f.Size | None = None
    haunch_radius: f.Size | None = None


class _WithoutRise(_Arch):
    """A shape whose rise follows from its other keys."""

    span: f.Size

    @property
    def rise(self) -> None:
        return None


class FlyerTable(_WithoutRise):
    shape: Literal["flyer"]
    right_level: f.Length
    radius: f.Size | None = None


class FlatTable(_WithoutRise):
    shape: Literal["flat"]
    right_level: f.Length = 0.0
    skewback: Annotated[tuple[float, float], f.pair(Dimension.DEGREES, "[left, right]")] | None = (
        None
    )
    centre: f.Size | None = None


class CatenaryTable(_Arch):
    shape: Literal["catenary"]
    span: f.Size
    rise: f.Size
    right_level: f.Length = 0.0
    load_ratio: f.Ratio


class CircleTable(_Arch):
    shape: Literal["circle"]
    span: f.Size | None = None
    rise: f.Size | None = None
    right_level: f.Length = 0.0
    radius: f.Size | None = None
    angle: Annotated[float, f.measure(Dimension.DEGREES, positive=True)] | None = None


class FunicularTable(_Arch):
    shape: Literal["funicular"]
    span: f.Size
    rise: f.Size
    right_level: f.Length = 0.0
    case: f.Name = "dead"


class PolylineTable(_Arch):
    shape: Literal["polyline"]
    points: f.Points


class Surveyed(_Arch):
    """The faces as lists of points, and the keys that say how a survey file is read."""

    intrados: f.Points | None = None
    extrados: f.Points | None = None
    unit: Annotated[str, f.one_of(LENGTHS)] | None = None
    scale: f.Factor | None = None
    layer: f.Words = ()
    worksheet: f.Name | None = None
    columns: f.Words = ()
    decimal: Literal[".", ","] | None = None

    @property
    def faces(self) -> dict[Literal["intrados", "extrados"], tuple[tuple[float, float], ...]]:
        """The points of each face that is listed."""
        return {face: points for face in _FACES if (points := getattr(self, face))}


class PointsTable(Surveyed):
    shape: Literal["points"]
    measured: Literal["axis", "intrados", "extrados"] = "axis"  # type: ignore[assignment]
    points: f.PointsWithDepth | None = None
    file: f.Words = ()
    tolerance: f.Length | None = None
    corners: _Corners | None = None

    @property
    def measured_if_given(self) -> Literal["axis", "intrados", "extrados"] | None:
        """`measured`, or None if it is left out, so that the survey's own headings decide."""
        if len(self.faces) == 1:
            return next(iter(self.faces))
        return self.measured if "measured" in self.model_fields_set else None


class JointsTable(Surveyed):
    shape: Literal["joints"]
    file: f.Name | None = None


class Wide(Table):
    """The keys that give the width of a rectangle."""

    width: f.Size | None = None
    springing_width: Depths | None = None
    widths: f.Widths | None = None

    @property
    def widest(self) -> float | None:
        """The greatest width, or None if none is given."""
        listed = [width for _, width in self.widths or ()]
        given = [self.width, *(self.springing_width or ()), *listed]
        return max(filter(None, given), default=None)


class SectionTable(Wide):
    depth: f.Size | None = None
    springing_depth: Depths | None = None
    law: Literal["cubic", "secant"] | None = None
    k: f.Factor | None = None
    area: f.Area | None = None
    inertia: f.Inertia | None = None
    points: f.Outline | None = None
    holes: f.Holes | None = None
    braced: StrictBool | None = None

    @property
    def has_depth(self) -> bool:
        """Whether it gives a depth, by that key or by an outline."""
        return bool(self.depth or self.points)


OUTLINE_KEYS = ("points", "holes", "braced")
"""The keys of a section that is given by its outline. It takes no others."""


class MaterialTable(Table):
    modulus: f.Stress | None = None
    unit_weight: f.UnitWeight | None = None
    expansion: Annotated[float, f.measure(Dimension.EXPANSION, positive=True)] | None = None
    allowable: f.Stress | None = None
    allowable_tension: Annotated[float, f.measure(Dimension.STRESS)] | None = None


class GirderTable(Table):
    area: f.Area
    inertia: Annotated[float, f.measure(Dimension.INERTIA)] = 0.0
    depth: f.Size | None = None
    allowable: f.Stress | None = None
    side_spans: f.LeftAndRight = (0.0, 0.0)


class HangersTable(Table):
    count: Annotated[int, PlainValidator(f.count(0, 100))] | None = None
    x: Annotated[tuple[float, ...], f.several(Dimension.LENGTH, most=100)] | None = None
    area: f.Area | None = None
    inertia: f.Inertia | None = None
    allowable: f.Stress | None = None
    shown: Annotated[int, PlainValidator(f.count(1, 100))] | None = None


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


class PositionTable(Place):
    """A position of the traffic to solve as a case: the one that makes a quantity an extreme."""

    least: Quantity | None = None
    greatest: Quantity | None = None


def _governing(value: Any, info: ValidationInfo) -> tuple[PositionTable, ...]:
    items = f.as_list(value)
    f.no_more(items, limits.CASES, "positions")
    form = 'write each position like { least = "M", x = 0.0 } or { greatest = "stress_extrados" }'
    for item in items:
        if not isinstance(item, dict) or set(item) - set(PositionTable.model_fields):
            raise ValueError(form)
        asked = [item[key] for key in ("least", "greatest") if key in item]
        if len(asked) != 1:
            raise ValueError(form)
        if asked[0] not in get_args(Quantity):
            fix = choose_from(asked[0], get_args(Quantity))
            raise ValueError(f"{asked[0]!r} is not known. {fix}")
    return tuple(PositionTable.model_validate(item, context=info.context) for item in items)


def _vehicle(value: Any) -> str:
    vehicle = vehicle_named(value) if isinstance(value, str) else None
    if vehicle is None:
        raise ValueError(f"{value!r:.60} is not a known vehicle. {choose_from(value, VEHICLES)}")
    return vehicle.name


class TrafficTable(Table):
    name: f.Name = "traffic"
    vehicle: Annotated[str, PlainValidator(_vehicle), f.Examples(tuple(VEHICLES))] | None = None
    axles: Annotated[tuple[float, ...], f.several(Dimension.FORCE, positive=True, most=200)] = ()
    spacing: Annotated[tuple[float, ...], f.several(Dimension.LENGTH, positive=True, most=199)] = ()
    uniform: f.ForcePerLength | None = None
    effective_width: f.Size | None = None
    spread: f.Degrees = 0.0
    through: Literal["columns"] | None = None
    factor: f.Factor = 1.0
    base: f.Names | None = None
    temperature: f.Names | None = None
    draw: Annotated[tuple[PositionTable, ...], PlainValidator(_governing)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _named_after_its_vehicle(cls, data: Any) -> Any:
        if isinstance(data, dict) and (vehicle := vehicle_named(str(data.get("vehicle")))):
            return {"name": vehicle.name} | data
        return data


def _places(value: Any, units: Units | None) -> tuple[Place, ...]:
    value = f.as_list(value)
    if not value:
        raise ValueError("the list is empty. Give at least one x, or leave the key out")
    f.no_more(value, limits.LISTED_PLACES, "places")
    found = [item if isinstance(item, dict) else {"x": item} for item in value]
    if any(set(place) - set(Place.model_fields) for place in found):
        raise ValueError('write each section as its x, or as { side = "left", y = 2.0 }')
    try:
        return tuple(Place.model_validate(place, context=units) for place in found)
    except ValidationError as error:
        fault = error.errors()[0]
        raise ValueError(fault.get("ctx", {}).get("error", 'side is "left" or "right"')) from None


def count_or_places(value: Any, least: int, units: Units | None) -> int | tuple[Place, ...]:
    """Check a count of at least `least`, or a list of places on the axis. Raises ValueError."""
    if isinstance(value, list):
        return _places(value, units)
    try:
        return f.count(least, limits.SECTIONS)(value)
    except ValueError as error:
        raise ValueError(f"{error}, or a list of x values") from None


def _reported_sections(value: Any, info: ValidationInfo) -> int | tuple[Place, ...]:
    return count_or_places(value, 3, info.context)


def _listed_places(value: Any, info: ValidationInfo) -> tuple[Place, ...]:
    return _places(value, info.context)


_Places = Annotated[tuple[Place, ...], PlainValidator(_listed_places)]


class AnalysisTable(Table):
    axial: StrictBool = True
    segments: Annotated[int, PlainValidator(f.count(4, limits.SEGMENTS))] | None = None
    sections: Annotated[int | tuple[Place, ...], PlainValidator(_reported_sections)] = 41
    influence_sections: _Places | None = None
    check: f.Names | None = None
    imperfection: f.Length | None = None


ArchTable = (
    SpanAndRiseTable
    | PointedTable
    | FourCentredTable
    | FlyerTable
    | FlatTable
    | CatenaryTable
    | CircleTable
    | FunicularTable
    | PolylineTable
    | PointsTable
    | JointsTable
)
Imposed = TemperatureTable | ShrinkageTable | SettlementTable
SingleLoad = (
    SelfWeightTable | FillTable | WallTable | PointLoadTable | LineLoadTable | WindTable | Imposed
)
LoadTable = SingleLoad | ColumnsTable


_SYNONYMS = {
    "profile": "section",
    "thickness": "depth",
    "height": "rise",
    "length": "span",
    "density": "unit_weight",
    "gamma": "unit_weight",
    "alpha": "expansion",
    "e": "modulus",
    "name": "case",
    "case": "name",
    "start": "from",
    "end": "to",
    "stones": "voussoirs",
    "blocks": "voussoirs",
    "mu": "friction",
    "pier": "abutment",
    "phi": "friction_angle",
    "tie": "girder",
    "number": "count",
    "udl": "uniform",
    "lane": "uniform",
    "loads": "axles",
    **dict.fromkeys(["value", "magnitude", "force", "load", "p", "q"], "down"),
}


class LoadedFile(FileTable):
    """The tables that a single arch shares with a bridge of several spans."""

    entry_limits: ClassVar[Mapping[str, int]] = {
        "combinations": limits.CASES,
        "traffic": limits.TRAFFICS,
        "thrust_line": limits.THRUST_LINES,
        "loss": limits.LOSSES,
    }
    synonyms: ClassVar[Mapping[str, str]] = {**FileTable.synonyms, **_SYNONYMS}
    syntax_hints: ClassVar[Mapping[str, str]] = {
        "combinations": "write each combination as name = { dead = 1.35, lorry = 1.5 }"
    }

    section: SectionTable
    material: MaterialTable = all_defaults(MaterialTable)
    load: tuple[Annotated[LoadTable, Field(discriminator="type")], ...] = ()
    combinations: dict[f.Name, dict[str, f.Ratio]] = Field(default_factory=dict)
    traffic: tuple[TrafficTable, ...] = ()
    masonry: MasonryTable | None = None
    abutment: tuple[AbutmentTable, ...] = ()
    loss: tuple[LossTable, ...] = ()

    @property
    def piers(self) -> Sequence[tuple[str, PierTable]]:
        """For each pier from the left, its place in the file and its table."""
        return ()

    @property
    def widest(self) -> float | None:
        """The greatest width of any ring, or None for a profile."""
        return self.section.widest

    @property
    def bare_units(self) -> Units:
        """The units of the file's bare numbers."""
        return Units(self.units.length, self.units.force)

    @property
    def dead_case(self) -> str:
        """The name of the dead load's case. No load need have it."""
        return self.masonry.dead if self.masonry else "dead"


class ArchFile(LoadedFile):
    """A whole arch file."""

    # A `width` in [girder] is meant for the girder, and would be wrong in [section].
    self_contained = ("girder", "hangers")
    sometimes_optional = ("arch.supports",)

    arch: Annotated[ArchTable, Field(discriminator="shape")]
    picture: PictureTable | None = None
    girder: GirderTable | None = None
    hangers: HangersTable | None = None
    thrust_line: tuple[ThrustLineTable, ...] = ()
    analysis: AnalysisTable = all_defaults(AnalysisTable)
    sheet: SheetTable = all_defaults(SheetTable)

    @model_validator(mode="before")
    @classmethod
    def _masonry_is_fixed_by_default(cls, data: Any) -> Any:
        if isinstance(data, dict) and "masonry" in data and isinstance(data.get("arch"), dict):
            return data | {"arch": {"supports": "fixed"} | data["arch"]}
        return data
