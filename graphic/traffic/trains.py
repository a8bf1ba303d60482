"""The maximum of each of many effects under a train of axles.

A train's effect is smooth in its position, except where an axle passes the section, a hinge, a
corner or an end. Those places are tried from both sides, and each smooth peak is found from a grid
by a parabola. Axles that spread, and a gap in the uniform load, put kinks in other places too.
Their peaks are found on ever finer grids.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geometry.plane import Array
from graphic.traffic.moving_loads import GRID, TABLE, Lines, Road, interpolated

_ZOOMS = 8
"""How often the grid around a peak is made four times finer."""
_HIGH = 0.9
"""A peak that stays below this share of the highest one on the grid cannot overtake it."""


@dataclass(frozen=True, eq=False)
class Train:
    """Axle `loads` on a road, at the rising `offsets` from the train's own origin.

    The train displaces a `uniform` load from between its axles, and from the length `clear` beyond
    them. If there is a `spread`, it gives the x between which an axle at each x bears evenly.
    """

    road: Road
    loads: Array
    offsets: Array
    uniform: float = 0.0
    clear: float = 0.0
    spread: Callable[[Array], tuple[Array, Array]] | None = None

    def _positions(self, steps: int) -> Array:
        """Evenly spaced x of the origin, omitting those where no axle is on the road."""
        start, end = self.road.x[[0, -1]]
        step = (end - start) / steps
        first = np.floor((start - self.offsets) / step)
        return np.unique(first[:, None] + np.arange(-1, steps + 3)) * step

    @cached_property
    def _grid(self) -> Array:
        return self._positions(GRID)

    def _beside(self, x: Array) -> Array:
        """The x of the origin that bring some axle onto each `x`, or just to either side of it."""
        return x[..., None] + (self.road.hair * np.array([[-1], [1], [0]]) - self.offsets).ravel()

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        """Some x of the origin, and the unknowns for each.

        An axle off the road is held at its end, so that the table has no jumps.
        """
        road = self.road
        u = np.union1d(self._positions(TABLE), road.kinks[:, None] - self.offsets)
        unknowns = np.zeros((len(u), road.unknowns.shape[1]))
        for load, offset in zip(self.loads, self.offsets, strict=True):
            unknowns += load * interpolated(u + offset, road.x, road.unknowns)
        return u, unknowns

    def effect(self, lines: Lines, u: Array) -> Array:
        """`effect[row, place]` with the origin at x = `u`, less that of the displaced load.

        `u` has a row of places for each line, or one for all.
        """
        found = self._concentrated(lines, u) if self.spread is None else self._spread(lines, u)
        if self.uniform:
            start, end = u + self.offsets[0] - self.clear, u + self.offsets[-1] + self.clear
            found -= self.uniform * (lines.positive_area_to(end) - lines.positive_area_to(start))
        return found

    def _concentrated(self, lines: Lines, u: Array) -> Array:
        road = self.road
        weights = np.append(0.0, np.cumsum(self.loads))
        moments = np.append(0.0, np.cumsum(self.loads * self.offsets))
        # The number of axles left of the road, left of the section, and left of the road's end.
        first = np.searchsorted(self.offsets, road.ends[0] - u)
        passed = np.searchsorted(self.offsets, lines.cut[:, None] - u)
        last = np.searchsorted(self.offsets, road.ends[1] - u)

        unknowns = interpolated(u, *self._table) - weights[first, None] * road.unknowns[0]
        unknowns -= (weights[-1] - weights[last, None]) * road.unknowns[-1]
        weight = weights[passed] - weights[first]
        moment = moments[passed] - moments[first] + weight * u
        return lines.of_loads(unknowns, weight, moment)

    def _spread(self, lines: Lines, u: Array) -> Array:
        assert self.spread
        ends = self.road.ends
        found = np.zeros((len(lines.cut), u.shape[-1]))
        for load, offset in zip(self.loads, self.offsets, strict=True):
            x = u + offset
            start, end = self.spread(x)
            intensity = load * ((x >= ends[0]) & (x < ends[1])) / (end - start)
            found += intensity * lines.area(start, end)
        return found

    def maximum(self, lines: Lines) -> tuple[Array, Array]:
        """The maximum of each effect, and a row with the rising x of the axles that give it."""
        if self.spread or self.uniform:
            values, places = self.peaks(lines, only_high=True)
        else:
            values, places = self._fitted(lines, *self._candidates(lines))
        rows, best = np.arange(len(values)), _leftmost_maximum(values, places)
        found, origins = values[rows, best], places[rows, best]
        return found, self._off_jumps(lines, found, origins)[:, None] + self.offsets

    def _off_jumps(self, lines: Lines, values: Array, origins: Array) -> Array:
        """An axle may stand exactly on a jump. If one side of that gives its value, go there."""
        sides = self.road.hair * np.array([-0.5, 0.5])
        beside = self.effect(lines, origins[:, None] + sides)
        alike = np.abs(beside - values[:, None]) <= 1e-6 * np.abs(values[:, None])
        return origins + 2 * alike @ sides

    def _candidates(self, lines: Lines) -> tuple[Array, Array]:
        """Each effect's values on the grid and then wherever it may jump, and those places."""
        kinks = self._beside(self.road.kinks).ravel()
        groups = self._grid, kinks, self._beside(lines.cut)
        values = [self.effect(lines, u) for u in groups]
        places = [np.broadcast_to(u, each.shape) for u, each in zip(groups, values, strict=True)]
        return np.hstack(values), np.hstack(places)

    def _noise(self, lines: Lines) -> Array:
        return 1e3 * lines.effects.noise * self.loads.sum()

    def _fitted(self, lines: Lines, values: Array, places: Array) -> tuple[Array, Array]:
        """Move each high peak of the grid to the vertex of the parabola through its neighbours."""
        grid = self._grid
        on_grid = values[:, : len(grid)]
        before, middle, after = on_grid[:, :-2], on_grid[:, 1:-1], on_grid[:, 2:]
        floor = np.maximum(0.98 * values.max(axis=1), self._noise(lines))
        row, i = np.nonzero((middle > before) & (middle >= after) & (middle > floor[:, None]))
        a, b, c = before[row, i], middle[row, i], after[row, i]
        peak = grid[i + 1] + (grid[1] - grid[0]) * (c - a) / (2 * ((b - a) + (b - c)))
        finer = self.effect(lines[row], peak[:, None])[:, 0]
        better = finer > b
        values[row[better], i[better] + 1] = finer[better]
        places[row[better], i[better] + 1] = peak[better]
        return values, places

    def peaks(self, lines: Lines, only_high: bool = False) -> tuple[Array, Array]:
        """A row for each effect with its local maxima, and one with the x of the origin for them.

        Short rows are filled up with the value 0, for a place where the train is off the road.
        """
        values, places = self._candidates(lines)
        values *= np.abs(values) > self._noise(lines)[:, None]
        order = places.argsort(axis=1)
        values, places = (np.take_along_axis(each, order, axis=1) for each in (values, places))
        before, middle, after = values[:, :-2], values[:, 1:-1], values[:, 2:]
        is_peak = (middle > before) & (middle >= after)
        if only_high:
            is_peak &= middle > _HIGH * values.max(axis=1, keepdims=True)
        row, i = np.nonzero(is_peak)
        shape = len(values), is_peak.sum(axis=1).max(initial=1)
        found, origins = np.zeros(shape), np.full(shape, self._grid[0])
        column = is_peak.cumsum(axis=1)[row, i] - 1
        if len(row):
            found[row, column], origins[row, column] = self._zoomed(lines[row], places[row, i + 1])
        return found, origins

    def _zoomed(self, lines: Lines, origins: Array) -> tuple[Array, Array]:
        """The top of the peak that lies within a step of the grid from each of `origins`."""
        rows = np.arange(len(origins))
        # The place itself comes first, so that it is kept where the top is flat.
        steps = (self._grid[1] - self._grid[0]) * np.array([0, -1, 1, -2, 2, -3, 3, -4, 4])
        for zoom in range(1, _ZOOMS + 1):
            places = origins[:, None] + steps / 4**zoom
            values = self.effect(lines, places)
            best = values.argmax(axis=1)
            origins = places[rows, best]
        found = values[rows, best]
        return found, self._off_jumps(lines, found, origins)


