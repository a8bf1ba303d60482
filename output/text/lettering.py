"""A small markup for mathematical symbols, and the width that a text takes on the paper.

Between dollar signs, letters are italic and _ starts a subscript: "$H_A$", "$I_{max}$". A number
alone between them is italic too, which distinguishes the number of a ray from that of a load.
Text from a user must go through `plain`, so that none of it is read as markup.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from output.text.direction import balanced, isolated
from output.text.typeface import advance, font_with, own_fonts

FONT = "DejaVu Serif"
SUBSCRIPT_SIZE = 0.75
"""The size of a subscript, as a fraction of the font size."""
SUBSCRIPT_DROP = 0.2
"""How far a subscript lies below the baseline, in ems."""

# An escaped character, a formula between dollar signs, or ordinary text.
_MARKUP_PART = re.compile(r"\\(.)|\$([^$]*)\$|([^\\$]+)")
# Within a formula: a subscript in braces, a one-character subscript, letters, or anything else.
_FORMULA_PART = re.compile(r"_\{(.*?)\}|_(.)|([A-Za-zα-ω]+)|([^_A-Za-zα-ω]+)")
# The smallest piece of markup that cannot be cut: one character or a whole formula.
_TOKEN = re.compile(r"\\.|\$[^$]*\$|[^\\$]")
_WORD = re.compile(r"(?:\\.|\$[^$]*\$|[^\\$ ])+")


@dataclass(frozen=True)
class Run:
    """A piece of text in one style, without markup."""

    text: str
    italic: bool = False
    subscript: bool = False


def _is_unsafe(character: str) -> bool:
    is_bidirectional_control = "\u202a" <= character <= "\u202e"
    return unicodedata.category(character) in ("Cc", "Cs", "Cn") or is_bidirectional_control


def printable(text: str) -> str:
    """`text` on one line, without characters that XML forbids or that reorder their neighbours."""
    if not text.isprintable():
        text = "".join(" " if _is_unsafe(character) else character for character in text)
    return " ".join(text.split())


def plain(text: str) -> str:
    """Escape `text`, so that it is printed as it stands when it is used as markup."""
    return re.sub(r"[\\$]", r"\\\g<0>", isolated(printable(text)))


def _parse(markup: str) -> Iterator[Run]:
    for escaped, formula, words in _MARKUP_PART.findall(markup):
        if escaped or words:
            yield Run(escaped or words)
        elif formula.isdigit():
            yield Run(formula, italic=True)
        else:
            for braced, single, letters, other in _FORMULA_PART.findall(formula):
                subscript = braced or single
                text = subscript or letters or other
                yield Run(text, italic=bool(letters), subscript=bool(subscript))


@lru_cache(maxsize=8192)
def runs(markup: str) -> tuple[Run, ...]:
    """Parse `markup` into runs. Neighbouring runs always differ in style."""
    if "$" not in markup and "\\" not in markup:
        return (Run(markup),) if markup else ()
    merged: list[Run] = []
    for run in _parse(markup):
        if merged and (merged[-1].italic, merged[-1].subscript) == (run.italic, run.subscript):
            merged[-1] = replace(run, text=merged[-1].text + run.text)
        else:
            merged.append(run)
    return tuple(merged)


class _Advances(dict[str, float]):
    """The advance width of each character in ems, which is looked up when it is first needed."""

    def __init__(self, bold: bool) -> None:
        self.fonts = own_fonts(bold)

    def __missing__(self, character: str) -> float:
        font = font_with(character, self.fonts)
        ems = advance(font, character) if font else None
        self[character] = _estimated_ems(character) if ems is None else ems
        return self[character]


def _estimated_ems(character: str) -> float:
    """Room for a character that DejaVu lacks. The layout must not depend on installed fonts."""
    category = unicodedata.category(character)
    if category in ("Mn", "Me", "Cf"):
        return 0.0
    is_square = unicodedata.east_asian_width(character) in "WF" and category != "So"
    return 1.0 if is_square else 1.25


_ADVANCES = {bold: _Advances(bold) for bold in (False, True)}


@lru_cache(maxsize=16384)
def _width_in_ems(markup: str, bold: bool) -> float:
    # The italic face has the widths of the upright one, to within the margins left around labels.
    ems = _ADVANCES[bold]

    def run_width(run: Run) -> float:
        full_size = sum([ems[character] for character in run.text])
        return full_size * SUBSCRIPT_SIZE if run.subscript else full_size

    return sum(map(run_width, runs(markup)))


def width(markup: str, size_mm: float, bold: bool = False) -> float:
    """The width of `markup` in paper millimetres, at the font size `size_mm`."""
    return _width_in_ems(markup, bold) * size_mm


def shortened(markup: str, size_mm: float, room_mm: float, bold: bool = False) -> str:
    """`markup`, cut off with an ellipsis if it is wider than `room_mm`."""
    if width(markup, size_mm, bold) <= room_mm:
        return markup
    kept = ""
    for token in _TOKEN.findall(markup):
        if width(f"{kept}{token}…", size_mm, bold) > room_mm:
            break
        kept += token
    return balanced([f"{kept.rstrip()}…"])[0]


def wrapped(markup: str, size_mm: float, room_mm: float, bold: bool = False) -> list[str]:
    """Break `markup` into lines no wider than `room_mm`, at spaces outside formulas.

    A word that is too long for a line of its own is shortened.
    """
    lines: list[str] = []
    space = width(" ", size_mm, bold)
    used = room_mm  # So that the first word starts a line.
    for word in _WORD.findall(markup):
        word = shortened(word, size_mm, room_mm, bold)
        needed = width(word, size_mm, bold)
        if used + space + needed <= room_mm:
            lines[-1] += f" {word}"
            used += space + needed
        else:
            lines.append(word)
            used = needed
    return balanced(lines)
