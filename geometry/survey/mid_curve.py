"""The axis and the depth of a ring of which both faces were surveyed, or one alone."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
import shapely

from geometry.errors import ShapeError
from geometry.plane import Array, cross, distances_along, dot, norm, turned, unit
from geometry.spline import Spline
from geometry.survey.smoothing import joined, smooth
from geometry.survey.spline_choice import EXACT

_T = np.linspace(0, 1, 241)


def _polyline(splines: Sequence[Spline]) -> Array:
    return np.vstack([splines[0].ends[:1], *(spline.at(_T[1:])[0] for spline in splines)])


def between(inner: Sequence[Spline], outer: Sequence[Spline]) -> tuple[Spline, ...]:
    """The axis between two faces. It bisects every section, whose length is its depth.

    Raises ShapeError if the faces do not enclose a ring.
    """
    _check_faces(inner, outer)
    inner, outer = _split_to_match(inner, outer), _split_to_match(outer, inner)
    if len(inner) != len(outer):
        raise ShapeError(
            "corners",
            "the corners of the two faces do not match. Give the x of each, or [] for none",
        )
    return _fit_axis([_halfway(*pair) for pair in zip(inner, outer, strict=True)])


def _check_faces(inner: Sequence[Spline], outer: Sequence[Spline]) -> None:
    """Raise ShapeError if the faces meet, or if one ends far from the other."""
    inner_line = shapely.LineString(_polyline(inner))
    outer_line = shapely.LineString(_polyline(outer))
    if inner_line.intersects(outer_line):
        x, y = shapely.get_coordinates(inner_line.intersection(outer_line))[0]
        raise ShapeError(
            "file", f"the two faces meet at ({x:.10g}, {y:.10g}). Check the points there"
        )
    median_depth = float(np.median(shapely.distance(outer_line, shapely.points(_polyline(inner)))))
    for end, side in ((0, "left"), (-1, "right")):
        inner_end, outer_end = inner[end].ends[end], outer[end].ends[end]
        depth_at_end = min(
            inner_line.distance(shapely.Point(outer_end)),
            outer_line.distance(shapely.Point(inner_end)),
        )
        depth = max(depth_at_end, median_depth)
        gap = float(norm(outer_end - inner_end))
        if gap > 3 * depth:
            raise ShapeError(
                "file",
                f"on the {side} the faces end {gap:.4g} apart, where the ring is about "
                f"{depth:.4g} deep. End both at the springing joint, or give the intrados alone "
                'with measured = "intrados" and a depth',
            )


def _split_to_match(face: Sequence[Spline], other: Sequence[Spline]) -> list[Spline]:
    """`face`, split opposite each corner of the `other` face for which it has none of its own."""
    found = list(face)
    for corner in (spline.ends[0] for spline in other[1:]):
        gaps = np.array([norm(spline.at(_T[1:-1])[0] - corner) for spline in found])
        if all(norm(spline.ends[0] - corner) > 3 * gaps.min() for spline in found[1:]):
            i, j = divmod(int(gaps.argmin()), gaps.shape[1])
            t = found[i].nearest(corner[None], _T[[j + 1]], steps=12)
            found[i : i + 1] = found[i].split(float(t[0]))
    return found


def _equally_spaced(spline: Spline) -> Array:
    """t at equal steps of length along `spline`."""
    lengths = distances_along(spline.at(_T)[0])
    return np.interp(_T, lengths / lengths[-1], _T)


def _halfway(inner: Spline, outer: Spline) -> Array:
    """Rows of x, y and depth along the axis between two smooth faces.

    Each section is perpendicular to the mean direction of the faces, weighted by their lengths.
    """
    t_inner, t_outer = _equally_spaced(inner), _equally_spaced(outer)
    start = (inner.at(t_inner)[0] + outer.at(t_outer)[0]) / 2
    for _ in range(30):
        p, along_p, bend_p = inner.at(t_inner)
        q, along_q, bend_q = outer.at(t_outer)
        half = norm(q - p) / 2
        along = unit(_advance(along_p, bend_p, half) + _advance(along_q, bend_q, -half))
        t_inner = t_inner + 0.7 * dot(start - p, along) / dot(along_p, along)
        t_outer = t_outer + 0.7 * dot(start - q, along) / dot(along_q, along)
    return np.c_[(p + q) / 2, cross(along, q - p)]


def _advance(along: Array, bend: Array, offset: Array) -> Array:
    """The vector by which a face advances for a unit length of the axis `offset` outside it.

    `along` and `bend` are the first and second derivatives of the face.
    """
    curvature = -cross(along, bend) / norm(along) ** 3
    return unit(along) / np.clip(1 + curvature * offset, 0.5, 2.0)[:, None]


def around(
    face: Sequence[Spline], depth: Callable[[int, Array], Array], side: int
) -> tuple[Spline, ...]:
    """The axis half the `depth` outside a face if `side` is 1, or inside it if `side` is −1.

    `depth` takes the index of a spline of the face, and values of t on it.
    """

    def offset_rows(i: int, t: Array) -> Array:
        point, along, _ = face[i].at(t)
        depths = depth(i, np.clip(t, 0, 1))
        return np.c_[point + side * depths[:, None] / 2 * turned(unit(along)), depths]

    def around_end(i: int, end: int) -> tuple[Array, shapely.LineString]:
        """t and the offset curve, for two depths or more on either side of t = `end`."""
        reach = 2 * depth(i, _T).max() / norm(face[i].at(_T)[1]).min()
        t = end + reach * (2 * _T - 1)
        return t, shapely.LineString(offset_rows(i, t)[:, :2])

    starts, ends = np.zeros(len(face)), np.ones(len(face))
    for left, right in pairwise(range(len(face))):
        # At a corner both offset curves are extended or cut back to where they cross.
        t_left, left_line = around_end(left, 1)
        t_right, right_line = around_end(right, 0)
        crossings = shapely.get_coordinates(left_line.intersection(right_line))
        if len(crossings):
            ends[left] = _parameter_at(crossings[0], left_line, t_left)
            starts[right] = _parameter_at(crossings[0], right_line, t_right)
    ranges = enumerate(zip(starts, ends, strict=True))
    return _fit_axis([offset_rows(i, start + (end - start) * _T) for i, (start, end) in ranges])


def _parameter_at(point: Array, line: shapely.LineString, t: Array) -> float:
    """The parameter at a `point` of a polyline whose vertices have the parameters `t`."""
    lengths = distances_along(shapely.get_coordinates(line))
    return float(np.interp(line.project(shapely.Point(point)), lengths, t))


def _fit_axis(stretches: Sequence[Array]) -> tuple[Spline, ...]:
    """Joined splines through the rows of x, y and depth of each stretch."""
    size = float(np.ptp(np.vstack(stretches)[:, :2], axis=0).max())
    if not all(np.isfinite(rows).all() and rows[:, 2].min() > 0 for rows in stretches):
        raise ShapeError(
            "file", "no ring lies between these curves. Check that they are its two faces"
        )
    splines = [smooth(rows, None, near=()).splines[0] for rows in stretches]
    corners = [(before[-1, :2] + after[0, :2]) / 2 for before, after in pairwise(stretches)]
    junctions = np.array([stretches[0][0, :2], *corners, stretches[-1][-1, :2]])
    return joined(splines, junctions, EXACT * size)