def _leftmost_maximum(values: Array, places: Array) -> NDArray[np.intp]:
    """The column of each row's maximum. Of equals, such as mirror images, the leftmost is taken."""
    top = values.max(axis=1, keepdims=True)
    return np.where(values >= top - 1e-11 * np.abs(top), places, np.inf).argmin(axis=1)


@dataclass(frozen=True, eq=False)
class TwoTrains:
    """The two parts of a train, between which the spacing may be from `least` to `greatest`.

    Inside that range each part is free to move, so at a maximum each stands on a peak of its own.
    Only such maxima are found here. The two ends of the range are trains of fixed spacing.
    """

    left: Train
    right: Train
    least: float
    greatest: float

    def maximum(self, lines: Lines) -> tuple[Array, Array]:
        """As `Train.maximum`. It is 0 where no two peaks are a possible distance apart."""
        on_left, u = self.left.peaks(lines)
        on_right, v = self.right.peaks(lines)
        spacing = v[:, None] + self.right.offsets[0] - u[..., None] - self.left.offsets[-1]
        is_possible = (spacing >= self.least) & (spacing <= self.greatest)
        values = is_possible * (on_left[..., None] + on_right[:, None])
        rows = np.arange(len(values))
        places = np.repeat(u, v.shape[1], axis=1)
        i, j = np.divmod(_leftmost_maximum(values.reshape(places.shape), places), v.shape[1])
        axles = [u[rows, i, None] + self.left.offsets, v[rows, j, None] + self.right.offsets]
        return values[rows, i, j], np.hstack(axles)
