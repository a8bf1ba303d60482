"""Tables that several sheets share: places on the arch, extremes, and drawn values beside converged ones."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geometry.axis import Axis
from geometry.plane import Array
from geometry.ring import Ring
from graphic.analysis import is_member
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Quantity, quantities
from graphic.elastic.solution import Reaction
from graphic.elastic.stress_check import Stressed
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
    return [
        Column.lengths(head, unit, values, axis.span)
        for head, values in zip(("$x$", "$y$"), points.T, strict=True)
    ]


def eccentricity(head: str, values: Array, axis: Axis, unit: str) -> Column:
    """A thrust that passes farther from its section than the arch is long gets a dash."""
    return Column.lengths(
        head, unit, np.where(np.abs(values) < axis.length, values, np.nan), axis.span, figures=5
    )


def compared(rows: Sequence[tuple[str, str, float, float]]) -> Part:
    """Rows of (symbol, unit, drawn, converged)."""
    return table(
        [
            Column(("",), [symbol for symbol, *_ in rows], left=True),
            Column(("",), [unit for _, unit, *_ in rows], left=True),
            Column((say("drawn"),), [number(drawn) for *_, drawn, _ in rows]),
            Column((say("converged"),), [number(true) for *_, true in rows]),
            Column(
                (say("difference, %"),), [percent(drawn - true, true) for *_, drawn, true in rows]
            ),
        ]
    )


def reaction_rows(case: Case, notation: Notation) -> list[tuple[str, str, int, str]]:
    """The reactions worth listing, as (symbol, unit, 0 for left or 1 for right, attribute)."""
    if is_member(case):
        sideways = [("$H_A$", notation.force, 0, "H")] * bool(case.reactions[0].H)
        return [*sideways, ("$V_A$", notation.force, 0, "V"), ("$V_B$", notation.force, 1, "V")]
    rows = [("$H$", notation.force, 0, "H")]
    if not case.solution.has_one_thrust:
        rows = [("$H_A$", notation.force, 0, "H"), ("$H_B$", notation.force, 1, "H")]
    rows += [("$V_A$", notation.force, 0, "V"), ("$V_B$", notation.force, 1, "V")]
    return rows + (
        []
        if case.arch.hinges
        else [("$M_A$", notation.moment, 0, "M"), ("$M_B$", notation.moment, 1, "M")]
    )


def compared_reactions(case: Case, notation: Notation) -> Part:
    """Where axial strain matters, the difference is split into the division's share and the method's."""
    rows = reaction_rows(case, notation)

    def values(reactions: tuple[Reaction, Reaction]) -> list[float]:
        return [getattr(reactions[side], key) for *_, side, key in rows]

    found = [values(case.drawn), values(case.solution.reactions)]
    if case.weights is None or not case.arch.axial:
        return compared(
            [(symbol, unit, a, b) for (symbol, unit, *_), a, b in zip(rows, *found, strict=True)]
        )
    found += [values(case.drawn_bending_only), values(case.bending_only.reactions)]
    return compared_in_parts(
        [(symbol, unit, *four) for (symbol, unit, *_), *four in zip(rows, *found, strict=True)]
    )


def compared_in_parts(rows: Sequence[Sequence[Any]], last: str | None = None) -> Part:
    """Rows of (symbol, unit, drawn, converged) and then two values that differ by the division alone.

    `last` heads a column for the second of those, which is that of bending alone unless it says otherwise.
    """
    symbols, units, *values = zip(*rows, strict=True)
    drawn, true, divided, undivided = np.array(values)

    last = say("bending alone") if last is None else last

    def shares(head: str, differences: Array) -> Column:
        return Column(
            tuple(head.splitlines()),
            [percent(a, b) for a, b in zip(differences, true, strict=True)],
        )

    return table(
        [
            Column(("",), symbols, left=True),
            Column(("",), units, left=True),
            Column(("", say("drawn")), [number(value) for value in drawn]),
            Column(("", say("converged")), [number(value) for value in true]),
            shares(say("differ-\nence, %"), drawn - true),
            shares(say("from the\ndivision"), divided - undivided),
            shares(say("from the\nmethod"), drawn - true - (divided - undivided)),
            *(
                [Column(tuple(last.split()), [number(value) for value in undivided])]
                if last
                else []
            ),
        ]
    )


def units_of(job: Job, ring: Ring) -> dict[Quantity, tuple[str, float]]:
    """The unit of each quantity that can be given, and how many of it make the file's own."""
    n = job.notation
    units = {"N": (n.force, 1.0), "Q": (n.force, 1.0), "M": (n.moment, 1.0)}
    return {each: units.get(each, (n.stress, n.stress_factor)) for each in quantities(ring)}


def extremes_table(job: Job, state: Stressed, ring: Ring) -> Part:
    """The least and the greatest of each quantity, and where they are."""
    units, axis = units_of(job, ring), job.analysis.arch.axis
    columns = [
        Column(("",), [SYMBOLS[quantity] for quantity in units], left=True),
        Column(("",), [name for name, _ in units.values()], left=True),
    ]
    for side, head in enumerate((say("least"), say("greatest"))):
        found = [
            (state.extremes(quantity)[side], factor) for quantity, (_, factor) in units.items()
        ]
        columns.append(
            Column((head,), [number(factor * extreme.value) for extreme, factor in found])
        )
        columns += coordinates(
            np.array([(at.x, at.y) for at, _ in found]), axis, job.notation.length
        )
    return table(columns)
