"""A computed table, with the printed values where its source has them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from output.tables.csv_text import Cell, csv_text
from output.text.figures import NOTHING


@dataclass(frozen=True)
class ClassicRow:
    """`printed` is None if the source has no such row, and holds NaN where it has no such value."""

    labels: tuple[str, ...]
    values: Sequence[float]
    printed: Sequence[float] | None = None

    @property
    def differences(self) -> list[float]:
        return [
            ours - theirs for ours, theirs in zip(self.values, self.printed or (), strict=False)
        ]


@dataclass(frozen=True)
class ClassicTable:
    """`labels` head the columns of words, and `columns` those of numbers. `misprints` go with the printed values."""

    title: str
    labels: tuple[str, ...]
    columns: tuple[str, ...]
    rows: Sequence[ClassicRow]
    decimals: int
    notes: Sequence[str]
    misprints: Sequence[str] = ()

    def _lines(self, compare: bool) -> Iterator[tuple[tuple[str, ...], Sequence[float]]]:
        for row in self.rows:
            yield row.labels + ("computed",) * compare, row.values
            if compare and row.printed is not None:
                yield (*row.labels, "printed"), row.printed
                yield (*row.labels, "difference"), row.differences

    def _heads(self, compare: bool) -> list[str]:
        return [*self.labels, *("values",) * compare, *self.columns]

    def cells(self, compare: bool) -> list[list[str]]:
        """For the terminal, headings first. The labels of a row are not repeated on its printed values."""

        def text(value: float) -> str:
            return (
                NOTHING
                if math.isnan(value)
                else f"{round(value, self.decimals) + 0.0:.{self.decimals}f}"
            )

        found = [self._heads(compare)]
        for labels, values in self._lines(compare):
            again = compare and labels[-1] != "computed"
            found.append(
                [*([""] * len(self.labels) + [labels[-1]] if again else labels), *map(text, values)]
            )
        return found

    def csv(self, compare: bool) -> str:
        rows: list[list[Cell]] = [
            [*labels, *(None if math.isnan(value) else round(value, 12) for value in values)]
            for labels, values in self._lines(compare)
        ]
        return csv_text(self._heads(compare), rows)

    def remarks(self, compare: bool) -> list[str]:
        if not compare:
            return list(self.notes)
        if all(row.printed is None for row in self.rows):
            return [*self.notes, "The source has no printed values for these."]
        return [
            *self.notes,
            "A difference is the computed value less the printed one.",
            *self.misprints,
        ]
