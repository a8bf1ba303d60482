"""How the movement of its supports plugs into a masonry arch."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial

from graphic.spreading.assessment import SpreadingAnalysis, SpreadingAssessment
from graphic.verdict import Check
from graphic.working import Block
from output.diagrams.masonry.spreading_words import SpreadingWords
from output.job import Job
from output.report.account import Chapter
from output.text.figures import Notation
from output.text.language import say
from output.text.lettering import plain
from output.text.passage import Passage
from thrustline.kinds.arch.build.hooks import BuildHooks
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.present.given_words import given_amount
from thrustline.kinds.arch.present.hooks import PresentHooks
from thrustline.kinds.arch.results.hooks import ResultHooks
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.spreading import build, checks
from thrustline.kinds.arch.spreading.chapters import spreading_chapter, spreading_method
from thrustline.kinds.arch.spreading.results import spreading_result, steps_csv


class SpreadingPart(BuildHooks, CheckHooks, ResultHooks, PresentHooks):
    """A single masonry ring with `spreading` or `geometry` in [masonry], or with a settlement."""

    def extend_model(self, model: ArchModel) -> ArchModel:
        if movement := build.build_movement(model):
            return replace(model, analysis_type=partial(SpreadingAnalysis, movement=movement))
        return model

    def input_warnings(self, model: ArchModel) -> Iterable[str]:
        return build.movement_warnings(model)

    def loads_left_out(self, inspection: Inspection) -> Iterable[Check]:
        return checks.left_out(inspection.model)

    def own_checks(self, inspection: Inspection) -> Iterator[Check]:
        if words := _words(inspection):
            yield from checks.checks(inspection.model, words)

    def extend_result(self, result: Result, inspection: Inspection) -> Result:
        if not (result.masonry and (words := _words(inspection))):
            return result
        return replace(result, masonry=replace(result.masonry, spreading=spreading_result(words)))

    def findings(self, inspection: Inspection) -> Iterator[Passage]:
        if words := _words(inspection):
            lines = [*words.findings(), *words.assumptions()]
            yield Passage("Movement of the supports", lines=lines)

    def csv_files(self, result: Result, n: Notation) -> Mapping[str, str]:
        spreading = result.masonry.spreading if result.masonry else None
        return {"spreading.csv": steps_csv(spreading, n)} if spreading and spreading.steps else {}

    def report_method(self, inspection: Inspection) -> Iterator[Block]:
        if words := _words(inspection):
            yield from spreading_method(words)

    def report_chapters(self, result: Result, inspection: Inspection) -> Iterator[Chapter]:
        if words := _words(inspection):
            yield spreading_chapter(replace(words, escape=plain))

    def extend_job(self, job: Job, model: ArchModel) -> Job:
        if not (spread := build.measured_spread(build.table_of(model))):
            return job
        fact = say("Spread"), given_amount(spread, job.notation.length)
        return replace(job, given_masonry=[*job.given_masonry, fact])


def _words(inspection: Inspection) -> SpreadingWords | None:
    """None if the supports turn out not to move."""
    assessment = inspection.analysis.assessment
    if isinstance(assessment, SpreadingAssessment):
        return SpreadingWords(assessment, inspection.notation)
    return None


PART = SpreadingPart()
