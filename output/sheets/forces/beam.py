"""A beam on two supports: reactions from the closing line, and moments from the intercepts."""

from dataclasses import dataclass, replace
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
from output.sheets.forces import beam_text, loaded_beam, page
from output.sheets.forces.board import Board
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
        loaded_beam.draw(board, self.beam, level, foot)
        board.begin(1)
        board.load_line(self.beam.polygon)
        board.begin(2)
        self._polygon(board)
        board.begin(3)
        self._reactions(board)
        board.begin(4)
        self._moments(board)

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
        # An overhang has no moment, and no polygon, beyond its last load.
        loaded = replace(beam, ends=()).stations
        x = np.union1d(loaded, beam.applied.points[:, 0])
        # A couple makes the moment jump, so each place has an intercept before it and one after it.
        both_sides = np.stack([beam.intercepts(x, after) for after in (False, True)], axis=1)
        intercepts = plan.at(both_sides.reshape(-1, 2, 2))
        plan.area(np.vstack([intercepts[:, 0], intercepts[::-1, 1]]), Ink.RESULT_TINT)
        hatching_x = np.linspace(x[0], x[-1], 49)[1:-1]
        for ends in plan.at(beam.intercepts(hatching_x)):
            plan.path(ends, style.PROJECTION)
        if beam.applied.widths.any():
            x = np.union1d(loaded, np.linspace(x[0], x[-1], 161))
            sides = [
                beam.intercepts(x, after)[:, 1]
                - np.outer(beam.applied.beam_moments(x, beam.supports, after) / beam.H, UP)
                for after in (False, True)
            ]
            plan.path(plan.at(np.stack(sides, axis=1).reshape(-1, 2)), style.RESULT_FINE)
        for extreme in beam.drawn_extremes:
            if extreme.M:
                low, high = plan.at(beam.intercepts(np.array([extreme.x]), extreme.after)[0])
                text = f"$η$ = {amount(abs(extreme.M) / beam.H, board.notation.length)}"
                symbols.measure(plan, low, high, text, RIGHT, style.RESULT_FINE)
