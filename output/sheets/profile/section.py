"""The cross-section itself, as all its sheets show and describe it."""

import numpy as np
import shapely

from geometry.plane import RIGHT, UP, Array, vec
from geometry.profile.outline import Outline, rings_of
from graphic.constructions.profile import ProfileConstruction
from graphic.rounding import denoised
from output.diagrams import inertia
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.page.blocks import GIVEN, TextBlock, facts
from output.page.setting import Setting
from output.text.figures import Notation, amount, short
from output.text.language import say


def covers(outline: Outline) -> Box:
    """Its extent in model units."""
    return Box(*outline.polygon.bounds)


def with_ellipse(setting: Setting, construction: ProfileConstruction, title: str) -> Figure:
    """A diagram that holds the section, its central ellipse, its axes and its dimensions."""
    ellipse = construction.centroid + construction.ellipse.outline()
    box = Box.around(covers(construction.outline).corners, ellipse)
    margins = (26.0, 17.0, 14.0, 12.0)
    return Figure(title, box, setting.lengths, margins, role="structure", symbols_mm=(14.0, 0.0))


def draw(canvas: Canvas, outline: Outline) -> None:
    """Draw the section with its holes."""
    for i, ring in enumerate(rings_of(outline.polygon)):
        canvas.area(canvas.at(ring[:-1]), Ink.PAPER if i else Ink.STONE)
        canvas.path(canvas.at(ring[:-1]), style.OUTLINE, closed=True)


def draw_cuts(canvas: Canvas, outline: Outline, lines: Array) -> None:
    """Draw those parts of the `lines[line, end]`, in model units, that pass through material."""
    for part in shapely.get_parts(
        shapely.intersection(shapely.linestrings(lines), outline.polygon)
    ):
        if part.length:
            canvas.path(canvas.at(shapely.get_coordinates(part)), style.HATCH)


def draw_centroid(canvas: Canvas, centroid: Array) -> None:
    """Mark and name the centroid, which is in model units."""
    symbols.point(canvas, canvas.at(centroid), Ink.RESULT)
    canvas.label(canvas.at(centroid), "$S$", vec(1, -1), Ink.RESULT, style.HEADING_MM)


def _dimension(canvas: Canvas, outline: Outline, along: Array, away: Array, level: float) -> None:
    """Dimension the section's extent `along` an axis, from the corners that lie farthest `away`."""
    corners = canvas.at(outline.corners)
    start, end = (
        corners[np.lexsort((-corners @ away, (way * corners @ along).round(6)))[0]]
        for way in (1, -1)
    )
    text = f"{short(float(covers(outline).size @ along), 4)}\u00a0{canvas.unit}"
    symbols.dimension(canvas, start, end, text, away, level)


def dimension_width(canvas: Canvas, outline: Outline, level: float) -> None:
    """Dimension the overall width, at that `level` on the paper."""
    _dimension(canvas, outline, RIGHT, -UP, -level)


def draw_dimensioned(canvas: Canvas, construction: ProfileConstruction, figure: Figure) -> Box:
    """Draw the section with its overall sizes and its centroid. Returns the window of its axes."""
    outline = construction.outline
    draw(canvas, outline)
    window = Box.around(canvas.at(figure.covers.corners)).grown(inertia.AXES_MM)
    dimension_width(canvas, outline, window.bottom - 7.0)
    _dimension(canvas, outline, UP, -RIGHT, 4.0 - window.left)
    draw_centroid(canvas, construction.centroid)
    return window


def given_block(outline: Outline, notation: Notation) -> TextBlock:
    """The size of the section, and the directions of the coordinates."""
    width, depth = (f"{short(each, 4)}\u00a0{notation.length}" for each in covers(outline).size)
    size = say("{width} wide and {depth} deep, as drawn", width=width, depth=depth)
    axes = say("From the centroid $S$, $x$ runs to the right and $y$ upwards")
    pairs = [(say("Section"), size), (say("Axes"), axes)]
    return TextBlock(say("Given"), [facts(pairs)], GIVEN, kind="given")


def equation(symbol: str, value: float, unit: str) -> str:
    """A symbol with its value."""
    return f"{symbol} = {amount(value, unit)}"


def cleaned(values: Array, outline: Outline) -> Array:
    """Lengths without their rounding error."""
    return denoised(values, 100 * outline.size)
