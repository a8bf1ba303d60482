"""Reading the shape of an arch from a spreadsheet or a CAD drawing."""

import re
from dataclasses import replace

from thrustline.common.errors import choose_from, in_file, refuse
from thrustline.common.units import LENGTHS
from thrustline.inputs.reader import read_bytes
from thrustline.surveys.found import Curves, JointLines, Source
from thrustline.surveys.joints import without_repeats
from thrustline.surveys.tables import delimited
from thrustline.surveys.tables import read as tables
from thrustline.surveys.tables.grid import Grid

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".dxf")
_TEXT, _WORKBOOK, _DRAWING = "a text table", "a workbook", "a drawing"
_KEYS = {
    _TEXT: ("columns", "decimal"),
    _WORKBOOK: ("worksheet", "columns", "decimal"),
    _DRAWING: ("layer",),
}
_DXF = re.compile(rb"AutoCAD Binary DXF|(\xef\xbb\xbf)?\s*(999\s*\n[^\n]*\n\s*)*0\s*\nSECTION")
_FOREIGN = {
    b"AC10": "a DWG drawing. Save it as DXF",
    b"\xd0\xcf\x11\xe0": "a workbook in the old XLS format, or one with a password. Save it as plain XLSX or CSV",
    b"%PDF": "a PDF. Export the drawing as DXF, or the table as CSV",
}


def read_curves(source: Source) -> Curves:
    """The axis, or the two faces of the ring."""
    raw, kind = _open(source)
    if kind == _DRAWING:
        from thrustline.surveys.drawings import read as drawing

        return drawing.curves(raw, source)
    return tables.curves(_grids(raw, kind, source), source)


def read_joints(source: Source) -> JointLines:
    """The joints between the voussoirs, each once."""
    raw, kind = _open(source)
    if kind == _DRAWING:
        from thrustline.surveys.drawings import read as drawing

        return drawing.joints(raw, source)
    found = without_repeats(tables.joints(_grids(raw, kind, source), source), source.name)
    return replace(found, warnings=tuple(dict.fromkeys(found.warnings)))


def _open(source: Source) -> tuple[bytes, str]:
    with in_file(source.name):
        raw = read_bytes(
            source.path,
            _SUFFIXES,
            if_missing="Check `file`, whose path starts at the arch file's folder",
            if_unfit="Name a CSV, XLSX or DXF file in `file`",
        )
    kind = _kind(raw, source)
    _check_keys(source, kind)
    return raw, kind


def _kind(raw: bytes, source: Source) -> str:
    for start, what in _FOREIGN.items():
        if raw.startswith(start):
            raise refuse(source.name, f"it is {what}")
    if raw.startswith(b"PK\x03\x04"):
        return _WORKBOOK
    return _DRAWING if source.path.suffix.lower() == ".dxf" or _DXF.match(raw[:2000]) else _TEXT


def _check_keys(source: Source, kind: str) -> None:
    given = {
        "layer": source.layers,
        "worksheet": source.worksheet,
        "columns": source.columns,
        "decimal": source.decimal,
    }
    for key, value in given.items():
        if value and key not in _KEYS[kind]:
            raise refuse(source.name, f"`{key}` does not apply to {kind}. Remove it from [arch]")
    for key, word, choices in (
        ("unit", source.unit, list(LENGTHS)),
        ("decimal", source.decimal, [".", ","]),
    ):
        if word is not None and word not in choices:
            raise refuse(source.name, f'`{key}` cannot be "{word}". {choose_from(word, choices)}')


def _grids(raw: bytes, kind: str, source: Source) -> list[Grid]:
    if kind == _WORKBOOK:
        from thrustline.surveys.tables import workbook

        return workbook.grids(raw, source)
    return [delimited.grid(raw, source)]
