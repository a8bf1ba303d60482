"""The sheet of a two-hinged trussed arch: elastic weights, and the influence line of its thrust."""

from dataclasses import dataclass, replace

import numpy as np

from geometry.plane import RIGHT, UP, Array, vec
from graphic.truss.analysis import TrussAnalysis
from graphic.truss.two_hinged import TwoHinged
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.labels import spaced
from output.drawing.scales import SCALE_RULE, Ladder
from output.drawing.style import Ink
from output.page.blocks import Column, Sample, Task, TextBlock, legend, notes
from output.page.compose import Draft
from output.page.setting import Setting
from output.sheets.forces import page
from output.sheets.forces.board import Board
from output.sheets.forces.text import Row, results
from output.sheets.truss import text, words
from output.sheets.truss.elevation import Elevation, bar_pen
from output.text.figures import aligned, amount, number, short
from output.text.language import say, sentences

_GAP_MM = 30.0
"""Between the truss and its string polygon, for the supports and the arrows of the weights."""


def lay_out(setting: Setting, analysis: TrussAnalysis, name: str) -> list[Draft]:
    """The sheet of the thrust, with any further page that its tables need."""
    arch = analysis.arch
    assert arch
    sheet = _ArchSheet(Elevation(setting, analysis), arch)
    plan = sheet.elevation.figure(
        *sheet.lines(0.0), name=say("Arch and influence line of H"), below_mm=_GAP_MM
    )
    left, below, right, above = plan.margins
    plan = replace(plan, margins=(max(left, 22.0), below, max(right, 22.0), above))
    polygon = arch.polygon.polygon
    forces = replace(
        page.force_figure(setting, polygon.load_line, polygon.pole),
        name=say("Elastic weights"),
        ladder=Ladder("", steps=SCALE_RULE),
    )
    subject = say("Thrust by elastic weights")
    return page.lay_out(setting, name, subject, (plan, forces), sheet.draw, sheet.blocks())


