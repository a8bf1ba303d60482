"""A truss as a kind of structure."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from graphic.truss.analysis import TrussAnalysis
from output.page.setting import Options, Setting
from output.page.sheet_set import SheetSet
from output.report.account import Account
from output.sheets.truss.registry import truss_sheets
from output.text.language import say, speaking
from output.text.passage import Passage
from thrustline.common.errors import in_file, refuse
from thrustline.common.units import Units, notation_for
from thrustline.inputs.checking import check
from thrustline.inputs.document import Document
from thrustline.inputs.tables import SheetTable
from thrustline.kinds.kind import Kind
from thrustline.kinds.truss.account import account
from thrustline.kinds.truss.build import analysed
from thrustline.kinds.truss.results import TrussResult, truss_result
from thrustline.kinds.truss.schema import TrussFile
from thrustline.kinds.truss.summary import csv_files, passages
from thrustline.kinds.truss.warnings import truss_warnings, unit_warnings
from thrustline.publish.outcome import CheckReport, Outcome
from thrustline.publish.solved import outcome_of


@dataclass(frozen=True, eq=False)
class TrussOutcome(Outcome):
    """The `analysis` of the truss in a checked `file`, and its `result`."""

    _document: Document
    file: TrussFile
    analysis: TrussAnalysis
    result: TrussResult

    @property
    def document(self) -> Document:
        return self._document

    @property
    def title(self) -> str:
        return self.result.title

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.result.warnings

    @property
    def sheet_table(self) -> SheetTable:
        return self.file.sheet

    def to_dict(self) -> dict[str, Any]:
        return self.result.to_dict()

    def summary(self) -> list[Passage]:
        return passages(self.result)

    def tables(self) -> dict[str, str]:
        return csv_files(self.result)

    def sheets(self, options: Options) -> SheetSet:
        with speaking(options.language):
            title = self.title or say("Truss")
        return truss_sheets(Setting(title, notation_for(self.result.units), options), self.analysis)

    def account(self, options: Options) -> Account:
        return account(self.analysis, self.result)

    def check_report(self, sizing: bool) -> CheckReport:
        with in_file(self.document.source):
            problem = "a truss has no verdict, since its strength and buckling are not checked"
            raise refuse("[truss]", f"{problem}. Give it to solve, draw or report for its forces")


def solve_truss(document: Document) -> TrussResult:
    """Check the file of a truss, and solve it. Raises InputError."""
    with in_file(document.source):
        file = check(document.data, TrussFile)
        analysis = analysed(file)
    units = Units(file.units.length, file.units.force)
    doubts = unit_warnings(file.truss, analysis, units)
    return truss_result(
        file.title,
        units,
        analysis,
        (*document.warnings, *doubts, *truss_warnings(analysis)),
        partial(TrussOutcome, document, file, analysis),
    )


def _solve(document: Document) -> Outcome:
    return outcome_of(solve_truss(document))


KIND = Kind(TrussFile, Path(__file__).with_name("keys.toml"), _solve)
