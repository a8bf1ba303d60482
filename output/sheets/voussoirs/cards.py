"""Each different voussoir with its measurements, on a card of its own in a grid."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain

import numpy as np
import shapely

from geometry.plane import Array, vec
from geometry.stones.voussoirs import Voussoirs
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import CAPTION_MM, Ladder, Scale, caption
from output.drawing.style import Ink
from output.job import Job
from output.sheets.voussoirs import text as voussoir_text
from output.tables.site_figures import DEGREES, Rule, letters
from output.text import lettering
from output.text.language import say

_LINE_MM = 3.5
_HEAD_MM = 10.5
_CAPTION_WIDTH_MM = 62.0
_MIN_STONE_HEIGHT_MM = 12.0
"""The height of the two angles and the length that stand beside a stone."""

Drawing = Callable[[], Sequence[Canvas]]


@dataclass(frozen=True, eq=False)
class Cards:
    """One card for each kind of stone. All the cards have the same size and scale."""

    job: Job
    stones: Voussoirs

    @cached_property
    def _rule(self) -> Rule:
        return Rule.fine(self.job.notation, self.job.site.precision)

    @property
    def _ladder(self) -> Ladder:
        return replace(self.job.lengths, fixed=None)

    @property
    def _count(self) -> int:
        return len(self.stones.kinds.typical)

    @cached_property
    def _outlines(self) -> list[Array]:
        return [self.stones.outline(stone) for stone in self.stones.kinds.typical]

    @cached_property
    def _stone_size(self) -> Array:
        """The maximum width and the maximum height of the stones, in model units."""
        return np.max([np.ptp(outline, axis=0) for outline in self._outlines], axis=0)

    @cached_property
    def _text_lines(self) -> list[list[str]]:
        """For each kind, the lines of text under its drawing."""
        return [
            voussoir_text.measurements(self.stones, stone, self._rule)
            for stone in self.stones.kinds.typical
        ]

    @cached_property
    def _text_width_mm(self) -> float:
        lines = chain.from_iterable(self._text_lines)
        return max(lettering.width(line, style.SMALL_MM) for line in lines) + 5.0

    @cached_property
    def _text_height_mm(self) -> float:
        return _LINE_MM * max(map(len, self._text_lines))

    @cached_property
    def _margins_mm(self) -> Array:
        """The width and the height that a card needs besides its stone."""
        widest = (self._rule.bare(self._stone_size[1]), "100.00°")
        side = max(lettering.width(text, style.SMALL_MM) for text in widest)
        return vec(2 * side + 8.0, _HEAD_MM + 14.0 + self._text_height_mm)

    def drawn_mm(self, scale: Scale) -> float:
        """The longer side of the largest stone on the paper."""
        return float(self._stone_size.max() / scale.per_mm)

    def _card_size_mm(self, scale: Scale) -> Array:
        stone = np.maximum(self._stone_size / scale.per_mm, [0, _MIN_STONE_HEIGHT_MM])
        return np.maximum(stone + self._margins_mm, [self._text_width_mm, 0])

    def fit(self, cell: Box) -> tuple[Scale, int] | None:
        """The largest scale at which all the cards fit in `cell`, and the number of columns."""
        columns = np.arange(1, self._count + 1)
        rows = np.ceil(self._count / columns)
        slots = vec(cell.width / columns, (cell.height - CAPTION_MM - 1.0) / rows)
        room = slots - self._margins_mm
        is_wide_enough = (slots[:, 0] >= self._text_width_mm) & (room[:, 0] > 1)
        usable = is_wide_enough & (room[:, 1] >= _MIN_STONE_HEIGHT_MM)
        if not usable.any() or cell.width < _CAPTION_WIDTH_MM:
            return None
        per_mm = (self._stone_size / room[usable]).max(axis=1)
        scale = self._ladder.within(float(per_mm.min()))[0]
        return scale, int(columns[usable][per_mm.argmin()])

    def draw_grid(self, cell: Box, scale: Scale, columns: int) -> list[Canvas]:
        """Draw all the cards in the middle of `cell`, over their caption."""
        rows = math.ceil(self._count / columns)
        available = (cell.size - [0, CAPTION_MM + 1.0]) / [columns, rows]
        size = np.minimum(self._card_size_mm(scale) + 70.0, available) * [columns, rows]
        middle = cell.centre + vec(0, CAPTION_MM / 2)
        grid = Box.around(middle - size / 2, middle + size / 2)
        caption_box = replace(cell, top=grid.bottom - 0.5)
        return self._draw(range(self._count), _slots(grid, columns, rows), scale, caption_box)

    def paginate(
        self, frame: Box, title_box: Box, legible_mm: float
    ) -> tuple[Scale, list[tuple[range, Drawing]]]:
        """Spread the cards over as few sheets as keep them legible.

        The result is the scale, and for each sheet its kinds and the function that draws them.
        """
        top = title_box.top
        if title_box.left > frame.left:
            caption_box = Box(frame.left, title_box.bottom, title_box.left, top - 10.0)
        else:
            caption_box = replace(title_box, bottom=top, top=top + CAPTION_MM + 2.0)
        field = replace(frame, bottom=max(top, caption_box.top)).grown(-3.0)

        def capacity(scale: Scale) -> list[int]:
            """The number of columns and of rows that fit on a sheet."""
            return (field.size // self._card_size_mm(scale)).astype(int).tolist()

        def sheet_count(scale: Scale) -> int:
            return math.ceil(self._count / math.prod(capacity(scale)))

        one_to_a_sheet = float((self._stone_size / (field.size - self._margins_mm - 0.1)).max())
        min_per_mm = max(one_to_a_sheet, float(self._stone_size.max()) / 160.0)
        scales = self._ladder.within(min_per_mm, 16)
        scale = min((each for each in scales if self.drawn_mm(each) >= legible_mm), key=sheet_count)
        max_columns, _ = capacity(scale)

        pages: list[tuple[range, Drawing]] = []
        for part in np.array_split(range(self._count), sheet_count(scale)):
            kinds = range(part[0], part[-1] + 1)
            rows = math.ceil(len(kinds) / max_columns)
            columns = math.ceil(len(kinds) / rows)
            height = min(float(self._card_size_mm(scale)[1]) + 25.0, field.height / rows) * rows
            middle = field.centre[1]
            grid = replace(field, bottom=middle - height / 2, top=middle + height / 2)
            slots = _slots(grid, columns, rows)
            pages.append((kinds, partial(self._draw, kinds, slots, scale, caption_box)))
        return scale, pages

    def _draw(
        self, kinds: range, slots: Sequence[Box], scale: Scale, caption_box: Box
    ) -> list[Canvas]:
        below = Canvas(say("Stones"), caption_box, scale.unit, scale.per_mm)
        title = say("Stones, in {unit}", unit=self._rule.unit)
        at = vec(caption_box.centre[0], caption_box.top)
        caption(below, at, title, scale, min(caption_box.width - 8, 60.0))
        cards = [self._card(kind, slot, scale) for kind, slot in zip(kinds, slots, strict=False)]
        return [*cards, below]

    def _card(self, kind: int, slot: Box, scale: Scale) -> Canvas:
        outline = self._outlines[kind]
        top = slot.top - _HEAD_MM
        bottom = slot.bottom + 2.5 + self._text_height_mm
        origin = vec(slot.centre[0], (top + bottom) / 2) - Box.around(outline).centre / scale.per_mm
        name = say("Stone {kind}", kind=letters(kind))
        canvas = Canvas(name, slot, scale.unit, scale.per_mm, origin)
        canvas.path(slot.grown(-0.8).corners, style.PROJECTION, closed=True)

        inside = slot.grown(-2.5)
        quantity = voussoir_text.quantity(self.job, self.stones, kind)
        numbers = voussoir_text.stone_numbers(self.stones, kind)
        numbers = lettering.shortened(numbers, style.SMALL_MM, inside.width)
        canvas.text(vec(inside.left, slot.top - 5.0), letters(kind), style.HEADING_MM, bold=True)
        canvas.text(vec(inside.right, slot.top - 5.0), quantity, anchor="end")
        canvas.text(vec(inside.left, slot.top - 8.7), numbers, style.SMALL_MM, ink=Ink.GREY)
        for row, line in enumerate(self._text_lines[kind], 1):
            canvas.text(vec(inside.left, bottom - row * _LINE_MM + 0.5), line, style.SMALL_MM)
        self._draw_stone(canvas, int(self.stones.kinds.typical[kind]), canvas.at(outline))
        return canvas

    def _draw_stone(self, canvas: Canvas, stone: int, outline: Array) -> None:
        """Draw a stone with its measurements. Its corners run anticlockwise from the lower left."""
        corners = canvas.at(self.stones.corners(stone))
        canvas.area(outline, Ink.STONE)
        canvas.path(outline, style.OUTLINE, closed=True, role="stone")
        _draw_diagonal(canvas, corners[[0, 2]], "$p$", outline)
        _draw_diagonal(canvas, corners[[1, 3]], "$q$", outline)

        inner, right, outer, left = self._rule.cells(self.stones.edges[stone])
        box = Box.around(outline)
        # Under a high apex the chord's length stands on the chord, or it would seem the face's.
        chord_y = float(corners[2:, 1].max())
        outer_y = chord_y + 1.0 if box.top - chord_y > 12.0 else box.top + 1.6
        _draw_chord(canvas, corners[:2], inner, box.bottom - 3.6)
        _draw_chord(canvas, corners[2:], outer, outer_y)

        angles = [DEGREES(angle) for angle in self.stones.angles[stone]]
        _label_joint(canvas, corners[[0, 3]], outline, -1, [angles[0], left, angles[3]])
        _label_joint(canvas, corners[[1, 2]], outline, 1, [angles[1], right, angles[2]])


def _slots(grid: Box, columns: int, rows: int) -> list[Box]:
    """The equal cells of a grid, in reading order."""
    return [slot for row in grid.rows(*[1] * rows) for slot in row.columns(*[1] * columns)]


def _draw_diagonal(canvas: Canvas, ends: Array, name: str, outline: Array) -> None:
    """Draw a diagonal, with its name if that has room inside the stone."""
    canvas.path(ends, style.PRODUCED)
    diagonal = ends[1] - ends[0]
    at = ends[0] + 0.76 * diagonal
    label = shapely.box(*(at - 1.7), *(at + 1.7))
    if min(np.abs(diagonal)) > 11.0 and shapely.Polygon(outline).contains(label):
        canvas.area(Box.around(at).grown(1.4).corners, Ink.STONE, "Lettering")
        canvas.text(at - vec(0, 0.5), name, style.SMALL_MM, "middle")


def _draw_chord(canvas: Canvas, ends: Array, length: str, text_y: float) -> None:
    canvas.path(ends, style.EXTENSION)
    canvas.text(vec(ends[:, 0].mean(), text_y), length, style.SMALL_MM, "middle")


def _label_joint(
    canvas: Canvas, joint: Array, outline: Array, side: int, texts: Sequence[str]
) -> None:
    """Write the lower angle, the length and the upper angle of a joint, clear of the outline.

    `side` is -1 for the left joint and 1 for the right.
    """
    spacing = max(abs(joint[1, 1] - joint[0, 1]) / 2 - 1.4, 3.4)
    levels = joint[:, 1].mean() + spacing * np.array([-1, 0, 1])
    inks = (Ink.RESULT, Ink.BLACK, Ink.RESULT)
    edge = np.vstack([outline, np.linspace(joint[0], joint[1], 200)])
    for y, text, ink in zip(levels, texts, inks, strict=True):
        edge_x = edge[np.abs(edge[:, 1] - y) < 2.0, 0]
        if not len(edge_x):
            edge_x = joint[:, 0]
        if side > 0:
            canvas.text(vec(edge_x.max() + 1.2, y - 0.9), text, style.SMALL_MM, "start", ink)
        else:
            canvas.text(vec(edge_x.min() - 1.2, y - 0.9), text, style.SMALL_MM, "end", ink)
