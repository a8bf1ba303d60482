"""An axis of true arcs and lines, for a drawing that was struck from centres."""

from dataclasses import replace
from itertools import islice, pairwise

import numpy as np
import shapely

from geometry.axis import Axis
from geometry.curves import Arc, Straight, towards_crossing
from geometry.plane import Array, cross, dot, norm, turned, unit, vec

_Stroke = Arc | Straight
_ENDS = np.array([0.0, 1.0])


def centre_through(start: Array, middle: Array, end: Array) -> Array:
    a, b = start - middle, end - middle
    return middle + turned(dot(b, b) * a - dot(a, a) * b) / (2 * cross(a, b))


def struck(strokes: Array, offset: float, smoothed: Axis) -> Axis | None:
    """The axis `offset` outside some arcs and lines, if that is the `smoothed` one but for the error of its splines.

    `strokes` holds the start, a middle point and the end of each, from left to right.
    """
    found = [_beside(stroke, offset) for stroke in strokes]
    curves = [curve for curve in found if curve]
    if len(curves) < len(found):
        return None
    for i, j in pairwise(range(len(curves))):
        if not (met := _met(curves[i], curves[j], smoothed.lever)):
            return None
        curves[i], curves[j] = met
    axis = Axis(tuple(_parted_at_crown(curves)))
    return axis if _agree(axis, smoothed, 3e-4) else None


def struck_between(inner: Array, outer: Array, smoothed: Axis) -> tuple[Axis, float] | None:
    """The axis and the depth between the strokes of two faces, if those are struck from the same centres."""
    arcs = [
        [arc for stroke in face if isinstance(arc := _beside(stroke, 0.0), Arc)]
        for face in (inner, outer)
    ]
    if not all(arcs):
        return None
    depth = float(arcs[1][0].radii[0] - arcs[0][0].radii[0])
    axis, other = struck(inner, depth / 2, smoothed), struck(outer, -depth / 2, smoothed)
    return (axis, depth) if axis and other and _agree(axis, other, 1e-6) else None


def _agree(one: Axis, other: Axis, share: float) -> bool:
    a, b = (
        shapely.LineString(each.at(np.linspace(0, each.length, 1000)).point)
        for each in (one, other)
    )
    return bool(shapely.hausdorff_distance(a, b) < share * one.length)


def _beside(stroke: Array, offset: float) -> _Stroke | None:
    """None for an arc that bends against the arch, or is too tight for the offset."""
    start, middle, end = stroke
    bend = float(cross(unit(end - middle), unit(middle - start)))
    if abs(bend) < 1e-9:
        shift = offset * turned(unit(end - start))
        return Straight(start + shift, end + shift)
    centre = centre_through(start, middle, end)
    first, last = (float(np.arctan2(*(point - centre)[::-1])) for point in (start, end))
    radius = float(norm(start - centre)) + offset
    return (
        Arc(centre, vec(radius, radius), first, first - (first - last) % (2 * np.pi))
        if min(bend, radius) > 0
        else None
    )


def _part(curve: _Stroke, start: float, end: float) -> _Stroke:
    if isinstance(curve, Straight):
        return Straight(*curve.at(np.array([start, end]))[0])
    sweep = curve.last - curve.first
    return replace(curve, first=curve.first + start * sweep, last=curve.first + end * sweep)


def _met(left: _Stroke, right: _Stroke, size: float) -> tuple[_Stroke, _Stroke] | None:
    """Both, carried on or cut back to where they cross. None unless they are tangent or make a clear corner."""
    for s, t, p, q, kink in islice(towards_crossing(left, right), 8):
        if norm(q - p) < 1e-11 * size and not 1e-9 < kink < 2e-3:
            return (_part(left, 0, s[0]), _part(right, t[0], 1)) if s[0] > 0 and t[0] < 1 else None
        if kink < 2e-3:
            break
    return None


def _parted_at_crown(curves: list[_Stroke]) -> list[_Stroke]:
    """Each arc is parted where it runs parallel to the chord."""
    across, up = curves[-1].at(_ENDS)[0][1] - curves[0].at(_ENDS)[0][0]
    top, found = np.arctan2(up, across) + np.pi / 2, list[_Stroke]()
    for curve in curves:
        t = (
            float((curve.first - top) % (2 * np.pi) / (curve.first - curve.last))
            if isinstance(curve, Arc)
            else 0.0
        )
        found += [_part(curve, 0, t), _part(curve, t, 1)] if 1e-7 < t < 1 - 1e-7 else [curve]
    return found
