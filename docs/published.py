"""Update the tables of printed and computed values in validation.md: python docs/published.py"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from thrustline.classics import beyer_sections, enyedi, iron_rib, moersch
from thrustline.classics.table import ClassicRow

PAGE = Path(__file__).with_name("validation.md")


def markdown(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [heads, ["---"] * len(heads), *rows])


def comparison(printed: float, ours: float, decimals: int) -> list[str]:
    """The cells for the printed value, the computed value and their difference."""
    # Adding 0.0 turns −0.0 into 0.0.
    return [
        f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")
        for value in (printed, ours, ours - printed)
    ]


def relative_difference(row: ClassicRow, i: int) -> float:
    """The difference in column i, over the row's thrust (column 0) or its largest moment."""
    printed = row.printed[1:] if i else row.printed[:1]
    return abs(row.differences[i]) / max(map(abs, printed))


def enyedi_table() -> str:
    rows = []
    for number in enyedi.ABOUT:
        table = enyedi.table((number,))
        cells = [(row, i) for row in table.rows for i in range(len(table.columns))]
        worst = max(cells, key=lambda cell: round(relative_difference(*cell), 7))
        for row, i in (cells[0], worst):
            values = comparison(row.printed[i], row.values[i], 5)
            per_cent = f"{100 * relative_difference(row, i):.2f}"
            rows.append([*row.labels, table.columns[i], *values, per_cent])
    return markdown(
        ["Table", "k", "γ", "Value", "Printed", "Computed", "Difference", "% of the row's largest"],
        rows,
    )


def beyer_table() -> str:
    table, rows = beyer_sections.table(), []
    for row in table.rows:
        i = max(range(len(table.columns)), key=lambda i: round(abs(row.differences[i]), 6))
        rows.append([*row.labels, table.columns[i], *comparison(row.printed[i], row.values[i], 4)])
    return markdown(["Value", "Times", "Column", "Printed", "Computed", "Difference"], rows)


def moersch_table() -> str:
    rows = [
        [*row.labels, *comparison(row.printed[5], row.values[5], 1)] for row in moersch.table().rows
    ]
    return markdown(["f/l", "Section", "Printed", "Computed", "Difference"], rows)


def iron_rib_table() -> str:
    rows = [
        [*row.labels, *comparison(row.printed[0], row.values[0], 1 if row.values[0] > 99 else 3)]
        for row in iron_rib.table().rows
    ]
    return markdown(["Value", "Unit", "Printed", "Computed", "Difference"], rows)


def renewed(page: str) -> str:
    """The page with every table recomputed. Each table follows an HTML comment that names it."""
    makers = {
        "enyedi": enyedi_table,
        "beyer-10": beyer_table,
        "moersch": moersch_table,
        "iron-rib": iron_rib_table,
    }
    return re.sub(
        r"(<!-- (\S+) -->\n\n)(?:\|.*\n)*", lambda found: found[1] + makers[found[2]](), page
    )


if __name__ == "__main__":
    PAGE.write_text(renewed(PAGE.read_text("utf-8")), "utf-8")
