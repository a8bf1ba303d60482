"""The notes of the masonry sheets, with what the lesson adds to each and what the worksheets ask."""

from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from geometry.plane import norm
from graphic.masonry.assessment import Assessment
from output.diagrams.load_table import load_table
from output.page.blocks import Note, Task, TextBlock, notes
from output.sheets.masonry.plate import Plate
from output.text.figures import amount, listed, number
from output.text.language import say, sentences


def _explained(plate: Plate, steps: Sequence[str], *later: str) -> list[Note]:
    """Every masonry sheet starts with the load line and goes on to its lines. `later` adds to the steps after those."""
    if not plate.funiculars:
        return [Note(text) for text in steps]
    unit, line = plate.job.notation.force, plate.funiculars[0][1].load_line
    total = say(
        "The loads on the ring come to {force}.",
        force=amount(float(norm(line[-1] - line[0])), unit),
    )
    thrusts = listed(
        f"{shown.symbol} = {amount(float(polygon.first[0]), unit)}"
        for shown, polygon in plate.funiculars
    )
    more = [total, say("At the left springing {values}.", values=thrusts), *later][: len(steps)]
    return [Note(*each) for each in zip_longest(steps, more, fillvalue="")]


def stone_loads(plate: Plate) -> list[TextBlock]:
    if not plate.funiculars:
        return []
    return load_table(
        plate.funiculars[0][1].forces, plate.near, plate.structure.ring.axis, plate.job.notation
    )


def _task(plate: Plate, asked: str) -> Task | None:
    if not plate.funiculars:
        return None
    loads = say(
        "The table gives the load on each stone, and the crosses mark their lines of action."
    )
    return Task(sentences(loads, asked), stone_loads(plate))


def _through_three(plate: Plate, then: str) -> Task | None:
    if not (plate.lines and plate.lines[0].contacts and np.isfinite(plate.through).all()):
        return None
    asked = say(
        "Draw their funicular polygon through $P_1$, $P_2$ and $P_3$, and measure its thrust."
    )
    return _task(plate, sentences(asked, then))


def standing(plate: Plate, found: Assessment, steps: Sequence[str], source: str) -> TextBlock:
    safe = say(
        "One such line is enough: by the safe theorem the arch then stands, whichever line it takes."
    )
    then = say("Check that it stays inside every joint.")
    aim = say(
        "Masonry takes no tension. Wanted: a thrust line that stays inside every joint, and the limits of its thrust."
    )
    return notes(
        _explained(plate, steps, safe * found.stands),
        source,
        task=_through_three(plate, then),
        aim=aim,
    )


def collapsing(
    plate: Plate, steps: Sequence[str], source: str, factor: float, by_work: float
) -> TextBlock:
    agree = say(
        "It is {work}, against {line} from the thrust line.",
        work=number(by_work),
        line=number(factor),
    )
    then = say(
        "The loads are those at collapse. Find where else the line touches a face, and sketch the mechanism."
    )
    aim = say("Wanted: the load at which the arch collapses, and the way in which it moves then.")
    return notes(_explained(plate, steps, agree), source, task=_through_three(plate, then), aim=aim)


def own(plate: Plate, steps: Sequence[str], thrust: float | None) -> TextBlock:
    asked = sentences(
        say("Draw their funicular polygon through the chosen points."),
        ""
        if thrust is None
        else say("Here {values}.", values=f"$H$ = {amount(thrust, plate.job.notation.force)}"),
        say("Check that it stays inside every joint."),
    )
    aim = say(
        "Wanted: the thrust line through the chosen points, and whether it stays inside the ring."
    )
    return notes(_explained(plate, steps), task=_task(plate, asked), aim=aim)
