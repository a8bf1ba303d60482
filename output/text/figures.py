"""Numbers as they are printed: four significant figures, a true minus sign, and a unit."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from geometry.plane import Mask
from output.text.language import say, spoken

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
NOTHING = "–"


def _decimal_mark() -> str:
    return "." if spoken() == "en" else ","


def listed(items: Iterable[str]) -> str:
    """Parted by commas, or by semicolons where the comma is the decimal mark."""
    return ("; " if _decimal_mark() == "," else ", ").join(items)


def _fixed(value: float, decimals: int) -> str:
    return f"{round(value, decimals) + 0.0:.{max(decimals, 0)}f}".replace("-", "−").replace(
        ".", _decimal_mark()
    )


def _magnitude(value: float, figures: int) -> int:
    return int(f"{value:.{figures - 1}e}".split("e")[1])


def power(exponent: int) -> str:
    return str(exponent).translate(_SUPERSCRIPT)


def number(value: float, figures: int = 4) -> str:
    if math.isnan(value):
        return NOTHING
    if value == 0:
        return "0"
    magnitude = _magnitude(value, figures)
    if -4 < magnitude < 6:
        return _fixed(float(value), figures - 1 - magnitude)
    return f"{_fixed(float(value) / 10.0**magnitude, figures - 1)}·10{power(magnitude)}"


def trimmed(text: str) -> str:
    """A printed number without its trailing zeros."""
    (mantissa, dot, exponent), mark = text.partition("·"), _decimal_mark()
    return (mantissa.rstrip("0").rstrip(mark) if mark in mantissa else mantissa) + dot + exponent


def short(value: float, figures: int = 6) -> str:
    """A given or round number, without trailing zeros."""
    return trimmed(number(value, figures))


def coordinate(value: float, span: float, figures: int = 4) -> str:
    """An x or a y. One that is far larger than the `span`, as on a national grid, keeps the decimals of the span.

    One that is next to nothing beside it is rounding error.
    """
    if abs(value) < 1e-6 * span:
        value = 0.0
    if math.isnan(value) or _magnitude(value, figures) <= _magnitude(span, figures) or not value:
        return number(value, figures)
    return _fixed(float(value), max(figures - 1 - _magnitude(span, figures), 0))


def aligned(
    values: Iterable[float], figures: int = 4, like: float | None = None
) -> tuple[list[str], str]:
    """`values` with one number of decimals, and the power of ten taken out of them, if any, as "10³ ".

    The decimals give that many `figures` to the largest value, or to a value `like` the one given.
    """
    values = [float(value) for value in values]
    largest = like or max((abs(value) for value in values if not math.isnan(value)), default=0.0)
    magnitude = _magnitude(largest, figures) if largest else figures - 1
    exponent = 0 if -3 < magnitude < 5 else 3 * (magnitude // 3)
    decimals = max(figures - 1 - (magnitude - exponent), 0)
    cells = [
        NOTHING if math.isnan(value) else _fixed(value / 10.0**exponent, decimals)
        for value in values
    ]
    return cells, f"10{power(exponent)} " if exponent else ""


def percent(difference: float, of: float) -> str:
    """`difference` in per cent `of` a value, positive where it makes the value larger in size."""
    if not of or abs(difference) > 10 * abs(of):
        return NOTHING
    share = 100 * difference / of
    text = _fixed(share, 2 if abs(share) < 10 else 1 if abs(share) < 100 else 0)
    return f"+{text}" if share >= 0.005 else text


@dataclass(frozen=True)
class Notation:
    """The names of the file's units. One unit of length is `length_mm`; one of stress is `stress_factor` `stress`."""

    length: str
    force: str
    stress: str
    length_mm: float
    stress_factor: float

    @property
    def moment(self) -> str:
        return f"{self.force}·{self.length}"

    def length_to(self, exponent: int) -> str:
        return self.length + (power(exponent) if exponent != 1 else "")

    @property
    def usual_span(self) -> float:
        """Ten metres, for a `coordinate` that is written without its arch at hand."""
        return 1e4 / self.length_mm

    @property
    def movement(self) -> tuple[str, float]:
        """The unit for displacements, and how many of it make one unit of length."""
        return (
            ("in", self.length_mm / 25.4)
            if self.length in ("in", "ft", "yd")
            else ("mm", self.length_mm)
        )


def amount(value: float, unit: str, figures: int = 4) -> str:
    """A number and its unit, which no line break parts."""
    return f"{number(value, figures)}\u00a0{unit}".rstrip("\u00a0")


def both(items: Iterable[str]) -> str:
    """Such as "a and b and c"."""
    return say(" and ").join(items)


def numbered(noun: Literal["joint", "hanger"], which: Mask, first: int = 0) -> str:
    """Such as "joints 3 to 7 and 12"."""
    found = np.flatnonzero(which) + first
    runs = [
        say("{first} to {last}", first=run[0], last=run[-1]) if len(run) > 1 else str(run[0])
        for run in np.split(found, np.flatnonzero(np.diff(found) > 1) + 1)
    ]
    runs = runs if len(runs) <= 6 else [*runs[:5], say("others")]
    numbers = both([", ".join(runs[:-1]), runs[-1]]) if len(runs) > 1 else runs[0]
    one, several = {
        "joint": (say("joint {n}", n=numbers), say("joints {n}", n=numbers)),
        "hanger": (say("hanger {n}", n=numbers), say("hangers {n}", n=numbers)),
    }[noun]
    return several if len(found) > 1 else one
