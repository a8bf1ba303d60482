"""The verdict sheet: the answer, the state of the arch that decides it, and every check."""

import re
from collections.abc import Iterator, Sequence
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
from output.text import lettering, verdict_words
from output.text.language import say
from output.text.lettering import plain

_WORD_MM, _FINDING_MM, _PITCH_MM = 8.0, 3.2, 4.8
_ZOOMS = (800.0, 2.0), (560.0, 1.4)
"""A width in millimetres, and how much larger the headline is in a cell wider than that."""
_BAR_MM, _FULL = 24.0, 1.5
"""The length of a bar, and the utilisation that fills it."""
_BREAK = re.compile(r"\b[xy] = |\d (?=%|(?:[kM]?(?:N|Pa)|[cm]?m|ft|in|lb|kip|psi|kg|t)\b)")
_ROWS = 7
"""So many checks fit in a column of the smallest paper."""


def lay_out(job: Job) -> list[Draft]:
    ranked = sorted(job.checks, key=lambda check: (check.required, severity(check)), reverse=True)
    governing = next((governing_state(check) for check in ranked if governing_state(check)), None)
    if job.analysis.assessment and (governing is None or governing.masonry):
        from output.sheets.masonry.sheet import deciding

        planner, others = deciding(job, job.analysis.assessment, governing or Governing(""))
    else:
        from output.sheets.verdict.elastic import Deciding

        shown = Deciding(job, governing)
        planner, others = (
            StructureFirst(job, shown.figure.covers, shown.planners).plans,
            shown.blocks(),
        )
    return drafts(
        job,
        "verdict",
        say("Verdict"),
        [*_blocks(job.checks), *others],
        partial(_headed, job.checks, planner),
    )


def _set(text: str) -> str:
    """As markup, in which no line breaks between a number and its unit."""
    return _BREAK.sub(lambda found: found[0].replace(" ", "\u00a0"), plain(text))


def _headed(checks: Sequence[Check], planner: Planner, cells: Sequence[Box]) -> Iterator[Plan]:
    """The plans for what the headline leaves of the first cell. On large paper the headline grows."""
    first, text = cells[0], _set(leading(checks).reason)
    zoom = next((zoom for width, zoom in _ZOOMS if first.width > width), 1.0)
    word, word_mm = verdict_words.word(checks), zoom * _WORD_MM
    finding_mm, pitch = zoom * _FINDING_MM, zoom * _PITCH_MM
    indent = lettering.width(word, word_mm, bold=True) + 7.0 * zoom
    is_beside = first.width - indent > 110
    lines = lettering.wrapped(text, finding_mm, first.width - 8 - indent * is_beside)
    height = max(pitch * len(lines) + 11.0 * (not is_beside), 9.0 * zoom) + 8.0 * zoom
    if first.height < height + 30:
        return
    head, rest = first.rows(height, first.height - height)

    def banner() -> Canvas:
        canvas, passes = Canvas(say("Verdict"), head), verdict_of(checks) == "passes"
        ink = Ink.BLACK if passes else Ink.RESULT if verdict_of(checks) == "fails" else Ink.WARNING
        middle = head.centre[1] if is_beside else head.top - 7.0
        canvas.text(vec(head.left + 4, middle - 0.36 * word_mm), word, word_mm, ink=ink, bold=True)
        top = middle + pitch * (len(lines) - 1) / 2 - 1.1 * zoom if is_beside else head.top - 17.0
        for i, line in enumerate(lines):
            canvas.text(vec(head.left + 4 + indent * is_beside, top - pitch * i), line, finding_mm)
        canvas.line(vec(head.left + 2, head.bottom), vec(head.right - 2, head.bottom), style.RULE)
        return canvas

    for plan in planner([replace(rest, top=rest.top - 1.0), *cells[1:]]):
        yield replace(plan, draw=partial(lambda draw: [banner(), *draw()], plan.draw))


def _blocks(checks: Sequence[Check]) -> list[TextBlock]:
    """Those that decide stay on the sheet. On small paper the rest may follow on the next."""
    needed, others = (
        [check for check in checks if check.required == wanted] for wanted in (True, False)
    )
    found = []
    for heading, some, gives_way in (
        (say("Checks"), needed, 0),
        (say("Not checked"), others, LEGEND),
    ):
        count = -(-len(some) // -(-len(some) // _ROWS)) if some else 1
        for first in range(0, len(some), count):
            title = say("{heading}, continued", heading=heading) if first else heading
            yields = gives_way or NOTES * bool(first or len(some) > _ROWS or _is_long(some))
            found.append(
                TextBlock(title, [_row(check) for check in some[first : first + count]], yields)
            )
    return found


def _is_long(checks: Sequence[Check]) -> bool:
    return sum(len(check.reason) + 80 for check in checks) > 900


def _row(check: Check) -> Part:
    ink = {"passes": Ink.BLACK, "fails": Ink.RESULT, "not checked": Ink.WARNING}[check.state]

    def part(setter: Setter) -> None:
        if not check.required:
            setter.paragraph(_set(f"{verdict_words.title(check)}: {check.reason}"))
            return
        y, state, used = setter.baseline(), verdict_words.state(check), verdict_words.used(check)
        setter.text((setter.width, y), state, anchor="end", ink=ink, bold=blocks_pass(check))
        right = (
            setter.width
            - max(lettering.width(state, style.BODY_MM, blocks_pass(check)), 15.0)
            - 2.0
        )
        if used and check.utilisation is not None:
            setter.text((right, y), used, style.SMALL_MM, "end", ink)
            right -= 13.0 + _BAR_MM
            setter.drawings.append(
                partial(_bar, Box(right, y - 0.1, right + _BAR_MM, y + 1.9), check.utilisation)
            )
        setter.text(
            (0.0, y),
            lettering.shortened(plain(verdict_words.title(check)), style.BODY_MM, right - 2, True),
            bold=True,
        )
        setter.paragraph(_set(check.reason))
        setter.y -= 0.4

    return part


def _bar(box: Box, utilisation: float, canvas: Canvas) -> None:
    """The frame ends at the limit, and a check that fails runs past it."""
    limit = replace(box, right=box.left + box.width / _FULL)
    filled = replace(box, right=box.left + box.width * min(utilisation / _FULL, 1.0))
    canvas.area(filled.corners, Ink.RESULT if utilisation > 1 + 1e-9 else Ink.FAINT)
    canvas.path(limit.corners, style.HATCH, closed=True)
    canvas.line(vec(limit.right, box.bottom - 0.5), vec(limit.right, box.top + 0.5), style.OUTLINE)
