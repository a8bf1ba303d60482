"""The symbols that all sheets share, drawn at a fixed size.

All points and lengths are in paper millimetres, with y upwards.
"""

import numpy as np

from geometry.plane import RIGHT, UP, Array, bearing, dot, norm, polar, turned, unit, vec
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen


def arrowhead(
    canvas: Canvas, tip: Array, direction: Array, pen: Pen, length_mm: float = 2.4
) -> None:
    """Draw a filled arrowhead that points along the unit vector `direction`."""
    back = tip - length_mm * direction
    side = 0.2 * length_mm * turned(direction)
    canvas.area(np.array([tip, back + side, back - side]), pen.ink, pen.layer)


def arrow(canvas: Canvas, tail: Array, tip: Array, pen: Pen) -> None:
    """Draw an arrow. The head is left off if the arrow is too short for one."""
    head_mm = 1.3 + 3.3 * pen.width_mm
    direction = unit(tip - tail)
    if norm(tip - tail) < 1.2 * head_mm:
        canvas.line(tail, tip, pen)
    else:
        canvas.line(tail, tip - 0.8 * head_mm * direction, pen)
        arrowhead(canvas, tip, direction, pen, head_mm)


def couple(
    canvas: Canvas, centre: Array, clockwise: bool, pen: Pen, radius_mm: float = 5.0
) -> None:
    """Draw a moment as a curved arrow that passes over `centre`."""
    arc = centre + radius_mm * polar(np.radians(np.linspace(200, -20, 25)))
    if not clockwise:
        arc = arc[::-1]
    canvas.path(arc[:-2], pen)
    arrowhead(canvas, arc[-1], unit(arc[-1] - arc[-4]), pen)


def point(canvas: Canvas, at: Array, ink: Ink = Ink.BLACK) -> None:
    """Draw the open circle that marks a named point of a construction."""
    canvas.circle(at, 0.75, Pen("Symbols", 0.25, ink), Ink.PAPER)


def check_point(canvas: Canvas, at: Array) -> None:
    """Draw the small circle that marks a converged value beside a constructed line."""
    canvas.circle(at, 0.42, style.CHECK, Ink.PAPER)


def hinge(canvas: Canvas, at: Array) -> None:
    """Draw the open circle that marks a hinge."""
    canvas.circle(at, 1.15, style.HINGE, Ink.PAPER)


def ground(
    canvas: Canvas, middle: Array, inwards: Array, half_width_mm: float, depth_mm: float = 3.5
) -> None:
    """Draw a rigid support face through `middle`, hatched behind.

    `inwards` is the unit normal of the face that points towards the structure.
    """
    local_axes = np.array([turned(inwards), -inwards])
    body = Box(-half_width_mm, 0, half_width_mm, depth_mm)
    canvas.path(middle + body.corners[:2] @ local_axes, style.OUTLINE)
    for start in np.arange(-half_width_mm - depth_mm, half_width_mm, 1.2):
        stroke = body.clip(vec(start, 0), vec(start + depth_mm, depth_mm))
        if stroke is not None:
            canvas.path(middle + stroke @ local_axes, style.HATCH)


def bearing_block(canvas: Canvas, at: Array, inwards: Array, rolls: bool = False) -> None:
    """Draw a pinned support or, if it `rolls`, a roller support with a gap under it.

    `inwards` is the unit vector from the ground towards the hinge.
    """
    base = at - 4.2 * inwards
    side = 2.5 * turned(inwards)
    canvas.area(np.array([at, base + side, base - side]), Ink.PAPER, "Structure", style.OUTLINE)
    gap_mm = 1.0 if rolls else 0.0
    ground(canvas, base - gap_mm * inwards, inwards, 5.0, 2.6)
    hinge(canvas, at)


def measure(
    canvas: Canvas, start: Array, end: Array, markup: str, away: Array, pen: Pen = style.DIMENSION
) -> None:
    """Draw a dimension line from `start` to `end`, labelled on the side that `away` points to.

    A short line has its arrowheads outside, pointing inwards.
    """
    direction = unit(end - start)
    length = float(norm(end - start))
    if length > 5.5:
        canvas.line(start + 1.6 * direction, end - 1.6 * direction, pen)
        arrowhead(canvas, start, -direction, pen, 2.2)
        arrowhead(canvas, end, direction, pen, 2.2)
    elif length > 0.05:
        canvas.line(start - 3.5 * direction, end + 3.5 * direction, pen)
        arrowhead(canvas, start, direction, pen, 2.0)
        arrowhead(canvas, end, -direction, pen, 2.0)
    anchors = start + np.outer([0.5, 0.38, 0.62, 0.25, 0.75], end - start)
    canvas.label(anchors, markup, away, pen.ink)


def dimension(
    canvas: Canvas,
    start: Array,
    end: Array,
    markup: str,
    away: Array,
    level: float,
    pen: Pen = style.DIMENSION,
) -> None:
    """Dimension the distance between two points, with extension lines along the unit vector `away`.

    The dimension line is perpendicular to `away`, and its points p have dot(p, away) = `level`.
    """
    feet = [at + away * (level - dot(at, away)) for at in (start, end)]
    for at, foot in zip((start, end), feet, strict=True):
        if norm(foot - at) > 1.5:
            outwards = unit(foot - at)
            canvas.line(at + outwards, foot + 1.3 * outwards, style.EXTENSION)
    # The value stands above a horizontal dimension line, even one that lies below the points.
    label_side = UP if away[1] < -0.99 else away
    measure(canvas, feet[0], feet[1], markup, label_side, pen)


def angle(canvas: Canvas, vertex: Array, direction: Array, radius_mm: float, markup: str) -> None:
    """Dimension the angle at `vertex` from the positive x axis to the unit vector `direction`."""
    sweep = bearing(direction)
    arc = vertex + radius_mm * polar(np.linspace(0, sweep, 17))
    arc_mm = abs(sweep) * radius_mm
    is_wide = arc_mm > 5
    if arc_mm > 0.3:
        canvas.path(arc, style.RESULT_FINE)
        # A narrow angle has its arrows outside, pointing inwards.
        sense = np.sign(sweep) if is_wide else -np.sign(sweep)
        shaft_mm = 0.0 if is_wide else 3.2
        for tip, towards in ((arc[0], -sense * UP), (arc[-1], sense * turned(direction))):
            canvas.line(tip - shaft_mm * towards, tip, style.RESULT_FINE)
            arrowhead(canvas, tip, towards, style.RESULT_FINE, 1.9)
    if is_wide:
        canvas.label(arc[len(arc) // 2], markup, RIGHT, Ink.RESULT)
    else:
        lowest = arc[np.argmin(arc[:, 1])]
        canvas.label(lowest - 3 * UP, markup, -UP, Ink.RESULT)
