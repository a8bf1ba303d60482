"""The line of thrust through three displaced hinges, found by drawing."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, Indices, norm, unit, vec
from graphic.blocks.joints import LineOfThrust
from graphic.plane.forces import nearest_point
from graphic.plane.funicular import Funicular
from graphic.plane.three_points import ThreePoints, through_three_points, trial_polygon
from graphic.spreading.state import State
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import MasonryJob
from output.sheets.masonry.elevation import group_joints
from output.text.figures import amount
from output.text.language import say

# The numbers of the notes. A lesson reveals the marks in this order.
MOVED_STEP, LOADS_STEP, TRIAL_STEP, LINE_STEP, GRAPH_STEP = 1, 2, 3, 4, 5
_MAX_LOADS = 24
_CLEAR = 0.04
"""The trial polygon hangs this share of the span below the hinges, or below the ring."""


@dataclass(frozen=True, eq=False)
class Construction:
    """The funicular polygon of the loads on the displaced stones of a `state`."""

    job: MasonryJob
    state: State

    @cached_property
    def cuts(self) -> Indices:
        """The joints that have a ray. Many thin stones are taken in groups."""
        count = len(self.state.line.joints) - 1
        return np.union1d(group_joints(count, _MAX_LOADS), self.state.hinges.joints)

    @cached_property
    def _carried(self) -> Array:
        """For each joint, the resultant of the loads left of it."""
        loads = self.state.loads[self.state.stones.barrel.stones[0]]
        return np.cumsum(np.vstack([np.zeros(3), loads]), axis=0)

    @cached_property
    def forces(self) -> Array:
        return np.diff(self._carried[self.cuts], axis=0)

    @cached_property
    def near(self) -> Array:
        """The point of each line of action that is nearest to the middle of its stones."""
        middles = self.state.line.joints.middle[self.cuts]
        return nearest_point(self.forces, (middles[1:] + middles[:-1]) / 2)

    @cached_property
    def _rays(self) -> list[int]:
        """The ray of each hinge."""
        return np.searchsorted(self.cuts, self.state.hinges.joints).tolist()

    @property
    def _between(self) -> slice:
        """The loads between the outer hinges."""
        return slice(self._rays[0], self._rays[2])

    @cached_property
    def found(self) -> ThreePoints:
        """The construction between the outer hinges."""
        state, (first, middle, _) = self.state, self._rays
        points = state.line.points[list(state.hinges.joints)]
        forces, near = self.forces[self._between], self.near[self._between]
        structure = state.stones.structure
        # Between abutments it has room below the ring.
        over = state.line.joints.inner if len(structure.footings) > 1 else points
        level = over[:, 1].min() - _CLEAR * structure.span
        trial = trial_polygon(forces, near, points, level)
        return through_three_points(forces, points, middle - first, trial)

    @cached_property
    def polygon(self) -> Funicular:
        """The same polygon, continued to both springings."""
        before = self._carried[self.state.hinges.joints[0]]
        return Funicular(self.forces, self.found.polygon.first - before)

    @property
    def H(self) -> float:
        """The thrust as the drawing gives it."""
        return float(self.polygon.first[0])

    @cached_property
    def line(self) -> LineOfThrust:
        """Where the polygon cuts every joint."""
        return LineOfThrust(self.state.line.joints, self.polygon.first + self._carried)

    @cached_property
    def trial_ends(self) -> Array:
        """The ends of the trial polygon's strings, between the verticals of the outer hinges."""
        trial, points = self.found.trial, self.found.points
        ends = []
        for end, locus in zip((0, -1), self.found.loci, strict=True):
            beside = nearest_point(trial.strings[end], points[end])
            ends.append(beside if locus.closing is None else locus.closing[end])
        return polygons.string_ends(trial, self.near[self._between], *ends)

    @property
    def _trial_start(self) -> Array:
        """The point of the load line at which the trial polygon's loads start."""
        return self.polygon.load_line[self._rays[0]]

    @cached_property
    def figure(self) -> Figure:
        """The force polygon."""
        poles = np.array([self.polygon.pole, self._trial_start + self.found.trial.pole])
        covers, margins = Box.around(self.polygon.load_line, poles), (9.0, 5.0, 9.0, 11.0)
        name = say("Force polygon")
        return Figure(name, covers, self.job.forces, margins, min_width_mm=66.0, role="forces")

    def draw_strings(self, canvas: Canvas, window: Box) -> None:
        """Draw both polygons on the elevation, as far as they lie in `window`."""
        found, ends, first = self.found, self.trial_ends, self._rays[0]
        canvas.step = TRIAL_STEP
        polygons.draw_strings(canvas, found.trial, "trial", ends, style.RAY, window, first)
        lines = [
            (pair, style.ACTION)
            for pair in zip(self.near[self._between], ends[:-1, 1], strict=True)
        ]
        for i, locus in enumerate(found.loci):
            hinges = found.points[i : i + 2]
            if locus.closing is not None:
                lines += [
                    (pair, style.FINE_RAY) for pair in zip(hinges, locus.closing, strict=True)
                ]
                lines.append((tuple(locus.closing), style.CHORD))
            with canvas.during(LINE_STEP), canvas.moving("pole"):
                canvas.path(canvas.at(hinges), style.PRODUCED)
        for pair, pen in lines:
            if (clipped := window.clip(*canvas.at(np.array(pair)))) is not None:
                with canvas.moving("" if pen is style.ACTION else "closing"):
                    canvas.path(clipped, pen)

        canvas.step = LINE_STEP
        springings = nearest_point(self.polygon.strings[[0, -1]], self.line.joints.middle[[0, -1]])
        springings = np.where(np.isfinite(cut := self.line.points[[0, -1]]), cut, springings)
        ends = polygons.string_ends(self.polygon, self.near, *springings)
        polygons.draw_strings(canvas, self.polygon, "thrust", ends, style.FINE_RAY, window)
        for point in canvas.at(self.near):
            canvas.prompt(point)

    def draw_forces(self, canvas: Canvas) -> Canvas:
        """Draw the force polygon."""
        polygon = self.polygon
        load_line, pole = canvas.at(polygon.load_line), canvas.at(polygon.pole)
        canvas.step = LOADS_STEP
        polygons.draw_load_line(canvas, polygon)
        polygons.prompt_load_line(canvas, polygon)
        for i in spaced((load_line, 3.2)):
            at, text = load_line[i] + vec(0.8, 0), str(self.cuts[i])
            canvas.label(at, text, RIGHT, Ink.GREY, style.SMALL_MM, optional=True)

        self._draw_trial_rays(canvas, pole)
        canvas.step = LINE_STEP
        polygons.draw_rays(canvas, polygon, "thrust", style.CONSTRUCTION)
        canvas.path(np.array([load_line[0], pole, load_line[-1]]), style.RESULT_CURVE)
        is_constant = abs(polygon.load_line[-1, 0]) < 1e-9 * abs(self.H)
        text = f"{'$H$' if is_constant else '$H_A$'} = {amount(self.H, self.job.notation.force)}"
        top = float(canvas.at(self.figure.covers.corners)[:, 1].max())
        with canvas.moving("pole"):
            symbols.dimension(canvas, pole, load_line[0], text, UP, top + 5.5)
            away = pole - load_line.mean(axis=0)
            canvas.label(pole, "$O$", unit(away) if norm(away) else -RIGHT)
        return canvas

    def _draw_trial_rays(self, canvas: Canvas, pole: Array) -> None:
        """The trial pole, and the parallels that lead from it to the true `pole`."""
        canvas.step = TRIAL_STEP
        shifted = replace(canvas, origin=canvas.at(self._trial_start))
        trial = self.found.trial
        polygons.draw_rays(shifted, trial, "trial", style.PROJECTION, first=self._rays[0])
        canvas.label(shifted.at(trial.pole), "$O′$", RIGHT)
        for locus in self.found.loci:
            divide = shifted.at(locus.divide)
            with canvas.moving("closing"):
                canvas.line(shifted.at(trial.pole), divide, style.CHORD)
            with canvas.during(LINE_STEP), canvas.moving("pole"):
                canvas.line(divide, pole, style.PRODUCED)
