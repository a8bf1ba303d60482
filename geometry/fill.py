"""The fill: the body between the extrados and a road above it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geometry.axis import Places
from geometry.calculus import Panels, merged, roots, solve_between
from geometry.plane import Array, in_ranges
from geometry.ring import Ring, extrados
from geometry.sections import Sizes


@dataclass(frozen=True)
class Fill:
    """Fill up to a surface through two or more `points` (x, y), whose x increases.

    The surface is straight between them, and keeps its slope beyond the first and the last. The top
    layer is `surfacing` thick, measured vertically.
    """

    points: tuple[tuple[float, float], ...]
    surfacing: float = 0.0

    @cached_property
    def _xy(self) -> Array:
        return np.array(self.points, float).T

    @property
    def kinks(self) -> Array:
        """x where the surface may change its slope."""
        return self._xy[0, 1:-1]

    def surface(self, x: Array) -> Array:
        """y of the surface at each `x`."""
        xs, ys = self._xy
        i = self.kinks.searchsorted(x)
        return ys[i] + (ys[i + 1] - ys[i]) * (x - xs[i]) / (xs[i + 1] - xs[i])

    @cached_property
    def below_surfacing(self) -> "Fill":
        """The fill without its top layer."""
        return Fill(tuple((x, y - self.surfacing) for x, y in self.points))

    @classmethod
    def triangle(cls, roof: Array, slope: float) -> "Fill":
        """The lowest triangle with sides of this `slope` that holds all the points of a `roof`."""
        x, y = roof.T
        rising, falling = float((y - slope * x).max()), float((y + slope * x).max())
        apex_x, apex_y = (falling - rising) / (2 * slope), (falling + rising) / 2
        run = float(np.ptp(x))
        foot = apex_y - slope * run
        return cls(((apex_x - run, foot), (apex_x, apex_y), (apex_x + run, foot)))

    def cover(self, points: Array) -> Array:
        """The depth of fill over each point, negative for a point above the surface."""
        return self.surface(points[..., 0]) - points[..., 1]

    def at_crown(self, ring: Ring) -> float:
        """The depth of fill over the extrados at the crown, negative if that stands out."""
        s, edge = ring.edge(extrados)
        return float(self.cover(edge[np.abs(s - ring.axis.crown).argmin()]))

    def strips(self, ring: Ring, places: Places, sizes: Sizes) -> tuple[Array, Array]:
        """The area of fill for each unit of arc length at `places`, and the x at which it acts.

        There is none where the extrados faces downwards or rises above the surface.
        """
        foot, run = ring.extrados_and_run(places, sizes)
        return np.maximum(self.cover(foot), 0) * np.maximum(run, 0), foot[:, 0]

    def _kinks_between(self, starts: Array, ends: Array) -> tuple[NDArray[np.intp], Array]:
        """For each kink from one of `starts` up to its end: the index of that range, and its x."""
        first, past = self.kinks.searchsorted([starts, ends])
        rows, kinks = in_ranges(first, past)
        return rows, self.kinks[kinks]

    def edges(self, ring: Ring) -> Array:
        """s where the fill begins or ends, and where the extrados passes under a kink."""

        def foot(s: Array) -> Array:
            return ring.beside(extrados, s)

        grid = np.concatenate([[0.0], Panels(ring.knots).nodes, [ring.axis.length]])
        vertical = roots(lambda s: ring.extrados_and_run(*ring.at(s))[1], grid, noise=1e-12)
        under_kinks: Array = np.zeros(0)
        if len(self.kinks):
            grid = merged(grid, vertical)
            x = foot(grid)[:, 0]
            i, kinks = self._kinks_between(x[:-1], x[1:])
            under_kinks = solve_between(lambda s: foot(s)[:, 0], grid[i], grid[i + 1], kinks)
        at_surface = roots(lambda s: self.cover(foot(s)), merged(grid, under_kinks))
        return np.concatenate([at_surface, vertical, under_kinks])

    def _cut_at_kinks(self, starts: Array, ends: Array) -> tuple[NDArray[np.intp], Array, Array]:
        """Some straight lines, cut under each kink: every piece's line, its start and its end."""
        x0, x1 = starts[:, 0], ends[:, 0]
        cut, x = self._kinks_between(np.minimum(x0, x1), np.maximum(x0, x1))
        rows = np.append(np.arange(len(x0)), cut)
        shares = np.append(0 * x0, (x - x0[cut]) / (x1 - x0)[cut])
        order = np.lexsort((shares, rows))
        rows, shares = rows[order], shares[order, None]
        points = starts[rows] + shares * (ends - starts)[rows]
        is_last = np.append(rows[1:] != rows[:-1], True)
        return rows, points, np.where(is_last[:, None], ends[rows], np.roll(points, -1, axis=0))

    def over_corners(self, ring: Ring) -> tuple[Array, Array, Array]:
        """The fill over each half of each mitre, which `strips` leaves out or counts twice.

        Returns s just beside the corner, the area (negative if counted twice) and its centroid's x.
        """
        corners = ring.axis.corners
        if not len(corners):
            return corners, corners, corners
        mitres = ring.mitres(extrados)[0]
        half, starts, ends = self._cut_at_kinks(
            np.vstack([ring.beside(extrados, corners), mitres]),
            np.vstack([mitres, ring.beside(extrados, corners, True)]),
        )
        faces_up = np.concatenate(
            [ring.extrados_and_run(*ring.at(corners, after))[1] > 0 for after in (False, True)]
        )
        first = self.cover(starts)
        last = self.cover(ends)
        # Each piece carries a trapezium, cut short where the surface meets the extrados.
        cut = np.clip(first / np.where(first == last, 1.0, first - last), 0, 1)
        run = ends[:, 0] - starts[:, 0]
        x0 = starts[:, 0] + run * np.where(first < 0, cut, 0)
        x1 = starts[:, 0] + run * np.where(last < 0, cut, 1)
        h0, h1 = np.maximum(first, 0), np.maximum(last, 0)
        x = x0 + (x1 - x0) * (h0 + 2 * h1) / (3 * np.where(h0 + h1 > 0, h0 + h1, 1.0))
        area = faces_up[half] * (x1 - x0) * (h0 + h1) / 2
        shift = 10 * ring.axis.tolerance
        return np.append(corners - shift, corners + shift)[half], area, x
