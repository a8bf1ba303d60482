"""The graph of the thrust against the movement of the supports. Bare numbers are millimetres."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, vec
from graphic.rounding import round_up
from graphic.spreading.path import Path
from graphic.spreading.state import State
from output.diagrams import mechanism
from output.diagrams.graphs import Plot
from output.diagrams.masonry.spreading_words import SpreadingWords, title
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import SCALE_RULE, Figure, Ladder
from output.drawing.style import Ink
from output.sheets.spreading.construction import GRAPH_STEP
from output.text.figures import amount, short
from output.text.language import say

_LEFT_MM, _BELOW_MM, _RIGHT_MM, _ABOVE_MM = 15.0, 21.0, 6.0, 8.0
_MAX_SIZE_MM = 190.0, 110.0
_DIVISION_MM = 11.0
"""The least distance between two lines of the grid."""
_FAR = 3.0
"""A given movement beyond this multiple of that at collapse is left off the graph."""
_STEEP = 6.0
"""A thrust without bound is cut off at this multiple of the first."""


@dataclass(frozen=True, eq=False)
class ThrustGraph:
    """The thrust along a `path`, with the given movement and the end marked."""

    words: SpreadingWords
    path: Path

    @property
    def figure(self) -> Figure:
        """Its place in the layout. The axes get their scales from the room that they are given."""
        ladder = Ladder("mm", 1.0, steps=SCALE_RULE)
        return Figure(say("Thrust and movement"), Box(0, 0, 120, 80), ladder, (0, 0, 0, 0), 0.0)

    @cached_property
    def _unit(self) -> tuple[str, float]:
        unit, size = self.words.unit_of(self.words.assessment.movement.leading)
        return unit, abs(size)

    def _points(self, states: list[State]) -> Array:
        return np.array([(self._unit[1] * state.amount, state.H) for state in states])

    @cached_property
    def _curve(self) -> Array:
        points, moved = self._points(self.path.steps), self.words.assessment.moved
        if self.path.is_unbounded:
            return points[points[:, 1] <= max(_STEEP * points[0, 1], 1.3 * moved.H if moved else 0)]
        return points

    @cached_property
    def _given(self) -> float | None:
        """Where the given movement lies on the axis, if it shows."""
        assessment = self.words.assessment
        return self._unit[1] if assessment.movement.is_measured and assessment.used < _FAR else None

    def _plot(self, cell: Box) -> tuple[Plot, list[Array]]:
        """The place of the graph in a cell, and the values of the grid along each axis."""
        room = cell.size - [_LEFT_MM + _RIGHT_MM, _BELOW_MM + _ABOVE_MM]
        room = np.minimum(room, _MAX_SIZE_MM)
        room = np.minimum(room, room[::-1] * [2.2, 0.85])
        reach = max(self._unit[1] * self.path.last.amount, self._given or 0.0) or self._unit[1]
        ranges = (
            (0.0, 1.04 * reach),
            (min(self._curve[:, 1].min(), 0), 1.12 * self._curve[:, 1].max()),
        )
        grids: list[Array] = []
        per_mm = []
        for (low, high), length in zip(ranges, room, strict=True):
            step = round_up((max(high, 0) - low) * _DIVISION_MM / length, (1.0, 2.0, 5.0))
            grids.append(
                step * np.arange(math.floor(low / step), math.ceil(max(high, 0) / step) + 1)
            )
            per_mm.append(step / math.floor(length / (len(grids[-1]) - 1)))
        low, size = (
            np.array([each[0] for each in grids]),
            np.array([np.ptp(g) for g in grids]) / per_mm,
        )
        corner = cell.centre - size / 2 + vec(_LEFT_MM - _RIGHT_MM, _BELOW_MM - _ABOVE_MM) / 2
        return Plot(
            corner - low / per_mm, np.array(per_mm), Box.around(corner, corner + size)
        ), grids

    def draw(self, cell: Box) -> Canvas:
        """Draw the axes as given, and the curve in the last step."""
        canvas, (plot, grids) = Canvas(self.figure.name, cell), self._plot(cell)
        self._draw_axes(canvas, plot, *grids)
        canvas.step = GRAPH_STEP
        curve = plot.at(self._curve)
        self._draw_given(canvas, plot)
        canvas.path(curve, style.RESULT_CURVE, role="curve")
        force = self.words.notation.force
        symbols.point(canvas, curve[0], Ink.RESULT)
        canvas.label(
            curve[0] + vec(1, -1), amount(self._curve[0, 1], force), vec(1, -1), Ink.RESULT
        )
        self._draw_end(canvas, plot, curve[-1])
        return canvas

    def _draw_axes(self, canvas: Canvas, plot: Plot, along: Array, up: Array) -> None:
        box = plot.box
        for value, x in zip(along, plot.across(along), strict=True):
            canvas.line(vec(x, box.bottom - 1.0), vec(x, box.top), style.PROJECTION)
            if round(value / along[1]) % math.ceil(len(short(along[-1])) / 5) == 0:
                canvas.text(vec(x, box.bottom - 4.2), short(value), style.SMALL_MM, "middle")
        for value, y in zip(up, plot.at(vec(0.0, up))[:, 1], strict=True):
            canvas.line(vec(box.left - 1.0, y), vec(box.right, y), style.PROJECTION)
            canvas.text(vec(box.left - 1.8, y - 0.9), short(value), style.SMALL_MM, "end")
        canvas.path(box.corners, style.RULE, closed=True)
        movement = self.words.assessment.movement
        name = title(movement.leading)
        if movement.leading == "spread" and movement.components["spread"] < 0:
            name = say("Closing")
        canvas.text(
            vec(box.centre[0], box.bottom - 9.0), f"{name}, {self._unit[0]}", anchor="middle"
        )
        canvas.text(vec(box.left - 8.0, box.top + 3.2), f"$H$, {self.words.notation.force}")
        at = vec(box.centre[0], box.bottom - 16.0)
        canvas.text(at, self.figure.name, style.HEADING_MM, "middle", bold=True)

    def _draw_given(self, canvas: Canvas, plot: Plot) -> None:
        """Mark the given movement, and tint the part of the margin that it uses."""
        assessment = self.words.assessment
        if self._given is None:
            return
        state, foot = assessment.moved, plot.at(vec(self._given, 0.0))
        if state is None or not assessment.survives:
            top = vec(foot[0], plot.box.top)
            canvas.line(foot, top, style.LIMIT)
            canvas.label((foot + top) / 2 - RIGHT, say("Given"), -RIGHT, Ink.WARNING)
            return
        point = self._points([state])
        used = plot.at(np.vstack([self._curve[self._curve[:, 0] < self._given], point]))
        if len(used) > 1:
            canvas.area(np.vstack([used, foot, [used[0, 0], foot[1]]]), Ink.RESULT_TINT)
        canvas.line(foot, used[-1], style.RULE)
        mechanism.open_hinge(canvas, used[-1])
        text = say("Given: {values}", values=amount(self._given, self._unit[0], 3))
        way = RIGHT if assessment.used < 0.5 else -RIGHT
        canvas.label(foot + way + np.outer([3.0, 7.0], UP), text, way)
        if len(used) > 1:
            thrust = amount(state.H, self.words.notation.force)
            canvas.label(used[-1] + 1.2 * UP, thrust, vec(-0.3, 1), Ink.RESULT, optional=True)

    def _draw_end(self, canvas: Canvas, plot: Plot, at: Array) -> None:
        last = self.path.last
        reach = self._unit[1] * last.amount
        size, foot = amount(reach, self._unit[0], 3), plot.at(vec(reach, 0.0))
        top = vec(foot[0], plot.box.top)
        canvas.line(foot, top, style.PRODUCED)
        if not self.path.is_unbounded:
            mechanism.solid_hinge(canvas, at)
            thrust = amount(last.H, self.words.notation.force)
            canvas.label(at - RIGHT, thrust, vec(-1, 0.3), Ink.RESULT)
        text = say("Collapse: {values}", values=size)
        if not self.path.end.falls:
            text = say("Followed to {values}", values=size)
        canvas.label(top + 0.8 * UP, text, vec(-0.5, 1))
