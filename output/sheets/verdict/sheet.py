"""The verdict sheet: the verdict, the state of the arch that governs it, and every check."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from geometry.plane import vec
from graphic.verdict import (
    Check,
    Governing,
    blocks_pass,
    governing_state,
    leading,
    severity,
    verdict_of,
)
from output.diagrams.structure_first import StructureFirst
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import LEGEND, NOTES, Part, TextBlock
from output.page.compose import Draft, drafts
from output.page.layout import Plan, Planner
from output.page.setter import Setter
from output.sheets.masonry import sheet as masonry_sheet
from output.sheets.verdict.elastic import GoverningView
from output.text import lettering, verdict_words
from output.text.figures import unbroken
from output.text.language import say
from output.text.lettering import plain

# The headline: the type size of the verdict and of its reason, and the reason's line spacing.
_WORD_MM, _REASON_MM, _LINE_MM = 8.0, 3.2, 4.8
_ZOOMS = (800.0, 2.0), (560.0, 1.4)
"""Pairs of a width in millimetres, and how much larger the headline is in a wider cell."""
_BAR_MM = 24.0
_FULL_BAR = 1.5
"""The utilisation that fills the whole length of a bar."""
_MAX_ROWS = 7
"""The number of checks that fit in a column of the smallest paper."""


def lay_out(job: Job) -> list[Draft]:
    """Lay out the verdict sheet. It draws the state behind the most severe check that has one."""
    ranked = sorted(job.checks, key=lambda check: (check.required, severity(check)), reverse=True)
    governing = next(filter(None, map(governing_state, ranked)), None)
    assessment = job.analysis.assessment
    if assessment and (governing is None or governing.masonry):
        planner, blocks = masonry_sheet.governing_view(job, assessment, governing or Governing(""))
    else:
        view = GoverningView(job, governing)
        planner = StructureFirst(job, view.figure.covers, view.planners).plans
        blocks = view.blocks()
    blocks = [*_check_blocks(job.checks), *blocks]
    with_headline = partial(_plans_with_headline, job.checks, planner)
    return drafts(job, "verdict", say("Verdict"), blocks, with_headline)


def _markup(text: str) -> str:
    """Plain text as markup, in which no line breaks after "x =" or before a number's unit."""
    return unbroken(plain(text))


def _verdict_ink(checks: Sequence[Check]) -> Ink:
    verdict = verdict_of(checks)
    if verdict == "passes":
        return Ink.BLACK
    return Ink.RESULT if verdict == "fails" else Ink.WARNING


def _plans_with_headline(
    checks: Sequence[Check], planner: Planner, cells: Sequence[Box]
) -> Iterator[Plan]:
    """Put the headline at the top of the first cell, and plan the diagrams in what is left.

    The reason stands beside the verdict where there is room, and otherwise under it. On large
    paper the headline is larger.
    """
    cell = cells[0]
    zoom = next((zoom for width, zoom in _ZOOMS if cell.width > width), 1.0)
    word_mm, reason_mm, line_mm = zoom * _WORD_MM, zoom * _REASON_MM, zoom * _LINE_MM
    word = verdict_words.word(checks)
    word_width = lettering.width(word, word_mm, bold=True) + 7.0 * zoom
    is_beside = cell.width - word_width > 110
    indent = word_width if is_beside else 0.0
    drop = 0.0 if is_beside else 11.0
    reason = _markup(leading(checks).reason)
    lines = lettering.wrapped(reason, reason_mm, cell.width - 8 - indent)
    height = max(line_mm * len(lines) + drop, 9.0 * zoom) + 8.0 * zoom
    if cell.height < height + 30:
        return
    head, rest = cell.rows(height, cell.height - height)

    def headline() -> Canvas:
        if is_beside:
            word_middle = head.centre[1]
            first_baseline = word_middle + line_mm * (len(lines) - 1) / 2 - 1.1 * zoom
        else:
            word_middle = head.top - 7.0
            first_baseline = head.top - 17.0
        canvas = Canvas(say("Verdict"), head)
        at = vec(head.left + 4, word_middle - 0.36 * word_mm)
        canvas.text(at, word, word_mm, ink=_verdict_ink(checks), bold=True)
        for i, line in enumerate(lines):
            canvas.text(vec(head.left + 4 + indent, first_baseline - line_mm * i), line, reason_mm)
        canvas.line(vec(head.left + 2, head.bottom), vec(head.right - 2, head.bottom), style.RULE)
        return canvas

    def draw(draw_diagrams: Callable[[], Sequence[Canvas]]) -> list[Canvas]:
        return [headline(), *draw_diagrams()]

    for plan in planner([replace(rest, top=rest.top - 1.0), *cells[1:]]):
        yield replace(plan, draw=partial(draw, plan.draw))


