"""The arch file and the file of forces as a JSON Schema, for editors to complete and check keys.

It knows the keys and the kinds of their values. Units, and what one key asks of another, are left to `thrustline.read`.
"""

import tomllib
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from thrustline.common.units import FORCES, LENGTHS
from thrustline.inputs.tables import Table

Schema = dict[str, Any]
_QUANTITY = ["number", "string"]
_SIMPLE: dict[type, Schema] = {
    bool: {"type": "boolean"},
    int: {"type": "integer"},
    float: {"type": _QUANTITY},
    str: {"type": ["string", "number"]},
}
_CHOICES = {"units.length": LENGTHS, "units.force": FORCES, "arch.unit": LENGTHS}


def file_schema(root: type[Table], keys: Path) -> Schema:
    """The schema of one kind of file. The TOML file at `keys` describes its own keys."""
    common, own = (
        tomllib.loads(path.read_text("utf-8"))
        for path in (Path(__file__).with_name("keys.toml"), keys)
    )
    words = common | own | {"top": common["top"] | own["top"]}
    schema = _table(root, "", words)
    schema["properties"]["$schema"] = {"type": "string"}
    return schema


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
