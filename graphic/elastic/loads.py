"""The kinds of load. Each says what it spreads along the axis, what it puts at points and what it imposes."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from itertools import pairwise
from typing import Literal

import numpy as np

from geometry.axis import Places, Side
from geometry.calculus import merged
from geometry.fill import Fill
from geometry.plane import Array, vec
from geometry.ring import Ring
from geometry.sections import Sizes
from graphic.plane.forces import force

Part = Literal["arch", "girder", "hangers"]


@dataclass(frozen=True)
class Load:
    """A load that does nothing; each kind overrides its own part.

    An `early` one acts on the temporary hinges. `on` names the part of a tied arch that it belongs to.
    """

    _: KW_ONLY
    early: bool = False
    on: Part = "arch"

    def breaks(self, ring: Ring) -> Array:
        """s where the spread load jumps or kinks."""
        return np.zeros(0)

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        """The force on each unit of arc length."""
        return np.zeros((len(places.s), 3))

    def concentrated(self, ring: Ring) -> tuple[Array, Array]:
        """s and force of each part that acts at a point."""
        return np.zeros(0), np.zeros((0, 3))

    def strains(self, sizes: Sizes) -> Array:
        """The imposed (stretch, sagging curvature) at each place."""
        return np.zeros((len(sizes.area), 2))

    def movements(self) -> Array:
        """(right, up, clockwise) of the left support and of the right."""
        return np.zeros((2, 3))


LoadCase = tuple[tuple[float, Load], ...]
"""Loads that act together, each with its factor."""


@dataclass(frozen=True)
class PointLoad(Load):
    """It was placed from above, or by its level from one `side`."""

    s: float
    right: float = 0.0
    down: float = 0.0
    clockwise: float = 0.0
    side: Side | None = field(default=None, kw_only=True)

    def concentrated(self, ring: Ring) -> tuple[Array, Array]:
        return point_forces(ring, ((1.0, self),))


def point_forces(ring: Ring, case: LoadCase) -> tuple[Array, Array]:
    """s and force of each point load of a case, with its factor."""
    rows = [
        (factor, at.s, at.right, -at.down, at.clockwise)
        for factor, at in case
        if isinstance(at, PointLoad)
    ]
    if not rows:
        return np.zeros(0), np.zeros((0, 3))
    factors, s, right, up, couples = np.array(rows).T
    return s, factors[:, None] * force(vec(right, up), ring.axis.at(s).point, couples)


@dataclass(frozen=True)
class ColumnLoad(PointLoad):
    """What a spandrel column brings down from the deck at the level `top`, its own weight included."""

    top: float = 0.0


@dataclass(frozen=True)
class SelfWeight(Load):
    """It acts at the true centroid of each slice of the ring.

    At a corner each member is weighed along its axis up to the corner, as in a frame analysis.
    """

    unit_weight: float

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        return force(vec(0.0, -self.unit_weight * sizes.area), ring.centroids(places, sizes))


@dataclass(frozen=True)
class HungWeight(Load):
    """Half the weight of each hanger, at its end on one member. It is part of the spread load, not a load apart."""

    s: tuple[float, ...]
    down: tuple[float, ...]

    def concentrated(self, ring: Ring) -> tuple[Array, Array]:
        s = np.array(self.s)
        return s, force(vec(0.0, -np.array(self.down)), ring.axis.at(s).point)


@dataclass(frozen=True)
class FillWeight(Load):
    """The weight of `fill`, bearing vertically on the extrados. `weight` is for a unit area of the elevation."""

    fill: Fill
    weight: float

    def breaks(self, ring: Ring) -> Array:
        return self.fill.edges(ring)

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        return self._weigh(*self.fill.strips(ring, places, sizes))

    def concentrated(self, ring: Ring) -> tuple[Array, Array]:
        s, area, x = self.fill.over_corners(ring)
        return s, self._weigh(area, x)

    def _weigh(self, area: Array, x: Array) -> Array:
        return force(vec(0.0, -self.weight * area), vec(x, 0.0))


@dataclass(frozen=True)
class LineLoad(Load):
    """`down` for each horizontal unit of length, linear between the rising values `x` and zero outside them."""

    x: tuple[float, ...]
    down: tuple[float, ...]

    def breaks(self, ring: Ring) -> Array:
        return np.append(ring.axis.under(merged(np.array(self.x))), ring.axis.roof)

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        # Off the roof x stands still or falls, so posts and undersides get nothing.
        plan = np.maximum(places.tangent[:, 0], 0)
        return force(
            vec(0.0, -plan * np.interp(places.x, self.x, self.down, left=0, right=0)), places.point
        )

    @classmethod
    def summed(cls, terms: Sequence[tuple[float, "LineLoad"]]) -> "LineLoad":
        """Several with their factors as one, which has a step at each of their x."""
        x = merged(np.concatenate([load.x for _, load in terms]))
        sides = np.zeros((len(x), 2))
        for factor, load in terms:
            at = np.searchsorted(x, load.x).tolist()
            for (first, last), ends in zip(pairwise(at), pairwise(load.down), strict=True):
                down = factor * np.interp(x[first : last + 1], x[[first, last]], ends)
                sides[first:last, 1] += down[:-1]
                sides[first + 1 : last + 1, 0] += down[1:]
        return cls(tuple(np.repeat(x, 2).tolist()), tuple(sides.ravel().tolist()))


@dataclass(frozen=True)
class Wind(Load):
    """A load to the right for each unit of height, from `bottom` at one springing to `top` at the highest point."""

    side: Side
    bottom: float
    top: float

    def breaks(self, ring: Ring) -> Array:
        return np.ravel(ring.axis.exposed(self.side))

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        axis = ring.axis
        levels = [(axis.left if self.side == "left" else axis.right)[1], axis.turns.y.max()]
        exposed = np.searchsorted(np.sort(self.breaks(ring)), places.s) % 2 == 1
        pressure = exposed * np.interp(places.y, levels, [self.bottom, self.top])
        return force(vec(pressure * np.abs(places.tangent[:, 1]), 0.0), places.point)


@dataclass(frozen=True)
class ImposedStrain(Load):
    """Temperature or shrinkage: the axis would `stretch`, and the intrados by `difference` more than the extrados."""

    stretch: float
    difference: float = 0.0

    def strains(self, sizes: Sizes) -> Array:
        curvature = self.difference / sizes.depth if self.difference else np.zeros_like(sizes.depth)
        return vec(self.stretch, curvature)


@dataclass(frozen=True)
class Settlement(Load):
    support: Side
    right: float = 0.0
    down: float = 0.0
    clockwise: float = 0.0

    def movements(self) -> Array:
        moved = np.zeros((2, 3))
        moved[0 if self.support == "left" else 1] = self.right, -self.down, self.clockwise
        return moved
