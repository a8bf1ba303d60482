"""The dead load on an arch that is shaped to it (E. Mörsch, 1906).

The mean thrust line follows the axis, and its thrust H_s only shortens the rib. The abutments
resist that shortening with the supplementary thrust

    H_e = −H_s Σ(s/A) / (Σwη² + Σ s cos²φ/A)

along the axis of H: the oblique axis, or the chord of a two-hinged arch. H_s is measured in that
direction too. Adding H_e to the mean line gives the true thrust line.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.calculus import roots
from geometry.plane import Array, cross, dot, polar, unit, vec
from graphic.constructions.case import Case
from graphic.constructions.elastic_weights import ElasticWeights
from graphic.constructions.form_finding import GOAL, Form, max_eccentricity, through_midspan
from graphic.elastic import solution as elastic
from graphic.elastic.arch import Arch
from graphic.elastic.influence import Effects
from graphic.elastic.loading import Loading
from graphic.elastic.section_forces import at_sections
from graphic.elastic.solution import Solution
from graphic.elastic.stress_check import EDGES
from graphic.plane.forces import force
from graphic.plane.funicular import Funicular
from graphic.rounding import denoised


@dataclass(frozen=True, eq=False)
class Stresses:
    """The edge stresses at some sections, compression positive.

    `mean` is N/A of the mean thrust line. `added` is what H_e adds, and `converged` is the true
    stress. Each of those two has a row for the extrados and a row for the intrados.
    """

    mean: Array
    added: Array
    converged: Array

    @property
    def total(self) -> Array:
        """The edge stresses as the construction gives them."""
        return self.mean + self.added


@dataclass(frozen=True, eq=False)
class DeadLoadConstruction:
    """The mean and the true thrust line of the loads that shaped `form`.

    `weights` is None for a three-hinged arch.
    """

    arch: Arch
    form: Form
    joints: Array
    weights: ElasticWeights | None

    goal = GOAL

    @cached_property
    def _loading(self) -> Loading:
        hinges = (*self.arch.all_hinges, *through_midspan(self.arch.ring).hinges)
        return Loading(self.arch.ring, self.form.loads, hinges)

    @cached_property
    def mean(self) -> Case:
        """The dead load on hinges at the springings and at midspan."""
        return Case(through_midspan(self.arch.ring), self._loading, self.joints, None)

    @cached_property
    def solution(self) -> Solution:
        """The converged solution on the arch as it is built."""
        return elastic.solve(self.arch, self._loading)

    @cached_property
    def _bending_only(self) -> Solution:
        return elastic.solve(replace(self.arch, axial=False), self._loading)

    @cached_property
    def max_eccentricity(self) -> float:
        """The maximum eccentricity of the thrust in bending alone, as a fraction of the depth."""
        return max_eccentricity(self._bending_only)

    @cached_property
    def _late_thrust(self) -> float:
        """The part of H_s that comes after any temporary hinges are closed."""
        structure, loading = self._loading.stages(self.arch)[-1]
        if structure is not self.arch:
            return 0.0
        return float(Case(self.mean.arch, loading, self.joints, None).thrust_line.first[0])

    @property
    def H_s(self) -> float:
        """The pole distance of the mean line."""
        return float(self.mean.thrust_line.first[0])

    def supplement(self, thrust: float) -> float:
        """H_e for a mean `thrust`, by Mörsch's formula on the segments."""
        if self.weights is None or not self.arch.axial:
            return 0.0
        segments = self.weights.weights
        direction, sum_eta = self.weights.direction, self.weights.sum_eta
        return self._formula(thrust, segments.s, segments.axial_weights, direction, sum_eta)

    def _formula(
        self, thrust: float, s: Array, axial_weights: Array, direction: Array, sum_eta: float
    ) -> float:
        """H_e along `direction` for a horizontal `thrust`. `axial_weights` is s/A at each `s`."""
        whole, along = self.axial_sums(s, axial_weights, direction)
        # Adding 0.0 turns a negative zero into zero.
        return float(-thrust / direction[0] * whole / (sum_eta + along)) + 0.0

    def axial_sums(self, s: Array, axial_weights: Array, direction: Array) -> tuple[float, float]:
        """Σ s/A and Σ s cos²φ/A, with φ from `direction`. `axial_weights` is s/A at each `s`."""
        cos = dot(self.arch.axis.at(s).tangent, direction)
        return float(axial_weights.sum()), float(axial_weights @ cos**2)

    @cached_property
    def _axis_of_H(self) -> tuple[Array, float]:
        """The converged direction of the axis of H, and Σwη² about it."""
        axis = self.arch.axis
        sums = elastic.inertia(self.arch.ring)
        if self.arch.hinges:
            origin, direction = axis.left, unit(axis.right - axis.left)
        else:
            origin, direction = vec(sums.x, sums.y), polar(sums.beta)
        return direction, sums.about(origin, direction)

    @property
    def undivided_H_e(self) -> float:
        """What the formula gives with infinitely many segments."""
        places, sizes = self._loading.nodes
        axial_weights = self._loading.panels.weights / sizes.area
        return self._formula(self._late_thrust, places.s, axial_weights, *self._axis_of_H)

    @cached_property
    def H_e(self) -> float:
        """The constructed supplementary thrust. It is negative, since it reduces the thrust."""
        return self.supplement(self._late_thrust)

    @cached_property
    def added(self) -> Array:
        """H_e as a force on the axis of H."""
        if self.weights is None:
            return np.zeros(3)
        return force(self.H_e * self.weights.direction, self.weights.origin)

    @cached_property
    def true_line(self) -> Funicular:
        """The mean thrust line with H_e added."""
        return Funicular(self.mean.lumps.forces, self.mean.thrust_line.first + self.added)

    @cached_property
    def converged_H_e(self) -> float:
        """What axial strain adds to the converged thrust, along the axis of H."""
        direction, _ = self._axis_of_H
        change = self.solution.left[0] - self._bending_only.left[0]
        return float(denoised(change, self.solution.magnitude)) / float(direction[0])

    @cached_property
    def crossings(self) -> Array:
        """s where the axis of H cuts the axis of the arch. There the two thrust lines cross."""
        if self.weights is None or not self.H_e:
            return np.zeros(0)
        axis = self.arch.axis
        origin, direction = self.weights.origin, self.weights.direction
        if self.arch.hinges:
            return np.array([0.0, axis.length])
        return roots(lambda s: cross(direction, axis.at(s).point - origin), axis.knots)

    def eccentricities(self, s: Array) -> Array:
        """The converged eccentricity of the thrust at each `s`, positive towards the extrados."""
        return at_sections(self.solution, s).e

    def stresses(self, s: Array) -> Stresses:
        """The edge stresses at each `s`. The ring must have a depth."""
        mean = at_sections(self.mean.solution, s)
        true = at_sections(self.solution, s)
        added = [
            Effects.at(self.arch.ring, edge, s).measures @ self.added for edge in EDGES.values()
        ]
        converged = [true.stress_extrados, true.stress_intrados]
        return Stresses(mean.N / mean.sizes.area, np.array(added), np.array(converged))
