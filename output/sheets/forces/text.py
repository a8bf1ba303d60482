"""The text blocks that the sheets of the resultant, the beam and the chain share."""

from collections.abc import Sequence

from geometry.plane import Array, norm
from graphic.plane.applied import Applied
from output.drawing import style
from output.drawing.style import Ink, Pen
from output.page.blocks import (
    RESULTS,
    Column,
    TextBlock,
    arrow_sample,
    as_given,
    legend,
    prose,
    table,
    tables,
)
from output.text.figures import Notation, number, percent
from output.text.language import say

Row = tuple[str, str, float, float]
"""A symbol, its unit, the value read off the drawing, and the calculated one."""


def force_tables(applied: Applied, notation: Notation, axes: str = "x") -> list[TextBlock]:
    """The table of the given forces, with the coordinates named in `axes`: "x" or "xy"."""
    right, up = applied.forces[:, :2].T
    columns = [Column((say("No."),), [str(i + 1) for i in range(len(up))])]
    columns += [
        Column.lengths(f"${axis}$", notation.length, applied.points[:, i], applied.size)
        for i, axis in enumerate(axes)
    ]
    if right.any():
        columns.append(Column.of(say("right # direction"), notation.force, right))
    if up.any():
        columns.append(Column.of(say("down"), notation.force, -up))
    if right.any() and up.any():
        columns.append(Column.of(say("magnitude"), notation.force, norm(applied.forces)))
    if applied.couples.any():
        columns.append(Column.of(say("clockwise"), notation.moment, applied.couples))
    return as_given(tables(say("Forces"), columns))


def legend_with_loads(*entries: tuple[Pen | Ink, str]) -> TextBlock:
    return legend([(arrow_sample(style.LOAD), say("Loads")), *entries])


def source() -> str:
    return say("Method: the funicular polygon of Varignon and Culmann.")


def only_couples() -> str:
    return say("A couple adds nothing to the load line, which is therefore a single point.")


def reaction_rows(drawn: Array, calculated: Array, notation: Notation) -> list[Row]:
    """The rows of the vertical reactions at A and B, which are positive upwards."""
    return [
        (f"$V_{name}$", notation.force, float(drawn[i]), float(calculated[i]))
        for i, name in enumerate("AB")
    ]


def results(rows: Sequence[Row], remark: str) -> TextBlock:
    """A table that compares the drawn with the calculated values, and a remark under it."""
    names, units, drawn, calculated = zip(*rows, strict=True)
    differences = [percent(a - b, b) for a, b in zip(drawn, calculated, strict=True)]
    columns = [
        Column(("",), names, left=True),
        Column((say("drawn"),), list(map(number, drawn))),
        Column((say("calculated"),), list(map(number, calculated))),
        Column(("",), units, left=True),
        Column((say("difference") + " %",), differences),
    ]
    return TextBlock(say("Results"), [table(columns), prose(remark)], gives_way=RESULTS)
