"""A text as positioned pieces in one style each, for the formats that cannot lay out text."""

from dataclasses import dataclass, replace

from output.drawing.scene import Point, Text
from output.text import direction, lettering
from output.text.system_fonts import fonts_for
from output.text.typeface import Font, shaped_width

MM_PER_INCH = 25.4
POINTS_PER_MM = 72 / MM_PER_INCH

_SHARE_BEFORE = {"start": 0.0, "middle": 0.5, "end": 1.0}


@dataclass(frozen=True)
class FontRun:
    """A piece of text in one style, whose left end is `at`.

    Each character is set in the first of the `fonts` that has it.
    """

    text: str
    fonts: tuple[Font, ...]
    size_mm: float
    at: Point
    italic: bool

    def width_mm(self, text: str) -> float:
        """The width of `text` in these fonts and this size."""
        return self.size_mm * shaped_width(text, self.fonts)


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
        for text in direction.parts(run.text.replace("\u00a0", " ")):
            fonts = fonts_for(text, mark.bold, run.italic)
            pieces.append(FontRun(text, fonts, size, (width, y), run.italic))
            width += pieces[-1].width_mm(text)
    left = mark.at[0] - _SHARE_BEFORE[mark.anchor] * width
    return [replace(piece, at=(left + piece.at[0], piece.at[1])) for piece in pieces]
