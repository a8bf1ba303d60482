"""For the verdict sheet: the elastic arch under the load that decides, and its edge stresses."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geometry.plane import UP, Array, norm, vec
from geometry.ring import extrados, intrados
from graphic.analysis import is_member
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Quantity
from graphic.elastic.stress_check import EDGES, Fibres
from graphic.rounding import first_greatest, round_down
from graphic.stability.displaced import Displaced
from graphic.traffic.envelopes import Position
from graphic.verdict import Governing
from output.diagrams import elevation, graphs, load_arrows, member_curves, stacked, traffic_marks
from output.diagrams.graphs import Graph
from output.diagrams.stacked import Baseline, Stack
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.page import layout
from output.page.blocks import GIVEN, Sample, TextBlock, arrow_sample, facts, legend
from output.page.layout import Placed, Plan, Planner
from output.text.figures import amount, short
from output.text.language import say
from output.text.lettering import plain

_GREATEST_MM = 11.0
"""The greatest displacement is drawn no longer than this."""


@dataclass(frozen=True, eq=False)
class Deciding:
    """Without anything `governing`, it is the bare arch."""

    job: Job
    governing: Governing | None

    @cached_property
    def where(self) -> Governing:
        return self.governing or Governing("")

    @cached_property
    def position(self) -> Position | None:
        analysis, where = self.job.analysis, self.where
        if where.position or where.name not in analysis.traffic:
            return where.position
        return analysis.worst_position(where.name, where.part)

    @cached_property
    def case(self) -> Case:
        analysis, where = self.job.analysis, self.where
        if solved := where.displaced or where.buckles:
            return solved.case
        if self.position:
            return analysis.case_of(analysis.envelopes[where.name].loads(self.position))
        return analysis.cases.get(where.name) or analysis.case_of(())

    @cached_property
    def second(self) -> Displaced | None:
        """The second-order state, if it is in equilibrium."""
        return self.where.displaced if self.where.displaced and self.where.displaced.holds else None

    @property
    def member(self) -> int:
        return int(self.where.part == "girder")

    @property
    def shows_stresses(self) -> bool:
        """Where the arch gives way, or a bar decides, they would say nothing, and the normal force is shown."""
        where = self.where
        gives_way = where.buckles or where.displaced is not self.second
        return bool(self.governing and not gives_way and where.part in ("arch", "girder"))

    @cached_property
    def on_x(self) -> bool:
        return elevation.is_shallow(self.job.analysis.arch) or bool(self.member)

    @cached_property
    def graphs(self) -> list[Graph]:
        first, n = self.case.members[self.member], self.job.notation
        second, ring = self.second.members[self.member] if self.second else None, first.arch.ring

        def graph(title: str, signs: str, unit: str, *quantities: Quantity) -> Graph:
            curves = member_curves.curves(self.job, first, second, quantities, self.on_x)
            return Graph(
                f"{say('Girder')}: {title}" if self.member else title, signs, unit, curves, 0
            )

        if not self.shows_stresses:
            return [graph(say("Normal force $N$"), say("compression positive"), n.force, "N")]
        moments = graph(say("Moment $M$"), say("tension in the intrados positive"), n.moment, "M")
        stresses = graph(
            say("Edge stresses $σ$"), say("compression positive"), n.stress, *EDGES.values()
        )
        return [
            replace(moments, weight=0.6),
            replace(stresses, limits=self.job.stress_limits(ring)),
        ]

    @cached_property
    def figure(self) -> Figure:
        covers = elevation.covered(
            self.case.arch,
            *load_arrows.carried_outlines(self.case.arch.ring, self.case.loading.case),
        )
        return Figure(
            say("Elevation"),
            covers,
            self.job.lengths,
            (graphs.MARGIN_MM, 12.0, graphs.MARGIN_MM, 19.0),
        )

    def planners(self, scale: float) -> list[Planner]:
        """At the scale 1:`scale`: with all its graphs, with the last alone, and with none."""
        arch, figure = (
            self.job.analysis.arch,
            replace(self.figure, ladder=replace(self.job.lengths, fixed=scale)),
        )
        base = (
            Baseline.span(self.case.members[self.member].arch.axis)
            if self.on_x
            else Baseline.unrolled(arch.axis)
        )
        stations, is_shallow = stacked.stations(arch, self.on_x), elevation.is_shallow(arch)
        stack = Stack(
            self.job,
            figure,
            self._draw,
            self.graphs,
            stations,
            is_shallow,
            base,
            0.5,
            importance=0.6,
        )

        def alone(cells: Sequence[Box]) -> Iterator[Plan]:
            for score, placed in layout.fit_one(figure, cells):
                yield Plan(score, 1.0, str(placed[1]), partial(lambda at: [self._draw(at)], placed))

        return [stack.plans, replace(stack, graphs=self.graphs[-1:]).plans, alone]

    @cached_property
    def _shapes(self) -> list[tuple[Array, Array | None, Array]]:
        """For each member: points of its axis, any imperfection there, and the displacement or the buckling mode."""
        where = self.where
        found: list[tuple[Array, Array | None, Array]] = []
        for i, member in enumerate(self.case.members):
            s, points = member.whole.places.s, member.whole.places.point
            if where.displaced:
                found.append((points, *where.displaced.shapes(i, s)))
            elif where.buckles and (stage := where.buckles.weakest).modes:
                found.append((points, None, stage.skeleton.moved(stage.modes[0], i, s)))
            elif (
                where.part not in ("tie", "hangers")
                and (moved := member.solution.displacement(s)) is not None
            ):
                found.append((points, None, moved))
        return found if any(moved.any() for *_, moved in found) else []

    def _names(self, factor: float) -> tuple[str, str]:
        """Of the diagram, and of its heavy line."""
        where = self.where
        if where.buckles:
            return say("Buckling mode"), say("Buckling mode")
        if where.displaced and not self.second:
            return say("Last equilibrium, × {factor}", factor=short(factor)), say("Displaced axis")
        return say("Deflected shape, × {factor}", factor=short(factor)), say("Displaced axis")

    def _draw(self, placed: Placed) -> Canvas:
        most = max((float(norm(moved).max()) for *_, moved in self._shapes), default=0.0)
        factor = round_down(_GREATEST_MM * placed[1].per_mm / most) if most else 0.0
        canvas = self.figure.canvas(*placed, title=self._names(factor)[0] if most else None)
        canvas.role = "structure"
        elevation.draw_arch(canvas, self.case.arch)
        self._loads(canvas)
        for points, imperfect, moved in self._shapes:
            if imperfect is not None and imperfect.any():
                canvas.path(canvas.at(points + factor * imperfect), style.TRIAL)
            canvas.path(canvas.at(points + factor * moved), style.RESULT_CURVE)
        if self.where.part in ("tie", "hangers"):
            self._bar(canvas)
        elif self.shows_stresses:
            self._fibre(canvas)
        return canvas

    def _loads(self, canvas: Canvas) -> None:
        """A traffic stands on a road above the arch, and then the base case has no arrows."""
        traffic, arch, n = (
            self.job.analysis.traffic.get(self.where.name),
            self.case.arch,
            self.job.notation,
        )
        if not (traffic and self.position):
            for member in self.case.members:
                load_arrows.draw(canvas, member, n, numbered=False)
            return
        load_arrows.draw_carried(canvas, arch.ring, traffic.base)
        ends = self.job.analysis.envelopes[self.where.name].road.ends
        traffic_marks.draw_on_arch(
            canvas, arch, self.figure.covers, traffic, ends, self.position, n, above_mm=6.0
        )

    def _fibre(self, canvas: Canvas) -> None:
        first, n = self.case.members[self.member], self.job.notation
        ring, allowable = first.arch.ring, self.job.allowable_of(first.arch.ring)
        fibres = Fibres.of(self.second.members[self.member] if self.second else first)
        fibre = fibres.governing(allowable) if allowable else fibres.greatest
        s = np.array([fibre.at.s])
        faces = canvas.at(np.vstack([ring.beside(offset, s) for offset in (extrados, intrados)]))
        symbols.point(canvas, faces[int(fibre.edge == "intrados")], Ink.RESULT)
        inwards = -ring.axis.at(s).normal[0] + vec(
            np.sign(round(self.figure.covers.centre[0] - fibre.at.x, 6)), 0
        )
        canvas.label(
            faces[1],
            f"$σ$ = {amount(n.stress_factor * fibre.at.value, n.stress)}",
            inwards,
            Ink.RESULT,
        )

    def _bar(self, canvas: Canvas) -> None:
        """Those in compression are marked, and the one with the least pull is named; or else that with the most."""
        case, unit = self.case, self.job.notation.force
        assert is_member(case)
        frame = case.tied.frame
        feet = canvas.at(frame.tie.girder.axis.at(frame.nodes["girder"]).point)
        heads = canvas.at(frame.arch.axis.at(frame.nodes["arch"]).point)
        if self.where.part == "tie":
            pulls = -(self.second.members[1] if self.second else case.girder).whole.N
            bars, pulls = (
                feet[[0, -1]][None],
                np.array([pulls.min() if pulls.min() < 0 else pulls.max()]),
            )
        else:
            bars, pulls = (
                np.stack([feet, heads], axis=1)[1:-1],
                self.second.hangers if self.second else case.tied.hangers,
            )
        for bar in bars[pulls < 0]:
            canvas.path(bar, style.PUSHED)
        i = first_greatest(-pulls if pulls.min() < 0 else pulls, 1e-7)
        text = say("{size} of compression", size=amount(-pulls[i], unit))
        if pulls[i] >= 0:
            canvas.path(bars[i], style.RESULT_CURVE)
            text = say("{size} of tension", size=amount(pulls[i], unit))
        at = bars[i].mean(axis=0) if self.where.part == "tie" else bars[i, 0]
        canvas.label(at, text, -UP, Ink.WARNING if pulls[i] < 0 else Ink.RESULT)

    def blocks(self) -> list[TextBlock]:
        job, where, n = self.job, self.where, self.job.notation
        given = [(say("Loads"), job.given_loads.get(where.name) or plain(where.name))] * bool(
            where.name
        )
        entries: list[tuple[Sample, str]] = [(arrow_sample(style.LOAD), say("Loads"))] * bool(
            where.name
        )
        if self.position:
            entries = [(arrow_sample(style.LOAD), say("Axles"))] * bool(self.position.axles)
            entries += [(traffic_marks.band_sample, say("Uniform load"))] * bool(
                self.position.loaded
            )
            given += (
                [(say("Traffic"), job.given_traffic[where.name])]
                if where.name in job.given_traffic
                else []
            )
            given.append(
                (
                    say("Position"),
                    traffic_marks.in_words(self.position, self.case.arch.axis.span, n.length),
                )
            )
        entries += [(style.RESULT_CURVE, self._names(0.0)[1])] * bool(self._shapes)
        entries += [(style.TRIAL, say("Imperfection"))] * any(
            x is not None and x.any() for _, x, _ in self._shapes
        )
        if self.shows_stresses:
            entries += [
                (style.RESULT_CURVE, say("$σ_e$, extrados")),
                (style.RESULT_DASHED, say("$σ_i$, intrados")),
            ]
        entries += [(style.FIRST_ORDER, say("First order"))] * bool(self.second)
        entries += [(style.LIMIT, say("Allowable stress"))] * bool(self.graphs[-1].shown_limits)
        found = [
            TextBlock(say("Given"), [facts([*job.given, *given])], gives_way=GIVEN, kind="given")
        ]
        return [legend(entries), *found] if entries else found
