"""The axis, the intrados or the extrados as a polygon so close that it can be measured."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.calculus import nearest
from geometry.plane import Array, norm, vec
from geometry.ring import Offset, Ring

_POINTS = 3000
"""With so many, no chord strays from a semicircle by more than two ten-millionths of its radius."""


@dataclass(frozen=True, eq=False)
class Face:
    """`s` is the place on the axis to which each of `points` belongs. A mitre belongs to its corner."""

    s: Array
    points: Array

    @classmethod
    def of(cls, ring: Ring, offset: Offset) -> "Face":
        axis = ring.axis
        s, points = ring.edge(offset)
        each = max(-(-_POINTS // len(s)), 1)
        more = np.append(
            s[:-1, None] + np.outer(np.diff(s), np.arange(1, each) / each), axis.turns.s
        )
        more = more[more != nearest(s, more)]
        if len(axis.corners):
            _, before, after = ring.mitres(offset)
            corner = np.minimum(np.searchsorted(after + axis.tolerance, more), len(after) - 1)
            more = more[
                (more < before[corner] - axis.tolerance) | (more > after[corner] + axis.tolerance)
            ]
        if len(more):
            s, points = np.append(s, more), np.vstack([points, ring.beside(offset, more)])
        order = np.argsort(s, kind="stable")
        return cls(s[order], points[order])

    @property
    def length(self) -> float:
        return float(norm(np.diff(self.points, axis=0)).sum())

    def at(self, s: Array) -> Array:
        return vec(np.interp(s, self.s, self.points[:, 0]), np.interp(s, self.s, self.points[:, 1]))

    @cached_property
    def roof(self) -> "Face":
        """The stretch that has one height for each x: all but posts and the undersides of a horseshoe."""
        x = self.points[:, 0]
        slight = 1e-9 * np.ptp(x) + 8 * np.spacing(np.abs(x).max())
        part = slice(
            np.flatnonzero(x <= x.min() + slight)[-1], np.flatnonzero(x >= x.max() - slight)[0] + 1
        )
        return Face(self.s[part], vec(np.maximum.accumulate(x[part]), self.points[part, 1]))

    def over(self, x: Array) -> tuple[Array, Array]:
        """s and the point of the roof at each x."""
        xs, ys = self.roof.points.T
        return np.interp(x, xs, self.roof.s), vec(x, np.interp(x, xs, ys))
