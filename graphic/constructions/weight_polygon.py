"""A funicular polygon of parallel weights, which multiplies each by its distance from a line."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, dot, turned
from graphic.plane.forces import force
from graphic.plane.funicular import Funicular, Index
from graphic.rounding import POLE_STEPS, round_up


@dataclass(frozen=True, eq=False)
class WeightPolygon:
    """`weights` act through `points` along the unit vector `direction`.

    `distance` is the pole distance. Lever arms are positive to the left of `direction`: to the
    right for weights that act down, and upwards for weights that act to the right.
    """

    weights: Array
    points: Array
    direction: Array
    distance: float
    offset: float = 0.0

    @classmethod
    def of(cls, weights: Array, points: Array, direction: Array) -> "WeightPolygon":
        """The polygon with a round pole distance of about half the weights' total magnitude."""
        distance = round_up(float(np.abs(weights).sum()) / 2 or 1.0, POLE_STEPS)
        return cls(weights, points, direction, distance)

    @cached_property
    def polygon(self) -> Funicular:
        """The polygon, with its pole `offset` along the resultant from opposite its middle."""
        forces = force(self.weights[:, None] * self.direction, self.points)
        pole = self.direction * self.weights.sum() / 2 + turned(self.direction) * self.distance
        return Funicular.through(forces, pole + self.offset * self.direction, self.points[0])

    @property
    def last(self) -> int:
        """The index of the last string."""
        return len(self.weights)

    def intercept(self, first: Index, last: Index, point: Array) -> Array:
        """What two strings cut off the parallel to the weights through `point`."""
        return self.polygon.intercept(first, last, point, self.direction)

    def moment(self, first: Index, last: Index, point: Array) -> Array:
        """The moment about `point` of the weights between two strings: intercept × distance."""
        return self.intercept(first, last, point) * self.distance

    def moments(self, point: Array) -> Array:
        """The moment of each weight about `point`. These are the weights of the next polygon."""
        return self.moment(slice(None, -1), slice(1, None), point)

    def total_moment(self, point: Array) -> float:
        """The moment of all the weights about `point`."""
        return float(self.moment(0, self.last, point))

    def length(self, first: Index, last: Index) -> Array:
        """The weights between two rays, measured on the load line."""
        return dot(self.polygon.load_line[last] - self.polygon.load_line[first], self.direction)

    @property
    def apex(self) -> Array:
        """Where the end strings meet: a point of the weights' resultant."""
        return self.polygon.cut(self.last, self.points[0], self.polygon.rays[0])

    def redrawn(self, depth: float, wanted: float) -> "WeightPolygon":
        """The polygon with another round pole distance, which changes no moment read from it.

        An intercept that now measures `depth` then measures at most `wanted`.
        """
        return replace(self, distance=round_up(self.distance * depth / wanted, POLE_STEPS))
