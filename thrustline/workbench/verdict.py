"""The verdict on the whole file, as the page shows it. It is too slow to follow a drag."""

from collections.abc import Sequence
from dataclasses import dataclass

from graphic.verdict import Check, blocks_pass, verdict_of
from output.text import verdict_words
from thrustline.publish.live import Remark
from thrustline.publish.outcome import Outcome


@dataclass(frozen=True)
class PageVerdict:
    """`findings` holds the headline, and `checks` a line for each check.

    Without checks there is no `word` for the verdict, and the summary with its `tables` is the
    answer.
    """

    word: str
    findings: list[Remark]
    checks: list[Remark]
    remarks: list[str]
    tables: list[Sequence[Sequence[str]]]
    warnings: tuple[str, ...]

    @classmethod
    def of(cls, outcome: Outcome, if_unchecked: str) -> "PageVerdict":
        checks, summary = outcome.checks, outcome.summary()
        hints = [Remark(if_unchecked)] if if_unchecked else []
        return cls(
            word=verdict_words.word(checks) if checks else "",
            findings=[_headline(checks)] if checks else hints,
            checks=[_line(check) for check in checks],
            remarks=[line for passage in summary for line in passage.lines],
            tables=[passage.table for passage in summary if passage.table and not checks],
            warnings=outcome.warnings,
        )


def _headline(checks: Sequence[Check]) -> Remark:
    passes = verdict_of(checks) == "passes"
    return Remark(verdict_words.headline(checks), "good" if passes else "bad")


def _line(check: Check) -> Remark:
    text = f"{verdict_words.title(check)}, {verdict_words.state(check)}: {check.reason}"
    if blocks_pass(check):
        return Remark(text, "bad")
    return Remark(text, "good" if check.required else "plain")
