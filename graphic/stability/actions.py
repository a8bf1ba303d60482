"""A solved load case as actions on a skeleton.

By virtual work, the first-order section forces stand for the loads that they balance. So no kind of
load needs a rule of its own here. Loads keep their direction, and act at the axis.
"""

from dataclasses import dataclass

import numpy as np

from geometry.calculus import Panels
from geometry.plane import Array
from graphic.constructions.case import Case
from graphic.elastic.section_forces import SectionForces, at_sections
from graphic.rounding import denoised
from graphic.stability.member import BeamColumn, Vectors
from graphic.stability.skeleton import Skeleton
from graphic.tied.analysis import MemberCase


@dataclass(frozen=True, eq=False)
class OnMember:
    """The first-order `forces` of one member, at the nodes of `panels`.

    The other fields have a value for each sample, times ds and divided by E: `thrust` is N + iQ,
    `bending` is EI·θ′, and `stretching` is EA·ε.
    """

    panels: Panels
    forces: SectionForces
    thrust: Vectors
    bending: Array
    stretching: Array

    @classmethod
    def of(cls, member: BeamColumn, case: Case, modulus: float) -> "OnMember":
        solution = case.solution
        panels = member.panels(solution.loading.panels.knots)
        forces = at_sections(solution, panels.nodes)
        stretch, curvature = solution.loading.strains(forces.sizes).T
        normal = denoised(forces.N, 10 * solution.magnitude) / modulus
        bending = (forces.M / modulus + forces.sizes.inertia * curvature) * member.bends
        stretching = forces.sizes.area * stretch - normal
        N, Q, bending, stretching = member.weights(
            panels, normal, forces.Q / modulus, bending, stretching
        )
        return cls(panels, forces, N + 1j * Q, bending, stretching)


@dataclass(frozen=True, eq=False)
class Actions:
    """The `thrust` at each sample, the `work` on each unknown, and the imposed `gaps`.

    There is a gap for each of the skeleton's conditions. Support movements open them.
    """

    thrust: Vectors
    work: Array
    gaps: Array

    def __add__(self, other: "Actions") -> "Actions":
        return Actions(self.thrust + other.thrust, self.work + other.work, self.gaps + other.gaps)

    def __mul__(self, factor: float) -> "Actions":
        return Actions(factor * self.thrust, factor * self.work, factor * self.gaps)


def on_members(skeleton: Skeleton, case: Case, modulus: float) -> list[OnMember]:
    """The first-order forces of a case on each member of the skeleton."""
    pairs = zip(skeleton.members, case.members, strict=True)
    return [OnMember.of(member, member_case, modulus) for member, member_case in pairs]


def actions(skeleton: Skeleton, case: Case, members: list[OnMember], modulus: float) -> Actions:
    """The actions of a case on the whole skeleton. `members` is the result of `on_members`."""
    if isinstance(case, MemberCase):
        tensions = case.tied.hangers / modulus
        stretch = case.tied.hanger_stretch
    else:
        tensions = np.zeros(0)
        stretch = 0.0
    work = [
        each.bending @ member.sampled[1] + each.stretching @ member.sampled[2]
        for member, each in zip(skeleton.members, members, strict=True)
    ]
    work += [0 * tensions, skeleton.heights * (tensions + skeleton.hanger_area * stretch)]
    thrust = np.concatenate([*(each.thrust for each in members), -tensions * skeleton.heights])
    gaps = skeleton.conditions.imposed @ np.append(case.loading.movements, stretch)
    return Actions(thrust.astype(complex), np.concatenate(work), gaps)
