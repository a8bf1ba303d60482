"""Numbers for setting out on site, with fixed decimals instead of significant figures."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from string import ascii_uppercase

from output.page.blocks import Column
from output.text.figures import Notation, aligned


@dataclass(frozen=True)
class Rule:
    """A number format with fixed `decimals`. A value in model units times `factor` is in `unit`."""

    unit: str
    decimals: int
    factor: float = 1.0

    @classmethod
    def coarse(cls, notation: Notation, precision: float) -> "Rule":
        """The format for coordinates: the file's unit of length, to `precision` in that unit."""
        return cls(notation.length, _decimals(precision))

    @classmethod
    def fine(cls, notation: Notation, precision: float) -> "Rule":
        """The format for cambers and stones: millimetres or inches.

        Their errors accumulate, so it resolves a tenth of `precision`, which is in model units.
        """
        unit, factor = notation.movement
        return cls(unit, _decimals(precision * factor / 10), factor)

    def cells(self, values: Iterable[float]) -> list[str]:
        """Format `values`, given in model units, without the unit."""
        converted = (value * self.factor for value in values)
        cells, _ = aligned(converted, self.decimals + 1, like=1.0)
        return cells

    def bare(self, value: float) -> str:
        """Format one value without the unit."""
        return self.cells([value])[0]

    def __call__(self, value: float) -> str:
        """Format one value with the unit."""
        space = "" if self.unit == "°" or math.isnan(value) else "\u00a0"
        return self.bare(value) + space + self.unit

    def column(self, head: str, values: Iterable[float], over: str | None = None) -> Column:
        """A table column headed by `head` and the unit, with the line `over` above them."""
        heads = (head, self.unit) if over is None else (over, head, self.unit)
        return Column(heads, self.cells(values))


DEGREES = Rule("°", 2)


def _decimals(precision: float) -> int:
    """The number of decimals needed to show a step of `precision`."""
    return max(math.ceil(-math.log10(precision) - 1e-9), 0)


def letters(index: int) -> str:
    """The letters for an index from 0: A to Z, then AA, AB and so on."""
    prefix = letters(index // 26 - 1) if index >= 26 else ""
    return prefix + ascii_uppercase[index % 26]
