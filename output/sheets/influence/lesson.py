"""What the lesson adds to the notes on the influence lines, and what the worksheet asks."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from graphic.plane.forces import moment_about
from output.diagrams.traffic_marks import length
from output.job import Job
from output.page.blocks import Column, Task, tables
from output.sheets.influence.panels import Panel
from output.text.figures import amount, both, listed
from output.text.language import say, sentences


def aim() -> str:
    return say(
        "A unit load travels across the span. Wanted: what it causes from each place, plotted under that place."
    )


def numbers(job: Job, panels: Sequence[Panel]) -> list[str]:
    """One sentence for each note: on the reactions, the sections, the divides and the traffic. Any may be empty."""
    n, span = job.notation, job.analysis.arch.axis.span
    section = next((panel for panel in panels if panel.s is not None), None)

    def peaks(panel: Panel | None) -> str:
        if panel is None:
            return ""
        found = (
            (each.symbol, max((value for _, value in each.marked), key=abs))
            for each in panel.traces
        )
        values = listed(f"{symbol} = {amount(float(value), panel.unit)}" for symbol, value in found)
        if panel.name:
            return say(
                "At {section} the ordinates reach {values}.", section=panel.name, values=values
            )
        return say("The ordinates reach {values}.", values=values)

    traces = section.traces if section else ()
    places = both(length(divide.x, span) for trace in traces for divide in trace.divides.values())
    shares = listed(
        f"{t.symbol} = {amount(at.share, n.moment)}" for t in traces for _, at in t.worst.values()
    )
    name = section.name if section else ""
    return [
        peaks(panels[0] if panels[0].s is None else None),
        peaks(section),
        say(
            "A load there causes no such moment: for {section}, at $x$ = {places}.",
            section=name,
            places=f"{places} {n.length}",
        )
        * bool(places),
        say("At {section} it gives {values}.", section=name, values=shares) * bool(shares),
    ]


def with_divides(task: Task) -> Task:
    return replace(
        task, text=sentences(task.text, say("Then find the load divides of each section on it."))
    )


def task(job: Job) -> Task:
    """The same for every sheet, as far as the locus."""
    arch, n = job.analysis.arch, job.notation
    if len(arch.hinges) == 3:
        locus = say(
            "The reaction of the unloaded half passes through its two hinges. Draw the locus on which the"
            " reactions meet the load."
        )
        return Task(locus)
    along = np.linspace(0.1, 0.9, 9) * arch.axis.span
    left = job.analysis.polygons.unit_loads(
        arch.axis.at(arch.axis.under(arch.axis.left[0] + along)), arch.axial
    )
    columns = [
        Column.lengths(say("right of $A$"), n.length, along, arch.axis.span),
        Column.of("$H$", "", left[:, 0]),
        Column.of("$V_A$", "", left[:, 1]),
        *[Column.of("$M_A$", n.length, moment_about(left, arch.axis.left))] * (not arch.hinges),
    ]
    locus = say(
        "The table gives the left reaction for nine places of the load. It passes $M_A$/$H$ above "
        "$A$, or through $A$ at a hinge. Draw each up to its load, and join these points to the "
        "reaction locus."
    )
    return Task(locus, tables(say("Unit load"), columns))
