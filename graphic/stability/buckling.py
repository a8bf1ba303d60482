"""In-plane buckling of a load case, and its second-order solutions.

The buckling factor is the factor on the first-order forces at which the structure loses its
stiffness. With θ the rotation and ε the axial strain of arch, girder and hangers, it is the minimum
of

    (∫ EI θ′² ds + ∫ EA ε² ds) / ∫ N θ² ds.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from geometry.plane import Array, norm, unit
from graphic.constructions.case import Case
from graphic.elastic.section_forces import max_displacement
from graphic.rounding import first_maximum
from graphic.stability.actions import Actions, OnMember, actions, on_members
from graphic.stability.displaced import Displaced
from graphic.stability.member import Vectors
from graphic.stability.path import Equilibrium, follow_path
from graphic.stability.skeleton import Skeleton
from graphic.tied.analysis import MemberCase

FIRST_ORDER = 10
"""The minimum buckling factor for a first-order analysis. At it, moments may grow by a ninth."""

FLAT = 2
"""The snap-through factor of the two-bar truss whose buckling factor is about `FIRST_ORDER`."""

LARGE_MOVEMENT = 1 / 50
"""The displacement, as a share of the span, above which first-order theory is not enough."""

_NEARLY_AS_LOW = 1.1
"""Two modes with factors within this ratio are both tried, because either may govern."""


@dataclass(frozen=True, eq=False)
class Buckling:
    """The stability analysis for the cases of one arch. It keeps a skeleton for each set of hinges.

    `imperfection` is the maximum distance of the unloaded axis from the ideal one. If `always` is
    set, even a stocky arch is solved to the second order.
    """

    modulus: float
    imperfection: float = 0.0
    always: bool = False
    _skeletons: dict[tuple[float, ...], Skeleton] = field(
        default_factory=dict, init=False, repr=False
    )

    def of(self, case: Case) -> "Stability":
        """The stability of a case: of its early loads on any temporary hinges, then of it all."""
        cases = [*case.stages[:-1], case]
        stages = [Stage(each, self._skeleton(each), self.modulus) for each in cases]
        return Stability(stages, self.imperfection, self.always)

    def _skeleton(self, case: Case) -> Skeleton:
        hinges = case.arch.hinges
        if hinges not in self._skeletons:
            if isinstance(case, MemberCase):
                self._skeletons[hinges] = Skeleton.of_tied(case.tied.frame)
            else:
                self._skeletons[hinges] = Skeleton.of_arch(case.arch)
        return self._skeletons[hinges]


@dataclass(frozen=True, eq=False)
class Stage:
    """A stage of construction: all the loads so far, on the structure as it then is."""

    case: Case
    skeleton: Skeleton
    modulus: float

    @cached_property
    def _loaded(self) -> tuple[Actions, float]:
        """The actions and the snap-through factor, found together to keep no section forces."""
        members = on_members(self.skeleton, self.case, self.modulus)
        return actions(self.skeleton, self.case, members, self.modulus), self._snapping(members)

    @property
    def actions(self) -> Actions:
        return self._loaded[0]

    @property
    def snap_through(self) -> float:
        return self._loaded[1]

    @property
    def _geometric_stiffness(self) -> Array:
        turns = self.skeleton.shape_turns
        return (turns.T * self.actions.thrust.real) @ turns

    @cached_property
    def buckling(self) -> float:
        """The lowest buckling factor, which is infinite if the loads cannot cause buckling."""
        values = np.linalg.eigvalsh(self._geometric_stiffness)
        return float(1 / values[-1]) if values[-1] > 1e-9 * abs(values[0]) else np.inf

    @cached_property
    def modes(self) -> list[Vectors]:
        """The lowest buckling mode, and the next if it is nearly as low.

        Each is given as z − 1, scaled to a maximum displacement of 1.
        """
        if np.isinf(self.buckling):
            return []
        skeleton = self.skeleton
        values, vectors = np.linalg.eigh(self._geometric_stiffness)
        lowest = [vectors[:, i] for i in (-1, -2) if _NEARLY_AS_LOW * values[i] >= values[-1]]
        return [self._normalised(skeleton.linear_change(skeleton.shapes @ each)) for each in lowest]

    def _normalised(self, mode: Vectors) -> Vectors:
        """Its first peak goes down or to the right, so rounding error cannot choose the sign."""
        places = (np.linspace(0, member.joints[-1], 801) for member in self.skeleton.members)
        moved = np.vstack([self.skeleton.moved(mode, i, s) for i, s in enumerate(places)])
        right, up = peak = moved[first_maximum(norm(moved), 1e-6)]
        return mode / norm(peak) * np.sign(right if abs(right) > abs(up) else -up)

    def _snapping(self, members: list[OnMember]) -> float:
        """An estimate of the snap-through factor of a flat arch, from the two-bar truss.

        That truss snaps through when its first-order shortening is 2/√27 of the amount by which its
        bars are longer than the span. A three-hinged arch counts as the truss through its hinges.
        The extension of a tie, or the spread of the supports, counts as further shortening.
        """
        case = self.case
        axis = case.arch.axis
        chord = axis.right - axis.left
        length = axis.length
        if len(case.arch.hinges) == 3:
            hinges = axis.at(np.array(case.arch.hinges)).point
            length = norm(np.diff(hinges, axis=0)).sum()
        shortening = 0.0
        if not isinstance(case, MemberCase):
            left, right = case.loading.movements[:, :2]
            shortening = float((right - left) @ unit(chord))
        for sign, member, each in zip((1, -1), case.members, members, strict=False):
            elastic = each.forces.N / each.forces.sizes.area / self.modulus
            imposed = member.loading.strains(each.forces.sizes)[:, 0]
            shortening += sign * float(each.panels.weights @ elastic)
            shortening -= sign * float(each.panels.weights @ imposed)
        spare = length - norm(chord)
        return float(2 / np.sqrt(27) * spare / shortening) if shortening > 0 else np.inf


@dataclass(frozen=True, eq=False)
class Stability:
    """The stability of one case through its `stages`. The other fields are as in `Buckling`."""

    stages: list[Stage]
    imperfection: float
    always: bool = False

    @property
    def case(self) -> Case:
        return self.stages[-1].case

    @property
    def weakest(self) -> Stage:
        """The stage with the lowest buckling factor."""
        return min(self.stages, key=lambda stage: stage.buckling)

    @property
    def buckling(self) -> float:
        """The factor on the case's forces at which it buckles. It may be infinite."""
        return self.weakest.buckling

    @property
    def snap_through(self) -> float:
        """The estimated factor on the case's forces at snap-through. It may be infinite."""
        return min(stage.snap_through for stage in self.stages)

    @cached_property
    def is_slender(self) -> bool:
        """Whether the case needs a second-order analysis."""
        needed = np.inf if self.always else FIRST_ORDER
        if self.buckling < needed or self.snap_through < FLAT:
            return True
        limit = LARGE_MOVEMENT * self.case.arch.axis.span
        movements = (max_displacement(each.solution, each.whole) for each in self.case.members)
        return any(movement and movement.value > limit for movement in movements)

    @cached_property
    def displaced(self) -> list[Displaced]:
        """The second-order solutions, with the imperfection in each mode and either direction."""
        shapes = []
        for stage in self.stages:
            if self.imperfection and (stage is self.weakest or stage.buckling < FIRST_ORDER):
                for mode in stage.modes:
                    shapes += [1 + sign * self.imperfection * mode for sign in (1, -1)]
        if not shapes:
            shapes = [np.ones_like(self.stages[0].skeleton.runs)]
        last = self.stages[-1]
        members = on_members(last.skeleton, last.case, last.modulus)
        return [self._solved(shape, members) for shape in shapes]

    def _solved(self, unloaded: Vectors, members: list[OnMember]) -> Displaced:
        """Follow the load path from that `unloaded` shape, through both stages if there are two."""
        first, last = self.stages[0], self.stages[-1]
        state, reached = follow_path(Equilibrium.at_rest(first.skeleton, unloaded), first.actions)
        if first is not last and reached == 1:
            state = state.closed(last.skeleton)
            late_movements = last.case.stages[-1].loading.movements.ravel()
            late_gaps = last.skeleton.conditions.imposed[:, :6] @ late_movements
            goal = Actions(last.actions.thrust, last.actions.work, state.actions.gaps + late_gaps)
            state, reached = follow_path(state, goal)
        return Displaced(last.case, state, reached, last.modulus, members)
