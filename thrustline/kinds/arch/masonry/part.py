"""How the limit analysis of masonry plugs into an arch."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from geometry.stones.bridge import Span
from graphic.masonry.assessment import Assessment
from graphic.verdict import Check
from graphic.working import Block
from output.job import Job
from output.report.account import Chapter
from output.text.figures import Notation
from output.text.passage import Passage
from thrustline.common.errors import InputError, refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.hooks import BuildHooks
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.schema.masonry import MasonryTable
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.masonry import ring_checks
from thrustline.kinds.arch.masonry.build import build_masonry, rectangle_width, voussoir_count
from thrustline.kinds.arch.masonry.checks.appraisal import Appraisal
from thrustline.kinds.arch.masonry.checks.listing import limit_checks, reservations
from thrustline.kinds.arch.masonry.checks.loads import loads_left_out, unused_keys
from thrustline.kinds.arch.masonry.own_lines import own_lines
from thrustline.kinds.arch.masonry.present import masonry_facts, masonry_findings, masonry_tables
from thrustline.kinds.arch.masonry.report.chapters import masonry_chapters, masonry_method
from thrustline.kinds.arch.masonry.results import masonry_result
from thrustline.kinds.arch.masonry.soil import soil_tables
from thrustline.kinds.arch.masonry.warnings import masonry_warnings, solution_warnings
from thrustline.kinds.arch.present.hooks import Fact, PresentHooks
from thrustline.kinds.arch.results.hooks import ResultHooks
from thrustline.kinds.arch.results.result import Result


class MasonryPart(BuildHooks, CheckHooks, ResultHooks, PresentHooks):
    """An arch with a [masonry] table."""

    def extend_model(self, model: ArchModel) -> ArchModel:
        if model.file.masonry is None:
            raise _needs_masonry(model.file)
        table, ring = _table(model), model.arch.ring
        rectangle_width(model.file)
        is_given = "voussoirs" in table.model_fields_set
        span = Span(ring, voussoir_count(ring, table.voussoirs, is_given, "[masonry]"), table.rings)
        masonry = build_masonry(model.file, [span], model.loads, model.traffic)
        chosen = own_lines(model.file, masonry.structure, model.loads)
        return replace(model, masonry=replace(masonry, chosen=chosen))

    def input_warnings(self, model: ArchModel) -> Iterator[str]:
        if model.file.arch.supports != "fixed" or model.file.arch.temporary_hinges:
            yield (
                "[arch] supports: the masonry figures take every joint at its full depth, "
                "and leave out built hinges."
            )
        yield from masonry_warnings(model.file, _table(model))

    def missing_input(self, inspection: Inspection) -> Iterable[Check]:
        file = inspection.model.file
        needs = {}
        if not inspection.checks_stresses:
            if file.analysis.check is not None:
                needs["[analysis] check"] = "[material] allowable"
            if file.analysis.imperfection and not file.material.modulus:
                needs["[analysis] imperfection"] = "[material] modulus"
        return unused_keys(file, _table(inspection.model).rings, needs)

    def loads_left_out(self, inspection: Inspection) -> Iterable[Check]:
        table = _table(inspection.model)
        return loads_left_out(inspection.model.file, table, is_one_ring=table.rings == 1)

    def own_checks(self, inspection: Inspection) -> Iterator[Check]:
        model, assessment = inspection.model, _assessment(inspection)
        appraisal = Appraisal(model.file, model.loads, assessment)
        yield from limit_checks(appraisal)
        yield from ring_checks.checks(inspection, assessment)
        yield from reservations(appraisal)

    def remark_on_supports(self, inspection: Inspection, remark: str) -> str:
        return ""

    def extend_result(self, result: Result, inspection: Inspection) -> Result:
        passes = result.verdict == "passes"
        return replace(
            result, masonry=masonry_result(_assessment(inspection), inspection.notation, passes)
        )

    def solution_warnings(self, inspection: Inspection) -> Iterable[str]:
        return solution_warnings(_assessment(inspection))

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

    def report_facts(self, job: Job) -> Iterable[Fact]:
        return job.given_masonry

    def report_method(self, inspection: Inspection) -> Iterable[Block]:
        return masonry_method(_assessment(inspection), inspection.notation)

    def report_chapters(self, result: Result, inspection: Inspection) -> Iterable[Chapter]:
        return masonry_chapters(_assessment(inspection), inspection.notation)

    def extend_job(self, job: Job, model: ArchModel) -> Job:
        assert model.masonry
        facts = masonry_facts(model.file, model.masonry.structure, job.notation)
        return replace(job, given_masonry=facts)


def _needs_masonry(file: schema.ArchFile) -> InputError:
    places = [f"[[{name}]]" for name in ("abutment", "thrust_line", "loss") if getattr(file, name)]
    places += [f"{place} {fill.soil_keys[0]}" for place, fill in soil_tables(file).items()]
    return refuse(places[0], "this belongs to a masonry arch. Add a [masonry] table")


def _table(model: ArchModel) -> MasonryTable:
    assert model.file.masonry
    return model.file.masonry


def _assessment(inspection: Inspection) -> Assessment:
    assert inspection.analysis.assessment
    return inspection.analysis.assessment


PART = MasonryPart()
