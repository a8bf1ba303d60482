"""The centroid and the second moments of a cross-section, by Culmann's string polygons.

The areas a of its strips are the weights. From the centroid S, x runs to the right and y upwards.

    I     horizontal strips   a    horizontally   the level of S; ay
    II    horizontal strips   ay   horizontally   Σay²
    III   vertical strips     a    vertically     the vertical through S; ax
    IV    vertical strips     ax   vertically     Σax²
    V     vertical strips     ax   horizontally   Σaxy

A polygon takes each strip at its own centroid. The strips' own second moments are then added.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from geometry.calculus import merged
from geometry.plane import RIGHT, UP, Array, meet
from geometry.profile.outline import Moments, Outline, rings_of
from graphic.constructions.inertia_circle import CentralEllipse, InertiaCircle
from graphic.constructions.weight_polygon import WeightPolygon
from graphic.rounding import denoised

STRIPS = 8
"""The usual number of strips each way."""


@dataclass(frozen=True, eq=False)
class Strips:
    """The `shapes` between the `cuts` across one coordinate, which is 0 for x and 1 for y.

    Vertical strips count from the left, and horizontal ones from the top.
    """

    across: int
    cuts: Array
    shapes: Sequence[BaseGeometry]

    @classmethod
    def of(cls, outline: Outline, across: int, count: int) -> "Strips":
        """About `count` strips. They are also cut along long faces, so a flange is kept apart."""
        bounds = np.reshape(outline.polygon.bounds, (2, 2))
        low, high = bounds[:, across]
        breaks = _faces(outline, across)
        if len(breaks) > 2 * count:
            breaks = np.array([low, high])
        breaks = merged(breaks, np.array([low, high]), tolerance=1e-3 * (high - low))
        breaks[-1] = high
        parts = np.maximum(np.round(np.diff(breaks) * count / (high - low)), 1).astype(int)
        runs = [
            np.linspace(*ends, n + 1)[1:] for ends, n in zip(pairwise(breaks), parts, strict=True)
        ]
        cuts = np.concatenate([[low], *runs])[:: -1 if across else 1]
        shapes = []
        for ends in pairwise(cuts):
            box = bounds + outline.size * np.array([[-1], [1]])
            box[:, across] = sorted(ends)
            shapes.append(outline.polygon & shapely.box(*box.ravel()))
        return cls(across, cuts, shapes)

    @cached_property
    def moments(self) -> list[Moments]:
        """Each strip's area and centroid, and its own second moments."""
        return [Moments.of(shape) for shape in self.shapes]

    @property
    def areas(self) -> Array:
        return np.array([each.area for each in self.moments])

    @property
    def points(self) -> Array:
        """The centroid of each strip."""
        return np.array([each.centroid for each in self.moments])


def _faces(outline: Outline, across: int) -> Array:
    """Where the long sides lie that run along the strips."""
    found = []
    for ring in rings_of(outline.polygon):
        sides = np.abs(np.diff(ring, axis=0)) / outline.size
        found.append(ring[1:, across][(sides[:, across] < 1e-9) & (sides[:, 1 - across] > 0.1)])
    return merged(*found, tolerance=1e-9 * outline.size)


@dataclass(frozen=True, eq=False)
class ProfileConstruction:
    """The finished `polygons` of an outline, and the `centroid` that they give.

    Polygon V is left out if it would measure nothing.
    """

    outline: Outline
    horizontal: Strips
    vertical: Strips
    polygons: Mapping[str, WeightPolygon]
    centroid: Array

    @classmethod
    def of(cls, outline: Outline, count: int = STRIPS) -> "ProfileConstruction":
        """Cut the outline into about `count` strips each way, and draw their polygons."""
        rows, columns = Strips.of(outline, 1, count), Strips.of(outline, 0, count)
        sideways = WeightPolygon.of(rows.areas, rows.points, RIGHT)
        hanging = WeightPolygon.of(columns.areas, columns.points, -UP)
        centroid = meet(hanging.apex, UP, sideways.apex, RIGHT)
        polygons = {
            "I": sideways,
            "II": WeightPolygon.of(sideways.moments(centroid), rows.points, RIGHT),
            "III": hanging,
            "IV": WeightPolygon.of(hanging.moments(centroid), columns.points, -UP),
            "V": WeightPolygon.of(hanging.moments(centroid), columns.points, RIGHT),
        }
        xx, yy, xy = (polygons[name].total_moment(centroid) for name in ("II", "IV", "V"))
        if xy**2 < 1e-16 * abs(xx * yy):
            del polygons["V"]
        return cls(outline, rows, columns, polygons, centroid)

    @property
    def area(self) -> float:
        """Σa, read from the load line."""
        return float(self.polygons["I"].length(0, -1))

    def measured(self, name: str) -> float:
        """The sum that polygon II, IV or V measures: its intercept times its pole distance."""
        return self.polygons[name].total_moment(self.centroid) if name in self.polygons else 0.0

    def own(self, name: str) -> Array:
        """Each strip's own second moment, which polygon II, IV or V leaves out."""
        strips = self.horizontal if name == "II" else self.vertical
        key = {"II": "Ixx", "IV": "Iyy", "V": "Ixy"}[name]
        return np.array([getattr(each, key) for each in strips.moments])

    def second_moment(self, name: str) -> float:
        """Ixx from polygon II, Iyy from IV, or Ixy from V."""
        total = np.array(self.measured(name) + self.own(name).sum())
        return float(denoised(total, 10 * np.sqrt(abs(self.measured("II") * self.measured("IV")))))

    @cached_property
    def circle(self) -> InertiaCircle:
        return InertiaCircle(*map(self.second_moment, ("IV", "V", "II")))

    @cached_property
    def ellipse(self) -> CentralEllipse:
        return CentralEllipse.of(self.circle, self.area)

    @property
    def principal_axes(self) -> Array:
        """The directions of axis 1, about which the second moment is greatest, and of axis 2."""
        second, first = self.circle.principal_axes
        return np.array([-first if first[0] < -1e-12 else first, second])
