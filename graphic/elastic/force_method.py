"""The force method, for any members and any unknown forces on them.

Each member is a cantilever from its left end. Hinges and equilibrium are linear conditions on the
unknowns. The rest follows from virtual work: for every set of unknowns that satisfies the
conditions,

    ∫ m (M/EI + κ) ds + ∫ n (N/EA − ε) ds = their work on the movements of the supports,

where m and n are their moment and normal force, κ is the imposed curvature and ε the imposed
strain. Shear strain is neglected. All work and all displacements here are multiplied by E.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.axis import Places
from geometry.calculus import Piecewise
from geometry.plane import Array, dot
from graphic.elastic.loading import Loading
from graphic.plane.forces import moment_about


@dataclass(frozen=True, eq=False)
class Member:
    """A ring under its `loading`, released to a cantilever.

    `thrusts[unknown, node]` is the force across the section at each node for a unit value of each
    unknown. `axial` says whether axial strain counts.
    """

    loading: Loading
    thrusts: Array
    axial: bool

    @cached_property
    def _m(self) -> Array:
        return moment_about(self.thrusts, self.loading.nodes[0].point)

    @cached_property
    def _n(self) -> Array:
        return dot(self.thrusts, self.loading.nodes[0].tangent)

    @cached_property
    def _compliance(self) -> tuple[Array, Array]:
        """1/I and 1/A at each node. The second is zero if axial strain is neglected."""
        sizes = self.loading.nodes[1]
        return 1 / sizes.inertia, self.axial / sizes.area

    @property
    def flexibility(self) -> Array:
        """The flexibility matrix of the unknowns, times E."""
        bending, axial = self._compliance * self.loading.panels.weights
        return (self._m * bending) @ self._m.T + (self._n * axial) @ self._n.T

    def work(self, modulus: float) -> Array:
        """The load terms: the gap that each unknown must close, as a row of terms to be summed.

        The terms are kept apart because their magnitudes tell a true zero from a small sum.
        """
        places, sizes = self.loading.nodes
        ds = self.loading.panels.weights
        bending, axial = self._compliance
        carried = self.loading.left_of(places.s)
        stretch, curvature = modulus * self.loading.strains(sizes).T
        rotation = (moment_about(carried, places.point) * bending + curvature) * ds
        compression = dot(carried, places.tangent) * axial - stretch
        return np.hstack([-self._m * rotation, -self._n * compression * ds])

    @cached_property
    def _running(self) -> Piecewise:
        """The running integrals that `unit_gaps` needs, for each unknown."""
        nodes = self.loading.nodes[0]
        bending, axial = self._compliance
        rotation = self._m * bending
        deflection = rotation * (nodes.x - nodes.x[0]) + self._n * axial * nodes.tangent[:, 1]
        return self.loading.panels.running(np.array([rotation, deflection]).transpose(2, 0, 1))

    def unit_gaps(self, places: Places) -> Array:
        """`gaps[place, unknown]`: the load terms for a downward unit load on each of `places`.

        The load's moment beyond it is linear in x, so two running integrals serve every place.
        """
        beyond = self._running.at_end - self._running(places.s)
        x = places.x - self.loading.nodes[0].x[0]
        return beyond[:, 1] - x[:, None] * beyond[:, 0]


@dataclass(frozen=True, eq=False)
class Equations:
    """The compatibility equations, with linear `conditions` on the unknowns.

    Each row of `conditions`, times the unknowns, must cancel what the loads contribute to it. For a
    hinge, that is the moment of the loads about it.
    """

    flexibility: Array
    conditions: Array

    @cached_property
    def _inverse(self) -> Array:
        return np.linalg.pinv(self.conditions) if len(self.conditions) else self.conditions.T

    @cached_property
    def stiffness(self) -> Array:
        """The inverse of the flexibility, among the unknowns that change no condition."""
        if not len(self.conditions):
            return np.linalg.inv(self.flexibility)
        free = np.linalg.svd(self.conditions)[2][len(self.conditions) :].T
        return free @ np.linalg.inv(free.T @ self.flexibility @ free) @ free.T

    def unknowns(self, gap: Array, unbalanced: Array) -> Array:
        """The unknowns that close the `gap` and cancel what the loads leave `unbalanced`.

        `unbalanced` has a value for each condition. Load cases may be stacked along the first axis.
        """
        if not len(self.conditions):
            return gap @ self.stiffness
        balancing = -unbalanced @ self._inverse.T
        return balancing + (gap - balancing @ self.flexibility) @ self.stiffness

    def kinks(self, gap: Array, unknowns: Array) -> Array:
        """What takes up the rest of the gap at each condition. At a hinge, its rotation times E."""
        return (gap - unknowns @ self.flexibility) @ self._inverse
