"""A bridge of spans as a kind of structure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from graphic.masonry.assessment import Assessment
from graphic.verdict import Check, verdict_of, without_state
from output.diagrams.model_drawing import ModelDrawing
from output.job import MasonryJob
from output.page.setting import Options
from output.page.sheet_set import SheetSet
from output.report.account import Account
from output.sheets.registry import bridge_sheets
from output.text.figures import Notation
from output.text.language import Language, say, speaking
from output.text.passage import Passage
from output.writers.model_dxf import model_dxf
from thrustline.common.as_json import plain_data
from thrustline.common.errors import in_file
from thrustline.common.frozen_map import FrozenMap
from thrustline.common.units import notation_for
from thrustline.inputs.document import Document
from thrustline.inputs.tables import SheetTable
from thrustline.kinds.arch.kind import KIND as ARCH
from thrustline.kinds.arch.masonry.present import masonry_facts, masonry_findings, masonry_tables
from thrustline.kinds.arch.masonry.results import masonry_result
from thrustline.kinds.arch.masonry.warnings import solution_warnings
from thrustline.kinds.arch.present.given_loads import case_facts, traffic_facts
from thrustline.kinds.arch.present.plot import plot
from thrustline.kinds.arch.results.influence import InfluenceLines
from thrustline.kinds.arch.results.masonry import MasonryResult
from thrustline.kinds.arch.results.result import PlottedOutcome, Result
from thrustline.kinds.arch.results.survey import survey_fit
from thrustline.kinds.arch.results.theory_warnings import solvable
from thrustline.kinds.assembly import present
from thrustline.kinds.assembly.account import account
from thrustline.kinds.assembly.checks import all_checks
from thrustline.kinds.assembly.loads import ends_of
from thrustline.kinds.assembly.model import AssemblyModel, read_assembly
from thrustline.kinds.assembly.schema import AssemblyFile
from thrustline.kinds.kind import Kind
from thrustline.publish.order import Order
from thrustline.publish.outcome import CheckReport, Outcome
from thrustline.publish.solved import outcome_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class Assessed:
    """A model with its limit analysis and checks, which are found again after it is pickled."""

    model: AssemblyModel
    _checks: dict[Language, tuple[Check, ...]] = field(default_factory=dict, init=False, repr=False)

    def __reduce__(self) -> tuple[type[Assessed], tuple[AssemblyModel]]:
        return Assessed, (self.model,)

    @cached_property
    def assessment(self) -> Assessment:
        return Assessment(self.model.masonry)

    def checks_in(self, language: Language) -> tuple[Check, ...]:
        """The checks in a language, each with the state that governs it."""
        if language not in self._checks:
            with speaking(language):
                self._checks[language] = all_checks(self.model, self.assessment)
        return self._checks[language]


@dataclass(frozen=True, eq=False)
class AssemblyOutcome(PlottedOutcome):
    """A `result`, with what was `assessed` for it."""

    assessed: Assessed
    result: Result

    @property
    def document(self) -> Document:
        return self.assessed.model.document

    @property
    def sheet_table(self) -> SheetTable:
        return self.assessed.model.file.sheet

    @property
    def _masonry(self) -> MasonryResult:
        assert self.result.masonry
        return self.result.masonry

    @property
    def _notation(self) -> Notation:
        return notation_for(self.result.units)

    def summary(self) -> list[Passage]:
        spans = present.span_table(self.assessed.model, self._masonry, self._notation)
        return [spans, *masonry_findings(self.assessed.assessment, self._notation)]

    def as_read(self) -> list[str]:
        return present.as_read(self.assessed.model)

    def tables(self) -> dict[str, str]:
        return masonry_tables(self._masonry, self._notation)

    def check_report(self, sizing: bool) -> CheckReport:
        result = self.result
        data = {
            "units": result.units,
            "masonry": result.masonry,
            "axis": _dimensions(self.assessed.model),
            "warnings": result.warnings,
        }
        return CheckReport(self.summary(), plain_data(data))

    def account(self, options: Options) -> Account:
        assessed = self.assessed
        checks = assessed.checks_in(options.language)
        return account(assessed.model, assessed.assessment, checks, self._notation)

    def sheets(self, options: Options) -> SheetSet:
        return bridge_sheets(self.job(options))

    def model_files(self, formats: Sequence[str], options: Options) -> dict[str, bytes]:
        if "dxf" not in formats:
            return {}
        with speaking(options.language):
            return {"model.dxf": model_dxf(ModelDrawing.of(self.job(options)))}

    def plot(self, ax: Axes | None, case: str | None) -> Axes:
        return plot(self.job(Order().options(self.sheet_table)), ax, case)

    def job(self, options: Options) -> MasonryJob:
        """What the sheets are drawn from, in the language of `options`."""
        model, n = self.assessed.model, self._notation
        file, masonry = model.file, model.masonry
        with speaking(options.language):
            return MasonryJob(
                title=self.title or say("Masonry bridge"),
                notation=n,
                options=replace(options, backdrop=model.tracing and model.tracing.backdrop),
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
        checks = assessed.checks_in("en")
        passes = verdict_of(checks) == "passes"
        curves = [curve for survey in filter(None, model.surveys) for curve in survey.curves]
        return Result(
            title=model.title,
            units=model.units,
            segments=0,
            elastic_centre=None,
            cases=FrozenMap({}),
            warnings=(*model.warnings, *solution_warnings(assessment)),
            influence=InfluenceLines.none(),
            traffic=FrozenMap({}),
            dead_load=None,
            check=None,
            masonry=masonry_result(assessment, notation_for(model.units), passes),
            _axis=_dimensions(model),
            _to_outcome=partial(AssemblyOutcome, assessed),
            survey=tuple(map(survey_fit, curves)),
            checks=tuple(map(without_state, checks)),
        )


def _solve(document: Document) -> Outcome:
    return outcome_of(solve_assembly(read_assembly(document)))


KIND = Kind(
    AssemblyFile,
    Path(__file__).with_name("keys.toml"),
    _solve,
    live="thrustline.kinds.assembly.live.view",
    shared_keys=ARCH.keys,
)
