"""A smooth curve fitted to surveyed points, as a piece of an axis or of a face."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

import numpy as np

from geometry.plane import Array, dot

if TYPE_CHECKING:
    from scipy.interpolate import BSpline


@dataclass(frozen=True, eq=False)
class Spline:
    """`shape` gives x and y from `origin`, and perhaps the ring's depth, for u from 0 to 1.

    The piece runs from u = `first` to `last`.
    """

    shape: "BSpline"
    origin: Array
    first: float = 0.0
    last: float = 1.0

    def values(self, t: Array) -> tuple[Array, Array, Array]:
        """`shape` and two derivatives by t. Beyond its ends it goes on as a parabola, which a quintic would not."""
        rate = self.last - self.first
        u = self.first + t * rate
        inside = np.clip(u, 0, 1)
        value, slope, bend = (self.shape(inside, order) for order in range(3))
        beyond = (u - inside)[:, None]
        return (
            value + beyond * (slope + beyond * bend / 2),
            rate * (slope + beyond * bend),
            rate**2 * bend,
        )

    def at(self, t: Array) -> tuple[Array, Array, Array]:
        value, slope, bend = self.values(t)
        return self.origin + value[:, :2], slope[:, :2], bend[:, :2]

    def depth(self, t: Array) -> Array:
        return self.values(t)[0][:, 2]

    @property
    def has_depth(self) -> bool:
        return self.shape.c.shape[1] > 2

    @property
    def breaks(self) -> Array:
        """t where one polynomial ends and the next begins."""
        t = (np.unique(self.shape.t) - self.first) / (self.last - self.first)
        return t[(t > 1e-4) & (t < 1 - 1e-4)]

    @property
    def ends(self) -> Array:
        return self.at(np.array([0.0, 1.0]))[0]

    def nearest(self, points: Array, t: Array, steps: int = 3, beyond: float = 0.05) -> Array:
        """t at the foot of each point, from a first guess. It may lie so far `beyond` either end."""
        for _ in range(steps):
            on, slope, _ = self.at(t)
            step = dot(points - on, slope) / np.maximum(dot(slope, slope), np.finfo(float).tiny)
            t = np.clip(t + step, -beyond, 1 + beyond)
        return t

    def ending(self, end: int, point: Array) -> Self:
        """With its start (0) or its end (−1) moved to a point close by."""
        coefficients = self.shape.c.copy()
        coefficients[end, :2] = point - self.origin
        return replace(self, shape=type(self.shape)(self.shape.t, coefficients, self.shape.k))

    def parted(self, t: float) -> tuple[Self, Self]:
        u = self.first + t * (self.last - self.first)
        return replace(self, last=u), replace(self, first=u)
