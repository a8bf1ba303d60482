"""What can be dragged. Each handle is a square, so that none is taken for a hinge.

It has the role "handle", its name, its title and the ways in which it moves.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from geometry.plane import UP, Array, vec
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scene import Path
from output.drawing.style import Ink, Pen

Ways = Literal["x", "y", "xy"]
BAND_MM = 7.5
"""The height that each line load takes, with its label."""


@dataclass(frozen=True, eq=False)
class Grip:
    """It lies `off_mm` from the true `point`."""

    name: str
    title: str
    ways: Ways
    point: Array
    ink: Ink = Ink.BLACK
    off_mm: Array | float = 0.0

    def draw(self, canvas: Canvas) -> None:
        """One that would leave the canvas waits at its edge, so that it can be fetched back."""
        assert canvas.room
        at = np.clip(canvas.at(self.point) + self.off_mm, *canvas.room.grown(-1.6).corners[::2])
        corners = tuple((x, y) for x, y in Box.around(at).grown(1.6).corners.tolist())
        data = ("name", self.name), ("title", self.title), ("ways", self.ways)
        pen = Pen("Symbols", 0.35, self.ink)
        canvas.marks.append(
            Path(corners, pen, closed=True, layer="Symbols", role="handle", data=data)
        )


@dataclass(frozen=True, eq=False)
class Band:
    """A line load, drawn over the arch. `ends` has the name and title of the handle at each end."""

    x: Array
    down: Array
    text: str
    ends: tuple[tuple[str, str], ...]


def draw_bands(canvas: Canvas, bands: Sequence[Band], level: float) -> None:
    """One over the other, from that `level` on the screen."""
    for row, band in enumerate(bands):
        x, foot = canvas.across(band.x), level + row * BAND_MM
        top = vec(x, foot + 3.0 * np.abs(band.down) / (np.abs(band.down).max() or 1.0))
        canvas.area(
            np.vstack([vec(x[0], foot), top, vec(x[-1], foot)]),
            Ink.LOAD_BAND,
            "Loads",
            style.LOAD_FINE,
        )
        canvas.label(vec(x[[0, -1]].mean(), foot + 3.0), band.text, UP, Ink.LOAD, style.SMALL_MM)
        for (name, title), end in zip(band.ends, band.x[[0, -1]], strict=False):
            Grip(
                name, title, "x", vec(end, 0.0), Ink.LOAD, (foot + 1.5 - canvas.origin[1]) * UP
            ).draw(canvas)
