"""An axis fitted to points by least squares: polynomials in x, joined smoothly or at corners."""

from dataclasses import dataclass, replace
from functools import cached_property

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
        x = self.first + t * (self.last - self.first)
        y, rate, bend = (
            np.vander((x - self.middle) / self.half, len(self.series), True)
            @ self._with_derivatives
        ).T
        return vec(x, y), vec(self.last - self.first, rate), vec(0.0, bend)


def fitted(points: Array, breaks: Array, is_corner: Mask, through: Array) -> Axis:
    """The axis nearest to `points`, measured vertically, that passes exactly `through` some others.

    It is one polynomial between each two of the rising x `breaks`, of lower degree the shorter it is. Each stretch
    needs at least ten points.
    """
    middles, halves = (breaks[1:] + breaks[:-1]) / 2, np.diff(breaks) / 2
    terms = np.clip(np.round(4 + 24 * halves / halves.sum()), 4, 10).astype(int)
    starts = np.append(0, np.cumsum(terms))

    def rows(x: Array, piece: Array, slope: bool = False) -> Array:
        i = piece.astype(int)
        power = np.arange(starts[-1]) - starts[i, None]
        own = (power >= 0) & (power < terms[i, None])
        u, power = ((x - middles[i]) / halves[i])[:, None], power * own
        return own * (
            power * u ** np.maximum(power - 1, 0) * halves.sum() / halves[i, None]
            if slope
            else u**power
        )

    def at(x: Array) -> Array:
        return rows(x, np.clip(np.searchsorted(breaks, x) - 1.0, 0, len(middles) - 1))

    inner, before = breaks[1:-1], np.arange(len(middles) - 1.0)
    slopes = rows(inner, before, slope=True) - rows(inner, before + 1, slope=True)
    conditions = np.vstack(
        [at(through[:, 0]), rows(inner, before) - rows(inner, before + 1), slopes[~is_corner[1:-1]]]
    )
    particular = np.linalg.lstsq(
        conditions, np.pad(through[:, 1], (0, len(conditions) - len(through))), rcond=None
    )[0]
    free, design = np.linalg.svd(conditions)[2][len(conditions) :].T, at(points[:, 0])
    series = (
        particular
        + free @ np.linalg.lstsq(design @ free, points[:, 1] - design @ particular, rcond=None)[0]
    )
    pieces = [
        Polynomial(
            middles[i], halves[i], series[starts[i] : starts[i + 1]], breaks[i], breaks[i + 1]
        )
        for i in range(len(middles))
    ]
    slope = (through[-1, 1] - through[0, 1]) / (through[-1, 0] - through[0, 0])
    return Axis(tuple(part for piece in pieces for part in _parted_at_crowns(piece, slope)))


def _parted_at_crowns(piece: Polynomial, slope: float) -> list[Polynomial]:
    """An axis has its crown where two curves meet, so a piece is cut wherever it runs parallel to the chord."""
    width = piece.last - piece.first
    found = roots(
        lambda t: piece.at(t)[1][:, 1] / width - slope, np.linspace(1e-6, 1 - 1e-6, 9), noise=1e-8
    )
    x = [piece.first, *(piece.first + found * width).tolist(), piece.last]
    return [replace(piece, first=x[i], last=x[i + 1]) for i in range(len(x) - 1)]
