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
    """Both ends of every string, as `ends[string, end]`. The polygon runs from the point `first` to `last`.

    Where two strings have no corner, each stops opposite the force's point in `near`.
    """
    corners = polygon.corners(near)
    missing = ~np.isfinite(corners).all(axis=1, keepdims=True)
    before = np.where(missing, nearest_point(polygon.strings[:-1], near), corners)
    after = np.where(missing, nearest_point(polygon.strings[1:], near), corners)
    return np.stack([np.vstack([first, after]), np.vstack([before, last])], axis=1)


def draw_strings(
    canvas: Canvas, polygon: Funicular, name: str, ends: Array, pen: Pen, window: Box | None = None
) -> Array:
    """The strings, cut off at the `window` on the paper. Returns the middle of each; NaN for one that does not show."""
    middles = np.full((len(ends), 2), np.nan)
    for i, string in enumerate(canvas.at(ends)):
        if not polygon.rays[i].any():
            continue
        if window and norm(string[1] - string[0]) > 1e-9:
            string = window.clip(*string)
        elif window and not window.holds(string[0]):
            continue
        if string is not None:
            canvas.path(string, pen, role="string", polygon=name, index=i)
            middles[i] = string.mean(axis=0)
    return middles


def draw_rays(
    canvas: Canvas, polygon: Funicular, name: str, pen: Pen, pole_step: int | None = None
) -> None:
    """With the pole, which may have been found in an earlier step."""
    pole = canvas.at(polygon.pole)
    for i, end in enumerate(canvas.at(polygon.load_line)):
        canvas.path(np.array([pole, end]), pen, role="ray", polygon=name, index=i)
    with canvas.marking("pole"), canvas.during(canvas.step if pole_step is None else pole_step):
        symbols.point(canvas, pole)


def _quantile(values: Array, share: float) -> float:
    """numpy's own imports numpy.ma, which takes longer than a sheet."""
    return float(np.interp(share * (len(values) - 1), np.arange(len(values)), np.sort(values)))


def draw_load_line(canvas: Canvas, polygon: Funicular, name: str = "thrust") -> None:
    """The forces end to end, ticked off, and with arrowheads if they have room for them. They count from 1."""
    points = canvas.at(polygon.load_line)
    steps = np.diff(points, axis=0)
    roomy = len(steps) < 8 or norm(steps).min(initial=np.inf, where=norm(steps) > 0) > 4.0
    for i, (start, step) in enumerate(zip(points, steps, strict=False), 1):
        with canvas.marking("piece", polygon=name, index=i):
            if roomy and norm(step) > 0:
                symbols.arrow(canvas, start, start + step, style.LOAD)
            elif norm(step) > 0:
                canvas.line(start, start + step, style.LOAD)
    if len(steps) and _quantile(norm(steps), 0.5) > 0.5:
        for end, across in zip(
            points, 0.7 * turned(unit(np.vstack([steps[:1], steps]))), strict=True
        ):
            if across.any():
                canvas.line(end - across, end + across, style.LOAD_FINE)


def prompt_load_line(canvas: Canvas, polygon: Funicular) -> None:
    """Tell a worksheet where to start it, so that the whole construction has room."""
    canvas.prompt(canvas.at(polygon.load_line[0]), say("Start of the load line"))


def beyond_load_line(canvas: Canvas, polygon: Funicular) -> Array:
    """For each force, the unit vector square to it that points away from the pole."""
    line, pole = canvas.at(polygon.load_line), canvas.at(polygon.pole)
    return np.array(
        [across_from(end - start, end - pole) for start, end in pairwise(line)]
    ).reshape(-1, 2)


def number_rays(
    canvas: Canvas,
    polygon: Funicular,
    which: Sequence[int],
    ink: Ink,
    optional: bool,
    name: str = "thrust",
) -> bool:
    """Each number stands on its ray. Where the rays are too close for that, all stand beyond the load line.

    Returns whether they do.
    """
    pole, ends = canvas.at(polygon.pole), canvas.at(polygon.load_line)
    steps, along = np.diff(ends, axis=0), unit(ends - pole)
    gaps = np.abs(cross(steps, along[1:]))[norm(steps) > 0]
    beyond = len(gaps) > 3 and (_quantile(gaps, 0.5) < 2.7 or _quantile(gaps, 0.2) < 1.8)
    outwards = beyond_load_line(canvas, polygon)
    for i in which:
        if beyond and (away := outwards[max(i - 1, 0)]).any():
            anchors, beside = ends[i] + 0.5 * away, away
        else:
            back = np.minimum(np.array([6.0, 10.5, 15.0, 19.5]), 0.6 * norm(ends[i] - pole))
            anchors = ends[i] - np.outer(back, along[i])
            # The end rays may carry the heavy arrow of a reaction, so their numbers stand beside them.
            beside = (
                across_from(along[i], ends[i] - ends.mean(axis=0)) if i in (0, len(steps)) else None
            )
        with canvas.marking("number", polygon=name, index=i):
            canvas.label(anchors, f"${i}$", beside, ink, style.SMALL_MM, optional)
    return beyond
