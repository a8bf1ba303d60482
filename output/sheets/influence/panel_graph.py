"""The graph of one panel: its influence lines, load divides and worst positions of the traffic."""

from functools import partial

import numpy as np

from geometry.plane import UP, Array, vec
from graphic.drawn_influence import DrawnInfluence
from output.diagrams import traffic_marks
from output.diagrams.graphs import Graph, GraphCurve, Plot
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.style import Ink
from output.job import Job
from output.sheets.influence.panels import InfluenceTrace, Panel
from output.text.figures import amount
from output.text.lettering import plain, shortened

TRAFFIC_MM = 7.0
"""The height of the strip that shows a position of the traffic, above or below a graph."""


def panel_graph(job: Job, drawn: DrawnInfluence, panel: Panel) -> Graph:
    """Graph the lines of a panel, with room above and below for the traffic."""
    curves = [
        GraphCurve(trace.symbol, trace.line.points, trace.pen, trace.marked)
        for trace in panel.traces
    ]
    above = TRAFFIC_MM if 1 in panel.traffic_signs else 0.0
    below = TRAFFIC_MM if -1 in panel.traffic_signs else 0.0
    return Graph(
        panel.title,
        panel.remark,
        panel.unit,
        curves,
        step=2 if panel.is_section else 1,
        overlay=partial(_draw_overlay, job, drawn, panel),
        extra_mm=(below, above),
    )


def _draw_overlay(
    job: Job, drawn: DrawnInfluence, panel: Panel, canvas: Canvas, plot: Plot
) -> None:
    road = job.analysis.carrier.road
    if panel.is_section:
        x = plot.across(road.passes(panel.traces[0].line.effect))[0]
        canvas.line(vec(x, plot.box.bottom), vec(x, plot.box.top), style.AXIS)

    check_s = _check_positions(drawn)
    line_step = canvas.step
    # The first line has its divides labelled above the base line, and the second below.
    for trace, label_side in zip(panel.traces, (1, -1), strict=False):
        points = trace.line.points
        canvas.step = line_step
        if len(panel.traces) > 1:
            base_line = points[[-1, 0]] * [1, 0]
            canvas.area(plot.at(np.vstack([points, base_line])), Ink.RESULT_TINT)
        for point in plot.at(drawn.converged(trace.line.effect, check_s)):
            symbols.check_point(canvas, point)

        canvas.step = 3
        for name, divide in trace.divides.items():
            at = plot.at(vec(divide.x, 0))
            symbols.point(canvas, at)
            descends = np.interp(divide.x + road.hair * 1e3, *points.T) < 0
            away = label_side * vec(1 if descends else -1, 1)
            canvas.label(at, name, away, size_mm=style.BODY_MM)

        for sign in trace.worst:
            canvas.step = 4
            _draw_traffic(canvas, plot, job, trace, sign)


def _check_positions(drawn: DrawnInfluence) -> Array:
    """The arc lengths of the unit loads for which a converged ordinate is marked."""
    if len(drawn.analysis.arch.hinges) == 3:
        # These lines are straight, and so have too few corners.
        return np.linspace(drawn.corners[0], drawn.corners[-1], 13)[1:-1]
    inner = drawn.corners[1:-1]
    return inner[:: 1 + len(inner) // 24]


def _draw_traffic(canvas: Canvas, plot: Plot, job: Job, trace: InfluenceTrace, sign: int) -> None:
    """Draw the worst position: above the graph for the maximum, and below it for the minimum."""
    name, position = trace.worst[sign]
    envelopes = job.analysis.envelopes
    envelope = envelopes[name]
    level = plot.box.top + 5.0 if sign > 0 else plot.box.bottom - 4.0 - TRAFFIC_MM
    if (line := envelope.traffic.path.axle_line(trace.line.points)) is not None:
        canvas.path(plot.at(line), style.LOAD_FINE)
    traffic_marks.draw(
        canvas, envelope.traffic, envelope.road.ends, position, plot.across, level, 5.4
    )

    bound = "max" if sign > 0 else "min"
    text = f"{bound} {trace.symbol} = {amount(position.share, job.notation.moment)}"
    if len(envelopes) > 1:
        text = f"{shortened(plain(name), style.SMALL_MM, 25.0)}: {text}"
    x = plot.box.left + plot.box.width * np.array([0.85, 0.15, 0.7, 0.3, 0.5])
    canvas.label(vec(x, level + 1.6), text, UP, Ink.LOAD, style.SMALL_MM)
