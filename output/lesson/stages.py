"""How a finished sheet unfolds: the givens, and then each step that draws something."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from output.drawing.scene import Mark, Scene, Step, View
from output.text.language import say, sentences


@dataclass(frozen=True)
class LessonStage:
    """One stage of a lesson, which shows the marks up to the step `last`.

    `heading` is plain text, and `text` is markup. The moves of one `note` share its number.
    """

    last: int
    heading: str
    text: str
    note: int


def stages(sheet: Scene) -> list[LessonStage]:
    """The stages of a sheet's lesson, the givens first, or none if it constructs nothing."""
    steps = _drawing_steps(sheet)
    if not steps:
        return []
    given = sheet.steps[0].number - 1
    opening = (
        sheet.aim
        or sheet.task
        or say(
            "These are the given data. "
            "Each step adds to the drawing, and the new part is highlighted."
        )
    )
    notes: list[list[Step]] = []
    for step in steps:
        if step.continues and notes:
            notes[-1].append(step)
        else:
            notes.append([step])
    later = [
        LessonStage(step.number, _heading(number, i, len(moves)), _unbroken(step.text), number)
        for number, moves in enumerate(notes, given + 1)
        for i, step in enumerate(moves)
    ]
    return [LessonStage(given, say("Given"), opening, given), *later]


def _heading(note: int, move: int, count: int) -> str:
    """The moves of one note are lettered, so that it keeps the number that it has on the sheet."""
    return say("Step {number}", number=f"{note}{chr(ord('a') + move) if count > 1 else ''}")


def _drawing_steps(sheet: Scene) -> list[Step]:
    """The steps that draw something. The text of any other step is joined to a neighbour's."""
    drawn = {mark.step for view in sheet.views if view.kind == "diagram" for mark in view.marks}
    steps: list[Step] = []
    waiting = ""
    for step in sheet.steps:
        if step.number in drawn:
            steps.append(replace(step, text=sentences(waiting, step.text)))
            waiting = ""
        elif steps:
            steps[-1] = replace(steps[-1], text=sentences(steps[-1].text, step.text))
        else:
            waiting = sentences(waiting, step.text)
    return steps


def _unbroken(text: str) -> str:
    """The text with no-break spaces that keep each symbol on one line with its value."""
    return text.replace(" = ", "\u00a0=\u00a0")


def up_to(view: View, step: int) -> View:
    """The view with only the marks that are drawn by the end of `step`."""
    return replace(view, marks=tuple(mark for mark in view.marks if mark.step <= step))


def is_caption(marks: Iterable[Mark]) -> bool:
    """Whether the marks are no more than a name and a scale."""
    return all(mark.layer in ("Lettering", "Dimensions") for mark in marks)


def captions_in_turn(sheet: Scene) -> Scene:
    """The sheet with the captions of its further diagrams delayed until they are needed.

    A diagram whose only givens are its name and scale gets those with its first step. One that is
    nothing but a caption comes with the first step of any further diagram.
    """
    further = sheet.views[1:]
    diagrams = [view for view in further if view.kind == "diagram"]
    earliest = min((mark.step for view in diagrams for mark in view.marks if mark.step), default=0)

    def delayed(view: View) -> View:
        givens = [mark for mark in view.marks if not mark.step]
        if view.kind != "diagram" or not is_caption(givens):
            return view
        first = min((mark.step for mark in view.marks if mark.step), default=earliest)
        marks = [
            mark if mark.step else replace(mark, step=first, role="guide") for mark in view.marks
        ]
        return replace(view, marks=tuple(marks))

    return replace(sheet, views=(*sheet.views[:1], *map(delayed, further)))
