"""How a survey plugs into an arch."""

from collections.abc import Iterable
from dataclasses import replace

from graphic.verdict import Check
from graphic.working import Block
from output.job import Job
from thrustline.inputs.document import Document
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.hooks import BuildHooks
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.survey import Survey
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.present.hooks import PresentHooks
from thrustline.kinds.arch.results.hooks import ResultHooks
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.results.survey import survey_fit
from thrustline.kinds.arch.surveyed.build import read_survey
from thrustline.kinds.arch.surveyed.chapters import survey_method
from thrustline.kinds.arch.surveyed.checks import tolerance_checks
from thrustline.pictures.tracing import with_picture
from thrustline.pictures.words import picture_facts, picture_method


class SurveyedPart(BuildHooks, CheckHooks, ResultHooks, PresentHooks):
    """An arch with shape = "points" or "joints", or with a [picture]."""

    def read_survey(self, file: schema.ArchFile, document: Document) -> Survey | None:
        return read_survey(file, document)

    def own_checks(self, inspection: Inspection) -> Iterable[Check]:
        return tolerance_checks(inspection)

    def extend_result(self, result: Result, inspection: Inspection) -> Result:
        survey = inspection.model.survey
        return replace(result, survey=tuple(map(survey_fit, survey.curves if survey else ())))

    def report_method(self, inspection: Inspection) -> Iterable[Block]:
        survey = inspection.model.survey
        yield from picture_method(inspection.model.tracing, inspection.notation)
        if survey:
            yield from survey_method(survey.curves, inspection.notation)

    def extend_job(self, job: Job, model: ArchModel) -> Job:
        return replace(
            job,
            survey=model.survey.curves if model.survey else (),
            given=[*job.given, *picture_facts(model.tracing, job.notation)],
            options=with_picture(job.options, model.tracing),
        )


PART = SurveyedPart()
