"""One load case: its converged solution, and the thrust line constructed for comparison."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from geometry.plane import Array
from graphic.constructions.elastic_weights import ElasticWeights
from graphic.elastic import section_forces
from graphic.elastic import solution as elastic
from graphic.elastic.arch import Arch
from graphic.elastic.loading import Loading, Lumps
from graphic.elastic.section_forces import Containment, Quantity, SectionExtreme, SectionForces
from graphic.elastic.solution import Reaction, Solution
from graphic.plane.forces import force, moment_about
from graphic.plane.funicular import Funicular
from graphic.plane.three_points import ThreePoints, through_three_points, trial_polygon
from graphic.rounding import denoised


@dataclass(frozen=True, eq=False)
class Case:
    """One load case on an arch that is divided into segments at the arc lengths `joints`.

    `weights` is None for a three-hinged arch, and for a case that lies wholly on temporary hinges.
    """

    arch: Arch
    loading: Loading
    joints: Array
    weights: ElasticWeights | None
    _extremes: dict[Quantity, tuple[SectionExtreme, SectionExtreme]] = field(
        default_factory=dict, init=False, repr=False
    )

    @classmethod
    def on(
        cls, arch: Arch, loading: Loading, joints: Array, weights: ElasticWeights | None
    ) -> "Case":
        """The case on `arch`, or on its temporary hinges if all the loads are early."""
        structure, _ = loading.stages(arch)[-1]
        return cls(structure, loading, joints, weights if structure is arch else None)

    @cached_property
    def stages(self) -> list["Case"]:
        """The part on temporary hinges and the part after, if there are both; else this case."""
        stages = self.loading.stages(self.arch)
        if len(stages) == 1:
            return [self]
        return [Case.on(self.arch, loading, self.joints, self.weights) for _, loading in stages]

    @cached_property
    def solution(self) -> Solution:
        """The converged solution."""
        return elastic.solve(self.arch, self.loading)

    @property
    def members(self) -> Sequence[Self]:
        """The same case on each member of the structure."""
        return (self,)

    @property
    def reactions(self) -> tuple[Reaction, Reaction]:
        """The converged reactions, left and right."""
        return self.solution.reactions

    @cached_property
    def bending_only(self) -> Solution:
        """The converged solution without axial strain, which `drawn_bending_only` approaches."""
        if not self.arch.axial:
            return self.solution
        return elastic.solve(replace(self.arch, axial=False), self.loading)

    @cached_property
    def whole(self) -> SectionForces:
        """The converged section forces along the whole arch."""
        return section_forces.along(self.solution)

    @cached_property
    def stretches(self) -> list[tuple[Containment, float, float]]:
        """Where the thrust passes the sections, as (containment, first s, last s)."""
        return section_forces.stretches(self.whole)

    def extremes(self, quantity: Quantity) -> tuple[SectionExtreme, SectionExtreme]:
        """The minimum and the maximum of `quantity` anywhere on the arch."""
        if quantity not in self._extremes:
            self._extremes[quantity] = section_forces.extremes(self.solution, self.whole, quantity)
        return self._extremes[quantity]

    @cached_property
    def lumps(self) -> Lumps:
        """The loads as the forces of the construction."""
        return self.loading.lumped(self.joints)

    def strings_at(self, s: Array) -> NDArray[np.intp]:
        """The string that crosses the joint at each `s`. A load on a joint is right of it."""
        tolerance = self.arch.axis.tolerance
        return np.searchsorted(self.lumps.s, np.maximum(s - tolerance, tolerance))

    @cached_property
    def three_points(self) -> ThreePoints | None:
        """The trial pole and its correction, for a three-hinged arch that carries a load."""
        axis, lumps = self.arch.axis, self.lumps
        if self.weights is not None or not len(lumps.s):
            return None
        hinges = axis.at(np.array(self.arch.hinges))
        middle = int(self.strings_at(hinges.s)[1])
        clear_of = float(self.arch.ring.outline[:, 1].min()) - 0.1 * axis.span
        trial = trial_polygon(lumps.forces, lumps.points, hinges.point, clear_of)
        return through_three_points(lumps.forces, hinges.point, middle, trial)

    def _constructed(self, axial: bool) -> Array:
        """The left reaction as the construction gives it."""
        if len(self.stages) > 1:
            early, late = self.stages
            return early._constructed(axial) + late._constructed(axial)
        if self.weights is None:
            return self.three_points.polygon.first if self.three_points else np.zeros(3)
        left = self.weights.redundants(self.loading, axial).left
        springing = self.arch.axis.left
        size = self.solution.magnitude or np.inf
        moment = denoised(moment_about(left, springing), size)
        return force(denoised(left[:2], size), springing, moment)

    @cached_property
    def thrust_line(self) -> Funicular:
        """The constructed thrust line, with Mörsch's allowance if axial strain counts."""
        return Funicular(self.lumps.forces, self._constructed(self.arch.axial))

    @cached_property
    def drawn(self) -> tuple[Reaction, Reaction]:
        """The reactions read from `thrust_line`: its first and last ray and string."""
        return elastic.reactions(self.loading, self.thrust_line.first)

    @cached_property
    def drawn_bending_only(self) -> tuple[Reaction, Reaction]:
        """The constructed reactions without the allowance for axial strain."""
        return elastic.reactions(self.loading, self._constructed(axial=False))
