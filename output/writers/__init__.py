"""One module for each file format. Each replays a finished scene, and has `files(title, sheets)`."""

from collections.abc import Sequence
from importlib import import_module
from types import ModuleType

from output.drawing.scene import Scene

FORMATS = ("svg", "pdf", "png", "dxf")
"""Each names its module here, and is the suffix of its files."""


def writer(form: str) -> ModuleType:
    """It is imported when it is wanted, since its library may be slow to."""
    return import_module(f"{__name__}.{form}")


def by_file(form: str, sheets: Sequence[Scene]) -> list[Sequence[Scene]]:
    """The sheets that go into each file."""
    return [sheets] if form == "pdf" else [[sheet] for sheet in sheets]


def write(form: str, title: str, sheets: Sequence[Scene]) -> dict[str, bytes]:
    """The name and content of each file."""
    return writer(form).files(title, sheets)
