"""Forces in the plane, as arrays whose last axis is (right, up, clockwise moment about the origin).

The three numbers fix a force's line of action as well as its magnitude. A couple is (0, 0, moment),
and the resultant of several forces is their sum.
"""

import numpy as np

from geometry.plane import Array, cross, dot, norm, turned


def force(vector: Array, through: Array, couple: Array | float = 0.0) -> Array:
    """The force `vector` acting through a point, with a clockwise `couple` added."""
    moment = np.asarray(cross(vector, through) + couple)
    found = np.empty((*moment.shape, 3))
    found[..., :2], found[..., 2] = vector, moment
    return found


def moment_about(forces: Array, point: Array) -> Array:
    """The moment of each force about `point`, clockwise positive."""
    return forces[..., 2] - cross(forces[..., :2], point)


def moment_measure(points: Array) -> Array:
    """For each point, the row whose product with a force is that force's `moment_about` it."""
    found = np.ones((*points.shape[:-1], 3))
    found[..., 0], found[..., 1] = -points[..., 1], points[..., 0]
    return found


def nearest_point(forces: Array, point: Array) -> Array:
    """The point of each line of action that is nearest to `point`; `point` itself for a couple."""
    vector = forces[..., :2]
    square = dot(vector, vector)
    multiple = moment_about(forces, point) / np.where(square > 0, square, np.inf)
    return point + turned(vector) * multiple[..., None]


def crossing(forces: Array, point: Array, direction: Array) -> Array:
    """Where each line of action cuts the line through `point` along `direction`.

    The result is NaN where the two are parallel.
    """
    rate = cross(forces[..., :2], direction)
    oblique = np.abs(rate) > 1e-12 * norm(forces) * norm(direction)
    multiple = moment_about(forces, point) / np.where(oblique, rate, np.nan)
    return point + direction * multiple[..., None]
