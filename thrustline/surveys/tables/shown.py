"""The rows of a worksheet that its author sees as part of the table, and a word on those that are not."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from thrustline.common.errors import SafetyWarning
from thrustline.surveys.tables.blocks import has_numbers
from thrustline.surveys.tables.grid import FIGURES, Grid, Row, rows_listed


def as_shown(grid: Grid, hidden_rows: Collection[int]) -> Grid:
    """Hidden text is kept, since the numbers would lose their headings or their unit with it."""
    kept, struck, hidden, hidden_text = [], [], [], []
    for row in grid.rows:
        looks = [row.look(i) for i in _telling(row)] if row.looks else []
        if looks and all(look.is_struck for look in looks):
            struck.append(row.number)
        elif (row.number in hidden_rows or _is_blanked(row)) and row.figures and has_numbers(row):
            hidden.append(row.number)
        else:
            kept.append(row)
            hidden_text += [row.number] if row.number in hidden_rows else []
    return replace(
        grid, rows=kept, warnings=(*grid.warnings, *_said(grid.name, struck, hidden, hidden_text))
    )


def _telling(row: Row) -> list[int]:
    """The cells that decide what a row is: its numbers, or else its text."""
    numbers = [i for i, cell in enumerate(row.cells) if FIGURES.fullmatch(cell)]
    return numbers or [i for i, cell in enumerate(row.cells) if cell]


def _is_blanked(row: Row) -> bool:
    return bool(row.looks) and all(row.look(i).is_blanked for i in _telling(row))


def _said(
    name: str, struck: Sequence[int], hidden: Sequence[int], hidden_text: Sequence[int]
) -> Iterator[str]:
    if struck:
        yield f"{name}: left out for being struck through: {rows_listed(struck)}."
    if hidden:
        yield SafetyWarning(
            f"{name}: left out for being hidden or filtered out: {rows_listed(hidden)}. Show any that are points of "
            "the arch, and delete the others or strike them through."
        )
    if hidden_text:
        yield f"{name}: the text in {rows_listed(hidden_text)} is hidden, but was read as any other."
