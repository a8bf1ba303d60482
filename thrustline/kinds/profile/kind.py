"""A cross-section as a kind of structure. `keys.toml` says what each key of its file means."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Annotated, Any, ClassVar

from pydantic import PlainValidator

from geometry.errors import ShapeError
from geometry.profile.outline import Outline
from graphic.constructions.profile import STRIPS, ProfileConstruction
from output.page.setting import Options, Setting
from output.page.sheet_set import SheetSet
from output.report.account import Account
from output.sheets.profile.registry import profile_sheets
from output.text.language import say, speaking
from output.text.passage import Passage
from thrustline.common.errors import in_file, not_an_arch, refuse
from thrustline.common.limits import PROFILE_STRIPS
from thrustline.common.units import Units, notation_for
from thrustline.inputs import fields as f
from thrustline.inputs.checking import check
from thrustline.inputs.document import Document
from thrustline.inputs.tables import FileTable, SheetTable, Table, all_defaults
from thrustline.kinds.kind import Kind
from thrustline.kinds.profile.account import account, sentences
from thrustline.kinds.profile.results import CrossSection, profile_result
from thrustline.publish.outcome import CheckReport, Outcome
from thrustline.publish.solved import outcome_of


class ProfileTable(Table):
    points: f.Outline
    holes: f.Holes = ()
    strips: Annotated[int, PlainValidator(f.count(3, PROFILE_STRIPS))] = STRIPS


class ProfileFile(FileTable):
    """A whole file of a cross-section."""

    synonyms: ClassVar[Mapping[str, str]] = {
        **FileTable.synonyms,
        **dict.fromkeys(["outline", "corners", "vertices"], "points"),
        **dict.fromkeys(["voids", "openings"], "holes"),
    }

    profile: ProfileTable
    sheet: SheetTable = all_defaults(SheetTable)


@dataclass(frozen=True, eq=False)
class ProfileOutcome(Outcome):
    """The `outline` of a checked `file`, and its `result`."""

    _document: Document
    file: ProfileFile
    outline: Outline
    result: CrossSection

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
        notation = notation_for(self.result.units)
        return [Passage(lines=sentences(self.outline, self.result.profile, notation))]

    def sheets(self, options: Options) -> SheetSet:
        with speaking(options.language):
            title = self.title or say("Cross-section")
        setting = Setting(title, notation_for(self.result.units), options)
        return SheetSet(setting, profile_sheets(setting, self.outline, self.file.profile.strips))

    def account(self, options: Options) -> Account:
        construction = ProfileConstruction.of(self.outline, self.file.profile.strips)
        return account(construction, self.result.profile, notation_for(self.result.units))

    def check_report(self, sizing: bool) -> CheckReport:
        with in_file(self.document.source):
            raise not_an_arch("profile")


def solve_profile(document: Document) -> CrossSection:
    """Check the file of a cross-section, and calculate its properties. Raises InputError."""
    with in_file(document.source):
        file = check(document.data, ProfileFile)
        file.sheet.refuse_keys_of_arches()
        if file.sheet.force_scale:
            raise refuse("[sheet] force_scale", "a cross-section has no forces. Remove this key")
        try:
            outline = Outline.of(file.profile.points, file.profile.holes)
        except ShapeError as error:
            raise refuse(f"[profile] {error.key}", str(error)) from None
    units = Units(file.units.length, file.units.force)
    to_outcome = partial(ProfileOutcome, document, file, outline)
    return CrossSection(file.title, units, profile_result(outline), document.warnings, to_outcome)


def _solve(document: Document) -> Outcome:
    return outcome_of(solve_profile(document))


KIND = Kind(ProfileFile, Path(__file__).with_name("keys.toml"), _solve)
