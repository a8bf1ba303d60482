"""Putting surveyed points in order from left to right, and refusing those that have no order."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from geometry.plane import norm
from thrustline.common.errors import refuse
from thrustline.surveys.order.course import jump, reversal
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
    if (i := jump(trace.points)) is not None:
        raise refuse(
            f"{name}: {trace.places[i]}",
            "the points jump here, as if a second part of the arch began. List them all in one "
            "direction, from one springing to the other, and measure x from one origin",
        )
    if (i := reversal(trace.points)) is not None:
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
    return replace(trace.taken(kept), corners=tuple(corners.tolist()), strokes=strokes)
