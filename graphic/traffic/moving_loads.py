"""The road that loads move on, and the influence lines along it, with their areas.

The unknowns are tabulated once against x, so closely that linear interpolation is good to about
seven figures.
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

TABLE = 6000
"""The number of steps across the span in the table of the unknowns."""
GRID = 400
"""The number of steps across the span in the search for peaks."""


def interpolated(x: Array, known: Array, values: Array) -> Array:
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
        s = merged(np.linspace(*axis.roof, TABLE + 1), knots, tolerance=axis.tolerance)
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

    @cached_property
    def _slopes(self) -> Array:
        """The slope of the unknowns from each `x` to the next."""
        steps = np.diff(self.x)[:, None]
        return np.diff(self.unknowns, axis=0) / np.where(steps > 0, steps, np.inf)

    def integral(self, x: Array) -> Array:
        """The integral of the unknowns from the left end to each `x` on the road."""
        i = self.x[1:-1].searchsorted(x)
        run = (x - self.x[i])[..., None]
        area, value, slope = (each.take(i, 0) for each in (self._area, self.unknowns, self._slopes))
        return area + run * (value + run / 2 * slope)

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
        grid = merged(self.x[:: TABLE // GRID], self.kinks, self.x[-1:], tolerance=0.0)
        on_grid = effects.measures @ interpolated(grid, self.x, self.unknowns).T
        unknowns_at_cut = interpolated(cut[:, 0], self.x, self.unknowns)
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
        of_unknowns = (effects.measures[row] * interpolated(x, self.x, self._area)).sum(axis=1)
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
class Lines:
    """The influence lines of some `effects` along a `road`.

    The methods return a row for each line. They take a row of places for each, or one for all.
    """

    road: Road
    effects: Effects

    def __getitem__(self, rows: NDArray[np.intp]) -> "Lines":
        return Lines(self.road, self.effects[rows.tolist()])

    @cached_property
    def cut(self) -> Array:
        """The x at which a load passes each section."""
        return self.road.passes(self.effects)

    def of_loads(self, unknowns: Array, weight: Array, moment: Array) -> Array:
        """The effects of loads that give those `unknowns`.

        The part of them that is left of the section has that `weight`, and `moment` about x = 0.
        """
        effects = self.effects
        if unknowns.ndim == 2:
            of_unknowns = effects.measures @ unknowns.T
        else:
            of_unknowns = np.einsum("rk,rpk->rp", effects.measures, unknowns)
        local = effects.local * effects.direct
        return of_unknowns + local[:, 2:] * moment - local[:, 1:2] * weight

    def area(self, start: Array, end: Array) -> Array:
        """The area under the lines between two x on the road."""
        left, right = (np.minimum(x, self.cut[:, None]) for x in (start, end))
        unknowns = self.road.integral(end) - self.road.integral(start)
        return self.of_loads(unknowns, right - left, (right - left) * (right + left) / 2)

    def _area_to(self, x: Array) -> Array:
        return self.area(np.full_like(x, self.road.x[0]), np.clip(x, *self.road.x[[0, -1]]))

    @cached_property
    def _divides(self) -> tuple[Array, Array, Array]:
        """x and sense as in `Road.divides`, and the area up to there. Zeros fill up short rows."""
        row, x, sense = self.road.divides(self.effects)
        column = np.arange(len(row)) - row.searchsorted(row)
        table = np.zeros((2, len(self.cut), column.max(initial=0) + 1))
        table[:, row, column] = x, sense
        return table[0], table[1], self._area_to(table[0])

    def positive_area_to(self, x: Array) -> Array:
        """The positive area of the lines left of `x`."""
        area = self._area_to(x)
        found = np.zeros_like(area)
        for divide, sense, to_divide in np.transpose(self._divides, (2, 0, 1))[..., None]:
            found += sense * np.where(x < divide, area, to_divide)
        return found
