"""Forces in the plane, as arrays whose last axis is (right, up, clockwise moment about the origin).

The three numbers fix a force's line of action as well as its size. A couple is (0, 0, moment), and the
resultant of several forces is their sum.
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
    """Clockwise positive."""
    return forces[..., 2] - cross(forces[..., :2], point)


def moment_measure(points: Array) -> Array:
    """Rows that, times a force, give its `moment_about` each point."""
    found = np.ones((*points.shape[:-1], 3))
    found[..., 0], found[..., 1] = -points[..., 1], points[..., 0]
    return found


def nearest_point(forces: Array, point: Array) -> Array:
    """The point of each line of action that is nearest to `point`. A couple has no line and gives `point`."""
    vector = forces[..., :2]
    square = dot(vector, vector)
    return (
        point
        + turned(vector)
        * (moment_about(forces, point) / np.where(square > 0, square, np.inf))[..., None]
    )


def crossing(forces: Array, point: Array, direction: Array) -> Array:
    """Where each line of action cuts the line through `point` along `direction`; NaN where it runs parallel."""
    rate = cross(forces[..., :2], direction)
    oblique = np.abs(rate) > 1e-12 * norm(forces) * norm(direction)
    return (
        point
        + direction * (moment_about(forces, point) / np.where(oblique, rate, np.nan))[..., None]
    )
