"""The full solution of a tied arch: arch, girder and hangers, with every redundant.

The unknowns are the forces between arch and girder at both ends, the reactions, and the hanger forces. Each member's
equilibrium takes three of them, which leaves n + 3, and one more for each side span. The girder is held at the left
springing, and rolls on every other support.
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
class _Actions:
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
        acting = (unknowns[:, None] * self.units * [1, -1, 1]).tolist()
        return tuple(
            (1.0, PointLoad(float(s), *each))
            for s, each in zip(self.s, acting, strict=True)
            if any(each)
        )


@dataclass(frozen=True, eq=False)
class TiedSolution:
    """`loadings` hold what the case itself puts on each member. `members` carry the unknowns as loads too."""

    frame: "Frame"
    unknowns: Array
    loadings: Mapping[Part, Loading]
    members: Mapping[Part, Solution]
    hanger_stretch: float

    @property
    def magnitude(self) -> float:
        return sum(each.magnitude for each in self.loadings.values()) + float(
            np.abs(self.unknowns).max()
        )

    def standing(self, member: Part) -> Standing:
        return Standing(self.unknowns, self.loadings[member], self.magnitude)

    @property
    def tie(self) -> float:
        """The girder's pull at midspan."""
        return float(
            denoised(self.standing("girder").effects(self.frame.tie_force), self.magnitude)[0]
        )

    @property
    def hangers(self) -> Array:
        return self.unknowns[_FIRST_HANGER:][: len(self.frame.tie.hangers)]

    @property
    def reactions(self) -> tuple[Reaction, Reaction]:
        """Of the two supports under the springings."""
        thrust, left, right = self.unknowns[[_H_A, _V_A, _V_B]].tolist()
        return Reaction(thrust, left, 0.0), Reaction(0.0, right, 0.0)

    @property
    def side_supports(self) -> Array:
        """The reactions at the far ends of the side spans, from the left."""
        return self.unknowns[_FIRST_HANGER + len(self.frame.tie.hangers) :]


