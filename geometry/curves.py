"""The smooth pieces of which an axis is made. Each runs from t = 0 to t = 1."""

import math
from typing import Protocol

import numpy as np

from geometry.plane import Array, polar
from geometry.values import comparable, frozen


class Curve(Protocol):
    def at(self, t: Array) -> tuple[Array, Array, Array]:
        """The points at `t`, and their first and second derivatives with respect to t."""
        ...


@frozen
class Straight:
    start: Array
    end: Array

    def at(self, t: Array) -> tuple[Array, Array, Array]:
        step = np.tile(self.end - self.start, (len(t), 1))
        return self.start + t[:, None] * step, step, np.zeros_like(step)


@frozen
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


@comparable
class Catenary:
    """The thrust line of a load that grows `load_ratio`-fold from crown to springing; 1 gives the parabola.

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
        found = np.zeros((6, len(t)))
        if k < 1e-7:
            drop, rate, found[5] = u * u, 2 * self.rise * u, -2 * self.rise
        else:
            # 2 sinh²(a/2) is cosh a − 1 without the cancellation near m = 1.
            whole = 2 * math.sinh(k / 2) ** 2
            drop = 2 * np.sinh(k * u / 2) ** 2 / whole
            rate, found[5] = self.rise * k / whole * np.sinh(k * u), -self.rise * k**2 / whole * np.cosh(k * u)
        found[0], found[1], found[2], found[3] = half * (u + 1), self.rise * (1 - drop), half, self.slope * half - rate
        if self.slope:
            found[1] += self.slope * found[0]
        return found[:2].T, found[2:4].T, found[4:].T
