"""A calculation as it is written down for a checker: sentences, steps and tables.

Every text is in the markup of the sheets, so a user's words must have been escaped.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

FIGURES = 5


@dataclass(frozen=True)
class Step:
    """One line of a calculation: `symbol` = `formula` = `value` `unit`, and then any `remark`.

    A value that is taken from elsewhere has no formula. A formula is written as in Python, and
    `operands` holds the step that gave each of its symbols. In a symbol, _ starts the subscript.
    The value is printed to that many significant `figures`.
    """

    meaning: str
    symbol: str
    value: float
    unit: str = ""
    formula: str = ""
    operands: Mapping[str, "Step"] = field(default_factory=dict)
    remark: str = ""
    figures: int = FIGURES


@dataclass(frozen=True)
class Table:
    """Rows of cells under `headings`, in which a unit stands on a second line.

    `align` has an "l" for each column of words, and an "r" for each column of numbers. Without
    headings, the first cell of each row names the second.
    """

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str = "ll"
    caption: str = ""


@dataclass(frozen=True)
class Heading:
    """The start of a section within a chapter."""

    text: str


Block = str | Step | Table | Heading
"""A string is a paragraph."""
