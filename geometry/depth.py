"""How deep a ring is for its curvature."""

import numpy as np

from geometry.calculus import Panels
from geometry.plane import Array
from geometry.ring import Ring

DEEP = 1 / 4
"""The depth/radius at which the inner edge has 9 % more bending stress than in a straight beam."""


def depth_ratios(ring: Ring) -> tuple[Array, Array]:
    """s of closely spaced sections, and the ratio of depth to radius at each.

    The ratio is taken as the angle by which the axis turns within one depth. Each kink of a polygon
    is spread between the middles of its two sides. The corners of a curved axis are ignored.
    A section without a depth counts as the rectangle with the same radius of gyration, and one
    with unequal edge distances as the rectangle that reaches its farther edge.
    """
    axis = ring.axis
    places, sizes = ring.nodes
    s: Array
    if axis.is_frame:
        s = (axis.junctions[1:] + axis.junctions[:-1]) / 2
        angle = np.cumsum(axis.kinks[:-1])
    else:
        s = places.s
        angle = Panels(ring.knots).running(places.curvature)(s)
    depth = 2 * sizes.farther_edge if ring.has_depth else np.sqrt(12 * sizes.inertia / sizes.area)
    start = np.maximum(places.s - depth / 2, s[0])
    end = np.minimum(places.s + depth / 2, s[-1])
    turn = np.abs(np.interp(end, s, angle) - np.interp(start, s, angle))
    return places.s, turn * depth / np.where(end > start, end - start, np.inf)


def deepest(ring: Ring) -> tuple[float, float]:
    """The maximum ratio of depth to radius, and the first s at which it occurs."""
    s, ratio = depth_ratios(ring)
    worst = int(np.argmax(ratio >= ratio.max() * (1 - 1e-6)))
    return float(ratio[worst]), float(s[worst])


def inner_stress_ratio(ratio: Array | float) -> Array:
    """Winkler's bending stress at the inner edge of a curved rectangular beam, over M/W.

    `ratio` is the depth over the radius of the axis, and must be less than 2.
    """
    # The radii of the inner edge and of the neutral axis, in units of the depth.
    inner = 1 / ratio - 0.5
    neutral = 1 / np.log((2 + ratio) / (2 - ratio))
    return (neutral - inner) / (6 * (1 / ratio - neutral) * inner)
