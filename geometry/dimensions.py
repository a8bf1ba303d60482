"""What is measured on site: spans, rises, sections, ordinates of the intrados and quantities."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geometry.calculus import Panels, merged
from geometry.centres import Centre, centres
from geometry.faces import Face
from geometry.plane import UP, Array, cross, norm
from geometry.ring import Ring, extrados, intrados, middle
from geometry.stones.flat import joint_centre
from geometry.stones.stonework import Stonework, area_and_centroid

_MAX_NAMED_CORNERS = 12
_SECTIONS = 16
_MAX_JOINTS = 30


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
        """The height of the right springing above the left."""
        return float(self.right[1] - self.left[1])

    @property
    def rise(self) -> float:
        """The vertical height of `top` above the chord."""
        return float(cross(self.right - self.left, self.top - self.left)) / self.span

    @property
    def foot(self) -> Array:
        """The point of the chord vertically below `top`."""
        return self.top - self.rise * UP


@dataclass(frozen=True, eq=False)
class Dimensions:
    """The dimensions of a ring for setting it out. Without a depth, both faces are the axis."""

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
    def joint_centre(self) -> Array | None:
        """The point from which the joints of a flat arch radiate, or None."""
        return joint_centre(self.ring)

    @cached_property
    def corners(self) -> Array:
        """s of the corners of the axis. Empty if they are too many to label."""
        corners = self.ring.axis.corners
        return corners if len(corners) <= _MAX_NAMED_CORNERS else corners[:0]

    @cached_property
    def axis_opening(self) -> Opening:
        """The span and rise of the axis."""
        axis = self.ring.axis
        return Opening(axis.left, axis.right, axis.apex)

    @cached_property
    def clear_opening(self) -> Opening | None:
        """The span and rise of the intrados. None if the ring has no depth or leaves no opening.

        As for the axis, the rise is measured at midspan, or at the crown of a frame.
        """
        axis = self.ring.axis
        left, right = self.inner.points[[0, -1]]
        if not self.ring.has_depth or right[0] - left[0] <= axis.tolerance:
            return None
        if axis.is_frame:
            top = self.inner.at(np.array([axis.crown]))
        else:
            _, top = self.inner.over((left + right)[:1] / 2)
        return Opening(left, right, top[0])

    @cached_property
    def depths(self) -> Array:
        """The depth of the ring at the left springing, the crown and the right springing."""
        s = np.array([0.0, self.ring.axis.crown, self.ring.axis.length])
        return norm(self.ring.beside(extrados, s) - self.ring.beside(intrados, s))

    @cached_property
    def sections(self) -> Array:
        """s of the sections to dimension: the springings, crown, corners and ends of arcs.

        A curved axis has more at equal steps between those. A ring of many straight stones has one
        at every joint instead, or at every second, third and so on.
        """
        axis = self.ring.axis
        if axis.is_frame and len(axis.corners) > _MAX_NAMED_CORNERS:
            count = len(axis.curves)
            every = math.ceil(count / _MAX_JOINTS)
            return axis.junctions[np.append(np.arange(0, count, every), count)]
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
        """`points[face, section, xy]` at `sections`, on the axis, the intrados and the extrados."""
        s = self.sections
        return np.array([self.ring.beside(middle, s), self.inner.at(s), self.outer.at(s)])

    @cached_property
    def members(self) -> Array:
        """s of the ends of a frame's straight members. Empty if they are too many to label."""
        axis = self.ring.axis
        named = axis.is_frame and len(self.corners)
        return np.concatenate([[0.0], self.corners, [axis.length]]) if named else np.zeros(0)

    @property
    def member_sizes(self) -> tuple[list[int], Array, Array]:
        """The indices in `sections` of the members' ends, their lengths, and slopes in degrees."""
        ends = np.abs(self.sections - self.members[:, None]).argmin(axis=1)
        across, up = np.diff(self.section_points[0, ends], axis=0).T
        return ends.tolist(), np.diff(self.members), np.degrees(np.arctan2(up, across))

    def stations(self, step: float, apart: float) -> Array:
        """x of the ordinates of the intrados: its ends, its corners and the multiples of `step`.

        The crown is included unless a multiple lies close to it. No two are within `apart`.
        """
        first, last = self.inner.roof.points[[0, -1], 0]
        marked = self.inner.at(np.append(self.corners, self.ring.axis.crown))[:, 0]
        crown_in_steps = marked[-1] / step
        if abs(crown_in_steps - np.round(crown_in_steps)) < 0.1:
            marked = marked[:-1]
        marked = marked[(marked > first + apart) & (marked < last - apart)]
        fixed = merged(np.array([first, last]), marked, tolerance=apart)
        regular = step * np.arange(np.ceil(first / step), np.floor(last / step) + 1)
        is_clear = np.abs(regular[:, None] - fixed).min(axis=1) > apart
        return np.sort(np.append(fixed, regular[is_clear]))

    @cached_property
    def widths(self) -> Array | None:
        """The width at the left springing, the crown and the right. None for a profile."""
        return self.ring.at(np.array([0.0, self.ring.axis.crown, self.ring.axis.length]))[1].width

    @property
    def soffit_area(self) -> float:
        """The area of the intrados of a rectangular section."""
        s, points = self.inner.s, self.inner.points
        return float(norm(np.diff(points, axis=0)) @ self.ring.widths((s[1:] + s[:-1]) / 2))

    @cached_property
    def volume(self) -> float:
        """The volume of the ring."""
        if self.widths is None:
            panels = Panels(self.ring.knots)
            return float(panels.weights @ self.ring.at(panels.nodes)[1].area)
        if self.ring.width_varies:
            return float(Stonework.of(self.ring, 2).volumes_and_centres[0].sum())
        outline = np.vstack([self.outer.points, self.inner.points[::-1]])
        area, _ = area_and_centroid(outline)
        return float(self.widths[0] * area)
