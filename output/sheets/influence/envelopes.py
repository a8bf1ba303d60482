"""The envelopes sheet of one traffic: its worst position, over graphs of the extreme values.

The drawing steps are 1 for the position of the traffic and 2 for the envelopes.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, dot, vec
from geometry.ring import extrados, intrados
from graphic.elastic.section_forces import Quantity, SectionExtreme
from graphic.tied.analysis import TiedAnalysis
from graphic.traffic.envelopes import Envelope
from output.diagrams import elevation, graphs, load_arrows, stacked, traffic_marks
from output.diagrams.comparison import units_of
from output.diagrams.graphs import Graph, GraphCurve, Plot
from output.diagrams.stacked import Baseline, Stack
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import TextBlock
from output.page.compose import Draft
from output.page.layout import Placed
from output.sheets.influence import envelopes_text
from output.text.language import say
from output.text.lettering import plain


def lay_out(job: Job, name: str, stem: str) -> list[Draft]:
    """Lay out the envelopes of the traffic `name`. `stem` is that name as used in file names.

    A tied arch has a second sheet, for its girder and hangers.
    """
    analysis = job.analysis
    is_shallow = elevation.is_shallow(analysis.arch)
    arch = _EnvelopesSheet(job, name, analysis.envelopes[name])
    subject = say("Envelopes, traffic {name}", name=plain(name))
    sheets = stacked.lay_out(job, f"envelopes-{stem}", subject, arch.contents, is_shallow)
    if not isinstance(analysis, TiedAnalysis):
        return sheets

    _, hanger_forces = analysis.tensions(name)
    girder = _EnvelopesSheet(job, name, analysis.girder_envelopes[name], hanger_forces)
    subject = say("Girder envelopes, traffic {name}", name=plain(name))
    file = f"envelopes-{stem}.girder"
    return sheets + stacked.lay_out(job, file, subject, girder.contents, projected=True)


@dataclass(frozen=True, eq=False)
class _EnvelopesSheet:
    """The sheet of one member: the arch, or the girder of a tied arch."""

    job: Job
    name: str
    envelope: Envelope
    hanger_forces: tuple[Array, Array] | None = None
    """The minimum and maximum force in each hanger, tension positive. Only for the girder."""

    def contents(self, projected: bool) -> tuple[list[TextBlock], Stack]:
        """The text and the diagrams, with the graphs `projected` under the elevation or apart.

        Graphs of the arch that stand apart are plotted on its arc length, and all others on x.
        """
        job = self.job
        arch = job.analysis.arch
        ring = self.envelope.ring
        on_x = projected or ring is not arch.ring
        base = Baseline.span(ring.axis) if on_x else Baseline.unrolled(arch.axis)
        stations = stacked.stations(arch, on_x)

        quantities = envelopes_text.plotted_quantities(ring)
        plots = [self._graph(quantity, on_x) for quantity in quantities] + self._hangers_graph()
        stack = Stack(
            job, self.figure, self.draw, plots, stations, projected, base, height_weight=0.8
        )
        shows_limits = any(graph.shown_limits for graph in plots)
        blocks = envelopes_text.blocks(
            job, self.name, self.envelope, self.hanger_forces, shows_limits
        )
        return blocks, stack

    def _graph(self, quantity: Quantity, on_x: bool) -> Graph:
        envelope = self.envelope
        unit, factor = units_of(self.job, envelope.ring)[quantity]
        along = envelope.places.x if on_x else envelope.places.s
        bounds = envelope.along(quantity)
        lower = vec(along, factor * bounds.least)
        upper = vec(along, factor * bounds.greatest)
        marked = [(at.x if on_x else at.s, factor * at.value) for at in envelope.extremes(quantity)]
        curves = [
            GraphCurve("", upper, style.RESULT_CURVE, marked),
            GraphCurve("", lower, style.RESULT_CURVE, ()),
        ]
        if envelope.traffic.base:
            curves.append(GraphCurve("", vec(along, factor * bounds.base), style.BASE_CASE, ()))
        band = (np.vstack([upper, lower[::-1]]), Ink.RESULT_TINT, None)
        limits = self.job.stress_limits(envelope.ring) if quantity.startswith("stress") else ()
        title, signs = envelopes_text.graph_heading(quantity)
        return Graph(title, signs, unit, curves, step=2, limits=limits, bands=[band], family=unit)

    def _hangers_graph(self) -> list[Graph]:
        """Graph the range of force in each hanger as a bar. Empty if no hangers are shown."""
        tie = self.job.analysis.arch.tie
        if not (self.hanger_forces and tie and tie.hangers):
            return []
        lower, upper = (vec(np.array(tie.hangers), forces) for forces in self.hanger_forces)

        def draw_bars(canvas: Canvas, plot: Plot) -> None:
            for low, high, minimum in zip(plot.at(lower), plot.at(upper), lower[:, 1], strict=True):
                canvas.line(low, high, style.PUSHED if minimum < 0 else style.RESULT)

        extremes = (lower[lower[:, 1].argmin()], upper[upper[:, 1].argmax()])
        marked = [(float(x), float(force)) for x, force in extremes]
        # Points without a value stretch the graph over the whole girder.
        start, end = vec(np.array(self.envelope.ring.axis.reach), np.nan)
        curves = [
            GraphCurve("", np.vstack([start, lower, end]), style.RESULT_FINE, marked),
            GraphCurve("", np.vstack([start, upper, end]), style.RESULT_FINE, ()),
        ]
        unit = self.job.notation.force
        return [Graph(say("Hangers"), say("tension positive"), unit, curves, 2, overlay=draw_bars)]

    @cached_property
    def figure(self) -> Figure:
        arch = self.job.analysis.arch
        carried = load_arrows.carried_outlines(arch.ring, self.envelope.traffic.base)
        covers = elevation.covered(arch, *carried)
        margins = (graphs.MARGIN_MM, 10.0, graphs.MARGIN_MM, 19.0)
        return elevation.figure(say("Worst position"), covers, self.job.lengths, margins)

    def draw(self, placed: Placed) -> Canvas:
        """Draw the elevation, with the traffic in its worst position."""
        canvas = self.figure.canvas(*placed)
        arch = self.job.analysis.arch
        envelope = self.envelope
        traffic = envelope.traffic
        quantity, sign = envelope.worst
        extreme, position = envelope.extreme(quantity, sign)
        elevation.draw_arch(canvas, arch)
        load_arrows.draw_carried(canvas, arch.ring, traffic.base)

        canvas.step = 1
        covers = self.figure.covers
        traffic_marks.draw_on_arch(
            canvas, arch, covers, traffic, envelope.road.ends, position, self.job.notation
        )
        canvas.step = 2
        self._draw_governing_section(canvas, quantity, extreme)
        return canvas

    def _draw_governing_section(
        self, canvas: Canvas, quantity: Quantity, extreme: SectionExtreme
    ) -> None:
        """Mark the section and the edge at which the extreme occurs, and write its value below."""
        ring = self.envelope.ring
        axis = ring.axis
        s = np.array([extreme.s])
        faces = canvas.at(np.vstack([ring.beside(extrados, s), ring.beside(intrados, s)]))
        canvas.path(faces, style.RESULT_CURVE)
        edge = faces[1] if quantity == "stress_intrados" else faces[0]
        symbols.point(canvas, edge, Ink.RESULT)

        # The sum of the normals on both sides of the section also finds the inside of a corner.
        inwards = -(axis.at(s).normal + axis.at(s, after=True).normal)[0]
        depth = 2 * ring.at(s)[1].edge(-1)
        inside = axis.point(extreme.s) + inwards * depth / float(dot(inwards, inwards))
        to_midspan = vec(np.sign(round(self.figure.covers.centre[0] - extreme.x, 6)), 0)
        text = envelopes_text.equation(self.job, ring, quantity, extreme.value)
        canvas.label(canvas.at(inside), text, inwards + to_midspan, Ink.RESULT)
