"""A solved load case as a skeleton feels it.

By virtual work the first-order section forces stand for the loads that they balance. So no kind of load needs a rule
of its own here. Loads keep their direction, and act at the axis.
"""

from dataclasses import dataclass

import numpy as np

from geometry.calculus import Panels
from geometry.plane import Array
from graphic.tied.analysis import MemberCase
from graphic.constructions.case import Case
from graphic.elastic.section_forces import SectionForces, at_sections
from graphic.rounding import denoised
from graphic.stability.member import BeamColumn, Vectors
from graphic.stability.skeleton import Skeleton


@dataclass(frozen=True, eq=False)
class OnMember:
    """The first-order `forces` at the nodes of `panels`. For each sample, ds times:

    its `thrust` N + iQ, its `bending` I·θ′ and its `stretching` A·ε in first-order theory, forces being over E.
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
        weights = member.weights(
            panels, normal, forces.Q / modulus, bending, forces.sizes.area * stretch - normal
        )
        return cls(panels, forces, weights[0] + 1j * weights[1], *weights[2:])


@dataclass(frozen=True, eq=False)
class Actions:
    """The `thrust` at every sample, the `work` on each unknown, and the `gaps` that support movements open."""

    thrust: Vectors
    work: Array
    gaps: Array

    def __add__(self, other: "Actions") -> "Actions":
        return Actions(self.thrust + other.thrust, self.work + other.work, self.gaps + other.gaps)

    def __mul__(self, factor: float) -> "Actions":
        return Actions(factor * self.thrust, factor * self.work, factor * self.gaps)


def on_members(skeleton: Skeleton, case: Case, modulus: float) -> list[OnMember]:
    return [
        OnMember.of(*each, modulus) for each in zip(skeleton.members, case.members, strict=True)
    ]


def actions(skeleton: Skeleton, case: Case, members: list[OnMember], modulus: float) -> Actions:
    """`members` is what `on_members` gives."""
    pulls, stretch = (
        (case.tied.hangers / modulus, case.tied.hanger_stretch)
        if isinstance(case, MemberCase)
        else (np.zeros(0), 0.0)
    )
    work = [
        each.bending @ member.sampled[1] + each.stretching @ member.sampled[2]
        for member, each in zip(skeleton.members, members, strict=True)
    ]
    work += [0 * pulls, skeleton.heights * (pulls + skeleton.hanger_area * stretch)]
    thrust = np.concatenate([*(each.thrust for each in members), -pulls * skeleton.heights])
    gaps = skeleton.conditions.imposed @ np.append(case.loading.movements, stretch)
    return Actions(thrust.astype(complex), np.concatenate(work), gaps)
