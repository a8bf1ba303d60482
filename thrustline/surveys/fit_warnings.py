"""Warnings that a smoothed curve may not be the arch that was surveyed."""

from collections.abc import Iterator, Sequence

import numpy as np

from geometry.plane import Array, norm
from geometry.survey.fitted_curve import FittedCurve, Smoothed
from geometry.survey.least_squares import turns
from geometry.survey.outliers import stray, stray_end
from geometry.survey.spline_choice import ROUNDING
from thrustline.common.errors import SafetyWarning
from thrustline.surveys.found import Trace
from thrustline.surveys.sparse import guess, too_few


def stray_point(
    name: str, trace: Trace, corners: Sequence[int], search: bool, tolerance: float | None
) -> str | None:
    found = stray(trace.points, corners, search)
    if not found or found[1] <= (tolerance or 0):
        return None
    return SafetyWarning(
        f"{name}: {trace.places[found[0]]}: this point lies {found[1]:.3g} off the curve on which all the others "
        "agree. Correct it or remove it."
    )


def rounded_polygon(name: str, trace: Trace, curve: Smoothed) -> Iterator[str]:
    """Straight lines may have been meant as they were drawn. It matters if the curve bellies out between their ends."""
    if not trace.traced:
        return
    steps = np.diff(trace.points, axis=0)
    turn = np.abs(turns(steps))
    turn[_at_corners(trace, curve.course)] = 0
    belly = float((turn * np.minimum(norm(steps[1:]), norm(steps[:-1]))).max()) / 8
    if belly > max(2e-4 * np.ptp(trace.points, axis=0).max(), curve.course.greatest):
        yield (
            f"{name}: straight lines were taken as traced from a smooth {curve.part}, which passes about {belly:.2g} "
            'from them. To keep them as drawn, write corners = "all" in [arch]; for the curve, list its corners or [].'
        )


def unmeasured_corners(name: str, trace: Trace, curve: Smoothed) -> Iterator[str]:
    for x, y in (spline.ends[0] for spline in curve.course.splines[1:]):
        if (gaps := norm(trace.points - (x, y))).min() > 0.02 * np.ptp(trace.points, axis=0).max():
            yield (
                f"{name}: the {curve.part} was given a corner at ({x:.3f}, {y:.3f}), beside "
                f"{trace.places[int(gaps.argmin())]}, where its two sides meet. If it has none, give corners = []."
            )


def _at_corners(trace: Trace, course: FittedCurve) -> list[int]:
    """Of the turns between the points, those that a corner explains: one on a point, or the two beside it."""
    found = []
    for spline in course.splines[1:]:
        gaps = norm(trace.points[1:-1] - spline.ends[0])
        nearest = np.argsort(gaps)[:2]
        found += nearest[: 1 if gaps[nearest[0]] < 0.01 * gaps[nearest[-1]] else 2].tolist()
    return found


def doubts(name: str, trace: Trace, curve: Smoothed, corners_given: bool) -> Iterator[str]:
    course, size = curve.course, np.ptp(trace.points, axis=0).max()
    end = None if trace.drawn or len(course.splines) > 2 else stray_end(trace.points)
    if end and end[1] > (curve.tolerance or 0):
        yield (
            f"{name}: {trace.places[end[0]]}: this end point lies about {end[1]:.2g} off the course of the others, and "
            "the curve follows it. Unless the arch does, correct it: the springing moments depend on it."
        )
    if curve.tolerance is None and course.greatest > 2 * ROUNDING * size:
        yield (
            f"{name}: the points scatter, so the {curve.part} was smoothed. It passes {course.greatest:.3g} from "
            f"{trace.places[course.worst]}. To say how far it may pass, give tolerance in [arch]."
        )
    elif not trace.drawn and (dent := _dent(course)) is not None:
        place = trace.places[int(norm(trace.points - dent).argmin())]
        yield f"{name}: near {place} the {curve.part} bends the wrong way. Unless the arch does, check the points."
    steps = np.diff(trace.points, axis=0)
    # A cubic between two points may be wrong by about the step times the cube of the turn, over a hundred.
    doubt = np.abs(turns(steps)) ** 3 * np.maximum(norm(steps[1:]), norm(steps[:-1])) / 100
    doubt[_at_corners(trace, course)] = 0
    if trace.drawn:
        return
    if few := list(too_few(name, curve, corners_given)):
        yield from few
    elif (i := _gap(course)) is not None:
        yield SafetyWarning(
            f"{name}: between {trace.places[i]} and {trace.places[i + 1]} a long stretch has no point, so the curve "
            "there is a guess. Add points."
        )
    elif doubt.max() > 2e-4 * size and len(steps) < 60 and course.splines[0].shape.k > 2:
        finding = (
            f"{name}: at {trace.places[int(doubt.argmax()) + 1]} the points are far apart for so tight a bend, so the "
            "curve between them is a guess"
        )
        if len(steps) < 8 or doubt.max() > 1e-3 * size:
            yield guess(f"{finding}. If the arch has a corner there, give its x in corners", curve)
        else:
            yield f"{finding}. Add points, or give its x in corners if the arch has a corner there."


def _dent(course: FittedCurve) -> Array | None:
    """Where the curve turns most against an arch's sense, if it does so by more than 3° in all."""
    close = np.vstack(
        [spline.at(np.linspace(0, 1, 200, endpoint=False))[0] for spline in course.splines]
    )
    against = np.maximum(-turns(np.diff(close, axis=0)), 0)
    return close[against.argmax() + 1] if against.sum() > np.radians(3) else None


def _gap(course: FittedCurve) -> int | None:
    """The point before a step that is far longer than the others, and which the curve does not take straight."""
    lengths = norm(np.diff(course.points, axis=0))
    i = int(lengths.argmax())
    is_long = lengths[i] > max(0.3 * lengths.sum(), 5 * float(np.median(lengths)))
    return i if is_long and any(spline.shape.k > 1 for spline in course.splines) else None
