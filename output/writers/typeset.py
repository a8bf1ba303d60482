"""A text as pieces in one font each, and where they start: for the formats that cannot flow it."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby

from output.drawing.scene import Point, Text
from output.text import lettering
from output.text.typeface import advances, font_file

_SHARE_BEFORE = {"start": 0.0, "middle": 0.5, "end": 1.0}
_MISSING_EMS = 1.15
"""The width of the box that stands for a character which no font has."""


@dataclass(frozen=True)
class FontRun:
    """`font` is the path of a TrueType file."""

    text: str
    font: str
    size_mm: float
    at: Point
    italic: bool

    def width_mm(self, text: str) -> float:
        """Of `text` in this font and size."""
        ems = advances(self.font)
        return self.size_mm * sum(ems.get(each, _MISSING_EMS) for each in text)


@cache
def _fonts(bold: bool, italic: bool) -> tuple[str, ...]:
    """The face of the sheets, and then those that have more scripts and signs."""
    weight, face = "-Bold" * bold, "Bold" * bold + "Italic" * italic
    names = f"DejaVuSerif{face and '-'}{face}", f"DejaVuSerif{weight}", f"DejaVuSans{weight}"
    return tuple(map(font_file, names))


@cache
def _font_with(character: str, bold: bool, italic: bool) -> str:
    fonts = _fonts(bold, italic)
    return next((font for font in fonts if character in advances(font)), fonts[0])


def typeset(mark: Text) -> list[FontRun]:
    found, width = [], 0.0
    for run in lettering.runs(mark.markup):
        size = mark.size_mm * (lettering.SUBSCRIPT_SIZE if run.subscript else 1)
        y = mark.at[1] - mark.size_mm * lettering.SUBSCRIPT_DROP * run.subscript
        # A search for "12 m" would not find a no-break space.
        letters = [
            (_font_with(each, mark.bold, run.italic), each)
            for each in run.text.replace("\u00a0", " ")
        ]
        for font, group in groupby(letters, lambda letter: letter[0]):
            piece = FontRun("".join(each for _, each in group), font, size, (width, y), run.italic)
            found.append(piece)
            width += piece.width_mm(piece.text)
    left = mark.at[0] - _SHARE_BEFORE[mark.anchor] * width
    return [replace(piece, at=(left + piece.at[0], piece.at[1])) for piece in found]
