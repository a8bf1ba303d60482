"""How faces are smoothed that were clicked on a picture, where the file does not say.

A survey's own search for corners, and its interpolation, would take the errors of clicks for shape.
"""

import math
from contextlib import suppress
from functools import lru_cache

import numpy as np

from geometry.plane import Array, cross
from geometry.survey.corners import Stretches
from geometry.survey.least_squares import Fit, turns
from geometry.survey.smoothing import smooth
from geometry.survey.spline_choice import Scatter
from graphic.rounding import round_figures_up
from thrustline.common.errors import InputError
from thrustline.inputs.pixels import Traced
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.surveyed.ordering import in_order
from thrustline.surveys.records import Trace

_POINTED = math.radians(15)
"""The least angle by which a pointed crown turns."""
_ROUGH = 4
"""Points that a fit misses by more than so many errors of a click show shape that it lacks."""


def as_clicked(table: schema.PointsTable) -> schema.PointsTable:
    """The table with the `corners` and the `tolerance` that suit its points, if they are traced."""
    lines = [each for each in (table.points, *table.faces.values()) if isinstance(each, Traced)]
    if not lines:
        return table
    try:
        faces = [in_order(Trace(np.array(line), [""] * len(line)), "").points for line in lines]
    except InputError:
        # The survey raises it again, with the place in the file.
        return table
    error = max(line.error for line in lines)
    crown_x, tolerance = _fitted(tuple(tuple(map(tuple, face.tolist())) for face in faces), error)
    found = {"corners": crown_x, "tolerance": tolerance}
    return table.model_copy(
        update={key: found[key] for key in found if getattr(table, key) is None}
    )


@lru_cache(maxsize=32)
def _fitted(
    rows: tuple[tuple[tuple[float, ...], ...], ...], error: float
) -> tuple[tuple[float, ...], float]:
    """The x of a pointed crown, if there is one, and the tolerance."""
    faces = [np.array(face) for face in rows]
    apexes = [int(cross(face[-1] - face[0], face - face[0]).argmax()) for face in faces]
    pairs = list(zip(faces, apexes, strict=True))
    is_pointed = any(_is_pointed(face, apex, error) for face, apex in pairs)
    scatter = max(_scatter(face, [apex] if is_pointed else [], error) for face, apex in pairs)
    crown_x = float(np.mean([face[apex, 0] for face, apex in pairs]))
    return (crown_x,) if is_pointed else (), round_figures_up(max(error, 1.1 * scatter), 2)


def _best_fits(points: Array, corners: list[int]) -> list[Fit]:
    size = float(np.ptp(points, axis=0).max())
    return Stretches.of(points, corners, (), size).best_fits(size)


def _residual(fits: list[Fit]) -> float:
    return max(float(fit.errors.max()) for fit in fits)


def _is_pointed(points: Array, apex: int, error: float) -> bool:
    """Whether one curve misses the points, and the line through them has a kink at the apex."""
    if not 2 <= apex < len(points) - 2:
        return False
    # Over a longer reach, the errors of close points turn the chords less.
    reach = max(min(len(points) // 12, apex // 2, (len(points) - 1 - apex) // 2), 1)
    before, at, after = turns(np.diff(points[apex + reach * np.arange(-2, 3)], axis=0))
    return at - (before + after) / 2 > _POINTED and _residual(_best_fits(points, [])) > error


def _scatter(points: Array, corners: list[int], error: float) -> float:
    """How far the points lie from the curve that fits them best, unless that is too stiff."""
    residual = _residual(_best_fits(points, corners))
    if residual > _ROUGH * error:
        with suppress(Scatter):
            return smooth(points, error, corners, ()).greatest
    return residual
