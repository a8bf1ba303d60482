"""Integrals and roots of functions that are smooth between known knots."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre

from geometry.plane import Array, Mask

ORDER = 10
_NODES, _WEIGHTS = legendre.leggauss(ORDER)
# Takes a panel's values at the Gauss nodes to the Legendre series of their running integral.
_RUNNING = legendre.legint(np.linalg.inv(legendre.legvander(_NODES, ORDER - 1)), lbnd=-1)


@dataclass(frozen=True, eq=False)
class Piecewise:
    """A Legendre series on each panel between `knots`: `series[panel, degree, ...]`."""

    knots: Array
    series: Array

    def __call__(self, s: Array, side: Array | None = None) -> Array:
        """`side` chooses the panel, for an `s` that lies on a knot."""
        panel = np.clip(np.searchsorted(self.knots, s if side is None else side) - 1, 0, len(self.knots) - 2)
        start, end = self.knots[panel], self.knots[panel + 1]
        basis = legendre.legvander(2 * (s - start) / (end - start) - 1, self.series.shape[1] - 1)
        return np.einsum("nk,nk...->n...", basis, self.series[panel])

    @cached_property
    def derivative(self) -> "Piecewise":
        """Of a function with one value at each s."""
        return Piecewise(self.knots, legendre.legder(self.series, axis=1) * 2 / np.diff(self.knots)[:, None])

    @classmethod
    def through(cls, s: Array, values: Array) -> "Piecewise":
        """Interpolate `values[panel, i]` at `s[panel, i]`. Each row of `s` runs from one knot to the next."""
        local = 2 * (s - s[:, :1]) / (s[:, -1:] - s[:, :1]) - 1
        series = np.linalg.solve(legendre.legvander(local, s.shape[1] - 1), values[..., None])[..., 0]
        return cls(np.append(s[:, 0], s[-1, -1]), series)


@dataclass(frozen=True, eq=False)
class Panels:
    """Gauss quadrature between `knots`. No node lies on a knot, so the integrand may jump there."""

    knots: Array

    @cached_property
    def nodes(self) -> Array:
        return (self.knots[:-1, None] + np.outer(np.diff(self.knots), (_NODES + 1) / 2)).ravel()

    @cached_property
    def weights(self) -> Array:
        return np.outer(np.diff(self.knots), _WEIGHTS / 2).ravel()

    def running(self, values: Array) -> Piecewise:
        """The integral of `values[node, ...]` from the first knot, as a function of its upper limit."""
        by_panel = values.reshape(-1, ORDER, *values.shape[1:])
        series = np.einsum("p,kn,pn...->pk...", np.diff(self.knots) / 2, _RUNNING, by_panel)
        series[1:, 0] += np.cumsum(series.sum(axis=1), axis=0)[:-1]
        return Piecewise(self.knots, series)


def merged(*groups: Array, tolerance: float) -> Array:
    """All the values in rising order, with those closer than `tolerance` taken as one."""
    values = np.sort(np.concatenate(groups))
    return values[np.append(True, np.diff(values) > tolerance)] if len(values) else values


def refined(knots: Array, too_coarse: Callable[[Array, Array], Mask]) -> Array:
    """Halve every panel for which `too_coarse(starts, ends)` holds, until none is left."""
    for _ in range(24):
        coarse = too_coarse(knots[:-1], knots[1:])
        if not coarse.any():
            break
        knots = np.sort(np.append(knots, (knots[:-1] + knots[1:])[coarse] / 2))
    return knots


def solve_between(function: Callable[[Array], Array], low: Array, high: Array, target: Array | float = 0.0) -> Array:
    """Where `function` passes `target` in each bracket from `low` to `high`."""
    if not len(low):
        return low
    rows = np.arange(len(low))
    for _ in range(5):
        grid = np.linspace(low, high, 33, axis=1)
        miss = function(grid.ravel()).reshape(grid.shape) - np.reshape(target, (-1, 1))
        passed = miss[:, 1:] * miss[:, :1] <= 0
        step = np.where(passed.any(axis=1), passed.argmax(axis=1), np.minimum(np.abs(miss).argmin(axis=1), 31))
        low, high = grid[rows, step], grid[rows, step + 1]
    before, after = np.abs(miss[rows, step]), np.abs(miss[rows, step + 1])
    return low + (high - low) * before / np.maximum(before + after, np.finfo(float).tiny)


def roots(function: Callable[[Array], Array], grid: Array, noise: float = 0.0) -> Array:
    """Where `function` changes sign along `grid`. Values within `noise` of zero have no sign."""
    values = function(grid)
    signed = np.abs(values) > noise
    grid, values = grid[signed], values[signed]
    change = np.flatnonzero(np.sign(values[:-1]) != np.sign(values[1:]))
    return solve_between(function, grid[change], grid[change + 1])
