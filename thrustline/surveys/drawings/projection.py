"""Turning points that were drawn in three dimensions into an elevation."""

import numpy as np

from geometry.plane import Array
from thrustline.surveys.order.course import archness
from thrustline.surveys.plane import Plane, in_vertical_plane
from thrustline.surveys.records import Source

_VIEWS = {"z": ([0, 1], 2), "y": ([0, 2], 1)}
"""For each axis that may point upwards: the two coordinates in plan, and the height."""


def view_of(
    points: Array, source: Source, warnings: list[str]
) -> tuple[Array, Plane | None] | None:
    """The 4 × 4 matrix that turns rows of `points[i, xyz]` into an elevation, and a skew plane.

    The result is None if the points do not lie in a vertical plane.
    """
    fitting = [
        up
        for up, (plan, height) in _VIEWS.items()
        if in_vertical_plane(points[:, plan], points[:, height])
    ]
    if not fitting:
        return None
    up = fitting[0]
    # In the YZ plane either axis may point upwards. It is z, unless the arch then lies on its side.
    if len(fitting) == 2 and source.table == "[arch]":
        up = "y" if archness(points[:, [2, 1]]) > 0.5 + archness(points[:, [1, 2]]) else "z"
    plan_axes, height_axis = _VIEWS[up]
    plan = points[:, plan_axes]
    plane = source.plane or Plane.through([plan])
    matrix = np.zeros((4, 4))
    matrix[height_axis, 1] = matrix[3, 3] = 1
    if plane.axis is None:
        description = plane.projection([plan], "the x axis", source.into)
        matrix[plan_axes, 0] = plane.direction
        matrix[3, 0] = plane.along(np.zeros((1, 2)))[0]
    else:
        dropped = "xyz"[plan_axes[1 - plane.axis]]
        spread = np.ptp(plan[:, 1 - plane.axis])
        is_flat = spread <= 1e-9 * np.ptp(plan[:, plane.axis])
        variation = "" if is_flat else f", which varies by {spread:.3g} {source.into},"
        description = f"its {dropped}{variation} was not used"
        matrix[plan_axes[plane.axis], 0] = 1
    warnings.append(
        f"{source.name}: it is drawn in three dimensions, with {up} taken as the height, and "
        f"{description}."
    )
    return matrix, (plane if plane.axis is None else None)
