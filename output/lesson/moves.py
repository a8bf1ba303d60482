"""A note that makes several moves, as one step for each."""

from collections.abc import Sequence
from dataclasses import replace

from output.drawing.scene import Mark, Move, Scene, Step, View
from output.text.language import sentences


def in_moves(sheet: Scene) -> Scene:
    """The sheet with a step for every move that draws something, and its marks renumbered."""
    split = {step.number: step.moves for step in sheet.steps if step.moves}
    if not split:
        return sheet
    places = [
        [(mark.step, _move_of(mark, view, split.get(mark.step, ()))) for mark in view.marks]
        for view in sheet.views
    ]
    drawn = {
        place
        for view, own in zip(sheet.views, places, strict=True)
        if view.kind == "diagram"
        for place in own
    }
    first = sheet.steps[0].number
    steps: list[Step] = []
    numbers: dict[tuple[int, int], int] = {}
    for step in sheet.steps:
        texts = [move.text for move in step.moves] or [step.text]
        shown = [i for i in range(len(texts)) if (step.number, i) in drawn] or [0]
        # A move that draws nothing is told with the next one, or else with the last.
        ends = [i + 1 for i in shown[:-1]] + [len(texts)]
        for start, end in zip([0, *ends], ends, strict=False):
            number = first + len(steps)
            steps.append(Step(number, sentences(*texts[start:end]), continues=start > 0))
            numbers |= {(step.number, i): number for i in range(start, end)}

    def renumbered(view: View, own: Sequence[tuple[int, int]]) -> View:
        pairs = zip(view.marks, own, strict=True)
        marks = [mark.but(step=numbers.get(place, mark.step)) for mark, place in pairs]
        return replace(view, marks=tuple(marks))

    return replace(sheet, views=tuple(map(renumbered, sheet.views, places)), steps=tuple(steps))


def _move_of(mark: Mark, view: View, moves: Sequence[Move]) -> int:
    """The first move that names the mark, or else the last that names none, or else the last."""
    words = (mark.move, mark.role, view.name)
    named = (i for word in words for i, move in enumerate(moves) if word in move.marks)
    others = [i for i, move in enumerate(moves) if not move.marks]
    return next(named, others[-1] if others else max(len(moves) - 1, 0))
