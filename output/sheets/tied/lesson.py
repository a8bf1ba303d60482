"""What the lesson says of a tied arch, and what its worksheet asks."""

from collections.abc import Sequence

from graphic.tied.analysis import MemberCase
from output.diagrams.load_table import load_table
from output.drawing.scene import Move
from output.job import Job
from output.page.blocks import Note, Task
from output.text.figures import amount, listed
from output.text.language import say


def aim() -> str:
    """The sentence that opens the lesson."""
    return say(
        "The aim is to find the tension in the tie, and how arch and girder share the bending."
    )


def explained(job: Job, case: MemberCase, steps: Sequence[str]) -> list[Note]:
    """Pair the sheet's notes with what the lesson adds to them, in the numbers of this case.

    The `steps` are on H, the thrust line, the moments and, if there are any, the hangers.
    """
    notation, haviar_solution = job.notation, case.haviar_solution
    on_thrust, on_line, on_moments, *on_hangers = steps
    thrust = lever = ""
    if case.substitute_line:
        thrust = say(
            "Arch and girder bend together, so they count as one substitute arch with the "
            "stiffness of both. Its elastic weights give $H$ = {force}, which is the pole’s "
            "distance from the load line.",
            force=amount(haviar_solution.H, notation.force),
        )
        lever = say(
            "The thrust line’s distance from the axis, times $H$, "
            "is the moment that both must carry."
        )
    moments = say(
        "The full solution reaches {arch} in the arch and {girder} in the girder.",
        arch=amount(_peak_moment(case), notation.moment),
        girder=amount(_peak_moment(case.girder), notation.moment),
    )
    loads = Move(say("The loads are laid end to end as the load line."), ("piece",))
    moves = [loads, Move(thrust)] if thrust else []
    notes = [Note(on_thrust, moves=moves), Note(on_line, lever), Note(on_moments, moments)]
    if on_hangers:
        forces = say(
            "The hangers carry from {least} to {most}.",
            least=amount(float(haviar_solution.hangers.min()), notation.force),
            most=amount(float(haviar_solution.hangers.max()), notation.force),
        )
        notes.append(Note(on_hangers[0], forces))
    return notes


def _peak_moment(member: MemberCase) -> float:
    """The moment of the largest magnitude, with its sign."""
    return max((extreme.value for extreme in member.extremes("M")), key=abs)


def task(job: Job, case: MemberCase) -> Task | None:
    """The worksheet's exercise. There is none if the case has no thrust line to draw."""
    if case.substitute_line is None:
        return None
    polygon, load_points = case.substitute_line
    reaction = listed(
        f"${name}$ = {amount(float(value), job.notation.force)}"
        for name, value in zip("HV", polygon.first, strict=False)
    )
    text = say(
        "The substitute arch has the left reaction {values}. Lay off the load line, find "
        "the pole, and draw the thrust line from string 0. "
        "Measure its maximum height above or below the axis, and work out the moment there.",
        values=reaction,
    )
    return Task(text, load_table(polygon.forces, load_points, case.arch.axis, job.notation))
