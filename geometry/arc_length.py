"""Between the arc length s of curves laid end to end, and the parameter t of each."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from geometry.calculus import LOBATTO, ORDER, Panels, Piecewise, merged, refined
from geometry.curves import Curve, Parabola, Straight
from geometry.plane import Array, Mask, norm
from geometry.spline import Spline

Traced = Callable[[NDArray[np.intp], Array], tuple[Array, Array, Array]]
"""`Curve.at` for several curves, from the number of a curve and t on it."""

_SIXTHS = np.linspace(0, 1, 7)
_CHANGE = 0.12
"""The share by which the velocity may change within a panel."""


@dataclass(frozen=True, eq=False)
class ArcLength:
    """Both ways, to about twelve figures, on the same panels. `firsts` numbers the knots at the ends of the curves.

    `parameter` gives t of whichever curve lies at s. `length` gives s at t plus the number of the curve.
    `near` is a point close to the start.
    """

    parameter: Piecewise
    length: Piecewise
    firsts: NDArray[np.intp]
    near: Array

    @classmethod
    def of_curves(cls, curves: Sequence[Curve], traced: Traced) -> "ArcLength":
        knots, firsts = [0.0], [0]
        for i, curve in enumerate(curves):
            knots += [i + t for t in _knots(curve)[1:]]
            firsts.append(len(knots) - 1)
        panels = Panels(np.array(knots))
        number = panels.knots[:-1].astype(np.intp)
        piece = number.repeat(ORDER)
        points, velocity, _ = traced(piece, panels.nodes - piece)
        length = panels.running(norm(velocity))
        s = length.at_lobatto
        s[0, 0] = 0.0
        return cls(
            Piecewise.through(s, panels.within(LOBATTO) - number[:, None]),
            length,
            np.array(firsts),
            points[0],
        )

    @classmethod
    def of_lines(cls, starts: Array, steps: Array) -> "ArcLength":
        lengths = norm(steps)
        s, firsts = np.append(0.0, lengths.cumsum()), np.arange(len(lengths) + 1)
        length = Piecewise(
            firsts.astype(float), np.column_stack([s[:-1] + lengths / 2, lengths / 2])
        )
        return cls(Piecewise(s, np.full((len(lengths), 2), 0.5)), length, firsts, starts[0])


def _knots(curve: Curve) -> list[float]:
    """t at the ends of panels on which the curve turns little."""
    if isinstance(curve, Straight):
        return [0.0, 1.0]
    if isinstance(curve, Parabola):
        # Its velocity changes evenly, and is nowhere less than its run. Unless it is steep, equal panels will do.
        count = max(math.ceil(2 * abs(curve.drop / curve.step[0]) / _CHANGE), 6)
        if count <= 12:
            return [i / count for i in range(count + 1)]

    def too_coarse(starts: Array, ends: Array) -> Mask:
        velocity = curve.at(np.concatenate([starts, ends[-1:]]))[1]
        speed = norm(velocity)
        return norm(velocity[1:] - velocity[:-1]) > _CHANGE * np.minimum(speed[1:], speed[:-1])

    start = merged(_SIXTHS, curve.breaks, tolerance=5e-5) if isinstance(curve, Spline) else _SIXTHS
    return refined(start, too_coarse).tolist()
