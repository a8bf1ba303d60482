"""A kind of file as a JSON Schema, from which editors check keys and the workbench makes its form.

The schema knows the keys and the types of their values. Units, and the rules that connect several
keys, are checked only when the file is read. `x-measures` names a key's `Dimension`, and `x-row`
the columns of a list of rows.
"""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import PlainValidator
from pydantic.fields import FieldInfo

from thrustline.inputs.fields import Examples, Measuring, OneOf
from thrustline.inputs.tables import FileTable, Table

Schema = dict[str, Any]
_QUANTITY = ["number", "string"]
_SIMPLE: dict[type, Schema] = {
    bool: {"type": "boolean"},
    int: {"type": "integer"},
    float: {"type": _QUANTITY},
    str: {"type": ["string", "number"]},
}


def file_schema(root: type[FileTable], *keys: Path | None) -> Schema:
    """The schema of one kind of file. The TOML files at `keys` describe its own keys."""
    descriptions: dict[str, dict[str, str]] = {}
    for path in filter(None, (Path(__file__).with_name("keys.toml"), *keys)):
        for name, texts in tomllib.loads(path.read_text("utf-8")).items():
            descriptions[name] = descriptions.get(texts.pop("like", name), {}) | texts
    schema = _SchemaBuilder(descriptions, root.sometimes_optional).table(root, "top")
    schema["properties"]["$schema"] = {"type": "string"}
    return schema


@dataclass(frozen=True)
class _SchemaBuilder:
    """`descriptions` holds a text for each key, by table. `optional` keys are never required."""

    descriptions: dict[str, dict[str, str]]
    optional: tuple[str, ...]

    def table(self, model: type[Table], name: str) -> Schema:
        properties = {}
        required = []
        for attribute, field in model.model_fields.items():
            key = field.alias or attribute
            entry = self.value(field.annotation, key)
            entry["description"] = self.descriptions[name][key]
            properties[key] = entry | _annotations(field)
            if field.is_required() and f"{name}.{key}" not in self.optional:
                required.append(key)
        return {
            "type": "object",
            "properties": properties,
            "required": required,
            "additionalProperties": False,
        }

    def value(self, annotation: Any, key: str) -> Schema:
        origin = get_origin(annotation)
        parts = [part for part in get_args(annotation) if part is not NoneType]
        if origin is Annotated:
            return self.value(parts[0], key)
        if origin is Literal:
            return {"enum": parts}
        if origin in (Union, UnionType):
            options = [self.value(part, key) for part in parts]
            return options[0] if len(options) == 1 else {"anyOf": options}
        if origin is dict:
            said = _annotations(FieldInfo.from_annotation(parts[1]))
            return {"type": "object", "additionalProperties": self.value(parts[1], key) | said}
        if origin is tuple and key in self.descriptions:
            return {"type": "array", "items": self.value(parts[0], key)}
        if origin is tuple and get_origin(parts[0]) is tuple:
            return {"type": ["array", "object", *_QUANTITY], "x-row": ""}
        if origin is tuple:
            # Within a table one value may stand for a list of it, and the items have several forms.
            return {"type": ["array", "object", *_QUANTITY]}
        if isinstance(annotation, type) and issubclass(annotation, Table):
            return self.table(annotation, key)
        return dict(_SIMPLE[annotation])


def _annotations(field: FieldInfo) -> Schema:
    """What the validators and the default of a field say of it. The field may be optional."""
    metadata = list(field.metadata)
    # The values of a table of names have their own.
    for part in () if get_origin(field.annotation) is dict else get_args(field.annotation):
        metadata += getattr(part, "__metadata__", ())
    found: Schema = {}
    for each in metadata:
        if isinstance(each, PlainValidator) and isinstance(each.func, OneOf):
            found["enum"] = list(each.func.choices)
        elif isinstance(each, Examples):
            found["examples"] = list(each.values)
        elif isinstance(each, Measuring):
            found["x-measures"] = each.measures.name.lower()
            found |= {"x-row": each.row} if each.row else {}
    if isinstance(field.default, str | int | float) and field.default != "":
        found["default"] = field.default
    elif field.default_factory:
        found["default"] = {}
    return found
