"""The voussoir sheets: a key elevation, each different stone, the schedule, and on request the templates."""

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
from output.page import layout, title_block
from output.page.blocks import TextBlock
from output.page.compose import Draft, drafts, overflow
from output.page.layout import NoRoom, Page, Placed, Plan
from output.sheets.voussoirs import text as voussoir_text
from output.sheets.voussoirs.cards import Cards
from output.sheets.voussoirs.templates import Templates
from output.tables.site_figures import letters
from output.text.language import say

MOST_DRAWN = 60
_LEGIBLE_MM = 22.0
"""A stone drawn smaller than this is hard to read."""


def lay_out(job: Job) -> list[Draft]:
    if (stones := job.site.stones) is None:
        return []
    sheet, subject = _VoussoirSheet(job, stones), say("Voussoirs")
    templates = Templates(job, stones) if job.options.templates else None
    drawn = len(stones.kinds.typical) <= MOST_DRAWN
    remarks = (
        [] if drawn else [say("There are too many kinds to draw. voussoirs.csv lists every stone.")]
    )
    remarks += templates.remarks() if templates else []
    found = (
        sheet.together(subject, voussoir_text.blocks(job, stones, remarks, in_full=False))
        if drawn
        else []
    )
    if not found:
        blocks = voussoir_text.blocks(job, stones, remarks, in_full=True)
        first, *tables = drafts(job, "voussoirs", subject, blocks, sheet.key_alone)
        found = [first, *(sheet.card_sheets() if drawn else []), *tables]
    return found + (templates.drafts() if templates else [])


@dataclass(frozen=True, eq=False)
class _VoussoirSheet:
    job: Job
    stones: Voussoirs

    @cached_property
    def cards(self) -> Cards:
        return Cards(self.job, self.stones)

    @cached_property
    def key(self) -> Figure:
        covers = Box.around(self.stones.stonework.inner, self.stones.stonework.outer)
        return Figure(
            say("Key to the stones"),
            covers,
            replace(self.job.lengths, fixed=None),
            (9.0, 5.0, 9.0, 8.0),
        )

    def _legibility(self, scale: Scale) -> float:
        """The key is large enough when every stone can have its letter."""
        pitch = self.job.analysis.arch.axis.length / self.stones.stonework.count / scale.per_mm
        drawn = self.key.drawn_mm(scale)
        return max(
            min(pitch / 4.4, drawn / 60.0),
            drawn / (1.3 * layout.legible_mm(self.job.options.paper)),
        )

    def key_alone(self, cells: Sequence[Box]) -> Iterator[Plan]:
        for score, key in layout.fit_one(self.key, cells):
            yield Plan(score, self._legibility(key[1]), str(key[1]), partial(self._draw, key, None))

    def together(self, subject: str, blocks: Sequence[TextBlock]) -> list[Draft]:
        """The key and all the stones on one sheet, if they can be read there."""
        try:
            arranged = layout.arrange(self.job.options.paper, blocks, self._plans)
        except NoRoom:
            return []
        if arranged.merit < 0.8 - 1e-9:
            return []
        more = overflow(self.job, "voussoirs", subject, arranged.moved, blocks)
        return [Draft("voussoirs", subject, arranged.page), *more]

    def _plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        for key_cell, rest in self._splits(cells):
            scales, found = self.key.scales(key_cell), self.cards.fitted(rest)
            if scales and found:
                drawn = self.cards.drawn_mm(found[0])
                score = math.log(self.key.drawn_mm(scales[0])) + 0.8 * math.log(
                    min(drawn, 0.3 * rest.size.max())
                )
                legibility = min(self._legibility(scales[0]), drawn / _LEGIBLE_MM)
                names = ";  ".join(dict.fromkeys([str(scales[0]), str(found[0])]))
                yield Plan(
                    score,
                    legibility,
                    names,
                    partial(self._draw, (key_cell, scales[0]), (rest, *found)),
                )

    def _splits(self, cells: Sequence[Box]) -> Iterator[Sequence[Box]]:
        if len(cells) == 2:
            yield from (cells, cells[::-1])
            return
        for scale in self.key.scales(cells[0], count=4):
            for axis, cut in enumerate((cells[0].columns, cells[0].rows)):
                needed, whole = float(self.key.size(scale)[axis]) + 0.01, float(cells[0].size[axis])
                yield from (
                    cut(size, whole - size) for size in (needed, needed + 0.25 * (whole - needed))
                )

    def _draw(self, key: Placed, cards: tuple[Box, Scale, int] | None) -> list[Canvas]:
        return [self._key(*key), *(self.cards.draw_grid(*cards) if cards else [])]

    def _key(self, cell: Box, scale: Scale) -> Canvas:
        stonework, kinds = self.stones.stonework, self.stones.kinds
        pitch = self.job.analysis.arch.axis.length / stonework.count / scale.per_mm
        every = int(round_up(max(0.8 / pitch, 1.0), (1.0, 2.0, 5.0)))
        canvas = self.key.canvas(
            cell, scale, say("Key, one joint in {n}", n=every) if every > 1 else None
        )
        outline = canvas.at(self.job.analysis.arch.ring.outline)
        canvas.area(outline, Ink.STONE)
        canvas.path(outline, style.OUTLINE, closed=True)
        inner, outer = (
            canvas.at(face[stonework.joints]) for face in (stonework.inner, stonework.outer)
        )
        for joint in np.stack([inner, outer], axis=1)[every:-1:every]:
            canvas.path(joint, style.HATCH)
        faces = (self.stones.inner, self.stones.outer)
        below, above = (canvas.at(face.spaced(3)[:, 1] + stonework.inner[0]) for face in faces)
        away = unit(above - below)
        for i in spaced((above, 3.3 + 1.9 * (len(letters(len(kinds.typical) - 1)) - 1)), first=1):
            name = letters(kinds.of[i]) + "′" * bool(kinds.mirrored[i])
            canvas.label(above[i], name, away[i], size_mm=style.SMALL_MM, optional=True)
        for i in spaced((below, 2.5 + 1.6 * len(str(stonework.count))), first=1):
            canvas.label(below[i], str(i + 1), -away[i], Ink.GREY, style.SMALL_MM, optional=True)
        return canvas

    def card_sheets(self) -> list[Draft]:
        """The stones on sheets of their own, as large as they can be on the fewest."""
        whole = layout.frame(self.job.options.paper)
        corner = Box(
            whole.right - min(whole.width, 135.0),
            whole.bottom,
            whole.right,
            whole.bottom + title_block.HEIGHT_MM,
        )
        if corner.left - whole.left < 70:
            corner = replace(corner, left=whole.left)
        scale, pages = self.cards.paged(whole, corner, _LEGIBLE_MM)
        found = []
        for number, (kinds, draw) in enumerate(pages, 2):
            subject = say("Voussoirs: {kinds}", kinds=voussoir_text.named(kinds))
            found.append(
                Draft(
                    f"voussoirs-{number}",
                    subject,
                    Page([(corner, [])], Plan(0, 1, str(scale), draw)),
                )
            )
        return found
