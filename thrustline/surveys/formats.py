"""Telling the format of a survey file from its content."""

import re

from thrustline.common.errors import refuse
from thrustline.surveys.records import Source

_SVG_START = re.compile(rb"(\xef\xbb\xbf)?\s*(<[?!].*)?<svg\b", re.DOTALL)
_ZIP_START = b"PK\x03\x04"
_DXF_START = re.compile(
    rb"AutoCAD Binary DXF|(\xef\xbb\xbf)?\s*(999\s*\n[^\n]*\n\s*)*0\s*\nSECTION"
)
_UNSUPPORTED_STARTS = {
    b"AC10": "a DWG drawing. Save it as DXF",
    b"\xd0\xcf\x11\xe0": (
        "a workbook in the old XLS format, or one with a password. Save it as plain XLSX or CSV"
    ),
    **dict.fromkeys(
        (b"LASF", b"ASTM-E57", b"ply\n", b"ply\r"),
        "a point cloud in LAS, E57 or PLY format. Cut a thin slice through the arch, and export "
        "it as XYZ or CSV text",
    ),
    b"%PDF": "a PDF. Export the drawing as DXF, or the table as CSV",
}


def suffix_by_content(raw: bytes, source: Source) -> str:
    """The suffix that the file ought to have, since its name may be wrong or unusual."""
    for start, description in _UNSUPPORTED_STARTS.items():
        if raw.startswith(start):
            raise refuse(source.name, f"it is {description}")
    if raw.startswith(_ZIP_START):
        return ".xlsx"
    if _DXF_START.match(raw[:2000]):
        return ".dxf"
    if _SVG_START.match(raw[:2000]):
        return ".svg"
    suffix = source.path.suffix.lower()
    return suffix if suffix in (".dxf", ".svg") else ".csv"
