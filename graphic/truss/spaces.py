"""Bow's notation: a letter for each space between two external forces, a number for each panel."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from string import ascii_lowercase

import numpy as np

from geometry.plane import Array, Indices, dot
from graphic.truss.outer_forces import OuterForce
from graphic.truss.plane_map import Obstacle, PlaneMap


@dataclass(frozen=True, eq=False)
class Spaces:
    """The outer spaces come first, clockwise. Space i lies after `forces[i - 1]` and before `i`.

    `borders` holds the sides of the map along each space, in order. An outer space between two
    forces at one node has none.
    """

    plane: PlaneMap
    forces: Sequence[OuterForce]
    borders: Sequence[Sequence[int]]

    @cached_property
    def beside(self) -> Indices:
        """The spaces to the left and to the right of each piece."""
        found = np.empty(2 * len(self.plane.pieces), np.intp)
        for space, sides in enumerate(self.borders):
            found[list(sides)] = space
        return found.reshape(-1, 2)

    @cached_property
    def names(self) -> list[str]:
        """a to z, then aa, ab and so on for the outer spaces, and 1, 2, 3 for the inner ones."""
        letters = ["", *ascii_lowercase]
        outer = [letters[i // 26] + letters[i % 26 + 1] for i in range(len(self.forces))]
        return outer + [str(i + 1) for i in range(len(self.borders) - len(outer))]


def reading_order(points: Array) -> Array:
    """A key that sorts points from left to right or, in a tall figure, from the top down."""
    width, height = np.ptp(points, axis=0)
    way = np.array([1.0, 1e-4] if 1.5 * width >= height else [1e-4, -1.0])
    return dot(points - points[0], way)


def spaces_of(plane: PlaneMap, forces: Sequence[OuterForce]) -> Spaces | Obstacle:
    """Letter the spaces clockwise from the first support, and number the panels from the left."""
    if inner := sorted({force.node for force in forces if force.corner.place is None}):
        return Obstacle("inner", tuple(inner))
    key = reading_order(plane.points)

    def position(force: OuterForce) -> tuple[int, float]:
        corner = force.corner
        # A support that has no room may stand a little before the start of its corner.
        turn = (corner.turn(force.side) + np.pi - corner.sweep / 2) % (2 * np.pi)
        return corner.place or 0, turn

    ordered = sorted(forces, key=position)
    walk, *panels = plane.areas
    places = [position(force)[0] for force in ordered]
    before = [walk[start:end] for start, end in pairwise(places)]
    before.insert(0, walk[places[-1] :] + walk[: places[0]])
    supports = [i for i, force in enumerate(ordered) if force.is_reaction]
    first = min(supports, key=lambda i: key[ordered[i].node]) + 1
    panels.sort(key=lambda sides: key[plane.starts[sides]].mean())
    return Spaces(
        plane, ordered[first:] + ordered[:first], before[first:] + before[:first] + panels
    )
