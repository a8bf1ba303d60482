"""The layout of an elevation with a stack of graphs, either projected under it or apart from it."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from geometry.axis import Axis
from geometry.plane import vec
from graphic.elastic.arch import Arch
from output.diagrams import graphs
from output.diagrams.graphs import Graph
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import CAPTION_MM, Figure, Scale, caption
from output.page import balance, layout
from output.page.blocks import TextBlock
from output.page.compose import Draft, best_of, drafts
from output.page.layout import Placed, Plan
from output.page.setting import Setting
from output.text.language import say

_READABLE_MM = 70.0
"""Graphs that are narrower than this are hard to read."""


@dataclass(frozen=True)
class Baseline:
    """The horizontal axis of graphs that stand apart, from `start` to `end` in model units.

    `name` is its caption, and `word` names its scale in the title block.
    """

    name: str
    word: str
    start: float
    end: float

    @classmethod
    def unrolled(cls, axis: Axis) -> "Baseline":
        """The base line for values along the arc length s."""
        return cls(say("Axis unrolled"), say("unrolled"), 0.0, axis.length)

    @classmethod
    def span(cls, axis: Axis) -> "Baseline":
        """The base line for values along x."""
        return cls(say("Span"), say("graphs"), *axis.reach)

    @classmethod
    def place_of_load(cls, road: Axis) -> "Baseline":
        """The base line for influence lines, which run along the x of the load."""
        return cls(say("Position of the load"), say("influence lines"), *road.reach)


@dataclass(frozen=True, eq=False)
class Stack:
    """An elevation, which `draw_figure` draws, and its graphs.

    The graphs stand under the elevation if they are `projected` from it, and otherwise apart on
    their `base`, at a scale of their own. `stations` names some distances along them.
    """

    job: Setting
    figure: Figure
    draw_figure: Callable[[Placed], Canvas]
    graphs: Sequence[Graph]
    stations: Mapping[float, str]
    projected: bool
    base: Baseline | None = None
    height_weight: float = 1.2
    """How much the height of projected graphs weighs against the scale of the elevation."""
    second: tuple[Figure, Callable[[Placed], Canvas]] | None = None
    """A further diagram that goes with the elevation. It leaves no room for graphs apart."""
    importance: float = 1.0
    """How much graphs that stand apart weigh against the elevation."""

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """Yield each way to draw the elevation and the graphs in `cells`."""
        if self.projected or not self.graphs:
            yield from self._projected_plans(cells)
        elif self.base is not None and self.second is None:
            yield from self._apart_plans(cells, self.base)

    def graph_plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """Yield each way to draw the graphs on their base, without the elevation."""
        if self.base is None:
            return
        stack = self._graphs_figure(self.base)
        for score, (cell, scale) in layout.fit_one(stack, cells):
            cell, legibility = self._graphs_cell(stack, cell, scale)
            draw = partial(self._draw_graphs, self.base, (cell, scale))
            yield Plan(score + math.log(cell.height), legibility, str(scale), draw)

    @property
    def _frame(self) -> Box:
        return layout.frame(self.job.options.paper)

    @property
    def _min_graphs_mm(self) -> float:
        return sum(graph.min_height_mm for graph in self.graphs)

    def _projected_plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        with_graphs = replace(self.figure, caption_mm=CAPTION_MM + self._min_graphs_mm)
        if self.second:
            for score, main, second in layout.fit_two(with_graphs, self.second[0], cells, 0.15):
                yield self._projected_plan(score, main, second)
        else:
            for score, main in layout.fit_one(with_graphs, cells):
                yield self._projected_plan(score, main, None)

    def _projected_plan(self, score: float, main: Placed, second: Placed | None) -> Plan:
        cell, scale = main
        _, arch_height = self.figure.size(scale)
        useful_height = graphs.useful_mm(self.graphs, self.figure.covers.width / scale.per_mm)
        graphs_height = min(cell.height - arch_height, useful_height)
        used = _middle(cell, arch_height + graphs_height)
        arch_cell, graphs_cell = used.rows(arch_height, graphs_height)

        if self.graphs:
            score += self.height_weight * math.log(graphs_cell.height)
        forces, force_scale = (
            (self.second[0], second[1]) if self.second and second else (None, None)
        )
        legibility = balance.legibility(self._frame, self.figure, scale, forces, force_scale)
        scales = f"{scale};  {force_scale}" if force_scale else str(scale)
        draw = partial(self._draw_projected, (arch_cell, scale), graphs_cell, second)
        return Plan(score, legibility, scales, draw)

    def _graphs_figure(self, base: Baseline) -> Figure:
        """The room that the graphs need if they stand apart."""
        any_scale = replace(self.job.lengths, fixed=None)
        margins = (graphs.MARGIN_MM, self._min_graphs_mm, graphs.MARGIN_MM, 0.0)
        return Figure("", Box(base.start, 0, base.end, 0), any_scale, margins)

    def _graphs_cell(self, stack: Figure, cell: Box, scale: Scale) -> tuple[Box, float]:
        """The part of `cell` that graphs which stand apart can use, and their legibility."""
        width = stack.drawn_mm(scale)
        height = min(cell.height, graphs.useful_mm(self.graphs, width) + CAPTION_MM)
        return _middle(cell, height), min(width / _READABLE_MM, 1.0)

    def _apart_plans(self, cells: Sequence[Box], base: Baseline) -> Iterator[Plan]:
        stack = self._graphs_figure(base)
        fits = layout.fit_two(self.figure, stack, cells, weight=1.3 * self.importance)
        for score, (arch_cell, arch_scale), (cell, scale) in fits:
            cell, legibility = self._graphs_cell(stack, cell, scale)
            score += 1.5 * self.importance * math.log(cell.height)
            legibility *= balance.legibility(self._frame, self.figure, arch_scale)
            scales = f"{arch_scale};  {base.word} {scale}"
            draw = partial(self._draw_apart, base, (arch_cell, arch_scale), (cell, scale))
            yield Plan(score, legibility, scales, draw)

    def _draw_projected(self, arch: Placed, cell: Box, second: Placed | None) -> list[Canvas]:
        _, scale = arch
        canvases = [self.draw_figure(arch)]
        if self.graphs:
            origin = float(canvases[0].origin[0])
            canvases += graphs.draw(self.graphs, cell, origin, scale, self.stations)
        if self.second and second:
            _, draw_second = self.second
            canvases.append(draw_second(second))
        return canvases

    def _draw_apart(self, base: Baseline, arch: Placed, stack: Placed) -> list[Canvas]:
        return [self.draw_figure(arch), *self._draw_graphs(base, stack)]

    def _draw_graphs(self, base: Baseline, stack: Placed) -> list[Canvas]:
        cell, scale = stack
        body, foot = cell.rows(cell.height - CAPTION_MM, CAPTION_MM)
        below = Canvas(base.name, foot, scale.unit, scale.per_mm)
        caption(below, vec(foot.centre[0], foot.top), below.name, scale, 70.0)
        origin = cell.centre[0] - (base.start + base.end) / scale.per_mm / 2
        return [*graphs.draw(self.graphs, body, origin, scale, self.stations), below]


def _middle(cell: Box, height: float) -> Box:
    """The middle strip of `cell`, so that diagrams stay together on large paper."""
    spare = (cell.height - height) / 2
    return Box(cell.left, cell.bottom + spare, cell.right, cell.top - spare)


def lay_out(
    job: Setting,
    name: str,
    subject: str,
    make: Callable[[bool], tuple[Sequence[TextBlock], Stack]],
    projected: bool,
) -> list[Draft]:
    """Lay out an elevation with graphs, on two sheets if one would make the elevation too small.

    `make(projected)` returns the text blocks and the stack. Graphs that may be `projected` are
    divided between two sheets before they stand apart.
    """
    contents = cache(make)

    def one_sheet(projected: bool) -> list[Draft]:
        blocks, stack = contents(projected)
        return drafts(job, name, subject, blocks, stack.plans)

    def halves() -> list[Draft]:
        blocks, stack = contents(True)
        count = len(stack.graphs) // 2
        first = replace(stack, graphs=stack.graphs[:count])
        rest = replace(stack, graphs=stack.graphs[count:], second=None)
        return drafts(job, name, subject, blocks, first.plans, rest.plans)

    def graphs_alone() -> list[Draft]:
        blocks, stack = contents(False)
        first = replace(stack, graphs=())
        return drafts(job, name, subject, blocks, first.plans, stack.graph_plans)

    in_projection: list[Callable[[], list[Draft]]]
    in_projection = [partial(one_sheet, True), halves] if projected else []
    return best_of([*in_projection, partial(one_sheet, False), graphs_alone])


def stations(arch: Arch, projected: bool) -> dict[float, str]:
    """The labels of the springings, the crown or third hinge, and up to eight corners.

    They are keyed by x if the graphs are `projected`, and otherwise by the arc length s.
    """
    axis = arch.axis
    labels: dict[float, str] = {}
    if len(axis.corners) <= 8:
        labels = dict.fromkeys(axis.corners.tolist(), say("corner") if axis.is_frame else "")
    if len(arch.hinges) == 3:
        labels[arch.hinges[1]] = "$C$"
    else:
        labels[axis.crown] = say("crown")
    labels[0.0] = "$A$"
    labels[axis.length] = "$B$"
    if projected:
        return {float(axis.point(s)[0]): label for s, label in labels.items()}
    return labels
