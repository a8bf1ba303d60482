"""The funicular polygon: forces and a pole give rays and strings.

The forces are laid end to end as the load line, from the origin of the force polygon. Ray i runs
from the pole to the end of force i, and string i is parallel to it. Strings i − 1 and i meet on the
line of action of force i.

A string is kept as a whole line, in the three numbers of `graphic.plane.forces`, rather than by its
two corners. So there are no special cases: a string parallel to the next force meets it at
infinity, a couple moves the string sideways, and a ray of no length leaves a couple.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geometry.plane import Array, dot
from graphic.plane.forces import crossing, force, nearest_point

Index = int | slice | NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Funicular:
    """A funicular polygon of `forces`. `first` is string 0, as the force along it."""

    forces: Array
    first: Array

    @classmethod
    def through(cls, forces: Array, pole: Array, point: Array) -> "Funicular":
        """The polygon for `pole` whose first string passes through `point`."""
        return cls(forces, force(-pole, point))

    @property
    def pole(self) -> Array:
        """The pole, measured from the start of the load line in units of force."""
        return -self.first[:2]

    @cached_property
    def strings(self) -> Array:
        """Each string as a force: the resultant of `first` and all the forces before it."""
        return np.cumsum(np.vstack([self.first, self.forces]), axis=0)

    @property
    def rays(self) -> Array:
        """The vector from the pole to each point of the load line."""
        return self.strings[:, :2]

    @cached_property
    def load_line(self) -> Array:
        """The points of the force polygon: the origin, and then the end of each force."""
        return np.cumsum(np.vstack([np.zeros(2), self.forces[:, :2]]), axis=0)

    def cut(self, string: Index, point: Array, direction: Array) -> Array:
        """Where an extended string cuts the line through `point` along `direction`, or NaN."""
        return crossing(self.strings[string], point, direction)

    def intercept(self, first: Index, last: Index, point: Array, direction: Array) -> Array:
        """The length that two strings cut off the line through `point` along `direction`.

        `direction` is a unit vector. The length is positive if `last` lies farther along it.
        """
        return dot(self.cut(last, point, direction) - self.cut(first, point, direction), direction)

    def corners(self, near: Array) -> Array:
        """Where each force's line of action meets the string before it.

        `near` gives a point close to each force, to measure from. The corner is NaN for a couple,
        and for a force that is parallel to its string.
        """
        return self.cut(slice(None, -1), nearest_point(self.forces, near), self.forces[:, :2])
