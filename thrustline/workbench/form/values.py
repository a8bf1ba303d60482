"""A value as a field shows it, and the value that the text in a field stands for.

A list is "3.4, 1.3", and a list of points has a line for each. The unit stands beside the field.
Text that is not understood is passed on as it is, so that the file's own check names the fault.
"""

import json
import math
import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from thrustline.common.units import Dimension, customary_stress, quantity
from thrustline.workbench.form.parts import Part, options
from thrustline.workbench.text.writing import on_one_line

_NUMBER = r"(?>[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
_WITH_UNIT = re.compile(rf"({_NUMBER}) ?([^\d\s.,][^\s,]*)")
# In "2,5" the comma may be a decimal one, so only one before a space separates.
_BETWEEN = re.compile(r"\s*(?:;|,\s|,$)\s*|\t")
# Before three digits, a comma may mark thousands.
_DECIMAL_COMMA = re.compile(r"([-+−]?(?:0(?=,)|\d+(?!,\d{3}(?!\d)))),(\d+(?: ?[^\d\s.,][^,]*)?)")
_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}
_RAISED = str.maketrans("234", "²³⁴")
_LOWERED = str.maketrans("²³⁴", "234")
_FIXED_UNITS = {
    Dimension.TEMPERATURE: "K",
    Dimension.EXPANSION: "/K",
    Dimension.DEGREES: "°",
    Dimension.RADIANS: "rad",
    Dimension.RATIO: "",
}
_SWITCHES = {"yes": True, "true": True, "no": False, "false": False}
_EMPTY_LIST = "none"


def shown(part: Part, value: Any) -> tuple[str, str]:
    """The text and the unit with which the field of that part shows a value."""
    if value is None:
        return "", _unit_for_new(part)
    unit = _bare_unit(part)
    plain = value
    if "x-measures" in part.schema:
        matches = [_WITH_UNIT.fullmatch(str(leaf)) for leaf in _leaves(value)]
        units = {match[2] if match else None for match in matches}
        if len(units) == 1 and (own := units.pop()) and _suits(part, own):
            plain = _mapped(value, lambda leaf: str(leaf).removesuffix(own).rstrip())
            unit = own.translate(_RAISED)
    text = _as_text(plain)
    if _means(part, typed(part, text, unit), value):
        return text, unit
    return on_one_line(value), _bare_unit(part)


def typed(part: Part, text: str, unit: str) -> Any:
    """The value for a field's text, or None if it is empty. Bare numbers are in that `unit`."""
    text = text.strip()
    types = _types(part)
    if not text:
        return None
    if "boolean" in types and text.lower() in _SWITCHES:
        return _SWITCHES[text.lower()]
    is_numeric = "x-measures" in part.schema or "integer" in types or "x-row" in part.schema
    if part.schema and "array" not in types and not is_numeric:
        return next((each for each in choices(part) if str(each) == text), text)
    value = _structure(text, may_be_list="array" in types)
    if unit == _bare_unit(part) or "x-measures" not in part.schema:
        return value
    return _mapped(value, lambda leaf: _with_unit(leaf, unit))


def choices(part: Part) -> list[Any]:
    """The words to choose from, if there are any."""
    if part.schema.get("type") == "boolean":
        return ["yes", "no"]
    return part.schema.get("enum") or part.schema.get("examples", [])


def _structure(text: str, may_be_list: bool) -> Any:
    if text[0] in '[{"':
        with suppress(RecursionError, TypeError, ValueError):
            (value,) = tomllib.loads(f"value = {text}").values()
            # No key takes a date, nan or infinity in a list, and JSON could not hold them.
            json.dumps(value, allow_nan=False)
            return value
    if not may_be_list:
        return _single(text)
    if text.lower() == _EMPTY_LIST:
        return []
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if len(lines) > 1:
        return [_row(line) for line in lines]
    items = _items(text)
    return items if len(items) != 1 else items[0]


def _items(line: str) -> list[Any]:
    return [_scalar(item) for item in _BETWEEN.split(line.rstrip(",;"))]


def _row(line: str) -> list[Any]:
    """A row has at least two numbers, so a lone comma or space between numbers separates too."""
    if re.fullmatch(rf"{_NUMBER}(?:(?:,{_NUMBER})|(?: +{_NUMBER})+)", line):
        return [_scalar(item) for item in re.split(",| +", line)]
    if "\t" in line or ";" in line:
        return [_single(item) for item in _BETWEEN.split(line.rstrip(",;"))]
    return _items(line)


def _single(text: str) -> int | float | str:
    """What can only be one number, so that a comma in it is a decimal one."""
    match = _DECIMAL_COMMA.fullmatch(text)
    return _scalar(f"{match[1]}.{match[2]}" if match else text)


def _scalar(text: str) -> int | float | str:
    number = text.replace("−", "-")
    if re.fullmatch(r"[-+]?\d{1,15}", number):
        return int(number)
    return float(number) if re.fullmatch(_NUMBER, number) and math.isfinite(float(number)) else text


def _with_unit(leaf: Any, unit: str) -> Any:
    return f"{leaf} {unit.translate(_LOWERED)}" if type(leaf) in (int, float) else leaf


def _as_text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, list):
        return str(value)
    if value and all(isinstance(row, list) for row in value):
        return "\n".join(map(_as_text, value))
    return ", ".join(map(str, value)) if value else _EMPTY_LIST


def _means(part: Part, read: Any, value: Any) -> bool:
    """Whether a value that was `read` back is as good as the first."""
    if "anyOf" not in part.schema and isinstance(value, list) and len(value) == 1:
        value = value[0] if isinstance(value[0], str | int | float) else value

    def essence(leaf: Any) -> Any:
        match = _WITH_UNIT.fullmatch(str(leaf))
        if match is None:
            return _scalar(str(leaf))
        unit = match[2].translate(_RAISED)
        return float(match[1]) if unit == _bare_unit(part) else (float(match[1]), unit)

    return bool(_mapped(read, essence) == _mapped(value, essence))


def _leaves(value: Any) -> list[Any]:
    return (
        [leaf for item in value for leaf in _leaves(item)] if isinstance(value, list) else [value]
    )


def _mapped(value: Any, change: Callable[[Any], Any]) -> Any:
    return [_mapped(item, change) for item in value] if isinstance(value, list) else change(value)


def _types(part: Part) -> set[str]:
    given = [each.get("type", []) for each in options(part.schema)]
    return {name for each in given for name in ([each] if isinstance(each, str) else each)}


def _suits(part: Part, unit: str) -> bool:
    """A wrong unit stays in the field, where it can be deleted."""
    try:
        quantity(f"1 {unit}", Dimension[part.schema["x-measures"].upper()], part.units)
    except ValueError:
        return False
    return True


def _unit_for_new(part: Part) -> str:
    """Nobody thinks of a strength in kN/m², so an empty field offers the customary unit."""
    is_stress = part.schema.get("x-measures") == Dimension.STRESS.name.lower()
    if is_stress and part.address[-1] not in part.hints.in_file_units:
        return customary_stress(part.units)[0]
    return _bare_unit(part)


def _bare_unit(part: Part) -> str:
    """The unit of a bare number at that place."""
    if "x-measures" not in part.schema:
        return ""
    dimension = Dimension[part.schema["x-measures"].upper()]
    if dimension in _FIXED_UNITS:
        return _FIXED_UNITS[dimension]
    force, power = dimension.powers[:2]
    units = part.units
    length = units.length + _POWERS[abs(power)] if power else ""
    if not (force and power):
        return length or units.force
    return f"{units.force}{'·' if power > 0 else '/'}{length}"
