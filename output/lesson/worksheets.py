"""A construction as an exercise: a sheet with only the givens, scales and task, and a solution."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geometry.plane import UP, vec
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.labels import place_labels
from output.drawing.paper import Box
from output.drawing.scene import Handout, Mark, Path, Scene, View
from output.drawing.style import Ink
from output.lesson.stages import is_caption, up_to
from output.page import layout, title_block
from output.page.blocks import TextBlock, prose
from output.text.language import say, speaking


def worksheets(sheets: Sequence[Scene]) -> list[Scene]:
    """The worksheet of each sheet that sets a task, with any further page that its givens need."""
    pages: list[Scene] = []
    for sheet in sheets:
        if sheet.handout:
            with speaking(sheet.language):
                pages += _pages(_renamed(sheet, "worksheet", say("Worksheet")), sheet.handout)
    return pages


def solutions(sheets: Sequence[Scene]) -> list[Scene]:
    """The solution to each worksheet. It is the finished sheet, so one can be laid on the other."""

    def solution(sheet: Scene) -> Scene:
        with speaking(sheet.language):
            return _renamed(sheet, "solution", say("Solution"))

    return [solution(sheet) for sheet in sheets if sheet.handout]


def _renamed(sheet: Scene, prefix: str, word: str) -> Scene:
    views = tuple(
        title_block.prefixed(view, word) if view.kind == "title" else view for view in sheet.views
    )
    return replace(
        sheet, name=f"{prefix}-{sheet.name}", title=f"{word}: {sheet.title}", views=views
    )


def _pages(sheet: Scene, handout: Handout) -> list[Scene]:
    border = sheet.frame[0]
    assert isinstance(border, Path)
    whole = Box.around(np.array(border.points))
    title = [view for view in sheet.views if view.kind == "title"]
    bare = replace(sheet, steps=(), task="", handout=None)
    task = TextBlock(say("Task"), [prose(sheet.task)], kind="notes")
    waiting = [task.typeset(layout.text_width(handout.columns[0])), *handout.givens]
    # A view that is only a caption belongs to graphs, which a worksheet does not ask for.
    drawn = [view for view in sheet.views if view.kind == "diagram" and not is_caption(view.marks)]
    diagrams = _prompted([up_to(view, handout.last) for view in drawn], whole, handout)
    pages = [replace(bare, views=(*diagrams, *_place_blocks(waiting, handout.columns), *title))]

    above_title = replace(whole, bottom=whole.bottom + title_block.HEIGHT_MM)
    column_count = round(whole.width / handout.columns[0].width)
    columns = above_title.columns(*[1] * column_count)
    while waiting:
        name = f"{sheet.name}.tables{len(pages) if len(pages) > 1 else ''}"
        views = (*_place_blocks(waiting, columns, at_least_one=True), *title)
        subject = say("{subject}: tables", subject=sheet.title)
        pages.append(replace(bare, name=name, title=subject, frame=(border,), views=views))
    return pages


def _place_blocks(
    waiting: list[tuple[View, float]], columns: Sequence[Box], at_least_one: bool = False
) -> list[View]:
    """Move the blocks that have room out of `waiting`, each into the first column that holds it."""
    tops = [column.top - layout.PADDING_MM for column in columns]
    placed: list[View] = []
    for view, height in list(waiting):
        fitting = [i for i, column in enumerate(columns) if tops[i] - height >= column.bottom + 1.0]
        if fitting or (at_least_one and not placed):
            i = min(fitting, default=0)
            corner = columns[i].left + layout.PADDING_MM, tops[i]
            placed.append(replace(view, marks=tuple(mark.moved(corner) for mark in view.marks)))
            tops[i] -= height + layout.BLOCK_GAP_MM
            waiting.remove((view, height))
    return placed


def _prompted(views: Sequence[View], whole: Box, handout: Handout) -> list[View]:
    """The views with a named cross at each prompt. Views that would stay empty are left out."""
    written = Box.around(*(column.corners for column in handout.columns))
    canvases = []
    for view in views:
        marks: list[Mark] = list(view.marks)
        canvas = Canvas(view.name, _room(view, whole, written), view.unit, view.per_mm, marks=marks)
        for prompt in view.prompts:
            at = np.array(prompt.at)
            arm = 1.3 if prompt.markup else 0.7
            pen = style.RESULT_HINGE if prompt.markup else style.LOAD_FINE
            for diagonal in (vec(arm, arm), vec(arm, -arm)):
                canvas.line(at - diagonal, at + diagonal, pen)
            if prompt.markup:
                canvas.label(at + arm * UP, prompt.markup, UP, Ink.RESULT, style.BODY_MM)
        canvases.append(canvas)
    place_labels(canvases)
    return [canvas.view() for canvas in canvases if canvas.marks]


def _room(view: View, whole: Box, written: Box) -> Box:
    """The part of the frame, above the text columns or beside them, that holds the prompts."""
    if all(prompt.at[1] > written.top for prompt in view.prompts):
        return replace(whole, bottom=written.top).grown(-1.0)
    return replace(whole, right=written.left).grown(-1.0)
