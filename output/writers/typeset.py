"""A text as positioned pieces in one font each, for the formats that cannot lay out text."""

from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import groupby

from output.drawing.scene import Point, Text
from output.text import lettering
from output.text.typeface import advances, font_file

MM_PER_INCH = 25.4
POINTS_PER_MM = 72 / MM_PER_INCH

_SHARE_BEFORE = {"start": 0.0, "middle": 0.5, "end": 1.0}
_MISSING_EMS = 1.15
"""The width of the box that stands for a character which no font has."""


@dataclass(frozen=True)
class FontRun:
    """A piece of text in one font, which starts at `at`. `font` is the path of a TrueType file."""

    text: str
    font: str
    size_mm: float
    at: Point
    italic: bool

    def width_mm(self, text: str) -> float:
        """The width of `text` in this font and size."""
        ems = advances(self.font)
        return self.size_mm * sum(ems.get(character, _MISSING_EMS) for character in text)


def serif_face(bold: bool, italic: bool) -> str:
    """The name of a face of the sheets' font, which is also the stem of its file."""
    if bold:
        return "DejaVuSerif-BoldItalic" if italic else "DejaVuSerif-Bold"
    return "DejaVuSerif-Italic" if italic else "DejaVuSerif"


@cache
def _fonts(bold: bool, italic: bool) -> tuple[str, ...]:
    """The font file of the sheets, and then fallbacks that have more scripts and signs."""
    sans = "DejaVuSans-Bold" if bold else "DejaVuSans"
    names = serif_face(bold, italic), serif_face(bold, italic=False), sans
    return tuple(map(font_file, names))


@cache
def _font_with(character: str, bold: bool, italic: bool) -> str:
    fonts = _fonts(bold, italic)
    return next((font for font in fonts if character in advances(font)), fonts[0])


def typeset(mark: Text) -> list[FontRun]:
    """The pieces of a text from left to right, placed in paper millimetres."""
    pieces = []
    width = 0.0
    for run in lettering.runs(mark.markup):
        size = mark.size_mm
        y = mark.at[1]
        if run.subscript:
            size *= lettering.SUBSCRIPT_SIZE
            y -= mark.size_mm * lettering.SUBSCRIPT_DROP
        # A search for "12 m" would not find a no-break space.
        text = run.text.replace("\u00a0", " ")
        for font, letters in groupby(text, partial(_font_with, bold=mark.bold, italic=run.italic)):
            piece = FontRun("".join(letters), font, size, (width, y), run.italic)
            pieces.append(piece)
            width += piece.width_mm(piece.text)
    left = mark.at[0] - _SHARE_BEFORE[mark.anchor] * width
    return [replace(piece, at=(left + piece.at[0], piece.at[1])) for piece in pieces]
