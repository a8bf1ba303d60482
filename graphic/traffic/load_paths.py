"""How traffic reaches the member that carries it: directly, through a fill, or down columns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.calculus import merged
from geometry.fill import Fill
from geometry.plane import Array, vec
from geometry.ring import Ring
from graphic.elastic.influence import Effects
from graphic.elastic.loads import ColumnLoad, LineLoad, Load, PointLoad
from graphic.traffic.moving_loads import Lines, Road, interpolated

Lengths = Sequence[tuple[float, float]]

_NARROWEST = 1e-4
"""A spread axle reaches at least this share of the span to either side."""


@dataclass(frozen=True, eq=False)
class LoadPath:
    """Loads that stand directly on the axis. The other paths override what differs."""

    @property
    def jumps(self) -> Array:
        """s where the loads always arrive as point loads."""
        return np.zeros(0)

    def deck(self, road: Road) -> Road:
        """The road on which the traffic runs, given that of loads on the axis."""
        return road

    def lines(self, road: Road, deck: Road, effects: Effects) -> Lines:
        """The influence lines of some effects, for a load on the `deck` of that `road`."""
        return Lines(deck, effects)

    def axle_line(self, points: Array) -> Array | None:
        """The (x, ordinate) of a line for an axle, from those for a load on the axis.

        None if they are the same.
        """
        return None

    def loads(
        self, road: Road, x: Array, axles: Array, loaded: Lengths, uniform: float
    ) -> list[Load]:
        """What the member gets from `axles` at `x`, and a `uniform` load on each of `loaded`."""
        lengths = [LineLoad(length, (uniform, uniform)) for length in loaded]
        return [*self._axle_loads(road, x, axles), *lengths]

    def _axle_loads(self, road: Road, x: Array, axles: Array) -> list[Load]:
        rows = np.c_[road.axis.under(x), axles].tolist()
        return [PointLoad(s, down=axle) for s, axle in rows]


@dataclass(frozen=True, eq=False)
class ThroughFill(LoadPath):
    """Axles spread from the surface of a `fill`, at `angle` radians either side of the vertical.

    Each bears evenly on the length that the angle gives for the depth of fill under it. Near an end
    it spreads less, so that all of it stays on the `ring`. A uniform load passes straight down.
    """

    ring: Ring
    fill: Fill
    angle: float

    def spread(self, x: Array) -> tuple[Array, Array]:
        """The x between which an axle at each `x` bears."""
        start, end = self.ring.axis.reach
        x = np.clip(x, start, end)
        depth = self.fill.surface(x) - np.interp(x, *self.ring.roof.T)
        half = np.minimum(np.tan(self.angle) * depth, np.minimum(x - start, end - x))
        half = np.maximum(half, _NARROWEST * self.ring.axis.span)
        return np.maximum(x - half, start), np.minimum(x + half, end)

    def axle_line(self, points: Array) -> Array:
        x = np.linspace(*self.ring.axis.reach, 201)
        samples = np.linspace(*self.spread(x), 101)
        ordinates = np.interp((samples[1:] + samples[:-1]) / 2, points[:, 0], points[:, 1])
        return vec(x, ordinates.mean(axis=0))

    def _axle_loads(self, road: Road, x: Array, axles: Array) -> list[Load]:
        starts, ends = self.spread(x)
        rows = np.c_[starts, ends, axles / (ends - starts)].tolist()
        return [LineLoad((start, end), (down, down)) for start, end, down in rows]


@dataclass(frozen=True, eq=False)
class ThroughColumns(LoadPath):
    """A deck that passes its loads by the lever rule to `columns` on a `ring`, left to right.

    Beyond the end columns it spans to the abutments, whose share does not reach the arch.
    """

    ring: Ring
    columns: tuple[ColumnLoad, ...]

    @cached_property
    def jumps(self) -> Array:
        return np.array([column.s for column in self.columns])

    @cached_property
    def _supports(self) -> tuple[Array, Array]:
        """x of the deck's supports, and for each a row with 1 for the column that it is, if any."""
        axis = self.ring.axis
        x = axis.at(self.jumps).x
        supports = np.r_[axis.reach[0], x, axis.reach[1]]
        is_distinct = np.ones(len(supports), bool)
        is_distinct[[0, -1]] = np.diff(supports)[[0, -1]] > axis.tolerance
        return supports[is_distinct], np.eye(len(supports))[is_distinct, 1:-1]

    def _shares(self, x: Array) -> Array:
        """A row for a unit load at each `x`, with the force in each column."""
        return interpolated(x, *self._supports)

    def deck(self, road: Road) -> Road:
        """Its unknowns are the forces in the columns."""
        x = merged(road.x, self._supports[0])
        return Road(road.axis, tuple(self.jumps), x, self._shares(x))

    def lines(self, road: Road, deck: Road, effects: Effects) -> Lines:
        feet = road.axis.at(self.jumps)
        unknowns = interpolated(feet.x, road.x, road.unknowns)
        ordinates = effects.lines(feet, unknowns, 1e3 * effects.noise)
        return Lines(deck, replace(effects, measures=ordinates.T, direct=False))

    def axle_line(self, points: Array) -> Array:
        x, columns = self._supports
        return vec(x, columns.sum(axis=1) * np.interp(x, points[:, 0], points[:, 1]))

    def loads(
        self, road: Road, x: Array, axles: Array, loaded: Lengths, uniform: float
    ) -> list[Load]:
        forces = axles @ self._shares(x)
        for length in loaded:
            cuts = np.clip(self._supports[0], *length)
            forces += uniform * np.diff(cuts) @ self._shares((cuts[1:] + cuts[:-1]) / 2)
        return [
            ColumnLoad(column.s, down=down, top=column.top)
            for column, down in zip(self.columns, forces.tolist(), strict=True)
            if down
        ]
