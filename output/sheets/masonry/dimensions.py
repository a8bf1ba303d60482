"""The dimensions and the names on the elevation of a masonry bridge."""

from dataclasses import replace

import numpy as np

from geometry.plane import RIGHT, UP, vec
from geometry.stones.bridge import Barrel
from output.diagrams import elevation
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.style import Ink
from output.sheets.masonry.stretch import Stretch
from output.text.figures import short
from output.text.language import say


def draw(canvas: Canvas, stretch: Stretch, level: float, lower_mm: float) -> None:
    """Dimension the spans and the supports.

    A single span is dimensioned on its axis, at the paper's y `level`. Between piers each span is
    dimensioned in its opening. What stands under a base goes `lower_mm` farther down.
    """
    if stretch.has_piers:
        for index, barrel in zip(stretch.spans, stretch.barrels, strict=True):
            _draw_opening(canvas, stretch, index + 1, barrel)
    else:
        span = stretch.barrels[0].span
        in_place = replace(canvas, origin=canvas.at(span.shift))
        elevation.draw_axis_dimensions(in_place, span.ring.axis, stretch.job.notation, level)
    _draw_supports(canvas, stretch, lower_mm)


def _length(stretch: Stretch, value: float) -> str:
    return f"{short(value, 4)} {stretch.job.notation.length}"


def _draw_opening(canvas: Canvas, stretch: Stretch, number: int, barrel: Barrel) -> None:
    """The clear span just under the lower springing, and the rise of the intrados above that."""
    intrados = barrel.span.stonework.inner
    (left, right), crown = intrados[[0, -1]], intrados[intrados[:, 1].argmax()]
    foot = vec(crown[0], min(left[1], right[1]))
    level = float(canvas.at(foot)[1])
    ends = vec(canvas.across(np.array([left[0], right[0]])), level)
    symbols.measure(canvas, ends[0], ends[1], _length(stretch, right[0] - left[0]), -UP)
    rise = _length(stretch, crown[1] - foot[1])
    if not barrel.span.ring.is_flat:
        symbols.measure(canvas, canvas.at(foot), canvas.at(crown), rise, RIGHT)
    name = say("Span {number} # counted", number=number)
    canvas.label(ends.mean(axis=0) - 6.0 * UP, name, -UP, size_mm=style.HEADING_MM)


def _draw_supports(canvas: Canvas, stretch: Stretch, lower_mm: float) -> None:
    """Of supports that are alike, only the first has its base and its height dimensioned."""
    sizes = set()
    for footing in stretch.footings:
        outline = footing.outline
        heel, toe = canvas.at(outline.corners[:2])
        is_pier = footing.place == "pier"
        size = is_pier, round(outline.base_width, 6), outline.height
        below = 4.0 + lower_mm
        if size not in sizes:
            sizes.add(size)
            width, height = (_length(stretch, each) for each in size[1:])
            symbols.measure(canvas, heel - (below + 1.5) * UP, toe - (below + 1.5) * UP, width, -UP)
            side = RIGHT if footing.place != "right" else -RIGHT
            foot = toe if is_pier else heel
            top_x = canvas.across(outline.beds[0, 1 if is_pier else 0, 0])
            top = vec(top_x, foot[1] + outline.height / canvas.per_mm)
            level = max(float(foot @ side), float(top @ side)) + 7.0
            symbols.dimension(canvas, foot, top, height, side, level)
            below += 6.0
        if is_pier:
            name = say("Pier {number}", number=footing.number)
            canvas.label((heel + toe) / 2 - below * UP, name, -UP, Ink.GREY)
