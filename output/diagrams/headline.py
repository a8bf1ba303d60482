"""The verdict in large type at the top left of a sheet, with the reason that governs it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from geometry.plane import vec
from graphic.verdict import Check, leading, verdict_of
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.page.layout import Plan, Planner
from output.text import lettering, verdict_words
from output.text.figures import unbroken
from output.text.language import say
from output.text.lettering import plain

# The type size of the verdict and of its reason, and the reason's line spacing.
_WORD_MM, _REASON_MM, _LINE_MM = 8.0, 3.2, 4.8
_ZOOMS = (800.0, 2.0), (560.0, 1.4)
"""Pairs of a width in millimetres, and how much larger the headline is in a wider cell."""

_wrapped = lru_cache(maxsize=64)(lettering.wrapped)


def markup(text: str) -> str:
    """Plain text as markup, in which no line breaks after "x =" or before a number's unit."""
    return unbroken(plain(text))


@dataclass(frozen=True, eq=False)
class Headline:
    """The verdict of all `checks`, so that no sheet says PASSES of a structure that fails.

    `finding` is the sheet's own result in plain text, which follows unless it is the governing
    reason. A lesson reveals the headline in `step`. `zoom` scales its type.
    """

    checks: Sequence[Check]
    finding: str = ""
    step: int = 0
    zoom: float = 1.0

    def above(self, planner: Planner) -> Planner:
        """A planner that puts the headline at the top of the first cell, over the diagrams."""
        paragraphs = [markup(leading(self.checks).reason)]
        if self.finding and self.finding.split() != leading(self.checks).reason.split():
            paragraphs.append(say("This sheet: {finding}", finding=markup(self.finding)))
        return partial(self._plans, verdict_words.word(self.checks), paragraphs, planner)

    @property
    def _ink(self) -> Ink:
        verdict = verdict_of(self.checks)
        if verdict == "passes":
            return Ink.BLACK
        return Ink.RESULT if verdict == "fails" else Ink.WARNING

    def _plans(
        self, word: str, paragraphs: Sequence[str], planner: Planner, cells: Sequence[Box]
    ) -> Iterator[Plan]:
        """The reason stands beside the verdict where there is room, and otherwise under it."""
        cell = cells[0]
        zoom = self.zoom * next((zoom for width, zoom in _ZOOMS if cell.width > width), 1.0)
        word_mm, line_mm = zoom * _WORD_MM, zoom * _LINE_MM
        reason_mm = max(zoom * _REASON_MM, style.LABEL_MM)
        word_width = lettering.width(word, word_mm, bold=True) + 7.0 * zoom
        is_beside = cell.width - word_width > 110
        indent = word_width if is_beside else 0.0
        drop = 0.0 if is_beside else 10.0 * zoom
        width = cell.width - 8 - indent
        lines = [line for text in paragraphs for line in _wrapped(text, reason_mm, width)]
        height = max(line_mm * len(lines) + drop, 9.0 * zoom) + 6.0 * zoom
        if cell.height < height + 30 or word_width > cell.width:
            return
        head = replace(cell, bottom=cell.top - height)

        def draw(draw_diagrams: Callable[[], Sequence[Canvas]]) -> list[Canvas]:
            if is_beside:
                word_middle = head.centre[1] + 0.8
                baseline = word_middle + line_mm * (len(lines) - 1) / 2 - 1.1 * zoom
            else:
                word_middle = head.top - 6.0 * zoom
                baseline = head.top - 15.5 * zoom
            canvas = Canvas(say("Verdict"), head, step=self.step, kind="results")
            at = vec(head.left + 4, word_middle - 0.36 * word_mm)
            canvas.text(at, word, word_mm, ink=self._ink, bold=True)
            for i, line in enumerate(lines):
                canvas.text(vec(head.left + 4 + indent, baseline - line_mm * i), line, reason_mm)
            canvas.path(vec(head.corners[:2, 0] + [2, -2], head.bottom), style.RULE)
            return [canvas, *draw_diagrams()]

        # A headline that is squeezed into many lines is slow to read.
        cost = 0.02 * len(lines)
        for plan in planner([replace(cell, top=head.bottom - 1.0), *cells[1:]]):
            yield replace(plan, score=plan.score - cost, draw=partial(draw, plan.draw))
