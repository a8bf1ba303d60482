"""The diagrams of every masonry sheet: an elevation over a graph, forces and mechanism."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geometry.plane import Array
from graphic.masonry.structure import Structure
from output.diagrams import graphs, ring_plan
from output.diagrams.masonry import lines as masonry_lines
from output.diagrams.mechanism import open_hinge, solid_hinge
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import CAPTION_MM, Figure, Scale
from output.job import MasonryJob
from output.page import balance, layout
from output.page.layout import Placed, Plan
from output.sheets.masonry import dimensions, elevation, soil
from output.sheets.masonry.graphs import StripGraph
from output.sheets.masonry.key_plan import KeyPlan
from output.sheets.masonry.mechanism import MechanismDiagram
from output.sheets.masonry.placing import Figures, Places
from output.sheets.masonry.polygons import LINES_STEP, LOADS_STEP, Polygons, ShownLine, result_step
from output.sheets.masonry.stretch import Stretch
from output.text.language import say

_WIDE_ZONE_MM = 0.6
"""In a zone of thrust that is wider than this, the line is drawn thinner, so that both show."""
_MIN_GRAPH_MM, _MAX_GRAPH_MM = 40.0, 62.0
_AXIS_MM = graphs.MARGIN_MM - 2.0
_AMPLE = 0.62
"""The share of the frame's width or height that a bridge with piers should span."""
_FAN_MM = 21.0
"""The length of the load line that each of its spans should have."""
_GRAPH_BONUS = 0.2
"""What room for the graph adds to the score of a layout."""


