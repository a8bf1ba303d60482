"""The limits of a chain of stones under its dead load: least and greatest thrust, and the collapse of any further load.

The thrust across joint j is x + μ·dead_j + live_j, with x the three unknowns. Each joint bounds it:

    |M| ≤ N·h/2 − N²/(2·crushing)        |Q| ≤ friction·N

Collapse is the least μ, whose reciprocal is the factor on the live load. So a load that moves changes only the limits
of the rows, and each position starts from the basis of the last. The curved bound of crushing is met by adding its
tangents until none is broken.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geometry.plane import Array, Mask, cross, norm, turned
from graphic.masonry.joints import CLOSE, Joints, LineOfThrust
from graphic.masonry.mechanism import Mechanism, Yielding
from graphic.masonry.programme import Infeasible, Optimum, Programme
from graphic.plane.forces import force

_LEAST_MU, _LOWEST, _HIGHEST = np.array([[0, 0, 0, 1], [*[-np.inf] * 3, 0], [np.inf] * 4])
_MOST_TANGENTS = 200
THRUST = np.array([1.0, 0.0, 0.0])


def magnitude(carried: Array) -> float:
    """The sum of the sizes of the loads on the stones."""
    return float(norm(np.diff(carried, axis=0)).sum())


def _peaks(values: Array) -> NDArray[np.intp]:
    """Where they are positive, and no less than either neighbour."""
    padded = np.concatenate([[0.0], values, [0.0]])
    return np.flatnonzero((values > 0) & (values >= padded[:-2]) & (values >= padded[2:]))


def unknowns(joints: Joints) -> Array:
    """The three forces of which x is made. They are of one size in any units, wherever the arch lies."""
    size = float(np.ptp(joints.middle, axis=0).max())
    return force(np.eye(3)[:, :2], joints.middle.mean(axis=0), np.array([0, 0, size]))


@dataclass(frozen=True, eq=False)
class _Bounds:
    """Each row asks that measure · thrust + constant ≤ 0 at its joint. `ways` index `Yielding.WAYS`."""

    joint: NDArray[np.intp]
    ways: NDArray[np.intp]
    measures: Array
    constants: Array

    def __add__(self, other: "_Bounds") -> "_Bounds":
        return _Bounds(
            *(np.concatenate([mine, vars(other)[key]]) for key, mine in vars(self).items())
        )

    def __getitem__(self, rows: Mask) -> "_Bounds":
        return _Bounds(*(each[rows] for each in vars(self).values()))

    @classmethod
    def turning(cls, joints: Joints, which: NDArray[np.intp], at: Array) -> "_Bounds":
        """Both tangents to the bound on M, where N is `at`."""
        normal, _, moment = (measure[which] for measure in joints.measures)
        half, crushed = joints.half[which], at / joints.crushing[which]
        slope, constant = (1 - crushed / half)[:, None], -at * crushed / 2 / half
        measures = np.vstack([side * moment / half[:, None] - slope * normal for side in (1, -1)])
        return cls(np.tile(which, 2), np.repeat([0, 1], len(which)), measures, np.tile(constant, 2))

    @classmethod
    def of(cls, joints: Joints) -> "_Bounds":
        weak, rough = (
            np.flatnonzero(np.isfinite(joints.crushing)),
            np.flatnonzero(np.isfinite(joints.friction)),
        )
        normal, shear, _ = (measure[rough] for measure in joints.measures)
        measures = np.vstack(
            [side * shear - joints.friction[rough, None] * normal for side in (1, -1)]
        )
        sliding = cls(
            np.tile(rough, 2), np.repeat([2, 3], len(rough)), measures, np.zeros(len(measures))
        )
        squashed = cls.turning(joints, weak, 2 * joints.half[weak] * joints.crushing[weak])
        return (
            cls.turning(joints, np.arange(len(joints)), np.zeros(len(joints))) + sliding + squashed
        )

    def on(self, carried: Array) -> Array:
        return np.einsum("ij,ij->i", self.measures, carried.take(self.joint, axis=0))


@dataclass(frozen=True, eq=False)
class Collapse:
    """The chain gives way at `factor` times the `live` load."""

    factor: float
    live: Array
    line: LineOfThrust
    _bounds: _Bounds
    _prices: Array

    @cached_property
    def mechanism(self) -> Mechanism:
        """The bounds that have a price are those that yield."""
        bounds, active = self._bounds, np.flatnonzero(self._prices > 1e-9 * self._prices.max())
        rows = self._prices[active, None] * np.c_[bounds.measures[active], bounds.constants[active]]
        each = zip(bounds.joint[active].tolist(), bounds.ways[active].tolist(), rows, strict=True)
        return Mechanism.of(self.line, [Yielding(*bound) for bound in each])


class Limits:
    """`dead`, like every load here, is the resultant of the loads left of each joint."""

    def __init__(self, joints: Joints, dead: Array) -> None:
        self.joints, self.dead = joints, dead
        self._size, self._units, self._bounds = (
            magnitude(dead),
            unknowns(joints),
            _Bounds.of(joints),
        )
        self._programme, self._crushes = (
            Programme(self._rows(self._bounds)),
            np.isfinite(joints.crushing).any(),
        )
        self._first_tangent = len(self._bounds.joint)

    def _rows(self, bounds: _Bounds) -> Array:
        return np.c_[
            bounds.measures @ self._units.T, (bounds.on(self.dead) + bounds.constants) / self._size
        ]

    def _solve(
        self, cost: Array, live: Array, low: Array, high: Array, slack: float = 0.0
    ) -> tuple[Optimum, LineOfThrust | None]:
        """The line is None if μ is zero."""
        if len(self._bounds.joint) > self._first_tangent + _MOST_TANGENTS:
            # Those of positions long past would only slow every step.
            rows = np.arange(len(self._bounds.joint))
            self._bounds = self._bounds[
                (rows < self._first_tangent) | (rows >= len(rows) - _MOST_TANGENTS // 5)
            ]
            self._programme = Programme(self._rows(self._bounds))
        for _ in range(200):
            found = self._programme.minimise(cost, -self._bounds.on(live) / self._size, low, high)
            if found.x[3] < 1e-9:
                return found, None
            line = LineOfThrust(
                self.joints,
                self.dead + (self._size * found.x[:3] @ self._units + live) / found.x[3],
            )
            if not self._crushes:
                break
            excess = (np.abs(line.e) - line.room) / self.joints.half
            broken = (excess > max(slack, CLOSE / 10)) & np.isfinite(self.joints.crushing)
            if not broken.any():
                break
            peaks = _peaks(np.where(broken, excess, 0.0))
            tangents = _Bounds.turning(self.joints, peaks, line.N[peaks])[
                np.append(line.e[peaks] > 0, line.e[peaks] < 0)
            ]
            self._bounds += tangents
            self._programme.add(self._rows(tangents))
        return found, line

    def farthest(
        self, measure: Array, live: Array | None = None, reach: float = np.inf, slack: float = 0.0
    ) -> LineOfThrust:
        """The line whose thrust has the most of `measure`, with H and V within `reach`.

        It may pass the bound of crushing by `slack` times half a joint, which saves steps.
        Raises Infeasible or Unbounded.
        """
        high = np.array([reach / self._size, reach / self._size, np.inf, 1.0])
        live = 0 * self.dead if live is None else live
        _, line = self._solve(
            np.append(-self._units @ measure, 0.0), live, high * [-1, -1, -1, 1], high, slack
        )
        assert line is not None
        return line

    def least_thrust(
        self, live: Array | None = None, then: Array | float = 0.0
    ) -> LineOfThrust | None:
        """None if no line fits. Where several lines have it, that with the most of the measure `then`."""
        try:
            return self.farthest(1e-6 * then - THRUST, live, reach=1e6 * self._size)
        except Infeasible:
            return None

    def collapse(self, live: Array) -> Collapse | None:
        """None if no multiple of the load forms a mechanism. The chain must stand under its dead load."""
        size = magnitude(live) or float(np.abs(np.diff(live[:, 2])).sum()) / self._units[2, 2]
        if size <= 1e-12 * self._size:
            return None
        scale = self._size / size
        found, line = self._solve(_LEAST_MU, scale * live, _LOWEST, _HIGHEST)
        if line is None:
            return None
        return Collapse(float(scale / found.x[3]), live, line, self._bounds, found.prices)

    def poles(self, reach: float) -> Array:
        """The corners of the region of all admissible (H, V), cut off at `reach`.

        Each side is pushed outwards by one more programme, until none moves by a five-hundredth of the region.
        """

        def corner(direction: Array) -> Array:
            return (
                self.farthest(np.append(direction / norm(direction), 0.0), reach=reach).thrust[
                    0, :2
                ]
                - self.dead[0, :2]
            )

        corners = [corner(np.array(way, dtype=float)) for way in ((1, 0), (0, 1), (-1, 0), (0, -1))]
        slight, i = 0.002 * float(np.ptp(corners, axis=0).max()) + 1e-9 * self._size, 0
        while i < len(corners):
            start, side = corners[i], corners[(i + 1) % len(corners)] - corners[i]
            if norm(side) > slight and cross(
                (found := corner(-turned(side))) - start, side
            ) > slight * norm(side):
                corners.insert(i + 1, found)
            else:
                i += 1
        return np.array(corners)
