"""The verdict sheet: the verdict, the state of the arch that governs it, and every check."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from geometry.plane import vec
from graphic.verdict import (
    Check,
    Governing,
    blocks_pass,
    governing_state,
    severity,
)
from output.diagrams.headline import Headline, markup
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.job import Job, MasonryJob
from output.page.blocks import LEGEND, NOTES, TABLE, Part, TextBlock
from output.page.compose import Draft, best_of, drafts
from output.page.layout import Planner
from output.page.setter import Setter
from output.page.setting import Setting
from output.sheets.masonry import sheet as masonry_sheet
from output.sheets.spreading import sheet as spreading_sheet
from output.sheets.verdict.elastic import GoverningView
from output.text import lettering, verdict_words
from output.text.language import say
from output.text.lettering import plain

_BAR_MM = 24.0
_FULL_BAR = 1.5
"""The utilisation that fills the whole length of a bar."""
_MAX_ROWS = 7
"""The number of checks that fit in a column of the smallest paper."""


def lay_out(job: Job) -> list[Draft]:
    """Lay out the verdict sheet of an arch."""
    governing = governing_of(job.checks)
    if job.masonry and (governing is None or governing.masonry):
        return of_masonry(job.masonry)
    return showing(job, job.checks, GoverningView(job, governing).versions())


def of_masonry(job: MasonryJob) -> list[Draft]:
    """Lay out the verdict sheet where the limit analysis governs."""
    governing = governing_of(job.checks) or Governing("")
    family = spreading_sheet if governing.moved else masonry_sheet
    return showing(job, job.checks, family.governing_versions(job, governing))


def governing_of(checks: Sequence[Check]) -> Governing | None:
    """The state behind the most severe check that has one."""
    ranked = sorted(checks, key=lambda check: (check.required, severity(check)), reverse=True)
    return next(filter(None, map(governing_state, ranked)), None)


def showing(
    job: Setting, every: Sequence[Check], versions: Sequence[tuple[list[TextBlock], Planner]]
) -> list[Draft]:
    """Lay out the sheet of `every` check, with the best of some blocks and diagrams."""
    checks, headline = _check_blocks(every), Headline(every)
    options = (
        partial(drafts, job, "verdict", say("Verdict"), [*checks, *blocks], headline.above(planner))
        for blocks, planner in versions
    )
    # The verdict would rather lose a graph than take a second sheet.
    return best_of(options, may_move=TABLE)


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
            setter.paragraph(markup(f"{title}: {check.reason}"))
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
        setter.paragraph(markup(check.reason))
        setter.y -= 0.4

    return part


def _draw_bar(box: Box, utilisation: float, canvas: Canvas) -> None:
    """The frame of the bar ends at the limit, so the bar of a failed check runs past it."""
    limit = replace(box, right=box.left + box.width / _FULL_BAR)
    filled = replace(box, right=box.left + box.width * min(utilisation / _FULL_BAR, 1.0))
    canvas.area(filled.corners, Ink.RESULT if utilisation > 1 + 1e-9 else Ink.FAINT)
    canvas.path(limit.corners, style.HATCH, closed=True)
    canvas.line(vec(limit.right, box.bottom - 0.5), vec(limit.right, box.top + 0.5), style.OUTLINE)
