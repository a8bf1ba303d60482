"""Summaries and verdicts as plain text. Minus signs are hyphens, so that numbers can be pasted."""

import sys
import unicodedata
from collections.abc import Iterable, Sequence

from graphic.verdict import Check
from output.text import verdict_words
from output.text.lettering import printable
from output.text.passage import Passage
from output.text.spelling import spelled
from thrustline.publish.outcome import Outcome


def summary_text(outcome: Outcome) -> str:
    """The title, the verdict and the summary, as `thrustline solve` prints them."""
    return report_text(outcome, outcome.summary())


def report_text(outcome: Outcome, passages: Sequence[Passage]) -> str:
    """The title and the verdict, and then some passages."""
    lines = [printable(outcome.title)] if outcome.title else []
    lines += _verdict(outcome.checks)
    for passage in filter(None, passages):
        lines += _passage(passage)
    return _encodable("\n".join(lines))


def paragraph(sentences: Iterable[str]) -> list[str]:
    """An empty line and then a line for each sentence; nothing if there are none."""
    lines = [_pasteable(printable(sentence)) for sentence in sentences]
    return ["", *lines] if lines else []


def table(rows: Sequence[Sequence[str]], labels: int = 1) -> list[str]:
    """An empty line and then the table, whose first `labels` columns are words."""
    headings = [heading.split("\n") for heading in rows[0]]
    depth = max(map(len, headings))
    stacked = [[""] * (depth - len(heading)) + heading for heading in headings]
    cells = [
        [*map(_encodable, row[:labels]), *map(_pasteable, row[labels:])]
        for row in (*zip(*stacked, strict=True), *rows[1:])
    ]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]

    def padded(column: int, cell: str) -> str:
        gap = " " * (widths[column] - _width(cell))
        return cell + gap if column < labels else gap + cell

    lines = ["  ".join(padded(*cell) for cell in enumerate(row)).rstrip() for row in cells]
    rule = "─" * (sum(widths) + 2 * len(widths) - 2)
    return ["", *lines[:depth], rule, *lines[depth:]]


def _passage(passage: Passage) -> list[str]:
    lines = table(passage.table) if passage.table else []
    lines += paragraph(passage.lines)
    if passage.heading:
        return ["", f"{printable(passage.heading)}:", *lines[1:]]
    return lines


def _verdict(checks: Sequence[Check]) -> list[str]:
    if not checks:
        return []
    lines = [*paragraph([verdict_words.headline(checks)]), ""]
    for check in checks:
        text = _pasteable(printable(f"{verdict_words.title(check)}: {check.reason}"))
        lines.append(f"{verdict_words.state(check):>13}  {text}")
    return lines


def _pasteable(text: str) -> str:
    return _encodable(text.replace("−", "-"))


def _encodable(text: str) -> str:
    """The text as standard output can take it. A table must know that to line up its columns."""
    return spelled(text, getattr(sys.stdout, "encoding", None) or "utf-8")


def _width(text: str) -> int:
    """How many cells of a terminal it takes."""
    spacing = (letter for letter in text if not unicodedata.combining(letter))
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in spacing)
