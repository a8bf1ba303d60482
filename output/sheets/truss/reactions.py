"""The sheet of a truss's reactions, by a closing line or by the polygon through three hinges."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, across_from, cross, dot, norm, unit
from graphic.plane.funicular import Funicular
from graphic.truss.analysis import TrussAnalysis
from graphic.truss.reactions import ClosingLine, ThreeHinges
from graphic.truss.structure import Truss
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen
from output.page.compose import Draft
from output.page.setting import Setting
from output.sheets.forces import page
from output.sheets.forces.board import Board
from output.sheets.truss import reactions_text, words
from output.sheets.truss.elevation import Elevation
from output.text.language import say


def lay_out(setting: Setting, analysis: TrussAnalysis, name: str) -> list[Draft]:
    """The sheet of the reactions, with any further page that its tables need."""
    elevation = Elevation(setting, analysis)
    found = analysis.funicular
    assert found
    sheet = (
        _ClosingSheet(elevation, found)
        if isinstance(found, ClosingLine)
        else _HingesSheet(elevation, found)
    )
    plan = elevation.figure(sheet.plan_points, name=say("Truss and funicular polygon"))
    forces = page.force_figure(setting, sheet.force_points, left=20.0)
    blocks = reactions_text.blocks(analysis, setting.notation)
    subject = say("Reactions by the funicular polygon")
    return page.lay_out(setting, name, subject, (plan, forces), sheet.draw, blocks, wanted_mm=80.0)


def _guides(board: Board, points: Array, ways: Array, *corners: Array) -> None:
    """Draw the line of action through each point, a little beyond the corners that lie on it."""
    plan = board.plan
    assert plan.room
    reaches = np.nan_to_num([dot(each - points, ways) / plan.per_mm for each in corners])
    for point, way, reach in zip(plan.at(points), ways, reaches.T, strict=True):
        ends = [
            point + way * (each + 5.0 * np.sign(each))
            for each in (min(*reach, 0.0), max(*reach, 0.0))
        ]
        if (line := plan.room.clip(*ends)) is not None and reach.any():
            board.guide(*line)


def _reaction(
    canvas: Canvas, truss: Truss, node: int, ends: Array, pole: Array, gap: float
) -> None:
    """Draw a reaction in the force polygon, `gap` millimetres aside and away from the pole."""
    start, end = canvas.at(ends)
    if norm(end - start) < 1e-6:
        return
    away = across_from(end - start, (start + end) / 2 - canvas.at(pole))
    symbols.arrow(canvas, start + gap * away, end + gap * away, style.REACTION)
    for point in (start, end) if gap else ():
        canvas.line(point, point + (gap + 1.0) * away, style.PROJECTION)
    anchors = start + gap * away + np.outer([0.5, 0.35, 0.65], end - start)
    canvas.label(anchors, words.node_name(truss, node), away, Ink.LOAD)


@dataclass(frozen=True, eq=False)
class _ClosingSheet:
    elevation: Elevation
    found: ClosingLine

    @property
    def plan_points(self) -> Array:
        return self.found.corners

    @property
    def force_points(self) -> Array:
        polygon = self.found.polygon
        return np.vstack([polygon.load_line, polygon.pole, self.found.divide])

    def draw(self, board: Board) -> None:
        found = self.found
        truss, polygon, corners = found.truss, found.polygon, found.corners
        self.elevation.draw(board.plan, style.RULE)
        self.elevation.numbered_loads(board.plan, found.nodes, board.name)
        ways = np.vstack([found.direction, unit(truss.loads[found.nodes]), found.direction])
        points = truss.points[[found.pin, *found.nodes, found.roller]]
        # Parallel guides end at one level, so that a worksheet does not give away the corners.
        feet = corners
        if found.is_parallel:
            depths = dot(corners, found.direction)
            feet = corners + np.outer(depths.min() - depths, found.direction)
        _guides(board, points, ways, feet)
        board.begin(1)
        board.load_line(polygon)
        board.begin(2)
        board.prompt(polygon, say("Pole"), found.start)
        board.rays(polygon)
        board.pole(polygon, say("Pole"), unit(polygon.pole - polygon.load_line.mean(axis=0)))
        board.strings(polygon, np.stack([corners[:-1], corners[1:]], axis=1), style.STRING)
        board.begin(3)
        ray = np.array([polygon.pole, found.divide])
        for canvas, role, ends in (
            (board.plan, "string", corners[[0, -1]]),
            (board.forces, "ray", ray),
        ):
            start, end = line = canvas.at(ends)
            canvas.path(line, style.RESULT_CURVE, role=role, polygon="closing", index=0)
            canvas.label(start + np.outer([0.4, 0.6, 0.25], end - start), "$s$", UP, Ink.RESULT)
        board.begin(4)
        symbols.point(board.forces, board.forces.at(found.divide), Ink.RESULT)
        is_along = np.abs(cross(ways, found.direction)).max() < 0.4
        opposed = dot(*found.reactions[[found.pin, found.roller]]) < 0
        gaps = (10.0, 14.0 if opposed else 10.0) if is_along else (0.0, 0.0)
        ends = np.array([polygon.load_line[-1], found.divide, polygon.load_line[0]])
        _reaction(board.forces, truss, found.roller, ends[:2], polygon.pole, gaps[0])
        _reaction(board.forces, truss, found.pin, ends[1:], polygon.pole, gaps[1])
        self.elevation.reactions(board.plan, found.reactions)


@dataclass(frozen=True, eq=False)
class _HingesSheet:
    elevation: Elevation
    found: ThreeHinges

    @cached_property
    def _near(self) -> Array:
        return self.found.truss.points[self.found.nodes]

    @cached_property
    def _strings(self) -> Array:
        three = self.found.construction
        return polygons.string_ends(three.polygon, self._near, *three.points[[0, 2]])

    @cached_property
    def _trial_strings(self) -> Array:
        """The ends of the trial's strings. Those that carry a closing line reach as far as that."""
        three = self.found.construction
        corners = three.trial.corners(self._near)
        corners = np.where(np.isfinite(corners), corners, self._near)
        ends = polygons.string_ends(three.trial, self._near, corners[0], corners[-1])
        on_strings = (0, three.middle), (three.middle, len(ends) - 1)
        for locus, strings in zip(three.loci, on_strings, strict=True):
            if locus.closing is not None:
                for string, point in zip(strings, locus.closing, strict=True):
                    points = np.vstack([ends[string], point])
                    along = dot(points, three.trial.rays[string])
                    ends[string] = points[[along.argmin(), along.argmax()]]
        return ends

    @cached_property
    def plan_points(self) -> Array:
        """The corners of both polygons, as far as they are near enough to be drawn."""
        truss = self.found.truss
        reach = Box.around(truss.points).grown(0.7 * truss.size).corners
        return np.clip(np.vstack([*self._strings, *self._trial_strings]), reach[0], reach[2])

    @property
    def force_points(self) -> Array:
        three = self.found.construction
        divides = [locus.divide for locus in three.loci]
        return np.vstack([three.trial.load_line, three.trial.pole, three.polygon.pole, *divides])

    def _polygon(self, board: Board, polygon: Funicular, name: str, ends: Array, pen: Pen) -> None:
        window = Box.around(board.plan.at(np.vstack([self.plan_points, self.found.truss.points])))
        polygons.draw_strings(board.plan, polygon, name, ends, pen, window.grown(2.0))
        rays = style.FINE_RAY if name == "trial" else style.RAY
        polygons.draw_rays(board.forces, polygon, name, rays)

    def draw(self, board: Board) -> None:
        found = self.found
        truss, three = found.truss, found.construction
        plan, forces = board.plan, board.forces
        self.elevation.draw(plan, style.HAIRLINE)
        symbols.hinge(plan, plan.at(three.points[1]))
        self.elevation.numbered_loads(plan, found.nodes, board.name)
        corners = [each.corners(self._near) for each in (three.trial, three.polygon)]
        _guides(board, self._near, unit(truss.loads[found.nodes]), *corners)
        board.begin(1)
        board.load_line(three.polygon)
        board.begin(2)
        board.prompt(three.trial, say("Trial pole"), self._trial_strings[0, 0])
        self._polygon(board, three.trial, "trial", self._trial_strings, style.RAY)
        outwards = unit(three.trial.pole - three.trial.load_line.mean(axis=0))
        board.pole(three.trial, say("Trial pole"), outwards, Ink.GREY)
        board.begin(3)
        for half, locus in enumerate(three.loci):
            if locus.closing is not None:
                ends = plan.at(locus.closing)
                plan.path(ends, style.CLOSING, role="string", polygon="closing", index=half)
                for hinge, end in zip(plan.at(three.points[half : half + 2]), ends, strict=True):
                    plan.line(hinge, end, style.PROJECTION)
            ray = forces.at(np.array([three.trial.pole, locus.divide]))
            if locus.closing is not None:
                forces.path(ray, style.CLOSING, role="ray", polygon="closing", index=half)
            symbols.point(forces, ray[1])
        board.begin(4)
        for half, locus in enumerate(three.loci):
            chord = plan.at(three.points[half : half + 2])
            plan.path(chord, style.CHORD, role="string", polygon="chord", index=half)
            ray = forces.at(np.array([locus.divide, three.polygon.pole]))
            forces.path(ray, style.CHORD, role="ray", polygon="chord", index=half)
        away = three.polygon.pole - three.polygon.load_line.mean(axis=0)
        board.pole(three.polygon, say("Pole"), unit(away) if away.any() else RIGHT)
        board.begin(5)
        self._polygon(board, three.polygon, board.name, self._strings, style.RESULT_CURVE)
        line = three.polygon.load_line
        ends = np.array([line[-1], three.polygon.pole, line[0]])
        _reaction(forces, truss, found.hinges[2], ends[:2], line.mean(axis=0), 0.0)
        _reaction(forces, truss, found.hinges[0], ends[1:], line.mean(axis=0), 0.0)
        self.elevation.reactions(plan, found.reactions)
