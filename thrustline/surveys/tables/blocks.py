"""Telling the rows of numbers in a table from its titles, headings, captions and notes."""

import re
from dataclasses import dataclass, field

from thrustline.common.errors import SafetyWarning, refuse
from thrustline.common.limits import TABLE_BLOCKS
from thrustline.surveys.tables.grid import ERROR_VALUE, FIGURES, Grid, Row, listed, quoted
from thrustline.surveys.tables.headings import COORDINATES, face_named, meaning
from thrustline.surveys.unit_words import is_other_unit, unit_named

_SUMMARY = re.compile(
    r"(totals?|sum|summe|gesamt|mean|average|mittel(wert)?|min(imum)?|max(imum)?):?", re.IGNORECASE
)
_MEASURE = re.compile(r"[-+]?\d[\d.,]* ?\D{0,4}")
_NO_VALUE = re.compile(
    rf"{ERROR_VALUE.pattern}|Err:\d+|(?i:n[/.]?a\.?|n\.?v\.?|nan|null|none|-?inf|tb[acd]|missing|unknown|fehlt)|\?+"
)
_BAD_NUMBER = re.compile(r"(?:[~≈<>=(]|ca?\.?)? ?[-+−]?[.,]?\d")
_TITLE_ROWS = 1000


@dataclass(eq=False)
class NumberBlock:
    """Rows of numbers, and the text above them. `under` holds any rows of units or faces below the headings."""

    titles: list[Row] = field(default_factory=list)
    headings: Row | None = None
    under: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)


def blocks(grid: Grid, warnings: list[str]) -> list[NumberBlock]:
    """A new block starts at new headings, or at a caption that names a face."""
    start = _first_numbers(grid)
    if start is None:
        return []
    found = [_headed(grid, list(grid.rows[:start]), grid.rows[start], None)]
    between: list[Row] = []
    left_out = [row for row in found[0].titles if row.figures == len(row.cells) > 1]
    for row in grid.rows[start:]:
        if row.is_comment or not has_numbers(row) or _SUMMARY.fullmatch(row.cells[0]):
            between.append(row)
            continue
        if any(is_headings(text) or _is_caption(text) for text in between):
            found.append(_headed(grid, between, row, found[-1]))
            if len(found) > TABLE_BLOCKS:
                raise refuse(
                    grid.at(row),
                    f"the table starts afresh more than {TABLE_BLOCKS} times. Head it once",
                )
        elif between:
            left_out += _notes(grid, between, row)
        between = []
        found[-1].rows.append(row)
    left_out += [row for row in between if not row.is_comment]
    left_out += [row for row in found[0].under if not _describes_columns(row)]
    found = [block for block in found if block.rows]
    lost = _lost_points(grid, found)
    if notes := [row for row in left_out if row.number not in lost]:
        warnings.append(f"{grid.name}: no point was taken from {_quoted_rows(notes)}.")
    if lost:
        mend = "If the arch has a point there, give its coordinates as plain numbers. If not, remove the row"
        rows = _quoted_rows(list(lost.values()))
        warnings.append(SafetyWarning(f"{grid.name}: no point was taken from {rows}. {mend}."))
    return found


def _quoted_rows(rows: list[Row]) -> str:
    return listed([f"row {row.number} ({quoted(' '.join(row.cells).strip())})" for row in rows], 3)


def _lost_points(grid: Grid, found: list[NumberBlock]) -> dict[int, Row]:
    """By number, the rows that gave no point and yet look like one. At a springing, nothing else would show it."""
    if not found:
        return {}
    taken = {row.number for block in found for row in block.rows}
    usual, top = found[0].rows[0], found[0].headings or found[0].rows[0]
    rows = (
        row
        for row in grid.rows
        if row.number not in taken and not row.is_comment and not is_headings(row)
    )
    return {row.number: row for row in rows if _is_like_point(row, usual, row.number <= top.number)}


