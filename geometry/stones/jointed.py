"""A ring of straight-sided voussoirs, given joint by joint. Its axis joins the middles of the joints."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely

from geometry import shapes
from geometry.axis import Axis, Places
from geometry.errors import ShapeError
from geometry.plane import Array, Mask, cross
from geometry.ring import Offset, Ring
from geometry.sections import Sizes, rectangle


@dataclass(frozen=True, eq=False)
class JointedSection:
    """`halves` runs from the middle of each joint, which lies at `s`, to its end on the extrados.

    The depth is measured square to the axis, which gives each stone its true area.
    """

    width: float
    s: Array
    halves: Array

    def half(self, axis: Axis, places: Places) -> tuple[Array, Array]:
        """The same for a joint at each place, and how it changes along the axis."""
        ratio = self.s[-1] / axis.length
        i = np.clip(np.searchsorted(self.s, ratio * places.side) - 1, 0, len(self.s) - 2)
        rate = (self.halves[i + 1] - self.halves[i]) / (self.s[i + 1] - self.s[i])[:, None]
        return self.halves[i] + (ratio * places.s - self.s[i])[:, None] * rate, rate

    def at(self, axis: Axis, places: Places) -> Sizes:
        half, rate = self.half(axis, places)
        return rectangle(
            self.width, 2 * cross(places.tangent, half), 2 * cross(places.tangent, rate)
        )


@dataclass(frozen=True, eq=False)
class JointedRing(Ring):
    """Its slices lie as the joints do, not square to the axis."""

    section: JointedSection

    @classmethod
    def of(cls, inner: Array, outer: Array, width: float) -> Self:
        """From the ends of the joints, from left to right."""
        axis = shapes.polyline((inner + outer) / 2)
        return cls(axis, JointedSection(width, axis.junctions, (outer - inner) / 2))

    def beside(self, offset: Offset, s: Array, after: Mask | bool = False) -> Array:
        places, sizes = self.at(s, after)
        return (
            places.point
            + (2 * offset(sizes) / sizes.depth)[:, None] * self.section.half(self.axis, places)[0]
        )

    def _mitred(self, offset: Offset) -> tuple[Array, Array, Array]:
        corners = self.axis.corners
        return self.beside(offset, corners), corners, corners

    def back(self, places: Places, sizes: Sizes) -> tuple[Array, Array]:
        half, rate = self.section.half(self.axis, places)
        return places.point + half, places.tangent[:, 0] + rate[:, 0]

    def centroids(self, places: Places, sizes: Sizes) -> Array:
        half, rate = self.section.half(self.axis, places)
        return places.point + (cross(rate, half) / (1.5 * sizes.depth))[:, None] * half

    def deepened(self, factor: float) -> Self:
        stones = self.section
        return type(self)(self.axis, JointedSection(stones.width, stones.s, factor * stones.halves))

    def joints(self, count: int) -> Array:
        return self.axis.junctions

    def check(self) -> None:
        if not shapely.Polygon(self.outline).is_valid:
            raise ShapeError(
                "file", "the ring crosses itself. List the joints in order along the arch"
            )


def misshapen(inner: Array, outer: Array) -> Mask:
    """For each stone, whether it is twisted or turned inside out. A face of no length is allowed."""
    halves, slight = outer - inner, 1e-9 * float(((outer - inner) ** 2).sum(axis=1).max())
    faces = np.diff(inner, axis=0), np.diff(outer, axis=0)
    corners = np.array(
        [cross(face, joint) for face in faces for joint in (halves[:-1], halves[1:])]
    )
    return np.asarray(
        np.vstack([corners < -slight, corners[:2] + corners[2:] <= slight]).any(axis=0)
    )
