"""Checking plain data against the schema, and saying what is wrong in the user's terms."""

import numbers
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, TypeVar, get_args

import numpy as np
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from thrustline.common import limits
from thrustline.common.errors import InputError, at_most, choose_from, nearest
from thrustline.common.units import Units
from thrustline.inputs.tables import Table, UnitsTable

_MOST_FAULTS = 12
_TAGS = {"arch": "shape", "load": "type"}
_LISTS = ("load", "traffic", "abutment", "thrust_line", "force", "spread")
_MOST = dict.fromkeys(_LISTS, limits.LOADS) | {
    "combinations": limits.CASES,
    "traffic": limits.TRAFFICS,
    "thrust_line": limits.THRUST_LINES,
}
Root = TypeVar("Root", bound=Table)
# What people write for a key, where the spelling gives no clue.
_OTHER_WORDS = {
    "thickness": "depth",
    "height": "rise",
    "length": "span",
    "density": "unit_weight",
    "gamma": "unit_weight",
    "alpha": "expansion",
    "e": "modulus",
    "name": "case",
    "case": "name",
    "start": "from",
    "end": "to",
    "author": "drawn_by",
    "stones": "voussoirs",
    "blocks": "voussoirs",
    "mu": "friction",
    "pier": "abutment",
    "tie": "girder",
    "number": "count",
    "udl": "uniform",
    "lane": "uniform",
    "loads": "axles",
    **dict.fromkeys(["value", "magnitude", "force", "load", "p", "q"], "down"),
}


def check(data: Any, root: type[Root]) -> Root:
    """`root` is the table of the whole file. Raises InputError with one line for each fault."""
    if not isinstance(data, Mapping):
        raise InputError(
            "an arch file is a set of tables, such as [arch]. Start one with `thrustline new`."
        )
    data = plain_values(data)
    for name, most in _MOST.items():
        if isinstance(data.get(name), list | dict):
            at_most(
                heading(name), len(data[name]), most, "of these", "Give fewer, or split the file"
            )
    if not isinstance(data.pop("$schema", ""), str):
        raise InputError(
            '"$schema" tells an editor where the JSON Schema is. Give its path in quotes, or remove it.'
        )
    if "masonry" in data and isinstance(data.get("arch"), dict):
        data["arch"].setdefault("supports", "fixed")
    try:
        return root.model_validate(data, context=_units(data))
    except ValidationError as error:
        faults = error.errors()
    explained = [(fault, *_explain(fault, root)) for fault in faults[: 10 * _MOST_FAULTS]]
    # A misspelt key is also a missing one; say it once.
    meant = {(*fault["loc"][:-1], key) for fault, _, key in explained if key}
    lines = [
        line
        for fault, line, _ in explained
        if not (fault["type"] == "missing" and fault["loc"] in meant)
    ]
    count = len(lines) + len(faults) - len(explained)
    more = [f"and {count - _MOST_FAULTS} more faults."] if count > _MOST_FAULTS else []
    raise InputError("\n".join(lines[:_MOST_FAULTS] + more))


def _units(data: dict[str, Any]) -> Units:
    """A fault in them is reported later, together with any others."""
    if "units" in data:
        with suppress(ValidationError):
            return Units(**UnitsTable.model_validate(data["units"]).model_dump())
    return Units()


def plain_values(value: Any) -> Any:
    """Tuples, arrays and numpy's numbers from a Python caller, as the lists and numbers that a file would give."""
    seen = 0

    def plain(item: Any, depth: int) -> Any:
        nonlocal seen
        if type(item) in (float, int, str):
            return item
        if isinstance(item, np.ndarray | Mapping | list | tuple):
            seen += item.size if isinstance(item, np.ndarray) else len(item)
            if depth > limits.NESTING:
                raise InputError(f"it is nested more than {limits.NESTING} deep. Simplify it.")
            if seen > limits.VALUES:
                raise InputError(
                    f"it holds more than {limits.VALUES:,} values. Keep only what describes the arch."
                )
        if isinstance(item, np.ndarray | np.generic):
            return item.tolist()
        if isinstance(item, Mapping):
            return {key: plain(each, depth + 1) for key, each in item.items()}
        if isinstance(item, list | tuple):
            return [plain(each, depth + 1) for each in item]
        return float(item) if isinstance(item, numbers.Real) and not isinstance(item, int) else item

    return plain(value, 1)


def _keys(table: type[Table]) -> list[str]:
    return [field.alias or name for name, field in table.model_fields.items()]


def _within(annotation: Any) -> list[type[Table]]:
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return [annotation]
    return [table for part in get_args(annotation) for table in _within(part)]


