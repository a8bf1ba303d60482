"""A ring cut into voussoirs, as true shapes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geometry.axis import Side
from geometry.plane import Array, cross, vec
from geometry.ring import Offset, Ring, extrados, intrados

_SLICES = 1600
"""With this many, a semicircle's weight and centroid are good to one part in a million."""


def area_and_centroid(corners: Array) -> tuple[Array, Array]:
    """The area and centroid of polygons given as `corners[..., corner, xy]`.

    The area is positive if the corners run clockwise.
    """
    local = corners - corners[..., :1, :]
    after = np.roll(local, -1, axis=-2)
    twice = cross(after, local)
    area = twice.sum(axis=-1) / 2
    moment = ((local + after) * twice[..., None]).sum(axis=-2) / 6
    return area, corners[..., 0, :] + moment / np.where(area == 0, 1.0, area)[..., None]


def fill_over(points: Array, surface: Callable[[Array], Array]) -> tuple[Array, Array]:
    """The area and centroid of the fill on each side of a polyline, up to y = `surface`(x).

    A side that runs to the left faces downwards, and has none.
    """
    x, y = points.T
    tops = vec(x, np.maximum(surface(x), y))
    corners = [points[:-1], tops[:-1], tops[1:], points[1:]]
    area, centroid = area_and_centroid(np.stack(corners, axis=1))
    return np.maximum(area, 0), centroid


def _mitred_face(ring: Ring, offset: Offset, s: Array) -> Array:
    """The points of a face at `s`. Those that a mitre cuts away are moved to its tip."""
    points = ring.beside(offset, s)
    if len(ring.axis.corners):
        tolerance = ring.axis.tolerance
        for mitre, before, after in zip(*ring.mitres(offset), strict=True):
            first, stop = np.searchsorted(s, [before - tolerance, after + tolerance])
            points[first:stop] = mitre
    return points


