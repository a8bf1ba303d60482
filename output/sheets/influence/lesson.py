"""The lesson text and the worksheet task of the influence-lines sheets."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from graphic.plane.forces import moment_about
from output.diagrams import traffic_marks
from output.drawing.scene import Move
from output.job import Job
from output.page.blocks import Column, Task, tables
from output.sheets.influence.panels import Panel
from output.text.figures import amount, both, listed
from output.text.language import say, sentences


def aim() -> str:
    """The sentence that opens the lesson."""
    return say(
        "A unit load travels across the span. The aim is to find its effect in each position, and "
        "to plot it under that position."
    )


def examples(job: Job, panels: Sequence[Panel]) -> list[str]:
    """The numbers that the lesson adds to the four notes, as a sentence each, which may be empty.

    The notes are on the reactions, the sections, the load divides and the traffic. Only the first
    section of the sheet is quoted, and the reactions have `reaction_moves`.
    """
    section = next((panel for panel in panels if panel.is_section), None)
    if section is None:
        return [""] * 4
    return ["", _peaks(section), _divides(job, section), _traffic_moments(job, section)]


def reaction_moves(how: str, panels: Sequence[Panel]) -> list[Move]:
    """A move for each graph of reactions. The first says `how` they are found."""
    moves: list[Move] = []
    for panel in (each for each in panels if not each.is_section):
        text = say("{graph}: plotted in the same way.", graph=panel.title) if moves else how
        moves.append(Move(sentences(text, _peaks(panel)), (panel.title,)))
    return moves


def _peaks(panel: Panel) -> str:
    peaks = []
    for trace in panel.traces:
        peak = max((ordinate for _, ordinate in trace.marked), key=abs)
        peaks.append(f"{trace.symbol} = {amount(peak, panel.unit)}")
    values = listed(peaks)
    if panel.is_section:
        return say("At {section} the ordinates reach {values}.", section=panel.name, values=values)
    return say("The ordinates reach {values}.", values=values)


def _divides(job: Job, section: Panel) -> str:
    span = job.analysis.arch.axis.span
    divides = [divide for trace in section.traces for divide in trace.divides.values()]
    if not divides:
        return ""
    places = both(traffic_marks.length(divide.x, span) for divide in divides)
    return say(
        "A load at a divide makes that moment zero: for {section}, at $x$ = {places}.",
        section=section.name,
        places=f"{places} {job.notation.length}",
    )


def _traffic_moments(job: Job, section: Panel) -> str:
    moments = [
        f"{trace.symbol} = {amount(position.share, job.notation.moment)}"
        for trace in section.traces
        for _, position in trace.worst.values()
    ]
    if not moments:
        return ""
    return say("At {section} it gives {values}.", section=section.name, values=listed(moments))


def locus_task(job: Job) -> Task:
    """The task of drawing the reaction locus, with which every worksheet begins."""
    arch = job.analysis.arch
    axis = arch.axis
    if len(arch.hinges) == 3:
        text = say(
            "The reaction of the unloaded half passes through its two hinges. Draw the locus on "
            "which the reactions meet the load."
        )
        return Task(text)

    distances = np.linspace(0.1, 0.9, 9) * axis.span
    load_places = axis.at(axis.under(axis.left[0] + distances))
    left_reactions = job.analysis.polygons.unit_loads(load_places, arch.axial)
    unit = job.notation.length
    columns = [
        Column.lengths(say("right of $A$"), unit, distances, axis.span),
        Column.of("$H$", "", left_reactions[:, 0]),
        Column.of("$V_A$", "", left_reactions[:, 1]),
    ]
    if not arch.hinges:
        columns.append(Column.of("$M_A$", unit, moment_about(left_reactions, axis.left)))
    text = say(
        "The table gives the left reaction for nine positions of the load. It passes $M_A$/$H$ "
        "above $A$, or through $A$ at a hinge. Draw each up to its load, and join these points to "
        "form the reaction locus."
    )
    return Task(text, tables(say("Unit load"), columns))


def with_divides(task: Task) -> Task:
    """Extend the locus task for a sheet that shows sections."""
    divides = say("Then find the load divides of each section on it.")
    return replace(task, text=sentences(task.text, divides))
