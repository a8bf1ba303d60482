"""How a worksheet shows its cells: the unit in a number format, struck-out text, and hidden rows and columns."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import IO, Any
from xml.parsers import expat

from thrustline.common.limits import TABLE_COLUMNS
from thrustline.surveys.tables.grid import Look
from thrustline.surveys.unit_words import unit_named

_LEAST_HEIGHT = 3.0
_LEAST_WIDTH = 0.5
"""In points and in characters: anything smaller shows no figure."""

_FORMAT_PART = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|'
    r"(?P<number>general|@|[#0?][#0?,.]*(?:e[-+]0+)?%?)|(?P<end>;)|(?P<bare>.)",
    re.IGNORECASE,
)


@dataclass(eq=False)
class Hidden:
    """Rows by their numbers, and columns counted from 0. A filter hides rows in the same way as a person."""

    rows: set[int] = field(default_factory=set)
    columns: set[int] = field(default_factory=set)


def hidden_in(worksheet: IO[bytes]) -> Hidden:
    """From the XML, since openpyxl tells of rows and columns only if it holds the whole workbook in memory."""
    found, number = Hidden(), 0

    def start(tag: str, given: dict[str, str]) -> None:
        nonlocal number
        kind = tag.rpartition(":")[2]
        if kind == "row":
            number = int(float(given.get("r", number + 1)))
            if _is_hidden(given, "ht", _LEAST_HEIGHT):
                found.rows.add(number)
        elif kind == "col" and _is_hidden(given, "width", _LEAST_WIDTH):
            first = max(int(given["min"]), 1)
            found.columns.update(range(first - 1, min(int(given.get("max", first)), TABLE_COLUMNS)))

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.ParseFile(worksheet)
    return found


def _is_hidden(given: dict[str, str], size: str, least: float) -> bool:
    return given.get("hidden") in ("1", "true") or float(given.get(size) or least) < least


def look_of(cell: Any) -> Look:
    unit, doubt, is_blank = _shown(cell.number_format or "General")
    colour, fill = cell.font.color, getattr(cell.fill, "fill_type", None)
    is_white = (
        colour is not None
        and not colour.tint
        and (
            (colour.type, colour.value) in (("theme", 0), ("indexed", 1), ("indexed", 9))
            or (colour.type == "rgb" and colour.value[-6:].upper() == "FFFFFF")
        )
    )
    return Look(unit, doubt, bool(cell.font.strike), is_blank or (is_white and not fill))


@lru_cache(maxsize=256)
def _shown(number_format: str) -> tuple[str, str, bool]:
    """Of a positive number: the unit shown with it, the format if it may mean another, and whether it is blanked."""
    texts, numbers = [""], []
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
