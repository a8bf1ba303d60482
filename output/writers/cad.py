"""What every DXF shares: units, layers, pens and text, and equal bytes for equal input.

ezdxf is slow to load, so each function imports what it needs of it.
"""

from __future__ import annotations

import io
import re
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from typing import TYPE_CHECKING, Any

from output.drawing.scene import Anchor, Point, Text
from output.drawing.style import Ink, Pen
from output.text import direction, lettering
from output.text.typeface import serif_name
from output.writers import librecad
from output.writers.typeset import typeset

if TYPE_CHECKING:
    from ezdxf.document import Drawing
    from ezdxf.layouts.layout import Modelspace

_INSUNITS = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6, "yd": 10, "dm": 14}
_CAPITALS = 0.729
"""CAD gives the size of a text by its capitals, which in this font are so many ems high."""
_ALIGNMENTS = {"start": "LEFT", "middle": "CENTER", "end": "RIGHT"}
"""ezdxf's name for each anchor of a text."""
_CODES = re.compile(r"%[%<]|[\\^]")
"""The control codes of a TEXT entity. Only in an MTEXT can they be escaped for all programs."""
_PLAIN_SIGNS = str.maketrans({"−": "-", "\u00a0": " "})
"""Many CAD fonts lack these two, and a number must never lose its sign."""
_OPTIONS_LOCK = threading.RLock()


@contextmanager
def drafting(
    unit: str, coloured: bool, low: Point, high: Point, per_mm: float = 1.0
) -> Iterator[Cad]:
    """A new drawing that opens on the box from `low` to `high`, which are in the drawing's `unit`.

    Its dates and GUIDs are fixed inside this block, so it must be written there too.
    """
    from ezdxf.filemanagement import new

    with _fixed_metadata():
        document = new("R2010", units=_INSUNITS[unit])
        document.header["$LWDISPLAY"] = 1
        document.header["$PSLTSCALE"] = 0
        document.header["$LTSCALE"] = per_mm
        space = document.modelspace()
        space.reset_extents((*low, 0), (*high, 0))
        space.reset_limits(low, high)
        width, height = high[0] - low[0], high[1] - low[1]
        centre = low[0] + width / 2, low[1] + height / 2
        document.set_modelspace_vport(1.1 * max(height, width / 1.5), centre)
        librecad.set_page(document, low, (width, height), per_mm)
        yield Cad(document, space, coloured, per_mm)


@contextmanager
def _fixed_metadata() -> Iterator[None]:
    from ezdxf._options import options

    with _OPTIONS_LOCK:
        before = options.write_fixed_meta_data_for_testing
        options.write_fixed_meta_data_for_testing = True
        try:
            yield
        finally:
            options.write_fixed_meta_data_for_testing = before


