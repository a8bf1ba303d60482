"""The diagrams of every masonry sheet: an elevation over a graph, and a force polygon."""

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

# The numbers of the notes. A lesson reveals the marks in this order.
GIVEN_STEP, LOADS_STEP, LINES_STEP, RESULT_STEP = 0, 1, 2, 3

_MIN_GRAPH_MM, _MAX_GRAPH_MM = 40.0, 62.0
_GRAPH_BONUS = 0.2
"""What room for the graph adds to the score of a layout."""


@dataclass(frozen=True, eq=False)
class ShownLine:
    """A thrust line on the sheet, with the hinges and sliding joints to mark on it.

    A line with a `polygon` name also has its pole and rays in the force polygon, where its
    horizontal thrust is labelled with `symbol`.
    """

    line: LineOfThrust
    pen: Pen
    contacts: Sequence[Contact] = ()
    polygon: str = ""
    symbol: str = "$H$"


@dataclass(frozen=True, eq=False)
class StripGraph:
    """The graph under the elevation. Unless it is `required`, it is drawn only if there is room.

    `stations` gives the labels on its baseline, by distance in model units.
    """

    graph: Graph
    stations: dict[float, str]
    required: bool = False


def thrust_graph(job: Job, structure: Structure, lines: Sequence[ShownLine]) -> StripGraph:
    """The eccentricity of each line at the joints, on the unrolled ring with its depth enlarged."""
    half_depths = structure.ring_joints.half
    s = structure.ring.joints(structure.count)

    def band(half: Array) -> Array:
        return np.vstack([vec(s, half), vec(s, -half)[::-1]])

    curves = []
    for shown in lines:
        e = shown.line.e[structure.in_ring]
        # A point far outside the ring would flatten the rest of the graph.
        e = np.where(np.abs(e) < 12 * half_depths.max(), e, np.nan)
        curves.append(GraphCurve("", vec(s, e), shown.pen, ()))
    ring = (band(half_depths), Ink.STONE, style.RULE)
    middle_third = (band(half_depths / 3), Ink.KERN, None)
    graph = Graph(
        say("Eccentricity at the joints, $e$"),
        say("the ring unrolled"),
        job.notation.length,
        curves,
        LINES_STEP,
        bands=[ring, middle_third],
    )
    labelled = spaced((vec(s, 0.0), s[-1] / 11))
    return StripGraph(graph, {float(s[i]): str(i) for i in labelled})


