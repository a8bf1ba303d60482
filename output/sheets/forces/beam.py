"""A beam on two supports: its reactions from the closing line, and its moments from the intercepts."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, vec
from graphic.first_lessons import Beam
from output import polygons, style, symbols
from output.blocks import Block, Column, arrow_sample, legend, notes, prose, tables
from output.canvas import Canvas
from output.compose import Draft, drafts
from output.figures import amount, coordinate
from output.job import Setting
from output.language import say
from output.paper import Box
from output.scales import Figure
from output.sheets.forces import common
from output.style import Ink

_HEAD_MM = 50.0
"""Above the polygon, for the beam with its loads and dimensions."""


def lay_out(setting: Setting, beam: Beam) -> list[Draft]:
    sheet, polygon = _BeamSheet(setting, beam), beam.polygon
    main = Figure(say("Beam and funicular polygon"), sheet.covers, setting.lengths, (16.0, 9.0, 16.0, _HEAD_MM + 8.0))
    forces = common.force_figure(setting, polygon.load_line, polygon.pole, beam.divide, left=44.0)
    entries = [
        (arrow_sample(style.LOAD), say("Loads")),
        (style.STRING, say("Strings")),
        (style.RESULT_CURVE, say("Closing line")),
        (Ink.RESULT_TINT, say("Moments")),
    ]
    tabled = [*common.force_tables(beam.applied, setting.notation), *sheet.moments()]
    blocks = [*tabled, sheet.notes(), legend(entries), sheet.results()]
    return drafts(
        setting, "beam", say("Beam by the closing line"), blocks, common.planner(setting, main, forces, sheet.draw)
    )


@dataclass(frozen=True, eq=False)
class _BeamSheet:
    setting: Setting
    beam: Beam

    @cached_property
    def ends(self) -> Array:
        """Each string runs from vertical to vertical, so that a couple makes an upright step."""
        beam = self.beam
        x = np.array([beam.supports[0], *beam.applied.points[:, 0], beam.supports[1]])
        return np.stack([beam.polygon.cut(slice(None), vec(at, 0.0), UP) for at in (x[:-1], x[1:])], axis=1)

    @cached_property
    def covers(self) -> Box:
        return Box.around(*self.ends, vec(self.beam.stations, self.beam.closing[0, 1]))

    @cached_property
    def drawn_extremes(self) -> list[tuple[float, bool, float]]:
        """x, the side and M for the least and the greatest intercept at the stations."""
        x = self.beam.stations
        found = [
            (float(at), after, float(m))
            for after in (False, True)
            for at, m in zip(x, self.beam.moments(x, after), strict=True)
        ]
        return [pick(found, key=lambda each: float(f"{each[2]:.9g}")) for pick in (min, max)]

    def draw(self, view: Canvas, forces: Canvas) -> None:
        beam, polygon, n = self.beam, self.beam.polygon, self.setting.notation
        level = float(view.at(self.covers.corners[2])[1]) + _HEAD_MM - 22.0
        self._beam(view, level)
        forces.step = 1
        common.draw_load_line(forces, polygon, "beam")
        pole, line, divide = forces.at(polygon.pole), forces.at(polygon.load_line), forces.at(beam.divide)
        forces.step = view.step = 2
        polygons.draw_rays(forces, polygon, "beam", style.RAY)
        common.number_rays(forces, polygon, "beam")
        forces.prompt(pole, say("Pole"))
        view.prompt(view.at(beam.closing[0]), say("Start"))
        forces.label(pole, say("Pole"), RIGHT)
        lowest = line[line[:, 1].argmin()]
        symbols.dimension(
            forces, lowest, pole, f"$H$ = {amount(beam.H, n.force)}", -UP, 8.0 - min(lowest[1], divide[1])
        )
        middles = polygons.draw_strings(view, polygon, "beam", self.ends, style.STRING)
        for step in view.at(np.stack([self.ends[:-1, 1], self.ends[1:, 0]], axis=1))[beam.applied.couples != 0]:
            view.path(step, style.STRING)
        common.number_strings(view, middles, np.tile(-UP, (len(middles), 1)), "beam")

        forces.step = view.step = 3
        closing = view.at(beam.closing)
        view.path(closing, style.RESULT_CURVE, role="string", polygon="closing", index=0)
        view.label(closing[0] + np.outer([0.3, 0.7, 0.5], closing[1] - closing[0]), "$s$", UP, Ink.RESULT)
        forces.path(np.array([pole, divide]), style.RESULT_CURVE, role="ray", polygon="closing", index=0)
        forces.label(pole + np.outer([0.45, 0.3, 0.6], divide - pole), "$s$", UP, Ink.RESULT)
        symbols.point(forces, divide, Ink.RESULT)
        for end, symbol, value in zip(line[[0, -1]], ("$V_A$", "$V_B$"), beam.reactions, strict=True):
            # Reactions of unlike sign overlap on the load line.
            out = 12.0 + 3.0 * (symbol == "$V_B$" and beam.reactions.prod() < 0)
            symbols.dimension(forces, divide, end, f"{symbol} = {amount(value, n.force)}", -RIGHT, out - divide[0])
        view.step = 4
        self._moments(view)

    def _beam(self, view: Canvas, level: float) -> None:
        beam, applied = self.beam, self.beam.applied
        x, ends = view.across(applied.points[:, 0]), view.across(beam.stations[[0, -1]])
        view.area(Box(ends[0], level - 1.0, ends[1], level + 1.0).corners, Ink.STONE, "Structure", style.OUTLINE)
        for at, width in zip(x, applied.widths / view.per_mm, strict=True):
            if width:
                view.area(
                    Box(at - width / 2, level + 1.2, at + width / 2, level + 5.0).corners,
                    Ink.LOAD_BAND,
                    pen=style.LOAD_FINE,
                )
        common.draw_forces(
            view,
            applied,
            vec(x, level + 1.2 * applied.forces[:, 1].astype(bool))
            + np.outer(applied.forces[:, 1] > 0, common.ARROW_MM * UP),
            "beam",
        )
        for at, corner in zip(x, view.at(np.minimum(self.ends[:-1, 1], self.ends[1:, 0])), strict=True):
            view.line(vec(at, level - 1.0), corner, style.ACTION)
        supports = vec(view.across(np.array(beam.supports)), level - 2.1)
        for name, at, foot, way in zip("AB", supports, view.at(beam.closing), (-1, 1), strict=True):
            symbols.bearing_block(view, at, UP, rolls=name == "B")
            view.line(at - 9.0 * UP, vec(foot[0], min(foot[1], at[1] - 9.0)), style.PROJECTION)
            view.label(at + vec(4.5 * way, -3.0), f"${name}$", way * RIGHT, size_mm=style.HEADING_MM)
        span = f"$l$ = {amount(beam.supports[1] - beam.supports[0], self.setting.notation.length)}"
        symbols.measure(view, supports[0] - 14.0 * UP, supports[1] - 14.0 * UP, span, UP)

    def _moments(self, view: Canvas) -> None:
        beam, n = self.beam, self.setting.notation
        x = np.union1d(beam.stations, beam.applied.points[:, 0])
        both = view.at(np.stack([beam.intercepts(x, after) for after in (False, True)], axis=1).reshape(-1, 2, 2))
        view.area(np.vstack([both[:, 0], both[::-1, 1]]), Ink.RESULT_TINT)
        for ends in view.at(beam.intercepts(np.linspace(x[0], x[-1], 49)[1:-1])):
            view.path(ends, style.PROJECTION)
        for at, after, moment in self.drawn_extremes:
            if moment:
                low, high = view.at(beam.intercepts(np.array([at]), after)[0])
                symbols.measure(
                    view, low, high, f"$η$ = {amount(abs(moment) / beam.H, n.length)}", RIGHT, style.RESULT_FINE
                )

    def notes(self) -> Block:
        beam, n = self.beam, self.setting.notation
        loads = say("The loads are laid end to end, in their order from left to right.")
        if beam.applied.widths.any():
            loads += " " + say("A spread load is cut into strips, and the polygon is exact at their ends.")
        steps = [
            loads,
            say(
                "Any pole will do; this one stands $H$ = {H} from the load line. The strings are parallel to its rays, "
                "and turn on the lines of the loads.",
                H=amount(beam.H, n.force),
            ),
            say(
                "The end strings cut the verticals of the supports in the closing line $s$. The ray parallel to it "
                "divides the load line into $V_A$ = {left} and $V_B$ = {right}.",
                left=amount(float(beam.reactions[0]), n.force),
                right=amount(float(beam.reactions[1]), n.force),
            ),
            say(
                "The moment at any place is $H$ times the intercept $η$. The largest is {moment}.",
                moment=amount(max((each[2] for each in self.drawn_extremes), key=abs), n.moment),
            ),
        ]
        task = say(
            "Draw a funicular polygon under the beam. Find both reactions by its closing line, and the largest moment."
        )
        return notes(steps, common.source(), task=task)

    def moments(self) -> list[Block]:
        beam, n, x = self.beam, self.setting.notation, self.beam.stations
        sides = [
            (at, after)
            for at in x
            for after in (False, True)[
                : 1 + (np.ptp([beam.moments(np.array([at]), side) for side in (False, True)]) > 0)
            ]
        ]
        drawn = np.array([beam.moments(np.array([at]), after)[0] for at, after in sides])
        span = float(np.ptp(x))
        columns = [
            Column.lengths("$x$", n.length, np.array([at for at, _ in sides]), span),
            Column.of("$η$", n.length, drawn / beam.H),
            Column.of("$M$ = $H$·$η$", n.moment, drawn),
        ]
        return tables(say("Moments"), columns)

    def results(self) -> Block:
        beam, n, exact = self.beam, self.setting.notation, self.beam.extremes()
        both = zip(("$V_A$", "$V_B$"), beam.reactions, beam.applied.beam_reactions(beam.supports), strict=True)
        rows = [(symbol, n.force, float(drawn), float(value)) for symbol, drawn, value in both]
        places = []
        for symbol, (*_, drawn), (x, value) in zip(("$M_{min}$", "$M_{max}$"), self.drawn_extremes, exact, strict=True):
            if value:
                rows.append((symbol, n.moment, drawn, float(value)))
                where = f"{coordinate(x, float(np.ptp(beam.stations)))}\u00a0{n.length}"
                places.append(say("{symbol} acts at $x$ = {x}.", symbol=symbol, x=where))
        return Block(say("Results"), [common.compared(rows), prose(" ".join([say("Sagging is positive."), *places]))])
