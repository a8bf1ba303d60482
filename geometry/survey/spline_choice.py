"""Choosing the spline that follows the arch through a stretch of points, but not their noise."""

import numpy as np

from geometry.plane import Array
from geometry.survey.fitted_curve import ROUNDING
from geometry.survey.least_squares import DEGREE, Fit, fits, interpolating_fit

EXACT = 2e-7
"""An error too small to matter, as a fraction of the arch's size."""


class Scatter(ValueError):
    """No smooth curve is within the tolerance. The best misses the point `index` by `miss`."""

    def __init__(self, index: int, miss: float) -> None:
        super().__init__(index, miss)
        self.index = index
        self.miss = miss


def candidate_fits(
    rows: Array, size: float, tolerance: float | None = None
) -> tuple[list[Fit], Fit]:
    """Fits with more and more terms, and the best of them by Schwarz's criterion.

    They go on until the `tolerance` is met or, without one, until more terms stop helping.
    """
    found: list[Fit] = []
    costs: list[float] = []
    for fit in fits(rows):
        found.append(fit)
        costs.append(fit.cost(EXACT * size / 10))
        best = int(np.argmin(costs))
        max_error = fit.errors.max()
        if max_error <= EXACT * size:
            return found, fit
        if tolerance is None:
            is_past_best = len(found) > DEGREE and len(found) - best > 3
            if is_past_best or not _is_smooth(fit, found[best]):
                break
        elif len(found) >= DEGREE and max_error <= tolerance:
            break
    return found, found[best]


def _is_smooth(fit: Fit, best: Fit) -> bool:
    """Whether `fit` turns little more than the `best` one, and so does not follow noise."""
    return fit.turning <= 1.15 * best.turning + 0.1


def choose_fit(rows: Array, tolerance: float | None, size: float) -> Fit:
    """The fit to use for one stretch. Raises Scatter if no smooth one is within `tolerance`."""
    found, best = candidate_fits(rows, size, tolerance)
    exact = interpolating_fit(rows)
    if exact and len(rows) >= 9 and not _is_smooth(exact, best):
        exact = None
    if tolerance is None:
        # If the last fit was still the best, no noise has shown, and the points hold more detail.
        allowed = EXACT if best is found[-1] else ROUNDING
        return best if best.errors.max() <= allowed * size or exact is None else exact
    # A lower degree than the points support would use up the tolerance for nothing.
    first = min(found.index(best), DEGREE - 1)
    for fit in found[first:]:
        if fit.errors.max() <= max(tolerance, EXACT * size) and _is_smooth(fit, best):
            return fit
    if exact:
        return exact
    worst = int(best.errors.argmax())
    raise Scatter(worst, float(best.errors[worst]))