@dataclass(frozen=True, eq=False)
class Stonework:
    """A ring as thin slices between the points of `inner` and `outer`, from left to right.

    `joints` holds the indices of the points at which the joints lie, the springings included.
    `widths` holds the width across the ring at each point.
    """

    inner: Array
    outer: Array
    joints: NDArray[np.intp]
    widths: Array

    @classmethod
    def of(cls, ring: Ring, count: int) -> "Stonework":
        """Cut `ring` into `count` voussoirs. A joint that runs into a mitre ends at its tip."""
        axis = ring.axis
        per_stone = math.ceil(_SLICES / count)
        in_stones = np.arange(count * per_stone + 1) / per_stone
        s = np.interp(in_stones, np.arange(count + 1), ring.joints(count))
        after = np.searchsorted(s, axis.corners)
        apart = np.minimum(s[after] - axis.corners, axis.corners - s[after - 1]) > axis.tolerance
        with_corners = np.union1d(s, axis.corners[apart])
        inner = _mitred_face(ring, intrados, with_corners)
        outer = _mitred_face(ring, extrados, with_corners)
        joints = np.searchsorted(with_corners, s[::per_stone])
        return cls(inner, outer, joints, ring.widths(with_corners))

    @property
    def count(self) -> int:
        """The number of voussoirs."""
        return len(self.joints) - 1

    @cached_property
    def owners(self) -> NDArray[np.intp]:
        """The voussoir to which each slice belongs."""
        return np.repeat(np.arange(self.count), np.diff(self.joints))

    @cached_property
    def slices(self) -> tuple[Array, Array]:
        """The area and centroid of each slice."""
        corners = [self.inner[:-1], self.outer[:-1], self.outer[1:], self.inner[1:]]
        return area_and_centroid(np.stack(corners, axis=1))

    @cached_property
    def slice_widths(self) -> Array:
        """The mean width of each slice."""
        return (self.widths[1:] + self.widths[:-1]) / 2

    @property
    def joint_widths(self) -> Array:
        """The width of each joint."""
        return self.widths[self.joints]

    def _summed(self, amounts: Array) -> tuple[Array, Array]:
        """Some amount of each slice, summed over each voussoir, and the centre of that sum."""
        sums = np.bincount(self.owners, amounts).astype(float)
        moments = [np.bincount(self.owners, each) for each in amounts * self.slices[1].T]
        return sums, np.transpose(moments / sums)

    @cached_property
    def areas_and_centroids(self) -> tuple[Array, Array]:
        """Those of each voussoir's elevation."""
        return self._summed(self.slices[0])

    @cached_property
    def volumes_and_centres(self) -> tuple[Array, Array]:
        """The volume and the centre of gravity of each voussoir."""
        return self._summed(self.slices[0] * self.slice_widths)

    @cached_property
    def stone_widths(self) -> Array:
        """The mean width of each voussoir: its volume over the area of its elevation."""
        if not np.ptp(self.widths):
            return self.joint_widths[1:]
        return self.volumes_and_centres[0] / self.areas_and_centroids[0]

    @cached_property
    def holds_a_straight_line(self) -> bool:
        """Whether the line between the ends of the extrados passes above all of the intrados."""
        return bool(cross(self.outer[-1] - self.outer[0], self.inner - self.outer[0]).max() < 0)

    @property
    def is_inside_out(self) -> bool:
        """Whether the intrados runs backwards, against the extrados, as in too deep a ring."""
        steps = np.diff(self.inner, axis=0) * np.diff(self.outer, axis=0)
        return bool(steps.sum(axis=1).min() < -1e-18 * np.ptp(self.outer[:, 0]) ** 2)

    def fill(self, surface: Callable[[Array], Array]) -> tuple[Array, Array]:
        """The area and centroid of the fill on each slice, up to the level y = `surface`(x)."""
        return fill_over(self.outer, surface)

    def between(self, first: int, last: int) -> "Stonework":
        """The voussoirs between the joints `first` and `last`."""
        part = slice(self.joints[first], self.joints[last] + 1)
        joints = self.joints[first : last + 1] - part.start
        return Stonework(self.inner[part], self.outer[part], joints, self.widths[part])

    def layer(self, low: float, high: float) -> "Stonework":
        """The ring between two shares of the depth, from 0 at the intrados to 1 at the extrados."""
        depth = self.outer - self.inner
        return replace(self, inner=self.inner + low * depth, outer=self.outer - (1 - high) * depth)

    def outline(self, first: int, last: int) -> Array:
        """The clockwise polygon around the voussoirs between the joints `first` and `last`."""
        part = slice(self.joints[first], self.joints[last] + 1)
        return np.vstack([self.outer[part], self.inner[part][::-1]])

    @cached_property
    def _roof(self) -> slice:
        x = self.outer[:, 0]
        tolerance = 1e-9 * np.ptp(x)
        first = np.flatnonzero(x <= x.min() + tolerance)[-1]
        last = np.flatnonzero(x >= x.max() - tolerance)[0]
        return slice(first, last + 1)

    @cached_property
    def roof(self) -> Array:
        """The points of the extrados that are visible from above. Their x never decreases."""
        x, y = self.outer[self._roof].T
        return vec(np.maximum.accumulate(x), y)

    @cached_property
    def joint_x(self) -> Array:
        """For each joint, the x that divides loads from above into those left and right of it.

        It is −∞ for a joint at or before the start of the `roof`, and +∞ at or after its end.
        """
        first, last = self._roof.start, self._roof.stop - 1
        x = self.roof[np.clip(self.joints, first, last) - first, 0]
        return np.select([self.joints <= first, self.joints >= last], [-np.inf, np.inf], x)

    def level(self, x: Array) -> Array:
        """y of the extrados at each `x`."""
        return np.interp(x, *self.roof.T)

    def seen_from(self, side: Side) -> tuple[Array, NDArray[np.intp]]:
        """The running maximum of y along the extrados from `side`, and the points' indices."""
        direction = 1 if side == "left" else -1
        order = np.arange(len(self.outer))[::direction]
        return np.maximum.accumulate(self.outer[order, 1]), order
