"""The verdict on the whole file, with all its cases, traffic and sweeps. It is too slow to follow a drag."""

from dataclasses import dataclass

from graphic.verdict import Check
from output import verdict_words
from thrustline import summary
from thrustline.results import Result
from thrustline.workbench.readings import Note


@dataclass(frozen=True)
class Verdict:
    """`findings` holds the headline, and `checks` a line for each check."""

    findings: list[Note]
    checks: list[Note]
    remarks: list[str]
    warnings: tuple[str, ...]

    @classmethod
    def of(cls, result: Result) -> "Verdict":
        headline = Note("Nothing is checked. That needs [material] allowable and a depth, or a [masonry] table.")
        if result.checks:
            headline = Note(verdict_words.headline(result.checks), "good" if result.verdict == "passes" else "bad")
        return cls([headline], list(map(_line, result.checks)), summary.remarks(result), result.warnings)


def _line(check: Check) -> Note:
    text = f"{verdict_words.title(check)}, {verdict_words.state(check)}: {check.reason}"
    return Note(text, "bad" if check._objects else "good" if check.required else "plain")
