"""Turning pydantic's validation errors into messages that name the place and the fix."""

import re
from dataclasses import dataclass
from typing import Any, get_args

from pydantic_core import ErrorDetails

from thrustline.common.errors import choose_from, nearest
from thrustline.inputs.tables import FileTable, Table
from thrustline.inputs.top_level import TopLevelTable, top_level_tables

_MAX_LINES = 12
_MAX_EXPLAINED = 10 * _MAX_LINES
_TYPE_FIXES = {
    "bool_type": "write true or false, without quotes",
    "string_type": "write the text in quotes",
}


def explain_faults(faults: list[ErrorDetails], root: type[FileTable]) -> str:
    """A message with one line for each of the first faults, and a count of the rest."""
    located = [(fault, _locate(fault["loc"], root)) for fault in faults[:_MAX_EXPLAINED]]
    # A misspelt key is also a missing one. It is reported once.
    misspelt = {
        (*fault["loc"][:-1], _intended_key(where))
        for fault, where in located
        if fault["type"] == "extra_forbidden"
    }
    lines = [
        _line(fault, where)
        for fault, where in located
        if not (fault["type"] == "missing" and fault["loc"] in misspelt)
    ]
    unshown = len(lines) + len(faults) - len(located) - _MAX_LINES
    lines = lines[:_MAX_LINES]
    if unshown > 0:
        lines.append(f"and {unshown} more errors.")
    return "\n".join(lines)


@dataclass(frozen=True)
class _FaultLocation:
    """Where a fault lies: at `key` of the model `table`, under the heading of `top`, if any.

    `text` is the place as the user would name it, such as "[[load]] 2 x". `variant` is the key
    and value that chose the model, such as 'type = "point"'.
    """

    root: type[FileTable]
    top: TopLevelTable | None
    table: type[Table]
    key: str
    text: str
    variant: str = ""


def _locate(path: tuple[int | str, ...], root: type[FileTable]) -> _FaultLocation:
    name, *steps = path
    key = str(path[-1])
    top = top_level_tables(root).get(str(name))
    if top is None:
        return _FaultLocation(root, None, root, key, str(name))
    text = top.heading
    if top.is_list and steps:
        text += f" {int(steps.pop(0)) + 1}"
    table = top.models[0] if top.models else root
    variant = ""
    if top.discriminator and steps:
        value = str(steps.pop(0))
        table = top.variants[value]
        variant = f'{top.discriminator} = "{value}"'
    keys = ".".join(str(step) for step in steps if step != "[key]")
    return _FaultLocation(root, top, table, key, f"{text} {keys}".strip(), variant)


def _line(fault: ErrorDetails, where: _FaultLocation) -> str:
    kind = fault["type"]
    place = where.text
    if kind == "extra_forbidden":
        message = _unknown_key(where, fault["input"])
    elif kind == "missing":
        message = _missing(where, is_table=len(fault["loc"]) == 1)
    elif kind.startswith("union_tag") and isinstance(fault["input"], dict):
        assert where.top
        place += f" {where.top.discriminator}"
        message = _unknown_variant(where.top, fault["input"])
    elif kind == "literal_error":
        message = _unknown_choice(fault, where)
    elif kind == "value_error":
        message = _wrong_value(fault, where)
    else:
        message = _wrong_type(fault, where)
    return f"{place}: {message}.".replace("....", "...")


def _unknown_key(where: _FaultLocation, value: object) -> str:
    problem = f"unknown key for {where.variant}" if where.variant else "unknown key"
    # [[force]] in a file that has no such tables is not the key force of [units].
    is_tables = isinstance(value, list) and any(isinstance(each, dict) for each in value)
    if (home := _proper_place(where)) and not (is_tables and where.top is None):
        return f"{problem}. It belongs {home}"
    known = f"The keys here are {', '.join(where.table.key_names())}"
    if intended := _intended_key(where):
        return f'{problem}. Did you mean "{intended}"? {known}'
    return f"{problem}. {known}"


def _proper_place(where: _FaultLocation) -> str | None:
    """Where an unknown key belongs, if it seems to stand in the wrong table."""
    if where.key == "title":
        return "at the top of the file, above the first table"
    if where.root.synonyms.get(where.key) in where.table.key_names():
        return None
    if where.top and where.top.name in where.root.self_contained:
        return None
    headings = [
        top.heading
        for top in top_level_tables(where.root).values()
        if top != where.top and any(where.key in model.key_names() for model in top.models)
    ]
    return f"in {' or '.join(headings)}" if headings else None


def _intended_key(where: _FaultLocation) -> str | None:
    """The key of the same table that an unknown one probably stands for."""
    if _proper_place(where):
        return None
    known = where.table.key_names()
    synonym = where.root.synonyms.get(where.key.lower())
    return synonym if synonym in known else nearest(where.key, known)


def _missing(where: _FaultLocation, is_table: bool) -> str:
    if is_table:
        return f"this table is missing. Add {where.text}"
    message = f"this key is missing. Add {where.key} = ..."
    field = where.table.model_fields.get(where.key)
    choices = get_args(field.annotation) if field else ()
    if choices and isinstance(choices[0], str):
        message += f" {choose_from('', choices)}"
    return message


def _unknown_variant(top: TopLevelTable, given: dict[Any, Any]) -> str:
    key = top.discriminator
    assert key
    if key in given:
        problem = f"{given[key]!r} is not known"
    elif misspelt := nearest(key, map(str, given)):
        problem = f"this key is missing ({misspelt!r} is not a key)"
    else:
        problem = "this key is missing"
    return f"{problem}. {choose_from(given.get(key, ''), top.variants)}"


def _unknown_choice(fault: ErrorDetails, where: _FaultLocation) -> str:
    given = fault["input"]
    if where.key == "format":
        fix = "Upgrade thrustline, or write format = 1"
        return f"format {given!r} is not one that this version reads. {fix}"
    choices = re.findall(r"'(.*?)'", fault["ctx"]["expected"])
    return f"{given!r} is not known. {choose_from(given, choices)}"


def _wrong_value(fault: ErrorDetails, where: _FaultLocation) -> str:
    keys_are_names = where.top is not None and not where.top.models
    if keys_are_names and isinstance(fault["input"], dict):
        name = ".".join(map(str, fault["loc"][1:3]))
        return f'a dot in a name makes a table of it. Put the name in quotes: "{name}"'
    return str(fault["ctx"]["error"])


def _wrong_type(fault: ErrorDetails, where: _FaultLocation) -> str:
    if top := where.top:
        if top.name in where.root.syntax_hints:
            return where.root.syntax_hints[top.name]
        if top.is_list and len(fault["loc"]) == 1:
            return f"start each {top.name} with double brackets: {top.heading}"
        if fault["type"].startswith(("model", "dict", "union_tag")):
            fix = f"Write {top.heading} on a line of its own, with its keys below"
            return f"expected a table. {fix}"
    return _TYPE_FIXES.get(fault["type"], fault["msg"])
