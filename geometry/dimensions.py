"""What is measured on site: spans and rises, sections through the ring, the intrados' ordinates, and quantities."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geometry.calculus import Panels, merged
from geometry.centres import Centre, centres
from geometry.faces import Face
from geometry.plane import UP, Array, cross, norm
from geometry.ring import Ring, extrados, intrados, middle
from geometry.sections import Profile
from geometry.stones.stonework import area_and_centroid

MOST_CORNERS = 12
_SECTIONS = 16
_MOST_JOINTS = 30


@dataclass(frozen=True, eq=False)
class Opening:
    """The springings of a curve, and the point at which its rise is measured."""

    left: Array
    right: Array
    top: Array

    @property
    def span(self) -> float:
        return float(self.right[0] - self.left[0])

    @property
    def level(self) -> float:
        return float(self.right[1] - self.left[1])

    @property
    def rise(self) -> float:
        """Vertically above the chord."""
        return float(cross(self.right - self.left, self.top - self.left)) / self.span

    @property
    def foot(self) -> Array:
        return self.top - self.rise * UP


@dataclass(frozen=True, eq=False)
class Dimensions:
    """A ring with no depth has its axis for both faces."""

    ring: Ring

    @cached_property
    def inner(self) -> Face:
        return Face.of(self.ring, intrados)

    @cached_property
    def outer(self) -> Face:
        return Face.of(self.ring, extrados) if self.ring.has_depth else self.inner

    @cached_property
    def centres(self) -> list[Centre]:
        return centres(self.ring)

    @cached_property
    def corners(self) -> Array:
        """s of each, unless they are too many to name."""
        corners = self.ring.axis.corners
        return corners if len(corners) <= MOST_CORNERS else corners[:0]

    @cached_property
    def axis_opening(self) -> Opening:
        axis = self.ring.axis
        return Opening(
            axis.left, axis.right, axis.point(axis.crown if axis.is_frame else axis.midspan)
        )

    @cached_property
    def clear_opening(self) -> Opening | None:
        """Its rise is taken as the axis' is: at midspan, or at the crown of a frame."""
        axis, (left, right) = self.ring.axis, self.inner.points[[0, -1]]
        if not self.ring.has_depth or right[0] - left[0] <= axis.tolerance:
            return None
        top = (
            self.inner.at(np.array([axis.crown]))
            if axis.is_frame
            else self.inner.over((left + right)[:1] / 2)[1]
        )
        return Opening(left, right, top[0])

    @cached_property
    def depths(self) -> Array:
        """At the left springing, the crown and the right springing."""
        s = np.array([0.0, self.ring.axis.crown, self.ring.axis.length])
        return norm(self.ring.beside(extrados, s) - self.ring.beside(intrados, s))

    @cached_property
    def sections(self) -> Array:
        """s of the springings, the crown, the corners and the ends of arcs, and on a curve of equal steps between.

        A ring of many straight stones has one at every joint, or at every second, third and so on.
        """
        axis = self.ring.axis
        if axis.is_frame and len(axis.corners) > MOST_CORNERS:
            count = len(axis.curves)
            return axis.junctions[np.append(np.arange(0, count, -(-count // _MOST_JOINTS)), count)]
        ends = [0.0, axis.crown, axis.length, *(centre.end for centre in self.centres)]
        fixed = merged(np.array(ends), self.corners, tolerance=1e3 * axis.tolerance)
        if axis.is_frame:
            return fixed
        steps = np.maximum(np.round(np.diff(fixed) / axis.length * _SECTIONS + 1e-6), 1).astype(int)
        between = (
            np.linspace(a, b, n, endpoint=False)
            for (a, b), n in zip(pairwise(fixed), steps, strict=True)
        )
        return np.concatenate([*between, fixed[-1:]])

    @cached_property
    def section_points(self) -> Array:
        """`[face, section, xy]` of the axis, the intrados and the extrados."""
        s = self.sections
        return np.array([self.ring.beside(middle, s), self.inner.at(s), self.outer.at(s)])

    @cached_property
    def members(self) -> Array:
        """s of the ends of a frame's straight members, unless they are too many to name."""
        axis = self.ring.axis
        named = axis.is_frame and len(self.corners)
        return np.concatenate([[0.0], self.corners, [axis.length]]) if named else np.zeros(0)

    @property
    def member_sizes(self) -> tuple[list[int], Array, Array]:
        """The sections at which the members end, their lengths, and their slopes in degrees."""
        ends = np.abs(self.sections - self.members[:, None]).argmin(axis=1)
        across, up = np.diff(self.section_points[0, ends], axis=0).T
        return ends.tolist(), np.diff(self.members), np.degrees(np.arctan2(up, across))

    def stations(self, step: float, apart: float) -> Array:
        """x under the intrados: the multiples of `step`, its ends and its corners, no two within `apart`.

        The crown is one too, unless a multiple lies close by.
        """
        first, last = self.inner.roof.points[[0, -1], 0]
        marked = self.inner.at(np.append(self.corners, self.ring.axis.crown))[:, 0]
        if abs(marked[-1] / step - np.round(marked[-1] / step)) < 0.1:
            marked = marked[:-1]
        marked = marked[(marked > first + apart) & (marked < last - apart)]
        fixed = merged(np.array([first, last]), marked, tolerance=apart)
        regular = step * np.arange(np.ceil(first / step), np.floor(last / step) + 1)
        return np.sort(
            np.append(fixed, regular[np.abs(regular[:, None] - fixed).min(axis=1) > apart])
        )

    @cached_property
    def breadth(self) -> float:
        """Area over depth: the width of a rectangle."""
        sizes = self.ring.at(np.zeros(1))[1]
        return float(sizes.area[0] / sizes.depth[0])

    @property
    def width(self) -> float | None:
        return None if isinstance(self.ring.section, Profile) else self.breadth

    @cached_property
    def volume(self) -> float:
        if self.width is None:
            panels = Panels(self.ring.knots)
            return float(panels.weights @ self.ring.at(panels.nodes)[1].area)
        return self.width * float(
            area_and_centroid(np.vstack([self.outer.points, self.inner.points[::-1]]))[0]
        )
