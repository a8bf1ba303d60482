"""Finding an outlier: the one wrong point of a survey in which all the others agree."""

from collections.abc import Sequence

import numpy as np

from geometry.plane import Array, norm
from geometry.survey.corners import Stretches, curvatures, distance_from, find_corners

_NEGLIGIBLE = 5e-4
"""The fraction of the arch's size by which a point may be off without being an outlier."""
_NEIGHBOURS = 200
"""A suspect is judged against this many points on either side."""


def find_outlier(points: Array, corners: Sequence[int], search: bool) -> tuple[int, float] | None:
    """The index of the outlier and its distance from the curve through the other points, if any.

    `corners` indexes the known corners. With `search` there may be further ones.
    """
    if len(points) < 9:
        return None
    size = float(np.ptp(points, axis=0).max())
    steps = norm(np.diff(points, axis=0))
    curvature = np.pad(curvatures(points), 1, "reflect")
    # A point that is off by `offsets` bends the curve one way there, and the other way beside it.
    spikes = np.abs(curvature[1:-1] - (curvature[:-2] + curvature[2:]) / 2)
    offsets = spikes * steps[:-1] * steps[1:] / 3
    threshold = _NEGLIGIBLE * size / 2
    if len(points) > 20:
        threshold = max(threshold, 4 * np.median(offsets))
    suspects = [int(i) + 1 for i in np.argsort(-offsets)[:3] if offsets[i] > threshold]
    trials = [
        (*_leave_one_out(points, i, corners, search, size), i)
        for i in suspects
        if i not in corners and _is_spike(curvature, i)
    ]
    if not trials:
        return None
    # The outlier is the suspect without which the others fit best.
    by_chance, distance, index = min(trials)
    return (index, distance) if distance > max(by_chance, _NEGLIGIBLE * size) else None


def outlier_at_end(points: Array) -> tuple[int, float] | None:
    """The index of an end point that departs from the trend of its neighbours, and about how far.

    It need not be wrong: the arch itself may have that shape.
    """
    if len(points) < 9:
        return None
    size = float(np.ptp(points, axis=0).max())
    found = []
    for end, inwards in ((0, points[:13]), (len(points) - 1, points[::-1][:13])):
        steps = norm(np.diff(inwards, axis=0))
        # How far each point lies from where the curvature of the next ones, extrapolated, puts it.
        offset_per_curvature = steps[:-1] * (steps[:-1] + steps[1:]) / 2
        offsets = np.abs(np.diff(curvatures(inwards), 2)) * offset_per_curvature[:-2]
        rms_of_others = np.sqrt(np.mean(offsets[1:] ** 2))
        if offsets[0] > max(8 * _NEGLIGIBLE * size, 5 * rms_of_others, 4 * offsets[1]):
            found.append((end, float(offsets[0])))
    return max(found, key=lambda each: each[1], default=None)


def _is_spike(curvature: Array, i: int) -> bool:
    """Whether the neighbours of point `i` bend against it, unlike at a corner or a tight crown."""
    sides = np.array([side for side in (-1, 1) if 1 <= i + 2 * side <= len(curvature) - 2])
    usual = curvature[i + 2 * sides]
    excess = curvature[i] - usual.mean()
    return bool(((curvature[i + sides] - usual) * excess < -0.15 * excess**2).all())


def _leave_one_out(
    points: Array, i: int, corners: Sequence[int], search: bool, size: float
) -> tuple[float, float]:
    """How far a point may lie by chance from the curve fitted without `i`, and how far `i` does."""
    first = max(i - _NEIGHBOURS, 0)
    last = min(i + _NEIGHBOURS, len(points) - 1)
    rest = np.delete(points[first : last + 1], i - first, axis=0)
    known = [corner - first - (corner > i) for corner in corners if first < corner < last]
    further = find_corners(rest, known, size) if search else []
    parts = Stretches.of(rest, known, further, size).best_fits(size)
    degrees_of_freedom = len(rest) - sum(part.terms - 1 for part in parts) - 1
    if degrees_of_freedom < 2:
        return np.inf, 0.0
    deviation = np.sqrt(sum((part.errors**2).sum() for part in parts) / degrees_of_freedom)
    max_error = max(part.errors.max() for part in parts)
    by_chance = max((6 + 60 / degrees_of_freedom**2) * deviation, 3 * max_error)
    t = np.linspace(0, 1, 101)
    distances = []
    for part in parts:
        nearest = norm(part.spline.at(t)[0] - points[i]).argmin()
        distances.append(distance_from(part.spline, points[i], t[nearest]))
    return float(by_chance), min(distances)
