"""The thrust of a two-hinged trussed arch by elastic weights, after Müller-Breslau.

The right pin is released to slide, and a unit thrust H = 1 is applied there. By Maxwell's theorem
the rise of a node, divided by the distance by which the pin slides, is the thrust that a unit load
on that node causes. The rises of a chord are the intercepts of a string polygon of its elastic
weights, which are the changes of slope at its nodes. They include the web bars.

All elongations are multiplied by the greatest EA, so that the weights are plain numbers.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, Indices, vec
from graphic.constructions.weight_polygon import WeightPolygon
from graphic.rounding import denoised, round_down
from graphic.truss.plane_map import PlaneMap
from graphic.truss.reactions import ClosingLine
from graphic.truss.statics import Solution, Statics
from graphic.truss.structure import Truss


@dataclass(frozen=True, eq=False)
class TwoHinged:
    """`released` is the truss on a roller at `right`. `chord` holds nodes from left to right.

    One node of the chord is on the vertical through each pin.
    """

    released: Statics
    left: int
    right: int
    chord: Indices

    @property
    def truss(self) -> Truss:
        return self.released.truss

    def _loaded(self, nodes: Indices | list[int], vectors: Array) -> Solution:
        loads = np.zeros_like(self.truss.loads)
        loads[nodes] = vectors
        return self.released.solve(loads)

    @cached_property
    def unit(self) -> Solution:
        """The forces under H = 1, with the thrust itself among the reactions."""
        solution = self._loaded([self.right], -RIGHT)
        reactions = solution.reactions.copy()
        reactions[self.right] -= RIGHT
        return Solution(solution.forces, reactions)

    @cached_property
    def reduced_lengths(self) -> Array:
        """Each bar's length, times the greatest EA over its own."""
        flexibilities = self.truss.flexibilities
        return flexibilities / (flexibilities / self.truss.lengths).min()

    @cached_property
    def elongations(self) -> Array:
        """Those under H = 1."""
        return self.unit.forces * self.reduced_lengths

    @cached_property
    def slide(self) -> float:
        """How far H = 1 moves the released pin."""
        return float(self.unit.forces @ self.elongations)

    def _work(self, nodes: Indices | list[int], vectors: Array) -> float:
        """The work of some forces on the movements under H = 1, as a sum over the bars."""
        terms = self._loaded(nodes, vectors).forces * self.elongations
        return float(denoised(terms.sum(), np.abs(terms).sum()))

    @cached_property
    def x(self) -> Array:
        return self.truss.points[self.chord, 0]

    @cached_property
    def weights(self) -> Array:
        """The weight of each inner node: the work of opposed unit couples on its two panels."""
        found = []
        for i in range(1, len(self.chord) - 1):
            before, after = 1 / np.diff(self.x[i - 1 : i + 2])
            couples = np.outer([-before, before + after, -after], UP)
            found.append(self._work(self.chord[i - 1 : i + 2], couples))
        return np.array(found)

    @cached_property
    def over_pins(self) -> Indices:
        """The places in the chord of the nodes on the verticals through the pins."""
        return np.abs(self.x - self.truss.points[[self.left, self.right], :1]).argmin(axis=1)

    @cached_property
    def end_rises(self) -> Array:
        """The rise of those two nodes. It is zero unless they stand on posts."""
        return np.array([self._work([node], UP) for node in self.chord[self.over_pins]])

    def _polygon(self, unit_length: float) -> WeightPolygon:
        points = vec(self.x[1:-1], 0.0)
        return WeightPolygon(self.weights, points, -UP, self.slide / unit_length)

    def _levels(self, polygon: WeightPolygon) -> tuple[Array, Array]:
        """The levels of the polygon and of its closing line, on the vertical of each node."""
        strings = np.maximum(np.arange(len(self.x)) - 1, 0)
        levels = polygon.polygon.cut(strings, vec(self.x, 0.0), UP)[:, 1]
        start, end = levels[self.over_pins] + self.end_rises / polygon.distance
        first, last = self.x[self.over_pins]
        return levels, start + (end - start) * (self.x - first) / (last - first)

    @cached_property
    def unit_length(self) -> float:
        """The round intercept that stands for H = 1. The pole distance is the slide over it."""
        depth = np.ptp(self._levels(self._polygon(1.0)))
        return round_down(0.2 * self.truss.size / max(float(depth), 1e-3))

    @cached_property
    def polygon(self) -> WeightPolygon:
        return self._polygon(self.unit_length)

    @cached_property
    def levels(self) -> tuple[Array, Array]:
        """The levels of the polygon and of its closing line, on the vertical of each node."""
        return self._levels(self.polygon)

    @cached_property
    def ordinates(self) -> Array:
        """The influence line: H for a unit load down on each node, measured in the polygon."""
        polygon, closing = self.levels
        return denoised((closing - polygon) / self.unit_length, 1.0)

    @cached_property
    def down(self) -> Array:
        """The downward load on each node of the chord."""
        return 0.0 - self.truss.loads[self.chord, 1]

    @cached_property
    def of_other_loads(self) -> float:
        """The thrust of horizontal loads, and of those off the chord, by the work equation."""
        others = self.truss.loads.copy()
        others[self.chord, 1] = 0.0
        return 0.0 - self._work(np.arange(len(others)), others) / self.slide

    @cached_property
    def H(self) -> float:
        """The thrust at the right pin, positive towards the span."""
        return float(self.down @ self.ordinates) + self.of_other_loads

    @cached_property
    def closing_line(self) -> ClosingLine:
        """The construction of the reactions of the released truss."""
        return ClosingLine(self.truss, self.left, self.right, UP)

    @cached_property
    def reactions(self) -> Array:
        """The reaction (right, up) at each node: those of the released truss, and of the thrust."""
        total = self.closing_line.reactions + self.H * self.unit.reactions
        return denoised(total, self.truss.total_load)


def two_hinged(statics: Statics, plane: PlaneMap) -> TwoHinged | None:
    """The construction, if the truss stands on two pins and its thrust is its only redundant."""
    truss = statics.truss
    if statics.redundancy != 1 or len(truss.supports) != 2 or len(truss.pins) != 2:
        return None
    left, right = sorted(truss.pins, key=lambda node: truss.points[node, 0])
    released = Statics(replace(truss, supports={left: None, right: UP}))
    if released.freedom:
        return None
    chord = _loaded_chord(truss, plane, left, right)
    arch = TwoHinged(released, left, right, chord)
    is_arch = len(chord) > 2 and len(set(arch.over_pins)) == 2 and arch.weights.any()
    return arch if is_arch else None


def _loaded_chord(truss: Truss, plane: PlaneMap, left: int, right: int) -> Indices:
    """The way round the outside from pin to pin that carries more load, one node to a vertical."""
    walk = [node for node in plane.starts[plane.areas[0]].tolist() if node < len(truss.points)]
    if left not in walk or right not in walk:
        return np.array([left, right])
    walk = walk[walk.index(left) :] + walk[: walk.index(left) + 1]
    upper, lower = walk[: walk.index(right) + 1], walk[walk.index(right) :]
    down = np.abs(truss.loads[:, 1])
    nodes = max(upper, lower, key=lambda chord: down[chord].sum())
    verticals = np.round((truss.points[:, 0] - truss.points[left, 0]) / truss.size, 9)
    # Of the nodes on one vertical, the last in this order stays: a loaded one, or else the highest.
    ranked = sorted(nodes, key=lambda node: (down[node], truss.points[node, 1]))
    by_vertical = {verticals[node]: node for node in ranked}
    return np.array([by_vertical[x] for x in sorted(by_vertical)])
