"""Splines of more and more freedom through one stretch of points, from a straight line to one through them all."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.interpolate import BSpline, make_interp_spline

from geometry.plane import Array, cross, dot, norm, unit
from geometry.spline import Spline

DEGREE = 5
"""Smooth enough for the curvature to have no kinks."""
MOST_TERMS = 400


@dataclass(frozen=True, eq=False)
class Fit:
    """`rows` holds x, y and perhaps a depth, and `t` the place of each on the `spline`."""

    spline: Spline
    rows: Array
    t: Array

    @cached_property
    def residuals(self) -> Array:
        """The distance of each point from the curve, positive on the side of the extrados."""
        feet, along, _ = self.spline.at(self.t)
        return cross(unit(along), self.rows[:, :2] - feet)

    @cached_property
    def misses(self) -> Array:
        """The same without sign. A wrong depth counts by what it moves each face."""
        deeper = self.rows[:, 2] - self.spline.depth(self.t) if self.spline.has_depth else 0.0
        return np.abs(self.residuals) + np.abs(deeper) / 2

    @property
    def terms(self) -> int:
        return len(self.spline.shape.c)

    @cached_property
    def turning(self) -> float:
        """In radians, to the left and to the right alike. It grows when the curve follows noise."""
        along = self.spline.at(np.linspace(0, 1, 12 * self.terms))[1]
        return float(np.abs(turns(along)).sum())

    def cost(self, floor: float) -> float:
        """Schwarz's criterion: a further term is worth having only if it lowers this. No miss is below `floor`."""
        count = len(self.t)
        scatter = (self.misses**2).sum() / max(count - self.terms, 1) + floor**2
        return float(count * np.log(scatter) + 2 * self.terms * np.log(count))


def turns(steps: Array) -> Array:
    """The clockwise angle from each step to the next."""
    return np.arctan2(-cross(steps[:-1], steps[1:]), dot(steps[:-1], steps[1:]))


def parameters(points: Array) -> Array:
    """A first place from 0 to 1 for each point: by x on a flat stretch, which keeps a parabola exact, or by length."""
    groups = np.array_split(points, 30) if len(points) > 60 else points[:, None]
    course = np.array([group.mean(axis=0) for group in groups])
    steps = np.diff(course, axis=0)
    if (np.abs(steps[:, 1]) < 1.3 * steps[:, 0]).all():
        u = points[:, 0]
    elif len(course) == len(points):
        u = np.append(0.0, np.cumsum(norm(steps)))
    else:
        # Between close points the length is mostly noise, so it is measured along their means.
        reach = 0.1 * norm(steps).sum()
        line = shapely.LineString(
            [course[0] - reach * unit(steps[0]), *course, course[-1] + reach * unit(steps[-1])]
        )
        u = np.asarray(shapely.line_locate_point(line, shapely.points(points)))
    return _stretched(u)


def _stretched(u: Array) -> Array:
    return (u - u.min()) / np.ptp(u)


def _solved(rows: Array, u: Array, inner: Array, degree: int) -> Fit:
    origin = rows[0, :2]
    local = rows - np.pad(origin, (0, rows.shape[1] - 2))
    knots = np.concatenate([np.zeros(degree + 1), inner, np.ones(degree + 1)])
    for _ in range(3):
        u = _stretched(u)
        design = BSpline.design_matrix(u, knots, degree)
        coefficients = np.linalg.lstsq((design.T @ design).toarray(), design.T @ local, rcond=None)[
            0
        ]
        spline = Spline(BSpline(knots, coefficients, degree), origin)
        u = spline.nearest(rows[:, :2], u, steps=2)
    return Fit(spline, rows, u)


def fits(rows: Array) -> Iterator[Fit]:
    """By least squares: first of rising degree, then with each piece halved that misses its points by much."""
    start, inner = parameters(rows[:, :2]), np.zeros(0)
    for degree in range(1, min(DEGREE, max(len(rows) - 3, 1)) + 1):
        yield (fit := _solved(rows, start, inner, degree))
    while degree == DEGREE:
        u = _stretched(fit.t)
        piece = np.searchsorted(inner, u)
        counts = np.bincount(piece, minlength=len(inner) + 1)
        errors = (
            np.bincount(piece, fit.misses**2, len(counts)) / np.maximum(counts, 1) * (counts >= 6)
        )
        worst = np.flatnonzero(errors > 0.2 * errors.max())
        if not len(worst) or fit.terms + len(worst) > min(len(rows) / 2, MOST_TERMS):
            return
        inner = np.unique([*inner, *(np.median(u[piece == i]) for i in worst)])
        yield (fit := _solved(rows, u, inner, degree))


def through(rows: Array) -> Fit | None:
    """The curve through every point, unless they are too many or double back."""
    origin, u = rows[0, :2], parameters(rows[:, :2])
    if len(rows) > MOST_TERMS or (np.diff(u) <= 0).any():
        return None
    local = rows - np.pad(origin, (0, rows.shape[1] - 2))
    # A quintic through a handful of points would swing.
    degree = len(rows) - 1 if len(rows) <= 5 else 3 if len(rows) < 9 else DEGREE
    return Fit(Spline(make_interp_spline(u, local, degree), origin), rows, u)
