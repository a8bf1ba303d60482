"""Telling the rows of numbers in a table from its titles, headings, captions and notes."""

import re
from dataclasses import dataclass, field, replace

from thrustline.common.errors import SafetyWarning, refuse
from thrustline.common.limits import TABLE_BLOCKS
from thrustline.surveys.headings import COORDINATES, face_named, parse_heading
from thrustline.surveys.limits import SCAN_POINTS
from thrustline.surveys.messages import listed, quoted
from thrustline.surveys.tables.grid import ERROR_VALUE, NUMBER, Grid, Row
from thrustline.surveys.unit_words import is_unsupported_unit, unit_named

_SUMMARY = re.compile(
    r"(totals?|sum|summe|gesamt|mean|average|mittel(wert)?|min(imum)?|max(imum)?):?", re.IGNORECASE
)
_MEASURE = re.compile(r"[-+]?\d[\d.,]* ?\D{0,4}")
_NO_VALUE = re.compile(
    rf"{ERROR_VALUE.pattern}|Err:\d+|"
    r"(?i:n[/.]?a\.?|n\.?v\.?|nan|null|none|-?inf|tb[acd]|missing|unknown|fehlt)|\?+"
)
_BAD_NUMBER = re.compile(r"(?:[~≈<>=(]|ca?\.?)? ?[-+−]?[.,]?\d")
_TITLE_ROWS = 1000


@dataclass(eq=False)
class NumberBlock:
    """Rows of numbers, and the text above them.

    `under` holds any rows of units or faces below the headings.
    """

    titles: list[Row] = field(default_factory=list)
    headings: Row | None = None
    under: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)


def blocks(grid: Grid, warnings: list[str]) -> list[NumberBlock]:
    """Split a table into blocks. One starts at new headings, or at a caption that names a face."""
    grid = _without_count(grid, warnings)
    start = _first_numbers(grid)
    if start is None:
        return []
    number_blocks = [_headed(grid, list(grid.rows[:start]), grid.rows[start], None)]
    between: list[Row] = []
    left_out = [row for row in number_blocks[0].titles if row.number_count == len(row.cells) > 1]
    for row in grid.rows[start:]:
        if row.is_comment or not has_numbers(row) or _SUMMARY.fullmatch(row.cells[0]):
            between.append(row)
            continue
        if any(is_headings(text) or _is_caption(text) for text in between):
            number_blocks.append(_headed(grid, between, row, number_blocks[-1]))
            if len(number_blocks) > TABLE_BLOCKS:
                raise refuse(
                    grid.at(row),
                    f"the headings or captions are repeated more than {TABLE_BLOCKS} times. Give "
                    "them only once",
                )
        elif between:
            left_out += _notes(grid, between, row)
        between = []
        number_blocks[-1].rows.append(row)
    left_out += [row for row in between if not row.is_comment]
    left_out += [row for row in number_blocks[0].under if not _describes_columns(row)]
    number_blocks = [block for block in number_blocks if block.rows]
    lost = _unread_points(grid, number_blocks)
    if notes := [row for row in left_out if row.number not in lost]:
        warnings.append(f"{grid.name}: no point was taken from {_quoted_rows(notes)}.")
    if lost:
        fix = (
            "If the arch has a point there, give its coordinates as plain numbers. If not, remove "
            "the row"
        )
        rows = _quoted_rows(list(lost.values()))
        warnings.append(SafetyWarning(f"{grid.name}: no point was taken from {rows}. {fix}."))
    return number_blocks


def _without_count(grid: Grid, warnings: list[str]) -> Grid:
    """Leave out the line on which a scanner gives the number of its points."""
    for i, row in enumerate(grid.rows[:2]):
        count = len(grid.rows) - i - 1
        is_count = len(row.cells) == 1 and row.cells[0].isdecimal() and len(row.cells[0]) < 10
        if not (is_count and count and grid.rows[i + 1].number_count >= 3):
            continue
        if int(row.cells[0]) != count:
            if count < SCAN_POINTS:
                continue
            warnings.append(
                SafetyWarning(
                    f"{grid.at(row)}: it announces {int(row.cells[0]):,} points, but {count:,} "
                    "rows follow, so the file may be cut short. Export it again, or remove the row."
                )
            )
        return replace(grid, rows=[*grid.rows[:i], *grid.rows[i + 1 :]])
    return grid


def _quoted_rows(rows: list[Row]) -> str:
    return listed([f"row {row.number} ({quoted(' '.join(row.cells).strip())})" for row in rows], 3)


def _unread_points(grid: Grid, number_blocks: list[NumberBlock]) -> dict[int, Row]:
    """The rows that look like a point but gave none, by row number.

    At a springing, nothing else would show that a point is missing.
    """
    if not number_blocks:
        return {}
    taken = {row.number for block in number_blocks for row in block.rows}
    usual = number_blocks[0].rows[0]
    top = number_blocks[0].headings or usual
    rows = (
        row
        for row in grid.rows
        if row.number not in taken and not row.is_comment and not is_headings(row)
    )
    return {row.number: row for row in rows if _is_like_point(row, usual, row.number <= top.number)}


