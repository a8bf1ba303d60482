"""Round scales, the room that a diagram needs at a scale, and its caption with a scale bar."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice
from typing import Literal

from geometry.plane import Array, vec
from graphic.rounding import STEPS, round_down, round_numbers, round_up
from output.drawing import style
from output.drawing.backdrop import Backdrop
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.text import lettering
from output.text.figures import short

CAPTION_MM = 15.0
"""The height of a caption with its scale bar, under the diagram."""
SCALE_RULE = (1.0, 1.25, 2.0, 2.5, 3.0, 4.0, 5.0, 7.5)
"""The leading digits of the scales on an engineer's scale rule."""


@dataclass(frozen=True)
class Scale:
    """A scale at which one paper millimetre represents `per_mm` of `unit`.

    A scale of lengths also has a `ratio`, the n of 1:n.
    """

    per_mm: float
    unit: str
    ratio: float | None = None

    def __str__(self) -> str:
        if self.ratio is None:
            return f"1\u00a0cm\u00a0=\u00a0{short(10 * self.per_mm)}\u00a0{self.unit}"
        times = 1 / self.ratio
        is_round_enlargement = times > 1 and math.isclose(times, round(times, 2))
        return f"{short(times)}:1" if is_round_enlargement else f"1:{short(self.ratio)}"

    @cached_property
    def is_usual(self) -> bool:
        """Whether it is 1, 2, 2.5 or 5 times a power of ten, which a plain ruler can read."""
        value = self.ratio or self.per_mm
        return math.isclose(round_up(value), value)


@dataclass(frozen=True)
class Ladder:
    """The scales that a quantity may have: `steps` times a power of ten, or the user's `fixed` one.

    For lengths, `unit_mm` is the true size of `unit` in millimetres, and a scale is the n of 1:n.
    For any other quantity, a scale is the number of units to a centimetre of paper.
    """

    unit: str
    unit_mm: float | None = None
    fixed: float | None = None
    steps: tuple[float, ...] = STEPS

    def within(self, min_per_mm: float, count: int = 1) -> list[Scale]:
        """The `count` largest scales at which a millimetre represents at least `min_per_mm`."""
        minimum = min_per_mm * self._factor
        if math.isinf(minimum):
            return []
        if self.fixed:
            return [self._scale(self.fixed)] if self.fixed >= minimum else []
        minimum = minimum or 1.0
        values, scales = _rungs(self, math.floor(math.log10(minimum)))
        first = bisect_left(values, minimum * (1 - 1e-9))
        return scales[first : first + count]

    @property
    def _factor(self) -> float:
        """From units per millimetre to the number that is rounded."""
        return self.unit_mm or 10.0

    def _scale(self, value: float) -> Scale:
        return Scale(value / self._factor, self.unit, value if self.unit_mm else None)


@cache
def _rungs(ladder: Ladder, power: int) -> tuple[list[float], list[Scale]]:
    """The round numbers of four decades from 10 ** `power` upwards, and their scales."""
    values = list(islice(round_numbers(10.0**power, ladder.steps), 4 * len(ladder.steps)))
    return values, [ladder._scale(value) for value in values]


