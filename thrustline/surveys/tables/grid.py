"""A table as rows of text, whichever kind of file it came from."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from thrustline.common.errors import InputError, refuse
from thrustline.common.limits import SURVEY_POINTS, TABLE_CELLS, TABLE_COLUMNS

MOST_ROWS = SURVEY_POINTS + 1000
"""With room for titles and headings."""

FIGURES = re.compile(
    r"[-−–]?\d+\+\d{2,3}(?:[.,]\d*)?|"
    r"[-+−–]?(?:\d[\d.,]*(?:[ '’\u202f\u2009]\d{3}[\d.,]*)?|[.,]\d+)(?: \d{3}[\d.,]*)?(?:[eE][-+]?\d+)?"
)
"""What is meant as a number, in the spelling of any country, or as a chainage."""

_COMMENT = re.compile(r"[#%!]|//")
ERROR_VALUE = re.compile(r"#{3,}|#[A-Z/0]{2,}[!?]?")


class Stored(str):
    """A number that a workbook holds as a number, so that its decimal mark is not in doubt."""


class Uncalculated(str):
    """A formula whose value the workbook does not hold."""


class Look(NamedTuple):
    """How a worksheet shows a cell. `unit` is that of its number format, and `doubt` a format that may hide one."""

    unit: str = ""
    doubt: str = ""
    is_struck: bool = False
    is_blanked: bool = False


PLAIN = Look()


class Row(NamedTuple):
    """`looks` is empty if all the cells look plain."""

    number: int
    cells: list[str]
    looks: Sequence[Look] = ()

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def look(self, column: int) -> Look:
        return self.looks[column] if column < len(self.looks) else PLAIN

    @property
    def figures(self) -> int:
        """How many of the cells are numbers."""
        return sum(
            1 for cell in self.cells if FIGURES.fullmatch(cell) or isinstance(cell, Uncalculated)
        )

    @property
    def is_comment(self) -> bool:
        first = self.cells[0]
        is_error = ERROR_VALUE.fullmatch(first) and (
            self.cells[1:] or first.endswith(("!", "?", "N/A"))
        )
        return bool(_COMMENT.match(first)) and not is_error


@dataclass(frozen=True, eq=False)
class Grid:
    """The rows that are not empty. `separator` is that of a text file, and " " stands for any run of blanks.

    A worksheet may have `hidden_columns`, and by row the columns of `unsaved` formulas that pass for empty cells or
    for 0. `remarks` holds the text of other worksheets that may bear on it, each with its place.
    """

    file: str
    rows: Sequence[Row]
    worksheet: str = ""
    separator: str = ""
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    hidden_columns: frozenset[int] = frozenset()
    unsaved: Mapping[int, Sequence[int]] = field(default_factory=dict)
    remarks: Mapping[str, str] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return f'{self.file}, worksheet "{self.worksheet}"' if self.worksheet else self.file

    def at(self, row: Row) -> str:
        return f"{self.name}, row {row.number}"


def too_many_points(name: str) -> InputError:
    return refuse(
        name,
        f"it has more than {SURVEY_POINTS:,} points. Thin them out: a few hundred describe any arch",
    )


def check_size(name: str, rows: int, columns: int, cells: int) -> None:
    if rows > MOST_ROWS:
        raise too_many_points(name)
    if columns > TABLE_COLUMNS or cells > TABLE_CELLS:
        limit = f"{TABLE_COLUMNS} columns" if columns > TABLE_COLUMNS else f"{TABLE_CELLS:,} cells"
        raise refuse(name, f"it has more than {limit}. Keep only the arch, with one point to a row")


def quoted(text: str) -> str:
    """A user's text, made short and printable for a message."""
    plain = "".join(letter if letter.isprintable() else " " for letter in text[:41])
    return f'"{plain}"' if len(plain) <= 40 else f'"{plain[:37]}..."'


def listed(items: Sequence[str], most: int = 8) -> str:
    shown = [*items[:most], f"{len(items) - most} more"] if len(items) > most else list(items)
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def rows_listed(numbers: Sequence[int]) -> str:
    """Rising numbers as "row 3" or "rows 3 to 8 and 12"."""
    starts = [i for i, number in enumerate(numbers) if not i or number != numbers[i - 1] + 1]
    ends = [
        (numbers[a], numbers[b - 1])
        for a, b in zip(starts, [*starts[1:], len(numbers)], strict=True)
    ]
    spans = listed([str(first) if first == last else f"{first} to {last}" for first, last in ends])
    return f"rows {spans}" if len(numbers) > 1 else f"row {spans}"
