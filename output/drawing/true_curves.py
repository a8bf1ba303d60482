"""The axis and the faces of a ring as the lines, arcs and splines of a CAD drawing."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline, make_interp_spline

from geometry.calculus import merged, refined
from geometry.plane import Array, Mask, bearing, cross, meet, norm, polar, turned, unit
from geometry.ring import Offset, Ring

_EXACT, _CLOSE = 1e-10, 1e-8
"""In spans: how near a line or an arc must come to stand for a curve, and how near a spline is brought."""
_KINK = 1e-4
"""In radians. Splines that meet at a smaller angle are one."""
_MOST_KNOTS = 2000


@dataclass(frozen=True, eq=False)
class CadPolyline:
    points: Array
    closed: bool = False


@dataclass(frozen=True, eq=False)
class CadArc:
    """Anticlockwise from the angle `first` through `sweep`, in radians."""

    centre: Array
    radius: float
    first: float = 0.0
    sweep: float = math.tau

    @property
    def points(self) -> Array:
        return self.centre + self.radius * polar(self.first + np.linspace(0, self.sweep, 181))


@dataclass(frozen=True, eq=False)
class CadSpline:
    """A clamped cubic B-spline."""

    knots: Array
    controls: Array

    @property
    def points(self) -> Array:
        return BSpline(self.knots, self.controls, 3)(
            merged(self.knots, np.linspace(self.knots[0], self.knots[-1], 100))
        )


Shape = CadPolyline | CadArc | CadSpline


def true_curves(ring: Ring, offset: Offset) -> list[Shape]:
    """The curve at `offset`, from left to right and end to end, mitred as `Ring.edge` is."""
    axis, ends = ring.axis, ring.edge(offset)[1][[0, -1]]
    mitres, before, after = (
        ring.mitres(offset) if len(axis.corners) else (np.zeros((0, 2)), np.zeros(0), np.zeros(0))
    )
    stretches = zip(
        [0.0, *after], [*before, axis.length], pairwise([ends[0], *mitres, ends[1]]), strict=True
    )
    return [
        shape
        for start, end, tips in stretches
        for shape in _stretch(ring, offset, start, end, *tips)
    ]


def _stretch(
    ring: Ring, offset: Offset, start: float, end: float, head: Array, tail: Array
) -> Iterator[Shape]:
    """Between two corners. On the outside of one, a curve is carried on to the mitre by a straight line."""
    axis, slight = ring.axis, 100 * ring.axis.tolerance
    # The curvature may jump at a junction, and the taper at the crown.
    breaks = merged(axis.junctions, np.array([axis.crown]), tolerance=slight)
    cuts = [start, *breaks[(breaks > start + slight) & (breaks < end - slight)], end]
    samples = [_at(ring, offset, np.linspace(a, b, 13)) for a, b in pairwise(cuts)]
    if isinstance(whole := _exact(np.vstack([head, *samples, tail]), axis.span), CadPolyline):
        yield whole
        return
    shapes: list[Shape] = []
    behind = samples[0]
    for (a, b), points in zip(pairwise(cuts), samples, strict=True):
        shape, both = (
            _exact(points, axis.span) or _spline(ring, offset, a, b),
            np.vstack([behind, points]),
        )
        if shapes and (joined := _exact(both, axis.span) or _joined(shapes[-1], shape)):
            shapes[-1], behind = joined, both
        else:
            shapes, behind = [*shapes, shape], points
    gaps = [np.array([head, samples[0][0]]), np.array([samples[-1][-1], tail])]
    lead_in, lead_out = (
        [CadPolyline(gap)] if norm(gap[1] - gap[0]) > _CLOSE * axis.span else [] for gap in gaps
    )
    yield from [*lead_in, *shapes, *lead_out]


def _at(ring: Ring, offset: Offset, s: Array) -> Array:
    """Both ends are taken from inside the stretch."""
    return ring.beside(offset, s, s < s[-1])


def _exact(points: Array, span: float) -> CadPolyline | CadArc | None:
    """The line or the arc on which all the points lie, if there is one."""
    first, last = points[0], points[-1]
    off = cross(unit(last - first), points - first)
    if np.abs(off).max() <= _EXACT * span:
        return CadPolyline(points[[0, -1]])
    far = int(np.abs(off).argmax())
    centre = meet(
        (first + points[far]) / 2,
        turned(points[far] - first),
        (last + points[far]) / 2,
        turned(last - points[far]),
    )
    radius = float(norm(first - centre))
    if np.abs(norm(points - centre) - radius).max() > _EXACT * span or radius > 1e4 * span:
        return None
    start, end = (
        bearing(point - centre) for point in ((last, first) if off[far] > 0 else (first, last))
    )
    return CadArc(centre, radius, start, (end - start) % math.tau)


def _spline(ring: Ring, offset: Offset, start: float, end: float) -> CadSpline:
    def through(s: Array) -> "BSpline[np.float64]":
        return make_interp_spline(s, _at(ring, offset, s))

    def too_coarse(starts: Array, ends: Array) -> Mask:
        fitted, middles = through(np.append(starts, end)), (starts + ends) / 2
        strays = norm(fitted(middles) - ring.beside(offset, middles)) > _CLOSE * ring.axis.span
        return strays & (len(starts) < _MOST_KNOTS)

    found = through(refined(np.linspace(start, end, 5), too_coarse))
    return CadSpline(found.t, found.c)


def _joined(left: Shape, right: Shape) -> CadSpline | None:
    """Two splines as one, if they meet smoothly. A threefold knot leaves each as it was."""
    if not (isinstance(left, CadSpline) and isinstance(right, CadSpline)):
        return None
    if (
        norm(
            unit(left.controls[-1] - left.controls[-2])
            - unit(right.controls[1] - right.controls[0])
        )
        > _KINK
    ):
        return None
    return CadSpline(
        np.append(left.knots[:-1], right.knots[4:]), np.vstack([left.controls, right.controls[1:]])
    )
