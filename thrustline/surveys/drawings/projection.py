"""Turning points that were drawn in three dimensions into an elevation."""

import numpy as np

from geometry.plane import Array, vec
from thrustline.surveys.plane import Plane, in_vertical_plane
from thrustline.surveys.records import Source

_VIEWS = {"z": ([0, 1], 2), "y": ([0, 2], 1)}
"""For each axis that may point upwards: the two coordinates in plan, and the height."""


def elevation(
    points: Array, source: Source, warnings: list[str]
) -> tuple[Array, Plane | None] | None:
    """The elevation of `points[i, xyz]` as x and y, and their plane if it is skew.

    The result is None if the points do not lie in exactly one vertical plane.
    """
    fitting = [
        up
        for up, (plan, height) in _VIEWS.items()
        if in_vertical_plane(points[:, plan], points[:, height])
    ]
    # In the YZ plane either axis may point upwards.
    if len(fitting) != 1:
        return None
    [up] = fitting
    plan_axes, height_axis = _VIEWS[up]
    plan = points[:, plan_axes]
    heights = points[:, height_axis]
    plane = source.plane or Plane.through([plan])
    if plane.axis is None:
        description = plane.projection([plan], "the x axis", source.into)
    else:
        dropped = "xyz"[plan_axes[1 - plane.axis]]
        spread = np.ptp(plan[:, 1 - plane.axis])
        variation = f", which varies by {spread:.3g} {source.into}," if spread else ""
        description = f"its {dropped}{variation} was not used"
    warnings.append(
        f"{source.name}: it is drawn in three dimensions, with {up} taken as the height, and "
        f"{description}."
    )
    skew_plane = plane if plane.axis is None else None
    return vec(plane.along(plan), heights), skew_plane
