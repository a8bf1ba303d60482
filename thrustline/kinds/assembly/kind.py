"""A bridge of spans as a kind of structure."""

from __future__ import annotations

from functools import cached_property, partial
from pathlib import Path

from graphic.masonry.assessment import Assessment
from graphic.verdict import Check, verdict_of
from output.diagrams.model_drawing import ModelDrawing
from output.job import MasonryJob
from output.lesson.drag.arches import masonry_screens
from output.lesson.screen import Screen
from output.page.setting import Options
from output.page.sheet_set import SheetSet
from output.report.account import Account
from output.sheets.registry import bridge_sheets
from output.text.language import say, speaking
from output.text.passage import Passage
from thrustline.common.errors import in_file
from thrustline.common.units import notation_for
from thrustline.inputs.document import Document
from thrustline.kinds.arch.kind import KIND as ARCH
from thrustline.kinds.arch.masonry.outcome import MasonryOutcome, masonry_alone
from thrustline.kinds.arch.masonry.present import masonry_facts, masonry_findings
from thrustline.kinds.arch.masonry.results import masonry_result
from thrustline.kinds.arch.masonry.warnings import solution_warnings
from thrustline.kinds.arch.present.given_loads import case_facts, traffic_facts
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.results.survey import survey_fit
from thrustline.kinds.arch.results.theory_warnings import solvable
from thrustline.kinds.assembly import present
from thrustline.kinds.assembly.account import account
from thrustline.kinds.assembly.checks import all_checks
from thrustline.kinds.assembly.loads import ends_of
from thrustline.kinds.assembly.model import AssemblyModel, read_assembly
from thrustline.kinds.assembly.schema import AssemblyFile
from thrustline.kinds.kind import Kind, Stages
from thrustline.kinds.worked import Worked
from thrustline.pictures.tracing import with_picture
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import outcome_of


class Assessed(Worked[AssemblyModel]):
    """A bridge with its limit analysis and checks."""

    @cached_property
    def assessment(self) -> Assessment:
        return Assessment(self.model.masonry)

    def _all_checks(self) -> tuple[Check, ...]:
        return all_checks(self.model, self.assessment)


class AssemblyOutcome(MasonryOutcome[Assessed]):
    """The outcome of a bridge."""

    def summary(self) -> list[Passage]:
        spans = present.span_table(self.assessed.model, self.masonry, self.notation)
        return [spans, *masonry_findings(self.assessed.assessment, self.notation)]

    def as_read(self) -> list[str]:
        return present.as_read(self.assessed.model)

    def account(self, options: Options) -> Account:
        assessed = self.assessed
        checks = assessed.checks_in(options.language)
        return account(assessed.model, assessed.assessment, checks, self.notation)

    def sheets(self, options: Options) -> SheetSet:
        return bridge_sheets(self.job(options))

    def lesson_screens(self, options: Options) -> list[Screen]:
        return masonry_screens(self.job(options))

    def drawing(self, options: Options) -> ModelDrawing:
        return ModelDrawing.of(self.job(options))

    def job(self, options: Options) -> MasonryJob:
        """What the sheets are drawn from, in the language of `options`."""
        model, n = self.assessed.model, self.notation
        file, masonry = model.file, model.masonry
        with speaking(options.language):
            return MasonryJob(
                title=self.title or say("Masonry bridge"),
                notation=n,
                options=with_picture(options, model.tracing),
                assessment=self.assessed.assessment,
                given=[*present.bridge_facts(model, n), *masonry_facts(file, masonry.structure, n)],
                given_loads=case_facts(file, n),
                given_traffic=traffic_facts(file, masonry.traffic, n),
                checks=self.assessed.checks_in(options.language),
            )


def _dimensions(model: AssemblyModel) -> dict[str, float]:
    """The length between the outer springings, and the greatest rise."""
    spans = model.masonry.structure.bridge.spans
    left, right = ends_of(spans)
    return {"span": right - left, "rise": max(span.ring.axis.rise for span in spans)}


def solve_assembly(model: AssemblyModel) -> Result:
    """Assess a bridge. Its result has no elastic cases. Raises InputError."""
    assessed = Assessed(model)
    assessment = assessed.assessment
    with in_file(model.document.source), solvable():
        passes = verdict_of(assessed.checks) == "passes"
        curves = [curve for survey in filter(None, model.surveys) for curve in survey.curves]
        return masonry_alone(
            model,
            masonry_result(assessment, notation_for(model.units), passes),
            assessed.checks,
            solution_warnings(assessment),
            _dimensions(model),
            partial(AssemblyOutcome, assessed),
            tuple(map(survey_fit, curves)),
        )


def _solve(document: Document) -> Outcome:
    return outcome_of(solve_assembly(read_assembly(document)))


KIND = Kind(
    AssemblyFile,
    Path(__file__).with_name("keys.toml"),
    _solve,
    live="thrustline.kinds.assembly.live.view",
    shared_keys=(ARCH.keys,),
    stages=Stages(read_assembly, solve_assembly),
)
