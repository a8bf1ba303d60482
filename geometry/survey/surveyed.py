"""The axis and the section of an arch whose shape is given by splines."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from geometry.axis import Axis, Places
from geometry.calculus import LOBATTO, Piecewise, brackets
from geometry.curves import Straight
from geometry.errors import ShapeError
from geometry.plane import Array, cross
from geometry.sections import Rectangular
from geometry.shapes import check_axis_points
from geometry.spline import Spline
from geometry.widths import Width


@dataclass(frozen=True, eq=False)
class MeasuredSection(Rectangular):
    """A rectangle whose `depth` is a function of s."""

    depth: Piecewise

    def depth_and_taper(self, axis: Axis, places: Places) -> tuple[Array, Array]:
        # The arch of a Langer beam is made a polygon, which is a little shorter than the survey.
        ratio = self.depth.knots[-1] / axis.length
        s, side = ratio * places.s, ratio * places.side
        return self.depth(s, side), self.depth.derivative(s, side)


def parted_at_crown(splines: Sequence[Spline]) -> list[Spline]:
    """`splines`, split at the point farthest above the chord: a crown must lie on a junction."""
    left = splines[0].ends[0]
    chord = splines[-1].ends[1] - left
    grid = np.linspace(0, 1, 801)
    heights = np.array([cross(chord, spline.at(grid)[0] - left) for spline in splines])
    i, j = divmod(int(heights.argmax()), len(grid))
    found = list(splines)
    if _is_curved(splines[i]):
        crown = _parallel_to(chord, splines[i], near=grid[max(j - 1, 0) : j + 2])
        if crown is not None and 1e-5 < crown < 1 - 1e-5:
            found[i : i + 1] = splines[i].split(crown)
    return found


def _parallel_to(chord: Array, spline: Spline, near: Array) -> float | None:
    """The first t within the grid `near` at which `spline` is parallel to `chord`, if any."""

    def slope(t: Array) -> Array:
        return cross(chord, spline.at(t)[1])

    low, high = brackets(slope(near), near)
    if not len(low):
        return None
    return float(brentq(lambda t: slope(np.array([t]))[0], low[0], high[0], xtol=1e-15))


def _is_curved(spline: Spline) -> bool:
    return spline.shape.k > 1


def axis_along(splines: Sequence[Spline], slack: float = 0.0) -> Axis:
    """The axis along `splines`, which must be split at the crown. `slack` is that of `Axis`.

    Raises ShapeError if they do not form an arch.
    """
    t = np.linspace(0, 1, 201)[1:]
    points = [spline.at(t if _is_curved(spline) else t[-1:])[0] for spline in splines]
    check_axis_points(np.vstack([splines[0].ends[:1], *points]), slack)
    curves = (spline if _is_curved(spline) else Straight(*spline.ends) for spline in splines)
    return Axis(tuple(curves), slack)


def section_along(axis: Axis, splines: Sequence[Spline], width: Width) -> MeasuredSection:
    """The rectangular section with the depths that `splines`, the curves of `axis`, carry."""
    s = axis.knots[:-1, None] + np.outer(np.diff(axis.knots), LOBATTO)
    panel_middles = np.repeat(s.mean(axis=1), len(LOBATTO))
    piece, t = axis.on_curves(s.ravel(), panel_middles)
    depth = np.empty(s.size)
    for i, spline in enumerate(splines):
        depth[piece == i] = spline.depth(t[piece == i])
    if depth.min() <= 0:
        x = axis.point(float(s.flat[depth.argmin()]))[0]
        raise ShapeError(
            "points", f"the depth is zero or negative near x = {x:.10g}. Check the depths there"
        )
    return MeasuredSection(width, Piecewise.through(s, depth.reshape(s.shape)))
