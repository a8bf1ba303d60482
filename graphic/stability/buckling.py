"""How near a load case is to buckling in the plane, and its second-order solutions.

The buckling factor is that on the first-order forces at which the structure loses its stiffness. With θ the turn and
ε the stretch of arch, girder and hangers, it is the least value of

    (∫ EI θ′² ds + ∫ EA ε² ds) / ∫ N θ² ds.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from geometry.plane import Array, norm, unit
from graphic.tied.analysis import MemberCase
from graphic.constructions.case import Case
from graphic.elastic.section_forces import greatest_movement
from graphic.rounding import first_greatest
from graphic.stability.actions import Actions, OnMember, actions, on_members
from graphic.stability.displaced import Displaced
from graphic.stability.member import Vectors
from graphic.stability.path import Equilibrium, follow_path
from graphic.stability.skeleton import Skeleton

FIRST_ORDER = 10
"""The least buckling factor for a first-order analysis. Below it, moments may grow by more than a ninth."""

FLAT = 2
"""The snapping factor of the two-bar truss whose buckling factor is about `FIRST_ORDER`."""

LARGE_MOVEMENT = 1 / 50
"""Of the span."""

_NEARLY_AS_LOW = 1.1
"""Which of two modes comes first is an accident if their factors are this close, so both are tried."""


@dataclass(frozen=True, eq=False)
class Buckling:
    """For the cases of one arch, whose skeleton it keeps for each set of hinges.

    `imperfection` is the greatest distance of the unloaded axis from the true one. If `always`, even a stocky arch
    is solved to the second order.
    """

    modulus: float
    imperfection: float = 0.0
    always: bool = False
    _skeletons: dict[tuple[float, ...], Skeleton] = field(
        default_factory=dict, init=False, repr=False
    )

    def of(self, case: Case) -> "Stability":
        """Early loads must be borne on the temporary hinges, and then all loads on the closed arch."""
        stages = [
            Stage(each, self._skeleton(each), self.modulus) for each in (*case.stages[:-1], case)
        ]
        return Stability(stages, self.imperfection, self.always)

    def _skeleton(self, case: Case) -> Skeleton:
        if case.arch.hinges not in self._skeletons:
            made = (
                Skeleton.of_tied(case.tied.frame)
                if isinstance(case, MemberCase)
                else Skeleton.of_arch(case.arch)
            )
            self._skeletons[case.arch.hinges] = made
        return self._skeletons[case.arch.hinges]


@dataclass(frozen=True, eq=False)
class Stage:
    """All the loads so far, on the structure as it then is."""

    case: Case
    skeleton: Skeleton
    modulus: float

    @cached_property
    def _loaded(self) -> tuple[Actions, float]:
        """With the snapping factor. The section forces are large, and are not kept."""
        members = on_members(self.skeleton, self.case, self.modulus)
        return actions(self.skeleton, self.case, members, self.modulus), self._snapping(members)

    @property
    def actions(self) -> Actions:
        return self._loaded[0]

    @property
    def snapping(self) -> float:
        return self._loaded[1]

    @property
    def _softening(self) -> Array:
        turns = self.skeleton.shape_turns
        return (turns.T * self.actions.thrust.real) @ turns

    @cached_property
    def buckling(self) -> float:
        values = np.linalg.eigvalsh(self._softening)
        return float(1 / values[-1]) if values[-1] > 1e-9 * abs(values[0]) else np.inf

    @cached_property
    def modes(self) -> list[Vectors]:
        """z − 1 of the lowest, and of the next if it is nearly as low. The greatest displacement of each is 1."""
        if np.isinf(self.buckling):
            return []
        values, vectors = np.linalg.eigh(self._softening)
        lowest = [i for i in (-1, -2) if _NEARLY_AS_LOW * values[i] >= values[-1]]
        return [
            self._of_unit_size(self.skeleton.linear_change(self.skeleton.shapes @ vectors[:, i]))
            for i in lowest
        ]

    def _of_unit_size(self, mode: Vectors) -> Vectors:
        """With the first of its peaks going down or to the right, so that rounding error cannot choose the sign."""
        places = (np.linspace(0, member.joints[-1], 801) for member in self.skeleton.members)
        moved = np.vstack([self.skeleton.moved(mode, i, s) for i, s in enumerate(places)])
        right, up = peak = moved[first_greatest(norm(moved), 1e-6)]
        return mode / norm(peak) * np.sign(right if abs(right) > abs(up) else -up)

    def _snapping(self, members: list[OnMember]) -> float:
        """An estimate for a flat arch, from the two-bar truss.

        That truss snaps through when its first-order shortening is 2/√27 of what its bars are longer than the span. A
        three-hinged arch counts as the truss through its hinges. The stretch of a tie, or the spread of the supports,
        counts as further shortening.
        """
        case, axis, hinges = self.case, self.case.arch.axis, np.array(self.case.arch.hinges)
        length = (
            norm(np.diff(axis.at(hinges).point, axis=0)).sum() if len(hinges) == 3 else axis.length
        )
        left, right = case.loading.movements[:, :2]
        shortening = (
            0.0 if isinstance(case, MemberCase) else float((right - left) @ unit(axis.right - axis.left))
        )
        for sign, member, each in zip((1, -1), case.members, members, strict=False):
            imposed = member.loading.strains(each.forces.sizes)[:, 0]
            shortening += sign * float(
                each.panels.weights @ (each.forces.N / each.forces.sizes.area / self.modulus)
            )
            shortening -= sign * float(each.panels.weights @ imposed)
        spare = length - norm(axis.right - axis.left)
        return float(2 / np.sqrt(27) * spare / shortening) if shortening > 0 else np.inf


@dataclass(frozen=True, eq=False)
class Stability:
    """Of one case. `buckling` and `snapping` are factors on its forces, each infinite where it has no bound."""

    stages: list[Stage]
    imperfection: float
    always: bool = False

    @property
    def case(self) -> Case:
        return self.stages[-1].case

    @property
    def weakest(self) -> Stage:
        return min(self.stages, key=lambda stage: stage.buckling)

    @property
    def buckling(self) -> float:
        return self.weakest.buckling

    @property
    def snapping(self) -> float:
        return min(stage.snapping for stage in self.stages)

    @cached_property
    def is_slender(self) -> bool:
        """Whether first-order theory falls short."""
        if self.buckling < (np.inf if self.always else FIRST_ORDER) or self.snapping < FLAT:
            return True
        moves = (greatest_movement(each.solution, each.whole) for each in self.case.members)
        return any(
            most and most.value > LARGE_MOVEMENT * self.case.arch.axis.span for most in moves
        )

    @cached_property
    def displaced(self) -> list[Displaced]:
        """From the imperfection in either direction."""
        stages = [
            stage for stage in self.stages if stage is self.weakest or stage.buckling < FIRST_ORDER
        ]
        modes = [mode for stage in stages for mode in stage.modes] if self.imperfection else []
        shapes = [1 + way * self.imperfection * mode for mode in modes for way in (1, -1)]
        last = self.stages[-1]
        members = on_members(last.skeleton, last.case, last.modulus)
        return [
            self._from(shape, members)
            for shape in shapes or [np.ones_like(self.stages[0].skeleton.runs)]
        ]

    def _from(self, unloaded: Vectors, members: list[OnMember]) -> Displaced:
        first, last = self.stages[0], self.stages[-1]
        state, reached = follow_path(Equilibrium.at_rest(first.skeleton, unloaded), first.actions)
        if first is not last and reached == 1:
            state = state.closed(last.skeleton)
            late = (
                last.skeleton.conditions.imposed[:, :6]
                @ last.case.stages[-1].loading.movements.ravel()
            )
            state, reached = follow_path(
                state, Actions(last.actions.thrust, last.actions.work, state.actions.gaps + late)
            )
        return Displaced(last.case, state, reached, last.modulus, members)
