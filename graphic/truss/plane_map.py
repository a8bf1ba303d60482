"""The truss as a map: the areas into which its bars divide the plane.

Where bars cross, an imaginary joint divides them into pieces. That changes no force, since its
force polygon is a parallelogram (Bow). Piece k has the two sides 2k and 2k + 1: the first runs
along the bar and the second back, and each has its area on its left.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from geometry.plane import Array, Indices, cross, dot, norm
from graphic.truss.structure import Truss

MOST_CROSSINGS = 300
_NEAR = 1e-7
"""Points that are closer than this fraction of the truss's size coincide."""


@dataclass(frozen=True)
class Obstacle:
    """Why a truss has no reciprocal diagram, with the `nodes` and the `bar` that are the cause.

    "inner" nodes have an external force but are surrounded by bars. A "passed" node lies on a bar
    that is not joined to it. "crossings" says that there are more than `MOST_CROSSINGS`.
    """

    why: Literal["inner", "passed", "crossings"]
    nodes: tuple[int, ...] = ()
    bar: int = 0


@dataclass(frozen=True, eq=False)
class PlaneMap:
    """`points` are the nodes and then the crossings. Each of `pieces` is part of its `bars`."""

    points: Array
    pieces: Indices
    bars: Indices

    @cached_property
    def starts(self) -> Indices:
        """The point from which each side runs. It ends where side ^ 1 starts."""
        return self.pieces.ravel()

    @cached_property
    def angles(self) -> Array:
        """The direction of each side."""
        along = self.points[self.pieces[:, ::-1].ravel()] - self.points[self.starts]
        return np.arctan2(along[:, 1], along[:, 0])

    @cached_property
    def fans(self) -> list[list[int]]:
        """For each point, the sides that leave it, in clockwise order."""
        found: list[list[int]] = [[] for _ in self.points]
        for side in np.argsort(-self.angles).tolist():
            found[self.starts[side]].append(side)
        return found

    @cached_property
    def areas(self) -> list[list[int]]:
        """The sides round each area. The first is the outside, and runs clockwise."""
        following = {a ^ 1: b for fan in self.fans for a, b in pairwise([*fan, fan[0]])}
        found = []
        while following:
            walk = [next(iter(following))]
            while (side := following.pop(walk[-1])) != walk[0]:
                walk.append(side)
            found.append(walk)

        def signed_area(walk: list[int]) -> float:
            corners = self.points[self.starts[walk]] - self.points[0]
            return float(cross(corners, np.roll(corners, -1, axis=0)).sum())

        return sorted(found, key=signed_area)


def passed_node(truss: Truss) -> Obstacle | None:
    """The first node that lies on a bar which is not joined to it."""
    offsets = truss.points - truss.points[truss.bars[:, :1]]
    along = dot(offsets, truss.directions[:, None])
    near = _NEAR * truss.size
    is_on = np.abs(cross(offsets, truss.directions[:, None])) < near
    is_on &= (along > near) & (along < truss.lengths[:, None] - near)
    found = np.argwhere(is_on).tolist()
    return Obstacle("passed", (found[0][1],), found[0][0]) if found else None


def plane_map(truss: Truss) -> PlaneMap | Obstacle:
    """The map of a truss that is all in one piece."""
    if obstacle := passed_node(truss):
        return obstacle
    near = _NEAR * truss.size
    starts, directions = truss.points[truss.bars[:, 0]], truss.directions
    sines = cross(directions[:, None], directions)
    sines[np.abs(sines) < 1e-9] = np.nan
    # How far along bar i it meets the line of bar j.
    along = cross(starts - starts[:, None], directions) / sines
    is_within = (along > near) & (along < truss.lengths[:, None] - near)
    is_crossed = is_within & is_within.T
    if is_crossed.sum() > 2 * MOST_CROSSINGS:
        return Obstacle("crossings")

    points = truss.points
    pieces, bars = [], []
    for bar, (first, last) in enumerate(truss.bars.tolist()):
        stops = [first]
        for distance in np.sort(along[bar, is_crossed[bar]]):
            point = starts[bar] + distance * directions[bar]
            gaps = norm(points - point)
            if gaps.min() < near:
                stops.append(int(gaps.argmin()))
            else:
                stops.append(len(points))
                points = np.vstack([points, point])
        own = list(pairwise(dict.fromkeys([*stops, last])))
        pieces += own
        bars += [bar] * len(own)
    return PlaneMap(points, np.array(pieces), np.array(bars))
