"""The sheet of Cremona's diagram: the truss in Bow's notation, and its reciprocal figure."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from geometry.plane import RIGHT, Array, across_from, cross, distances_along, dot, norm, polar, unit
from graphic.truss.analysis import TrussAnalysis
from graphic.truss.cremona import Cremona, Move
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink, Pen
from output.page.compose import Draft, drafts
from output.page.pair import single_planner
from output.page.setting import Setting
from output.sheets.forces import page
from output.sheets.forces.board import Board
from output.sheets.truss import cremona_text, cuts, text, words
from output.sheets.truss.elevation import SPAN_MM, Elevation, bar_pen
from output.text.language import say

_MANY_SPACES = 45
"""Beyond this many, a space's name appears only where it has room."""


def lay_out(setting: Setting, analysis: TrussAnalysis, name: str) -> list[Draft]:
    """The sheet of the bar forces, with any further page that its tables need."""
    elevation = Elevation(setting, analysis)
    blocks = cremona_text.blocks(analysis, setting.notation)
    diagram = analysis.cremona
    if diagram is None:

        def draw(canvas: Canvas) -> None:
            elevation.draw(canvas, style.PROJECTION)
            elevation.loads(canvas)
            elevation.span(canvas)
            canvas.step = 1
            elevation.reactions(canvas, analysis.reactions)
            for bar, force in enumerate(analysis.forces):
                canvas.path(
                    elevation.bar(canvas, bar), bar_pen(force, elevation.is_crowded(canvas))
                )

        figure = elevation.figure(below_mm=SPAN_MM)
        return drafts(
            setting, name, say("Bar forces"), blocks, single_planner(setting, figure, draw)
        )

    poles = [cuts.drawn_points(move.section) for move in diagram.moves if move.section]
    plan = elevation.figure(*poles, below_mm=SPAN_MM)
    forces = Figure(
        say("Cremona’s diagram"),
        Box.around(diagram.points),
        setting.forces,
        (14.0, 7.0, 14.0, 7.0),
        min_width_mm=80.0,
        role="forces",
        is_result=True,
    )
    sheet = _CremonaSheet(elevation, diagram)
    subject = say("Bar forces by Cremona’s diagram")
    return page.lay_out(
        setting, name, subject, (plan, forces), sheet.draw, blocks, wanted_mm=elevation.wanted_mm
    )


