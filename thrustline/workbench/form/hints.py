"""What makes a form pleasant, beyond the schema: labels, usual keys and typical values.

A `form.toml` beside a `keys.toml` may give these by table, with `top` for the file itself. All are
optional, so that a new key or a new kind has a form without any.
"""

import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict

from thrustline import inputs

Values = dict[str, Any]


class Growth(BaseModel):
    """A single table may become the first of the list `into`, if the file has the table that this
    `needs`. The list `between` then gets an entry too.
    """

    into: str
    needs: str
    between: str


class Hints(BaseModel):
    """The hints for one table. One that is `like` another starts from those of that one."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    like: str = ""
    label: str = ""
    one: str = ""
    """What one entry of a list is called."""
    usual: list[str] = []
    """The keys that are shown first, even if they are empty. The others are folded away."""
    without: list[str] = []
    """The keys that are not offered."""
    folded: bool = False
    labels: dict[str, str] = {}
    help: dict[str, str] = {}
    if_empty: dict[str, str] = {}
    """What an empty field stands for, where the schema has no default or a misleading one."""
    choices: dict[str, str] = {}
    """The label of any word that a key of the table may be."""
    in_file_units: list[str] = []
    """The stresses that are too small for the customary unit of stress."""
    start: Values = {}
    """The values of a new table. An empty string takes back one that is inherited."""
    repeats: bool = False
    """Whether a new entry of a list starts as the one before it."""
    grows: Growth | None = None
    typical: dict[str, Values] = {}
    """The typical values of each material."""
    variants: dict[str, "Hints"] = {}
    """What differs for one shape or type."""

    def __or__(self, other: "Hints") -> "Hints":
        """These hints with those that the `other` gives. Tables are merged, key by key."""
        update = {}
        for name in other.model_fields_set:
            value = getattr(other, name)
            update[name] = getattr(self, name) | value if isinstance(value, dict) else value
        for word in self.variants.keys() & other.variants.keys():
            update["variants"][word] = self.variants[word] | other.variants[word]
        return self.model_copy(update=update)


def read_hints(key_files: Iterable[Path]) -> dict[str, Hints]:
    """The hints by table: those of every kind of file, and then those beside each key file."""
    hints: dict[str, Hints] = {}
    for beside in (Path(inputs.__file__), *key_files):
        path = beside.with_name("form.toml")
        tables = tomllib.loads(path.read_text("utf-8")) if path.exists() else {}
        for name, table in tables.items():
            given = Hints.model_validate(table)
            hints[name] = hints.get(given.like or name, Hints()) | given
    return hints
