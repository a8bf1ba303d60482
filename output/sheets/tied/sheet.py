"""The tied-arch sheet of one load case: Haviár's substitute arch, and the members' moments."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, vec
from graphic.rounding import denoised, round_down
from graphic.tied.analysis import MemberCase
from output.diagrams import elevation, graphs, load_arrows, polygons, stacked
from output.diagrams.graphs import Graph, GraphCurve
from output.diagrams.stacked import Baseline, Stack
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import TextBlock
from output.page.compose import Draft
from output.page.layout import Placed
from output.sheets.tied import text as tied_text
from output.sheets.tied.text import HANGER_STEP, LINE_STEP, MOMENT_STEP, THRUST_STEP
from output.text.figures import amount, short
from output.text.language import say
from output.text.lettering import plain


def lay_out(job: Job, name: str, stem: str) -> list[Draft]:
    """Lay out the sheet of the load case `name`. The sheet's own name ends in `stem`."""
    case = job.analysis.cases[name]
    assert isinstance(case, MemberCase)
    sheet = _TiedSheet(job, case)

    def make(projected: bool) -> tuple[list[TextBlock], Stack]:
        blocks = [job.given_block(name), *tied_text.blocks(job, case)]
        second = (sheet.force_polygon, sheet.draw_force_polygon) if sheet.force_polygon else None
        stack = Stack(
            job,
            sheet.figure,
            sheet.draw,
            sheet.graphs,
            stacked.stations(case.arch, True),
            projected,
            base=Baseline.span(case.girder.arch.axis),
            height_weight=0.45,
            second=second,
        )
        return blocks, stack

    subject = say("Tied arch, case {name}", name=plain(name))
    return stacked.lay_out(job, f"tied-arch-{stem}", subject, make, projected=True)


