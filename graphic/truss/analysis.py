"""A truss with its calculated solution, and every construction that applies to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array
from graphic.truss.cremona import Cremona, cremona
from graphic.truss.outer_forces import OuterForce, outer_forces
from graphic.truss.plane_map import Obstacle, PlaneMap, plane_map
from graphic.truss.reactions import ClosingLine, ThreeHinges, by_funicular
from graphic.truss.sections import Cutter, Section
from graphic.truss.spaces import Spaces, spaces_of
from graphic.truss.statics import Solution, Statics
from graphic.truss.structure import Truss
from graphic.truss.two_hinged import TwoHinged, two_hinged
from graphic.truss.williot import Williot, williot


@dataclass(frozen=True, eq=False)
class TrussAnalysis:
    """The truss of `statics` must be no mechanism. `chosen` are the bars to find by sections."""

    statics: Statics
    chosen: Sequence[int] = ()

    @property
    def truss(self) -> Truss:
        return self.statics.truss

    @cached_property
    def solution(self) -> Solution:
        """The calculated forces."""
        return self.statics.solve(self.truss.loads)

    @cached_property
    def movements(self) -> Array | None:
        """The calculated movement (right, up) of each node, if the bars have a modulus."""
        if self.truss.moduli is None:
            return None
        return self.statics.movements(self.solution.forces * self.truss.flexibilities)

    @cached_property
    def _plane(self) -> PlaneMap | Obstacle:
        return plane_map(self.truss)

    @cached_property
    def outer_forces(self) -> list[OuterForce]:
        return outer_forces(self.truss, self._plane if isinstance(self._plane, PlaneMap) else None)

    @cached_property
    def spaces(self) -> Spaces | Obstacle:
        """Bow's notation, or why the truss has none."""
        if isinstance(self._plane, Obstacle):
            return self._plane
        return spaces_of(self._plane, self.outer_forces)

    @cached_property
    def arch(self) -> TwoHinged | None:
        """The elastic weights, if it is a two-hinged arch."""
        return two_hinged(self.statics, self._plane) if isinstance(self._plane, PlaneMap) else None

    @cached_property
    def influence(self) -> Array:
        """The calculated thrust of a two-hinged arch for a unit load on each node of its chord."""
        assert self.arch
        found = []
        for node in self.arch.chord:
            loads = np.zeros_like(self.truss.loads)
            loads[node] = -UP
            found.append(0.0 - self.statics.solve(loads).reactions[self.arch.right, 0])
        return np.array(found)

    @property
    def is_by_stiffness(self) -> bool:
        """Whether it has redundant forces that no construction gives."""
        return bool(self.statics.redundancy) and self.arch is None

    @cached_property
    def funicular(self) -> ClosingLine | ThreeHinges | None:
        """The funicular polygon for the reactions, if there is one."""
        return self.arch.closing_line if self.arch else by_funicular(self.truss)

    @cached_property
    def reactions(self) -> Array:
        """The reactions as constructed, or the calculated ones where there is no construction."""
        return (self.arch or self.funicular or self.solution).reactions

    @cached_property
    def cremona(self) -> Cremona | None:
        if isinstance(self.spaces, Obstacle):
            return None
        by_sections = not self.is_by_stiffness
        return cremona(self.truss, self.spaces, self.reactions, self.solution.forces, by_sections)

    @property
    def forces(self) -> Array:
        """The bar forces as drawn, or the calculated ones where there is no diagram."""
        return (self.cremona or self.solution).forces

    @cached_property
    def sections(self) -> dict[int, Section | None]:
        """The section for each chosen bar, or None where no cut through three bars gives it."""
        cutter = Cutter(self.truss, self.reactions)
        return {bar: cutter.section(bar) for bar in self.chosen}

    @cached_property
    def williot(self) -> Williot | None:
        if self.truss.moduli is None:
            return None
        return williot(self.truss, self.forces * self.truss.flexibilities)
