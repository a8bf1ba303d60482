"""Listing, opening and saving the input files of the working folder."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from thrustline.common.errors import InputError, in_file, refuse
from thrustline.inputs import reader
from thrustline.kinds.registry import KINDS
from thrustline.workbench.folder import Conflict, WorkingFolder
from thrustline.workbench.messages import Named, Save
from thrustline.workbench.text.file_text import TEXT_BYTES, FileText, text_of

INPUT_SUFFIXES = (".toml", ".json")
_MAX_LISTED = 200


class InputFiles:
    """A folder may hold the settings of other programs, in TOML or JSON too. So a file opens only
    if it describes a structure, or if the user has named, dropped or saved it.
    """

    def __init__(self, folder: WorkingFolder) -> None:
        self.folder = folder
        self._allowed: set[str] = set()

    def allow(self, name: str) -> None:
        """Let a file open whatever it holds."""
        self._allowed.add(name)

    def listed(self) -> list[dict[str, str]]:
        """The name and title of each file that describes a structure."""
        found = []
        with suppress(OSError):
            paths = sorted(self.folder.path.iterdir())
            for path in [each for each in paths if _is_input(each.name)][:_MAX_LISTED]:
                with suppress(InputError):
                    text = FileText(self.open(Named(name=path.name))["text"])
                    found.append({"name": path.name, "title": str(text.value(("title",)) or "")})
        return found

    def open(self, request: Named) -> dict[str, Any]:
        """The file's text, and the `digest` that a later save must give. Raises InputError."""
        name = request.name
        if name in self._allowed:
            return self._read(name)
        with suppress(InputError):
            opened = self._read(name)
            if _is_input(name) and _describes_structure(FileText(opened["text"])):
                return opened
        raise refuse(name, "the working folder has no file of a structure by this name")

    def save(self, request: Save) -> dict[str, Any]:
        """Write the text. A `conflict` says why it was not written, and a `free` name to use."""
        name = request.name
        if name not in self._allowed and not _is_input(name):
            raise refuse(name, f"the name must end in {' or '.join(INPUT_SUFFIXES)}")
        if name.lower().endswith(".json") and not FileText(request.text).is_json:
            raise refuse(name, "the text is not JSON. Give a name that ends in .toml")
        content = self._with_its_line_ends(name, request.text.encode())
        with in_file(name):
            text_of(content)
        try:
            self.folder.save(name, content, request.digest)
        except Conflict as conflict:
            return {"conflict": str(conflict), "free": self.folder.free_name(name)}
        self.allow(name)
        return {"name": name, "digest": reader.digest(content)}

    def _read(self, name: str) -> dict[str, Any]:
        with in_file(name):
            raw = self._bytes(name)
            text, warnings = text_of(raw)
        digest = reader.digest(raw)
        return {"name": name, "text": text, "warnings": warnings, "digest": digest}

    def _bytes(self, name: str) -> bytes:
        return reader.read_bytes(
            self.folder.file(name),
            INPUT_SUFFIXES,
            if_missing="Check the name, or leave it out to start from an example",
            if_unfit="Name an input file in TOML or JSON",
        )

    def _with_its_line_ends(self, name: str, content: bytes) -> bytes:
        """The page ends every line with a line feed alone."""
        with suppress(InputError):
            if b"\r\n" in self._bytes(name)[:TEXT_BYTES] and b"\r" not in content:
                return content.replace(b"\n", b"\r\n")
        return content


def _is_input(name: str) -> bool:
    return Path(name).suffix.lower() in INPUT_SUFFIXES


def _describes_structure(text: FileText) -> bool:
    tables = (text.value((table,)) for choosing in KINDS.values() for table in choosing)
    return any(isinstance(table, dict | list) for table in tables)
