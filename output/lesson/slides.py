"""The steps of a construction as numbered pictures, each with its sentence in large type."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geometry.plane import Array, vec
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.labels import text_box
from output.drawing.paper import Box
from output.drawing.scene import Circle, Mark, Point, Scene, Text, View
from output.drawing.style import Ink, Pen
from output.lesson.stages import LessonStage, captions_in_turn, stages, up_to
from output.text import lettering
from output.text.language import speaking

_SHAPE = 16 / 9
_TYPE, _LEADING, _MARGIN = 1 / 62, 1.35, 1 / 36
"""The size of the type and the margin as shares of the width, and the pitch of the lines in ems."""


def slides(title: str, sheets: Sequence[Scene]) -> list[Scene]:
    """The diagrams keep their size and their place from step to step, so their scales stay true.

    Only the givens, and a step that would be lost on so large a picture, get a smaller one of their own.
    """
    found: list[Scene] = []
    for sheet in sheets:
        with speaking(sheet.language):
            found += _slides(title, sheet, stages(sheet))
    return found


def _slides(title: str, sheet: Scene, told: Sequence[LessonStage]) -> list[Scene]:
    if not told:
        return []
    # Everything but the diagrams grows with the width, so it is laid out for a width of 1.
    texts = [lettering.wrapped(stage.text, _TYPE, 1 - 2 * _MARGIN) for stage in told]
    band = _MARGIN + _TYPE * _LEADING * (max(map(len, texts)) + 1.3)
    room = vec(1 - 2 * _MARGIN, max(1 / _SHAPE - band - _MARGIN, 0.2))
    on_paper = [
        view for view in captions_in_turn(sheet).views if view.kind == "diagram" and view.marks
    ]
    diagrams = min(
        on_paper, _side_by_side(on_paper), key=lambda views: (_extent(views).size / room).max()
    )
    whole, found = _framed(diagrams, room, band), []
    for i, (stage, lines) in enumerate(zip(told, texts, strict=True)):
        shown = [view for view in (up_to(each, stage.last) for each in diagrams) if view.marks]
        own = _framed(shown, room, band) if shown else whole
        width, by = own if own[0] <= (0.55 if i else 0.9) * whole[0] else whole
        before = told[i - 1].last if i else -1
        views = [
            replace(
                view,
                marks=tuple(_dimmed(mark, before).moved(by) for mark in view.marks),
                prompts=(),
            )
            for view in shown
        ]
        words = _words(stage.heading, f"{title} · {sheet.title}", lines, width, band * width)
        name, called = f"step-{sheet.name}-{i:02}", f"{sheet.title}: {stage.heading}"
        height = round(width * float(room[1] + band + _MARGIN), 3)
        found.append(
            Scene(
                name,
                called,
                width,
                height,
                sheet.coloured,
                (),
                (*views, words),
                language=sheet.language,
            )
        )
    return found


def _framed(views: Sequence[View], room: Array, band: float) -> tuple[float, Point]:
    """The width of a picture that holds `views`, and the shift that brings them to its middle."""
    drawn = _extent(views)
    width = 16.0 * float(np.ceil(max(*(drawn.size / room), 160.0) / 16))
    x, y = (vec(width / 2, width * (band + (room[1] + _MARGIN) / 2)) - drawn.centre).tolist()
    return width, (x, y)


def _side_by_side(views: Sequence[View]) -> list[View]:
    """The first diagram with those that are projected under it, and all the others moved to its right."""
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
    return [
        *kept,
        *(replace(view, marks=tuple(mark.moved(by) for mark in view.marks)) for view in loose),
    ]


def _extent(views: Sequence[View]) -> Box:
    return Box.around(*(_corners(mark) for view in views for mark in view.marks))


def _corners(mark: Mark) -> Array:
    if isinstance(mark, Circle):
        return mark.centre + mark.radius_mm * np.array([[-1.0, -1.0], [1.0, 1.0]])
    return text_box(mark).corners if isinstance(mark, Text) else np.array(mark.points)


def _dimmed(mark: Mark, before: int) -> Mark:
    """What earlier steps constructed turns grey, so that the new marks stand out. The givens stay as they are."""
    if not 0 < mark.step <= before:
        return mark
    if isinstance(mark, Text):
        return replace(mark, ink=Ink.GREY)
    pen = mark.pen and replace(mark.pen, ink=Ink.GREY if mark.pen.heavy else Ink.FAINT)
    return replace(
        mark,
        pen=pen,
        fill=Ink.GREY if mark.fill in (Ink.BLACK, Ink.LOAD, Ink.RESULT) else mark.fill,
    )


def _words(heading: str, subject: str, lines: Sequence[str], width: float, top: float) -> View:
    canvas, size, left = Canvas(heading), _TYPE * width, _MARGIN * width
    canvas.line(vec(left, top), vec(width - left, top), Pen("Structure", 0.35))
    baselines = top - size * _LEADING * (np.arange(len(lines) + 1) + 1.1)
    canvas.text(vec(left, baselines[0]), heading, size, ink=Ink.RESULT, bold=True)
    small = max(0.7 * size, style.SMALL_MM)
    subject = lettering.shortened(lettering.plain(subject), small, 0.75 * width)
    canvas.text(vec(width - left, baselines[0]), subject, small, "end", Ink.GREY)
    for line, y in zip(lines, baselines[1:], strict=True):
        canvas.text(vec(left, y), line, size)
    return replace(canvas.view(), kind="notes")
