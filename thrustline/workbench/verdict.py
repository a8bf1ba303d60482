"""The verdict on the whole file, with all its cases, traffic and sweeps. It is too slow to follow a drag."""

from dataclasses import dataclass

from graphic.verdict import Check, blocks_pass, verdict_of
from output.text import verdict_words
from thrustline.publish.outcome import Outcome
from thrustline.workbench.readings import Remark


@dataclass(frozen=True)
class Verdict:
    """`findings` holds the headline, and `checks` a line for each check."""

    findings: list[Remark]
    checks: list[Remark]
    remarks: list[str]
    warnings: tuple[str, ...]

    @classmethod
    def of(cls, outcome: Outcome) -> "Verdict":
        headline = Remark(
            "Nothing is checked. That needs [material] allowable and a depth, or a [masonry] table."
        )
        if outcome.checks:
            headline = Remark(
                verdict_words.headline(outcome.checks),
                "good" if verdict_of(outcome.checks) == "passes" else "bad",
            )
        return cls(
            [headline],
            list(map(_line, outcome.checks)),
            list(outcome.summary().lines),
            outcome.warnings,
        )


def _line(check: Check) -> Remark:
    text = f"{verdict_words.title(check)}, {verdict_words.state(check)}: {check.reason}"
    return Remark(text, "bad" if blocks_pass(check) else "good" if check.required else "plain")
