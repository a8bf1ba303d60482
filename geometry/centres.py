"""The centres and radii of the arcs of an axis, for setting it out."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from geometry.curves import Arc, Curve
from geometry.plane import RIGHT, UP, Array
from geometry.ring import Ring


@dataclass(frozen=True, eq=False)
class Centre:
    """The centre of the `arc` that forms the axis from s = `start` to `end`.

    `depth` is the depth of the ring along that arc, or None if it varies. Its middle lies `shift`
    outside the arc.
    """

    arc: Arc
    start: float
    end: float
    depth: float | None = None
    shift: float = 0.0

    @property
    def point(self) -> Array:
        return self.arc.centre

    @property
    def is_circle(self) -> bool:
        return bool(np.ptp(self.arc.radii) <= 1e-9 * self.arc.radii[0])

    @property
    def radii(self) -> Array:
        """The radii of the axis, the intrados and the extrados of a circular arc.

        The faces of a tapering ring are not circles, so their radii are NaN.
        """
        half = self.depth / 2 if self.depth else np.nan
        return self.arc.radii[0] + np.array([0.0, self.shift - half, self.shift + half])

    @property
    def angles(self) -> Array:
        """The directions from the centre to the arc's left and right end, and the angle between.

        All are in degrees. Directions are measured anticlockwise from the x axis.
        """
        first = (np.degrees(self.arc.first) + 90) % 360 - 90
        sweep = np.degrees(self.arc.first - self.arc.last)
        return np.array([first, first - sweep, sweep])

    @property
    def foci(self) -> Array:
        """The two foci of an elliptical arc."""
        horizontal, vertical = self.arc.radii
        distance = np.sqrt(abs(horizontal**2 - vertical**2))
        major_axis = RIGHT if horizontal > vertical else UP
        return self.point + np.outer([-1, 1], distance * major_axis)


def is_sheared(curve: Curve) -> bool:
    """Whether `curve` is an arc of a rampant arch.

    An axis found from clear dimensions has a slope of mere rounding error, which does not count.
    """
    return isinstance(curve, Arc) and abs(curve.slope) > 1e-9


def centres(ring: Ring) -> list[Centre]:
    """The centres of the axis' arcs from left to right. Sheared arcs have none.

    Neighbouring arcs with the same centre and radii count as one.
    """
    axis = ring.axis
    found: list[Centre] = []
    for arc, (start, end) in zip(axis.curves, pairwise(axis.junctions.tolist()), strict=True):
        if not isinstance(arc, Arc) or is_sheared(arc):
            continue
        if found and found[-1].end == start and _same_ellipse(found[-1].arc, arc, axis.tolerance):
            previous = found.pop()
            arc = replace(previous.arc, last=previous.arc.last + arc.last - arc.first)
            start = previous.start
        found.append(Centre(arc, start, end))
    shift = ring.nodes[1].shift
    return [replace(each, depth=_constant_depth(ring, each), shift=shift) for each in found]


def _same_ellipse(one: Arc, other: Arc, tolerance: float) -> bool:
    return bool(np.abs([one.centre - other.centre, one.radii - other.radii]).max() <= tolerance)


def _constant_depth(ring: Ring, centre: Centre) -> float | None:
    depth = ring.at(np.linspace(centre.start, centre.end, 9))[1].depth
    return float(depth[0]) if np.ptp(depth) <= ring.axis.tolerance else None
