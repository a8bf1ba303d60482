"""The elastic-weights sheets: the arch, with its string polygons in projection under it and beside it."""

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
from output.sheets.weights.weight_polygons import Strings
from output.text.language import say

_BESIDE_MM, _UNDER_MM, _PLAN_MM = 38.0, 36.0, (48.0, 40.0)
"""The least width of a polygon beside the arch, the least height of one under it, and the least force polygon."""
_SIDE_MM, _ABOVE_MM, _BELOW_MM = 9.0, 12.0, 8.0


def _groupings(construction: ElasticWeights) -> list[list[str]]:
    """The ways to share the polygons between sheets, those with the fewest sheets first."""
    if construction.circle is None:
        return [["IIa IV V"], ["IIa", "IV V"]]
    if construction.is_level:
        return [["I II III IV V"], ["I II III", "IV V"], ["I II", "III", "IV V"]]
    return [
        ["I II III IIIa IVa", "IIa IV V"],
        ["I II", "III IIIa IVa", "IIa IV V"],
        ["I II", "III IIIa", "IVa", "IIa", "IV V"],
    ]


def lay_out(job: Job) -> list[Draft]:
    construction = job.analysis.weights
    if construction is None:
        return []
    options: list[tuple[float, list[tuple[_Plate, Arrangement]], list[TextBlock]]] = []
    for grouping in _groupings(construction):
        plates = [_Plate(job, construction, tuple(names.split())) for names in grouping]
        try:
            arranged = [
                layout.arrange(job.options.paper, plate.blocks(), plate.plans) for plate in plates
            ]
        except NoRoom:
            continue
        # A further sheet is worth it only to mend a cramped one, or to keep the tables beside their polygons.
        merit = min(each.merit for each in arranged) - 0.11 * len(plates)
        moved = [block for each in arranged for block in each.moved]
        options.append((merit, list(zip(plates, arranged, strict=True)), moved))
        if all(each.merit > 0.89 for each in arranged):
            break
    if not options:
        raise NoRoom
    _, pages, moved = max(options, key=lambda option: option[0])
    found = [
        Draft("elastic-weights" + f"-{i}" * (len(pages) > 1), plate.subject, each.page, each.moved)
        for i, (plate, each) in enumerate(pages, 1)
    ]
    legends = [block for block in moved if block.gives_way == LEGEND]
    moved = [block for block in moved if block not in legends[1:]]
    given = [job.given_block()] * all(block.gives_way != GIVEN for block in moved)
    return found + overflow(job, "elastic-weights", say("Elastic weights"), moved, given + moved)


