"""The course of a line of thrust through a masonry bridge, in model units."""

from collections.abc import Iterator

import numpy as np

from geometry.plane import RIGHT, Array
from graphic.blocks.joints import LineOfThrust
from graphic.masonry.structure import Structure

_BELOW_THE_HEAD = 0.93


def branches(structure: Structure, line: LineOfThrust, in_supports: bool = True) -> list[Array]:
    """The line as polylines: one for each ring, and one down each support that they meet in."""
    return [edges.mean(axis=1) for edges in zones(structure, line, in_supports)]


def zone_widths(line: LineOfThrust) -> Array:
    """The length of each joint that its normal force needs at the stone's strength."""
    return np.maximum(line.N, 0) / line.joints.crushing


def zones(structure: Structure, line: LineOfThrust, in_supports: bool = True) -> Iterator[Array]:
    """For each branch, the two edges of the zone that its thrust needs, as `edges[point, side]`.

    A single ring has one branch, from the base of one abutment to that of the other.
    """
    widths = zone_widths(line)

    def edges(points: Array, across: Array) -> Array:
        return np.stack([points - across / 2, points + across / 2], axis=1)

    at_joints = edges(line.points, widths[:, None] * line.joints.outwards)
    below: dict[int, Array] = {}
    for footing in structure.footings if in_supports else ():
        path, beds = footing.path(line), footing.support.beds
        steps = np.linspace(0, len(beds) - 1, len(path))
        along = np.interp(steps, range(len(beds)), widths[beds])
        down = edges(path, np.outer(footing.outline.outwards * along, RIGHT))
        if not footing.properties.coursed:
            # A monolith's top levels lie so close to the springing that the line would jump.
            levels = np.interp(steps, range(len(beds)), footing.outline.beds[:, 0, 1])
            down = down[levels <= levels[-1] + _BELOW_THE_HEAD * footing.outline.height]
        first, *others = footing.support.springings.tolist()
        below |= {first: down} | dict.fromkeys(others, down[:1])

    nothing = at_joints[:0]
    for barrel in structure.barrels:
        for joints in barrel.joints:
            left, right = (below.get(int(end), nothing) for end in joints[[0, -1]])
            # A pier's edges run from left to right, which is inwards for the span on its right.
            if barrel is not structure.barrels[0]:
                left = left[:, ::-1]
            yield np.vstack([left[::-1], at_joints[joints], right])
