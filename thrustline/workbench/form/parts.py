"""Each place in a file, with what the schema and the hints say of it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

from thrustline.common.errors import InputError
from thrustline.common.units import FORCES, LENGTHS, Units
from thrustline.inputs.document import Document
from thrustline.inputs.json_schema import Schema, file_schema
from thrustline.kinds import registry
from thrustline.publish.live import Address
from thrustline.workbench.form.hints import Growth, Hints, read_hints
from thrustline.workbench.text.file_text import FileText

_USUAL = 5
"""Without hints, so many of a table's first keys count as usual."""


@dataclass(frozen=True, eq=False)
class Part:
    """A table, a list of tables or a value. Its `value` is None if the file does not give it.

    `hints_by_table` are those of the whole file, and `choosing` are the tables that chose its kind.
    """

    text: FileText
    hints_by_table: Mapping[str, Hints]
    choosing: tuple[str, ...]
    schema: Schema
    value: Any
    address: Address = ()
    parent: "Part | None" = None

    @classmethod
    def whole(cls, text: FileText) -> "Part":
        """The file itself. Raises InputError if its syntax is wrong."""
        data = text.parse()
        if not isinstance(data, dict):
            raise InputError("the input must be a set of tables.")
        name = registry.name_for(Document(data))
        schema, hints = _described(name)
        return cls(text, hints, registry.KINDS[name], schema, data)

    def at(self, address: Address) -> "Part":
        """The part that those further steps lead to. Its schema is empty if it is unknown."""
        if not address:
            return self
        step = address[0]
        if isinstance(step, int):
            schema = self.schema.get("items", {})
        else:
            schema = self.keys.get(step) or self.schema.get("additionalProperties") or {}
        whole = (*self.address, step)
        value = self.text.value(whole)
        if "items" in schema and isinstance(value, dict):
            # One table may stand for a list of it.
            schema = schema["items"]
        return replace(self, schema=schema, value=value, address=whole, parent=self).at(address[1:])

    @property
    def is_list(self) -> bool:
        return "items" in self.schema and isinstance(self.value, list | None)

    @property
    def is_table(self) -> bool:
        is_meant = all(each.get("type") == "object" for each in options(self.schema))
        return is_meant and isinstance(self.value, dict | None)

    @property
    def has_own_names(self) -> bool:
        """Whether it is a table whose keys the user names, such as that of the combinations."""
        return self.is_table and bool(self.schema.get("additionalProperties"))

    @property
    def is_required(self) -> bool:
        return bool(self.parent and self.address[-1] in self.parent._chosen.get("required", ()))

    @property
    def growth(self) -> Growth | None:
        """How the table that chose the file's kind may become a list, as an arch becomes spans."""
        growth = self.hints.grows
        is_choosing = self.is_table and len(self.address) == 1 and self.address[0] in self.choosing
        is_met = growth and self.value and self.text.value((growth.needs,)) is not None
        return growth if is_choosing and is_met else None

    @cached_property
    def chooser(self) -> str | None:
        """The key, such as `shape`, whose value chooses among the variants of a table."""
        variants = options(self.schema)
        if not self.is_table or len(variants) < 2:
            return None
        for key in variants[0]["required"]:
            words = [each["properties"].get(key, {}).get("enum", []) for each in variants]
            if all(words) and sum(map(len, words)) == len(set().union(*words)):
                return str(key)
        return None

    @cached_property
    def variants(self) -> dict[str, Schema]:
        """The schema for each value of the `chooser`."""
        if not self.chooser:
            return {}
        schemas = options(self.schema)
        return {word: each for each in schemas for word in each["properties"][self.chooser]["enum"]}

    @property
    def variant(self) -> str | None:
        word = (self.value or {}).get(self.chooser) if self.chooser else None
        return word if isinstance(word, str) and word in self.variants else None

    @cached_property
    def keys(self) -> dict[str, Schema]:
        """The schema of each key that the table may have, the `chooser` first."""
        keys = self._chosen.get("properties", {})
        if not self.chooser:
            return keys
        return {self.chooser: {}} | keys | {self.chooser: keys[self.chooser] | self._all_variants}

    @cached_property
    def hints(self) -> Hints:
        """Those of the table or, for a value, of the table that holds it."""
        if self.parent and not (self.is_table or self.is_list):
            return self.parent.hints
        names = [step for step in self.address if isinstance(step, str)]
        hints = self.hints_by_table.get(".".join(names) or "top", Hints())
        return hints | hints.variants.get(self.variant or "", Hints())

    @property
    def usual(self) -> list[str]:
        """The keys that are shown even if they are empty."""
        wanted = [self.chooser, *(self.hints.usual or list(self.keys)[:_USUAL])]
        wanted += self._chosen.get("required", ())
        return [key for key in dict.fromkeys(wanted) if key in self.keys]

    @property
    def label(self) -> str:
        if self.parent is None:
            return ""
        step = self.address[-1]
        if isinstance(step, int):
            return f"{capitalised(self.one)} {step + 1}"
        if self.parent.has_own_names or not self.schema:
            return step
        given = self.hints.label if self.is_table or self.is_list else self.hints.labels.get(step)
        return given or capitalised(step.replace("_", " "))

    @property
    def one(self) -> str:
        """What one such table is called within a sentence."""
        name = next(step for step in reversed(self.address) if isinstance(step, str))
        return self.hints.one or name.replace("_", " ")

    @property
    def units(self) -> Units:
        """The file's units, or the default for one that is not known."""
        length, force = (str(self.text.value(("units", key))) for key in ("length", "force"))
        default = Units()
        return Units(
            length if length in LENGTHS else default.length,
            force if force in FORCES else default.force,
        )

    @property
    def _all_variants(self) -> Schema:
        return {"enum": list(self.variants)}

    @cached_property
    def _chosen(self) -> Schema:
        """The schema of its variant. Until one is chosen, it has only the keys that are given."""
        if not self.chooser:
            return self.schema
        if self.variant:
            return self.variants[self.variant]
        given = {self.chooser, *(self.value or ())}
        pairs = (pair for each in self.variants.values() for pair in each["properties"].items())
        return {
            "properties": {key: schema for key, schema in pairs if key in given},
            "required": [self.chooser],
        }


def options(schema: Schema) -> list[Schema]:
    """The schemas of which a value must fit one."""
    return schema.get("anyOf", [schema])


def capitalised(words: str) -> str:
    """A single letter is a symbol, and keeps its case."""
    return words if len(words.split(" ")[0]) == 1 else words[:1].upper() + words[1:]


@cache
def _described(name: str) -> tuple[Schema, dict[str, Hints]]:
    kind = registry.kind(name)
    key_files = (*kind.shared_keys, kind.keys)
    return file_schema(kind.file, *key_files), read_hints(key_files)
