"""What a kind of structure contributes to its report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from graphic.verdict import Check
from graphic.working import Block, Heading, Table
from output.text.lettering import plain
from output.text.passage import Passage


@dataclass(frozen=True)
class Chapter:
    """A numbered part of the report. One without blocks is left out."""

    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Account:
    """A structure's own part of the report, in the report's language.

    Attributes:
        checks: The checks of the verdict, with their working.
        brief: A few lines for the first page: what the structure is or, if there is no verdict,
            the main results.
        basis: The chapters before the checks, on the input, the assumptions and the method.
        results: The chapters after the checks.
        digests: The SHA-256 of each further file that the input names, by its name.
    """

    checks: Sequence[Check] = ()
    brief: Sequence[Block] = ()
    basis: Sequence[Chapter] = ()
    results: Sequence[Chapter] = ()
    digests: Mapping[str, str] = field(default_factory=dict)


def blocks_of(passages: Sequence[Passage]) -> list[Block]:
    """Passages of a summary as blocks of a report."""
    blocks: list[Block] = []
    for passage in filter(None, passages):
        if passage.heading:
            blocks.append(Heading(plain(passage.heading)))
        if passage.table:
            first, *rest = passage.table
            headings = ["\n".join(map(plain, heading.split("\n"))) for heading in first]
            rows = [[plain(cell) for cell in row] for row in rest]
            blocks.append(Table(headings, rows, "l".ljust(len(headings), "r")))
        blocks += map(plain, passage.lines)
    return blocks
