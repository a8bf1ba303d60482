"""What the lesson says of a tied arch, and what its worksheet asks."""

from collections.abc import Sequence

from graphic.tied.analysis import MemberCase
from output.diagrams.load_table import load_table
from output.job import Job
from output.page.blocks import Note, Task
from output.text.figures import amount, listed
from output.text.language import say


def aim() -> str:
    return say("Wanted: the pull in the tie, and how arch and girder share the bending.")


def explained(job: Job, case: MemberCase, steps: Sequence[str]) -> list[Note]:
    """The sheet's notes on H, the thrust line, the moments and any hangers, with this case's numbers."""
    n, shared = job.notation, case.shared
    thrust = say(
        "Arch and girder bend together, so they count as one substitute arch with the stiffness of "
        "both. Its elastic weights give $H$ = {force}, which is the pole’s distance from the load "
        "line.",
        force=amount(shared.H, n.force),
    )
    gap = say(
        "The thrust line’s distance from the axis, times $H$, is the moment that both must carry."
    )
    arch, girder = (
        amount(max((at.value for at in each.extremes("M")), key=abs), n.moment)
        for each in case.members
    )
    moments = say(
        "The full solution reaches {arch} in the arch and {girder} in the girder.",
        arch=arch,
        girder=girder,
    )
    drawn = bool(case.substitute_line)
    told = [
        Note(steps[0], lesson=thrust * drawn),
        Note(steps[1], gap * drawn),
        Note(steps[2], moments),
    ]
    for text in steps[3:]:
        least, most = (
            amount(float(each), n.force) for each in (shared.hangers.min(), shared.hangers.max())
        )
        told.append(
            Note(text, say("The hangers carry from {least} to {most}.", least=least, most=most))
        )
    return told


def task(job: Job, case: MemberCase) -> Task | None:
    if case.substitute_line is None:
        return None
    (polygon, near), n = case.substitute_line, job.notation
    values = listed(
        f"${name}$ = {amount(float(value), n.force)}"
        for name, value in zip("HV", polygon.first, strict=False)
    )
    text = say(
        "The substitute arch has the left reaction {values}. Lay off the load line, find the pole, "
        "and draw the thrust line from string 0. Measure its greatest height over or under the axis, and "
        "work out the moment there.",
        values=values,
    )
    return Task(text, load_table(polygon.forces, near, case.arch.axis, n))
