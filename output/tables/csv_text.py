"""Tables as CSV text."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from geometry.plane import cross
from graphic.constructions.elastic_weights import ElasticWeights
from output.text.figures import Notation

Cell = str | float | None
# Where a formula would start: in a cell, or in a piece of it if the reader splits on another sign.
_FORMULA = re.compile(r"""(?:^|(?<=[;\t]))(?=[\s"]*[=+\-@])""")
_NEEDS_QUOTES = re.compile(r'[,;"\t\r\n]')


def _cell(value: Cell, figures: int) -> str:
    if isinstance(value, str):
        # The apostrophe keeps a formula text. The csv module would not quote a semicolon.
        text = _FORMULA.sub("'", value).replace('"', '""')
        return f'"{text}"' if _NEEDS_QUOTES.search(text) else text
    return "" if value is None else f"{value + 0.0:.{figures}g}"


def csv_text(heads: Sequence[str], rows: Iterable[Sequence[Cell]], figures: int = 10) -> str:
    """Write a table as CSV, with numbers to `figures` significant figures and None left empty.

    Text that is not ASCII starts with a byte-order mark, which Excel needs to read it as UTF-8.
    """
    lines = (",".join([_cell(value, figures) for value in row]) for row in chain([heads], rows))
    text = "\n".join(lines) + "\n"
    return text if text.isascii() else "\ufeff" + text


def weights_csv(construction: ElasticWeights, notation: Notation) -> str:
    """The table of elastic weights as CSV: a row for each segment, in the input file's units."""
    weights = construction.weights
    unit = notation.length
    levers = weights.points - construction.origin
    columns = {
        "segment": np.arange(1.0, len(levers) + 1),
        f"x [{unit}]": weights.points[:, 0],
        f"y [{unit}]": weights.points[:, 1],
        f"s [{unit}]": weights.lengths,
        f"A [{unit}2]": weights.sizes.area,
        f"I [{unit}4]": weights.sizes.inertia,
        f"w [1/{unit}3]": weights.w,
        f"xi [{unit}]": levers[:, 0],
        f"y1 [{unit}]": levers[:, 1],
        f"eta [{unit}]": cross(construction.direction, levers),
    }
    rows = np.column_stack(list(columns.values())).tolist()
    return csv_text(list(columns), rows)
