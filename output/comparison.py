"""Tables that several sheets share: places on the arch, and drawn values beside converged ones."""

from collections.abc import Sequence

import numpy as np

from geometry.axis import Axis
from geometry.plane import Array
from graphic.analysis import Case
from graphic.elastic import Reaction
from output.blocks import Column, Part, table
from output.figures import Notation, number, percent


def coordinates(points: Array, axis: Axis, unit: str) -> list[Column]:
    return [
        Column.lengths(head, unit, values, axis.span) for head, values in zip(("$x$", "$y$"), points.T, strict=True)
    ]


def eccentricity(head: str, values: Array, axis: Axis, unit: str) -> Column:
    """A thrust that passes farther from its section than the arch is long gets a dash."""
    return Column.lengths(head, unit, np.where(np.abs(values) < axis.length, values, np.nan), axis.span, figures=5)


def compared(rows: Sequence[tuple[str, str, float, float]]) -> Part:
    """Rows of (symbol, unit, drawn, converged)."""
    return table(
        [
            Column(("",), [symbol for symbol, *_ in rows], left=True),
            Column(("",), [unit for _, unit, *_ in rows], left=True),
            Column(("drawn",), [number(drawn) for *_, drawn, _ in rows]),
            Column(("converged",), [number(true) for *_, true in rows]),
            Column(("difference, %",), [percent(drawn - true, true) for *_, drawn, true in rows]),
        ]
    )


def reaction_rows(case: Case, notation: Notation) -> list[tuple[str, str, int, str]]:
    """The reactions worth listing, as (symbol, unit, 0 for left or 1 for right, attribute)."""
    rows = [("$H$", notation.force, 0, "H")]
    if not case.solution.has_one_thrust:
        rows = [("$H_A$", notation.force, 0, "H"), ("$H_B$", notation.force, 1, "H")]
    rows += [("$V_A$", notation.force, 0, "V"), ("$V_B$", notation.force, 1, "V")]
    return rows + ([] if case.arch.hinges else [("$M_A$", notation.moment, 0, "M"), ("$M_B$", notation.moment, 1, "M")])


def compared_reactions(case: Case, notation: Notation) -> Part:
    """Where axial strain matters, the difference is split into the division's share and the method's."""
    rows = reaction_rows(case, notation)

    def values(reactions: tuple[Reaction, Reaction]) -> list[float]:
        return [getattr(reactions[side], key) for *_, side, key in rows]

    drawn, true = values(case.drawn), values(case.solution.reactions)
    if case.weights is None or not case.arch.axial:
        return compared([(symbol, unit, a, b) for (symbol, unit, *_), a, b in zip(rows, drawn, true, strict=True)])
    bending = values(case.bending_only.reactions)
    whole = [a - b for a, b in zip(drawn, true, strict=True)]
    division = [a - b for a, b in zip(values(case.drawn_bending_only), bending, strict=True)]
    return table(
        [
            Column(("",), [symbol for symbol, *_ in rows], left=True),
            Column(("",), [unit for _, unit, *_ in rows], left=True),
            Column(("", "drawn"), [number(value) for value in drawn]),
            Column(("", "converged"), [number(value) for value in true]),
            Column(("differ-", "ence, %"), [percent(a, b) for a, b in zip(whole, true, strict=True)]),
            Column(("from the", "division"), [percent(a, b) for a, b in zip(division, true, strict=True)]),
            Column(("from the", "method"), [percent(a - d, b) for a, d, b in zip(whole, division, true, strict=True)]),
            Column(("bending", "alone"), [number(value) for value in bending]),
        ]
    )
