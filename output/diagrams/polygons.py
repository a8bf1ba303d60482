"""Drawing a funicular polygon: its rays and load line in one view, and its strings in another."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from geometry.plane import Array, across_from, cross, norm, turned, unit
from graphic.plane.forces import nearest_point
from graphic.plane.funicular import Funicular
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen
from output.text.language import say


def string_ends(polygon: Funicular, near: Array, first: Array, last: Array) -> Array:
    """Both ends of every string in model units, as `ends[string, end]`.

    The polygon runs from the point `first` to the point `last`. Where two strings have no corner,
    each stops opposite the force's point in `near`.
    """
    corners = polygon.corners(near)
    missing = ~np.isfinite(corners).all(axis=1, keepdims=True)
    before = np.where(missing, nearest_point(polygon.strings[:-1], near), corners)
    after = np.where(missing, nearest_point(polygon.strings[1:], near), corners)
    return np.stack([np.vstack([first, after]), np.vstack([before, last])], axis=1)


def draw_strings(
    canvas: Canvas,
    polygon: Funicular,
    name: str,
    ends: Array,
    pen: Pen,
    window: Box | None = None,
    first: int = 0,
) -> Array:
    """Draw the strings between their `ends`, cut off at the `window` on the paper.

    `name` tags them as belonging to one polygon, in which they count from `first`. Returns the
    midpoint of each in paper millimetres, or NaN for one that does not show.
    """
    middles = np.full((len(ends), 2), np.nan)
    for i, string in enumerate(canvas.at(ends)):
        if not polygon.rays[i].any():
            continue
        if window and norm(string[1] - string[0]) > 1e-9:
            string = window.clip(*string)
        elif window and not window.holds(string[0]):
            continue
        if string is not None:
            canvas.path(string, pen, role="string", polygon=name, index=first + i)
            middles[i] = string.mean(axis=0)
    return middles


def draw_rays(
    canvas: Canvas,
    polygon: Funicular,
    name: str,
    pen: Pen,
    pole_step: int | None = None,
    first: int = 0,
) -> None:
    """Draw the rays, which count from `first`, and the pole. That may belong to `pole_step`."""
    pole = canvas.at(polygon.pole)
    for i, end in enumerate(canvas.at(polygon.load_line), first):
        canvas.path(np.array([pole, end]), pen, role="ray", polygon=name, index=i)
    with canvas.marking("pole"), canvas.during(canvas.step if pole_step is None else pole_step):
        symbols.point(canvas, pole)


def _quantile(values: Array, share: float) -> float:
    """Like np.quantile, which is avoided because it imports the slow numpy.ma."""
    return float(np.interp(share * (len(values) - 1), np.arange(len(values)), np.sort(values)))


def draw_load_line(canvas: Canvas, polygon: Funicular, name: str = "thrust") -> None:
    """Draw the forces end to end, with arrowheads and dividing ticks if there is room for them."""
    points = canvas.at(polygon.load_line)
    steps = np.diff(points, axis=0)
    lengths = norm(steps)
    drawn = np.flatnonzero(lengths > 0)
    with_heads = len(steps) < 8 or (lengths[drawn] > 4.0).all()
    for i in drawn:
        with canvas.marking("piece", polygon=name, index=i + 1):
            if with_heads:
                symbols.arrow(canvas, points[i], points[i] + steps[i], style.LOAD)
            else:
                canvas.line(points[i], points[i] + steps[i], style.LOAD)
    if len(steps) and _quantile(lengths, 0.5) > 0.5:
        half_ticks = 0.7 * turned(unit(np.vstack([steps[:1], steps])))
        for point, half_tick in zip(points, half_ticks, strict=True):
            if half_tick.any():
                with canvas.moving("piece"):
                    canvas.line(point - half_tick, point + half_tick, style.LOAD_FINE)


def prompt_load_line(canvas: Canvas, polygon: Funicular) -> None:
    """Mark on the worksheet where to start the load line, so that the construction has room."""
    canvas.prompt(canvas.at(polygon.load_line[0]), say("Start of the load line"))


def beyond_load_line(canvas: Canvas, polygon: Funicular) -> Array:
    """For each force, the unit vector perpendicular to it that points away from the pole."""
    line = canvas.at(polygon.load_line)
    pole = canvas.at(polygon.pole)
    normals = [across_from(end - start, end - pole) for start, end in pairwise(line)]
    return np.array(normals).reshape(-1, 2)


def number_rays(
    canvas: Canvas,
    polygon: Funicular,
    which: Sequence[int],
    ink: Ink,
    optional: bool,
    name: str = "thrust",
) -> bool:
    """Number the rays `which`, and return whether the numbers stand beyond the load line.

    They go there if the rays are too close together for each number to stand on its ray.
    """
    pole = canvas.at(polygon.pole)
    ends = canvas.at(polygon.load_line)
    steps = np.diff(ends, axis=0)
    along = unit(ends - pole)
    gaps = np.abs(cross(steps, along[1:]))[norm(steps) > 0]
    beyond = len(gaps) > 3 and (_quantile(gaps, 0.5) < 2.7 or _quantile(gaps, 0.2) < 1.8)
    outwards = beyond_load_line(canvas, polygon)
    for i in which:
        away = None
        force = max(i - 1, 0)
        if beyond and outwards[force].any():
            away = outwards[force]
            anchors = ends[i] + 0.5 * away
        else:
            back = np.minimum(np.array([6.0, 10.5, 15.0, 19.5]), 0.6 * norm(ends[i] - pole))
            anchors = ends[i] - np.outer(back, along[i])
            if i in (0, len(steps)):
                # An end ray may carry the heavy arrow of a reaction, which would hide its number.
                away = across_from(along[i], ends[i] - ends.mean(axis=0))
        with canvas.marking("number", polygon=name, index=i):
            canvas.label(anchors, f"${i}$", away, ink, style.SMALL_MM, optional)
    return beyond
