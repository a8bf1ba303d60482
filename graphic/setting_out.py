"""The numbers from which an arch is built. The sheets and the CSV tables both read them here."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from geometry.dimensions import Dimensions
from geometry.plane import UP, Array
from graphic.analysis import Analysis
from graphic.elastic.camber import camber
from graphic.rounding import round_up

if TYPE_CHECKING:
    from geometry.stones.stonework import Stonework
    from geometry.stones.voussoirs import Voussoirs

MOST_STATIONS = 500


@dataclass(frozen=True, eq=False)
class Ordinates:
    """Points of the intrados, their `heights` over the datum, and their `camber` as (right, up), if that is known."""

    points: Array
    heights: Array
    camber: Array | None

    @property
    def cambered(self) -> Array:
        return self.heights if self.camber is None else self.heights + self.camber[:, 1]


@dataclass(frozen=True, eq=False)
class Hangers:
    """Each from the axis of the arch to that of the girder. `camber` is the upward one of its head and its foot."""

    heads: Array
    lengths: Array
    camber: Array | None


@dataclass(frozen=True, eq=False)
class SettingOut:
    """One unit of length is `length_mm`. The centering makes up for the deflection of `case`.

    `wanted_step` is that between its ordinates; None leaves it to be chosen.
    """

    analysis: Analysis
    length_mm: float
    case: str | None = None
    wanted_step: float | None = None
    unit_weight: float | None = None
    stonework: Stonework | None = None

    @cached_property
    def dimensions(self) -> Dimensions:
        return Dimensions(self.analysis.arch.ring)

    @cached_property
    def precision(self) -> float:
        """A millimetre, or on an arch shorter than 3 m the power of ten that gives it as many figures."""
        size_mm = self.analysis.arch.axis.length * self.length_mm
        return min(10.0 ** math.floor(math.log10(size_mm / 3000)), 1.0) / self.length_mm

    @cached_property
    def step(self) -> float:
        """The one that is wanted, or a round multiple of it where it would give too many stations."""
        reach = float(np.ptp(self.dimensions.inner.roof.points[:, 0]))
        if self.wanted_step is None:
            # About twenty on a flat arch, and fewer on a tall one, which is drawn narrower.
            return round_up(math.sqrt(reach * self.analysis.arch.axis.length) / 22)
        return self.wanted_step * round_up(
            max(reach / self.wanted_step / MOST_STATIONS, 1.0), (1.0, 2.0, 5.0)
        )

    @cached_property
    def datum(self) -> float:
        """y of the lower springing: of the intrados, or of the axis where a girder runs through it."""
        arch = self.analysis.arch
        ends = (
            np.array([arch.axis.left, arch.axis.right])
            if arch.tie
            else self.dimensions.inner.points[[0, -1]]
        )
        return float(ends[:, 1].min())

    def ordinates(self, x: Array) -> Ordinates:
        s, points = self.dimensions.inner.over(x)
        raised = (
            None
            if self.case is None
            else camber(self.analysis.cases[self.case].solution, s, points)
        )
        return Ordinates(points, points[:, 1] - self.datum, raised)

    @cached_property
    def centering(self) -> Ordinates:
        return self.ordinates(self.dimensions.stations(self.step, self.precision / 2))

    @cached_property
    def hangers(self) -> Hangers | None:
        arch = self.analysis.arch
        if not (arch.tie and arch.tie.hangers):
            return None
        s, girder = arch.axis.under(np.array(arch.tie.hangers)), arch.tie.girder.axis
        heads = arch.axis.at(s).point
        lengths = arch.axis.above_chord(heads)
        if self.case is None:
            return Hangers(heads, lengths, None)
        feet = heads - np.outer(lengths, UP)
        ends = (s, heads), ((feet[:, 0] - girder.left[0]) / girder.span * girder.length, feet)
        members = self.analysis.cases[self.case].members
        raised = [camber(member.solution, *end) for member, end in zip(members, ends, strict=True)]
        return Hangers(
            heads, lengths, np.column_stack([each[:, 1] for each in raised if each is not None])
        )

    @cached_property
    def quantities(self) -> dict[str, float]:
        """Those that this arch has. Volume and weight are the ring's alone, without girder, hangers or fill."""
        sizes, ring = self.dimensions, self.analysis.arch.ring
        axis, clear = sizes.axis_opening, sizes.clear_opening
        found = {"span": axis.span, "rise": axis.rise, "right_level": axis.level}
        if clear:
            found |= {"clear_span": clear.span, "clear_rise": clear.rise}
        found |= {"datum": self.datum, "length_axis": ring.axis.length}
        if ring.has_depth:
            found |= {"length_intrados": sizes.inner.length, "length_extrados": sizes.outer.length}
            found |= dict(
                zip(
                    ("depth_left", "depth_crown", "depth_right"), sizes.depths.tolist(), strict=True
                )
            )
        if sizes.width:
            found |= {"width": sizes.width, "soffit_area": sizes.width * sizes.inner.length}
        found["volume"] = sizes.volume
        return found | ({"weight": self.unit_weight * sizes.volume} if self.unit_weight else {})

    @cached_property
    def stones(self) -> Voussoirs | None:
        if self.stonework is None:
            return None
        from geometry.stones.voussoirs import Voussoirs

        return Voussoirs(self.stonework, self.precision / 2)

    @cached_property
    def stone_volumes(self) -> Array:
        assert self.stones
        return self.stones.areas * self.dimensions.breadth

    @property
    def stone_weights(self) -> Array:
        """NaN without a unit weight."""
        return self.stone_volumes * (self.unit_weight or np.nan)
