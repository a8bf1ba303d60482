"""What the course of a row of points shows: whether they are in order, and form an arch."""

import numpy as np
import shapely

from geometry.plane import Array, distances_along, norm
from geometry.survey.least_squares import turns

_DENT = 0.015
"""How far an arch may lie inside its convex hull, as a share of its size."""


def detour(points: Array) -> float:
    """The length of the path through the points, over that of the way round their top."""
    few = points[np.linspace(0, len(points) - 1, min(len(points), 200)).astype(int)] - points[0]
    round_top = shapely.LineString(few).convex_hull.length - np.ptp(few[:, 0])
    return float(distances_along(few)[-1] / round_top) if round_top > 0 else 1.0


def is_in_order(points: Array, slack: float = 1.1) -> bool:
    """Whether the path through the points neither jumps, nor doubles back, nor makes a detour."""
    if len(points) < 4:
        return True
    return jump(points) is None and reversal(points) is None and detour(points) < slack


def flaw(points: Array) -> int | None:
    """A point that keeps these, sorted from left to right, from being a plain convex arch."""
    points = points - points[0]
    size = np.ptp(points, axis=0).max()
    hull = shapely.LineString(points).convex_hull
    if not isinstance(hull, shapely.Polygon):
        return 0
    # The hull from the last point anticlockwise to the first leaves out the springing line.
    ring = shapely.get_coordinates(shapely.geometry.polygon.orient(hull).exterior)[:-1]
    ring = np.roll(ring, -norm(ring - points[-1]).argmin(), axis=0)
    top = ring[: max(norm(ring).argmin(), 1) + 1]
    dents = shapely.distance(shapely.points(points), shapely.LineString(top))
    if dents.max() > _DENT * size:
        return int(dents.argmax())
    steps = np.diff(top, axis=0)
    # Even a horseshoe does not run back under itself more flatly than at 35°.
    runs_back = steps[:, 0] > np.maximum(1.4 * np.abs(steps[:, 1]), 0.02 * size)
    if runs_back.any():
        return int(norm(points - top[runs_back.argmax()]).argmin())
    return reversal(points)


def archness(points: Array) -> float:
    """From 0 to 1, how much of the points' departure from a straight line is that of an arch."""
    few = points[:: len(points) // 2000 + 1]
    if len(few) < 3 or not np.ptp(few, axis=0).all():
        return 0.0
    x, y = ((few - few.mean(axis=0)) / np.ptp(few, axis=0)).T
    terms = np.vander(x, 3)
    line = np.linalg.lstsq(terms[:, 1:], y)[0]
    parabola = np.linalg.lstsq(terms, y)[0]
    off_line = np.square(y - terms[:, 1:] @ line).mean()
    if parabola[0] >= 0 or off_line < 1e-4:
        return 0.0
    return float(1 - np.square(y - terms @ parabola).mean() / off_line)


def jump(points: Array) -> int | None:
    """The point after a long step, if the step or the points on either side run to the left."""
    steps = norm(np.diff(points, axis=0))
    i = int(steps.argmax()) + 1
    if not 3 <= i <= len(points) - 3 or steps[i - 1] < 3 * np.median(steps):
        return None
    x = points[:, 0]
    before = x[i - 1] - x[0]
    across = x[i] - x[i - 1]
    after = x[-1] - x[i]
    return i if min(before, across, after) < -0.3 * np.ptp(x) else None


def reversal(points: Array) -> int | None:
    """The first point where the curve turns back, in one sharp turn or in two."""
    steps = np.diff(points, axis=0)
    lengths = norm(steps)
    angles = np.degrees(np.abs(turns(steps)))
    # Close points may zigzag with their noise, so their turns do not count.
    angles *= np.minimum(lengths[1:], lengths[:-1]) > np.ptp(points, axis=0).max() / 100
    next_angles = np.append(angles[1:], 0)
    reverses = (angles > 160) | (np.minimum(angles, next_angles) > 110)
    return int(reverses.argmax()) + 1 if reverses.any() else None
