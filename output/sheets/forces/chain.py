"""The hanging chain, and the same polygon turned over as an arch."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from geometry.plane import RIGHT, UP, Array, norm, unit, vec
from graphic.first_lessons import Chain
from output import polygons, style, symbols
from output.blocks import Block, Column, arrow_sample, legend, notes, prose, tables
from output.canvas import Canvas
from output.compose import Draft, drafts
from output.figures import amount
from output.job import Setting
from output.language import say
from output.paper import Box
from output.scales import Figure
from output.sheets.forces import common
from output.style import Ink

_WEIGHT_MM = 10.0


def lay_out(setting: Setting, chain: Chain) -> list[Draft]:
    sheet = _ChainSheet(setting, chain)
    main = Figure(say("Chain and arch"), sheet.covers, setting.lengths, (14.0, 27.0, 14.0, 20.0))
    poles = (each.pole for each in (chain.polygon, chain.inverted, chain.trial.polygon))
    forces = common.force_figure(setting, chain.polygon.load_line, *poles)
    entries = [
        (arrow_sample(style.LOAD), say("Loads")),
        (style.TRIAL, say("Trial polygon")),
        (style.GIRDER, say("Chain")),
        (style.RESULT, say("Thrust line")),
    ]
    tabled = [*common.force_tables(chain.applied, setting.notation), *sheet.links()]
    blocks = [*tabled, sheet.notes(), legend(entries), sheet.results()]
    subject = say("Hanging chain and inverted arch")
    return drafts(setting, "chain", subject, blocks, common.planner(setting, main, forces, sheet.draw))


@dataclass(frozen=True, eq=False)
class _ChainSheet:
    setting: Setting
    chain: Chain

    @cached_property
    def trial_ends(self) -> Array:
        return polygons.string_ends(self.chain.trial.polygon, self.chain.applied.points, *self.chain.trial.closing)

    @cached_property
    def arch(self) -> Array:
        """Its corners. It stands over a flat chain, and beside a deep one."""
        chain, span = self.chain, float(self.chain.end[0])
        nodes = np.vstack(
            [np.zeros(2), chain.inverted.corners(chain.applied.points), chain.inverted.cut(-1, chain.end, UP)]
        )
        hung = Box.around(chain.nodes, *self.trial_ends)
        if hung.height > 0.45 * span:
            return nodes + vec(1.3 * span, hung.bottom - nodes[:, 1].min())
        return nodes + vec(0.0, hung.top - nodes[:, 1].min() + 0.12 * span)

    @cached_property
    def covers(self) -> Box:
        return Box.around(self.chain.nodes, self.arch, *self.trial_ends)

    def draw(self, view: Canvas, forces: Canvas) -> None:
        chain, n = self.chain, self.setting.notation
        nodes, line = view.at(chain.nodes), forces.at(chain.polygon.load_line)
        self._given(view, nodes)
        forces.step = 1
        common.draw_load_line(forces, chain.polygon, "chain")
        view.step = forces.step = 2
        self._trial(view, forces)

        view.step = forces.step = 3
        pole, ends = forces.at(chain.polygon.pole), np.stack([chain.nodes[:-1], chain.nodes[1:]], axis=1)
        forces.line(forces.at(chain.trial.divide), pole, style.CHORD)
        polygons.draw_rays(forces, chain.polygon, "chain", style.RAY)
        common.number_rays(forces, chain.polygon, "chain")
        forces.label(pole, say("Chain"), vec(0.3, -1))
        symbols.dimension(
            forces, line[-1], pole, f"$H$ = {amount(chain.H, n.force)}", -UP, 8.0 - min(line[-1, 1], pole[1])
        )
        middles = polygons.draw_strings(view, chain.polygon, "chain", ends, style.GIRDER)
        common.number_strings(view, middles, np.tile(-UP, (len(middles), 1)), "chain")
        for node in nodes[1:-1]:
            symbols.point(view, node)
        view.step = forces.step = 4
        self._arch(view, forces)

    def _given(self, view: Canvas, nodes: Array) -> None:
        chain, unit_name = self.chain, self.setting.notation.length
        foot = nodes[:, 1].min() - 3.0
        common.draw_forces(view, chain.applied, vec(nodes[1:-1, 0], foot - _WEIGHT_MM), "chain", _WEIGHT_MM, below=True)
        for x in nodes[1:-1, 0]:
            view.line(vec(x, foot), vec(x, np.interp(x, *nodes[[0, -1]].T)), style.ACTION)
        for name, at, way in zip("AB", nodes[[0, -1]], (-1, 1), strict=True):
            symbols.bearing_block(view, at, -way * RIGHT)
            view.label(at + 2.0 * UP, f"${name}$", vec(-way * 0.3, 1), size_mm=style.HEADING_MM)
        view.path(nodes[[0, -1]], style.CHORD)
        span = f"$l$ = {amount(float(chain.end[0]), unit_name)}"
        symbols.dimension(view, nodes[0], nodes[-1], span, -UP, _WEIGHT_MM + 11.0 - foot)
        middle = nodes[[0, -1]].mean(axis=0)
        low = vec(middle[0], np.interp(middle[0], *nodes.T))
        view.step = 0 if chain.sag else 3
        symbols.measure(view, low, middle, f"$f$ = {amount((middle - low)[1] * view.per_mm, unit_name)}", RIGHT)

    def _trial(self, view: Canvas, forces: Canvas) -> None:
        trial = self.chain.trial
        polygons.draw_strings(view, trial.polygon, "trial", self.trial_ends, style.TRIAL)
        polygons.draw_rays(forces, trial.polygon, "trial", style.PROJECTION)
        closing, pole, divide = view.at(trial.closing), forces.at(trial.polygon.pole), forces.at(trial.divide)
        view.path(closing, style.FINE_RAY, role="string", polygon="closing", index=0)
        forces.path(np.array([pole, divide]), style.FINE_RAY, role="ray", polygon="closing", index=0)
        forces.prompt(pole, say("Trial pole"))
        forces.label(pole, say("Trial pole"), UP, Ink.GREY)
        symbols.point(forces, divide)
        forces.label(divide, "$D$", -RIGHT)

    def _arch(self, view: Canvas, forces: Canvas) -> None:
        polygon, corners = self.chain.inverted, view.at(self.arch)
        ring = shapely.LineString(corners).buffer(2.6, cap_style="flat", join_style="mitre")
        view.area(shapely.get_coordinates(ring), Ink.STONE, pen=style.RULE)
        for end, next_to in ((0, 1), (-1, -2)):
            symbols.ground(view, corners[end], unit(corners[next_to] - corners[end]), 5.5)
        polygons.draw_strings(view, polygon, "arch", np.stack([self.arch[:-1], self.arch[1:]], axis=1), style.RESULT)
        for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
            slope = min(unit(corner - before)[0], unit(after - corner)[0])
            tip = corner + 2.6 / max(slope, 0.3) * UP
            symbols.arrow(view, tip + 0.8 * _WEIGHT_MM * UP, tip, style.LOAD)
        polygons.draw_rays(forces, polygon, "arch", style.RESULT_FINE)
        forces.label(forces.at(polygon.pole), say("Arch"), -UP, Ink.RESULT)

    def notes(self) -> Block:
        chain, n = self.chain, self.setting.notation
        pull, trial = amount(chain.H, n.force), amount(chain.trial.H, n.force)
        pole = say("The true pole lies on the parallel to $AB$ through $D$, at the given $H$ = {H}.", H=pull)
        if chain.sag:
            pole = say(
                "The true pole lies on the parallel to $AB$ through $D$. The trial sags {sag} at midspan, and the sag "
                "goes inversely as the pole distance, so $H$ = {H}.",
                sag=amount(float(np.diff(chain.trial_sag[:, 1])[0]), n.length),
                H=pull,
            )
        steps = [
            say("The weights are laid end to end: {total} in all.", total=amount(chain.applied.magnitude, n.force)),
            say(
                "A trial pole at {H} gives a chain that misses the shape. The ray parallel to its closing line divides "
                "the weights at $D$, as on a beam.",
                H=trial,
            ),
            f"{pole} " + say("Each link is parallel to its ray, which is its pull."),
            say("With the pole on the other side the same polygon stands upright, and every pull is a thrust."),
        ]
        task = say("Find the chain with this sag at midspan, its pull $H$, and the arch that mirrors it.")
        if not chain.sag:
            task = say("Find the chain for $H$ = {H}, its sag, and the arch that mirrors it.", H=pull)
        return notes(steps, say("Principle: R. Hooke (1675)."), task=task)

    def links(self) -> list[Block]:
        chain, n = self.chain, self.setting.notation
        columns = [
            Column((say("Link"),), [str(i) for i in range(len(chain.nodes) - 1)]),
            Column.of(
                say("length"),
                n.length,
                norm(np.diff(chain.nodes, axis=0)),
                float(norm(np.diff(chain.nodes, axis=0)).sum()),
            ),
            Column.of(say("pull"), n.force, norm(chain.polygon.rays)),
        ]
        return tables(say("Links"), columns)

    def results(self) -> Block:
        chain, unit_name = self.chain, self.setting.notation.force
        exact = chain.applied.beam_reactions((0.0, float(chain.end[0]))) + chain.calculated_H * chain.end[
            1
        ] / chain.end[0] * np.array([-1, 1])
        rows = [("$H$", unit_name, chain.H, chain.calculated_H)]
        rows += [
            (symbol, unit_name, float(drawn), float(value))
            for symbol, drawn, value in zip(("$V_A$", "$V_B$"), chain.reactions, exact, strict=True)
        ]
        return Block(
            say("Results"), [common.compared(rows), prose(say("The arch has the same forces, in compression."))]
        )
