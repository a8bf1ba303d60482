"""The section of a dome from its axis down to the springing, and the solids that it sweeps."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from geometry.plane import Array, Indices, cross, distances_along, vec
from geometry.stones.stonework import Stonework

_SLIVER = 0.4
"""A top course shorter than this share of the next one is joined to that."""


def swept(corners: Array) -> tuple[Array, Array]:
    """∫r dA and ∫r² dA of polygons `corners[..., corner]`, whose points are (r, y).

    The first is the volume that a polygon sweeps in one radian about r = 0. The second, divided by
    the first, is the radius of the centroid of a thin wedge of that solid.
    """
    local = corners - vec(0.0, corners[..., :1, 1])
    after = np.roll(local, -1, axis=-2)
    twice, r, next_r = cross(local, after), local[..., 0], after[..., 0]
    volume = (twice * (r + next_r)).sum(axis=-1) / 6
    moment = (twice * (r**2 + r * next_r + next_r**2)).sum(axis=-1) / 12
    return np.abs(volume), np.abs(moment)


def axis_of(whole: Stonework) -> float:
    """The x midway between the springings of a ring."""
    return float((whole.inner[[0, -1], 0] + whole.outer[[0, -1], 0]).mean() / 2)


def asymmetry(whole: Stonework) -> float:
    """The greatest distance of either face of a ring from its own mirror image."""
    every = np.union1d(np.arange(0, len(whole.inner), 8), whole.joints)
    distances = []
    for face in (whole.inner, whole.outer):
        mirrored = vec(2 * axis_of(whole) - face[every, 0], face[every, 1])
        distances.append(shapely.distance(shapely.points(mirrored), shapely.LineString(face)).max())
    return float(max(distances))


def _last_crossing(values: Array, level: float) -> float:
    """The fractional index at which `values` last rise through `level`."""
    i = min(int(np.flatnonzero(values <= level)[-1]), len(values) - 2)
    return i + float((level - values[i]) / (values[i + 1] - values[i]))


def top_of(whole: Stonework, oculus: float) -> float:
    """The fractional index of the point of a ring at which its right half starts.

    That is on the axis, or else where the intrados leaves an opening of the diameter `oculus`.
    """
    x = whole.inner[:, 0] if oculus else (whole.inner + whole.outer)[:, 0] / 2
    return _last_crossing(x, axis_of(whole) + oculus / 2)


@dataclass(frozen=True, eq=False)
class Meridian:
    """The `stones` right of the dome's axis, which lies at x = `centre`. Each is a course.

    Their first joint is no contact: it lies on the axis, or is the edge of the oculus. Their
    widths are those of one radian of the plan.
    """

    stones: Stonework
    centre: float

    @classmethod
    def of(cls, whole: Stonework, top: float) -> "Meridian":
        """The part of a ring from the fractional index `top` to its right springing."""
        first = min(int(top + 1e-3) + 1, len(whole.inner) - 1)
        centre, every = axis_of(whole), np.arange(len(whole.inner))

        def cut(face: Array) -> Array:
            start = [np.interp(top, every, column) for column in face.T]
            return np.maximum(np.vstack([start, face[first:]]), [centre, -np.inf])

        joints = whole.joints[whole.joints >= first] - first + 1
        if len(joints) > 1 and joints[0] < _SLIVER * (joints[1] - joints[0]):
            joints = joints[1:]
        inner, outer = cut(whole.inner), cut(whole.outer)
        widths = (inner + outer)[:, 0] / 2 - centre
        return cls(Stonework(inner, outer, np.append(0, joints), widths), centre)

    def radial(self, points: Array) -> Array:
        """The same points as (r, y)."""
        return points - vec(self.centre, 0.0)

    def mirrored(self, points: Array) -> Array:
        """The same points on the other side of the axis."""
        return vec(2 * self.centre - points[..., 0], points[..., 1])

    @cached_property
    def middle(self) -> Array:
        """The points of the middle surface."""
        return (self.stones.inner + self.stones.outer) / 2

    @cached_property
    def along(self) -> Array:
        """The distance of each of them from the top, along that surface."""
        return distances_along(self.middle)

    @cached_property
    def slices(self) -> tuple[Array, Array]:
        """`swept` of each thin slice."""
        inner, outer = self.stones.inner, self.stones.outer
        corners = np.stack([inner[:-1], outer[:-1], outer[1:], inner[1:]], axis=1)
        return swept(self.radial(corners))

    @cached_property
    def courses(self) -> list[Array]:
        """The outline of each course, from the top."""
        outlines = (self.stones.outline(i, i + 1) for i in range(self.stones.count))
        lean = shapely.simplify(list(map(shapely.Polygon, outlines)), 1e-7 * self.along[-1])
        return [shapely.get_coordinates(each)[:-1] for each in lean]

    def parts(self, count: int) -> Indices:
        """The indices of the points that divide it into `count` parts of about equal length."""
        wanted = np.linspace(0.0, self.along[-1], count + 1)
        at = np.interp(wanted, self.along, np.arange(len(self.along)))
        return np.unique(np.round(at).astype(np.intp))
