"""A ring of straight-sided voussoirs, given joint by joint. Its axis joins their midpoints."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely

from geometry import shapes
from geometry.axis import Axis, Places
from geometry.errors import ShapeError
from geometry.plane import Array, Mask, cross
from geometry.ring import Offset, Ring
from geometry.sections import Rectangular, Sizes
from geometry.widths import Width


@dataclass(frozen=True, eq=False)
class JointedSection(Rectangular):
    """The section of a ring whose joints lie at `s`.

    `halves` holds the vector from the midpoint of each joint to its end on the extrados. The depth
    is measured perpendicular to the axis, which gives each stone its true area.
    """

    s: Array
    halves: Array

    def half(self, axis: Axis, places: Places) -> tuple[Array, Array]:
        """`halves` interpolated at `places`, and its derivative with respect to s."""
        ratio = self.s[-1] / axis.length
        i = np.clip(np.searchsorted(self.s, ratio * places.side) - 1, 0, len(self.s) - 2)
        rate = (self.halves[i + 1] - self.halves[i]) / (self.s[i + 1] - self.s[i])[:, None]
        return self.halves[i] + (ratio * places.s - self.s[i])[:, None] * rate, rate

    def depth_and_taper(self, axis: Axis, places: Places) -> tuple[Array, Array]:
        half, rate = self.half(axis, places)
        depth = 2 * cross(places.tangent, half)
        taper = 2 * cross(places.tangent, rate)
        return depth, taper


@dataclass(frozen=True, eq=False)
class SlantedRing(Ring):
    """A ring whose slices follow the direction of its joints, not the normals of its axis."""

    section: JointedSection

    @property
    def is_flat(self) -> bool:
        places, sizes = self.nodes
        return bool(self.axis.above_chord(places.point).max() < 0.05 * sizes.depth.min())

    def beside(self, offset: Offset, s: Array, after: Mask | bool = False) -> Array:
        places, sizes = self.at(s, after)
        half, _ = self.section.half(self.axis, places)
        fraction = 2 * offset(sizes) / sizes.depth
        return places.point + fraction[:, None] * half

    def _find_mitres(self, offset: Offset) -> tuple[Array, Array, Array]:
        corners = self.axis.corners
        return self.beside(offset, corners), corners, corners

    def extrados_and_run(self, places: Places, sizes: Sizes) -> tuple[Array, Array]:
        half, rate = self.section.half(self.axis, places)
        return places.point + half, places.tangent[:, 0] + rate[:, 0]

    def centroids(self, places: Places, sizes: Sizes) -> Array:
        half, rate = self.section.half(self.axis, places)
        return places.point + (cross(rate, half) / (1.5 * sizes.depth))[:, None] * half

    def deepened(self, factor: float) -> Self:
        stones = self.section
        return type(self)(self.axis, JointedSection(stones.width, stones.s, factor * stones.halves))


@dataclass(frozen=True, eq=False)
class JointedRing(SlantedRing):
    """One whose joints are all given."""

    @classmethod
    def of(cls, inner: Array, outer: Array, width: Width) -> Self:
        """The ring with the `inner` and `outer` ends of its joints given from left to right."""
        axis = shapes.polyline((inner + outer) / 2, may_be_flat=True)
        return cls(axis, JointedSection(width, axis.junctions, (outer - inner) / 2))

    def joints(self, count: int) -> Array:
        """s of the given joints, whatever `count` is."""
        return self.axis.junctions

    def check(self) -> None:
        if not shapely.Polygon(self.outline).is_valid:
            raise ShapeError(
                "file", "the ring crosses itself. List the joints in order along the arch"
            )


def misshapen(inner: Array, outer: Array) -> Mask:
    """For each stone between these joints, whether it is twisted or turned inside out.

    A face of zero length is allowed.
    """
    joints = outer - inner
    tolerance = 1e-9 * float((joints**2).sum(axis=1).max())
    faces = np.diff(inner, axis=0), np.diff(outer, axis=0)
    # Twice the area of the triangle at each of a stone's four corners.
    corners = np.array(
        [cross(face, joint) for face in faces for joint in (joints[:-1], joints[1:])]
    )
    is_reflex = (corners < -tolerance).any(axis=0)
    has_no_area = (corners[:2] + corners[2:] <= tolerance).any(axis=0)
    return np.asarray(is_reflex | has_no_area)
