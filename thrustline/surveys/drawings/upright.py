"""Turning points that were drawn in three dimensions into an elevation."""

import numpy as np

from geometry.plane import Array, vec
from thrustline.surveys.found import Source
from thrustline.surveys.plane import Plane, is_upright

_VIEWS = {"z": ([0, 1], 2), "y": ([0, 2], 1)}
"""For each axis that may point upwards: the two coordinates in plan, and the height."""


def elevation(
    points: Array, source: Source, warnings: list[str]
) -> tuple[Array, Plane | None] | None:
    """`points[i, xyz]` as x and y, with their plane if it is askew. None if they lie in no one upright plane."""
    fitting = [
        up
        for up, (plan, height) in _VIEWS.items()
        if is_upright(points[:, plan], points[:, height])
    ]
    # In the YZ plane either axis may point upwards.
    if len(fitting) != 1:
        return None
    [up] = fitting
    plan, heights = points[:, _VIEWS[up][0]], points[:, _VIEWS[up][1]]
    plane = source.plane or Plane.through([plan])
    if plane.axis is None:
        said = plane.projection([plan], "the x axis", source.into)
    else:
        dropped, spread = "xyz"[_VIEWS[up][0][1 - plane.axis]], np.ptp(plan[:, 1 - plane.axis])
        said = f"its {dropped}{f', which varies by {spread:.3g} {source.into},' if spread else ''} was not used"
    warnings.append(
        f"{source.name}: it is drawn in three dimensions, with {up} taken as the height, and {said}."
    )
    return vec(plane.along(plan), heights), plane if plane.axis is None else None
