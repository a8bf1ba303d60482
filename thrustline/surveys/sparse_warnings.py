"""Points that are too few to fix a curve, and the named shapes that would fit them."""

from contextlib import suppress
from itertools import pairwise

import numpy as np
import shapely

from geometry import shapes
from geometry.errors import ShapeError
from geometry.plane import Array, cross, norm, unit
from geometry.survey.fitted_curve import ROUNDING, Smoothed
from thrustline.common.errors import SafetyWarning

_MIN_POINTS = 5
"""The points needed on a curved stretch. A circle, an ellipse and a parabola all fit fewer."""
_FIT_TOLERANCE = 3e-3
"""How far a named shape may pass from the points and still fit them, as a share of the span."""


def too_few_points(name: str, curve: Smoothed, corners_given: bool) -> SafetyWarning | None:
    """A warning if the curve, or a stretch between its corners, has too few points."""
    points = curve.course.points
    negligible = max(curve.tolerance or 0, ROUNDING * np.ptp(points[:, 0]))
    stops = [int(norm(points - spline.ends[0]).argmin()) for spline in curve.course.splines]
    stretches = [points[first : last + 1] for first, last in pairwise([*stops, len(points) - 1])]
    is_undetermined = any(
        len(stretch) < _MIN_POINTS and _bulge(stretch) > negligible for stretch in stretches
    )
    if is_undetermined or (len(points) < _MIN_POINTS and not corners_given):
        between = " between corners" if len(stretches) > 1 else ""
        return with_fixes(
            f"{name}: {len(points)} points are too few to define the {curve.part}{between}, so "
            "its shape is uncertain",
            curve,
        )
    return None


def with_fixes(problem: str, curve: Smoothed) -> SafetyWarning:
    """A warning that states the `problem` of a poorly defined curve, and the ways to fix it."""
    return SafetyWarning(
        f'{problem}. Add points, or write corners = "all" for straight '
        f"lines.{_suggested_shapes(curve)}"
    )


def _bulge(points: Array) -> float:
    """The maximum distance of the points from the chord between the first and the last."""
    return float(np.abs(cross(unit(points[-1] - points[0]), points - points[0])).max())


def _suggested_shapes(curve: Smoothed) -> str:
    """Sentences that offer the named shapes which fit the points, or "" if none does."""
    points = curve.course.points - curve.course.points[0]
    span, level = points[-1].tolist()
    inner = points[1:-1]
    heights = inner[:, 1] - level * inner[:, 0] / span if span > 0 else 0 * inner[:, 0]
    if heights.max() <= 0:
        return ""
    by_rise: dict[str, list[str]] = {}
    for name, shape in shapes.NAMED.items():
        rise, residual = _fitted(shape, inner, span, level, float(heights.max()))
        if residual <= max(_FIT_TOLERANCE * span, curve.tolerance or 0):
            by_rise.setdefault(f"{rise:.3g}", []).append(f'"{name}"')
    if not by_rise:
        return ""
    keys = f"span = {span:.4g}"
    if abs(level) > ROUNDING * span:
        keys += f", right_level = {level:.3g}"
    if curve.part == "intrados":
        keys += ', measured = "intrados"'
    fits = "; ".join(f"{', '.join(names)} with rise = {rise}" for rise, names in by_rise.items())
    return f" Or use a named shape, with {keys}. These fit the {curve.part}: {fits}."


def _fitted(
    shape: shapes.Shape, points: Array, span: float, level: float, highest: float
) -> tuple[float, float]:
    """The rise at which the shape fits the points best, and its maximum distance from them."""

    def residual(rise: float) -> float:
        with suppress(ShapeError):
            axis = shape(span, rise, level)
            line = shapely.LineString(axis.at(np.linspace(0, axis.length, 201)).point)
            return float(shapely.distance(line, shapely.points(points)).max())
        return np.inf

    rises = highest * np.linspace(1.0, 1.5, 11)
    for _ in range(3):
        best = min(rises, key=residual)
        step = rises[1] - rises[0]
        rises = best + step * np.linspace(-1, 1, 9)
    return float(best), residual(best)
