"""The verdict on the whole file, with all its cases, traffic and sweeps. It is too slow to follow a drag."""

from dataclasses import dataclass

from graphic.verdict import Check, blocks_pass
from output.text import verdict_words
from thrustline.kinds.arch.present import summary
from thrustline.kinds.arch.results.result import Result
from thrustline.workbench.readings import Remark


@dataclass(frozen=True)
class Verdict:
    """`findings` holds the headline, and `checks` a line for each check."""

    findings: list[Remark]
    checks: list[Remark]
    remarks: list[str]
    warnings: tuple[str, ...]

    @classmethod
    def of(cls, result: Result) -> "Verdict":
        headline = Remark(
            "Nothing is checked. That needs [material] allowable and a depth, or a [masonry] table."
        )
        if result.checks:
            headline = Remark(
                verdict_words.headline(result.checks),
                "good" if result.verdict == "passes" else "bad",
            )
        return cls(
            [headline], list(map(_line, result.checks)), summary.remarks(result), result.warnings
        )


def _line(check: Check) -> Remark:
    text = f"{verdict_words.title(check)}, {verdict_words.state(check)}: {check.reason}"
    return Remark(text, "bad" if blocks_pass(check) else "good" if check.required else "plain")
