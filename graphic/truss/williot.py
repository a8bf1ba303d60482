"""Williot's displacement diagram, with Mohr's rotation.

One node is held, and one bar is assumed not to turn. Each further node follows from two bars: their
elongations are laid off from the points already found, and the perpendiculars at their ends meet in
the new point. Where no node has two such bars, one more bar is assumed not to turn.

Mohr's figure then undoes the assumptions. It is the truss turned by a right angle, each rigid part
to its own scale, and a node's true movement runs from its point there to its point in Williot's.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from geometry.plane import RIGHT, UP, Array, cross, dot, meet, norm, turned
from graphic.rounding import denoised
from graphic.truss.structure import Truss

_LEAST_SINE = 0.02
"""Perpendiculars that meet at a smaller angle would throw their point off the paper."""


@dataclass(frozen=True)
class Placing:
    """How a `node` is found: each of `links` is a bar and the known node at its other end.

    With only one link, that bar is assumed not to turn.
    """

    node: int
    links: tuple[tuple[int, int], ...]


@dataclass(frozen=True, eq=False)
class Williot:
    """The diagram for the bars' `elongations`. The `held` nodes lie at its origin."""

    truss: Truss
    elongations: Array
    held: tuple[int, ...]
    placings: Sequence[Placing]

    @cached_property
    def assumed(self) -> list[int]:
        """The bars that are assumed not to turn."""
        return [each.links[0][0] for each in self.placings if len(each.links) == 1]

    @cached_property
    def unused(self) -> list[int]:
        """The bars by which no node was found."""
        used = {bar for each in self.placings for bar, _ in each.links}
        return [bar for bar in range(len(self.truss.bars)) if bar not in used]

    def _traced(self, elongations: Array, turning: int | None = None) -> Array:
        truss = self.truss
        points = np.zeros_like(truss.points)
        for placing in self.placings:
            lines = []
            for bar, known in placing.links:
                along = truss.leaving(known, bar)
                lines += [points[known] + elongations[bar] * along, turned(along)]
            if len(lines) == 4:
                points[placing.node] = meet(*lines)
            else:
                points[placing.node] = lines[0] + (placing.links[0][0] == turning) * lines[1]
        return points

    @cached_property
    def points(self) -> Array:
        """Williot's point of each node."""
        return self._traced(self.elongations)

    def feet(self, placing: Placing) -> Array:
        """For each link, the end of its elongation, where its perpendicular starts."""
        return np.array(
            [
                self.points[known] + self.elongations[bar] * self.truss.leaving(known, bar)
                for bar, known in placing.links
            ]
        )

    def _misfits(self, points: Array) -> Array:
        """How far each support moves against its restraint, and each unused bar is stretched."""
        truss = self.truss
        start, end = truss.bars[self.unused].T
        at_supports = [dot(points[node], direction) for node, direction in truss.restraints]
        return np.append(
            at_supports, dot(points[end] - points[start], truss.directions[self.unused])
        )

    @cached_property
    def mohr(self) -> Array:
        """Mohr's point of each node: the rigid movement that has the same misfits as Williot's."""
        unstretched = np.zeros_like(self.elongations)
        shifts = [np.broadcast_to(way, self.points.shape) for way in (RIGHT, UP)]
        figures = np.array([*shifts, *(self._traced(unstretched, bar) for bar in self.assumed)])
        wanted = np.append(np.zeros(len(self.truss.restraints)), self.elongations[self.unused])
        misfits = np.transpose([self._misfits(figure) for figure in figures])
        scales = np.linalg.lstsq(misfits, self._misfits(self.points) - wanted, rcond=None)[0]
        return denoised(np.tensordot(scales, figures, 1), norm(self.points).max())

    @cached_property
    def movements(self) -> Array:
        """The movement (right, up) of each node, measured in the diagram."""
        return denoised(self.points - self.mohr, 10 * norm(self.points).max())


def williot(truss: Truss, elongations: Array) -> Williot:
    """The diagram from the start that needs the fewest assumptions, and then is the smallest."""
    diagrams = [
        Williot(truss, elongations, held, _placings(truss, held, first))
        for held, first in _starts(truss)
    ]
    scale = np.abs(elongations).max() or 1.0

    def cost(diagram: Williot) -> tuple[int, float]:
        return len(diagram.assumed), round(float(np.ptp(diagram.points, axis=0).max() / scale), 6)

    # Two pins that are both held leave no freedom to correct an assumption about a part's place.
    return min((each for each in diagrams if len(each.held) == 1 or not each.assumed), key=cost)


def _starts(truss: Truss) -> Iterator[tuple[tuple[int, ...], list[Placing]]]:
    """All the pins; or a node at a pin or near the middle, with one of its bars."""
    if len(truss.pins) > 1:
        yield tuple(truss.pins), []
    middle = (truss.points.min(axis=0) + truss.points.max(axis=0)) / 2
    central = np.argsort(norm(truss.points - middle).round(9), kind="stable")[:2].tolist()
    for node in dict.fromkeys([*truss.pins[:1], *central]):
        for bar, other in truss.neighbours[node][:4]:
            yield (node,), [Placing(other, ((bar, node),))]


def _placings(truss: Truss, held: Sequence[int], first: list[Placing]) -> list[Placing]:
    placings = list(first)
    known = [*held, *(each.node for each in first)]
    found = _spread(truss, known, known)
    while True:
        placings += found
        known += [each.node for each in found]
        is_known = set(known)
        seeds = [
            Placing(other, ((bar, node),))
            for node in known
            for bar, other in truss.neighbours[node]
            if other not in is_known
        ]
        if not seeds:
            return placings
        options = ([seed, *_spread(truss, [*known, seed.node], [seed.node])] for seed in seeds[:8])
        found = max(options, key=len)


def _spread(truss: Truss, known: Sequence[int], newest: Sequence[int]) -> list[Placing]:
    """All the nodes that follow, two bars at a time, once the `newest` nodes are known."""
    reached = set(known)
    waiting = list(newest)
    found = []
    for source in waiting:
        for _, node in truss.neighbours[source]:
            if node in reached:
                continue
            links = [link for link in truss.neighbours[node] if link[1] in reached]
            sines = {
                (a, b): abs(float(cross(truss.directions[a[0]], truss.directions[b[0]])))
                for a, b in combinations(links, 2)
            }
            if max(sines.values(), default=0.0) > _LEAST_SINE:
                found.append(Placing(node, max(sines, key=sines.__getitem__)))
                reached.add(node)
                waiting.append(node)
    return found
