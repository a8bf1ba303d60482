"""The truss itself on a sheet: its bars, joints, supports and external forces."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, Indices, Mask, cross, dot, norm, polar, unit, vec
from graphic.truss.analysis import TrussAnalysis
from graphic.truss.outer_forces import OuterForce
from graphic.truss.structure import Truss
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink, Pen
from output.page.setting import Setting
from output.sheets.truss import words
from output.text.figures import amount, short
from output.text.language import say

SPAN_MM = 6.0
_ARROW_MM = 11.0
_SUPPORT_MM = 9.0
"""From a node to just beyond the symbol of its support."""
_LIKELY_MM = 150.0
"""The size of the truss on the paper, for margins that are fixed before the scale."""
_CROWDED_MM = 11.0
"""Where bars are shorter than this on the paper, a label appears only if it has room."""


def bar_pen(force: float, finer: int = 0) -> Pen:
    """The pen for a bar with that force. A diagram or a crowded truss takes it 1 `finer`, or 2."""
    pen = style.TENSION if force > 0 else style.COMPRESSION if force < 0 else style.NO_FORCE
    widths = (0.6, 0.35) if force < 0 else (0.25, 0.18)
    return replace(pen, width_mm=widths[finer - 1]) if finer else pen


def arrow_ends(outer: OuterForce, vector: Array) -> tuple[Array, Array]:
    """The near and the far end of a force's arrow, in millimetres from its node.

    The arrow lies on the line of action unless that runs along a bar or the face of the support.
    """
    way = unit(vector)
    outwards = way if dot(way, outer.side) > 1e-9 else -way
    if outer.is_reaction:
        near = _SUPPORT_MM * (outwards if dot(outwards, outer.side) > 0.4 else outer.side)
    else:
        near = (1.3 if abs(cross(way, outer.side)) < 1e-9 else 4.0) * outer.side
    return near, near + _ARROW_MM * outwards


@dataclass(frozen=True, eq=False)
class Elevation:
    """Draws a truss, in the same way on all its sheets."""

    setting: Setting
    analysis: TrussAnalysis

    @property
    def truss(self) -> Truss:
        return self.analysis.truss

    def vector(self, outer: OuterForce) -> Array:
        """An external force as (right, up)."""
        return (self.analysis.reactions if outer.is_reaction else self.truss.loads)[outer.node]

    @cached_property
    def _overhangs(self) -> Array:
        """The millimetres that arrows and supports need on each side, at a likely scale."""
        points = self.truss.points * (_LIKELY_MM / self.truss.size)
        reached = [points]
        for outer in self.analysis.outer_forces:
            ends = [*arrow_ends(outer, self.vector(outer)), _SUPPORT_MM * outer.side]
            reached.append(points[outer.node] + ends)
        whole = np.vstack(reached)
        return np.append(
            points.min(axis=0) - whole.min(axis=0), whole.max(axis=0) - points.max(axis=0)
        )

    def figure(self, *points: Array, name: str = "", below_mm: float = 0.0) -> Figure:
        """The truss with further `points` of a construction, and `below_mm` more under them."""
        covers = Box.around(self.truss.points, *points)
        left, below, right, above = self._overhangs.tolist()
        covered = self.truss.points[:, 1].min() - covers.bottom
        below = max(below - covered * _LIKELY_MM / self.truss.size, 0.0)
        return Figure(
            name or say("Truss"),
            covers,
            self.setting.lengths,
            (left + 11.0, below + 7.0 + below_mm, right + 11.0, above + 7.0),
            role="structure",
            symbols_mm=(min(left + right, 8.0), above),
        )

    @property
    def wanted_mm(self) -> float:
        """The size at which a diagram with a line for each bar is easy to read."""
        return 25.0 * len(self.truss.bars) ** 0.5

    def is_crowded(self, canvas: Canvas) -> bool:
        lengths = np.sort(self.truss.lengths)
        return bool(lengths[len(lengths) // 4] / canvas.per_mm < _CROWDED_MM)

    def bar(self, canvas: Canvas, bar: int) -> Array:
        """The ends of a bar on the paper."""
        return canvas.at(self.truss.points[self.truss.bars[bar]])

    def draw(self, canvas: Canvas, pen: Pen = style.OUTLINE) -> None:
        """Draw the bars with `pen`, the joints with their names, and the supports."""
        is_crowded = self.is_crowded(canvas)
        pen = replace(pen, width_mm=0.18) if is_crowded else pen
        for bar in range(len(self.truss.bars)):
            canvas.path(self.bar(canvas, bar), pen)
        points = canvas.at(self.truss.points)
        for outer in self.analysis.outer_forces:
            if outer.is_reaction:
                rolls = outer.node not in self.truss.pins
                symbols.bearing_block(canvas, points[outer.node], -outer.side, rolls)
        named = spaced((points, _CROWDED_MM)) if is_crowded else range(len(points))
        for node, point in enumerate(points):
            is_support = node in self.truss.supports
            if not is_support:
                radius = 0.4 if is_crowded else 0.8
                canvas.circle(point, radius, Pen("Symbols", 0.25), Ink.PAPER)
            away = self._free_side(node)
            name = words.node_name(self.truss, node)
            if is_support or not is_crowded:
                canvas.label(point + 1.2 * away, name, away, Ink.GREY, style.SMALL_MM)
            elif node in named:
                # Anywhere else it could be taken for its neighbour's.
                canvas.label(point + 3.0 * away, name, None, Ink.GREY, style.SMALL_MM, True)

    def _free_side(self, node: int) -> Array:
        """The direction from a node that is farthest from its bars, arrows and support."""
        taken = [self.truss.leaving(node, bar) for bar, _ in self.truss.neighbours[node]]
        for outer in self.analysis.outer_forces:
            if outer.node == node:
                taken.append(outer.side)
        ways = polar(np.radians(np.arange(90, 450, 15)))
        outwards = unit(self.truss.points[node] - self.truss.points.mean(axis=0))
        nearness = (ways @ np.transpose(taken)).max(axis=1) - 0.1 * ways @ outwards
        return ways[nearness.round(6).argmin()]

    def _arrow(self, canvas: Canvas, outer: OuterForce, vector: Array, text: str) -> None:
        at = canvas.at(self.truss.points[outer.node])
        near, far = arrow_ends(outer, vector)
        tail, tip = (near, far) if dot(far - near, vector) > 0 else (far, near)
        pen = style.REACTION if outer.is_reaction else style.LOAD
        symbols.arrow(canvas, at + tail, at + tip, pen)
        if abs(cross(near, unit(vector))) > 1e-6 and not outer.is_reaction:
            canvas.line(at, at + near, style.LOAD_FINE)
        optional = not outer.is_reaction and self.is_crowded(canvas)
        canvas.label(at + far, text, unit(far - near), Ink.LOAD, style.BODY_MM, optional)

    def loads(self, canvas: Canvas, on: Mask | None = None) -> None:
        """Draw the loads with their magnitudes: all, or those `on` some nodes."""
        for outer in self.analysis.outer_forces:
            if not outer.is_reaction and (on is None or on[outer.node]):
                vector = self.vector(outer)
                text = short(float(norm(vector)), 4)
                if not self.is_crowded(canvas):
                    text += f"\u00a0{self.setting.notation.force}"
                self._arrow(canvas, outer, vector, text)

    def numbered_loads(self, canvas: Canvas, order: Indices, polygon: str) -> None:
        """Draw the loads as those of a funicular `polygon`, which takes the nodes in `order`."""
        numbers = {node: number for number, node in enumerate(order.tolist(), 1)}
        for outer in self.analysis.outer_forces:
            if not outer.is_reaction:
                number = numbers[outer.node]
                with canvas.marking("load", polygon=polygon, index=number):
                    self._arrow(canvas, outer, self.vector(outer), f"$P_{{{number}}}$")

    def reactions(self, canvas: Canvas, reactions: Array, on: Mask | None = None) -> None:
        """Draw the `reactions` with their magnitudes: all, or those `on` some nodes."""
        for outer in self.analysis.outer_forces:
            vector = reactions[outer.node]
            if outer.is_reaction and vector.any() and (on is None or on[outer.node]):
                text = amount(float(norm(vector)), self.setting.notation.force)
                self._arrow(canvas, outer, vector, text)

    def span(self, canvas: Canvas) -> None:
        """Dimension the width of the truss under it. Its figure needs `SPAN_MM` for that."""
        box = Box.around(canvas.at(self.truss.points))
        level = box.bottom - self._overhangs[1] - SPAN_MM - 4.0
        if box.width > 1.0:
            ends = vec(np.array([box.left, box.right]), level)
            width = short(float(np.ptp(self.truss.points[:, 0])), 4)
            for end in ends:
                canvas.line(end - 1.3 * UP, end + 3.0 * UP, style.EXTENSION)
            symbols.measure(
                canvas, ends[0], ends[1], f"{width}\u00a0{self.setting.notation.length}", UP
            )
