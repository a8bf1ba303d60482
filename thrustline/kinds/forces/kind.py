"""A file of forces as a kind of structure."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from output.lesson.drag.plane import forces_screens
from output.lesson.screen import Screen
from output.page.setting import Options
from output.page.sheet_set import SheetSet
from output.report.account import Account
from output.sheets.forces.job import ForcesJob
from output.sheets.forces.registry import forces_sheets
from output.text.language import say, speaking
from output.text.passage import Passage
from thrustline.common.errors import in_file, not_an_arch
from thrustline.common.units import notation_for
from thrustline.inputs.checking import check
from thrustline.inputs.document import Document
from thrustline.inputs.tables import SheetTable
from thrustline.kinds.forces.account import account
from thrustline.kinds.forces.build import Constructions, constructions
from thrustline.kinds.forces.results import Forces, forces_result
from thrustline.kinds.forces.schema import ForcesFile
from thrustline.kinds.forces.summary import sentences
from thrustline.kinds.kind import Kind
from thrustline.publish.outcome import CheckReport, Outcome
from thrustline.publish.solved import outcome_of


@dataclass(frozen=True, eq=False)
class ForcesOutcome(Outcome):
    """The constructions that a checked `file` asks for, and their `result`."""

    _document: Document
    file: ForcesFile
    constructions: Constructions
    result: Forces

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
        return [Passage(lines=list(sentences(self.result)))]

    def sheets(self, options: Options) -> SheetSet:
        return forces_sheets(self._job(options))

    def lesson_screens(self, options: Options) -> list[Screen]:
        return forces_screens(self._job(options))

    def _job(self, options: Options) -> ForcesJob:
        with speaking(options.language):
            title = self.title or say("Forces")
        notation = notation_for(self.result.units)
        return ForcesJob(title, notation, options, *self.constructions)

    def account(self, options: Options) -> Account:
        return account(self.constructions, self.result)

    def check_report(self, sizing: bool) -> CheckReport:
        with in_file(self.document.source):
            raise not_an_arch("forces")


def solve_forces(document: Document) -> Forces:
    """Check a file of forces, and make its constructions. Raises InputError."""
    with in_file(document.source):
        file = check(document.data, ForcesFile)
        made = constructions(file)
        return forces_result(document, file, made, partial(ForcesOutcome, document, file, made))


def _solve(document: Document) -> Outcome:
    return outcome_of(solve_forces(document))


KIND = Kind(ForcesFile, Path(__file__).with_name("keys.toml"), _solve)
