"""The steps of a construction as numbered pictures, each with its sentence in large type."""

from collections.abc import Sequence
from dataclasses import replace
from typing import assert_never

import numpy as np

from geometry.plane import Array, vec
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.labels import text_box
from output.drawing.paper import Box
from output.drawing.scene import Circle, Mark, Path, Point, Scene, Text, View
from output.drawing.style import Ink, Pen
from output.lesson.chapter import in_teaching_order
from output.lesson.moves import in_moves
from output.lesson.stages import LessonStage, captions_in_turn, stages, up_to
from output.text import lettering
from output.text.language import speaking

_ASPECT_RATIO = 16 / 9
_TYPE = 1 / 62
"""The size of the type, as a share of the width."""
_MARGIN = 1 / 36
"""The margin, as a share of the width."""
_LEADING = 1.35
"""The pitch of the lines, in ems."""


def slides(title: str, sheets: Sequence[Scene]) -> list[Scene]:
    """A picture for each stage of each sheet that constructs something.

    The diagrams keep their size and their place from step to step, so their scales stay true. Only
    the givens, and a step that would be lost on so large a picture, get a smaller one of their own.
    """
    pictures: list[Scene] = []
    for sheet in map(in_moves, in_teaching_order(sheets)):
        with speaking(sheet.language):
            pictures += _slides(title, sheet, stages(sheet))
    return pictures


def _slides(title: str, sheet: Scene, lesson: Sequence[LessonStage]) -> list[Scene]:
    if not lesson:
        return []
    # Everything but the diagrams grows with the width, so it is laid out for a width of 1.
    texts = [lettering.wrapped(stage.text, _TYPE, 1 - 2 * _MARGIN) for stage in lesson]
    text_height = _MARGIN + _TYPE * _LEADING * (max(map(len, texts)) + 1.3)
    room = vec(1 - 2 * _MARGIN, max(1 / _ASPECT_RATIO - text_height - _MARGIN, 0.2))
    diagrams = _arranged(sheet, room)
    full_width, full_shift = _framed(diagrams, room, text_height)
    subject = f"{title} · {sheet.title}"
    pictures = []
    for i, (stage, lines) in enumerate(zip(lesson, texts, strict=True)):
        so_far = [up_to(diagram, stage.last) for diagram in diagrams]
        shown = [view for view in so_far if view.marks]
        width, shift = full_width, full_shift
        if shown:
            own_width, own_shift = _framed(shown, room, text_height)
            if own_width <= (0.55 if i else 0.9) * full_width:
                width, shift = own_width, own_shift
        previous_step = lesson[i - 1].last if i else -1
        views = [_on_slide(view, previous_step, shift) for view in shown]
        words = _words(stage.heading, subject, lines, width, text_height * width)
        picture = Scene(
            name=f"step-{sheet.name}-{i:02}",
            title=f"{sheet.title}: {stage.heading}",
            width_mm=width,
            height_mm=round(width * float(room[1] + text_height + _MARGIN), 3),
            coloured=sheet.coloured,
            frame=(),
            views=(*views, words),
            language=sheet.language,
        )
        pictures.append(picture)
    return pictures


def _arranged(sheet: Scene, room: Array) -> list[View]:
    """The diagrams as on the paper or side by side, whichever comes out larger in `room`."""
    views = captions_in_turn(sheet).views
    on_paper = [view for view in views if view.kind == "diagram" and view.marks]
    return min(on_paper, _side_by_side(on_paper), key=lambda way: (_extent(way).size / room).max())


def _on_slide(view: View, previous_step: int, shift: Point) -> View:
    marks = tuple(_dimmed(mark, previous_step).moved(shift) for mark in view.marks)
    return replace(view, marks=marks, prompts=())


def _framed(views: Sequence[View], room: Array, text_height: float) -> tuple[float, Point]:
    """The width of a picture that holds `views`, and the shift that brings them to its middle.

    Both are in millimetres. `room` and `text_height` are shares of the width.
    """
    drawn = _extent(views)
    width = 16.0 * float(np.ceil(max(*(drawn.size / room), 160.0) / 16))
    middle = vec(width / 2, width * (text_height + (room[1] + _MARGIN) / 2))
    x, y = (middle - drawn.centre).tolist()
    return width, (x, y)


def _side_by_side(views: Sequence[View]) -> list[View]:
    """The first diagram with those projected under it, and all the others moved to its right."""
    first = _extent(views[:1])
    loose = [
        view
        for view in views[1:]
        if any(mark.role == "ray" for mark in view.marks)
        or abs(_extent([view]).centre - first.centre)[0] > first.width / 8
    ]
    if not loose:
        return list(views)
    kept = [view for view in views if view not in loose]
    left, right = _extent(kept), _extent(loose)
    by = left.right + 10.0 - right.left, float(left.centre[1] - right.centre[1])
    moved = [view.moved(by) for view in loose]
    return [*kept, *moved]


def _extent(views: Sequence[View]) -> Box:
    return Box.around(*(_corners(mark) for view in views for mark in view.marks))


def _corners(mark: Mark) -> Array:
    if isinstance(mark, Circle):
        return mark.centre + mark.radius_mm * np.array([[-1.0, -1.0], [1.0, 1.0]])
    if isinstance(mark, Text):
        return text_box(mark).corners
    if isinstance(mark, Path):
        return np.array(mark.points)
    assert_never(mark)


def _dimmed(mark: Mark, previous_step: int) -> Mark:
    """The mark in grey if an earlier step constructed it, so that the new marks stand out.

    The givens stay as they are.
    """
    if not 0 < mark.step <= previous_step:
        return mark
    if isinstance(mark, Text):
        return replace(mark, ink=Ink.GREY)
    pen = mark.pen and replace(mark.pen, ink=Ink.GREY if mark.pen.heavy else Ink.FAINT)
    fill = Ink.GREY if mark.fill in (Ink.BLACK, Ink.LOAD, Ink.RESULT) else mark.fill
    return replace(mark, pen=pen, fill=fill)


def _words(heading: str, subject: str, lines: Sequence[str], width: float, top: float) -> View:
    """The text at the foot of a slide, under a rule at the level `top`."""
    canvas = Canvas(heading)
    size = _TYPE * width
    left = _MARGIN * width
    canvas.line(vec(left, top), vec(width - left, top), Pen("Structure", 0.35))
    baselines = top - size * _LEADING * (np.arange(len(lines) + 1) + 1.1)
    canvas.text(vec(left, baselines[0]), heading, size, ink=Ink.RESULT, bold=True)
    small = max(0.7 * size, style.SMALL_MM)
    subject = lettering.shortened(lettering.plain(subject), small, 0.75 * width)
    canvas.text(vec(width - left, baselines[0]), subject, small, "end", Ink.GREY)
    for line, y in zip(lines, baselines[1:], strict=True):
        canvas.text(vec(left, y), line, size)
    return replace(canvas.view(), kind="notes")
