"""The layout of an elevation with a stack of graphs: under it in projection, or apart to a scale of their own."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from geometry.axis import Axis
from geometry.plane import vec
from graphic.elastic.arch import Arch
from output.diagrams import graphs
from output.diagrams.graphs import Graph
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import CAPTION_MM, Figure, caption
from output.job import Job
from output.page import layout
from output.page.blocks import TextBlock
from output.page.compose import Draft, drafts
from output.page.layout import NoRoom, Placed, Plan
from output.text.language import say


@dataclass(frozen=True)
class Baseline:
    """What graphs that stand apart are plotted on: its name, a word for it among the scales, and its two ends."""

    name: str
    word: str
    start: float
    end: float

    @classmethod
    def unrolled(cls, axis: Axis) -> "Baseline":
        return cls(say("Axis unrolled"), say("unrolled"), 0.0, axis.length)

    @classmethod
    def span(cls, axis: Axis) -> "Baseline":
        return cls(say("Span"), say("graphs"), *axis.reach)

    @classmethod
    def place_of_load(cls, road: Axis) -> "Baseline":
        return cls(say("Place of the load"), say("lines"), *road.reach)


@dataclass(frozen=True, eq=False)
class Stack:
    """`draw_figure` draws the elevation. Graphs on x may be `projected` under it; with a `base`, apart."""

    job: Job
    figure: Figure
    draw_figure: Callable[[Placed], Canvas]
    graphs: Sequence[Graph]
    stations: Mapping[float, str]
    projected: bool
    base: Baseline | None = None
    height_counts: float = 1.2
    """How much the height of the graphs weighs against the scale, in projection."""
    second: tuple[Figure, Callable[[Placed], Canvas]] | None = None
    """A further diagram, which has room only beside graphs in projection."""
    importance: float = 1.0
    """How much graphs that stand apart weigh against the elevation."""

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        arch, legible = self.figure, layout.legible_mm(self.job.options.paper)
        least = sum(graph.least_mm for graph in self.graphs)
        if self.projected:
            main = replace(arch, caption_mm=CAPTION_MM + least)
            ways: list[tuple[Placed, Placed | None]] = [
                (one, None) for _, one in layout.fit_one(main, cells)
            ]
            if self.second:
                ways = [
                    (one, other) for _, one, other in layout.fit_two(main, self.second[0], cells)
                ]
            for (cell, scale), other in ways:
                height = arch.size(scale)[1]
                under = min(
                    cell.height - height,
                    graphs.useful_mm(self.graphs, arch.covers.width / scale.per_mm),
                )
                top, below = _middle(cell, height + under).rows(height, under)
                score = math.log(arch.drawn_mm(scale)) + self.height_counts * math.log(below.height)
                if self.second and other:
                    score += 0.25 * math.log(min(max(self.second[0].drawn_mm(other[1]), 1.0), 90.0))
                draw, both = (
                    partial(self._projected, (top, scale), below, other),
                    [scale, *(other or ())[1:]],
                )
                yield Plan(score, arch.drawn_mm(scale) / legible, ";  ".join(map(str, both)), draw)
        if self.base is None:
            return
        margins = (graphs.MARGIN_MM, least, graphs.MARGIN_MM, 0.0)
        stack = Figure(
            "",
            Box(self.base.start, 0, self.base.end, 0),
            replace(self.job.lengths, fixed=None),
            margins,
        )
        if self.projected:
            arch = replace(arch, margins=(10.0, arch.margins[1], 10.0, arch.margins[3]))
        for score, first, second in layout.fit_two(
            arch, stack, cells, weight=1.3 * self.importance
        ):
            width = stack.drawn_mm(second[1])
            height = min(second[0].height, graphs.useful_mm(self.graphs, width) + CAPTION_MM)
            second = _middle(second[0], height), second[1]
            score += 1.5 * self.importance * math.log(height)
            if self.projected:
                # To match the score above, less what the projection is worth.
                score = 0.7 * math.log(width) + 0.3 * math.log(arch.drawn_mm(first[1])) - 0.1
                score += self.height_counts * math.log(height)
            legibility = min(arch.drawn_mm(first[1]) / 0.6, width) / legible
            scales = f"{first[1]};  {self.base.word} {second[1]}"
            yield Plan(score, legibility, scales, partial(self._apart, self.base, first, second))

    def _projected(self, arch: Placed, cell: Box, other: Placed | None) -> list[Canvas]:
        canvas, beside = (
            self.draw_figure(arch),
            [self.second[1](other)] if self.second and other else [],
        )
        return [
            canvas,
            *graphs.draw(self.graphs, cell, float(canvas.origin[0]), arch[1], self.stations),
            *beside,
        ]

    def _apart(self, base: Baseline, arch: Placed, stack: Placed) -> list[Canvas]:
        cell, scale = stack
        body, foot = cell.rows(cell.height - CAPTION_MM, CAPTION_MM)
        below = Canvas(base.name, foot, scale.unit, scale.per_mm)
        caption(below, vec(foot.centre[0], foot.top), below.name, scale, 70.0)
        origin = cell.centre[0] - (base.start + base.end) / scale.per_mm / 2
        return [
            self.draw_figure(arch),
            *graphs.draw(self.graphs, body, origin, scale, self.stations),
            below,
        ]


def _middle(cell: Box, height: float) -> Box:
    """So much of it, so that what belongs together stays together on large paper."""
    spare = (cell.height - height) / 2
    return Box(cell.left, cell.bottom + spare, cell.right, cell.top - spare)


def lay_out(
    job: Job,
    name: str,
    subject: str,
    make: Callable[[bool], tuple[Sequence[TextBlock], Stack]],
    projected: bool,
) -> list[Draft]:
    """`make` gives the blocks and the stack, in projection or not. Projection is given up if it has no room."""
    if projected:
        with suppress(NoRoom):
            blocks, stack = make(True)
            return drafts(job, name, subject, blocks, stack.plans)
    blocks, stack = make(False)
    return drafts(job, name, subject, blocks, stack.plans)


def stations(arch: Arch, projected: bool) -> dict[float, str]:
    """The springings, the crown or third hinge, and the corners if they are few: by x, or else by s."""
    axis = arch.axis
    named = dict.fromkeys(
        axis.corners.tolist() if len(axis.corners) <= 8 else [], say("corner") * axis.is_frame
    )
    named |= {arch.hinges[1]: "$C$"} if len(arch.hinges) == 3 else {axis.crown: say("crown")}
    named |= {0.0: "$A$", axis.length: "$B$"}
    return {float(axis.point(s)[0]): name for s, name in named.items()} if projected else named
