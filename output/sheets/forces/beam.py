"""A beam on two supports: reactions from the closing line, and moments from the intercepts."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, vec
from graphic.plane.beam import Beam
from output.drawing import style, symbols
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.page.compose import Draft
from output.page.setting import Setting
from output.sheets.forces import beam_text, page
from output.sheets.forces.board import ARROW_MM, Board
from output.text.figures import amount
from output.text.language import say

_LEVEL_MM = 28.0
"""The height of the beam above its funicular polygon."""


def lay_out(setting: Setting, beam: Beam) -> list[Draft]:
    """The sheet of the beam, with any further page that its text needs."""
    sheet = _BeamSheet(beam)
    margins = (16.0, 9.0, 16.0, _LEVEL_MM + 30.0)
    plan = Figure(
        say("Beam and funicular polygon"), sheet.covers, setting.lengths, margins, role="structure"
    )
    polygon = beam.polygon
    forces = page.force_figure(setting, polygon.load_line, polygon.pole, beam.divide, left=44.0)
    blocks = beam_text.blocks(beam, setting.notation)
    subject = say("Beam by the closing line")
    return page.lay_out(setting, "beam", subject, (plan, forces), sheet.draw, blocks)


@dataclass(frozen=True, eq=False)
class _BeamSheet:
    beam: Beam

    @cached_property
    def ends(self) -> Array:
        """Both ends of each string. They lie on verticals, so a couple makes a vertical step."""
        beam = self.beam
        x = np.array([beam.supports[0], *beam.applied.points[:, 0], beam.supports[1]])
        starts = beam.polygon.cut(slice(None), vec(x[:-1], 0.0), UP)
        stops = beam.polygon.cut(slice(None), vec(x[1:], 0.0), UP)
        return np.stack([starts, stops], axis=1)

    @cached_property
    def covers(self) -> Box:
        return Box.around(*self.ends, vec(self.beam.stations, self.beam.closing[0, 1]))

    def draw(self, board: Board) -> None:
        box = Box.around(board.plan.at(self.covers.corners))
        level = box.top + _LEVEL_MM
        # All verticals end at one level, so that a worksheet does not give away the corners.
        foot = box.bottom - 5.0
        self._loaded_beam(board, level, foot)
        self._supports(board, level, foot)
        board.begin(1)
        board.load_line(self.beam.polygon)
        board.begin(2)
        self._polygon(board)
        board.begin(3)
        self._reactions(board)
        board.begin(4)
        self._moments(board)

    def _loaded_beam(self, board: Board, level: float, foot: float) -> None:
        plan = board.plan
        applied = self.beam.applied
        left, right = plan.across(self.beam.stations[[0, -1]])
        body = Box(left, level - 1.0, right, level + 1.0)
        plan.area(body.corners, Ink.STONE, "Structure", style.OUTLINE)
        x = plan.across(applied.points[:, 0])
        for at, half_width in zip(x, applied.widths / plan.per_mm / 2, strict=True):
            board.guide(vec(at, level - 1.0), vec(at, foot))
            if half_width:
                strip = Box(at - half_width, level + 1.2, at + half_width, level + 5.0)
                plan.area(strip.corners, Ink.LOAD_BAND, pen=style.LOAD_FINE)
        # Every arrow stands above the beam, so an upward one has its tail there and not its tip.
        up = applied.ways[:, 1]
        tip_levels = level + 1.2 * np.abs(up) + np.where(up > 0, ARROW_MM, 0.0)
        board.loads(applied, vec(x, tip_levels))

    def _supports(self, board: Board, level: float, foot: float) -> None:
        plan = board.plan
        left, right = self.beam.supports
        hinges = vec(plan.across(np.array([left, right])), level - 2.1)
        for name, at, outwards in zip("AB", hinges, (-RIGHT, RIGHT), strict=True):
            symbols.bearing_block(plan, at, UP, rolls=name == "B")
            board.guide(at - 9.0 * UP, vec(at[0], foot), style.PROJECTION)
            anchor = at + 4.5 * outwards - 3.0 * UP
            plan.label(anchor, f"${name}$", outwards, size_mm=style.HEADING_MM)
        span = f"$l$ = {amount(right - left, board.notation.length)}"
        symbols.measure(plan, hinges[0] - 14.0 * UP, hinges[1] - 14.0 * UP, span, UP)

    def _polygon(self, board: Board) -> None:
        beam = self.beam
        polygon = beam.polygon
        board.prompt(polygon, say("Pole"), beam.closing[0])
        board.rays(polygon)
        board.pole(polygon, say("Pole"), RIGHT)
        board.pole_distance(polygon, beam.divide)
        board.strings(polygon, self.ends, style.STRING)
        for i in np.flatnonzero(beam.applied.couples):
            jump = np.array([self.ends[i, 1], self.ends[i + 1, 0]])
            board.plan.path(board.plan.at(jump), style.STRING)

    def _reactions(self, board: Board) -> None:
        beam = self.beam
        forces = board.forces
        lines = board.closing_line(beam, style.RESULT_CURVE, Ink.RESULT)
        for canvas, (start, end) in zip((board.plan, forces), lines, strict=True):
            canvas.label(start + np.outer([0.3, 0.7, 0.5], end - start), "$s$", UP, Ink.RESULT)
        divide = forces.at(beam.divide)
        ends = forces.at(beam.polygon.load_line[[0, -1]])
        # Reactions of opposite sign overlap on the load line, so their dimensions are staggered.
        offsets = (12.0, 15.0 if beam.reactions.prod() < 0 else 12.0)
        for name, end, value, offset in zip("AB", ends, beam.reactions, offsets, strict=True):
            text = f"$V_{name}$ = {amount(value, board.notation.force)}"
            symbols.dimension(forces, divide, end, text, -RIGHT, offset - divide[0])

    def _moments(self, board: Board) -> None:
        beam = self.beam
        plan = board.plan
        x = np.union1d(beam.stations, beam.applied.points[:, 0])
        # A couple makes the moment jump, so each place has an intercept before it and one after it.
        both_sides = np.stack([beam.intercepts(x, after) for after in (False, True)], axis=1)
        intercepts = plan.at(both_sides.reshape(-1, 2, 2))
        plan.area(np.vstack([intercepts[:, 0], intercepts[::-1, 1]]), Ink.RESULT_TINT)
        hatching_x = np.linspace(x[0], x[-1], 49)[1:-1]
        for ends in plan.at(beam.intercepts(hatching_x)):
            plan.path(ends, style.PROJECTION)
        for extreme in beam.drawn_extremes:
            if extreme.M:
                low, high = plan.at(beam.intercepts(np.array([extreme.x]), extreme.after)[0])
                text = f"$η$ = {amount(abs(extreme.M) / beam.H, board.notation.length)}"
                symbols.measure(plan, low, high, text, RIGHT, style.RESULT_FINE)
