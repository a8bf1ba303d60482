"""The survey sheet: the surveyed points on the fitted ring, and the residual of each point."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from geometry.plane import UP, Array, vec
from geometry.survey.fitted_curve import Smoothed
from output.diagrams import elevation, stacked
from output.diagrams.comparison import coordinates
from output.diagrams.graphs import Graph, GraphCurve, Plot
from output.diagrams.stacked import Baseline, Stack
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import RESULTS, Column, Sample, TextBlock, legend, notes, prose, table
from output.page.compose import Draft
from output.page.layout import Placed
from output.text.figures import number, short
from output.text.language import say, sentences
from output.text.lettering import plain, shortened

_WORST_COUNT = 5
"""So many points of each curve, those with the largest residuals, are named and listed."""
_MAX_DOTS = 250
"""No more points of one curve are drawn, because they could not be told apart."""


def lay_out(job: Job) -> list[Draft]:
    """Lay out the survey sheet of a job that has residuals."""
    arch = job.analysis.arch

    def make(projected: bool) -> tuple[list[TextBlock], Stack]:
        sheet = _SurveySheet(job, projected)
        blocks = [
            job.given_block(),
            *map(sheet.residual_table, job.survey),
            sheet.notes(),
            sheet.legend(),
            sheet.results(),
        ]
        graphs = [sheet.graph(curve) for curve in job.survey]
        stations = stacked.stations(arch, projected)
        base = None if projected else Baseline.unrolled(arch.axis)
        stack = Stack(job, sheet.figure, sheet.draw, graphs, stations, projected, base)
        return blocks, replace(stack, height_weight=0.4, importance=0.4)

    return stacked.lay_out(job, "survey", say("Survey"), make, elevation.is_shallow(arch))


def _name(curve: Smoothed) -> str:
    names = {"axis": say("Axis"), "intrados": say("Intrados"), "extrados": say("Extrados")}
    return names[curve.part]


def _worst(curve: Smoothed) -> NDArray[np.intp]:
    """The indices of the points whose residuals have the largest magnitudes, the largest first."""
    return np.argsort(-np.abs(curve.course.residuals), kind="stable")[:_WORST_COUNT]


def _shown(curve: Smoothed) -> NDArray[np.intp]:
    """The indices of the points that are drawn. A dense scan is thinned evenly."""
    count = len(curve.course.points)
    return np.arange(0, count, math.ceil(count / _MAX_DOTS))


def _point_name(curve: Smoothed, i: int) -> str:
    return shortened(plain(curve.names[i]), style.SMALL_MM, 22.0)


def _dot(canvas: Canvas, at: Array) -> None:
    canvas.circle(at, 0.55, None, Ink.LOAD)


def _large_dot(canvas: Canvas, at: Array) -> None:
    canvas.circle(at, 0.8, style.RESULT_HINGE, Ink.RESULT)


@dataclass(frozen=True, eq=False)
class _SurveySheet:
    """The graphs are `projected` under the elevation, or else plotted along the unrolled axis."""

    job: Job
    projected: bool

    @cached_property
    def figure(self) -> Figure:
        points = [curve.course.points for curve in self.job.survey]
        covers = elevation.covered(self.job.analysis.arch, *points)
        return elevation.figure(
            say("Elevation"),
            covers,
            self.job.lengths,
            (19.0, 17.0, 19.0, 10.0),
            self.job.options.backdrop,
        )

    def draw(self, placed: Placed) -> Canvas:
        arch = self.job.analysis.arch
        canvas = self.figure.canvas(*placed)
        canvas.step = 2
        elevation.draw_arch(canvas, arch)
        foot = float(canvas.at(self.figure.covers.corners[0])[1])
        elevation.draw_dimensions(canvas, arch, self.job.notation, foot - 13.0)
        for curve in self.job.survey:
            canvas.step = 1
            for point in canvas.at(curve.course.points[_shown(curve)]):
                _dot(canvas, point)
            canvas.step = 3
            self._draw_worst(canvas, curve)
        return canvas

    def _draw_worst(self, canvas: Canvas, curve: Smoothed) -> None:
        """Mark the points with the largest residuals, and name them outside the ring."""
        worst = _worst(curve)
        points = curve.course.points[worst]
        places, sizes = self.job.analysis.arch.ring.at(self._along_axis(points))
        outwards = -places.normal if curve.part == "intrados" else places.normal
        marked = zip(worst.tolist(), canvas.at(points), outwards, sizes.depth, strict=True)
        for i, at, away, depth in marked:
            to_face_mm = depth / 2 / canvas.per_mm if curve.part == "axis" else 0.0
            anchor = at + (to_face_mm + 0.6) * away
            _large_dot(canvas, at)
            canvas.label(anchor, _point_name(curve, i), away, Ink.RESULT, style.BODY_MM)

    def _along_axis(self, points: Array) -> Array:
        """The arc length s of the place on the axis that is nearest to each point."""
        s, on_axis = elevation.axis_points(self.job.analysis.arch.ring)
        axis = shapely.LineString(on_axis)
        shares = shapely.line_locate_point(axis, shapely.points(points), normalized=True)
        return shares * s[-1]

    def graph(self, curve: Smoothed) -> Graph:
        """The graph of the curve's residuals."""
        unit, factor = self.job.notation.movement
        fitted = curve.course
        worst = _worst(curve)
        plotted = np.append(worst, _shown(curve))
        if self.projected:
            along = fitted.points[plotted, 0]
            ends = self.figure.covers.corners[:2, 0]
        else:
            along = self._along_axis(fitted.points[plotted])
            ends = np.array([0.0, self.job.analysis.arch.axis.length])
        points = vec(along, factor * fitted.residuals[plotted])

        def overlay(canvas: Canvas, plot: Plot) -> None:
            for at in plot.at(points[len(worst) :]):
                if len(points) < 150:
                    canvas.line(vec(at[0], plot.origin[1]), at, style.PROJECTION)
                _dot(canvas, at)
            for i, point in zip(worst.tolist(), points[: len(worst)], strict=True):
                at = plot.at(point)
                away = UP if point[1] > 0 else -UP
                _large_dot(canvas, at)
                canvas.label(at, _point_name(curve, i), away, Ink.RESULT, style.BODY_MM)

        zero_line = GraphCurve("", vec(ends, 0.0), style.RULE, ())
        limits = [factor * curve.tolerance, -factor * curve.tolerance] if curve.tolerance else []
        maximum = float(factor * fitted.greatest)
        return Graph(
            say("{curve}: residuals", curve=_name(curve)),
            say("outwards positive"),
            unit,
            [zero_line],
            step=3,
            limits=limits,
            overlay=overlay,
            family="r",
            hatched=False,
            reach=[-maximum, maximum],
        )

    def residual_table(self, curve: Smoothed) -> TextBlock:
        notation = self.job.notation
        unit, factor = notation.movement
        fitted = curve.course
        worst = _worst(curve)
        residuals = factor * fitted.residuals[worst]
        columns = [
            Column((say("Point"),), [_point_name(curve, i) for i in worst.tolist()], left=True),
            *coordinates(fitted.points[worst], self.job.analysis.arch.axis, notation.length),
            Column.lengths(say("residual"), unit, residuals, factor * fitted.greatest, 3),
        ]
        heading = say("{curve}: largest residuals", curve=_name(curve))
        return TextBlock(heading, [table(columns)])

    def notes(self) -> TextBlock:
        residuals = say("A residual is the perpendicular distance of a point from its curve.")
        return notes([self._points_note(), sentences(self._fit(), self._axis()), residuals])

    def _points_note(self) -> str:
        if any(curve.is_averaged for curve in self.job.survey):
            return say("Each point is the average of a short length of the scan.")
        note = say(
            "The points are plotted as they were given. "
            "Unnamed points are numbered from 1 in that order."
        )
        if any(len(curve.course.points) > _MAX_DOTS for curve in self.job.survey):
            return sentences(note, say("Only some of them are drawn, but all are used."))
        return note

    def _fit(self) -> str:
        """The sentence that says how the curves were fitted."""
        if self.job.survey[0].tolerance is None:
            return say("A spline is fitted by least squares, as flexible as the scatter justifies.")
        return say(
            "A spline is fitted by least squares, no more flexible than the tolerance requires."
        )

    def _axis(self) -> str:
        """The sentence that says where the axis lies, or nothing if the axis was surveyed."""
        curves = self.job.survey
        if len(curves) == 2:
            return say("The axis lies midway between the two faces.")
        if curves[0].part == "intrados":
            return say("The axis lies half the depth outside it.")
        if curves[0].part == "extrados":
            return say("The axis lies half the depth inside it.")
        return ""

    def legend(self) -> TextBlock:
        entries: list[tuple[Sample, str]] = [
            (_dot, say("Surveyed point")),
            (_large_dot, say("Largest residuals")),
        ]
        if self.graph(self.job.survey[0]).shown_limits:
            entries.append((style.LIMIT, say("Tolerance")))
        return legend(entries)

    def results(self) -> TextBlock:
        curves = self.job.survey
        unit, factor = self.job.notation.movement
        fits = [curve.course for curve in curves]
        maxima = [number(factor * fit.greatest, figures=3) for fit in fits]
        root_mean_squares = [number(factor * fit.rms, figures=3) for fit in fits]
        columns = [
            Column(("",), list(map(_name, curves)), left=True),
            Column((say("points"),), [str(len(fit.points)) for fit in fits]),
            Column((say("corners"),), [str(len(fit.splines) - 1) for fit in fits]),
            Column((say("maximum residual"), unit), maxima),
            Column((say("root mean square"), unit), root_mean_squares),
        ]
        if tolerance := curves[0].tolerance:
            limit = f"{short(factor * tolerance)}\u00a0{unit}"
            remark = prose(say("Every point lies within the tolerance of {size}.", size=limit))
        else:
            warning = say("No tolerance was given. Check the points with the largest residuals.")
            remark = prose(warning, Ink.WARNING)
        return TextBlock(say("Results"), [table(columns), remark], gives_way=RESULTS)
