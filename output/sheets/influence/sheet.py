"""The influence-lines sheets: the arch with its reaction locus, and the lines of reactions and kern moments."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from geometry.plane import UP, Array, across_from, norm, vec
from geometry.ring import extrados, intrados
from graphic.drawn_influence import DrawnInfluence
from graphic.elastic.influence import Effects
from graphic.plane.forces import nearest_point
from output.diagrams import elevation, graphs, stacked, traffic_marks
from output.diagrams.graphs import Graph, GraphCurve, Plot
from output.diagrams.stacked import Baseline, Stack
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.page import layout
from output.page.blocks import Task, TextBlock
from output.page.compose import Draft
from output.page.layout import NoRoom, Placed
from output.sheets.influence import lesson as influence_lesson
from output.sheets.influence import text as influence_text
from output.sheets.influence.panels import InfluenceTrace, Panel, panels
from output.text.figures import amount
from output.text.language import say
from output.text.lettering import plain, shortened

_ROAD_MM = 7.0
"""The height of a position of the traffic, over or under a graph."""


def lay_out(job: Job) -> list[Draft]:
    """A further sheet is worth it if it lets the lines be drawn a third larger."""
    drawn, task, options = DrawnInfluence(job.analysis), influence_lesson.task(job), []
    laid_out: dict[tuple[int, tuple[Panel, ...]], list[Draft]] = {}
    for groups in _groupings(job, panels(job, drawn)):
        with suppress(NoRoom):
            found = []
            for number, group in enumerate(map(tuple, groups), int(len(groups) > 1)):
                if (number, group) not in laid_out:
                    laid_out[number, group] = _lay_out(
                        _InfluenceSheet(job, drawn, task, group), number
                    )
                found += laid_out[number, group]
            size = np.mean(
                [math.log(draft.page.plan.legibility) for draft in found if draft.page.plan]
            )
            options.append((size - 0.3 * len(found), found))
    if not options:
        raise NoRoom
    return max(options, key=lambda option: option[0])[1]


def _lay_out(sheet: "_InfluenceSheet", number: int) -> list[Draft]:
    covers, name = sheet.figure.covers, "influence-lines" + f"-{number}" * bool(number)
    subject = say("Influence lines") + f": {influence_text.subject(sheet.panels)}" * bool(number)
    return stacked.lay_out(
        sheet.job, name, subject, sheet.make, projected=covers.height < 0.55 * covers.width
    )


def _groupings(job: Job, every: list[Panel]) -> list[list[list[Panel]]]:
    """All on one sheet if they have room; or the reactions first, and then the sections in equal shares."""
    room = 0.68 * layout.frame(job.options.paper).height

    def height(panel: Panel) -> float:
        return graphs.LEAST_MM + 3 + _ROAD_MM * len(panel.loaded)

    reactions, sections = (
        [panel for panel in every if (panel.s is None) == kind] for kind in (True, False)
    )
    least = math.ceil(len(sections) / max(room // max(map(height, sections)), 1))
    shared = [
        [
            reactions,
            *([sections[i] for i in part] for part in np.array_split(range(len(sections)), count)),
        ]
        for count in range(least, min(least + 1, len(sections)) + 1)
    ]
    return [[every]] * (sum(map(height, every)) <= room) + shared


@dataclass(frozen=True, eq=False)
class _InfluenceSheet:
    job: Job
    drawn: DrawnInfluence
    task: Task
    panels: Sequence[Panel]

    def make(self, projected: bool) -> tuple[list[TextBlock], Stack]:
        axis = self.job.analysis.arch.axis
        stations = {float(axis.left[0]): "$A$", float(axis.right[0]): "$B$"}
        base = None if projected else Baseline.place_of_load(axis)
        lines = [self._graph(panel) for panel in self.panels]
        stack = Stack(
            self.job, self.figure, self.draw, lines, stations, projected, base, height_counts=0.7
        )
        return influence_text.blocks(self.job, self.task, self.panels, len(self.locus) > 1), stack

    def _graph(self, panel: Panel) -> Graph:
        curves = [
            GraphCurve(trace.symbol, trace.line.points, trace.pen, trace.marked)
            for trace in panel.traces
        ]
        above, below = (_ROAD_MM * (sign in panel.loaded) for sign in (1, -1))
        step, overlay = 1 if panel.s is None else 2, partial(self._overlay, panel)
        return Graph(
            panel.title,
            panel.remark,
            panel.unit,
            curves,
            step,
            overlay=overlay,
            extra_mm=(below, above),
        )

    def _overlay(self, panel: Panel, canvas: Canvas, plot: Plot) -> None:
        corners = self.drawn.corners[1:-1]
        if len(self.job.analysis.arch.hinges) == 3:
            corners = np.linspace(self.drawn.corners[0], self.drawn.corners[-1], 13)[1:-1]
        if panel.s is not None:
            x = plot.across(self.job.analysis.carrier.road.passes(panel.traces[0].line.effect))[0]
            canvas.line(vec(x, plot.box.bottom), vec(x, plot.box.top), style.AXIS)
        step = canvas.step
        for trace, side in zip(panel.traces, (1, -1), strict=False):
            canvas.step = step
            if len(panel.traces) > 1:
                base = trace.line.points[[-1, 0]] * [1, 0]
                canvas.area(plot.at(np.vstack([trace.line.points, base])), Ink.RESULT_TINT)
            for point in plot.at(
                self.drawn.converged(trace.line.effect, corners[:: 1 + len(corners) // 24])
            ):
                symbols.check_point(canvas, point)
            canvas.step = 3
            for name, divide in trace.divides.items():
                at = plot.at(vec(divide.x, 0))
                symbols.point(canvas, at)
                falls = (
                    np.interp(
                        divide.x + self.job.analysis.carrier.road.hair * 1e3, *trace.line.points.T
                    )
                    < 0
                )
                canvas.label(at, name, side * vec(1 if falls else -1, 1), size_mm=style.BODY_MM)
            for sign in trace.worst:
                self._position(canvas, plot, trace, sign)

    def _position(self, canvas: Canvas, plot: Plot, trace: InfluenceTrace, sign: int) -> None:
        """Over the graph for the greatest value, and under it for the least."""
        (name, position), envelopes, canvas.step = trace.worst[sign], self.job.analysis.envelopes, 4
        level = plot.box.top + 5.0 if sign > 0 else plot.box.bottom - 4.0 - _ROAD_MM
        traffic_marks.draw(
            canvas,
            envelopes[name].traffic,
            envelopes[name].road.ends,
            position,
            plot.across,
            level,
            5.4,
        )
        text = f"{shortened(plain(name), style.SMALL_MM, 25.0)}: " * (len(envelopes) > 1)
        text += f"{'max' if sign > 0 else 'min'} {trace.symbol} = {amount(position.share, self.job.notation.moment)}"
        anchors = vec(
            plot.box.left + plot.box.width * np.array([0.85, 0.15, 0.7, 0.3, 0.5]), level + 1.6
        )
        canvas.label(anchors, text, UP, Ink.LOAD, style.SMALL_MM)

    @cached_property
    def locus(self) -> Array:
        """As much of it as lies within reach of the arch."""
        divides = [
            divide.locus
            for panel in self.panels
            for trace in panel.traces
            for divide in trace.divides.values()
        ]
        ring, locus = (
            elevation.covered(self.job.analysis.arch),
            np.vstack([self.drawn.locus, *divides]),
        )
        locus = locus[np.argsort(locus[:, 0])]
        return locus[(locus[:, 1] <= ring.top + 1.2 * ring.height) & (locus[:, 1] >= ring.bottom)]

    @cached_property
    def figure(self) -> Figure:
        covers = elevation.covered(self.job.analysis.arch, self.locus)
        return Figure(
            say("Reaction locus"),
            covers,
            self.job.lengths,
            (graphs.MARGIN_MM, 8.0, graphs.MARGIN_MM, 9.0),
        )

    def draw(self, placed: Placed) -> Canvas:
        canvas, analysis = self.figure.canvas(*placed), self.job.analysis
        arch, window = analysis.arch, Box.around(canvas.at(self.figure.covers.corners)).grown(2.0)
        elevation.draw_arch(canvas, arch, analysis.joints if analysis.weights else None)
        if arch.ring.has_depth:
            canvas.area(canvas.at(elevation.band(arch.ring, kern=True)), Ink.KERN)
        canvas.step = 3
        if len(self.locus) > 1:
            canvas.path(canvas.at(self.locus), style.RESULT_CURVE)
        sections = [panel for panel in self.panels if panel.s is not None]
        for panel in sections:
            self._section(canvas, panel, window)
        if not sections:
            self._unit_load(canvas, window)
        return canvas

    def _section(self, canvas: Canvas, panel: Panel, window: Box) -> None:
        """The section, and for each of its divides the reaction that passes through the centre of the moment."""
        ring, s = self.job.analysis.arch.ring, np.array([panel.s])
        normal, canvas.step = ring.axis.at(s).normal[0], 0
        outer, inner = canvas.at(np.vstack([ring.beside(extrados, s), ring.beside(intrados, s)]))
        canvas.line(outer + 1.5 * normal, inner - 1.5 * normal, style.CLOSING)
        away = (
            normal
            if np.abs(np.append(ring.axis.corners, [0, ring.axis.length]) - s).min()
            <= ring.axis.tolerance
            else -normal
        )
        canvas.label(
            (inner if away @ normal < 0 else outer) + 1.5 * away,
            panel.name,
            away,
            size_mm=style.HEADING_MM,
        )
        canvas.step = 3
        for trace in panel.traces:
            for name, divide in trace.divides.items():
                centre = _centre(trace.line.effect)
                if not (np.isfinite(divide.locus).all() and window.holds(canvas.at(divide.locus))):
                    continue
                foot = ring.axis.left if divide.x > ring.axis.point(s[0])[0] else ring.axis.right
                for end, pen in (
                    (nearest_point(divide.thrust, foot), style.FINE_RAY),
                    (divide.locus, style.CONSTRUCTION),
                ):
                    if (line := window.clip(canvas.at(centre), canvas.at(end))) is not None:
                        canvas.path(line, pen)
                meets = canvas.at(divide.locus)
                canvas.line(meets, vec(meets[0], window.bottom), style.PROJECTION)
                canvas.circle(canvas.at(centre), 0.4, None, Ink.BLACK)
                symbols.point(canvas, meets)
                canvas.label(meets, name, UP, size_mm=style.BODY_MM)

    def _unit_load(self, canvas: Canvas, window: Box) -> None:
        """One load, with the two reactions that meet it on the locus."""
        axis = self.job.analysis.arch.axis
        meets, thrusts = self.drawn.reactions(float(axis.left[0] + 0.35 * axis.span))
        if not (np.isfinite(meets).all() and window.holds(top := canvas.at(meets))):
            return
        for name, thrust, springing in zip("AB", thrusts, (axis.left, axis.right), strict=True):
            foot = canvas.at(nearest_point(thrust, springing))
            if (line := window.clip(foot, top)) is not None and norm(line[1] - line[0]) > 1:
                canvas.path(line, style.RAY)
                anchors = line[0] + np.outer([0.8, 0.7, 0.5, 0.3], line[1] - line[0])
                canvas.label(anchors, f"$R_{name}$", across_from(top - foot, UP))
        symbols.arrow(canvas, top + 8.0 * UP, top + 0.8 * UP, style.LOAD)
        canvas.label(top + 5.5 * UP, "$P$ = 1", vec(1, 0), Ink.LOAD)
        symbols.point(canvas, top)


def _centre(moment: Effects) -> Array:
    """The point about which a moment is taken."""
    return vec(moment.local[0, 1], -moment.local[0, 0])
