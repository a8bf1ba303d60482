"""From an arch file on disk to plain data."""

import codecs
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

# The time and memory that tomllib takes for a dotted key go with the square of its parts.
_KEY_PART = r"""\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
_LONG_KEY = re.compile(f"(?:{_KEY_PART}){{{NESTING}}}")


def load(path: Path) -> tuple[Any, tuple[str, ...]]:
    """The content of a TOML or JSON file, and a warning if its encoding had to be guessed."""
    raw = read_bytes(
        path,
        (".toml", ".json"),
        if_missing="Check the name, or start one with `thrustline new`",
        if_unfit="Name an arch file in TOML or JSON",
    )
    if not (decoded := decode(raw)):
        raise InputError("it is not a text file. Save the arch file as plain text, in UTF-8.")
    text, encoding = decoded
    guessed = "the file is not UTF-8, and was read as Windows-1252. If its names look wrong, save it as UTF-8."
    is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
    return parse(text, is_json), (guessed,) if encoding == "cp1252" else ()


def read_bytes(path: Path, suffixes: tuple[str, ...], *, if_missing: str, if_unfit: str) -> bytes:
    """The content of a regular file of ordinary size. A misspelt name is sought among files with those `suffixes`."""
    try:
        status = path.stat()
        mode = status.st_mode
        if not stat.S_ISREG(mode):
            # A pipe or a device might never end, or never begin.
            raise OSError(0, "it is a folder" if stat.S_ISDIR(mode) else "it is not a regular file")
        raw = b""
        with io.FileIO(path) as file:
            while len(raw) <= FILE_BYTES and (
                more := file.read(min(status.st_size, FILE_BYTES) + 4096)
            ):
                raw += more
    except FileNotFoundError:
        guess = nearest(
            path.name, [name for name in _neighbours(path) if name.lower().endswith(suffixes)]
        )
        mend = f"Did you mean {guess}?" if guess else f"{if_missing}."
        raise InputError(f"there is no such file. {mend}") from None
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}. {if_unfit}.") from None
    except ValueError:
        raise InputError(f"no file can have that name. {if_unfit}.") from None
    if len(raw) > FILE_BYTES:
        raise InputError(
            f"it is larger than {FILE_BYTES // MEGABYTE} MB. Keep only what describes the arch."
        )
    return raw


def _neighbours(path: Path) -> list[str]:
    try:
        return sorted(other.name for other in path.parent.iterdir())
    except OSError:
        return []


def parse(text: str, is_json: bool) -> Any:
    try:
        if is_json:
            return json.loads(text, object_pairs_hook=_without_repeats)
        if _LONG_KEY.search(text):
            raise RecursionError
        return tomllib.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(
            f"line {error.lineno}: not valid JSON: {error.msg}. Check the commas and quotes."
        ) from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(_explain(str(error), text)) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError(
            "it is nested too deeply, or holds an enormous number. Simplify it."
        ) from None


def decode(raw: bytes, code_page: str = "cp1252") -> tuple[str, str] | None:
    """Text as editors save it, and its encoding: Unicode with or without a byte-order mark, or else `code_page`."""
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
            # Text pasted from a web page or a word processor brings no-break spaces.
            return text.replace("\r\n", "\n").replace("\r", "\n").replace("\u00a0", " "), encoding
    return None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise InputError(f"the key {key!r} stands twice in one object. Remove one.")
    return dict(pairs)


_TOML_MENDS = (
    (r"[“”„‘’]", 'Use straight quotes: "'),
    (
        r"^[^\s\"'=#\[]+[^\w\s.=-][^=]*=|^[\w.-]+ +[^\s=][^=]*=",
        'Put a name with spaces or signs in quotes: "ULS 1"',
    ),
    (r"=\s*\{[^}]*$", "Keep the braces and all between them on one line"),
    (r"^\s*\[load\]", "Start each load with double brackets: [[load]]"),
    (r"=\s*-?\d+,\d", "Write a decimal point, not a comma"),
    (
        r"=\s*-?\.\d|=\s*-?\d+\.(\s|$)",
        "Write a digit on both sides of the decimal point, as in 0.5",
    ),
    (
        r"=\s*-?[\d.]+(e-?\d+)?\s*(?!e-?\d)[A-Za-z°%]",
        'Put a number with a unit in quotes, such as "60 cm"',
    ),
    (r"=\s*\d+:\d", 'Put a scale in quotes: "1:100"'),
    (r"=\s*(True|False|TRUE|FALSE)", "Write true and false in small letters"),
    (r"=\s*(?!true|false)[A-Za-z]", 'Put a word in quotes, such as "fixed"'),
)


def _explain(message: str, text: str) -> str:
    lines = text.split("\n")
    found = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", message)
    number = int(found[1]) if found and found[1] else len(text.rstrip().split("\n"))
    line = lines[number - 1].strip()[:500]
    general = (
        "Give each key once, and start each load with its own [[load]]"
        if "Cannot" in message
        else "Write each line as key = value"
    )
    mend = next((mend for pattern, mend in _TOML_MENDS if re.search(pattern, line)), general)
    return f"line {number}: not valid TOML: {message[: found.start() if found else None]} in {line[:60]!r}. {mend}."
