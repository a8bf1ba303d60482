"""The shear diagram of a beam, projected from its loads and reactions in their order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from geometry.plane import RIGHT, UP, Array, vec
from graphic.plane.beam import Beam
from graphic.plane.shear import Shear
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure, Scale, caption
from output.drawing.style import Ink
from output.page import balance, layout
from output.page.blocks import Column, Note, TextBlock, notes, tables
from output.page.compose import Draft, drafts
from output.page.layout import Placed, Plan
from output.page.setting import Setting
from output.sheets.forces import loaded_beam, text
from output.sheets.forces.board import Board
from output.text.figures import amount, coordinate, listed, number
from output.text.language import say

_LEVEL_MM = 28.0
"""The height of the beam above the diagram."""
_FORCES_MM = 70.0
"""The width that the force line takes, to the right of the diagram."""
_NAME = "beam-shear"


def lay_out(setting: Setting, beam: Beam) -> list[Draft]:
    """The sheet of the shear diagram, with any further page that its text needs."""
    sheet = _ShearSheet(setting, Shear.drawn(beam))
    return drafts(setting, _NAME, say("Shear diagram"), sheet.blocks(), sheet.plans)


@dataclass(frozen=True, eq=False)
class _ShearSheet:
    setting: Setting
    shear: Shear

    @cached_property
    def _figures(self) -> list[tuple[Scale, float, Figure]]:
        """For each force scale, the diagram's height and the figure whose margins hold it."""
        first, last = self.shear.beam.stations[[0, -1]]
        extent = float(np.ptp(self.shear.levels))
        tallest_mm = 0.36 * layout.frame(self.setting.options.paper).height
        forces = self.setting.forces
        found = []
        for scale in forces.within(
            0.0 if forces.fixed else extent / tallest_mm, count=5
        ) or forces.within(1e-30):
            height = extent / scale.per_mm
            margins = (16.0, 10.0, 8.0 + _FORCES_MM, height + _LEVEL_MM + 26.0)
            covers = Box(first, 0.0, last, 0.0)
            title, symbols_mm = say("Beam and shear diagram"), (10.0, height + _LEVEL_MM)
            figure = Figure(
                title,
                covers,
                self.setting.lengths,
                margins,
                role="structure",
                symbols_mm=symbols_mm,
            )
            found.append((scale, height, figure))
        return found

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        frame = layout.frame(self.setting.options.paper)
        for scale, height, figure in self._figures:
            for score, place in layout.fit_one(figure, cells):
                width = figure.extent_mm(place[1])[0]
                legibility = 1.0 if figure.ladder.fixed else balance.kept(2 * width / frame.width)
                if not self.setting.forces.fixed:
                    legibility *= balance.kept(height / balance.MEASURABLE_MM)
                score += 0.3 * np.log(height) - (0.0 if scale.is_usual else 0.1)
                draw = partial(self._draw, figure, place, scale)
                yield Plan(score, legibility, f"{place[1]};  {scale}", draw)

    def _draw(self, figure: Figure, place: Placed, scale: Scale) -> list[Canvas]:
        shear, plan = self.shear, figure.canvas(*place)
        bottom, end = plan.origin[1], float(plan.across(shear.beam.stations)[-1])
        origin = vec(end + 28.0, bottom - shear.levels.min() / scale.per_mm)
        forces = Canvas(
            say("Force line"), place[0], scale.unit, scale.per_mm, origin, role="forces"
        )
        caption(forces, vec(origin[0] + 14.0, bottom - 10.0), forces.name, scale, 50.0)
        board = Board(plan, forces, self.setting.notation, _NAME)
        level = bottom + np.ptp(shear.levels) / scale.per_mm + _LEVEL_MM
        loaded_beam.draw(board, shear.beam, level, bottom - 4.0)

        board.begin(1)
        ends = self._force_line(forces)
        plan.line(vec(plan.across(shear.beam.stations)[0], origin[1]), origin, style.RULE)
        board.begin(2)
        self._steps(board, ends)
        board.begin(3)
        self._diagram(board)
        board.begin(4)
        for x in shear.zeros[:4]:
            at = vec(plan.across(x), origin[1])
            symbols.point(plan, at, Ink.RESULT)
            plan.label(at, f"$x$ = {self._place(x)}", vec(1, 1), Ink.RESULT)
        return [plan, forces]

    def _force_line(self, canvas: Canvas) -> Array:
        """Lay off the forces, a little to the right wherever they turn back. Returns their tips."""
        shear = self.shear
        ways = np.sign(np.diff(shear.levels))
        turns = np.cumsum(np.append(False, ways[1:] != ways[:-1]))
        x = canvas.origin[0] + turns * min(10.0, 34.0 / max(turns[-1], 1))
        y = canvas.at(vec(0.0, shear.levels))[:, 1]
        tails, tips = vec(x, y[:-1]), vec(x, y[1:])
        count = len(shear.beam.applied.points)
        canvas.prompt(tails[0], say("Start of the load line"))
        canvas.line(tails[0], vec(x[-1] + 2.0, y[0]), style.EXTENSION)
        for i, (index, tail, tip) in enumerate(zip(shear.order, tails, tips, strict=True)):
            is_load = index < count
            pen = style.LOAD if is_load else style.RESULT_CURVE
            symbol = f"$P_{{{index + 1}}}$" if is_load else f"$V_{'AB'[index - count]}$"
            if i and x[i] != x[i - 1]:
                canvas.line(tips[i - 1], tail, style.EXTENSION)
            with canvas.marking("piece", polygon=_NAME, index=index + 1):
                symbols.arrow(canvas, tail, tip, pen)
                canvas.label(
                    (tail + tip) / 2, symbol, RIGHT, pen.ink, style.BODY_MM, optional=is_load
                )
        return tips

    def _steps(self, board: Board, tips: Array) -> None:
        """Carry the tip of each force across, to run from its vertical to that of the next."""
        plan = board.plan
        x = plan.across(self.shear.forces.points[self.shear.order, 0])
        stride = 1 + len(x) // 40
        for start, tip in zip(x[:-1:stride], tips[:-1:stride], strict=True):
            board.forces.line(tip, vec(board.forces.origin[0] - 12.0, tip[1]), style.PROJECTION)
            plan.line(
                vec(board.forces.origin[0] - 12.0, tip[1]), vec(start, tip[1]), style.PROJECTION
            )
        y = np.append(board.forces.origin[1], tips[:, 1])
        corners = np.stack([vec(x, y[:-1]), vec(x, y[1:])], axis=1)
        plan.path(corners.reshape(-1, 2), style.RAY)

    def _diagram(self, board: Board) -> None:
        """Draw the true line with its values."""
        plan, (x, values) = board.plan, self.shear.line.T
        points = vec(plan.across(x), board.forces.at(vec(0.0, values))[:, 1])
        plan.area(points, Ink.RESULT_TINT)
        plan.path(points, style.RESULT_CURVE)
        # Each level stretch gets its value once, in its middle.
        starts = np.flatnonzero(np.append(True, np.abs(np.diff(values)) > 1e-9 * np.ptp(values)))
        for first, last in zip(starts, np.append(starts[1:], len(x)) - 1, strict=True):
            value = values[first]
            is_extreme = value in (values.min(), values.max())
            if value and (is_extreme or x[last] > x[first]):
                anchors = points[first] + np.outer([0.5, 0.3, 0.7], points[last] - points[first])
                plan.label(
                    anchors, number(value), np.sign(value) * UP, Ink.RESULT, optional=not is_extreme
                )

    def _place(self, x: float) -> str:
        length = float(np.ptp(self.shear.beam.stations))
        return f"{coordinate(x, length)}\u00a0{self.setting.notation.length}"

    def blocks(self) -> list[TextBlock]:
        shear, n = self.shear, self.setting.notation
        x = shear.beam.stations
        columns = [
            Column.lengths("$x$", n.length, x, float(np.ptp(x))),
            Column.of("$Q_l$", n.force, shear.at_stations[:, 0]),
            Column.of("$Q_r$", n.force, shear.at_stations[:, 1]),
        ]
        return [
            *text.force_tables(shear.beam.applied, n),
            *tables(say("Shear force, left and right of each section"), columns),
            self._notes(),
            text.legend_with_loads(
                (style.RAY, say("Stepped line")), (style.RESULT_CURVE, say("Shear force"))
            ),
            self._results(),
        ]

    def _notes(self) -> TextBlock:
        shear, n = self.shear, self.setting.notation
        reactions = listed(
            f"$V_{name}$ = {amount(value, n.force)}"
            for name, value in zip("AB", shear.reactions, strict=True)
        )
        if shear.beam.applied.widths.any():
            finish = say(
                "A distributed load falls evenly, so each strip’s step becomes a slope between its "
                "ends. The height over the base line is the shear force $Q$."
            )
        else:
            finish = say("The height over the base line is the shear force $Q$.")
        steps = [
            Note(
                say(
                    "The reactions and the loads are laid end to end from the base line, in their "
                    "order from left to right."
                ),
                say("They are in equilibrium, so the last ends on the base line."),
            ),
            Note(
                say(
                    "The tip of each force is carried across, and gives a step from its vertical "
                    "to that of the next."
                )
            ),
            Note(finish),
        ]
        if len(shear.zeros):
            x = max(shear.zeros, key=lambda each: abs(shear.moment(each)))
            peak = say(
                "The moment peaks where $Q$ is zero, as at $x$ = {x}. The area of the diagram up "
                "to there, with any couples, is {moment}.",
                x=self._place(x),
                moment=amount(shear.moment(x), n.moment),
            )
            steps.append(Note(peak))
        task = say(
            "The closing line gives {values}. Lay off the reactions and the loads in their order, "
            "and project the shear diagram from them.",
            values=reactions,
        )
        aim = say("The aim is to find the shear force: the sum of all forces left of a section.")
        return notes(
            steps, say("The heights have the scale of the force line."), task=task, aim=aim
        )

    def _results(self) -> TextBlock:
        drawn, calculated = self.shear.at_stations, Shear.calculated(self.shear.beam).at_stations
        unit = self.setting.notation.force
        rows = [
            ("$Q_{min}$", unit, float(drawn.min()), float(calculated.min())),
            ("$Q_{max}$", unit, float(drawn.max()), float(calculated.max())),
        ]
        return text.results(rows, say("$Q$ is positive where the moment grows to the right."))
