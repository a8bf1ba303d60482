"""[picture]: the control points by which the pixels of a photograph become lengths."""

import math
from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import StrictBool

from geometry.plane import Array, cross, norm, unit
from geometry.survey.perspective import Perspective, sensitivities
from thrustline.common.errors import refuse
from thrustline.common.units import Dimension
from thrustline.inputs import fields as f
from thrustline.inputs.pixels import Pixels, pixel_rows
from thrustline.inputs.tables import Table

_LEAST_PX = 20
"""Control points that lie closer than this fix nothing."""
_LEAST_ANGLE = 5
_MAX_TILT = 45
_CORNERS = "lower left, lower right, upper right, upper left"
_WAYS = {"rectangle": ("rectangle", "width", "height"), "line": ("line", "length", "level")}


def _pixels(count: int) -> f.Measuring:
    return f.Measuring(
        lambda value, info: pixel_rows(value, count), measures=Dimension.RATIO, row="right, down"
    )


_TwoPixels = Annotated[Pixels, _pixels(2)]
_FourPixels = Annotated[Pixels, _pixels(4)]


class PictureTable(Table):
    """The picture, with either a rectangle of known size, or a known length and a level line."""

    file: f.Name
    rectangle: _FourPixels | None = None
    width: f.Size | None = None
    height: f.Size | None = None
    line: _TwoPixels | None = None
    length: f.Size | None = None
    level: _TwoPixels | None = None
    accuracy: Annotated[float, f.measure(Dimension.RATIO, positive=True)] = 2.0
    show: StrictBool = True


@dataclass(frozen=True, eq=False)
class Controls:
    """The control `points` of a [picture] that has been found to fix a plane."""

    table: PictureTable
    points: Array

    @classmethod
    def of(cls, table: PictureTable) -> Self:
        """Raises InputError if keys are missing, or the points are degenerate or out of order."""
        _check_keys(table)
        if table.rectangle:
            _check_rectangle(np.array(table.rectangle))
            return cls(table, np.array(table.rectangle))
        line, level = np.array(table.line), np.array(table.level)
        _check_apart("line", line)
        _check_apart("level", level)
        _check_upright("level", level[level[:, 0].argsort()], "it is", "Give a level line")
        return cls(table, np.vstack([line, level]))

    @property
    def perspective(self) -> Perspective:
        return self._fit(self.points)

    def sensitivities(self, pixels: Array) -> Array:
        """How far the points at `pixels` move for an error of one pixel in each control point."""
        return sensitivities(self._fit, self.points, pixels)

    def _fit(self, points: Array) -> Perspective:
        table = self.table
        if table.width and table.height:
            return Perspective.of_rectangle(points, table.width, table.height)
        assert table.length
        return Perspective.of_line(points[:2], points[2:], table.length)


def _check_keys(table: PictureTable) -> None:
    given = [keys for keys in _WAYS.values() if any(getattr(table, key) for key in keys)]
    if len(given) != 1:
        fix = "Give either rectangle, width and height, or line, length and level"
        raise refuse("[picture]", f"it needs one set of control points. {fix}")
    first, second, third = keys = given[0]
    for key in keys:
        if getattr(table, key) is None:
            fix = f"Give {first}, {second} and {third} together"
            raise refuse(f"[picture] {key}", f"this key is missing. {fix}")


def _check_apart(key: str, points: Array) -> None:
    if norm(points - np.roll(points, 1, axis=0)).min() < _LEAST_PX:
        problem = f"two of its points are less than {_LEAST_PX} pixels apart"
        raise refuse(f"[picture] {key}", f"{problem}. Choose points that lie far apart")


def _check_rectangle(corners: Array) -> None:
    place = "[picture] rectangle"
    _check_apart("rectangle", corners)
    sides = unit(np.roll(corners, -1, axis=0) - corners)
    # Pixels count downwards, so this is positive for a turn to the left as it is seen.
    turns = cross(sides, np.roll(sides, 1, axis=0))
    if np.abs(turns).min() < math.sin(math.radians(_LEAST_ANGLE)):
        fix = "Give the four corners of a rectangle on the face"
        raise refuse(place, f"three of its corners lie nearly in line. {fix}")
    left_turns = int((turns > 0).sum())
    if left_turns in (1, 3):
        problem = "one corner lies inside the other three, so no view of a rectangle looks like it"
        raise refuse(place, f"{problem}. Check the corners")
    if left_turns != 4:
        problem = "its sides cross" if left_turns else "its corners would mirror the picture"
        raise refuse(place, f"{problem}. List them in this order: {_CORNERS}")
    middles = np.array([corners[0] + corners[3], corners[1] + corners[2]]) / 2
    _check_upright("rectangle", middles, "its width is", f"List the corners as {_CORNERS}")


def _check_upright(key: str, level: Array, subject: str, fix: str) -> None:
    """Refuse a `level` line, from left to right, that would put the structure on its side."""
    right, down = level[1] - level[0]
    tilt = abs(math.degrees(math.atan2(down, right)))
    if tilt > _MAX_TILT:
        problem = f"{subject} turned by {tilt:.0f}° in the picture"
        raise refuse(f"[picture] {key}", f"{problem}. {fix}, or turn the picture upright")
