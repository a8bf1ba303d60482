"""The dead load on an arch that is shaped to it (E. Mörsch, 1906).

The mean thrust line follows the axis, and its thrust H_s only shortens the rib. The abutments answer with

    H_e = −H_s Σ(s/A) / (Σwη² + Σ s cos²φ/A)

along the oblique axis, or the chord of a two-hinged arch, with H_s measured that way too.
Adding H_e to the mean line gives the true one.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.calculus import roots
from geometry.plane import Array, cross, dot, polar, unit, vec
from graphic.constructions.case import Case
from graphic.constructions.elastic_weights import ElasticWeights
from graphic.constructions.form_finding import GOAL, Form, straying, through_midspan
from graphic.elastic import solution as elastic
from graphic.elastic.arch import Arch
from graphic.elastic.influence import Effects
from graphic.elastic.loading import Loading
from graphic.elastic.section_forces import at_sections
from graphic.elastic.solution import Solution
from graphic.plane.forces import force
from graphic.plane.funicular import Funicular
from graphic.rounding import denoised


@dataclass(frozen=True, eq=False)
class Stresses:
    """At some sections: N/A of the `mean` line, and for both edges what H_e has `added` and the `converged` sum."""

    mean: Array
    added: Array
    converged: Array

    @property
    def total(self) -> Array:
        return self.mean + self.added


@dataclass(frozen=True, eq=False)
class DeadLoadConstruction:
    """`weights` is None for a three-hinged arch."""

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
        """On the arch as it is built."""
        return elastic.solve(self.arch, self._loading)

    @cached_property
    def _bending_only(self) -> Solution:
        return elastic.solve(replace(self.arch, axial=False), self._loading)

    @cached_property
    def straying(self) -> float:
        """How far the thrust lies from the axis at most in bending alone, in depths."""
        return straying(self._bending_only)

    @cached_property
    def _closed(self) -> Array:
        """The share of H_s that comes once any temporary hinges are closed."""
        carrier, loading = self._loading.stages(self.arch)[-1]
        if carrier is not self.arch:
            return np.zeros(3)
        return Case(self.mean.arch, loading, self.joints, None).thrust_line.first

    @property
    def H_s(self) -> float:
        """The pole distance of the mean line."""
        return float(self.mean.thrust_line.first[0])

    def supplement(self, thrust: float) -> float:
        """H_e for a mean `thrust`, by Mörsch's formula on the segments."""
        if self.weights is None or not self.arch.axial:
            return 0.0
        segments = self.weights.weights
        return self._formula(
            thrust, segments.s, segments.squeeze, self.weights.direction, self.weights.sum_eta
        )

    def _formula(
        self, thrust: float, s: Array, squeeze: Array, direction: Array, sum_eta: float
    ) -> float:
        """`squeeze` is s/A at each of `s`. The horizontal `thrust` is taken along the axis of H, and φ from it."""
        whole, along = self.squeezed(s, squeeze, direction)
        return float(-thrust / direction[0] * whole / (sum_eta + along)) + 0.0

    def squeezed(self, s: Array, squeeze: Array, direction: Array) -> tuple[float, float]:
        """Σ s/A and Σ s cos²φ/A."""
        return float(squeeze.sum()), float(
            squeeze @ dot(self.arch.axis.at(s).tangent, direction) ** 2
        )

    @cached_property
    def _axis_of_H(self) -> tuple[Array, float]:
        """Its converged direction, and Σwη²."""
        axis, sums = self.arch.axis, elastic.inertia(self.arch.ring)
        origin, direction = (axis.left, unit(axis.right - axis.left))
        if not self.arch.hinges:
            origin, direction = vec(sums.x, sums.y), polar(sums.beta)
        return direction, sums.about(origin, direction)

    @property
    def undivided_H_e(self) -> float:
        """What the formula gives with infinitely many segments."""
        panels, (places, sizes) = self._loading.panels, self._loading.nodes
        return self._formula(
            float(self._closed[0]), places.s, panels.weights / sizes.area, *self._axis_of_H
        )

    @cached_property
    def H_e(self) -> float:
        return self.supplement(float(self._closed[0]))

    @cached_property
    def added(self) -> Array:
        """H_e as a force."""
        return (
            force(self.H_e * self.weights.direction, self.weights.origin)
            if self.weights
            else np.zeros(3)
        )

    @cached_property
    def true_line(self) -> Funicular:
        return Funicular(self.mean.lumps.forces, self.mean.thrust_line.first + self.added)

    @cached_property
    def converged_H_e(self) -> float:
        """What axial strain adds along the axis of H."""
        change = float(
            denoised(self.solution.left[0] - self._bending_only.left[0], self.solution.magnitude)
        )
        return change / float(self._axis_of_H[0][0])

    @cached_property
    def crossings(self) -> Array:
        """s where the axis of H cuts the axis of the arch. There the two thrust lines cross."""
        if self.weights is None or not self.H_e:
            return np.zeros(0)
        axis, origin, direction = self.arch.axis, self.weights.origin, self.weights.direction
        if self.arch.hinges:
            return np.array([0.0, axis.length])
        return roots(lambda s: cross(direction, axis.at(s).point - origin), axis.knots)

    def eccentricities(self, s: Array) -> Array:
        return at_sections(self.solution, s).e

    def stresses(self, s: Array) -> Stresses:
        """The ring must have a depth. H_e gives its kern moments over the section modulus."""
        mean, true = at_sections(self.mean.solution, s), at_sections(self.solution, s)
        edges = (
            Effects.at(self.arch.ring, edge, s) for edge in ("stress_extrados", "stress_intrados")
        )
        added = np.array([edge.measures @ self.added for edge in edges])
        return Stresses(
            mean.N / mean.sizes.area, added, np.array([true.stress_extrados, true.stress_intrados])
        )
