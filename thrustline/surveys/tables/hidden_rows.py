"""Leaving out the hidden and struck-through rows of a worksheet, with warnings."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from thrustline.common.errors import SafetyWarning
from thrustline.surveys.messages import rows_listed
from thrustline.surveys.tables.blocks import has_numbers
from thrustline.surveys.tables.grid import NUMBER, Grid, Row


def without_hidden_rows(grid: Grid, hidden_rows: Collection[int]) -> Grid:
    """The grid without its struck-through rows and its hidden rows of numbers.

    Hidden text is kept, since the numbers would lose their headings or their unit with it.
    """
    kept, struck, hidden, hidden_text = [], [], [], []
    for row in grid.rows:
        styles = [row.style(i) for i in _deciding_columns(row)] if row.styles else []
        if styles and all(style.is_struck for style in styles):
            struck.append(row.number)
        elif (
            (row.number in hidden_rows or _is_blanked(row))
            and row.number_count
            and has_numbers(row)
        ):
            hidden.append(row.number)
        else:
            kept.append(row)
            if row.number in hidden_rows:
                hidden_text.append(row.number)
    warnings = (*grid.warnings, *_warnings(grid.name, struck, hidden, hidden_text))
    return replace(grid, rows=kept, warnings=warnings)


def _deciding_columns(row: Row) -> list[int]:
    """The columns that decide what a row is: those of its numbers, or else of its text."""
    numbers = [i for i, cell in enumerate(row.cells) if NUMBER.fullmatch(cell)]
    return numbers or [i for i, cell in enumerate(row.cells) if cell]


def _is_blanked(row: Row) -> bool:
    return bool(row.styles) and all(row.style(i).is_blanked for i in _deciding_columns(row))


def _warnings(
    name: str, struck: Sequence[int], hidden: Sequence[int], hidden_text: Sequence[int]
) -> Iterator[str]:
    if struck:
        yield f"{name}: struck-through rows were left out: {rows_listed(struck)}."
    if hidden:
        yield SafetyWarning(
            f"{name}: hidden or filtered rows were left out: {rows_listed(hidden)}. Unhide any "
            "that are points of the arch, and delete the others or strike them through."
        )
    if hidden_text:
        yield f"{name}: the text in {rows_listed(hidden_text)} is hidden, but was still read."
