"""The tables and keys of a file with [dome]. `keys.toml` says what each key means."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, PlainValidator, model_validator

from thrustline.common import limits
from thrustline.common.units import Dimension
from thrustline.inputs import fields as f
from thrustline.inputs.tables import SheetTable, Table, all_defaults
from thrustline.kinds.arch.build.schema import ArchTable, LoadedFile, SectionTable
from thrustline.kinds.arch.build.schema.masonry import MasonryTable

_Weight = Annotated[float, f.measure(Dimension.FORCE, positive=True)]


class DomeTable(Table):
    oculus: f.Length = 0.0
    lantern: f.Force = 0.0
    lunes: Annotated[int, PlainValidator(f.count(4, limits.LUNES))] = 24
    tie: _Weight | None = None
    tie_level: f.Length | None = None


class _Load(Table):
    case: f.Name = "dead"


class SelfWeightTable(_Load):
    type: Literal["self-weight"]


class FillTable(_Load):
    type: Literal["fill"]
    level: f.Length
    unit_weight: f.UnitWeight


class CoveringTable(_Load):
    type: Literal["covering"]
    down: f.Stress


class SnowTable(_Load):
    type: Literal["snow"]
    down: f.Stress
    diameter: f.Size | None = None


class RingTable(_Load):
    type: Literal["ring"]
    down: _Weight
    diameter: f.Size


class CrownTable(_Load):
    type: Literal["point"]
    down: _Weight
    x: f.Length


LoadTable = SelfWeightTable | FillTable | CoveringTable | SnowTable | RingTable | CrownTable


class DomeFile(LoadedFile):
    """A whole file with [dome]."""

    entry_limits: ClassVar[Mapping[str, int]] = {
        **LoadedFile.entry_limits,
        "load": limits.DOME_LOADS,
    }
    synonyms: ClassVar[Mapping[str, str]] = {
        **LoadedFile.synonyms,
        "drum": "abutment",
        "tie": "tie",
        **dict.fromkeys(["eye", "opening"], "oculus"),
    }
    sometimes_optional = ("arch.supports",)

    dome: DomeTable
    arch: Annotated[ArchTable, Field(discriminator="shape")]
    section: SectionTable = all_defaults(SectionTable)
    load: tuple[Annotated[LoadTable, Field(discriminator="type")], ...] = ()  # type: ignore[assignment]
    masonry: MasonryTable = all_defaults(MasonryTable)
    sheet: SheetTable = all_defaults(SheetTable)

    @model_validator(mode="before")
    @classmethod
    def _is_fixed_by_default(cls, data: Any) -> Any:
        if isinstance(data, dict) and isinstance(data.get("arch"), dict):
            return data | {"arch": {"supports": "fixed"} | data["arch"]}
        return data
