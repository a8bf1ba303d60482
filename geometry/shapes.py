"""The named shapes of axis.

All but the polyline run from the origin to (`span`, `level`), and have their `rise` above the
middle of the chord.
"""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np
import shapely

from geometry.axis import Axis
from geometry.curves import Arc, Catenary, Parabola, Straight
from geometry.errors import ShapeError
from geometry.plane import Array, bearing, cross, meet, norm, turned, vec
from geometry.pointed import pointed

_MAX_SAG = 0.05
"""A flat arch may hang below its chord by this share of its length."""


def catenary(span: float, rise: float, level: float = 0.0, load_ratio: float = 1.0) -> Axis:
    """The thrust line of a load that is `load_ratio` times as high at the springings as at midspan.

    A ratio of 1 gives the parabola.
    """
    if load_ratio < 1 + 1e-14:
        half_span, half_level = span / 2, level / 2
        left = Parabola((0.0, 0.0), (half_span, half_level + 2 * rise), rise)
        right = Parabola((half_span, half_level + rise), (half_span, half_level), rise)
        return Axis((left, right), is_one_curve=True)
    halves = (Catenary(span, rise, level / span, load_ratio, first) for first in (-1.0, 0.0))
    return Axis(tuple(halves), is_one_curve=True)


def parabola(span: float, rise: float, level: float = 0.0) -> Axis:
    """The parabola with a vertical axis: the thrust line of a uniform load."""
    return catenary(span, rise, level)


def circle(span: float, rise: float, level: float = 0.0) -> Axis:
    """The arc through both springings and the point `rise` above the middle of the chord."""
    middle = vec(span / 2, level / 2 + rise)
    right = vec(span, level)
    centre = meet(middle / 2, turned(middle), right / 2, turned(right))
    first = bearing(-centre)
    sweep = (first - bearing(right - centre)) % math.tau
    radii = np.full(2, norm(centre))
    halves = (
        Arc(centre, radii, first - half * sweep, first - (half + 0.5) * sweep)
        for half in (0.0, 0.5)
    )
    return Axis(tuple(halves), is_one_curve=True)


def circle_dimensions(radius: float, angle: float, level: float = 0.0) -> tuple[float, float]:
    """The span and rise of the circular arc of `radius` that subtends `angle` radians."""
    chord = 2 * radius * math.sin(angle / 2)
    if abs(level) >= chord:
        raise ShapeError(
            "right_level", f"its magnitude must be less than the chord of this arc, {chord:.6g}"
        )
    span = math.sqrt(chord**2 - level**2)
    centre_to_chord = radius * math.cos(angle / 2)
    top_above_centre = math.sqrt(radius**2 - (centre_to_chord * level / chord) ** 2)
    return span, top_above_centre - centre_to_chord * span / chord


def ellipse(span: float, rise: float, level: float = 0.0) -> Axis:
    """Half an ellipse. Between unequal springings the chord and the rise are conjugate."""
    centre = vec(span / 2, 0)
    radii = vec(span / 2, rise)
    halves = (
        Arc(centre, radii, first, first - math.pi / 2, level / span)
        for first in (math.pi, math.pi / 2)
    )
    return Axis(tuple(halves), is_one_curve=True)


def flyer_rise(span: float, level: float, radius: float | None = None) -> float:
    """The rise of a circular arc that climbs all the way from one springing to the other.

    Its least `radius`, which is the default, makes it level at its head or upright at its foot.
    """
    chord = math.hypot(span, level)
    least = chord**2 / (2 * min(span, abs(level)))
    if radius and radius < least * (1 - 1e-6):
        problem = "the arc would pass its crown, or overhang its foot"
        raise ShapeError("radius", f'{problem}. Give at least {least:.6g}, or use shape = "circle"')
    radius = radius or least
    return circle_dimensions(radius, 2 * math.asin(min(chord / 2 / radius, 1.0)), level)[1]


def basket(span: float, rise: float, level: float = 0.0) -> Axis:
    """The three-centred arch whose two radii are as nearly equal as span and rise allow.

    The arcs meet on a perpendicular to the line from springing to crown.
    """
    half = span / 2
    slope = level / span
    diagonal = math.hypot(half, rise)
    haunch = diagonal * (diagonal - half + rise) / (2 * half)
    crown = diagonal * (diagonal + half - rise) / (2 * rise)
    sweep = math.atan2(half, rise)
    return Axis(
        (
            Arc(vec(haunch, 0), vec(haunch, haunch), math.pi, math.pi - sweep, slope),
            Arc(vec(half, rise - crown), vec(crown, crown), math.pi - sweep, math.pi / 2, slope),
            Arc(vec(half, rise - crown), vec(crown, crown), math.pi / 2, sweep, slope),
            Arc(vec(span - haunch, 0), vec(haunch, haunch), sweep, 0.0, slope),
        )
    )


Shape = Callable[[float, float, float], Axis]
NAMED: dict[str, Shape] = {
    "parabola": parabola,
    "circle": circle,
    "ellipse": ellipse,
    "pointed": pointed,
    "basket": basket,
}
"""The shapes that are defined by a span, a rise and a difference of level alone."""


def polyline(points: Array, may_be_flat: bool = False) -> Axis:
    """Straight members through `points`, given in either direction. Repeated points are dropped."""
    size = float(np.ptp(points, axis=0).max())
    points = points[np.append(True, norm(np.diff(points, axis=0)) > 1e-7 * size)]
    if points[-1, 0] < points[0, 0]:
        points = points[::-1]
    check_axis_points(points, may_be_flat=may_be_flat)
    return Axis(tuple(Straight(a, b) for a, b in pairwise(points)))


def check_axis_points(points: Array, slack: float = 0.0, may_be_flat: bool = False) -> None:
    """Raise ShapeError unless `points` form an arch from left to right.

    Between the legs, x may decrease by no more than `slack`. An axis that `may_be_flat` needs no
    rise, and may even have sagged a little.
    """
    size = float(np.ptp(points, axis=0).max())
    chord = points[-1] - points[0]
    if chord[0] <= 1e-6 * size:
        raise ShapeError(
            "points", "the first and last point are the springings: give them different x"
        )
    if not shapely.LineString(points).is_simple:
        raise ShapeError(
            "points",
            "the axis crosses itself. List the points in order from one springing to the other",
        )
    heights = cross(chord, points - points[0]) / chord[0]
    if heights.max() <= 1e-6 * size and not (may_be_flat and heights.min() > -_MAX_SAG * size):
        raise ShapeError(
            "points", "the arch has no rise. Put a point above the line through the springings"
        )
    x = points[:, 0]
    forwards = np.flatnonzero(np.diff(x) > 1e-9 * size)
    roof = slice(x.argmin(), x.argmax() + 1) if slack else slice(forwards[0], forwards[-1] + 2)
    backwards = np.flatnonzero(np.maximum.accumulate(x[roof]) - x[roof] > 2e-9 * size + slack)
    if len(backwards):
        at = ", ".join(f"{each:.10g}" for each in points[roof][backwards[0] - 1])
        raise ShapeError(
            "points",
            f"the axis doubles back at ({at}). Only the legs may lean outwards; "
            "between them x must not decrease",
        )
