"""The tables and keys of a file with [[block]]. `keys.toml` says what each key means."""

import operator
from collections.abc import Mapping
from functools import reduce
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, get_args

from pydantic import Field, PlainValidator, StrictBool, create_model, model_validator

from thrustline.common import limits
from thrustline.common.units import LENGTHS, Dimension
from thrustline.inputs import fields as f
from thrustline.inputs.tables import Table, all_defaults
from thrustline.kinds.arch.build import schema as arch
from thrustline.kinds.arch.build.schema.masonry import MasonryTable
from thrustline.kinds.assembly.schema import AssemblyFile, SpanTable


class BlockTable(Table):
    name: f.Name | None = None
    points: f.Points | None = None
    file: f.Name | None = None
    layer: f.Words = ()
    unit: Annotated[str, f.one_of(LENGTHS)] | None = None
    scale: f.Scale | None = None
    fixed: StrictBool = False
    width: f.Size | None = None
    unit_weight: f.UnitWeight | None = None
    courses: Annotated[int, PlainValidator(f.count(1, limits.COURSES))] = 1
    friction: f.Factor | None = None
    strength: f.Stress | None = None
    bearing: f.Stress | None = None
    cracks: StrictBool | None = None
    lean: f.Degrees = 0.0


class TieTable(Table):
    name: f.Name | None = None
    start: f.Point = Field(alias="from")
    end: f.Point = Field(alias="to")
    strength: Annotated[float, f.measure(Dimension.FORCE, positive=True)]


class BlockMasonryTable(MasonryTable):
    tolerance: f.Size | None = None


class InBuilding(Table):
    """The keys that an arch has among blocks, beside those of a span."""

    name: f.Name | None = None
    built_in: StrictBool = False
    unit_weight: f.UnitWeight | None = None


class OnParts(Table):
    """A load that may be kept to some named parts."""

    on: f.Names = ()


class Bounded(OnParts):
    """A load that may be kept between two x, or for a wind between two y."""

    start: f.Length | None = Field(None, alias="from")
    end: f.Length | None = Field(None, alias="to")


def _with_keys(tables: Any, keys: type[Table]) -> Any:
    """The union of some tables, each with the further `keys`."""
    every = get_args(tables) or (tables,)
    return reduce(
        operator.or_, (create_model(each.__name__, __base__=(keys, each)) for each in every)
    )


if TYPE_CHECKING:

    class ArchTable(InBuilding):
        pass

    LoadTable = arch.LoadTable
else:
    ArchTable = _with_keys(SpanTable, InBuilding)
    LoadTable = (
        arch.SelfWeightTable
        | _with_keys(arch.PointLoadTable | arch.LineLoadTable, OnParts)
        | _with_keys(arch.FillTable | arch.WallTable | arch.WindTable, Bounded)
        | arch.Imposed
    )


class BuildingFile(AssemblyFile):
    """A whole file with [[block]]."""

    entry_limits: ClassVar[Mapping[str, int]] = {
        **AssemblyFile.entry_limits,
        "block": limits.BLOCKS,
        "tie": limits.TIES,
    }
    synonyms: ClassVar[Mapping[str, str]] = {
        **AssemblyFile.synonyms,
        **{"blocks": "block", "ties": "tie", "breadth": "width", "ground": "fixed"},
    }

    section: arch.SectionTable = all_defaults(arch.SectionTable)
    load: tuple[Annotated[LoadTable, Field(discriminator="type")], ...] = ()
    masonry: BlockMasonryTable = all_defaults(BlockMasonryTable)
    span: tuple[Annotated[ArchTable, Field(discriminator="shape")], ...] = ()  # type: ignore[assignment]
    block: tuple[BlockTable, ...]
    tie: tuple[TieTable, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _blocks_have_weight_by_default(cls, data: Any) -> Any:
        loads, masonry = data.get("load", []), data.get("masonry", {})
        if not isinstance(loads, list) or not isinstance(masonry, dict) or "dead" in masonry:
            return data
        if any(isinstance(each, dict) and each.get("type") == "self-weight" for each in loads):
            return data
        return data | {"load": [*loads, {"type": "self-weight"}]}

    @property
    def arches(self) -> list[tuple[SpanTable, InBuilding]]:
        """Each [[span]] twice: for the keys of a span, and for those that it has here."""
        return [(each, each) for each in self.span]  # type: ignore[misc]
