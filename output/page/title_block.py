"""The title block at the lower right of every sheet."""

from contextlib import nullcontext
from dataclasses import replace

import numpy as np

from geometry.plane import vec
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scene import Mark, Path, Text, View
from output.drawing.style import Ink
from output.page.setting import Setting
from output.text import lettering
from output.text.language import say
from output.text.lettering import plain

HEIGHT_MM = 36.0
_SUBJECT, _NUMBER = 5.0, 2.0
"""Their shares of the width."""


def title_block(job: Setting, box: Box, subject: str, scales: str, number: int, count: int) -> View:
    canvas, options, units = Canvas(say("Title block")), job.options, job.notation
    canvas.path(box.corners, style.Pen("Structure", 0.5), closed=True)
    head, *rows = box.rows(10.5, 8.5, 8.5, 8.5)
    _title(canvas, head, plain(job.title))
    prefix = f"{plain(options.number)} / " if options.number else ""
    fields = [
        [
            (say("Sheet"), subject, _SUBJECT),
            (
                say("Number"),
                prefix + say("{number} of {count}", number=number, count=count),
                _NUMBER,
            ),
        ],
        [
            (say("Scales"), scales, 5.0),
            (say("Units"), f"{units.length}, {units.force}; {options.paper}", 2.0),
        ],
        [
            (say("Owner"), plain(options.owner), 2.3),
            (say("Drawn by"), plain(options.drawn_by), 1.7),
            (say("Checked by"), plain(options.checked_by), 1.7),
            (say("Date"), plain(options.date), 1.3),
        ],
    ]
    for row, entries in zip(rows, fields, strict=True):
        canvas.path(row.corners[2:], style.RULE)
        for cell, (name, value, _) in zip(
            row.columns(*(share for *_, share in entries)), entries, strict=True
        ):
            if cell.left > box.left:
                canvas.path(cell.corners[::3], style.RULE)
            canvas.text(vec(cell.left + 1.5, cell.top - 3.0), name, style.SMALL_MM, ink=Ink.GREY)
            size = (
                style.LABEL_MM
                if lettering.width(value, style.LABEL_MM) <= cell.width - 3
                else style.SMALL_MM
            )
            with (
                canvas.marking("subject")
                if cell.left == box.left and row is rows[0]
                else nullcontext()
            ):
                canvas.text(
                    vec(cell.left + 1.5, cell.bottom + 1.7),
                    lettering.shortened(value, size, cell.width - 3),
                    size,
                )
    return replace(canvas.view(), kind="title")


def prefixed(block: View, word: str) -> View:
    """A finished title block, with `word` before its subject."""
    outline = block.marks[0]
    assert isinstance(outline, Path)
    room = Box.around(np.array(outline.points)).columns(_SUBJECT, _NUMBER)[0].width - 3

    def renamed(mark: Mark) -> Mark:
        if not isinstance(mark, Text) or mark.role != "subject":
            return mark
        return replace(
            mark,
            markup=lettering.shortened(f"{word}: {mark.markup}", style.SMALL_MM, room),
            size_mm=style.SMALL_MM,
        )

    return replace(block, marks=tuple(map(renamed, block.marks)))


def _title(canvas: Canvas, box: Box, title: str) -> None:
    """On one line as large as it will go, or else on two."""
    room = box.width - 4
    size = min(style.TITLE_MM, room / max(lettering.width(title, 1, bold=True), 1))
    if size >= style.HEADING_MM:
        canvas.text(vec(box.left + 1.5, box.centre[1] - 0.36 * size), title, size, bold=True)
        return
    first, *rest = lettering.wrapped(title, style.LABEL_MM, room, bold=True)
    for line, y in (
        (first, 6.1),
        (lettering.shortened(" ".join(rest), style.LABEL_MM, room, bold=True), 2.2),
    ):
        canvas.text(vec(box.left + 1.5, box.bottom + y), line, style.LABEL_MM, bold=True)
