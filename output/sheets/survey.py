"""The survey sheet: the points on the ring that was made of them, and how far the smoothed curves pass from each."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
import shapely
from numpy.typing import NDArray

from geometry.curves import Arc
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
from output.page.blocks import Column, TextBlock, legend, notes, prose, table
from output.page.compose import Draft
from output.page.layout import Placed
from output.text.figures import number, short
from output.text.language import say
from output.text.lettering import plain, shortened

_WORST, _MOST_DOTS = 5, 250


def lay_out(job: Job) -> list[Draft]:
    """Curves that go through all their points leave nothing to show, as the true arcs of a drawing do."""
    is_struck = any(isinstance(curve, Arc) for curve in job.analysis.arch.axis.curves)
    if is_struck or all(curve.passes_through for curve in job.survey):
        return []

    def make(projected: bool) -> tuple[list[TextBlock], Stack]:
        sheet, arch = _SurveySheet(job, projected), job.analysis.arch
        blocks = [
            job.given_block(),
            *map(sheet.worst, job.survey),
            sheet.notes(),
            sheet.legend(),
            sheet.results(),
        ]
        graphs, base = (
            list(map(sheet.graph, job.survey)),
            None if projected else Baseline.unrolled(arch.axis),
        )
        stack = Stack(
            job,
            sheet.figure,
            sheet.draw,
            graphs,
            stacked.stations(arch, projected),
            projected,
            base,
        )
        return blocks, replace(stack, height_counts=0.4, importance=0.4)

    return stacked.lay_out(
        job, "survey", say("Survey"), make, elevation.is_shallow(job.analysis.arch)
    )


def _name(curve: Smoothed) -> str:
    return {"axis": say("Axis"), "intrados": say("Intrados"), "extrados": say("Extrados")}[
        curve.part
    ]


def _worst(curve: Smoothed) -> NDArray[np.intp]:
    return np.argsort(-np.abs(curve.course.residuals), kind="stable")[:_WORST]


def _shown(curve: Smoothed) -> NDArray[np.intp]:
    """Of a scan, so many as can be told apart."""
    count = len(curve.course.points)
    return np.arange(count)[:: -(-count // _MOST_DOTS)]


def _point_name(curve: Smoothed, i: int) -> str:
    return shortened(plain(curve.names[i]), style.SMALL_MM, 22.0)


def _dot(canvas: Canvas, at: Array) -> None:
    canvas.circle(at, 0.55, None, Ink.LOAD)


def _ringed(canvas: Canvas, at: Array) -> None:
    canvas.circle(at, 0.8, style.RESULT_HINGE, Ink.RESULT)


@dataclass(frozen=True, eq=False)
class _SurveySheet:
    job: Job
    projected: bool

    @cached_property
    def figure(self) -> Figure:
        covers = elevation.covered(
            self.job.analysis.arch, *(curve.course.points for curve in self.job.survey)
        )
        return Figure(say("Elevation"), covers, self.job.lengths, (19.0, 17.0, 19.0, 10.0))

    def draw(self, placed: Placed) -> Canvas:
        canvas, arch = self.figure.canvas(*placed), self.job.analysis.arch
        canvas.step = 2
        elevation.draw_arch(canvas, arch)
        foot = float(canvas.at(self.figure.covers.corners[0])[1])
        elevation.draw_dimensions(canvas, arch, self.job.notation, foot - 13.0)
        for curve in self.job.survey:
            points, canvas.step = canvas.at(curve.course.points), 1
            for point in points[_shown(curve)]:
                _dot(canvas, point)
            worst, canvas.step = _worst(curve), 3
            places, sizes = arch.ring.at(self._along_axis(curve.course.points[worst]))
            outwards = places.normal * (-1 if curve.part == "intrados" else 1)
            clear = sizes.depth[:, None] / 2 / canvas.per_mm * (curve.part == "axis") + 0.6
            for i, away, reach in zip(worst.tolist(), outwards, clear, strict=True):
                _ringed(canvas, points[i])
                canvas.label(
                    points[i] + reach * away, _point_name(curve, i), away, Ink.RESULT, style.BODY_MM
                )
        return canvas

    def _along_axis(self, points: Array) -> Array:
        s, on_axis = elevation.axis_points(self.job.analysis.arch.ring)
        return (
            shapely.line_locate_point(
                shapely.LineString(on_axis), shapely.points(points), normalized=True
            )
            * s[-1]
        )

    def graph(self, curve: Smoothed) -> Graph:
        (unit_name, factor), axis = self.job.notation.movement, self.job.analysis.arch.axis
        worst, course = _worst(curve), curve.course
        which = np.append(worst, _shown(curve))
        along = (
            course.points[which, 0] if self.projected else self._along_axis(course.points[which])
        )
        points = vec(along, factor * course.residuals[which])

        def overlay(canvas: Canvas, plot: Plot) -> None:
            for point in plot.at(points[len(worst) :]):
                if len(points) < 150:
                    canvas.line(vec(point[0], plot.origin[1]), point, style.PROJECTION)
                _dot(canvas, point)
            for i, point, value in zip(worst.tolist(), plot.at(points), points[:, 1], strict=False):
                _ringed(canvas, point)
                canvas.label(
                    point,
                    _point_name(curve, i),
                    UP * (1 if value > 0 else -1),
                    Ink.RESULT,
                    style.BODY_MM,
                )

        ends = self.figure.covers.corners[:2, 0] if self.projected else np.array([0.0, axis.length])
        line = GraphCurve("", vec(ends, 0.0), style.RULE, ())
        limits = [factor * curve.tolerance, -factor * curve.tolerance] if curve.tolerance else []
        reach = factor * course.greatest * np.array([-1.0, 1.0])
        title, signs = say("{curve}: residuals", curve=_name(curve)), say("outwards positive")
        return Graph(
            title,
            signs,
            unit_name,
            [line],
            3,
            limits,
            overlay=overlay,
            family="r",
            hatched=False,
            reach=reach.tolist(),
        )

    def worst(self, curve: Smoothed) -> TextBlock:
        which, n = _worst(curve), self.job.notation
        name, factor = n.movement
        columns = [
            Column((say("Point"),), [_point_name(curve, i) for i in which.tolist()], left=True),
            *coordinates(curve.course.points[which], self.job.analysis.arch.axis, n.length),
            Column.lengths(
                say("residual"),
                name,
                factor * curve.course.residuals[which],
                factor * curve.course.greatest,
                3,
            ),
        ]
        return TextBlock(
            say("{curve}: the greatest residuals", curve=_name(curve)), [table(columns)]
        )

    def notes(self) -> TextBlock:
        curves: Sequence[Smoothed] = self.job.survey
        points = say(
            "The points are plotted as they were given. Without numbers they count from 1 in that order."
        )
        if any(len(curve.course.points) > _MOST_DOTS for curve in curves):
            points += " " + say("Only some of them are drawn, but all are used.")
        fitted = say(
            "A spline is fitted by least squares, with no more freedom than the tolerance needs."
        )
        if curves[0].tolerance is None:
            fitted = say(
                "A spline is fitted by least squares, with as much freedom as the scatter bears out."
            )
        if len(curves) == 2:
            fitted += " " + say("The axis halves the ring between the two faces.")
        elif curves[0].part == "intrados":
            fitted += " " + say("The axis lies half the depth outside it.")
        elif curves[0].part == "extrados":
            fitted += " " + say("The axis lies half the depth inside it.")
        return notes(
            [
                points,
                fitted,
                say("A residual is the distance of a point from its curve, square to it."),
            ]
        )

    def legend(self) -> TextBlock:
        tolerance = [(style.LIMIT, say("Tolerance"))] * bool(
            self.graph(self.job.survey[0]).shown_limits
        )
        return legend(
            [(_dot, say("Surveyed point")), (_ringed, say("Greatest residuals")), *tolerance]
        )

    def results(self) -> TextBlock:
        curves, (unit_name, factor) = self.job.survey, self.job.notation.movement
        small = partial(number, figures=3)
        columns = [
            Column(("",), list(map(_name, curves)), left=True),
            Column((say("points"),), [str(len(each.course.points)) for each in curves]),
            Column((say("corners"),), [str(len(each.course.splines) - 1) for each in curves]),
            Column(
                (say("greatest residual"), unit_name),
                [small(factor * each.course.greatest) for each in curves],
            ),
            Column(
                (say("root mean square"), unit_name),
                [small(factor * each.course.rms) for each in curves],
            ),
        ]
        verdict = say("No tolerance was given. Check the points with the greatest residuals.")
        if tolerance := curves[0].tolerance:
            verdict = say(
                "Every point lies within the tolerance of {size}.",
                size=f"{short(factor * tolerance)}\u00a0{unit_name}",
            )
        return TextBlock(
            say("Results"),
            [table(columns), prose(verdict, Ink.BLACK if tolerance else Ink.WARNING)],
        )
