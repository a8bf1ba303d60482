"""How the cross-section changes along the axis. The axis passes through its centroid."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from geometry.axis import Axis, Places
from geometry.plane import Array
from geometry.profile.outline import Outline
from geometry.widths import Width, kinks_of, width_at


@dataclass(frozen=True, eq=False)
class Sizes:
    """The properties of the cross-section at some places on the axis.

    `inertia` is the second moment of area. `depth` is zero if none was given. `taper` is
    d(depth)/ds. Only a rectangle has a `width`. The middle of the depth lies `shift` from the axis,
    towards the extrados. A `side` is 1 for the extrados, and −1 for the intrados.
    """

    area: Array
    inertia: Array
    depth: Array
    taper: Array
    width: Array | None = None
    shift: float = 0.0

    def edge(self, side: int) -> Array:
        """The distance from the axis to the edge on that side."""
        return self.depth / 2 + side * self.shift

    @property
    def farther_edge(self) -> Array:
        """The greater of the two edge distances."""
        return self.depth / 2 + abs(self.shift)

    def kern(self, side: int) -> Array:
        """The distance to the kern point on that side: depth/6 for a rectangle.

        A thrust beyond it puts the opposite edge in tension.
        """
        return self.inertia / (self.area * self.edge(-side))


class Section(Protocol):
    """A law for the cross-section along an axis."""

    def at(self, axis: Axis, places: Places) -> Sizes: ...

    def kinks(self, axis: Axis) -> Array:
        """s where the section has a kink, besides the crown and the junctions of the axis."""
        return np.zeros(0)


@dataclass(frozen=True, eq=False)
class Rectangular(Section):
    """A rectangle of some `width`. A subclass gives its depth."""

    width: Width

    def depth_and_taper(self, axis: Axis, places: Places) -> tuple[Array, Array]:
        """The depth at `places`, and its derivative with respect to s."""
        raise NotImplementedError

    def at(self, axis: Axis, places: Places) -> Sizes:
        depth, taper = self.depth_and_taper(axis, places)
        width = width_at(self.width, axis, places.x)
        area = width * depth
        return Sizes(area, area * depth * depth / 12, depth, taper, width)

    def kinks(self, axis: Axis) -> Array:
        return kinks_of(self.width, axis)


def _cubic_law(axis: Axis, places: Places, k: float) -> tuple[Array, Array]:
    """I/I₀ for the law I cos φ = I₀ (1 + (k − 1) u³) (Enyedi, 1937), and d(ln I)/ds.

    u is linear in x, from 0 at the crown to 1 at each springing.
    """
    crown = axis.point(axis.crown)[0]
    to_springing = np.where(places.x < crown, axis.left[0], axis.right[0]) - crown
    u = (places.x - crown) / to_springing
    cos, sin = places.tangent.T
    growth = 1 + (k - 1) * u**3
    growth_rate = 3 * (k - 1) * u**2 * cos / (to_springing * growth)
    return growth / cos, growth_rate - places.curvature * sin / cos


@dataclass(frozen=True)
class Tapered(Rectangular):
    """A rectangle whose depth is linear in s from the crown to each springing.

    `crown`, `left` and `right` are the depths there.
    """

    crown: float
    left: float
    right: float

    def depth_and_taper(self, axis: Axis, places: Places) -> tuple[Array, Array]:
        taper = np.where(
            places.s < axis.crown,
            (self.crown - self.left) / axis.crown,
            (self.right - self.crown) / (axis.length - axis.crown),
        )
        return self.crown + taper * (places.s - axis.crown), taper


@dataclass(frozen=True)
class Cubic(Rectangular):
    """A rectangle whose inertia follows the cubic law, with I₀ = width · depth³/12 at the crown.

    The secant law is k = 1.
    """

    depth: float
    k: float

    def depth_and_taper(self, axis: Axis, places: Places) -> tuple[Array, Array]:
        ratio, rate = _cubic_law(axis, places, self.k)
        depth = self.depth * np.cbrt(ratio)
        return depth, depth * rate / 3


@dataclass(frozen=True)
class Profile(Section):
    """A section of constant area and depth, centred on the axis. `k` is that of the cubic law."""

    area: float
    inertia: float
    depth: float = 0.0
    k: float | None = None

    def at(self, axis: Axis, places: Places) -> Sizes:
        ones = np.ones_like(places.s)
        ratio = ones if self.k is None else _cubic_law(axis, places, self.k)[0]
        return Sizes(self.area * ones, self.inertia * ratio, self.depth * ones, 0 * ones)


@dataclass(frozen=True)
class Outlined(Section):
    """A constant section of any `outline`, whose y points towards the extrados."""

    outline: Outline

    def at(self, axis: Axis, places: Places) -> Sizes:
        ones = np.ones_like(places.s)
        moments = self.outline.moments
        above, below = self.outline.edges
        shift = (above - below) / 2 if abs(above - below) > 1e-9 * above else 0.0
        depth = (above + below) * ones
        return Sizes(moments.area * ones, moments.Ixx * ones, depth, 0 * ones, shift=shift)


@dataclass(frozen=True)
class Deepened(Section):
    """A rectangular `section` with every depth multiplied by `factor`."""

    section: Section
    factor: float

    def at(self, axis: Axis, places: Places) -> Sizes:
        sizes = self.section.at(axis, places)
        factor = self.factor
        return Sizes(
            sizes.area * factor,
            sizes.inertia * factor**3,
            sizes.depth * factor,
            sizes.taper * factor,
            sizes.width,
            sizes.shift * factor,
        )

    def kinks(self, axis: Axis) -> Array:
        return self.section.kinks(axis)
