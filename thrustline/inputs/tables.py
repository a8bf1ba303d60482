"""The tables that every kind of file has."""

from functools import cache
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, StrictBool

from output.text.language import Language
from thrustline.common.units import FORCES, LENGTHS
from thrustline.inputs import fields as f


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def all_defaults(table: type[Table]) -> Any:
    """For a table that is left out. Being frozen, one serves every file."""
    return Field(default_factory=cache(lambda: table()))


class UnitsTable(Table):
    length: Annotated[str, f.one_of(LENGTHS)] = "m"
    force: Annotated[str, f.one_of(FORCES)] = "kN"


class SheetTable(Table):
    paper: f.PaperName = "A3"
    scale: f.Scale | None = None
    force_scale: f.ForceScale | None = None
    language: Language = "en"
    colour: StrictBool = True
    camber: f.Name | None = None
    stations: f.Size | None = None
    templates: StrictBool = False
    owner: f.Text = ""
    drawn_by: f.Text = ""
    checked_by: f.Text = ""
    date: f.Text = ""
    number: f.Text = ""
