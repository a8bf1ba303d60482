"""Tables in plain text: CSV, TSV, and columns set apart by blanks."""

import csv
import io
import re
from collections.abc import Iterator

from thrustline.common.errors import refuse
from thrustline.inputs.reader import decode
from thrustline.surveys.choices import Contents
from thrustline.surveys.headings import parse_heading
from thrustline.surveys.records import Curves, JointLines, Source
from thrustline.surveys.tables import choices, read
from thrustline.surveys.tables.grid import NUMBER, Grid, Row, check_size
from thrustline.surveys.unit_words import unit_named

FORMAT = "a text table"
KEYS = ("columns", "decimal")

# A comma comes last, because it may be a decimal mark beside any of the others.
_SEPARATORS = ("\t", ";", "|", " ", ",")
_GARBLED = re.compile(r"[-+\d.,;|\s]*\d[-+\d.,;|\s]*")
_ROW = re.compile(r"[^,;]{0,40}([,;])[-\d.]+\1[-\d.]+\1")
"""A whole row in one cell, as when a remark with blanks at its end is cut instead."""
_WORD = re.compile(r'"(?! )[^"]*"|\[[^\]]{0,20}\]|\([^)]{0,20}\)|\S+')
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)


def curves(raw: bytes, source: Source) -> Curves:
    """Read the axis or the faces from a text table, in the arch file's unit."""
    return read.curves([_grid(raw, source)], source)


def joints(raw: bytes, source: Source) -> JointLines:
    """Read the joints from a text table, in the arch file's unit."""
    return read.joints([_grid(raw, source)], source)


def contents(raw: bytes, source: Source) -> Contents:
    """The ways to read a text table."""
    return choices.contents([_grid(raw, source)], source)


def _grid(raw: bytes, source: Source) -> Grid:
    text = _text(raw, source.name).replace("\ufeff", "").rstrip("\x1a")
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    lines = text.split("\n")
    filled = [line for line in lines if line.strip(" \t,;")]
    check_size(source.name, len(filled), 0, 0)
    if declared:
        separator = declared[1]
    else:
        sample = [line[:2000] for line in filled[:: len(filled) // 200 + 1]]
        separator = max(_SEPARATORS, key=lambda mark: _separator_score(sample, mark))
    if separator == " ":
        parsed = _spaced(lines, source.name)
    else:
        parsed = _separated(text, separator, source.name)
    rows = []
    cell_count = 0
    for row in parsed:
        while row.cells and not row.cells[-1]:
            row.cells.pop()
        if row.cells:
            rows.append(row)
            cell_count += len(row.cells)
            check_size(source.name, len(rows), len(row.cells), cell_count)
    return Grid(source.name, rows, separator=separator)


def _text(raw: bytes, name: str) -> str:
    decoded = decode(raw)
    # Almost any bytes pass for cp1252, so that result is only a guess.
    if decoded and decoded[1] != "cp1252":
        return decoded[0]
    # The code page matters only to words, so the right one makes the German headings readable.
    for page in ("cp1252", "cp850", "mac_roman"):
        other = decode(raw, page)
        if other and re.search("höhe|rücken|stärke|außen", other[0], re.IGNORECASE):
            return other[0]
    if not decoded:
        from charset_normalizer import from_bytes

        likeliest = from_bytes(raw).best()
        decoded = decode(raw, likeliest.encoding if likeliest else "latin-1")
    if not decoded:
        raise refuse(name, "it is not a table or a drawing. Save it as CSV, XLSX or DXF")
    return decoded[0]


def _separator_score(lines: list[str], separator: str) -> int:
    """How well a separator cuts the lines into numbers."""
    score = 0
    for line in lines:
        parts = line.split() if separator == " " else next(csv.reader([line], delimiter=separator))
        cells = [part.strip().strip('"') for part in parts]
        others = [cell for cell in cells if not NUMBER.fullmatch(cell) or cell.endswith(",")]
        if len(cells) - len(others) >= 2:
            is_garbled = any(_GARBLED.fullmatch(cell[:40]) or _ROW.match(cell) for cell in others)
            score += 1 if is_garbled else 2
        elif len(cells) >= 2 and sum(bool(parse_heading(cell).role) for cell in cells[:20]) >= 2:
            score += 1
    return score


def _separated(text: str, separator: str, name: str) -> Iterator[Row]:
    # A quotation mark that is not closed draws the following rows of numbers into one cell.
    swallowed_row = rf"\n.*\d *{re.escape(separator)} *-?\d"
    number = 0
    try:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        for cells in reader:
            spans_lines = reader.line_num > number + 1
            if spans_lines and re.search(swallowed_row, "".join(cells)):
                raise csv.Error
            if cells:
                yield Row(number + 1, [cell.strip() for cell in cells])
            number = reader.line_num
    except (csv.Error, ValueError):
        cause = "a quotation mark is not closed, or a cell is far too long"
        raise refuse(f"{name}, row {number + 1}", f"{cause}. Fix the row") from None


def _spaced(lines: list[str], name: str) -> Iterator[Row]:
    """The rows of a table whose columns are separated by spaces."""
    widest = ""
    count = 0
    for number, line in enumerate(lines, 1):
        if not (cells := line.split()):
            continue
        check_size(name, 0, len(cells), 0)
        if not NUMBER.fullmatch(cells[-1]) or '"' in line:
            cells = _words(line)
        elif len(cells) >= count:
            widest = line
            count = len(cells)
        else:
            cells = _under(widest, line) or cells
        yield Row(number, cells)


def _words(line: str) -> list[str]:
    """The cells of a line with text, in which a unit belongs to the heading before it."""
    apart = re.split(r"\s{2,}", line.strip())
    if len(apart) > 1 and all(parse_heading(cell).role for cell in apart):
        return apart
    cells: list[str] = []
    for word in _WORD.findall(re.sub(r"^\s*[#%!/]+\s*(?=[^\W\d])", "#", line)):
        is_unit = word[0] in "[(" or word == "/" or unit_named(word)
        if cells and is_unit and parse_heading(cells[-1].removesuffix(" in")).role:
            cells[-1] += f" {word}"
        else:
            cells.append(word.strip('"') if word[0] == '"' and len(word) > 1 else word)
    return cells


def _under(full: str, short: str) -> list[str] | None:
    """The cells of a short line, each in the column of the full line that it stands under."""
    spans = [word.span() for word in re.finditer(r"\S+", full.expandtabs())]
    cells = [""] * len(spans)
    for word in re.finditer(r"\S+", short.expandtabs()):
        above = [
            i for i, (start, end) in enumerate(spans) if start < word.end() and word.start() < end
        ]
        if len(above) != 1 or cells[above[0]]:
            return None
        cells[above[0]] = word[0]
    return cells
