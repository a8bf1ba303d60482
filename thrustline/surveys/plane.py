"""The vertical plane of the surveyed points, for an arch that is skew to the survey's axes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, cross

_NEGLIGIBLE_LOSS = 5e-4
"""The share of the span that may be lost by reading it along a survey axis: a skew of 1.8°."""

_MAX_OFFSET = 0.03
"""How far points may lie from their plane, as a share of the span."""


@dataclass(frozen=True, eq=False)
class Plane:
    """A vertical plane, seen in plan.

    `origin` is a point of it, whose first coordinate is kept as its x. `direction` is the unit
    vector along which x grows.
    """

    origin: Array
    direction: Array

    @classmethod
    def through(cls, plans: Sequence[Array]) -> "Plane":
        """Fit a plane by least squares to the `plan[i, 2]` of each curve.

        Each curve is centred separately, since two faces may lie in parallel planes.
        """
        centred = np.vstack([plan - plan.mean(axis=0) for plan in plans])
        _, principal_axes = np.linalg.eigh(centred.T @ centred)
        direction = principal_axes[:, -1]
        direction = -direction if direction[0] < 0 else direction
        leftmost = (plans[0] @ direction).argmin()
        return cls(plans[0][leftmost], direction)

    @property
    def axis(self) -> int | None:
        """The index of the coordinate along which the plane runs, or None if it is skew."""
        nearest = int(np.abs(self.direction).argmax())
        return nearest if 1 - abs(self.direction[nearest]) < _NEGLIGIBLE_LOSS else None

    @property
    def degrees(self) -> float:
        """The angle between the plane and the axis of the first coordinate, in degrees."""
        return math.degrees(math.atan2(abs(self.direction[1]), self.direction[0]))

    def along(self, plan: Array) -> Array:
        """The x of each point of `plan[i, 2]`, measured along the plane."""
        if self.axis is not None:
            return plan[:, self.axis]
        return self.origin[0] + (plan - self.origin) @ self.direction

    def offset(self, plan: Array) -> float:
        """The maximum distance of the points from the parallel plane through their centroid."""
        return float(np.abs(cross(plan - plan.mean(axis=0), self.direction)).max())

    def projection(self, plans: Sequence[Array], first: str, unit: str) -> str:
        """Describe the projection for a warning. `first` names the first coordinate."""
        offset = round(max(map(self.offset, plans)), 4)
        return (
            f"the arch runs at {self.degrees:.1f}° to {first}, so its points were projected onto "
            f"their best-fit vertical plane, from which they deviate by up to {offset:.3g} "
            f"{unit}. Every x is measured along that plane, from x = {self.origin[0]:.10g} at the "
            "left end"
        )


def in_vertical_plane(plan: Array, heights: Array) -> bool:
    """Whether points lie in one vertical plane: on a straight line in plan, not in elevation."""
    plane = Plane.through([plan])
    span = np.ptp(plane.along(plan))
    if not span > 0:
        return False
    offsets = np.abs(cross(plan - plan.mean(axis=0), plane.direction))
    # A scan always has a few stray points.
    offset = np.quantile(offsets, 0.99 if len(plan) >= 1000 else 1)
    # A column that counts the points also runs nearly in step with x.
    is_count = plane.axis is None and (np.ptp(np.diff(plan, axis=0), axis=0) == 0).any()
    share = _MAX_OFFSET / 3 if is_count else _MAX_OFFSET
    return bool(offset <= min(share * span, np.ptp(heights) / 4))
