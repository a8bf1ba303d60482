"""The axis and the depth of a ring of which both faces were surveyed, or one alone."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
import shapely

from geometry.errors import ShapeError
from geometry.plane import Array, cross, dot, norm, turned, unit
from geometry.spline import Spline
from geometry.survey.smoothing import joined, smooth
from geometry.survey.spline_choice import EXACT

_T = np.linspace(0, 1, 241)


def outline(splines: Sequence[Spline]) -> Array:
    return np.vstack([splines[0].ends[:1], *(spline.at(_T[1:])[0] for spline in splines)])


def between(inner: Sequence[Spline], outer: Sequence[Spline]) -> tuple[Spline, ...]:
    """The curve that halves every section of the ring, with the length of that section as its depth."""
    lines = [shapely.LineString(outline(face)) for face in (inner, outer)]
    if lines[0].intersects(lines[1]):
        x, y = shapely.get_coordinates(lines[0].intersection(lines[1]))[0]
        raise ShapeError(
            "file", f"the two faces meet at ({x:.10g}, {y:.10g}). Check the points there"
        )
    usual = float(np.median(shapely.distance(lines[1], shapely.points(outline(inner)))))
    for end, side in ((0, "left"), (-1, "right")):
        ends = np.array([inner[end].ends[end], outer[end].ends[end]])
        across = max(
            min(
                line.distance(shapely.Point(at)) for line, at in zip(lines, ends[::-1], strict=True)
            ),
            usual,
        )
        if (gap := float(norm(ends[1] - ends[0]))) > 3 * across:
            raise ShapeError(
                "file",
                f"on the {side} the faces end {gap:.4g} apart, where the ring is about {across:.4g} deep. End both "
                'at the springing joint, or give the intrados alone with measured = "intrados" and a depth',
            )
    inner, outer = _matched(inner, outer), _matched(outer, inner)
    if len(inner) != len(outer):
        raise ShapeError(
            "corners",
            "the corners of the two faces do not pair off. Give the x of each, or [] for none",
        )
    return _fitted([_halfway(*pair) for pair in zip(inner, outer, strict=True)])


def _matched(face: Sequence[Spline], other: Sequence[Spline]) -> list[Spline]:
    """`face`, parted opposite each corner of the `other` for which it has none of its own."""
    found = list(face)
    for corner in (spline.ends[0] for spline in other[1:]):
        gaps = np.array([norm(spline.at(_T[1:-1])[0] - corner) for spline in found])
        if all(norm(spline.ends[0] - corner) > 3 * gaps.min() for spline in found[1:]):
            i, j = divmod(int(gaps.argmin()), gaps.shape[1])
            found[i : i + 1] = found[i].parted(
                float(found[i].nearest(corner[None], _T[[j + 1]], 12)[0])
            )
    return found


def _by_length(spline: Spline) -> Array:
    lengths = np.append(0.0, np.cumsum(norm(np.diff(spline.at(_T)[0], axis=0))))
    return np.interp(_T, lengths / lengths[-1], _T)


def _halfway(inner: Spline, outer: Spline) -> Array:
    """Each section stands square to the mean direction of the faces, in which the longer one counts for more."""
    t = [_by_length(inner), _by_length(outer)]
    start = (inner.at(t[0])[0] + outer.at(t[1])[0]) / 2
    for _ in range(30):
        (p, along_p, bend_p), (q, along_q, bend_q) = inner.at(t[0]), outer.at(t[1])
        half = norm(q - p) / 2
        along = unit(
            _for_axis_length(along_p, bend_p, half) + _for_axis_length(along_q, bend_q, -half)
        )
        t[0] = t[0] + 0.7 * dot(start - p, along) / dot(along_p, along)
        t[1] = t[1] + 0.7 * dot(start - q, along) / dot(along_q, along)
    return np.c_[(p + q) / 2, cross(along, q - p)]


def _for_axis_length(along: Array, bend: Array, offset: Array) -> Array:
    """How a face advances for a unit length of the axis that lies `offset` outside it."""
    curvature = -cross(along, bend) / norm(along) ** 3
    return unit(along) / np.clip(1 + curvature * offset, 0.5, 2.0)[:, None]


def around(
    face: Sequence[Spline], depth: Callable[[int, Array], Array], side: int
) -> tuple[Spline, ...]:
    """The curve half the `depth` outside a face, or inside if `side` is −1.

    `depth` takes the number of a spline, and places on it.
    """

    def beside(i: int, t: Array) -> Array:
        point, along, _ = face[i].at(t)
        deep = depth(i, np.clip(t, 0, 1))
        return np.c_[point + side * deep[:, None] / 2 * turned(unit(along)), deep]

    stops = np.tile([0.0, 1.0], (len(face), 1))
    for pair in pairwise(range(len(face))):
        # Both branches are carried on past the corner, to where they cross.
        reach = [2 * depth(i, _T).max() / norm(face[i].at(_T)[1]).min() for i in pair]
        t = [1 + reach[0] * (2 * _T - 1), reach[1] * (2 * _T - 1)]
        lines = [
            shapely.LineString(beside(i, each)[:, :2]) for i, each in zip(pair, t, strict=True)
        ]
        for crossing in shapely.get_coordinates(lines[0].intersection(lines[1]))[:1]:
            for i, end, each, line in zip(pair, (1, 0), t, lines, strict=True):
                lengths = np.append(
                    0.0, np.cumsum(norm(np.diff(shapely.get_coordinates(line), axis=0)))
                )
                stops[i, end] = np.interp(line.project(shapely.Point(crossing)), lengths, each)
    return _fitted([beside(i, start + (end - start) * _T) for i, (start, end) in enumerate(stops)])


def _fitted(stretches: Sequence[Array]) -> tuple[Spline, ...]:
    size = float(np.ptp(np.vstack(stretches)[:, :2], axis=0).max())
    if not all(np.isfinite(rows).all() and rows[:, 2].min() > 0 for rows in stretches):
        raise ShapeError(
            "file", "no ring lies between these curves. Check that they are its two faces"
        )
    splines = [smooth(rows, None, near=()).splines[0] for rows in stretches]
    corners = [(before[-1, :2] + after[0, :2]) / 2 for before, after in pairwise(stretches)]
    return joined(
        splines, np.array([stretches[0][0, :2], *corners, stretches[-1][-1, :2]]), EXACT * size
    )
