"""A computed table, with the printed values where its source has them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from output.tables.csv_text import Cell, csv_text
from output.text.figures import NOTHING


@dataclass(frozen=True)
class ClassicRow:
    """One row of computed `values`, with the `printed` ones of the source.

    `printed` is None if the source has no such row, and holds NaN where it has no such value.
    """

    labels: tuple[str, ...]
    values: Sequence[float]
    printed: Sequence[float] | None = None

    @property
    def differences(self) -> list[float]:
        """Each computed value minus the printed one."""
        return [
            ours - theirs for ours, theirs in zip(self.values, self.printed or (), strict=False)
        ]


@dataclass(frozen=True)
class ClassicTable:
    """A computed table.

    `labels` head the columns of words, and `columns` those of numbers. `misprints` are remarks that
    are shown only with the printed values.
    """

    title: str
    labels: tuple[str, ...]
    columns: tuple[str, ...]
    rows: Sequence[ClassicRow]
    decimals: int
    notes: Sequence[str]
    misprints: Sequence[str] = ()

    def _lines(self, compare: bool) -> Iterator[tuple[tuple[str, ...], Sequence[float]]]:
        for row in self.rows:
            labels = (*row.labels, "computed") if compare else row.labels
            yield labels, row.values
            if compare and row.printed is not None:
                yield (*row.labels, "printed"), row.printed
                yield (*row.labels, "difference"), row.differences

    def _heads(self, compare: bool) -> list[str]:
        if compare:
            return [*self.labels, "values", *self.columns]
        return [*self.labels, *self.columns]

    def _text(self, value: float) -> str:
        if math.isnan(value):
            return NOTHING
        # Adding zero turns a negative zero into a plain one.
        return f"{round(value, self.decimals) + 0.0:.{self.decimals}f}"

    def cells(self, compare: bool) -> list[list[str]]:
        """The rows of text for the terminal, headings first.

        With `compare`, the printed values and the differences follow each row, without its labels.
        """
        rows = [self._heads(compare)]
        for labels, values in self._lines(compare):
            if compare and labels[-1] != "computed":
                labels = ("",) * len(self.labels) + labels[-1:]
            rows.append([*labels, *map(self._text, values)])
        return rows

    def csv(self, compare: bool) -> str:
        """The table as CSV. `compare` adds the printed values and the differences."""
        rows: list[list[Cell]] = [
            [*labels, *(None if math.isnan(value) else round(value, 12) for value in values)]
            for labels, values in self._lines(compare)
        ]
        return csv_text(self._heads(compare), rows)

    def remarks(self, compare: bool) -> list[str]:
        """The notes under the table. `compare` adds those about the printed values."""
        if not compare:
            return list(self.notes)
        if all(row.printed is None for row in self.rows):
            return [*self.notes, "The source has no printed values for these."]
        return [
            *self.notes,
            "A difference is the computed value minus the printed one.",
            *self.misprints,
        ]
