"""Reading the shape of an arch from a spreadsheet or a CAD drawing."""

import re
from importlib import import_module
from typing import Protocol, cast

from thrustline.common.errors import choose_from, in_file, refuse
from thrustline.common.units import LENGTHS
from thrustline.inputs.reader import read_bytes
from thrustline.surveys.records import Curves, JointLines, Source

_READERS = {
    ".csv": "thrustline.surveys.tables.delimited",
    ".tsv": "thrustline.surveys.tables.delimited",
    ".txt": "thrustline.surveys.tables.delimited",
    ".xlsx": "thrustline.surveys.tables.workbook",
    ".xlsm": "thrustline.surveys.tables.workbook",
    ".dxf": "thrustline.surveys.drawings.read",
}
"""The module that reads each suffix. It is imported on demand, since its libraries load slowly."""

_ZIP_START = b"PK\x03\x04"
_DXF_START = re.compile(
    rb"AutoCAD Binary DXF|(\xef\xbb\xbf)?\s*(999\s*\n[^\n]*\n\s*)*0\s*\nSECTION"
)
_UNSUPPORTED_STARTS = {
    b"AC10": "a DWG drawing. Save it as DXF",
    b"\xd0\xcf\x11\xe0": (
        "a workbook in the old XLS format, or one with a password. Save it as plain XLSX or CSV"
    ),
    b"%PDF": "a PDF. Export the drawing as DXF, or the table as CSV",
}


class _SurveyReader(Protocol):
    """What every module in `_READERS` provides."""

    FORMAT: str
    """The kind of file, as a message calls it."""
    KEYS: tuple[str, ...]
    """The keys of [arch], other than `unit`, that say how to read this kind of file."""

    def curves(self, raw: bytes, source: Source) -> Curves: ...

    def joints(self, raw: bytes, source: Source) -> JointLines: ...


def read_curves(source: Source) -> Curves:
    """Read the axis, one face or both faces of the ring, in the arch file's unit of length."""
    raw, reader = _open(source)
    return reader.curves(raw, source)


def read_joints(source: Source) -> JointLines:
    """Read the joints between the voussoirs, each once, in the arch file's unit of length."""
    raw, reader = _open(source)
    return reader.joints(raw, source)


def _open(source: Source) -> tuple[bytes, _SurveyReader]:
    with in_file(source.name):
        raw = read_bytes(
            source.path,
            tuple(_READERS),
            if_missing="Check `file`, whose path starts at the arch file's folder",
            if_unfit="Name a CSV, XLSX or DXF file in `file`",
        )
    reader = cast(_SurveyReader, import_module(_READERS[_suffix_by_content(raw, source)]))
    _check_keys(source, reader)
    return raw, reader


def _suffix_by_content(raw: bytes, source: Source) -> str:
    """The suffix that the file ought to have, since its name may be wrong or unusual."""
    for start, description in _UNSUPPORTED_STARTS.items():
        if raw.startswith(start):
            raise refuse(source.name, f"it is {description}")
    if raw.startswith(_ZIP_START):
        return ".xlsx"
    if source.path.suffix.lower() == ".dxf" or _DXF_START.match(raw[:2000]):
        return ".dxf"
    return ".csv"


def _check_keys(source: Source, reader: _SurveyReader) -> None:
    given = {
        "layer": source.layers,
        "worksheet": source.worksheet,
        "columns": source.columns,
        "decimal": source.decimal,
    }
    for key, value in given.items():
        if value and key not in reader.KEYS:
            raise refuse(
                source.name, f"`{key}` does not apply to {reader.FORMAT}. Remove it from [arch]"
            )
    for key, word, choices in (
        ("unit", source.unit, list(LENGTHS)),
        ("decimal", source.decimal, [".", ","]),
    ):
        if word is not None and word not in choices:
            raise refuse(source.name, f'`{key}` cannot be "{word}". {choose_from(word, choices)}')
