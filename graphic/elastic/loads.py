"""The kinds of load: distributed forces, concentrated forces, imposed strains and settlements."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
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
    """The base class, which applies nothing. Each kind overrides the methods that concern it.

    An `early` load acts while the arch is on its temporary hinges. `on` names the part of a tied
    arch that carries it. Forces are returned in the three numbers of `graphic.plane.forces`.
    """

    _: KW_ONLY
    early: bool = False
    on: Part = "arch"

    def breaks(self, ring: Ring) -> Array:
        """s where the distributed load jumps or kinks."""
        return np.zeros(0)

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        """The distributed force per unit of arc length, at each of `places`."""
        return np.zeros((len(places.s), 3))

    def concentrated(self, ring: Ring) -> tuple[Array, Array]:
        """s and force of each part that acts at a point."""
        return np.zeros(0), np.zeros((0, 3))

    def strains(self, sizes: Sizes) -> Array:
        """The imposed (tensile strain, sagging curvature) at each section of `sizes`."""
        return np.zeros((len(sizes.area), 2))

    def movements(self) -> Array:
        """The imposed movement (right, up, clockwise) of the left support and of the right."""
        return np.zeros((2, 3))


LoadCase = tuple[tuple[float, Load], ...]
"""Loads that act together, each with its factor."""


@dataclass(frozen=True)
class PointLoad(Load):
    """A force and a couple on the axis at `s`.

    `side` is None if the load was placed by its x, or else the side on which it was placed by its
    level.
    """

    s: float
    right: float = 0.0
    down: float = 0.0
    clockwise: float = 0.0
    side: Side | None = field(default=None, kw_only=True)

    def concentrated(self, ring: Ring) -> tuple[Array, Array]:
        return point_forces(ring, ((1.0, self),))


def point_forces(ring: Ring, case: LoadCase) -> tuple[Array, Array]:
    """s and force of each point load of a case, multiplied by its factor."""
    rows = [
        (factor, load.s, load.right, -load.down, load.clockwise)
        for factor, load in case
        if isinstance(load, PointLoad)
    ]
    if not rows:
        return np.zeros(0), np.zeros((0, 3))
    factors, s, right, up, couples = np.array(rows).T
    return s, factors[:, None] * force(vec(right, up), ring.axis.at(s).point, couples)


@dataclass(frozen=True)
class ColumnLoad(PointLoad):
    """The load of a spandrel column, its own weight included. `top` is the level of the deck."""

    top: float = 0.0


@dataclass(frozen=True)
class SelfWeight(Load):
    """The weight of the ring, at the true centroid of each slice. `unit_weight` is per volume.

    At a corner each member is weighed along its axis up to the corner, as in a frame analysis.
    """

    unit_weight: float

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        return force(vec(0.0, -self.unit_weight * sizes.area), ring.centroids(places, sizes))


@dataclass(frozen=True)
class HungWeight(Load):
    """Half the weight of each hanger, at its end `s` on one member.

    It is lumped with the distributed load, not drawn as point loads.
    """

    s: tuple[float, ...]
    down: tuple[float, ...]

    def concentrated(self, ring: Ring) -> tuple[Array, Array]:
        s = np.array(self.s)
        return s, force(vec(0.0, -np.array(self.down)), ring.axis.at(s).point)


@dataclass(frozen=True)
class FillWeight(Load):
    """The weight of `fill`, acting vertically on the extrados.

    `weight` is per area of the elevation, and so is `surfacing_weight`, that of the top layer.
    If the fill is as wide as the ring, `across` is the width for which those two are given.
    """

    fill: Fill
    weight: float
    surfacing_weight: float = 0.0
    across: float | None = None

    def shares(self, widths: Array | float | None) -> Array | float:
        """The factor on its weights where the ring has these `widths`."""
        return 1.0 if self.across is None or widths is None else widths / self.across

    @property
    def _plain(self) -> list[tuple[Fill, float]]:
        """Fills of one weight each, whose sum is this load."""
        if not self.fill.surfacing:
            return [(self.fill, self.weight)]
        excess = self.weight - self.surfacing_weight
        return [(self.fill, self.surfacing_weight), (self.fill.below_surfacing, excess)]

    def layers(self) -> list[tuple[Callable[[Array], Array], float]]:
        """The load as a sum of plain layers, each from the extrados up to its own surface.

        Each is given as y of that surface at any x, and a weight per area of the elevation. The
        first reaches the road. The weight of the second is negative if the surfacing is heavier.
        """
        return [(fill.surface, weight) for fill, weight in self._plain]

    def breaks(self, ring: Ring) -> Array:
        return np.concatenate([fill.edges(ring) for fill, _ in self._plain])

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        shares = self.shares(sizes.width)
        layers = [
            _weigh(weight * shares, *fill.strips(ring, places, sizes))
            for fill, weight in self._plain
        ]
        return np.sum(layers, axis=0)

    def concentrated(self, ring: Ring) -> tuple[Array, Array]:
        layers = [(weight, *fill.over_corners(ring)) for fill, weight in self._plain]
        forces = [
            _weigh(weight * self.shares(ring.at(s)[1].width), area, x)
            for weight, s, area, x in layers
        ]
        return np.concatenate([s for _, s, _, _ in layers]), np.vstack(forces)


@dataclass(frozen=True)
class WallWeight(Load):
    """A wall that stands on the extrados. It has the weight of the fill `whole`, but is no earth.

    If it is `relieving`, a ring carries only the triangle over it whose sides have that slope.
    """

    whole: FillWeight
    relieving: float | None = None

    def carried(self, roof: Array) -> FillWeight:
        """The part that bears on a ring with this `roof`."""
        if self.relieving is None:
            return self.whole
        return replace(self.whole, fill=Fill.triangle(roof, self.relieving))

    def breaks(self, ring: Ring) -> Array:
        return self.carried(ring.roof).breaks(ring)

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        return self.carried(ring.roof).spread(ring, places, sizes)

    def concentrated(self, ring: Ring) -> tuple[Array, Array]:
        return self.carried(ring.roof).concentrated(ring)


def _weigh(weight: Array | float, area: Array, x: Array) -> Array:
    return force(vec(0.0, -weight * area), vec(x, 0.0))


@dataclass(frozen=True)
class LineLoad(Load):
    """A vertical distributed load, `down` per unit of horizontal length.

    It is linear between the ascending values `x`, and zero outside them.
    """

    x: tuple[float, ...]
    down: tuple[float, ...]

    def breaks(self, ring: Ring) -> Array:
        return np.append(ring.axis.under(merged(np.array(self.x))), ring.axis.roof)

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        # Vertical legs and overhanging parts of the axis, where x does not increase, carry nothing.
        dx_ds = np.maximum(places.tangent[:, 0], 0)
        down = np.interp(places.x, self.x, self.down, left=0, right=0)
        return force(vec(0.0, -dx_ds * down), places.point)

    @classmethod
    def summed(cls, terms: Sequence[tuple[float, "LineLoad"]]) -> "LineLoad":
        """The sum of several factored line loads, as one that may jump at each of their x."""
        x = merged(np.concatenate([load.x for _, load in terms]))
        # The intensity just left and just right of each x.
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
    """A horizontal load on one `side` of the arch, per unit of height and positive to the right.

    It varies linearly from `bottom` at that side's springing to `top` at the highest point.
    """

    side: Side
    bottom: float
    top: float

    def breaks(self, ring: Ring) -> Array:
        return np.ravel(ring.axis.exposed(self.side))

    def spread(self, ring: Ring, places: Places, sizes: Sizes) -> Array:
        axis = ring.axis
        springing = axis.left if self.side == "left" else axis.right
        levels = [springing[1], axis.turns.y.max()]
        exposed = np.searchsorted(np.sort(self.breaks(ring)), places.s) % 2 == 1
        pressure = exposed * np.interp(places.y, levels, [self.bottom, self.top])
        return force(vec(pressure * np.abs(places.tangent[:, 1]), 0.0), places.point)


@dataclass(frozen=True)
class ImposedStrain(Load):
    """Temperature or shrinkage, as strains that are positive for lengthening.

    `stretch` is the free strain of the axis. That of the intrados exceeds that of the extrados by
    `difference`.
    """

    stretch: float
    difference: float = 0.0

    def strains(self, sizes: Sizes) -> Array:
        curvature = self.difference / sizes.depth if self.difference else np.zeros_like(sizes.depth)
        return vec(self.stretch, curvature)


@dataclass(frozen=True)
class Settlement(Load):
    """An imposed movement of one support. `clockwise` is in radians."""

    support: Side
    right: float = 0.0
    down: float = 0.0
    clockwise: float = 0.0

    def movements(self) -> Array:
        moved = np.zeros((2, 3))
        moved[0 if self.support == "left" else 1] = self.right, -self.down, self.clockwise
        return moved
