"""Points that a file gives as pixels of its [picture]. Any list of points may be given so."""

from dataclasses import dataclass

import numpy as np

from geometry.survey.perspective import Perspective
from thrustline.common.limits import PICTURE_PIXELS, TRACED_POINTS
from thrustline.common.units import Units

Pixels = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class PictureUnits(Units):
    """The units of a file with a [picture], whose `perspective` converts pixels.

    `accuracy` is the error of a click, in pixels.
    """

    perspective: Perspective | None = None
    accuracy: float = 0.0


class Traced(tuple[tuple[float, ...], ...]):
    """Points in the file's units, which keep the `pixels` that they were given as.

    `error` is the greatest distance by which the error of its own click moves one of them.
    """

    pixels: Pixels
    error: float


def pixel_rows(value: object, count: int | None = None) -> Pixels:
    """Check a list of pixels, which holds `count` of them if that is given. Raises ValueError."""
    if not isinstance(value, list) or len(value) != (count or len(value)):
        raise ValueError(f"give {count or 'the'} points in pixels, as [[right, down], ...]")
    if len(value) > TRACED_POINTS:
        problem = f"there are {len(value):,} points, and the limit is {TRACED_POINTS:,}"
        raise ValueError(f"{problem}. Give fewer")
    for number, row in enumerate(value, 1):
        if not (isinstance(row, list) and len(row) == 2 and all(map(_is_pixel, row))):
            form = "[right, down], in pixels from the picture's top left corner"
            raise ValueError(f"point {number}: write it as {form}")
    return tuple((float(right), float(down)) for right, down in value)


def _is_pixel(value: object) -> bool:
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return is_number and 0 <= value <= PICTURE_PIXELS  # type: ignore[operator]


def traced(value: dict[str, object], least: int, units: Units) -> Traced:
    """At `least` so many points, from the table { pixels = [...] }. Raises ValueError."""
    if set(value) != {"pixels"}:
        raise ValueError("give a list of points, or { pixels = [[right, down], ...] }")
    if not (isinstance(units, PictureUnits) and units.perspective):
        raise ValueError("pixels need a [picture] with control points. Add that table")
    pixels = pixel_rows(value["pixels"])
    if len(pixels) < least:
        raise ValueError(f"give at least {least} points")
    is_shown = units.perspective.shows(np.array(pixels))
    if not is_shown.all():
        raise ValueError(
            f"point {is_shown.argmin() + 1} lies beyond the horizon of the face that [picture] "
            "rectangle defines. Correct the point, or the corners of the rectangle"
        )
    points = Traced(map(tuple, units.perspective.on_face(np.array(pixels)).tolist()))
    points.pixels = pixels
    points.error = units.accuracy * float(units.perspective.pixel_sizes(np.array(pixels)).max())
    return points
