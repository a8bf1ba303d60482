"""An arch as a kind of structure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from output.diagrams.model_drawing import ModelDrawing
from output.job import Job
from output.lesson.drag.arches import arch_screens
from output.lesson.screen import Screen
from output.page.setting import Options
from output.page.sheet_set import SheetSet
from output.report.account import Account
from output.sheets.registry import arch_sheets
from output.text.language import speaking
from output.text.passage import Passage
from output.writers.model_dxf import model_dxf
from thrustline.common import limits
from thrustline.common.errors import at_most, in_file
from thrustline.inputs.document import Document
from thrustline.inputs.tables import SheetTable
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.assembly import build
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.present.account import account
from thrustline.kinds.arch.present.check_report import check_report
from thrustline.kinds.arch.present.csv_files import csv_files
from thrustline.kinds.arch.present.job import make_job
from thrustline.kinds.arch.present.plot import plot
from thrustline.kinds.arch.present.summary import as_read, summary
from thrustline.kinds.arch.results.collect import collect
from thrustline.kinds.arch.results.result import PlottedOutcome, Result
from thrustline.kinds.arch.results.working import Working
from thrustline.kinds.kind import Kind, Stages
from thrustline.publish.order import Order
from thrustline.publish.outcome import CheckReport, Outcome
from thrustline.publish.solved import outcome_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class ArchOutcome(PlottedOutcome):
    """A `result`, with the `working` from which its sheets are drawn."""

    working: Working
    result: Result

    @property
    def document(self) -> Document:
        return self.working.model.document

    @property
    def sheet_table(self) -> SheetTable:
        return self.working.model.file.sheet

    def summary(self) -> list[Passage]:
        return summary(self.result, self.working.inspection)

    def as_read(self) -> list[str]:
        return as_read(self.working.model)

    def tables(self) -> dict[str, str]:
        return csv_files(self.result, self.working.inspection)

    def check_report(self, sizing: bool) -> CheckReport:
        with in_file(self.document.source):
            return check_report(self.result, self.working.inspection, sizing)

    def sheets(self, options: Options) -> SheetSet:
        fix = "Split the file, or take the numbers alone from `solve`"
        at_most("[[load]]", len(self.result.cases), limits.DRAWN_CASES, "cases to draw", fix)
        return arch_sheets(self.job(options))

    def account(self, options: Options) -> Account:
        return account(self.result, self.working.inspection, self.job(options))

    def lesson_screens(self, options: Options) -> list[Screen]:
        return arch_screens(self.job(options))

    def model_files(self, formats: Sequence[str], options: Options) -> dict[str, bytes]:
        if "dxf" not in formats:
            return {}
        with speaking(options.language):
            return {"model.dxf": model_dxf(ModelDrawing.of(self.job(options)))}

    def plot(self, ax: Axes | None, case: str | None) -> Axes:
        return plot(self.job(Order().options(self.sheet_table)), ax, case)

    def job(self, options: Options) -> Job:
        """What the sheets are drawn from."""
        return make_job(self.result, self.working, options)


def read_arch(document: Document) -> ArchModel:
    """Check an arch file and build its model. Raises InputError with the file's name."""
    with in_file(document.source):
        return build(document)


def solve_arch(model: ArchModel) -> Result:
    """Solve every case, traffic and check of a model. Raises InputError."""
    working = Working(model)
    return collect(working, partial(ArchOutcome, working))


def _solve(document: Document) -> Outcome:
    return outcome_of(solve_arch(read_arch(document)))


KIND = Kind(
    file=schema.ArchFile,
    keys=Path(__file__).with_name("keys.toml"),
    solve=_solve,
    live="thrustline.kinds.arch.live.view",
    stages=Stages(read_arch, solve_arch),
)
