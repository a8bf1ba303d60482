"""Writing down a calculation: steps that are worked out from their own formulas, and tables."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphic.working import FIGURES, Block, Step, Table
from output.report.formula import evaluate, figure, symbols_in
from output.text.figures import Notation, aligned
from output.text.language import say


class Calculation:
    """Collects the `blocks` of a working. Each step may use the symbols of those before it.

    A stress is given in the unit `stress`, which is force per length squared, so that no formula
    needs a factor. It is then printed in the usual unit too.
    """

    def __init__(self, notation: Notation) -> None:
        self.blocks: list[Block] = []
        self._steps: dict[str, Step] = {}
        self._figures = FIGURES
        self._notation = notation
        self.stress = f"{notation.force}/{notation.length_to(2)}"

    def add(self, *blocks: Block) -> None:
        """Add paragraphs or tables."""
        self.blocks += blocks

    @contextmanager
    def finely(self) -> Iterator[None]:
        """Print one more figure of the steps inside, for a small difference of large numbers."""
        self._figures = FIGURES + 1
        yield
        self._figures = FIGURES

    def given(self, meaning: str, symbol: str, value: float, unit: str = "") -> None:
        """State a value that is taken from the input, a table or the analysis."""
        self._record(Step(meaning, symbol, float(value), unit))

    def derive(self, meaning: str, equation: str, unit: str = "") -> float:
        """Work out an equation such as "W = 2 * I / d", and return its value."""
        return self._record(self._worked(meaning, equation, unit))

    def utilisation(self, formula: str) -> None:
        """End the check with its utilisation, and compare that with 1."""
        step = self._worked(say("Utilisation"), f"η = {formula}", "")
        remark = "≤ 1" if step.value <= 1 + 1e-6 else "> 1"
        figures = FIGURES if abs(step.value - 1) < 0.01 else 3
        self.blocks.append(replace(step, remark=remark, figures=figures))

    def _worked(self, meaning: str, equation: str, unit: str) -> Step:
        symbol, formula = equation.split(" = ")
        operands = {name: self._steps[name] for name in symbols_in(formula)}
        value = evaluate(formula, {name: step.value for name, step in operands.items()})
        return Step(meaning, symbol, value, unit, formula, operands)

    def _record(self, step: Step) -> float:
        n = self._notation
        if step.unit == self.stress and step.unit != n.stress:
            step = replace(step, remark=f"= {figure(step.value * n.stress_factor)}\u00a0{n.stress}")
        step = replace(step, figures=self._figures)
        self._steps[step.symbol] = step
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
