"""Limit analysis of a filled circular bridge on two piers, by a dense linear programme.

It shares no code with thrustline. Units are kN and m. A force is (right, up, anticlockwise moment
about the origin). The unknowns are the three components of the force at the left springing.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.optimize import linprog


def weights(x, down):
    """Downward loads at `x`, as forces."""
    return np.stack([0 * x, -down, -x * down], axis=-1)


@dataclass
class Bridge:
    """A ring of 40 voussoirs, one metre wide, with fill up to `level`.

    `top` and `base` are the widths of each pier, which is cut into `courses`. The parabolic limit
    that crushing sets on the moment at a joint is replaced by `tangents` straight lines.
    """

    span: float
    rise: float
    depth: float
    level: float
    top: float
    base: float
    height: float
    strength: float = np.inf
    courses: int = 100
    tangents: int = 1
    stone, earth = 22.0, 18.0  # Unit weights.

    @cached_property
    def radius(self):
        return (self.span**2 / 4 + self.rise**2) / (2 * self.rise)

    def at(self, angle, radius):
        """The point at `angle` clockwise from the crown and `radius` from the centre."""
        x = self.span / 2 + radius * np.sin(angle)
        y = self.rise - self.radius + radius * np.cos(angle)
        return np.stack([x, y], -1)

    @cached_property
    def angles(self):
        return np.linspace(-1, 1, 41) * np.arcsin(self.span / 2 / self.radius)

    @cached_property
    def faces(self):
        """The intrados and the extrados end of each joint of the ring."""
        intrados = self.at(self.angles, self.radius - self.depth / 2)
        extrados = self.at(self.angles, self.radius + self.depth / 2)
        return intrados, extrados

    @cached_property
    def dead(self):
        """The resultant of the dead load to the left of each joint of the ring."""
        step = (self.angles[1] - self.angles[0]) / 200
        angle = self.angles[0] + step * (np.arange(8000) + 0.5)
        outer = self.radius + self.depth / 2
        centroid = self.at(angle, self.radius + self.depth**2 / 12 / self.radius)
        back = self.at(angle, outer)
        ring = weights(centroid[:, 0], self.stone * self.depth * self.radius * step + 0 * angle)
        fill = weights(
            back[:, 0], self.earth * (self.level - back[:, 1]) * outer * np.cos(angle) * step
        )
        return np.vstack([np.zeros(3), np.cumsum(ring + fill, axis=0)[199::200]])

    def point(self, x, down):
        """The part of a point load that lies to the left of each joint."""
        return (self.faces[1][:, :1] > x) * weights(np.array(x), np.array(down))

    def lane(self, start, end, down):
        """The part of a uniform load that lies to the left of each joint."""
        last = np.clip(self.faces[1][:, 0], start, end)
        return weights((start + last) / 2, down * (last - start))

    @cached_property
    def pier(self):
        """Both ends of each bed joint of the right pier, and the weight above it, top first."""
        (x, y), (edge, back) = self.faces[0][-1], self.faces[1][-1]
        foot = y - self.height

        def width(level):
            return self.base + (self.top - self.base) * (level - foot) / (back - foot)

        def course(high, low, inner):
            z = low + (high - low) * (np.arange(400) + 0.5) / 400
            outer = x + width(z)
            return weights(
                (inner(z) + outer) / 2, self.stone * (outer - inner(z)) * (high - low) / 400
            ).sum(axis=0)

        above = course(back, y, lambda z: x + (edge - x) * (z - y) / (back - y))
        above += weights(
            np.array((edge + x + self.top) / 2),
            np.array(self.earth * (x + self.top - edge) * (self.level - back)),
        )
        levels = np.linspace(y, foot, self.courses + 1)
        loads = above + np.cumsum([course(*pair, lambda z: x) for pair in pairwise(levels)], axis=0)
        return (
            np.c_[x + 0 * levels[1:], levels[1:]],
            np.c_[x + width(levels[1:]), levels[1:]],
            loads,
        )

    def rows(self, live):
        """The constraints A and b of A·x ≤ b. x is the three unknowns and the factor on `live`."""
        inner, outer, own = self.pier
        mirrored = [each * [-1, 1] + [self.span, 0] for each in (inner, outer)]
        left = own * [1, 1, -1] + own[:, 1:2] * [0, 0, self.span]
        inner, outer = (
            np.vstack(each) for each in zip(mirrored, self.faces, (inner, outer), strict=True)
        )
        dead = np.vstack([-left, self.dead, self.dead[-1] + own])
        live = np.vstack([0 * own, live, live[-1] + 0 * own])
        middle, half = (inner + outer) / 2, np.hypot(*(outer - inner).T) / 2
        normal = np.c_[(outer - inner)[:, 1], -(outer - inner)[:, 0], 0 * half] / (
            2 * half[:, None]
        )
        moment = np.c_[middle[:, 1], -middle[:, 0], 1 + 0 * half]
        rows, limits = [], []
        for force in np.linspace(0, 500, self.tangents):
            for side in (1, -1):
                measure = side * moment - (half - force / self.strength)[:, None] * normal
                rows.append(np.c_[measure, (measure * live).sum(axis=1)])
                limits.append(force**2 / 2 / self.strength - (measure * dead).sum(axis=1))
        return np.vstack(rows), np.concatenate(limits)

    def collapse(self, live):
        """The factor on `live` at collapse."""
        return linprog([0, 0, 0, -1], *self.rows(live), bounds=(None, None)).x[3]

    def right_base(self, live):
        """The maximum pressure and N/T at the base of the right pier, under the minimum thrust."""
        start = linprog([1, 0, 0, 0], *self.rows(live), bounds=[(None, None)] * 3 + [(1, 1)]).x[:3]
        (inner, outer, own) = (each[-1] for each in self.pier)
        right, up, moment = start + self.dead[-1] + live[-1] + own
        e = abs((moment + inner[1] * right) / up - (inner[0] + outer[0]) / 2)
        if e < self.base / 6:
            pressure = -up / self.base * (1 + 6 * e / self.base)
        else:
            pressure = -2 * up / 3 / (self.base / 2 - e)
        return pressure, -up / right
