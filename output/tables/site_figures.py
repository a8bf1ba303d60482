"""Numbers for the site: so many decimals, however many figures that makes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from string import ascii_uppercase

from output.page.blocks import Column
from output.text.figures import Notation, aligned


@dataclass(frozen=True)
class Rule:
    """Writes values in `unit`, of which `factor` make one of the file's."""

    unit: str
    decimals: int
    factor: float = 1.0

    @classmethod
    def coarse(cls, notation: Notation, precision: float) -> "Rule":
        """For coordinates, in the file's unit."""
        return cls(notation.length, _decimals(precision))

    @classmethod
    def fine(cls, notation: Notation, precision: float) -> "Rule":
        """For cambers and stones, in millimetres or inches. Their errors add up, so it has one more decimal."""
        unit, factor = notation.movement
        return cls(unit, _decimals(precision * factor / 10), factor)

    def cells(self, values: Iterable[float]) -> list[str]:
        return aligned((value * self.factor for value in values), self.decimals + 1, like=1.0)[0]

    def bare(self, value: float) -> str:
        return self.cells([value])[0]

    def __call__(self, value: float) -> str:
        return (
            self.bare(value)
            + ("" if self.unit == "°" else "\u00a0") * (not math.isnan(value))
            + self.unit
        )

    def column(self, head: str, values: Iterable[float], over: str | None = None) -> Column:
        return Column((*([] if over is None else [over]), head, self.unit), self.cells(values))


DEGREES = Rule("°", 2)


def _decimals(precision: float) -> int:
    return max(math.ceil(-math.log10(precision) - 1e-9), 0)


def letters(index: int) -> str:
    """A to Z, then AA, AB and so on."""
    return (letters(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]
