"""How a finished sheet unfolds: the givens, and then each step that draws something."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from output.drawing.scene import Mark, Scene, Step, View
from output.text.language import say, sentences


@dataclass(frozen=True)
class LessonStage:
    """It shows the marks up to the step `last`. `heading` is plain text, and `text` is markup."""

    last: int
    heading: str
    text: str


def stages(sheet: Scene) -> list[LessonStage]:
    """None if the sheet constructs nothing. A note that draws nothing is told together with its neighbour."""
    drawn = {mark.step for view in sheet.views if view.kind == "diagram" for mark in view.marks}
    told: list[Step] = []
    waiting = ""
    for step in sheet.steps:
        if step.number in drawn:
            told.append(replace(step, text=sentences(waiting, step.text)))
            waiting = ""
        elif told:
            told[-1] = replace(told[-1], text=sentences(told[-1].text, step.text))
        else:
            waiting = sentences(waiting, step.text)
    if not told:
        return []
    given = sheet.steps[0].number - 1
    opening = (
        sheet.aim
        or sheet.task
        or say("This is what is given. Each step adds to it, and what is new stands out.")
    )
    return [
        LessonStage(given, say("Given"), opening),
        *(
            LessonStage(step.number, say("Step {number}", number=i), _unbroken(step.text))
            for i, step in enumerate(told, given + 1)
        ),
    ]


def _unbroken(text: str) -> str:
    """Keeps each symbol on one line with its value."""
    return text.replace(" = ", "\u00a0=\u00a0")


def up_to(view: View, step: int) -> View:
    return replace(view, marks=tuple(mark for mark in view.marks if mark.step <= step))


def is_caption(marks: Iterable[Mark]) -> bool:
    """Whether they are no more than a name and a scale."""
    return all(mark.layer in ("Lettering", "Dimensions") for mark in marks)


def captions_in_turn(sheet: Scene) -> Scene:
    """A further diagram whose only givens are its name and scale gets those with its first step, not before."""

    # A view that is nothing but a caption comes with the first of the further diagrams.
    further = (
        mark.step
        for view in sheet.views[1:]
        if view.kind == "diagram"
        for mark in view.marks
        if mark.step
    )
    earliest = min(further, default=0)

    def delayed(view: View) -> View:
        first = min((mark.step for mark in view.marks if mark.step), default=earliest)
        if view.kind != "diagram" or not is_caption(m for m in view.marks if not m.step):
            return view
        return replace(
            view,
            marks=tuple(m if m.step else replace(m, step=first, role="guide") for m in view.marks),
        )

    return replace(sheet, views=(*sheet.views[:1], *map(delayed, sheet.views[1:])))
