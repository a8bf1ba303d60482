"""The sheet of Williot's displacement diagram, with Mohr's rotation."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, norm, unit
from graphic.truss.analysis import TrussAnalysis
from graphic.truss.williot import Placing, Williot
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import SCALE_RULE, Figure, Ladder
from output.drawing.style import Ink, Pen
from output.page.compose import Draft
from output.page.setting import Setting
from output.sheets.forces import page
from output.sheets.forces.board import Board
from output.sheets.truss import text, williot_text, words
from output.sheets.truss.elevation import Elevation, bar_pen
from output.text.language import say

_MANY_NODES = 24
"""Beyond this many, a point's name appears only where it has room."""


def lay_out(setting: Setting, analysis: TrussAnalysis, name: str) -> list[Draft]:
    """The sheet of the displacements, with any further page that its tables need."""
    diagram = analysis.williot
    assert diagram
    sheet = _WilliotSheet(Elevation(setting, analysis), diagram)
    unit_name, factor = setting.notation.movement
    feet = [diagram.feet(placing) for placing in diagram.placings]
    covers = Box.around(factor * np.vstack([diagram.points, diagram.mohr, *feet]))
    ladder = Ladder(unit_name, steps=SCALE_RULE)
    figures = (
        sheet.elevation.figure(sheet.displaced),
        Figure(say("Williot’s diagram"), covers, ladder, (10.0, 7.0, 10.0, 7.0), min_width_mm=80.0),
    )
    blocks = williot_text.blocks(analysis, setting.notation)
    subject = say("Displacements by Williot’s diagram")
    return page.lay_out(
        setting, name, subject, figures, sheet.draw, blocks, wanted_mm=sheet.elevation.wanted_mm
    )


@dataclass(frozen=True, eq=False)
class _WilliotSheet:
    elevation: Elevation
    diagram: Williot

    @cached_property
    def displaced(self) -> Array:
        """The nodes of the displaced truss, exaggerated."""
        diagram = self.diagram
        return diagram.truss.points + williot_text.exaggeration(diagram) * diagram.movements

    @property
    def _has_many(self) -> bool:
        return len(self.diagram.points) > _MANY_NODES

    def _at(self, canvas: Canvas, movements: Array) -> Array:
        return canvas.at(movements * self.elevation.setting.notation.movement[1])

    def draw(self, board: Board) -> None:
        diagram, truss = self.diagram, self.diagram.truss
        self.elevation.draw(board.plan, style.HAIRLINE)
        self.elevation.loads(board.plan)
        board.begin(1)
        for node in diagram.held:
            board.plan.circle(board.plan.at(truss.points[node]), 2.0, style.HINGE)
            self._point(board.forces, node)
        origin = f"{words.node_name(truss, diagram.held[0])}′"
        board.forces.prompt(self._at(board.forces, np.zeros(2)), origin)
        board.begin(2)
        for i, placings in enumerate(text.in_steps(diagram.placings)):
            with board.plan.moving(str(i)), board.forces.moving(str(i)):
                for placing in placings:
                    self._place(board, placing)
        board.begin(3)
        for bar in diagram.unused:
            board.plan.path(self.elevation.bar(board.plan, bar), self._pen(board, bar))
        self._mohr(board.forces)
        board.begin(4)
        for ends in board.plan.at(self.displaced[truss.bars]):
            board.plan.path(ends, style.DISPLACED)
        node = williot_text.farthest(diagram)
        start, end = self._at(board.forces, np.array([diagram.mohr[node], diagram.points[node]]))
        if norm(end - start) > 1e-6:
            symbols.arrow(board.forces, start, end, style.LOAD)
            anchors = start + np.outer([0.5, 0.35, 0.65], end - start)
            board.forces.label(anchors, "$δ$", RIGHT, Ink.LOAD, style.HEADING_MM)

    def _pen(self, board: Board, bar: int) -> Pen:
        return bar_pen(self.diagram.elongations[bar], self.elevation.is_crowded(board.plan))

    def _place(self, board: Board, placing: Placing) -> None:
        canvas = board.forces
        points = self._at(canvas, self.diagram.points)
        feet = self._at(canvas, self.diagram.feet(placing))
        for (bar, known), foot in zip(placing.links, feet, strict=True):
            pen = self._pen(board, bar)
            string = self.elevation.bar(board.plan, bar)
            board.plan.path(string, pen, role="string", polygon=board.name, index=bar)
            ray = np.array([points[known], foot])
            fine = bar_pen(self.diagram.elongations[bar], 1)
            canvas.path(ray, fine, role="ray", polygon=board.name, index=bar)
            if norm(points[placing.node] - foot) > 1e-6:
                canvas.line(foot, points[placing.node], style.FINE_RAY)
        self._point(canvas, placing.node)

    def _point(self, canvas: Canvas, node: int) -> None:
        points = self._at(canvas, self.diagram.points)
        canvas.circle(points[node], 0.3 if self._has_many else 0.6, Pen("Symbols", 0.25), Ink.PAPER)
        away = points[node] - points.mean(axis=0)
        name = f"{words.node_name(self.diagram.truss, node)}′"
        away = unit(away) if norm(away) > 1e-6 else UP
        canvas.label(points[node], name, away, Ink.BLACK, style.BODY_MM, self._has_many)

    def _mohr(self, canvas: Canvas) -> None:
        """Draw Mohr's figure, and the path of each roller. A small figure gets few names."""
        truss = self.diagram.truss
        points = self._at(canvas, self.diagram.mohr)
        for ends in points[truss.bars]:
            if norm(ends[1] - ends[0]) > 1e-6:
                canvas.path(ends, style.LOAD_FINE)
        for node in truss.supports:
            path = np.array([points[node], self._at(canvas, self.diagram.points[node])])
            if norm(path[1] - path[0]) > 1e-6:
                canvas.path(path, style.PRODUCED)
        named = {*truss.supports, williot_text.farthest(self.diagram)}
        is_large = np.ptp(points, axis=0).max() > 4.0 * np.sqrt(len(points))
        is_one_point = np.ptp(points, axis=0).max() < 1e-6
        for node in range(len(points)) if is_large else sorted(named):
            if is_one_point and node != williot_text.farthest(self.diagram):
                continue
            canvas.circle(points[node], 0.35, None, Ink.LOAD)
            away = points[node] - points.mean(axis=0)
            name = f"{words.node_name(truss, node)}″"
            away = unit(away) if norm(away) > 1e-6 else UP
            canvas.label(points[node], name, away, Ink.LOAD, style.SMALL_MM, node not in named)
