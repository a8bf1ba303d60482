"""The oblique axis from three sums of the elastic weights: by Mohr's circle, and by the central ellipse.

Both work with O at the origin. Lengths in the circle are sums; in the ellipse they are true lengths.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, bearing, dot, norm, polar, turned, unit, vec


def _rightwards(direction: Array) -> Array:
    return unit(
        direction if direction[0] > 0 or (direction[0] == 0 and direction[1] > 0) else -direction
    )


@dataclass(frozen=True)
class InertiaCircle:
    """From O lay off `yy` = Σwy₁² upwards to the foot F and `xx` = Σwξ² on to D, then `xy` = Σwξy₁ from F to T."""

    xx: float
    xy: float
    yy: float

    @property
    def foot(self) -> Array:
        return self.yy * UP

    @property
    def top(self) -> Array:
        return self.foot + self.xx * UP

    @property
    def centre(self) -> Array:
        return self.top / 2

    @property
    def radius(self) -> float:
        return float(norm(self.centre))

    @property
    def inertia_point(self) -> Array:
        return self.foot + self.xy * RIGHT

    @cached_property
    def chord_end(self) -> Array:
        """E, where the chord from D through T meets the circle again."""
        along = unit(self.inertia_point - self.top)
        return self.top + 2 * dot(self.centre - self.top, along) * along

    @property
    def oblique_axis(self) -> Array:
        """The direction from O to E. As E closes on O, it becomes the tangent there, square to the chord."""
        if norm(self.chord_end) > 1e-4 * self.radius:
            return _rightwards(self.chord_end)
        return _rightwards(turned(self.inertia_point - self.top))

    @property
    def beta(self) -> float:
        return bearing(self.oblique_axis)

    @cached_property
    def diameter(self) -> Array:
        """The ends of the diameter through T, the nearer first."""
        along: Array = self.inertia_point - self.centre
        along = unit(along) if norm(along) > 1e-12 * self.radius else -UP
        return self.centre + self.radius * np.array([along, -along])

    @property
    def principal_axes(self) -> Array:
        """The directions from O to the ends of that diameter. The weights lie closest to the first."""
        near, far = self.diameter
        first = near if norm(near) > norm(far) else turned(far)
        return np.array([_rightwards(first), turned(_rightwards(first))])

    @property
    def principal_sums(self) -> Array:
        """The second moments about those axes: the two parts into which T cuts the diameter."""
        return norm(self.diameter - self.inertia_point)


@dataclass(frozen=True, eq=False)
class CentralEllipse:
    """`radii` are the radii of gyration, laid along the two `axes`."""

    axes: Array
    radii: Array

    @classmethod
    def of(cls, circle: InertiaCircle, total_weight: float) -> "CentralEllipse":
        # A radius of gyration is laid off square to the axis that it belongs to.
        return cls(circle.principal_axes, np.sqrt(circle.principal_sums[::-1] / total_weight))

    def outline(self, count: int = 181) -> Array:
        return (polar(np.linspace(0, 2 * np.pi, count)) * self.radii) @ self.axes

    @cached_property
    def chords(self) -> Array:
        """Two vertical chords, one each side of O: `chords[chord, end]`."""
        reach = float(norm(self.radii * self.axes[:, 0]))
        # In units of the radii the ellipse is the unit circle.
        step = self.axes @ UP / self.radii
        chords = []
        for x in (-0.6 * reach, 0.6 * reach):
            start = self.axes @ vec(x, 0) / self.radii
            chords.append(
                vec(x, np.sort(np.roots([step @ step, 2 * start @ step, start @ start - 1]).real))
            )
        return np.array(chords)

    @property
    def oblique_axis(self) -> Array:
        """The diameter conjugate to the vertical halves every vertical chord."""
        left, right = self.chords.mean(axis=1)
        return unit(right - left)

    @property
    def beta(self) -> float:
        return bearing(self.oblique_axis)