@dataclass(frozen=True, eq=False)
class MasonryDiagrams:
    """The diagrams of one sheet, and the ways to lay them out.

    `overlay` draws more on the elevation, such as the live loads. `pole_region` holds the corners
    of the region of admissible (H, V). If `lettered`, the hinges and sliding joints are named.
    """

    job: Job
    structure: Structure
    lines: Sequence[ShownLine]
    strip: StripGraph | None
    overlay: Callable[[Canvas], None] | None = None
    pole_region: Array | None = None
    lettered: bool = False

    @cached_property
    def _ray_joints(self) -> NDArray[np.intp]:
        """The joints that have a ray. Many thin voussoirs are taken in groups."""
        return masonry_elevation.group_joints(self.structure.count)

    @cached_property
    def _joint_middles(self) -> Array:
        return self.structure.joints.middle[self.structure.in_ring][self._ray_joints]

    @cached_property
    def funiculars(self) -> list[tuple[ShownLine, Funicular]]:
        """Each line that appears in the force polygon, with its funicular polygon."""
        pairs = []
        for shown in self.lines:
            if shown.polygon:
                thrust = shown.line.thrust[self.structure.in_ring][self._ray_joints]
                pairs.append((shown, Funicular(np.diff(thrust, axis=0), thrust[0])))
        return pairs

    @property
    def first_polygon(self) -> Funicular:
        """The first of the `funiculars`. All of them have the same loads."""
        _, polygon = self.funiculars[0]
        return polygon

    @cached_property
    def stone_points(self) -> Array:
        """A point in each stone, or group of stones."""
        middles = self._joint_middles
        return (middles[1:] + middles[:-1]) / 2

    @cached_property
    def three_points(self) -> Array:
        """Three points that fix the first line on a worksheet.

        They are at its hinges if it has three or more in the ring.
        """
        in_ring, shown = self.structure.in_ring, self.lines[0]
        contact_joints = {contact.joint - in_ring.start for contact in shown.contacts}
        hinges = sorted(contact_joints & set(self._ray_joints.tolist()))
        joints = np.array(hinges) if len(hinges) > 2 else self._ray_joints
        first_middle_last = joints[[0, len(joints) // 2, -1]]
        return shown.line.points[in_ring][first_middle_last]

    @cached_property
    def elevation(self) -> Figure:
        """The elevation covers the structure, and the lines as far as they stay near it."""
        body = masonry_elevation.covered(self.structure)
        reach = body.grown(0.15 * float(body.size.max()))
        points = np.vstack([body.corners, *(shown.line.points for shown in self.lines)])
        covers = Box.around(points[reach.holds(points)])
        side, above = (12.0, 20.0) if self.overlay else (8.0, 6.0)
        return Figure(say("Elevation"), covers, self.job.lengths, (side, 16.0, side, above))

    @cached_property
    def force_polygon(self) -> Figure | None:
        if not self.funiculars:
            return None
        points = []
        for _, polygon in self.funiculars:
            points += [polygon.load_line, polygon.pole]
        if self.pole_region is not None:
            points.append(-self.pole_region)
        # A second thrust is dimensioned below the polygon.
        below = 12.0 if len(self.funiculars) > 1 else 6.0
        return Figure(
            say("Force polygon"),
            Box.around(*points),
            self.job.forces,
            (14.0, below, 10.0, 11.0),
            min_width_mm=70.0,
        )

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """The ways to fit the diagrams into `cells`, with the graph and without it."""
        if self.strip:
            yield from self._plans(cells, with_graph=True)
        if not (self.strip and self.strip.required):
            yield from self._plans(cells, with_graph=False)

    def _plans(self, cells: Sequence[Box], with_graph: bool) -> Iterator[Plan]:
        legible_mm = layout.legible_mm(self.job.options.paper)
        graph_mm = _MIN_GRAPH_MM if with_graph else 0.0
        bonus = _GRAPH_BONUS if with_graph else 0.0
        main = replace(self.elevation, caption_mm=CAPTION_MM + graph_mm)
        forces = self.force_polygon
        if forces is None:
            for score, (cell, scale) in layout.fit_one(main, cells):
                legibility = main.drawn_mm(scale) / legible_mm
                draw = partial(self._draw, (cell, scale), None, with_graph)
                yield Plan(score + bonus, legibility, str(scale), draw)
            return
        for score, arch, polygon in layout.fit_two(main, forces, cells, weight=0.25):
            scale, force_scale = arch[1], polygon[1]
            size_mm = min(main.drawn_mm(scale), forces.drawn_mm(force_scale) / 0.35)
            draw = partial(self._draw, arch, polygon, with_graph)
            yield Plan(score + bonus, size_mm / legible_mm, f"{scale};  {force_scale}", draw)

    def _draw(self, arch: Placed, polygon: Placed | None, with_graph: bool) -> list[Canvas]:
        cell, scale = arch
        spare_mm = cell.height - float(self.elevation.size(scale)[1])
        graph_mm = min(spare_mm, _MAX_GRAPH_MM) if with_graph else 0.0
        top, below = cell.rows(cell.height - graph_mm, graph_mm)
        canvases = [self._draw_elevation(self.elevation.canvas(top, scale))]
        if with_graph and self.strip:
            graph = self.strip.graph
            start, end = graph.curves[0].points[[0, -1], 0]
            ladder = replace(self.job.lengths, fixed=None)
            width_mm = cell.width - 2 * graphs.MARGIN_MM
            graph_scale = ladder.within((end - start) / width_mm)[0]
            origin = cell.centre[0] - (start + end) / graph_scale.per_mm / 2
            canvases += graphs.draw([graph], below, origin, graph_scale, self.strip.stations)
        if self.force_polygon and polygon:
            canvases.append(self._draw_force_polygon(self.force_polygon.canvas(*polygon)))
        return canvases

    def _draw_elevation(self, canvas: Canvas) -> Canvas:
        job, structure = self.job, self.structure
        window = Box.around(canvas.at(self.elevation.covers.corners)).grown(3.0)
        canvas.role = "" if self.funiculars else "structure"
        masonry_elevation.draw_stones(canvas, structure)
        elevation.draw_dimensions(canvas, job.analysis.arch, job.notation, window.bottom - 10.0)
        masonry_elevation.draw_abutment_sizes(canvas, structure, job.notation.length)

        canvas.step = LOADS_STEP
        if self.overlay:
            self.overlay(canvas)

        canvas.step = LINES_STEP
        if self.funiculars:
            self._draw_strings(canvas, window)
            self._mark_worksheet_points(canvas)
        for shown in self.lines:
            masonry_elevation.draw_line(canvas, structure, shown.line, shown.pen, window)
            is_dashed = bool(shown.pen.dashes_mm)
            masonry_elevation.draw_contacts(
                canvas, structure, shown.contacts, letters=self.lettered, solid=is_dashed
            )
        return canvas

    def _draw_strings(self, canvas: Canvas, window: Box) -> None:
        springings = self._joint_middles[[0, -1]]
        for shown, polygon in self.funiculars:
            # An end string stops where it cuts the springing joint, or else as near it as it gets.
            cuts = shown.line.points[self.structure.in_ring][[0, -1]]
            nearest = nearest_point(polygon.strings[[0, -1]], springings)
            first, last = np.where(np.isfinite(cuts), cuts, nearest)
            ends = polygons.string_ends(polygon, self.stone_points, first, last)
            polygons.draw_strings(canvas, polygon, shown.polygon, ends, style.FINE_RAY, window)

    def _mark_worksheet_points(self, canvas: Canvas) -> None:
        """Mark a point on each load's line of action, and the three points that fix the line."""
        on_loads = nearest_point(self.first_polygon.forces, self.stone_points)
        for point in canvas.at(on_loads):
            canvas.prompt(point)
        if self.lines[0].contacts:
            for i, point in enumerate(canvas.at(self.three_points), 1):
                canvas.prompt(point, f"$P_{i}$")

    def _draw_force_polygon(self, canvas: Canvas) -> Canvas:
        load_line = canvas.at(self.first_polygon.load_line)
        poles = [canvas.at(polygon.pole) for _, polygon in self.funiculars]
        box = Box.around(load_line, *poles)

        canvas.step = LOADS_STEP
        polygons.draw_load_line(canvas, self.first_polygon)
        polygons.prompt_load_line(canvas, self.first_polygon)
        for i in spaced((load_line, 3.2)):
            at = load_line[i] + vec(0.8, 0)
            joint = str(self._ray_joints[i])
            canvas.label(at, joint, vec(1, 0), Ink.GREY, style.SMALL_MM, optional=True)

        if self.pole_region is not None:
            canvas.step = RESULT_STEP
            region = canvas.at(-self.pole_region)
            canvas.area(region, Ink.RESULT_BAND, "Results", style.RESULT_FINE)

        canvas.step = LINES_STEP
        for i, (shown, polygon) in enumerate(self.funiculars):
            pole = poles[i]
            ray_pen = style.CONSTRUCTION if i == 0 else style.PROJECTION
            polygons.draw_rays(canvas, polygon, shown.polygon, ray_pen)
            outer_rays = np.array([load_line[0], pole, load_line[-1]])
            canvas.path(outer_rays, replace(shown.pen, width_mm=0.5))
            text = self._thrust_label(shown, polygon)
            if i == 0:
                symbols.dimension(canvas, pole, load_line[0], text, UP, box.top + 5.5)
            else:
                symbols.dimension(canvas, pole, load_line[-1], text, -UP, 8.0 - box.bottom)
            away = pole - load_line.mean(axis=0)
            if len(self.funiculars) == 1 and norm(away) > 0:
                canvas.label(pole, say("Pole"), unit(away))
        return canvas

    def _thrust_label(self, shown: ShownLine, polygon: Funicular) -> str:
        """Under horizontal loads the thrust varies, so it is named as that at the springing A."""
        thrust = float(polygon.first[0])
        is_constant = abs(polygon.load_line[-1, 0]) < 1e-9 * abs(thrust)
        symbol = shown.symbol if is_constant else "$H_A$"
        return f"{symbol} = {amount(thrust, self.job.notation.force)}"
