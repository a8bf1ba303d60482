"""How the limit analysis of masonry plugs into an arch."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from graphic.masonry.assessment import Assessment
from graphic.verdict import Check, not_checked
from output.job import Job
from output.text.figures import Notation
from output.text.language import say, sentences
from output.text.passage import Passage
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.hooks import BuildHooks
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.masonry.build import build_masonry
from thrustline.kinds.arch.masonry.checks import masonry_checks
from thrustline.kinds.arch.masonry.load_checks import loads_left_out, unused_keys
from thrustline.kinds.arch.masonry.present import masonry_facts, masonry_findings, masonry_tables
from thrustline.kinds.arch.masonry.results import masonry_result
from thrustline.kinds.arch.masonry.warnings import masonry_warnings
from thrustline.kinds.arch.present.hooks import PresentHooks
from thrustline.kinds.arch.results.hooks import ResultHooks
from thrustline.kinds.arch.results.result import Result


class MasonryPart(BuildHooks, CheckHooks, ResultHooks, PresentHooks):
    """An arch with a [masonry] table."""

    def extend_model(self, model: ArchModel) -> ArchModel:
        masonry = build_masonry(model.file, model.arch, model.loads, model.traffic)
        return replace(model, masonry=masonry)

    def input_warnings(self, model: ArchModel) -> Iterable[str]:
        return masonry_warnings(model.file, _table(model), model.units)

    def missing_input(self, inspection: Inspection) -> Iterator[Check]:
        if keys := list(unused_keys(inspection)):
            yield not_checked(say("unused keys"), sentences(*keys))

    def loads_left_out(self, inspection: Inspection) -> Iterable[Check]:
        return loads_left_out(inspection.model.file, _table(inspection.model))

    def own_checks(self, inspection: Inspection) -> Iterable[Check]:
        return masonry_checks(inspection, _assessment(inspection))

    def remark_on_supports(self, inspection: Inspection, remark: str) -> str:
        return ""

    def extend_result(self, result: Result, inspection: Inspection) -> Result:
        passes = result.verdict == "passes"
        return replace(result, masonry=masonry_result(_assessment(inspection), passes))

    def solution_warnings(self, inspection: Inspection) -> Iterator[str]:
        for name in _assessment(inspection).failed_self_checks():
            yield (
                f"[masonry]: {name} does not pass its own check of the joints and of virtual work. "
                "Do not rely on it."
            )

    def residuals(self, result: Result) -> Mapping[str, float]:
        masonry = result.masonry
        assert masonry
        moving = [each.line for each in masonry.traffic.values() if each.line]
        lines = [*masonry.lines.values(), *masonry.own_lines.values(), *moving]
        return {"[masonry]": max((line.residual for line in lines), default=0.0)}

    def findings(self, inspection: Inspection) -> Iterable[Passage]:
        return masonry_findings(_assessment(inspection), inspection.notation)

    def csv_files(self, result: Result, n: Notation) -> Mapping[str, str]:
        assert result.masonry
        return masonry_tables(result.masonry, n)

    def extend_job(self, job: Job, model: ArchModel) -> Job:
        return replace(job, given_masonry=masonry_facts(model.file, model.stonework, job.notation))


def _table(model: ArchModel) -> schema.MasonryTable:
    assert model.file.masonry
    return model.file.masonry


def _assessment(inspection: Inspection) -> Assessment:
    assert inspection.analysis.assessment
    return inspection.analysis.assessment


PART = MasonryPart()
