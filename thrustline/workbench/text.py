"""The text of an input file, in which one value can change while every other character stays."""

import json
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from operator import getitem
from pathlib import Path
from typing import Any

from thrustline.common.errors import InputError, refuse
from thrustline.common.limits import MEGABYTE
from thrustline.inputs import reader
from thrustline.publish.live import Address
from thrustline.workbench.slots import Slot, json_slot, toml_slot

TEXT_BYTES = MEGABYTE


@dataclass(frozen=True)
class FileText:
    """A text in TOML or JSON. It is JSON if it comes from a JSON file or starts with a brace."""

    content: str
    in_json_file: bool = False

    @property
    def is_json(self) -> bool:
        return self.in_json_file or self.content.lstrip().startswith("{")

    @property
    def with_plain_spaces(self) -> str:
        """The content without the no-break spaces that come with text pasted from a web page."""
        return self.content.replace("\u00a0", " ")

    def parse(self) -> Any:
        """The tables as plain values. Raises InputError."""
        return reader.parse(self.with_plain_spaces, self.is_json)

    def value(self, address: Address) -> Any:
        """The value at that address, or None if there is none or the text cannot be parsed."""
        try:
            return reduce(getitem, address, _parsed(self))
        except (InputError, LookupError, TypeError):
            return None

    def with_value(self, address: Address, value: float | str) -> "FileText":
        """The text with one value set. Raises InputError.

        A key that is missing is added after the last string or number of its table.
        """
        slot = _slot(self, address)
        # JSON's way of writing a number or a string is also TOML's.
        written = slot.lead + json.dumps(value, ensure_ascii=False)
        return replace(
            self, content=self.content[: slot.start] + written + self.content[slot.end :]
        )


_parsed = lru_cache(maxsize=16)(FileText.parse)


# Every step of a drag starts from the same text.
@lru_cache(maxsize=16)
def _slot(text: FileText, address: Address) -> Slot:
    find = json_slot if text.is_json else toml_slot
    table = text.value(address[:-1])
    key = address[-1]
    try:
        if isinstance(table, dict) and key not in table:
            simple = [name for name, value in table.items() if type(value) in (str, int, float)]
            return find(text.with_plain_spaces, (*address[:-1], simple[-1]), str(key))
        return find(text.with_plain_spaces, address)
    except LookupError:
        problem = "it is written in a way that a drag cannot change. Change it in the text"
        raise refuse(str(key), problem) from None


def read_text(path: Path) -> tuple[str, tuple[str, ...]]:
    """A file's text, whatever its faults, and a warning if its encoding had to be guessed.

    Raises InputError if it cannot be read, is not text or is too long.
    """
    raw = reader.read_bytes(
        path,
        (".toml", ".json"),
        if_missing="Check the name, or start one with `thrustline new`",
        if_unfit="Name an arch file in TOML or JSON",
    )
    decoded = reader.decode(raw)
    if not decoded:
        raise InputError("it is not a text file. Save the arch file as plain text, in UTF-8.")
    text, encoding = decoded
    if len(text.encode()) > TEXT_BYTES:
        limit = f"the workbench edits up to {TEXT_BYTES // MEGABYTE} MB"
        raise InputError(f"{limit}. Move the points into a survey file.")
    if encoding == "cp1252":
        return text, ("the file is not UTF-8, and was read as Windows-1252. A download is UTF-8.",)
    return text, ()
