"""The title block at the lower right of every sheet."""

from dataclasses import dataclass, replace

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
# The relative widths of the two cells of the first row.
_SUBJECT_WIDTH = 5.0
_NUMBER_WIDTH = 2.0
_PADDING_MM = 1.5


@dataclass(frozen=True)
class _TitleCell:
    """One cell of the title block. `value` is markup, and `width` is relative to its neighbours."""

    name: str
    value: str
    width: float
    role: str = ""


def title_block(job: Setting, box: Box, subject: str, scales: str, number: int, count: int) -> View:
    """The title block of sheet `number` of `count`, filling `box`. `subject` is markup."""
    options = job.options
    units = f"{job.notation.length}, {job.notation.force}; {options.paper}"
    sheet_number = say("{number} of {count}", number=number, count=count)
    if options.number:
        sheet_number = f"{plain(options.number)} / {sheet_number}"
    table = [
        [
            _TitleCell(say("Sheet"), subject, _SUBJECT_WIDTH, role="subject"),
            _TitleCell(say("Number"), sheet_number, _NUMBER_WIDTH),
        ],
        [_TitleCell(say("Scales"), scales, 5.0), _TitleCell(say("Units"), units, 2.0)],
        [
            _TitleCell(say("Owner"), plain(options.owner), 2.3),
            _TitleCell(say("Drawn by"), plain(options.drawn_by), 1.7),
            _TitleCell(say("Checked by"), plain(options.checked_by), 1.7),
            _TitleCell(say("Date"), plain(options.date), 1.3),
        ],
    ]

    canvas = Canvas(say("Title block"))
    canvas.path(box.corners, style.Pen("Structure", 0.5), closed=True)
    head, *rows = box.rows(10.5, 8.5, 8.5, 8.5)
    _draw_title(canvas, head, plain(job.title))
    for row, cells in zip(rows, table, strict=True):
        canvas.path(row.top_edge, style.RULE)
        cell_boxes = row.columns(*(cell.width for cell in cells))
        for cell, cell_box in zip(cells, cell_boxes, strict=True):
            if cell_box.left > box.left:
                canvas.path(cell_box.left_edge, style.RULE)
            _draw_cell(canvas, cell_box, cell)
    return replace(canvas.view(), kind="title")


def prefixed(block: View, word: str) -> View:
    """A copy of a finished title block, with `word` before its subject."""
    outline = block.marks[0]
    assert isinstance(outline, Path)
    subject_box, _ = Box.around(np.array(outline.points)).columns(_SUBJECT_WIDTH, _NUMBER_WIDTH)
    room = subject_box.width - 2 * _PADDING_MM

    def with_prefix(mark: Mark) -> Mark:
        if not isinstance(mark, Text) or mark.role != "subject":
            return mark
        markup = lettering.shortened(f"{word}: {mark.markup}", style.SMALL_MM, room)
        return replace(mark, markup=markup, size_mm=style.SMALL_MM)

    return replace(block, marks=tuple(map(with_prefix, block.marks)))


def _draw_cell(canvas: Canvas, box: Box, cell: _TitleCell) -> None:
    """Write the name and the value. A long value gets a smaller font, and is then shortened."""
    left = box.left + _PADDING_MM
    room = box.width - 2 * _PADDING_MM
    canvas.text(vec(left, box.top - 3.0), cell.name, style.SMALL_MM, ink=Ink.GREY)
    fits = lettering.width(cell.value, style.LABEL_MM) <= room
    size = style.LABEL_MM if fits else style.SMALL_MM
    with canvas.marking(cell.role):
        canvas.text(vec(left, box.bottom + 1.7), lettering.shortened(cell.value, size, room), size)


def _draw_title(canvas: Canvas, box: Box, title: str) -> None:
    """Write the title on one line, as large as fits, or on two lines if that would be too small."""
    left = box.left + _PADDING_MM
    room = box.width - 4
    size = min(style.TITLE_MM, room / max(lettering.width(title, 1, bold=True), 1))
    if size >= style.HEADING_MM:
        canvas.text(vec(left, box.centre[1] - 0.36 * size), title, size, bold=True)
        return
    first, *rest = lettering.wrapped(title, style.LABEL_MM, room, bold=True)
    second = lettering.shortened(" ".join(rest), style.LABEL_MM, room, bold=True)
    canvas.text(vec(left, box.bottom + 6.1), first, style.LABEL_MM, bold=True)
    canvas.text(vec(left, box.bottom + 2.2), second, style.LABEL_MM, bold=True)
