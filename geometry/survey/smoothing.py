"""From surveyed points to a curve that is smooth between its corners."""

from collections.abc import Sequence

import numpy as np

from geometry.plane import Array, cross, meet, norm, unit
from geometry.spline import Spline
from geometry.survey.corners import Stretches, find_corners
from geometry.survey.fitted_curve import ROUNDING, FittedCurve
from geometry.survey.least_squares import Fit
from geometry.survey.spline_choice import Scatter, choose_fit


def smooth(
    rows: Array,
    tolerance: float | None,
    corners: Sequence[int] = (),
    near: Sequence[int] | None = None,
) -> FittedCurve:
    """Fit a curve to `rows` of x, y and optionally a depth, from left to right.

    With a `tolerance` it is the simplest curve that misses no point by more, and Scatter is raised
    if there is none. Without one, it passes through the points unless they show noise.

    It has a corner at each point that `corners` indexes, and at or next to each in `near`. If
    `near` is None, such corners are searched for.
    """
    size = float(np.ptp(rows[:, :2], axis=0).max())
    if near is None:
        near = find_corners(rows, corners, size)
    stretches = Stretches.of(rows, corners, near, size)
    fitted = []
    for start, part in zip(stretches.stops, stretches.parts, strict=False):
        try:
            fitted.append(choose_fit(part, tolerance, size))
        except Scatter as error:
            index = start + error.index
            inserted_before = sum(added < index for added in stretches.added)
            raise Scatter(index - inserted_before, error.miss) from None
    junctions = stretches.rows[stretches.stops, :2]
    splines = joined([fit.spline for fit in fitted], junctions, ROUNDING * size)
    final = [
        Fit(spline, fit.rows, spline.nearest(fit.rows[:, :2], fit.t))
        for spline, fit in zip(splines, fitted, strict=True)
    ]
    residuals = np.concatenate([final[0].residuals[:1], *(fit.residuals[1:] for fit in final)])
    return FittedCurve(splines, rows[:, :2], np.delete(residuals, stretches.added))


def joined(splines: Sequence[Spline], junctions: Array, tolerance: float) -> tuple[Spline, ...]:
    """`splines` with their ends moved so that they meet.

    `junctions` holds the expected start, corners and end. An end within `tolerance` of its junction
    moves onto it. Other corners are placed where the tangents cross.
    """
    found = list(splines)
    for end in (0, -1):
        if norm(found[end].ends[end] - junctions[end]) <= tolerance:
            found[end] = found[end].with_end(end, junctions[end])
    for i, corner in enumerate(junctions[1:-1]):
        (p,), (along_p,), _ = found[i].at(np.ones(1))
        (q,), (along_q,), _ = found[i + 1].at(np.zeros(1))
        if max(norm(p - corner), norm(q - corner)) > tolerance:
            sharp = abs(cross(unit(along_p), unit(along_q))) > 0.03
            corner = meet(p, along_p, q, along_q) if sharp else (p + q) / 2
        found[i] = found[i].with_end(-1, corner)
        found[i + 1] = found[i + 1].with_end(0, corner)
    return tuple(found)
