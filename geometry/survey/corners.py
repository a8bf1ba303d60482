"""Where a surveyed curve kinks: on one of its points, or between two if the corner itself was not measured."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

import numpy as np

from geometry.curves import towards_crossing
from geometry.plane import Array, cross, dot, norm
from geometry.spline import Spline
from geometry.survey.least_squares import DEGREE, Fit, fits, turns
from geometry.survey.spline_choice import EXACT, ROUNDING, chosen, tried

_MANY, _BRANCH = 16, 60
"""Points: enough for fits to be compared, and the most that are used to carry a branch on to its corner."""


@dataclass(frozen=True, eq=False)
class Cornered:
    """`stops` indexes the `rows` at the ends and the corners, and `added` those that are no surveyed points."""

    rows: Array
    stops: list[int]
    added: list[int]

    @classmethod
    def of(
        cls, rows: Array, corners: Collection[int], loose: Collection[int], size: float
    ) -> "Cornered":
        """The `loose` corners may move off their points, to where the branches on either side cross."""
        given = sorted({0, *corners, *loose, len(rows) - 1})
        stops, added = [0], list[int]()
        for i, end in pairwise(given[1:]):
            start, here = stops[-1], i + len(added)
            found = (
                _between(rows[start : end + len(added) + 1], here - start, size)
                if i in loose
                else None
            )
            if found:
                here = start + found[0]
                rows = np.insert(rows, here, found[1], axis=0)
                added.append(here)
            stops.append(here)
        return cls(rows, [*stops, len(rows) - 1], added)

    @property
    def stretches(self) -> list[Array]:
        return [self.rows[start : end + 1] for start, end in pairwise(self.stops)]

    def best(self, size: float) -> list[Fit]:
        return [tried(stretch, size)[1] for stretch in self.stretches]


def bends(points: Array) -> Array:
    """The curvature at each point but the ends, clockwise."""
    steps = np.diff(points, axis=0)
    return 2 * turns(steps) / (norm(steps[1:]) + norm(steps[:-1]))


def sought(rows: Array, known: Sequence[int], size: float) -> list[int]:
    """The points at or next to further corners between the `known` ones."""
    stops = sorted({0, *known, len(rows) - 1})
    return [
        start + i for start, end in pairwise(stops) for i in _corners(rows[start : end + 1], size)
    ]


def _corners(rows: Array, size: float) -> list[int]:
    """Where the points turn far more than on either side; or the apex, if two halves fit better than one curve."""
    points = rows[:, :2]
    if len(points) < 5:
        return []
    turn, bend = np.abs(turns(np.diff(points, axis=0))), np.pad(np.abs(bends(points)), 1, "edge")
    kinks = (
        1 + np.flatnonzero((turn > 0.15) & (bend[1:-1] > 2.5 * np.maximum(bend[:-2], bend[2:])))
    ).tolist()
    apex = int(np.argmax(cross(points[-1] - points[0], points - points[0])))
    if len(points) < _MANY:
        return kinks or [apex] * _is_shared_apex(rows, bend, apex, size)

    def cost(corners: Sequence[int]) -> float:
        parts = Cornered.of(rows, (), corners, size).best(size)
        along = np.array([part.spline.at(np.array([0.0, 1.0]))[1] for part in parts]).reshape(-1, 2)
        if (np.abs(turns(along)[1::2]) < 0.1).any():
            return np.inf
        scatter = sum((part.misses**2).sum() for part in parts) / len(rows) + (EXACT * size) ** 2
        return float(
            len(rows) * np.log(scatter) + 2 * np.log(len(rows)) * sum(part.terms for part in parts)
        )

    offers = {
        (),
        *([tuple(kinks)] if len(kinks) <= 12 else []),
        *([(apex,)] if 3 < apex < len(rows) - 4 else []),
    }
    return list(min(sorted(offers), key=cost))


def _is_shared_apex(rows: Array, bend: Array, apex: int, size: float) -> bool:
    """Whether the two points beside a corner share its turn. At a round crown the bend would grow by degrees."""
    found = _between(rows, apex, size)
    if not found or not 4 <= (i := found[0]) <= len(rows) - 4:
        return False
    beside, beyond = bend[[i - 2, i + 1]], bend[[i - 3, i + 2]]
    excess = (bend[[i - 1, i]] - beside).mean()
    is_steady = beside - beyond < np.minimum(0.15 * excess, 0.3 * beside + 0.02 * excess)
    return bool(excess > 0.3 * beside.max() and is_steady.all())


def _between(rows: Array, i: int, size: float) -> tuple[int, Array] | None:
    """If point `i` lies on one branch and off the other: the index before which they cross, and the row there."""
    if not 3 <= i < len(rows) - 3:
        return None

    def branches(stop: int, start: int) -> tuple[Fit, Fit]:
        before, after = (min(max(6, count // 3), _BRANCH) for count in (stop, len(rows) - start))
        return _branch(rows[:stop][-before:], size), _branch(rows[start:][:after], size)

    left, right = branches(i, i + 1)
    point, step = rows[i, :2], float(norm(rows[i + 1, :2] - rows[i - 1, :2])) / 2
    off = off_curve(left.spline, point, 1.0), off_curve(right.spline, point, 0.0)
    if max(off) < max(
        4 * min(off), 0.01 * step, ROUNDING * size, left.misses.max(), right.misses.max()
    ):
        return None
    gap = i + int(off[0] < off[1])
    left, right = branches(gap, gap)
    for crossing in islice(towards_crossing(left.spline, right.spline), 8):
        s, t, p, _, kink = crossing
        if kink < 0.1:
            return None
    before, after = rows[gap - 1, :2], rows[gap, :2]
    if dot(before - p, after - p) > 0.3 * norm(after - before) ** 2 or s[0] <= 1 or t[0] >= 0:
        return None
    depth = (
        [(left.spline.depth(s)[0] + right.spline.depth(t)[0]) / 2] if left.spline.has_depth else []
    )
    return gap, np.array([*p, *depth])


def _branch(rows: Array, size: float) -> Fit:
    """No more than a cubic unless the points are exact: a higher degree would carry their noise far beyond them."""
    if len(rows) < 6:
        return chosen(rows, None, size)
    found = list(islice(fits(rows), DEGREE))
    is_exact = found[-1].misses.max() <= 10 * EXACT * size
    return min(found if is_exact else found[:3], key=lambda fit: fit.cost(EXACT * size))


def off_curve(spline: Spline, point: Array, near: float) -> float:
    """The distance of a point from a spline that is carried on beyond its ends. Its foot is `near` that t."""
    t = spline.nearest(point, np.array([near]), steps=8, beyond=2.0)
    return float(norm(point - spline.at(t)[0])[0])
