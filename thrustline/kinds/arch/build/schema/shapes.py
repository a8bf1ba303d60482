"""The table [arch], for each shape."""

from typing import Annotated, Literal

from pydantic import (
    StrictBool,
)

from graphic.elastic.arch import Supports
from thrustline.common.units import LENGTHS, Dimension
from thrustline.inputs import fields as f
from thrustline.inputs.tables import Table

_Corners = Annotated[
    tuple[float, ...] | Literal["all"], f.several_or("all", Dimension.LENGTH, most=100)
]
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
