"""The last chapters: the warnings, and what the report was made from."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from graphic.working import Block, Heading, Table
from output.report.account import Chapter
from output.text.language import say, spoken
from output.text.lettering import plain

_MAX_TABLES = 300
_MAX_CHARACTERS = 1500
"""A table of the input that is longer than this, such as a list of points, is cut short."""


@dataclass(frozen=True)
class Record:
    """The program's `version`, the `data` of the input with its SHA-256, and the `warnings`."""

    version: str
    data: Mapping[str, Any]
    digest: str
    warnings: Sequence[str]


def record_chapters(record: Record, digests: Mapping[str, str]) -> list[Chapter]:
    """`digests` holds the SHA-256 of each further input file, by its name."""
    identity = [
        (say("Program"), f"thrustline {record.version}"),
        (say("SHA-256 of the input"), record.digest),
        *((say("SHA-256 of {file}", file=plain(name)), each) for name, each in digests.items()),
    ]
    blocks: list[Block] = [
        Table((), identity),
        Heading(say("The input")),
        say("These are the keys as they were given. All others have their default values."),
        Table((), _listing(record.data)),
    ]
    return [
        Chapter(say("Warnings"), _warnings(record.warnings)),
        Chapter(say("Program and input"), blocks),
    ]


def _warnings(warnings: Sequence[str]) -> list[Block]:
    if not warnings:
        return [say("The program gave no warning.")]
    note = [] if spoken() == "en" else [say("The program gives its warnings in English.")]
    return [*note, *(plain(each[:1].upper() + each[1:]) for each in warnings)]


def _listing(data: Mapping[str, Any]) -> list[tuple[str, str]]:
    entries = list(_entries(data))
    rows = [
        (plain(name), plain(text if len(text) <= _MAX_CHARACTERS else f"{text[:_MAX_CHARACTERS]}…"))
        for name, text in entries[:_MAX_TABLES]
    ]
    if len(entries) > _MAX_TABLES:
        rows.append(("…", say("and {count} more", count=len(entries) - _MAX_TABLES)))
    return rows


def _entries(data: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """Each top-level key or table, with its content in the notation of TOML."""
    for key, value in data.items():
        if isinstance(value, dict):
            if value:
                yield f"[{key}]", _pairs(value)
        elif isinstance(value, list) and all(isinstance(each, dict) for each in value):
            yield from ((f"[[{key}]]", _pairs(each)) for each in value)
        else:
            yield key, _written(value)


def _pairs(table: Mapping[str, Any]) -> str:
    return ", ".join(f"{key} = {_written(value)}" for key, value in table.items())


def _written(value: Any) -> str:
    if isinstance(value, dict):
        return f"{{ {_pairs(value)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_written, value))}]"
    return json.dumps(value, ensure_ascii=False, default=str)
