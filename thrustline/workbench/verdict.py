"""The verdict on the whole file, with all its cases, traffic and sweeps. It is too slow to follow a drag."""

from dataclasses import dataclass

from thrustline import summary
from thrustline.results import Result
from thrustline.workbench.readings import Note


@dataclass(frozen=True)
class Verdict:
    findings: list[Note]
    remarks: list[str]
    warnings: tuple[str, ...]

    @classmethod
    def of(cls, result: Result) -> "Verdict":
        found = []
        if result.check:
            text = next(summary.verdict(result.check, summary.notation_for(result.units), result._model))
            found.append(Note(text, "good" if result.check.passes else "bad"))
        if result.masonry:
            found.append(Note(summary.masonry(result)[0], "good" if result.masonry.passes else "bad"))
        remarks = [remark for remark in summary.remarks(result) if all(remark != each.text for each in found)]
        nothing = Note("Nothing is checked. That needs [material] allowable and a depth, or a [masonry] table.")
        return cls(found or [nothing], remarks, result.warnings)
