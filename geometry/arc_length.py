"""Conversion between the arc length s along a chain of curves and the parameter t of each."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from geometry.calculus import LOBATTO, ORDER, Panels, Piecewise, merged, refined
from geometry.curves import Curve, Parabola, Straight
from geometry.plane import Array, Mask, norm
from geometry.spline import Spline

Evaluator = Callable[[NDArray[np.intp], Array], tuple[Array, Array, Array]]
"""`Curve.at` for several curves. It takes the index of the curve for each t, and the t."""

_SIXTHS = np.linspace(0, 1, 7)
_MAX_VELOCITY_CHANGE = 0.12
"""The relative change of d(point)/dt that is allowed within one panel."""


@dataclass(frozen=True, eq=False)
class ArcLength:
    """t from s and s from t, as polynomials on the same panels, good to about twelve figures.

    `parameter` gives t on whichever curve lies at s. `length` gives s at t plus the index of the
    curve. `junction_knots` indexes the knots at the ends of the curves. `near_start` is a point
    close to the start of the first curve.
    """

    parameter: Piecewise
    length: Piecewise
    junction_knots: NDArray[np.intp]
    near_start: Array

    @classmethod
    def of_curves(cls, curves: Sequence[Curve], evaluate: Evaluator) -> "ArcLength":
        """Integrate the speed along the curves, and invert the integral by interpolation."""
        knots = [0.0]
        junction_knots = [0]
        for i, curve in enumerate(curves):
            knots += [i + t for t in _knots(curve)[1:]]
            junction_knots.append(len(knots) - 1)
        panels = Panels(np.array(knots))
        curve_of_panel = panels.knots[:-1].astype(np.intp)
        curve_of_node = curve_of_panel.repeat(ORDER)
        points, velocity, _ = evaluate(curve_of_node, panels.nodes - curve_of_node)
        length = panels.running(norm(velocity))
        s = length.at_lobatto
        s[0, 0] = 0.0
        t = panels.within(LOBATTO) - curve_of_panel[:, None]
        return cls(Piecewise.through(s, t), length, np.array(junction_knots), points[0])

    @classmethod
    def of_lines(cls, starts: Array, steps: Array) -> "ArcLength":
        """For straight members, given by their start points and the vectors to their ends."""
        lengths = norm(steps)
        s = np.append(0.0, lengths.cumsum())
        junction_knots = np.arange(len(lengths) + 1)
        parameter = Piecewise(s, np.full((len(lengths), 2), 0.5))
        series = np.column_stack([s[:-1] + lengths / 2, lengths / 2])
        length = Piecewise(junction_knots.astype(float), series)
        return cls(parameter, length, junction_knots, starts[0])


def _knots(curve: Curve) -> list[float]:
    """t at the ends of panels on which the curve turns little."""
    if isinstance(curve, Straight):
        return [0.0, 1.0]
    if isinstance(curve, Parabola):
        # A parabola's velocity changes linearly and is never less than its horizontal component,
        # so equal panels will do unless it is steep.
        count = max(math.ceil(2 * abs(curve.drop / curve.step[0]) / _MAX_VELOCITY_CHANGE), 6)
        if count <= 12:
            return [i / count for i in range(count + 1)]

    def too_coarse(starts: Array, ends: Array) -> Mask:
        velocity = curve.at(np.concatenate([starts, ends[-1:]]))[1]
        speed = norm(velocity)
        change = norm(velocity[1:] - velocity[:-1])
        return change > _MAX_VELOCITY_CHANGE * np.minimum(speed[1:], speed[:-1])

    start = merged(_SIXTHS, curve.breaks, tolerance=5e-5) if isinstance(curve, Spline) else _SIXTHS
    return refined(start, too_coarse).tolist()
