"""The loads that a student can change, each with its arrow."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from geometry.plane import Array, Indices, Mask, dot, norm, unit
from graphic.plane.forces import moment_about, nearest_point

MAX_GRIPS = 16
"""More loads than this are changed in groups, since their arrows could not be told apart."""


@dataclass(frozen=True, eq=False)
class Load:
    """A load that adds a row of `forces` to each force of the polygon. `name` is markup.

    Its arrow ends near the point `near`. `strips` holds the x of both ends of any strips of
    distributed load. A `prominent` load has a longer arrow than the others.
    """

    name: str
    forces: Array
    near: Array
    strips: Array = field(default_factory=lambda: np.zeros((0, 2)))
    prominent: bool = False

    @property
    def vector(self) -> Array:
        """Its resultant as (right, up). It is zero if its forces nearly cancel."""
        vector = self.forces[:, :2].sum(axis=0)
        return vector * (norm(vector) > 1e-6 * norm(self.forces).sum())

    @property
    def size(self) -> float:
        """The magnitude of its resultant, or else its moment, clockwise positive."""
        return float(norm(self.vector) or moment_about(self.forces.sum(axis=0), self.near))

    def tip(self, outlines: Sequence[Array]) -> Array:
        """Where its line of action enters the body that some outlines make, or else passes it.

        An inclined load goes through to the first outline, since a fill carries only weights.
        """
        foot = nearest_point(np.append(self.vector, self.forces[:, 2].sum()), self.near)
        if not outlines or not self.vector.any():
            return foot
        size = float(np.ptp(np.vstack(outlines), axis=0).max())
        if norm(foot - self.near) > 0.25 * size:
            return self.near
        way = unit(self.vector)
        outlines = outlines[:1] if abs(way[0]) > 0.1 else outlines
        body = shapely.union_all([shapely.Polygon(each).buffer(1e-3 * size) for each in outlines])
        line = shapely.LineString([foot - size * way, foot + size * way])
        parts = [part for part in shapely.get_parts(body.intersection(line)) if not part.is_empty]
        if not parts:
            return foot
        ends = shapely.get_coordinates(min(parts, key=shapely.Point(foot).distance))
        return ends[np.argmin(dot(ends, way))]


def groups(single: Mask, parts: int = 6) -> list[Indices]:
    """Each force by itself or, if they are many, in `parts`. A few `single` ones stay alone."""
    count = len(single)
    if count <= MAX_GRIPS:
        return list(np.arange(count)[:, None])
    alone = np.flatnonzero(single & (single.sum() <= MAX_GRIPS // 2))
    even = np.linspace(0, count, parts + 1).round().astype(int)
    cuts = np.unique(np.concatenate([even, alone, alone + 1]))
    return np.split(np.arange(count), cuts[1:-1])


def part_of(forces: Array, points: Array, group: Indices, name: str = "") -> Load:
    """The load that some of the `forces` make. By default it has their numbers, from 1."""
    part = np.zeros_like(forces)
    part[group] = forces[group]
    letter = "P" if part[:, :2].any() else "C"
    numbers = f"{group[0] + 1}–{group[-1] + 1}" if len(group) > 1 else f"{group[0] + 1}"
    return Load(name or f"${letter}_{{{numbers}}}$", part, points[group].mean(axis=0))
