"""The upright plane in which surveyed points lie, for an arch that runs askew to the axes of the survey."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, cross

_NEGLIGIBLE = 5e-4
"""The share of the span that may be lost by reading it along an axis of the survey: a skew of 1.8°."""

_STRAIGHT = 0.01
"""How far points may lie from their plane, as a share of the span."""


@dataclass(frozen=True, eq=False)
class Plane:
    """Seen from above: a point of it, whose first coordinate is kept as its x, and the direction in which x grows."""

    origin: Array
    direction: Array

    @classmethod
    def through(cls, plans: Sequence[Array]) -> "Plane":
        """By least squares, from the `plan[i, 2]` of each curve. Two faces may lie in parallel planes."""
        centred = np.vstack([plan - plan.mean(axis=0) for plan in plans])
        direction = np.linalg.eigh(centred.T @ centred)[1][:, -1]
        direction = -direction if direction[0] < 0 else direction
        return cls(plans[0][(plans[0] @ direction).argmin()], direction)

    @property
    def axis(self) -> int | None:
        """The coordinate along which the plane runs, or None if it is askew."""
        nearest = int(np.abs(self.direction).argmax())
        return nearest if 1 - abs(self.direction[nearest]) < _NEGLIGIBLE else None

    @property
    def degrees(self) -> float:
        """From the axis of the first coordinate."""
        return math.degrees(math.atan2(abs(self.direction[1]), self.direction[0]))

    def along(self, plan: Array) -> Array:
        if self.axis is not None:
            return plan[:, self.axis]
        return self.origin[0] + (plan - self.origin) @ self.direction

    def offset(self, plan: Array) -> float:
        """The greatest distance of a point from the parallel plane through their middle."""
        return float(np.abs(cross(plan - plan.mean(axis=0), self.direction)).max())

    def projection(self, plans: Sequence[Array], first: str, unit: str) -> str:
        """What was done to the points, for a warning. `first` names the first coordinate."""
        return (
            f"the arch runs at {self.degrees:.1f}° to {first}, so its points were projected onto their own upright "
            f"plane, from which they lie up to {round(max(map(self.offset, plans)), 4):.3g} {unit}. Every x is "
            f"measured along that plane, from x = {self.origin[0]:.10g} at the left end"
        )


def is_upright(plan: Array, heights: Array) -> bool:
    """Whether points lie in one upright plane: seen from above on a straight line, and from the side not."""
    plane = Plane.through([plan])
    span = np.ptp(plane.along(plan))
    return bool(span > 0 and plane.offset(plan) <= min(_STRAIGHT * span, np.ptp(heights) / 4))
