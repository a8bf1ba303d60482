"""How far each point of an arch is built out of place, so that a load brings it home."""

import numpy as np

from geometry.plane import Array, cross, dot, turned
from graphic.elastic.solution import Solution


def camber(solution: Solution, s: Array, points: Array) -> Array | None:
    """(right, up) against the movement of `points`, each fixed to the section at its `s`. None without a modulus.

    A point beside the axis moves with it, and swings about it as the section turns.
    """
    axis = solution.arch.axis
    step = 1e-5 * axis.length
    both = np.append(s, np.where(s > step, s - step, s + step))
    if (moved := solution.displacement(both)) is None:
        return None
    places, (here, close_by) = axis.at(both), moved.reshape(2, -1, 2)
    along = places.tangent[len(s) :] * (s - both[len(s) :])[:, None]
    turn = cross(along, here - close_by) / dot(along, along)
    return -(here + turn[:, None] * turned(points - places.point[: len(s)]))