@dataclass(frozen=True, eq=False)
class Frame:
    arch: Arch

    @property
    def tie(self) -> Tie:
        assert self.arch.tie
        return self.arch.tie

    @cached_property
    def nodes(self) -> Mapping[Part, Array]:
        """s on each member of the left springing, the hangers and the right springing."""
        x, girder = np.array(self.tie.hangers), self.tie.girder.axis
        on_arch = np.concatenate([[0.0], self.arch.axis.under(x), [self.arch.axis.length]])
        x = np.concatenate([self.arch.axis.left[:1], x, self.arch.axis.right[:1]])
        return {"arch": on_arch, "girder": (x - girder.left[0]) / girder.span * girder.length}

    @cached_property
    def heights(self) -> Array:
        """The length of each hanger."""
        return self.arch.axis.above_chord(self.arch.axis.at(self.nodes["arch"][1:-1]).point)

    @cached_property
    def side_ends(self) -> Array:
        """s of the far end of each side span."""
        girder, (left, right) = self.tie.girder.axis, self.nodes["girder"][[0, -1]]
        return np.array(
            [0.0] * bool(left > girder.tolerance)
            + [girder.length] * bool(right < girder.length - girder.tolerance)
        )

    @cached_property
    def _actions(self) -> Mapping[Part, _Actions]:
        ends, up = np.tile(np.diag([1, 1, self.arch.axis.length]), (2, 1)), np.array([0.0, 1, 0])
        count, sides = len(self.tie.hangers), len(self.side_ends)

        def places(member: Part) -> Array:
            left, *hangers, right = self.nodes[member]
            return np.array(
                [
                    *[left] * 3,
                    *[right] * 3,
                    left,
                    left,
                    right,
                    *hangers,
                    *self.side_ends * (member == "girder"),
                ]
            )

        on_arch = np.vstack([ends, np.zeros((3, 3)), *[-up] * count, np.zeros((sides, 3))])
        on_girder = np.vstack([-ends, [1, 0, 0], *[up] * (2 + count + sides)])
        return {
            "arch": _Actions(self.arch.ring, places("arch"), on_arch),
            "girder": _Actions(self.tie.girder, places("girder"), on_girder),
        }

    def hinges(self, member: Part) -> Array:
        """A member with no stiffness to speak of is hinged at every hanger and at both springings."""
        return (
            self.nodes[member]
            if (self.tie.langer if member == "arch" else not self.tie.is_stiff)
            else np.zeros(0)
        )

    def _measured(self, member: Part, local: Array, s: Array, after: Mask) -> Effects:
        actions = self._actions[member]
        measures = np.einsum("usk,sk->su", actions.across(s, after), local)
        return Effects(
            actions.ring.axis, measures, local, s, after, direct=member == self.tie.loaded
        )

    @cached_property
    def _conditions(self) -> Mapping[Part, Effects]:
        """No moment at any hinge, and nothing left over beyond the right end. Moments are over the arch's length."""
        found = {}
        for member, actions in self._actions.items():
            axis, hinges = actions.ring.axis, self.hinges(member)
            s, after = (
                np.append(hinges, [axis.length] * 3),
                np.append(np.arange(len(hinges)) == 0, [True] * 3),
            )
            local = moment_measure(axis.at(s).point) / self.arch.axis.length
            local[-2:] = np.eye(3)[:2]
            found[member] = self._measured(member, local, s, after)
        return found

    def loadings(self, case: LoadCase) -> dict[Part, Loading]:
        return {
            member: Loading(
                actions.ring, tuple(term for term in case if term[1].on == member), tuple(actions.s)
            )
            for member, actions in self._actions.items()
        }

    def _equations(self, loadings: Mapping[Part, Loading]) -> tuple[Equations, dict[Part, Member]]:
        members = {
            member: Member(
                loading, self._actions[member].across(loading.panels.nodes), self.arch.axial
            )
            for member, loading in loadings.items()
        }
        flexibility = members["arch"].flexibility + members["girder"].flexibility
        hangers = _FIRST_HANGER + np.arange(len(self.heights))
        flexibility[hangers, hangers] += self.hanger_softness
        return Equations(
            flexibility, np.vstack([each.measures for each in self._conditions.values()])
        ), members

    @property
    def hanger_softness(self) -> Array:
        """Length over area."""
        return self.heights * (
            self.arch.axial / self.tie.hanger_area if self.tie.hanger_area else 0.0
        )

    def hanger_stretch(self, case: LoadCase) -> float:
        return sum(
            f * load.stretch
            for f, load in case
            if isinstance(load, ImposedStrain) and load.on == "hangers"
        )

    def solve(self, case: LoadCase) -> TiedSolution:
        loadings, modulus = self.loadings(case), self.arch.modulus or 1.0
        equations, members = self._equations(loadings)
        # Settlements stand with the arch's loads, though it is the girder's supports that move.
        moved = loadings["arch"].movements
        imposed = np.zeros(len(equations.flexibility))
        imposed[[_H_A, _V_A, _V_B]] = *moved[0, :2], moved[1, 1]
        imposed[_FIRST_HANGER:][: len(self.heights)] = -self.hanger_stretch(case) * self.heights
        work = np.column_stack(
            [*(member.work(modulus) for member in members.values()), modulus * imposed]
        )
        unloaded = np.zeros(len(imposed))
        misses = np.concatenate(
            [Standing(unloaded, loadings[m], 0.0).effects(self._conditions[m]) for m in MEMBERS]
        )
        unknowns = equations.unknowns(work.sum(axis=1), misses)
        cancelled = 1e-3 * float((np.abs(equations.stiffness) @ np.abs(work).sum(axis=1)).max())
        unknowns = denoised(unknowns, sum(each.magnitude for each in loadings.values()) + cancelled)
        turns = np.split(
            equations.kinks(work.sum(axis=1), unknowns) / self.arch.axis.length,
            [len(self.hinges("arch")) + 3],
        )
        girder = self._member(
            "girder", loadings["girder"], unknowns, turns[1], moved[0, :2], moved[1, 1]
        )
        arch = self._member("arch", loadings["arch"], unknowns, turns[0], moved[0, :2], moved[1, 1])
        return TiedSolution(
            self, unknowns, loadings, {"arch": arch, "girder": girder}, self.hanger_stretch(case)
        )

    def _member(
        self, member: Part, own: Loading, unknowns: Array, turns: Array, left: Array, up: float
    ) -> Solution:
        """As a cantilever under all its forces, set down so that its springings move by `left` and by `up`."""
        actions, hinges = self._actions[member], self.hinges(member)
        case = (
            *(term for term in own.case if not isinstance(term[1], Settlement)),
            *actions.loads(unknowns),
        )
        alone = replace(self.arch, ring=actions.ring, hinges=(), tie=None)
        solution = Solution(
            alone, replace(own, case=case), np.zeros(3), np.c_[hinges, turns[: len(hinges)]]
        )
        s = self.nodes[member][[0, -1]]
        if (free := solution.displacement(s)) is None:
            return solution
        turn = ((up - left[1]) - (free[1, 1] - free[0, 1])) / self.arch.axis.span
        right, lift = left - free[0] - turn * turned(self.arch.axis.left - actions.ring.axis.left)
        return replace(
            solution,
            loading=replace(own, case=(*case, (1.0, Settlement("left", right, -lift, -turn)))),
        )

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
        actions = self._actions[self.tie.loaded]
        return Road.over(actions.ring.axis, tuple(actions.s), self.response)

    def effects(
        self, member: Part, measure: Measures, s: Array, after: Mask | bool = False
    ) -> Effects:
        own = Effects.at(self._actions[member].ring, measure, s, after)
        return replace(self._measured(member, own.local, own.s, own.after), places=own.places)

    def _unknowns(self, which: list[int]) -> Effects:
        measures, nowhere = np.eye(len(self._actions["arch"].s))[which], np.zeros(len(which))
        return Effects(
            self.tie.girder.axis,
            measures,
            np.zeros((len(which), 3)),
            nowhere,
            nowhere > 0,
            direct=False,
        )

    @cached_property
    def tie_force(self) -> Effects:
        return self.effects("girder", "N", self.nodes["girder"][[0, -1]].mean(keepdims=True)).times(
            -1
        )

    @cached_property
    def hanger_forces(self) -> Effects:
        return self._unknowns(list(range(_FIRST_HANGER, _FIRST_HANGER + len(self.heights))))

    @cached_property
    def side_supports(self) -> Effects:
        return self._unknowns(
            [_FIRST_HANGER + len(self.heights) + i for i in range(len(self.side_ends))]
        )

    @cached_property
    def reactions(self) -> Effects:
        """In the order of `REACTIONS`. H is the thrust that the girder holds at the left springing."""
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
