"""The width of a rectangular section, which may change along the ring.

Between the places at which it is given it is linear in x, so its edges are straight in plan.
"""

from dataclasses import dataclass

import numpy as np

from geometry.axis import Axis
from geometry.plane import Array


@dataclass(frozen=True)
class Widths:
    """Widths `values` at the ascending `x`, and constant beyond the first and the last.

    Without `x` they are those at the left springing, the crown and the right springing.
    """

    values: tuple[float, ...]
    x: tuple[float, ...] = ()

    def places(self, axis: Axis) -> Array:
        """The x of each of `values`."""
        if self.x:
            return np.array(self.x)
        return np.array([axis.left[0], axis.point(axis.crown)[0], axis.right[0]])


Width = float | Widths


def width_at(width: Width, axis: Axis, x: Array) -> Array:
    """The width of the sections whose middles lie at `x`."""
    if isinstance(width, Widths):
        return np.interp(x, width.places(axis), width.values)
    return np.full(len(x), width)


def kinks_of(width: Width, axis: Axis) -> Array:
    """s wherever the width may have a kink."""
    if not isinstance(width, Widths):
        return np.zeros(0)
    x, (left, right) = width.places(axis), axis.reach
    inside = x[(x > left + axis.tolerance) & (x < right - axis.tolerance)]
    return axis.under(inside) if len(inside) else inside
