"""The tables that several kinds of file have."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BaseModel, ConfigDict, Field, StrictBool

from output.text.language import Language
from thrustline.common.errors import refuse
from thrustline.common.units import FORCES, LENGTHS
from thrustline.inputs import fields as f


class Table(BaseModel):
    """A checked table of an input file. It is frozen, and refuses unknown keys."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @classmethod
    def key_names(cls) -> list[str]:
        """The keys as they are written in the file."""
        return [field.alias or name for name, field in cls.model_fields.items()]


def all_defaults(table: type[Table]) -> Any:
    """The default for a table that may be left out. It is frozen, so all files share one."""
    return Field(default_factory=cache(lambda: table()))


class UnitsTable(Table):
    """[units]: the units of bare numbers and of the results."""

    length: Annotated[str, f.one_of(LENGTHS)] = "m"
    force: Annotated[str, f.one_of(FORCES)] = "kN"


class SheetTable(Table):
    """[sheet]: the choice of sheets, the paper, the scales, the language and the title block."""

    sheets: f.SheetChoice = ()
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

    def refuse_keys_of_arches(self) -> None:
        """Raise InputError for any key that only the sheets of an arch use."""
        if keys := self.model_fields_set & {"camber", "stations", "templates"}:
            raise refuse(f"[sheet] {min(keys)}", "this key applies only to an arch. Remove it")


class VectorTable(Table):
    """A table that gives a force by its components, or by its magnitude and direction."""

    down: f.Force | None = None
    right: f.Force | None = None
    size: f.Force | None = None
    angle: f.Degrees | None = None

    def components(self, place: str) -> tuple[float, float]:
        """The components to the right and downwards. Raises InputError, which names `place`."""
        if self.size is None and self.angle is None:
            return self.right or 0.0, self.down or 0.0
        has_components = self.right is not None or self.down is not None
        if self.size is None or self.angle is None or has_components:
            raise refuse(place, "give either size and angle, or down and right")
        angle = math.radians(self.angle)
        # Rounded, so that a force at 90° is exactly vertical.
        return self.size * round(math.cos(angle), 15), -self.size * round(math.sin(angle), 15)


class FileTable(Table):
    """The root of a file. Each kind of structure adds its own tables, and [sheet] last.

    A kind may also override the class variables, which guide the checking and its messages.
    """

    entry_limits: ClassVar[Mapping[str, int]] = {}
    """The maximum number of entries, by table. For other lists it is `limits.LOADS`."""

    synonyms: ClassVar[Mapping[str, str]] = {"author": "drawn_by"}
    """The key to suggest for a word, in lower case, whose spelling gives no clue to it."""

    self_contained: ClassVar[tuple[str, ...]] = ()
    """The tables in which an unknown key is never said to belong in another table."""

    syntax_hints: ClassVar[Mapping[str, str]] = {}
    """The message for a value of the wrong type, by table."""

    sometimes_optional: ClassVar[tuple[str, ...]] = ()
    """Each "table.key" that a validator may fill in, so that the JSON Schema cannot require it."""

    format: Literal[1] = 1
    title: f.Text = ""
    units: UnitsTable = all_defaults(UnitsTable)
