"""The scales and places of the two diagrams on a screen. They stay fixed during a drag."""

import math
from dataclasses import dataclass, replace

import numpy as np

from geometry.plane import Array, vec
from graphic.rounding import round_down
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Scale, scale_bar
from output.text import lettering
from output.text.figures import short

NARROW_MM = 150.0
"""On a narrower screen the diagrams stand one over the other, as high as they need to be."""
_CAPTION_MM = 9.0
_CLOSE_UP_MM = 38.0
_MIN_FORCES_MM = 55.0
"""The force polygon's cell is at least this wide, or this high on a narrow screen."""
_SMALL_REGION_MM = 12.0
"""A region that is smaller than this on the screen is magnified."""
_SCALES_PER_OCTAVE = 8
"""A screen has no true size, so scales need not be round, but a small change should keep them."""


@dataclass(frozen=True)
class Need:
    """The room that a diagram needs.

    `covers` is in the diagram's own units. `margins` are in screen millimetres: left, below, right
    and above.
    """

    covers: Box
    margins: tuple[float, float, float, float]

    @property
    def _unscaled_mm(self) -> Array:
        """The width and height that the margins and the caption take."""
        left, below, right, above = self.margins
        return vec(left + right, below + above + _CAPTION_MM)

    def least_per_mm(self, size: Array) -> float:
        """The fewest units per millimetre with which the diagram fits a cell of that size."""
        return float((self.covers.size / np.maximum(size - self._unscaled_mm, 5.0)).max())

    def height(self, width: float, max_height: float) -> float:
        """The height in millimetres that the diagram takes in a cell of that width."""
        per_mm = self.least_per_mm(vec(width, max_height))
        return self.covers.height / per_mm + float(self._unscaled_mm[1])

    def placed(self, cell: Box) -> "Viewport":
        """The diagram in the middle of `cell`, at the largest scale that fits."""
        step = math.ceil(_SCALES_PER_OCTAVE * math.log2(self.least_per_mm(cell.size)) - 1e-9)
        per_mm = 2 ** (step / _SCALES_PER_OCTAVE)
        left, below, right, above = self.margins
        middle = cell.centre + vec(left - right, below + _CAPTION_MM - above) / 2
        origin = middle - self.covers.centre / per_mm
        return Viewport(cell, per_mm, origin, Box.around(origin + self.covers.corners / per_mm))


@dataclass(frozen=True, eq=False)
class Viewport:
    """The place and scale of one diagram, in screen millimetres with y upwards.

    A millimetre stands for `per_mm` of the diagram's units, whose origin lies at `origin`.
    `filled` is the part of the `cell` that the diagram covers.
    """

    cell: Box
    per_mm: float
    origin: Array
    filled: Box

    @property
    def window(self) -> Box:
        """The cell without its caption."""
        return replace(self.cell, bottom=self.cell.bottom + _CAPTION_MM).grown(-1.0)

    def canvas(self, name: str, unit: str) -> Canvas:
        """A canvas for the diagram, with its name and a scale bar at the foot of the cell."""
        canvas = Canvas(name, self.window, unit, self.per_mm, self.origin)
        bar_value = round_down(min(0.3 * self.cell.width, 35.0) * self.per_mm, (1.0, 2.0, 5.0))
        bar_text = f"{short(bar_value)} {unit}"
        bar_mm = bar_value / self.per_mm
        name_mm = lettering.width(name, style.LABEL_MM, bold=True) + 3
        width = name_mm + bar_mm + 1.5 + lettering.width(bar_text, style.SMALL_MM)
        start = vec(self.cell.centre[0] - width / 2, self.cell.bottom + 3.5)
        canvas.text(start, name, style.LABEL_MM, bold=True)
        scale_bar(canvas, start + vec(name_mm, 0.4), bar_value, Scale(self.per_mm, unit))
        canvas.text(start + vec(name_mm + bar_mm + 1.5, 0), bar_text, style.SMALL_MM)
        return canvas


@dataclass(frozen=True, eq=False)
class ScreenLayout:
    """The page in screen millimetres, and the place and scale of each diagram on it."""

    page: Box
    elevation: Viewport
    forces: Viewport | None
    close_up: Viewport | None = None


def fit(
    width_mm: float,
    height_mm: float,
    elevation: Need,
    forces: Need | None,
    region: Box | None = None,
) -> ScreenLayout:
    """The layout that shows both diagrams largest on a screen of that size.

    The `region` is a part of the force polygon. If it comes out small, it gets a close-up to the
    left of the polygon.
    """
    page, cells = _cells(width_mm, height_mm, elevation, forces, _MIN_FORCES_MM)
    if forces is None:
        return ScreenLayout(page, elevation.placed(cells[0]), None)
    polygon = forces.placed(cells[1])
    if not (region and 1e-4 < region.size.max() / polygon.per_mm < _SMALL_REGION_MM):
        return ScreenLayout(page, elevation.placed(cells[0]), polygon)

    wider = replace(forces, margins=(forces.margins[0] + _CLOSE_UP_MM, *forces.margins[1:]))
    min_width = _MIN_FORCES_MM + _CLOSE_UP_MM
    page, (first, second) = _cells(width_mm, height_mm, elevation, wider, min_width)
    side, rest = second.columns(_CLOSE_UP_MM, second.width - _CLOSE_UP_MM)
    middle = side.centre + vec(1.0, -3.0)
    half = vec(_CLOSE_UP_MM - 2.0, _CLOSE_UP_MM + _CAPTION_MM - 2.0) / 2
    close_up = Need(region, (6.0, 6.0, 6.0, 6.0)).placed(Box.around(middle - half, middle + half))
    return ScreenLayout(page, elevation.placed(first), forces.placed(rest), close_up)


def _cells(
    width: float, height: float, elevation: Need, forces: Need | None, min_forces_width: float
) -> tuple[Box, list[Box]]:
    """The page, and the cells that make both diagrams large, the elevation's first."""
    if width < NARROW_MM:
        heights = [elevation.height(width, 1.15 * width)]
        if forces:
            heights.append(max(forces.height(width, width), _MIN_FORCES_MM))
        page = Box(0, 0, width, round(sum(heights)))
        return page, page.rows(*heights)
    page = Box(0, 0, width, height)
    if forces is None:
        return page, [page]

    def smallness(cells: list[Box]) -> float:
        # The elevation counts for more.
        return elevation.least_per_mm(cells[0].size) ** 2 * forces.least_per_mm(cells[1].size)

    widths = {max(share * width, min_forces_width) for share in (0.5, 0.43, 0.36, 0.3)}
    splits = [page.columns(width - right, right) for right in sorted(widths)]
    splits += [page.rows(share, 1 - share) for share in (0.45, 0.55)]
    return page, min(splits, key=smallness)
