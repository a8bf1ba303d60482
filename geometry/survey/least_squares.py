"""Least-squares splines for one stretch of points, from a straight line up to interpolation."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.interpolate import BSpline, make_interp_spline

from geometry.plane import Array, cross, distances_along, dot, norm, unit
from geometry.spline import Spline

DEGREE = 5
"""Smooth enough for the curvature to have no kinks."""
_MAX_TERMS = 400


@dataclass(frozen=True, eq=False)
class Fit:
    """A `spline` fitted to `rows`. `t` holds the parameter of each row on it."""

    spline: Spline
    rows: Array
    t: Array

    @cached_property
    def residuals(self) -> Array:
        """The distance of each point from the curve, positive on the side of the extrados."""
        feet, along, _ = self.spline.at(self.t)
        return cross(unit(along), self.rows[:, :2] - feet)

    @cached_property
    def errors(self) -> Array:
        """The magnitude of each residual, plus half the error in depth, which moves each face."""
        depth_error = self.rows[:, 2] - self.spline.depth(self.t) if self.spline.has_depth else 0.0
        return np.abs(self.residuals) + np.abs(depth_error) / 2

    @property
    def terms(self) -> int:
        """The number of B-spline coefficients."""
        return len(self.spline.shape.c)

    @cached_property
    def turning(self) -> float:
        """The total absolute angle through which the curve turns. Following noise increases it."""
        along = self.spline.at(np.linspace(0, 1, 12 * self.terms))[1]
        return float(np.abs(turns(along)).sum())

    def cost(self, floor: float) -> float:
        """Schwarz's criterion (BIC): a further term is worth having only if it lowers this.

        `floor` is the error below which a closer fit gains nothing.
        """
        count = len(self.t)
        variance = (self.errors**2).sum() / max(count - self.terms, 1) + floor**2
        return float(count * np.log(variance) + 2 * self.terms * np.log(count))


def turns(steps: Array) -> Array:
    """The angle from each of the vectors `steps` to the next, in radians clockwise."""
    return np.arctan2(-cross(steps[:-1], steps[1:]), dot(steps[:-1], steps[1:]))


def _first_parameters(points: Array) -> Array:
    """A first estimate of each point's parameter, from 0 to 1.

    It goes by x on a flat stretch, which keeps a parabola exact, and otherwise by length.
    """
    groups = np.array_split(points, 30) if len(points) > 60 else points[:, None]
    means = np.array([group.mean(axis=0) for group in groups])
    steps = np.diff(means, axis=0)
    if (np.abs(steps[:, 1]) < 1.3 * steps[:, 0]).all():
        u = points[:, 0]
    elif len(means) == len(points):
        u = distances_along(means)
    else:
        # Between close points the length is mostly noise, so it is measured along their means.
        extension = 0.1 * norm(steps).sum()
        start = means[0] - extension * unit(steps[0])
        end = means[-1] + extension * unit(steps[-1])
        line = shapely.LineString([start, *means, end])
        u = np.asarray(shapely.line_locate_point(line, shapely.points(points)))
    return _normalised(u)


def _normalised(u: Array) -> Array:
    return (u - u.min()) / np.ptp(u)


def _relative(rows: Array) -> tuple[Array, Array]:
    """The first point, and `rows` with x and y measured from it."""
    origin = rows[0, :2]
    return origin, rows - np.pad(origin, (0, rows.shape[1] - 2))


def _fit(rows: Array, u: Array, inner_knots: Array, degree: int) -> Fit:
    """Alternate between fitting the spline and moving each `u` to its nearest point on it."""
    origin, local = _relative(rows)
    knots = np.concatenate([np.zeros(degree + 1), inner_knots, np.ones(degree + 1)])
    for _ in range(3):
        u = _normalised(u)
        design = BSpline.design_matrix(u, knots, degree)
        normal_matrix = (design.T @ design).toarray()
        coefficients = np.linalg.lstsq(normal_matrix, design.T @ local, rcond=None)[0]
        spline = Spline(BSpline(knots, coefficients, degree), origin)
        u = spline.nearest(rows[:, :2], u, steps=2)
    return Fit(spline, rows, u)


def fits(rows: Array) -> Iterator[Fit]:
    """Ever closer fits: first of rising degree, then with the pieces that fit worst halved."""
    start = _first_parameters(rows[:, :2])
    inner_knots = np.zeros(0)
    max_degree = min(DEGREE, max(len(rows) - 3, 1))
    for degree in range(1, max_degree + 1):
        fit = _fit(rows, start, inner_knots, degree)
        yield fit
    if max_degree < DEGREE:
        return
    while True:
        u = _normalised(fit.t)
        piece = np.searchsorted(inner_knots, u)
        counts = np.bincount(piece, minlength=len(inner_knots) + 1)
        mean_squares = np.bincount(piece, fit.errors**2, len(counts)) / np.maximum(counts, 1)
        # A piece with fewer than six points is not halved.
        mean_squares = mean_squares * (counts >= 6)
        worst = np.flatnonzero(mean_squares > 0.2 * mean_squares.max())
        if not len(worst) or fit.terms + len(worst) > min(len(rows) / 2, _MAX_TERMS):
            return
        inner_knots = np.unique([*inner_knots, *(np.median(u[piece == i]) for i in worst)])
        fit = _fit(rows, u, inner_knots, DEGREE)
        yield fit


def interpolating_fit(rows: Array) -> Fit | None:
    """The curve through every point. None if they are too many or double back."""
    u = _first_parameters(rows[:, :2])
    if len(rows) > _MAX_TERMS or (np.diff(u) <= 0).any():
        return None
    # A quintic through a handful of points would oscillate.
    if len(rows) <= 5:
        degree = len(rows) - 1
    elif len(rows) < 9:
        degree = 3
    else:
        degree = DEGREE
    origin, local = _relative(rows)
    return Fit(Spline(make_interp_spline(u, local, degree), origin), rows, u)
