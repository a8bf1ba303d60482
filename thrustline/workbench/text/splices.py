"""Replacing, adding and removing one value by cutting into a text. All else stays as it is."""

import re
from typing import Any

from thrustline.publish.live import Address
from thrustline.workbench.text.outline import Entry, Outline
from thrustline.workbench.text.writing import lead, section, written

_COMMA = re.compile(r"[ \t]*,[ \t]*")
_NOTHING_MORE = re.compile(r"[ \t]*,?[ \t]*(#[^\r\n]*)?(?=\r?\n)")
_LAST_TABLE = ("sheet",)


def replaced(outline: Outline, address: Address, value: Any) -> str:
    """The text with another value in one of its entries."""
    entry = outline.entries[address]
    return _spliced(outline, entry.value, entry.end, written(value, outline.is_json))


def added(outline: Outline, address: Address, value: Any) -> str:
    """The text with one more key in a table that exists, or one more item at a list's end."""
    holder = address[:-1]
    # The entries that are written in the holder itself, or with dotted keys that lead through it.
    beside = [
        entry
        for at, entry in outline.entries.items()
        if _is_under(at, holder) and at != holder and len(entry.owner) <= len(holder)
    ]
    last = max(beside, key=lambda entry: entry.end, default=None)
    if last and last.inline:
        keys = address[len(last.owner) :]
        before = "" if isinstance(keys[0], int) else lead(keys, outline.is_json)
        return _after_member(outline, last, before + written(value, outline.is_json))
    if holder in outline.entries:
        return replaced(outline, holder, nested(address[-1:], value))
    if isinstance(address[-1], int) or (not holder and _is_tables(value)):
        return _with_sections(outline, address, value)
    if last:
        line = _indent(outline, last) + lead(address[len(last.owner) :]) + written(value)
        return _inserted(outline, outline.line_end(last.end), f"\n{line}")
    line = lead(address[-1:]) + written(value)
    if holder in outline.headers:
        return _inserted(outline, outline.line_end(outline.headers[holder]), f"\n{line}")
    if holder:
        return _with_sections(outline, holder, nested(address[-1:], value))
    first = min(outline.headers.values(), default=0)
    return _inserted(outline, _with_comments_above(outline, first), f"{line}\n\n")


def removed(outline: Outline, address: Address) -> str:
    """The text without the last entry or table at or under `address`, with its own comments."""
    headers = [at for at in outline.headers if _is_under(at, address)]
    if headers:
        start = _with_comments_above(outline, outline.headers[headers[-1]])
        before = outline.original[:start].rstrip()
        after = outline.original[_section_end(outline, headers[-1]) :]
        return before + after if before else after.lstrip()
    # An entry is recorded after those that it holds.
    entry = [entry for at, entry in outline.entries.items() if _is_under(at, address)][-1]
    if entry.inline:
        return _without_member(outline, entry)
    return _without_lines(outline, entry)


def with_header(outline: Outline, table: Address, header: str) -> str:
    """The text with another header over a table."""
    start = outline.headers[table]
    return _spliced(outline, start, outline.text.index("]", start) + 1, header)


def nested(steps: Address, value: Any) -> Any:
    """The value inside a new table for each key of `steps`, and a new list for each index."""
    for step in reversed(steps):
        value = [value] if isinstance(step, int) else {step: value}
    return value


def _after_member(outline: Outline, last: Entry, member: str) -> str:
    if not _starts_line(outline, last):
        return _inserted(outline, last.end, f", {member}")
    line = f"\n{_indent(outline, last)}{member}"
    rest = _NOTHING_MORE.match(outline.text, last.end)
    if rest is None:
        return _inserted(outline, last.end, f",{line}")
    if _COMMA.match(outline.text, last.end):
        return _inserted(outline, rest.end(), f"{line},")
    return _spliced(outline, last.end, rest.end(), f",{rest[0]}{line}")


def _without_member(outline: Outline, entry: Entry) -> str:
    text = outline.text
    others = [
        other
        for at, other in outline.entries.items()
        if at and other.owner == entry.owner and other is not entry
    ]
    earlier = [other.end for other in others if other.end <= entry.start]
    later = [other.start for other in others if other.start >= entry.end]
    comma = _COMMA.match(text, entry.end)
    if comma and _starts_line(outline, entry) and _NOTHING_MORE.match(text, entry.end):
        return _without_lines(outline, entry)
    if later:
        return _spliced(outline, entry.start, min(later), "")
    if earlier:
        return _spliced(outline, max(earlier), entry.end, "")
    holder = outline.entries[entry.owner]
    return _spliced(outline, holder.value + 1, holder.end - 1, "")


def _without_lines(outline: Outline, entry: Entry) -> str:
    after = outline.original[outline.line_end(entry.end) :].removeprefix("\r").removeprefix("\n")
    return outline.original[: outline.line_start(entry.start)] + after


def _with_sections(outline: Outline, address: Address, value: Any) -> str:
    """A table follows the others of its name. The first of a name goes last, or before [sheet]."""
    if isinstance(value, list):
        new = "\n\n".join(section((*address, i), table) for i, table in enumerate(value))
    else:
        new = section(address, value)
    if family := [at for at in outline.headers if at[0] == address[0]]:
        return _inserted(outline, _section_end(outline, family[-1]), f"\n\n{new}")
    if list(outline.headers)[-1:] == [_LAST_TABLE]:
        start = _with_comments_above(outline, outline.headers[_LAST_TABLE])
        return _inserted(outline, start, f"{new}\n\n")
    end = len(outline.text.rstrip())
    return _spliced(outline, end, len(outline.text), f"\n\n{new}\n" if end else f"{new}\n")


def _section_end(outline: Outline, table: Address) -> int:
    """The end of the last line that holds the table's header or one of its keys."""
    ends = [entry.end for entry in outline.entries.values() if entry.owner == table]
    return outline.line_end(max(ends, default=outline.headers[table]))


def _with_comments_above(outline: Outline, header: int) -> int:
    """The start of the comment that introduces a header. One that opens the file is the file's."""
    floor = max((entry.end for entry in outline.entries.values() if entry.end <= header), default=0)
    start = own = outline.line_start(header)
    while start:
        above = outline.line_start(start - 1)
        if above < floor or not outline.text[above:start].lstrip().startswith("#"):
            return start
        start = above
    return own


def _is_under(address: Address, top: Address) -> bool:
    return address[: len(top)] == top


def _is_tables(value: Any) -> bool:
    tables = value if isinstance(value, list) and value else [value]
    return all(isinstance(table, dict) for table in tables)


def _starts_line(outline: Outline, entry: Entry) -> bool:
    return not outline.text[outline.line_start(entry.start) : entry.start].strip()


def _indent(outline: Outline, entry: Entry) -> str:
    return outline.text[outline.line_start(entry.start) : entry.start]


def _inserted(outline: Outline, position: int, new: str) -> str:
    return _spliced(outline, position, position, new)


def _spliced(outline: Outline, start: int, end: int, new: str) -> str:
    text = outline.original
    return text[:start] + (new.replace("\n", "\r\n") if "\r\n" in text else new) + text[end:]
