"""The force polygon of a lune: from its pole, each hoop's push outwards and each weight down."""

import numpy as np

from geometry.plane import RIGHT, Array, vec
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.style import Ink
from output.text.language import say


def draw_weights(canvas: Canvas, ends: Array, weights: Array, name: str, away: Array) -> None:
    """Draw and number the weights that point down to `ends`. Both are in units of force."""
    for i, (end, weight) in enumerate(zip(canvas.at(ends), weights / canvas.per_mm, strict=True)):
        with canvas.marking("piece", polygon=name, index=i + 1):
            canvas.line(end + vec(0.0, weight), end, style.LOAD)
            canvas.line(end - 0.7 * RIGHT, end + 0.7 * RIGHT, style.LOAD_FINE)
            middle = end + vec(0.0, weight / 2) + 0.5 * away
            canvas.label(middle, str(i + 1), away, Ink.LOAD, style.SMALL_MM, optional=True)


def draw_pushes(canvas: Canvas, ends: Array) -> None:
    """Draw the horizontal steps that lead to the forces `ends`, each from the one before."""
    before = np.vstack([np.zeros(2), ends[:-1]])
    for start, end in zip(canvas.at(before), canvas.at(ends), strict=True):
        if abs(end[0] - start[0]) > 0.05:
            symbols.arrow(canvas, start, vec(end[0], start[1]), style.BACKING_FORCE)


def draw_pole(canvas: Canvas) -> None:
    """Draw the pole, which lies at the origin, and mark it on the worksheet."""
    pole = canvas.at(np.zeros(2))
    canvas.prompt(pole, say("Pole"))
    with canvas.marking("pole"):
        symbols.point(canvas, pole)
        canvas.label(pole, "$O$", vec(-1.0, 1.0))


def draw_rays(canvas: Canvas, ends: Array, name: str, first: int = 1) -> None:
    """Draw the rays from the pole to the forces `ends`, which count from `first`."""
    pole = canvas.at(np.zeros(2))
    for i, end in enumerate(canvas.at(ends), first):
        canvas.path(np.array([pole, end]), style.CONSTRUCTION, role="ray", polygon=name, index=i)
