"""A cross-section of any shape: an outline with holes, and its exact properties."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from geometry.errors import ShapeError
from geometry.plane import Array, cross, turned, vec

Corners = Sequence[Sequence[float]]
_NOISE = 1e-9


@dataclass(frozen=True, eq=False)
class Moments:
    """An area with its centroid, and its second moments about that: `Ixx` is ∫y² dA."""

    area: float
    centroid: Array
    Ixx: float
    Iyy: float
    Ixy: float

    @classmethod
    def of(cls, shape: BaseGeometry) -> "Moments":
        """Those of all the polygons in `shape`, summed side by side by Green's theorem."""
        centroid = shapely.get_coordinates(shape.centroid)[0]
        sums = np.zeros(3)
        for ring in rings_of(shape):
            start, end = ring[:-1] - centroid, ring[1:] - centroid
            (x0, y0), (x1, y1) = start.T, end.T
            terms = [
                y0 * y0 + y0 * y1 + y1 * y1,
                x0 * x0 + x0 * x1 + x1 * x1,
                x0 * y0 + (x0 * y1 + x1 * y0) / 2 + x1 * y1,
            ]
            sums += np.array(terms) @ cross(start, end) / 12
        Ixx, Iyy, Ixy = sums.tolist()
        is_skew = abs(Ixy) > _NOISE * math.sqrt(abs(Ixx * Iyy))
        return cls(shape.area, centroid, Ixx, Iyy, Ixy if is_skew else 0.0)

    @property
    def principal(self) -> tuple[float, float]:
        """The maximum and the minimum second moment."""
        greatest = (self.Ixx + self.Iyy) / 2 + math.hypot((self.Ixx - self.Iyy) / 2, self.Ixy)
        return greatest, min((self.Ixx * self.Iyy - self.Ixy**2) / greatest, greatest)

    @property
    def angle(self) -> float:
        """From the x axis anticlockwise to that of the maximum, above −π/2 and up to π/2."""
        difference = self.Ixx - self.Iyy
        if abs(difference) < _NOISE * self.Ixx:
            difference = 0.0
        return math.atan2(0.0 - 2 * self.Ixy, difference) / 2


def rings_of(shape: BaseGeometry) -> list[Array]:
    """The closed boundaries of the polygons in `shape`, each with the area on its left."""
    parts = [each for each in shapely.get_parts(shape) if each.area]
    oriented = [shapely.geometry.polygon.orient(each) for each in parts]
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(oriented)]


@dataclass(frozen=True, eq=False)
class Outline:
    """A valid `polygon`, with x to the right and y upwards."""

    polygon: shapely.Polygon

    @classmethod
    def of(cls, points: Corners, holes: Sequence[Corners] = ()) -> "Outline":
        """The corners may run either way round. Raises ShapeError."""
        outer = _simple(points, "points", "the outline")
        inner = [_simple(each, "holes", f"hole {i}") for i, each in enumerate(holes, 1)]
        for number, hole in enumerate(inner, 1):
            if not outer.contains_properly(hole):
                meeting = hole.exterior.intersection(outer.exterior)
                problem = f"meets the outline at {_place(meeting)}" if meeting else None
                problem = problem or f"lies outside the outline, at {_place(hole)}"
                fix = "Keep it inside, and make a notch a part of points"
                raise ShapeError("holes", f"hole {number} {problem}. {fix}")
        for (i, one), (j, other) in combinations(enumerate(inner, 1), 2):
            if one.intersects(other):
                problem = f"holes {i} and {j} overlap or touch at {_place(one & other)}"
                raise ShapeError("holes", f"{problem}. Part them, or give them as one hole")
        outline = cls(shapely.Polygon(outer.exterior, [each.exterior for each in inner]))
        if outline.polygon.area < 1e-5 * outline.size**2:
            raise ShapeError("points", "the section is hardly more than a line. Check the units")
        if outline.size < 1e-5 * np.abs(outline.corners).max():
            problem = f"the section is very small for its distance from the origin, {_place(outer)}"
            raise ShapeError("points", f"{problem}. Measure from a point near it")
        return outline

    @cached_property
    def moments(self) -> Moments:
        return Moments.of(self.polygon)

    @cached_property
    def corners(self) -> Array:
        """The corners of its convex hull, anticlockwise from the lowest on the left."""
        (ring,) = rings_of(self.polygon.convex_hull)
        corners = ring[:-1]
        # Rounding error must not make a corner of a point on a straight side.
        while True:
            before, after = (np.roll(corners, way, axis=0) - corners for way in (1, -1))
            bends = cross(after, before)
            if bends.min() > 1e-11 * self.size**2 or len(corners) == 3:
                return np.roll(corners, -np.lexsort(corners.T)[0], axis=0)
            corners = np.delete(corners, bends.argmin(), axis=0)

    @property
    def size(self) -> float:
        """The greater of its width and its depth."""
        left, bottom, right, top = self.polygon.bounds
        return max(right - left, top - bottom)

    @property
    def edges(self) -> tuple[float, float]:
        """The distances from the centroid to the top and to the bottom."""
        _, bottom, _, top = self.polygon.bounds
        level = float(self.moments.centroid[1])
        return top - level, level - bottom

    @cached_property
    def kern(self) -> Array:
        """The corners of the kern, anticlockwise.

        A normal force at corner i has its neutral axis on the side of the hull that starts at
        `corners[i]`.
        """
        moments = self.moments
        corners = self.corners - moments.centroid
        normals = -turned(np.roll(corners, -1, axis=0) - corners)
        inertia = np.array([[moments.Iyy, moments.Ixy], [moments.Ixy, moments.Ixx]])
        distances = (normals * corners).sum(axis=1, keepdims=True)
        return moments.centroid - normals @ inertia / (moments.area * distances)

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether it is its own mirror image in the vertical through its centroid."""
        twice = vec(2 * self.moments.centroid[0], 0)
        mirrored = shapely.transform(self.polygon, lambda points: twice + points * [-1, 1])
        return (self.polygon ^ mirrored).area < 1e-4 * self.polygon.area

    @property
    def free_bending(self) -> tuple[float, float]:
        """The greatest stress above and below the neutral axis for a unit moment about x.

        The section is free to bend sideways, so that this axis is skew unless Ixy is zero.
        """
        moments = self.moments
        x, y = (self.corners - moments.centroid).T
        slope = moments.Ixy / moments.Iyy
        stresses = (y - slope * x) / (moments.Ixx - slope * moments.Ixy)
        return float(stresses.max()), float(-stresses.min())


def _written(x: float, y: float) -> str:
    return f"[{x:.7g}, {y:.7g}]"


def _place(shape: BaseGeometry) -> str:
    """The first point of a shape, as a file would give it."""
    return _written(*shapely.get_coordinates(shape)[0])


def _simple(points: Corners, key: str, name: str) -> shapely.Polygon:
    """The polygon of these corners. Raises ShapeError unless it bounds one area."""
    hull = shapely.MultiPoint(points).convex_hull
    if not hull.area:
        problem = f"{name} encloses nothing: its points lie in one line from {_place(hull)}"
        raise ShapeError(key, f"{problem}. Give its corners in their order round it")
    polygon = shapely.Polygon(points)
    if not polygon.is_valid:
        found = re.search(r"\[(\S+) (\S+)]", shapely.is_valid_reason(polygon))
        place = _written(*map(float, found.groups())) if found else _place(polygon)
        problem = f"{name} crosses or touches itself at {place}"
        raise ShapeError(key, f"{problem}. Give its corners once, in their order round it")
    return polygon
