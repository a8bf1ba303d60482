"""The voussoir sheets: a key elevation, each different stone, the schedule, and any templates."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geometry.plane import unit
from geometry.stones.voussoirs import Voussoirs
from graphic.rounding import round_up
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure, Scale
from output.drawing.style import Ink
from output.job import Job
from output.page import balance, layout, title_block
from output.page.blocks import TextBlock
from output.page.compose import Draft, drafts, overflow
from output.page.layout import NoRoom, Page, Placed, Plan
from output.sheets.voussoirs import text as voussoir_text
from output.sheets.voussoirs.cards import Cards
from output.sheets.voussoirs.templates import Templates
from output.tables.site_figures import letters
from output.text.language import say

_MAX_DRAWN_KINDS = 60
_LEGIBLE_MM = 22.0
"""A stone drawn smaller than this is hard to read."""


def lay_out(job: Job) -> list[Draft]:
    """Lay out the voussoirs on one sheet if they are legible there, and otherwise on several."""
    stones = job.site.stones
    if stones is None:
        return []
    sheet = _VoussoirSheet(job, stones)
    subject = say("Voussoirs")
    has_cards = len(stones.kinds.typical) <= _MAX_DRAWN_KINDS
    templates = Templates(job, stones) if job.options.templates else None
    warnings = []
    if not has_cards:
        warnings.append(say("There are too many kinds to draw. voussoirs.csv lists every stone."))
    if templates:
        warnings += templates.warnings()

    sheets = []
    if has_cards:
        blocks = voussoir_text.blocks(job, stones, warnings, with_angles=False)
        sheets = sheet.on_one_sheet(subject, blocks)
    if not sheets:
        blocks = voussoir_text.blocks(job, stones, warnings, with_angles=True)
        key, *tables = drafts(job, "voussoirs", subject, blocks, sheet.key_plans)
        cards = sheet.card_sheets() if has_cards else []
        sheets = [key, *cards, *tables]
    if templates:
        sheets += templates.drafts()
    return sheets


@dataclass(frozen=True, eq=False)
class _VoussoirSheet:
    job: Job
    stones: Voussoirs

    @cached_property
    def _cards(self) -> Cards:
        return Cards(self.job, self.stones)

    @cached_property
    def _key(self) -> Figure:
        """The elevation that shows where each stone goes."""
        covers = Box.around(self.stones.stonework.inner, self.stones.stonework.outer)
        ladder = replace(self.job.lengths, fixed=None)
        return Figure(
            say("Key to the stones"), covers, ladder, (9.0, 5.0, 9.0, 8.0), role="structure"
        )

    def _stone_mm(self, scale: Scale) -> float:
        """The mean length of a stone in the key."""
        return self.job.analysis.arch.axis.length / self.stones.stonework.count / scale.per_mm

    def _key_legibility(self, scale: Scale) -> float:
        return balance.legibility(layout.frame(self.job.options.paper), self._key, scale)

    def key_plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """The plans of a sheet that has the key, and no cards."""
        for score, (cell, scale) in layout.fit_one(self._key, cells):
            draw = partial(self._draw, (cell, scale), None)
            yield Plan(score, self._key_legibility(scale), str(scale), draw)

    def on_one_sheet(self, subject: str, blocks: Sequence[TextBlock]) -> list[Draft]:
        """The key and all the cards on one sheet, or nothing if they are not legible there."""
        try:
            arranged = layout.arrange(self.job.options.paper, blocks, self._key_and_card_plans)
        except NoRoom:
            return []
        if arranged.merit < 0.8 - 1e-9:
            return []
        tables = overflow(self.job, "voussoirs", subject, arranged.moved, blocks)
        return [Draft("voussoirs", subject, arranged.page), *tables]

    def _key_and_card_plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        for key_cell, card_cell in self._splits(cells):
            key_scales = self._key.scales(key_cell)
            grid = self._cards.fit(card_cell)
            if not key_scales or not grid:
                continue
            key_scale = key_scales[0]
            card_scale, columns = grid
            stone_mm = self._cards.drawn_mm(card_scale)
            useful_mm = min(stone_mm, 0.3 * card_cell.size.max())
            score = balance.size_score(self._key, key_scale) + 0.8 * math.log(useful_mm)
            legibility = min(self._key_legibility(key_scale), stone_mm / _LEGIBLE_MM)
            scales = ";  ".join(dict.fromkeys([str(key_scale), str(card_scale)]))
            draw = partial(self._draw, (key_cell, key_scale), (card_cell, card_scale, columns))
            yield Plan(score, legibility, scales, draw)

    def _splits(self, cells: Sequence[Box]) -> Iterator[Sequence[Box]]:
        """The ways to share the room, each as a cell for the key and a cell for the cards."""
        if len(cells) == 2:
            yield cells
            yield cells[::-1]
            return
        cell = cells[0]
        for scale in self._key.scales(cell, count=4):
            for axis, cut in enumerate((cell.columns, cell.rows)):
                needed = float(self._key.size(scale)[axis]) + 0.01
                whole = float(cell.size[axis])
                for size in (needed, needed + 0.25 * (whole - needed)):
                    yield cut(size, whole - size)

    def _draw(self, key: Placed, cards: tuple[Box, Scale, int] | None) -> list[Canvas]:
        canvases = [self._draw_key(*key)]
        if cards:
            canvases += self._cards.draw_grid(*cards)
        return canvases

    def _draw_key(self, cell: Box, scale: Scale) -> Canvas:
        stonework = self.stones.stonework
        stride = int(round_up(max(0.8 / self._stone_mm(scale), 1.0), (1.0, 2.0, 5.0)))
        title = say("Key, one joint in {n}", n=stride) if stride > 1 else None
        canvas = self._key.canvas(cell, scale, title)
        outline = canvas.at(self.job.analysis.arch.ring.outline)
        canvas.area(outline, Ink.STONE)
        canvas.path(outline, style.OUTLINE, closed=True)
        inner = canvas.at(stonework.inner[stonework.joints])
        outer = canvas.at(stonework.outer[stonework.joints])
        for joint in np.stack([inner, outer], axis=1)[stride:-1:stride]:
            canvas.path(joint, style.HATCH)
        self._label_stones(canvas)
        return canvas

    def _label_stones(self, canvas: Canvas) -> None:
        """Write each stone's letter outside the ring and its number inside, where there is room."""
        stones, kinds = self.stones, self.stones.kinds
        origin = stones.stonework.inner[0]
        # The second of three points along a face is its middle.
        inner = canvas.at(stones.inner.spaced(3)[:, 1] + origin)
        outer = canvas.at(stones.outer.spaced(3)[:, 1] + origin)
        outwards = unit(outer - inner)

        letter_count = len(letters(len(kinds.typical) - 1))
        for i in spaced((outer, 3.3 + 1.9 * (letter_count - 1)), first=1):
            name = letters(kinds.of[i]) + voussoir_text.mirror_mark(stones, i)
            canvas.label(outer[i], name, outwards[i], size_mm=style.SMALL_MM, optional=True)
        digit_count = len(str(stones.stonework.count))
        for i in spaced((inner, 2.5 + 1.6 * digit_count), first=1):
            number = str(i + 1)
            canvas.label(inner[i], number, -outwards[i], Ink.GREY, style.SMALL_MM, optional=True)

    def card_sheets(self) -> list[Draft]:
        """The cards on sheets of their own, as large as they can be on the fewest sheets."""
        frame = layout.frame(self.job.options.paper)
        left = frame.right - min(frame.width, 135.0)
        if left - frame.left < 70:
            left = frame.left
        title_box = replace(frame, left=left, top=frame.bottom + title_block.HEIGHT_MM)
        scale, pages = self._cards.paginate(frame, title_box, _LEGIBLE_MM)
        sheets = []
        for number, (kinds, draw) in enumerate(pages, 2):
            subject = say("Voussoirs: {kinds}", kinds=voussoir_text.letter_range(kinds))
            page = Page([(title_box, [])], Plan(0, 1, str(scale), draw))
            sheets.append(Draft(f"voussoirs-{number}", subject, page))
        return sheets
