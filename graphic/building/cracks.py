"""The crack along which a buttress parts from the wedge that it cannot lift.

Masonry takes no tension, so a buttress that overturns leaves its heel behind. The crack runs
straight from the toe to the level at which the line of thrust enters the middle third, with the
horizontal forces raised until they overturn what is left. For a rectangle that is the solution of
Ochsendorf, Hernando and Huerta (2004).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from geometry.blocks.outlines import corners
from geometry.plane import Array, vec
from graphic.building.loads import Forces

_LEVELS = 24
_HALVINGS = 20
_STEPS = 24
"""A buttress may overturn about its base, and about so many of the corners of its outline."""


@dataclass(frozen=True, eq=False)
class Buttress:
    """An `outline` under `forces` and an acceleration of `tilt` g.

    It is made of `stages`, with those `weights` per area. The methods look for overturning to the
    right.
    """

    outline: Polygon
    stages: Sequence[Polygon]
    weights: Array
    forces: Forces
    tilt: float = 0.0

    def mirrored(self) -> "Buttress":
        """The same with x reversed."""
        flip, forces = np.array([-1.0, 1.0]), self.forces
        outline, *stages = shapely.transform([self.outline, *self.stages], lambda xy: xy * flip)
        forces = Forces(forces.blocks, forces.points * flip, forces.vectors * flip, -forces.couples)
        return Buttress(outline, stages, self.weights, forces, -self.tilt)

    @property
    def _hair(self) -> float:
        return 1e-7 * self.outline.length

    def _above(self, level: float) -> BaseGeometry:
        left, _, right, top = self.outline.bounds
        return self.outline.intersection(shapely.box(left - 1, level, right + 1, top + 1))

    def _faces(self, level: float) -> tuple[float, float]:
        """x of the left and the right face, just above a level."""
        left, _, right, _ = self.outline.bounds
        across = shapely.LineString([(left, level + self._hair), (right, level + self._hair)])
        bounds = self.outline.intersection(across).bounds
        return bounds[0], bounds[2]

    @cached_property
    def _profile(self) -> Array:
        """A row for the level of each corner: y, and the inmost x of the two faces about it."""
        levels = np.unique(corners(self.outline)[:, 1])
        levels = levels[:-1][np.diff(levels) > 100 * self._hair]
        levels = levels[:: math.ceil(len(levels) / _STEPS)]
        above = np.array([self._faces(y) for y in levels])
        below = np.array([above[0], *(self._faces(y - 2 * self._hair) for y in levels[1:])])
        return np.c_[levels, np.maximum(above, below)[:, 0], np.minimum(above, below)[:, 1]]

    def _stays_inside(self, crack: Array) -> bool:
        """Whether a crack keeps between the two faces."""
        y, left, right = self._profile.T
        x = np.interp(y, crack[:, 1], crack[:, 0])
        return not ((y > crack[0, 1]) & (y < crack[1, 1]) & ((x < left) | (x > right))).any()

    def _moments(self, part: BaseGeometry, about: Array) -> tuple[float, float]:
        """For a `part` and the forces above a point: the moments that hold it and that tip it."""
        forces = self.forces[self.forces.points[:, 1] > about[1] + self._hair]
        pieces = shapely.intersection(list(self.stages), part)
        weights = self.weights * shapely.area(pieces)
        centres = shapely.get_coordinates(shapely.centroid(pieces[weights > 0]))
        x, y = (np.vstack([forces.points, centres]) - about).T
        right, up = np.vstack([forces.vectors, np.outer(weights[weights > 0], [self.tilt, -1])]).T
        return float(up @ x - forces.couples.sum()), float(right @ y)

    def _leaves_the_kern(self, level: float, factor: float) -> bool:
        """Whether the thrust at a level is right of the middle third."""
        left, right = self._faces(level)
        holding, tipping = self._moments(self._above(level), vec(right - (right - left) / 3, level))
        return factor * tipping > holding + 1e-9 * abs(holding)

    def _overturning(self, toe: Array, level: float) -> tuple[float, Array]:
        """The factor on the horizontal forces with a crack up to that level, and the crack."""
        end = vec(self._faces(level)[0], level)
        beyond = self.outline.bounds[0] - self._hair
        wedge = Polygon(np.array([toe, end, vec(beyond, level), vec(beyond, toe[1])])).buffer(0)
        holding, tipping = self._moments(self._above(toe[1]).difference(wedge), toe)
        return holding / tipping if tipping > 0 else np.inf, np.array([toe, end])

    def _crack_from(self, toe: Array) -> tuple[float, Array]:
        def is_open_at(level: float) -> bool:
            factor, crack = self._overturning(toe, level)
            return (
                math.isfinite(factor)
                and self._stays_inside(crack)
                and self._leaves_the_kern(level, factor)
            )

        levels = np.linspace(toe[1], self.outline.bounds[3] - 10 * self._hair, _LEVELS + 1)
        shut = next((i for i in range(1, _LEVELS) if not is_open_at(levels[i])), _LEVELS)
        low, high = levels[shut - 1 : shut + 1]
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if is_open_at(middle) else (low, middle)
        return self._overturning(toe, low)

    def crack(self) -> Array | None:
        """The toe and the upper end of the crack, or None if these forces do not crack it."""
        toes = [vec(x, y) for y, _, x in self._profile if self._leaves_the_kern(y, 1.0)]
        factor, crack = min(
            map(self._crack_from, toes), key=lambda each: each[0], default=(np.inf, None)
        )
        if crack is None or np.isinf(factor) or np.ptp(crack[:, 1]) < 0.05 * np.ptp(crack[:, 0]):
            return None
        return crack

    def crack_towards(self, side: int) -> Array | None:
        """The same from its right toe if `side` is 1, and from its left toe if it is −1."""
        ends = (self if side > 0 else self.mirrored()).crack()
        return None if ends is None else ends * [side, 1]
