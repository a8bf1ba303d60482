"""The centres from which an axis is struck."""

from dataclasses import dataclass, replace

import numpy as np

from geometry.curves import Arc, Curve
from geometry.plane import RIGHT, UP, Array
from geometry.ring import Ring


@dataclass(frozen=True, eq=False)
class Centre:
    """Of the `arc` that makes the axis from s = `start` to `end`. `depth` is the ring's there, if that is even."""

    arc: Arc
    start: float
    end: float
    depth: float | None = None

    @property
    def point(self) -> Array:
        return self.arc.centre

    @property
    def is_circle(self) -> bool:
        return bool(np.ptp(self.arc.radii) <= 1e-9 * self.arc.radii[0])

    @property
    def radii(self) -> Array:
        """Of a circle's axis, intrados and extrados. The faces of a tapering ring are no circles, and have NaN."""
        half = self.depth / 2 if self.depth else np.nan
        return self.arc.radii[0] + np.array([0.0, -half, half])

    @property
    def angles(self) -> Array:
        """In degrees: the bearings of its left and right end, anticlockwise from the right, and the angle between."""
        first = (np.degrees(self.arc.first) + 90) % 360 - 90
        sweep = np.degrees(self.arc.first - self.arc.last)
        return np.array([first, first - sweep, sweep])

    @property
    def foci(self) -> Array:
        across, up = self.arc.radii
        return self.point + np.outer(
            [-1, 1], np.sqrt(abs(across**2 - up**2)) * (RIGHT if across > up else UP)
        )


def is_sheared(curve: Curve) -> bool:
    """An axis that was found from clear dimensions has a slope of rounding error, which does not count."""
    return isinstance(curve, Arc) and abs(curve.slope) > 1e-9


def centres(ring: Ring) -> list[Centre]:
    """From left to right. The sheared arcs of a rampant arch have none."""
    axis, found = ring.axis, list[Centre]()
    for arc, start, end in zip(
        axis.curves, axis.junctions.tolist(), axis.junctions[1:].tolist(), strict=False
    ):
        if not isinstance(arc, Arc) or is_sheared(arc):
            continue
        if found and found[-1].end == start and _same(found[-1].arc, arc, axis.tolerance):
            last = found.pop()
            arc, start = replace(last.arc, last=last.arc.last + arc.last - arc.first), last.start
        found.append(Centre(arc, start, end))
    return [replace(each, depth=_even_depth(ring, each)) for each in found]


def _same(one: Arc, other: Arc, tolerance: float) -> bool:
    return bool(np.abs([one.centre - other.centre, one.radii - other.radii]).max() <= tolerance)


def _even_depth(ring: Ring, centre: Centre) -> float | None:
    depth = ring.at(np.linspace(centre.start, centre.end, 9))[1].depth
    return float(depth[0]) if np.ptp(depth) <= ring.axis.tolerance else None
