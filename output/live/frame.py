"""The scales and places of the two diagrams on a screen. They are chosen once for a drag, and then hold still."""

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
"""On a narrower screen the diagrams stand one over the other, and take the height that they need."""
_CAPTION_MM, _CLOSE_UP_MM = 9.0, 38.0
_AIMED_AT_MM = 12.0
"""A region that is smaller than this on the screen is magnified."""
_STEPS = 8
"""Scales to an octave. A screen has no true size, so they need not be round, but a small change should keep them."""


@dataclass(frozen=True)
class Need:
    """What a diagram covers in true units, and its margins on the screen: left, below, right and above."""

    covers: Box
    margins: tuple[float, float, float, float]

    @property
    def _fixed(self) -> Array:
        left, below, right, above = self.margins
        return vec(left + right, below + above + _CAPTION_MM)

    def least_per_mm(self, size: Array) -> float:
        return float((self.covers.size / np.maximum(size - self._fixed, 5.0)).max())

    def height(self, width: float, most: float) -> float:
        return self.covers.height / self.least_per_mm(vec(width, most)) + float(self._fixed[1])

    def placed(self, cell: Box) -> "Viewport":
        per_mm = 2 ** (math.ceil(_STEPS * math.log2(self.least_per_mm(cell.size)) - 1e-9) / _STEPS)
        left, below, right, above = self.margins
        middle = cell.centre + vec(left - right, below + _CAPTION_MM - above) / 2
        origin = middle - self.covers.centre / per_mm
        return Viewport(cell, per_mm, origin, Box.around(origin + self.covers.corners / per_mm))


@dataclass(frozen=True, eq=False)
class Viewport:
    """The true origin lies at `origin`. `filled` is the part of the `cell` that the diagram was given."""

    cell: Box
    per_mm: float
    origin: Array
    filled: Box

    @property
    def window(self) -> Box:
        """The cell without its caption."""
        return replace(self.cell, bottom=self.cell.bottom + _CAPTION_MM).grown(-1.0)

    def canvas(self, name: str, unit: str) -> Canvas:
        """With the name and a scale bar at the foot of the cell."""
        canvas = Canvas(name, self.window, unit, self.per_mm, self.origin)
        whole = round_down(min(0.3 * self.cell.width, 35.0) * self.per_mm, (1.0, 2.0, 5.0))
        size, bar = f"{short(whole)} {unit}", whole / self.per_mm
        heading = lettering.width(name, style.LABEL_MM, bold=True) + 3
        width = heading + bar + 1.5 + lettering.width(size, style.SMALL_MM)
        start = vec(self.cell.centre[0] - width / 2, self.cell.bottom + 3.5)
        canvas.text(start, name, style.LABEL_MM, bold=True)
        scale_bar(canvas, start + vec(heading, 0.4), whole, Scale(self.per_mm, unit))
        canvas.text(start + vec(heading + bar + 1.5, 0), size, style.SMALL_MM)
        return canvas


@dataclass(frozen=True, eq=False)
class ScreenLayout:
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
    """The `region` is a part of the force polygon, which gets a close-up to the left of that if it comes out small."""
    page, cells = _cells(width_mm, height_mm, elevation, forces, 55.0)
    plain = ScreenLayout(
        page, elevation.placed(cells[0]), forces.placed(cells[1]) if forces else None
    )
    if not (
        forces
        and plain.forces
        and region
        and 1e-4 < region.size.max() / plain.forces.per_mm < _AIMED_AT_MM
    ):
        return plain
    wider = replace(forces, margins=(forces.margins[0] + _CLOSE_UP_MM, *forces.margins[1:]))
    page, (first, second) = _cells(width_mm, height_mm, elevation, wider, 55.0 + _CLOSE_UP_MM)
    side, rest = second.columns(_CLOSE_UP_MM, second.width - _CLOSE_UP_MM)
    middle, half = (
        side.centre + vec(1.0, -3.0),
        vec(_CLOSE_UP_MM - 2.0, _CLOSE_UP_MM + _CAPTION_MM - 2.0) / 2,
    )
    close_up = Need(region, (6.0, 6.0, 6.0, 6.0)).placed(Box.around(middle - half, middle + half))
    return ScreenLayout(page, elevation.placed(first), forces.placed(rest), close_up)


def _cells(
    width: float, height: float, elevation: Need, forces: Need | None, least: float
) -> tuple[Box, list[Box]]:
    """The page, and the cells that make both diagrams large. That of the `forces` has a `least` width."""
    if width < NARROW_MM:
        heights = [
            elevation.height(width, 1.15 * width),
            *([max(forces.height(width, width), 55.0)] if forces else []),
        ]
        page = Box(0, 0, width, round(sum(heights)))
        return page, page.rows(*heights)
    page = Box(0, 0, width, height)
    if forces is None:
        return page, [page]
    widths = {max(share * width, least) for share in (0.5, 0.43, 0.36, 0.3)}
    ways = [page.columns(width - each, each) for each in sorted(widths)]
    ways += [page.rows(share, 1 - share) for share in (0.45, 0.55)]
    # The elevation counts for more.
    return page, min(
        ways,
        key=lambda way: elevation.least_per_mm(way[0].size) ** 2 * forces.least_per_mm(way[1].size),
    )
