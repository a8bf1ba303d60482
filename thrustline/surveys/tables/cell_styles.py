"""How a worksheet shows its cells: units in number formats, struck-out text, and hidden cells."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import IO, Any
from xml.parsers import expat

from openpyxl.utils import range_boundaries

from thrustline.common.limits import TABLE_COLUMNS
from thrustline.surveys.tables.grid import CellStyle
from thrustline.surveys.unit_words import unit_named

_MIN_HEIGHT = 3.0
_MIN_WIDTH = 0.5
"""The smallest row (in points) and column (in characters) that can show a digit."""

_FORMAT_PART = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|'
    r"(?P<number>general|@|[#0?][#0?,.]*(?:e[-+]0+)?%?)|(?P<end>;)|(?P<bare>.)",
    re.IGNORECASE,
)


@dataclass(eq=False)
class HiddenCells:
    """A worksheet's hidden or filtered rows, counted from 1, and its hidden columns, from 0.

    `merged` holds the column, the first row and the last row of each merged range, which hides all
    its cells but the first.
    """

    rows: set[int] = field(default_factory=set)
    columns: set[int] = field(default_factory=set)
    merged: list[tuple[int, int, int]] = field(default_factory=list)


def hidden_in(worksheet: IO[bytes]) -> HiddenCells:
    """Find the hidden rows and columns in the XML of a worksheet.

    openpyxl reports them only if it holds the whole workbook in memory.
    """
    hidden = HiddenCells()
    number = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal number
        kind = tag.rpartition(":")[2]
        if kind == "row":
            number = int(float(attributes.get("r", number + 1)))
            if _is_hidden(attributes, "ht", _MIN_HEIGHT):
                hidden.rows.add(number)
        elif kind == "mergeCell":
            column, top, _, bottom = range_boundaries(attributes["ref"])
            if column and top and bottom:
                hidden.merged.append((column - 1, top, bottom))
        elif kind == "col" and _is_hidden(attributes, "width", _MIN_WIDTH):
            first = max(int(attributes["min"]), 1)
            last = min(int(attributes.get("max", first)), TABLE_COLUMNS)
            hidden.columns.update(range(first - 1, last))

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.ParseFile(worksheet)
    return hidden


def _is_hidden(attributes: dict[str, str], size: str, minimum: float) -> bool:
    return (
        attributes.get("hidden") in ("1", "true")
        or float(attributes.get(size) or minimum) < minimum
    )


def style_of(cell: Any) -> CellStyle:
    """How an openpyxl cell appears, from its number format, font and fill."""
    unit, unclear_format, is_blank = _parse_number_format(cell.number_format or "General")
    is_invisible = _is_white(cell.font.color) and not getattr(cell.fill, "fill_type", None)
    return CellStyle(unit, unclear_format, bool(cell.font.strike), is_blank or is_invisible)


def _is_white(colour: Any) -> bool:
    if colour is None or colour.tint:
        return False
    if colour.type == "rgb":
        return colour.value[-6:].upper() == "FFFFFF"
    return (colour.type, colour.value) in (("theme", 0), ("indexed", 1), ("indexed", 9))


@lru_cache(maxsize=256)
def _parse_number_format(number_format: str) -> tuple[str, str, bool]:
    """What a format does to a positive number.

    This gives the unit shown with it, the format itself if that may mean another unit, and whether
    the number is blanked.
    """
    texts = [""]
    numbers = []
    for part in _FORMAT_PART.finditer(number_format[:255]):
        if part["end"]:
            break
        if part["number"]:
            numbers.append(part["number"])
            texts.append("")
        elif part.lastgroup:
            texts[-1] += part[part.lastgroup]
    if not numbers:
        return "", "", not texts[0].strip()
    # A last comma shows thousands, and a per cent sign hundredths.
    is_scaled = numbers[-1].endswith((",", "%"))
    # The plus sign of a chainage and the marks between thousands stand inside the number.
    is_split = any(re.search(r"[^\W\d_]|[′″\"]|'[- ]", text) for text in texts[1:-1])
    unit = unit_named(texts[-1]) or unit_named(texts[0])
    if is_scaled or is_split or (not unit and re.search(r"[^\W\d_]", texts[-1])):
        return "", number_format, False
    return unit, "", False
