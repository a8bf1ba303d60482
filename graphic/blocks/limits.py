"""The limit states of an assembly: minimum and maximum thrust, and collapse loads."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geometry.plane import Array, Indices, cross, norm, turned
from graphic.blocks.assembly import Assembly, magnitude
from graphic.blocks.bounds import Bounds
from graphic.blocks.equations import Equations
from graphic.blocks.interior import InteriorProgramme, programme_for
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.mechanism import Mechanism
from graphic.blocks.programme import Infeasible, Optimum, Programme, Rows
from graphic.blocks.sections import Sections

THRUST = np.array([1.0, 0.0, 0.0])
"""The measure that gives H of a force."""
_MAX_TANGENTS = 200
_PUSH_COST = 100.0
"""The cost of passive resistance against thrust. It is so high that only what is needed acts."""


@dataclass(frozen=True, eq=False)
class Collapse:
    """The structure collapses at `factor` times the `live` load, with this `line` of thrust."""

    factor: float
    live: Array
    line: LineOfThrust
    _find_mechanism: Callable[[], Mechanism]

    @cached_property
    def mechanism(self) -> Mechanism:
        """How it collapses."""
        return self._find_mechanism()


class Limits:
    """The limit analysis of an `assembly` under its `dead` load.

    The sum of the forces across the joints `springings` counts as the structure's thrust. Unless
    the resistances are `free`, they act only as far as they are needed.
    """

    def __init__(
        self,
        assembly: Assembly,
        dead: Array,
        springings: Indices,
        sections: Sections | None = None,
        free: bool = False,
    ) -> None:
        self.assembly = assembly
        self.springings = springings
        self._push_cost = 0.0 if free else _PUSH_COST
        self._equations = Equations(assembly, dead, sections)
        self._width = self._equations.width
        self._bounds = Bounds.of(assembly.joints)
        self._first_tangent = len(self._bounds)
        self.can_crush = bool(np.isfinite(assembly.joints.crushing).any())

    @property
    def is_one_chain(self) -> bool:
        """Whether it is a plain ring, all of whose forces a mechanism fixes."""
        return self._equations.width == 4

    def _rows(self) -> Rows:
        """The rows of the equations, and then one for each of the bounds."""
        return self._equations.rows + self._equations.bounding(self._bounds)

    @cached_property
    def _programme(self) -> Programme | InteriorProgramme:
        return programme_for(self.assembly, self._rows(), self._width, self._equations.equalities)

    def expect(self, line: LineOfThrust) -> None:
        """Start from the tangents at a line's normal forces, which saves steps to lines near it.

        It must be called before anything is solved.
        """
        joints = self.assembly.joints
        weak = np.flatnonzero(np.isfinite(joints.crushing) & (line.N > 0))
        self._bounds += Bounds.hinging(joints, weak, line.N[weak])
        self._first_tangent = len(self._bounds)

    def _drop_old_tangents(self) -> None:
        """Tangents that were added for much earlier load positions only slow every step."""
        count = len(self._bounds)
        most = max(_MAX_TANGENTS, self._first_tangent // 2)
        if count > self._first_tangent + most:
            rows = np.arange(count)
            self._bounds = self._bounds[(rows < self._first_tangent) | (rows >= count - most // 5)]
            del self._programme

    def _ranges(self, mu_low: float, mu_high: float, reach: float = np.inf) -> tuple[Array, Array]:
        """The lower and upper bounds of the unknowns, with each |H| and |V| up to `reach`."""
        equations = self._equations
        low, high = np.zeros(self._width), np.full(self._width, np.inf)
        chains = slice(equations.mu)
        high[chains].reshape(-1, 3)[:, :2] = reach / equations.total
        low[chains] = -high[chains]
        low[equations.mu], high[equations.mu] = mu_low, mu_high
        return low, high

    def _solve(
        self,
        cost: Array,
        live: Array,
        ranges: tuple[Array, Array],
        slack: float = 0.0,
        rounds: int = 200,
    ) -> tuple[Optimum, LineOfThrust | None]:
        """The optimum and its line of thrust, which is None if μ is zero."""
        self._drop_old_tangents()
        equations = self._equations
        carried = equations.chains.carried(live)
        for _ in range(rounds):
            limits = equations.right_side(self._bounds, live, carried)
            found = self._programme.minimise(cost, limits, *ranges)
            if found.x[equations.mu] < 1e-9:
                return found, None
            line = equations.line(found.x, carried)
            tangents = (
                Bounds.exceeded_by(line, slack, equations.chains.alone) if self.can_crush else None
            )
            if tangents is None:
                return found, line
            self._bounds += tangents
            self._programme.add(equations.bounding(tangents))
        raise ArithmeticError("the bound of crushing is not reached")

    def _cost(self, measure: Array, joints: Indices) -> Array:
        """The cost that is lowest at the maximum of `measure` · thrust over some joints."""
        cost = -self._equations.cost(joints, measure)
        cost[self._equations.pushes] = self._push_cost
        return cost

    def maximise(
        self,
        measure: Array,
        live: Array | None = None,
        reach: float = np.inf,
        slack: float = 0.0,
        joints: Indices | None = None,
    ) -> LineOfThrust:
        """The admissible line that maximises `measure` · thrust, with |H| and |V| up to `reach`.

        The thrust is that across `joints`, or else across the springings. The line may exceed the
        bound of crushing by `slack` times half a joint, which saves steps. Raises Infeasible or
        Unbounded.
        """
        cost = self._cost(measure, self.springings if joints is None else joints)
        live = 0 * self._equations.dead if live is None else live
        _, line = self._solve(cost, live, self._ranges(1.0, 1.0, reach), slack)
        assert line is not None
        return line

    def minimum_thrust(
        self,
        live: Array | None = None,
        tie_break: Array | float = 0.0,
        joints: Indices | None = None,
    ) -> LineOfThrust | None:
        """The line of minimum H across `joints` or the springings, or None if no line fits.

        Of several such lines, it is the one that maximises the measure `tie_break`.
        """
        reach = 1e6 * self._equations.total
        try:
            return self.maximise(1e-6 * tie_break - THRUST, live, reach, joints=joints)
        except Infeasible:
            return None

    def _scale(self, live: Array) -> float | None:
        """The factor that makes a live load as large as the dead load. None if there is no load."""
        total = self._equations.total
        size = magnitude(live)
        if not size:
            # The load consists of couples alone.
            size = float(
                np.abs(live[:, 2]).sum() / np.ptp(self.assembly.joints.middle, axis=0).max()
            )
        return total / size if size > 1e-12 * total else None

    @cached_property
    def _for_collapse(self) -> tuple[Array, tuple[Array, Array]]:
        """The cost, which is μ, and the ranges of the unknowns."""
        return (np.arange(self._width) == self._equations.mu) + 0.0, self._ranges(0.0, np.inf)

    def collapse(self, live: Array, slack: float = 0.0) -> Collapse | None:
        """The collapse under a growing `live` load, or None if no multiple forms a mechanism.

        The structure must stand under its dead load. See `maximise` for `slack`, which raises the
        factor by a few times that share.
        """
        scale = self._scale(live)
        if scale is None:
            return None
        cost, ranges = self._for_collapse
        found, line = self._solve(cost, scale * live, ranges, slack)
        if line is None:
            return None
        mechanism = partial(self._mechanism, line, self._bounds, found)
        return Collapse(float(scale / found.x[self._equations.mu]), live, line, mechanism)

    def _mechanism(self, line: LineOfThrust, bounds: Bounds, found: Optimum) -> Mechanism:
        """The duals are the motions, and the joints yield at the bounds whose dual is positive."""
        duals = found.duals[len(self._equations.rows) :][: len(bounds)]
        active = bounds[duals > 1e-9 * duals.max()]
        yielding = sorted(set(zip(active.joint.tolist(), active.ways.tolist(), strict=True)))
        contacts = tuple(line.contact(joint, *Bounds.WAYS[way]) for joint, way in yielding)
        return Mechanism(self.assembly, contacts, self._equations.motions(bounds, found.duals))

    def settled(self, collapse: Collapse) -> Collapse:
        """The same collapse, with the minimum thrust and passive resistance in the parts at rest.

        A mechanism fixes only the forces in the parts that move. A bonded wall has central
        forces elsewhere already, from its solver.
        """
        scale = self._scale(collapse.live)
        if self.is_one_chain or self.assembly.is_bonded or scale is None:
            return collapse
        # At the very limit, the programme may have no solution within its tolerance.
        factor = collapse.factor * (1 - (1e-6 if self.can_crush else 1e-9))
        ranges = self._ranges(scale / factor, scale / factor, 1e6 * self._equations.total)
        cost = self._cost(-THRUST, self.springings)
        try:
            _, line = self._solve(cost, scale * collapse.live, ranges, rounds=30)
        except (Infeasible, ArithmeticError):
            return collapse
        return replace(collapse, factor=factor, line=line) if line and line.fits else collapse

    def fix_shear(self, strength: Array) -> None:
        """From now on, limit |Q| to `strength` in place of friction, where that is not NaN."""
        self._bounds = self._bounds.with_fixed_shear(self.assembly.joints, strength)
        self._programme.replace(self._rows())

    def poles(self, reach: float) -> Array:
        """The corners of the region of all admissible (H, V) of the thrust, cut off at `reach`.

        Each side is pushed outwards by one more programme, until none moves by a five-hundredth of
        the region.
        """

        def corner(direction: Array) -> Array:
            line = self.maximise(np.append(direction / norm(direction), 0.0), reach=reach)
            return line.thrust[self.springings, :2].sum(axis=0)

        corners = [corner(np.array(way, dtype=float)) for way in ((1, 0), (0, 1), (-1, 0), (0, -1))]
        tolerance = 0.002 * float(np.ptp(corners, axis=0).max()) + 1e-9 * self._equations.total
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
