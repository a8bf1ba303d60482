"""How the tie and the hangers plug into an arch."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from geometry.ring import Ring
from graphic.analysis import Analysis
from graphic.constructions.case import Case
from graphic.elastic.arch import Arch
from graphic.tied.analysis import MemberCase, TiedAnalysis
from graphic.verdict import Check
from graphic.working import Block
from output.job import Job
from output.report.account import Chapter
from output.text.figures import Notation, amount
from output.text.language import say, sentences
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.hooks import BuildHooks
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.present.hooks import Fact, PresentHooks, SummaryColumns
from thrustline.kinds.arch.results.extremes import extremes_of
from thrustline.kinds.arch.results.hooks import ResultHooks
from thrustline.kinds.arch.results.result import CaseResult, Result
from thrustline.kinds.arch.results.traffic import TrafficResult
from thrustline.kinds.arch.tied.build import build_tie, check_tied
from thrustline.kinds.arch.tied.chapters import tied_chapter, tied_method
from thrustline.kinds.arch.tied.checks import compression_checks, unchecked_members
from thrustline.kinds.arch.tied.present import far_supports, hanger_tables, tied_columns, tied_facts
from thrustline.kinds.arch.tied.results import (
    girder_sections,
    hanger_forces,
    haviar_result,
    tied_envelopes,
)
from thrustline.kinds.arch.tied.warnings import slack_and_uplift, tie_warnings, uplift


class TiedPart(BuildHooks, CheckHooks, ResultHooks, PresentHooks):
    """An arch with supports = "tied"."""

    def check_tables(self, file: schema.ArchFile) -> None:
        check_tied(file)

    def supported(self, file: schema.ArchFile, ring: Ring) -> Arch:
        ring, tie = build_tie(file, ring)
        return Arch(ring, (), file.material.modulus, file.analysis.axial, tie=tie)

    def extend_model(self, model: ArchModel) -> ArchModel:
        return replace(model, analysis_type=TiedAnalysis)

    def input_warnings(self, model: ArchModel) -> Iterable[str]:
        assert model.file.girder and model.arch.tie
        return tie_warnings(model.file, model.file.girder, model.arch.tie, model.units)

    def strength_checks(self, inspection: Inspection) -> Iterable[Check]:
        return compression_checks(inspection)

    def missing_input(self, inspection: Inspection) -> Iterable[Check]:
        return unchecked_members(inspection) if inspection.checks_stresses else ()

    def remark_on_supports(self, inspection: Inspection, remark: str) -> str:
        analysis = _tied(inspection.analysis)
        max_uplift = max((uplift(analysis, name) for name in inspection.checked), default=0)
        if max_uplift <= 0:
            return remark
        force = amount(max_uplift, inspection.notation.force)
        anchor = say("The end of a side span must be held down with {force}.", force=force)
        return sentences(remark, anchor)

    def extend_case(self, result: CaseResult, case: Case) -> CaseResult:
        assert isinstance(case, MemberCase)
        return replace(
            result,
            tie=case.tied.tie,
            hangers=hanger_forces(case),
            girder=girder_sections(case),
            girder_extremes=extremes_of(case.girder),
            side_supports=tuple(case.tied.side_supports.tolist()),
            haviar=haviar_result(case),
        )

    def extend_traffic(self, result: TrafficResult, analysis: Analysis, name: str) -> TrafficResult:
        return replace(result, tied=tied_envelopes(_tied(analysis), name))

    def solution_warnings(self, inspection: Inspection) -> Iterable[str]:
        analysis = _tied(inspection.analysis)
        return slack_and_uplift(analysis, inspection.checked, inspection.model.units)

    def extend_summary(
        self, columns: SummaryColumns, result: Result, model: ArchModel
    ) -> SummaryColumns:
        return tied_columns(columns, result, model)

    def extra_supports(self, model: ArchModel) -> Iterable[str]:
        return far_supports(model.file)

    def csv_files(self, result: Result, n: Notation) -> Mapping[str, str]:
        return hanger_tables(result, n)

    def member_facts(self, file: schema.ArchFile, n: Notation) -> Iterable[Fact]:
        return tied_facts(file, n)

    def report_method(self, inspection: Inspection) -> Iterable[Block]:
        return tied_method()

    def report_chapters(self, result: Result, inspection: Inspection) -> Iterable[Chapter]:
        return [tied_chapter(_tied(inspection.analysis), inspection.notation)]

    def extend_job(self, job: Job, model: ArchModel) -> Job:
        return replace(
            job,
            girder_allowable=model.allowable_of("girder") if model.allowable else None,
            shown_hanger=model.file.hangers.shown if model.file.hangers else None,
        )


def _tied(analysis: Analysis) -> TiedAnalysis:
    assert isinstance(analysis, TiedAnalysis)
    return analysis


PART = TiedPart()
