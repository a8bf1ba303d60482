"""Finding the axis of an arch that is given by its clear dimensions."""

from collections.abc import Callable

import numpy as np

from geometry.axis import Axis
from geometry.calculus import solve_between
from geometry.errors import ShapeError
from geometry.plane import Array
from geometry.ring import Ring, intrados
from geometry.sections import Section


def clear_dimensions(ring: Ring) -> Array:
    """The clear span, the clear rise at midspan, and the right springing's height above the left.

    All three are those of the intrados. They are NaN if the ring leaves no opening.
    """
    s, points = ring.edge(intrados)
    middle = (points[0] + points[-1]) / 2
    i = int(np.argmax(points[:, 0] >= middle[0]))
    if i == 0:
        return np.full(3, np.nan)
    top = _intrados_at(ring, middle[0], s[i - 1 : i + 1])
    span, level = points[-1] - points[0]
    return np.array([span, top[1] - middle[1], level])


def _intrados_at(ring: Ring, x: float, bracket: Array) -> Array:
    """The point of the intrados at `x`, which lies between the two values of s in `bracket`."""
    corners = ring.axis.corners
    if len(corners):
        mitres, befores, afters = ring.mitres(intrados)
        at_x = mitres[np.abs(mitres[:, 0] - x) < ring.axis.tolerance]
        if len(at_x):
            return at_x[-1]
        # The intrados is cut back at a corner, so a bracket that ends on one is cut back too.
        for corner, before, after in zip(corners, befores, afters, strict=True):
            bracket = np.where(bracket == corner, [after, before], bracket)
    s = solve_between(lambda s: ring.beside(intrados, s)[:, 0], bracket[:1], bracket[1:], x)
    return ring.beside(intrados, s)[0]


def ring_around(
    shape: Callable[[float, float, float], Axis],
    section: Section,
    span: float,
    rise: float,
    level: float,
) -> Ring:
    """The ring whose intrados has the given clear `span`, `rise` and difference of `level`.

    `shape` makes an axis from the same three dimensions of the axis. Raises ShapeError if no such
    ring exists.
    """
    wanted = np.array([span, rise, level])
    # The first guess moves the opening's springings and crown outwards to the axis.
    axis = shape(span, rise, level)
    places, sizes = Ring(axis, section).at(np.array([0, axis.crown, axis.length]))
    left, crown, right = sizes.edge(-1)[:, None] * places.normal
    extra_span, extra_level = right - left
    extra_rise = max(crown[1] - (left[1] + right[1]) / 2, 0)
    guess = wanted + np.array([extra_span, extra_rise, extra_level])
    # Broyden's method. The Jacobian starts as the identity, because the intrados of a thin ring is
    # nearly its axis.
    inverse_jacobian = np.eye(3)
    step = np.zeros(3)
    last_residual = None
    for _ in range(60):
        try:
            ring = Ring(shape(*guess), section)
        except ShapeError as error:
            if error.key != "rise":
                raise
            raise ShapeError(
                "rise",
                "the axis around this opening would be too flat for its shape. Increase the rise",
            ) from None
        residual = clear_dimensions(ring) - wanted
        if np.isnan(residual).any():
            break
        if np.abs(residual).max() < 1e-11 * max(span, rise):
            return ring
        if last_residual is not None:
            change = residual - last_residual
            squared = max(change @ change, np.finfo(float).tiny)
            inverse_jacobian += np.outer(step - inverse_jacobian @ change, change) / squared
        step = -inverse_jacobian @ residual
        last_residual = residual
        guess = guess + step
        if not (np.isfinite(guess).all() and guess[:2].min() > 0):
            break
    raise ShapeError(
        "depth",
        "no axis of this shape gives that clear opening with so deep a ring. "
        "Check the unit of the depth",
    )
