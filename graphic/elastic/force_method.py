"""The force method, for any members and any unknown forces on them.

Each member is a cantilever from its left end. Hinges and equilibrium are linear conditions on the unknowns, and what is
still unknown follows from virtual work: for every set of unknowns that satisfies the conditions,

    ∫ m (M/EI + κ) ds + ∫ n (N/EA − ε) ds = the work of those unknowns on the movements of the supports,

with m and n their moment and normal force, κ the imposed curvature and ε the imposed stretch. Shear strain is left out.
All work here is multiplied by E.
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
    """A ring under its `loading`. `thrusts[unknown, node]` is what a unit of each unknown puts across it."""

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
    def _softness(self) -> tuple[Array, Array]:
        """In bending and in squeezing."""
        sizes = self.loading.nodes[1]
        return 1 / sizes.inertia, self.axial / sizes.area

    @property
    def flexibility(self) -> Array:
        bending, squeezing = self._softness * self.loading.panels.weights
        return (self._m * bending) @ self._m.T + (self._n * squeezing) @ self._n.T

    def work(self, modulus: float) -> Array:
        """The gap that the loading opens against each unknown, in many columns that add up to it.

        Their sizes can tell a true zero from a small number.
        """
        (places, sizes), ds, (bending, squeezing) = (
            self.loading.nodes,
            self.loading.panels.weights,
            self._softness,
        )
        carried = self.loading.left_of(places.s)
        stretch, curvature = modulus * self.loading.strains(sizes).T
        bent = (moment_about(carried, places.point) * bending + curvature) * ds
        return np.hstack(
            [-self._m * bent, -self._n * (dot(carried, places.tangent) * squeezing - stretch) * ds]
        )

    @cached_property
    def _running(self) -> Piecewise:
        nodes, (bending, squeezing) = self.loading.nodes[0], self._softness
        turning = self._m * bending
        sinking = turning * (nodes.x - nodes.x[0]) + self._n * squeezing * nodes.tangent[:, 1]
        return self.loading.panels.running(np.array([turning, sinking]).transpose(2, 0, 1))

    def unit_gaps(self, places: Places) -> Array:
        """For a unit load down on each place. It bends what lies beyond by x − x′, so two running integrals do."""
        beyond = self._running.at_end - self._running(places.s)
        return beyond[:, 1] - (places.x - self.loading.nodes[0].x[0])[:, None] * beyond[:, 0]


@dataclass(frozen=True, eq=False)
class Equations:
    """Each row of `conditions`, times the unknowns, must cancel what the loads give it."""

    flexibility: Array
    conditions: Array

    @cached_property
    def _inverse(self) -> Array:
        return np.linalg.pinv(self.conditions) if len(self.conditions) else self.conditions.T

    @cached_property
    def stiffness(self) -> Array:
        """The inverse of the flexibility, among the unknowns that leave every condition as it is."""
        if not len(self.conditions):
            return np.linalg.inv(self.flexibility)
        free = np.linalg.svd(self.conditions)[2][len(self.conditions) :].T
        return free @ np.linalg.inv(free.T @ self.flexibility @ free) @ free.T

    def unknowns(self, gap: Array, misses: Array) -> Array:
        """Those that close the `gap` and cancel the loads' `misses`. Load cases may be stacked along the first axis."""
        if not len(self.conditions):
            return gap @ self.stiffness
        balancing = -misses @ self._inverse.T
        return balancing + (gap - balancing @ self.flexibility) @ self.stiffness

    def kinks(self, gap: Array, unknowns: Array) -> Array:
        """What takes up the rest of the gap at each condition: at a hinge, its turn."""
        return (gap - unknowns @ self.flexibility) @ self._inverse
