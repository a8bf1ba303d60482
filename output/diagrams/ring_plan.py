"""The plan of rings whose width varies, projected under their elevation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, vec
from geometry.stones.stonework import Stonework
from graphic.rounding import round_up
from output.diagrams import materials
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.text.figures import short
from output.text.language import say

ROOM_MM = 13.0
"""What the plan needs beside its own height, for its name and its dimensions."""
_MAX_SHARE = 0.2
"""It is no higher than this share of its length."""


@dataclass(frozen=True, eq=False)
class RingPlan:
    """The `rings` from above, cut along their axes. Of wide ones only one half is shown."""

    rings: Sequence[Stonework]

    @cached_property
    def _widest(self) -> float:
        return float(max(ring.widths.max() for ring in self.rings))

    @cached_property
    def _excess(self) -> float:
        length = np.ptp(np.concatenate([_along(ring) for ring in self.rings]))
        return self._widest / (_MAX_SHARE * float(length))

    @property
    def _is_half(self) -> bool:
        return self._excess > 1

    @property
    def _reduction(self) -> float:
        """The widths are divided by it if even one half is too wide."""
        return round_up(max(self._excess / 2.5, 1.0), (1.0, 2.0, 5.0))

    @property
    def height(self) -> float:
        """Its extent across the ring, in model units."""
        return self._widest / self._reduction / (1 + self._is_half)

    def under(self, covers: Box) -> Box:
        """The box of an elevation, extended downwards to hold the plan."""
        return replace(covers, bottom=covers.bottom - self.height)

    def draw(self, canvas: Canvas, top: float, unit: str) -> None:
        """Draw it in the `ROOM_MM` and its own height under the paper's y `top`."""
        per_mm = canvas.per_mm * self._reduction
        centre = top - ROOM_MM / 2 - (0.0 if self._is_half else self._widest / 2 / per_mm)
        ends = []
        for ring in self.rings:
            x, half = canvas.across(_along(ring)), ring.widths / 2 / per_mm
            near, far = vec(x, centre - half), vec(x, centre + half * (not self._is_half))
            joints = np.stack([near[ring.joints], far[ring.joints]], axis=1)
            joints = joints[1:-1][:: max(round(1.2 * ring.count / np.ptp(x)), 1)]
            with canvas.marking("plan"):
                materials.stones(canvas, np.vstack([far, near[::-1]]), joints)
            self._name_widths(canvas, ring, near, unit)
            ends += [x.min() - 4.0, x.max() + 4.0]
        canvas.path(vec(np.array([min(ends), max(ends)]), centre), style.AXIS)
        name = say("Half plan of the ring") if self._is_half else say("Plan of the ring")
        if self._reduction > 1:
            name = say("{plan}, widths at 1/{k} of the scale", plan=name, k=short(self._reduction))
        at = vec((min(ends) + max(ends)) / 2, top - ROOM_MM / 2 + 0.5)
        canvas.label(at, name, UP, Ink.GREY, style.BODY_MM)

    def _name_widths(self, canvas: Canvas, ring: Stonework, edge: Array, unit: str) -> None:
        """Write the whole width at both springings, and where it is greatest or least between."""
        widths, last = ring.widths, len(ring.widths) - 1
        marked = {0: -RIGHT, last: RIGHT} if np.ptp(widths) else {last // 2: 0 * RIGHT}
        for extreme in (widths.max(), widths.min()):
            if not np.isclose(extreme, widths[[0, -1]], rtol=0.01).any():
                marked[int(np.median(np.flatnonzero(widths == extreme)))] = 0 * RIGHT
        for i, aside in marked.items():
            symbols.check_point(canvas, edge[i])
            text = f"$b$ = {short(widths[i], 3)} {unit}"
            canvas.label(edge[i], text, 0.4 * aside - UP, size_mm=style.BODY_MM)


def _along(ring: Stonework) -> Array:
    return (ring.inner[:, 0] + ring.outer[:, 0]) / 2
