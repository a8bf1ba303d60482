"""The registry of file formats. Each is a module with `files(title, sheets)`."""

from collections.abc import Iterable, Sequence
from importlib import import_module

from output.drawing.scene import Scene, Text
from output.text.system_fonts import missing_warning

FORMATS = ("svg", "pdf", "png", "dxf")
"""Each names its module here, and is the suffix of its files."""


def write(form: str, title: str, sheets: Sequence[Scene]) -> dict[str, bytes]:
    """The name and content of each file of the sheets in one format.

    The format's module is loaded only now, since its library may be slow to load.
    """
    return import_module(f"{__name__}.{form}").files(title, sheets)


def font_warnings(forms: Iterable[str], sheets: Iterable[Scene]) -> list[str]:
    """A warning if no installed font has some character. SVG and DXF leave that to the reader."""
    where = " and ".join(form.upper() for form in forms if form in ("pdf", "png"))
    if not where:
        return []
    texts = (mark.markup for sheet in sheets for mark in sheet.marks() if isinstance(mark, Text))
    warning = missing_warning("".join(texts), f"the {where} files")
    return [warning] if warning else []