@dataclass(frozen=True, eq=False)
class MasonryDiagrams:
    """The diagrams of one sheet, and the ways to lay them out.

    `overlay` draws more on the elevation, such as the live loads, and `key_overlay` on any key
    plan. `pole_region` holds the corners of the region of admissible (H, V). If `lettered`, the
    hinges and sliding joints are named. If `on_ground`, the ground pressures are drawn.
    """

    stretch: Stretch
    lines: Sequence[ShownLine]
    strip: StripGraph | None = None
    overlay: Callable[[Canvas], None] | None = None
    pole_region: Array | None = None
    lettered: bool = False
    mechanism: MechanismDiagram | None = None
    on_ground: bool = False
    key_overlay: Callable[[Canvas], None] | None = None

    @property
    def job(self) -> MasonryJob:
        return self.stretch.job

    @property
    def structure(self) -> Structure:
        return self.stretch.structure

    @cached_property
    def polygons(self) -> Polygons | None:
        """The constructions of the lines that appear in the force polygon, if any do."""
        lines = [shown for shown in self.lines if shown.polygon]
        return Polygons(self.stretch, lines, self.pole_region) if lines else None

    @cached_property
    def zone_width(self) -> float:
        """The most that the first line needs of a ring at the stone's strength. 0 without one."""
        joints = np.concatenate([barrel.joints.ravel() for barrel in self.stretch.barrels])
        widths = [masonry_lines.zone_widths(shown.line)[joints].max() for shown in self.lines[:1]]
        return float(max(widths, default=0.0))

    @property
    def _hanging_mm(self) -> float:
        """The room that the ground pressures need under the bases."""
        return soil.HANGING_MM + 1.0 if self.on_ground and self.stretch.has_piers else 0.0

    @cached_property
    def _plan(self) -> ring_plan.RingPlan | None:
        """The plan of rings whose width varies. Sheets with further loads have no room for it."""
        if self.overlay or not self.structure.width_varies:
            return None
        return ring_plan.RingPlan([barrel.whole for barrel in self.stretch.barrels])

    @cached_property
    def _seen(self) -> Box:
        """The elevation covers the structure, and the lines as far as they stay near it."""
        body = self.stretch.covers
        reach = body.grown(0.15 * max(body.height, body.width / len(self.stretch.spans)))
        if not self.stretch.is_whole:
            reach = replace(reach, left=body.left, right=body.right)
        branches = [
            branch
            for shown in self.lines
            for branch in masonry_lines.branches(self.structure, shown.line, shown.in_supports)
        ]
        points = np.vstack([body.corners, *branches])
        return Box.around(points[reach.holds(points)])

    @cached_property
    def elevation(self) -> Figure:
        """The elevation with its dimensions, over any plan."""
        covers, below = self._seen, 15.5 + self._hanging_mm
        if self._plan:
            covers, below = self._plan.under(covers), below + ring_plan.ROOM_MM
        side, above = (7.0, 18.0 if self.overlay else 6.0)
        margins = (side, below, side, above)
        figure = Figure(say("Elevation"), covers, self.job.lengths, margins, role="structure")
        return replace(figure, backdrop=None if self._plan else self.job.options.backdrop)

    @property
    def force_polygon(self) -> Figure | None:
        return self.polygons.figure if self.polygons else None

    @property
    def key_plan(self) -> KeyPlan:
        return KeyPlan(self.stretch, self.lines[0].line if self.lines else None, self.key_overlay)

    @cached_property
    def _figures(self) -> dict[bool, Figures]:
        """The figures, by whether the elevation claims room for the graph."""
        frame = layout.frame(self.job.options.paper)
        mechanism = self.mechanism.figure if self.mechanism else None
        # Several fans share the height of one force polygon, so its size counts for more.
        weight = 0.6 if self.stretch.has_piers else 0.2
        alone = Figures(frame, self.elevation, self.force_polygon, mechanism, weight)
        if not self.strip:
            return {False: alone}
        over_graph = replace(self.elevation, caption_mm=CAPTION_MM + _MIN_GRAPH_MM)
        found = {True: replace(alone, elevation=over_graph)}
        return found if self.strip.required else found | {False: alone}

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
                if force_scale and self.polygons and not self.job.forces.fixed:
                    # The region of poles does not count towards a polygon that can be measured.
                    rays = self.polygons.rays
                    rays_mm = max(rays.width, rays.height) / force_scale.per_mm
                    legibility = min(legibility, balance.kept(rays_mm / balance.MEASURABLE_MM))
                if self.stretch.has_piers and not self._is_ample(figures.frame, scale, force_scale):
                    legibility = min(legibility, balance.ADEQUATE)
                yield Plan(
                    places.score + _GRAPH_BONUS * with_graph,
                    legibility,
                    f"{scale};  {force_scale}" if force_scale else str(scale),
                    partial(self._draw, places, with_graph),
                )

    def _is_ample(self, frame: Box, scale: Scale, force_scale: Scale | None) -> bool:
        """Several spans need more paper than one, so their tables give way sooner."""
        if self.force_polygon and force_scale and not self.job.forces.fixed:
            least_mm = max(_FAN_MM * len(self.stretch.spans), 0.28 * frame.height)
            if self.force_polygon.drawn_mm(force_scale) < least_mm:
                return False
        width, height = self.elevation.extent_mm(scale)
        is_large = width > _AMPLE * frame.width or height > _AMPLE * frame.height
        return is_large or bool(self.job.lengths.fixed)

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
        title = self.stretch.title(self.elevation.name)
        canvases = [self._draw_elevation(self.elevation.canvas(top, scale, title))]
        if with_graph:
            canvases += self._draw_graph((below, scale), float(canvases[0].origin[0]))
        if self.polygons and places.forces:
            canvases.append(self.polygons.draw_forces(self.polygons.figure.canvas(*places.forces)))
        if self.mechanism and places.mechanism:
            canvas = self.mechanism.figure.canvas(*places.mechanism)
            canvases.append(self.mechanism.draw(canvas, result_step(self.stretch)))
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
        stretch, structure, polygons = self.stretch, self.structure, self.polygons
        window = Box.around(canvas.at(self._seen.corners)).grown(3.0)
        loads = [piece.outline for piece in polygons.first.pieces] if polygons else []
        dimensions.draw(canvas, stretch, window.bottom - 10.0, self._hanging_mm)
        if self._plan:
            top = window.bottom - 12.5 - self._hanging_mm
            self._plan.draw(canvas, top, self.job.notation.length)
        with stretch.broken_off(canvas):
            elevation.draw_stones(canvas, structure, loads, stretch.covers)
            canvas.step = LOADS_STEP
            if self.overlay:
                self.overlay(canvas)
            canvas.step = LOADS_STEP
            if self.lines:
                line, notation = self.lines[0].line, self.job.notation
                soil.draw_earth_pressures(canvas, structure, line, notation, stretch.covers)
            if polygons:
                polygons.draw_strings(canvas, window)
            canvas.step = LINES_STEP
            self._draw_lines(canvas, window)
            if self.on_ground:
                canvas.step = LINES_STEP + stretch.has_piers
                soil.draw_ground_pressures(
                    canvas, stretch.footings, line, notation, stretch.has_piers
                )
        return canvas

    def _draw_lines(self, canvas: Canvas, window: Box) -> None:
        structure = self.structure
        # A line must reach the cut of a detail from the joint beyond it.
        if not self.stretch.is_whole:
            window = replace(window, left=window.left - 30, right=window.right + 30)
        for shown in self.lines:
            pen = shown.pen
            if shown is self.lines[0] and self.zone_width:
                elevation.draw_zone(canvas, structure, shown.line, window)
                if self.zone_width / canvas.per_mm > _WIDE_ZONE_MM:
                    pen = replace(pen, width_mm=0.35)
            if self.stretch.has_rings:
                pen = replace(pen, width_mm=min(pen.width_mm, 0.35))
            # The line of the geometric factor is not meant to respect friction or strength.
            shaded = shown is self.lines[0]
            elevation.draw_line(
                canvas, structure, shown.line, pen, window, shown.in_supports, shaded
            )
            hinge = solid_hinge if shown.pen.dashes_mm else open_hinge
            elevation.draw_contacts(canvas, structure, shown.contacts, self.lettered, hinge)
