"""Warnings that a smoothed curve may not be the arch that was surveyed."""

from collections.abc import Iterator, Sequence

import numpy as np

from geometry.plane import Array, norm
from geometry.survey.fitted_curve import ROUNDING, FittedCurve, Smoothed
from geometry.survey.least_squares import turns
from geometry.survey.outliers import find_outlier, outlier_at_end
from thrustline.common.errors import SafetyWarning
from thrustline.surveys.records import Trace
from thrustline.surveys.sparse_warnings import too_few_points, with_fixes


def outlier_warning(
    name: str, trace: Trace, corners: Sequence[int], search: bool, tolerance: float | None
) -> str | None:
    """A warning if one point is an outlier by more than `tolerance`, in model units.

    `corners` indexes the known corners. With `search` there may be others.
    """
    outlier = find_outlier(trace.points, corners, search)
    if not outlier:
        return None
    index, distance = outlier
    if distance <= (tolerance or 0):
        return None
    return SafetyWarning(
        f"{name}: {trace.places[index]}: this point lies {distance:.3g} off the curve through the "
        "other points, and is an outlier. Correct it or remove it."
    )


def rounded_polygon(name: str, trace: Trace, curve: Smoothed) -> Iterator[str]:
    """Warn if straight lines in a drawing were smoothed into a curve that bulges away from them.

    The lines may have been meant as they were drawn.
    """
    if not trace.traced:
        return
    steps = np.diff(trace.points, axis=0)
    turn = np.abs(turns(steps))
    turn[_at_corners(trace, curve.course)] = 0
    shorter_step = np.minimum(norm(steps[1:]), norm(steps[:-1]))
    bulge = float((turn * shorter_step).max()) / 8
    if bulge > max(2e-4 * np.ptp(trace.points, axis=0).max(), curve.course.greatest):
        yield (
            f"{name}: the straight lines were taken as an approximation of a smooth {curve.part}, "
            f"which deviates by about {bulge:.2g} from them. To keep them as drawn, write "
            'corners = "all" in [arch]. To confirm the smooth curve, list its corners or write '
            "corners = []."
        )


def unmeasured_corners(name: str, trace: Trace, curve: Smoothed) -> Iterator[str]:
    """Warn of each corner that the smoothing put far from any surveyed point."""
    for x, y in (spline.ends[0] for spline in curve.course.splines[1:]):
        gaps = norm(trace.points - (x, y))
        if gaps.min() > 0.02 * np.ptp(trace.points, axis=0).max():
            yield (
                f"{name}: the {curve.part} was given a corner at ({x:.3f}, {y:.3f}), beside "
                f"{trace.places[int(gaps.argmin())]}, where its two sides meet. If it has none, "
                "give corners = []."
            )


def _at_corners(trace: Trace, fitted: FittedCurve) -> list[int]:
    """The indices of the turns that corners explain: at a corner's point, or the two beside it."""
    indices = []
    for spline in fitted.splines[1:]:
        gaps = norm(trace.points[1:-1] - spline.ends[0])
        nearest = np.argsort(gaps)[:2]
        is_on_point = gaps[nearest[0]] < 0.01 * gaps[nearest[-1]]
        indices += nearest[: 1 if is_on_point else 2].tolist()
    return indices


def fit_warnings(name: str, trace: Trace, curve: Smoothed, corners_given: bool) -> Iterator[str]:
    """Warn of an outlying end point, of scatter, of reverse curvature and of too few points."""
    fitted = curve.course
    size = np.ptp(trace.points, axis=0).max()
    end = None if trace.drawn or len(fitted.splines) > 2 else outlier_at_end(trace.points)
    if end and end[1] > (curve.tolerance or 0):
        index, distance = end
        yield (
            f"{name}: {trace.places[index]}: this end point lies about {distance:.2g} off the "
            "curve through the other points, and the fitted curve follows it. Unless the arch "
            "really has this shape, correct the point: the springing moments depend on it."
        )
    if curve.tolerance is None and fitted.greatest > 2 * ROUNDING * size:
        yield (
            f"{name}: the points scatter, so the {curve.part} was smoothed. The maximum residual "
            f"is {fitted.greatest:.3g}, at {trace.places[fitted.worst]}. To limit the residuals, "
            "give tolerance in [arch]."
        )
    elif not trace.drawn and (dent := _reverse_curvature(fitted)) is not None:
        place = trace.places[int(norm(trace.points - dent).argmin())]
        yield (
            f"{name}: near {place} the {curve.part} has reverse curvature. Unless the arch really "
            "has this shape, check the points."
        )
    if not trace.drawn:
        yield from _spacing_warnings(name, trace, curve, corners_given)


def _spacing_warnings(
    name: str, trace: Trace, curve: Smoothed, corners_given: bool
) -> Iterator[str]:
    fitted = curve.course
    size = np.ptp(trace.points, axis=0).max()
    steps = np.diff(trace.points, axis=0)
    # A cubic between two points may be wrong by about step × turn³ / 100.
    longer_step = np.maximum(norm(steps[1:]), norm(steps[:-1]))
    errors = np.abs(turns(steps)) ** 3 * longer_step / 100
    errors[_at_corners(trace, fitted)] = 0
    if warning := too_few_points(name, curve, corners_given):
        yield warning
    elif (i := _gap(fitted)) is not None:
        yield SafetyWarning(
            f"{name}: between {trace.places[i]} and {trace.places[i + 1]} a long stretch has no "
            "point, so the curve there is uncertain. Add points."
        )
    elif errors.max() > 2e-4 * size and len(steps) < 60 and fitted.splines[0].shape.k > 2:
        place = trace.places[int(errors.argmax()) + 1]
        problem = (
            f"{name}: at {place} the points are too far apart for the curvature, so the curve "
            "between them is uncertain"
        )
        if len(steps) < 8 or errors.max() > 1e-3 * size:
            yield with_fixes(
                f"{problem}. If the arch has a corner there, give its x in corners", curve
            )
        else:
            yield f"{problem}. Add points, or give its x in corners if the arch has a corner there."


def _reverse_curvature(fitted: FittedCurve) -> Array | None:
    """The point of sharpest reverse curvature, if the curve turns back by over 3° in all."""
    samples = np.vstack(
        [spline.at(np.linspace(0, 1, 200, endpoint=False))[0] for spline in fitted.splines]
    )
    reverse_turns = np.maximum(-turns(np.diff(samples, axis=0)), 0)
    return samples[reverse_turns.argmax() + 1] if reverse_turns.sum() > np.radians(3) else None


def _gap(fitted: FittedCurve) -> int | None:
    """The index of the point before an unusually long step, unless the curve is a polygon."""
    lengths = norm(np.diff(fitted.points, axis=0))
    i = int(lengths.argmax())
    is_long = lengths[i] > max(0.3 * lengths.sum(), 5 * float(np.median(lengths)))
    return i if is_long and any(spline.shape.k > 1 for spline in fitted.splines) else None
