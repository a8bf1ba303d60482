"""Changing one value in the text of an arch file, in TOML or JSON, and leaving every other character as it is.

The place of a value is found by trial: each spelling of it in the text is exchanged for a marker, and the file's own
parser says where the marker has landed. So neither comments nor any way of writing tables can mislead it.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, reduce
from operator import getitem
from typing import Any

from graphic.rounding import round_down
from thrustline.common.errors import InputError, refuse
from thrustline.common.units import Dimension, Units, quantity
from thrustline.inputs import reader

Address = tuple[str | int, ...]
"""The keys and indices that lead to a value."""

_MARKER = "thrustline marker"
_NUMBER = re.compile(r"(?<![\w.])[-+]?\d+(?:_\d+)*(?:\.\d+(?:_\d+)*)?(?:[eE][-+]?\d+)?")
_WITH_UNIT = re.compile(r"\s*[-+−]?[\d.]+(?:[eE][-+]?\d+)?(\s*[^\d]*?)\s*")


@dataclass(frozen=True)
class FileText:
    content: str
    in_json_file: bool = False

    @property
    def is_json(self) -> bool:
        return self.in_json_file or self.content.lstrip().startswith("{")

    def parse(self) -> Any:
        """Raises InputError."""
        # Text pasted from a web page brings no-break spaces, which a file on disk may have too.
        return reader.parse(self.content.replace("\u00a0", " "), self.is_json)

    def value(self, address: Address) -> Any:
        """None if the text has none there."""
        with suppress(InputError, LookupError, TypeError):
            return reduce(getitem, address, _parsed(self))
        return None

    def with_value(self, address: Address, value: float | str) -> "FileText":
        """A key that is missing is added after the last word or number of its table. Raises InputError."""
        before, after = _around(self, address)
        return FileText(before + json.dumps(value, ensure_ascii=False) + after, self.in_json_file)


_parsed = lru_cache(maxsize=16)(FileText.parse)


@lru_cache(maxsize=16)
def _around(text: FileText, address: Address) -> tuple[str, str]:
    """The text before the value and after it."""
    for before, after in (
        _gaps(text, address) if text.value(address) is None else _spellings(text, address)
    ):
        if FileText(f'{before}"{_MARKER}"{after}', text.in_json_file).value(address) == _MARKER:
            return before, after
    raise refuse(
        str(address[-1]), "it is written in a way that a drag cannot change. Change it in the text"
    )


def _spellings(text: FileText, address: Address) -> Iterator[tuple[str, str]]:
    value, content = text.value(address), text.content
    if isinstance(value, str):
        forms = json.dumps(value), json.dumps(value, ensure_ascii=False), f"'{value}'"
        found = list(re.finditer("|".join(map(re.escape, forms)), content.replace("\u00a0", " ")))
    else:
        found = [match for match in _NUMBER.finditer(content) if float(match[0]) == value]
    return ((content[: match.start()], content[match.end() :]) for match in found)


def _gaps(text: FileText, address: Address) -> Iterator[tuple[str, str]]:
    table, key = address[:-1], address[-1]
    last = [
        name for name, value in text.value(table).items() if isinstance(value, str | int | float)
    ]
    last = [name for name in last if not isinstance(text.value((*table, name)), bool)]
    before, after = _around(text, (*table, last[-1]))
    head, line = text.content[: len(text.content) - len(after)], before.rpartition("\n")[2]
    indent = line[: len(line) - len(line.lstrip())]
    if text.is_json:
        yield (
            head
            + (f",\n{indent}" if line.count(":") == 1 and "{" not in line else ", ")
            + f'"{key}": ',
            after,
        )
        return
    rest, newline, below = after.partition("\n")
    dotted = "".join(f"{part}." for part in table)
    yield f"{head}{rest}\n{indent}{key} = ", newline + below
    yield f"{head}{rest}\n{indent}{dotted}{key} = ", newline + below
    yield f"{head}, {key} = ", after


def rounded_like(
    old: object, length: float, fineness: float, within: tuple[float, float], units: Units
) -> float | str:
    """A `length` in the unit of the `old` value, rounded to a round step of no more than `fineness`, but `within`."""
    match = _WITH_UNIT.fullmatch(old) if isinstance(old, str) else None
    in_feet_and_inches = isinstance(old, str) and not match
    unit = " in" if in_feet_and_inches else match[1] if match else ""
    size = quantity(f"1{unit}", Dimension.LENGTH, units)
    step = round_down(fineness / size, (1.0, 2.0, 5.0))
    low, high = (limit / size for limit in within)
    value = float(f"{min(max(round(length / size / step) * step, low), high):.12g}") + 0.0
    if in_feet_and_inches and value >= 0:
        return f"{value // 12:.0f} ft {value % 12:.6g} in"
    return f"{value:.12g}{unit}" if isinstance(old, str) else value
