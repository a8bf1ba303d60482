"""The setting-out sheet: the dimensioned elevation, the camber of the centering, and tables."""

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
from output.page import balance, layout
from output.page.blocks import NOTES
from output.page.compose import Draft, overflow
from output.page.layout import Plan
from output.sheets.setting_out import text as setting_out_text
from output.sheets.setting_out.elevation import Elevation
from output.text.language import say

_MIN_GRAPH_MM = 32.0


def lay_out(job: Job) -> list[Draft]:
    """Lay out the setting-out sheet, and further sheets for the tables that it has no room for."""
    blocks = setting_out_text.blocks(job)
    subject = say("Setting out")
    arranged = layout.arrange(job.options.paper, blocks, _SettingOutSheet(job).plans)
    moved = []
    if arranged.moved:
        # A sheet of tables may go to the site alone, so it repeats the given values and the notes.
        moved = [
            block
            for block in blocks
            if block in arranged.moved or block.spare or block.gives_way == NOTES
        ]
    tables = overflow(job, "setting-out", subject, moved, blocks)
    return [Draft("setting-out", subject, arranged.page), *tables]


@dataclass(frozen=True, eq=False)
class _SettingOutSheet:
    job: Job

    @cached_property
    def _elevations(self) -> list[Elevation]:
        """A scale that the user has fixed may leave room only for the compact elevation."""
        if self.job.options.scale:
            return [Elevation(self.job), Elevation(self.job, compact=True)]
        return [Elevation(self.job)]

    @cached_property
    def _has_camber(self) -> bool:
        """Whether there is a camber that is large enough to show in the table."""
        camber = self.job.site.centering.camber
        if camber is None:
            return False
        return bool(np.abs(camber[:, 1]).max() > self.job.site.precision / 20)

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        frame = layout.frame(self.job.options.paper)
        for view in self._elevations:
            for score, (cell, scale) in layout.fit_one(view.figure, cells):
                legibility = balance.legibility(frame, view.figure, scale)
                spare_mm = cell.height - float(view.figure.size(scale)[1])
                graph_mm = 0.0
                if view.compact:
                    legibility *= 0.7
                elif self._has_camber and spare_mm >= _MIN_GRAPH_MM:
                    graph_mm = min(spare_mm, max(0.6 * cell.height - 25.0, 46.0))
                    score += 0.3
                draw = partial(self._draw, view, cell, scale, graph_mm)
                yield Plan(score, legibility, str(scale), draw)

    def _draw(self, view: Elevation, cell: Box, scale: Scale, graph_mm: float) -> list[Canvas]:
        # On large paper the graph stays close under its elevation.
        height = min(cell.height - graph_mm, float(view.figure.size(scale)[1]) + 30.0)
        margin = (cell.height - graph_mm - height) / 2
        _, top, below, _ = cell.rows(margin, height, graph_mm, margin)
        canvas = view.draw(top, scale)
        if not graph_mm:
            return [canvas]
        x = self.job.site.centering.points[:, 0]
        stations = {float(x[i] - x[0]): "" for i in view.labelled_stations(scale.per_mm)}
        origin = float(canvas.across(x)[0])
        return [canvas, *graphs.draw(self._graphs(graph_mm), below, origin, scale, stations)]

    def _graphs(self, height_mm: float) -> list[Graph]:
        """The graph of the camber, and on large paper that of the horizontal shift too."""
        site = self.job.site
        unit, to_unit = self.job.notation.movement
        stations = site.centering.points[:, 0]
        # These lie closer together towards the ends, where a steep arch changes fastest.
        samples = stations[0] + np.ptp(stations) * (1 - np.cos(np.linspace(0, np.pi, 81))) / 2
        x = merged(stations, samples, tolerance=0.0)
        camber = site.ordinates(x).camber
        assert camber is not None
        shown = [(say("Camber $c$"), say("upwards"), camber[:, 1])]
        if height_mm > 130:
            shown.append((say("Shift $u$"), say("to the right"), camber[:, 0]))
        weight = max(height_mm / len(shown) / 75, 1.0)
        return [
            _graph(title, signs, unit, vec(x - x[0], to_unit * values), weight)
            for title, signs, values in shown
        ]


def _graph(title: str, signs: str, unit: str, points: Array, weight: float) -> Graph:
    values = points[:, 1]
    low_x, low = points[values.argmin()].tolist()
    high_x, high = points[values.argmax()].tolist()
    # An extreme that is given as zero gets no label.
    negligible = 0.05 * np.abs(values).max()
    marked = [
        (low_x, low if low < -negligible else 0.0),
        (high_x, high if high > negligible else 0.0),
    ]
    baseline = points[[-1, 0]] * [1, 0]
    return Graph(
        title,
        signs,
        unit,
        [GraphCurve("", points, style.RESULT_CURVE, marked)],
        setting_out_text.CAMBER_STEP,
        bands=[(np.vstack([points, baseline]), Ink.RESULT_TINT, None)],
        family="camber",
        weight=weight,
    )
