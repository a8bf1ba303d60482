"""Fonts that are installed on this computer, for the scripts that DejaVu lacks."""

import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

import uharfbuzz as hb

from output.text.typeface import Font, font_with, own_fonts

_CHARACTERS_SHOWN = 8


class _Installed(NamedTuple):
    font: Font
    characters: hb.Set
    family: str
    weight: float
    slanted: bool


def missing_characters(text: str) -> str:
    """The characters of `text` that neither DejaVu nor any installed font has, each once."""
    visible = "".join(_visible(text))
    fonts = fonts_for(visible)
    return "".join(each for each in visible if not font_with(each, fonts))


def missing_warning(text: str, where: str) -> str | None:
    """A warning if no font has some character of `text`. `where` is, for example, "the PDF"."""
    if not (missing := missing_characters(text)):
        return None
    shown = " ".join(missing[:_CHARACTERS_SHOWN])
    more = " and others" if len(missing) > _CHARACTERS_SHOWN else ""
    first = f"U+{ord(missing[0]):04X} {unicodedata.name(missing[0], '')}".strip()
    return (
        f"no installed font has the characters {shown}{more} (the first is {first}), "
        f"so they appear as boxes in {where}. Install a font for that script, "
        "such as one of the free Noto fonts, and run this again."
    )


@lru_cache(maxsize=8192)
def fonts_for(text: str, bold: bool = False, italic: bool = False) -> tuple[Font, ...]:
    """The fonts in which to set `text`. Each character takes the first of them that has it.

    The computer is searched only if DejaVu lacks a character.
    """
    own = own_fonts(bold, italic)
    lacking = {ord(each) for each in _visible(text) if not font_with(each, own)}
    *serif, sans = own
    # Where DejaVu Sans has only part of an alphabet, as of Urdu, a word should not change font.
    others = *_covering(lacking, bold), sans
    letters = list(filter(str.isalpha, text))
    if letters and not any(font_with(each, serif) for each in letters):
        # The spaces, joiners and punctuation of another script belong in that script's font.
        return *others, *serif
    return *serif, *others


def _visible(text: str) -> list[str]:
    """The distinct characters that need a glyph."""
    return [
        each
        for each in dict.fromkeys(text)
        if unicodedata.category(each) not in ("Cc", "Cf", "Cs", "Zs", "Zl", "Zp")
        and "VARIATION SELECTOR" not in unicodedata.name(each, "")
    ]


def _covering(codes: set[int], bold: bool) -> Iterator[Font]:
    """A few installed fonts that together have as many of the characters as can be had."""

    def had_by(candidate: _Installed) -> set[int]:
        return {code for code in codes if code in candidate.characters}

    def merit(candidate: _Installed) -> tuple[float, ...]:
        weight_error = abs(candidate.weight - (700 if bold else 400))
        is_serif = "Serif" in candidate.family
        return len(had_by(candidate)), not candidate.slanted, -weight_error, is_serif

    while codes and (candidates := list(filter(had_by, _installed()))):
        best = max(candidates, key=merit)
        yield best.font
        codes = codes - had_by(best)


def _font_files() -> list[str]:
    # Imported here because matplotlib is slow to load. Its own list of fonts is of no use, since
    # that is cached, and would lack a font that the user installs after our warning.
    from matplotlib.font_manager import findSystemFonts

    return sorted(findSystemFonts())


@cache
def _installed() -> list[_Installed]:
    found: list[_Installed] = []
    for file in _font_files():
        with suppress(hb.HarfBuzzError):
            found += _fonts_in(file)
    return found


def _fonts_in(file: str) -> Iterator[_Installed]:
    """The fonts in a file that draw their characters as plain outlines."""
    blob = hb.Blob.from_file_path(file)
    for number in range(hb.Face(blob).count):
        face = hb.Face(blob, number)
        tables = set(face.table_tags)
        family = face.get_name(hb.OTNameIdPredefined.FONT_FAMILY) or ""
        # A font of last resort claims every character, and draws a box for it.
        draws_boxes = "lastresort" in family.lower().replace(" ", "")
        if draws_boxes or not tables & {"glyf", "CFF "} or tables & {"CBDT", "sbix", "SVG "}:
            continue
        style = hb.Font(face).get_style_value
        weight, slanted = style(hb.StyleTag.WEIGHT), bool(style(hb.StyleTag.ITALIC))
        yield _Installed(Font(file, number), face.unicodes, family, weight, slanted)
