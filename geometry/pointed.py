"""Pointed arches, struck from two centres or from four.

Each runs from the origin to (`span`, `level`), with its apex `rise` above the middle of the chord.
"""

import math

from geometry.axis import Axis
from geometry.curves import Arc
from geometry.errors import ShapeError
from geometry.plane import Array, bearing, norm, turned, vec


def _mirrored(left: list[tuple[Array, float, float]], span: float, level: float) -> Axis:
    """The arch whose left half has these arcs, each as its centre, radius and last angle."""
    slope = level / span
    first = math.pi + bearing(left[0][0])
    rising, falling = [], []
    for centre, radius, last in left:
        radii, opposite = vec(radius, radius), vec(span - centre[0], centre[1])
        rising.append(Arc(centre, radii, first, last, slope))
        falling.append(Arc(opposite, radii, math.pi - last, math.pi - first, slope))
        first = last
    return Axis((*rising, *reversed(falling)))


def is_drop(span: float, rise: float) -> bool:
    """Whether a pointed arch is too low to have its centres on the springing line."""
    return rise < span / 2 * (1 - 1e-9)


def drop_radius(span: float, rise: float) -> float:
    """The radius that puts each centre of a drop arch under the far quarter of the span."""
    return math.hypot(0.75 * span, (span**2 / 2 - rise**2) / (2 * rise))


def check_radius(span: float, rise: float, radius: float) -> None:
    """Raise ShapeError if two arcs of this radius would not rise all the way to the apex."""
    squared = (span / 2) ** 2 + rise**2
    least = squared / (2 * rise) if is_drop(span, rise) else squared / span
    if radius < least * (1 - 1e-6):
        problem = "the two arcs would dip to the apex, or bulge beyond the springings"
        raise ShapeError("radius", f"{problem}. Give at least {least:.6g}")


def pointed(span: float, rise: float, level: float = 0.0, radius: float | None = None) -> Axis:
    """Two circular arcs. Without a `radius` their centres lie on the springing line.

    Those of a drop arch cannot, and it has the `drop_radius`.
    """
    apex = vec(span / 2, rise)
    if radius is None and not is_drop(span, rise):
        radius = span / 4 + rise**2 / span
        centre = vec(radius, 0.0)
    else:
        radius = radius or drop_radius(span, rise)
        chord = float(norm(apex))
        if radius <= chord / 2:
            raise ShapeError("radius", "it is too small to reach the apex. Increase it")
        centre = apex / 2 - turned(apex) * math.sqrt((radius / chord) ** 2 - 0.25)
    return _mirrored([(centre, radius, bearing(apex - centre))], span, level)


def four_centred_radii(
    span: float, rise: float, haunch: float | None = None, radius: float | None = None
) -> tuple[float, float]:
    """The radius at the haunches and that of the upper arcs, checked. Raises ShapeError.

    By default the first is a quarter of the span, or 0.6 of the rise if that is less, and the
    second puts each lower centre under the centre of the far haunch.
    """
    half = span / 2
    if rise > 0.65 * span:
        fix = f'Give at most {0.65 * span:.6g}, or use shape = "pointed"'
        raise ShapeError("rise", f"a four-centred arch is low. {fix}")
    haunch = haunch or min(span / 4, 0.6 * rise)
    if haunch > 0.99 * min(half, rise):
        problem = "the haunches would reach the apex"
        raise ShapeError("haunch_radius", f"{problem}. Give at most {0.99 * min(half, rise):.6g}")
    # With the lower centre on the centre line the apex is round, as a basket arch's is. A high
    # arch is bounded instead by its two-centred one.
    if is_drop(span, rise):
        least = haunch + ((half - haunch) ** 2 + (rise - haunch) ** 2) / (2 * (rise - haunch))
    else:
        least = span / 4 + rise**2 / span
    if radius and radius <= least * (1 + 1e-6):
        problem = "the upper arcs would not meet the haunches and a pointed apex"
        raise ShapeError("radius", f"{problem}. Give more than {least:.6g}")
    if radius:
        return haunch, radius
    # The lower centre is `across` from the haunch's and `below` it, and as far from the apex as
    # from the haunch's arc. That is a quadratic equation in `below`.
    across = span - 2 * haunch
    k = (half - haunch) ** 2 + rise**2 - across**2 - haunch**2
    squares = rise**2 - haunch**2
    below = (haunch * math.sqrt(k**2 + 4 * across**2 * squares) - k * rise) / (2 * squares)
    if below <= 0:
        raise ShapeError(
            "haunch_radius", "it is too large for this rise. Reduce it, or give radius"
        )
    return haunch, haunch + math.hypot(across, below)


def four_centred(span: float, rise: float, level: float, haunch: float, radius: float) -> Axis:
    """The Tudor arch: arcs of `haunch` radius, centred on the springing line, and then of `radius`.

    The two have a common tangent where they meet.
    """
    apex, upper = vec(span / 2, rise), vec(haunch, 0.0)
    to_apex, between = apex - upper, radius - haunch
    distance = float(norm(to_apex))
    along = (between**2 - radius**2 + distance**2) / (2 * distance)
    if between <= abs(along):
        raise ShapeError("radius", "the arcs do not meet. Increase it, or reduce haunch_radius")
    aside = math.sqrt(between**2 - along**2)
    lower = upper + (along * to_apex - aside * turned(to_apex)) / distance
    arcs = [(upper, haunch, bearing(upper - lower)), (lower, radius, bearing(apex - lower))]
    return _mirrored(arcs, span, level)
