"""The layout of the elastic-weights sheets.

Each sheet shows the arch with some of the string polygons in projection: under it for weights that
act vertically, and beside it for the others. Each string polygon has its own force polygon.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from geometry.plane import UP, Array, vec
from graphic.constructions.elastic_weights import ElasticWeights
from output.diagrams import elevation
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import CAPTION_MM, Scale, caption
from output.job import Job
from output.page import layout
from output.page.blocks import GIVEN, LEGEND, TextBlock
from output.page.compose import Draft, overflow
from output.page.layout import Arrangement, NoRoom, Plan
from output.sheets.weights import arch as weights_arch
from output.sheets.weights import text as weights_text
from output.sheets.weights import weight_polygons
from output.sheets.weights.weight_polygons import PlacedPolygon
from output.text.language import say

# The minimum sizes of a string polygon beside the arch, of one under it, and of a force polygon.
_BESIDE_WIDTH_MM = 38.0
_UNDER_HEIGHT_MM = 36.0
_FORCES_WIDTH_MM = 48.0
_FORCES_HEIGHT_MM = 40.0

# The margins around the arch.
_SIDE_MM = 9.0
_ABOVE_MM = 12.0
_BELOW_MM = 8.0


def lay_out(job: Job) -> list[Draft]:
    """Lay out the elastic-weights sheets. A three-hinged arch has none. Raises NoRoom."""
    construction = job.analysis.weights
    if construction is None:
        return []
    pages = _best_pages(job, construction)
    sheets = []
    for number, (sheet, arranged) in enumerate(pages, 1):
        name = f"elastic-weights-{number}" if len(pages) > 1 else "elastic-weights"
        sheets.append(Draft(name, sheet.subject, arranged.page, arranged.moved))

    # The blocks that had no room share the overflow pages. All legends are alike, so one is kept.
    moved = [block for _, arranged in pages for block in arranged.moved]
    legends = [block for block in moved if block.gives_way == LEGEND]
    moved = [block for block in moved if block not in legends[1:]]
    has_given = any(block.gives_way == GIVEN for block in moved)
    every_block = moved if has_given else [job.given_block(), *moved]
    return sheets + overflow(job, "elastic-weights", say("Elastic weights"), moved, every_block)


def _groupings(construction: ElasticWeights) -> list[list[str]]:
    """The ways to divide the polygons among sheets, those with the fewest sheets first.

    Each string names the polygons of one sheet.
    """
    if construction.circle is None:
        return [["IIa IV V"], ["IIa", "IV V"]]
    if construction.is_level:
        return [["I II III IV V"], ["I II III", "IV V"], ["I II", "III", "IV V"]]
    return [
        ["I II III IIIa IVa", "IIa IV V"],
        ["I II", "III IIIa IVa", "IIa IV V"],
        ["I II", "III IIIa", "IVa", "IIa", "IV V"],
    ]


def _best_pages(
    job: Job, construction: ElasticWeights
) -> list[tuple["_WeightsSheet", Arrangement]]:
    """Try the groupings in turn, and return the sheets of the best with their arrangements."""
    options = []
    for grouping in _groupings(construction):
        sheets = [_WeightsSheet(job, construction, tuple(names.split())) for names in grouping]
        try:
            arrangements = [
                layout.arrange(job.options.paper, sheet.blocks(), sheet.plans) for sheet in sheets
            ]
        except NoRoom:
            continue
        # An extra sheet is worthwhile only to relieve a cramped one, or to keep the tables beside
        # their polygons.
        lowest_merit = min(arranged.merit for arranged in arrangements)
        score = lowest_merit - 0.11 * len(sheets)
        options.append((score, list(zip(sheets, arrangements, strict=True))))
        if lowest_merit > 0.89:
            break
    if not options:
        raise NoRoom
    return max(options, key=lambda option: option[0])[1]


@dataclass(frozen=True, eq=False)
class _PolygonLayout:
    """Where the diagrams of a sheet go. All but `beside` are in paper millimetres."""

    origin: Array
    """The position of the model's origin."""
    beside: list[PlacedPolygon]
    """The string polygons beside the arch, in model units."""
    strips: list[Box]
    """The room for each string polygon under the arch."""
    grids: list[list[Box]]
    """Alternative sets of cells for the force polygons."""
    caption: Array
    """The middle of the caption's top edge."""