def _is_like_point(row: Row, usual: Row, is_title: bool) -> bool:
    """Whether it has the name of a point, or where `usual` has numbers only what stands in for them."""
    if _SUMMARY.fullmatch(row.cells[0]):
        return False
    cells = [
        row.cell(i) for i, cell in enumerate(usual.cells) if FIGURES.fullmatch(cell) and row.cell(i)
    ]
    if is_title:
        # Titles hold dates, job numbers and counts.
        return len(cells) > 1 and all(map(_NO_VALUE.fullmatch, cells))
    name = re.fullmatch(r"(\D+)\d+", usual.cells[0])
    if name and re.fullmatch(rf"{re.escape(name[1])}\d+", row.cells[0]):
        return True
    has_stand_ins = all(_NO_VALUE.fullmatch(cell) or _BAD_NUMBER.match(cell) for cell in cells)
    return has_stand_ins and (len(cells) > 1 or any(map(ERROR_VALUE.fullmatch, cells)))


def is_headings(row: Row) -> bool:
    headings = [meaning(cell) for cell in row.cells if not FIGURES.fullmatch(cell)]
    roles = [heading.role for heading in headings if heading.role in COORDINATES]
    bare_faces = all(
        meaning(cell).face and not re.search(r"\b[xyz]\b|_", cell.lower())
        for cell in row.cells
        if cell
    )
    return len(roles) >= 2 and not (bare_faces and set(roles) == {"y"}) and row.figures < 2


def _describes_columns(row: Row) -> bool:
    return (
        row.is_comment
        or any(_is_unit(cell) or face_named(cell) for cell in row.cells)
        or "--" in row.cells[0]
    )


def _is_unit(cell: str) -> bool:
    return bool(unit_named(cell)) or is_other_unit(cell)


def _is_caption(row: Row) -> bool:
    return bool(face_named(" ".join(row.cells))) and not has_numbers(row)


def has_numbers(row: Row) -> bool:
    """Whether a row was meant as a point, however badly it is written."""
    if FIGURES.fullmatch(row.cells[-1]) and len(row.cells) < 3:
        return True
    figures = row.figures
    is_sentence = all(cell.rstrip(":,.").isalpha() for cell in row.cells[:2])
    return (
        figures > 1
        or (figures == 1 and not is_sentence)
        or sum(map(bool, map(_MEASURE.fullmatch, row.cells))) > 1
    )


def _first_numbers(grid: Grid) -> int | None:
    rows = grid.rows[:_TITLE_ROWS]
    full = [i for i, row in enumerate(rows) if row.figures >= 2 and not row.is_comment]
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
    first = next(i for i in full if rows[i].figures >= min(usual.figures, len(rows[i].cells) - 1))
    # A first row with a slip in it must not pass for a title.
    while first and _is_like(rows[first - 1], usual):
        first -= 1
    return first


def _is_like(row: Row, usual: Row) -> bool:
    fits = len(row.cells) == len(usual.cells) or row.figures == len(row.cells)
    return fits and row.figures >= max(usual.figures - 1, 1) and not row.is_comment


def _headed(grid: Grid, text: list[Row], first: Row, before: NumberBlock | None) -> NumberBlock:
    known = [i for i, row in enumerate(text) if is_headings(row)]
    if known:
        return NumberBlock(text[: known[-1]], text[known[-1]], text[known[-1] + 1 :])
    if before:
        return NumberBlock(
            text, before.headings, [row for row in before.under if not _is_caption(row)]
        )
    numeric = [i for i, cell in enumerate(first.cells) if FIGURES.fullmatch(cell)]
    for i in reversed(range(len(text))[-2:]):
        covers = all(text[i].cell(column) for column in numeric) and len(text[i].cells) <= len(
            first.cells
        )
        is_words = (
            not text[i].is_comment
            and not any(map(_is_unit, text[i].cells))
            and not _is_caption(text[i])
        )
        if covers and is_words:
            return NumberBlock(text[:i], text[i], text[i + 1 :])
    units = [row for row in text[-1:] if all(_is_unit(cell) for cell in row.cells if cell)]
    return NumberBlock(text, None, units)


def _notes(grid: Grid, between: list[Row], following: Row) -> list[Row]:
    numeric = [i for i, cell in enumerate(following.cells) if FIGURES.fullmatch(cell)]
    notes = [row for row in between if not row.is_comment]
    for row in notes:
        if (
            len(numeric) > 1
            and all(map(row.cell, numeric))
            and not row.figures
            and grid.separator != " "
        ):
            cell = quoted(row.cell(numeric[0]))
            raise refuse(
                grid.at(row),
                f"{cell} is not a number. Give the point's coordinates, or remove the row",
            )
    return notes


def has_coordinates(grid: Grid) -> bool:
    return any(map(is_headings, grid.rows[:_TITLE_ROWS]))