def _check_blocks(checks: Sequence[Check]) -> list[TextBlock]:
    """The required checks, and then the others, which on small paper may go to the next sheet.

    The required ones stay on the sheet unless there are too many, or their reasons are too long.
    """
    required = [check for check in checks if check.required]
    optional = [check for check in checks if not check.required]
    may_move = len(required) > _MAX_ROWS or _is_long(required)
    return [
        *_split_list(say("Checks"), required, gives_way=NOTES if may_move else 0),
        *_split_list(say("Not checked"), optional, gives_way=LEGEND),
    ]


def _is_long(checks: Sequence[Check]) -> bool:
    """Whether they need much room. The title line of each counts as 80 characters."""
    return sum(len(check.reason) + 80 for check in checks) > 900


def _split_list(heading: str, checks: Sequence[Check], gives_way: int) -> list[TextBlock]:
    """A list of checks as blocks of about equal length, each of which fits in a column."""
    if not checks:
        return []
    block_count = math.ceil(len(checks) / _MAX_ROWS)
    per_block = math.ceil(len(checks) / block_count)
    blocks = []
    for first in range(0, len(checks), per_block):
        title = say("{heading}, continued", heading=heading) if first else heading
        rows = [_row(check) for check in checks[first : first + per_block]]
        blocks.append(TextBlock(title, rows, gives_way))
    return blocks


def _row(check: Check) -> Part:
    """A check's title, utilisation bar and state on one line, with its reason below."""
    ink = {"passes": Ink.BLACK, "fails": Ink.RESULT, "not checked": Ink.WARNING}[check.state]

    def part(setter: Setter) -> None:
        title = verdict_words.title(check)
        if not check.required:
            setter.paragraph(_markup(f"{title}: {check.reason}"))
            return
        # The line is filled from the right, and the title gets what is left.
        y = setter.baseline()
        state = verdict_words.state(check)
        is_bold = blocks_pass(check)
        setter.text((setter.width, y), state, anchor="end", ink=ink, bold=is_bold)
        state_width = max(lettering.width(state, style.BODY_MM, is_bold), 15.0)
        right = setter.width - state_width - 2.0

        percentage = verdict_words.used(check)
        if percentage and check.utilisation is not None:
            setter.text((right, y), percentage, style.SMALL_MM, "end", ink)
            right -= 13.0 + _BAR_MM
            box = Box(right, y - 0.1, right + _BAR_MM, y + 1.9)
            setter.drawings.append(partial(_draw_bar, box, check.utilisation))

        title = lettering.shortened(plain(title), style.BODY_MM, right - 2, bold=True)
        setter.text((0.0, y), title, bold=True)
        setter.paragraph(_markup(check.reason))
        setter.y -= 0.4

    return part


def _draw_bar(box: Box, utilisation: float, canvas: Canvas) -> None:
    """The frame of the bar ends at the limit, so the bar of a failed check runs past it."""
    limit = replace(box, right=box.left + box.width / _FULL_BAR)
    filled = replace(box, right=box.left + box.width * min(utilisation / _FULL_BAR, 1.0))
    canvas.area(filled.corners, Ink.RESULT if utilisation > 1 + 1e-9 else Ink.FAINT)
    canvas.path(limit.corners, style.HATCH, closed=True)
    canvas.line(vec(limit.right, box.bottom - 0.5), vec(limit.right, box.top + 0.5), style.OUTLINE)
