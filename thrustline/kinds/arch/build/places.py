"""From the x, or the side and y, that a user gives to a place on the axis."""

from collections.abc import Iterable

import numpy as np

from geometry.axis import Axis
from geometry.division import sections
from geometry.plane import Array
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema


def on_span(axis: Axis, x: float, place: str) -> float:
    """`x`, which may miss an end of the arch by the rounding of six figures, or by what smoothing moved it."""
    (low, high), slack = axis.reach, 1e-5 * axis.span + axis.slack
    if not low - slack <= x <= high + slack:
        within = f"from {axis.written(low)} to {axis.written(high)}"
        raise refuse(place, f"x = {x:.12g} is off the span. Give a value {within}")
    return float(np.clip(x, *axis.reach))


def under(axis: Axis, x: float, place: str) -> float:
    return float(axis.under(np.array([on_span(axis, x, place)]))[0])


def locate(axis: Axis, where: schema.Place, place: str) -> float:
    """s of the point that the keys x, or side and y, name."""
    if where.x is not None and where.side is None and where.y is None:
        return under(axis, where.x, f"{place} x")
    if where.x is not None or where.side is None or where.y is None:
        raise refuse(place, "say where: give either x, or side and y")
    s = axis.beside(where.side, where.y)
    if s is None:
        foot = (axis.left if where.side == "left" else axis.right)[1]
        within = f"from {axis.written(foot)} to {axis.written(axis.turns.y.max())}"
        raise refuse(
            f"{place} y", f"y = {where.y:.12g} is off the {where.side} side. Give a value {within}"
        )
    return s


def section_at(axis: Axis, where: schema.Place, place: str) -> float:
    """A load at the x of a post lands on its head, but a section asked for there is the springing."""
    s = locate(axis, where, place)
    for end, springing in ((0.0, axis.left), (axis.length, axis.right)):
        if where.x is not None and abs(where.x - springing[0]) <= axis.tolerance + axis.slack:
            return end
    return s


def sections_at(axis: Axis, wanted: int | Iterable[schema.Place], place: str) -> Array:
    if isinstance(wanted, int):
        return sections(axis, wanted)
    return np.array([section_at(axis, where, place) for where in wanted])
