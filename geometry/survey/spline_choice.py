"""Of the splines through one stretch of points, the one that follows the arch but not the noise."""

import numpy as np

from geometry.plane import Array
from geometry.survey.least_squares import DEGREE, Fit, fits, through

EXACT, ROUNDING = 2e-7, 5e-5
"""Shares of the arch's size: a miss too small to matter, and one that the rounding of a table explains."""


class Scatter(ValueError):
    """No fair curve comes within the tolerance. The fairest misses the point `index` by `miss`."""

    def __init__(self, index: int, miss: float) -> None:
        super().__init__(index, miss)
        self.index, self.miss = index, miss


def tried(rows: Array, size: float, tolerance: float | None = None) -> tuple[list[Fit], Fit]:
    """The fits up to where more freedom stops paying, or on to the `tolerance`; and the best of them."""
    found: list[Fit] = []
    costs: list[float] = []
    for fit in fits(rows):
        found.append(fit)
        costs.append(fit.cost(EXACT * size / 10))
        miss, best = fit.misses.max(), int(np.argmin(costs))
        if miss <= EXACT * size:
            return found, fit
        past = len(found) > DEGREE and len(found) - best > 3
        if (
            (past or not _is_fair(fit, found[best]))
            if tolerance is None
            else len(found) >= DEGREE and miss <= tolerance
        ):
            break
    return found, found[best]


def _is_fair(fit: Fit, best: Fit) -> bool:
    return fit.turning <= 1.15 * best.turning + 0.1


def chosen(rows: Array, tolerance: float | None, size: float) -> Fit:
    """Raises Scatter."""
    found, best = tried(rows, size, tolerance)
    exact = through(rows)
    exact = exact if exact and (len(rows) < 9 or _is_fair(exact, best)) else None
    if tolerance is None:
        # Where the last fit was still the best, the points hold more shape and no noise has shown.
        is_enough = best.misses.max() <= (EXACT if best is found[-1] else ROUNDING) * size
        return best if is_enough or exact is None else exact
    # A lower degree than the points bear out would use up the tolerance for nothing.
    for fit in found[min(found.index(best), DEGREE - 1) :]:
        if fit.misses.max() <= max(tolerance, EXACT * size) and _is_fair(fit, best):
            return fit
    if exact:
        return exact
    worst = int(best.misses.argmax())
    raise Scatter(worst, float(best.misses[worst]))
