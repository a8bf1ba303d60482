"""What every DXF shares: units, layers, pens and text, and equal bytes for equal input."""

import io
import re
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from ezdxf import colors
from ezdxf._options import options
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace
from ezdxf.lldxf import const

from output.drawing.scene import Point, Text
from output.drawing.style import Ink, Pen
from output.text import lettering
from output.writers.typeset import typeset

_INSUNITS = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6, "yd": 10, "dm": 14}
_CAPITALS = 0.729
"""CAD gives the size of a text by its capitals, which in this font are so many ems high."""
_ALIGNED = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}
_ATTACHED = {
    "start": const.MTEXT_TOP_LEFT,
    "middle": const.MTEXT_TOP_CENTER,
    "end": const.MTEXT_TOP_RIGHT,
}
_CODES = re.compile(r"%[%<]|[\\^]")
"""What a TEXT would act on. It has no escape that all programs read, but an MTEXT has."""
_OPTIONS_LOCK = threading.RLock()


@contextmanager
def drafting(
    unit: str, coloured: bool, low: Point, high: Point, per_mm: float = 1.0
) -> Iterator["Cad"]:
    """A new drawing that opens on the box from `low` to `high`. Its dates and GUIDs are fixed inside this block."""
    with _OPTIONS_LOCK:
        before, options.write_fixed_meta_data_for_testing = (
            options.write_fixed_meta_data_for_testing,
            True,
        )
        try:
            document = new("R2010", units=_INSUNITS[unit])
            (
                document.header["$LWDISPLAY"],
                document.header["$PSLTSCALE"],
                document.header["$LTSCALE"],
            ) = 1, 0, per_mm
            space, (width, height) = document.modelspace(), (high[0] - low[0], high[1] - low[1])
            space.reset_extents((*low, 0), (*high, 0))
            space.reset_limits(low, high)
            document.set_modelspace_vport(
                1.1 * max(height, width / 1.5), (low[0] + width / 2, low[1] + height / 2)
            )
            yield Cad(document, space, coloured, per_mm)
        finally:
            options.write_fixed_meta_data_for_testing = before


