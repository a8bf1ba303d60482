"""Limit analysis of a chain of stones: minimum and maximum thrust, and collapse loads.

The thrust across joint j is x + μ·dead_j + live_j, with x the three unknowns. Each joint bounds it:

    |M| ≤ N·h/2 − N²/(2·crushing)        |Q| ≤ friction·N

Collapse is at the minimum μ, whose reciprocal is the factor on the live load. So a moving load
changes only the limits of the rows, and each position starts from the basis of the last. The curved
bound of crushing is approximated by adding its tangents until it is nowhere exceeded.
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

# The programme for collapse, in the unknowns (x, μ): its cost, and its bounds on them.
_MU = np.array([0.0, 0.0, 0.0, 1.0])
_LOWEST = np.array([-np.inf, -np.inf, -np.inf, 0.0])
_HIGHEST = np.full(4, np.inf)
_MAX_TANGENTS = 200
THRUST = np.array([1.0, 0.0, 0.0])
"""The measure that gives H of a force."""


def magnitude(carried: Array) -> float:
    """The sum of the magnitudes of the loads on the stones, from their cumulative form."""
    return float(norm(np.diff(carried, axis=0)).sum())


def _peaks(values: Array) -> NDArray[np.intp]:
    """The indices of the positive local maxima."""
    padded = np.concatenate([[0.0], values, [0.0]])
    return np.flatnonzero((values > 0) & (values >= padded[:-2]) & (values >= padded[2:]))


def unknowns(joints: Joints) -> Array:
    """The three unit forces of which x is made: horizontal, vertical and a couple.

    They are centred on the arch and scaled to it, so that the programme is well conditioned in any
    units and wherever the arch lies.
    """
    size = float(np.ptp(joints.middle, axis=0).max())
    return force(np.eye(3)[:, :2], joints.middle.mean(axis=0), np.array([0, 0, size]))


@dataclass(frozen=True, eq=False)
class _Bounds:
    """Each row requires measure · thrust + constant ≤ 0 at its joint.

    `ways` are indices into `Yielding.WAYS`, and say how the joint yields at that bound.
    """

    joint: NDArray[np.intp]
    ways: NDArray[np.intp]
    measures: Array
    constants: Array

    def __add__(self, other: "_Bounds") -> "_Bounds":
        return _Bounds(
            np.concatenate([self.joint, other.joint]),
            np.concatenate([self.ways, other.ways]),
            np.concatenate([self.measures, other.measures]),
            np.concatenate([self.constants, other.constants]),
        )

    def __getitem__(self, rows: Mask) -> "_Bounds":
        return _Bounds(self.joint[rows], self.ways[rows], self.measures[rows], self.constants[rows])

    @classmethod
    def hinging(cls, joints: Joints, which: NDArray[np.intp], at: Array) -> "_Bounds":
        """Both tangents to the bound on M of the joints `which`, at the normal forces `at`."""
        normal, _, moment = (measure[which] for measure in joints.measures)
        half = joints.half[which]
        crushed = at / joints.crushing[which]
        slope = (1 - crushed / half)[:, None]
        constant = -at * crushed / 2 / half
        measures = np.vstack([side * moment / half[:, None] - slope * normal for side in (1, -1)])
        return cls(np.tile(which, 2), np.repeat([0, 1], len(which)), measures, np.tile(constant, 2))

    @classmethod
    def sliding(cls, joints: Joints) -> "_Bounds":
        """Both bounds on Q, for the joints with finite friction."""
        which = np.flatnonzero(np.isfinite(joints.friction))
        normal, shear, _ = (measure[which] for measure in joints.measures)
        resistance = joints.friction[which, None] * normal
        measures = np.vstack([side * shear - resistance for side in (1, -1)])
        ways = np.repeat([2, 3], len(which))
        return cls(np.tile(which, 2), ways, measures, np.zeros(len(measures)))

    @classmethod
    def of(cls, joints: Joints) -> "_Bounds":
        """The initial bounds: friction, and the tangents at N = 0 and at the squash load."""
        unloaded = cls.hinging(joints, np.arange(len(joints)), np.zeros(len(joints)))
        weak = np.flatnonzero(np.isfinite(joints.crushing))
        squashed = cls.hinging(joints, weak, 2 * joints.half[weak] * joints.crushing[weak])
        return unloaded + cls.sliding(joints) + squashed

    def on(self, carried: Array) -> Array:
        """Each row's measure, times the load at its joint."""
        return np.einsum("ij,ij->i", self.measures, carried.take(self.joint, axis=0))


@dataclass(frozen=True, eq=False)
class Collapse:
    """The structure collapses at `factor` times the `live` load, with this `line` of thrust."""

    factor: float
    live: Array
    line: LineOfThrust
    _bounds: _Bounds
    _duals: Array

    @cached_property
    def mechanism(self) -> Mechanism:
        """The collapse mechanism. The joints yield at the bounds with a positive dual value."""
        bounds, duals = self._bounds, self._duals
        active = np.flatnonzero(duals > 1e-9 * duals.max())
        rows = duals[active, None] * np.c_[bounds.measures[active], bounds.constants[active]]
        each = zip(bounds.joint[active].tolist(), bounds.ways[active].tolist(), rows, strict=True)
        return Mechanism.of(self.line, [Yielding(*bound) for bound in each])


