"""Loads on voussoirs: each bears on the extrados, and belongs wholly to the stone under it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geometry.axis import Side
from geometry.plane import Array, vec
from geometry.ring import Ring
from geometry.stones.stonework import Stonework
from graphic.elastic.loads import (
    FillWeight,
    ImposedStrain,
    LineLoad,
    Load,
    LoadCase,
    PointLoad,
    SelfWeight,
    Settlement,
    Wind,
)
from graphic.plane.forces import force

Surface = Callable[[Array], Array]
"""Gives y of the top of a fill at each x."""

GRAVITY_DIRECTIONS = (0, -1), (1, 0)
"""Down, and to the right for the check of horizontal acceleration."""


def carried(on_bodies: Array) -> Array:
    """The resultant of the loads left of each joint."""
    return np.vstack([np.zeros(3), np.cumsum(on_bodies, axis=0)])


@dataclass(frozen=True, eq=False)
class Deck:
    """The top of a ring, which passes loads to its voussoirs.

    Live loads spread from the `surface` of the fill, at `spread` radians either side of the
    vertical.
    """

    ring: Ring
    stonework: Stonework
    width: float
    surface: Surface | None = None
    spread: float = 0.0

    def loads(self, case: LoadCase, live: bool = False) -> Array:
        """The force on each voussoir: `[0]` as it acts, and `[1]` with gravity to the right.

        Only `live` loads spread through the fill.
        """
        return sum(
            (factor * self._load(load, live) for factor, load in case),
            np.zeros((2, self.stonework.count, 3)),
        )

    def _load(self, load: Load, live: bool) -> Array:
        stonework = self.stonework
        match load:
            case SelfWeight():
                area, centroid = stonework.slices
                weights = load.unit_weight * self.width * area
                return self._weights(stonework.owners, weights, centroid)
            case FillWeight():
                layers = [(weight, *stonework.fill(top)) for top, weight in load.layers()]
                return np.sum(
                    [self._weights(stonework.owners, w * area, at) for w, area, at in layers], 0
                )
            case PointLoad():
                return self._point(load, live)
            case LineLoad():
                return self.from_above(*self.strips(np.array(load.x), np.array(load.down)), live)
            case Wind():
                return self._wind(load)
            case ImposedStrain() | Settlement():
                # They put no force on the stones. The verdict names them as left out.
                return np.zeros((2, stonework.count, 3))
        raise TypeError(f"masonry has no rule for a {type(load).__name__}")

    def _sum_by_stone(self, stones: NDArray[np.intp], forces: Array) -> Array:
        return np.column_stack(
            [np.bincount(stones, column, self.stonework.count) for column in forces.T]
        )

    def _weights(self, stones: NDArray[np.intp], weights: Array, points: Array) -> Array:
        """Weights at `points` on `stones`, in the form of `loads`."""
        forces = (force(np.outer(weights, way), points) for way in GRAVITY_DIRECTIONS)
        return np.array([self._sum_by_stone(stones, each) for each in forces])

    def _weightless(self, stones: NDArray[np.intp], forces: Array) -> Array:
        """Forces without mass, which an acceleration does not affect, in the form of `loads`."""
        found = self._sum_by_stone(stones, forces)
        return np.array([found, 0 * found])

    def half_widths(self, x: Array) -> Array:
        """How far a load at each x spreads to either side.

        Near an end it spreads less, so that all of it stays on the ring.
        """
        if self.surface is None or not self.spread:
            return 0 * x
        start, end = self.stonework.roof[[0, -1], 0]
        wide = np.tan(self.spread) * (self.surface(x) - self.stonework.level(x))
        return np.maximum(np.minimum(wide, np.minimum(x - start, end - x)), 0)

    @cached_property
    def hair(self) -> float:
        """A tiny distance. A load this near a joint is shared between both stones."""
        return 1e-9 * float(np.ptp(self.stonework.roof[:, 0]))

    def standing(self, x: Array, down: Array, live: bool) -> Array:
        """The force on each voussoir from point loads `down` at `x`.

        A `live` load is distributed evenly over the width to which it spreads.
        """
        spread = self.half_widths(x) if live else np.zeros(len(x))
        half = np.maximum(spread, self.hair)
        joints = self.stonework.joint_x
        # A load lies wholly left of every joint from `past` on, and partly left of those from
        # `first` up to there. `load` and `joint` list the pairs of the second kind.
        first, past = np.searchsorted(joints, [x - half, x + half])
        load = np.repeat(np.arange(len(x)), past - first)
        joint = np.arange(len(load)) + (past - np.cumsum(past - first))[load]
        covered = np.clip((joints[joint] - x[load] + half[load]) / (2 * half[load]), 0, 1)
        part = covered * down[load]
        centre = x[load] - half[load] * (1 - covered)

        def left_of_joints(of_whole_loads: Array, of_parts: Array) -> Array:
            whole = np.cumsum(np.bincount(past, of_whole_loads, len(joints)))
            return (whole + np.bincount(joint, of_parts, len(joints))).astype(float)

        weight = left_of_joints(down, part)
        moment = left_of_joints(down * x, part * centre)
        return np.diff(np.c_[0 * weight, -weight, moment], axis=0)

    def from_above(self, x: Array, down: Array, live: bool) -> Array:
        """Point loads `down` at `x`, in the form of `loads`. Their mass lies on the extrados."""
        loads = self.standing(x, down, live)
        weights = -loads[:, 1]
        centre = loads[:, 2] / np.where(weights == 0, np.inf, weights)
        sideways = force(vec(weights, 0.0), vec(centre, self.stonework.level(centre)))
        return np.array([loads, sideways])

    def strips(self, x: Array, down: Array) -> tuple[Array, Array]:
        """The x and magnitudes of point loads that load each voussoir as a line load does.

        The line load has the intensities `down` at `x`, and is linear between them.
        """
        joints = self.stonework.joint_x
        cuts = np.concatenate([x, joints[(joints > x[0]) & (joints < x[-1])]])
        cuts = np.unique(np.append(cuts, np.linspace(x[0], x[-1], 101 if self.spread else 2)))
        # Two Gauss points give a linear load's resultant and moment exactly.
        gauss_points = 0.5 + np.array([-1, 1]) / np.sqrt(12)
        places = (cuts[:-1, None] + np.outer(np.diff(cuts), gauss_points)).ravel()
        return places, np.interp(places, x, down) * np.repeat(np.diff(cuts) / 2, 2)

    def _point(self, load: PointLoad, live: bool) -> Array:
        """Only its vertical part is a weight. The horizontal part and the couple have no mass."""
        at = self.ring.axis.point(load.s)
        if load.side is None:
            shares = -self.standing(at[:1], np.ones(1), live=False)[:, 1:2]
            on_extrados = vec(at[0], self.stonework.level(at[0]))
            rest: Array = shares * force(vec(load.right, 0.0), on_extrados, load.clockwise)
            return self.from_above(at[:1], np.array([load.down]), live) + np.array([rest, 0 * rest])
        stone, point = self._beside(load.side, float(at[1]))
        rest = force(vec(load.right, 0.0), point, load.clockwise)
        return self._weights(stone, np.array([load.down]), point) + self._weightless(stone, rest)

    def _beside(self, side: Side, y: float) -> tuple[NDArray[np.intp], Array]:
        """The voussoir and the point of the extrados at that level, each as a row."""
        levels, order = self.stonework.seen_from(side)
        i = int(np.clip(np.searchsorted(levels, y), 1, len(levels) - 1))
        below, above = self.stonework.outer[order[i - 1 : i + 1]]
        x = np.interp(y, [below[1], above[1]], [below[0], above[0]])
        return self.stonework.owners[order[i - 1 : i + 1].min()][None], vec(x, y)[None]

    def _wind(self, load: Wind) -> Array:
        levels, order = self.stonework.seen_from(load.side)
        y = (levels[1:] + levels[:-1]) / 2
        right = np.diff(levels) * np.interp(y, levels[[0, -1]], [load.bottom, load.top])
        stones = self.stonework.owners[np.minimum(order[1:], order[:-1])]
        return self._weightless(stones, force(vec(right, 0.0), vec(0.0, y)))
