"""Second-order section forces, from statics on the displaced axis."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.axis import Places
from geometry.plane import Array, norm
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Sampled, SectionForces
from graphic.elastic.stress_check import Stressed
from graphic.rounding import denoised
from graphic.stability.actions import OnMember
from graphic.stability.member import SAMPLES, Vectors, vectors
from graphic.stability.path import Equilibrium
from graphic.tied.analysis import MemberCase
from graphic.tied.parts import other_parts


@dataclass(frozen=True, eq=False)
class Displaced:
    """The second-order solution of a case on an imperfect arch.

    `state` is the last stable equilibrium, and `reached` the share of the load that it carries.
    There are section forces only if it `holds`.
    """

    case: Case
    state: Equilibrium
    reached: float
    modulus: float
    first_order: list[OnMember]

    @property
    def holds(self) -> bool:
        """Whether there is a stable equilibrium under the whole load."""
        return self.reached >= 1

    @cached_property
    def members(self) -> list[Sampled]:
        """The section forces of each member, at the same sections as its first-order `whole`."""
        return [Sampled(self._forces(i, each.whole)) for i, each in enumerate(self.case.members)]

    @cached_property
    def hangers(self) -> Array:
        """The force in each hanger, positive in tension."""
        state = self.state
        on_displaced_axis = state.thrust * (state.z / np.abs(state.z)).conj()
        compression = on_displaced_axis[state.skeleton.samples[-1]].real
        return -self.modulus * compression / state.skeleton.heights

    @cached_property
    def parts(self) -> dict[str, Stressed]:
        """The parts whose stress is checked, by name, as in `Analysis.parts`."""
        found: dict[str, Stressed] = {"arch": self.members[0]}
        if not isinstance(self.case, MemberCase):
            return found
        girder = self.members[1]
        in_tie = girder.whole.places.s, (-girder.whole.N,) * 2
        return found | other_parts(self.case.tied.frame, girder, in_tie, (self.hangers,) * 2)

    def shapes(self, member: int, s: Array) -> tuple[Array, Array]:
        """The imperfect and the displaced shape, as (right, up) from the ideal axis at each `s`."""
        skeleton = self.state.skeleton
        support = self.case.loading.movements[0, :2] * self.reached
        imperfect = skeleton.moved(self.state.unloaded - 1, member, s)
        displaced = skeleton.moved(self.state.z - 1, member, s) + support
        return imperfect, displaced

    @property
    def max_displacement(self) -> float:
        """The maximum displacement of the arch from its imperfect shape."""
        imperfect, displaced = self.shapes(0, self.case.whole.places.s)
        return float(norm(displaced - imperfect).max())

    def _thrust(self, i: int, forces: SectionForces) -> tuple[Vectors, Vectors]:
        """N + iQ on the undisplaced tangent, and z."""
        member = self.state.skeleton.members[i]
        own = self.state.skeleton.samples[i]
        places = forces.places
        by_element = self.state.added[own][:: len(SAMPLES)]
        added = self.modulus * by_element[member.element(places.side)]
        thrust = forces.N + 1j * forces.Q + added * vectors(places.tangent).conj()
        return thrust, member.between(self.state.z[own], places.s, places.side)

    def _added_moment(self, i: int, places: Places) -> Array:
        """The integral of the added shear, shifted in each element to match its mean curvature."""
        skeleton = self.state.skeleton
        member = skeleton.members[i]
        first = self.first_order[i]
        panels = first.panels
        thrust, z = self._thrust(i, first.forces)
        running = panels.running((thrust * z.conj()).imag - first.forces.Q)
        curvature = member.sampled[1] @ self.state.unknowns[skeleton.unknowns[i]]
        added_bending = member.inertia * curvature - first.bending
        wanted = self.modulus * added_bending.reshape(-1, len(SAMPLES)).sum(axis=1)
        present = np.bincount(member.element(panels.nodes), running(panels.nodes) * panels.weights)
        shift = (wanted - present) / np.diff(member.joints)
        return running(places.s) + shift[member.element(places.side)]

    def _forces(self, i: int, first: SectionForces) -> SectionForces:
        assert self.holds
        member = self.state.skeleton.members[i]
        thrust, z = self._thrust(i, first)
        thrust *= z.conj() / np.abs(z)
        moment = first.M + self._added_moment(i, first.places) if member.bends else first.M
        # What is left at a hinge is the error of the integrals.
        moment = denoised(moment, 1e3 * float(np.abs(moment).max()))
        return replace(first, N=thrust.real, Q=thrust.imag, M=moment)
