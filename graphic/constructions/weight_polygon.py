"""A string polygon of parallel weights, which multiplies each by its distance from a line."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, dot, turned
from graphic.plane.forces import force
from graphic.plane.funicular import Funicular, Index
from graphic.rounding import round_up

_POLE_STEPS = (1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0)


@dataclass(frozen=True, eq=False)
class WeightPolygon:
    """`weights` act through `points` along the unit vector `direction`; the pole is `distance` from the load line.

    Levers count to the left of `direction`: to the right for weights acting down, upwards for weights acting right.
    """

    weights: Array
    points: Array
    direction: Array
    distance: float

    @classmethod
    def of(cls, weights: Array, points: Array, direction: Array) -> "WeightPolygon":
        return cls(
            weights, points, direction, round_up(float(np.abs(weights).sum()) / 2, _POLE_STEPS)
        )

    @cached_property
    def polygon(self) -> Funicular:
        """The pole stands opposite the middle of the resultant, so the end strings slope alike."""
        pole = self.direction * self.weights.sum() / 2 + turned(self.direction) * self.distance
        return Funicular.through(
            force(self.weights[:, None] * self.direction, self.points), pole, self.points[0]
        )

    @property
    def last(self) -> int:
        return len(self.weights)

    def intercept(self, first: Index, last: Index, point: Array) -> Array:
        """What two strings cut off the parallel to the weights through `point`."""
        return self.polygon.intercept(first, last, point, self.direction)

    def moment(self, first: Index, last: Index, point: Array) -> Array:
        """Σ weight × lever about `point` of the weights between two strings: intercept × pole distance."""
        return self.intercept(first, last, point) * self.distance

    def moments(self, point: Array) -> Array:
        """Weight × lever for each weight on its own. These are the weights of the next polygon."""
        return self.moment(slice(None, -1), slice(1, None), point)

    def total_moment(self, point: Array) -> float:
        return float(self.moment(0, self.last, point))

    def length(self, first: Index, last: Index) -> Array:
        """The weights between two rays, measured on the load line."""
        return dot(self.polygon.load_line[last] - self.polygon.load_line[first], self.direction)

    @property
    def apex(self) -> Array:
        """Where the end strings meet: a point of the weights' resultant."""
        return self.polygon.cut(self.last, self.points[0], self.polygon.rays[0])

    def redrawn(self, depth: float, wanted: float) -> "WeightPolygon":
        """With another round pole distance, for which what now measures `depth` along the weights is at most `wanted`.

        No product read from the polygon depends on the pole.
        """
        return replace(self, distance=round_up(self.distance * depth / wanted, _POLE_STEPS))
