"""The full solution of a tied arch: arch, girder and hangers, with every redundant.

The unknowns are the forces between arch and girder at both ends, the reactions, and the n hanger
forces. Each member's equilibrium takes three of them, which leaves n + 3 redundants, and one more
for each side span. The girder is pinned at the left springing, and rolls on every other support.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.axis import Places
from geometry.plane import Array, Mask, turned
from geometry.ring import Ring
from graphic.elastic.arch import Arch, Tie
from graphic.elastic.force_method import Equations, Member
from graphic.elastic.influence import Effects, Measures
from graphic.elastic.loading import Loading
from graphic.elastic.loads import ImposedStrain, LoadCase, Part, PointLoad, Settlement
from graphic.elastic.solution import Reaction, Solution
from graphic.plane.forces import force, moment_measure
from graphic.rounding import denoised
from graphic.traffic.carrier import Standing
from graphic.traffic.moving_loads import Road

MEMBERS: tuple[Part, Part] = ("arch", "girder")
_H_A, _V_A, _V_B, _FIRST_HANGER = 6, 7, 8, 9
"""The unknowns start with three at each springing, and end with the supports of any side spans."""


@dataclass(frozen=True, eq=False)
class _UnitForces:
    """Where each unknown acts on one member, and a unit of it there as (right, up, clockwise)."""

    ring: Ring
    s: Array
    units: Array

    def across(self, s: Array, after: Mask | bool = False) -> Array:
        """`across[unknown, section]` is the thrust that a unit of it gives."""
        forces = force(self.units[:, :2], self.ring.axis.at(self.s).point, self.units[:, 2])
        is_left = self.s[:, None] < s + np.where(after, 1, -1) * self.ring.axis.tolerance
        return forces[:, None] * is_left[..., None]

    def loads(self, unknowns: Array) -> LoadCase:
        """The solved unknowns as point loads on the member."""
        acting = (unknowns[:, None] * self.units * [1, -1, 1]).tolist()
        pairs = zip(self.s.tolist(), acting, strict=True)
        return tuple((1.0, PointLoad(s, *load)) for s, load in pairs if any(load))


@dataclass(frozen=True, eq=False)
class TiedSolution:
    """The full solution of one case.

    `loadings` hold what the case itself puts on each member, and `members` carry the unknowns as
    loads too. `hanger_stretch` is the strain imposed on the hangers.
    """

    frame: "Frame"
    unknowns: Array
    loadings: Mapping[Part, Loading]
    members: Mapping[Part, Solution]
    hanger_stretch: float

    @property
    def magnitude(self) -> float:
        """The scale of the forces, by which rounding error is judged."""
        of_loads = sum(each.magnitude for each in self.loadings.values())
        return of_loads + float(np.abs(self.unknowns).max())

    def standing(self, member: Part) -> Standing:
        """The case on one member, in the form from which effects are read."""
        return Standing(self.unknowns, self.loadings[member], self.magnitude)

    @property
    def tie(self) -> float:
        """The tension in the girder at midspan."""
        tension = self.standing("girder").effects(self.frame.tie_force)
        return float(denoised(tension, self.magnitude)[0])

    @property
    def hangers(self) -> Array:
        """The tension in each hanger, from the left."""
        return self.unknowns[_FIRST_HANGER:][: len(self.frame.tie.hangers)]

    @property
    def reactions(self) -> tuple[Reaction, Reaction]:
        """The reactions of the two supports under the springings."""
        thrust, left, right = self.unknowns[[_H_A, _V_A, _V_B]].tolist()
        return Reaction(thrust, left, 0.0), Reaction(0.0, right, 0.0)

    @property
    def side_supports(self) -> Array:
        """The reactions at the far ends of the side spans, from the left and positive up."""
        return self.unknowns[_FIRST_HANGER + len(self.frame.tie.hangers) :]


@dataclass(frozen=True, eq=False)
class Frame:
    """A tied arch as a frame of two members and the hangers, solved by the force method."""

    arch: Arch

    @property
    def tie(self) -> Tie:
        assert self.arch.tie
        return self.arch.tie

    @cached_property
    def nodes(self) -> Mapping[Part, Array]:
        """s on each member of the left springing, the hangers and the right springing."""
        arch, girder = self.arch.axis, self.tie.girder.axis
        hangers = np.array(self.tie.hangers)
        on_arch = np.concatenate([[0.0], arch.under(hangers), [arch.length]])
        x = np.concatenate([arch.left[:1], hangers, arch.right[:1]])
        return {"arch": on_arch, "girder": (x - girder.left[0]) / girder.span * girder.length}

    @cached_property
    def heights(self) -> Array:
        """The length of each hanger."""
        return self.arch.axis.above_chord(self.arch.axis.at(self.nodes["arch"][1:-1]).point)

    @cached_property
    def side_ends(self) -> Array:
        """s on the girder of the far end of each side span."""
        girder = self.tie.girder.axis
        left, right = self.nodes["girder"][[0, -1]]
        ends = []
        if left > girder.tolerance:
            ends.append(0.0)
        if right < girder.length - girder.tolerance:
            ends.append(girder.length)
        return np.array(ends)

    @cached_property
    def _unit_forces(self) -> Mapping[Part, _UnitForces]:
        hangers, sides = len(self.tie.hangers), len(self.side_ends)
        connections = np.tile(np.diag([1, 1, self.arch.axis.length]), (2, 1))
        up = np.array([0.0, 1, 0])
        on_arch = np.vstack([connections, np.zeros((3, 3)), *[-up] * hangers, np.zeros((sides, 3))])
        on_girder = np.vstack([-connections, [1, 0, 0], *[up] * (2 + hangers + sides)])

        def places(member: Part, side_supports: Array) -> Array:
            left, *at_hangers, right = self.nodes[member]
            at_connections = [left] * 3 + [right] * 3
            at_supports = [left, left, right]
            return np.array([*at_connections, *at_supports, *at_hangers, *side_supports])

        return {
            "arch": _UnitForces(self.arch.ring, places("arch", np.zeros(sides)), on_arch),
            "girder": _UnitForces(self.tie.girder, places("girder", self.side_ends), on_girder),
        }

    def hinges(self, member: Part) -> Array:
        """s of a member's hinges. One without bending stiffness is hinged at all its `nodes`."""
        is_hinged = self.tie.langer if member == "arch" else not self.tie.is_stiff
        return self.nodes[member] if is_hinged else np.zeros(0)

    def _measured(self, member: Part, local: Array, s: Array, after: Mask) -> Effects:
        """The effects that the rows `local` measure of the thrust across the sections `s`."""
        units = self._unit_forces[member]
        measures = np.einsum("usk,sk->su", units.across(s, after), local)
        return Effects(units.ring.axis, measures, local, s, after, direct=member == self.tie.loaded)

    @cached_property
    def _conditions(self) -> Mapping[Part, Effects]:
        """What equilibrium makes zero: M at each hinge, and the thrust beyond the right end.

        Moments are divided by the arch's length.
        """
        found = {}
        for member, units in self._unit_forces.items():
            axis = units.ring.axis
            hinges = self.hinges(member)
            s = np.append(hinges, [axis.length] * 3)
            after = np.append(np.arange(len(hinges)) == 0, [True] * 3)
            local = moment_measure(axis.at(s).point) / self.arch.axis.length
            local[-2:] = np.eye(3)[:2]
            found[member] = self._measured(member, local, s, after)
        return found

    def loadings(self, case: LoadCase) -> dict[Part, Loading]:
        """The loads of a case, sorted by the member on which they act."""
        found = {}
        for member, units in self._unit_forces.items():
            own = tuple((factor, load) for factor, load in case if load.on == member)
            found[member] = Loading(units.ring, own, tuple(units.s))
        return found

    def _equations(self, loadings: Mapping[Part, Loading]) -> tuple[Equations, dict[Part, Member]]:
        members = {}
        for member, loading in loadings.items():
            thrusts = self._unit_forces[member].across(loading.panels.nodes)
            members[member] = Member(loading, thrusts, self.arch.axial)
        flexibility = members["arch"].flexibility + members["girder"].flexibility
        hangers = _FIRST_HANGER + np.arange(len(self.heights))
        flexibility[hangers, hangers] += self.hanger_softness
        conditions = np.vstack([each.measures for each in self._conditions.values()])
        return Equations(flexibility, conditions), members

    @property
    def hanger_softness(self) -> Array:
        """E times each hanger's flexibility: length over area, or zero if it does not stretch."""
        area = self.tie.hanger_area
        return self.heights * (1 / area if area and self.arch.axial else 0.0)

    def hanger_stretch(self, case: LoadCase) -> float:
        """The strain that a case imposes on the hangers, positive if it lengthens them."""
        return sum(
            factor * load.stretch
            for factor, load in case
            if isinstance(load, ImposedStrain) and load.on == "hangers"
        )

    def solve(self, case: LoadCase) -> TiedSolution:
        """The forces and displacements of both members under a case."""
        loadings = self.loadings(case)
        stretch = self.hanger_stretch(case)
        modulus = self.arch.modulus or 1.0
        equations, members = self._equations(loadings)

        # Settlements are listed with the arch's loads, though the girder's supports move.
        moved = loadings["arch"].movements
        imposed = np.zeros(len(equations.flexibility))
        imposed[[_H_A, _V_A, _V_B]] = *moved[0, :2], moved[1, 1]
        imposed[_FIRST_HANGER:][: len(self.heights)] = -stretch * self.heights
        of_members = [member.work(modulus) for member in members.values()]
        work = np.column_stack([*of_members, modulus * imposed])
        gap = work.sum(axis=1)

        no_unknowns = np.zeros(len(imposed))
        misses = [
            Standing(no_unknowns, loadings[member], 0.0).effects(self._conditions[member])
            for member in MEMBERS
        ]
        unknowns = equations.unknowns(gap, np.concatenate(misses))
        cancelled = 1e-3 * float((np.abs(equations.stiffness) @ np.abs(work).sum(axis=1)).max())
        unknowns = denoised(unknowns, sum(each.magnitude for each in loadings.values()) + cancelled)

        kinks = equations.kinks(gap, unknowns) / self.arch.axis.length
        turns = np.split(kinks, [len(self.hinges("arch")) + 3])
        solutions = {
            member: self._member(member, loadings[member], unknowns, own_turns, moved)
            for member, own_turns in zip(MEMBERS, turns, strict=True)
        }
        return TiedSolution(self, unknowns, loadings, solutions, stretch)

    def _member(
        self, member: Part, own: Loading, unknowns: Array, turns: Array, moved: Array
    ) -> Solution:
        """A member as a cantilever under all its forces, with these `turns` at its hinges.

        It is then shifted and rotated onto its supports, which have `moved`.
        """
        units = self._unit_forces[member]
        hinges = self.hinges(member)
        loads = [term for term in own.case if not isinstance(term[1], Settlement)]
        case = (*loads, *units.loads(unknowns))
        alone = replace(self.arch, ring=units.ring, hinges=(), tie=None)
        kinks = np.c_[hinges, turns[: len(hinges)]]
        solution = Solution(alone, replace(own, case=case), np.zeros(3), kinks)
        free = solution.displacement(self.nodes[member][[0, -1]])
        if free is None:
            return solution
        turn = ((moved[1, 1] - moved[0, 1]) - (free[1, 1] - free[0, 1])) / self.arch.axis.span
        to_springing = self.arch.axis.left - units.ring.axis.left
        right, up = moved[0, :2] - free[0] - turn * turned(to_springing)
        onto_supports = Settlement("left", right, -up, -turn)
        return replace(solution, loading=replace(own, case=(*case, (1.0, onto_supports))))

    @cached_property
    def _unloaded(self) -> tuple[Equations, dict[Part, Member]]:
        return self._equations(self.loadings(()))

    def response(self, places: Places) -> Array:
        """The unknowns, for a unit load down on each of some places of the loaded member."""
        equations, members = self._unloaded
        misses = np.hstack([each.direct_lines(places) for each in self._conditions.values()])
        return equations.unknowns(members[self.tie.loaded].unit_gaps(places), misses)

    @cached_property
    def road(self) -> Road:
        """The road on the loaded member, with the unknowns for a unit load at each place."""
        units = self._unit_forces[self.tie.loaded]
        return Road.over(units.ring.axis, tuple(units.s), self.response)

    def effects(
        self, member: Part, measure: Measures, s: Array, after: Mask | bool = False
    ) -> Effects:
        """A quantity at the sections `s` of a member, as in `Effects.at`."""
        own = Effects.at(self._unit_forces[member].ring, measure, s, after)
        return replace(self._measured(member, own.local, own.s, own.after), places=own.places)

    def _unknowns(self, which: list[int]) -> Effects:
        """The unknowns with those indices, as effects."""
        count = len(which)
        return Effects(
            self.tie.girder.axis,
            measures=np.eye(len(self._unit_forces["arch"].s))[which],
            local=np.zeros((count, 3)),
            s=np.zeros(count),
            after=np.zeros(count, bool),
            direct=False,
        )

    @cached_property
    def tie_force(self) -> Effects:
        """The tension in the girder at midspan."""
        midspan = self.nodes["girder"][[0, -1]].mean(keepdims=True)
        return self.effects("girder", "N", midspan).times(-1)

    @cached_property
    def hanger_forces(self) -> Effects:
        """The tension in each hanger."""
        return self._unknowns(list(range(_FIRST_HANGER, _FIRST_HANGER + len(self.heights))))

    @cached_property
    def side_supports(self) -> Effects:
        """The reaction at the far end of each side span, positive up."""
        first = _FIRST_HANGER + len(self.heights)
        return self._unknowns(list(range(first, first + len(self.side_ends))))

    @cached_property
    def reactions(self) -> Effects:
        """In the order of `REACTIONS`. H is the thrust on the girder at the left springing."""
        found = self._unknowns([0, _V_A, _V_B, 0, 0])
        return replace(found, measures=found.measures * [[1], [1], [1], [0], [0]])


@dataclass(frozen=True, eq=False)
class TiedMember:
    """The `Carrier` of the arch or of the girder."""

    frame: Frame
    member: Part

    @property
    def ring(self) -> Ring:
        return self.frame.arch.ring if self.member == "arch" else self.frame.tie.girder

    @property
    def road(self) -> Road:
        return self.frame.road

    @property
    def loaded(self) -> Part:
        return self.frame.tie.loaded

    def response(self, places: Places) -> Array:
        return self.frame.response(places)

    def effects(self, measure: Measures, s: Array, after: Mask | bool = False) -> Effects:
        return self.frame.effects(self.member, measure, s, after)

    def reactions(self) -> Effects:
        return self.frame.reactions

    def standing(self, case: LoadCase) -> Standing:
        return self.frame.solve(case).standing(self.member)
