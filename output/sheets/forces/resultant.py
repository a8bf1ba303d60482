"""The resultant of forces in a plane: its size from the force polygon, and its place from the funicular polygon."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, across_from, bearing, dot, norm, unit
from graphic.elastic import denoised
from graphic.first_lessons import Resultant
from graphic.forces import force, moment_about, nearest_point
from output import polygons, style, symbols
from output.blocks import Block, arrow_sample, legend, notes, prose
from output.canvas import Canvas
from output.compose import Draft, drafts
from output.figures import amount, coordinate
from output.job import Setting
from output.language import say
from output.paper import Box
from output.scales import Figure
from output.sheets.forces import common
from output.style import Ink


def lay_out(setting: Setting, found: Resultant) -> list[Draft]:
    sheet, polygon = _ResultantSheet(setting, found), found.polygon
    main = Figure(say("Plan of the forces"), sheet.covers, setting.lengths, (26.0, 24.0, 26.0, 24.0))
    forces = common.force_figure(setting, polygon.load_line, polygon.pole)
    entries = [
        (arrow_sample(style.LOAD), say("Loads")),
        (style.STRING, say("Strings")),
        (style.RESULT, say("Resultant")),
    ]
    blocks = [
        *common.force_tables(found.applied, setting.notation, True),
        sheet.notes(),
        legend(entries),
        sheet.results(),
    ]
    return drafts(
        setting, "resultant", say("Resultant of forces"), blocks, common.planner(setting, main, forces, sheet.draw)
    )


@dataclass(frozen=True, eq=False)
class _ResultantSheet:
    setting: Setting
    found: Resultant

    @cached_property
    def ends(self) -> Array:
        """The end strings run to where they meet, or else some way past their forces."""
        found, points = self.found, self.found.applied.points
        polygon, outer = found.polygon, nearest_point(found.polygon.strings[[0, -1]], points[[0, -1]])
        ends = polygons.string_ends(polygon, points, *outer)
        if found.point is None:
            reach = 0.3 * found.applied.size * unit(polygon.rays[0])
            reach *= 1 if dot(reach, ends[0, 1] - ends[-1, 0]) >= 0 else -1
            ends[0, 0], ends[-1, 1] = ends[0, 1] + reach, ends[-1, 0] - reach
        else:
            ends[0, 0] = ends[-1, 1] = found.point
        return ends

    @cached_property
    def covers(self) -> Box:
        box = Box.around(self.found.applied.points, *self.ends)
        return box.grown(0.02 * float(box.size.max() or 1.0))

    def draw(self, plan: Canvas, forces: Canvas) -> None:
        found, polygon, applied = self.found, self.found.polygon, self.found.applied
        points, corners, ways = plan.at(applied.points), plan.at(self.ends[:-1, 1]), unit(applied.forces[:, :2])
        common.draw_forces(plan, applied, points, "resultant")
        for point, corner, after, way in zip(points, corners, plan.at(self.ends[1:, 0]), ways, strict=True):
            reach = dot(corner - point, way)
            along = point + np.outer([min(reach - 4, 0), max(reach + 4, 6)], way)
            plan.path(along if way.any() else np.array([corner, after]), style.ACTION)

        forces.step = 1
        common.draw_load_line(forces, polygon, "resultant")
        line, pole = forces.at(polygon.load_line), forces.at(polygon.pole)
        if found.point is not None:
            symbols.arrow(forces, line[0], line[-1], style.RESULT)
            text = f"$R$ = {amount(float(norm(found.vector)), self.setting.notation.force)}"
            away = across_from(line[-1] - line[0], line[[0, -1]].mean(axis=0) - line.mean(axis=0))
            forces.label(line[0] + np.outer([0.5, 0.35, 0.65], line[-1] - line[0]), text, away, Ink.RESULT)
        forces.step = 2
        polygons.draw_rays(forces, polygon, "resultant", style.RAY)
        common.number_rays(forces, polygon, "resultant")
        forces.prompt(pole, say("Pole"))
        forces.label(pole, say("Pole"), unit(pole - line.mean(axis=0)))

        plan.step = 3
        middles = polygons.draw_strings(plan, polygon, "resultant", self.ends, style.STRING)
        inside = plan.at(self.ends.reshape(-1, 2).mean(axis=0))
        away = np.array([across_from(ray, middle - inside) for ray, middle in zip(polygon.rays, middles, strict=True)])
        common.number_strings(plan, middles, away, "resultant")
        plan.step = 4
        self._outcome(plan)

    def _outcome(self, plan: Canvas) -> None:
        found, n = self.found, self.setting.notation
        if found.point is not None:
            at, way = plan.at(found.point), unit(found.vector)
            if (line := Box.around(plan.at(self.covers.corners)).grown(6.0).across(at, way)) is not None:
                plan.path(line, style.RESULT_FINE)
            symbols.arrow(plan, at - 21.0 * way, at - 0.8 * way, style.RESULT)
            symbols.point(plan, at, Ink.RESULT)
            plan.label(at - 15.0 * way, "$R$", across_from(way, UP + 0.1), Ink.RESULT, style.HEADING_MM)
            plan.label(at, "$K$", way + across_from(way, UP + 0.1), Ink.RESULT)
        elif found.couple:
            start = self.ends[0].mean(axis=0)
            foot = nearest_point(found.polygon.strings[-1], start)
            plan.line(plan.at(self.ends[-1, 0]), plan.at(foot), style.PRODUCED)
            ray = unit(found.polygon.rays[0])
            text = f"$a$ = {amount(float(norm(foot - start)), n.length)}"
            symbols.measure(plan, plan.at(start), plan.at(foot), text, ray, style.RESULT_FINE)
            for at, way in ((start, -ray), (foot, ray)):
                symbols.arrow(plan, plan.at(at), plan.at(at) + 16.0 * way, style.RESULT)
                plan.label(plan.at(at) + 16.0 * way, "$S$", way, Ink.RESULT)

    def notes(self) -> Block:
        found, n = self.found, self.setting.notation
        size, ray = amount(float(norm(found.vector)), n.force), float(norm(found.polygon.rays[0]))
        first = say("The forces are laid end to end. The polygon closes, so no force is left over.")
        last = say("The first and the last string coincide, so the forces are in equilibrium.")
        if found.point is not None:
            first = say(
                "The forces are laid end to end. From start to end runs their resultant, $R$ = {size}.", size=size
            )
            last = say("The first and the last string carry all that is left, so $R$ passes through their meeting $K$.")
        elif found.couple:
            last = say(
                "The first and the last string are parallel, and each carries $S$ = {size}. With their distance $a$ "
                "they make a couple of {moment}.",
                size=amount(ray, n.force),
                moment=amount(abs(found.couple), n.moment),
            )
        strings = say(
            "Each string is parallel to its ray, and meets the one before it on that force’s line of action. The two "
            "parts along an inner string cancel."
        )
        if found.applied.couples.any():
            strings += " " + say("A couple moves the string sideways, by its moment over the ray.")
        pole = say("Any pole will do. Its rays split each force into two parts.")
        task = say(
            "Find the resultant: its size and direction by the force polygon, and its place by a funicular polygon."
        )
        return notes([first, pole, strings, last], common.source(), task=task)

    def results(self) -> Block:
        found, n, applied = self.found, self.setting.notation, self.found.applied
        total, line = applied.forces.sum(axis=0), found.polygon.load_line[-1]
        if found.point is None:
            turning = (
                say("A couple is left, turning clockwise.")
                if found.couple > 0
                else say("A couple is left, turning anticlockwise.")
            )
            verdict = turning if found.couple else say("The forces are in equilibrium.")
            return Block(
                say("Results"), [common.compared([("$M$", n.moment, found.couple, applied.moment)]), prose(verdict)]
            )
        drawn = float(denoised(moment_about(force(line, found.point), np.zeros(2)), applied.magnitude * applied.size))
        rows = [
            ("$R$", n.force, float(norm(line)), float(norm(total))),
            (
                "$α$",
                "°",
                math.degrees(bearing(found.vector)),
                math.degrees(bearing(denoised(total[:2], applied.magnitude))),
            ),
            ("$M_0$", n.moment, drawn, applied.moment),
        ]
        x, y = (f"{coordinate(each, applied.size)}\u00a0{n.length}" for each in denoised(found.point, applied.size))
        where = say(
            "$K$ lies at $x$ = {x}, $y$ = {y}. $α$ counts anticlockwise from the right, "
            "and $M_0$ clockwise about the origin.",
            x=x,
            y=y,
        )
        return Block(say("Results"), [common.compared(rows), prose(where)])
