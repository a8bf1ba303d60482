"""The resultant of forces in a plane.

The force polygon gives its magnitude and direction, and the funicular polygon its line of action.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, Mask, across_from, dot, norm, unit
from graphic.plane.forces import nearest_point
from graphic.plane.resultant import Resultant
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
_RESULT_MM = 21.0
"""The length of the resultant's arrow."""
_PAIR_MM = 16.0
"""The length of each of the two arrows of a resultant couple."""


def lay_out(setting: Setting, resultant: Resultant) -> list[Draft]:
    """The sheet of the resultant, with any further page that its text needs."""
    sheet = _ResultantSheet(resultant)
    plan = Figure(
        say("Plan of the forces"), sheet.covers, setting.lengths, sheet.margins, role="structure"
    )
    forces = page.force_figure(setting, resultant.polygon.load_line, resultant.polygon.pole)
    extended = bool(sheet.zero_length.any())
    blocks = resultant_text.blocks(resultant, setting.notation, extended)
    subject = say("Resultant of forces")
    return page.lay_out(setting, "resultant", subject, (plan, forces), sheet.draw, blocks)


@dataclass(frozen=True, eq=False)
class _ResultantSheet:
    resultant: Resultant

    @cached_property
    def _corners(self) -> Array:
        """Both ends of each string.

        The first and the last string stop where they meet. If they are parallel, each has only its
        one corner.
        """
        resultant = self.resultant
        start = resultant.start
        ends = polygons.string_ends(resultant.polygon, resultant.applied.points, start, start)
        if resultant.point is None:
            ends[0, 0] = ends[0, 1]
            ends[-1, 1] = ends[-1, 0]
        else:
            ends[0, 0] = ends[-1, 1] = resultant.point
        return ends

    @cached_property
    def _size(self) -> float:
        """The longer side of the figure, in model units."""
        applied = self.resultant.applied
        box = Box.around(applied.points, *self._corners)
        return max(applied.size, float(box.size.max()))

    @cached_property
    def zero_length(self) -> Mask:
        """The strings whose two corners coincide, as between two forces on one line."""
        coincide = norm(self._corners[:, 1] - self._corners[:, 0]) < 1e-6 * self._size
        if self.resultant.point is None:
            coincide[[0, -1]] = False
        return coincide

    @cached_property
    def ends(self) -> Array:
        """Both ends of each string as drawn. One without length is extended to show its slope."""
        ends = self._corners.copy()
        reach = 0.4 * self._size * unit(self.resultant.polygon.rays)
        ends[self.zero_length, 1] += reach[self.zero_length]
        if self.resultant.point is None:
            outwards = reach[0] if dot(reach[0], ends[0, 1] - ends[-1, 0]) >= 0 else -reach[0]
            ends[0, 0] = ends[0, 1] + outwards
            ends[-1, 1] = ends[-1, 0] - outwards
        elif self.zero_length[0]:
            # The first string is extended backwards.
            start, corner = self._corners[0]
            ends[0] = start - reach[0], corner
        return ends

    @cached_property
    def _arm(self) -> Array:
        """The lever arm of the resultant couple: a perpendicular between the outer strings."""
        start = self.ends[0].mean(axis=0)
        return np.array([start, nearest_point(self.resultant.polygon.strings[-1], start)])

    @cached_property
    def covers(self) -> Box:
        points = [self.resultant.applied.points, *self.ends]
        if self.resultant.point is None:
            points.append(self._arm)
        return Box.around(*points).grown(0.02 * self._size)

    @property
    def margins(self) -> tuple[float, float, float, float]:
        """Room for each arrow and its name, in millimetres: left, below, right and above."""
        resultant = self.resultant
        arrows = [-ARROW_MM * resultant.applied.ways, -_RESULT_MM * unit(resultant.vector)]
        if resultant.point is None:
            arrows.append(np.outer([-_PAIR_MM, _PAIR_MM], unit(resultant.polygon.rays[0])))
        box = Box.around(np.zeros(2), *arrows).grown(_BEYOND_MM + 2.0)
        return -box.left, -box.bottom, box.right, box.top + 3.0

    def draw(self, board: Board) -> None:
        resultant = self.resultant
        polygon = resultant.polygon
        self._givens(board)
        board.begin(1)
        board.load_line(polygon)
        if resultant.point is not None:
            self._vector_sum(board)
        board.begin(2)
        board.rays(polygon)
        board.pole(polygon, say("Pole"), unit(polygon.pole - polygon.load_line.mean(axis=0)))
        board.begin(3)
        self._strings(board)
        board.begin(4)
        if resultant.point is not None:
            self._force(board, resultant.point)
        elif resultant.couple:
            self._couple(board)
        else:
            board.plan.path(board.plan.at(self._corners[[0, -1], 0]), style.RESULT_CURVE)

    def _line_across(self, board: Board, at: Array, direction: Array) -> Array:
        """The line through a point on the paper, from one edge of the figure to the other."""
        figure = Box.around(board.plan.at(self.covers.corners)).grown(_BEYOND_MM)
        line = figure.across(at, direction)
        assert line is not None
        return line

    def _givens(self, board: Board) -> None:
        applied = self.resultant.applied
        points = board.plan.at(applied.points)
        board.loads(applied, points)
        # Lines of action cross the whole figure, so that a worksheet does not give away corners.
        for point, direction in zip(points, applied.ways, strict=True):
            if direction.any():
                line = self._line_across(board, point, direction)
                behind, ahead = np.sort(dot(line - point, direction))
                if behind >= -ARROW_MM:
                    behind = 0.0  # The arrow covers that part of the line.
                board.guide(point + direction * behind, point + direction * ahead)
        board.prompt(self.resultant.polygon, say("Pole"), self.resultant.start)

    def _vector_sum(self, board: Board) -> None:
        line = board.forces.at(self.resultant.polygon.load_line)
        start, end = line[[0, -1]]
        symbols.arrow(board.forces, start, end, style.RESULT)
        text = f"$R$ = {amount(float(norm(self.resultant.vector)), board.notation.force)}"
        away = across_from(end - start, (start + end) / 2 - line.mean(axis=0))
        anchors = start + np.outer([0.5, 0.35, 0.65], end - start)
        board.forces.label(anchors, text, away, Ink.RESULT)

    def _strings(self, board: Board) -> None:
        polygon = self.resultant.polygon
        outwards = self.ends.mean(axis=1) - self.ends.mean(axis=(0, 1))
        away = [across_from(ray, side) for ray, side in zip(polygon.rays, outwards, strict=True)]
        board.strings(polygon, self.ends, style.STRING, np.array(away))
        for i in np.flatnonzero(self.resultant.applied.couples):
            jump = np.array([self._corners[i, 1], self._corners[i + 1, 0]])
            board.guide(*board.plan.at(jump))

    def _force(self, board: Board, point: Array) -> None:
        plan = board.plan
        at = plan.at(point)
        direction = unit(self.resultant.vector)
        beside = across_from(direction, UP + 0.1)
        plan.path(self._line_across(board, at, direction), style.RESULT_FINE)
        symbols.arrow(plan, at - _RESULT_MM * direction, at - 0.8 * direction, style.RESULT)
        symbols.point(plan, at, Ink.RESULT)
        plan.label(at - 15.0 * direction, "$R$", beside, Ink.RESULT, style.HEADING_MM)
        plan.label(at, "$K$", direction + beside, Ink.RESULT)

    def _couple(self, board: Board) -> None:
        plan = board.plan
        direction = unit(self.resultant.polygon.rays[0])
        start, foot = plan.at(self._arm)
        plan.line(plan.at(self.ends[-1, 0]), foot, style.PRODUCED)
        text = f"$a$ = {amount(float(norm(self._arm[1] - self._arm[0])), board.notation.length)}"
        symbols.measure(plan, start, foot, text, direction, style.RESULT_FINE)
        for tail, along in ((start, -direction), (foot, direction)):
            tip = tail + _PAIR_MM * along
            symbols.arrow(plan, tail, tip, style.RESULT)
            plan.label(tip, "$S$", along, Ink.RESULT)
