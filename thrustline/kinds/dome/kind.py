"""A dome as a kind of structure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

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
from output.writers.model_dxf import model_dxf
from thrustline.common.errors import in_file
from thrustline.common.units import notation_for
from thrustline.inputs.document import Document
from thrustline.inputs.tables import SheetTable
from thrustline.kinds.arch.kind import KIND as ARCH
from thrustline.kinds.arch.masonry.present import masonry_tables
from thrustline.kinds.arch.present.plot import plot_drawing
from thrustline.kinds.arch.results.result import MasonryOutcome, Result, masonry_alone
from thrustline.kinds.arch.results.survey import survey_fit
from thrustline.kinds.arch.results.theory_warnings import solvable
from thrustline.kinds.dome import present
from thrustline.kinds.dome.checks import all_checks
from thrustline.kinds.dome.model import DomeModel, read_dome
from thrustline.kinds.dome.results import dome_result
from thrustline.kinds.dome.schema import DomeFile
from thrustline.kinds.kind import Kind, Stages
from thrustline.kinds.worked import Worked
from thrustline.publish.order import Order
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import outcome_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class AssessedDome(Worked[DomeModel]):
    """A dome with its limit analysis and checks."""

    @cached_property
    def assessment(self) -> DomeAssessment:
        return DomeAssessment(self.model.dome)

    def _all_checks(self) -> tuple[Check, ...]:
        return all_checks(self.model, self.assessment)


@dataclass(frozen=True, eq=False)
class DomeOutcome(MasonryOutcome):
    """A `result`, with what was `assessed` for it."""

    assessed: AssessedDome
    result: Result

    @property
    def document(self) -> Document:
        return self.assessed.model.document

    @property
    def sheet_table(self) -> SheetTable:
        return self.assessed.model.file.sheet

    def summary(self) -> list[Passage]:
        words = DomeWords(self.assessed.assessment, self.notation)
        return [
            Passage("Limit analysis", lines=words.findings()),
            Passage("Assumptions", lines=[f"{self.as_read()[0]}.", *words.assumptions()]),
        ]

    def as_read(self) -> list[str]:
        return present.as_read(self.assessed.model)

    def tables(self) -> dict[str, str]:
        return masonry_tables(self.masonry, self.notation)

    def account(self, options: Options) -> Account:
        assessed = self.assessed
        checks = assessed.checks_in(options.language)
        return present.account(assessed.model, assessed.assessment, checks, self.notation)

    def sheets(self, options: Options) -> SheetSet:
        return dome_sheets(self.job(options))

    def model_files(self, formats: Sequence[str], options: Options) -> dict[str, bytes]:
        if "dxf" not in formats:
            return {}
        with speaking(options.language):
            return {"model.dxf": model_dxf(DomeDrawing.of_dome(self.job(options)))}

    def plot(self, ax: Axes | None, case: str | None) -> Axes:
        job = self.job(Order().options(self.sheet_table))
        return plot_drawing(DomeDrawing.of_dome(job), ax, case)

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