@dataclass(frozen=True)
class Cad:
    """A DXF document that is being drawn.

    Dashes and letters are sized for a print on which a millimetre stands for `per_mm` of the
    drawing's unit.
    """

    document: Drawing
    space: Modelspace
    coloured: bool
    per_mm: float
    _layers: dict[str, dict[str, Any]] = field(default_factory=dict)
    _linetypes: dict[tuple[float, ...], str] = field(default_factory=dict)

    def layer(self, name: str, pen: Pen) -> None:
        """Add a layer whose colour, weight and line type are those of `pen`."""
        self._layers[name] = self._pen_attributes(pen)
        self.document.layers.add(name, **self._layers[name])

    def colour(self, ink: Ink) -> dict[str, int]:
        """The DXF attributes that give an entity the colour of `ink`."""
        return _colour(librecad.WHITE if ink is Ink.PAPER else ink.colour(self.coloured))

    def _pen_attributes(self, pen: Pen) -> dict[str, Any]:
        return {
            **self.colour(pen.ink),
            "lineweight": _weight(pen.width_mm),
            "linetype": self._linetype(pen.dashes_mm),
        }

    def drawn_with(self, layer: str, pen: Pen) -> dict[str, Any]:
        """The DXF attributes of an entity. One that has its layer's pen inherits from the layer."""
        attributes = self._pen_attributes(pen)
        if attributes == self._layers[layer]:
            return {"layer": layer}
        return {"layer": layer, **attributes}

    def _linetype(self, dashes_mm: tuple[float, ...]) -> str:
        if not dashes_mm:
            return "Continuous"
        if dashes_mm not in self._linetypes:
            name = librecad.line_type(dashes_mm, self._linetypes.values())
            pattern = [-dash if i % 2 else dash for i, dash in enumerate(dashes_mm)]
            self.document.linetypes.add(name, [sum(dashes_mm), *pattern], description="__ " * 8)
            self._linetypes[dashes_mm] = name
        return self._linetypes[dashes_mm]

    def polyline(
        self, layer: str, pen: Pen, points: Sequence[Sequence[float]], closed: bool = False
    ) -> None:
        """Add a polyline, or a line if there are only two points."""
        from ezdxf.lldxf import const

        attributes = self.drawn_with(layer, pen)
        if len(points) == 2:
            self.space.add_line(points[0], points[1], attributes)
            return
        # Without this flag the dashes would restart at every vertex, and a curve would look solid.
        attributes["flags"] = const.LWPOLYLINE_PLINEGEN
        line = self.space.add_lwpolyline([], close=closed, dxfattribs=attributes)
        line.lwpoints.set([(x, y, 0, 0, 0) for x, y in points])

    def text(self, layer: str, mark: Text) -> None:
        """Add a text.

        One with symbols is set piece by piece, because programs disagree on where the subscripts
        of an MTEXT go.
        """
        runs = lettering.runs(mark.markup)
        if len(runs) == 1 and not runs[0].subscript:
            self._words(layer, mark, runs[0].text, runs[0].italic)
            return
        for piece in typeset(replace(mark, at=(0.0, 0.0))):
            words = piece.text.strip()
            if not words:
                continue
            leading_space = piece.text[: piece.text.index(words)]
            x = piece.at[0] + piece.width_mm(leading_space)
            width_mm = piece.width_mm(words)
            # Fitting would distort a symbol, so in another font it keeps to the middle of its room.
            fit_mm = width_mm if len(words) > 3 else None
            anchor: Anchor = "start" if fit_mm else "middle"
            x += 0.0 if fit_mm else width_mm / 2
            at = mark.at[0] + x * self.per_mm, mark.at[1] + piece.at[1] * self.per_mm
            part = replace(mark, at=at, size_mm=piece.size_mm, anchor=anchor)
            self._words(layer, part, words, piece.italic, fit_mm)

    def _words(
        self, layer: str, mark: Text, words: str, italic: bool, fit_mm: float | None = None
    ) -> None:
        """Add words in one face.

        Words that are fitted to the width `fit_mm` still meet their neighbours where CAD
        substitutes another font.
        """
        from ezdxf.enums import MTextEntityAlignment, TextEntityAlignment

        words = "".join(direction.parts(words)).translate(_PLAIN_SIGNS)
        x, y = mark.at
        height = mark.size_mm * _CAPITALS * self.per_mm
        alignment = _ALIGNMENTS[mark.anchor]
        attributes: dict[str, Any] = {
            "layer": layer,
            "style": self._style(mark.bold, italic),
            # Only a font of strokes uses this. LibreCAD's font for the italics has double strokes.
            "lineweight": _weight(mark.size_mm * (0.05 if italic else 0.11 if mark.bold else 0.08)),
            **self.colour(mark.ink),
        }
        if _CODES.search(words):
            attributes |= {
                "char_height": height,
                # The box is wide enough that the line stays whole in any font.
                "width": 2 * len(words) * height,
                "insert": (x, y + height),
                "attachment_point": MTextEntityAlignment[f"TOP_{alignment}"].value,
            }
            self.space.add_mtext(_escaped(words), attributes)
            return
        text = self.space.add_text(words, height=height, dxfattribs=attributes)
        if fit_mm:
            text.set_placement((x, y), (x + fit_mm * self.per_mm, y), TextEntityAlignment.FIT)
        else:
            text.set_placement((x, y), align=TextEntityAlignment[alignment])

    def _style(self, bold: bool, italic: bool) -> str:
        name = librecad.STYLES[bold, italic]
        if name not in self.document.styles:
            text_style = self.document.styles.add(name, font=f"{serif_name(bold, italic)}.ttf")
            text_style.set_extended_font_data(lettering.FONT, italic=italic, bold=bold)
        return name

    def content(self) -> bytes:
        """The bytes of the DXF file."""
        # ezdxf would add these in the order of a set, which changes from run to run.
        for kind in sorted(self.document.entitydb.dxf_types_in_use()):
            self.document.classes.add_class(kind)
        text = io.StringIO()
        self.document.write(text)
        return text.getvalue().encode()


def _escaped(words: str) -> str:
    """The words for an MTEXT. Empty braces separate characters that would form a control code."""
    text = re.sub(r"[\\{}]", r"\\\g<0>", words).replace("^", "^ ")
    return re.sub(r"%(?=[%<])|\\(?=[UuMm]\+)", r"\g<0>{}", text)


@cache
def _weight(width_mm: float) -> int:
    from ezdxf.lldxf import const

    return min(const.VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * width_mm))


@cache
def _colour(code: str) -> dict[str, int]:
    """The true colour, and the nearest indexed one.

    Black is colour 7, which shows white on a dark screen.
    """
    from ezdxf import colors

    rgb = colors.RGB.from_hex(code)
    if max(rgb) < 32:
        return {"color": 7}

    def squared_distance(index: int) -> int:
        return sum((a - b) ** 2 for a, b in zip(colors.aci2rgb(index), rgb, strict=True))

    nearest = min((index for index in range(1, 256) if index != 7), key=squared_distance)
    return {"color": nearest, "true_color": colors.rgb2int(rgb)}
