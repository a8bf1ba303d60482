"""The converged line of thrust as one polygon."""

import numpy as np

from geometry.plane import Array, Mask, cross, dot, meet, norm, unit
from graphic.elastic.section_forces import SectionForces


def converged_line(whole: SectionForces) -> tuple[Array, Mask]:
    """Where the thrust cuts each section, and whether it presses there. NaN where N is zero.

    At a single load the cut jumps along its section from one string to the next. The line is taken round the corner
    in which the two meet instead, as a funicular polygon is.
    """
    places, length, pressed = whole.places, float(whole.places.s[-1]), whole.N > 0
    points = places.point + whole.e[:, None] * places.normal
    onwards = unit(
        places.tangent * np.abs(whole.N[:, None])
        + places.normal * (np.sign(whole.N) * whole.Q)[:, None]
    )
    jumps = np.flatnonzero(
        (np.diff(places.s) < 1e-8 * length) & (norm(np.diff(points, axis=0)) > 1e-7 * length)
    )
    bounds = [-1, *jumps, len(points) - 1]
    for behind, i, ahead in zip(bounds, jumps, bounds[2:], strict=False):
        if pressed[i] != pressed[i + 1] or abs(cross(onwards[i], onwards[i + 1])) < 1e-9:
            continue
        corner = meet(points[i], onwards[i], points[i + 1], onwards[i + 1])
        before = np.flatnonzero(dot(points[behind + 1 : i] - corner, onwards[i]) < 0)
        after = np.flatnonzero(dot(points[i + 2 : ahead + 1] - corner, onwards[i + 1]) > 0)
        if len(before) and len(after) and norm(points[i : i + 2] - corner).max() < 0.25 * length:
            points[behind + 2 + before[-1] : i + 2 + after[0]] = corner
    return points, pressed
