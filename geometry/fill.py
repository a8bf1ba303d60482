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
    """Fill up to a plane surface, whose y is `left` and `right` over the springings of the axis."""

    left: float
    right: float

    def surface(self, ring: Ring, x: Array) -> Array:
        """y of the surface at each `x`."""
        return self.left + (self.right - self.left) * (x - ring.axis.left[0]) / ring.axis.span

    def _cover(self, ring: Ring, points: Array) -> Array:
        """The depth of fill over each point, negative for a point above the surface."""
        return self.surface(ring, points[..., 0]) - points[..., 1]

    def strips(self, ring: Ring, places: Places, sizes: Sizes) -> tuple[Array, Array]:
        """The area of fill for each unit of arc length at `places`, and the x at which it acts.

        There is none where the extrados faces downwards or rises above the surface.
        """
        foot, run = ring.extrados_and_run(places, sizes)
        return np.maximum(self._cover(ring, foot), 0) * np.maximum(run, 0), foot[:, 0]

    def edges(self, ring: Ring) -> Array:
        """s where the fill begins or ends."""
        grid = np.concatenate([[0.0], Panels(ring.knots).nodes, [ring.axis.length]])
        at_surface = roots(lambda s: self._cover(ring, ring.beside(extrados, s)), grid)
        vertical = roots(lambda s: ring.extrados_and_run(*ring.at(s))[1], grid, noise=1e-12)
        return np.append(at_surface, vertical)

    def over_corners(self, ring: Ring) -> tuple[Array, Array, Array]:
        """The fill over each half of each mitre, which `strips` leaves out or counts twice.

        Returns s just beside the corner, the area (negative if counted twice) and its centroid's x.
        """
        corners = ring.axis.corners
        if not len(corners):
            return corners, corners, corners
        mitres = ring.mitres(extrados)[0]
        starts = np.vstack([ring.beside(extrados, corners), mitres])
        ends = np.vstack([mitres, ring.beside(extrados, corners, True)])
        faces_up = np.concatenate(
            [ring.extrados_and_run(*ring.at(corners, after))[1] > 0 for after in (False, True)]
        )
        first = self._cover(ring, starts)
        last = self._cover(ring, ends)
        # Each half of a mitre carries a trapezium, cut short where the surface meets the extrados.
        cut = np.clip(first / np.where(first == last, 1.0, first - last), 0, 1)
        run = ends[:, 0] - starts[:, 0]
        x0 = starts[:, 0] + run * np.where(first < 0, cut, 0)
        x1 = starts[:, 0] + run * np.where(last < 0, cut, 1)
        h0, h1 = np.maximum(first, 0), np.maximum(last, 0)
        x = x0 + (x1 - x0) * (h0 + 2 * h1) / (3 * np.where(h0 + h1 > 0, h0 + h1, 1.0))
        area = faces_up * (x1 - x0) * (h0 + h1) / 2
        shift = 10 * ring.axis.tolerance
        return np.append(corners - shift, corners + shift), area, x
