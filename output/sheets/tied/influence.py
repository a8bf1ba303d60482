"""The influence lines of a tied arch: the tie force, one hanger force, and the moments there."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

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
from output.page.blocks import RESULTS, Note, Sample, TextBlock, legend, notes, prose
from output.page.compose import Draft
from output.page.layout import Placed
from output.sheets.influence import lesson as influence_lesson
from output.sheets.tied.text import source
from output.text.language import say, sentences

_TIE_STEP, _HANGER_STEP, _MOMENT_STEP = 1, 2, 3


def lay_out(job: Job) -> list[Draft]:
    """Lay out the sheet, by default for the hanger nearest to three eighths of the span."""
    analysis = job.analysis
    assert isinstance(analysis, TiedAnalysis)
    count = len(analysis.frame.tie.hangers)
    default_hanger = min(max(round(0.375 * (count + 1)), 1), count)
    sheet = _TiedInfluenceSheet(job, analysis, job.shown_hanger or default_hanger)

    def make(projected: bool) -> tuple[list[TextBlock], Stack]:
        stack = Stack(
            job,
            sheet.figure,
            sheet.draw,
            sheet.graphs,
            stacked.stations(analysis.arch, True),
            projected,
            base=None if projected else Baseline.place_of_load(analysis.arch.road),
            height_weight=0.7,
        )
        return [job.given_block(), sheet.notes(), sheet.legend(), sheet.results()], stack

    subject = say("Tied arch: influence lines")
    return stacked.lay_out(job, "tied-arch.influence-lines", subject, make, projected=True)


@dataclass(frozen=True, eq=False)
class _TiedInfluenceLine:
    """Haviár's `ordinates` of one `effect`, and any simpler lines that they are compared with."""

    name: str
    unit: str
    ordinates: Array
    effect: Effects
    step: int
    where: str = ""
    comparisons: Sequence[GraphCurve] = ()


