"""Where a file that an arch file names is to be found."""

import os
from contextlib import suppress
from pathlib import Path

from thrustline.common.errors import refuse
from thrustline.inputs.document import Document


def path_of(name: str, document: Document, place: str = "[arch] file") -> Path:
    """The path of the file `name`, which the key at `place` gives. Raises InputError."""
    # An arch file written on Windows must open elsewhere too.
    path = name.replace("\\", "/")
    return _within(document.folder, path, place) if document.confined else document.folder / path


def _within(folder: Path, name: str, place: str) -> Path:
    """The path of a file inside `folder`. Raises InputError for any other.

    So that the error reveals nothing about other folders, it does not depend on whether the file
    exists, and a path that leaves the folder and comes back is refused too.
    """
    path = Path(os.path.normpath(name))
    root = folder.resolve()
    if not path.anchor and ".." not in path.parts:
        with suppress(OSError, RuntimeError, ValueError):
            resolved = (root / path).resolve()
            if resolved.is_relative_to(root):
                return resolved
    raise refuse(
        place,
        "the workbench reads only files in the arch file's folder. "
        "Copy it there, and give its path from there",
    )
