"""The registry of file formats. Each is a module with `files(title, sheets)`."""

from collections.abc import Sequence
from importlib import import_module

from output.drawing.scene import Scene

FORMATS = ("svg", "pdf", "png", "dxf")
"""Each names its module here, and is the suffix of its files."""


def write(form: str, title: str, sheets: Sequence[Scene]) -> dict[str, bytes]:
    """The name and content of each file of the sheets in one format.

    The format's module is loaded only now, since its library may be slow to load.
    """
    return import_module(f"{__name__}.{form}").files(title, sheets)
