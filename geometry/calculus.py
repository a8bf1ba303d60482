"""Integrals and roots of functions that are smooth between known knots."""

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
# Takes a Legendre series to powers. Joined with the above into one matrix, it would lose two figures.
_POWERS = np.array(
    [np.pad(legendre.leg2poly([0] * k + [1]), (0, ORDER - k)) for k in range(ORDER + 1)]
).T.copy()

LOBATTO = (1 - np.cos(np.linspace(0, np.pi, ORDER + 1))) / 2
"""Shares of a panel, its ends among them, at which interpolation is well behaved."""
_AT_LOBATTO = polynomial.polyvander(2 * LOBATTO - 1, ORDER).T.copy()


def powers(t: Array, terms: int) -> Array:
    """`powers[degree, i]`, as `vander` gives them in several times as long."""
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
    """A polynomial on each panel between `knots`: `series[panel, degree, ...]`, in a variable from −1 to 1."""

    knots: Array
    series: Array

    def __call__(self, s: Array, side: Array | None = None) -> Array:
        """`side` chooses the panel, for an `s` that lies on a knot."""
        panel = self.knots[1:-1].searchsorted(s if side is None else side)
        start = self.knots[panel]
        basis = powers(2 * (s - start) / (self.knots[1:][panel] - start) - 1, self.series.shape[1])
        return np.einsum("kn,nk...->n...", basis, self.series.take(panel, axis=0))

    @property
    def at_end(self) -> Array:
        return self.series[-1].sum(axis=0)

    @property
    def at_lobatto(self) -> Array:
        """`values[panel, i]` at `LOBATTO`, of a function with one value at each s."""
        return self.series @ _AT_LOBATTO[: self.series.shape[1]]

    @cached_property
    def derivative(self) -> "Piecewise":
        """Of a function with one value at each s."""
        return Piecewise(
            self.knots, polynomial.polyder(self.series, axis=1) * 2 / np.diff(self.knots)[:, None]
        )

    @classmethod
    def through(cls, s: Array, values: Array) -> "Piecewise":
        """Interpolate `values[panel, i]` at `s[panel, i]`. Each row of `s` runs from one knot to the next."""
        local = 2 * (s - s[:, :1]) / (s[:, -1:] - s[:, :1]) - 1
        series = np.linalg.solve(
            powers(local.ravel(), s.shape[1]).T.reshape(*s.shape, -1), values[..., None]
        )[..., 0]
        return cls(np.concatenate([s[:, 0], s[-1, -1:]]), series)


@dataclass(frozen=True, eq=False)
class Panels:
    """Gauss quadrature between `knots`. No node lies on a knot, so the integrand may jump there."""

    knots: Array

    @cached_property
    def _halves(self) -> Array:
        return (self.knots[1:, None] - self.knots[:-1, None]) / 2

    @cached_property
    def nodes(self) -> Array:
        return (self.knots[:-1, None] + self._halves * (_NODES + 1)).ravel()

    @cached_property
    def weights(self) -> Array:
        return (self._halves * _WEIGHTS).ravel()

    def within(self, shares: Array) -> Array:
        """`s[panel, i]` at those shares of each panel."""
        return self.knots[:-1, None] + self._halves * (2 * shares)

    def running(self, values: Array) -> Piecewise:
        """The integral of `values[node, ...]` from the first knot, as a function of its upper limit."""
        series = self._halves[:, None] * (_RUNNING @ values.reshape(len(self._halves), ORDER, -1))
        series[1:, 0] += np.add.accumulate(np.add.reduce(series[:-1], axis=1))
        return Piecewise(
            self.knots, (_POWERS @ series).reshape(len(series), ORDER + 1, *values.shape[1:])
        )


def merged(*groups: Array, tolerance: float = 0.0) -> Array:
    """All the values in rising order, with those within `tolerance` taken as one. `np.unique` has a slow import."""
    values = np.sort(np.concatenate(groups))
    return np.concatenate([values[:1], values[1:][values[1:] - values[:-1] > tolerance]])


def nearest(rising: Array, values: Array) -> Array:
    """The one of `rising` that lies nearest to each value."""
    return rising[((rising[1:] + rising[:-1]) / 2).searchsorted(values)]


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
    """Where `function` passes `target` in each bracket from `low` to `high`."""
    if not len(low):
        return low
    rows = np.arange(len(low))
    for _ in range(5):
        grid = np.linspace(low, high, 33, axis=1)
        miss = function(grid.ravel()).reshape(grid.shape) - np.reshape(target, (-1, 1))
        passed = miss[:, 1:] * miss[:, :1] <= 0
        step = np.where(
            passed.any(axis=1), passed.argmax(axis=1), np.minimum(np.abs(miss).argmin(axis=1), 31)
        )
        low, high = grid[rows, step], grid[rows, step + 1]
    before, after = np.abs(miss[rows, step]), np.abs(miss[rows, step + 1])
    return low + (high - low) * before / np.maximum(before + after, np.finfo(float).tiny)


def brackets(values: Array, grid: Array, noise: float = 0.0) -> tuple[Array, Array]:
    """The places of `grid` before and after each change of sign. Values within `noise` of zero have no sign."""
    signed = np.abs(values) > noise
    grid, positive = grid[signed], values[signed] > 0
    change = positive[:-1] != positive[1:]
    return grid[:-1][change], grid[1:][change]


def roots(function: Callable[[Array], Array], grid: Array, noise: float = 0.0) -> Array:
    """Where `function` changes sign along `grid`."""
    return solve_between(function, *brackets(function(grid), grid, noise))
