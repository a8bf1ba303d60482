"""The verdict on the whole file, as the page shows it. It is too slow to follow a drag."""

from collections.abc import Sequence
from dataclasses import dataclass

from graphic.verdict import Check, blocks_pass, verdict_of
from output.text import verdict_words
from thrustline.publish.live import Remark
from thrustline.publish.outcome import Outcome

_NOTHING_CHECKED = Remark(
    "Nothing is checked. Give [material] allowable and a section depth, or a [masonry] table."
)


@dataclass(frozen=True)
class PageVerdict:
    """`findings` holds the headline, and `checks` a line for each check."""

    findings: list[Remark]
    checks: list[Remark]
    remarks: list[str]
    warnings: tuple[str, ...]

    @classmethod
    def of(cls, outcome: Outcome) -> "PageVerdict":
        return cls(
            findings=[_headline(outcome.checks)],
            checks=[_line(check) for check in outcome.checks],
            remarks=[line for passage in outcome.summary() for line in passage.lines],
            warnings=outcome.warnings,
        )


def _headline(checks: Sequence[Check]) -> Remark:
    if not checks:
        return _NOTHING_CHECKED
    passes = verdict_of(checks) == "passes"
    return Remark(verdict_words.headline(checks), "good" if passes else "bad")


def _line(check: Check) -> Remark:
    text = f"{verdict_words.title(check)}, {verdict_words.state(check)}: {check.reason}"
    if blocks_pass(check):
        return Remark(text, "bad")
    return Remark(text, "good" if check.required else "plain")
