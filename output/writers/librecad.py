"""The names and values with which a DXF also prints properly in LibreCAD.

LibreCAD ignores what a file defines for a text style or a line type, and takes its own font or
pattern of that name. Other programs go by the definitions, so the names do them no harm.
"""

from __future__ import annotations

from collections.abc import Container
from typing import TYPE_CHECKING

from output.drawing.scene import Point

if TYPE_CHECKING:
    from ezdxf.document import Drawing

STYLES = {
    (False, False): "lc_opengost-br",
    (True, False): "lc_opengost-ar",
    (False, True): "OpenGostTypeB-Regular",
    (True, True): "OpenGostTypeA-Regular",
}
"""By bold and italic, fonts with Greek letters and indices. The default font has neither."""

WHITE = "#fefefe"
"""Pure white is printed black."""

_LINE_TYPES = {
    "DOTTINY": (0.8, 0.7),
    "HIDDEN2": (1.6, 0.9),
    "DASHEDTINY": (2.2, 1.1),
    "DASHED2": (3.2, 1.0),
    "DASHDOTTINY": (2.0, 0.8, 0.3, 0.8),
    "CENTERTINY": (4.0, 0.8, 0.3, 0.8),
    "DASHDOT2": (7.0, 1.2, 0.4, 1.2),
}
"""The dashes, in millimetres, that each name best stands for. An unknown name is drawn solid."""


def line_type(dashes_mm: tuple[float, ...], taken: Container[str]) -> str:
    """The name of the most similar pattern that is not yet `taken`, or else a name of our own."""

    def difference(name: str) -> tuple[int, float]:
        pattern = _LINE_TYPES[name]
        return abs(len(pattern) - len(dashes_mm)), abs(sum(pattern) - sum(dashes_mm))

    own = "_".join(["DASHES", *(f"{10 * dash:.0f}" for dash in dashes_mm)])
    return min((name for name in _LINE_TYPES if name not in taken), key=difference, default=own)


def set_page(document: Drawing, low: Point, size: Point, per_mm: float) -> None:
    """Make the box of `size` from `low` the page. Without this an empty page is printed."""
    from ezdxf.enums import InsertUnits
    from ezdxf.units import conversion_factor

    scale = conversion_factor(InsertUnits.Millimeters, InsertUnits(document.units)) / per_mm
    document.header["$PSVPSCALE"] = scale
    document.header["$PINSBASE"] = -low[0] * scale, -low[1] * scale, 0.0
    document.paperspace().reset_limits((0, 0), (size[0] * scale, size[1] * scale))