@dataclass(frozen=True)
class Cad:
    """Dashes and letters are sized for a print on which a millimetre stands for `per_mm` of the drawing's unit."""

    document: Drawing
    space: Modelspace
    coloured: bool
    per_mm: float
    _layers: dict[str, dict[str, Any]] = field(default_factory=dict)

    def layer(self, name: str, pen: Pen) -> None:
        self._layers[name] = self._look(pen)
        self.document.layers.add(name, **self._layers[name])

    def colour(self, ink: Ink) -> dict[str, int]:
        return _colour(ink.colour(self.coloured))

    def _look(self, pen: Pen) -> dict[str, Any]:
        return {
            **self.colour(pen.ink),
            "lineweight": _weight(pen.width_mm),
            "linetype": self._linetype(pen.dashes_mm),
        }

    def drawn_with(self, layer: str, pen: Pen) -> dict[str, Any]:
        """The attributes of an entity. One that is drawn with its layer's pen leaves them to the layer."""
        look = self._look(pen)
        return {"layer": layer, **({} if look == self._layers[layer] else look)}

    def _linetype(self, dashes_mm: tuple[float, ...]) -> str:
        if not dashes_mm:
            return "Continuous"
        name = "_".join(["DASHES", *(f"{10 * dash:.0f}" for dash in dashes_mm)])
        if name not in self.document.linetypes:
            pattern = [-dash if i % 2 else dash for i, dash in enumerate(dashes_mm)]
            self.document.linetypes.add(name, [sum(dashes_mm), *pattern], description="__ " * 8)
        return name

    def polyline(
        self, layer: str, pen: Pen, points: Sequence[Sequence[float]], closed: bool = False
    ) -> None:
        look = self.drawn_with(layer, pen)
        if len(points) == 2:
            self.space.add_line(points[0], points[1], look)
            return
        # Without the flag the dashes would start afresh at every vertex, and a curve would look solid.
        line = self.space.add_lwpolyline(
            [], close=closed, dxfattribs={**look, "flags": const.LWPOLYLINE_PLINEGEN}
        )
        line.lwpoints.set([(x, y, 0, 0, 0) for x, y in points])

    def text(self, layer: str, mark: Text) -> None:
        """One with symbols is set piece by piece, because programs disagree on where an MTEXT's subscripts go."""
        runs = lettering.runs(mark.markup)
        if len(runs) == 1 and not runs[0].subscript:
            self._words(layer, mark, runs[0].text, runs[0].italic)
            return
        for piece in typeset(replace(mark, at=(0.0, 0.0))):
            if words := piece.text.strip():
                start = piece.at[0] + piece.width_mm(piece.text[: piece.text.index(words)])
                at = mark.at[0] + start * self.per_mm, mark.at[1] + piece.at[1] * self.per_mm
                part = replace(mark, at=at, size_mm=piece.size_mm, anchor="start")
                self._words(
                    layer, part, words, piece.italic, piece.width_mm(words) if words[3:] else None
                )

    def _words(
        self, layer: str, mark: Text, words: str, italic: bool, fit_mm: float | None = None
    ) -> None:
        """Words that are fitted to a width still meet their neighbours where CAD takes another font."""
        (x, y), height = mark.at, mark.size_mm * _CAPITALS * self.per_mm
        look: dict[str, Any] = {
            "layer": layer,
            "style": self._style(mark.bold, italic),
            **self.colour(mark.ink),
        }
        if _CODES.search(words):
            # The box is wide enough that the line stays whole in any font.
            look |= {
                "char_height": height,
                "width": 2 * len(words) * height,
                "insert": (x, y + height),
            }
            self.space.add_mtext(
                _escaped(words), look | {"attachment_point": _ATTACHED[mark.anchor]}
            )
            return
        text = self.space.add_text(words, height=height, dxfattribs=look)
        if fit_mm:
            text.set_placement((x, y), (x + fit_mm * self.per_mm, y), TextEntityAlignment.FIT)
        else:
            text.set_placement((x, y), align=_ALIGNED[mark.anchor])

    def _style(self, bold: bool, italic: bool) -> str:
        face = "Bold" * bold + "Italic" * italic
        name = f"DejaVuSerif{face and '-'}{face}"
        if name not in self.document.styles:
            made = self.document.styles.add(name, font=f"{name}.ttf")
            made.set_extended_font_data(lettering.FONT, italic=italic, bold=bold)
        return name

    def content(self) -> bytes:
        # ezdxf would add these in the order of a set, which changes from run to run.
        for kind in sorted(self.document.entitydb.dxf_types_in_use()):
            self.document.classes.add_class(kind)
        text = io.StringIO()
        self.document.write(text)
        return text.getvalue().encode()


def _escaped(words: str) -> str:
    """For an MTEXT. An empty pair of braces parts characters that would make a code together."""
    text = re.sub(r"[\\{}]", r"\\\g<0>", words).replace("^", "^ ")
    return re.sub(r"%(?=[%<])|\\(?=[UuMm]\+)", r"\g<0>{}", text)


@cache
def _weight(width_mm: float) -> int:
    return min(const.VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * width_mm))


@cache
def _colour(code: str) -> dict[str, int]:
    """The true colour, and the nearest indexed one. Black is colour 7, which shows white on a dark screen."""
    rgb = colors.RGB.from_hex(code)
    if max(rgb) < 32:
        return {"color": 7}
    indices = [index for index in range(1, 256) if index != 7]
    nearest = min(
        indices,
        key=lambda i: sum((a - b) ** 2 for a, b in zip(colors.aci2rgb(i), rgb, strict=True)),
    )
    return {"color": nearest, "true_color": colors.rgb2int(rgb)}
