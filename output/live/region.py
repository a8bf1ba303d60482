"""The region of admissible poles in the force polygon, and a close-up of a small one."""

import numpy as np
import shapely

from geometry.plane import Array, vec
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.scene import Path
from output.drawing.style import Ink
from output.live.frame import Viewport
from output.live.grips import Grip
from output.text.figures import short
from output.text.language import say


def draw_region(canvas: Canvas, region: Array) -> None:
    """Tint the part of the region that lies on the canvas. Its corners are in force units."""
    assert canvas.room
    hull = shapely.MultiPoint(canvas.at(region)).convex_hull
    corners = shapely.get_coordinates(hull.intersection(shapely.Polygon(canvas.room.corners)))
    if len(corners) > 1:
        points = tuple((x, y) for x, y in corners.tolist())
        canvas.marks.append(
            Path(points, style.RESULT_FINE, Ink.RESULT_BAND, True, layer="Tints", role="region")
        )


def close_up(
    place: Viewport, whole: Canvas, region: Array | None, pole: Array, load_line: Array
) -> Canvas:
    """The magnified region and pole. The part that it shows is boxed in the `whole` polygon."""
    box = place.window
    name = say("Admissible poles")
    canvas = Canvas(name, box, whole.unit, place.per_mm, place.origin)
    canvas.path(box.corners, style.HAIRLINE, closed=True)
    magnified = (box.corners - place.origin) * place.per_mm
    whole.path(whole.at(magnified), style.HAIRLINE, closed=True)
    canvas.text(vec(box.centre[0], box.bottom - 4.0), name, style.BODY_MM, "middle", bold=True)
    times = say("magnified {factor} times", factor=short(whole.per_mm / place.per_mm, 2))
    canvas.text(vec(box.centre[0], box.bottom - 7.6), times, style.SMALL_MM, "middle")
    if region is not None:
        draw_region(canvas, region)
    at = canvas.at(pole)
    for end in canvas.at(load_line[[0, -1]]):
        if (ray := box.clip(at, end)) is not None:
            canvas.path(ray, style.RESULT_CURVE)
    if np.all(box.holds(at)):
        symbols.point(canvas, at)
    Grip("pole-close", say("Pole, magnified"), "xy", pole, Ink.RESULT).draw(canvas)
    return canvas
