"""An axis of exact arcs and lines, for an arch whose CAD drawing consists of them.

A stroke is one arc or line of the drawing, given by its start, a middle point and its end.
"""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from geometry.axis import Axis
from geometry.curves import Arc, Straight
from geometry.plane import Array, bearing, cross, dot, norm, turned, unit, vec
from geometry.survey.intersection import approach, intersection

_ArcOrLine = Arc | Straight
_ENDS = np.array([0.0, 1.0])


def centre_through(start: Array, middle: Array, end: Array) -> Array:
    """The centre of the circle through three points, which must not be in line."""
    a, b = start - middle, end - middle
    return middle + turned(dot(b, b) * a - dot(a, a) * b) / (2 * cross(a, b))


def struck(strokes: Array, offset: float, smoothed: Axis) -> Axis | None:
    """The axis `offset` outside `strokes`, which run from left to right.

    None unless it agrees with the `smoothed` axis to within the error of that one's splines.
    """
    found = [_offset_curve(stroke, offset) for stroke in strokes]
    curves = [curve for curve in found if curve]
    if len(curves) < len(found):
        return None
    for i, j in pairwise(range(len(curves))):
        if not (met := _trimmed_to_meet(curves[i], curves[j], smoothed.lever)):
            return None
        curves[i], curves[j] = met
    axis = Axis(tuple(_split_at_crown(curves)))
    return axis if _agree(axis, smoothed, 3e-4) else None


def struck_between(inner: Array, outer: Array, smoothed: Axis) -> tuple[Axis, float] | None:
    """The axis and the depth between the strokes of two faces. None unless they are concentric."""
    inner_radius, outer_radius = _first_radius(inner), _first_radius(outer)
    if inner_radius is None or outer_radius is None:
        return None
    depth = outer_radius - inner_radius
    from_inner = struck(inner, depth / 2, smoothed)
    from_outer = struck(outer, -depth / 2, smoothed)
    if from_inner and from_outer and _agree(from_inner, from_outer, 1e-6):
        return from_inner, depth
    return None


def _first_radius(strokes: Array) -> float | None:
    curves = (_offset_curve(stroke, 0.0) for stroke in strokes)
    return next((float(curve.radii[0]) for curve in curves if isinstance(curve, Arc)), None)


def _agree(one: Axis, other: Axis, fraction: float) -> bool:
    """Whether two axes are nowhere farther apart than a `fraction` of their length."""
    a, b = (
        shapely.LineString(each.at(np.linspace(0, each.length, 1000)).point)
        for each in (one, other)
    )
    return bool(shapely.hausdorff_distance(a, b) < fraction * one.length)


def _offset_curve(stroke: Array, offset: float) -> _ArcOrLine | None:
    """The curve `offset` outside a stroke. None for an arc that sags or is too tight for that."""
    start, middle, end = stroke
    bend = float(cross(unit(end - middle), unit(middle - start)))
    if abs(bend) < 1e-9:
        shift = offset * turned(unit(end - start))
        return Straight(start + shift, end + shift)
    centre = centre_through(start, middle, end)
    first, last = bearing(start - centre), bearing(end - centre)
    radius = float(norm(start - centre)) + offset
    if min(bend, radius) > 0:
        sweep = (first - last) % (2 * np.pi)
        return Arc(centre, vec(radius, radius), first, first - sweep)
    return None


def _part(curve: _ArcOrLine, start: float, end: float) -> _ArcOrLine:
    if isinstance(curve, Straight):
        return Straight(*curve.at(np.array([start, end]))[0])
    sweep = curve.last - curve.first
    return replace(curve, first=curve.first + start * sweep, last=curve.first + end * sweep)


def _trimmed_to_meet(
    left: _ArcOrLine, right: _ArcOrLine, size: float
) -> tuple[_ArcOrLine, _ArcOrLine] | None:
    """Both curves, extended or cut back to where they cross.

    None unless they are tangent or form a distinct corner.
    """
    max_gap = 1e-11 * size
    ends = approach(left, right)
    if ends.gap < max_gap and ends.sine <= 1e-9:
        return left, right
    corner = intersection(left, right, min_sine=2e-3, max_gap=max_gap)
    if corner is None or corner.t_left <= 0 or corner.t_right >= 1:
        return None
    return _part(left, 0, corner.t_left), _part(right, corner.t_right, 1)


def _split_at_crown(curves: list[_ArcOrLine]) -> list[_ArcOrLine]:
    """Split each arc where it is parallel to the chord, since a crown must lie on a junction."""
    chord = curves[-1].at(_ENDS)[0][1] - curves[0].at(_ENDS)[0][0]
    crown_angle = bearing(chord) + np.pi / 2
    found: list[_ArcOrLine] = []
    for curve in curves:
        t = 0.0
        if isinstance(curve, Arc):
            t = float((curve.first - crown_angle) % (2 * np.pi) / (curve.first - curve.last))
        if 1e-7 < t < 1 - 1e-7:
            found += [_part(curve, 0, t), _part(curve, t, 1)]
        else:
            found.append(curve)
    return found