@dataclass(frozen=True, eq=False)
class _ArchSheet:
    elevation: Elevation
    arch: TwoHinged

    def lines(self, gap: float) -> tuple[Array, Array]:
        """The corners of the string polygon, and its closing line, `gap` under the truss."""
        polygon, closing = self.arch.levels
        shift = self.arch.truss.points[:, 1].min() - gap - np.max(self.arch.levels)
        return vec(self.arch.x, polygon + shift), vec(self.arch.x, closing + shift)

    def draw(self, board: Board) -> None:
        arch, plan = self.arch, board.plan
        truss, polygon = arch.truss, arch.polygon.polygon
        corners, closing = self.lines(_GAP_MM * plan.per_mm)
        self.elevation.draw(plan, style.HAIRLINE)
        foot = plan.at(np.vstack([corners, closing]))[:, 1].min() - 2.0
        for node in plan.at(truss.points[arch.chord]):
            board.guide(node, vec(node[0], foot), style.PROJECTION)

        board.begin(1)
        for node, inwards in ((arch.left, RIGHT), (arch.right, -RIGHT)):
            at = plan.at(truss.points[node])
            symbols.arrow(plan, at - 14.0 * inwards, at - 1.5 * inwards, style.REACTION)
            plan.label(at - 11.0 * inwards + 0.5 * UP, "$H$ = 1", UP, Ink.LOAD)
        is_fine = self.elevation.is_crowded(plan)
        for bar, force in enumerate(arch.unit.forces):
            plan.path(self.elevation.bar(plan, bar), bar_pen(force, is_fine))

        board.begin(2)
        self._weights(board, plan.at(np.vstack([corners, closing]))[:, 1].max() + 3.0)

        board.begin(3)
        board.prompt(polygon, say("Pole"), corners[0])
        board.rays(polygon)
        board.pole(polygon, say("Pole"), RIGHT)
        line = board.forces.at(polygon.load_line)
        lowest, pole = line[line[:, 1].argmin()], board.forces.at(polygon.pole)
        distance = f"$p$ = {number(arch.polygon.distance)}"
        symbols.dimension(board.forces, lowest, pole, distance, -UP, 8.0 - min(lowest[1], pole[1]))
        ends = np.stack([corners[:-1], corners[1:]], axis=1)
        board.strings(polygon, ends, style.RESULT_CURVE)

        board.begin(4)
        low, high = plan.at(corners), plan.at(closing)
        plan.area(np.vstack([low, high[::-1]]), Ink.RESULT_TINT)
        plan.path(high[[0, -1]], style.CLOSING)
        for i in range(len(low)):
            plan.line(low[i], high[i], style.RESULT_FINE)
        values, _ = aligned(arch.ordinates, like=1.0)
        for i in spaced((high, 11.0)):
            if arch.ordinates[i]:
                middle = (low[i] + high[i]) / 2
                plan.label(middle, values[i], RIGHT, Ink.RESULT, style.SMALL_MM, optional=True)

    def _weights(self, board: Board, level: float) -> None:
        """Draw the weights as arrows above the `level` on the paper, and lay them end to end."""
        arch, plan, forces = self.arch, board.plan, board.forces
        polygon = arch.polygon.polygon
        tips = vec(plan.across(arch.x[1:-1]), level)
        line = forces.at(polygon.load_line)
        middles = (line[:-1] + line[1:]) / 2
        polygons.prompt_load_line(forces, polygon)
        polygons.draw_load_line(forces, polygon, board.name)
        named = spaced((tips, 7.0), first=1)
        for i, (tip, weight) in enumerate(zip(tips, arch.weights, strict=True)):
            symbol = f"$w_{{{i + 1}}}$"
            with plan.marking("load", polygon=board.name, index=i + 1):
                top = tip + 9.0 * UP
                tail, head = (top, tip) if weight > 0 else (tip, top)
                if weight:
                    symbols.arrow(plan, tail, head, style.LOAD)
                if i in named:
                    plan.label(tip + 7.0 * UP, symbol, RIGHT, Ink.LOAD)
            if i in named:
                with forces.marking("piece", polygon=board.name, index=i + 1):
                    forces.label(middles[i], symbol, -RIGHT, Ink.LOAD, style.BODY_MM, True)

    def _steps(self) -> list[str]:
        arch, n = self.arch, self.elevation.setting.notation
        closing = say(
            "The closing line joins the polygon’s points under the pins. By Maxwell’s theorem the "
            "intercepts are the influence line of $H$, with {length} for $η$ = 1.",
            length=f"{short(arch.unit_length)}\u00a0{n.length}",
        )
        if arch.end_rises.any():
            posts = say("It is offset there by the rise of the chord above the pins.")
            closing = sentences(closing, posts)
        thrust = say(
            "The loads $G$ on the chord give $H$ = Σ$G$·$η$ = {H}.",
            H=amount(arch.H - arch.of_other_loads, n.force),
        )
        if arch.of_other_loads:
            others = say(
                "Horizontal loads, and loads off this chord, add {H} by the work equation.",
                H=amount(arch.of_other_loads, n.force),
            )
            thrust = sentences(thrust, others)
        slide = say(
            "Times that $EA$, the pin slides by $δ$ = Σ$S_1$²·$s′$ = {slide}.",
            slide=amount(arch.slide, n.length),
        )
        return [
            sentences(words.released(arch), slide),
            say(
                "The elastic weight $w$ of a node is the change of slope of the chord there. It is "
                "Σ$S_w$·$S_1$·$s′$ over chords and web, where $S_w$ comes from opposed unit "
                "couples on the node’s two panels."
            ),
            say(
                "The string polygon of the weights is the deflection line under $H$ = 1. Its pole "
                "distance is $p$ = $δ$ / {length} = {p}.",
                length=f"{short(arch.unit_length)}\u00a0{n.length}",
                p=number(arch.polygon.distance),
            ),
            closing,
            thrust,
        ]

    def blocks(self) -> list[TextBlock]:
        """The tables, notes, legend and results of the sheet."""
        arch, analysis = self.arch, self.elevation.analysis
        truss, n = arch.truss, self.elevation.setting.notation
        nodes = [
            text.node_column(truss, arch.chord),
            Column.of("$w$", "", np.array([np.nan, *arch.weights, np.nan])),
            Column.of("$G$", n.force, arch.down),
        ]
        ordinates = [
            Column.of("$η$ " + say("drawn"), "", arch.ordinates),
            Column.of("$η$ " + say("calc."), "", analysis.influence),
        ]
        bars = [
            text.bar_column(truss),
            Column.of("$S_1$", "", arch.unit.forces),
            Column.of("$s′$", n.length, arch.reduced_lengths),
        ]
        task = say(
            "Draw the string polygon of the elastic weights from the given pole. An intercept of "
            "{length} stands for $η$ = 1. Find the thrust $H$ of the loads $G$.",
            length=f"{short(arch.unit_length)}\u00a0{n.length}",
        )
        if arch.end_rises.any():
            left, right = (
                amount(each, n.length) for each in arch.end_rises / arch.polygon.distance
            )
            offsets = say(
                "Under the pins, the closing line lies {left} and {right} above the polygon.",
                left=left,
                right=right,
            )
            task = sentences(task, offsets)
        peak = int(np.abs(analysis.influence).argmax())
        rows: list[Row] = [
            ("$H$", n.force, arch.H, -float(analysis.solution.reactions[arch.right, 0])),
            ("$η_{max}$", "", float(arch.ordinates[peak]), float(analysis.influence[peak])),
        ]
        remark = say(
            "$H$ acts at {node}, and is positive towards the span.",
            node=words.node_name(truss, arch.right),
        )
        if truss.areas is None:
            remark = sentences(remark, say("All areas are taken as equal."))
        samples: list[tuple[Sample, str]] = [
            *text.bar_samples(arch.unit.forces),
            (style.RESULT_CURVE, say("Strings")),
            (style.CLOSING, say("Closing line")),
            (Ink.RESULT_TINT, say("Influence line of $H$")),
        ]
        return [
            *text.whole_tables(say("Bars under $H$ = 1"), bars),
            *text.whole_tables(say("Influence line of $H$"), [*nodes, *ordinates]),
            notes(
                self._steps(),
                say("Method: the elastic weights of Mohr and Müller-Breslau."),
                task=Task(task, text.whole_tables(say("Elastic weights"), nodes), after=1),
                aim=say("The aim is to find the thrust $H$, which equilibrium alone cannot give."),
            ),
            legend(samples),
            results(rows, remark),
        ]