@dataclass(frozen=True, eq=False)
class _CremonaSheet:
    elevation: Elevation
    diagram: Cremona

    def draw(self, board: Board) -> None:
        elevation = self.elevation
        # The spaces ask for their names first, so that those of the nodes give way.
        with board.plan.during(2):
            self._spaces(board.plan)
        elevation.draw(board.plan, style.HAIRLINE)
        elevation.loads(board.plan)
        elevation.span(board.plan)
        board.begin(1)
        elevation.reactions(board.plan, elevation.analysis.reactions)
        board.begin(3)
        self._load_line(board.forces)
        board.begin(4)
        for i, moves in enumerate(text.in_steps(self.diagram.moves)):
            with board.plan.moving(str(i)), board.forces.moving(str(i)):
                for move in moves:
                    self._move(board, move)

    @cached_property
    def _has_many(self) -> bool:
        return len(self.diagram.points) > _MANY_SPACES

    def _name(
        self, canvas: Canvas, space: int, anchors: Array, away: Array | None, *twins: int
    ) -> None:
        spaces = self.diagram.spaces
        ink = Ink.LOAD if space < len(spaces.forces) else Ink.BLACK
        size = style.SMALL_MM if self._has_many else style.HEADING_MM
        names = ", ".join(f"${spaces.names[each]}$" for each in sorted([space, *twins]))
        canvas.label(anchors, names, away, ink, size, self._has_many)

    @cached_property
    def _twins(self) -> dict[int, list[int]]:
        """The panels to name in the diagram, each with up to three whose points coincide with it.

        Side by side, their numbers would read as one.
        """
        points = self.diagram.points
        near = 1e-3 * np.ptp(points, axis=0).max()
        found: dict[int, list[int]] = {}
        for space in (move.space for move in self.diagram.moves if move.space is not None):
            named = np.array([each for each in found if len(found[each]) < 3], int)
            if len(same := named[norm(points[named] - points[space]) <= near]):
                found[int(same[0])].append(space)
            else:
                found[space] = []
        return found

    def _spaces(self, plan: Canvas) -> None:
        """Name each panel in its middle, and each outer space beside the middle of its border."""
        spaces = self.diagram.spaces
        plane, forces = spaces.plane, spaces.forces
        for space, sides in enumerate(spaces.borders):
            if not sides:
                before, after = forces[space - 1], forces[space]
                turn = after.corner.turn(after.side) + before.corner.turn(before.side)
                away = polar(after.corner.start - turn / 2)
                self._name(plan, space, plan.at(plane.points[after.node]) + 7.0 * away, away)
                continue
            border = plan.at(plane.points[plane.starts[[*sides, sides[-1] ^ 1]]])
            if space >= len(forces):
                self._name(plan, space, _middle(border), None)
                continue
            along = distances_along(border)
            middle = int(np.abs(along[:-1] + along[1:] - along[-1]).round(6).argmin())
            away = polar(plane.angles[sides[middle]] + np.pi / 2)
            anchors = border[middle : middle + 2].mean(axis=0) + np.outer([2.6, 7.0], away)
            self._name(plan, space, anchors, None if self._has_many else away)

    def _load_line(self, canvas: Canvas) -> None:
        """Draw the external forces. A reaction that would cover a load stands beside its line."""
        forces = self.diagram.spaces.forces
        points = canvas.at(self.diagram.points[: len(forces)])
        canvas.prompt(points[0], "$a$")
        lines = np.stack([points, np.roll(points, -1, axis=0)], axis=1)
        middle = canvas.at(self.diagram.points).mean(axis=0)
        drawn: list[Array] = []
        for i in sorted(range(len(forces)), key=lambda i: forces[i].is_reaction):
            start, end = lines[i]
            if norm(end - start) < 1e-6:
                continue
            if not forces[i].is_reaction:
                symbols.arrow(canvas, start, end, style.LOAD)
                drawn.append(lines[i])
                continue
            outwards = (start + end) / 2 - middle + 1e-6 * RIGHT
            away = across_from(end - start, outwards)
            offsets = [gap * away for gap in (0.0, 8.0, 11.0)]
            offset = next((o for o in offsets if not _covers(lines[i] + o, drawn)), offsets[-1])
            symbols.arrow(canvas, start + offset, end + offset, style.REACTION)
            drawn.append(lines[i] + offset)
            for point in lines[i] if offset.any() else ():
                canvas.line(point, point + offset + away, style.PROJECTION)
            anchors = start + offset + np.outer([0.5, 0.35, 0.65], end - start)
            name = words.node_name(self.diagram.truss, forces[i].node)
            canvas.label(anchors, name, away, Ink.LOAD)
        named = spaced((points, 3.2)) if self._has_many else range(len(forces))
        for space in range(len(forces)):
            self._point(canvas, space, space in named)

    def _point(self, canvas: Canvas, space: int, is_named: bool) -> None:
        """Mark a point, and name it on the side that its lines leave free."""
        diagram = self.diagram
        at = canvas.at(diagram.points[space])
        count = len(diagram.spaces.forces)
        pen = Pen("Symbols", 0.25, Ink.LOAD if space < count else Ink.BLACK)
        canvas.circle(at, 0.3 if self._has_many else 0.6, pen, Ink.PAPER)
        beside = diagram.spaces.beside
        others = beside[(beside == space).any(axis=1)].ravel()
        away = -unit(diagram.points[others] - diagram.points[space]).sum(axis=0)
        if norm(away) < 1e-6:
            away = diagram.points[space] - diagram.points.mean(axis=0)
        if is_named:
            twins = self._twins.get(space, [])
            self._name(canvas, space, at, unit(away) if norm(away) else RIGHT, *twins)

    def _move(self, board: Board, move: Move) -> None:
        diagram = self.diagram
        plane = diagram.spaces.plane
        is_fine = self.elevation.is_crowded(board.plan)
        for piece in move.pieces:
            bar = int(plane.bars[piece])
            pen, fine = (bar_pen(diagram.forces[bar], is_fine + more) for more in (0, 1))
            # A crossed bar has a line for each piece. The first stands for the whole bar.
            if piece == diagram.first_pieces[bar]:
                string = self.elevation.bar(board.plan, bar)
                board.plan.path(string, pen, role="string", polygon=board.name, index=bar)
                ray = board.forces.at(diagram.lines[piece])
                board.forces.path(ray, fine, role="ray", polygon=board.name, index=bar)
            else:
                board.plan.path(board.plan.at(plane.points[plane.pieces[piece]]), pen)
                board.forces.path(board.forces.at(diagram.lines[piece]), fine)
        if move.space is not None:
            self._point(board.forces, move.space, move.space in self._twins)
        if move.section:
            cuts.draw_cut(board.plan, move.section)
            cuts.draw_lever(board.plan, move.section, board.notation)


def _middle(border: Array) -> Array:
    """A point well inside a panel: the centre of a triangle's incircle."""
    if len(border) == 4:
        opposite = np.roll(norm(np.diff(border, axis=0)), -1)
        return opposite @ border[:3] / opposite.sum()
    panel = shapely.make_valid(shapely.Polygon(border))
    middle = panel.centroid if panel.contains(panel.centroid) else panel.representative_point()
    return shapely.get_coordinates(middle)[0]


def _covers(line: Array, others: Sequence[Array]) -> bool:
    """Whether a line on the paper runs along any of the others."""
    way, length = unit(line[1] - line[0]), norm(line[1] - line[0])
    ends = np.reshape(others, (-1, 2, 2)) - line[0]
    along = np.clip(dot(ends, way), 0.0, length)
    is_in_line = (np.abs(cross(ends, way)) < 0.6).all(axis=1)
    return bool((is_in_line & (np.abs(along[:, 1] - along[:, 0]) > 0.3)).any())
