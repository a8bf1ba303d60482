"""A smooth curve fitted to surveyed points, as a piece of an axis or of a face."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

import numpy as np

from geometry.plane import Array, dot

if TYPE_CHECKING:
    from scipy.interpolate import BSpline


@dataclass(frozen=True, eq=False)
class Spline:
    """The part of a B-spline from u = `first` to `last`, as a `Curve` from t = 0 to 1.

    `shape` gives x and y relative to `origin`, and optionally the ring's depth, for u from 0 to 1.
    """

    shape: "BSpline"
    origin: Array
    first: float = 0.0
    last: float = 1.0

    def values(self, t: Array) -> tuple[Array, Array, Array]:
        """`shape` and its first two derivatives with respect to t.

        Beyond its ends it is extended as a parabola, because a quintic would swing away.
        """
        rate = self.last - self.first
        u = self.first + t * rate
        inside = np.clip(u, 0, 1)
        value, velocity, acceleration = (self.shape(inside, order) for order in range(3))
        beyond = (u - inside)[:, None]
        value = value + beyond * (velocity + beyond * acceleration / 2)
        velocity = velocity + beyond * acceleration
        return value, rate * velocity, rate**2 * acceleration

    def at(self, t: Array) -> tuple[Array, Array, Array]:
        value, velocity, acceleration = self.values(t)
        return self.origin + value[:, :2], velocity[:, :2], acceleration[:, :2]

    def depth(self, t: Array) -> Array:
        """The depth of the ring at each `t`. Only for a spline that `has_depth`."""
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
        """The points at t = 0 and t = 1."""
        return self.at(np.array([0.0, 1.0]))[0]

    def nearest(self, points: Array, t: Array, steps: int = 3, beyond: float = 0.05) -> Array:
        """t of the nearest point of the spline to each of `points`, refined from the guess `t`.

        It takes a fixed number of Gauss–Newton `steps`, and stays within `beyond` of 0 to 1.
        """
        for _ in range(steps):
            on, velocity, _ = self.at(t)
            step = dot(points - on, velocity) / np.maximum(
                dot(velocity, velocity), np.finfo(float).tiny
            )
            t = np.clip(t + step, -beyond, 1 + beyond)
        return t

    def with_end(self, end: int, point: Array) -> Self:
        """The spline with its start (`end` = 0) or its end (−1) moved to a `point` close by."""
        coefficients = self.shape.c.copy()
        coefficients[end, :2] = point - self.origin
        return replace(self, shape=type(self.shape)(self.shape.t, coefficients, self.shape.k))

    def split(self, t: float) -> tuple[Self, Self]:
        """The parts before and after `t`."""
        u = self.first + t * (self.last - self.first)
        return replace(self, last=u), replace(self, first=u)
