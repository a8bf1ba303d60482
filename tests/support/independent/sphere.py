"""A spherical dome of constant thickness by its closed forms, per radian of the plan.

The minimum thrust follows from the worst pair of hinges, with no linear programme.
"""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Sphere:
    radius: float = 10.0
    depth: float = 1.0
    unit_weight: float = 20.0

    @property
    def faces(self):
        return self.radius - self.depth / 2, self.radius + self.depth / 2

    def weight(self, angle):
        """That of the cap down to an angle from the crown."""
        inner, outer = self.faces
        return self.unit_weight * (outer**3 - inner**3) / 3 * (1 - np.cos(angle))

    def moment(self, angle):
        """Its moment about the axis."""
        inner, outer = self.faces
        return self.unit_weight * (outer**4 - inner**4) / 4 * (angle / 2 - np.sin(2 * angle) / 4)

    def _hinge(self, angle, radius):
        """The moment of the cap's weight about a point of its joint, and that point's level."""
        lever = radius * np.sin(angle)
        return self.weight(angle) * lever - self.moment(angle), radius * np.cos(angle)

    def least_thrust(self, courses, springing=np.pi / 2):
        """H, and the level of its line of action. The cap's hoops give it."""
        angles = np.linspace(0, springing, courses + 1)[1:]
        upper, high = self._hinge(angles[:, None], self.faces[1])
        lower, low = self._hinge(angles[None, :], self.faces[0])
        H = np.where(angles[:, None] < angles, (lower - upper) / (high - low), 0.0)
        i, j = np.unravel_index(H.argmax(), H.shape)
        return H[i, j], low[0, j] + lower[0, j] / H[i, j]

    def overhang(self, springing, courses):
        """How far outside the springing joint the line of minimum thrust passes, as a moment."""
        H, level = self.least_thrust(courses, springing)
        moment, y = self._hinge(springing, self.faces[1])
        return H * (level - y) - moment

    def on_drum(self, width, height, courses):
        """The holding and the overturning moment about the toe of a drum, and the load on it."""
        H, level = self.least_thrust(courses)
        inner = self.faces[0]
        toe, weight = inner + width, self.weight(np.pi / 2)
        wall = self.unit_weight * height * (toe**2 - inner**2) / 2
        about_axis = self.moment(np.pi / 2) + self.unit_weight * height * (toe**3 - inner**3) / 3
        crossing = (self.moment(np.pi / 2) + H * level) / weight
        on_top = self.moment(np.pi / 2) - weight * crossing
        return (weight + wall) * toe - about_axis + on_top, H * height, weight + wall
