"""The resultant of forces in the plane, by a funicular polygon."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, Array, cross, dot, meet, norm, polar, unit
from graphic.plane.applied import Applied
from graphic.plane.forces import moment_about, nearest_point
from graphic.plane.funicular import Funicular
from graphic.rounding import denoised, round_up


@dataclass(frozen=True, eq=False)
class Resultant:
    """The resultant of any forces in the plane, by a funicular polygon.

    `chosen` is the pole, measured from the start of the load line. If it is None, the pole is
    placed where the lines intersect most clearly.
    """

    applied: Applied
    chosen: Array | None = None

    @cached_property
    def start(self) -> Array:
        """Where string 0 meets the first force."""
        applied = self.applied
        first = applied.points[0]
        if norm(nearest_point(applied.forces, first) - first).max() > 0.1 * applied.size:
            return first
        # All lines of action pass close to this point, so a polygon from it would have no size.
        direction = applied.ways[0]
        farthest = dot(applied.points - first, direction).max()
        return first + direction * (farthest + 0.5 * applied.size)

    def _polygon(self, pole: Array) -> Funicular:
        return Funicular.through(self.applied.forces, pole, self.start)

    @cached_property
    def polygon(self) -> Funicular:
        """The polygon for the chosen pole, or for the clearest of some poles around the forces."""
        if self.chosen is not None:
            return self._polygon(self.chosen)
        if not self.applied.ways.any():
            return self._polygon(round_up(1.5 * self.applied.magnitude) * RIGHT)
        load_line = self._polygon(np.ones(2)).load_line
        middle = (load_line.min(axis=0) + load_line.max(axis=0)) / 2
        extent = float(np.ptp(load_line, axis=0).max())
        radii = extent * np.array([0.3, 0.5, 0.75, 1.1])
        offsets = radii[:, None, None] * polar(np.radians(np.arange(0, 360, 10)))
        return max(map(self._polygon, middle + offsets.reshape(-1, 2)), key=self.clarity)

    def clarity(self, polygon: Funicular) -> float:
        """A score for a pole: the sine of the flattest intersection, reduced for a large figure.

        It is zero if two lines that must intersect are parallel.
        """
        applied = self.applied
        rays = unit(polygon.rays)
        is_force = applied.ways.any(axis=1)
        before = cross(rays[:-1], applied.ways)[is_force]
        after = cross(rays[1:], applied.ways)[is_force]
        between_ends = cross(rays[0], rays[-1]) if self.vector.any() else 1.0
        sines = np.abs(np.hstack([before, after, between_ends]))
        if sines.min() < 1e-6 or not polygon.rays.any(axis=1).all():
            return 0.0
        drawn = [applied.points, polygon.corners(applied.points)[is_force]]
        if self.vector.any():
            drawn.append(self._meeting(polygon)[None])
        extent = np.ptp(np.vstack(drawn), axis=0).max() / applied.size
        score = min(sines.min(), 0.45) / max(extent, 1.15) ** 1.5 + 0.01 * sines.mean()
        return round(float(score), 9)

    @cached_property
    def vector(self) -> Array:
        """The resultant as (right, up): the line that closes the force polygon."""
        return denoised(self.applied.forces[:, :2].sum(axis=0), self.applied.magnitude)

    def _meeting(self, polygon: Funicular) -> Array:
        first, last = nearest_point(polygon.strings[[0, -1]], self.applied.points[0])
        return meet(first, polygon.rays[0], last, polygon.rays[-1])

    @cached_property
    def point(self) -> Array | None:
        """Where the first and the last string meet. None if they are parallel."""
        return self._meeting(self.polygon) if self.vector.any() else None

    @cached_property
    def couple(self) -> float:
        """The clockwise couple that remains if the force polygon closes.

        It is the end ray times the distance between the two end strings.
        """
        on_first = nearest_point(self.polygon.first, self.applied.points[0])
        moment = moment_about(self.polygon.strings[-1], on_first)
        return float(denoised(moment, self.applied.magnitude * self.applied.size))
