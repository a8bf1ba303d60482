"""The course of a line of thrust through a section of blocks, in model units."""

from collections.abc import Iterator

import numpy as np
import shapely

from geometry.plane import Array, cross, dot, norm, unit
from graphic.blocks.joints import LineOfThrust
from graphic.building.structure import Building
from output.drawing.paper import Box

_PARALLEL = 0.01
_REACH = 0.15
"""A line that leaves the masonry is followed for this share of the building's size."""


def branches(building: Building, line: LineOfThrust) -> list[Array]:
    """The line as polylines: one for each row of bodies, which meet in the forks."""
    bodies = building.bodies
    across = bodies.sections.across(line)
    points, inside = across.points, _inner_points(building, across)
    reach = building.bounds + _REACH * building.size * np.array([[-1], [1]])
    nowhere = np.full(2, np.nan)
    found: list[Array] = []
    for row in bodies.rows:
        first, last = inside.get((row[0], 0), nowhere), inside.get((row[-1], 1), nowhere)
        for run in _finite_runs(np.vstack([first, points[row], last])):
            parts = shapely.get_parts(shapely.clip_by_rect(shapely.LineString(run), *reach.ravel()))
            found += [shapely.get_coordinates(each) for each in parts if each.length]
    return found


def _finite_runs(points: Array) -> Iterator[Array]:
    """A section that bears nothing breaks the line."""
    for run in np.split(points, np.flatnonzero(np.isnan(points[:, 0]))):
        if len(finite := run[~np.isnan(run[:, 0])]) > 1:
            yield finite


def _inner_points(building: Building, across: LineOfThrust) -> dict[tuple[int, int], Array]:
    """Where the line goes from a section into a fork or a free end, by the section and its side."""
    bodies = building.bodies
    sizes, found = norm(across.thrust), dict[tuple[int, int], Array]()
    for body in np.flatnonzero(bodies.assembly.degrees != 2):
        own, sides = np.nonzero((bodies.between == body) & ~np.isnan(across.e)[:, None])
        if len(own):
            order = np.argsort(-sizes[own], kind="stable")
            stones = np.flatnonzero(bodies.of_block == body).tolist()
            box = Box.around(*(building.solids.outlines[each] for each in stones))
            keys = zip(own[order].tolist(), sides[order].tolist(), strict=True)
            found |= dict(zip(keys, _joined(across[own[order]], box), strict=True))
    return found


def _joined(line: LineOfThrust, box: Box) -> Array:
    """The points at which the forces on a body end, of which the first is the greatest.

    That is the trunk, and each other one runs on until it meets the trunk. In a pier the trunk goes
    to the next bed. Otherwise it keeps its direction, within the body's `box`.
    """
    points, ways, beds = line.points, unit(line.thrust[:, :2]), line.joints.outwards
    (parallel,) = np.nonzero(np.abs(cross(beds[1:], beds[0])) < _PARALLEL)
    if len(parallel) == 1:
        trunk = points[parallel[0] + 1] - points[0]
        rates = cross(ways, trunk)
        shares = cross(ways, points - points[0]) / np.where(rates, rates, np.inf)
        shares[[0, parallel[0] + 1]] = 1.0
        return points[0] + np.outer(np.clip(shares, 0, 1), trunk)
    reached = dot(np.vstack([points, box.centre]) - points[0], ways[0])
    rates, misses = cross(ways, ways[0]), cross(ways, points - points[0])
    along = rates @ misses / (rates @ rates) if rates @ rates > _PARALLEL else reached[-1]
    end = points[0] + np.clip(along, reached.min(), reached.max()) * ways[0]
    inside = box.grown(1e-6 * box.size.max()).clip(points[0], end)
    return np.tile(end if inside is None else inside[1], (len(points), 1))
