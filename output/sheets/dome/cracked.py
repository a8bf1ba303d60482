"""The cracked dome: its line of minimum thrust down to the ground, and Poleni's hanging chain."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from geometry.plane import RIGHT, UP, Array, norm, unit, vec
from graphic.blocks.joints import LineOfThrust
from graphic.verdict import leading
from output.diagrams import materials
from output.diagrams.headline import Headline
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.page import balance, layout
from output.page.compose import Draft, drafts
from output.page.layout import Placed, Plan
from output.page.pair import pair_planner
from output.sheets.dome import cracked_text, polygon
from output.sheets.dome.job import DomeJob
from output.sheets.dome.parts import Parts
from output.sheets.dome.section import Section
from output.sheets.verdict.sheet import showing
from output.text.figures import amount
from output.text.language import say

_NAME = "thrust"
_ARROW_MM = 7.0
_BEAD_MM = 1.7
"""The radius of the heaviest bead. The others have volumes in proportion to their weights."""
_REACTION_MM = 13.0


def lay_out(job: DomeJob) -> list[Draft]:
    """The sheet of the cracked lune. The dome must have a line to show."""
    assert job.assessment.best
    sheet = _Construction(_Elevation(job), Parts(job.lune, job.assessment.best))
    blocks = cracked_text.blocks(job, sheet.parts)
    last_step = max(step.number for block in blocks for step in block.steps)
    is_said = job.words.tie().replace("\u00a0", " ") in leading(job.checks).reason
    finding = job.words.tie() if job.assessment.needs_tie is not None and not is_said else ""
    headline = Headline(job.checks, finding, last_step, zoom=0.85)
    planner = pair_planner(job, sheet.structure, sheet.forces, sheet.draw)
    subject = say("Dome: the cracked lune")
    return drafts(job, "dome-lune", subject, blocks, headline.above(planner))


def verdict(job: DomeJob) -> list[Draft]:
    """The verdict sheet, with the dome and its line of thrust."""
    elevation = _Elevation(job)
    figure, frame = elevation.figure(), layout.frame(job.options.paper)

    def draw(place: Placed) -> list[Canvas]:
        canvas = figure.canvas(*place)
        elevation.draw(canvas)
        elevation.draw_line(canvas)
        return [canvas]

    def plans(cells: Sequence[Box]) -> Iterator[Plan]:
        for score, place in layout.fit_one(figure, cells):
            legibility = balance.legibility(frame, figure, place[1])
            yield Plan(score, legibility, str(place[1]), partial(draw, place))

    return showing(job, job.checks, [(cracked_text.for_verdict(job), plans)])


@dataclass(frozen=True, eq=False)
class _Elevation:
    """The whole dome in section, with the best line of its dead load."""

    job: DomeJob

    @cached_property
    def section(self) -> Section:
        return Section(self.job.lune, self.job.notation)

    @property
    def line(self) -> LineOfThrust | None:
        return self.job.assessment.best

    @cached_property
    def _masonry(self) -> Box:
        half = np.vstack(list(self.section.extent()))
        return Box.around(half, self.job.lune.meridian.mirrored(half))

    @cached_property
    def _points(self) -> Array:
        """The points of the line on the joints, as far as they lie near the masonry."""
        if self.line is None:
            return np.zeros((0, 2))
        lune, points = self.job.lune, self.line.points
        push, weight = lune.pushes(self.line)[0], lune.standing[0]
        if push[0] > 0.9 * self.line.thrust[:, 0].max() > 0:
            # It starts where the push of a single top hoop meets the first weight.
            points = np.vstack([vec(-weight[2] / weight[1], push[2] / push[0]), points])
        return points[self._masonry.grown(0.12 * self._masonry.width).holds(points)]

    def figure(self, *more: Array) -> Figure:
        """The diagram, with room for some further points and their mirror images."""
        half = np.vstack([self._points, *more])
        covers = Box.around(self._masonry.corners, half, self.job.lune.meridian.mirrored(half))
        above = 5.0 if self.section.lantern else 14.0
        margins = (15.0, 15.0, 15.0, above)
        return Figure(
            say("Section # of a dome"), covers, self.job.lengths, margins, role="structure"
        )

    def draw(self, canvas: Canvas, lowest: float | None = None) -> None:
        """Draw the masonry. The dimensions lie under it, and under the level `lowest`."""
        lune, section, n = self.job.lune, self.section, self.job.notation
        meridian = lune.meridian
        section.draw_interior(canvas)
        for side in section.sides:
            section.draw_dome(canvas, side)
            section.draw_support(canvas, side)
        section.draw_lantern(canvas)
        bottom = self._masonry.bottom if lowest is None else min(lowest, self._masonry.bottom)
        foot, top = canvas.at(vec(meridian.centre, np.array([bottom, self._masonry.top])))
        canvas.line(foot - 4.0 * UP, top + 3.0 * UP, style.AXIS)
        right = lune.ends[-1, 0]
        ends = canvas.at(np.array([meridian.mirrored(right), right]))
        text = f"Ø {amount(2 * (right[0] - meridian.centre), n.length)}"
        symbols.dimension(canvas, ends[0], ends[1], text, -UP, 11.0 - foot[1])
        faces = meridian.stones.outer[[0, -1]]
        marks = meridian.mirrored(np.vstack([faces, lune.ends[-1:, 1]]) if lune.wall else faces)
        level = 9.0 - float(canvas.across(np.array(self._masonry.left)))
        for upper, lower in pairwise(marks):
            text = amount(upper[1] - lower[1], n.length)
            symbols.dimension(canvas, canvas.at(lower), canvas.at(upper), text, -RIGHT, level)

    def draw_line(self, canvas: Canvas) -> None:
        """Draw the line of thrust on both sides, with its hinges."""
        line, assessment = self.line, self.job.assessment
        if line is None or len(self._points) < 2:
            return
        pen = style.RESULT if assessment.alone.stands else style.RESULT_CHAIN
        for side in self.section.sides:
            points = materials.simplified(canvas.at(side(self._points)))
            canvas.path(points, pen, role="thrust-line")
            for point in hinges(self.job):
                canvas.circle(canvas.at(side(point)), 1.0, style.RESULT_HINGE, Ink.PAPER)


def hinges(job: DomeJob) -> list[Array]:
    """Where the line touches a face. Of a run of neighbouring joints, the lowest stands for all."""
    line = job.assessment.best
    if line is None or not job.assessment.alone.stands:
        return []
    found = {each.joint: each for each in line.contacts() if each.kind == "hinge"}
    fits = ~(line.leaves | line.crushes)
    return [each.point for i, each in found.items() if fits[i] and i + 1 not in found]


@dataclass(frozen=True, eq=False)
class _Construction:
    elevation: _Elevation
    parts: Parts

    @property
    def job(self) -> DomeJob:
        return self.elevation.job

    @cached_property
    def structure(self) -> Figure:
        chain = self.parts.chain
        return self.elevation.figure(*([] if chain is None else [chain.reshape(-1, 2)]))

    @cached_property
    def forces(self) -> Figure:
        on_ground = [self.parts.line.thrust[-1:, :2]] * self.parts.has_drum_ray
        covers = Box.around(np.zeros((1, 2)), self._thrusts, *on_ground)
        name, margins = say("Force polygon"), (8.0, 5.0, 20.0, 13.0)
        return Figure(name, covers, self.job.forces, margins, min_width_mm=60.0, role="forces")

    def draw(self, section: Canvas, forces: Canvas) -> None:
        chain = self.parts.chain
        self.elevation.draw(section, None if chain is None else float(chain[..., 1].min()))
        self._weights(section)
        section.step = forces.step = 1
        self._load_line(forces)
        section.step = forces.step = 2
        self._rays(section, forces)
        section.step = forces.step = 3
        self.elevation.draw_line(section)
        if self.job.lune.drum:
            section.step = forces.step = 4
            self._drum(section, forces)
        if chain is not None:
            section.step += 1
            self._chain(section, chain)

    def _weights(self, canvas: Canvas) -> None:
        parts, outer = self.parts, self.job.lune.meridian.stones.outer
        tips = vec(parts.x, np.interp(parts.x, np.maximum.accumulate(outer[:, 0]), outer[:, 1]))
        for i, tip in enumerate(canvas.at(tips)):
            with canvas.marking("load", polygon=_NAME, index=i + 1):
                symbols.arrow(canvas, tip + _ARROW_MM * UP, tip, style.LOAD_FINE)
                at = tip + _ARROW_MM * UP
                canvas.label(at, str(i + 1), UP, Ink.LOAD, style.SMALL_MM, optional=True)
            if parts.strings is not None:
                canvas.path(
                    np.array([tip, canvas.at(parts.strings[i, 0])]), style.ACTION, role="guide"
                )

    @property
    def _thrusts(self) -> Array:
        """The force under each part."""
        return self.parts.line.thrust[self.parts.joints, :2]

    def _load_line(self, canvas: Canvas) -> None:
        polygon.draw_pole(canvas)
        polygon.draw_pushes(canvas, self._thrusts)
        polygon.draw_weights(canvas, self._thrusts, self.parts.weights, _NAME, RIGHT)
        H = float(self._thrusts[:, 0].max())
        pole, end = canvas.at(vec(np.array([0.0, H]), 0.0))
        text = f"$H$ = {amount(H, self.job.notation.force)}"
        symbols.dimension(canvas, pole, end, text, UP, pole[1] + 6.0)

    def _rays(self, section: Canvas, forces: Canvas) -> None:
        parts = self.parts
        polygon.draw_rays(forces, self._thrusts, _NAME)
        section.prompt(
            section.at(parts.line.points[parts.lune.springing]), say("Start # of a line")
        )
        for i, ends in enumerate(() if parts.strings is None else section.at(parts.strings), 1):
            section.path(ends, style.RAY, role="string", polygon=_NAME, index=i)

    def _drum(self, section: Canvas, forces: Canvas) -> None:
        parts = self.parts
        on_ground, foot = parts.line.thrust[-1, :2], parts.line.points[-1]
        index = len(parts.weights) + 1
        start, end = forces.at(np.array([self._thrusts[-1], on_ground]))
        corner = vec(end[0], start[1])
        with forces.marking("piece", polygon=_NAME, index=index):
            if start[0] - corner[0] > 0.2:
                symbols.arrow(forces, start, corner, style.STRING)
                forces.label((start + corner) / 2, say("Tie"), -UP)
            if parts.has_drum_ray:
                symbols.arrow(forces, corner, end, style.LOAD)
                forces.label((corner + end) / 2, say("Drum"), RIGHT, Ink.LOAD)
        if parts.has_drum_ray:
            polygon.draw_rays(forces, on_ground[None], _NAME, index)
        if self.structure.covers.grown(1e-6 * self.job.lune.size).holds(foot):
            tip, along = section.at(foot), unit(on_ground)
            ends = np.array([tip, tip + _REACTION_MM * along])
            role = "string" if parts.has_drum_ray else "reaction"
            section.path(ends, style.RESULT_FINE, role=role, polygon=_NAME, index=index)
            symbols.arrowhead(section, tip + 3.6 * along, -along, style.RESULT)
            text = amount(float(norm(on_ground)), self.job.notation.force)
            section.label(tip + 0.75 * _REACTION_MM * along, text, RIGHT, Ink.RESULT)

    def _chain(self, canvas: Canvas, chain: Array) -> None:
        """Each weight is a bead. A hoop that pushes in the dome is a thread across the chain."""
        parts, mirrored = self.parts, self.job.lune.meridian.mirrored
        radii = _BEAD_MM * np.cbrt(parts.weights / parts.weights.max())
        beads = chain[:, 0]
        for side in self.elevation.section.sides:
            links = canvas.at(side(chain.reshape(-1, 2)))
            canvas.path(links, style.STRING, role="chain")
            for at, radius in zip(canvas.at(side(beads)), radii, strict=True):
                _bead(canvas, at, float(radius))
            symbols.point(canvas, links[-1])
        for i in np.flatnonzero(parts.pushes > 1e-3 * parts.pushes.max()):
            ends = canvas.at(np.array([beads[i], mirrored(beads[i])]))
            canvas.path(ends, style.CONSTRUCTION if i else style.STRING, role="chain")


def _bead(canvas: Canvas, at: Array, radius_mm: float) -> None:
    """A weight that hangs by a short thread from a point of the paper."""
    canvas.line(at, at - 2.2 * UP, style.CONSTRUCTION)
    canvas.circle(at - (2.2 + radius_mm) * UP, radius_mm, style.LOAD_FINE, Ink.LOAD_BAND)
