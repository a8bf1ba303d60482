"""Text: a little markup for symbols, and the width that a text takes on the paper.

Between dollar signs letters are italic and _ starts a subscript: "$H_A$", "$I_{max}$". A number alone between
them is italic too, which tells a ray's from a load's. Text from a user must pass through `plain`, so that none of
it is read as markup.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

from output.text.typeface import advances, font_file

FONT = "DejaVu Serif"
SUBSCRIPT_SIZE, SUBSCRIPT_DROP = 0.75, 0.2


@dataclass(frozen=True)
class Run:
    text: str
    italic: bool = False
    subscript: bool = False


def printable(text: str) -> str:
    """`text` on one line, without the characters that XML forbids or that reorder their neighbours."""
    if text.isprintable():
        return " ".join(text.split())
    kept = (
        " " if unicodedata.category(c) in ("Cc", "Cs", "Cn") or "\u202a" <= c <= "\u202e" else c
        for c in text
    )
    return " ".join("".join(kept).split())


def plain(text: str) -> str:
    return re.sub(r"[\\$]", r"\\\g<0>", printable(text))


@lru_cache(maxsize=8192)
def runs(markup: str) -> tuple[Run, ...]:
    if "$" not in markup and "\\" not in markup:
        return (Run(markup),) if markup else ()
    found: list[Run] = []
    for escaped, symbols, words in re.findall(r"\\(.)|\$([^$]*)\$|([^\\$]+)", markup):
        parts = [Run(escaped or words)] if escaped or words else []
        if symbols.isdigit():
            parts, symbols = [Run(symbols, italic=True)], ""
        for braced, single, letters, rest in re.findall(
            r"_\{(.*?)\}|_(.)|([A-Za-zα-ω]+)|([^_A-Za-zα-ω]+)", symbols
        ):
            parts.append(
                Run(braced or single or letters or rest, bool(letters), bool(braced or single))
            )
        for part in parts:
            if found and (found[-1].italic, found[-1].subscript) == (part.italic, part.subscript):
                part = Run(found.pop().text + part.text, part.italic, part.subscript)
            found.append(part)
    return tuple(found)


@cache
def _advances(bold: bool) -> dict[str, float]:
    return advances(font_file("DejaVuSerif" + "-Bold" * bold))


@lru_cache(maxsize=16384)
def _ems(markup: str, bold: bool) -> float:
    # The italic face has the widths of the upright one, to within the margins left around labels.
    ems = _advances(bold)
    return sum(
        sum([ems.get(c, 1.25) for c in run.text]) * (SUBSCRIPT_SIZE if run.subscript else 1)
        for run in runs(markup)
    )


def width(markup: str, size_mm: float, bold: bool = False) -> float:
    return _ems(markup, bold) * size_mm


_TOKEN = r"\\.|\$[^$]*\$|[^\\$]"


def shortened(markup: str, size_mm: float, room_mm: float, bold: bool = False) -> str:
    """`markup`, cut off with an ellipsis if it is wider than `room_mm`."""
    if width(markup, size_mm, bold) <= room_mm:
        return markup
    kept = ""
    for token in re.findall(_TOKEN, markup):
        if width(f"{kept}{token}…", size_mm, bold) > room_mm:
            break
        kept += token
    return f"{kept.rstrip()}…"


def wrapped(markup: str, size_mm: float, room_mm: float, bold: bool = False) -> list[str]:
    """`markup` broken into lines at spaces outside symbols."""
    lines: list[str] = []
    used, space = room_mm, width(" ", size_mm, bold)
    for word in re.findall(r"(?:\\.|\$[^$]*\$|[^\\$ ])+", markup):
        word = shortened(word, size_mm, room_mm, bold)
        needed = width(word, size_mm, bold)
        if used + space + needed <= room_mm:
            lines[-1] += f" {word}"
            used += space + needed
        else:
            lines.append(word)
            used = needed
    return lines
