"""The content of an input file before it is checked, and where it came from."""

import copy
import json
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from thrustline.common.errors import InputError, in_file, refuse
from thrustline.inputs import reader
from thrustline.inputs.checking import plain_values

Source = str | os.PathLike[str] | Mapping[str, Any]
Key = str | Sequence[str | int]
"""The path to a value: "load[0].down", or its steps one by one, as ("load", 0, "down")."""

_STEP = re.compile(r"\[(-?\d+)\]|([^.\[\]]+)")


@dataclass(frozen=True, eq=False)
class Document:
    """An input file that has been parsed but not checked.

    `data` holds the tables as plain values, and `source` is the file's name for messages. The
    files that it names are looked for in `folder`, and if it is `confined`, nowhere else.
    `file_digest` is the SHA-256 of the file, for as long as the data are those that it holds.
    """

    data: Any
    source: str | None = None
    warnings: tuple[str, ...] = ()
    folder: Path = field(default_factory=Path.cwd)
    confined: bool = False
    file_digest: str | None = None

    @property
    def digest(self) -> str:
        """The SHA-256 of the file or, if there is none, of the data as compact JSON."""
        if self.file_digest:
            return self.file_digest
        return reader.digest(json.dumps(self.data, separators=(",", ":"), default=str).encode())

    @classmethod
    def read(cls, source: Source) -> "Document":
        """Load a TOML or JSON file, or copy a dict of the same structure. Raises InputError."""
        if not isinstance(source, str | os.PathLike):
            return cls(plain_values(source))
        name = os.fspath(source)
        with in_file(name):
            data, warnings, digest = reader.load(Path(name))
        return cls(data, name, warnings, Path(name).absolute().parent, file_digest=digest)

    def with_value(self, key: Key, value: Any) -> "Document":
        """A copy in which one value is set, or removed if it is None. Raises InputError."""
        steps = _steps(key)
        if not steps:
            raise InputError('no key is named. Give one such as "section.depth".')
        data = copy.deepcopy(self.data)
        holder = data
        for step in steps[:-1]:
            _check_step(holder, step, key)
            holder = holder.setdefault(step, {}) if isinstance(holder, dict) else holder[step]
        last = steps[-1]
        _check_step(holder, last, key)
        if value is not None:
            holder[last] = plain_values(value)
        elif isinstance(holder, list) or last in holder:
            del holder[last]
        else:
            raise refuse(str(key), "the file has no such key to remove. Check its spelling")
        return replace(self, data=data, file_digest=None)


def _steps(key: Key) -> list[Any]:
    if not isinstance(key, str):
        return list(key)
    return [int(index) if index else name for index, name in _STEP.findall(key)]


def _check_step(holder: Any, step: str | int, key: Key) -> None:
    if isinstance(holder, list):
        if not (isinstance(step, int) and -len(holder) <= step < len(holder)):
            fix = 'Give an index from 0 in brackets, as in "load[0].down"'
            raise refuse(str(key), f"this is a list of {len(holder)}. {fix}")
    elif not (isinstance(holder, dict) and isinstance(step, str)):
        raise refuse(str(key), f"the file has nothing at {step!r}. See to_dict() for what it has")
