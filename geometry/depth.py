"""How deep a ring is for its curvature."""

import numpy as np

from geometry.calculus import Panels
from geometry.plane import Array
from geometry.ring import Ring

DEEP = 1 / 4
"""Depth over radius at which the bending stress at the inner edge is 9 % more than that of a straight beam."""


def depth_ratios(ring: Ring) -> tuple[Array, Array]:
    """s of close sections, and the depth over the radius at each.

    That ratio is the angle by which the axis turns within one depth.
    A polygon's kinks count as spread to the middles of its sides. The corners of a curved axis do not count.
    A section without a depth counts as the rectangle with its radius of gyration.
    """
    axis, panels = ring.axis, Panels(ring.knots)
    places, sizes = ring.nodes
    s: Array
    if axis.is_frame:
        s, angle = (axis.junctions[1:] + axis.junctions[:-1]) / 2, np.cumsum(axis.kinks[:-1])
    else:
        s, angle = places.s, panels.running(places.curvature)(places.s)
    depth = sizes.depth if ring.has_depth else np.sqrt(12 * sizes.inertia / sizes.area)
    start, end = np.maximum(places.s - depth / 2, s[0]), np.minimum(places.s + depth / 2, s[-1])
    turn = np.abs(np.interp(end, s, angle) - np.interp(start, s, angle))
    return places.s, turn * depth / np.where(end > start, end - start, np.inf)


def deepest(ring: Ring) -> tuple[float, float]:
    """The greatest of those ratios, and its s."""
    s, ratio = depth_ratios(ring)
    worst = int(np.argmax(ratio >= ratio.max() * (1 - 1e-6)))
    return float(ratio[worst]), float(s[worst])


def inner_stress_ratio(ratio: Array | float) -> Array:
    """Winkler's bending stress at the inner edge of a curved rectangle, over that of a straight one.

    `ratio` is the depth over the radius of the axis, and less than 2.
    """
    inner, neutral = 1 / ratio - 0.5, 1 / np.log((2 + ratio) / (2 - ratio))
    return (neutral - inner) / (6 * (1 / ratio - neutral) * inner)
