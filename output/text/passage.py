"""A part of a summary, as the terminal, the index page and a notebook all take it."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Passage:
    """A table, some sentences, or both, under a `heading` that may be empty. All is plain text.

    The table's first row holds the headings, each a name and a unit on two lines.
    """

    heading: str = ""
    table: Sequence[Sequence[str]] = ()
    lines: Sequence[str] = ()

    def __bool__(self) -> bool:
        return bool(self.table or self.lines)
