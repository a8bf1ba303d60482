"""The font files that ship with matplotlib, and the widths of their characters."""

import importlib.util
from functools import cache
from pathlib import Path


def font_file(name: str) -> str:
    """The path of the TrueType file of a font such as "DejaVuSerif-Bold"."""
    # matplotlib is located without importing it: the import is slow, and SVG does not need it.
    spec = importlib.util.find_spec("matplotlib")
    assert spec and spec.origin
    return str(Path(spec.origin).parent / "mpl-data/fonts/ttf" / f"{name}.ttf")


@cache
def advances(file: str) -> dict[str, float]:
    """The advance width, in ems, of each character that the font in `file` has."""
    from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

    with TTFont(file, lazy=True) as font:
        # Numbering the glyphs saves reading their names, which takes longer than all the rest.
        font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
        units_per_em = font["head"].unitsPerEm
        widths = {glyph: width for glyph, (width, _) in font["hmtx"].metrics.items()}
        glyphs = font.getBestCmap()
    return {chr(code): widths[glyph] / units_per_em for code, glyph in glyphs.items()}
