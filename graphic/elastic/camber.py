"""Camber: how far an arch is built out of place, so that it deflects into its intended shape."""

import numpy as np

from geometry.plane import Array, cross, dot, turned
from graphic.elastic.solution import Solution


def camber(solution: Solution, s: Array, points: Array) -> Array | None:
    """The opposite of the displacement of `points`, as (right, up). None without a modulus.

    Each point is fixed to the section at its `s`, so it moves and rotates with that section.
    """
    axis = solution.arch.axis
    count = len(s)
    # The rotation is a finite difference between each section and a neighbour.
    step = 1e-5 * axis.length
    neighbours = np.where(s > step, s - step, s + step)
    both = np.append(s, neighbours)
    moved = solution.displacement(both)
    if moved is None:
        return None
    at_section, at_neighbour = moved.reshape(2, -1, 2)
    places = axis.at(both)
    along = places.tangent[count:] * (s - neighbours)[:, None]
    rotation = cross(along, at_section - at_neighbour) / dot(along, along)
    return -(at_section + rotation[:, None] * turned(points - places.point[:count]))
