"""A computer with just the fonts that a test gives it."""

from contextlib import contextmanager
from unittest.mock import patch

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from output.text import system_fonts


def block_font(path, characters, weight=400):
    """Write a font that draws each character as a black square of 0.8 em, one em from the next."""
    names = {ord(each): f"uni{ord(each):04X}" for each in characters}
    order = [".notdef", *names.values()]
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0))
    for corner in ((100, 800), (900, 800), (900, 0)):
        pen.lineTo(corner)
    pen.closePath()
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(order)
    builder.setupCharacterMap(names)
    builder.setupGlyf(dict.fromkeys(order, pen.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys(order, (1000, 100)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": path.stem, "styleName": "Regular", "psName": path.stem})
    builder.setupOS2(usWeightClass=weight)
    builder.setupPost()
    builder.save(path)
    return path


@contextmanager
def installed(*files):
    def forget():
        system_fonts._installed.cache_clear()
        system_fonts.fonts_for.cache_clear()

    forget()
    with patch.object(system_fonts, "_font_files", lambda: list(map(str, files))):
        yield
    forget()
