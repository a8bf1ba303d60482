"""The axis, the intrados or the extrados as a polyline that is fine enough to measure on."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.calculus import nearest
from geometry.plane import Array, norm, vec
from geometry.ring import Offset, Ring

_POINTS = 3000
"""With this many, no chord deviates from a semicircle by more than 2e-7 of its radius."""


@dataclass(frozen=True, eq=False)
class Face:
    """A polyline of `points`, with the `s` of each on the axis. A mitre has the s of its corner."""

    s: Array
    points: Array

    @classmethod
    def of(cls, ring: Ring, offset: Offset) -> "Face":
        """The ring's edge at `offset`, subdivided and with the turning points of the axis added."""
        s, points = ring.edge(offset)
        parts = max(math.ceil(_POINTS / len(s)), 1)
        between = s[:-1, None] + np.outer(np.diff(s), np.arange(1, parts) / parts)
        more = np.append(between, ring.axis.turns.s)
        more = more[more != nearest(s, more)]
        if len(ring.axis.corners):
            more = more[ring.clear_of_mitres(offset, more)]
        if len(more):
            s = np.append(s, more)
            points = np.vstack([points, ring.beside(offset, more)])
        order = np.argsort(s, kind="stable")
        return cls(s[order], points[order])

    @property
    def length(self) -> float:
        return float(norm(np.diff(self.points, axis=0)).sum())

    def at(self, s: Array) -> Array:
        """The point of the face at each `s` of the axis."""
        return vec(np.interp(s, self.s, self.points[:, 0]), np.interp(s, self.s, self.points[:, 1]))

    @cached_property
    def roof(self) -> "Face":
        """The part with one height for each x: all but legs and the undersides of a horseshoe."""
        x = self.points[:, 0]
        tolerance = 1e-9 * np.ptp(x) + 8 * np.spacing(np.abs(x).max())
        first = np.flatnonzero(x <= x.min() + tolerance)[-1]
        last = np.flatnonzero(x >= x.max() - tolerance)[0]
        part = slice(first, last + 1)
        return Face(self.s[part], vec(np.maximum.accumulate(x[part]), self.points[part, 1]))

    def over(self, x: Array) -> tuple[Array, Array]:
        """s and the point of the roof at each x."""
        xs, ys = self.roof.points.T
        return np.interp(x, xs, self.roof.s), vec(x, np.interp(x, xs, ys))
