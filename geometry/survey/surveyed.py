"""The axis and the section of an arch whose shape is given by splines."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geometry.axis import Axis, Places
from geometry.calculus import LOBATTO, Piecewise, roots
from geometry.curves import Straight
from geometry.errors import ShapeError
from geometry.plane import cross
from geometry.sections import Sizes, rectangle
from geometry.shapes import check_course
from geometry.spline import Spline


@dataclass(frozen=True, eq=False)
class Measured:
    """A rectangle whose `depth` is a function of s."""

    width: float
    depth: Piecewise

    def at(self, axis: Axis, places: Places) -> Sizes:
        # The arch of a Langer beam is straightened, and so a little shorter than the one that was measured.
        ratio = self.depth.knots[-1] / axis.length
        s, side = ratio * places.s, ratio * places.side
        return rectangle(self.width, self.depth(s, side), self.depth.derivative(s, side))


def parted_at_crown(splines: Sequence[Spline]) -> list[Spline]:
    """An axis has its crown where two curves meet."""
    left, found = splines[0].ends[0], list(splines)
    chord, grid = splines[-1].ends[1] - left, np.linspace(0, 1, 801)
    heights = np.array([cross(chord, spline.at(grid)[0] - left) for spline in splines])
    i, j = divmod(int(heights.argmax()), len(grid))
    if splines[i].shape.k > 1:
        near = grid[max(j - 1, 0) : j + 2]
        for t in roots(lambda t: cross(chord, splines[i].at(t)[1]), near)[:1]:
            if 1e-5 < t < 1 - 1e-5:
                found[i : i + 1] = splines[i].parted(float(t))
    return found


def axis_along(splines: Sequence[Spline], slack: float = 0.0) -> Axis:
    """`splines` must be parted at the crown."""
    t = np.linspace(0, 1, 201)[1:]
    points = [
        splines[0].ends[:1],
        *(spline.at(t if spline.shape.k > 1 else t[-1:])[0] for spline in splines),
    ]
    check_course(np.vstack(points), slack)
    return Axis(
        tuple(spline if spline.shape.k > 1 else Straight(*spline.ends) for spline in splines), slack
    )


def section_along(axis: Axis, splines: Sequence[Spline], width: float) -> Measured:
    s = axis.knots[:-1, None] + np.outer(np.diff(axis.knots), LOBATTO)
    piece, t = axis.on_curves(s.ravel(), np.repeat(s.mean(axis=1), len(LOBATTO)))
    depth = np.empty(s.size)
    for i, spline in enumerate(splines):
        depth[piece == i] = spline.depth(t[piece == i])
    if depth.min() <= 0:
        x = axis.point(float(s.flat[depth.argmin()]))[0]
        raise ShapeError(
            "points", f"the depth falls to nothing near x = {x:.10g}. Check the depths there"
        )
    return Measured(width, Piecewise.through(s, depth.reshape(s.shape)))
