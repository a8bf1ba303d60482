"""The fonts that matplotlib ships, and the widths of their characters.

The three tables that are needed are read here, because importing matplotlib or fontTools would take a tenth of a run.
"""

import importlib.util
import struct
from functools import cache
from pathlib import Path

import numpy as np


def font_file(name: str) -> str:
    spec = importlib.util.find_spec("matplotlib")
    assert spec and spec.origin
    return str(Path(spec.origin).parent / "mpl-data/fonts/ttf" / f"{name}.ttf")


@cache
def advances(file: str) -> dict[str, float]:
    """The width of each character in ems. The font must have a character map of format 12, as DejaVu has."""
    font = Path(file).read_bytes()

    def read(form: str, at: int) -> int:
        return struct.unpack_from(f">{form}", font, at)[0]

    tables = {font[at : at + 4]: read("I", at + 8) for at in range(12, 12 + 16 * read("H", 4), 16)}
    widths = np.frombuffer(font, ">u2", 2 * read("H", tables[b"hhea"] + 34), tables[b"hmtx"])[::2]
    ems, cmap = (widths / read("H", tables[b"head"] + 18)).tolist(), tables[b"cmap"]
    maps = (cmap + read("I", cmap + 8 + 8 * i) for i in range(read("H", cmap + 2)))
    start = next(at for at in maps if read("H", at) == 12)
    groups = (
        np.frombuffer(font, ">u4", 3 * read("I", start + 12), start + 16).reshape(-1, 3).tolist()
    )
    # Glyphs past the end of the table have its last width.
    ems += ems[-1:] * max(glyph + last - first for first, last, glyph in groups)
    return {
        chr(code): ems[glyph + code - first]
        for first, last, glyph in groups
        for code in range(first, last + 1)
    }
