"""The tables and keys of a file of forces, which has no arch."""

from typing import Annotated, Literal

from pydantic import Field, PlainValidator

from thrustline.common.units import Dimension
from thrustline.inputs import fields as f
from thrustline.inputs.tables import SheetTable, Table, UnitsTable

MOST_FORCES = 200


class ForceTable(Table):
    x: f.Length
    y: f.Length = 0.0
    down: f.Force | None = None
    right: f.Force | None = None
    size: f.Force | None = None
    angle: Annotated[float, f.measure(Dimension.DEGREES)] | None = None
    clockwise: Annotated[float, f.measure(Dimension.MOMENT)] | None = None


class SpreadTable(Table):
    start: f.Length = Field(alias="from")
    end: f.Length = Field(alias="to")
    down: Annotated[float, f.measure(Dimension.LINE_LOAD)]
    strips: Annotated[int, PlainValidator(f.count(1, MOST_FORCES))] = 6


class ResultantTable(Table):
    pole: Annotated[tuple[float, float], f.pair(Dimension.FORCE, "[right, up]")] | None = None


class BeamTable(Table):
    supports: Annotated[tuple[float, ...], f.several(Dimension.LENGTH, least=2, most=2)]
    H: Annotated[float, f.measure(Dimension.FORCE, positive=True)] | None = None


class ChainTable(Table):
    span: f.Size
    sag: f.Size | None = None
    H: Annotated[float, f.measure(Dimension.FORCE, positive=True)] | None = None
    right_level: f.Length = 0.0


class ForcesFile(Table):
    format: Literal[1] = 1
    title: f.Text = ""
    units: UnitsTable = Field(default_factory=UnitsTable)
    force: tuple[ForceTable, ...] = ()
    spread: tuple[SpreadTable, ...] = ()
    resultant: ResultantTable | None = None
    beam: BeamTable | None = None
    chain: ChainTable | None = None
    sheet: SheetTable = Field(default_factory=SheetTable)
