"""The worksheets of an XLSX workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, nullcontext, suppress
from dataclasses import replace
from typing import Any

from openpyxl import load_workbook

from thrustline.common.errors import InputError, choose_from, refuse
from thrustline.common.limits import MEGABYTE, TABLE_CELLS, WORKBOOK_BYTES, WORKBOOK_TAGS
from thrustline.surveys.choices import Contents
from thrustline.surveys.messages import listed, quoted, rows_listed
from thrustline.surveys.records import Curves, JointLines, Source
from thrustline.surveys.tables import choices, read
from thrustline.surveys.tables.cell_styles import hidden_in, style_of
from thrustline.surveys.tables.grid import (
    NUMBER,
    PLAIN_STYLE,
    CellStyle,
    Grid,
    Row,
    StoredNumber,
    UncalculatedFormula,
    check_size,
)
from thrustline.surveys.tables.hidden_rows import without_hidden_rows

FORMAT = "a workbook"
KEYS = ("worksheet", "columns", "decimal")

_LAST_ROW = 2**20
_TO_CALCULATE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")


class _SavedEmpty(str):
    """The value "" of a formula, as a spreadsheet program saves it."""


def curves(raw: bytes, source: Source) -> Curves:
    """Read the axis or the faces from a workbook, in the arch file's unit."""
    return read.curves(_grids(raw, source), source)


def joints(raw: bytes, source: Source) -> JointLines:
    """Read the joints from a workbook, in the arch file's unit."""
    return read.joints(_grids(raw, source), source)


def contents(raw: bytes, source: Source) -> Contents:
    """The visible worksheets, and the ways to read each."""
    return choices.contents(_grids(raw, source), source)


def _grids(raw: bytes, source: Source) -> list[Grid]:
    """The worksheet that was asked for, or else all that are not hidden."""
    try:
        has_formulas, is_stale = _inspect(raw, source.name)
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it would lose in saving.
            warnings.simplefilter("ignore")
            return _read(raw, source, has_formulas, is_stale)
    except InputError:
        raise
    except Exception:
        # A damaged archive makes zipfile, the XML parser and openpyxl raise errors of every kind.
        raise refuse(
            source.name, "it is damaged, or not an XLSX workbook. Save it again as XLSX or CSV"
        ) from None


def _inspect(raw: bytes, name: str) -> tuple[bool, bool]:
    """Whether the workbook has formulas, and whether it asks to be recalculated.

    A workbook that is too large is refused.
    """
    fix = "Copy the arch's table into a workbook of its own"
    tags = 0
    has_formulas = is_stale = False
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(part.file_size for part in archive.infolist()) > WORKBOOK_BYTES:
            raise refuse(name, f"it unpacks to more than {WORKBOOK_BYTES // MEGABYTE} MB. {fix}")
        for part in archive.infolist():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(part) as file:
                # With a count, no more is unpacked than the archive admits to.
                content = file.read(part.file_size + 1)
            tags += content.count(b"<")
            has_formulas |= any(mark in content for mark in (b"<f>", b"<f ", b":f>"))
            is_stale |= bool(_TO_CALCULATE.search(content))
    if tags > WORKBOOK_TAGS:
        raise refuse(
            name, f"it has too many cells: their XML has more than {WORKBOOK_TAGS:,} tags. {fix}"
        )
    return has_formulas, is_stale


def _read(raw: bytes, source: Source, has_formulas: bool, is_stale: bool) -> list[Grid]:
    grids = []
    with (
        _opened(raw, values=True) as book,
        _opened(raw, values=False) if has_formulas else nullcontext() as formulas,
    ):
        sheets = _chosen(book, source)
        notes = _notes(book, sheets, source)
        for sheet in sheets:
            grid = Grid(source.name, list(_rows(sheet, source.name)), sheet.title, notes=notes)
            if formulas:
                grid = _with_formulas(grid, _rows(formulas[sheet.title], source.name), is_stale)
            # openpyxl has no public way to reach the XML of a worksheet.
            with sheet._get_source() as xml:
                hidden = hidden_in(xml)
            rows = [row for row in map(_trimmed, grid.rows) if row.cells]
            grid = replace(grid, rows=rows, hidden_columns=frozenset(hidden.columns))
            grid = _with_merged(grid, hidden.merged)
            grids.append(without_hidden_rows(grid, hidden.rows))
    return grids


def _opened(raw: bytes, values: bool) -> "closing[Any]":
    return closing(
        load_workbook(io.BytesIO(raw), read_only=True, data_only=values, keep_links=False)
    )