def _tables(root: type[Table]) -> dict[str, list[type[Table]]]:
    """Those that each heading of the file may stand for."""
    return {
        name: found
        for name, field in root.model_fields.items()
        if (found := _within(field.annotation))
    }


def _kinds(name: str, root: type[Table]) -> dict[str, type[Table]]:
    """The tables that `shape` or `type` chooses between."""
    tables = _tables(root)[name]
    return {
        tag: table
        for table in tables
        for tag in get_args(table.model_fields[_TAGS[name]].annotation)
    }


def heading(name: str) -> str:
    return f"[[{name}]]" if name in _LISTS else f"[{name}]"


def _locate(path: tuple[int | str, ...], root: type[Table]) -> tuple[str, type[Table], str]:
    """The place as the user would name it, the table that governs it, and the shape or type that chose the table."""
    name, rest = str(path[0]), list(path[1:])
    if name not in _tables(root) and name != "combinations":
        return name, root, ""
    place, table, chosen = heading(name), _tables(root).get(name, [root])[0], ""
    if name in _LISTS and rest:
        place += f" {int(rest.pop(0)) + 1}"
    if name in _TAGS and rest:
        table, chosen = _kinds(name, root)[str(rest[0])], f' for {_TAGS[name]} = "{rest.pop(0)}"'
    return (
        " ".join([place, ".".join(str(key) for key in rest if key != "[key]")]).strip(),
        table,
        chosen,
    )


def _explain(fault: ErrorDetails, root: type[Table]) -> tuple[str, str | None]:
    """One line of the message, and the key that an unknown one probably stands for."""
    path, kind, context = fault["loc"], fault["type"], fault.get("ctx", {})
    place, table, chosen = _locate(path, root)
    key, given, meant = str(path[-1]), fault["input"], None
    if kind == "extra_forbidden":
        known = _keys(table)
        homes = [
            heading(name)
            for name, tables in _tables(root).items()
            if any(key in _keys(t) for t in tables)
        ]
        homes = [home for home in homes if not place.startswith(home)]
        meant = (
            _OTHER_WORDS[key.lower()]
            if _OTHER_WORDS.get(key.lower()) in known
            else nearest(key, known)
        )
        if key == "title":
            mend, meant = "It belongs at the top of the file, above the first table", None
        elif homes and _OTHER_WORDS.get(key) not in known and path[0] not in ("girder", "hangers"):
            mend, meant = f"It belongs in {' or '.join(homes)}", None
        else:
            mend = (
                f'Did you mean "{meant}"? ' * bool(meant) + f"The keys here are {', '.join(known)}"
            )
        message = f"unknown key{chosen}. {mend}"
    elif kind == "missing":
        message = (
            f"this table is missing. Add {place}"
            if len(path) == 1
            else f"this key is missing. Add {key} = ..."
        )
        options = get_args(table.model_fields[key].annotation) if key in table.model_fields else ()
        if options and isinstance(options[0], str):
            message += f" {choose_from('', options)}"
    elif kind.startswith("union_tag") and isinstance(given, dict):
        tag = _TAGS[str(path[0])]
        misspelt = nearest(tag, map(str, given)) if tag not in given else None
        problem = f"{given[tag]!r} is not known" if tag in given else "this key is missing"
        problem += f" ({misspelt!r} is not a key)" * bool(misspelt)
        mend = choose_from(given.get(tag, ""), _kinds(str(path[0]), root))
        place, message = f"{place} {tag}", f"{problem}. {mend}"
    elif kind == "literal_error" and key == "format":
        message = f"format {given!r} is not one that this version reads. Upgrade thrustline, or write format = 1"
    elif kind == "literal_error":
        choices = re.findall(r"'(.*?)'", context["expected"])
        message = f"{given!r} is not known. {choose_from(given, choices)}"
    elif kind == "value_error" and path[0] == "combinations" and isinstance(given, dict):
        message = (
            f'a dot in a name makes a table of it. Put the name in quotes: "{path[1]}.{path[2]}"'
        )
    elif kind == "value_error":
        message = str(context["error"])
    else:
        message = _wrong_type(kind, path, fault["msg"])
    return f"{place}: {message}.".replace("....", "..."), meant


def _wrong_type(kind: str, path: tuple[int | str, ...], fallback: str) -> str:
    if path[0] == "combinations":
        return "write each combination as name = { dead = 1.35, lorry = 1.5 }"
    if len(path) == 1 and path[0] in _LISTS:
        return f"start each {path[0]} with double brackets: [[{path[0]}]]"
    if kind.startswith(("model", "dict", "union_tag")):
        return f"expected a table. Write {heading(str(path[0]))} on a line of its own, with its keys below"
    mends = {
        "bool_type": "write true or false, without quotes",
        "string_type": "write the text in quotes",
    }
    return mends.get(kind, fallback)
