"""The maximum of each of many effects under a train of axles and a uniform load.

The unknowns are tabulated once against x, so closely that linear interpolation is good to about
seven figures. A train's effect is smooth in its position, except where an axle passes the section,
a hinge, a corner or an end. Those places are tried from both sides, and each smooth peak is found
from a grid by a parabola.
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

_TABLE = 6000
"""The number of steps across the span in the table of the unknowns."""
GRID = 400
"""The number of steps across the span in the search for peaks."""


def _interpolated(x: Array, known: Array, values: Array) -> Array:
    """The rows of `values`, given at `known`, interpolated to each `x`."""
    return np.stack([np.interp(x, known, column) for column in values.T], axis=-1)


@dataclass(frozen=True, eq=False)
class Road:
    """All that a load can stand on, with the `unknowns` for a unit load down at each rising `x`.

    `breaks` holds s of the hinges and supports of its `axis`.
    """

    axis: Axis
    breaks: tuple[float, ...]
    x: Array
    unknowns: Array

    @classmethod
    def over(cls, axis: Axis, breaks: tuple[float, ...], response: Response) -> "Road":
        """The road over an axis, with the `response` of the structure tabulated."""
        knots = np.clip(np.append(axis.junctions, breaks), *axis.roof)
        s = merged(np.linspace(*axis.roof, _TABLE + 1), knots, tolerance=axis.tolerance)
        places = axis.at(s)
        return cls(axis, breaks, np.maximum.accumulate(places.x), response(places))

    @property
    def hair(self) -> float:
        """A tiny distance, just enough to put a load on one side of a place."""
        return 10 * self.axis.tolerance

    @cached_property
    def kinks(self) -> Array:
        """x where an influence line may kink or jump, besides its own section."""
        axis = self.axis
        x = axis.at(np.clip(np.concatenate([axis.corners, self.breaks, axis.roof]), *axis.roof)).x
        return merged(x, tolerance=axis.tolerance)

    @cached_property
    def _area(self) -> Array:
        """The integral of the unknowns from the left end to each `x`."""
        strips = (self.unknowns[1:] + self.unknowns[:-1]) / 2 * np.diff(self.x)[:, None]
        return np.vstack([0 * strips[0], np.cumsum(strips, axis=0)])

    @property
    def ends(self) -> Array:
        """The x between which a load is on the road. One exactly on an end is included."""
        return self.x[[0, -1]] + self.axis.tolerance * np.array([-0.5, 0.5])

    def passes(self, effects: Effects) -> Array:
        """The x at which a load passes each section: an end of the road, for one on a leg."""
        axis = self.axis
        start, end = self.ends
        s = effects.s + np.where(effects.after, 1, -1) * axis.tolerance
        x = np.clip(axis.at(np.clip(effects.s, *axis.roof)).x, self.x[0], self.x[-1])
        return np.select([s < axis.roof[0], s > axis.roof[1]], [start, end], x)

    def divides(self, effects: Effects) -> tuple[NDArray[np.intp], Array, Array]:
        """The load divides: where each influence line enters or leaves the positive side.

        Returns the row of the effect, the x, and −1 for entering or 1 for leaving.
        """
        cut = self.passes(effects)[:, None]
        grid = merged(self.x[:: _TABLE // GRID], self.kinks, self.x[-1:], tolerance=0.0)
        on_grid = effects.measures @ _interpolated(grid, self.x, self.unknowns).T
        unknowns_at_cut = _interpolated(cut[:, 0], self.x, self.unknowns)
        at_cut = (effects.measures * unknowns_at_cut).sum(axis=-1)[:, None]
        # Each line is taken in two parts, up to its section and from there on, so that a jump is a
        # step of no width.
        left_x, right_x = np.minimum(grid, cut), np.maximum(grid, cut)
        left = np.where(grid < cut, on_grid, at_cut)
        right = np.where(grid > cut, on_grid, at_cut)
        local = effects.local * effects.direct
        left += local[:, 2:] * left_x - local[:, 1:2]
        x = np.pad(np.hstack([left_x, right_x]), ((0, 0), (1, 1)), "edge")
        values = np.pad(np.hstack([left, right]), ((0, 0), (1, 1)))

        positive = values > 1e3 * effects.noise[:, None]
        row, i = np.nonzero(positive[:, :-1] != positive[:, 1:])
        a, b = values[row, i], values[row, i + 1]
        found = x[row, i] + (x[row, i + 1] - x[row, i]) * np.clip(a / (a - b), 0, 1)
        return row, found, np.where(positive[row, i], 1.0, -1.0)

    def positive_area(self, effects: Effects) -> Array:
        """The positive area of each influence line: the maximum effect of a unit uniform load."""
        row, x, sense = self.divides(effects)
        of_unknowns = (effects.measures[row] * _interpolated(x, self.x, self._area)).sum(axis=1)
        # The load left of the section is taken as length times lever arm. A difference of squares
        # would lose all its figures at national-grid coordinates.
        start = self.ends[0]
        end = np.minimum(x, self.passes(effects)[row])
        unit_load = np.c_[0 * end, -np.ones(len(end)), (end + start) / 2]
        per_length = (effects.local[row] * unit_load * effects.direct).sum(axis=1)
        up_to_divide = of_unknowns + (end - start) * per_length
        return np.bincount(row, sense * up_to_divide, len(effects.s)).astype(float)

    def positive_lengths(self, effect: Effects) -> tuple[tuple[float, float], ...]:
        """The lengths on which a single influence line is positive, each as (from x, to x)."""
        ends = denoised(self.divides(effect)[1], self.axis.length).reshape(-1, 2)
        return tuple((float(start), float(end)) for start, end in ends if end - start > self.hair)


@dataclass(frozen=True, eq=False)
class Train:
    """Axle `loads` on a road, at the rising `offsets` from the train's own origin."""

    road: Road
    loads: Array
    offsets: Array

    def _positions(self, steps: int) -> Array:
        """Evenly spaced x of the origin, omitting those where no axle is on the road."""
        start, end = self.road.x[[0, -1]]
        step = (end - start) / steps
        first = np.floor((start - self.offsets) / step)
        return np.unique(first[:, None] + np.arange(-1, steps + 3)) * step

    def _beside(self, x: Array) -> Array:
        """The x of the origin that bring some axle onto each `x`, or just to either side of it."""
        return x[..., None] + (self.road.hair * np.array([[-1], [1], [0]]) - self.offsets).ravel()

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        """Some x of the origin, and the unknowns for each.

        An axle off the road is held at its end, so that the table has no jumps.
        """
        road = self.road
        u = np.union1d(self._positions(_TABLE), road.kinks[:, None] - self.offsets)
        unknowns = np.zeros((len(u), road.unknowns.shape[1]))
        for load, offset in zip(self.loads, self.offsets, strict=True):
            unknowns += load * _interpolated(u + offset, road.x, road.unknowns)
        return u, unknowns

    def effect(self, effects: Effects, cut: Array, u: Array) -> Array:
        """`effect[row, place]` with the origin at x = `u`. `cut` is `Road.passes` of the effects.

        `u` has a row of places for each effect, or one for all.
        """
        road = self.road
        weights = np.append(0.0, np.cumsum(self.loads))
        moments = np.append(0.0, np.cumsum(self.loads * self.offsets))
        # The number of axles left of the road, left of the section, and left of the road's end.
        first = np.searchsorted(self.offsets, road.ends[0] - u)
        passed = np.searchsorted(self.offsets, cut[:, None] - u)
        last = np.searchsorted(self.offsets, road.ends[1] - u)

        unknowns = _interpolated(u, *self._table) - weights[first, None] * road.unknowns[0]
        unknowns -= (weights[-1] - weights[last, None]) * road.unknowns[-1]
        if u.ndim == 1:
            of_unknowns = effects.measures @ unknowns.T
        else:
            of_unknowns = np.einsum("rk,rpk->rp", effects.measures, unknowns)

        weight = weights[passed] - weights[first]
        moment = moments[passed] - moments[first] + weight * u
        local = effects.local * effects.direct
        return of_unknowns + local[:, 2:] * moment - local[:, 1:2] * weight

    def maximum(self, effects: Effects) -> tuple[Array, Array]:
        """The maximum of each effect, and the x of the origin that gives it."""
        cut = self.road.passes(effects)
        values, places = self._candidates(effects, cut)
        # Of places that are equally bad, such as mirror images, take the leftmost.
        top = values.max(axis=1, keepdims=True)
        best = np.where(values >= top - 1e-11 * np.abs(top), places, np.inf).argmin(axis=1)
        rows = np.arange(len(cut))
        found, origins = values[rows, best], places[rows, best]
        # An axle may stand exactly on a jump. If one side of that gives its value, move it there.
        sides = self.road.hair * np.array([-0.5, 0.5])
        beside = self.effect(effects, cut, origins[:, None] + sides)
        alike = np.abs(beside - found[:, None]) <= 1e-6 * np.abs(found[:, None])
        return found, origins + 2 * alike @ sides

    def _candidates(self, effects: Effects, cut: Array) -> tuple[Array, Array]:
        """Each effect's values at all places that may give its maximum, and those places."""
        grid = self._positions(GRID)
        kinks = self._beside(self.road.kinks).ravel()
        own = self._beside(cut)
        on_grid = self.effect(effects, cut, grid)
        on_kinks = self.effect(effects, cut, kinks)
        on_section = self.effect(effects, cut, own)
        values = np.hstack([on_grid, on_kinks, on_section])
        common = np.append(grid, kinks)
        places = np.hstack([np.broadcast_to(common, (len(cut), len(common))), own])

        # Move each high peak of the grid to the vertex of the parabola through its neighbours.
        before, middle, after = on_grid[:, :-2], on_grid[:, 1:-1], on_grid[:, 2:]
        floor = np.maximum(0.98 * values.max(axis=1), 1e3 * effects.noise * self.loads.sum())
        row, i = np.nonzero((middle > before) & (middle >= after) & (middle > floor[:, None]))
        a, b, c = before[row, i], middle[row, i], after[row, i]
        peak = grid[i + 1] + (grid[1] - grid[0]) * (c - a) / (2 * ((b - a) + (b - c)))
        finer = self.effect(effects[row.tolist()], cut[row], peak[:, None])[:, 0]
        better = finer > b
        values[row[better], i[better] + 1] = finer[better]
        places[row[better], i[better] + 1] = peak[better]
        return values, places