def _chosen(book: Any, source: Source) -> list[Any]:
    if not source.worksheet:
        return [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    wanted = source.worksheet.strip().casefold()
    if sheets := [sheet for sheet in book.worksheets if sheet.title.strip().casefold() == wanted]:
        return sheets
    fix = choose_from(source.worksheet, [sheet.title for sheet in book.worksheets])
    raise refuse(source.name, f'it has no `worksheet` "{source.worksheet}". {fix}')


def _notes(book: Any, chosen: list[Any], source: Source) -> tuple[str, ...]:
    sheets = chosen if source.worksheet else book.worksheets
    hidden = listed([quoted(sheet.title) for sheet in sheets if sheet.sheet_state != "visible"], 3)
    if not hidden:
        return ()
    if source.worksheet:
        return (f"{source.name}: the hidden worksheet {hidden} was read, as `worksheet` says.",)
    return (
        f"{source.name}: hidden worksheets were not read: {hidden}. To read one, name it in "
        "`worksheet`.",
    )


def _rows(sheet: Any, name: str) -> Iterator[Row]:
    # Some programs write a wrong size, which would cut the table short.
    sheet.reset_dimensions()
    row_count = cell_count = scanned = 0
    cache: dict[int, CellStyle] = {}
    for number, cells in enumerate(sheet.iter_rows(), 1):
        scanned += len(cells)
        if number > _LAST_ROW or scanned > 10 * TABLE_CELLS:
            raise refuse(
                name, "it has millions of empty cells. Copy the table into a workbook of its own"
            )
        texts = [_text(cell) for cell in cells]
        while texts and not texts[-1] and not isinstance(texts[-1], _SavedEmpty):
            texts.pop()
        if any(texts):
            row_count += 1
            cell_count += len(texts)
            check_size(name, row_count, len(texts), cell_count)
        if texts:
            styles = [
                _style(cell, cache) if text else PLAIN_STYLE
                for cell, text in zip(cells, texts, strict=False)
            ]
            yield Row(number, texts, styles if set(styles) != {PLAIN_STYLE} else ())


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return _SavedEmpty() if cell.data_type == "str" else ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return StoredNumber(repr(value))
    text = str(getattr(value, "text", value)).replace("\u00a0", " ").strip()
    return text or _SavedEmpty()


def _style(cell: Any, cache: dict[int, CellStyle]) -> CellStyle:
    """The style of a cell, kept in `cache`. Some programs refer to styles that they omit."""
    if cell._style_id not in cache:
        cache[cell._style_id] = PLAIN_STYLE
        with suppress(IndexError):
            cache[cell._style_id] = style_of(cell)
    return cache[cell._style_id]


def _trimmed(row: Row) -> Row:
    width = max((i + 1 for i, cell in enumerate(row.cells) if cell), default=0)
    return row._replace(cells=row.cells[:width])


def _with_merged(grid: Grid, merged: list[tuple[int, int, int]]) -> Grid:
    """Give a number that is merged down a column to each of its rows that holds other numbers."""
    rows = list(grid.rows)
    index = {row.number: i for i, row in enumerate(rows)}
    filled = set()
    for column, top, bottom in merged:
        if top not in index or not NUMBER.fullmatch((first := rows[index[top]]).cell(column)):
            continue
        for i in range(index[top] + 1, len(rows)):
            row = rows[i]
            # Some programs keep the old values under a merged cell, where nobody sees them.
            if row.number > bottom or (row.number, column) in filled:
                break
            if row.number_count:
                cells = [row.cell(j) for j in range(max(len(row.cells), column + 1))]
                cells[column] = first.cells[column]
                rows[i] = row._replace(cells=cells)
            filled.add((row.number, column))
    if not filled:
        return grid
    where = rows_listed(sorted({number for number, _ in filled}))
    note = f"{grid.name}: the number in a merged cell was also used in {where}."
    return replace(grid, rows=rows, notes=(*grid.notes, note))


def _with_formulas(values: Grid, formulas: Iterator[Row], is_stale: bool) -> Grid:
    """Mark the formulas that have no value, which would otherwise pass for empty cells."""
    rows = {row.number: row for row in values.rows}
    unsaved: dict[int, list[int]] = {}
    zeros: dict[int, list[int]] = {}
    for number, written, styles in formulas:
        saved = rows.get(number, Row(number, []))
        cells = [saved.cell(i) for i in range(max(len(written), len(saved.cells)))]
        for i, text in enumerate(written):
            if not text.startswith("=") or text == cells[i]:
                continue
            if cells[i] or isinstance(cells[i], _SavedEmpty):
                is_stale &= cells[i] in ("0", "0.0")
                zeros.setdefault(number, []).append(i)
            elif '""' in text:
                # It may only fill a spare row of a template, so the table is not refused for it.
                unsaved.setdefault(number, []).append(i)
            else:
                cells[i] = UncalculatedFormula(text)
        rows[number] = Row(number, cells, styles)
    # A program that cannot calculate may save 0 for every formula, and ask for recalculation.
    if is_stale:
        unsaved |= zeros
    return replace(values, rows=[rows[number] for number in sorted(rows)], unsaved=unsaved)
