"""A section of blocks as a kind of structure."""

from __future__ import annotations

from functools import cached_property, partial
from pathlib import Path

import numpy as np

from graphic.building.assessment import BuildingAssessment
from graphic.building.cracking import assess
from graphic.verdict import Check, verdict_of
from output.diagrams.masonry.building_words import BuildingWords
from output.page.setting import Options
from output.page.sheet_set import SheetSet
from output.report.account import Account
from output.sheets.building.job import BuildingJob
from output.sheets.building.model import BuildingDrawing
from output.sheets.building.sheet import building_sheets
from output.text.language import say, speaking
from output.text.passage import Passage
from thrustline.common.errors import in_file
from thrustline.common.units import notation_for
from thrustline.inputs.document import Document
from thrustline.kinds.arch.masonry.outcome import MasonryOutcome, masonry_alone
from thrustline.kinds.arch.masonry.warnings import self_check_warnings
from thrustline.kinds.arch.present.given_loads import case_facts, traffic_facts
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.results.survey import survey_fit
from thrustline.kinds.arch.results.theory_warnings import solvable
from thrustline.kinds.assembly.kind import KIND as BRIDGE
from thrustline.kinds.building import present
from thrustline.kinds.building.account import account
from thrustline.kinds.building.checks import all_checks
from thrustline.kinds.building.model import BuildingModel, read_building, refusing_shapes
from thrustline.kinds.building.results import BuildingResult, building_result
from thrustline.kinds.building.schema import BuildingFile
from thrustline.kinds.kind import Kind, Stages
from thrustline.kinds.worked import Worked
from thrustline.pictures.tracing import with_picture
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import outcome_of


class Assessed(Worked[BuildingModel]):
    """A building with its limit analysis and checks."""

    @cached_property
    def assessment(self) -> BuildingAssessment:
        return assess(self.model.brief)

    def _all_checks(self) -> tuple[Check, ...]:
        return all_checks(self.model, self.assessment)


class BuildingOutcome(MasonryOutcome[Assessed]):
    """The outcome of a building."""

    @property
    def masonry(self) -> BuildingResult:
        assert isinstance(self.result.masonry, BuildingResult)
        return self.result.masonry

    def summary(self) -> list[Passage]:
        words = BuildingWords(self.assessed.assessment, self.notation)
        return present.summary(self.assessed.model, words, self.masonry)

    def as_read(self) -> list[str]:
        return present.as_read(self.assessed.model)

    def tables(self) -> dict[str, str]:
        return present.tables(self.masonry, self.notation)

    def account(self, options: Options) -> Account:
        assessed = self.assessed
        checks = assessed.checks_in(options.language)
        return account(assessed.model, assessed.assessment, checks, self.notation)

    def sheets(self, options: Options) -> SheetSet:
        return building_sheets(self.job(options))

    def drawing(self, options: Options) -> BuildingDrawing:
        return BuildingDrawing.of_building(self.job(options))

    def job(self, options: Options) -> BuildingJob:
        """What the sheets are drawn from, in the language of `options`."""
        model, assessment, n = self.assessed.model, self.assessed.assessment, self.notation
        with speaking(options.language):
            return BuildingJob(
                title=self.title or say("Masonry section"),
                notation=n,
                options=with_picture(options, model.tracing),
                assessment=assessment,
                given=present.facts(model, n),
                given_loads=case_facts(model.file, n),
                given_traffic=traffic_facts(model.file, assessment.traffic, n),
                checks=self.assessed.checks_in(options.language),
            )


def solve_building(model: BuildingModel) -> Result:
    """Assess a building. Its result has no elastic cases. Raises InputError."""
    assessed = Assessed(model)
    with in_file(model.document.source), solvable(), refusing_shapes():
        assessment = assessed.assessment
        passes = verdict_of(assessed.checks) == "passes"
        length, height = np.ptp(assessment.structure.bounds, axis=0).tolist()
        curves = [curve for survey in filter(None, model.surveys) for curve in survey.curves]
        return masonry_alone(
            model,
            building_result(assessment, notation_for(model.units), passes),
            assessed.checks,
            self_check_warnings(assessment),
            {"span": length, "rise": height},
            partial(BuildingOutcome, assessed),
            tuple(map(survey_fit, curves)),
        )


def _solve(document: Document) -> Outcome:
    return outcome_of(solve_building(read_building(document)))


KIND = Kind(
    BuildingFile,
    Path(__file__).with_name("keys.toml"),
    _solve,
    shared_keys=(*BRIDGE.shared_keys, BRIDGE.keys),
    stages=Stages(read_building, solve_building),
)
