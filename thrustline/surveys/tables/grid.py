"""A table as rows of text, whichever kind of file it came from."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from thrustline.common.errors import refuse
from thrustline.common.limits import SURVEY_POINTS, TABLE_CELLS, TABLE_COLUMNS
from thrustline.surveys.limits import too_many_points

MAX_ROWS = SURVEY_POINTS + 1000
"""The limit on the rows of a table, with room for titles and headings."""

NUMBER = re.compile(
    r"[-−–]?\d+\+\d{2,3}(?:[.,]\d*)?|"
    r"[-+−–]?(?:\d[\d.,]*(?:[ '’\u202f\u2009]\d{3}[\d.,]*)?|[.,]\d+)"
    r"(?: \d{3}[\d.,]*)?(?:[eE][-+]?\d+)?"
)
"""What is meant as a number, in the spelling of any country, or as a chainage."""

_COMMENT = re.compile(r"[#%!]|//")
ERROR_VALUE = re.compile(r"#{3,}|#[A-Z/0]{2,}[!?]?")


class StoredNumber(str):
    """A number that a workbook holds as a number, so that its decimal mark is not in doubt."""


class UncalculatedFormula(str):
    """A formula whose value the workbook does not hold."""


class CellStyle(NamedTuple):
    """How a worksheet shows a cell.

    `unit` is the one in its number format. `unclear_format` is the format, if it may hide a unit.
    """

    unit: str = ""
    unclear_format: str = ""
    is_struck: bool = False
    is_blanked: bool = False


PLAIN_STYLE = CellStyle()


class Row(NamedTuple):
    """A row of a table, numbered from 1. `styles` is empty if all its cells look plain."""

    number: int
    cells: list[str]
    styles: Sequence[CellStyle] = ()

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def style(self, column: int) -> CellStyle:
        return self.styles[column] if column < len(self.styles) else PLAIN_STYLE

    @property
    def number_count(self) -> int:
        """How many of the cells are numbers."""
        return sum(
            1
            for cell in self.cells
            if NUMBER.fullmatch(cell) or isinstance(cell, UncalculatedFormula)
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
    """The rows of a table that are not empty.

    `separator` is that of a text file, where " " stands for any run of blanks. The other fields
    concern worksheets. `unsaved` maps a row number to the columns whose formulas have no saved
    value, and pass for empty cells or for 0. `remarks` maps each text on other worksheets that may
    bear on this one to its place.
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
        """The place of a row, written for a message."""
        return f"{self.name}, row {row.number}"


def check_size(name: str, rows: int, columns: int, cells: int) -> None:
    """Refuse a table with too many rows, columns or cells."""
    if rows > MAX_ROWS:
        raise too_many_points(name)
    if columns > TABLE_COLUMNS or cells > TABLE_CELLS:
        limit = f"{TABLE_COLUMNS} columns" if columns > TABLE_COLUMNS else f"{TABLE_CELLS:,} cells"
        raise refuse(name, f"it has more than {limit}. Keep only the arch, with one point to a row")
