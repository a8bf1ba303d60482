"""The verdict sheet's diagrams for an elastic arch: the governing load, and the edge stresses."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, norm, vec
from geometry.ring import extrados, intrados
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Quantity
from graphic.elastic.stress_check import EDGES, Fibres
from graphic.rounding import first_maximum, round_down
from graphic.stability.displaced import Displaced
from graphic.tied.analysis import MemberCase
from graphic.traffic.envelopes import Position
from graphic.verdict import Governing
from output.diagrams import (
    elevation,
    graphs,
    load_arrows,
    member_curves,
    stacked,
    traffic_marks,
)
from output.diagrams.graphs import Graph
from output.diagrams.stacked import Baseline, Stack
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import GIVEN, Sample, TextBlock, arrow_sample, facts, legend
from output.page.layout import Placed, Planner
from output.text.figures import amount, short
from output.text.language import say
from output.text.lettering import plain

_MAX_DISPLACEMENT_MM = 11.0
"""The maximum displacement is exaggerated to no more than this."""
_MAX_DISPLACEMENT = 0.25
"""A displacement of more than this share of the arch's size means nothing, and is not drawn."""


@dataclass(frozen=True, eq=False)
class _DeflectedMember:
    """`points` of a member's axis, with (right, up) offsets from each, in model units.

    `displacement` may be a buckling mode. `imperfection` is None where the member has none.
    """

    points: Array
    displacement: Array
    imperfection: Array | None = None


def _max_displacement(shapes: Sequence[_DeflectedMember]) -> float:
    return max((float(norm(shape.displacement).max()) for shape in shapes), default=0.0)


