"""The working folder. The workbench reads and writes only files that lie directly in it."""

import os
import re
import shutil
import tempfile
import threading
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from thrustline.common.errors import InputError, refuse
from thrustline.common.limits import FILE_NAME_BYTES
from thrustline.inputs.reader import digest

_UNSAFE = re.compile(r'[<>:"/\\|?*]')
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)


class Conflict(InputError):
    """Saving would overwrite something that the user has not seen."""


def safe_name(name: str) -> str:
    """The nearest name that every system takes for an ordinary, visible file in the folder."""
    last = re.split(r"[/\\]", unicodedata.normalize("NFC", name))[-1]
    printable = "".join(each if each.isprintable() else "_" for each in last)
    stem, dot, suffix = _UNSAFE.sub("_", printable).rpartition(".")
    if not dot:
        stem, suffix = suffix, ""
    ending = f".{suffix[:10]}".rstrip(". ")
    stem = stem.encode()[: FILE_NAME_BYTES - len(ending.encode())].decode(errors="ignore")
    stem = stem.lstrip(". -").rstrip() or "file"
    return f"_{stem}{ending}" if _DEVICES.match(stem) else stem + ending


class WorkingFolder:
    """Its methods raise InputError. `own` is the name of the file that the command was given."""

    def __init__(self, path: Path, own: str | None = None) -> None:
        self.path = path.absolute()
        self._own = own
        self._writing = threading.Lock()

    def file(self, name: str) -> Path:
        """The path for a name, whether or not there is such a file. Only `own` may be a link."""
        path = self.path / name
        if name == self._own:
            return path.resolve()
        if name != safe_name(name):
            raise refuse(name, f"this is not a plain file name. Use one such as {safe_name(name)}")
        if path.is_symlink():
            raise refuse(name, "this is a link, which the workbench does not follow")
        return path

    def free_name(self, name: str) -> str:
        """The safe form of the name, with a number added if a file has that name."""
        return next(each for each in _numbered(name) if not os.path.lexists(self.path / each))

    def add(self, name: str, content: bytes) -> str:
        """Store a file under a free name, and return that. A file that is there already is used."""
        with self._writing:
            for each in _numbered(name):
                path = self.path / each
                if not path.is_symlink() and _holds(path, content):
                    break
                if _created(path, content):
                    break
        return each

    def save(self, name: str, content: bytes, known: str | None) -> None:
        """Write a new file, or replace the one whose digest is `known`. Raises Conflict if not."""
        path = self.file(name)
        with self._writing:
            if _created(path, content) or _holds(path, content):
                return
            with _failure_named(name):
                if known is None or not path.is_file():
                    raise Conflict(f"There is a file called {name} already.")
                with tempfile.TemporaryDirectory(prefix=".thrustline-", dir=path.parent) as staging:
                    new = Path(staging, "new")
                    new.write_bytes(content)
                    shutil.copymode(path, new)
                    # Opened for writing, so that a read-only file is refused, and read last of all.
                    with path.open("r+b") as old:
                        if digest(old.read()) != known:
                            raise Conflict(f"{name} has been changed since it was opened here.")
                    new.replace(path)


def _numbered(name: str) -> Iterator[str]:
    safe = Path(safe_name(name))
    yield safe.name
    for number in count(2):
        stem = safe.stem
        while len((numbered := f"{stem}-{number}{safe.suffix}").encode()) > FILE_NAME_BYTES:
            stem = stem[:-1]
        yield numbered


def _holds(path: Path, content: bytes) -> bool:
    try:
        is_as_long = path.is_file() and path.stat().st_size == len(content)
        return is_as_long and path.read_bytes() == content
    except OSError:
        return False


def _created(path: Path, content: bytes) -> bool:
    """Write the file unless anything, even a broken link, has its name."""
    if os.path.lexists(path):
        return False
    with _failure_named(path.name):
        file = path.open("xb")
        try:
            with file:
                file.write(content)
        except OSError:
            path.unlink()
            raise
    return True


@contextmanager
def _failure_named(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        fix = "Choose another name, or start the workbench in another folder"
        raise refuse(name, f"cannot write it: {error.strerror}. {fix}") from None
