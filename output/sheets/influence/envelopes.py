"""The envelopes sheet of one traffic: its worst position, and the bounds of moment and edge stresses along the arch."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from geometry.plane import Array, dot, vec
from geometry.ring import extrados, intrados
from graphic.elastic.influence import REACTIONS
from graphic.elastic.section_forces import Quantity, SectionExtreme
from graphic.tied.analysis import TiedAnalysis
from graphic.traffic.envelopes import Envelope, Position
from output.diagrams import elevation, graphs, load_arrows, stacked, stress_text, traffic_marks
from output.diagrams.comparison import (
    REACTION_SYMBOLS,
    SYMBOLS,
    coordinates,
    extremes_table,
    units_of,
)
from output.diagrams.graphs import Graph, GraphCurve, Plot
from output.diagrams.stacked import Baseline, Stack
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import (
    NOTES,
    Column,
    Note,
    Sample,
    TextBlock,
    arrow_sample,
    facts,
    legend,
    notes,
    prose,
    table,
)
from output.page.compose import Draft
from output.page.layout import Placed
from output.text.figures import amount, number, numbered
from output.text.language import say, sentences
from output.text.lettering import plain

_NORMAL: list[Quantity] = ["N"]


def _title(quantity: Quantity) -> tuple[str, str]:
    """With the rule of its signs."""
    return {
        "N": (say("Normal force $N$"), say("compression positive")),
        "M": (say("Moment $M$"), say("tension in the intrados positive")),
        "stress_extrados": (say("Extrados $σ_e$"), say("compression positive")),
        "stress_intrados": (say("Intrados $σ_i$"), say("compression positive")),
    }[quantity]


def lay_out(job: Job, name: str, stem: str) -> list[Draft]:
    """A tied arch has a second sheet, for its girder and hangers."""
    analysis, arch = job.analysis, job.analysis.arch

    def make(envelope: Envelope, projected: bool) -> tuple[list[TextBlock], Stack]:
        on_x = projected or envelope.ring is not arch.ring
        sheet = _EnvelopesSheet(job, name, envelope, on_x)
        blocks = [
            job.given_block(name, [name]),
            sheet.notes(),
            sheet.legend(),
            sheet.sections(),
            *sheet.results(),
        ]
        base = Baseline.span(envelope.ring.axis) if on_x else Baseline.unrolled(arch.axis)
        stations = stacked.stations(arch, on_x)
        return blocks, Stack(
            job, sheet.figure, sheet.draw, sheet.graphs, stations, projected, base, 0.8
        )

    subject = say("Envelopes, traffic {name}", name=plain(name))
    sheets = [(f"envelopes-{stem}", subject, analysis.envelopes[name])]
    if isinstance(analysis, TiedAnalysis):
        subject = say("Girder envelopes, traffic {name}", name=plain(name))
        sheets.append((f"envelopes-{stem}.girder", subject, analysis.girder_envelopes[name]))
    shallow = elevation.is_shallow(arch)
    return [
        draft
        for file, subject, envelope in sheets
        for draft in stacked.lay_out(job, file, subject, partial(make, envelope), shallow)
    ]


@dataclass(frozen=True, eq=False)
class _EnvelopesSheet:
    job: Job
    name: str
    envelope: Envelope
    projected: bool

    @property
    def plotted(self) -> list[Quantity]:
        stresses: list[Quantity] = ["stress_extrados", "stress_intrados"]
        return ["M", *(stresses if self.envelope.ring.has_depth else _NORMAL)]

    @cached_property
    def graphs(self) -> list[Graph]:
        return [self._graph(quantity) for quantity in self.plotted] + self._hangers()

    @cached_property
    def pulls(self) -> tuple[tuple[Array, Array], tuple[Array, Array]] | None:
        """On a girder's sheet, the bounds of the tie and of the hangers."""
        analysis = self.job.analysis
        if isinstance(analysis, TiedAnalysis) and self.envelope.ring is not analysis.arch.ring:
            return analysis.pulls(self.name)
        return None

    def _hangers(self) -> list[Graph]:
        tie = self.job.analysis.arch.tie
        if not (self.pulls and tie and tie.hangers):
            return []
        ends = vec(np.array(self.envelope.ring.axis.reach), np.nan)
        least, greatest = (vec(np.array(tie.hangers), each) for each in self.pulls[1])
        marked = [
            tuple(least[least[:, 1].argmin()].tolist()),
            tuple(greatest[greatest[:, 1].argmax()].tolist()),
        ]

        def bars(canvas: Canvas, plot: Plot) -> None:
            for low, high, force in zip(
                plot.at(least), plot.at(greatest), least[:, 1], strict=True
            ):
                canvas.line(low, high, style.PUSHED if force < 0 else style.RESULT)

        curves = [
            GraphCurve(
                "",
                np.vstack([ends[:1], each, ends[1:]]),
                style.RESULT_FINE,
                marked * (each is least),
            )
            for each in (least, greatest)
        ]
        return [
            Graph(
                say("Hangers"),
                say("tension positive"),
                self.job.notation.force,
                curves,
                2,
                overlay=bars,
            )
        ]

    def _graph(self, quantity: Quantity) -> Graph:
        envelope, (unit, factor) = self.envelope, units_of(self.job, self.envelope.ring)[quantity]
        along, bounds = (
            envelope.places.x if self.projected else envelope.places.s,
            envelope.along(quantity),
        )
        least, base, greatest = (
            vec(along, factor * each) for each in (bounds.least, bounds.base, bounds.greatest)
        )
        marked = [
            (at.x if self.projected else at.s, factor * at.value)
            for at in envelope.extremes(quantity)
        ]
        curves = [
            GraphCurve("", greatest, style.RESULT_CURVE, marked),
            GraphCurve("", least, style.RESULT_CURVE, ()),
        ]
        curves += [GraphCurve("", base, style.BASE_CASE, ())] * bool(envelope.traffic.base)
        band = np.vstack([greatest, least[::-1]]), Ink.RESULT_TINT, None
        limits = self.job.stress_limits(self.envelope.ring) if quantity.startswith("stress") else ()
        return Graph(
            *_title(quantity), unit, curves, step=2, limits=limits, bands=[band], family=unit
        )

    @cached_property
    def worst(self) -> tuple[Quantity, SectionExtreme, Position]:
        quantity, sign = self.envelope.worst
        return quantity, *self.envelope.extreme(quantity, sign)

    @cached_property
    def figure(self) -> Figure:
        arch = self.job.analysis.arch
        covers = elevation.covered(
            arch, *load_arrows.carried_outlines(arch.ring, self.envelope.traffic.base)
        )
        return Figure(
            say("Worst position"),
            covers,
            self.job.lengths,
            (graphs.MARGIN_MM, 10.0, graphs.MARGIN_MM, 19.0),
        )

    def draw(self, placed: Placed) -> Canvas:
        canvas, arch, n = self.figure.canvas(*placed), self.job.analysis.arch, self.job.notation
        (quantity, at, position), traffic = self.worst, self.envelope.traffic
        elevation.draw_arch(canvas, arch)
        load_arrows.draw_carried(canvas, arch.ring, traffic.base)
        canvas.step = 1
        traffic_marks.draw_on_arch(
            canvas, arch, self.figure.covers, traffic, self.envelope.road.ends, position, n
        )
        canvas.step = 2
        ring = self.envelope.ring
        s, (unit, factor) = np.array([at.s]), units_of(self.job, self.envelope.ring)[quantity]
        faces = canvas.at(np.vstack([ring.beside(offset, s) for offset in (extrados, intrados)]))
        canvas.path(faces, style.RESULT_CURVE)
        symbols.point(canvas, faces[int(quantity == "stress_intrados")], Ink.RESULT)
        inwards = -(ring.axis.at(s).normal + ring.axis.at(s, after=True).normal)[0]
        under = canvas.at(
            ring.axis.point(at.s) + inwards * ring.at(s)[1].depth / float(dot(inwards, inwards))
        )
        inwards = inwards + vec(np.sign(round(self.figure.covers.centre[0] - at.x, 6)), 0)
        canvas.label(
            under, f"{SYMBOLS[quantity]} = {amount(factor * at.value, unit)}", inwards, Ink.RESULT
        )
        return canvas

    def notes(self) -> TextBlock:
        traffic, arch = self.envelope.traffic, self.job.analysis.arch
        placed = {
            (True, False): say(
                "On the influence line of each section, the axles run across in both directions."
            ),
            (False, True): say(
                "On the influence line of each section, the uniform load covers the lengths on which it adds."
            ),
            (True, True): say(
                "On the influence line of each section, the axles run across in both directions, and the "
                "uniform load covers the lengths on which it adds."
            ),
        }[bool(traffic.axles), bool(traffic.uniform)]
        road = (
            say("They act straight on the axis.")
            if arch.road is arch.axis
            else say("They act straight on the girder.")
        )
        added = {
            (False, False): say("The bounds are those of the traffic alone."),
            (True, False): say("The bounds add the base case."),
            (False, True): say("The bounds add the worse sign of temperature."),
            (True, True): say("The bounds add the base case and the worse sign of temperature."),
        }[bool(traffic.base), bool(traffic.temperatures)]
        stresses = say(
            "An edge stress is the moment about the far kern point over $W$, linear in tension too."
        )
        quantity, at, position = self.worst
        (unit, factor), length = (
            units_of(self.job, self.envelope.ring)[quantity],
            self.job.notation.length,
        )
        drawn = say(
            "The worst position of all is drawn: {position}.",
            position=traffic_marks.in_words(position, arch.axis.span, length),
        )
        gives = say(
            "The position drawn gives {value} at $x$ = {place}.",
            value=f"{SYMBOLS[quantity]} = {amount(factor * at.value, unit)}",
            place=f"{traffic_marks.length(at.x, arch.axis.span)} {length}",
        )
        steps = [
            Note(sentences(placed, road), drawn),
            Note(sentences(added, stresses * self.envelope.ring.has_depth), gives),
        ]
        aim = say(
            "Wanted: the least and the greatest value that the traffic can cause in each section."
        )
        return notes(steps, stress_text.theory(arch), aim=aim)

    def legend(self) -> TextBlock:
        traffic = self.envelope.traffic
        entries: list[tuple[Sample, str]] = [(arrow_sample(style.LOAD), say("Axles"))] * bool(
            traffic.axles
        )
        entries += [(traffic_marks.band_sample, say("Uniform load"))] * bool(traffic.uniform)
        entries += [
            (style.RESULT_CURVE, say("Least and greatest")),
            *[(style.BASE_CASE, say("Base case"))] * bool(traffic.base),
        ]
        return legend(
            entries
            + [(style.LIMIT, say("Allowable stress"))]
            * any(graph.shown_limits for graph in self.graphs)
        )

    def sections(self) -> TextBlock:
        s, ring = self.job.sections_of(self.envelope.ring), self.envelope.ring
        s = s[np.round(np.linspace(0, len(s) - 1, min(len(s), 11))).astype(int)]
        columns = coordinates(ring.axis.at(s).point, ring.axis, self.job.notation.length)
        for quantity in self.plotted:
            bounds, (unit, factor) = (
                self.envelope.bounds(self.envelope.carrier.effects(quantity, s)),
                units_of(self.job, self.envelope.ring)[quantity],
            )
            columns.append(Column.of(f"min {SYMBOLS[quantity]}", unit, factor * bounds.least))
            columns.append(Column.of(f"max {SYMBOLS[quantity]}", unit, factor * bounds.greatest))
        return TextBlock(say("Sections"), [table(columns)], spare=True)

    def results(self) -> list[TextBlock]:
        envelope, arch, n = self.envelope, self.job.analysis.arch, self.job.notation
        positions = [
            (
                f"{word} {SYMBOLS[quantity]}",
                traffic_marks.in_words(
                    envelope.extreme(quantity, sign)[1], arch.axis.span, n.length
                ),
            )
            for quantity in self.plotted
            for word, sign in (("min", -1), ("max", 1))
        ]
        bounds, names = (
            envelope.bounds(envelope.carrier.reactions()),
            REACTIONS[: 3 if arch.hinges or arch.tie else 5],
        )
        reactions = [Column(("", ""), [say("least"), say("greatest")], left=True)] + [
            Column(
                (REACTION_SYMBOLS[name], n.moment if name.startswith("M") else n.force),
                [number(bounds.least[i]), number(bounds.greatest[i])],
            )
            for i, name in enumerate(names)
        ]
        parts = [extremes_table(self.job, envelope, envelope.ring)]
        parts += stress_text.verdict(self.job, self.name, envelope, envelope.ring)
        if self.pulls and (pushed := self.pulls[1][0] < 0).any():
            parts.append(
                prose(
                    say("In compression: {hangers}.", hangers=numbered("hanger", pushed, 1)),
                    Ink.WARNING,
                )
            )
        return [
            TextBlock(say("Worst positions"), [facts(positions)], gives_way=NOTES),
            TextBlock(say("Reactions"), [table(reactions)], gives_way=NOTES),
            TextBlock(say("Results"), parts),
        ]
