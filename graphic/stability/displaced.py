"""Section forces of the second order: statics on the displaced axis."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.axis import Places
from geometry.plane import Array, norm
from graphic.tied.analysis import MemberCase
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Sampled, SectionForces
from graphic.elastic.stress_check import Stressed
from graphic.rounding import denoised
from graphic.stability.actions import OnMember
from graphic.stability.member import SAMPLES, Vectors, vectors
from graphic.stability.path import Equilibrium


@dataclass(frozen=True, eq=False)
class Displaced:
    """A case on an imperfect arch. Its stable equilibrium `reached` that share of the load, in this `state`.

    There are section forces only if it `holds` the whole load.
    """

    case: Case
    state: Equilibrium
    reached: float
    modulus: float
    first_order: list[OnMember]

    @property
    def holds(self) -> bool:
        return self.reached >= 1

    @cached_property
    def members(self) -> list[Sampled]:
        """At the sections of each member's `whole`."""
        return [Sampled(self._forces(i, each.whole)) for i, each in enumerate(self.case.members)]

    @cached_property
    def hangers(self) -> Array:
        """The pull in each."""
        state = self.state
        pressed = (state.thrust * (state.z / np.abs(state.z)).conj())[
            state.skeleton.samples[-1]
        ].real
        return -self.modulus * pressed / state.skeleton.heights

    @cached_property
    def parts(self) -> dict[str, Stressed]:
        """As `Analysis.parts`."""
        found: dict[str, Stressed] = {"arch": self.members[0]}
        if not isinstance(self.case, MemberCase):
            return found
        from graphic.tied.parts import other_parts

        girder = self.members[1]
        in_tie = girder.whole.places.s, (-girder.whole.N,) * 2
        return found | other_parts(self.case.tied.frame, girder, in_tie, (self.hangers,) * 2)

    def shapes(self, member: int, s: Array) -> tuple[Array, Array]:
        """(right, up) from the true axis at each `s`: of the imperfect shape, and of the displaced one."""
        skeleton, state = self.state.skeleton, self.state
        support = self.case.loading.movements[0, :2] * self.reached
        return skeleton.moved(state.unloaded - 1, member, s), skeleton.moved(
            state.z - 1, member, s
        ) + support

    @property
    def greatest_movement(self) -> float:
        """Of the arch, from its imperfect shape."""
        imperfect, displaced = self.shapes(0, self.case.whole.places.s)
        return float(norm(displaced - imperfect).max())

    def _thrust(self, i: int, forces: SectionForces) -> tuple[Vectors, Vectors]:
        """N + iQ on the undisplaced tangent, and z."""
        member, own, places = (
            self.state.skeleton.members[i],
            self.state.skeleton.samples[i],
            forces.places,
        )
        added = self.modulus * self.state.added[own][:: len(SAMPLES)][member.element(places.side)]
        thrust = forces.N + 1j * forces.Q + added * vectors(places.tangent).conj()
        return thrust, member.between(self.state.z[own], places.s, places.side)

    def _added_moment(self, i: int, places: Places) -> Array:
        """The integral of the added shear. In each element its mean is what the curvature there asks for."""
        skeleton, loaded = self.state.skeleton, self.first_order[i]
        member, panels = skeleton.members[i], loaded.panels
        thrust, z = self._thrust(i, loaded.forces)
        running = panels.running((thrust * z.conj()).imag - loaded.forces.Q)
        curvature = member.sampled[1] @ self.state.unknowns[skeleton.unknowns[i]]
        wanted = self.modulus * (member.inertia * curvature - loaded.bending).reshape(
            -1, len(SAMPLES)
        ).sum(axis=1)
        present = np.bincount(member.element(panels.nodes), running(panels.nodes) * panels.weights)
        return (
            running(places.s)
            + ((wanted - present) / np.diff(member.joints))[member.element(places.side)]
        )

    def _forces(self, i: int, first: SectionForces) -> SectionForces:
        assert self.holds
        member, (thrust, z) = self.state.skeleton.members[i], self._thrust(i, first)
        thrust *= z.conj() / np.abs(z)
        moment = first.M + self._added_moment(i, first.places) if member.bends else first.M
        # What is left at a hinge is the error of the integrals.
        moment = denoised(moment, 1e3 * float(np.abs(moment).max()))
        return replace(first, N=thrust.real, Q=thrust.imag, M=moment)
