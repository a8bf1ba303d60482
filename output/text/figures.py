"""Numbers as they are printed: four significant figures, a true minus sign, and a unit."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from geometry.plane import Mask
from output.text.language import say, spoken

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
NOTHING = "–"
"""The dash that is printed for a value that does not exist."""


def _decimal_mark() -> str:
    return "." if spoken() == "en" else ","


def listed(items: Iterable[str]) -> str:
    """Join `items` with commas, or with semicolons where the comma is the decimal mark."""
    separator = "; " if _decimal_mark() == "," else ", "
    return separator.join(items)


def _fixed(value: float, decimals: int) -> str:
    """Format `value` in fixed point. Negative `decimals` round to tens, hundreds and so on."""
    rounded = round(value, decimals) + 0.0  # Adding zero turns -0.0 into 0.0.
    text = f"{rounded:.{max(decimals, 0)}f}"
    return text.replace("-", "−").replace(".", _decimal_mark())


def _exponent(value: float, figures: int) -> int:
    """The decimal exponent of `value` after rounding to `figures` significant figures."""
    return int(f"{value:.{figures - 1}e}".split("e")[1])


def power(exponent: int) -> str:
    """`exponent` in superscript digits."""
    return str(exponent).translate(_SUPERSCRIPT)


def number(value: float, figures: int = 4) -> str:
    """Format `value` to `figures` significant figures.

    Values below 0.001 and from a million up get a power of ten. NaN becomes a dash.
    """
    if math.isnan(value):
        return NOTHING
    if value == 0:
        return "0"
    exponent = _exponent(value, figures)
    if -4 < exponent < 6:
        return _fixed(float(value), figures - 1 - exponent)
    mantissa = _fixed(float(value) / 10.0**exponent, figures - 1)
    return f"{mantissa}·10{power(exponent)}"


def trimmed(text: str) -> str:
    """Remove the trailing zeros from the decimals of a formatted number."""
    mantissa, times, power_of_ten = text.partition("·")
    mark = _decimal_mark()
    if mark in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(mark)
    return mantissa + times + power_of_ten


def short(value: float, figures: int = 6) -> str:
    """Format an input value or a round number, without trailing zeros."""
    return trimmed(number(value, figures))


def coordinate(value: float, span: float, figures: int = 4) -> str:
    """Format an x or a y on a structure with the given `span`, both in model units.

    A value far larger than the span, as on a national grid, keeps as many decimals as the span
    would have. A value below a millionth of the span is rounding error, and prints as zero.
    """
    if abs(value) < 1e-6 * span:
        value = 0.0
    if math.isnan(value) or _exponent(value, figures) <= _exponent(span, figures) or not value:
        return number(value, figures)
    decimals = max(figures - 1 - _exponent(span, figures), 0)
    return _fixed(float(value), decimals)


def aligned(
    values: Iterable[float], figures: int = 4, like: float | None = None
) -> tuple[list[str], str]:
    """Format `values` for a table column, all with the same number of decimals.

    The decimals give `figures` significant figures to the value `like`, or by default to the
    largest magnitude. Returns the cells and the power of ten that was factored out of them, such
    as "10³ ", which is empty if there is none.
    """
    values = [float(value) for value in values]
    largest = like or max((abs(value) for value in values if not math.isnan(value)), default=0.0)
    exponent = _exponent(largest, figures) if largest else figures - 1
    factored_out = 0 if -3 < exponent < 5 else 3 * (exponent // 3)
    decimals = max(figures - 1 - (exponent - factored_out), 0)
    cells = [
        NOTHING if math.isnan(value) else _fixed(value / 10.0**factored_out, decimals)
        for value in values
    ]
    factor = f"10{power(factored_out)} " if factored_out else ""
    return cells, factor


def percent(difference: float, of: float) -> str:
    """Format `difference` as a percentage of the value `of`, without the % sign.

    It is positive where the difference increases the magnitude of that value. A dash is given if
    the value is zero or the result exceeds 1000 %.
    """
    if not of or abs(difference) > 10 * abs(of):
        return NOTHING
    percentage = 100 * difference / of
    if abs(percentage) < 10:
        decimals = 2
    elif abs(percentage) < 100:
        decimals = 1
    else:
        decimals = 0
    text = _fixed(percentage, decimals)
    return f"+{text}" if percentage >= 0.005 else text


@dataclass(frozen=True)
class Notation:
    """The names of the input file's units, and the factors needed to print in them.

    One unit of `length` is `length_mm` millimetres, and one of `force` is `force_newtons`. A
    stress in model units (force per length squared) times `stress_factor` is in the unit named by
    `stress`.
    """

    length: str
    force: str
    stress: str
    length_mm: float
    stress_factor: float
    force_newtons: float = 1000.0

    @property
    def moment(self) -> str:
        """The name of the unit of moment, such as "kN·m"."""
        return f"{self.force}·{self.length}"

    def length_to(self, exponent: int) -> str:
        """The name of the unit of length raised to `exponent`, such as "m⁴"."""
        return self.length if exponent == 1 else self.length + power(exponent)

    @property
    def usual_span(self) -> float:
        """Ten metres in model units: the span to pass to `coordinate` when no arch is at hand."""
        return 1e4 / self.length_mm

    @property
    def movement(self) -> tuple[str, float]:
        """The unit for displacements, and how many of that unit make one unit of length."""
        if self.length in ("in", "ft", "yd"):
            return "in", self.length_mm / 25.4
        return "mm", self.length_mm


def amount(value: float, unit: str, figures: int = 4) -> str:
    """Format a number and its unit, joined by a no-break space."""
    return f"{number(value, figures)}\u00a0{unit}".rstrip("\u00a0")


def unbroken(text: str) -> str:
    """Join each figure in a sentence to its unit, and to its "x =", by no-break spaces."""
    units = r"%|(?:[kM]?(?:N|Pa)|[cm]?m|ft|in|lb|kip|psi|kg|t)\b"
    return re.sub(rf"\b[xy] = |\d (?={units})", lambda match: match[0].replace(" ", "\u00a0"), text)


def both(items: Iterable[str]) -> str:
    """Join `items` as in "a and b and c"."""
    return say(" and ").join(items)


def numbered(noun: Literal["joint", "hanger"], which: Mask, first: int = 0) -> str:
    """Name the items for which `which` is true, as in "joints 3 to 7 and 12".

    The items are numbered from `first`. At least one must be selected.
    """
    selected = np.flatnonzero(which) + first
    runs = np.split(selected, np.flatnonzero(np.diff(selected) > 1) + 1)
    ranges = [
        say("{first} to {last}", first=run[0], last=run[-1]) if len(run) > 1 else str(run[0])
        for run in runs
    ]
    if len(ranges) > 6:
        ranges = [*ranges[:5], say("others")]
    numbers = both([", ".join(ranges[:-1]), ranges[-1]]) if len(ranges) > 1 else ranges[0]
    singular, plural = {
        "joint": (say("joint {n}", n=numbers), say("joints {n}", n=numbers)),
        "hanger": (say("hanger {n}", n=numbers), say("hangers {n}", n=numbers)),
    }[noun]
    return plural if len(selected) > 1 else singular
