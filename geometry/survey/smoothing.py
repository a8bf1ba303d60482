"""From surveyed points to a curve that is smooth between its corners."""

from collections.abc import Sequence

import numpy as np

from geometry.plane import Array, cross, meet, norm, unit
from geometry.spline import Spline
from geometry.survey.corners import Cornered, sought
from geometry.survey.fitted_curve import FittedCurve
from geometry.survey.least_squares import Fit
from geometry.survey.spline_choice import ROUNDING, Scatter, chosen


def smooth(
    rows: Array,
    tolerance: float | None,
    corners: Sequence[int] = (),
    near: Sequence[int] | None = None,
) -> FittedCurve:
    """`rows` holds x, y and perhaps a depth, from left to right. Raises Scatter.

    With a `tolerance` it is the simplest curve that misses no point by more. Without, it goes through the points
    unless they show noise. It kinks at the points that `corners` indexes, and at or beside those in `near`;
    None leaves the latter to be found.
    """
    size = float(np.ptp(rows[:, :2], axis=0).max())
    cornered = Cornered.of(
        rows, corners, sought(rows, corners, size) if near is None else near, size
    )
    fitted = []
    for start, stretch in zip(cornered.stops, cornered.stretches, strict=False):
        try:
            fitted.append(chosen(stretch, tolerance, size))
        except Scatter as error:
            index = start + error.index
            raise Scatter(
                index - sum(added < index for added in cornered.added), error.miss
            ) from None
    splines = joined(
        [fit.spline for fit in fitted], cornered.rows[cornered.stops, :2], ROUNDING * size
    )
    final = [
        Fit(spline, fit.rows, spline.nearest(fit.rows[:, :2], fit.t))
        for spline, fit in zip(splines, fitted, strict=True)
    ]
    residuals = np.concatenate([final[0].residuals[:1], *(fit.residuals[1:] for fit in final)])
    return FittedCurve(splines, rows[:, :2], np.delete(residuals, cornered.added))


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