@dataclass(frozen=True, eq=False)
class _WeightsSheet:
    """One sheet, which shows the polygons `names`."""

    job: Job
    construction: ElasticWeights
    names: tuple[str, ...]

    @property
    def subject(self) -> str:
        names = ", ".join(map(self.construction.title, self.names))
        if len(self.names) > 1:
            return say("Elastic weights, polygons {names}", names=names)
        return say("Elastic weights, polygon {name}", name=names)

    def blocks(self) -> list[TextBlock]:
        return weights_text.blocks(self.job, self.construction, self.names)

    @cached_property
    def covers(self) -> Box:
        """The extent of the arch, in model units."""
        return elevation.covered(self.construction.arch)

    @cached_property
    def under(self) -> list[str]:
        """The names of the polygons under the arch, whose weights act vertically."""
        return [name for name in self.names if self.construction.polygons[name].direction[0] == 0]

    @cached_property
    def beside(self) -> list[str]:
        """The names of the polygons beside the arch."""
        return [name for name in self.names if name not in self.under]

    @property
    def side_columns(self) -> int:
        """The number of columns to the right of the arch. Force polygons need one in any case."""
        return max(len(self.beside), 1)

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """Yield one plan for each scale at which everything fits into a single cell."""
        if len(cells) > 1:
            return
        cell = cells[0]
        reserved = vec(2 * _SIDE_MM + _BESIDE_WIDTH_MM * self.side_columns, _ABOVE_MM + _BELOW_MM)
        room = cell.size - reserved
        if room.min() <= 0:
            return
        for scale in self.job.lengths.within(float((self.covers.size / room).max()), count=6):
            for max_width_mm in (np.inf, 60.0, _BESIDE_WIDTH_MM):
                if (places := self._fit(cell, scale, max_width_mm)) is not None:
                    yield self._plan(cell, scale, places)
                    break

    def _plan(self, cell: Box, scale: Scale, places: _PolygonLayout) -> Plan:
        """Score a layout by the sizes of the arch, the force polygons and the side polygons."""
        arch_mm = float(self.covers.size.max()) / scale.per_mm
        forces_mm = max(grid[0].size.min() for grid in places.grids)
        widths_mm = [placed.covers.width / scale.per_mm for placed in places.beside]
        score = math.log(arch_mm) + 0.5 * math.log(forces_mm)
        score += 0.4 * math.log(min(widths_mm, default=1.0))
        legibility = arch_mm / layout.legible_mm(self.job.options.paper)
        scales = say("{scale};  weights as noted", scale=scale)
        return Plan(score, legibility, scales, partial(self.draw, cell, scale, places))

    def _fit(self, cell: Box, scale: Scale, max_width_mm: float) -> _PolygonLayout | None:
        """Place the diagrams in `cell` at this scale, or return None if they do not fit.

        No polygon beside the arch is wider than `max_width_mm`.
        """
        covers = self.covers
        arch_width = max(covers.width / scale.per_mm + 2 * _SIDE_MM, 68.0)
        side_width = cell.width - arch_width
        column_width = min(
            side_width / self.side_columns, max_width_mm, max(0.7 * arch_width, 85.0)
        )
        if column_width < _BESIDE_WIDTH_MM:
            return None

        # The force polygons stand in the corner under the side polygons. If that corner is too
        # narrow, they stand in a row at the foot instead.
        forces_at_foot = side_width < _FORCES_WIDTH_MM + 6
        foot_height = _FORCES_HEIGHT_MM + 1.0 if forces_at_foot else 0.0
        strip_count = len(self.under) if forces_at_foot else max(len(self.under), 1)

        # Fitting the polygons is slow, and useless if the arch alone leaves too little height.
        arch_height = covers.height / scale.per_mm + _ABOVE_MM + _BELOW_MM
        min_height = arch_height + CAPTION_MM + foot_height + _UNDER_HEIGHT_MM * strip_count
        if min_height > cell.height + 1e-6:
            return None

        model_left = covers.centre[0] - arch_width / 2 * scale.per_mm
        beside = self._place_beside(model_left + arch_width * scale.per_mm, column_width, scale)
        upper = Box.around(covers.corners, *(placed.covers.corners for placed in beside))
        upper_height = upper.height / scale.per_mm + _ABOVE_MM + _BELOW_MM
        lower_height = cell.height - upper_height - CAPTION_MM - foot_height
        strip_height = min(lower_height / max(strip_count, 1), max(0.5 * arch_width, 70.0))
        if strip_height < (_UNDER_HEIGHT_MM if strip_count else 0.0):
            return None

        used_width = arch_width + column_width * self.side_columns
        used_height = upper_height + CAPTION_MM + strip_height * strip_count + foot_height
        spare = cell.size - vec(used_width, used_height)
        left = cell.left + spare[0] / 4
        top = cell.top - spare[1] / 4
        bottom = cell.bottom + spare[1] / 4
        upper_bottom = float(top - upper_height)
        strips_bottom = upper_bottom - strip_height * len(self.under)
        if forces_at_foot:
            forces_room = Box(cell.left, bottom, cell.right, strips_bottom - CAPTION_MM)
        else:
            forces_room = Box(left + arch_width + 4, bottom, cell.right, upper_bottom)
        grids = _grids(forces_room, len(self.names))
        if not grids:
            return None

        origin = vec(left, top) - vec(model_left, upper.top) / scale.per_mm - _ABOVE_MM * UP
        # Sloping side polygons leave room under the arch, which the strips may use.
        strips_top = float(origin[1] + covers.bottom / scale.per_mm) - _BELOW_MM
        strips_room = Box(left, strips_bottom, left + arch_width, strips_top)
        strips = strips_room.rows(*[1] * max(len(self.under), 1))
        caption_top = vec(left + arch_width / 2, strips_bottom)
        return _PolygonLayout(origin, beside, strips, grids, caption_top)

    def _place_beside(self, start_x: float, column_mm: float, scale: Scale) -> list[PlacedPolygon]:
        """Give each side polygon a column. The first starts at `start_x`, in model units."""
        width = (column_mm - 14) * scale.per_mm
        placed = []
        for i, name in enumerate(self.beside):
            left = start_x + (i * column_mm + 7) * scale.per_mm
            placed.append(PlacedPolygon.beside(self.construction, name, left, width))
        return placed

    def _place_under(self, places: _PolygonLayout, scale: Scale) -> list[PlacedPolygon]:
        placed = []
        for name, strip in zip(self.under, places.strips, strict=False):
            top = (strip.top - 6.0 - places.origin[1]) * scale.per_mm
            depth = (strip.height - 12.0) * scale.per_mm
            placed.append(PlacedPolygon.under(self.construction, name, top, depth))
        return placed

    def draw(self, cell: Box, scale: Scale, places: _PolygonLayout) -> list[Canvas]:
        construction = self.construction
        title = say("Arch and string polygons")
        canvas = Canvas(title, cell, scale.unit, scale.per_mm, places.origin)
        caption(canvas, places.caption, title, scale, 62.0)

        polygon_titles = [construction.title(name) for name in self.names]
        weights_arch.draw_weights(canvas, construction, polygon_titles)
        window = Box.around(canvas.at(self.covers.corners)).grown(6.0)
        oblique = "IIa" in self.names or "IV" in self.names
        # Polygon I finds the vertical through the centre, and polygon II its level.
        weights_arch.draw_axes(canvas, construction, window, oblique, steps=(1, 2, 2))

        under = self._place_under(places, scale)
        for group in (places.beside, under):
            if group:
                steps = [weights_text.step(construction, placed.name) for placed in group]
                weight_polygons.draw_projections(canvas, construction, group, window, steps)

        polygons = [*places.beside, *under]
        canvases = [canvas]
        for placed, box in zip(polygons, self._best_grid(polygons, places.grids), strict=True):
            step = weights_text.step(construction, placed.name)
            canvases.append(weight_polygons.draw(canvas, box, self.job, placed, step))
        return canvases

    def _best_grid(self, polygons: list[PlacedPolygon], grids: list[list[Box]]) -> list[Box]:
        """The grid in which the smallest force polygon is largest. Ties go to the next smallest."""
        figures = [weight_polygons.force_figure(self.job, placed) for placed in polygons]

        def sorted_sizes(grid: list[Box]) -> list[float]:
            pairs = zip(figures, grid, strict=True)
            return sorted(figure.drawn_mm(figure.scales(box)[0]) for figure, box in pairs)

        return max(grids, key=sorted_sizes)


def _grids(box: Box, count: int) -> list[list[Box]]:
    """The ways to cut `box` into rows of `count` cells in all, each fit for a force polygon."""
    grids = []
    for columns in range(1, count + 1):
        row_lengths = [min(columns, count - first) for first in range(0, count, columns)]
        cell_width = box.width / columns
        cell_height = box.height / len(row_lengths)
        if cell_width >= _FORCES_WIDTH_MM and cell_height >= _FORCES_HEIGHT_MM:
            rows = zip(box.rows(*[1] * len(row_lengths)), row_lengths, strict=True)
            grids.append([cell for row, length in rows for cell in row.columns(*[1] * length)])
    return grids