@dataclass(frozen=True, eq=False)
class _TiedInfluenceSheet:
    """`hanger` counts from 1, and is 0 if there is none."""

    job: Job
    analysis: TiedAnalysis
    hanger: int

    @cached_property
    def _drawn(self) -> DrawnLines:
        return drawn_lines(self.analysis.haviar, self.hanger)

    @property
    def _hangers_stretch(self) -> bool:
        return bool(self.analysis.frame.hanger_softness.any())

    @cached_property
    def _lines(self) -> list[_TiedInfluenceLine]:
        frame, drawn, notation = self.analysis.frame, self._drawn, self.job.notation
        ratio = f"{notation.force}/{notation.force}"
        where = say("at hanger {n}", n=self.hanger) if self.hanger else say("at the quarter point")

        def moment_line(name: str, ordinates: Array, effect: Effects) -> _TiedInfluenceLine:
            return _TiedInfluenceLine(name, notation.length, ordinates, effect, _MOMENT_STEP, where)

        lines = [_TiedInfluenceLine(say("Tie"), ratio, drawn.tie, frame.tie_force, _TIE_STEP)]
        if self.hanger:
            lines.append(self._hanger_line(ratio))
        if frame.tie.is_stiff and self.hanger:
            effect = frame.effects("girder", "M", frame.nodes["girder"][[self.hanger]])
            lines.append(moment_line(say("Girder $M$"), drawn.girder, effect))
        if not frame.tie.langer:
            effect = frame.effects("arch", "M", drawn.section)
            lines.append(moment_line(say("Arch $M$"), drawn.arch, effect))
        return lines

    def _hanger_line(self, unit: str) -> _TiedInfluenceLine:
        drawn = self._drawn
        comparisons = [GraphCurve("", vec(drawn.places.x, drawn.langer), style.BASE_CASE, ())]
        if self._hangers_stretch:
            comparisons.append(GraphCurve("", vec(drawn.places.x, drawn.rigid), style.TRIAL, ()))
        name = say("Hanger {n}", n=self.hanger)
        effect = self.analysis.frame.hanger_forces[[self.hanger - 1]]
        return _TiedInfluenceLine(
            name, unit, drawn.hanger, effect, _HANGER_STEP, comparisons=comparisons
        )

    def _converged(self, line: _TiedInfluenceLine) -> Array:
        """The ordinates of the full solution."""
        places = self._drawn.places
        return line.effect.lines(places, self.analysis.frame.response(places))[:, 0]

    @cached_property
    def graphs(self) -> list[Graph]:
        return [self._graph(line) for line in self._lines]

    def _graph(self, line: _TiedInfluenceLine) -> Graph:
        x, ordinates = self._drawn.places.x, line.ordinates
        converged = self._converged(line)

        def draw_converged(canvas: Canvas, plot: Plot) -> None:
            stride = 1 + len(x) // 60
            for point in plot.at(vec(x, converged))[::stride]:
                symbols.check_point(canvas, point)

        # An extreme that is given as zero gets no label.
        negligible = 0.02 * np.abs(ordinates).max()
        marked = [
            (float(x[i]), float(ordinates[i]) if abs(ordinates[i]) > negligible else 0.0)
            for i in (ordinates.argmin(), ordinates.argmax())
        ]
        return Graph(
            f"{line.name} {line.where}".strip(),
            say("for a unit load down"),
            line.unit,
            [GraphCurve("", vec(x, ordinates), style.RESULT_CURVE, marked), *line.comparisons],
            line.step,
            overlay=draw_converged,
            weight=2.5 if line.comparisons else 1.0,
            reach=converged.tolist(),
        )

    @cached_property
    def figure(self) -> Figure:
        covers = elevation.covered(self.analysis.arch)
        margins = (graphs.MARGIN_MM, 10.0, graphs.MARGIN_MM, 4.0)
        return elevation.figure(say("Elevation"), covers, self.job.lengths, margins)

    def draw(self, placed: Placed) -> Canvas:
        canvas, arch = self.figure.canvas(*placed), self.analysis.arch
        elevation.draw_arch(canvas, arch, numbered=True)
        head = arch.axis.at(self._drawn.section).point[0]
        if self.hanger:
            foot = head - arch.axis.above_chord(head) * UP
            canvas.path(canvas.at(np.array([head, foot])), style.RESULT_CURVE)
        symbols.point(canvas, canvas.at(head), Ink.RESULT)
        return canvas

    def notes(self) -> TextBlock:
        texts = {
            _TIE_STEP: say(
                "The tie’s influence line is the string polygon "
                "of the substitute arch’s elastic weights."
            ),
            _HANGER_STEP: self._hanger_note(),
            _MOMENT_STEP: say(
                "The girder takes $k$/($k$ + 1) of the line of $M_0$ − $Hy$, and the arch the rest."
            ),
        }
        steps = [
            Note(text, graph_ranges([graph for graph in self.graphs if graph.step == step]))
            for step, text in texts.items()
        ]
        return notes(steps, source(), aim=influence_lesson.aim())

    def _hanger_note(self) -> str:
        if not self.hanger:
            return say("There are no hangers, so the load acts on the arch.")
        text = say(
            "The hanger’s line is $k$/($k$ + 1) of the Langer beam’s, "
            "plus 1/($k$ + 1) at the hanger itself."
        )
        if self._hangers_stretch:
            spreading = say("Where hangers stretch, that peak spreads to its neighbours.")
            return sentences(text, spreading)
        return text

    def legend(self) -> TextBlock:
        name = say("Haviár’s, elastic hangers") if self._hangers_stretch else say("Haviár’s line")
        entries: list[tuple[Sample, str]] = [
            (style.RESULT_CURVE, name),
            (symbols.check_point, say("Full solution")),
        ]
        if self.hanger:
            entries.append((style.BASE_CASE, say("Langer beam")))
        if self._hangers_stretch:
            entries.append((style.TRIAL, say("Rigid hangers")))
        return legend(entries)

    def results(self) -> TextBlock:
        rows = []
        for line in self._lines:
            i = int(np.argmax(np.abs(line.ordinates)))
            converged = float(self._converged(line)[i])
            rows.append((line.name, line.unit, float(line.ordinates[i]), converged))
        remark = prose(say("The peak ordinate of each line."), Ink.GREY)
        return TextBlock(say("Results"), [compared(rows), remark], gives_way=RESULTS)
