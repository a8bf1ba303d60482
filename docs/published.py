"""Renew the tables of printed and computed values in validation.md: python docs/published.py"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from thrustline.classics import beyer_sections, enyedi, iron_rib, moersch

PAGE = Path(__file__).with_name("validation.md")


def markdown(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [heads, ["---"] * len(heads), *rows])


def three(printed: float, ours: float, decimals: int) -> list[str]:
    return [
        f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")
        for value in (printed, ours, ours - printed)
    ]


def enyedis() -> str:
    rows = []
    for number in enyedi.ABOUT:
        table = enyedi.table((number,))

        def share(row, i):
            return abs(row.differences[i]) / max(
                map(abs, row.printed[1:] if i else row.printed[:1])
            )

        every = [(row, i) for row in table.rows for i in range(len(table.columns))]
        for row, i in (every[0], max(every, key=lambda each: round(share(*each), 7))):
            values = three(row.printed[i], row.values[i], 5)
            rows.append([*row.labels, table.columns[i], *values, f"{100 * share(row, i):.2f}"])
    return markdown(
        ["Table", "k", "γ", "Value", "Printed", "Computed", "Difference", "% of the row's largest"],
        rows,
    )


def beyers() -> str:
    table, rows = beyer_sections.table(), []
    for row in table.rows:
        i = max(range(len(table.columns)), key=lambda i: round(abs(row.differences[i]), 6))
        rows.append([*row.labels, table.columns[i], *three(row.printed[i], row.values[i], 4)])
    return markdown(["Value", "Times", "Column", "Printed", "Computed", "Difference"], rows)


def moerschs() -> str:
    rows = [[*row.labels, *three(row.printed[5], row.values[5], 1)] for row in moersch.table().rows]
    return markdown(["f/l", "Section", "Printed", "Computed", "Difference"], rows)


def iron_ribs() -> str:
    rows = [
        [*row.labels, *three(row.printed[0], row.values[0], 1 if row.values[0] > 99 else 3)]
        for row in iron_rib.table().rows
    ]
    return markdown(["Value", "Unit", "Printed", "Computed", "Difference"], rows)


def renewed(page: str) -> str:
    """Each table follows a comment that names it."""
    makers = {"enyedi": enyedis, "beyer-10": beyers, "moersch": moerschs, "iron-rib": iron_ribs}
    return re.sub(
        r"(<!-- (\S+) -->\n\n)(?:\|.*\n)*", lambda found: found[1] + makers[found[2]](), page
    )


if __name__ == "__main__":
    PAGE.write_text(renewed(PAGE.read_text("utf-8")), "utf-8")
