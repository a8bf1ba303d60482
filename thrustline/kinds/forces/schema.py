"""The tables and keys of a file of forces. `keys.toml` says what each key means."""

from collections.abc import Mapping
from typing import Annotated, ClassVar

from pydantic import Field, PlainValidator

from thrustline.common.units import Dimension
from thrustline.inputs import fields as f
from thrustline.inputs.tables import FileTable, SheetTable, Table, VectorTable, all_defaults

MAX_FORCES = 200


class ForceTable(VectorTable):
    x: f.Length
    y: f.Length = 0.0
    clockwise: f.Moment | None = None


class SpreadTable(Table):
    start: f.Length = Field(alias="from")
    end: f.Length = Field(alias="to")
    down: f.ForcePerLength
    strips: Annotated[int, PlainValidator(f.count(1, MAX_FORCES))] = 6


class ResultantTable(Table):
    pole: Annotated[tuple[float, float], f.pair(Dimension.FORCE, "[right, up]")] | None = None


class BeamTable(Table):
    supports: Annotated[tuple[float, ...], f.several(Dimension.LENGTH, least=2, most=2)]
    H: Annotated[float, f.measure(Dimension.FORCE, positive=True)] | None = None
    ends: Annotated[tuple[float, ...], f.several(Dimension.LENGTH, least=2, most=2)] = ()
    modulus: f.Stress | None = None
    inertia: f.Inertias | None = None
    segments: Annotated[int, PlainValidator(f.count(2, MAX_FORCES))] = 8


class ChainTable(Table):
    span: f.Size
    sag: f.Size | None = None
    H: Annotated[float, f.measure(Dimension.FORCE, positive=True)] | None = None
    right_level: f.Length = 0.0


class ForcesFile(FileTable):
    """A whole file of forces."""

    synonyms: ClassVar[Mapping[str, str]] = {
        **FileTable.synonyms,
        "length": "span",
        "start": "from",
        "end": "to",
        "e": "modulus",
        **dict.fromkeys(["i", "ei", "stiffness"], "inertia"),
        **dict.fromkeys(["value", "magnitude", "force", "load", "p", "q"], "down"),
    }

    force: tuple[ForceTable, ...] = ()
    spread: tuple[SpreadTable, ...] = ()
    resultant: ResultantTable | None = None
    beam: BeamTable | None = None
    chain: ChainTable | None = None
    sheet: SheetTable = all_defaults(SheetTable)
