"""The text of an input file, in which one value can change while every other character stays."""

from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from operator import getitem
from typing import Any

from thrustline.common.errors import InputError, refuse
from thrustline.common.limits import MEGABYTE
from thrustline.inputs import reader
from thrustline.publish.live import Address
from thrustline.workbench.text import splices
from thrustline.workbench.text.outline import Outline, with_plain_spaces

TEXT_BYTES = MEGABYTE


@dataclass(frozen=True)
class FileText:
    """A text in TOML or JSON. It is JSON if it comes from a JSON file or starts with a brace."""

    content: str
    in_json_file: bool = False

    @property
    def is_json(self) -> bool:
        return self.in_json_file or self.content.lstrip().startswith("{")

    def parse(self) -> Any:
        """The tables as plain values. Raises InputError."""
        return reader.parse(with_plain_spaces(self.content), self.is_json)

    def value(self, address: Address) -> Any:
        """The value at that address, or None if there is none or the text cannot be parsed."""
        try:
            return reduce(getitem, address, _parsed(self))
        except (InputError, LookupError, TypeError):
            return None

    def with_value(self, address: Address, value: Any) -> "FileText":
        """The text with one value set, or removed if it is None. Raises InputError.

        Tables that are missing on the way are made. An index just past a list's end appends.
        """
        outline = _outline(self)
        old = self.value(address)
        if old is None:
            return self if value is None else self._with_new(address, value)
        if value is None:
            return self._without(address)
        if address in outline.entries:
            return self._as(splices.replaced(outline, address, value))
        if _are_alike(old, value):
            return self._key_by_key(address, old, value)
        if isinstance(address[-1], int):
            items = list(self.value(address[:-1]))
            items[address[-1]] = value
            return self.with_value(address[:-1], items)
        return self._without(address)._with_new(address, value)

    def as_first_of(self, table: str, name: str) -> "FileText":
        """The text in which a top-level table has become the only entry of the list `name`."""
        outline = _outline(self)
        if [at for at in outline.headers if at[0] == table] == [(table,)]:
            return self._as(splices.with_header(outline, (table,), f"[[{name}]]"))
        return self.with_value((table,), None).with_value((name,), [self.value((table,))])

    def comment(self, address: Address) -> str:
        """The comment, with its #, at the end of the line that holds a value. It may be empty."""
        start, end = self._comment_span(address)
        return self.content[start:end].strip()

    def with_comment(self, address: Address, comment: str) -> "FileText":
        """The text with another comment there. JSON has no comments, and stays as it is."""
        start, end = self._comment_span(address)
        if not start or comment == self.comment(address):
            return self
        gap = self.content[start:end].partition("#")[0] or "  "
        new = gap + comment if comment else ""
        return replace(self, content=self.content[:start] + new + self.content[end:])

    def _comment_span(self, address: Address) -> tuple[int, int]:
        outline = _outline(self)
        for length in range(1, len(address) + 1):
            entry = outline.entries.get(address[:length])
            if entry and not entry.inline:
                return entry.end, outline.line_end(entry.end)
        return 0, 0

    def _key_by_key(self, address: Address, old: Any, value: Any) -> "FileText":
        """For a table under a header, or a list of such, so that its comments stay."""
        steps = list(old | value) if isinstance(old, dict) else range(len(value))
        text = self
        for step in steps:
            new = value.get(step) if isinstance(value, dict) else value[step]
            if new != self.value((*address, step)):
                text = text.with_value((*address, step), new)
        for surplus in reversed(range(len(steps), len(old))):
            text = text._without((*address, surplus))
        return text

    def _with_new(self, address: Address, value: Any) -> "FileText":
        known = max(n for n in range(len(address)) if self.value(address[:n]) is not None)
        holder, step, further = self.value(address[:known]), address[known], address[known + 1 :]
        is_next = step == len(holder) if isinstance(holder, list) else False
        is_key = isinstance(holder, dict) and isinstance(step, str)
        if not (is_next or is_key) or any(isinstance(each, int) and each for each in further):
            raise refuse(".".join(map(str, address)), "the file has no place for this value")
        address, value = address[: known + 1], splices.nested(further, value)
        if address in _outline(self).entries:
            # JSON's null.
            return self._as(splices.replaced(_outline(self), address, value))
        if is_next and address[:-1] not in _outline(self).entries and not isinstance(value, dict):
            return self.with_value(address[:-1], [*holder, value])
        return self._as(splices.added(_outline(self), address, value))

    def _without(self, address: Address) -> "FileText":
        """A table may be written in several places, which go one by one."""
        text = self
        holder = self.value(address[:-1])
        while len(text.value(address[:-1]) or ()) == len(holder):
            text = text._as(splices.removed(_outline(text), address))
        return text

    def _as(self, content: str) -> "FileText":
        return replace(self, content=content)


def _are_alike(old: Any, new: Any) -> bool:
    if isinstance(old, list) and isinstance(new, list):
        return bool(new) and all(isinstance(item, dict) for item in new)
    return isinstance(old, dict) and isinstance(new, dict)


_parsed = lru_cache(maxsize=16)(FileText.parse)


# Every step of a drag starts from the same text.
@lru_cache(maxsize=16)
def _outline(text: FileText) -> Outline:
    if not isinstance(_parsed(text), dict):
        raise InputError("the input must be a set of tables.")
    return Outline(text.content, text.is_json)


def text_of(raw: bytes) -> tuple[str, tuple[str, ...]]:
    """A file's text, whatever its faults, and a warning if its encoding had to be guessed.

    Raises InputError if it is not text or is too long.
    """
    decoded = reader.decode(raw)
    if not decoded:
        raise InputError("it is not a text file. Save the arch file as plain text, in UTF-8.")
    text, encoding = decoded
    if len(text.encode()) > TEXT_BYTES:
        limit = f"the workbench edits up to {TEXT_BYTES // MEGABYTE} MB"
        raise InputError(f"{limit}. Move the points into a survey file.")
    if encoding == "cp1252":
        return text, ("the file is not UTF-8, and was read as Windows-1252. It is saved as UTF-8.",)
    return text, ()
