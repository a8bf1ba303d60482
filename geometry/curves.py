"""The smooth pieces of which an axis is made. Each runs from t = 0 to t = 1."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from geometry.calculus import powers
from geometry.plane import Array, cross, polar, unit, vec


class Curve(Protocol):
    def at(self, t: Array) -> tuple[Array, Array, Array]:
        """The points at `t`, and their first and second derivatives with respect to t."""
        ...


@dataclass(frozen=True, eq=False)
class Straight:
    start: Array
    end: Array

    def at(self, t: Array) -> tuple[Array, Array, Array]:
        step = np.tile(self.end - self.start, (len(t), 1))
        return self.start + t[:, None] * step, step, np.zeros_like(step)


@dataclass(frozen=True, eq=False)
class Arc:
    """An arc of a circle or ellipse with half-axes `radii`, between two angles in radians.

    `slope` adds slope · x to every height, which makes the arc part of a rampant arch.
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
    """From `start` it sets out along `step`, and ends `drop` lower than that would lead."""

    start: tuple[float, float]
    step: tuple[float, float]
    drop: float

    @cached_property
    def _series(self) -> Array:
        """The terms in 1, t and t² of the point and of both derivatives."""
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
    """The thrust line of a load that grows `load_ratio`-fold from crown to springing, which must be more than 1.

    The piece runs from u = `first` to u = `first` + 1, where u is −1, 0 and 1 at the left springing, midspan
    and the right springing. Its drop below the crown is rise · (cosh(u · arcosh m) − 1)/(m − 1).
    """

    span: float
    rise: float
    slope: float
    load_ratio: float
    first: float

    def at(self, t: Array) -> tuple[Array, Array, Array]:
        u, half, k = self.first + t, self.span / 2, math.acosh(self.load_ratio)
        # 2 sinh²(a/2) is cosh a − 1 without the cancellation near m = 1.
        scale = self.rise / (2 * math.sinh(k / 2) ** 2)
        x, drop, rate = (
            half * (u + 1),
            2 * scale * np.sinh(k * u / 2) ** 2,
            scale * k * np.sinh(k * u),
        )
        bend = vec(0.0, -scale * k**2 * np.cosh(k * u))
        return vec(x, self.slope * x + self.rise - drop), vec(half, self.slope * half - rate), bend


def towards_crossing(
    left: Curve, right: Curve
) -> Iterator[tuple[Array, Array, Array, Array, float]]:
    """Newton's steps from the end of `left` and the start of `right`, both carried on, to where they cross.

    Each gives t on both, their points there, and the sine of the angle between them. Stop if that is small.
    """
    s, t = np.ones(1), np.zeros(1)
    while True:
        ((p,), (along_p,), _), ((q,), (along_q,), _) = left.at(s), right.at(t)
        yield s, t, p, q, float(abs(cross(unit(along_p), unit(along_q))))
        sine = cross(along_p, along_q)
        s, t = s + cross(q - p, along_q) / sine, t + cross(q - p, along_p) / sine
