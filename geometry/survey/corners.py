"""The corners of a surveyed curve: on a point, or between two if the corner was not measured."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

import numpy as np

from geometry.plane import Array, cross, dot, norm
from geometry.spline import Spline
from geometry.survey.fitted_curve import ROUNDING
from geometry.survey.intersection import intersection
from geometry.survey.least_squares import DEGREE, Fit, fits, turns
from geometry.survey.spline_choice import EXACT, candidate_fits, choose_fit

_ENOUGH_TO_COMPARE = 16
"""The number of points from which fits with and without a corner can be compared."""
_MAX_BRANCH_POINTS = 60
"""The maximum number of points that are used to extend a branch to its corner."""


@dataclass(frozen=True, eq=False)
class Stretches:
    """Surveyed points, split at their corners into stretches that are smooth.

    `stops` indexes the `rows` at both ends and at the corners. `added` indexes the corners that
    were inserted between surveyed points.
    """

    rows: Array
    stops: list[int]
    added: list[int]

    @classmethod
    def of(
        cls, rows: Array, corners: Collection[int], approximate: Collection[int], size: float
    ) -> "Stretches":
        """Split `rows` at the indices in `corners` and `approximate`.

        An `approximate` corner may move off its point, to where the branches on either side cross.
        """
        given = sorted({0, *corners, *approximate, len(rows) - 1})
        stops = [0]
        added: list[int] = []
        for corner, following in pairwise(given[1:]):
            start = stops[-1]
            here = corner + len(added)
            both_branches = rows[start : following + len(added) + 1]
            if corner in approximate and (
                found := _unmeasured_corner(both_branches, here - start, size)
            ):
                index, row = found
                here = start + index
                rows = np.insert(rows, here, row, axis=0)
                added.append(here)
            stops.append(here)
        return cls(rows, [*stops, len(rows) - 1], added)

    @property
    def parts(self) -> list[Array]:
        """The rows of each stretch. Neighbours share their corner."""
        return [self.rows[start : end + 1] for start, end in pairwise(self.stops)]

    def best_fits(self, size: float) -> list[Fit]:
        return [candidate_fits(part, size)[1] for part in self.parts]


def curvatures(points: Array) -> Array:
    """The curvature of a polyline at each point but its ends, positive clockwise."""
    steps = np.diff(points, axis=0)
    return 2 * turns(steps) / (norm(steps[1:]) + norm(steps[:-1]))


def find_corners(rows: Array, known: Sequence[int], size: float) -> list[int]:
    """The indices of the points at or next to further corners between the `known` ones."""
    stops = sorted({0, *known, len(rows) - 1})
    return [
        start + i for start, end in pairwise(stops) for i in _corners(rows[start : end + 1], size)
    ]


def _corners(rows: Array, size: float) -> list[int]:
    """The corners of one stretch.

    They are the points that turn much more than their neighbours, or the apex if two halves fit
    better than one curve.
    """
    points = rows[:, :2]
    if len(points) < 5:
        return []
    turn = np.abs(turns(np.diff(points, axis=0)))
    curvature = np.pad(np.abs(curvatures(points)), 1, "edge")
    is_peak = curvature[1:-1] > 2.5 * np.maximum(curvature[:-2], curvature[2:])
    kinks = (1 + np.flatnonzero((turn > 0.15) & is_peak)).tolist()
    apex = int(np.argmax(cross(points[-1] - points[0], points - points[0])))
    if len(points) < _ENOUGH_TO_COMPARE:
        if kinks:
            return kinks
        return [apex] if _is_unmeasured_apex(rows, curvature, apex, size) else []
    candidates: set[tuple[int, ...]] = {()}
    if len(kinks) <= 12:
        candidates.add(tuple(kinks))
    if 3 < apex < len(rows) - 4:
        candidates.add((apex,))
    return list(min(sorted(candidates), key=lambda corners: _cost(rows, corners, size)))


def _cost(rows: Array, corners: Sequence[int], size: float) -> float:
    """Schwarz's criterion for a fit with these corners. Infinite if one of them hardly turns."""
    parts = Stretches.of(rows, (), corners, size).best_fits(size)
    end_tangents = np.array([part.spline.at(np.array([0.0, 1.0]))[1] for part in parts])
    corner_angles = turns(end_tangents.reshape(-1, 2))[1::2]
    if (np.abs(corner_angles) < 0.1).any():
        return np.inf
    count = len(rows)
    variance = sum((part.errors**2).sum() for part in parts) / count + (EXACT * size) ** 2
    terms = sum(part.terms for part in parts)
    return float(count * np.log(variance) + 2 * np.log(count) * terms)


