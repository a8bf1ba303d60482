"""From surveyed points to a curve that is smooth between its corners, and follows the arch but not the noise."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from geometry.course import Course
from geometry.least_squares import DEGREE, Fit, fits, through, turns
from geometry.plane import Array, cross, meet, norm, unit
from geometry.spline import Spline

EXACT, ROUNDING = 2e-7, 5e-5
"""Shares of the arch's size: a miss too small to matter, and one that the rounding of a table explains."""


class Scatter(ValueError):
    """No fair curve comes within the tolerance. The fairest misses the point `index` by `miss`."""

    def __init__(self, index: int, miss: float) -> None:
        super().__init__(index, miss)
        self.index, self.miss = index, miss


def smooth(rows: Array, tolerance: float | None, corners: Sequence[int] | None = None) -> Course:
    """`rows` holds x, y and perhaps a depth, from left to right. Raises Scatter.

    With a `tolerance` it is the simplest curve that misses no point by more. Without, it goes through the points
    unless they show noise. `corners` indexes those at which it kinks; None leaves them to be found.
    """
    size = float(np.ptp(rows[:, :2], axis=0).max())
    stops = [0, *sorted({*(_corners(rows, size) if corners is None else corners)} - {0, len(rows) - 1}), len(rows) - 1]
    chosen = []
    for start, end in pairwise(stops):
        try:
            chosen.append(_chosen(rows[start : end + 1], tolerance, size))
        except Scatter as error:
            raise Scatter(start + error.index, error.miss) from None
    splines = joined([fit.spline for fit in chosen], rows[stops, :2], ROUNDING * size)
    final = [
        Fit(spline, fit.rows, spline.nearest(fit.rows[:, :2], fit.t))
        for spline, fit in zip(splines, chosen, strict=True)
    ]
    residuals = np.concatenate([final[0].residuals[:1], *(fit.residuals[1:] for fit in final)])
    return Course(splines, rows[:, :2], residuals)


def joined(splines: Sequence[Spline], near: Array, slight: float) -> tuple[Spline, ...]:
    """The splines end to end. They take the points `near` their ends where they miss them by no more than `slight`."""
    found = list(splines)
    for end in (0, -1):
        if norm(found[end].ends[end] - near[end]) <= slight:
            found[end] = found[end].ending(end, near[end])
    for i, corner in enumerate(near[1:-1]):
        (p,), (along_p,), _ = found[i].at(np.ones(1))
        (q,), (along_q,), _ = found[i + 1].at(np.zeros(1))
        if max(norm(p - corner), norm(q - corner)) > slight:
            sharp = abs(cross(unit(along_p), unit(along_q))) > 0.03
            corner = meet(p, along_p, q, along_q) if sharp else (p + q) / 2
        found[i], found[i + 1] = found[i].ending(-1, corner), found[i + 1].ending(0, corner)
    return tuple(found)


def _tried(rows: Array, size: float, tolerance: float | None = None) -> tuple[list[Fit], Fit]:
    """The fits up to where more freedom stops paying, or on to the `tolerance`; and the best of them."""
    tried: list[Fit] = []
    costs: list[float] = []
    for fit in fits(rows):
        tried.append(fit)
        costs.append(fit.cost(EXACT * size / 10))
        miss, best = fit.misses.max(), int(np.argmin(costs))
        if miss <= EXACT * size:
            return tried, fit
        past = len(tried) > DEGREE and len(tried) - best > 3
        if (
            (past or not _is_fair(fit, tried[best]))
            if tolerance is None
            else len(tried) >= DEGREE and miss <= tolerance
        ):
            break
    return tried, tried[best]


def _is_fair(fit: Fit, best: Fit) -> bool:
    return fit.turning <= 1.15 * best.turning + 0.1


def _chosen(rows: Array, tolerance: float | None, size: float) -> Fit:
    tried, best = _tried(rows, size, tolerance)
    exact = through(rows)
    exact = exact if exact and (len(rows) < 9 or _is_fair(exact, best)) else None
    if tolerance is None:
        # Where the last fit was still the best, the points hold more shape and no noise has shown.
        is_enough = best.misses.max() <= (EXACT if best is tried[-1] else ROUNDING) * size
        return best if is_enough or exact is None else exact
    # A lower degree than the points bear out would use up the tolerance for nothing.
    for fit in tried[min(tried.index(best), DEGREE - 1) :]:
        if fit.misses.max() <= max(tolerance, EXACT * size) and _is_fair(fit, best):
            return fit
    if exact:
        return exact
    worst = int(best.misses.argmax())
    raise Scatter(worst, float(best.misses[worst]))


def _corners(rows: Array, size: float) -> list[int]:
    """Where the points turn far more than on either side; or the apex, if two halves fit better than one curve."""
    points = rows[:, :2]
    if len(points) < 5:
        return []
    steps = np.diff(points, axis=0)
    turn, length = np.abs(turns(steps)), norm(steps)
    bend = np.pad(turn / (length[1:] + length[:-1]), 1, "edge")
    kinks = (1 + np.flatnonzero((turn > 0.15) & (bend[1:-1] > 2.5 * np.maximum(bend[:-2], bend[2:])))).tolist()
    if len(points) < 16:
        return kinks
    apex = int(np.argmax(cross(points[-1] - points[0], points - points[0])))

    def cost(corners: list[int]) -> float:
        parts = [_tried(rows[a : b + 1], size)[1] for a, b in pairwise([0, *corners, len(rows) - 1])]
        along = np.array([part.spline.at(np.array([0.0, 1.0]))[1] for part in parts]).reshape(-1, 2)
        if (np.abs(turns(along)[1::2]) < 0.1).any():
            return np.inf
        scatter = sum((part.misses**2).sum() for part in parts) / len(rows) + (EXACT * size) ** 2
        return float(len(rows) * np.log(scatter) + 2 * np.log(len(rows)) * sum(part.terms for part in parts))

    offers = {(), *([tuple(kinks)] if len(kinks) <= 12 else []), *([(apex,)] if 3 < apex < len(rows) - 4 else [])}
    return list(min(sorted(offers), key=lambda corners: cost(list(corners))))
