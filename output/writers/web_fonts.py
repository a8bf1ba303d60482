"""The sheets' font as CSS, so that a browser shows the same lettering on any computer."""

import base64
from collections import defaultdict
from collections.abc import Iterable

from output.drawing.scene import Scene, Text
from output.text import lettering
from output.text.typeface import advance, own_fonts, subset


def font_faces(sheets: Iterable[Scene], more: str = "") -> str:
    """@font-face rules with just the characters on the sheets, and `more` in each style used."""
    used: dict[tuple[bool, bool], set[str]] = defaultdict(lambda: set(more))
    for sheet in sheets:
        for mark in sheet.marks():
            if isinstance(mark, Text):
                for run in lettering.runs(mark.markup):
                    used[mark.bold, run.italic].update(run.text)
    return "".join(_rules(*style, characters) for style, characters in sorted(used.items()))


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
                f"@font-face{{font-family:'{lettering.FONT}';"
                f"font-weight:{'bold' if bold else 'normal'};"
                f"font-style:{'italic' if italic else 'normal'};"
                f"src:url(data:font/ttf;base64,{content})}}"
            )
    return rules
