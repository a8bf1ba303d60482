"""The one point of a survey that is wrong, where all the others agree."""

from collections.abc import Sequence

import numpy as np

from geometry.plane import Array, norm
from geometry.survey.corners import Cornered, bends, off_curve, sought

_SLIGHT = 5e-4
"""The share of the arch's size by which a point may be off without being called wrong."""
_REACH = 200
"""How many points on either side have a say in it."""


def stray(points: Array, corners: Sequence[int], search: bool) -> tuple[int, float] | None:
    """Its index, and its distance from the curve through the others. With `search` there may be further `corners`."""
    if len(points) < 9:
        return None
    size, steps = float(np.ptp(points, axis=0).max()), norm(np.diff(points, axis=0))
    bend = np.pad(bends(points), 1, "reflect")
    # A point that is off by this much bends the curve one way, and its neighbours the other.
    offsets = np.abs(bend[1:-1] - (bend[:-2] + bend[2:]) / 2) * steps[:-1] * steps[1:] / 3
    least = max(_SLIGHT * size / 2, 4 * np.median(offsets) * (len(points) > 20))
    suspects = [
        int(i) + 1 for i in np.argsort(-offsets)[:3] if offsets[i] > least and i + 1 not in corners
    ]
    found = [
        (*_left_out(points, i, corners, search, size), i) for i in suspects if _is_spike(bend, i)
    ]
    if not found:
        return None
    doubt, miss, index = min(found)
    return (index, miss) if miss > max(doubt, _SLIGHT * size) else None


def stray_end(points: Array) -> tuple[int, float] | None:
    """An end point that leaves the steady course of those before it, and about how far. The arch itself may do that."""
    size, found = float(np.ptp(points, axis=0).max()), []
    for end, inwards in ((0, points), (len(points) - 1, points[::-1])) if len(points) >= 9 else ():
        bend, steps = bends(inwards[:13]), norm(np.diff(inwards[:13], axis=0))
        # How far each point lies from where the curvature of the next ones, carried on, would put it.
        offsets = np.abs(np.diff(bend, 2)) * (steps[:-1] * (steps[:-1] + steps[1:]) / 2)[:-2]
        if offsets[0] > max(
            8 * _SLIGHT * size, 5 * np.sqrt(np.mean(offsets[1:] ** 2)), 4 * offsets[1]
        ):
            found.append((end, float(offsets[0])))
    return max(found, key=lambda each: each[1], default=None)


def _is_spike(bend: Array, i: int) -> bool:
    """Whether the neighbours bend the other way from point `i`, as they do not at a corner or a tight crown."""
    sides = np.array([way for way in (-1, 1) if 1 <= i + 2 * way <= len(bend) - 2])
    usual = bend[i + 2 * sides]
    excess = bend[i] - usual.mean()
    return bool(((bend[i + sides] - usual) * excess < -0.15 * excess**2).all())


def _left_out(
    points: Array, i: int, corners: Sequence[int], search: bool, size: float
) -> tuple[float, float]:
    """How far a point may lie from the curve through the others by chance, and how far point `i` does."""
    first, last = max(i - _REACH, 0), min(i + _REACH, len(points) - 1)
    rest = np.delete(points[first : last + 1], i - first, axis=0)
    known = [corner - first - (corner > i) for corner in corners if first < corner < last]
    parts = Cornered.of(rest, known, sought(rest, known, size) if search else (), size).best(size)
    spare = len(rest) - sum(part.terms - 1 for part in parts) - 1
    if spare < 2:
        return np.inf, 0.0
    scatter = np.sqrt(sum((part.misses**2).sum() for part in parts) / spare)
    t = np.linspace(0, 1, 101)
    miss = min(
        off_curve(part.spline, points[i], t[norm(part.spline.at(t)[0] - points[i]).argmin()])
        for part in parts
    )
    return float(
        max((6 + 60 / spare**2) * scatter, 3 * max(part.misses.max() for part in parts))
    ), miss
