"""From a TOML or JSON file on disk to plain data."""

import codecs
import hashlib
import io
import json
import re
import stat
import tomllib
from collections import Counter
from pathlib import Path
from typing import Any

from thrustline.common.errors import InputError, nearest
from thrustline.common.limits import FILE_BYTES, MEGABYTE, NESTING
from thrustline.inputs.toml_errors import explain_toml_error
from thrustline.inputs.typical import typical_warnings

# The time and memory that tomllib takes for a dotted key go with the square of its parts.
_KEY_PART = r"""\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
_LONG_KEY = re.compile(f"(?:{_KEY_PART}){{{NESTING}}}")
_GUESSED_ENCODING = (
    "the file is not UTF-8, and was read as Windows-1252. "
    "If its names look wrong, save it as UTF-8."
)


def load(path: Path) -> tuple[Any, tuple[str, ...], str]:
    """The content of a TOML or JSON file, any warnings about its text, and its digest."""
    raw = read_bytes(
        path,
        (".toml", ".json"),
        if_missing="Check the name, or start one with `thrustline new`",
        if_unfit="Name an input file in TOML or JSON",
    )
    if not (decoded := decode(raw)):
        raise InputError("it is not a text file. Save it as plain text, in UTF-8.")
    text, encoding = decoded
    is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
    warnings = (_GUESSED_ENCODING,) if encoding == "cp1252" else ()
    return parse(text, is_json), (*warnings, *typical_warnings(text)), digest(raw)


def digest(raw: bytes) -> str:
    """The SHA-256 by which a report identifies its input."""
    return hashlib.sha256(raw).hexdigest()


def read_bytes(
    path: Path,
    suffixes: tuple[str, ...],
    *,
    if_missing: str,
    if_unfit: str,
    limit: int = FILE_BYTES,
) -> bytes:
    """The content of a regular file of up to `limit` bytes. Raises InputError.

    For a misspelt name, a file with one of the `suffixes` is suggested. `if_missing` and `if_unfit`
    are the fixes to print if there is no such file, or if it cannot be read.
    """
    try:
        raw = _read_up_to_limit(path, limit)
    except FileNotFoundError:
        candidates = [name for name in _neighbours(path) if name.lower().endswith(suffixes)]
        guess = nearest(path.name, candidates)
        fix = f"Did you mean {guess}?" if guess else f"{if_missing}."
        raise InputError(f"there is no such file. {fix}") from None
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}. {if_unfit}.") from None
    except ValueError:
        raise InputError(f"no file can have that name. {if_unfit}.") from None
    if len(raw) > limit:
        fix = "Keep only what describes the structure"
        raise InputError(f"it is larger than {limit // MEGABYTE} MB. {fix}.")
    return raw


def _read_up_to_limit(path: Path, limit: int) -> bytes:
    """The whole file, or enough of it to show that it exceeds the size limit."""
    status = path.stat()
    if stat.S_ISDIR(status.st_mode):
        raise OSError(0, "it is a folder")
    if not stat.S_ISREG(status.st_mode):
        # A pipe or a device might block for ever.
        raise OSError(0, "it is not a regular file")
    chunk_size = min(status.st_size, limit) + 4096
    raw = b""
    with io.FileIO(path) as file:
        while len(raw) <= limit and (chunk := file.read(chunk_size)):
            raw += chunk
    return raw


def _neighbours(path: Path) -> list[str]:
    try:
        return sorted(other.name for other in path.parent.iterdir())
    except OSError:
        return []


def parse(text: str, is_json: bool) -> Any:
    """The content of a TOML or JSON text. Raises InputError."""
    try:
        if is_json:
            return json.loads(text, object_pairs_hook=_without_repeats)
        if _LONG_KEY.search(text):
            raise RecursionError
        return tomllib.loads(text)
    except json.JSONDecodeError as error:
        fix = "Check the commas and quotes"
        raise InputError(f"line {error.lineno}: not valid JSON: {error.msg}. {fix}.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(explain_toml_error(str(error), text)) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        problem = "it is nested too deeply, or holds an enormous number"
        raise InputError(f"{problem}. Simplify it.") from None


def decode(raw: bytes, code_page: str = "cp1252") -> tuple[str, str] | None:
    """The text and its encoding, or None if the bytes are not text.

    Unicode is recognised with or without a byte-order mark. Anything else is read as `code_page`.
    """
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in raw[:2]:
        encodings = ["utf-16-be" if raw[0] == 0 else "utf-16-le"]
    else:
        encodings = ["utf-8-sig", code_page]
    for encoding in encodings:
        try:
            text = raw.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
            # Text pasted from a web page or a word processor brings no-break spaces.
            return text.replace("\u00a0", " "), encoding
    return None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise InputError(f"the key {key!r} appears twice in one object. Remove one.")
    return dict(pairs)
