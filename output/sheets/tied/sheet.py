"""The tied-arch sheet of one load case: Haviár's substitute arch, and its moments shared by arch and girder."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, vec
from graphic.elastic.section_forces import at_sections
from graphic.rounding import denoised, first_greatest, round_down
from graphic.tied.analysis import MemberCase
from output.diagrams import elevation, graphs, load_arrows, polygons, stacked
from output.diagrams.comparison import compared
from output.diagrams.graphs import Graph, GraphCurve
from output.diagrams.stacked import Baseline, Stack
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import (
    Column,
    Part,
    Sample,
    TextBlock,
    arrow_sample,
    legend,
    notes,
    prose,
    tables,
)
from output.page.compose import Draft
from output.page.layout import Placed
from output.sheets.tied import lesson as tied_lesson
from output.text.figures import amount, number, numbered, percent, short
from output.text.language import say, sentences
from output.text.lettering import plain


def source() -> str:
    return say("Method: V. Haviár, IABSE Congress 3 (1948).")


def lay_out(job: Job, name: str, stem: str) -> list[Draft]:
    case = job.analysis.cases[name]
    assert isinstance(case, MemberCase)
    sheet = _TiedSheet(job, case)

    def make(projected: bool) -> tuple[list[TextBlock], Stack]:
        blocks = [
            job.given_block(name),
            *sheet.hangers(),
            sheet.notes(),
            sheet.legend(),
            sheet.results(),
        ]
        base, stations = Baseline.span(case.girder.arch.axis), stacked.stations(case.arch, True)
        second = (sheet.forces, sheet.draw_forces) if sheet.forces else None
        return blocks, Stack(
            job,
            sheet.figure,
            sheet.draw,
            sheet.graphs,
            stations,
            projected,
            None if projected and second else base,
            0.45,
            second,
        )

    return stacked.lay_out(
        job,
        f"tied-arch-{stem}",
        say("Tied arch, case {name}", name=plain(name)),
        make,
        projected=True,
    )


@dataclass(frozen=True, eq=False)
class _TiedSheet:
    job: Job
    case: MemberCase

    @cached_property
    def ends(self) -> Array:
        """Those of the strings of the substitute arch's thrust line."""
        if self.case.substitute_line is None:
            return np.zeros((0, 2, 2))
        (polygon, near), axis = self.case.substitute_line, self.case.arch.axis
        return polygons.string_ends(
            polygon, near, polygon.cut(0, axis.left, UP), polygon.cut(-1, axis.right, UP)
        )

    @property
    def _below_mm(self) -> float:
        """For the bearings, any lowered line, and the span's dimension."""
        return 21.0 if self.case.shared.method.epsilon.any() else 17.0

    @cached_property
    def figure(self) -> Figure:
        arch, ends = self.case.arch, self.ends.reshape(-1, 2)
        reach = elevation.covered(arch).grown(0.2 * arch.axis.span)
        covers = elevation.covered(
            arch,
            ends[reach.holds(ends)],
            *load_arrows.carried_outlines(arch.ring, self.case.loading.case),
        )
        return Figure(
            say("Elevation"),
            covers,
            self.job.lengths,
            (graphs.MARGIN_MM, self._below_mm, graphs.MARGIN_MM, 10.0),
        )

    @cached_property
    def forces(self) -> Figure | None:
        if self.case.substitute_line is None:
            return None
        polygon, _ = self.case.substitute_line
        covers = Box.around(polygon.load_line, polygon.pole)
        return Figure(
            say("Force polygon"),
            covers,
            self.job.forces,
            (8.0, 4.0, 6.0, 11.0),
            least_width_mm=66.0,
        )

    def draw(self, placed: Placed) -> Canvas:
        canvas, case, n = self.figure.canvas(*placed), self.case, self.job.notation
        frame, window = (
            case.tied.frame,
            Box.around(canvas.at(self.figure.covers.corners)).grown(3.0),
        )
        elevation.draw_arch(canvas, case.arch, numbered=True)
        elevation.draw_dimensions(canvas, case.arch, n, window.bottom - self._below_mm + 6.0)
        for member in case.members:
            load_arrows.draw(canvas, member, n, numbered=False, pieces=self._pieces(member))
        canvas.step = 4
        heads = case.shared.method.nodes.point[1:-1]
        for head, height, pull in zip(heads, frame.heights, case.tied.hangers, strict=True):
            canvas.path(
                canvas.at(np.array([head, head - height * UP])),
                style.PUSHED if pull < 0 else style.RULE,
            )
        canvas.step = 2
        self._lowered_line(canvas)
        if case.substitute_line:
            polygons.draw_strings(
                canvas, case.substitute_line[0], "thrust", self.ends, style.RESULT_CURVE, window
            )
            canvas.prompt(canvas.at(self.ends[0, 0]), say("On string 0"))
        return canvas

    def _pieces(self, member: MemberCase) -> list[int]:
        """The piece of the load line that holds each load. One piece may join those of a segment on arch and girder."""
        if self.case.substitute_line is None:
            return []
        axis, x, pieces = (
            self.case.arch.axis,
            member.lumps.points[:, :1],
            self.case.substitute_line[1][:, 0],
        )
        edges = np.maximum.accumulate(axis.at(self.case.joints).x)
        apart = np.abs(x - pieces)
        apart += axis.span * (
            (np.searchsorted(edges, x) != np.searchsorted(edges, pieces)) & (apart > axis.tolerance)
        )
        within = (x[:, 0] > axis.left[0] + axis.tolerance) & (
            x[:, 0] < axis.right[0] - axis.tolerance
        )
        return ((apart.argmin(axis=1) + 1) * within).tolist()

    def _lowered_line(self, canvas: Canvas) -> None:
        """ε is mostly too small to see, and with soft hangers too large for the sheet, so it has a scale of its own."""
        method, axis = self.case.shared.method, self.case.arch.axis
        if not method.epsilon.any():
            return
        factor = round_down(13.0 * canvas.per_mm / np.abs(method.epsilon).max())
        chord = method.nodes.point - np.outer(axis.above_chord(method.nodes.point), UP)
        line = canvas.at(chord - factor * np.outer(method.lowering(method.x), UP))
        canvas.path(line, style.RESULT_CHAIN)
        i, (unit, size) = len(line) // 2, self.job.notation.movement
        text = say(
            "line of $H$: $ε$ = {size}",
            size=amount(size * float(method.lowering(method.x)[i]), unit, 3),
        )
        if factor != 1:
            text = say("{text}, drawn × {factor}", text=text, factor=short(factor))
        anchors = line[np.clip([i - len(line) // 4, i + len(line) // 4, i], 0, len(line) - 1)]
        canvas.label(anchors, text, -UP, Ink.RESULT, style.BODY_MM)

    def draw_forces(self, placed: Placed) -> Canvas:
        assert self.forces and self.case.substitute_line
        canvas, (polygon, _) = self.forces.canvas(*placed), self.case.substitute_line
        pole, line, canvas.step = canvas.at(polygon.pole), canvas.at(polygon.load_line), 2
        polygons.draw_rays(
            canvas,
            polygon,
            "thrust",
            style.RAY if len(line) < 20 else style.CONSTRUCTION,
            pole_step=1,
        )
        canvas.step = 1
        polygons.prompt_load_line(canvas, polygon)
        polygons.draw_load_line(canvas, polygon)
        thrust = f"$H$ = {amount(self.case.shared.H, self.job.notation.force)}"
        symbols.dimension(canvas, pole, line[0], thrust, UP, max(pole[1], line[:, 1].max()) + 5.5)
        canvas.label(pole, say("Pole"), -UP - 0.3 * RIGHT)
        return canvas

    @cached_property
    def graphs(self) -> list[Graph]:
        case, n = self.case, self.job.notation
        axis, method = case.arch.axis, case.shared.method
        places = axis.at(
            np.union1d(
                case.whole.places.s, axis.under(case.girder.whole.places.x.clip(*axis.reach))
            )
        )
        drawn = denoised(np.array(case.shared.moments(places.s)), case.tied.magnitude * axis.length)
        found = []
        for member, title, values in zip(
            case.members, (say("Arch $M$"), say("Girder $M$")), drawn, strict=True
        ):
            if member.member == "arch" or method.frame.tie.is_stiff:
                marked = [(at.x, at.value) for at in member.extremes("M")]
                curves = [
                    GraphCurve(
                        "", vec(member.whole.places.x, member.whole.M), style.RESULT_CURVE, marked
                    ),
                    GraphCurve("", vec(places.x, values), style.BASE_CASE, ()),
                ]
                found.append(Graph(title, say("tension below positive"), n.moment, curves, 3))
        return found

    def hangers(self) -> list[TextBlock]:
        case, n = self.case, self.job.notation
        shared, true, method = case.shared, case.tied.hangers, case.shared.method
        if not len(true):
            return []
        share = method.share(method.nodes)[1:-1]
        like = float(np.abs([true, shared.hangers, shared.langer]).max()) or 1.0
        rigid = {say("rigid"): shared.rigid} if shared.local.any() else {}
        forces = {"$S_L$": shared.langer, **rigid, say("drawn"): shared.hangers, say("full"): true}
        columns = [
            Column((say("No."), ""), [str(i + 1) for i in range(len(true))]),
            Column(
                ("$k$", ""),
                [number(each / (1 - each), 3) if each < 1 - 1e-9 else "∞" for each in share],
            ),
            *(Column.lengths(head, n.force, values, like) for head, values in forces.items()),
        ]
        worst = percent(
            float(np.abs(shared.hangers - true).max()), float(np.abs(true).max())
        ).lstrip("+")
        remark = prose(
            say("Drawn and full differ by {share} % of the greatest, at most.", share=worst),
            Ink.GREY,
        )
        return tables(say("Hangers"), columns, after=[remark] * bool(true.any()))

    def _dividend(self) -> str:
        """That of the formula for H, from the products w·y that the first string polygon cuts off."""
        shared, n = self.case.shared, self.job.notation
        method = shared.method
        free = method.total(
            shared.beams, 0.0, np.zeros(2), self.case.arch.axis.at(method.weights.weights.s)
        )
        levered, divisor = (
            method.weights.polygons["V"].weights / method.chord_cosine,
            sum(method.sums),
        )
        loads = float(denoised(np.array(free @ levered), self.case.tied.magnitude * divisor))
        strained = not len(method.frame.side_ends) and not np.isclose(
            loads / divisor, shared.H, rtol=1e-5, atol=1e-9 * self.case.tied.magnitude
        )
        return sentences(
            say("Σ$M_0wy$ is {sum}.", sum=amount(loads, f"{n.force}/{n.length}")),
            say("Imposed strains add to it.") * strained,
        )

    def notes(self) -> TextBlock:
        method, tie = self.case.shared.method, self.case.tied.frame.tie
        bent, lowered, squeezed, pulled = method.sums
        line = say("The thrust line of all loads stands $M_0$/$H$ over the chord.")
        steps = [
            sentences(
                say(
                    "Both bend as one substitute arch of inertia $I_a$ + $I_g$/cos\u00a0$φ$. Its elastic weights "
                    "give {formula}.",
                    formula="$H$ = Σ$M_0wy$ / (Σ$wy$($y$ + $ε$) + Σ$s$ cos\u00a0$φ$/$A_a$ + $l$/$A_g$)",
                ),
                say(
                    "The divisor’s terms are {a}, {b} and {c}.",
                    a=number(bent + lowered),
                    b=number(squeezed),
                    c=amount(pulled, f"/{self.job.notation.length}"),
                ),
                self._dividend(),
                say("With side spans the moments over $A$ and $B$ are unknown too.")
                * bool(len(method.frame.side_ends)),
            ),
            sentences(
                line if self.case.substitute_line else say("This case has no thrust line to draw."),
                say("Stretching hangers lower the line of $H$ by $ε$.")
                * bool(method.epsilon.any()),
            ),
            sentences(
                say(
                    "With $k$ = $I_g$/($I_a$ cos\u00a0$φ$), the girder takes $k$/($k$ + 1) of $M_0$ − $Hy$."
                ),
                say("Bending between the hangers is left out.") * bool(tie.hangers),
            ),
        ]
        if tie.hangers:
            share = say(
                "A hanger takes $k$/($k$ + 1) of the Langer beam’s $S_L$, and 1/($k$ + 1) of its load."
            )
            springs = say("Stretching passes some of that to its neighbours.")
            steps.append(sentences(share, springs * bool(self.case.shared.local.any())))
        few = say("It is meant for ten hangers or more.") * (tie.is_stiff and len(tie.hangers) < 8)
        told = tied_lesson.explained(self.job, self.case, steps)
        return notes(
            told,
            sentences(source(), few),
            task=tied_lesson.task(self.job, self.case),
            aim=tied_lesson.aim(),
        )

    def legend(self) -> TextBlock:
        entries: list[tuple[Sample, str]] = [(arrow_sample(style.LOAD), say("Loads"))]
        entries += [
            (style.RESULT_CURVE, say("Thrust line; full $M$") if self.forces else say("Full $M$")),
            (style.BASE_CASE, say("Haviár’s $M$")),
        ]
        return legend(
            entries
            + [(style.PUSHED, say("Hanger in compression"))]
            * bool((self.case.tied.hangers < 0).any())
        )

    def results(self) -> TextBlock:
        case, n = self.case, self.job.notation
        frame, size = case.tied.frame, case.tied.magnitude
        rows = [
            (say("Tie"), n.force, float(denoised(np.array(case.shared.tie), size)), case.tied.tie)
        ]
        rows += [
            (f"$V_{side}$", n.force, a.V, b.V)
            for side, a, b in zip("AB", case.drawn, case.reactions, strict=True)
        ]
        nodes = slice(1, -1) if frame.tie.hangers else slice(0)
        drawn = denoised(
            np.array(case.shared.moments(frame.nodes["arch"][nodes])), size * case.arch.axis.length
        )
        for member, values in zip(case.members, drawn, strict=True):
            true = at_sections(member.solution, frame.nodes[member.member][nodes]).M
            if true.any():
                i = first_greatest(np.abs(true), 1e-6)
                name = (
                    say("Arch $M$ at {hanger}", hanger=i + 1)
                    if member.member == "arch"
                    else say("Girder $M$ at {hanger}", hanger=i + 1)
                )
                rows.append((name, n.moment, float(values[i]), float(true[i])))
        parts: list[Part] = [compared(rows)]
        count = (
            len(frame.tie.hangers)
            + 3
            + len(frame.side_ends)
            - sum(len(frame.hinges(each.member)) for each in case.members)
        )
        full = say("Converged is the full solution, with {count} redundants.", count=count)
        if count == 1:
            full = say("Converged is the full solution, with 1 redundant.")
        parts.append(prose(full, Ink.GREY))
        others = [f"$H_A$ = {amount(case.reactions[0].H, n.force)}"] * bool(case.reactions[0].H)
        for end, lift in zip(frame.side_ends, case.tied.side_supports, strict=True):
            force = amount(lift, n.force)
            others.append(
                say("$V$ = {force} at the far right", force=force)
                if end
                else say("$V$ = {force} at the far left", force=force)
            )
        parts += [prose(say("Further reactions: {values}.", values="; ".join(others)))] * bool(
            others
        )
        if (pushed := case.tied.hangers < 0).any():
            parts.append(
                prose(
                    say("In compression: {hangers}.", hangers=numbered("hanger", pushed, 1)),
                    Ink.WARNING,
                )
            )
        return TextBlock(say("Results"), parts)
