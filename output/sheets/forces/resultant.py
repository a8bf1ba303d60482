"""The resultant of forces in a plane: its size from the force polygon, and its place from the funicular polygon."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, Mask, across_from, dot, norm, unit
from graphic.plane.first_lessons import Resultant
from graphic.plane.forces import nearest_point
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.page.compose import Draft
from output.page.setting import Setting
from output.sheets.forces import page, resultant_text
from output.sheets.forces.board import ARROW_MM, Board
from output.text.figures import amount
from output.text.language import say

_BEYOND_MM = 6.0
"""How far the lines of action run past the figure."""
_RESULT_MM, _PAIR_MM = 21.0, 16.0
"""The arrow of a resultant, and each of the two of a couple."""


def lay_out(setting: Setting, found: Resultant) -> list[Draft]:
    sheet = _ResultantSheet(found)
    plan = Figure(say("Plan of the forces"), sheet.covers, setting.lengths, sheet.margins)
    forces = page.force_figure(setting, found.polygon.load_line, found.polygon.pole)
    blocks = resultant_text.blocks(found, setting.notation, produced=bool(sheet.shrunk.any()))
    return page.lay_out(
        setting, "resultant", say("Resultant of forces"), (plan, forces), sheet.draw, blocks
    )


@dataclass(frozen=True, eq=False)
class _ResultantSheet:
    found: Resultant

    @cached_property
    def _corners(self) -> Array:
        """Both ends of each string. The end strings stop where they meet, or else at their one corner."""
        found = self.found
        ends = polygons.string_ends(found.polygon, found.applied.points, found.start, found.start)
        ends[0, 0], ends[-1, 1] = (
            (ends[0, 1], ends[-1, 0]) if found.point is None else (found.point, found.point)
        )
        return ends

    @cached_property
    def _size(self) -> float:
        return max(
            self.found.applied.size,
            float(Box.around(self.found.applied.points, *self._corners).size.max()),
        )

    @cached_property
    def shrunk(self) -> Mask:
        """The strings whose two corners are one point, as between two forces on one line."""
        shrunk = norm(self._corners[:, 1] - self._corners[:, 0]) < 1e-6 * self._size
        shrunk[[0, -1]] &= self.found.point is not None
        return shrunk

    @cached_property
    def ends(self) -> Array:
        """A string without a second corner is produced, so that its direction shows."""
        ends, reach = self._corners.copy(), 0.4 * self._size * unit(self.found.polygon.rays)
        ends[self.shrunk, 1] += reach[self.shrunk]
        if self.found.point is None:
            outwards = reach[0] if dot(reach[0], ends[0, 1] - ends[-1, 0]) >= 0 else -reach[0]
            ends[0, 0], ends[-1, 1] = ends[0, 1] + outwards, ends[-1, 0] - outwards
        elif self.shrunk[0]:
            ends[0] = self._corners[0] - np.outer([1, 0], reach[0])
        return ends

    @cached_property
    def _arm(self) -> Array:
        """Of the couple that is left: from the first string square to the last."""
        start = self.ends[0].mean(axis=0)
        return np.array([start, nearest_point(self.found.polygon.strings[-1], start)])

    @cached_property
    def covers(self) -> Box:
        arm = [self._arm] if self.found.point is None else []
        return Box.around(self.found.applied.points, *self.ends, *arm).grown(0.02 * self._size)

    @property
    def margins(self) -> tuple[float, float, float, float]:
        """Room for each arrow and its name, on the side to which it reaches."""
        found = self.found
        arrows = [-ARROW_MM * found.applied.ways, -_RESULT_MM * unit(found.vector)]
        if found.point is None:
            arrows.append(np.outer([-_PAIR_MM, _PAIR_MM], unit(found.polygon.rays[0])))
        box = Box.around(np.zeros(2), *arrows).grown(_BEYOND_MM + 2.0)
        return -box.left, -box.bottom, box.right, box.top + 3.0

    def draw(self, board: Board) -> None:
        found, polygon = self.found, self.found.polygon
        self._givens(board)
        board.begin(1)
        board.load_line(polygon)
        if found.point is not None:
            self._sum(board)
        board.begin(2)
        board.rays(polygon)
        board.pole(polygon, say("Pole"), unit(polygon.pole - polygon.load_line.mean(axis=0)))
        board.begin(3)
        self._strings(board)
        board.begin(4)
        if found.point is not None:
            self._resultant(board, found.point)
        elif found.couple:
            self._couple(board)
        else:
            board.plan.path(board.plan.at(self._corners[[0, -1], 0]), style.RESULT_CURVE)

    def _across(self, board: Board, at: Array, way: Array) -> Array:
        """The line through a point on the paper, from one edge of the figure to the other."""
        line = Box.around(board.plan.at(self.covers.corners)).grown(_BEYOND_MM).across(at, way)
        assert line is not None
        return line

    def _givens(self, board: Board) -> None:
        """The lines of action cross the whole figure, so that their ends tell nothing of the polygon."""
        applied = self.found.applied
        points = board.plan.at(applied.points)
        board.loads(applied, points)
        for point, way in zip(points, applied.ways, strict=True):
            if way.any():
                behind, ahead = np.sort(dot(self._across(board, point, way) - point, way))
                board.guide(
                    point + way * (behind if behind < -ARROW_MM else 0.0), point + way * ahead
                )
        board.prompt(self.found.polygon, say("Pole"), self.found.start)

    def _sum(self, board: Board) -> None:
        line = board.forces.at(self.found.polygon.load_line)
        start, end = line[[0, -1]]
        symbols.arrow(board.forces, start, end, style.RESULT)
        text = f"$R$ = {amount(float(norm(self.found.vector)), board.notation.force)}"
        away = across_from(end - start, (start + end) / 2 - line.mean(axis=0))
        board.forces.label(start + np.outer([0.5, 0.35, 0.65], end - start), text, away, Ink.RESULT)

    def _strings(self, board: Board) -> None:
        polygon, outwards = self.found.polygon, self.ends.mean(axis=1) - self.ends.mean(axis=(0, 1))
        away = np.array(
            [across_from(ray, side) for ray, side in zip(polygon.rays, outwards, strict=True)]
        )
        board.strings(polygon, self.ends, style.STRING, away)
        for i in np.flatnonzero(self.found.applied.couples):
            board.guide(*board.plan.at(np.array([self._corners[i, 1], self._corners[i + 1, 0]])))

    def _resultant(self, board: Board, point: Array) -> None:
        plan, at, way = board.plan, board.plan.at(point), unit(self.found.vector)
        beside = across_from(way, UP + 0.1)
        plan.path(self._across(board, at, way), style.RESULT_FINE)
        symbols.arrow(plan, at - _RESULT_MM * way, at - 0.8 * way, style.RESULT)
        symbols.point(plan, at, Ink.RESULT)
        plan.label(at - 15.0 * way, "$R$", beside, Ink.RESULT, style.HEADING_MM)
        plan.label(at, "$K$", way + beside, Ink.RESULT)

    def _couple(self, board: Board) -> None:
        plan, way = board.plan, unit(self.found.polygon.rays[0])
        start, foot = plan.at(self._arm)
        plan.line(plan.at(self.ends[-1, 0]), foot, style.PRODUCED)
        text = f"$a$ = {amount(float(norm(self._arm[1] - self._arm[0])), board.notation.length)}"
        symbols.measure(plan, start, foot, text, way, style.RESULT_FINE)
        for tail, along in ((start, -way), (foot, way)):
            symbols.arrow(plan, tail, tail + _PAIR_MM * along, style.RESULT)
            plan.label(tail + _PAIR_MM * along, "$S$", along, Ink.RESULT)
