"""The course of a line of thrust through a section of blocks, in model units."""

from collections.abc import Iterator

import numpy as np
import shapely

from geometry.plane import Array, cross, dot, norm, unit
from graphic.blocks.assembly import summed
from graphic.blocks.joints import LineOfThrust
from graphic.building.structure import Building

_REACH = 0.15
"""A line that leaves the masonry is followed for this share of the building's size."""


def branches(building: Building, line: LineOfThrust) -> list[Array]:
    """The line as polylines: one for each row of bodies, which meet in the forks."""
    bodies = building.bodies
    across = bodies.sections.across(line)
    inside = _inner_points(building, across)
    reach = building.bounds + _REACH * building.size * np.array([[-1], [1]])
    found = []
    for row in bodies.rows:
        first, last = inside[bodies.between[row[[0, -1]], [0, 1]]]
        points = np.vstack([first, across.points[row], last])
        for run in _finite_runs(points):
            parts = shapely.get_parts(shapely.clip_by_rect(shapely.LineString(run), *reach.ravel()))
            found += [shapely.get_coordinates(each) for each in parts if each.length]
    return found


def _finite_runs(points: Array) -> Iterator[Array]:
    """A section that bears nothing breaks the line."""
    for run in np.split(points, np.flatnonzero(np.isnan(points[:, 0]))):
        if len(finite := run[~np.isnan(run[:, 0])]) > 1:
            yield finite


def _inner_points(building: Building, across: LineOfThrust) -> Array:
    """Where the line ends or forks in each body, and last NaN for the ground.

    The point lies on the line of action of the greatest force, as near as can be to the others.
    """
    bodies, weights = building.bodies, building.weights
    down = -weights.vectors[:, 1:]
    sums = summed(
        bodies.of_block[weights.blocks], np.c_[down * weights.points, down], bodies.assembly.count
    )
    found = np.full((len(sums) + 1, 2), np.nan)
    bears, sizes = ~np.isnan(across.e), norm(across.thrust)
    for body in np.flatnonzero(bodies.assembly.degrees != 2):
        own = np.flatnonzero((bodies.between == body).any(axis=1) & bears)
        if not len(own) or not sums[body, 2]:
            continue
        own = own[np.argsort(-sizes[own], kind="stable")]
        points, ways = across.points[own], unit(across.thrust[own, :2])
        reached = dot(np.vstack([points, sums[body, :2] / sums[body, 2]]) - points[0], ways[0])
        rates, misses = cross(ways, ways[0]), cross(ways, points - points[0])
        along = rates @ misses / (rates @ rates) if rates @ rates > 0.01 else reached[-1]
        found[body] = points[0] + np.clip(along, reached.min(), reached.max()) * ways[0]
    return found
