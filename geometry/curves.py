"""The smooth pieces of which an axis is made. Each runs from t = 0 to t = 1."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from geometry.calculus import powers
from geometry.plane import Array, polar, vec


class Curve(Protocol):
    def at(self, t: Array) -> tuple[Array, Array, Array]:
        """The points at `t`, and their first and second derivatives with respect to t."""
        ...


@dataclass(frozen=True, eq=False)
class Straight:
    """A straight line between two points."""

    start: Array
    end: Array

    def at(self, t: Array) -> tuple[Array, Array, Array]:
        step = np.tile(self.end - self.start, (len(t), 1))
        return self.start + t[:, None] * step, step, np.zeros_like(step)


@dataclass(frozen=True, eq=False)
class Arc:
    """An arc of a circle or ellipse with the horizontal and vertical semi-axes `radii`.

    It runs from the angle `first` to `last`, in radians anticlockwise from the x axis. `slope` adds
    slope · x to every height, which shears the arc into part of a rampant arch.
    """

    centre: Array
    radii: Array
    first: float
    last: float
    slope: float = 0.0

    def at(self, t: Array) -> tuple[Array, Array, Array]:
        sweep = self.last - self.first
        angle = self.first + sweep * t
        shear = np.array([[1.0, self.slope], [0.0, 1.0]])
        spoke = self.radii * polar(angle)
        velocity = sweep * self.radii * polar(angle + np.pi / 2)
        return (self.centre + spoke) @ shear, velocity @ shear, -(sweep**2) * spoke @ shear


@dataclass(frozen=True, eq=False)
class Parabola:
    """The parabola `start` + t · `step` − t² · (0, `drop`)."""

    start: tuple[float, float]
    step: tuple[float, float]
    drop: float

    @cached_property
    def _series(self) -> Array:
        """Rows of the coefficients of 1, t and t², for the point and both derivatives."""
        bend = -2 * self.drop
        return np.array(
            [
                [*self.start, *self.step, 0, bend],
                [*self.step, 0, bend, 0, 0],
                [0, bend / 2, 0, 0, 0, 0],
            ]
        )

    def at(self, t: Array) -> tuple[Array, Array, Array]:
        found = self._series.T.dot(powers(t, 3)).T
        return found[:, :2], found[:, 2:4], found[:, 4:]


@dataclass(frozen=True)
class Catenary:
    """Half of the thrust line of a load that grows m-fold from the crown to the springing.

    m is `load_ratio`, and must exceed 1. The piece runs from u = `first` to u = `first` + 1, where
    u is −1, 0 and 1 at the left springing, midspan and the right springing. Its drop below the
    crown is rise · (cosh(u · arcosh m) − 1)/(m − 1). `slope` is that of the chord.
    """

    span: float
    rise: float
    slope: float
    load_ratio: float
    first: float

    def at(self, t: Array) -> tuple[Array, Array, Array]:
        u = self.first + t
        half_span = self.span / 2
        k = math.acosh(self.load_ratio)
        # 2 sinh²(a/2) is cosh a − 1 without the cancellation near m = 1.
        scale = self.rise / (2 * math.sinh(k / 2) ** 2)
        x = half_span * (u + 1)
        drop = 2 * scale * np.sinh(k * u / 2) ** 2
        drop_rate = scale * k * np.sinh(k * u)
        point = vec(x, self.slope * x + self.rise - drop)
        velocity = vec(half_span, self.slope * half_span - drop_rate)
        acceleration = vec(0.0, -scale * k**2 * np.cosh(k * u))
        return point, velocity, acceleration
