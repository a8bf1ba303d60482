"""The handles that can be dragged. Each is a square, so that none is taken for a hinge.

A handle's mark has the role "handle", and as data its name, its title and the ways it moves.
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
_HALF_HANDLE_MM = 1.6


@dataclass(frozen=True, eq=False)
class Grip:
    """A handle that is drawn `off_mm` screen millimetres from `point`.

    `point` is in the units of its diagram. `name` identifies the handle in a drag, `title` is
    shown to the user, and `ways` are the directions in which it moves.
    """

    name: str
    title: str
    ways: Ways
    point: Array
    ink: Ink = Ink.BLACK
    off_mm: Array | float = 0.0

    def draw(self, canvas: Canvas) -> None:
        """Draw the handle. Outside the canvas it stays at the edge, where it can be reached."""
        assert canvas.room
        low, high = canvas.room.grown(-_HALF_HANDLE_MM).corners[::2]
        at = np.clip(canvas.at(self.point) + self.off_mm, low, high)
        corners = tuple((x, y) for x, y in Box.around(at).grown(_HALF_HANDLE_MM).corners.tolist())
        data = ("name", self.name), ("title", self.title), ("ways", self.ways)
        pen = Pen("Symbols", 0.35, self.ink)
        square = Path(corners, pen, closed=True, layer="Symbols", role="handle", data=data)
        canvas.marks.append(square)


@dataclass(frozen=True, eq=False)
class Band:
    """A line load that is drawn over the arch, with the intensity `down` at each `x`.

    `x` is in model units, and `text` is the label. `ends` has the name and title of the handle at
    each end.
    """

    x: Array
    down: Array
    text: str
    ends: tuple[tuple[str, str], ...]


def draw_bands(canvas: Canvas, bands: Sequence[Band], level: float) -> None:
    """Draw the line loads one over the other, upwards from `level` in screen millimetres."""
    for row, band in enumerate(bands):
        x = canvas.across(band.x)
        foot = level + row * BAND_MM
        top = vec(x, foot + 3.0 * np.abs(band.down) / (np.abs(band.down).max() or 1.0))
        outline = np.vstack([vec(x[0], foot), top, vec(x[-1], foot)])
        canvas.area(outline, Ink.LOAD_BAND, "Loads", style.LOAD_FINE)
        canvas.label(vec(x[[0, -1]].mean(), foot + 3.0), band.text, UP, Ink.LOAD, style.SMALL_MM)
        lift = (foot + 1.5 - canvas.origin[1]) * UP
        for (name, title), end in zip(band.ends, band.x[[0, -1]], strict=False):
            Grip(name, title, "x", vec(end, 0.0), Ink.LOAD, lift).draw(canvas)
