"""Points that are too few to fix a curve, and the named shapes that would fit them."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

import numpy as np
import shapely

from geometry import shapes
from geometry.errors import ShapeError
from geometry.plane import Array, cross, norm, unit
from geometry.survey.fitted_curve import Smoothed
from geometry.survey.spline_choice import ROUNDING
from thrustline.common.errors import SafetyWarning

_FEWEST = 5
"""On a bent stretch. Through fewer, a circle, an ellipse and a parabola can all pass."""
_FITS = 3e-3
"""Of the span."""


def too_few(name: str, curve: Smoothed, corners_given: bool) -> Iterator[str]:
    points, slight = (
        curve.course.points,
        max(curve.tolerance or 0, ROUNDING * np.ptp(curve.course.points[:, 0])),
    )
    stops = [int(norm(points - spline.ends[0]).argmin()) for spline in curve.course.splines]
    stretches = [points[first : last + 1] for first, last in pairwise([*stops, len(points) - 1])]
    is_open = any(len(each) < _FEWEST and _bulge(each) > slight for each in stretches)
    if is_open or (len(points) < _FEWEST and not corners_given):
        between = " between corners" * (len(stretches) > 1)
        yield guess(
            f"{name}: {len(points)} points are too few to fix the {curve.part}{between}, so it is a guess",
            curve,
        )


def guess(finding: str, curve: Smoothed) -> SafetyWarning:
    """The `finding`, with the ways to settle it."""
    return SafetyWarning(
        f'{finding}. Add points, or write corners = "all" for straight lines.{_offer(curve)}'
    )


def _bulge(points: Array) -> float:
    return float(np.abs(cross(unit(points[-1] - points[0]), points - points[0])).max())


def _offer(curve: Smoothed) -> str:
    points = curve.course.points - curve.course.points[0]
    span, level = points[-1].tolist()
    inner = points[1:-1]
    heights = inner[:, 1] - level * inner[:, 0] / span if span > 0 else 0 * inner[:, 0]
    if heights.max() <= 0:
        return ""
    found: dict[str, list[str]] = {}
    for name, shape in shapes.NAMED.items():
        rise, miss = _fitted(shape, inner, span, level, float(heights.max()))
        if miss <= max(_FITS * span, curve.tolerance or 0):
            found.setdefault(f"{rise:.3g}", []).append(f'"{name}"')
    if not found:
        return ""
    sizes = f"span = {span:.4g}" + f", right_level = {level:.3g}" * (abs(level) > ROUNDING * span)
    sizes += ', measured = "intrados"' * (curve.part == "intrados")
    each = "; ".join(f"{', '.join(names)} with rise = {rise}" for rise, names in found.items())
    return f" Or name the shape, with {sizes}. These fit the {curve.part}: {each}."


def _fitted(
    shape: shapes.Shape, points: Array, span: float, level: float, highest: float
) -> tuple[float, float]:
    """The rise at which it comes nearest the points, and how far it then passes from the farthest."""

    def miss(rise: float) -> float:
        with suppress(ShapeError):
            axis = shape(span, rise, level)
            line = shapely.LineString(axis.at(np.linspace(0, axis.length, 201)).point)
            return float(shapely.distance(line, shapely.points(points)).max())
        return np.inf

    rises = highest * np.linspace(1.0, 1.5, 11)
    for _ in range(3):
        best, step = min(rises, key=miss), rises[1] - rises[0]
        rises = best + step * np.linspace(-1, 1, 9)
    return float(best), miss(best)
