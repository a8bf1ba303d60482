"""From a [[load]] of type = "wall" to its weight."""

import math
from collections.abc import Sequence

import numpy as np

from geometry.fill import Fill
from geometry.plane import Array
from graphic.elastic.loads import FillWeight, WallWeight
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.fill import fill_up_to

_RELIEVING_ANGLES = 45, 80


def wall_weight(
    table: schema.WallTable,
    file: schema.LoadedFile,
    roofs: Sequence[Array],
    springings: tuple[float, float],
    place: str,
    ring_width: float | None = None,
) -> WallWeight:
    """The wall on rings with these `roofs`, between two outer springings. Raises InputError."""
    thickness = table.thickness or ring_width or file.widest
    if thickness is None:
        problem = "the section is a profile, so say how thick the wall is"
        raise refuse(f"{place} thickness", f"{problem}. Add this key")
    unit_weight = table.unit_weight or file.material.unit_weight
    if unit_weight is None:
        problem = "no unit weight is given here or in [material]"
        raise refuse(f"{place} unit_weight", f"{problem}. Add it to one of the two")
    top = fill_up_to(table.level, springings, place, "the top of the wall")
    if not any((top.cover(roof) > 0).any() for roof in roofs):
        highest = max(roof[:, 1].max() for roof in roofs)
        raise refuse(
            f"{place} level",
            "the top of the wall lies below the extrados. Give its y, not its height; "
            f"the top of the arch is at y = {highest:.6g}",
        )
    whole = FillWeight(top, unit_weight * thickness, across=None if table.thickness else thickness)
    if table.relieving_angle is None:
        return WallWeight(whole)
    place = f"{place} relieving_angle"
    if file.masonry is None:
        raise refuse(place, "this belongs to a masonry arch. Add a [masonry] table")
    return WallWeight(whole, _relieving_slope(table.relieving_angle, top, roofs, place))


def _relieving_slope(angle: float, top: Fill, roofs: Sequence[Array], place: str) -> float:
    """The slope of the triangle's sides. The wall must enclose it, or it cannot arch over it."""
    least, most = _RELIEVING_ANGLES
    if not least <= angle <= most:
        fix = f"Give from {least} to {most} degrees; 60 is usual"
        raise refuse(place, f"it is the slope of the sides of the triangle. {fix}")
    slope = math.tan(math.radians(angle))
    for roof in roofs:
        triangle = Fill.triangle(roof, slope)
        left, right = roof[[0, -1], 0]
        x = np.clip(np.r_[left, triangle.kinks, top.kinks, right], left, right)
        if (triangle.surface(x) > np.maximum(top.surface(x), np.interp(x, *roof.T))).any():
            problem = f"the triangle rises to y = {triangle.points[1][1]:.6g}, through the top"
            fix = "Remove this key, so that the arch carries the whole wall"
            raise refuse(place, f"{problem} of the wall, which cannot arch over it. {fix}")
    return slope
