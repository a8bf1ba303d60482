"""The influence lines of a tied arch: the tie, one hanger beside the Langer beam's, and the moments there."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geometry.plane import UP, Array, vec
from graphic.elastic.influence import Effects
from graphic.tied.analysis import TiedAnalysis
from graphic.tied.drawn_influence import DrawnLines, drawn_lines
from output.diagrams import elevation, graphs, stacked
from output.diagrams.comparison import compared
from output.diagrams.graphs import Graph, GraphCurve, Plot, graph_ranges
from output.diagrams.stacked import Baseline, Stack
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import Note, Sample, TextBlock, legend, notes, prose
from output.page.compose import Draft
from output.page.layout import Placed
from output.sheets.influence import lesson as influence_lesson
from output.sheets.tied.sheet import source
from output.text.language import say, sentences


def lay_out(job: Job) -> list[Draft]:
    analysis = job.analysis
    assert isinstance(analysis, TiedAnalysis)
    count = len(analysis.frame.tie.hangers)
    sheet = _TiedInfluenceSheet(
        job, analysis, job.shown_hanger or min(max(round(0.375 * (count + 1)), 1), count)
    )

    def make(projected: bool) -> tuple[list[TextBlock], Stack]:
        base = None if projected else Baseline.place_of_load(analysis.arch.road)
        stations = stacked.stations(analysis.arch, True)
        stack = Stack(job, sheet.figure, sheet.draw, sheet.graphs, stations, projected, base, 0.7)
        return [job.given_block(), sheet.notes(), sheet.legend(), sheet.results()], stack

    return stacked.lay_out(
        job, "tied-arch.influence-lines", say("Tied arch: influence lines"), make, projected=True
    )


@dataclass(frozen=True, eq=False)
class _TiedInfluenceSheet:
    """`hanger` counts from 1, and is 0 if there is none."""

    job: Job
    analysis: TiedAnalysis
    hanger: int

    @cached_property
    def lines(self) -> DrawnLines:
        return drawn_lines(self.analysis.haviar, self.hanger)

    @cached_property
    def panels(self) -> list[tuple[str, str, str, Array, Effects]]:
        """The name, the place, the unit, Haviár's ordinates and the effect of each graph."""
        frame, lines, n = self.analysis.frame, self.lines, self.job.notation
        ratio = f"{n.force}/{n.force}"
        where = say("at hanger {n}", n=self.hanger) if self.hanger else say("at the quarter point")
        found = [(say("Tie"), "", ratio, lines.tie, frame.tie_force)]
        if self.hanger:
            found.append(
                (
                    say("Hanger {n}", n=self.hanger),
                    "",
                    ratio,
                    lines.hanger,
                    frame.hanger_forces[[self.hanger - 1]],
                )
            )
        if frame.tie.is_stiff and self.hanger:
            girder = frame.effects("girder", "M", frame.nodes["girder"][[self.hanger]])
            found.append((say("Girder $M$"), where, n.length, lines.girder, girder))
        if not frame.tie.langer:
            found.append(
                (
                    say("Arch $M$"),
                    where,
                    n.length,
                    lines.arch,
                    frame.effects("arch", "M", lines.section),
                )
            )
        return found

    def _converged(self, effect: Effects) -> Array:
        places = self.lines.places
        return effect.lines(places, self.analysis.frame.response(places))[:, 0]

    @cached_property
    def graphs(self) -> list[Graph]:
        x, found = self.lines.places.x, []

        def circles(effect: Effects, canvas: Canvas, plot: Plot) -> None:
            for point in plot.at(vec(x, self._converged(effect)))[:: 1 + len(x) // 60]:
                symbols.check_point(canvas, point)

        for name, where, unit, values, effect in self.panels:
            slight = 0.02 * np.abs(values).max()
            marked = [
                (float(x[i]), float(values[i] * (abs(values[i]) > slight)))
                for i in (values.argmin(), values.argmax())
            ]
            curves = [GraphCurve("", vec(x, values), style.RESULT_CURVE, marked)]
            if values is self.lines.hanger:
                curves.append(GraphCurve("", vec(x, self.lines.langer), style.BASE_CASE, ()))
                curves += [
                    GraphCurve("", vec(x, self.lines.rigid), style.TRIAL, ())
                ] * self._stretches
            step = 2 if len(curves) > 1 else 1 if values is self.lines.tie else 3
            title = f"{name} {where}".strip()
            graph = Graph(
                title,
                say("for a unit load down"),
                unit,
                curves,
                step,
                overlay=partial(circles, effect),
            )
            found.append(
                replace(
                    graph,
                    weight=2.5 if len(curves) > 1 else 1.0,
                    reach=self._converged(effect).tolist(),
                )
            )
        return found

    @property
    def _stretches(self) -> bool:
        return bool(self.analysis.frame.hanger_softness.any())

    @cached_property
    def figure(self) -> Figure:
        covers = elevation.covered(self.analysis.arch)
        return Figure(
            say("Elevation"),
            covers,
            self.job.lengths,
            (graphs.MARGIN_MM, 10.0, graphs.MARGIN_MM, 4.0),
        )

    def draw(self, placed: Placed) -> Canvas:
        canvas, arch = self.figure.canvas(*placed), self.analysis.arch
        elevation.draw_arch(canvas, arch, numbered=True)
        head = arch.axis.at(self.lines.section).point[0]
        if self.hanger:
            canvas.path(
                canvas.at(np.array([head, head - arch.axis.above_chord(head) * UP])),
                style.RESULT_CURVE,
            )
        symbols.point(canvas, canvas.at(head), Ink.RESULT)
        return canvas

    def notes(self) -> TextBlock:
        hanger = sentences(
            say(
                "The hanger’s is $k$/($k$ + 1) of the Langer beam’s, with 1/($k$ + 1) more under the hanger itself."
            ),
            say("Where hangers stretch, that peak spreads to its neighbours.") * self._stretches,
        )
        steps = [
            say(
                "The line of the tie is the string polygon of the substitute arch’s elastic weights."
            ),
            hanger if self.hanger else say("There are no hangers, so the load stands on the arch."),
            say("The girder has $k$/($k$ + 1) of the line of $M_0$ − $Hy$, and the arch the rest."),
        ]
        ranges = [
            graph_ranges([graph for graph in self.graphs if graph.step == step])
            for step in (1, 2, 3)
        ]
        return notes(
            [Note(*each) for each in zip(steps, ranges, strict=True)],
            source(),
            aim=influence_lesson.aim(),
        )

    def legend(self) -> TextBlock:
        entries: list[tuple[Sample, str]] = [
            (style.RESULT_CURVE, say("Haviár’s line")),
            (symbols.check_point, say("Full solution")),
        ]
        entries += [(style.BASE_CASE, say("Langer beam"))] * bool(self.hanger)
        if self._stretches:
            entries[0] = (style.RESULT_CURVE, say("Haviár’s, elastic hangers"))
            entries.append((style.TRIAL, say("Rigid hangers")))
        return legend(entries)

    def results(self) -> TextBlock:
        rows = []
        for name, _, unit, values, effect in self.panels:
            i = int(np.argmax(np.abs(values)))
            rows.append((name, unit, float(values[i]), float(self._converged(effect)[i])))
        return TextBlock(
            say("Results"),
            [compared(rows), prose(say("The greatest ordinate of each line."), Ink.GREY)],
        )
