"""Outlines of blocks: checking them, leaning them, and cutting them into pieces."""

import re
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.ops import polygonize

from geometry.errors import ShapeError
from geometry.plane import Array

_NEAR_A_STEP = 0.25
"""A bed joint moves to a level edge of the outline that is within this share of a course."""
_SLIVER = 5
"""A piece thinner than this many tolerances stays part of its neighbour."""


def written(point: Array | Sequence[float]) -> str:
    """A point, as a message gives it."""
    x, y = (round(float(each), 4) + 0.0 for each in point)
    return f"({x:.10g}, {y:.10g})"


def polygon(points: Array, place: str) -> Polygon:
    """The outline through some points. Raises ShapeError at `place`."""
    if len(np.unique(points, axis=0)) < 3 or not shapely.MultiPoint(points).convex_hull.area:
        problem = f"the outline at {written(points[0])} has no area"
        raise ShapeError(place, f"{problem}. Give at least three corners, not all in one line")
    shape = Polygon(points)
    if not shape.is_valid:
        found = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(shape))
        where = written([float(each) for each in found.groups()] if found else points[0])
        fix = "List its corners in order, once round"
        raise ShapeError(place, f"the outline crosses or touches itself at {where}. {fix}")
    return shape


def corners(shape: Polygon) -> Array:
    """The corners of an outline, anticlockwise, with the first not repeated."""
    points = shapely.get_coordinates(shape.exterior)[:-1]
    return points if shape.exterior.is_ccw else points[::-1]


def thickness(shape: Polygon) -> float:
    """That of a long strip with the same area and perimeter."""
    return 2 * shape.area / shape.length


def areas_in(shape: shapely.Geometry) -> list[Polygon]:
    """The polygons of a shape, without their holes, and without any lines and points."""
    parts = shapely.get_parts(shape)
    return [Polygon(each.exterior) for each in parts if isinstance(each, Polygon) and each.area]


def leant(shape: Polygon, slope: float, foot: float) -> Polygon:
    """The outline with each point moved right by `slope` times its height above y = `foot`."""
    return shapely.transform(shape, lambda xy: xy + np.outer(xy[:, 1] - foot, [slope, 0.0]))


def step_levels(shape: Polygon) -> Array:
    """The y of each level edge."""
    y = corners(shape)[:, 1]
    return y[np.abs(y - np.roll(y, 1)) <= 1e-9 * np.ptp(y)]


def bed_levels(shape: Polygon, courses: int) -> tuple[float, ...]:
    """The y of the joints between equal courses. One that would just miss a step lies on it."""
    _, bottom, _, top = shape.bounds
    levels = np.linspace(bottom, top, courses + 1)[1:-1]
    steps = step_levels(shape)
    if len(steps) and len(levels):
        nearest = steps[np.abs(levels[:, None] - steps).argmin(axis=1)]
        is_near = np.abs(nearest - levels) < _NEAR_A_STEP * (top - bottom) / courses
        levels = np.where(is_near, nearest, levels)
    return tuple(levels.tolist())


def grid(shape: Polygon, levels: Sequence[float], uprights: Sequence[float]) -> list[LineString]:
    """Lines right across an outline, at some y and at some x."""
    left, bottom, right, top = shape.buffer(shape.length / 100).bounds
    lines = [[(left, y), (right, y)] for y in levels] + [[(x, bottom), (x, top)] for x in uprights]
    return list(map(LineString, lines))


def pieces(
    shape: Polygon, cuts: Sequence[LineString], tolerance: float, core: Polygon
) -> list[Polygon]:
    """The pieces into which some lines cut an outline, from the bottom upwards.

    A piece outside the `core`, such as the tip of an arch that is built in, stays on its neighbour.
    """
    if not cuts:
        return [shape]
    lines = shapely.union_all([shape.exterior, *cuts])
    faces = list(polygonize(lines))
    found = [face for face in faces if shape.contains(face.representative_point())]
    least = min(_SLIVER * tolerance, max(map(thickness, found)) / 4)

    def stands_alone(piece: Polygon) -> bool:
        return thickness(piece) >= least and (core is shape or (piece & core).area > least**2)

    found.sort(key=lambda each: (stands_alone(each), thickness(each)), reverse=True)
    while len(found) > 1 and not stands_alone(found[-1]):
        sliver = found.pop()
        shared = shapely.length(shapely.intersection(found, sliver))
        host = int(shared.argmax())
        if shared[host]:
            found[host] = areas_in(found[host].union(sliver))[0]
    return sorted(found, key=lambda each: (round(each.bounds[1] / tolerance), each.centroid.x))
