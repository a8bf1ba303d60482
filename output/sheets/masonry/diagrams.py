"""The diagrams of every masonry sheet: an elevation over a graph, forces and mechanism."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from geometry.plane import UP, Array, norm, unit, vec
from graphic.masonry.joints import Contact, LineOfThrust
from graphic.masonry.structure import Structure
from graphic.plane.forces import nearest_point
from graphic.plane.funicular import Funicular
from output.diagrams import elevation, graphs, polygons
from output.diagrams.mechanism import open_hinge, solid_hinge
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import CAPTION_MM, Figure, Scale
from output.drawing.style import Ink, Pen
from output.job import Job
from output.page import balance, layout
from output.page.layout import Placed, Plan
from output.sheets.masonry import elevation as masonry_elevation
from output.sheets.masonry.graphs import StripGraph
from output.sheets.masonry.mechanism import MechanismDiagram
from output.sheets.masonry.placing import Figures, Places
from output.text.figures import amount
from output.text.language import say

# The numbers of the notes. A lesson reveals the marks in this order.
GIVEN_STEP, LOADS_STEP, LINES_STEP, RESULT_STEP, TRAIN_STEP = 0, 1, 2, 3, 4

_MIN_GRAPH_MM, _MAX_GRAPH_MM = 40.0, 62.0
_AXIS_MM = graphs.MARGIN_MM - 2.0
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
    mechanism: MechanismDiagram | None = None

    @cached_property
    def ray_joints(self) -> NDArray[np.intp]:
        """The joints that have a ray. Many thin voussoirs are taken in groups."""
        return masonry_elevation.group_joints(self.structure.count)

    @cached_property
    def _joint_middles(self) -> Array:
        return self.structure.joints.middle[self.structure.in_ring][self.ray_joints]

    @cached_property
    def funiculars(self) -> list[tuple[ShownLine, Funicular]]:
        """Each line that appears in the force polygon, with its funicular polygon."""
        pairs = []
        for shown in self.lines:
            if shown.polygon:
                thrust = shown.line.thrust[self.structure.in_ring][self.ray_joints]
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
        hinges = sorted(contact_joints & set(self.ray_joints.tolist()))
        joints = np.array(hinges) if len(hinges) > 2 else self.ray_joints
        first_middle_last = joints[[0, len(joints) // 2, -1]]
        return shown.line.points[in_ring][first_middle_last]

    @cached_property
    def elevation(self) -> Figure:
        """The elevation covers the structure, and the lines as far as they stay near it."""
        body = masonry_elevation.covered(self.structure)
        reach = body.grown(0.15 * float(body.size.max()))
        points = np.vstack([body.corners, *(shown.line.points for shown in self.lines)])
        covers = Box.around(points[reach.holds(points)])
        side, above = (7.0, 18.0 if self.overlay else 6.0)
        margins = (side, 15.5, side, above)
        return Figure(say("Elevation"), covers, self.job.lengths, margins, role="structure")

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
            min_width_mm=66.0,
            role="forces",
        )

    @cached_property
    def _figures(self) -> dict[bool, Figures]:
        """The figures, by whether the elevation claims room for the graph."""
        frame = layout.frame(self.job.options.paper)
        mechanism = self.mechanism.figure if self.mechanism else None
        alone = Figures(frame, self.elevation, self.force_polygon, mechanism)
        if not self.strip:
            return {False: alone}
        over_graph = replace(self.elevation, caption_mm=CAPTION_MM + _MIN_GRAPH_MM)
        found = {True: replace(alone, elevation=over_graph)}
        return found if self.strip.required else found | {False: alone}

    @cached_property
    def _rays_size(self) -> float:
        """The longer side of the force polygon in units of force, without the region of poles."""
        points = [(each.load_line, each.pole) for _, each in self.funiculars]
        return float(Box.around(*chain.from_iterable(points)).size.max())

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """The ways to fit the diagrams into `cells`, with the graph and without it."""
        for with_graph, figures in self._figures.items():
            for places in figures.places(cells):
                if with_graph and not self._has_room_for_graph(*places.elevation):
                    continue
                _, scale = places.elevation
                force_scale = places.forces[1] if places.forces else None
                legibility = balance.legibility(
                    figures.frame, self.elevation, scale, self.force_polygon, force_scale
                )
                if force_scale and self.pole_region is not None and not self.job.forces.fixed:
                    rays_mm = self._rays_size / force_scale.per_mm
                    legibility = min(legibility, balance.kept(rays_mm / balance.MEASURABLE_MM))
                yield Plan(
                    places.score + _GRAPH_BONUS * with_graph,
                    legibility,
                    f"{scale};  {force_scale}" if force_scale else str(scale),
                    partial(self._draw, places, with_graph),
                )

    def _has_room_for_graph(self, cell: Box, scale: Scale) -> bool:
        """A projected graph needs room for its axis of values, beside the centred elevation."""
        assert self.strip
        if not self.strip.projected:
            return True
        start, end = self.strip.reach
        middle = (self.elevation.covers.left + self.elevation.covers.right) / 2
        return max(middle - start, end - middle) / scale.per_mm + _AXIS_MM <= cell.width / 2

    def _draw(self, places: Places, with_graph: bool) -> list[Canvas]:
        cell, scale = places.elevation
        _, height = self.elevation.size(scale)
        graph_mm = min(cell.height - height, _MAX_GRAPH_MM) if with_graph else 0.0
        spare = (cell.height - height - graph_mm) / 2
        _, top, below, _ = cell.rows(spare, height, graph_mm, spare)
        canvases = [self._draw_elevation(self.elevation.canvas(top, scale))]
        if with_graph:
            canvases += self._draw_graph((below, scale), float(canvases[0].origin[0]))
        if self.force_polygon and places.forces:
            canvases.append(self._draw_force_polygon(self.force_polygon.canvas(*places.forces)))
        if self.mechanism and places.mechanism:
            canvas = self.mechanism.figure.canvas(*places.mechanism)
            canvases.append(self.mechanism.draw(canvas, RESULT_STEP))
        return canvases

    def _draw_graph(self, placed: Placed, origin_mm: float) -> list[Canvas]:
        """The graph at the elevation's scale. An unrolled ring that is too long gets a smaller."""
        assert self.strip
        cell, scale = placed
        if not self.strip.projected:
            start, end = self.strip.reach
            fitting = (end - start) / (cell.width - 2 * graphs.MARGIN_MM)
            if fitting > scale.per_mm:
                scale = replace(self.job.lengths, fixed=None).within(fitting)[0]
            origin_mm = cell.centre[0] - (start + end) / scale.per_mm / 2
        return graphs.draw([self.strip.graph], cell, origin_mm, scale, self.strip.stations)

    def _draw_elevation(self, canvas: Canvas) -> Canvas:
        job, structure = self.job, self.structure
        window = Box.around(canvas.at(self.elevation.covers.corners)).grown(3.0)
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
            hinge = solid_hinge if shown.pen.dashes_mm else open_hinge
            masonry_elevation.draw_contacts(canvas, structure, shown.contacts, self.lettered, hinge)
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
            joint = str(self.ray_joints[i])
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
