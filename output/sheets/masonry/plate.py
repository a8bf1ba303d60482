"""What all masonry sheets share: an elevation over a graph, and the force polygon of its lines."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from geometry.plane import UP, Array, norm, unit, vec
from graphic.masonry.joints import Contact, LineOfThrust
from graphic.masonry.structure import Structure
from graphic.plane.forces import nearest_point
from graphic.plane.funicular import Funicular
from output.diagrams import elevation, graphs, polygons
from output.diagrams.graphs import Graph, GraphCurve
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import CAPTION_MM, Figure
from output.drawing.style import Ink, Pen
from output.job import Job
from output.page import layout
from output.page.layout import Placed, Plan
from output.sheets.masonry import elevation as masonry_elevation
from output.text.figures import amount
from output.text.language import say


@dataclass(frozen=True, eq=False)
class Shown:
    """A line on the sheet. With a `polygon` name it has its pole and rays too, and its thrust is called `symbol`."""

    line: LineOfThrust
    pen: Pen
    contacts: Sequence[Contact] = ()
    polygon: str = ""
    symbol: str = "$H$"


@dataclass(frozen=True, eq=False)
class Along:
    """A graph with the named places on its base. It is `needed`, or else drawn only if there is room."""

    graph: Graph
    stations: dict[float, str]
    needed: bool = False


def thrust_graph(job: Job, structure: Structure, lines: Sequence[Shown]) -> Along:
    """The ring unrolled, with its depth exaggerated."""
    joints, s = structure.ring_joints, structure.ring.joints(structure.count)

    def band(half: Array) -> Array:
        return np.vstack([vec(s, half), vec(s, -half)[::-1]])

    offsets = ((each.line.e[structure.in_ring], each.pen) for each in lines)
    curves = [
        GraphCurve("", vec(s, np.where(np.abs(e) < 12 * joints.half.max(), e, np.nan)), pen, ())
        for e, pen in offsets
    ]
    bands = [(band(joints.half), Ink.STONE, style.RULE), (band(joints.half / 3), Ink.KERN, None)]
    graph = Graph(
        say("Thrust in the joints, $e$"),
        say("the ring unrolled"),
        job.notation.length,
        curves,
        2,
        bands=bands,
    )
    return Along(graph, {float(s[i]): str(i) for i in spaced((vec(s, 0.0), s[-1] / 11))})


@dataclass(frozen=True, eq=False)
class Plate:
    """`more` draws on the elevation. `region` holds the admissible (H, V), and `lettered` names the contacts."""

    job: Job
    structure: Structure
    lines: Sequence[Shown]
    along: Along | None
    more: Callable[[Canvas], None] | None = None
    region: Array | None = None
    lettered: bool = False

    @cached_property
    def _cuts(self) -> NDArray[np.intp]:
        """The joints that have a ray. Many thin voussoirs are taken in groups."""
        return masonry_elevation.group_joints(self.structure.count)

    @cached_property
    def funiculars(self) -> list[tuple[Shown, Funicular]]:
        thrusts = [
            (each, each.line.thrust[self.structure.in_ring][self._cuts]) for each in self.lines
        ]
        return [
            (each, Funicular(np.diff(thrust, axis=0), thrust[0]))
            for each, thrust in thrusts
            if each.polygon
        ]

    @cached_property
    def near(self) -> Array:
        """A point in each stone, or group of stones."""
        middles = self.structure.joints.middle[self.structure.in_ring][self._cuts]
        return (middles[1:] + middles[:-1]) / 2

    @cached_property
    def through(self) -> Array:
        """Three points that fix the first line for a worksheet: at its hinges, if it has that many in the ring."""
        ring, shown = self.structure.in_ring, self.lines[0]
        hinges = sorted(
            {each.joint - ring.start for each in shown.contacts} & set(self._cuts.tolist())
        )
        joints = np.array(hinges) if len(hinges) > 2 else self._cuts
        return shown.line.points[ring][joints[[0, len(joints) // 2, -1]]]

    @cached_property
    def elevation(self) -> Figure:
        covers = masonry_elevation.covered(self.structure)
        reach = covers.grown(0.15 * float(covers.size.max()))
        points = np.vstack([covers.corners, *(each.line.points for each in self.lines)])
        side, above = (12.0, 20.0) if self.more else (8.0, 6.0)
        return Figure(
            say("Elevation"),
            Box.around(points[reach.holds(points)]),
            self.job.lengths,
            (side, 16.0, side, above),
        )

    @cached_property
    def forces(self) -> Figure | None:
        if not self.funiculars:
            return None
        points = [
            each for _, polygon in self.funiculars for each in (polygon.load_line, polygon.pole)
        ]
        covers = Box.around(*points, *([] if self.region is None else [-self.region]))
        margins = (14.0, 6.0 + 6.0 * (len(self.funiculars) > 1), 10.0, 11.0)
        return Figure(say("Force polygon"), covers, self.job.forces, margins, least_width_mm=70.0)

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        legible, forces = layout.legible_mm(self.job.options.paper), self.forces
        for graph in [True] * bool(self.along) + [False] * (not (self.along and self.along.needed)):
            main = replace(self.elevation, caption_mm=CAPTION_MM + 40.0 * graph)
            if forces is None:
                for score, arch in layout.fit_one(main, cells):
                    draw = partial(self.draw, arch, None, graph)
                    yield Plan(
                        score + 0.2 * graph, main.drawn_mm(arch[1]) / legible, str(arch[1]), draw
                    )
                continue
            for score, arch, other in layout.fit_two(main, forces, cells, 0.25):
                legibility = min(main.drawn_mm(arch[1]), forces.drawn_mm(other[1]) / 0.35) / legible
                draw = partial(self.draw, arch, other, graph)
                yield Plan(score + 0.2 * graph, legibility, f"{arch[1]};  {other[1]}", draw)

    def draw(self, arch: Placed, other: Placed | None, graph: bool) -> list[Canvas]:
        cell, scale = arch
        strip = min(cell.height - float(self.elevation.size(scale)[1]), 62.0) * graph
        top, below = cell.rows(cell.height - strip, strip)
        canvases = [self._elevation(self.elevation.canvas(top, scale))]
        if graph and self.along:
            start, end = self.along.graph.curves[0].points[[0, -1], 0]
            ladder = replace(self.job.lengths, fixed=None)
            along = ladder.within((end - start) / (cell.width - 2 * graphs.MARGIN_MM))[0]
            origin = cell.centre[0] - (start + end) / along.per_mm / 2
            canvases += graphs.draw([self.along.graph], below, origin, along, self.along.stations)
        if self.forces and other:
            canvases.append(self._forces(self.forces.canvas(*other)))
        return canvases

    def _elevation(self, canvas: Canvas) -> Canvas:
        structure, window = (
            self.structure,
            Box.around(canvas.at(self.elevation.covers.corners)).grown(3.0),
        )
        canvas.role = "structure" * (not self.funiculars)
        masonry_elevation.draw_stones(canvas, structure)
        elevation.draw_dimensions(
            canvas, self.job.analysis.arch, self.job.notation, window.bottom - 10.0
        )
        masonry_elevation.draw_abutment_sizes(canvas, structure, self.job.notation.length)
        canvas.step = 1
        if self.more:
            self.more(canvas)
        canvas.step = 2
        middles = structure.joints.middle[structure.in_ring][self._cuts]
        for each, polygon in self.funiculars:
            points = each.line.points[structure.in_ring][[0, -1]]
            points = np.where(
                np.isfinite(points),
                points,
                nearest_point(polygon.strings[[0, -1]], middles[[0, -1]]),
            )
            ends = polygons.string_ends(polygon, self.near, *points)
            polygons.draw_strings(canvas, polygon, each.polygon, ends, style.FINE_RAY, window)
        if self.funiculars:
            for point in canvas.at(nearest_point(self.funiculars[0][1].forces, self.near)):
                canvas.prompt(point)
            for i, point in enumerate(canvas.at(self.through) if self.lines[0].contacts else (), 1):
                canvas.prompt(point, f"$P_{i}$")
        for each in self.lines:
            masonry_elevation.draw_line(canvas, structure, each.line, each.pen, window)
            masonry_elevation.draw_contacts(
                canvas, structure, each.contacts, self.lettered, bool(each.pen.dashes_mm)
            )
        return canvas

    def _forces(self, canvas: Canvas) -> Canvas:
        unit_name, (_, first) = self.job.notation.force, self.funiculars[0]
        line = canvas.at(first.load_line)
        box = Box.around(line, *(canvas.at(polygon.pole) for _, polygon in self.funiculars))
        canvas.step = 1
        polygons.draw_load_line(canvas, first)
        polygons.prompt_load_line(canvas, first)
        for i in spaced((line, 3.2)):
            canvas.label(
                line[i] + vec(0.8, 0), str(self._cuts[i]), vec(1, 0), Ink.GREY, style.SMALL_MM, True
            )
        if self.region is not None:
            canvas.step = 3
            canvas.area(canvas.at(-self.region), Ink.RESULT_BAND, "Results", style.RESULT_FINE)
        canvas.step = 2
        for i, (each, polygon) in enumerate(self.funiculars):
            pole = canvas.at(polygon.pole)
            polygons.draw_rays(
                canvas, polygon, each.polygon, style.PROJECTION if i else style.CONSTRUCTION
            )
            canvas.path(np.array([line[0], pole, line[-1]]), replace(each.pen, width_mm=0.5))
            symbol = (
                each.symbol
                if abs(polygon.load_line[-1, 0]) < 1e-9 * abs(polygon.first[0])
                else "$H_A$"
            )
            text = f"{symbol} = {amount(float(polygon.first[0]), unit_name)}"
            if i:
                symbols.dimension(canvas, pole, line[-1], text, -UP, 8.0 - box.bottom)
            else:
                symbols.dimension(canvas, pole, line[0], text, UP, box.top + 5.5)
            if len(self.funiculars) == 1 and norm(pole - line.mean(axis=0)) > 0:
                canvas.label(pole, say("Pole"), unit(pole - line.mean(axis=0)))
        return canvas
