"""The thin parts of a cross-section: its walls, and the width that carries the shear."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
import shapely

from geometry.plane import UP, Array, cross, norm, turned
from geometry.profile.outline import Outline, rings_of

_PLATE = 3.0
"""A wall is at least this many times as wide as it is thick."""
_ROUND = 12
"""A convex hole with more corners than this is taken for a curve."""


class Wall(NamedTuple):
    """A web, a flange or a tube, whose clear width or diameter runs from `start` to `end`.

    An outstand is held along one edge only, and an internal wall along both.
    """

    start: Array
    end: Array
    thickness: float
    kind: Literal["outstand", "internal", "tube"]

    @property
    def width(self) -> float:
        return float(norm(self.end - self.start))


def walls_of(outline: Outline) -> list[Wall]:
    """The flat walls, and a tube round each curved hole."""
    return [*_flat_walls(outline), *_tubes(outline)]


def _tubes(outline: Outline) -> Iterator[Wall]:
    for ring in outline.polygon.interiors:
        hole = shapely.Polygon(ring)
        if len(ring.coords) - 1 > _ROUND and hole.area > 0.99 * hole.convex_hull.area:
            centre = shapely.get_coordinates(hole.centroid)[0]
            radius = shapely.minimum_bounding_radius(hole) * UP
            thickness = ring.distance(outline.polygon.exterior)
            yield Wall(centre - radius, centre + radius, thickness, "tube")


def _flat_walls(outline: Outline) -> Iterator[Wall]:
    """A wall for each long side that starts or ends in a re-entrant corner."""
    polygon = outline.polygon
    # A point on a straight side is no corner, even if its coordinates were rounded.
    rings = rings_of(polygon.simplify(0.1 * polygon.area / polygon.length))
    starts = np.vstack([ring[:-1] for ring in rings])
    sides = np.vstack([np.diff(ring, axis=0) for ring in rings])

    def through(point: Array, inward: Array) -> float:
        """The distance through the material, from a point on its boundary."""
        with np.errstate(divide="ignore", invalid="ignore"):
            distance = cross(starts - point, sides) / cross(inward, sides)
            share = cross(starts - point, inward) / cross(inward, sides)
        hits = (np.abs(share - 0.5) <= 0.5 + 1e-9) & (distance > 1e-9 * outline.size)
        return float(distance[hits].min(initial=outline.size))

    for ring in rings:
        steps = np.diff(ring, axis=0)
        re_entrant = cross(np.roll(steps, 1, axis=0), steps) < 0
        for start, step, *held in zip(
            ring, steps, re_entrant, np.roll(re_entrant, -1), strict=False
        ):
            if not any(held):
                continue
            width = float(norm(step))
            inward = turned(step / width)
            across = [through(start + share * step, inward) for share in (0.25, 0.5, 0.75)]
            thickness = float(np.median(across))
            if width < _PLATE * thickness:
                continue
            # The other edge may be held by a wall on the far side, as in the web of a Z.
            near_edge = 0.5 + (0.5 - thickness / width / 2) * (1 if held[0] else -1)
            is_held = all(held) or through(start + near_edge * step, inward) > _PLATE * thickness
            yield Wall(start, start + step, thickness, "internal" if is_held else "outstand")


def unit_shear_stress(outline: Outline) -> float:
    """The greatest S/(I·b) over the depth: Jourawski's stress for a unit shear force along y."""
    moments = outline.moments
    rings = [ring - moments.centroid for ring in rings_of(outline.polygon)]
    x0, y0, x1, y1 = np.vstack([np.c_[ring[:-1], ring[1:]] for ring in rings]).T
    cuts = np.union1d(np.linspace(y0.min(), y0.max(), 400), y0)
    # Rounding must not leave a sliver between two corners that are level.
    cuts = cuts[np.r_[True, np.diff(cuts) > 1e-9 * outline.size]]
    levels = (cuts[:-1] + cuts[1:]) / 2
    y = levels[:, None]
    crossed = (y0 < y) != (y1 < y)
    x = x0 + (y - y0) * (x1 - x0) / np.where(y0 == y1, 1.0, y1 - y0)
    widths = (crossed * np.sign(y1 - y0) * x).sum(axis=1)
    slices = -widths * levels * np.diff(cuts)
    return float(((slices.cumsum() - slices / 2) / widths).max() / moments.Ixx)
