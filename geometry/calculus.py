"""Integrals and roots of functions that are smooth between known knots.

A panel is the interval between two neighbouring knots. Every arch uses this module, so it does
without scipy, which is slow to import.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre, polynomial

from geometry.plane import Array, Mask

ORDER = 10
_NODES, _WEIGHTS = legendre.leggauss(ORDER)
# Takes a panel's values at the Gauss nodes to the Legendre series of their running integral.
_RUNNING = legendre.legint(np.linalg.inv(legendre.legvander(_NODES, ORDER - 1)), lbnd=-1)
# Takes a Legendre series to a power series. Merging it with `_RUNNING` would lose two figures.
_POWERS = np.array(
    [np.pad(legendre.leg2poly([0] * k + [1]), (0, ORDER - k)) for k in range(ORDER + 1)]
).T.copy()

LOBATTO = (1 - np.cos(np.linspace(0, np.pi, ORDER + 1))) / 2
"""The Chebyshev–Lobatto points as fractions of a panel. Interpolation is stable at them."""
_AT_LOBATTO = polynomial.polyvander(2 * LOBATTO - 1, ORDER).T.copy()


def powers(t: Array, terms: int) -> Array:
    """`result[k, i]` = `t[i]` to the power k. This is several times faster than `np.vander`."""
    found = np.empty((terms, len(t)))
    found[0], found[1] = 1.0, t
    done = 2
    while done < terms:
        more = min(done - 1, terms - done)
        np.multiply(found[1 : more + 1], found[done - 1], out=found[done : done + more])
        done += more
    return found


@dataclass(frozen=True, eq=False)
class Piecewise:
    """A polynomial on each panel between `knots`.

    `series[panel, degree, ...]` holds its coefficients, in a variable that runs from −1 to 1 over
    the panel.
    """

    knots: Array
    series: Array

    def __call__(self, s: Array, side: Array | None = None) -> Array:
        """The value at each `s`. For an `s` on a knot, `side` picks the panel."""
        panel = self.knots[1:-1].searchsorted(s if side is None else side)
        start, end = self.knots[panel], self.knots[1:][panel]
        local = 2 * (s - start) / (end - start) - 1
        basis = powers(local, self.series.shape[1])
        return np.einsum("kn,nk...->n...", basis, self.series.take(panel, axis=0))

    @property
    def at_end(self) -> Array:
        """The value at the last knot."""
        return self.series[-1].sum(axis=0)

    @property
    def at_lobatto(self) -> Array:
        """`values[panel, i]` at the `LOBATTO` points. For a scalar function only."""
        return self.series @ _AT_LOBATTO[: self.series.shape[1]]

    @cached_property
    def derivative(self) -> "Piecewise":
        """The derivative with respect to s. For a scalar function only."""
        widths = np.diff(self.knots)[:, None]
        return Piecewise(self.knots, polynomial.polyder(self.series, axis=1) * 2 / widths)

    @classmethod
    def through(cls, s: Array, values: Array) -> "Piecewise":
        """Interpolate `values[panel, i]` at `s[panel, i]`. Each row of `s` spans one panel."""
        local = 2 * (s - s[:, :1]) / (s[:, -1:] - s[:, :1]) - 1
        vandermonde = powers(local.ravel(), s.shape[1]).T.reshape(*s.shape, -1)
        series = np.linalg.solve(vandermonde, values[..., None])[..., 0]
        knots = np.concatenate([s[:, 0], s[-1, -1:]])
        return cls(knots, series)


@dataclass(frozen=True, eq=False)
class Panels:
    """Gauss quadrature between `knots`. No node lies on a knot, so the integrand may jump there.

    The integral of f is `weights @ f(nodes)`.
    """

    knots: Array

    @cached_property
    def _half_widths(self) -> Array:
        return (self.knots[1:, None] - self.knots[:-1, None]) / 2

    @cached_property
    def nodes(self) -> Array:
        return (self.knots[:-1, None] + self._half_widths * (_NODES + 1)).ravel()

    @cached_property
    def weights(self) -> Array:
        return (self._half_widths * _WEIGHTS).ravel()

    def within(self, fractions: Array) -> Array:
        """`s[panel, i]` at those fractions of each panel."""
        return self.knots[:-1, None] + self._half_widths * (2 * fractions)

    def running(self, values: Array) -> Piecewise:
        """The integral of `values[node, ...]` from the first knot to s, as a function of s."""
        count = len(self._half_widths)
        series = self._half_widths[:, None] * (_RUNNING @ values.reshape(count, ORDER, -1))
        # Each panel starts from the integral over all the panels before it.
        series[1:, 0] += np.add.accumulate(np.add.reduce(series[:-1], axis=1))
        power_series = (_POWERS @ series).reshape(count, ORDER + 1, *values.shape[1:])
        return Piecewise(self.knots, power_series)


def merged(*groups: Array, tolerance: float = 0.0) -> Array:
    """All the values, sorted, without those that are within `tolerance` of the one before."""
    values = np.sort(np.concatenate(groups))
    is_distinct = values[1:] - values[:-1] > tolerance
    return np.concatenate([values[:1], values[1:][is_distinct]])


def nearest(ascending: Array, values: Array) -> Array:
    """For each of `values`, the nearest element of the sorted array `ascending`."""
    midpoints = (ascending[1:] + ascending[:-1]) / 2
    return ascending[midpoints.searchsorted(values)]


def refined(knots: Array, too_coarse: Callable[[Array, Array], Mask]) -> Array:
    """Halve every panel for which `too_coarse(starts, ends)` holds, until none is left."""
    for _ in range(24):
        coarse = too_coarse(knots[:-1], knots[1:])
        if not coarse.any():
            break
        knots = np.sort(np.concatenate([knots, (knots[:-1] + knots[1:])[coarse] / 2]))
    return knots


def solve_between(
    function: Callable[[Array], Array], low: Array, high: Array, target: Array | float = 0.0
) -> Array:
    """Where `function` equals `target`, in each bracket from `low` to `high`.

    All brackets are narrowed at once, five times to a 32nd, and the root is then interpolated.
    A bracket without a change of sign gives a point near the smallest error.
    """
    if not len(low):
        return low
    rows = np.arange(len(low))
    for _ in range(5):
        grid = np.linspace(low, high, 33, axis=1)
        error = function(grid.ravel()).reshape(grid.shape) - np.reshape(target, (-1, 1))
        crossed = error[:, 1:] * error[:, :1] <= 0
        closest = np.minimum(np.abs(error).argmin(axis=1), 31)
        step = np.where(crossed.any(axis=1), crossed.argmax(axis=1), closest)
        low, high = grid[rows, step], grid[rows, step + 1]
    before, after = np.abs(error[rows, step]), np.abs(error[rows, step + 1])
    return low + (high - low) * before / np.maximum(before + after, np.finfo(float).tiny)


def brackets(values: Array, grid: Array, noise: float = 0.0) -> tuple[Array, Array]:
    """The points of `grid` before and after each change of sign of `values`.

    Values within `noise` of zero are skipped.
    """
    signed = np.abs(values) > noise
    grid, positive = grid[signed], values[signed] > 0
    change = positive[:-1] != positive[1:]
    return grid[:-1][change], grid[1:][change]


def roots(function: Callable[[Array], Array], grid: Array, noise: float = 0.0) -> Array:
    """The roots of `function`, one for each change of its sign along `grid`."""
    return solve_between(function, *brackets(function(grid), grid, noise))
