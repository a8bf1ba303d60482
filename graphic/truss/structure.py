"""A pin-jointed plane truss with its supports and loads."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, Indices, Mask, norm, unit


@dataclass(frozen=True, eq=False)
class Truss:
    """Nodes at `points`, and `bars` as pairs of nodes. `loads` holds (right, up) for each node.

    `supports` gives, by node, the unit vector along a roller's reaction, or None for a pin. Without
    `areas` or `moduli`, those are the same for all bars.
    """

    names: tuple[str, ...]
    points: Array
    bars: Indices
    supports: Mapping[int, Array | None]
    loads: Array
    areas: Array | None = None
    moduli: Array | None = None

    @cached_property
    def size(self) -> float:
        """Its width or its height, whichever is greater."""
        return float(np.ptp(self.points, axis=0).max())

    @cached_property
    def lengths(self) -> Array:
        return norm(self.points[self.bars[:, 1]] - self.points[self.bars[:, 0]])

    @cached_property
    def directions(self) -> Array:
        """The unit vector along each bar, from its first node to its second."""
        return unit(self.points[self.bars[:, 1]] - self.points[self.bars[:, 0]])

    @cached_property
    def flexibilities(self) -> Array:
        """The elongation of each bar under a unit tension. Without moduli it is only relative."""
        areas, moduli = (1.0 if each is None else each for each in (self.areas, self.moduli))
        return self.lengths / (areas * moduli)

    @cached_property
    def loaded(self) -> Indices:
        """The nodes that carry a load."""
        return np.flatnonzero(self.loads.any(axis=1))

    @cached_property
    def total_load(self) -> float:
        """The sum of the magnitudes of the loads."""
        return float(norm(self.loads).sum())

    @cached_property
    def pins(self) -> list[int]:
        return [node for node, direction in self.supports.items() if direction is None]

    @cached_property
    def restraints(self) -> list[tuple[int, Array]]:
        """The node and the direction of each component of the reactions."""
        return [
            (node, each)
            for node, direction in self.supports.items()
            for each in ((RIGHT, UP) if direction is None else (direction,))
        ]

    @cached_property
    def neighbours(self) -> list[list[tuple[int, int]]]:
        """For each node, its bars, each with the node at its other end."""
        found: list[list[tuple[int, int]]] = [[] for _ in self.points]
        for bar, (start, end) in enumerate(self.bars.tolist()):
            found[start].append((bar, end))
            found[end].append((bar, start))
        return found

    def leaving(self, node: int, bar: int) -> Array:
        """The unit vector along a bar, away from one of its nodes."""
        return self.directions[bar] if self.bars[bar, 0] == node else -self.directions[bar]

    def part(self, node: int, without: Collection[int] = ()) -> Mask:
        """The nodes that still hang together with `node` when some bars are taken out."""
        reached = {node}
        waiting = [node]
        while waiting:
            for bar, other in self.neighbours[waiting.pop()]:
                if other not in reached and bar not in without:
                    reached.add(other)
                    waiting.append(other)
        found = np.zeros(len(self.points), bool)
        found[list(reached)] = True
        return found
