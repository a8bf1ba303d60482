"""A wall on the arch, in elevation, with any triangle of it that the arch carries."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from geometry.fill import Fill
from geometry.plane import Array, vec
from graphic.elastic.loads import LoadCase, WallWeight
from output.diagrams import materials
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box

_COURSES_IN_A_SPAN = 26
"""The courses are a symbol, and not those of the real wall."""


def walls_in(loads: LoadCase) -> list[WallWeight]:
    """The walls that act in a case, each once."""
    return list(dict.fromkeys(load for k, load in loads if isinstance(load, WallWeight) and k))


def outline_over(underside: Array, top: Fill) -> Array:
    """The outline of a body on `underside`: from the left along its `top`, and back below."""
    x, y = underside.T
    kinks = top.kinks[(top.kinks > x[0]) & (top.kinks < x[-1])]
    underside = np.insert(underside, x.searchsorted(kinks), vec(kinks, np.interp(kinks, x, y)), 0)
    x, y = underside.T
    return np.vstack([vec(x, np.maximum(top.surface(x), y)), underside[::-1]])


def draw(
    canvas: Canvas,
    wall: WallWeight,
    underside: Array,
    roofs: Sequence[Array],
    hidden: Sequence[Array] = (),
    moved: Callable[[Array], Array] = np.asarray,
) -> None:
    """Draw a wall on `underside`, which includes the `roofs` of the rings, behind any fill.

    All points are in model units, and `hidden` holds the outlines of that fill. If the masonry has
    moved, `moved` takes an outline with it.
    """
    outline = canvas.at(moved(outline_over(underside, wall.whole.fill)))
    carried = [outline]
    if wall.relieving:
        carried = [canvas.at(moved(outline_over(roof, wall.carried(roof).fill))) for roof in roofs]
        for triangle in carried:
            canvas.path(materials.simplified(triangle[: len(triangle) // 2]), style.CHORD)
        # What stands on an abutment or a pier bears on that.
        ends = [underside[0], *(end for roof in roofs for end in roof[[0, -1]]), underside[-1]]
        x, box = canvas.across(np.array(ends)[:, 0]), Box.around(outline)
        carried += [
            replace(box, left=a, right=b).corners for a, b in x.reshape(-1, 2) if b > a + 0.1
        ]
    course_mm = (
        max(float(np.ptp(roof[:, 0])) for roof in roofs) / _COURSES_IN_A_SPAN / canvas.per_mm
    )
    materials.wall(canvas, outline, course_mm, carried, [canvas.at(each) for each in hidden])
    top = np.vstack([outline[-1], outline[: len(outline) // 2 + 1]])
    canvas.path(materials.simplified(top), style.EARTH_SURFACE)
