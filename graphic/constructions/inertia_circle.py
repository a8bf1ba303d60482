"""The oblique axis from three sums of the elastic weights, by Mohr's circle or the central ellipse.

Both have the elastic centre O at the origin. Lengths in the circle stand for sums; those in the
ellipse are true lengths.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, bearing, dot, norm, polar, turned, unit, vec


def _rightwards(direction: Array) -> Array:
    """The unit vector on the line of `direction` that points right, or up if it is vertical."""
    x, y = direction
    return unit(direction if x > 0 or (x == 0 and y > 0) else -direction)


@dataclass(frozen=True)
class InertiaCircle:
    """Mohr's circle of inertia, on the diameter OD.

    From O, lay off `yy` = Σwy₁² upwards to the foot F, and `xx` = Σwξ² on to the top D. Then lay
    off `xy` = Σwξy₁ from F to the right, to the inertia point T.
    """

    xx: float
    xy: float
    yy: float

    @property
    def foot(self) -> Array:
        """The point F."""
        return self.yy * UP

    @property
    def top(self) -> Array:
        """The point D."""
        return self.foot + self.xx * UP

    @property
    def centre(self) -> Array:
        return self.top / 2

    @property
    def radius(self) -> float:
        return float(norm(self.centre))

    @property
    def inertia_point(self) -> Array:
        """The point T."""
        return self.foot + self.xy * RIGHT

    @cached_property
    def chord_end(self) -> Array:
        """E, where the chord from D through T meets the circle again."""
        along = unit(self.inertia_point - self.top)
        return self.top + 2 * dot(self.centre - self.top, along) * along

    @property
    def oblique_axis(self) -> Array:
        """The unit vector from O towards E, pointing right."""
        if norm(self.chord_end) > 1e-4 * self.radius:
            return _rightwards(self.chord_end)
        # As E approaches O, the line OE becomes the tangent, at right angles to the chord.
        return _rightwards(turned(self.inertia_point - self.top))

    @property
    def beta(self) -> float:
        """The slope of the oblique axis in radians, anticlockwise."""
        return bearing(self.oblique_axis)

    @cached_property
    def diameter(self) -> Array:
        """The ends of the diameter through T, the nearer first."""
        along: Array = self.inertia_point - self.centre
        along = unit(along) if norm(along) > 1e-12 * self.radius else -UP
        return self.centre + self.radius * np.array([along, -along])

    @property
    def principal_axes(self) -> Array:
        """The directions from O to the ends of `diameter`. The weights lie closest to the first."""
        near, far = self.diameter
        first = _rightwards(near if norm(near) > norm(far) else turned(far))
        return np.array([first, turned(first)])

    @property
    def principal_sums(self) -> Array:
        """The second moments about the principal axes: the two parts of `diameter`, cut at T."""
        return norm(self.diameter - self.inertia_point)


@dataclass(frozen=True, eq=False)
class CentralEllipse:
    """The central ellipse of inertia. `radii` are the radii of gyration, along the two `axes`."""

    axes: Array
    radii: Array

    @classmethod
    def of(cls, circle: InertiaCircle, total_weight: float) -> "CentralEllipse":
        """The ellipse of the weights that gave `circle`, and whose sum is `total_weight`."""
        # A radius of gyration is laid off at right angles to its own axis.
        return cls(circle.principal_axes, np.sqrt(circle.principal_sums[::-1] / total_weight))

    def outline(self, count: int = 181) -> Array:
        """A closed polyline of `count` points around the ellipse."""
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
            y = np.roots([step @ step, 2 * start @ step, start @ start - 1]).real
            chords.append(vec(x, np.sort(y)))
        return np.array(chords)

    @property
    def oblique_axis(self) -> Array:
        """The unit vector along the diameter conjugate to the vertical, which bisects `chords`."""
        left, right = self.chords.mean(axis=1)
        return unit(right - left)

    @property
    def beta(self) -> float:
        """The slope of the oblique axis in radians, anticlockwise."""
        return bearing(self.oblique_axis)
