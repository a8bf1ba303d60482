"""The arch file and the file of forces as a JSON Schema, for editors to complete and check keys.

It knows the keys and the kinds of their values. Units, and what one key asks of another, are left to `thrustline.read`.
"""

import tomllib
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from thrustline.common.units import FORCES, LENGTHS
from thrustline.kinds.arch.build.schema import ArchFile, Table
from thrustline.kinds.forces.schema import ForcesFile

Schema = dict[str, Any]
_QUANTITY = ["number", "string"]
_SIMPLE: dict[type, Schema] = {
    bool: {"type": "boolean"},
    int: {"type": "integer"},
    float: {"type": _QUANTITY},
    str: {"type": ["string", "number"]},
}
_CHOICES = {"units.length": LENGTHS, "units.force": FORCES, "arch.unit": LENGTHS}


def json_schema() -> Schema:
    words = tomllib.loads((Path(__file__).parents[1] / "keys.toml").read_text("utf-8"))
    arch, forces = (_table(root, "", words) for root in (ArchFile, ForcesFile))
    for root in (arch, forces):
        root["properties"]["$schema"] = {"type": "string"}
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "thrustline arch file",
        "if": {"anyOf": [{"required": [key]} for key in ("force", "spread", "beam", "chain")]},
        "then": forces,
        "else": arch,
    }


def _table(table: type[Table], name: str, words: dict[str, dict[str, str]]) -> Schema:
    properties, required = {}, []
    for attribute, field in table.model_fields.items():
        key = field.alias or attribute
        entry = _value(field.annotation, key, words) | {"description": words[name or "top"][key]}
        if choices := _CHOICES.get(f"{name}.{key}"):
            entry["enum"] = list(choices)
        if isinstance(field.default, str | int | float) and field.default != "":
            entry["default"] = field.default
        properties[key] = entry
        # A masonry arch may leave its supports out.
        required += [key] * (field.is_required() and f"{name}.{key}" != "arch.supports")
    return {
        "type": "object",
        "properties": properties,
        "required": required,
        "additionalProperties": False,
    }


def _value(annotation: Any, key: str, words: dict[str, dict[str, str]]) -> Schema:
    origin, parts = (
        get_origin(annotation),
        [part for part in get_args(annotation) if part is not NoneType],
    )
    if origin is Annotated:
        return _value(parts[0], key, words)
    if origin is Literal:
        return {"enum": parts}
    if origin in (Union, UnionType):
        options = [_value(part, key, words) for part in parts]
        return options[0] if len(options) == 1 else {"anyOf": options}
    if origin is dict:
        return {"type": "object", "additionalProperties": _value(parts[1], key, words)}
    if origin is tuple:
        # Within a table one value may stand for a list of it, and the items have several forms.
        items = _value(parts[0], key, words) if key in words else None
        return (
            {"type": "array", "items": items}
            if items
            else {"type": ["array", "object", *_QUANTITY]}
        )
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return _table(annotation, key, words)
    return _SIMPLE[annotation]
