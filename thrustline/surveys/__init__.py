"""Reading the shape of an arch from a spreadsheet or a CAD drawing."""

from dataclasses import replace
from importlib import import_module
from typing import Any, Protocol, cast

import numpy as np

from thrustline.common.errors import choose_from, in_file, refuse
from thrustline.common.units import LENGTHS
from thrustline.inputs.reader import digest, read_bytes
from thrustline.surveys.choices import MAX_CHOICES, Contents
from thrustline.surveys.formats import suffix_by_content
from thrustline.surveys.order.sorting import arranged
from thrustline.surveys.records import Curves, JointLines, Outlines, Source
from thrustline.surveys.size_warnings import doubtful_size

_READERS = {
    ".csv": "thrustline.surveys.tables.delimited",
    ".tsv": "thrustline.surveys.tables.delimited",
    ".txt": "thrustline.surveys.tables.delimited",
    ".xyz": "thrustline.surveys.tables.delimited",
    ".pts": "thrustline.surveys.tables.delimited",
    ".asc": "thrustline.surveys.tables.delimited",
    ".xlsx": "thrustline.surveys.tables.workbook",
    ".xlsm": "thrustline.surveys.tables.workbook",
    ".dxf": "thrustline.surveys.drawings.read",
    ".svg": "thrustline.surveys.drawings.read",
}
"""The module that reads each suffix. It is imported on demand, since its libraries load slowly."""

SUFFIXES = tuple(_READERS)


class _SurveyReader(Protocol):
    """What every module in `_READERS` provides."""

    FORMAT: str
    """The kind of file, as a message calls it."""
    KEYS: tuple[str, ...]
    """The keys of [arch], other than `unit`, that say how to read this kind of file."""

    def curves(self, raw: bytes, source: Source) -> Curves: ...

    def joints(self, raw: bytes, source: Source) -> JointLines: ...

    def contents(self, raw: bytes, source: Source) -> Contents: ...


def read_curves(source: Source) -> Curves:
    """Read the axis, one face or both faces of the ring, in the arch file's unit of length."""
    raw, reader = _open(source)
    return arranged(reader.curves(raw, source), source)


def read_joints(source: Source) -> JointLines:
    """Read the joints between the voussoirs, each once, in the arch file's unit of length."""
    raw, reader = _open(source)
    return reader.joints(raw, source)


def read_outlines(source: Source) -> Outlines:
    """Read every closed outline of a DXF or SVG drawing, in the arch file's unit of length."""
    raw, reader = _open(source)
    if not hasattr(reader, "outlines"):
        fix = f"Name a DXF or SVG file in {source.table}"
        raise refuse(source.name, f"it is {reader.FORMAT}, and outlines need a drawing. {fix}")
    read: Outlines = reader.outlines(raw, source)
    points = np.vstack([outline.points for outline in read.outlines])
    # A pier is judged by its height.
    longer_side = points[:, [np.ptp(points, axis=0).argmax()]]
    warnings = (*read.warnings, *doubtful_size(longer_side, source, read.drawing_unit))
    return replace(read, warnings=warnings, digest=digest(raw))


def describe_survey(source: Source) -> dict[str, Any]:
    """The layers, worksheets or columns of a file for JSON, each with a preview and its keys.

    Nothing is fitted or solved. Raises InputError only if the file cannot be opened at all.
    """
    whole = replace(source, layers=(), worksheet=None, columns=(), unit=None, scale=None)
    raw, reader = _open(whole)
    contents = reader.contents(raw, whole)
    return {
        "format": reader.FORMAT,
        "keys": [key for key in reader.KEYS if key in ("layer", "worksheet", "columns")],
        "unit": contents.unit or None,
        "units": list(LENGTHS),
        "needs_one_of": list(contents.size_keys),
        "choices": [choice.to_dict() for choice in contents.choices[:MAX_CHOICES]],
    }


def _open(source: Source) -> tuple[bytes, _SurveyReader]:
    with in_file(source.name):
        raw = read_bytes(
            source.path,
            SUFFIXES,
            if_missing="Check `file`, whose path starts at the arch file's folder",
            if_unfit="Name a CSV, XLSX, DXF or SVG file in `file`",
        )
    reader = cast(_SurveyReader, import_module(_READERS[suffix_by_content(raw, source)]))
    _check_keys(source, reader)
    return raw, reader


def _check_keys(source: Source, reader: _SurveyReader) -> None:
    given = {
        "layer": source.layers,
        "worksheet": source.worksheet,
        "columns": source.columns,
        "decimal": source.decimal,
        "scale": source.scale,
    }
    for key, value in given.items():
        if value and key not in reader.KEYS:
            raise refuse(
                source.name,
                f"`{key}` does not apply to {reader.FORMAT}. Remove it from {source.table}",
            )
    for key, word, choices in (
        ("unit", source.unit, list(LENGTHS)),
        ("decimal", source.decimal, [".", ","]),
    ):
        if word is not None and word not in choices:
            raise refuse(source.name, f'`{key}` cannot be "{word}". {choose_from(word, choices)}')
