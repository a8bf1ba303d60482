"""Numbers with a decimal point or a decimal comma, and perhaps with thousands separators.

A chainage has a plus sign before its last two or three whole figures: 1+200.072 is 1200.072, and
12+34.5 is 1234.5.
"""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from geometry.plane import Array
from thrustline.common.errors import InputError, SafetyWarning, refuse
from thrustline.surveys.limits import MAX_LENGTH
from thrustline.surveys.messages import quoted
from thrustline.surveys.tables.grid import NUMBER, Grid, Row, StoredNumber, UncalculatedFormula


def _spelling(mark: str, other: str) -> re.Pattern[str]:
    whole = rf"\d+(?:\+\d{{2,3}})?|[1-9]\d{{0,2}}(?:[{other} '’\u202f\u2009]\d{{3}})+"
    return re.compile(rf"[-+−–]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?")


_SPELLINGS = {".": _spelling(".", ","), ",": _spelling(",", ".")}
_TO_PLAIN = {
    mark: str.maketrans(f"{mark}−–", ".--", f"{other}+ '’\u202f\u2009")
    for mark, other in ((".", ","), (",", "."))
}
_NAMES = {".": "a decimal point", ",": "a decimal comma"}


def decimal_mark(grid: Grid, cells: Iterable[tuple[Row, str]], warnings: list[str]) -> str:
    """The mark of the first number that can be read in only one way."""
    ambiguous = None
    has_hundreds = False
    for row, cell in cells:
        has_hundreds |= bool(re.fullmatch(r"-?[1-9]\d\d", cell))
        if ("." in cell or "," in cell) and not isinstance(cell, StoredNumber):
            marks = [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(cell)]
            if len(marks) == 1:
                return marks[0]
            if marks and not ambiguous:
                ambiguous = (row, cell)
    if not ambiguous:
        return "."
    row, cell = ambiguous
    if "." in cell and grid.separator == "," and not has_hundreds:
        return "."
    if "." in cell and grid.separator in (",", "\t", " "):
        fix = 'If the point marks thousands, set decimal = ","'
        warning = f"{grid.at(row)}: {cell} was read with a decimal point. {fix}"
        # Among numbers such as 850, a point before three figures more likely marks thousands.
        if has_hundreds:
            warnings.append(SafetyWarning(f'{warning}, and if not, decimal = ".".'))
        else:
            warnings.append(f"{warning}.")
        return "."
    readings = f"{cell.replace(',', '.')} or {re.sub('[.,]', '', cell)}"
    raise refuse(
        grid.at(row),
        f'{quoted(cell)} may mean {readings}. Set decimal = "." or decimal = "," in [arch]',
    )


def column_values(grid: Grid, rows: Sequence[Row], column: int, label: str, mark: str) -> Array:
    """The numbers in a column, in the file's own unit. Any other cell is refused."""
    spelling = _SPELLINGS[mark]
    values = []
    for row in rows:
        cell = row.cell(column)
        style = row.style(column)
        if style.is_struck or style.is_blanked:
            raise _hidden_cell_error(grid.at(row), cell, label, style.is_struck)
        if isinstance(cell, StoredNumber):
            value = float(cell)
        elif spelling.fullmatch(cell):
            value = float(cell.translate(_TO_PLAIN[mark]))
        else:
            raise _unreadable_cell_error(grid.at(row), cell, label, mark)
        if not abs(value) < MAX_LENGTH:
            raise refuse(
                grid.at(row), f"{quoted(cell)} in {label} is too large for a length. Correct it"
            )
        values.append(value)
    return np.array(values)


def values_or_nan(rows: Sequence[Row], column: int, mark: str) -> Array:
    """The numbers in a column that may hold other things too, with NaN for every other cell."""
    values = np.array([_value_or_nan(row.cell(column), mark) for row in rows])
    return np.where(np.abs(values) < MAX_LENGTH, values, np.nan)


def _value_or_nan(cell: str, mark: str) -> float:
    if isinstance(cell, StoredNumber):
        return float(cell)
    for candidate in (mark, *_SPELLINGS):
        if _SPELLINGS[candidate].fullmatch(cell):
            return float(cell.translate(_TO_PLAIN[candidate]))
    return np.nan


def _hidden_cell_error(place: str, cell: str, label: str, is_struck: bool) -> InputError:
    if is_struck:
        fix = (
            "Strike through the whole row to leave it out, or enter the correct value without "
            "strikethrough"
        )
        return refuse(place, f"{quoted(cell)} in {label} is struck through. {fix}")
    fix = "Make it visible, or remove the row"
    return refuse(
        place, f"{quoted(cell)} in {label} is hidden by its number format or its white text. {fix}"
    )


def _unreadable_cell_error(place: str, cell: str, label: str, mark: str) -> InputError:
    if not cell:
        return refuse(place, f"the cell in {label} is empty. Fill it in, or remove the row")
    if isinstance(cell, UncalculatedFormula):
        fix = "Open the workbook in a spreadsheet program and save it again, or paste the values"
        return refuse(place, f"the formula {quoted(cell)} in {label} has no saved value. {fix}")
    fits_other_mark = any(spelling.fullmatch(cell) for spelling in _SPELLINGS.values())
    if NUMBER.fullmatch(cell) and fits_other_mark:
        fix = "Use the same decimal mark in all numbers, and check `decimal` if it is set"
        return refuse(
            place, f"{quoted(cell)} in {label} does not fit a table with {_NAMES[mark]}. {fix}"
        )
    fix = (
        "Write a plain number with any unit in the heading, or choose other columns with `columns`"
    )
    return refuse(place, f"{quoted(cell)} in {label} is not a number. {fix}")
