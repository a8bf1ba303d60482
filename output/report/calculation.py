"""Writing down a calculation: steps that are worked out from their own formulas, and tables."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphic.working import Block, Step, Table
from output.report.formula import FIGURES, evaluate, figure, symbols_in
from output.text.figures import Notation, aligned
from output.text.language import say


class Calculation:
    """Collects the `blocks` of a working. Each step may use the symbols of those before it.

    A stress is given in the unit `stress`, which is force per length squared, so that no formula
    needs a factor. It is then printed in the usual unit too.
    """

    def __init__(self, notation: Notation) -> None:
        self.blocks: list[Block] = []
        self.values: dict[str, float] = {}
        self._notation = notation
        self.stress = f"{notation.force}/{notation.length_to(2)}"

    def add(self, *blocks: Block) -> None:
        """Add paragraphs or tables."""
        self.blocks += blocks

    def given(self, meaning: str, symbol: str, value: float, unit: str = "") -> None:
        """State a value that is taken from the input, a table or the analysis."""
        self._record(Step(meaning, symbol, float(value), unit))

    def derive(self, meaning: str, equation: str, unit: str = "") -> float:
        """Work out an equation such as "W = 2 * I / d", and return its value."""
        return self._record(self._worked(meaning, equation, unit))

    def utilisation(self, formula: str) -> None:
        """End the check with its utilisation, and compare that with 1."""
        step = self._worked(say("Utilisation"), f"η = {formula}", "")
        self.blocks.append(replace(step, remark="≤ 1" if step.value <= 1 + 1e-6 else "> 1"))

    def _worked(self, meaning: str, equation: str, unit: str) -> Step:
        symbol, formula = equation.split(" = ")
        operands = {name: self.values[name] for name in symbols_in(formula)}
        return Step(meaning, symbol, evaluate(formula, operands), unit, formula, operands)

    def _record(self, step: Step) -> float:
        n = self._notation
        if step.unit == self.stress and step.unit != n.stress:
            step = replace(step, remark=f"= {figure(step.value * n.stress_factor)}\u00a0{n.stress}")
        self.values[step.symbol] = step.value
        self.blocks.append(step)
        return step.value


class Column(NamedTuple):
    """The `heading` and `cells` of one column of a table, and "l" or "r" for its side."""

    heading: str
    cells: Sequence[str]
    align: str = "l"


def numbers(name: str, unit: str, values: Iterable[float], like: float | None = None) -> Column:
    """A column of numbers with equal decimals: those of `like`, or of the largest magnitude."""
    listed = np.array(list(values), dtype=float)
    is_infinite = np.isinf(listed)
    cells, factor = aligned(np.where(is_infinite, np.nan, listed), FIGURES, like)
    for i in np.flatnonzero(is_infinite):
        cells[i] = figure(listed[i])
    return Column(f"{name}\n{factor}{unit}".strip(), cells, "r")


def table(caption: str, *columns: Column) -> Table:
    """A table from its columns."""
    rows = list(zip(*(column.cells for column in columns), strict=True))
    align = "".join(column.align for column in columns)
    return Table([column.heading for column in columns], rows, align, caption)
