"""A dome as a kind of structure."""

from __future__ import annotations

from functools import cached_property, partial
from pathlib import Path

from graphic.dome.assessment import DomeAssessment
from graphic.verdict import Check, verdict_of
from output.page.setting import Options
from output.page.sheet_set import SheetSet
from output.report.account import Account
from output.sheets.dome.drawing import DomeDrawing
from output.sheets.dome.job import DomeJob
from output.sheets.dome.registry import dome_sheets
from output.sheets.dome.words import DomeWords
from output.text.language import say, speaking
from output.text.passage import Passage
from thrustline.common.errors import in_file
from thrustline.common.units import notation_for
from thrustline.inputs.document import Document
from thrustline.kinds.arch.kind import KIND as ARCH
from thrustline.kinds.arch.masonry.outcome import MasonryOutcome, masonry_alone
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.results.survey import survey_fit
from thrustline.kinds.arch.results.theory_warnings import solvable
from thrustline.kinds.dome import present
from thrustline.kinds.dome.checks import all_checks
from thrustline.kinds.dome.model import DomeModel, read_dome
from thrustline.kinds.dome.results import dome_result
from thrustline.kinds.dome.schema import DomeFile
from thrustline.kinds.kind import Kind, Stages
from thrustline.kinds.worked import Worked
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import outcome_of


class AssessedDome(Worked[DomeModel]):
    """A dome with its limit analysis and checks."""

    @cached_property
    def assessment(self) -> DomeAssessment:
        return DomeAssessment(self.model.dome)

    def _all_checks(self) -> tuple[Check, ...]:
        return all_checks(self.model, self.assessment)


class DomeOutcome(MasonryOutcome[AssessedDome]):
    """The outcome of a dome."""

    def summary(self) -> list[Passage]:
        words = DomeWords(self.assessed.assessment, self.notation)
        return [
            Passage("Limit analysis", lines=words.findings()),
            Passage("Assumptions", lines=[f"{self.as_read()[0]}.", *words.assumptions()]),
        ]

    def as_read(self) -> list[str]:
        return present.as_read(self.assessed.model)

    def account(self, options: Options) -> Account:
        assessed = self.assessed
        checks = assessed.checks_in(options.language)
        return present.account(assessed.model, assessed.assessment, checks, self.notation)

    def sheets(self, options: Options) -> SheetSet:
        return dome_sheets(self.job(options))

    def drawing(self, options: Options) -> DomeDrawing:
        return DomeDrawing.of_dome(self.job(options))

    def job(self, options: Options) -> DomeJob:
        """What the sheets are drawn from, in the language of `options`."""
        assessed, n = self.assessed, self.notation
        with speaking(options.language):
            return DomeJob(
                title=self.title or say("Dome"),
                notation=n,
                options=options,
                assessment=assessed.assessment,
                given=present.facts(assessed.model, n),
                checks=assessed.checks_in(options.language),
            )


def solve_dome(model: DomeModel) -> Result:
    """Assess a dome. Its result has no elastic cases. Raises InputError."""
    assessed, axis = AssessedDome(model), model.dome.lune.ring.axis
    with in_file(model.document.source), solvable():
        passes = verdict_of(assessed.checks) == "passes"
        return masonry_alone(
            model,
            dome_result(assessed.assessment, notation_for(model.units), passes),
            assessed.checks,
            (),
            {"span": axis.span, "rise": axis.rise},
            partial(DomeOutcome, assessed),
            tuple(map(survey_fit, model.curves)),
        )


def _solve(document: Document) -> Outcome:
    return outcome_of(solve_dome(read_dome(document)))


KIND = Kind(
    DomeFile,
    Path(__file__).with_name("keys.toml"),
    _solve,
    shared_keys=(ARCH.keys,),
    stages=Stages(read_dome, solve_dome),
)