@dataclass(frozen=True, eq=False)
class _TiedSheet:
    job: Job
    case: MemberCase

    @cached_property
    def _string_ends(self) -> Array:
        """Both ends of each string of the substitute arch's thrust line."""
        if self.case.substitute_line is None:
            return np.zeros((0, 2, 2))
        polygon, load_points = self.case.substitute_line
        axis = self.case.arch.axis
        start, end = polygon.cut(0, axis.left, UP), polygon.cut(-1, axis.right, UP)
        return polygons.string_ends(polygon, load_points, start, end)

    @property
    def _below_mm(self) -> float:
        """The room under the arch for the bearings, any lowered line, and the span's dimension."""
        return 21.0 if self.case.haviar_solution.method.epsilon.any() else 17.0

    @cached_property
    def figure(self) -> Figure:
        arch = self.case.arch
        ends = self._string_ends.reshape(-1, 2)
        reach = elevation.covered(arch).grown(0.2 * arch.axis.span)
        carried = load_arrows.carried_outlines(arch.ring, self.case.loading.case)
        covers = elevation.covered(arch, ends[reach.holds(ends)], *carried)
        # The loads' arrows need no room of their own under a thrust line that rises far above them.
        headroom = covers.top - elevation.covered(arch, *carried).top
        above = 4.0 if headroom > 0.04 * covers.width else 10.0
        margins = (graphs.MARGIN_MM, self._below_mm, graphs.MARGIN_MM, above)
        return elevation.figure(
            say("Elevation"), covers, self.job.lengths, margins, self.job.options.backdrop
        )

    @cached_property
    def force_polygon(self) -> Figure | None:
        if self.case.substitute_line is None:
            return None
        polygon, _ = self.case.substitute_line
        covers = Box.around(polygon.load_line, polygon.pole)
        margins = (8.0, 4.0, 6.0, 11.0)
        return Figure(
            say("Force polygon"), covers, self.job.forces, margins, min_width_mm=66.0, role="forces"
        )

    def draw(self, placed: Placed) -> Canvas:
        case, notation = self.case, self.job.notation
        canvas = self.figure.canvas(*placed)
        window = Box.around(canvas.at(self.figure.covers.corners)).grown(3.0)
        elevation.draw_arch(canvas, case.arch, numbered=True)
        elevation.draw_dimensions(canvas, case.arch, notation, window.bottom - self._below_mm + 6.0)
        for member in case.members:
            load_arrows.draw(canvas, member, notation, numbered=False, pieces=self._pieces(member))
        canvas.step = HANGER_STEP
        self._draw_hangers(canvas)
        canvas.step = LINE_STEP
        self._draw_lowered_line(canvas)
        if case.substitute_line:
            polygon, _ = case.substitute_line
            ends = self._string_ends
            polygons.draw_strings(canvas, polygon, "thrust", ends, style.RESULT_CURVE, window)
            canvas.prompt(canvas.at(ends[0, 0]), say("On string 0"))
        return canvas

    def _pieces(self, member: MemberCase) -> list[int]:
        """For each load on the member, the number of the piece of the load line that holds it.

        One piece may join a segment's loads on arch and girder. A load outside the span gets 0.
        """
        if self.case.substitute_line is None:
            return []
        axis = self.case.arch.axis
        _, load_points = self.case.substitute_line
        load_x, piece_x = member.lumps.points[:, 0], load_points[:, 0]
        distances = np.abs(load_x[:, None] - piece_x)
        # A piece in the load's own segment is preferred to a nearer one in the next.
        edges = np.maximum.accumulate(axis.at(self.case.joints).x)
        other_segment = np.searchsorted(edges, load_x)[:, None] != np.searchsorted(edges, piece_x)
        distances[other_segment & (distances > axis.tolerance)] += axis.span
        left, right = axis.left[0] + axis.tolerance, axis.right[0] - axis.tolerance
        in_span = (load_x > left) & (load_x < right)
        return np.where(in_span, distances.argmin(axis=1) + 1, 0).tolist()

    def _draw_hangers(self, canvas: Canvas) -> None:
        tied = self.case.tied
        heads = self.case.haviar_solution.method.nodes.point[1:-1]
        for head, height, tension in zip(heads, tied.frame.heights, tied.hangers, strict=True):
            pen = style.PUSHED if tension < 0 else style.RULE
            canvas.path(canvas.at(np.array([head, head - height * UP])), pen)

    def _draw_lowered_line(self, canvas: Canvas) -> None:
        """Draw the line of action of H, which stretching hangers lower by ε.

        ε has a scale of its own: it is mostly too small to see, and with soft hangers too large.
        """
        method, axis = self.case.haviar_solution.method, self.case.arch.axis
        if not method.epsilon.any():
            return
        factor = round_down(13.0 * canvas.per_mm / np.abs(method.epsilon).max())
        lowering = method.lowering(method.x)
        chord = method.nodes.point - np.outer(axis.above_chord(method.nodes.point), UP)
        line = canvas.at(chord - factor * np.outer(lowering, UP))
        canvas.path(line, style.RESULT_CHAIN)

        middle, quarter = len(line) // 2, len(line) // 4
        unit, to_unit = self.job.notation.movement
        at_midspan = amount(to_unit * float(lowering[middle]), unit, 3)
        text = say("line of $H$: $ε$ = {size}", size=at_midspan)
        if factor != 1:
            text = say("{text}, drawn × {factor}", text=text, factor=short(factor))
        anchors = line[np.clip([middle - quarter, middle + quarter, middle], 0, len(line) - 1)]
        canvas.label(anchors, text, -UP, Ink.RESULT, style.BODY_MM)

    def draw_force_polygon(self, placed: Placed) -> Canvas:
        assert self.force_polygon and self.case.substitute_line
        polygon, _ = self.case.substitute_line
        canvas = self.force_polygon.canvas(*placed)
        pole, load_line = canvas.at(polygon.pole), canvas.at(polygon.load_line)
        canvas.step = LINE_STEP
        pen = style.RAY if len(load_line) < 20 else style.CONSTRUCTION
        polygons.draw_rays(canvas, polygon, "thrust", pen, pole_step=THRUST_STEP)
        canvas.step = THRUST_STEP
        polygons.prompt_load_line(canvas, polygon)
        polygons.draw_load_line(canvas, polygon)
        thrust = f"$H$ = {amount(self.case.haviar_solution.H, self.job.notation.force)}"
        top = max(pole[1], load_line[:, 1].max())
        symbols.dimension(canvas, pole, load_line[0], thrust, UP, top + 5.5)
        canvas.label(pole, say("Pole"), -UP - 0.3 * RIGHT)
        return canvas

    @cached_property
    def graphs(self) -> list[Graph]:
        """The moments in the arch, and in the girder unless that is a plain tie."""
        case, axis = self.case, self.case.arch.axis
        over_girder = axis.under(case.girder.whole.places.x.clip(*axis.reach))
        places = axis.at(np.union1d(case.whole.places.s, over_girder))
        moments = np.array(case.haviar_solution.moments(places.s))
        in_arch, in_girder = denoised(moments, case.tied.magnitude * axis.length)
        found = [self._moment_graph(say("Arch $M$"), case, vec(places.x, in_arch))]
        if case.tied.frame.tie.is_stiff:
            drawn = vec(places.x, in_girder)
            found.append(self._moment_graph(say("Girder $M$"), case.girder, drawn))
        return found

    def _moment_graph(self, title: str, member: MemberCase, drawn: Array) -> Graph:
        """The full solution's moments, and the points (x, M) that are `drawn` after Haviár."""
        full = vec(member.whole.places.x, member.whole.M)
        marked = [(extreme.x, extreme.value) for extreme in member.extremes("M")]
        curves = [
            GraphCurve("", full, style.RESULT_CURVE, marked),
            GraphCurve("", drawn, style.BASE_CASE, ()),
        ]
        signs = say("tension below positive")
        return Graph(title, signs, self.job.notation.moment, curves, MOMENT_STEP)