@dataclass(frozen=True, eq=False)
class _Plate:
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
        return elevation.covered(self.construction.arch)

    @cached_property
    def under(self) -> list[str]:
        return [name for name in self.names if self.construction.polygons[name].direction[0] == 0]

    @cached_property
    def beside(self) -> list[str]:
        return [name for name in self.names if name not in self.under]

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        if len(cells) > 1:
            return
        cell, covers = cells[0], self.covers
        room = cell.size - vec(
            2 * _SIDE_MM + _BESIDE_MM * max(len(self.beside), 1), _ABOVE_MM + _BELOW_MM
        )
        if room.min() <= 0:
            return
        for scale in self.job.lengths.within(float((covers.size / room).max()), count=6):
            for width in (np.inf, 60.0, _BESIDE_MM):
                if (frames := self._frames(cell, scale, width)) is not None:
                    drawn = float(covers.size.max()) / scale.per_mm
                    score = math.log(drawn) + 0.5 * math.log(
                        max(grid[0].size.min() for grid in frames.grids)
                    )
                    score += 0.4 * math.log(
                        min(
                            (each.covers.width / scale.per_mm for each in frames.beside),
                            default=1.0,
                        )
                    )
                    legibility = drawn / layout.legible_mm(self.job.options.paper)
                    yield Plan(
                        score,
                        legibility,
                        say("{scale};  weights as noted", scale=scale),
                        partial(self.draw, cell, scale, frames),
                    )
                    break

    def _frames(self, cell: Box, scale: Scale, widest: float) -> "_Frames | None":
        """Where everything goes at this scale, with polygons beside the arch no wider than `widest`."""
        covers, beside = self.covers, self.beside
        arch_width = max(covers.width / scale.per_mm + 2 * _SIDE_MM, 68.0)
        width = min(
            (cell.width - arch_width) / max(len(beside), 1), widest, max(0.7 * arch_width, 85.0)
        )
        if width < _BESIDE_MM:
            return None
        # The force polygons stand in the corner under those polygons, or in a row at the foot if that is too narrow.
        row = _PLAN_MM[1] + 1.0 if cell.width - arch_width < _PLAN_MM[0] + 6 else 0.0
        count = len(self.under) or (0 if row else 1)
        # Fitting the polygons is slow, and of no use if even the arch alone leaves too little height.
        least = (
            covers.height / scale.per_mm
            + _ABOVE_MM
            + _BELOW_MM
            + CAPTION_MM
            + row
            + _UNDER_MM * count
        )
        if least > cell.height + 1e-6:
            return None
        # First in true lengths, with the polygons beside the arch moved out along their weights.
        left = covers.centre[0] - arch_width / 2 * scale.per_mm
        edge = left + arch_width * scale.per_mm
        strings = [
            Strings.beside(
                self.construction,
                name,
                edge + (i * width + 7) * scale.per_mm,
                (width - 14) * scale.per_mm,
            )
            for i, name in enumerate(beside)
        ]
        upper = Box.around(covers.corners, *(each.covers.corners for each in strings))
        upper_mm = upper.height / scale.per_mm + _ABOVE_MM + _BELOW_MM
        strip = min(
            (cell.height - upper_mm - CAPTION_MM - row) / max(count, 1), max(0.5 * arch_width, 70.0)
        )
        if strip < _UNDER_MM * bool(count):
            return None
        used = vec(
            arch_width + width * max(len(beside), 1), upper_mm + CAPTION_MM + strip * count + row
        )
        spare = cell.size - used
        corner = vec(cell.left + spare[0] / 4, cell.top - spare[1] / 4)
        origin = corner - vec(left, upper.top) / scale.per_mm - _ABOVE_MM * UP
        foot = float(corner[1] - upper_mm)
        bottom = foot - strip * len(self.under)
        free = Box(corner[0] + arch_width + 4, cell.bottom + spare[1] / 4, cell.right, foot)
        grids = _grids(
            Box(cell.left, free.bottom, cell.right, bottom - CAPTION_MM) if row else free,
            len(self.names),
        )
        if not grids:
            return None
        # The polygons under the arch may rise into the room that sloping ones leave there.
        top = float(origin[1] + covers.bottom / scale.per_mm) - _BELOW_MM
        strips = Box(corner[0], bottom, corner[0] + arch_width, top).rows(
            *[1] * max(len(self.under), 1)
        )
        return _Frames(origin, strings, strips, grids, vec(corner[0] + arch_width / 2, bottom))

    def draw(self, cell: Box, scale: Scale, frames: "_Frames") -> list[Canvas]:
        construction, job = self.construction, self.job
        canvas = Canvas(
            say("Arch and string polygons"), cell, scale.unit, scale.per_mm, frames.origin
        )
        caption(canvas, frames.caption, canvas.name, scale, 62.0)
        strings = list(frames.beside)
        for name, strip in zip(self.under, frames.strips, strict=False):
            top = (strip.top - 6.0 - frames.origin[1]) * scale.per_mm
            strings.append(
                Strings.under(construction, name, top, (strip.height - 12.0) * scale.per_mm)
            )

        weights_arch.draw_weights(
            canvas, construction, [construction.title(name) for name in self.names]
        )
        window = Box.around(canvas.at(self.covers.corners)).grown(6.0)
        # Polygon I finds the vertical through the centre, and polygon II its level.
        weights_arch.draw_axes(
            canvas, construction, window, "IIa" in self.names or "IV" in self.names, (1, 2, 2)
        )
        for family in (strings[: len(frames.beside)], strings[len(frames.beside) :]):
            if family:
                steps = [weights_text.step(construction, each.name) for each in family]
                weight_polygons.draw_projections(canvas, construction, family, window, steps)
        figures = [weight_polygons.force_figure(job, each) for each in strings]

        def smallest(grid: list[Box]) -> list[float]:
            return sorted(
                figure.drawn_mm(figure.scales(box)[0])
                for figure, box in zip(figures, grid, strict=True)
            )

        canvases = [canvas]
        for each, box in zip(strings, max(frames.grids, key=smallest), strict=True):
            canvases.append(
                weight_polygons.draw(
                    canvas, box, job, each, weights_text.step(construction, each.name)
                )
            )
        return canvases


@dataclass(frozen=True, eq=False)
class _Frames:
    """`origin` is the paper position of the true origin; the rest are in paper millimetres too, except `beside`."""

    origin: Array
    beside: list[Strings]
    strips: list[Box]
    grids: list[list[Box]]
    caption: Array


def _grids(box: Box, count: int) -> list[list[Box]]:
    """The ways to cut `box` into `count` cells, in rows, that are large enough for a force polygon."""
    found = []
    for across in range(1, count + 1):
        in_rows = [min(across, count - first) for first in range(0, count, across)]
        if box.width / across >= _PLAN_MM[0] and box.height / len(in_rows) >= _PLAN_MM[1]:
            rows = zip(box.rows(*[1] * len(in_rows)), in_rows, strict=True)
            found.append([cell for row, cells in rows for cell in row.columns(*[1] * cells)])
    return found
