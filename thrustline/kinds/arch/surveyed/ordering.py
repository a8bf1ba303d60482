"""Putting surveyed points in order from left to right, and refusing those that have no order."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from geometry.plane import Array, norm
from geometry.survey.least_squares import turns
from thrustline.common.errors import refuse
from thrustline.surveys.records import Trace


def in_order(trace: Trace, name: str) -> Trace:
    """The trace from left to right, with every point once. Raises InputError at the file `name`."""
    kept = _distinct_from_left(trace)
    if len(kept) < 3:
        raise refuse(name, f"a curve has {len(kept)} different points. Give at least 3")
    trace = _subset(trace, kept)
    if trace.depth is not None and (trace.depth <= 0).any():
        place = trace.places[int((trace.depth <= 0).argmax())]
        raise refuse(f"{name}: {place}", "the depth is not above zero. Correct it")
    if (i := _jump(trace.points)) is not None:
        raise refuse(
            f"{name}: {trace.places[i]}",
            "the points jump here, as if a second part of the arch began. List them all in one "
            "direction, from one springing to the other, and measure x from one origin",
        )
    if (i := _reversal(trace.points)) is not None:
        raise refuse(
            f"{name}: {trace.places[i]}",
            "the curve doubles back here. "
            "Check this point and the next, and list all in order along the arch",
        )
    return trace


def _distinct_from_left(trace: Trace) -> NDArray[np.intp]:
    """The indices of the points to keep."""
    _, first_occurrences = np.unique(trace.points, axis=0, return_index=True)
    kept = np.sort(first_occurrences)
    if trace.points[kept[0], 0] > trace.points[kept[-1], 0]:
        kept = kept[::-1]
    if len(kept) >= 3 and not trace.drawn:
        # Two measurements of one point differ slightly.
        steps = norm(np.diff(trace.points[kept], axis=0))
        kept = kept[np.append(True, steps > 0.01 * np.quantile(steps, 0.75))]
    return kept


def _subset(trace: Trace, kept: NDArray[np.intp]) -> Trace:
    points = trace.points[kept]
    corners = norm(points - trace.points[list(trace.corners)][:, None]).argmin(axis=1)
    strokes = trace.strokes
    if strokes is not None and kept[0] > kept[-1]:
        strokes = strokes[::-1, ::-1]
    return replace(
        trace,
        points=points,
        places=[trace.places[i] for i in kept],
        depth=None if trace.depth is None else trace.depth[kept],
        names=[trace.names[i] if trace.names else str(i + 1) for i in kept],
        corners=tuple(corners.tolist()),
        strokes=strokes,
    )


def _jump(points: Array) -> int | None:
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


def _reversal(points: Array) -> int | None:
    """The first point where the curve turns back, in one sharp turn or in two."""
    steps = np.diff(points, axis=0)
    lengths = norm(steps)
    angles = np.degrees(np.abs(turns(steps)))
    # Close points may zigzag with their noise, so their turns do not count.
    angles *= np.minimum(lengths[1:], lengths[:-1]) > np.ptp(points, axis=0).max() / 100
    next_angles = np.append(angles[1:], 0)
    reverses = (angles > 160) | (np.minimum(angles, next_angles) > 110)
    return int(reverses.argmax()) + 1 if reverses.any() else None
