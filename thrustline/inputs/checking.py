"""Checking plain data against the tables of a kind of file."""

import numbers
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, TypeVar

import numpy as np
from pydantic import ValidationError

from thrustline.common import limits
from thrustline.common.errors import InputError, at_most
from thrustline.common.units import Units
from thrustline.inputs.faults import explain_faults
from thrustline.inputs.picture import Controls, PictureTable
from thrustline.inputs.pixels import PictureUnits
from thrustline.inputs.tables import FileTable, UnitsTable
from thrustline.inputs.top_level import top_level_tables

Root = TypeVar("Root", bound=FileTable)


def check(data: Any, root: type[Root]) -> Root:
    """Check `data` against the model of a whole file, and convert it to the file's units.

    Raises InputError with one line for each fault.
    """
    if not isinstance(data, Mapping):
        raise InputError("the input must be a set of tables. Start a file with `thrustline new`.")
    data = plain_values(data)
    _check_entry_counts(data, root)
    if not isinstance(data.pop("$schema", ""), str):
        fix = "Give its path in quotes, or remove it"
        raise InputError(f'"$schema" tells an editor where the JSON Schema is. {fix}.')
    try:
        return root.model_validate(data, context=_with_picture(units_of(data), data, root))
    except ValidationError as error:
        raise InputError(explain_faults(error.errors(), root)) from None


def _check_entry_counts(data: dict[str, Any], root: type[FileTable]) -> None:
    """Refuse a list that is too long before any time is spent on its entries."""
    for name, table in top_level_tables(root).items():
        limit = root.entry_limits.get(name, limits.LOADS if table.is_list else None)
        entries = data.get(name)
        if limit is not None and isinstance(entries, list | dict):
            at_most(table.heading, len(entries), limit, "of these", "Give fewer, or split the file")


def units_of(data: dict[str, Any]) -> Units:
    """The file's units. A fault in them is reported later, together with any others."""
    if "units" in data:
        with suppress(ValidationError):
            return Units(**UnitsTable.model_validate(data["units"]).model_dump())
    return Units()


def _with_picture(units: Units, data: dict[str, Any], root: type[FileTable]) -> Units:
    """The units with those of any [picture]. No pixel can be read before its faults are fixed."""
    if "picture" not in data or "picture" not in root.model_fields:
        return units
    table = checked_picture(data["picture"], units, root)
    perspective = Controls.of(table).perspective
    return PictureUnits(units.length, units.force, perspective, table.accuracy)


def checked_picture(value: Any, units: Units, root: type[FileTable]) -> PictureTable:
    """The table [picture] of a kind of file, by itself. Raises InputError."""
    try:
        return PictureTable.model_validate(value, context=units)
    except ValidationError as error:
        faults = error.errors()
        for fault in faults:
            fault["loc"] = ("picture", *fault["loc"])
        raise InputError(explain_faults(faults, root)) from None


def plain_values(value: Any) -> Any:
    """Copy a Python caller's data into the dicts, lists and numbers that a file would give.

    Tuples, arrays and numpy's numbers are converted. Raises InputError if there is too much.
    """
    count = 0

    def plain(item: Any, depth: int) -> Any:
        nonlocal count
        if type(item) in (float, int, str):
            return item
        if isinstance(item, np.ndarray | Mapping | list | tuple):
            count += item.size if isinstance(item, np.ndarray) else len(item)
            _check_size(count, depth)
        if isinstance(item, np.ndarray | np.generic):
            return item.tolist()
        if isinstance(item, Mapping):
            return {key: plain(each, depth + 1) for key, each in item.items()}
        if isinstance(item, list | tuple):
            return [plain(each, depth + 1) for each in item]
        if isinstance(item, numbers.Real) and not isinstance(item, int):
            return float(item)
        return item

    return plain(value, 1)


def _check_size(count: int, depth: int) -> None:
    if depth > limits.NESTING:
        raise InputError(f"it is nested more than {limits.NESTING} deep. Simplify it.")
    if count > limits.VALUES:
        fix = "Keep only what describes the structure"
        raise InputError(f"it holds more than {limits.VALUES:,} values. {fix}.")
