"""An axis fitted to points by least squares: polynomials in x, joined smoothly or at corners."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.polynomial import polynomial

from geometry.axis import Axis
from geometry.calculus import roots
from geometry.plane import Array, Mask, vec


@dataclass(frozen=True, eq=False)
class Polynomial:
    """y as a power series in u = (x − `middle`)/`half`, from x = `first` to `last`."""

    middle: float
    half: float
    series: Array
    first: float
    last: float

    @cached_property
    def _with_derivatives(self) -> Array:
        rate = (self.last - self.first) / self.half
        return np.column_stack(
            [np.pad(polynomial.polyder(self.series, i, rate), (0, i)) for i in range(3)]
        )

    def at(self, t: Array) -> tuple[Array, Array, Array]:
        width = self.last - self.first
        x = self.first + t * width
        basis = np.vander((x - self.middle) / self.half, len(self.series), increasing=True)
        y, dy, ddy = (basis @ self._with_derivatives).T
        return vec(x, y), vec(width, dy), vec(0.0, ddy)


def fitted(points: Array, breaks: Array, is_corner: Mask, through: Array) -> Axis:
    """The axis with the least vertical error at `points` that passes exactly `through` others.

    It is one polynomial between each two of the ascending x `breaks`, of lower degree the shorter
    it is. Each needs at least ten points. The slope is continuous at a break unless `is_corner`.
    """
    middles = (breaks[1:] + breaks[:-1]) / 2
    halves = np.diff(breaks) / 2
    terms = np.clip(np.round(4 + 24 * halves / halves.sum()), 4, 10).astype(int)
    starts = np.append(0, np.cumsum(terms))

    def rows(x: Array, piece: Array, slope: bool = False) -> Array:
        """Rows that, times all the coefficients, give y or the scaled slope of `piece` at `x`."""
        i = piece.astype(int)
        power = np.arange(starts[-1]) - starts[i, None]
        own = (power >= 0) & (power < terms[i, None])
        power = power * own
        u = ((x - middles[i]) / halves[i])[:, None]
        if slope:
            return own * (power * u ** np.maximum(power - 1, 0) * halves.sum() / halves[i, None])
        return own * u**power

    def height_rows(x: Array) -> Array:
        piece = np.clip(np.searchsorted(breaks, x) - 1.0, 0, len(middles) - 1)
        return rows(x, piece)

    inner = breaks[1:-1]
    before = np.arange(len(middles) - 1.0)
    gaps = rows(inner, before) - rows(inner, before + 1)
    kinks = rows(inner, before, slope=True) - rows(inner, before + 1, slope=True)
    conditions = np.vstack([height_rows(through[:, 0]), gaps, kinks[~is_corner[1:-1]]])
    required = np.pad(through[:, 1], (0, len(conditions) - len(through)))
    series = _constrained_least_squares(
        height_rows(points[:, 0]), points[:, 1], conditions, required
    )
    pieces = [
        Polynomial(
            middles[i], halves[i], series[starts[i] : starts[i + 1]], breaks[i], breaks[i + 1]
        )
        for i in range(len(middles))
    ]
    slope = (through[-1, 1] - through[0, 1]) / (through[-1, 0] - through[0, 0])
    return Axis(tuple(part for piece in pieces for part in _split_at_crowns(piece, slope)))


def _constrained_least_squares(
    design: Array, values: Array, conditions: Array, required: Array
) -> Array:
    """The c that minimises |`design` c − `values`| subject to `conditions` c = `required`."""
    particular = np.linalg.lstsq(conditions, required, rcond=None)[0]
    null_space = np.linalg.svd(conditions)[2][len(conditions) :].T
    free = np.linalg.lstsq(design @ null_space, values - design @ particular, rcond=None)[0]
    return particular + null_space @ free


def _split_at_crowns(piece: Polynomial, slope: float) -> list[Polynomial]:
    """Split `piece` wherever it has the chord's `slope`, since a crown must lie on a junction."""
    width = piece.last - piece.first
    grid = np.linspace(1e-6, 1 - 1e-6, 9)
    crowns = roots(lambda t: piece.at(t)[1][:, 1] / width - slope, grid, noise=1e-8)
    x = [piece.first, *(piece.first + crowns * width).tolist(), piece.last]
    return [replace(piece, first=first, last=last) for first, last in pairwise(x)]
