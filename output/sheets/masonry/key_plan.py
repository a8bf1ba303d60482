"""The key plan of a long viaduct, which shows where a sheet's detail lies."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geometry.plane import UP, vec
from graphic.blocks.joints import LineOfThrust
from output.diagrams import graphs, materials
from output.diagrams.masonry import lines as masonry_lines
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure, Scale
from output.drawing.style import Ink
from output.page import layout
from output.page.layout import Plan, Planner
from output.sheets.masonry import soil
from output.sheets.masonry.graphs import StripGraph
from output.sheets.masonry.polygons import LINES_STEP
from output.sheets.masonry.stretch import Stretch
from output.text.language import say

_GRAPH_MM = 29.0
_MAX_SHARE = 0.075
"""The viaduct itself takes no more than this share of the frame's height."""


@dataclass(frozen=True, eq=False)
class KeyPlan:
    """The whole bridge with a `line` of thrust, and a frame around the `stretch`.

    `overlay` draws any loads on it. A `strip` is projected under it.
    """

    stretch: Stretch
    line: LineOfThrust | None
    overlay: Callable[[Canvas], None] | None = None
    strip: StripGraph | None = None

    def above(self, planner: Planner) -> Planner:
        """A planner that puts it over the other diagrams."""
        return partial(self._plans, planner)

    @cached_property
    def _figure(self) -> Figure:
        job = self.stretch.job
        side = graphs.MARGIN_MM if self.strip else 3.0
        margins = (side, 5.0, side, 6.0 if self.overlay else 3.0)
        ladder = replace(job.lengths, fixed=None)
        return Figure(say("Key plan"), Stretch.whole(job).covers, ladder, margins)

    def _plans(self, planner: Planner, cells: Sequence[Box]) -> Iterator[Plan]:
        cell, figure = cells[0], self._figure
        frame = layout.frame(self.stretch.job.options.paper)
        least_per_mm = figure.covers.height / (_MAX_SHARE * frame.height)
        scales = figure.ladder.within(max(figure.least_per_mm(cell), least_per_mm))
        if not scales or cell.width < 0.6 * frame.width:
            return
        height = figure.size(scales[0])[1] + _GRAPH_MM * bool(self.strip)
        if cell.height < height + 30:
            return
        own, rest = cell.rows(height, cell.height - height)
        for plan in planner([rest, *cells[1:]]):
            yield replace(
                plan,
                score=plan.score + 0.3 * np.log(figure.drawn_mm(scales[0])),
                scales=f"{plan.scales};  {scales[0]}",
                draw=partial(self._draw_with, plan.draw, own, scales[0]),
            )

    def _draw_with(
        self, draw_others: Callable[[], Sequence[Canvas]], cell: Box, scale: Scale
    ) -> list[Canvas]:
        top, below = cell.rows(self._figure.size(scale)[1], _GRAPH_MM * bool(self.strip))
        canvases = [self._draw(self._figure.canvas(top, scale))]
        if strip := self.strip:
            origin = float(canvases[0].origin[0])
            canvases += graphs.draw([strip.graph], below, origin, scale, strip.stations)
        return [*draw_others(), *canvases]

    def _draw(self, canvas: Canvas) -> Canvas:
        structure = self.stretch.structure
        for outline in soil.fill_outlines(structure):
            canvas.area(materials.simplified(canvas.at(outline)), Ink.EARTH)
            canvas.path(materials.simplified(canvas.at(outline[: len(outline) // 2])), style.HATCH)
        outlines = [each.whole.outline(0, each.whole.count) for each in structure.barrels]
        for outline in outlines + [each.outline.corners for each in structure.footings]:
            canvas.area(materials.simplified(canvas.at(outline)), Ink.KERN, pen=style.HATCH)
        for footing in structure.footings:
            base = Box.around(canvas.at(footing.outline.corners[:2]))
            canvas.path(base.top_edge + np.array([[1.0, 0], [-1.0, 0]]), style.OUTLINE)

        whole = Box.around(canvas.at(self._figure.covers.corners))
        middles = canvas.at(np.array([b.span.springings.mean(axis=0) for b in structure.barrels]))
        for i in spaced((middles, 5.0), first=1):
            at = vec(middles[i, 0], whole.bottom - 1.4)
            canvas.label(at, str(i + 1), -UP, Ink.GREY, style.SMALL_MM, optional=True)
        left, right = canvas.across(self.stretch.covers.corners[:2, 0])
        detail = replace(whole.grown(1.0), left=left, right=right)
        canvas.path(detail.corners, style.CHORD, closed=True, role="detail")

        if self.overlay:
            self.overlay(canvas)
        for branch in masonry_lines.branches(structure, self.line) if self.line else ():
            points = canvas.at(branch)
            if len(shown := points[whole.grown(1.0).holds(points)]) > 1:
                with canvas.during(LINES_STEP):
                    canvas.path(shown, style.KEY_LINE)
        return canvas
