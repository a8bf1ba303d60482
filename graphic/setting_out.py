"""The setting-out dimensions and quantities of an arch, for the sheets and the CSV tables."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.dimensions import Dimensions
from geometry.plane import UP, Array
from geometry.stones.stonework import Stonework
from geometry.stones.voussoirs import Voussoirs
from graphic.analysis import Analysis
from graphic.elastic.camber import camber
from graphic.rounding import round_up

_MAX_STATIONS = 500


@dataclass(frozen=True, eq=False)
class Ordinates:
    """`points` of the intrados and their `heights` above the datum.

    `camber` holds (right, up) for each point, or None if no camber is known.
    """

    points: Array
    heights: Array
    camber: Array | None

    @property
    def cambered(self) -> Array:
        """The heights to which the centering is built."""
        return self.heights if self.camber is None else self.heights + self.camber[:, 1]


@dataclass(frozen=True, eq=False)
class Hangers:
    """The `heads` of the hangers on the arch's axis, and their `lengths` to the girder's axis.

    `camber` holds the upward camber of each one's head and foot, or None if no camber is known.
    """

    heads: Array
    lengths: Array
    camber: Array | None


@dataclass(frozen=True, eq=False)
class SettingOut:
    """What a builder needs of an arch, in the model's units. One unit of length is `length_mm` mm.

    The centering is cambered against the deflection under `case`. `wanted_step` is the spacing of
    its ordinates, and None leaves that to be chosen.
    """

    analysis: Analysis
    length_mm: float
    case: str | None = None
    wanted_step: float | None = None
    unit_weight: float | None = None
    stonework: Stonework | None = None

    @cached_property
    def dimensions(self) -> Dimensions:
        """The spans, rises, depths and faces of the ring."""
        return Dimensions(self.analysis.arch.ring)

    @cached_property
    def precision(self) -> float:
        """The length to which dimensions are rounded.

        It is a millimetre, or on an arch shorter than 3 m a smaller power of ten.
        """
        size_mm = self.analysis.arch.axis.length * self.length_mm
        return min(10.0 ** math.floor(math.log10(size_mm / 3000)), 1.0) / self.length_mm

    @cached_property
    def step(self) -> float:
        """The spacing of the ordinates: as wanted, or a round multiple if that gives too many."""
        width = float(np.ptp(self.dimensions.inner.roof.points[:, 0]))
        if self.wanted_step is None:
            # About twenty on a flat arch, and fewer on a tall one, which is drawn narrower.
            return round_up(math.sqrt(width * self.analysis.arch.axis.length) / 22)
        multiple = max(width / self.wanted_step / _MAX_STATIONS, 1.0)
        return self.wanted_step * round_up(multiple, (1.0, 2.0, 5.0))

    @cached_property
    def datum(self) -> float:
        """y of the lower springing: on the intrados, or on the axis of a tied arch."""
        arch = self.analysis.arch
        if arch.tie:
            return float(min(arch.axis.left[1], arch.axis.right[1]))
        return float(self.dimensions.inner.points[[0, -1], 1].min())

    def ordinates(self, x: Array) -> Ordinates:
        """The ordinates of the intrados at each `x`."""
        s, points = self.dimensions.inner.over(x)
        heights = points[:, 1] - self.datum
        if self.case is None:
            return Ordinates(points, heights, None)
        solution = self.analysis.cases[self.case].solution
        return Ordinates(points, heights, camber(solution, s, points))

    @cached_property
    def centering(self) -> Ordinates:
        """The ordinates at the stations of the centering."""
        return self.ordinates(self.dimensions.stations(self.step, self.precision / 2))

    @cached_property
    def hangers(self) -> Hangers | None:
        """The hangers, or None if the arch has none."""
        arch = self.analysis.arch
        if not (arch.tie and arch.tie.hangers):
            return None
        s_heads = arch.axis.under(np.array(arch.tie.hangers))
        heads = arch.axis.at(s_heads).point
        lengths = arch.axis.above_chord(heads)
        if self.case is None:
            return Hangers(heads, lengths, None)
        girder = arch.tie.girder.axis
        feet = heads - np.outer(lengths, UP)
        s_feet = (feet[:, 0] - girder.left[0]) / girder.span * girder.length
        on_arch, on_girder = self.analysis.cases[self.case].members
        at_heads = camber(on_arch.solution, s_heads, heads)
        at_feet = camber(on_girder.solution, s_feet, feet)
        if at_heads is None or at_feet is None:
            return Hangers(heads, lengths, None)
        return Hangers(heads, lengths, np.column_stack([at_heads[:, 1], at_feet[:, 1]]))

    @cached_property
    def quantities(self) -> dict[str, float]:
        """The main dimensions and quantities that this arch has, by their result keys.

        The volume and the weight are those of the ring alone, without girder, hangers or fill.
        """
        sizes = self.dimensions
        ring = self.analysis.arch.ring
        axis, clear = sizes.axis_opening, sizes.clear_opening
        found = {"span": axis.span, "rise": axis.rise, "right_level": axis.level}
        if clear:
            found |= {"clear_span": clear.span, "clear_rise": clear.rise}
        found |= {"datum": self.datum, "length_axis": ring.axis.length}
        if ring.has_depth:
            left, crown, right = sizes.depths.tolist()
            found |= {"length_intrados": sizes.inner.length, "length_extrados": sizes.outer.length}
            found |= {"depth_left": left, "depth_crown": crown, "depth_right": right}
        if sizes.widths is not None:
            left, found["width"], right = sizes.widths.tolist()
            if ring.width_varies:
                found |= {"width_left": left, "width_right": right}
            found["soffit_area"] = sizes.soffit_area
        found["volume"] = sizes.volume
        if self.unit_weight:
            found["weight"] = self.unit_weight * sizes.volume
        return found

    @cached_property
    def stones(self) -> Voussoirs | None:
        """The voussoirs, or None if the ring is not divided into stones."""
        if self.stonework is None:
            return None
        return Voussoirs(self.stonework, self.precision / 2)

    @cached_property
    def stone_volumes(self) -> Array:
        """The volume of each voussoir. There must be `stones`."""
        assert self.stones
        return self.stones.stonework.volumes_and_centres[0]

    @property
    def stone_weights(self) -> Array:
        """The weight of each voussoir, or NaN without a unit weight."""
        return self.stone_volumes * (self.unit_weight or np.nan)
