"""Recognising x, y and z in a table without headings, as instruments write it."""

import numpy as np

from geometry.plane import Array, vec
from thrustline.surveys.limits import SCAN_POINTS
from thrustline.surveys.order.course import archness
from thrustline.surveys.plane import Plane, in_vertical_plane
from thrustline.surveys.tables.blocks import NumberBlock
from thrustline.surveys.tables.numbers import values_or_nan


def sample(block: NumberBlock, column: int) -> Array:
    """Up to 2,000 of a column's numbers from all along it, with NaN for other cells."""
    return values_or_nan(block.rows[:: len(block.rows) // 2000 + 1], column, ".")


def in_space(block: NumberBlock, numeric: list[int]) -> list[str]:
    """The names of the first columns, if they are three coordinates after any point numbers.

    A scanner adds intensities and colours. In a short table, further columns are ambiguous.
    """
    is_scan = len(block.rows) >= SCAN_POINTS
    values = [sample(block, column) for column in numeric[:4]]
    is_whole = [bool((each == each.round()).all()) for each in values]
    is_numbered = len(values) == 4 and is_whole[0] and len(set(values[0])) == len(values[0])
    for start in (1, 0) if is_numbered else (0,):
        points = np.column_stack(values[start : start + 3])
        points = points[np.isfinite(points).all(axis=1)]
        if len(points) < 5 or not (is_scan or len(numeric) == start + 3):
            continue
        # In a short table, a last column that hardly varies is more likely the depth.
        for up in (2, 1) if is_scan else (2,):
            plan, heights = np.delete(points, up, axis=1), points[:, up]
            plane = Plane.through([plan])
            # Point numbers, or a second measure of the distance, also keep step with x.
            is_counted = any(is_whole[start : start + 2]) and not all(is_whole[start : start + 3])
            is_doubtful = plane.axis is None and (is_counted or _is_in_step(plan, plane, is_scan))
            is_arch = is_scan or archness(vec(plane.along(plan), heights)) > 0.3
            if in_vertical_plane(plan, heights) and is_arch and not is_doubtful:
                return ["point"] * start + ["x", "y", "z"]
    return []


def _is_in_step(plan: Array, plane: Plane, is_scan: bool) -> bool:
    """Whether two columns of a short table may be the same distance, or one a count."""
    is_even = (np.ptp(np.diff(plan, axis=0), axis=0) == 0).any()
    is_local = np.abs(plan).min(axis=0).max() < 1e4
    return not is_scan and bool(is_even or (is_local and 38 < plane.degrees < 52))
