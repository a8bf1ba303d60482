"""From the x, or the side and y, that a user gives to the arc length s on the axis.

Each function raises InputError at `place`, which names the table or key in the file.
"""

from collections.abc import Iterable

import numpy as np

from geometry.axis import Axis
from geometry.division import sections
from geometry.plane import Array
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema


def springings(axis: Axis) -> tuple[float, float]:
    """The x of the left springing and of the right."""
    return float(axis.left[0]), float(axis.right[0])


def on_span(axis: Axis, x: float, place: str) -> float:
    """`x`, clipped to the arch. It may miss an end only by rounding or by a survey's smoothing."""
    low, high = axis.reach
    slack = 1e-5 * axis.span + axis.slack
    if not low - slack <= x <= high + slack:
        within = f"from {axis.written(low)} to {axis.written(high)}"
        raise refuse(place, f"x = {x:.12g} is off the span. Give a value {within}")
    return float(np.clip(x, low, high))


def s_at_x(axis: Axis, x: float, place: str) -> float:
    """The s of the point on which a vertical load at `x` lands."""
    return float(axis.under(np.array([on_span(axis, x, place)]))[0])


def locate(axis: Axis, where: schema.Place, place: str) -> float:
    """The s of the point that the keys x, or side and y, name."""
    if where.x is not None and where.side is None and where.y is None:
        return s_at_x(axis, where.x, f"{place} x")
    if where.x is not None or where.side is None or where.y is None:
        raise refuse(place, "say where: give either x, or side and y")
    s = axis.beside(where.side, where.y)
    if s is None:
        foot = (axis.left if where.side == "left" else axis.right)[1]
        fix = f"Give a value from {axis.written(foot)} to {axis.written(axis.turns.y.max())}"
        raise refuse(f"{place} y", f"y = {where.y:.12g} is off the {where.side} side. {fix}")
    return s


def section_at(axis: Axis, where: schema.Place, place: str) -> float:
    """The s of a section. At the x of a post this is the springing, not the post's head."""
    s = locate(axis, where, place)
    for end, springing in ((0.0, axis.left), (axis.length, axis.right)):
        if where.x is not None and abs(where.x - springing[0]) <= axis.tolerance + axis.slack:
            return end
    return s


def sections_at(axis: Axis, wanted: int | Iterable[schema.Place], place: str) -> Array:
    """The s of each listed section, or of so many sections along the axis."""
    if isinstance(wanted, int):
        return sections(axis, wanted)
    return np.array([section_at(axis, where, place) for where in wanted])
