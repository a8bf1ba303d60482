"""What is written on the sheet of Eddy's construction."""

import numpy as np

from graphic.dome.eddy import Eddy
from output.diagrams.comparison import compared
from output.drawing import style
from output.drawing.style import Ink
from output.page.blocks import (
    RESULTS,
    Column,
    Note,
    Sample,
    Task,
    TextBlock,
    arrow_sample,
    legend,
    notes,
    prose,
    tables,
)
from output.sheets.dome.job import DomeJob
from output.text.language import say


def blocks(job: DomeJob, eddy: Eddy) -> list[TextBlock]:
    """The given data, table, notes, legend and results."""
    converged = job.assessment.membrane
    assert converged
    entries: list[tuple[Sample, str]] = [
        (style.RESULT, say("Strings")),
        (arrow_sample(style.BACKING_FORCE), say("Push of the hoops")),
    ]
    if (eddy.membrane < eddy.thrusts).any():
        entries.append((style.TRIAL, say("If the hoops could pull")))
    if eddy.crack:
        entries.append((style.PUSHED, say("Crack")))
    return [
        job.given_block(),
        *_table(job, eddy, converged),
        _notes(job, eddy),
        legend(entries),
        _results(job, eddy, converged),
    ]


def _weights(job: DomeJob, eddy: Eddy) -> list[Column]:
    return [
        Column((say("Part # of a lune"),), [str(i + 1) for i in range(len(eddy.weights))]),
        Column.of("$W$", job.notation.force, eddy.weights, float(eddy.weights.sum())),
    ]


def _table(job: DomeJob, eddy: Eddy, converged: Eddy) -> list[TextBlock]:
    force = job.notation.force
    exact = np.add.reduceat(converged.membrane_hoops, eddy.cuts[:-1])
    columns = [
        *_weights(job, eddy),
        Column.of("$H$", force, eddy.thrusts),
        Column.of(say("$N$ drawn"), force, eddy.membrane_hoops),
        Column.of(say("$N$ converged"), force, exact),
    ]
    remark = say("A negative $N$ is the tension that the hoop would need, and cannot give.")
    after = [prose(remark, Ink.GREY)] if eddy.membrane_hoops.min() < 0 else []
    return tables(say("Weights and hoop forces"), columns, after=after)


def _notes(job: DomeJob, eddy: Eddy) -> TextBlock:
    crack = say("The graph ends in compression, so the dome does not crack at its springing.")
    below = say("The last ray gives the thrust $H$ of the lune.")
    if eddy.crack:
        crack = say(
            "Where the graph passes through zero, the hoops would start to pull. "
            "Masonry cannot, so it cracks from that level down."
        )
    if (eddy.membrane < eddy.thrusts).any():
        below = say(
            "Where no hoop pushes, $H$ stays the same, and the strings leave the middle surface."
        )
    steps = [
        Note(
            say(
                "The weights $W$ of the {count} parts are laid off down from the pole $O$, with a "
                "horizontal through the end of each. They act on the middle surface.",
                count=len(eddy.weights),
            ),
            say("A lune widens towards its foot, so its lower parts weigh more."),
        ),
        Note(
            say(
                "Ray $i$ is parallel to the middle surface from weight $i$ to the next. It meets "
                "horizontal $i$ at the distance $H$ from the load line."
            ),
            say("In an arch $H$ is the same throughout. In a dome the hoops can change it."),
        ),
        Note(
            say(
                "Each step $ΔH$ is the push of a hoop. In the plan it is the resultant of the hoop "
                "forces $N$ on the two sides, so $N$ = $ΔH$ / $α$, with $α$ in radians."
            )
        ),
        Note(
            say("$N$ is plotted from the axis at the level of its part, compression to the left.")
        ),
        Note(crack),
        Note(below),
    ]
    givens = tables(say("Weights"), _weights(job, eddy))
    task = say(
        "Find the hoop force in each part of the lune, the level at which cracking starts, "
        "and the thrust $H$ at the springing."
    )
    aim = say("The aim is to find the hoop forces of a dome, and the level below which it cracks.")
    return notes(steps, say("After H. T. Eddy (1878)."), task=Task(task, givens), aim=aim)


def _results(job: DomeJob, eddy: Eddy, converged: Eddy) -> TextBlock:
    n, angle = job.notation, job.lune.angle
    rows = [
        (say("$H$ of the lune"), n.force, eddy.H, converged.H),
        (say("Tie, $H$ / $α$"), n.force, eddy.H / angle, converged.H / angle),
    ]
    if eddy.crack and converged.crack:
        drawn, exact = eddy.crack, converged.crack
        rows.append((say("Cracking, slope $φ$"), "°", drawn.angle, exact.angle))
        rows.append((say("Cracking, level $y$"), n.length, drawn.point[1], exact.point[1]))
    remark = say(
        "As the supports give way, the dome cracks higher up and its thrust falls. "
        "The verdict rests on that state, not on these strings."
    )
    return TextBlock(say("Results"), [compared(rows), prose(remark)], RESULTS)
