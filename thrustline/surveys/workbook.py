"""The worksheets of an XLSX workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from openpyxl import load_workbook

from thrustline.errors import InputError, choose_from, refuse
from thrustline.limits import MEGABYTE, TABLE_CELLS, WORKBOOK_BYTES, WORKBOOK_TAGS
from thrustline.surveys.found import Source
from thrustline.surveys.grid import Grid, Row, Stored, Uncalculated, check_size

_LAST_ROW = 2**20


def grids(raw: bytes, source: Source) -> list[Grid]:
    """The worksheet that was asked for, or else all that are not hidden."""
    try:
        has_formulas = _inspect(raw, source.name)
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it would lose in saving.
            warnings.simplefilter("ignore")
            found = _read(raw, source, values=True)
            return list(map(_with_formulas, found, _read(raw, source, values=False))) if has_formulas else found
    except InputError:
        raise
    except Exception:
        # A damaged archive makes zipfile, the XML parser and openpyxl raise errors of every kind.
        raise refuse(source.name, "it is damaged, or not an XLSX workbook. Save it again as XLSX or CSV") from None


def _inspect(raw: bytes, name: str) -> bool:
    """Refuse a workbook that is too large, and say whether it has formulas."""
    mend = "Copy the arch's table into a workbook of its own"
    tags, has_formulas = 0, False
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(part.file_size for part in archive.infolist()) > WORKBOOK_BYTES:
            raise refuse(name, f"it unpacks to more than {WORKBOOK_BYTES // MEGABYTE} MB. {mend}")
        for part in archive.infolist():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(part) as file:
                # With a count, no more is unpacked than the archive admits to.
                content = file.read(part.file_size + 1)
            tags += content.count(b"<")
            has_formulas |= any(mark in content for mark in (b"<f>", b"<f ", b":f>"))
    if tags > WORKBOOK_TAGS:
        raise refuse(name, f"it has too many cells: their XML has more than {WORKBOOK_TAGS:,} tags. {mend}")
    return has_formulas


def _read(raw: bytes, source: Source, values: bool) -> list[Grid]:
    with closing(load_workbook(io.BytesIO(raw), read_only=True, data_only=values, keep_links=False)) as book:
        sheets: list[Any] = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        if source.worksheet:
            wanted = source.worksheet.strip().casefold()
            sheets = [sheet for sheet in book.worksheets if sheet.title.strip().casefold() == wanted]
            if not sheets:
                mend = choose_from(source.worksheet, [sheet.title for sheet in book.worksheets])
                raise refuse(source.name, f'it has no `worksheet` "{source.worksheet}". {mend}')
        return [Grid(source.name, list(_rows(sheet, source.name)), sheet.title) for sheet in sheets]


def _rows(sheet: Any, name: str) -> Iterator[Row]:
    # Some programs write a wrong size, which would cut the table short.
    sheet.reset_dimensions()
    rows = cells = scanned = 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        scanned += len(values)
        if number > _LAST_ROW or scanned > 10 * TABLE_CELLS:
            raise refuse(name, "it has millions of empty cells. Copy the table into a workbook of its own")
        texts = [_text(value) for value in values]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            rows, cells = rows + 1, cells + len(texts)
            check_size(name, rows, len(texts), cells)
            yield Row(number, texts)


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(repr(value))
    return "" if value is None else str(getattr(value, "text", value)).replace("\u00a0", " ").strip()


def _with_formulas(values: Grid, formulas: Grid) -> Grid:
    """Mark the formulas that have no value, which would otherwise pass for empty cells."""
    known = {row.number: row for row in values.rows}
    rows = []
    for number, cells in formulas.rows:
        saved = known.get(number, Row(number, []))
        # A formula that can give "" fills a template's spare rows, and has no other value to save.
        lost = [Uncalculated(cell) if cell.startswith("=") and '""' not in cell else "" for cell in cells]
        merged = [saved.cell(i) or formula for i, formula in enumerate(lost)]
        if any(merged):
            rows.append(Row(number, merged[: max(i for i, cell in enumerate(merged) if cell) + 1]))
    return Grid(values.file, rows, values.worksheet)