@dataclass(frozen=True)
class Figure:
    """A diagram whose scale is still to be chosen.

    `covers` is its extent in model units. `margins` are the paper millimetres that it needs to the
    left, below, to the right and above, whatever the scale. They do not include the caption.
    The rules of balance go by its `role`, which its canvas carries into the SVG. They count
    `symbols_mm` of the margins, for supports and loads, as part of its width and of its height.
    A `backdrop` lies under it, and reaches a little way into the margins. A force polygon that
    `is_result`, such as Cremona's diagram, may be as large as its structure.
    """

    name: str
    covers: Box
    ladder: Ladder
    margins: tuple[float, float, float, float]
    caption_mm: float = CAPTION_MM
    min_width_mm: float = 62.0
    role: Literal["structure", "forces", ""] = ""
    symbols_mm: tuple[float, float] = (0.0, 0.0)
    is_result: bool = False
    backdrop: Backdrop | None = None

    # The layout calls the next methods thousands of times, so they use floats and not arrays.
    @cached_property
    def _sizes(self) -> tuple[float, float, float, float]:
        """The width and height in model units, and the millimetres that the margins add to each."""
        left, below, right, above = self.margins
        return self.covers.width, self.covers.height, left + right, below + above + self.caption_mm

    def size(self, scale: Scale) -> tuple[float, float]:
        """The width and height on the paper in millimetres, with margins and caption."""
        width, height, extra_width, extra_height = self._sizes
        width_mm = max(width / scale.per_mm + extra_width, self.min_width_mm)
        height_mm = height / scale.per_mm + extra_height
        return width_mm, height_mm

    def drawn_mm(self, scale: Scale) -> float:
        """The longer side of the diagram on the paper, without margins and caption."""
        return max(self._sizes[:2]) / scale.per_mm

    def extent_mm(self, scale: Scale) -> tuple[float, float]:
        """The width and height on the paper, with its symbols and the dimensions below."""
        width, height, _, _ = self._sizes
        wider, higher = self.symbols_mm
        return width / scale.per_mm + wider, height / scale.per_mm + higher + self.margins[1]

    def least_per_mm(self, cell: Box) -> float:
        """The units per millimetre at which the diagram just fits in `cell`. It may be infinite."""
        width, height, extra_width, extra_height = self._sizes
        free_width = cell.width - extra_width
        free_height = cell.height - extra_height
        if free_width <= 0 or free_height <= 0 or cell.width < self.min_width_mm:
            return math.inf
        return max(width / free_width, height / free_height)

    def scales(self, cell: Box, count: int = 1) -> list[Scale]:
        """The `count` largest scales at which the diagram fits in `cell`. There may be none."""
        return self.ladder.within(self.least_per_mm(cell), count)

    def canvas(self, cell: Box, scale: Scale, title: str | None = None) -> Canvas:
        """A canvas that centres the diagram in `cell`, with the caption already drawn below it."""
        left, below, right, above = self.margins
        middle = cell.centre + vec(left - right, below + self.caption_mm - above) / 2
        origin = middle - self.covers.centre / scale.per_mm
        canvas = Canvas(self.name, cell, scale.unit, scale.per_mm, origin, role=self.role)
        if self.backdrop:
            self.backdrop.draw(canvas, self.covers.grown(min(*self.margins, 6.0) * scale.per_mm))
        if self.caption_mm:
            bottom = float(canvas.at(self.covers.corners[0])[1])
            caption_top = vec(cell.centre[0], bottom - below)
            caption(canvas, caption_top, title or self.name, scale, min(cell.width - 8, 80.0))
        return canvas


def caption_width(title: str, scale: Scale) -> float:
    """The width in millimetres of the line that gives a diagram's title and scale."""
    title_width = lettering.width(title, style.HEADING_MM, bold=True)
    return title_width + 3 + lettering.width(str(scale), style.LABEL_MM)


def caption(canvas: Canvas, top: Array, title: str, scale: Scale, room_mm: float) -> None:
    """Write a diagram's title and scale, centred under the paper point `top`.

    Below them goes a scale bar of a round length that fits in the width `room_mm`.
    """
    title_width = lettering.width(title, style.HEADING_MM, bold=True)
    left = top[0] - caption_width(title, scale) / 2
    baseline = top[1] - 4.5
    canvas.text(vec(left, baseline), title, style.HEADING_MM, bold=True)
    with canvas.marking("scale"):
        canvas.text(vec(left + title_width + 3, baseline), str(scale), style.LABEL_MM)

    value = round_down(0.8 * room_mm * scale.per_mm, (1.0, 2.0, 5.0))
    bar_mm = value / scale.per_mm
    start = top - vec(bar_mm / 2, 8.3)
    scale_bar(canvas, start, value, scale)
    canvas.text(start - vec(0, 3.3), "0", style.SMALL_MM, "middle")
    # The number is centred under the end of the bar, and the unit follows it.
    half_number = lettering.width(short(value), style.SMALL_MM) / 2
    at = start + vec(bar_mm - half_number, -3.3)
    canvas.text(at, f"{short(value)} {scale.unit}", style.SMALL_MM)


def scale_bar(canvas: Canvas, start: Array, whole: float, scale: Scale) -> None:
    """Draw a chequered bar to the right of `start` that represents `whole`, in the scale's unit."""
    length = whole / scale.per_mm
    if length < 12:
        count = 1
    elif f"{whole:e}".startswith("2.0"):  # Quarters of 2, 20 or 200 are rounder than fifths.
        count = 4
    else:
        count = 5
    bar = Box.around(start, start + vec(length, 1.0))
    for i, part in enumerate(bar.columns(*[1] * count)):
        canvas.area(part.corners, Ink.PAPER if i % 2 else Ink.BLACK, "Dimensions", style.HATCH)
