"""The written blocks that the three first lessons share."""

from collections.abc import Sequence

from geometry.plane import Array, norm
from graphic.plane.first_lessons import Applied
from output.drawing import style
from output.drawing.style import Ink, Pen
from output.page.blocks import (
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


def force_tables(applied: Applied, n: Notation, axes: str = "x") -> list[TextBlock]:
    right, up = applied.forces[:, :2].T
    columns = [Column((say("No."),), [str(i + 1) for i in range(len(up))])]
    columns += [
        Column.lengths(f"${axis}$", n.length, applied.points[:, i], applied.size)
        for i, axis in enumerate(axes)
    ]
    if right.any():
        columns.append(Column.of(say("right # direction"), n.force, right))
    if up.any():
        columns.append(Column.of(say("down"), n.force, -up))
    if right.any() and up.any():
        columns.append(Column.of(say("size"), n.force, norm(applied.forces)))
    if applied.couples.any():
        columns.append(Column.of(say("clockwise"), n.moment, applied.couples))
    return as_given(tables(say("Forces"), columns))


def key(*entries: tuple[Pen | Ink, str]) -> TextBlock:
    """The legend, which starts with the loads."""
    return legend([(arrow_sample(style.LOAD), say("Loads")), *entries])


def source() -> str:
    return say("Method: the funicular polygon of Varignon and Culmann.")


def only_couples() -> str:
    return say("A couple has no part in the load line, which is therefore a single point.")


def reaction_rows(drawn: Array, exact: Array, n: Notation) -> list[Row]:
    return [
        (f"$V_{name}$", n.force, float(a), float(b))
        for name, a, b in zip("AB", drawn, exact, strict=True)
    ]


def results(rows: Sequence[Row], remark: str) -> TextBlock:
    names, units, drawn, exact = zip(*rows, strict=True)
    columns = [
        Column(("",), names, left=True),
        Column((say("drawn"),), list(map(number, drawn))),
        Column((say("calculated"),), list(map(number, exact))),
        Column(("",), units, left=True),
        Column(
            (say("difference") + " %",),
            [percent(a - b, b) for a, b in zip(drawn, exact, strict=True)],
        ),
    ]
    return TextBlock(say("Results"), [table(columns), prose(remark)])
