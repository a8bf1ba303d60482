"""The axis and the faces of a ring as the lines, arcs and splines of a CAD drawing.

All points and lengths are in model units, with y upwards.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from geometry.calculus import merged, refined
from geometry.plane import Array, Mask, bearing, cross, meet, norm, polar, turned, unit
from geometry.ring import Offset, Ring

_EXACT_TOLERANCE = 1e-10
"""How close a line or an arc must be to a curve to replace it, as a fraction of the span."""
_SPLINE_TOLERANCE = 1e-8
"""How close a spline is fitted to a curve, as a fraction of the span."""
_MAX_KINK = 1e-4
"""Splines that meet at no more than this angle, in radians, are joined into one."""
_MAX_KNOTS = 2000


@dataclass(frozen=True, eq=False)
class CadPolyline:
    """Straight lines through `points`."""

    points: Array
    closed: bool = False

    def moved(self, by: Array) -> "CadPolyline":
        return replace(self, points=self.points + by)


@dataclass(frozen=True, eq=False)
class CadArc:
    """A circular arc, anticlockwise from the angle `first` through `sweep`, in radians."""

    centre: Array
    radius: float
    first: float = 0.0
    sweep: float = math.tau

    def moved(self, by: Array) -> "CadArc":
        return replace(self, centre=self.centre + by)

    @property
    def points(self) -> Array:
        """Points along the arc, close enough together to draw it."""
        return self.centre + self.radius * polar(self.first + np.linspace(0, self.sweep, 181))


@dataclass(frozen=True, eq=False)
class CadSpline:
    """A clamped cubic B-spline, given by its knots and control points."""

    knots: Array
    controls: Array

    def moved(self, by: Array) -> "CadSpline":
        return replace(self, controls=self.controls + by)

    @property
    def points(self) -> Array:
        """Points along the spline, close enough together to draw it."""
        from scipy.interpolate import BSpline

        parameters = merged(self.knots, np.linspace(self.knots[0], self.knots[-1], 100))
        return BSpline(self.knots, self.controls, 3)(parameters)


Shape = CadPolyline | CadArc | CadSpline


def true_curves(ring: Ring, offset: Offset) -> list[Shape]:
    """The curve at `offset` from the axis, as shapes that join end to end from left to right.

    Corners are mitred in the same way as in `Ring.edge`.
    """
    axis = ring.axis
    _, edge = ring.edge(offset)
    if len(axis.corners):
        mitres, s_before, s_after = ring.mitres(offset)
    else:
        mitres, s_before, s_after = np.zeros((0, 2)), np.zeros(0), np.zeros(0)
    starts = [0.0, *s_after]
    ends = [*s_before, axis.length]
    vertices = [edge[0], *mitres, edge[-1]]
    shapes: list[Shape] = []
    for start, end, (first, last) in zip(starts, ends, pairwise(vertices), strict=True):
        shapes += _between_corners(ring, offset, start, end, first, last)
    return shapes


def _between_corners(
    ring: Ring, offset: Offset, start: float, end: float, first: Array, last: Array
) -> Iterator[Shape]:
    """The shapes from s = `start` to `end`, which run from the point `first` to the point `last`.

    On the outside of a corner, the curve is extended to the mitre by a straight line.
    """
    axis = ring.axis
    margin = 100 * axis.tolerance
    # The curvature may jump at a junction, and the taper at the crown.
    breaks = merged(axis.junctions, np.array([axis.crown]), tolerance=margin)
    cuts = [start, *breaks[(breaks > start + margin) & (breaks < end - margin)], end]
    samples = [_sample(ring, offset, np.linspace(a, b, 13)) for a, b in pairwise(cuts)]
    whole = _line_or_arc(np.vstack([first, *samples, last]), axis.span)
    if isinstance(whole, CadPolyline):
        yield whole
        return

    shapes: list[Shape] = []
    previous_points = samples[0]  # The samples that lie on the latest of `shapes`.
    for (a, b), points in zip(pairwise(cuts), samples, strict=True):
        shape = _line_or_arc(points, axis.span) or _spline(ring, offset, a, b)
        combined_points = np.vstack([previous_points, points])
        joined = None
        if shapes:
            joined = _line_or_arc(combined_points, axis.span) or _joined_splines(shapes[-1], shape)
        if joined:
            shapes[-1] = joined
            previous_points = combined_points
        else:
            shapes.append(shape)
            previous_points = points

    yield from _line_over_gap(first, samples[0][0], axis.span)
    yield from shapes
    yield from _line_over_gap(samples[-1][-1], last, axis.span)


def _line_over_gap(start: Array, end: Array, span: float) -> Iterator[CadPolyline]:
    if norm(end - start) > _SPLINE_TOLERANCE * span:
        yield CadPolyline(np.array([start, end]))


def _sample(ring: Ring, offset: Offset, s: Array) -> Array:
    """The points of the curve at `s`. Where it jumps at either end, the inner side is taken."""
    return ring.beside(offset, s, s < s[-1])


def _line_or_arc(points: Array, span: float) -> CadPolyline | CadArc | None:
    """The straight line or the circular arc on which all the points lie, if there is one."""
    first, last = points[0], points[-1]
    tolerance = _EXACT_TOLERANCE * span
    off_chord = cross(unit(last - first), points - first)
    if np.abs(off_chord).max() <= tolerance:
        return CadPolyline(points[[0, -1]])

    farthest = int(np.abs(off_chord).argmax())
    apex = points[farthest]
    # The centre lies where the perpendicular bisectors of two chords meet.
    centre = meet((first + apex) / 2, turned(apex - first), (last + apex) / 2, turned(last - apex))
    radius = float(norm(first - centre))
    if np.abs(norm(points - centre) - radius).max() > tolerance or radius > 1e4 * span:
        return None
    start = bearing(first - centre)
    end = bearing(last - centre)
    is_clockwise = off_chord[farthest] > 0
    if is_clockwise:
        start, end = end, start
    return CadArc(centre, radius, start, (end - start) % math.tau)


def _spline(ring: Ring, offset: Offset, start: float, end: float) -> CadSpline:
    """Fit a spline to the curve from s = `start` to `end`, adding knots until it is close."""
    from scipy.interpolate import BSpline, make_interp_spline

    def interpolate(s: Array) -> "BSpline[np.float64]":
        return make_interp_spline(s, _sample(ring, offset, s))

    def too_coarse(starts: Array, ends: Array) -> Mask:
        trial = interpolate(np.append(starts, end))
        middles = (starts + ends) / 2
        errors = norm(trial(middles) - ring.beside(offset, middles))
        return (errors > _SPLINE_TOLERANCE * ring.axis.span) & (len(starts) < _MAX_KNOTS)

    spline = interpolate(refined(np.linspace(start, end, 5), too_coarse))
    return CadSpline(spline.t, spline.c)


def _joined_splines(left: Shape, right: Shape) -> CadSpline | None:
    """Two splines as one, if they meet smoothly. A triple knot between them keeps both shapes."""
    if not (isinstance(left, CadSpline) and isinstance(right, CadSpline)):
        return None
    arriving = unit(left.controls[-1] - left.controls[-2])
    leaving = unit(right.controls[1] - right.controls[0])
    if norm(arriving - leaving) > _MAX_KINK:
        return None
    knots = np.append(left.knots[:-1], right.knots[4:])
    controls = np.vstack([left.controls, right.controls[1:]])
    return CadSpline(knots, controls)
