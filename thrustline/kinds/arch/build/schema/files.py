"""A whole arch file, and what it shares with a bridge of spans."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, ClassVar

from pydantic import (
    Field,
    model_validator,
)

from thrustline.common import limits
from thrustline.common.units import Units
from thrustline.inputs import fields as f
from thrustline.inputs.picture import PictureTable
from thrustline.inputs.tables import FileTable, SheetTable, all_defaults
from thrustline.kinds.arch.build.schema.loads import (
    LoadTable,
)
from thrustline.kinds.arch.build.schema.masonry import (
    AbutmentTable,
    LossTable,
    MasonryTable,
    PierTable,
    ThrustLineTable,
)
from thrustline.kinds.arch.build.schema.sections import (
    GirderTable,
    HangersTable,
    MaterialTable,
    SectionTable,
)
from thrustline.kinds.arch.build.schema.shapes import (
    ArchTable,
)
from thrustline.kinds.arch.build.schema.traffic import (
    AnalysisTable,
    TrafficTable,
)

_SYNONYMS = {
    "profile": "section",
    "thickness": "depth",
    "height": "rise",
    "length": "span",
    "density": "unit_weight",
    "gamma": "unit_weight",
    "alpha": "expansion",
    "e": "modulus",
    "name": "case",
    "case": "name",
    "start": "from",
    "end": "to",
    "stones": "voussoirs",
    "blocks": "voussoirs",
    "mu": "friction",
    "pier": "abutment",
    "phi": "friction_angle",
    "tie": "girder",
    "number": "count",
    "udl": "uniform",
    "lane": "uniform",
    "loads": "axles",
    **dict.fromkeys(["value", "magnitude", "force", "load", "p", "q"], "down"),
}


class LoadedFile(FileTable):
    """The tables that a single arch shares with a bridge of several spans."""

    entry_limits: ClassVar[Mapping[str, int]] = {
        "combinations": limits.CASES,
        "traffic": limits.TRAFFICS,
        "thrust_line": limits.THRUST_LINES,
        "loss": limits.LOSSES,
    }
    synonyms: ClassVar[Mapping[str, str]] = {**FileTable.synonyms, **_SYNONYMS}
    syntax_hints: ClassVar[Mapping[str, str]] = {
        "combinations": "write each combination as name = { dead = 1.35, lorry = 1.5 }"
    }

    section: SectionTable
    material: MaterialTable = all_defaults(MaterialTable)
    load: tuple[Annotated[LoadTable, Field(discriminator="type")], ...] = ()
    combinations: dict[f.Name, dict[str, f.Ratio]] = Field(default_factory=dict)
    traffic: tuple[TrafficTable, ...] = ()
    masonry: MasonryTable | None = None
    abutment: tuple[AbutmentTable, ...] = ()
    loss: tuple[LossTable, ...] = ()

    @property
    def piers(self) -> Sequence[tuple[str, PierTable]]:
        """For each pier from the left, its place in the file and its table."""
        return ()

    @property
    def widest(self) -> float | None:
        """The greatest width of any ring, or None for a profile."""
        return self.section.widest

    @property
    def bare_units(self) -> Units:
        """The units of the file's bare numbers."""
        return Units(self.units.length, self.units.force)

    @property
    def dead_case(self) -> str:
        """The name of the dead load's case. No load need have it."""
        return self.masonry.dead if self.masonry else "dead"


class ArchFile(LoadedFile):
    """A whole arch file."""

    # A `width` in [girder] is meant for the girder, and would be wrong in [section].
    self_contained = ("girder", "hangers")
    sometimes_optional = ("arch.supports",)

    arch: Annotated[ArchTable, Field(discriminator="shape")]
    picture: PictureTable | None = None
    girder: GirderTable | None = None
    hangers: HangersTable | None = None
    thrust_line: tuple[ThrustLineTable, ...] = ()
    analysis: AnalysisTable = all_defaults(AnalysisTable)
    sheet: SheetTable = all_defaults(SheetTable)

    @model_validator(mode="before")
    @classmethod
    def _masonry_is_fixed_by_default(cls, data: Any) -> Any:
        if isinstance(data, dict) and "masonry" in data and isinstance(data.get("arch"), dict):
            return data | {"arch": {"supports": "fixed"} | data["arch"]}
        return data
