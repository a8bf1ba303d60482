"""Fitting a smooth curve to one surveyed trace, with the corners that [arch] asks for."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geometry.plane import Array
from geometry.survey.fitted_curve import ROUNDING, Part, Smoothed
from geometry.survey.least_squares import turns
from geometry.survey.smoothing import smooth
from geometry.survey.spline_choice import Scatter
from graphic.rounding import round_figures_up
from thrustline.common.errors import InputError, at_most, refuse
from thrustline.kinds.arch.build import schema
from thrustline.surveys.fit_warnings import (
    fit_warnings,
    outlier_warning,
    rounded_polygon,
    unmeasured_corners,
)
from thrustline.surveys.records import Trace

_MAX_CORNERS = 200


class TraceFit(NamedTuple):
    """A fitted curve. `outlier` is the message about a point that seems wrong, if there is one."""

    curve: Smoothed
    outlier: str | None
    warnings: list[str]


def fit_trace(part: Part, name: str, trace: Trace, table: schema.PointsTable) -> TraceFit:
    """Smooth the `trace` of one `part` of the ring. Raises InputError at the file `name`."""
    if trace.scatter is not None and table.tolerance is None:
        # The curve follows a scan as closely as it can, but is as uncertain as the scan's scatter.
        finest = 4 * ROUNDING * float(np.ptp(trace.points[:, 0]))
        uncertainty = round_figures_up(max(trace.scatter, finest), 2)
        for tolerance in (max(trace.precision, finest), uncertainty):
            closely = table.model_copy(update={"tolerance": tolerance})
            with suppress(InputError):
                fit = fit_trace(part, name, trace, closely)
                return fit._replace(curve=replace(fit.curve, tolerance=uncertainty))
    corners, near_corners = _corners(trace, table)
    outlier = None
    if not trace.drawn and table.corners != "all":
        known_corners = [*corners, *(near_corners or ())]
        outlier = outlier_warning(name, trace, known_corners, near_corners is None, table.tolerance)
    rows = trace.points if trace.depth is None else np.c_[trace.points, trace.depth]
    try:
        fitted = smooth(rows, table.tolerance, corners, near_corners)
    except Scatter as error:
        if outlier:
            raise InputError(outlier) from None
        raise refuse(
            f"{name}: {trace.places[error.index]}",
            f"this point lies {error.miss:.3g} off a smooth curve through the others, "
            f"and tolerance is {table.tolerance:g}. Correct it, or name its x in corners. "
            "If all the points scatter so much, "
            f"give tolerance = {round_figures_up(error.miss, 2):.2g}",
        ) from None
    curve = Smoothed(part, fitted, trace.names, table.tolerance, trace.scatter is not None)
    warnings: list[str] = []
    if table.corners is None:
        warnings += rounded_polygon(name, trace, curve)
        warnings += unmeasured_corners(name, trace, curve)
    if outlier:
        warnings.append(outlier)
    elif table.corners != "all":
        warnings += fit_warnings(name, trace, curve, table.corners is not None)
    return TraceFit(curve, outlier, warnings)


def _corners(trace: Trace, table: schema.PointsTable) -> tuple[Sequence[int], Sequence[int] | None]:
    """The indices of the points that are corners, and of those that lie near one.

    The latter are None if the smoothing is to search for corners.
    """
    points = trace.points
    if table.corners is None:
        return trace.corners, (() if trace.drawn else None)
    if table.corners == "all":
        kinks = 1 + np.flatnonzero(np.abs(turns(np.diff(points, axis=0))) > 1e-9)
        corners = trace.corners if trace.drawn else kinks.tolist()
        fix = "Remove this key, for a smooth curve"
        at_most("[arch] corners", len(corners), _MAX_CORNERS, "corners", fix)
        return corners, ()
    given_x = {_nearest_point(points, x): x for x in table.corners}
    tolerance = np.inf if trace.drawn else 1e-3 * np.ptp(points[:, 0])
    near = tuple(i for i, x in given_x.items() if abs(points[i, 0] - x) > tolerance)
    return [i for i in given_x if i not in near], near


def _nearest_point(points: Array, x: float) -> int:
    """The index of the point nearest to `x`. On a vertical post it is the highest."""
    gaps = np.abs(points[:, 0] - x)
    width = np.ptp(points[:, 0])
    if gaps.min() > 0.1 * width:
        fix = "Give the x of a surveyed point"
        raise refuse("[arch] corners", f"no point lies near x = {x:.12g}. {fix}")
    near = np.flatnonzero(gaps <= gaps.min() + 1e-3 * width)
    is_post = np.ptp(points[near, 1]) > 0.02 * width
    return int(near[points[near, 1].argmax()] if is_post else gaps.argmin())
