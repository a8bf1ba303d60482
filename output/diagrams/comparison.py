"""Tables that several sheets share: coordinates, extremes, and drawn against converged values."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geometry.axis import Axis
from geometry.plane import Array
from geometry.ring import Ring
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Quantity, quantities
from graphic.elastic.solution import Reaction
from graphic.elastic.stress_check import Stressed
from graphic.tied.analysis import MemberCase
from output.job import Job
from output.page.blocks import Column, Part, table
from output.text.figures import Notation, number, percent
from output.text.language import say

SYMBOLS: dict[Quantity, str] = {
    "N": "$N$",
    "Q": "$Q$",
    "M": "$M$",
    "stress_extrados": "$σ_e$",
    "stress_intrados": "$σ_i$",
}
REACTION_SYMBOLS = {
    "H": "$H$",
    "V_left": "$V_A$",
    "V_right": "$V_B$",
    "M_left": "$M_A$",
    "M_right": "$M_B$",
}


def coordinates(points: Array, axis: Axis, unit: str) -> list[Column]:
    """The columns x and y of some points, which are in model units."""
    return [
        Column.lengths("$x$", unit, points[:, 0], axis.span),
        Column.lengths("$y$", unit, points[:, 1], axis.span),
    ]


def eccentricity(head: str, values: Array, axis: Axis, unit: str) -> Column:
    """A column of eccentricities. One that exceeds the length of the axis gets a dash."""
    shown = np.where(np.abs(values) < axis.length, values, np.nan)
    return Column.lengths(head, unit, shown, axis.span, figures=5)


def compared(rows: Sequence[tuple[str, str, float, float]]) -> Part:
    """A table of rows (symbol, unit, drawn, converged), with the difference in per cent."""
    differences = [percent(drawn - converged, converged) for *_, drawn, converged in rows]
    return table(
        [
            Column(("",), [symbol for symbol, *_ in rows], left=True),
            Column(("",), [unit for _, unit, *_ in rows], left=True),
            Column((say("drawn"),), [number(drawn) for *_, drawn, _ in rows]),
            Column((say("converged"),), [number(converged) for *_, converged in rows]),
            Column((say("difference, %"),), differences),
        ]
    )


def compared_in_parts(rows: Sequence[Sequence[Any]], last: str | None = None) -> Part:
    """Like `compared`, with the difference split into that of the division and that of the method.

    Each row has two more values, with and without the division into segments and otherwise alike.
    The second of them gets a column headed `last`: by default "bending alone", and none for "".
    """
    symbols, units, *values = zip(*rows, strict=True)
    drawn, converged, divided, undivided = np.array(values)
    difference = drawn - converged
    from_division = divided - undivided

    def percentages(head: str, differences: Array) -> Column:
        cells = [percent(part, whole) for part, whole in zip(differences, converged, strict=True)]
        return Column(tuple(head.splitlines()), cells)

    columns = [
        Column(("",), symbols, left=True),
        Column(("",), units, left=True),
        Column(("", say("drawn")), [number(value) for value in drawn]),
        Column(("", say("converged")), [number(value) for value in converged]),
        percentages(say("differ-\nence, %"), difference),
        percentages(say("from the\ndivision"), from_division),
        percentages(say("from the\nmethod"), difference - from_division),
    ]
    if last is None:
        last = say("bending alone")
    if last:
        columns.append(Column(tuple(last.split()), [number(value) for value in undivided]))
    return table(columns)


def reaction_rows(case: Case, notation: Notation) -> list[tuple[str, str, int, str]]:
    """The reactions worth listing, as (symbol, unit, 0 for left or 1 for right, attribute)."""
    force, moment = notation.force, notation.moment
    vertical = [("$V_A$", force, 0, "V"), ("$V_B$", force, 1, "V")]
    if isinstance(case, MemberCase):
        horizontal = [("$H_A$", force, 0, "H")] if case.reactions[0].H else []
        return horizontal + vertical
    if case.solution.has_one_thrust:
        horizontal = [("$H$", force, 0, "H")]
    else:
        horizontal = [("$H_A$", force, 0, "H"), ("$H_B$", force, 1, "H")]
    moments = [] if case.arch.hinges else [("$M_A$", moment, 0, "M"), ("$M_B$", moment, 1, "M")]
    return horizontal + vertical + moments


def compared_reactions(case: Case, notation: Notation) -> Part:
    """A table of the drawn and the converged reactions, split into parts if axial strain counts."""

    def rows(*solutions: tuple[Reaction, Reaction]) -> list[Any]:
        return [
            (symbol, unit, *(getattr(reactions[side], key) for reactions in solutions))
            for symbol, unit, side, key in reaction_rows(case, notation)
        ]

    drawn_and_converged = (case.drawn, case.solution.reactions)
    if case.weights is None or not case.arch.axial:
        return compared(rows(*drawn_and_converged))
    in_bending = (case.drawn_bending_only, case.bending_only.reactions)
    return compared_in_parts(rows(*drawn_and_converged, *in_bending))


def units_of(job: Job, ring: Ring) -> dict[Quantity, tuple[str, float]]:
    """For each quantity that the ring has, its printed unit and the factor from model units."""
    notation = job.notation
    forces = {"N": (notation.force, 1.0), "Q": (notation.force, 1.0), "M": (notation.moment, 1.0)}
    stress = (notation.stress, notation.stress_factor)
    return {quantity: forces.get(quantity, stress) for quantity in quantities(ring)}


def extremes_table(job: Job, state: Stressed, ring: Ring) -> Part:
    """A table of the minimum and the maximum of each quantity, with their x and y."""
    units = units_of(job, ring)
    columns = [
        Column(("",), [SYMBOLS[quantity] for quantity in units], left=True),
        Column(("",), [name for name, _ in units.values()], left=True),
    ]
    for side, head in enumerate((say("minimum"), say("maximum"))):
        cells = []
        points = []
        for quantity, (_, factor) in units.items():
            extreme = state.extremes(quantity)[side]
            cells.append(number(factor * extreme.value))
            points.append((extreme.x, extreme.y))
        columns.append(Column((head,), cells))
        columns += coordinates(np.array(points), job.analysis.arch.axis, job.notation.length)
    return table(columns)