def _is_unmeasured_apex(rows: Array, curvature: Array, apex: int, size: float) -> bool:
    """Whether a corner lies between two points at the apex.

    Those two then share its angle, and the curvature jumps. At a round crown it grows gradually.
    """
    found = _unmeasured_corner(rows, apex, size)
    if not found:
        return False
    i, _ = found
    if not 4 <= i <= len(rows) - 4:
        return False
    beside = curvature[[i - 2, i + 1]]
    beyond = curvature[[i - 3, i + 2]]
    excess = (curvature[[i - 1, i]] - beside).mean()
    is_steady = beside - beyond < np.minimum(0.15 * excess, 0.3 * beside + 0.02 * excess)
    return bool(excess > 0.3 * beside.max() and is_steady.all())


def _unmeasured_corner(rows: Array, i: int, size: float) -> tuple[int, Array] | None:
    """The corner next to point `i`, if that point lies on one branch and off the other.

    Returns the index before which the branches cross, and the row to insert there.
    """
    if not 3 <= i < len(rows) - 3:
        return None
    left, right = _branches(rows[:i], rows[i + 1 :], size)
    point = rows[i, :2]
    off_left = distance_from(left.spline, point, 1.0)
    off_right = distance_from(right.spline, point, 0.0)
    spacing = float(norm(rows[i + 1, :2] - rows[i - 1, :2])) / 2
    noise = max(0.01 * spacing, ROUNDING * size, left.errors.max(), right.errors.max())
    if max(off_left, off_right) < max(4 * min(off_left, off_right), noise):
        return None
    gap = i + 1 if off_left < off_right else i
    left, right = _branches(rows[:gap], rows[gap:], size)
    found = intersection(left.spline, right.spline, min_sine=0.1, max_gap=EXACT * size)
    if found is None:
        return None
    corner = found.point
    before, after = rows[gap - 1, :2], rows[gap, :2]
    is_far_off = dot(before - corner, after - corner) > 0.3 * norm(after - before) ** 2
    if is_far_off or found.t_left <= 1 or found.t_right >= 0:
        return None
    if not left.spline.has_depth:
        return gap, corner
    left_depth = left.spline.depth(np.array([found.t_left]))
    right_depth = right.spline.depth(np.array([found.t_right]))
    return gap, np.append(corner, (left_depth + right_depth) / 2)


def _branches(before: Array, after: Array, size: float) -> tuple[Fit, Fit]:
    """Fits to the last rows `before` a corner and to the first rows `after` it."""

    def count(rows: Array) -> int:
        return min(max(6, len(rows) // 3), _MAX_BRANCH_POINTS)

    return _branch(before[-count(before) :], size), _branch(after[: count(after)], size)


def _branch(rows: Array, size: float) -> Fit:
    """A fit to extrapolate: at most a cubic, which amplifies noise less, unless there is none."""
    if len(rows) < 6:
        return choose_fit(rows, None, size)
    found = list(islice(fits(rows), DEGREE))
    is_exact = found[-1].errors.max() <= 10 * EXACT * size
    return min(found if is_exact else found[:3], key=lambda fit: fit.cost(EXACT * size))


def distance_from(spline: Spline, point: Array, near: float) -> float:
    """The distance of `point` from the extended `spline`, searching from t = `near`."""
    t = spline.nearest(point, np.array([near]), steps=8, beyond=2.0)
    return float(norm(point - spline.at(t)[0])[0])