@dataclass(frozen=True, eq=False)
class GoverningView:
    """The arch in the `state` that governs the verdict. If that is None, it is the bare arch."""

    job: Job
    state: Governing | None

    @cached_property
    def _governing(self) -> Governing:
        return self.state or Governing("")

    @cached_property
    def _position(self) -> Position | None:
        """Where the traffic stands, if a traffic governs."""
        analysis, governing = self.job.analysis, self._governing
        if governing.position or governing.name not in analysis.traffic:
            return governing.position
        return analysis.worst_position(governing.name, governing.part)

    @cached_property
    def _case(self) -> Case:
        """The first-order solution under the governing load."""
        analysis, governing = self.job.analysis, self._governing
        if solved := governing.displaced or governing.buckles:
            return solved.case
        if self._position:
            loads = analysis.envelopes[governing.name].loads(self._position)
            return analysis.case_of(loads)
        return analysis.cases.get(governing.name) or analysis.case_of(())

    @cached_property
    def _second_order(self) -> Displaced | None:
        """The second-order state, if there is one and it is in equilibrium."""
        displaced = self._governing.displaced
        return displaced if displaced and displaced.holds else None

    @property
    def _lost_equilibrium(self) -> bool:
        """Whether the second-order analysis found no equilibrium under the full load."""
        return bool(self._governing.displaced and not self._second_order)

    @property
    def _girder_governs(self) -> bool:
        return self._governing.part == "girder"

    @property
    def _bar_governs(self) -> bool:
        return self._governing.part in ("tie", "hangers")

    @property
    def _member_index(self) -> int:
        """Which of a case's members the graphs show."""
        return 1 if self._girder_governs else 0

    @property
    def _shows_stresses(self) -> bool:
        """Stresses say nothing where the arch is unstable or a bar governs. N is shown instead."""
        if not self.state or self.state.buckles or self._lost_equilibrium:
            return False
        return self.state.part in ("arch", "girder")

    @cached_property
    def _on_x(self) -> bool:
        """Whether the graphs are plotted against x, rather than along the unrolled axis."""
        return elevation.is_shallow(self.job.analysis.arch) or self._girder_governs

    @cached_property
    def _graphs(self) -> list[Graph]:
        notation, index = self.job.notation, self._member_index
        first_order = self._case.members[index]
        second_order = self._second_order.members[index] if self._second_order else None

        def graph(title: str, signs: str, unit: str, *quantities: Quantity) -> Graph:
            if self._girder_governs:
                title = f"{say('Girder')}: {title}"
            curves = member_curves.curves(
                self.job, first_order, second_order, quantities, self._on_x
            )
            return Graph(title, signs, unit, curves, step=0)

        compression = say("compression positive")
        if not self._shows_stresses:
            return [graph(say("Normal force $N$"), compression, notation.force, "N")]
        sagging = say("tension in the intrados positive")
        moments = graph(say("Moment $M$"), sagging, notation.moment, "M")
        stresses = graph(say("Edge stresses $σ$"), compression, notation.stress, *EDGES.values())
        limits = self.job.stress_limits(first_order.arch.ring)
        return [replace(moments, weight=0.6), replace(stresses, limits=limits)]

    @cached_property
    def figure(self) -> Figure:
        """The elevation, before it has a scale."""
        arch = self._case.arch
        carried = load_arrows.carried_outlines(arch.ring, self._case.loading.case)
        margins = (graphs.MARGIN_MM, 12.0, graphs.MARGIN_MM, 19.0)
        # A large displacement is drawn at its true size, which the margins might not hold.
        shapes = [] if self._governing.buckles else self._shapes
        covers = elevation.covered(arch, *carried, *(s.points + s.displacement for s in shapes))
        return elevation.figure(
            say("Elevation"), covers, self.job.lengths, margins, self.job.options.backdrop
        )

    def versions(self) -> list[tuple[list[TextBlock], Planner]]:
        """The blocks and the planner with all graphs, with the last only, and with none."""
        choices = [self._graphs[first:] for first in range(len(self._graphs) + 1)]
        return [(self._blocks(shown), self._stack(shown).plans) for shown in choices]

    def _stack(self, shown: Sequence[Graph]) -> Stack:
        arch = self.job.analysis.arch
        if self._on_x:
            baseline = Baseline.span(self._case.members[self._member_index].arch.axis)
        else:
            baseline = Baseline.unrolled(arch.axis)
        return Stack(
            self.job,
            self.figure,
            self._draw,
            shown,
            stacked.stations(arch, self._on_x),
            projected=elevation.is_shallow(arch),
            base=baseline,
            height_weight=0.5,
            importance=0.6,
        )

    @cached_property
    def _shapes(self) -> list[_DeflectedMember]:
        """The deflected shape or buckling mode of each member. There may be none to draw."""
        governing = self._governing
        shapes = []
        for i, member in enumerate(self._case.members):
            s, points = member.whole.places.s, member.whole.places.point
            if governing.displaced:
                offsets, displacement = governing.displaced.shapes(i, s)
                imperfection = offsets if offsets.any() else None
                shapes.append(_DeflectedMember(points, displacement, imperfection))
            elif governing.buckles and (stage := governing.buckles.weakest).modes:
                mode = stage.skeleton.moved(stage.modes[0], i, s)
                shapes.append(_DeflectedMember(points, mode))
            elif not self._bar_governs:
                movement = member.solution.displacement(s)
                if movement is not None:
                    shapes.append(_DeflectedMember(points, movement))
        maximum = _max_displacement(shapes)
        size = elevation.covered(self._case.arch).size.max()
        is_absurd = not governing.buckles and maximum > _MAX_DISPLACEMENT * size
        return shapes if maximum and not is_absurd else []

    def _title(self, magnification: float) -> str:
        if self._governing.buckles:
            return say("Buckling mode")
        if self._lost_equilibrium:
            return say("Last equilibrium, × {factor}", factor=short(magnification))
        return say("Deflected shape, × {factor}", factor=short(magnification))

    def _draw(self, placed: Placed) -> Canvas:
        cell, scale = placed
        maximum = _max_displacement(self._shapes)
        magnification, title = 0.0, None
        if maximum:
            magnification = round_down(_MAX_DISPLACEMENT_MM * scale.per_mm / maximum)
            if not self._governing.buckles:
                magnification = max(magnification, 1.0)
            title = self._title(magnification)
        canvas = self.figure.canvas(cell, scale, title)
        elevation.draw_arch(canvas, self._case.arch)
        self._draw_loads(canvas)
        for shape in self._shapes:
            if shape.imperfection is not None:
                imperfect = shape.points + magnification * shape.imperfection
                canvas.path(canvas.at(imperfect), style.TRIAL)
            displaced = shape.points + magnification * shape.displacement
            canvas.path(canvas.at(displaced), style.RESULT_CURVE)
        if self._bar_governs:
            self._mark_bars(canvas)
        elif self._shows_stresses:
            self._mark_fibre(canvas)
        return canvas

    def _draw_loads(self, canvas: Canvas) -> None:
        """Traffic is drawn on a road above the arch, and its base case then has no arrows."""
        analysis, notation = self.job.analysis, self.job.notation
        name, arch = self._governing.name, self._case.arch
        traffic = analysis.traffic.get(name)
        if not (traffic and self._position):
            for member in self._case.members:
                load_arrows.draw(canvas, member, notation, numbered=False)
            return
        load_arrows.draw_carried(canvas, arch.ring, traffic.base)
        ends = analysis.envelopes[name].road.ends
        traffic_marks.draw_on_arch(
            canvas, arch, self.figure.covers, traffic, ends, self._position, notation, above_mm=6.0
        )

    def _mark_fibre(self, canvas: Canvas) -> None:
        """Mark the edge fibre whose stress governs, and label it with that stress."""
        notation, index = self.job.notation, self._member_index
        first_order = self._case.members[index]
        ring = first_order.arch.ring
        allowable = self.job.allowable_of(ring)
        fibres = Fibres.of(self._second_order.members[index] if self._second_order else first_order)
        fibre = fibres.governing(allowable) if allowable else fibres.greatest

        s = np.array([fibre.at.s])
        outer, inner = canvas.at(np.vstack([ring.beside(extrados, s), ring.beside(intrados, s)]))
        symbols.point(canvas, inner if fibre.edge == "intrados" else outer, Ink.RESULT)
        towards_midspan = np.sign(round(self.figure.covers.centre[0] - fibre.at.x, 6))
        inwards = -ring.axis.at(s).normal[0] + vec(towards_midspan, 0)
        stress = amount(notation.stress_factor * fibre.at.value, notation.stress)
        canvas.label(inner, f"$σ$ = {stress}", inwards, Ink.RESULT)

    def _mark_bars(self, canvas: Canvas) -> None:
        """Mark the tie or the hangers that are in compression, and label the worst.

        If none is in compression, the one with the maximum tension is marked and labelled.
        """
        case, second_order = self._case, self._second_order
        assert isinstance(case, MemberCase)
        frame = case.tied.frame
        feet = canvas.at(frame.tie.girder.axis.at(frame.nodes["girder"]).point)
        heads = canvas.at(frame.arch.axis.at(frame.nodes["arch"]).point)
        is_tie = self._governing.part == "tie"
        if is_tie:
            girder = second_order.members[1] if second_order else case.girder
            along_tie = -girder.whole.N
            worst = along_tie.min() if along_tie.min() < 0 else along_tie.max()
            bars = np.array([feet[[0, -1]]])
            tensions = np.array([worst])
        else:
            bars = np.stack([feet, heads], axis=1)[1:-1]
            tensions = second_order.hangers if second_order else case.tied.hangers

        for bar in bars[tensions < 0]:
            canvas.path(bar, style.PUSHED)
        i = first_maximum(-tensions if tensions.min() < 0 else tensions, 1e-7)
        at = bars[i].mean(axis=0) if is_tie else bars[i, 0]
        unit = self.job.notation.force
        if tensions[i] < 0:
            text = say("{size} of compression", size=amount(-tensions[i], unit))
            canvas.label(at, text, -UP, Ink.WARNING)
        else:
            canvas.path(bars[i], style.RESULT_CURVE)
            text = say("{size} of tension", size=amount(tensions[i], unit))
            canvas.label(at, text, -UP, Ink.RESULT)

    def _blocks(self, shown: Sequence[Graph]) -> list[TextBlock]:
        """The legend of the elevation and the `shown` graphs, if any, and the given values."""
        entries = self._legend_entries(shown)
        return [legend(entries), self._given()] if entries else [self._given()]

    def _given(self) -> TextBlock:
        job, name = self.job, self._governing.name
        pairs = list(job.given)
        if name:
            pairs.append((say("Loads"), job.given_loads.get(name) or plain(name)))
        if self._position:
            if name in job.given_traffic:
                pairs.append((say("Traffic"), job.given_traffic[name]))
            span = self._case.arch.axis.span
            position = traffic_marks.in_words(self._position, span, job.notation.length)
            pairs.append((say("Position"), position))
        return TextBlock(say("Given"), [facts(pairs)], gives_way=GIVEN, kind="given")

    def _legend_entries(self, shown: Sequence[Graph]) -> list[tuple[Sample, str]]:
        entries: list[tuple[Sample, str]] = []
        if self._position:
            if self._position.axles:
                entries.append((arrow_sample(style.LOAD), say("Axles")))
            if self._position.loaded:
                entries.append((traffic_marks.band_sample, say("Uniform load")))
        elif self._governing.name:
            entries.append((arrow_sample(style.LOAD), say("Loads")))
        if self._shapes:
            name = say("Buckling mode") if self._governing.buckles else say("Displaced axis")
            entries.append((style.RESULT_CURVE, name))
        if any(shape.imperfection is not None for shape in self._shapes):
            entries.append((style.TRIAL, say("Imperfection")))
        if not shown:
            return entries
        if self._shows_stresses:
            entries.append((style.RESULT_CURVE, say("$σ_e$, extrados")))
            entries.append((style.RESULT_DASHED, say("$σ_i$, intrados")))
        if self._second_order:
            entries.append((style.FIRST_ORDER, say("First order")))
        if shown[-1].shown_limits:
            entries.append((style.LIMIT, say("Allowable stress")))
        return entries
