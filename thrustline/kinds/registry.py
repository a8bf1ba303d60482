"""The kinds of structure. Each is loaded when a file first needs it."""

from collections.abc import Mapping
from importlib import import_module
from typing import TYPE_CHECKING

from thrustline.inputs.document import Document, Source
from thrustline.inputs.json_schema import Schema, file_schema
from thrustline.kinds.kind import Kind
from thrustline.publish.outcome import Outcome

if TYPE_CHECKING:
    from thrustline.publish.live import LiveModel

KINDS = {
    "dome": ("dome",),
    "building": ("block",),
    "arch": ("arch",),
    "assembly": ("span", "pier"),
    "truss": ("truss",),
    "forces": ("force", "spread", "beam", "chain"),
    "profile": ("profile",),
}
"""The folder of each kind, and the top-level tables that choose it. The first that fits counts."""
_DEFAULT = "arch"


def name_for(document: Document) -> str:
    """The name of the first kind of which the document has a table."""
    tables = set(document.data) if isinstance(document.data, Mapping) else set()
    chosen = (name for name, choosing in KINDS.items() if tables.intersection(choosing))
    return next(chosen, _DEFAULT)


def kind(name: str) -> Kind:
    """The `KIND` in the module `kind` of that folder."""
    return import_module(f"thrustline.kinds.{name}.kind").KIND


def solve_file(source: Source) -> Outcome:
    """Read and solve a file of any kind. Raises InputError."""
    document = Document.read(source)
    return kind(name_for(document)).solve(document)


def live_model(document: Document) -> "LiveModel":
    """A document as the workbench takes it. A kind without a live view shows its sheets."""
    chosen = kind(name_for(document))
    if chosen.live is None:
        return import_module("thrustline.publish.still").StillModel(document, chosen.solve)
    return import_module(chosen.live).LIVE_MODEL(document)


def json_schema() -> Schema:
    """One JSON Schema for the files of all kinds, which chooses between them by their tables."""
    kinds = {name: kind(name) for name in KINDS}
    schemas = {
        name: file_schema(each.file, *each.shared_keys, each.keys) for name, each in kinds.items()
    }
    schema = schemas[_DEFAULT]
    for name in reversed([each for each in KINDS if each != _DEFAULT]):
        chosen = {"anyOf": [{"required": [table]} for table in KINDS[name]]}
        schema = {"if": chosen, "then": schemas[name], "else": schema}
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "thrustline arch file",
        **schema,
    }
