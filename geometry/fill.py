"""The fill: the body between the extrados and a plane surface above it."""

from dataclasses import dataclass

import numpy as np

from geometry.axis import Places
from geometry.calculus import Panels, roots
from geometry.plane import Array
from geometry.ring import Ring, extrados
from geometry.sections import Sizes


@dataclass(frozen=True)
class Fill:
    """`left` and `right` are the levels of the surface over the springings of the axis."""

    left: float
    right: float

    def surface(self, ring: Ring, x: Array) -> Array:
        return self.left + (self.right - self.left) * (x - ring.axis.left[0]) / ring.axis.span

    def _height(self, ring: Ring, points: Array) -> Array:
        return self.surface(ring, points[..., 0]) - points[..., 1]

    def strips(self, ring: Ring, places: Places, sizes: Sizes) -> tuple[Array, Array]:
        """The area of fill over each unit of arc length, and the x at which it stands.

        Nothing stands where the extrados faces downwards or rises above the surface.
        """
        foot, advance = ring.back(places, sizes)
        return np.maximum(self._height(ring, foot), 0) * np.maximum(advance, 0), foot[:, 0]

    def edges(self, ring: Ring) -> Array:
        """s where the fill begins or ends."""
        grid = np.concatenate([[0.0], Panels(ring.knots).nodes, [ring.axis.length]])
        buried = roots(lambda s: self._height(ring, ring.beside(extrados, s)), grid)
        return np.append(buried, roots(lambda s: ring.back(*ring.at(s))[1], grid, noise=1e-12))

    def over_corners(self, ring: Ring) -> tuple[Array, Array, Array]:
        """What the strips miss over each mitre, or count twice: s just beside the corner, the area, and its x."""
        corners = ring.axis.corners
        if not len(corners):
            return corners, corners, corners
        mitres = ring.mitres(extrados)[0]
        starts = np.vstack([ring.beside(extrados, corners), mitres])
        ends = np.vstack([mitres, ring.beside(extrados, corners, True)])
        faces_up = np.concatenate(
            [ring.back(*ring.at(corners, after))[1] > 0 for after in (False, True)]
        )
        first, last = self._height(ring, starts), self._height(ring, ends)
        # Each half of a mitre carries a trapezium, cut short where the surface meets the extrados.
        cut = np.clip(first / np.where(first == last, 1.0, first - last), 0, 1)
        run = ends[:, 0] - starts[:, 0]
        x0 = starts[:, 0] + run * np.where(first < 0, cut, 0)
        x1 = starts[:, 0] + run * np.where(last < 0, cut, 1)
        h0, h1 = np.maximum(first, 0), np.maximum(last, 0)
        x = x0 + (x1 - x0) * (h0 + 2 * h1) / (3 * np.where(h0 + h1 > 0, h0 + h1, 1.0))
        nudge = 10 * ring.axis.tolerance
        return np.append(corners - nudge, corners + nudge), faces_up * (x1 - x0) * (h0 + h1) / 2, x
