"""Round scales, the room that a diagram needs at one, and the caption with its scale bar."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice

from geometry.plane import Array, vec
from graphic.rounding import round_down, round_numbers
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.text import lettering
from output.text.figures import short

CAPTION_MM = 15.0
"""The height of a caption with its bar, under the diagram."""


@dataclass(frozen=True)
class Scale:
    """A paper millimetre stands for `per_mm` of `unit`. A scale of lengths is also a `ratio`, 1:n."""

    per_mm: float
    unit: str
    ratio: float | None = None

    def __str__(self) -> str:
        if self.ratio is None:
            return f"1\u00a0cm\u00a0=\u00a0{short(10 * self.per_mm)}\u00a0{self.unit}"
        return f"1:{short(self.ratio)}" if self.ratio >= 1 else f"{short(1 / self.ratio)}:1"


@cache
def _round_numbers_from(power: int) -> list[float]:
    return list(islice(round_numbers(10.0**power), 16))


@dataclass(frozen=True)
class Ladder:
    """The scales that a quantity may have: the round ones, or only the `fixed` one that the user asked for.

    Lengths give `unit_mm`, the true size of their unit, and count in ratios; anything else counts in units to the cm.
    """

    unit: str
    unit_mm: float | None = None
    fixed: float | None = None

    def within(self, least_per_mm: float, count: int = 1) -> list[Scale]:
        """The `count` largest scales at which a millimetre stands for `least_per_mm` or more."""
        step = self.unit_mm or 10.0
        least = least_per_mm * step
        if math.isinf(least):
            return []
        if self.fixed:
            values = [self.fixed] * (self.fixed >= least)
        else:
            decade = _round_numbers_from(math.floor(math.log10(least or 1.0)))
            first = bisect_left(decade, (least or 1.0) * (1 - 1e-9))
            values = decade[first : first + count]
        return [Scale(value / step, self.unit, value if self.unit_mm else None) for value in values]


@dataclass(frozen=True)
class Figure:
    """A diagram before it has a scale: what it covers in true units, and its fixed margins on the paper.

    `margins` are left, below, right and above, without the caption.
    """

    name: str
    covers: Box
    ladder: Ladder
    margins: tuple[float, float, float, float]
    caption_mm: float = CAPTION_MM
    least_width_mm: float = 62.0

    # The layout asks these thousands of times, so they work in plain floats.
    @cached_property
    def _sizes(self) -> tuple[float, float, float, float]:
        """Its true width and height, and what the margins add to each on the paper."""
        left, below, right, above = self.margins
        return self.covers.width, self.covers.height, left + right, below + above + self.caption_mm

    def size(self, scale: Scale) -> tuple[float, float]:
        width, height, beside, over = self._sizes
        return max(width / scale.per_mm + beside, self.least_width_mm), height / scale.per_mm + over

    def drawn_mm(self, scale: Scale) -> float:
        """The longer side of the diagram itself."""
        return max(self._sizes[:2]) / scale.per_mm

    def scales(self, cell: Box, count: int = 1) -> list[Scale]:
        """The largest scales at which it fits in `cell`."""
        width, height, beside, over = self._sizes
        across, up = cell.width - beside, cell.height - over
        if across <= 0 or up <= 0 or cell.width < self.least_width_mm:
            return []
        return self.ladder.within(max(width / across, height / up), count)

    def canvas(self, cell: Box, scale: Scale, title: str | None = None) -> Canvas:
        """A canvas that has the diagram in the middle of `cell`, with the caption below it."""
        left, below, right, above = self.margins
        middle = cell.centre + vec(left - right, below + self.caption_mm - above) / 2
        canvas = Canvas(
            self.name, cell, scale.unit, scale.per_mm, middle - self.covers.centre / scale.per_mm
        )
        if self.caption_mm:
            top = float(canvas.at(self.covers.corners[0])[1]) - below
            caption(
                canvas,
                vec(cell.centre[0], top),
                title or self.name,
                scale,
                min(cell.width - 8, 80.0),
            )
        return canvas


def caption(canvas: Canvas, top: Array, title: str, scale: Scale, room_mm: float) -> None:
    """The diagram's name and scale, centred under `top`, and the scale as a bar below them."""
    name = lettering.width(title, style.HEADING_MM, bold=True)
    left = top[0] - (name + 3 + lettering.width(str(scale), style.LABEL_MM)) / 2
    canvas.text(vec(left, top[1] - 4.5), title, style.HEADING_MM, bold=True)
    canvas.text(vec(left + name + 3, top[1] - 4.5), str(scale), style.LABEL_MM)
    whole = round_down(0.8 * room_mm * scale.per_mm, (1.0, 2.0, 5.0))
    start = top - vec(whole / scale.per_mm / 2, 8.3)
    scale_bar(canvas, start, whole, scale)
    canvas.text(start - vec(0, 3.3), "0", style.SMALL_MM, "middle")
    end = lettering.width(short(whole), style.SMALL_MM) / 2
    canvas.text(
        start + vec(whole / scale.per_mm - end, -3.3),
        f"{short(whole)} {scale.unit}",
        style.SMALL_MM,
    )


def scale_bar(canvas: Canvas, start: Array, whole: float, scale: Scale) -> None:
    """A chequered bar that stands for `whole`, to the right of `start`."""
    length = whole / scale.per_mm
    parts = 1 if length < 12 else 4 if f"{whole:e}".startswith("2.0") else 5
    for i, part in enumerate(Box.around(start, start + vec(length, 1.0)).columns(*[1] * parts)):
        canvas.area(part.corners, Ink.PAPER if i % 2 else Ink.BLACK, "Dimensions", style.HATCH)
