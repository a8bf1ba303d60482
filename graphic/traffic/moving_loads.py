"""The worst that a train of axles and a uniform load can do to each of many effects.

The unknowns are tabulated once against x, so closely that straight lines between their entries are good to about
seven figures. A train's effect is smooth in its position, except where an axle passes the section, a hinge, a corner
or an end. Those places are tried from both sides, and each smooth peak is found from a grid by a parabola.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geometry.axis import Axis
from geometry.calculus import merged
from geometry.plane import Array
from graphic.elastic.influence import Effects, Response
from graphic.rounding import denoised

_TABLE, GRID = 6000, 400
"""Steps across the span: of the table, and of the search."""


def _between(x: Array, known: Array, values: Array) -> Array:
    """Rows of `values`, interpolated."""
    return np.stack([np.interp(x, known, column) for column in values.T], axis=-1)


@dataclass(frozen=True, eq=False)
class Road:
    """All that a load can stand on, seen from above: the `unknowns` for a unit load at each rising `x`.

    `breaks` holds s of the hinges and supports of its `axis`.
    """

    axis: Axis
    breaks: tuple[float, ...]
    x: Array
    unknowns: Array

    @classmethod
    def over(cls, axis: Axis, breaks: tuple[float, ...], response: Response) -> "Road":
        knots = np.clip(np.append(axis.junctions, breaks), *axis.roof)
        places = axis.at(
            merged(np.linspace(*axis.roof, _TABLE + 1), knots, tolerance=axis.tolerance)
        )
        return cls(axis, breaks, np.maximum.accumulate(places.x), response(places))

    @property
    def hair(self) -> float:
        """Far enough from a place to stand on one side of it."""
        return 10 * self.axis.tolerance

    @cached_property
    def kinks(self) -> Array:
        """x where an influence line may kink or jump, besides its own section."""
        axis = self.axis
        x = axis.at(np.clip(np.concatenate([axis.corners, self.breaks, axis.roof]), *axis.roof)).x
        return merged(x, tolerance=axis.tolerance)

    @cached_property
    def _area(self) -> Array:
        strips = (self.unknowns[1:] + self.unknowns[:-1]) / 2 * np.diff(self.x)[:, None]
        return np.vstack([0 * strips[0], np.cumsum(strips, axis=0)])

    @property
    def ends(self) -> Array:
        """x between which a load is on it. One exactly on an end is."""
        return self.x[[0, -1]] + self.axis.tolerance * np.array([-0.5, 0.5])

    def passes(self, effects: Effects) -> Array:
        """The x at which a load passes each section. For one on a leg, that is an end of the road."""
        axis, (start, end) = self.axis, self.ends
        s = effects.s + np.where(effects.after, 1, -1) * axis.tolerance
        x = np.clip(axis.at(np.clip(effects.s, *axis.roof)).x, self.x[0], self.x[-1])
        return np.select([s < axis.roof[0], s > axis.roof[1]], [start, end], x)

    def divides(self, effects: Effects) -> tuple[NDArray[np.intp], Array, Array]:
        """Wherever a line enters or leaves the positive side: its row, the x, and −1 for entering or 1 for leaving."""
        cut, measures = self.passes(effects)[:, None], effects.measures
        grid = merged(self.x[:: _TABLE // GRID], self.kinks, self.x[-1:], tolerance=0.0)
        # Each line is taken in two parts, up to its section and from there on, so that a jump is a step of no width.
        x = np.hstack([np.minimum(grid, cut), np.maximum(grid, cut)])
        whole, at_cut = (
            measures @ _between(grid, self.x, self.unknowns).T,
            self._smooth(measures, cut[:, 0])[:, None],
        )
        values = np.hstack(
            [np.where(grid < cut, whole, at_cut), np.where(grid > cut, whole, at_cut)]
        )
        local = effects.local * effects.direct
        values[:, : len(grid)] += local[:, 2:] * x[:, : len(grid)] - local[:, 1:2]
        x, values = np.pad(x, ((0, 0), (1, 1)), "edge"), np.pad(values, ((0, 0), (1, 1)))
        positive = values > 1e3 * effects.noise[:, None]
        row, i = np.nonzero(positive[:, :-1] != positive[:, 1:])
        a, b = values[row, i], values[row, i + 1]
        found = x[row, i] + (x[row, i + 1] - x[row, i]) * np.clip(a / (a - b), 0, 1)
        return row, found, np.where(positive[row, i], 1.0, -1.0)

    def _smooth(self, measures: Array, x: Array) -> Array:
        return (measures * _between(x, self.x, self.unknowns)).sum(axis=-1)

    def positive_area(self, effects: Effects) -> Array:
        """The effect of a unit load per length on every stretch where it adds."""
        row, x, sense = self.divides(effects)
        start, end = self.ends[0], np.minimum(x, self.passes(effects)[row])
        # As length times lever: a difference of squares would lose all its figures at national-grid coordinates.
        own = (
            effects.local[row]
            * np.c_[0 * end, -np.ones(len(end)), (end + start) / 2]
            * effects.direct
        )
        up_to = (effects.measures[row] * _between(x, self.x, self._area)).sum(axis=1) + (
            end - start
        ) * own.sum(axis=1)
        return np.bincount(row, sense * up_to, len(effects.s)).astype(float)

    def positive_lengths(self, effect: Effects) -> tuple[tuple[float, float], ...]:
        """Those stretches for a single effect, each as (from, to)."""
        ends = denoised(self.divides(effect)[1], self.axis.length).reshape(-1, 2)
        return tuple((float(start), float(end)) for start, end in ends if end - start > self.hair)


@dataclass(frozen=True, eq=False)
class Train:
    """Axle `loads` on a road, at the rising `offsets` from the train's own origin."""

    road: Road
    loads: Array
    offsets: Array

    def _positions(self, steps: int) -> Array:
        """Evenly spaced places of the origin, but for gaps in which no axle is on the road."""
        start, end = self.road.x[[0, -1]]
        step = (end - start) / steps
        first = np.floor((start - self.offsets) / step)
        return np.unique(first[:, None] + np.arange(-1, steps + 3)) * step

    def _beside(self, x: Array) -> Array:
        """The places of the origin that bring some axle onto each `x`, and a hair to either side."""
        return x[..., None] + (self.road.hair * np.array([[-1], [1], [0]]) - self.offsets).ravel()

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        """The unknowns against the place of the origin. An axle off the road is held at its end, for no jumps."""
        road = self.road
        u = np.union1d(self._positions(_TABLE), road.kinks[:, None] - self.offsets)
        each = (
            load * _between(u + at, road.x, road.unknowns)
            for load, at in zip(self.loads, self.offsets, strict=True)
        )
        return u, sum(each, np.zeros((len(u), road.unknowns.shape[1])))

    def effect(self, effects: Effects, cut: Array, u: Array) -> Array:
        """`effect[row, place]` with the origin at `u`, which has a row of places for each effect or one for all."""
        road, measures, local = self.road, effects.measures, effects.local * effects.direct
        weights, moments = (
            np.append(0.0, np.cumsum(each)) for each in (self.loads, self.loads * self.offsets)
        )
        first, passed, last = (
            np.searchsorted(self.offsets, x - u) for x in (road.ends[0], cut[:, None], road.ends[1])
        )
        left = _between(u, *self._table) - weights[first, None] * road.unknowns[0]
        left -= (weights[-1] - weights[last, None]) * road.unknowns[-1]
        smooth = measures @ left.T if u.ndim == 1 else np.einsum("rk,rpk->rp", measures, left)
        weight = weights[passed] - weights[first]
        return (
            smooth
            + local[:, 2:] * (moments[passed] - moments[first] + weight * u)
            - local[:, 1:2] * weight
        )

    def greatest(self, effects: Effects) -> tuple[Array, Array]:
        """The greatest of each effect, and the place of the origin that gives it."""
        cut, grid = self.road.passes(effects), self._positions(GRID)
        on_grid = self.effect(effects, cut, grid)
        kinks, own = self._beside(self.road.kinks).ravel(), self._beside(cut)
        values = np.hstack(
            [on_grid, self.effect(effects, cut, kinks), self.effect(effects, cut, own)]
        )
        places = np.hstack(
            [np.broadcast_to(np.append(grid, kinks), (len(cut), len(grid) + len(kinks))), own]
        )

        before, middle, after = on_grid[:, :-2], on_grid[:, 1:-1], on_grid[:, 2:]
        floor = np.maximum(0.98 * values.max(axis=1), 1e3 * effects.noise * self.loads.sum())
        row, i = np.nonzero((middle > before) & (middle >= after) & (middle > floor[:, None]))
        a, b, c = before[row, i], middle[row, i], after[row, i]
        peak = grid[i + 1] + (grid[1] - grid[0]) * (c - a) / (2 * ((b - a) + (b - c)))
        finer = self.effect(effects[row.tolist()], cut[row], peak[:, None])[:, 0]
        better = finer > b
        values[row[better], i[better] + 1], places[row[better], i[better] + 1] = (
            finer[better],
            peak[better],
        )

        # Of places that are equally bad, such as mirror images, the leftmost.
        top = values.max(axis=1, keepdims=True)
        rows, best = (
            np.arange(len(cut)),
            np.where(values >= top - 1e-11 * np.abs(top), places, np.inf).argmin(axis=1),
        )
        found, origins = values[rows, best], places[rows, best]
        # An axle may stand exactly on a jump. If one side of that gives its value, it is moved there.
        sides = self.road.hair * np.array([-0.5, 0.5])
        beside = self.effect(effects, cut, origins[:, None] + sides)
        alike = np.abs(beside - found[:, None]) <= 1e-6 * np.abs(found[:, None])
        return found, origins + 2 * alike @ sides