class Limits:
    """The limit analysis of some joints under a `dead` load. All loads are in cumulative form."""

    def __init__(self, joints: Joints, dead: Array) -> None:
        self.joints = joints
        self.dead = dead
        self._total_load = magnitude(dead)
        self._units = unknowns(joints)
        self._bounds = _Bounds.of(joints)
        self._programme = Programme(self._rows(self._bounds))
        self._can_crush = np.isfinite(joints.crushing).any()
        self._first_tangent = len(self._bounds.joint)

    def _rows(self, bounds: _Bounds) -> Array:
        for_mu = (bounds.on(self.dead) + bounds.constants) / self._total_load
        return np.c_[bounds.measures @ self._units.T, for_mu]

    def _drop_old_tangents(self) -> None:
        """Tangents that were added for much earlier load positions only slow every step."""
        count = len(self._bounds.joint)
        if count <= self._first_tangent + _MAX_TANGENTS:
            return
        rows = np.arange(count)
        is_recent = rows >= count - _MAX_TANGENTS // 5
        self._bounds = self._bounds[(rows < self._first_tangent) | is_recent]
        self._programme = Programme(self._rows(self._bounds))

    def _add_tangents(self, line: LineOfThrust, slack: float) -> bool:
        """Add tangents where `line` most exceeds the bound of crushing. False if it does not."""
        excess = (np.abs(line.e) - line.room) / self.joints.half
        exceeded = (excess > max(slack, CLOSE / 10)) & np.isfinite(self.joints.crushing)
        if not exceeded.any():
            return False
        peaks = _peaks(np.where(exceeded, excess, 0.0))
        on_side_of_line = np.append(line.e[peaks] > 0, line.e[peaks] < 0)
        tangents = _Bounds.hinging(self.joints, peaks, line.N[peaks])[on_side_of_line]
        self._bounds += tangents
        self._programme.add(self._rows(tangents))
        return True

    def _solve(
        self, cost: Array, live: Array, low: Array, high: Array, slack: float = 0.0
    ) -> tuple[Optimum, LineOfThrust | None]:
        """The optimum and its line of thrust, which is None if μ is zero."""
        self._drop_old_tangents()
        for _ in range(200):
            limits = -self._bounds.on(live) / self._total_load
            found = self._programme.minimise(cost, limits, low, high)
            mu = found.x[3]
            if mu < 1e-9:
                return found, None
            reaction = self._total_load * found.x[:3] @ self._units
            line = LineOfThrust(self.joints, self.dead + (reaction + live) / mu)
            if not (self._can_crush and self._add_tangents(line, slack)):
                break
        return found, line

    def maximise(
        self, measure: Array, live: Array | None = None, reach: float = np.inf, slack: float = 0.0
    ) -> LineOfThrust:
        """The admissible line that maximises `measure` · thrust, with |H| and |V| up to `reach`.

        It may exceed the bound of crushing by `slack` times half a joint, which saves steps. Raises
        Infeasible or Unbounded.
        """
        high = np.array([reach / self._total_load, reach / self._total_load, np.inf, 1.0])
        low = high * [-1, -1, -1, 1]
        live = 0 * self.dead if live is None else live
        cost = np.append(-self._units @ measure, 0.0)
        _, line = self._solve(cost, live, low, high, slack)
        assert line is not None
        return line

    def minimum_thrust(
        self, live: Array | None = None, tie_break: Array | float = 0.0
    ) -> LineOfThrust | None:
        """The line of minimum H, or None if no line fits.

        Of several such lines, it is the one that maximises the measure `tie_break`.
        """
        try:
            return self.maximise(1e-6 * tie_break - THRUST, live, reach=1e6 * self._total_load)
        except Infeasible:
            return None

    def collapse(self, live: Array) -> Collapse | None:
        """The collapse under a growing `live` load, or None if no multiple forms a mechanism.

        The structure must stand under its dead load.
        """
        size = magnitude(live)
        if not size:
            # The load consists of couples alone.
            size = float(np.abs(np.diff(live[:, 2])).sum()) / self._units[2, 2]
        if size <= 1e-12 * self._total_load:
            return None
        scale = self._total_load / size
        found, line = self._solve(_MU, scale * live, _LOWEST, _HIGHEST)
        if line is None:
            return None
        return Collapse(float(scale / found.x[3]), live, line, self._bounds, found.duals)

    def poles(self, reach: float) -> Array:
        """The corners of the region of all admissible (H, V), cut off at `reach`.

        Each side is pushed outwards by one more programme, until none moves by a five-hundredth of
        the region.
        """

        def corner(direction: Array) -> Array:
            line = self.maximise(np.append(direction / norm(direction), 0.0), reach=reach)
            return line.thrust[0, :2] - self.dead[0, :2]

        corners = [corner(np.array(way, dtype=float)) for way in ((1, 0), (0, 1), (-1, 0), (0, -1))]
        tolerance = 0.002 * float(np.ptp(corners, axis=0).max()) + 1e-9 * self._total_load
        i = 0
        while i < len(corners):
            start = corners[i]
            side = corners[(i + 1) % len(corners)] - start
            if norm(side) > tolerance:
                found = corner(-turned(side))
                if cross(found - start, side) > tolerance * norm(side):
                    corners.insert(i + 1, found)
                    continue
            i += 1
        return np.array(corners)
