"""The kern of a cross-section, from the antipolars of its corners in the central ellipse.

A normal force on the antipolar of a corner leaves that corner without stress. So the antipolars of
the convex hull's corners enclose the kern. All points are measured from the centroid.

Points and lines are joined and cut in homogeneous coordinates. A corner on a principal axis then
needs no special case: its antipolar meets the other axis at infinity.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, turned
from graphic.constructions.inertia_circle import CentralEllipse


def _line(point: Array, along: Array) -> Array:
    ones = np.ones((*point.shape[:-1], 1))
    return np.cross(np.concatenate([point, ones], -1), np.concatenate([along, 0 * ones], -1))


@dataclass(frozen=True, eq=False)
class Kern:
    """The construction for the `corners` of a hull, which run anticlockwise."""

    ellipse: CentralEllipse
    corners: Array

    @property
    def feet(self) -> Array:
        """Each corner projected onto each axis of the ellipse: `feet[corner, axis]`."""
        axes = self.ellipse.axes
        return (self.corners @ axes.T)[..., None] * axes

    @property
    def swung(self) -> Array:
        """The end of each semi-axis, once it is swung at right angles to its own axis."""
        return turned(self.ellipse.axes) * self.ellipse.radii[:, None]

    @cached_property
    def _cuts(self) -> Array:
        """Where the right angles at `swung`, with one leg through the feet, cut the axes again."""
        swung = np.broadcast_to(self.swung, self.feet.shape)
        legs = _line(swung, turned(swung - self.feet))
        return np.cross(legs, _line(np.zeros((2, 2)), self.ellipse.axes))

    def cuts(self, corner: int) -> Array:
        """Where the antipolar of a corner cuts both axes. The corner must lie on neither."""
        return self._cuts[corner, :, :2] / self._cuts[corner, :, 2:]

    @cached_property
    def points(self) -> Array:
        """The corners of the kern. Point i lies on the antipolars of the corners i and i + 1."""
        antipolars = np.cross(self._cuts[:, 0], self._cuts[:, 1])
        meetings = np.cross(antipolars, np.roll(antipolars, -1, axis=0))
        return meetings[:, :2] / meetings[:, 2:]
