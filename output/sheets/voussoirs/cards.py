"""Each different voussoir with its measurements, on a card of its own in a grid."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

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
_LEAST_HEIGHT_MM = 12.0
"""Beside a stone stand two angles and a length."""

Drawing = Callable[[], Sequence[Canvas]]


@dataclass(frozen=True, eq=False)
class Cards:
    job: Job
    stones: Voussoirs

    @cached_property
    def rule(self) -> Rule:
        return Rule.fine(self.job.notation, self.job.site.precision)

    @cached_property
    def outlines(self) -> list[Array]:
        return [self.stones.outline(stone) for stone in self.stones.kinds.typical]

    @cached_property
    def _largest(self) -> Array:
        return np.max([np.ptp(outline, axis=0) for outline in self.outlines], axis=0)

    @cached_property
    def _lines(self) -> list[list[str]]:
        return [
            voussoir_text.measures(self.stones, stone, self.rule)
            for stone in self.stones.kinds.typical
        ]

    @cached_property
    def _around(self) -> Array:
        """What a card needs besides its stone."""
        side = max(
            lettering.width(text, style.SMALL_MM)
            for text in (self.rule.bare(self._largest[1]), "100.00°")
        )
        return vec(2 * side + 8.0, _HEAD_MM + 14.0 + _LINE_MM * max(map(len, self._lines)))

    @cached_property
    def _text_width(self) -> float:
        return (
            max(lettering.width(line, style.SMALL_MM) for lines in self._lines for line in lines)
            + 5.0
        )

    @property
    def _ladder(self) -> Ladder:
        return replace(self.job.lengths, fixed=None)

    def drawn_mm(self, scale: Scale) -> float:
        return float(self._largest.max() / scale.per_mm)

    def _size(self, scale: Scale) -> Array:
        stone = np.maximum(self._largest / scale.per_mm, [0, _LEAST_HEIGHT_MM])
        return np.maximum(stone + self._around, [self._text_width, 0])

    def fitted(self, cell: Box) -> tuple[Scale, int] | None:
        """The largest scale at which all the cards fit in `cell` over their caption, and in how many columns."""
        count = len(self.outlines)
        across = np.arange(1, count + 1)
        slots = vec(cell.width / across, (cell.height - CAPTION_MM - 1.0) / np.ceil(count / across))
        room = slots - self._around
        usable = (
            (slots[:, 0] >= self._text_width) & (room[:, 0] > 1) & (room[:, 1] >= _LEAST_HEIGHT_MM)
        )
        if not usable.any() or cell.width < _CAPTION_WIDTH_MM:
            return None
        per_mm = (self._largest / room[usable]).max(axis=1)
        return self._ladder.within(float(per_mm.min()))[0], int(across[usable][per_mm.argmin()])

    def draw_grid(self, cell: Box, scale: Scale, across: int) -> list[Canvas]:
        rows = -(-len(self.outlines) // across)
        size = np.minimum(
            self._size(scale) + 70.0, (cell.size - [0, CAPTION_MM + 1.0]) / [across, rows]
        ) * [
            across,
            rows,
        ]
        middle = cell.centre + vec(0, CAPTION_MM / 2)
        grid = Box.around(middle - size / 2, middle + size / 2)
        slots = [slot for row in grid.rows(*[1] * rows) for slot in row.columns(*[1] * across)]
        return self._draw(
            range(len(self.outlines)), slots, scale, replace(cell, top=grid.bottom - 0.5)
        )

    def paged(
        self, whole: Box, corner: Box, legible_mm: float
    ) -> tuple[Scale, list[tuple[range, Drawing]]]:
        """The cards on as few sheets as keep them legible. Each sheet has its title block in the `corner`."""
        beside = corner.left > whole.left
        foot = replace(corner, left=whole.left, right=corner.left, top=corner.top - 10.0)
        foot = (
            foot
            if beside
            else replace(corner, bottom=corner.top, top=corner.top + CAPTION_MM + 2.0)
        )
        field, count = (
            replace(whole, bottom=max(corner.top, foot.top)).grown(-3.0),
            len(self.outlines),
        )

        def grid(scale: Scale) -> list[int]:
            return (field.size // self._size(scale)).astype(int).tolist()

        def sheets(scale: Scale) -> int:
            across, down = grid(scale)
            return -(-count // (across * down))

        largest = float((self._largest / (field.size - self._around - 0.1)).max())
        scales = self._ladder.within(max(largest, float(self._largest.max()) / 160.0), 8)
        scale = min((each for each in scales if self.drawn_mm(each) >= legible_mm), key=sheets)

        def slots(cards: int) -> list[Box]:
            down = -(-cards // grid(scale)[0])
            height = min(float(self._size(scale)[1]) + 25.0, field.height / down) * down
            used = replace(
                field, bottom=field.centre[1] - height / 2, top=field.centre[1] + height / 2
            )
            return [
                slot
                for row in used.rows(*[1] * down)
                for slot in row.columns(*[1] * -(-cards // down))
            ]

        parts = [
            range(part[0], part[-1] + 1) for part in np.array_split(range(count), sheets(scale))
        ]
        return scale, [
            (kinds, partial(self._draw, kinds, slots(len(kinds)), scale, foot)) for kinds in parts
        ]

    def _draw(self, kinds: range, slots: Sequence[Box], scale: Scale, foot: Box) -> list[Canvas]:
        legend = Canvas(say("Stones"), foot, scale.unit, scale.per_mm)
        title = say("Stones, in {unit}", unit=self.rule.unit)
        caption(legend, vec(foot.centre[0], foot.top), title, scale, min(foot.width - 8, 60.0))
        return [
            *(self._card(kind, slot, scale) for kind, slot in zip(kinds, slots, strict=False)),
            legend,
        ]

    def _card(self, kind: int, slot: Box, scale: Scale) -> Canvas:
        outline, lines, inside = self.outlines[kind], self._lines[kind], slot.grown(-2.5)
        top, bottom = slot.top - _HEAD_MM, slot.bottom + 2.5 + _LINE_MM * max(map(len, self._lines))
        origin = vec(slot.centre[0], (top + bottom) / 2) - Box.around(outline).centre / scale.per_mm
        canvas = Canvas(
            say("Stone {kind}", kind=letters(kind)), slot, scale.unit, scale.per_mm, origin
        )
        canvas.path(slot.grown(-0.8).corners, style.PROJECTION, closed=True)
        canvas.text(vec(inside.left, slot.top - 5.0), letters(kind), style.HEADING_MM, bold=True)
        canvas.text(
            vec(inside.right, slot.top - 5.0),
            voussoir_text.lot(self.job, self.stones, kind),
            anchor="end",
        )
        places = lettering.shortened(
            voussoir_text.places(self.stones, kind), style.SMALL_MM, inside.width
        )
        canvas.text(vec(inside.left, slot.top - 8.7), places, style.SMALL_MM, ink=Ink.GREY)
        for row, line in enumerate(lines, 1):
            canvas.text(vec(inside.left, bottom - row * _LINE_MM + 0.5), line, style.SMALL_MM)
        self._stone(canvas, int(self.stones.kinds.typical[kind]), canvas.at(outline))
        return canvas

    def _stone(self, canvas: Canvas, stone: int, outline: Array) -> None:
        stones, box = self.stones, Box.around(outline)
        corners, body = canvas.at(stones.corners(stone)), shapely.Polygon(outline)
        canvas.area(outline, Ink.STONE)
        canvas.path(outline, style.OUTLINE, closed=True, role="stone")
        for name, ends in (("$p$", corners[[0, 2]]), ("$q$", corners[[1, 3]])):
            canvas.path(ends, style.PRODUCED)
            at = ends[0] + 0.76 * (ends[1] - ends[0])
            if min(np.abs(ends[1] - ends[0])) > 11.0 and body.contains(
                shapely.box(*(at - 1.7), *(at + 1.7))
            ):
                canvas.area(Box.around(at).grown(1.4).corners, Ink.STONE, "Lettering")
                canvas.text(at - vec(0, 0.5), name, style.SMALL_MM, "middle")
        edges, angles = (
            self.rule.cells(stones.edges[stone]),
            [DEGREES(each) for each in stones.angles[stone]],
        )
        # Under a high corner the chord's length stands on the chord, where it cannot be taken for the face's.
        chord = float(corners[2:, 1].max())
        over = chord + 1.0 if box.top - chord > 12.0 else box.top + 1.6
        for ends, text, y in (
            (corners[:2], edges[0], box.bottom - 3.6),
            (corners[2:], edges[2], over),
        ):
            canvas.path(ends, style.EXTENSION)
            canvas.text(vec(ends[:, 0].mean(), y), text, style.SMALL_MM, "middle")
        for way, (low, high), edge in ((-1, (0, 3), 3), (1, (1, 2), 1)):
            _beside(
                canvas, corners[[low, high]], outline, way, [angles[low], edges[edge], angles[high]]
            )


def _beside(canvas: Canvas, joint: Array, outline: Array, way: int, texts: Sequence[str]) -> None:
    """The lower angle, the length and the upper angle of a joint, clear of the outline on that side."""
    middle, half = joint[:, 1].mean(), max(abs(joint[1, 1] - joint[0, 1]) / 2 - 1.4, 3.4)
    points = np.vstack([outline, np.linspace(joint[0], joint[1], 200)])
    for y, text, ink in zip(
        middle + half * np.array([-1, 0, 1]),
        texts,
        (Ink.RESULT, Ink.BLACK, Ink.RESULT),
        strict=True,
    ):
        level = points[np.abs(points[:, 1] - y) < 2.0, 0]
        x = way * (float(np.max(way * (level if len(level) else joint[:, 0]))) + 1.2)
        canvas.text(vec(x, y - 0.9), text, style.SMALL_MM, "start" if way > 0 else "end", ink)
