"""The symbols that all sheets share, drawn at a fixed size on the paper."""

import numpy as np

from geometry.plane import RIGHT, UP, Array, bearing, dot, norm, polar, turned, unit, vec
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen


def arrowhead(
    canvas: Canvas, tip: Array, direction: Array, pen: Pen, length_mm: float = 2.4
) -> None:
    back, side = tip - length_mm * direction, 0.2 * length_mm * turned(direction)
    canvas.area(np.array([tip, back + side, back - side]), pen.ink, pen.layer)


def arrow(canvas: Canvas, tail: Array, tip: Array, pen: Pen) -> None:
    """The head is left off where the arrow is too short for one."""
    head, direction = 1.3 + 3.3 * pen.width_mm, unit(tip - tail)
    if norm(tip - tail) < 1.2 * head:
        canvas.line(tail, tip, pen)
    else:
        canvas.line(tail, tip - 0.8 * head * direction, pen)
        arrowhead(canvas, tip, direction, pen, head)


def couple(
    canvas: Canvas, centre: Array, clockwise: bool, pen: Pen, radius_mm: float = 5.0
) -> None:
    arc = (
        centre + radius_mm * polar(np.radians(np.linspace(200, -20, 25)))[:: 1 if clockwise else -1]
    )
    canvas.path(arc[:-2], pen)
    arrowhead(canvas, arc[-1], unit(arc[-1] - arc[-4]), pen)


def point(canvas: Canvas, at: Array, ink: Ink = Ink.BLACK) -> None:
    """A named point of a construction."""
    canvas.circle(at, 0.75, Pen("Symbols", 0.25, ink), Ink.PAPER)


def check_point(canvas: Canvas, at: Array) -> None:
    """A converged value, beside a constructed line."""
    canvas.circle(at, 0.42, style.CHECK, Ink.PAPER)


def hinge(canvas: Canvas, at: Array) -> None:
    canvas.circle(at, 1.15, style.HINGE, Ink.PAPER)


def ground(
    canvas: Canvas, middle: Array, inwards: Array, half_width_mm: float, depth_mm: float = 3.5
) -> None:
    """A rigid face through `middle`, hatched on the side away from the unit vector `inwards`."""
    frame = np.array([turned(inwards), -inwards])
    body = Box(-half_width_mm, 0, half_width_mm, depth_mm)
    canvas.path(middle + body.corners[:2] @ frame, style.OUTLINE)
    for start in np.arange(-half_width_mm - depth_mm, half_width_mm, 1.2):
        stroke = body.clip(vec(start, 0), vec(start + depth_mm, depth_mm))
        if stroke is not None:
            canvas.path(middle + stroke @ frame, style.HATCH)


def bearing_block(canvas: Canvas, at: Array, inwards: Array, rolls: bool = False) -> None:
    """A hinge on its shoe, which stands clear of the ground if it `rolls`."""
    base, side = at - 4.2 * inwards, 2.5 * turned(inwards)
    canvas.area(np.array([at, base + side, base - side]), Ink.PAPER, "Structure", style.OUTLINE)
    ground(canvas, base - 1.0 * rolls * inwards, inwards, 5.0, 2.6)
    hinge(canvas, at)


def measure(
    canvas: Canvas, start: Array, end: Array, markup: str, away: Array, pen: Pen = style.DIMENSION
) -> None:
    """A line with an arrowhead at each end, and its value on the side `away`."""
    direction, length = unit(end - start), float(norm(end - start))
    if length > 5.5:
        canvas.line(start + 1.6 * direction, end - 1.6 * direction, pen)
        arrowhead(canvas, start, -direction, pen, 2.2)
        arrowhead(canvas, end, direction, pen, 2.2)
    elif length > 0.05:
        canvas.line(start - 3.5 * direction, end + 3.5 * direction, pen)
        arrowhead(canvas, start, direction, pen, 2.0)
        arrowhead(canvas, end, -direction, pen, 2.0)
    canvas.label(
        start + np.outer([0.5, 0.38, 0.62, 0.25, 0.75], end - start), markup, away, pen.ink
    )


def dimension(
    canvas: Canvas,
    start: Array,
    end: Array,
    markup: str,
    away: Array,
    level: float,
    pen: Pen = style.DIMENSION,
) -> None:
    """Measure two points square to the unit vector `away`, on a line that lies at `level` along it."""
    ends = [at + away * (level - dot(at, away)) for at in (start, end)]
    for at, foot in zip((start, end), ends, strict=True):
        if norm(foot - at) > 1.5:
            canvas.line(at + unit(foot - at), foot + 1.3 * unit(foot - at), style.EXTENSION)
    measure(canvas, ends[0], ends[1], markup, UP if away[1] < -0.99 else away, pen)


def angle(canvas: Canvas, vertex: Array, direction: Array, radius_mm: float, markup: str) -> None:
    """The angle from the horizontal to `direction`."""
    sweep = bearing(direction)
    arc = vertex + radius_mm * polar(np.linspace(0, sweep, 17))
    if abs(sweep) * radius_mm > 0.3:
        canvas.path(arc, style.RESULT_FINE)
        sense = np.sign(sweep) * (1 if abs(sweep) * radius_mm > 5 else -1)
        for tip, towards in ((arc[0], -sense * UP), (arc[-1], sense * turned(direction))):
            canvas.line(tip - 3.2 * towards * (abs(sweep) * radius_mm <= 5), tip, style.RESULT_FINE)
            arrowhead(canvas, tip, towards, style.RESULT_FINE, 1.9)
    wide = abs(sweep) * radius_mm > 5
    canvas.label(
        arc[8] if wide else arc[np.argmin(arc[:, 1])] - 3 * UP,
        markup,
        RIGHT if wide else -UP,
        Ink.RESULT,
    )
