"""The setting-out sheet: the dimensioned elevation over the camber of its centering, and the tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from geometry.calculus import merged
from geometry.plane import Array, vec
from output.diagrams import graphs
from output.diagrams.graphs import Graph, GraphCurve
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Scale
from output.drawing.style import Ink
from output.job import Job
from output.page import layout
from output.page.blocks import NOTES
from output.page.compose import Draft, overflow
from output.page.layout import Plan
from output.sheets.setting_out import text as setting_out_text
from output.sheets.setting_out.elevation import Elevation
from output.text.language import say

_GRAPH_MM = 32.0


def lay_out(job: Job) -> list[Draft]:
    blocks, subject = setting_out_text.blocks(job), say("Setting out")
    arranged = layout.arrange(job.options.paper, blocks, _SettingOutSheet(job).plans)
    # Tables on a sheet of their own go to the site alone, so they take along what they are of and the notes.
    moved = [
        block
        for block in blocks
        if block in arranged.moved or block.spare or block.gives_way == NOTES
    ]
    tables = overflow(job, "setting-out", subject, moved if arranged.moved else [], blocks)
    return [Draft("setting-out", subject, arranged.page), *tables]


@dataclass(frozen=True, eq=False)
class _SettingOutSheet:
    job: Job

    @cached_property
    def elevations(self) -> list[Elevation]:
        """A scale that the user has fixed may leave room only for the tight one."""
        return [
            Elevation(self.job),
            *([Elevation(self.job, tight=True)] if self.job.options.scale else []),
        ]

    @cached_property
    def has_camber(self) -> bool:
        """One that shows in the table."""
        camber = self.job.site.centering.camber
        return camber is not None and bool(
            np.abs(camber[:, 1]).max() > self.job.site.precision / 20
        )

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        # With its points and ordinates this elevation needs more room than most.
        legible = 1.3 * layout.legible_mm(self.job.options.paper)
        for view in self.elevations:
            for score, (cell, scale) in layout.fit_one(view.figure, cells):
                spare = cell.height - float(view.figure.size(scale)[1])
                graph = self.has_camber and not view.tight and spare >= _GRAPH_MM
                legibility = min(view.figure.drawn_mm(scale) / legible, 1.0) * (
                    0.7 if view.tight else 1.0
                )
                draw = partial(
                    self.draw,
                    view,
                    cell,
                    scale,
                    min(spare, max(0.6 * cell.height - 25.0, 46.0)) * graph,
                )
                yield Plan(score + 0.3 * graph, legibility, str(scale), draw)

    def draw(self, view: Elevation, cell: Box, scale: Scale, graph_mm: float) -> list[Canvas]:
        # On large paper the graph stays close under its elevation.
        height = min(cell.height - graph_mm, float(view.figure.size(scale)[1]) + 30.0)
        around = (cell.height - graph_mm - height) / 2
        _, top, below, _ = cell.rows(around, height, graph_mm, around)
        canvas = view.draw(top, scale)
        if not graph_mm:
            return [canvas]
        x = self.job.site.centering.points[:, 0]
        stations = {float(x[i] - x[0]): "" for i in view.named_stations(scale.per_mm)}
        return [
            canvas,
            *graphs.draw(
                self._graphs(graph_mm), below, float(canvas.across(x)[0]), scale, stations
            ),
        ]

    def _graphs(self, height_mm: float) -> list[Graph]:
        """The camber, and on large paper the shift too."""
        site, (unit, factor) = self.job.site, self.job.notation.movement
        stations = site.centering.points[:, 0]
        # Closer towards the ends, where a steep arch changes fastest.
        x = merged(
            stations,
            stations[0] + np.ptp(stations) * (1 - np.cos(np.linspace(0, np.pi, 81))) / 2,
            tolerance=0.0,
        )
        camber = site.ordinates(x).camber
        assert camber is not None
        shown = [(say("Camber $c$"), say("upwards"), camber[:, 1])]
        shown += [(say("Shift $u$"), say("to the right"), camber[:, 0])] * (height_mm > 130)
        weight = max(height_mm / len(shown) / 75, 1.0)
        return [
            _graph(name, sense, unit, vec(x - x[0], factor * values), weight)
            for name, sense, values in shown
        ]


def _graph(name: str, sense: str, unit: str, points: Array, weight: float) -> Graph:
    slight = 0.05 * np.abs(points[:, 1]).max()
    extremes = points[[points[:, 1].argmin(), points[:, 1].argmax()]].tolist()
    marked = [
        (x, value * (way * value > slight))
        for way, (x, value) in zip((-1, 1), extremes, strict=True)
    ]
    tint = np.vstack([points, points[[-1, 0]] * [1, 0]]), Ink.RESULT_TINT, None
    curve = GraphCurve("", points, style.RESULT_CURVE, marked)
    return Graph(
        name,
        sense,
        unit,
        [curve],
        setting_out_text.CAMBER,
        bands=[tint],
        family="camber",
        weight=weight,
    )
