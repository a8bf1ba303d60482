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
    """The span, the rise at midspan and the level of the right springing, all of the intrados. NaN if it is closed."""
    s, points = ring.edge(intrados)
    middle = (points[0] + points[-1]) / 2
    i = int(np.argmax(points[:, 0] >= middle[0]))
    if i == 0:
        return np.full(3, np.nan)
    bracket, found = s[i - 1 : i + 1].copy(), None
    if len(ring.axis.corners):
        mitres, before, after = ring.mitres(intrados)
        for corner, mitre, last, first in zip(
            ring.axis.corners, mitres, before, after, strict=True
        ):
            bracket = np.where(bracket == corner, [first, last], bracket)
            if abs(mitre[0] - middle[0]) < ring.axis.tolerance:
                found = mitre
    if found is None:
        under_middle = solve_between(
            lambda s: ring.beside(intrados, s)[:, 0], bracket[:1], bracket[1:], middle[0]
        )
        found = ring.beside(intrados, under_middle)[0]
    span, level = points[-1] - points[0]
    return np.array([span, found[1] - middle[1], level])


def ring_around(
    shape: Callable[[float, float, float], Axis],
    section: Section,
    span: float,
    rise: float,
    level: float,
) -> Ring:
    """The ring with an axis of that `shape` whose intrados has the given span, rise and level."""
    wanted = np.array([span, rise, level])
    # The first guess moves the opening's springings and crown outwards by half the depth.
    axis = shape(span, rise, level)
    places, sizes = Ring(axis, section).at(np.array([0, axis.crown, axis.length]))
    left, crown, right = sizes.depth[:, None] / 2 * places.normal
    guess = wanted + np.array(
        [right[0] - left[0], max(crown[1] - (left[1] + right[1]) / 2, 0), right[1] - left[1]]
    )
    # Broyden's method. It starts from the identity because a thin ring's intrados is nearly its axis.
    inverse, step, last_miss = np.eye(3), np.zeros(3), None
    for _ in range(60):
        try:
            ring = Ring(shape(*guess), section)
        except ShapeError as error:
            if error.key != "rise":
                raise
            raise ShapeError(
                "rise", "the axis around this opening would be too low for its shape. Raise it"
            ) from None
        miss = clear_dimensions(ring) - wanted
        if np.isnan(miss).any():
            break
        if np.abs(miss).max() < 1e-11 * max(span, rise):
            return ring
        if last_miss is not None:
            change = miss - last_miss
            inverse += np.outer(step - inverse @ change, change) / max(
                change @ change, np.finfo(float).tiny
            )
        step, last_miss = -inverse @ miss, miss
        guess = guess + step
        if not (np.isfinite(guess).all() and guess[:2].min() > 0):
            break
    raise ShapeError(
        "depth", "no axis of this shape leaves that opening under so deep a ring. Check its unit"
    )