def _is_like_point(row: Row, usual: Row, is_title: bool) -> bool:
    """Whether a row has the name of a point, or only placeholders where `usual` has numbers."""
    if _SUMMARY.fullmatch(row.cells[0]):
        return False
    cells = [
        row.cell(i) for i, cell in enumerate(usual.cells) if NUMBER.fullmatch(cell) and row.cell(i)
    ]
    if is_title:
        # Titles hold dates, job numbers and counts.
        return len(cells) > 1 and all(map(_NO_VALUE.fullmatch, cells))
    name = re.fullmatch(r"(\D+)\d+", usual.cells[0])
    if name and re.fullmatch(rf"{re.escape(name[1])}\d+", row.cells[0]):
        return True
    has_placeholders = all(_NO_VALUE.fullmatch(cell) or _BAD_NUMBER.match(cell) for cell in cells)
    return has_placeholders and (len(cells) > 1 or any(map(ERROR_VALUE.fullmatch, cells)))


def is_headings(row: Row) -> bool:
    """Whether a row holds the headings of at least two coordinates."""
    headings = [parse_heading(cell) for cell in row.cells if not NUMBER.fullmatch(cell)]
    roles = [heading.role for heading in headings if heading.role in (*COORDINATES, "offset")]
    bare_faces = all(
        parse_heading(cell).face and not re.search(r"\b[xyz]\b|_", cell.lower())
        for cell in row.cells
        if cell
    )
    return len(roles) >= 2 and not (bare_faces and set(roles) == {"y"}) and row.number_count < 2


def _describes_columns(row: Row) -> bool:
    return (
        row.is_comment
        or any(_is_unit(cell) or face_named(cell) for cell in row.cells)
        or "--" in row.cells[0]
    )


def _is_unit(cell: str) -> bool:
    return bool(unit_named(cell)) or is_unsupported_unit(cell)


def _is_caption(row: Row) -> bool:
    return bool(face_named(" ".join(row.cells))) and not has_numbers(row)


def has_numbers(row: Row) -> bool:
    """Whether a row was meant as a point, however badly it is written."""
    if NUMBER.fullmatch(row.cells[-1]) and len(row.cells) < 3:
        return True
    number_count = row.number_count
    is_sentence = all(cell.rstrip(":,.").isalpha() for cell in row.cells[:2])
    if number_count > 1 or (number_count == 1 and not is_sentence):
        return True
    return sum(1 for cell in row.cells if _MEASURE.fullmatch(cell)) > 1


def _first_numbers(grid: Grid) -> int | None:
    """The index of the first row that was meant as a point."""
    rows = grid.rows[:_TITLE_ROWS]
    full = [i for i, row in enumerate(rows) if row.number_count >= 2 and not row.is_comment]
    headings = next((i for i, row in enumerate(rows) if is_headings(row)), None)
    if headings is not None and full and headings < full[-1]:
        return next(
            i
            for i, row in enumerate(rows)
            if i > headings and has_numbers(row) and not row.is_comment
        )
    if not full:
        return None
    usual = rows[full[len(full) // 2]]
    first = next(
        i for i in full if rows[i].number_count >= min(usual.number_count, len(rows[i].cells) - 1)
    )
    # A first row with a typing error must not pass for a title.
    while first and _resembles(rows[first - 1], usual):
        first -= 1
    return first


def _resembles(row: Row, usual: Row) -> bool:
    fits = len(row.cells) == len(usual.cells) or row.number_count == len(row.cells)
    return fits and row.number_count >= max(usual.number_count - 1, 1) and not row.is_comment


def _headed(grid: Grid, text: list[Row], first: Row, before: NumberBlock | None) -> NumberBlock:
    """An empty block whose titles and headings come from the `text` above its `first` row."""
    known = [i for i, row in enumerate(text) if is_headings(row)]
    if known:
        last = known[-1]
        return NumberBlock(text[:last], text[last], text[last + 1 :])
    if before:
        inherited = [row for row in before.under if not _is_caption(row)]
        return NumberBlock(text, before.headings, inherited)
    numeric = [i for i, cell in enumerate(first.cells) if NUMBER.fullmatch(cell)]
    for i in reversed(range(len(text))[-2:]):
        row = text[i]
        covers = all(map(row.cell, numeric)) and len(row.cells) <= len(first.cells)
        is_words = not (row.is_comment or any(map(_is_unit, row.cells)) or _is_caption(row))
        if covers and is_words:
            return NumberBlock(text[:i], row, text[i + 1 :])
    units = [row for row in text[-1:] if all(_is_unit(cell) for cell in row.cells if cell)]
    return NumberBlock(text, None, units)


def _notes(grid: Grid, between: list[Row], following: Row) -> list[Row]:
    """The notes between rows of numbers. Text in the place of every number is refused."""
    numeric = [i for i, cell in enumerate(following.cells) if NUMBER.fullmatch(cell)]
    notes = [row for row in between if not row.is_comment]
    for row in notes:
        fills_columns = len(numeric) > 1 and all(map(row.cell, numeric))
        if fills_columns and not row.number_count and grid.separator != " ":
            cell = quoted(row.cell(numeric[0]))
            raise refuse(
                grid.at(row),
                f"{cell} is not a number. Give the point's coordinates, or remove the row",
            )
    return notes


def has_coordinates(grid: Grid) -> bool:
    """Whether a table has a row of headings for coordinates near its top."""
    return any(map(is_headings, grid.rows[:_TITLE_ROWS]))
