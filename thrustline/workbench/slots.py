"""Where a value stands in a valid TOML or JSON text, or where a new key belongs.

tomlkit finds the place in TOML, but does not write the file. It would gather [[load]] tables that
stand apart, and put a new key below the comment that introduces the next table.
"""

import json
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from operator import getitem
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import InlineTable

from thrustline.publish.live import Address

_BEFORE_HEADER = re.compile(r"^(?=[ \t]*\[[^,#\n]*\][ \t]*(?:#.*)?\r?$)", re.MULTILINE)
_REST_OF_LINE = re.compile(r"[^\r\n]*")
_JSON_PUNCTUATION = re.compile(r"[\s,:]*")
_JSON = json.JSONDecoder()


@dataclass(frozen=True)
class Slot:
    """A value is set by replacing the characters from `start` to `end` with `lead` and itself."""

    start: int
    end: int
    lead: str = ""


def toml_slot(text: str, address: Address, new_key: str | None = None) -> Slot:
    """The slot of the value at `address`, or of a `new_key` after it. Raises LookupError."""
    offset, section, address = _section_with(text, address)
    start, end, is_inline = _toml_span(section, address)
    start, end = offset + start, offset + end
    if new_key is None:
        return Slot(start, end)
    if is_inline:
        return Slot(end, end, f", {new_key} = ")
    line = _line_before(text, start)
    # After `arch.rise = 4` the new key needs the same `arch.` before it.
    prefix = line[: line.rfind(".") + 1] or _indent(line)
    line_end = _skip(_REST_OF_LINE, text, end)
    return Slot(line_end, line_end, f"{_newline(text)}{prefix}{new_key} = ")


def _toml_span(section: str, address: Address) -> tuple[int, int, bool]:
    """The start and end of a string or number, and whether it stands in an inline table."""
    try:
        document = tomlkit.parse(section)
    except TOMLKitError:
        raise LookupError(address) from None
    holder = _at(document, address[:-1])
    written = holder[address[-1]].as_string()
    # No string or number starts as `true` does, so the texts first differ where the value starts.
    holder[address[-1]] = True
    pairs = zip(section, document.as_string(), strict=False)
    start = next(i for i, (old, new) in enumerate(pairs) if old != new)
    if not section.startswith(written, start):
        raise LookupError(address)
    return start, start + len(written), isinstance(holder, InlineTable)


def _section_with(text: str, address: Address) -> tuple[int, str, Address]:
    """The offset and text of the section that holds a value, and the value's address in it."""
    offset = 0
    for section, data in _sections(text):
        try:
            _at(data, address)
        except LookupError:
            offset += len(section)
        else:
            return offset, section, address
        # Each [[load]] that has gone by takes one off the index.
        tables = data.get(address[0])
        if isinstance(tables, list) and isinstance(address[1], int):
            if address[1] < len(tables):
                break
            address = (address[0], address[1] - len(tables), *address[2:])
    raise LookupError(address)


def _sections(text: str) -> Iterator[tuple[str, dict[Any, Any]]]:
    """The text cut before each table header, with the content of each piece."""
    section = ""
    for piece in _BEFORE_HEADER.split(text):
        section += piece
        try:
            data = tomllib.loads(section)
        except tomllib.TOMLDecodeError:
            # What looked like the next header is a line of a long string or list.
            continue
        yield section, data
        section = ""


def json_slot(text: str, address: Address, new_key: str | None = None) -> Slot:
    """The slot of the value at `address`, or of a `new_key` after it. Raises LookupError."""
    start = _skip(_JSON_PUNCTUATION, text, 0)
    for step in address:
        start = dict(_json_members(text, start))[step]
    _, end = _JSON.raw_decode(text, start)
    if new_key is None:
        return Slot(start, end)
    line = _line_before(text, start)
    has_own_line = line.count(":") == 1 and "{" not in line
    gap = _newline(text) + _indent(line) if has_own_line else " "
    return Slot(end, end, f',{gap}"{new_key}": ')


def _json_members(text: str, start: int) -> Iterator[tuple[str | int, int]]:
    """The key or index of each value in the object or list at `start`, and where it begins."""
    is_object = text[start] == "{"
    position = _skip(_JSON_PUNCTUATION, text, start + 1)
    index = 0
    while text[position] not in "}]":
        key: str | int = index
        if is_object:
            key, position = _read_json(text, position)
        yield key, position
        _, position = _read_json(text, position)
        index += 1


def _read_json(text: str, start: int) -> tuple[Any, int]:
    """The key or value at `start`, and where the next one begins."""
    value, end = _JSON.raw_decode(text, start)
    return value, _skip(_JSON_PUNCTUATION, text, end)


def _at(data: Any, address: Address) -> Any:
    return reduce(getitem, address, data)


def _skip(pattern: re.Pattern[str], text: str, start: int) -> int:
    match = pattern.match(text, start)
    return match.end() if match else start


def _line_before(text: str, position: int) -> str:
    return text[:position].rpartition("\n")[2]


def _indent(line: str) -> str:
    return line.removesuffix(line.lstrip())


def _newline(text: str) -> str:
    return "\r\n" if "\r\n" in text else "\n"
