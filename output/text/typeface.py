"""Font files: those that ship with matplotlib, the widths of their characters, and subsets."""

import importlib.util
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import uharfbuzz as hb

_BOX_EMS = 1.15
"""The width of the box that matplotlib draws for a character which no font has."""


class Font(NamedTuple):
    """One font: the path of its file, and its `number` if the file is a collection of fonts."""

    file: str
    number: int = 0


@cache
def font_file(name: str) -> str:
    """The path of the TrueType file of a font such as "DejaVuSerif-Bold"."""
    # matplotlib is located without importing it: the import is slow, and SVG does not need it.
    spec = importlib.util.find_spec("matplotlib")
    assert spec and spec.origin
    return str(Path(spec.origin).parent / "mpl-data/fonts/ttf" / f"{name}.ttf")


def serif_name(bold: bool, italic: bool) -> str:
    """The name of a face of the sheets' font, which is also the stem of its file."""
    if bold:
        return "DejaVuSerif-BoldItalic" if italic else "DejaVuSerif-Bold"
    return "DejaVuSerif-Italic" if italic else "DejaVuSerif"


@cache
def own_fonts(bold: bool = False, italic: bool = False) -> tuple[Font, Font, Font]:
    """The sheets' font in one style, then its upright face, and then DejaVu Sans.

    Each has characters that those before it lack. DejaVu Sans has Hebrew, Arabic and many signs.
    """
    return (
        Font(font_file(serif_name(bold, italic))),
        Font(font_file(serif_name(bold, italic=False))),
        Font(font_file("DejaVuSans-Bold" if bold else "DejaVuSans")),
    )


def font_with(character: str, fonts: Iterable[Font]) -> Font | None:
    """The first of the `fonts` that has the character."""
    return next((font for font in fonts if advance(font, character) is not None), None)


@cache
def _opened(font: Font) -> hb.Font:
    return hb.Font(hb.Face(hb.Blob.from_file_path(font.file), font.number))


@cache
def advance(font: Font, character: str) -> float | None:
    """The advance width of a character in ems, or None if the font lacks it."""
    opened = _opened(font)
    glyph = opened.get_nominal_glyph(ord(character))
    return opened.get_glyph_h_advance(glyph) / opened.face.upem if glyph else None


@lru_cache(maxsize=8192)
def shaped_width(text: str, fonts: tuple[Font, ...]) -> float:
    """The width of `text` in ems, with letters joined as their script demands and no kerning.

    Each character is set in the first of the `fonts` that has it.
    """
    width = 0.0
    shown = (each for each in text if unicodedata.category(each) != "Cf")
    for font, group in groupby(shown, lambda each: font_with(each, fonts)):
        letters = "".join(group)
        if font is None:
            width += _BOX_EMS * len(letters)
            continue
        opened = _opened(font)
        glyphs = hb.Buffer()
        glyphs.add_str(letters)
        glyphs.guess_segment_properties()
        hb.shape(opened, glyphs, {"kern": False, "liga": False})
        width += sum(glyph.x_advance for glyph in glyphs.glyph_positions) / opened.face.upem
    return width


def subset(font: Font, characters: Iterable[str]) -> bytes:
    """A font file with only the glyphs that those characters need."""
    wanted = hb.SubsetInput()
    wanted.unicode_set.update(map(ord, characters))
    wanted.flags = hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.NOTDEF_OUTLINE
    return hb.subset(_opened(font).face, wanted).blob.data
