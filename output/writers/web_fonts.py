"""The sheets' font as CSS, so that a browser shows the same lettering on any computer."""

import base64
from collections import defaultdict
from collections.abc import Iterable

from output.drawing.scene import Scene, Text
from output.text import lettering
from output.text.typeface import advance, own_fonts, subset

FAMILY = "Sheet Lettering"
"""It has a name of its own, so that the other texts of a page are not set in a part of a font."""


def font_faces(sheets: Iterable[Scene]) -> str:
    """The @font-face rules of `FAMILY`, with just the characters that are on the sheets."""
    used: dict[tuple[bool, bool], set[str]] = defaultdict(set)
    for sheet in sheets:
        for mark in sheet.marks():
            if isinstance(mark, Text):
                for run in lettering.runs(mark.markup):
                    used[mark.bold, run.italic].update(run.text)
    rules = "".join(_rules(*style, characters) for style, characters in sorted(used.items()))
    # Inkscape cannot use the rules, and prints them whole as warnings unless they are wrapped.
    return f"@supports (color:red){{{rules}}}"


def _rules(bold: bool, italic: bool, characters: set[str]) -> str:
    """A browser joins the fonts of one family and style, and tries the last one first."""
    serif, _, sans = own_fonts(bold, italic)
    in_serif = {each for each in characters if advance(serif, each) is not None}
    in_sans = {each for each in characters - in_serif if advance(sans, each)}
    rules = ""
    for font, own in ((sans, in_sans), (serif, in_serif)):
        if own:
            content = base64.b64encode(subset(font, own)).decode()
            rules += (
                f"@font-face{{font-family:'{FAMILY}';"
                f"font-weight:{'bold' if bold else 'normal'};"
                f"font-style:{'italic' if italic else 'normal'};"
                f"src:url(data:font/ttf;base64,{content})}}"
            )
    return rules
