"""Between the arc length s of curves laid end to end, and the parameter t of each."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from geometry.calculus import LOBATTO, Panels, Piecewise, merged, refined
from geometry.curves import Curve, Parabola, Straight
from geometry.plane import Array, Mask, norm
from geometry.spline import Spline
from geometry.values import frozen

_SIXTHS = np.linspace(0, 1, 7)
_CHANGE = 0.12
"""The share by which the velocity may change within a panel."""


@frozen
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
    def of_curves(cls, curves: Sequence[Curve]) -> "ArcLength":
        knots = [_knots(curve) for curve in curves]
        firsts = np.array([0, *(len(each) - 1 for each in knots)]).cumsum()
        panels = Panels(np.concatenate([[0.0], *(i + each[1:] for i, each in enumerate(knots))]))
        number = np.floor(panels.knots[:-1, None])
        t = panels.nodes.reshape(len(number), -1) - number
        found = [curve.at(t[firsts[i] : firsts[i + 1]].ravel()) for i, curve in enumerate(curves)]
        length = panels.running(norm(np.concatenate([velocity for _, velocity, _ in found])))
        s = length.at_lobatto
        s[0, 0] = 0.0
        return cls(Piecewise.through(s, panels.within(LOBATTO) - number), length, firsts, found[0][0][0])

    @classmethod
    def of_lines(cls, starts: Array, steps: Array) -> "ArcLength":
        lengths = norm(steps)
        s, firsts = np.append(0.0, lengths.cumsum()), np.arange(len(lengths) + 1)
        length = Piecewise(firsts.astype(float), np.column_stack([s[:-1] + lengths / 2, lengths / 2]))
        return cls(Piecewise(s, np.full((len(lengths), 2), 0.5)), length, firsts, starts[0])


def _knots(curve: Curve) -> Array:
    """t at the ends of panels on which the curve turns little."""
    if isinstance(curve, Straight):
        return _SIXTHS[::6]
    if isinstance(curve, Parabola):
        # Its velocity changes evenly, and is nowhere less than its run. Unless it is steep, equal panels will do.
        count = max(math.ceil(2 * abs(curve.drop / curve.step[0]) / _CHANGE), 6)
        if count <= 12:
            return np.arange(count + 1) / count

    def too_coarse(starts: Array, ends: Array) -> Mask:
        velocity = curve.at(np.concatenate([starts, ends[-1:]]))[1]
        speed = norm(velocity)
        return norm(velocity[1:] - velocity[:-1]) > _CHANGE * np.minimum(speed[1:], speed[:-1])

    return refined(merged(_SIXTHS, curve.breaks, tolerance=5e-5) if isinstance(curve, Spline) else _SIXTHS, too_coarse)
