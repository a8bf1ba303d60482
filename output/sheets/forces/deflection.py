"""The deflection of a beam: the M/EI diagram, and the string polygon of its elastic weights."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geometry.plane import RIGHT, UP, Array, meet, vec
from graphic.constructions.deflection import Deflection
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import SCALE_RULE, Figure, Ladder, Scale
from output.drawing.style import Ink
from output.page.compose import Draft
from output.page.setting import Setting
from output.sheets.forces import deflection_text, loaded_beam, page
from output.sheets.forces.board import Board
from output.text.figures import amount, number
from output.text.language import say

_GRAPH_MM = 34.0
"""The most that the M/EI diagram takes in height."""
_ARROW_MM = 8.0
_ABOVE_GRAPH_MM = 23.0
_BELOW_GRAPH_MM = 20.0


def lay_out(setting: Setting, deflection: Deflection) -> list[Draft]:
    """The sheet of the deflection, with any further page that its text needs."""
    sheet = _DeflectionSheet(deflection, setting.notation.length_to(-1))
    margins = (16.0, 9.0, 16.0, sheet.graph_mm + _ABOVE_GRAPH_MM + _BELOW_GRAPH_MM + 14.0)
    plan = Figure(
        say("Beam and elastic line"), sheet.covers, setting.lengths, margins, role="structure"
    )
    polygon = deflection.polygon.polygon
    covers = Box.around(polygon.load_line, polygon.pole, sheet.divide)
    ladder = Ladder("rad", steps=SCALE_RULE)
    forces = Figure(
        say("Force polygon"),
        covers,
        ladder,
        (16.0, 14.0, 14.0, 12.0),
        min_width_mm=74.0,
        role="forces",
    )
    blocks = deflection_text.blocks(deflection, setting.notation)
    subject = say("Deflection by elastic weights")
    return page.lay_out(
        setting, "beam-deflection", subject, (plan, forces), sheet.draw, blocks, "wh"
    )


@dataclass(frozen=True, eq=False)
class _DeflectionSheet:
    deflection: Deflection
    curvature_unit: str

    @cached_property
    def ends(self) -> Array:
        """Both ends of each string."""
        weights = self.deflection.polygon
        first, last = self.deflection.intercepts(self.deflection.cuts[[0, -1]])[:, 0]
        return polygons.string_ends(weights.polygon, weights.points, first, last)

    @cached_property
    def closing(self) -> Array:
        """The closing line, from one end of the beam to the other."""
        return self.deflection.intercepts(self.deflection.cuts[[0, -1]])[:, 1]

    @property
    def divide(self) -> Array:
        """Where the ray parallel to the closing line cuts the load line."""
        pole = self.deflection.polygon.polygon.pole
        return meet(pole, self.closing[1] - self.closing[0], np.zeros(2), UP)

    @cached_property
    def covers(self) -> Box:
        return Box.around(*self.ends, self.closing)

    @cached_property
    def _places(self) -> Array:
        """Close places inside each segment, as `[segment, place]`."""
        cuts = self.deflection.cuts
        return cuts[:-1, None] + np.outer(np.diff(cuts), np.linspace(1e-5, 1 - 1e-5, 7))

    @cached_property
    def _curvatures(self) -> Array:
        return self.deflection.curvature(self._places.ravel()).reshape(self._places.shape)

    @cached_property
    def _graph_scale(self) -> Scale:
        extent = float(np.ptp(np.append(self._curvatures, 0.0)))
        return Ladder(self.curvature_unit, steps=SCALE_RULE).within(extent / _GRAPH_MM)[0]

    @property
    def graph_mm(self) -> float:
        """The height of the M/EI diagram."""
        return float(np.ptp(np.append(self._curvatures, 0.0))) / self._graph_scale.per_mm

    def draw(self, board: Board) -> None:
        box = Box.around(board.plan.at(self.covers.corners))
        lowest = box.top + _BELOW_GRAPH_MM
        base = lowest + max(self._curvatures.max(), 0.0) / self._graph_scale.per_mm
        level = lowest + self.graph_mm + _ABOVE_GRAPH_MM
        self._beam(board, level)
        loaded_beam.draw_supports(board, self.deflection.beam, level, box.bottom - 5.0)
        self._graph(board, base, box.top + 3.0, box.bottom - 5.0)
        polygon = self.deflection.polygon.polygon
        board.begin(3)
        board.load_line(polygon)
        board.begin(4)
        board.prompt(polygon, say("Pole"), self.ends[0, 0])
        board.rays(polygon)
        board.pole(polygon, say("Pole"), RIGHT)
        board.pole_distance(polygon, self.divide)
        board.strings(polygon, self.ends, style.STRING)
        board.begin(5)
        self._closing_line(board)
        board.begin(6)
        self._deflections(board)

    def _beam(self, board: Board, level: float) -> None:
        """Draw the beam, deeper where it is stiffer, and write its inertias over it."""
        plan, stiffness = board.plan, self.deflection.stiffness
        x = self._places.ravel()
        inertias = stiffness.inertia(x)
        depths = (4.5 if np.ptp(inertias) else 2.0) * np.sqrt(inertias / inertias.max())
        top = vec(plan.across(x), level - 1.0 + np.maximum(depths, 0.8))
        bottom = vec(top[[-1, 0], 0], level - 1.0)
        plan.area(np.vstack([top, bottom]), Ink.STONE, "Structure", style.OUTLINE)
        ends = np.clip(stiffness.x, x[0], x[-1])
        for start, end in pairwise(ends):
            if end - start > 0.05 * self.deflection.length:
                inside = 1e-9 * (end - start)
                first, last = map(
                    number, stiffness.inertia(np.array([start + inside, end - inside]))
                )
                if first == last:
                    at = vec(plan.across(np.array((start + end) / 2)), level + 3.5)
                    plan.label(
                        at, f"$I$ = {first}\u00a0{board.notation.length_to(4)}", UP, optional=True
                    )

    def _graph(self, board: Board, base: float, tips: float, foot: float) -> None:
        """Hang the M/EI diagram from the level `base`, and set its weights down to `tips`."""
        plan, per_mm = board.plan, self._graph_scale.per_mm
        points = vec(plan.across(self._places), base - self._curvatures / per_mm)
        first, last = vec(plan.across(self.deflection.cuts[[0, -1]]), base)
        plan.line(first, last, style.RULE)
        at = vec(first[0] + 1.0, max(points[: max(len(points) // 4, 1), :, 1].max(), base) + 0.5)
        plan.label(at, f"$M$/$EI$;  {self._graph_scale}", vec(1, 1), Ink.LOAD)

        board.begin(1)
        outline = np.vstack([first, *points, last])
        plan.area(outline, Ink.LOAD_BAND)
        plan.path(outline, style.LOAD)

        board.begin(2)
        for segment in points[1:]:
            plan.line(segment[0], vec(segment[0, 0], base), style.LOAD_FINE)
        weights = self.deflection.polygon
        x = plan.across(weights.points[:, 0])
        heights = self.deflection.curvature(weights.points[:, 0]) / per_mm
        named = spaced((vec(x, 0.0), 5.5))
        for i, (across, weight, height) in enumerate(zip(x, weights.weights, heights, strict=True)):
            centroid = vec(across, base - height / 2)
            board.guide(centroid, vec(across, foot))
            ends = vec(across, tips + np.array([_ARROW_MM, 0.0]))
            with plan.marking("load", polygon=board.name, index=i + 1):
                plan.circle(centroid, 0.45, None, Ink.LOAD)
                tail, tip = ends if weight > 0 else ends[::-1]
                symbols.arrow(plan, tail, tip, style.LOAD)
                if i in named:
                    plan.label(ends[0], f"$w_{{{i + 1}}}$", UP, Ink.LOAD, optional=True)

    def _closing_line(self, board: Board) -> None:
        plan, forces = board.plan, board.forces
        ray = forces.at(np.array([self.deflection.polygon.polygon.pole, self.divide]))
        for canvas, (start, end), role in (
            (plan, plan.at(self.closing), "string"),
            (forces, ray, "ray"),
        ):
            canvas.path(
                np.array([start, end]), style.RESULT_CURVE, role=role, polygon="closing", index=0
            )
            canvas.label(start + np.outer([0.3, 0.7, 0.5], end - start), "$s$", UP, Ink.RESULT)
        for at in plan.at(
            self.deflection.intercepts(np.array(self.deflection.beam.supports))[:, 0]
        ):
            symbols.point(plan, at, Ink.RESULT)
        symbols.point(forces, ray[1], Ink.RESULT)

    def _deflections(self, board: Board) -> None:
        """Shade the intercepts, dimension the extremes, and mark the converged line."""
        plan, deflection = board.plan, self.deflection
        corners = np.vstack([self.ends[:, 0], self.ends[-1:, 1], self.closing[::-1]])
        plan.area(plan.at(corners), Ink.RESULT_TINT)
        cuts = deflection.cuts[:: 1 + len(deflection.cuts) // 50]
        intercepts = deflection.intercepts(cuts)
        converged = intercepts[:, 1] - np.outer(
            deflection.down(cuts) / deflection.polygon.distance, UP
        )
        for ends, at, value in zip(
            plan.at(intercepts), plan.at(converged), deflection.drawn(cuts), strict=True
        ):
            if value:
                plan.path(ends, style.RESULT_FINE)
                symbols.check_point(plan, at)
        peaks = deflection.drawn_peaks
        for x, (low, high), value in zip(
            peaks, plan.at(deflection.intercepts(peaks)), deflection.drawn(peaks), strict=True
        ):
            if value:
                text = f"$η$ = {amount(abs(value) / deflection.polygon.distance, plan.unit)}"
                away = -RIGHT if x == deflection.cuts[-1] else RIGHT
                symbols.measure(plan, low, high, text, away, style.RESULT_CURVE)
