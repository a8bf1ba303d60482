"""The tables of the section, the material, and the girder and hangers of a tied arch."""

from typing import Annotated, Literal

from pydantic import (
    PlainValidator,
    StrictBool,
)

from thrustline.common.units import Dimension
from thrustline.inputs import fields as f
from thrustline.inputs.tables import Table

Depths = Annotated[tuple[float, float], f.pair(Dimension.LENGTH, "[left, right]", positive=True)]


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
