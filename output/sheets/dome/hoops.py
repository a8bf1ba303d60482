"""Eddy's construction: a lune in section and plan, its force polygon, and its hoop forces."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, polar, vec
from graphic.dome.eddy import Eddy
from graphic.rounding import round_up
from output.diagrams import materials
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.clipping import clipped
from output.drawing.paper import Box
from output.drawing.scales import Figure, Scale, scale_bar
from output.drawing.style import Ink
from output.page.compose import Draft, drafts
from output.page.pair import pair_planner
from output.sheets.dome import hoops_text, polygon
from output.sheets.dome.job import DomeJob
from output.sheets.dome.section import Section
from output.text.figures import amount, number, short
from output.text.language import say

_NAME = "thrust"
_ARROW_MM = 9.0
_GRAPH_MM = 30.0
"""The longest ordinate of compression in the graph of the hoop forces."""
_RING = 2.5
"""The top hoop is left out of the graph if it exceeds all others by this factor."""


def lay_out(job: DomeJob) -> list[Draft]:
    """The sheet of the construction, which must apply to the dome."""
    sheet = _Construction(job, Eddy.of(job.lune))
    planner = pair_planner(job, sheet.structure, sheet.forces, sheet.draw, weight=0.6)
    blocks = hoops_text.blocks(job, sheet.eddy)
    return drafts(job, "dome-hoops", say("Dome: hoop forces after Eddy"), blocks, planner)


@dataclass(frozen=True, eq=False)
class _Construction:
    job: DomeJob
    eddy: Eddy

    @cached_property
    def section(self) -> Section:
        return Section(self.job.lune.alone, self.job.notation)

    @cached_property
    def _masonry(self) -> Box:
        return Box.around(*self.section.extent(with_lantern=False))

    @cached_property
    def _strings(self) -> Array:
        """Both ends of each string. The last ends on the line of the springing joint."""
        eddy, lune = self.eddy, self.job.lune
        inner, outer = lune.ends[lune.springing]
        last = eddy.polygon.cut(-1, inner, outer - inner)
        return np.stack([eddy.corners, np.vstack([eddy.corners[1:], last])], axis=1)

    @cached_property
    def _window(self) -> Box:
        """The strings are cut off where they stray farther from the masonry."""
        box = self._masonry
        return Box(box.left, box.bottom, box.right + 0.15 * box.width, box.top)

    @cached_property
    def _radius(self) -> float:
        meridian = self.job.lune.meridian
        return float(meridian.radial(meridian.stones.outer)[:, 0].max())

    @cached_property
    def _plan_level(self) -> float:
        """The y at which the middle line of the plan is drawn."""
        half = self._radius * math.sin(self.job.lune.angle / 2)
        return self._masonry.bottom - half - 0.13 * self._radius

    def _in_plan(self, r: Array | float, angle: Array | float) -> Array:
        centre = vec(self.job.lune.meridian.centre, self._plan_level)
        return centre + np.asarray(r)[..., None] * polar(angle)

    @cached_property
    def structure(self) -> Figure:
        strings = np.clip(self._strings.reshape(-1, 2), *self._window.corners[[0, 2]])
        plan = self._in_plan(self._radius, -self.job.lune.angle / 2)[None]
        covers = Box.around(self._masonry.corners, strings, plan)
        margins = (_GRAPH_MM + 12.0, 11.0, 9.0, _ARROW_MM + 12.0)
        name = say("Lune in section and plan")
        return Figure(name, covers, self.job.lengths, margins, role="structure")

    @cached_property
    def _levels(self) -> Array:
        """The ends of the weights on the load line."""
        return -np.cumsum(self.eddy.weights)

    @cached_property
    def _membrane(self) -> Array:
        """The ends of the rays parallel to the middle surface, while they lean outwards."""
        H = self.eddy.membrane
        return vec(H, self._levels)[: int(np.flatnonzero(H > -1e-2 * self.eddy.H)[-1]) + 1]

    @cached_property
    def forces(self) -> Figure:
        covers = Box.around(self.eddy.polygon.load_line)
        name, margins = say("Force polygon"), (10.0, 13.0, 10.0, 12.0)
        return Figure(name, covers, self.job.forces, margins, min_width_mm=58.0, role="forces")

    def draw(self, section: Canvas, forces: Canvas) -> None:
        self._lune(section)
        self._plan(section)
        steps = (self._load_line, self._rays, self._pushes, self._graph, self._crack, self._line)
        for step, draw in enumerate(steps, 1):
            section.step = forces.step = step
            draw(section, forces)

    def _lune(self, canvas: Canvas) -> None:
        lune, eddy = self.job.lune, self.eddy
        meridian = lune.meridian
        stones = meridian.stones
        cuts = np.stack([stones.inner, stones.outer], axis=1)[eddy.cuts[1:]]
        self.section.draw_dome(canvas, np.asarray, cuts)
        canvas.path(materials.simplified(canvas.at(meridian.middle)), style.AXIS)
        top, foot = canvas.at(vec(meridian.centre, np.array([self._masonry.top, self._plan_level])))
        canvas.line(foot - 4.0 * UP, top + 4.0 * UP, style.AXIS)
        self.section.draw_ground(canvas, np.asarray, lune.springing)
        x = eddy.points[:, 0]
        roof = np.interp(x, np.maximum.accumulate(stones.outer[:, 0]), stones.outer[:, 1])
        for i, (tip, point) in enumerate(
            zip(*canvas.at(np.array([vec(x, roof), eddy.points])), strict=True), 1
        ):
            with canvas.marking("load", polygon=_NAME, index=i):
                symbols.arrow(canvas, tip + _ARROW_MM * UP, tip, style.LOAD)
                canvas.label(tip + _ARROW_MM * UP, str(i), UP, Ink.LOAD, style.SMALL_MM, True)
            canvas.path(np.array([tip, point]), style.ACTION, role="guide")
            symbols.check_point(canvas, point)

    def _arc(self, canvas: Canvas, r: float, beyond: float = 1.0) -> Array:
        """An arc of the plan across the lune, on the paper. It may reach `beyond` the sides."""
        half = beyond * self.job.lune.angle / 2
        return canvas.at(self._in_plan(r, np.linspace(-half, half, 17)))

    def _plan(self, canvas: Canvas) -> None:
        lune = self.job.lune
        meridian = lune.meridian
        outer = meridian.stones.outer[self.eddy.cuts]
        radii = meridian.radial(outer)[:, 0]
        edge = float(meridian.radial(meridian.stones.inner)[0, 0])
        outline = np.vstack([self._arc(canvas, self._radius), self._arc(canvas, edge)[::-1]])
        canvas.area(outline, Ink.STONE)
        canvas.path(outline, style.OUTLINE, closed=True)
        seen = radii >= np.maximum.accumulate(radii)
        for r in radii[seen]:
            if r > 1e-6 * lune.size:
                canvas.path(self._arc(canvas, r), style.HATCH)
        for point in outer[seen][1:]:
            r = point[0] - meridian.centre
            canvas.line(canvas.at(point), canvas.at(self._in_plan(r, 0.0)), style.PROJECTION)
        centre, end = canvas.at(self._in_plan(np.array([0.0, self._radius]), 0.0))
        canvas.line(centre - 4.0 * RIGHT, end + 4.0 * RIGHT, style.AXIS)
        if edge > 1e-6 * lune.size:
            for side in self._arc(canvas, edge)[[0, -1]]:
                canvas.line(centre, side, style.PRODUCED)
        text = f"$α$ = {short(360 / lune.lunes, 4)}°"
        canvas.label(centre - 4.0 * RIGHT, text, -RIGHT)

    def _load_line(self, section: Canvas, forces: Canvas) -> None:
        polygon.draw_pole(forces)
        polygon.draw_weights(forces, vec(0.0, self._levels), self.eddy.weights, _NAME, -RIGHT)
        for level in self._levels:
            ends = forces.at(vec(np.array([0.0, self.eddy.H]), level))
            forces.path(ends, style.PROJECTION, role="guide")

    @cached_property
    def _pushing(self) -> int:
        """The number of parts, from the top, whose strings follow the middle surface."""
        eddy = self.eddy
        return int(np.append(eddy.membrane < eddy.thrusts, True).argmax())

    def _draw_strings(self, canvas: Canvas, which: range) -> None:
        window = Box.around(canvas.at(self._window.corners)).grown(0.5)
        for i in which:
            ends = window.clip(*canvas.at(self._strings[i]))
            if ends is not None:
                canvas.path(ends, style.RESULT, role="string", polygon=_NAME, index=i + 1)

    def _rays(self, section: Canvas, forces: Canvas) -> None:
        count = self._pushing
        self._draw_strings(section, range(count))
        polygon.draw_rays(forces, self._membrane[:count], _NAME)
        pole, ends = forces.at(np.zeros(2)), forces.at(self._membrane)
        for end in ends[count : self.eddy.last_hoop + 2]:
            forces.line(pole, end, style.TRIAL)
        if len(ends) > count:
            forces.path(ends[count - 1 :], style.TRIAL)
        for end in ends:
            symbols.check_point(forces, end)

    def _pushes(self, section: Canvas, forces: Canvas) -> None:
        """The steps in the force polygon, and the two hoop forces that make one in the plan."""
        eddy, lune = self.eddy, self.job.lune
        ends = eddy.polygon.load_line[1:]
        polygon.draw_pushes(forces, ends)
        starts = vec(ends[:, 0], ends[:, 1] + eddy.weights)
        for start, end in forces.at(np.stack([starts, ends], axis=1))[: eddy.last_hoop + 1]:
            forces.line(start, end, style.LOAD_FINE)
        i = eddy.last_hoop * 2 // 3
        r = eddy.points[i, 0] - lune.meridian.centre
        for sign in (1, -1):
            angle = sign * lune.angle / 2
            tip = section.at(self._in_plan(r, angle))
            tail = tip + 8.0 * polar(angle + sign * math.pi / 2)
            symbols.arrow(section, tail, tip, style.BACKING_FORCE)
        section.label(
            tail + 2.0 * UP, f"$N_{{{i + 1}}}$ = $ΔH_{{{i + 1}}}$ / $α$", RIGHT, Ink.RESULT
        )

    @cached_property
    def _plotted(self) -> slice:
        """The parts in the graph. The ring round an oculus may be out of all proportion."""
        first, *others = np.abs(self.eddy.membrane_hoops)
        return slice(int(first > _RING * max(others)), None)

    def _graph_scale(self, canvas: Canvas) -> Scale:
        """Compression has the margin on the left, and tension a part of the room under the dome."""
        hoops = self.eddy.membrane_hoops[self._plotted]
        room_mm = min(0.45 * self._radius / canvas.per_mm, 2 * _GRAPH_MM)
        least = max(hoops.max() / _GRAPH_MM, -hoops.min() / room_mm)
        return Scale(round_up(least), self.job.notation.force)

    def _graph(self, canvas: Canvas, forces: Canvas) -> None:
        eddy, scale, plotted = self.eddy, self._graph_scale(canvas), self._plotted
        on_axis = canvas.at(vec(self.job.lune.meridian.centre, eddy.points[:, 1]))
        tips = (on_axis - vec(eddy.membrane_hoops / scale.per_mm, 0.0))[plotted]
        for point, foot in zip(canvas.at(eddy.points), on_axis, strict=True):
            canvas.line(point, foot, style.PROJECTION)
        y = np.linspace(tips[-1, 1], tips[0, 1], 200)
        x = np.minimum(np.interp(y, *tips[::-1, ::-1].T), on_axis[0, 0])
        body = np.vstack([on_axis[-1], materials.simplified(vec(x, y)), on_axis[plotted][0]])
        canvas.area(body, Ink.RESULT_TINT)
        with clipped(canvas, -1e6, float(on_axis[0, 0])):
            canvas.path(tips, style.KEY_LINE)
        with clipped(canvas, float(on_axis[0, 0]), 1e6):
            canvas.path(tips, style.TRIAL)
        for foot, tip, hoop in zip(
            on_axis[plotted], tips, eddy.membrane_hoops[plotted], strict=True
        ):
            canvas.line(foot, tip, style.RESULT_FINE if hoop > 0 else style.FINE_RAY)
            ink, away = (Ink.RESULT, -RIGHT) if hoop > 0 else (Ink.GREY, RIGHT)
            canvas.label(tip, number(hoop, 3), away, ink, style.SMALL_MM, optional=True)
        head = on_axis[0] * RIGHT + vec(-3.0, canvas.at(self._masonry.corners[2])[1] + 6.0)
        canvas.text(head, say("Hoop force $N$"), style.LABEL_MM, "end", Ink.RESULT)
        foot = on_axis[0] * RIGHT + vec(-7.0, canvas.at(self._masonry.corners[0])[1] - 5.0)
        canvas.text(foot + vec(-10.0, 2.6), str(scale), style.SMALL_MM, "middle", Ink.RESULT)
        scale_bar(canvas, foot - 20.0 * RIGHT, 20.0 * scale.per_mm, scale)
        for mm in (0.0, 20.0):
            at = foot + vec(mm - 20.0, -3.3)
            canvas.text(at, short(mm * scale.per_mm), style.SMALL_MM, "middle")
        if plotted.start:
            text = f"$N_1$ = {amount(float(eddy.hoops[0]), self.job.notation.force)}"
            canvas.label(on_axis[0], text, -RIGHT, Ink.RESULT, style.SMALL_MM)

    def _crack(self, canvas: Canvas, forces: Canvas) -> None:
        crack, meridian = self.eddy.crack, self.job.lune.meridian
        if crack is None:
            return
        zero, point = canvas.at(np.array([vec(meridian.centre, crack.point[1]), crack.point]))
        canvas.path(np.array([zero, point]), style.LIMIT, role="crack-level")
        symbols.point(canvas, zero, Ink.WARNING)
        symbols.point(canvas, point, Ink.WARNING)
        text = say("Cracking starts, $φ$ = {angle}°", angle=number(crack.angle, 3))
        anchors = zero + np.outer([0.5, 0.4, 0.6], point - zero)
        canvas.label(anchors, text, UP, Ink.WARNING)
        r = crack.point[0] - meridian.centre
        canvas.path(self._arc(canvas, r, 1.25), style.LIMIT)
        canvas.line(point, canvas.at(self._in_plan(r, 0.0)), style.PROJECTION)
        for angle in (-self.job.lune.angle / 2, self.job.lune.angle / 2):
            ends = canvas.at(self._in_plan(np.array([r, self._radius]), angle))
            canvas.path(ends, style.PUSHED)

    def _line(self, section: Canvas, forces: Canvas) -> None:
        eddy, count = self.eddy, self._pushing
        ends = eddy.polygon.load_line[1:]
        self._draw_strings(section, range(count, len(ends)))
        polygon.draw_rays(forces, ends[count:], _NAME, count + 1)
        forces.path(forces.at(ends[[eddy.last_hoop, -1]]), style.LOAD)
        window = Box.around(section.at(self._window.corners)).grown(0.5)
        for ends_mm in section.at(np.stack([eddy.points, eddy.corners], axis=1))[count + 1 :]:
            if (shown := window.clip(*ends_mm)) is not None:
                section.path(shown, style.ACTION, role="guide")
        start, end = forces.at(vec(np.array([0.0, eddy.H]), self._levels[-1]))
        text = f"$H$ = {amount(eddy.H, self.job.notation.force)}"
        symbols.dimension(forces, start, end, text, -UP, 8.0 - start[1])
