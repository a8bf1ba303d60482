"""The converged line of thrust as one polygon."""

import numpy as np

from geometry.plane import Array, Mask, cross, dot, meet, norm, unit
from graphic.elastic.section_forces import SectionForces


def converged_line(whole: SectionForces) -> tuple[Array, Mask]:
    """The point where the thrust cuts each section, and whether the section is in compression.

    The points are in model units, and NaN where N is zero. At a point load, the cut jumps along
    its section from one string to the next. The line is instead taken round the corner in which
    the two strings meet, as a funicular polygon is.
    """
    places = whole.places
    length = float(places.s[-1])
    compressed = whole.N > 0
    points = places.point + whole.e[:, None] * places.normal
    along_axis = places.tangent * np.abs(whole.N[:, None])
    across_axis = places.normal * (np.sign(whole.N) * whole.Q)[:, None]
    onwards = unit(along_axis + across_axis)

    same_section = np.diff(places.s) < 1e-8 * length
    moves = norm(np.diff(points, axis=0)) > 1e-7 * length
    jumps = np.flatnonzero(same_section & moves)
    bounds = [-1, *jumps, len(points) - 1]
    for previous_jump, i, next_jump in zip(bounds, jumps, bounds[2:], strict=False):
        parallel = abs(cross(onwards[i], onwards[i + 1])) < 1e-9
        if parallel or compressed[i] != compressed[i + 1]:
            continue
        corner = meet(points[i], onwards[i], points[i + 1], onwards[i + 1])
        before = np.flatnonzero(dot(points[previous_jump + 1 : i] - corner, onwards[i]) < 0)
        after = np.flatnonzero(dot(points[i + 2 : next_jump + 1] - corner, onwards[i + 1]) > 0)
        if len(before) and len(after) and norm(points[i : i + 2] - corner).max() < 0.25 * length:
            # Every point that overshoots the corner, from either side, is moved onto it.
            points[previous_jump + 2 + before[-1] : i + 2 + after[0]] = corner
    return points, compressed
