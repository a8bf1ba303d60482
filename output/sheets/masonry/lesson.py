"""The notes of the masonry sheets, with what a lesson adds to them and what a worksheet asks."""

from collections.abc import Sequence
from itertools import zip_longest

from geometry.plane import norm
from graphic.masonry.assessment import Assessment
from output.diagrams.load_table import load_table
from output.drawing.scene import Move
from output.page.blocks import Note, Task, TextBlock, notes
from output.sheets.masonry.construction import Construction
from output.sheets.masonry.diagrams import MasonryDiagrams
from output.sheets.masonry.polygons import ShownLine
from output.text.figures import amount, listed, number
from output.text.language import say, sentences


def _explained(diagrams: MasonryDiagrams, steps: Sequence[str], *later: str) -> list[Note]:
    """Pair each step with the sentence that the lesson adds to it.

    On every masonry sheet the first step is the load line and the second is the thrust lines.
    Any piers come next, and `later` holds the sentences for the steps after those.
    """
    if not (polygons := diagrams.polygons):
        return [Note(text) for text in steps]
    unit = diagrams.job.notation.force
    total = amount(float(norm(polygons.first.loads.load_line[-1])), unit)
    if piers := polygons.first.piers:
        on_bases = listed(amount(float(norm(pier.on_base)), unit) for pier in piers)
        additions = [
            say("These loads come to {force}.", force=total),
            "",
            say("From the left, the bases take {values}.", values=on_bases),
        ]
    else:
        additions = [say("The loads on the ring come to {force}.", force=total), ""]
    additions += later
    pairs = zip_longest(steps, additions[: len(steps)], fillvalue="")
    explained = [Note(text, addition) for text, addition in pairs]
    if len(steps) > 1:
        moves = [*(_polygon_move(*each, unit) for each in polygons.each), Move(steps[1])]
        explained[1] = Note(steps[1], moves=moves)
    return explained


def _polygon_move(shown: ShownLine, construction: Construction, unit: str) -> Move:
    """The pole, the rays and the strings of one line."""
    thrusts = listed(
        f"{shown.symbol} = {amount(float(fan.polygon.first[0]), unit)}" for fan in construction.fans
    )
    if construction.piers:
        values = say("From the left, the spans have {values}.", values=thrusts)
    else:
        values = say("At the left springing {values}.", values=thrusts)
    strings = say(
        "The left reaction fixes the pole. Its rays are the forces on the joints, and each "
        "string is parallel to its ray."
    )
    return Move(sentences(values, strings), (shown.polygon,))


def _task(diagrams: MasonryDiagrams, question: str) -> Task | None:
    if not diagrams.polygons:
        return None
    loads = say(
        "The table gives the load on each stone, and the crosses mark their lines of action."
    )
    first = diagrams.polygons.first
    givens = load_table(
        first.loads.forces, first.near, diagrams.stretch.axis, diagrams.job.notation
    )
    return Task(sentences(loads, question), givens)


def _three_point_task(diagrams: MasonryDiagrams, follow_up: str) -> Task | None:
    if not (diagrams.polygons and diagrams.polygons.has_three_points):
        return None
    if diagrams.stretch.has_piers:
        question = say(
            "Set them off on one load line, and draw each span's funicular polygon through its "
            "three points $P$. Measure the thrusts, and between the poles the force on each pier."
        )
    else:
        question = say(
            "Draw their funicular polygon through $P_1$, $P_2$ and $P_3$, and measure its thrust."
        )
    return _task(diagrams, sentences(question, follow_up))


def dead_load_notes(
    diagrams: MasonryDiagrams, assessment: Assessment, steps: Sequence[str], source: str
) -> TextBlock:
    """The notes of the sheet that shows the arch under its dead load."""
    safe_theorem = ""
    if assessment.stands:
        safe_theorem = say(
            "One such line is enough: by the safe theorem the arch then stands, "
            "whichever line it takes."
        )
    aim = say(
        "Masonry takes no tension. The aim is to find a thrust line that stays inside "
        "every joint, and its minimum and maximum thrust."
    )
    if diagrams.stretch.has_piers:
        aim = say(
            "Masonry takes no tension. The aim is to find a thrust line that stays inside "
            "every joint of the spans and the piers, and the force on each base."
        )
    task = _three_point_task(diagrams, say("Check that it stays inside every joint."))
    return notes(_explained(diagrams, steps, safe_theorem), source, task=task, aim=aim)


def collapse_notes(
    diagrams: MasonryDiagrams, steps: Sequence[str], source: str, factor: float, by_work: float
) -> TextBlock:
    """The notes of a collapse sheet, which compare the line's `factor` with virtual work's."""
    comparison = say(
        "Virtual work gives {work}, and the thrust line gives {line}.",
        work=number(by_work),
        line=number(factor),
    )
    follow_up = say(
        "The loads are those at collapse. Find where else the line touches a face, "
        "and sketch the mechanism."
    )
    aim = say(
        "The aim is to find the load at which the arch collapses, and the collapse mechanism."
    )
    task = _three_point_task(diagrams, follow_up)
    return notes(_explained(diagrams, steps, comparison), source, task=task, aim=aim)


def own_line_notes(
    diagrams: MasonryDiagrams, steps: Sequence[str], thrust: float | None
) -> TextBlock:
    """The notes for a line that the user chose. `thrust` is its H, if the user chose that too."""
    given_thrust = ""
    if thrust is not None:
        value = amount(thrust, diagrams.job.notation.force)
        given_thrust = say("Here {values}.", values=f"$H$ = {value}")
    question = sentences(
        say("Draw their funicular polygon through the chosen points."),
        given_thrust,
        say("Check that it stays inside every joint."),
    )
    aim = say(
        "The aim is to find the thrust line through the chosen points, "
        "and whether it stays inside the ring."
    )
    return notes(_explained(diagrams, steps), task=_task(diagrams, question), aim=aim)
