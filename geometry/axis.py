"""The axis of an arch: smooth curves end to end, measured by arc length s from the left springing."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from geometry.calculus import Panels, Piecewise, brackets, merged, nearest, refined, solve_between
from geometry.curves import Curve, Straight
from geometry.plane import Array, Mask, cross, dot, norm, turned, unit
from geometry.spline import Spline

Side = Literal["left", "right"]

LOBATTO = (1 - np.cos(np.linspace(0, np.pi, 11))) / 2
_SIXTHS = np.linspace(0, 1, 7)


@dataclass(frozen=True, eq=False)
class Places:
    """Points of the axis. Tangents point from left to right; curvature is positive for an arch's.

    `side` is s moved a hair towards the side of a corner that is meant.
    """

    s: Array
    side: Array
    point: Array
    tangent: Array
    curvature: Array

    @property
    def x(self) -> Array:
        return self.point[:, 0]

    @property
    def y(self) -> Array:
        return self.point[:, 1]

    @property
    def normal(self) -> Array:
        """Towards the extrados."""
        return turned(self.tangent)


def _parameter_by_length(curve: Curve) -> Piecewise:
    """The curve's parameter t as a function of arc length, good to about twelve figures."""
    if isinstance(curve, Straight):
        return Piecewise.through(np.array([[0.0, float(norm(curve.end - curve.start))]]), np.array([[0.0, 1.0]]))

    def too_coarse(starts: Array, ends: Array) -> Mask:
        velocity = curve.at(np.concatenate([starts, ends[-1:]]))[1]
        speed = norm(velocity)
        return norm(velocity[1:] - velocity[:-1]) > 0.12 * np.minimum(speed[1:], speed[:-1])

    start = merged(_SIXTHS, curve.breaks, tolerance=5e-5) if isinstance(curve, Spline) else _SIXTHS
    panels = Panels(refined(start, too_coarse))
    length = panels.running(norm(curve.at(panels.nodes)[1]))
    t = panels.knots[:-1, None] + np.outer(np.diff(panels.knots), LOBATTO)
    s = length(t.ravel()).reshape(t.shape)
    s[0, 0] = 0.0
    return Piecewise.through(s, t)


def _groups(numbers: NDArray[np.intp]) -> Iterator[tuple[int, slice | NDArray[np.intp]]]:
    """Each number that occurs, and where. If they rise, that is a slice, which is far quicker to fill."""
    order, start = numbers.argsort(kind="stable") if (numbers[1:] < numbers[:-1]).any() else None, 0
    for number, count in enumerate(np.bincount(numbers).tolist()):
        if count:
            yield number, slice(start, start + count) if order is None else order[start : start + count]
            start += count


@dataclass(frozen=True, eq=False)
class Axis:
    """`curves` run from the left springing to the right. The crown lies where two meet, or on a straight one.

    A smoothed axis may end as much as `slack` short of its surveyed points.
    """

    curves: tuple[Curve, ...]
    slack: float = 0.0

    @cached_property
    def _parameters(self) -> list[Piecewise]:
        return [_parameter_by_length(curve) for curve in self.curves]

    @cached_property
    def junctions(self) -> Array:
        """s at the springings and wherever two curves meet."""
        return np.cumsum([0.0, *(parameter.knots[-1] for parameter in self._parameters)])

    @cached_property
    def _parameter(self) -> Piecewise:
        """t of whichever curve lies at s."""
        terms = max(each.series.shape[1] for each in self._parameters)
        series = [each.series @ np.eye(each.series.shape[1], terms) for each in self._parameters]
        return Piecewise(self.knots, np.concatenate(series))

    @cached_property
    def length(self) -> float:
        return float(self.junctions[-1])

    @cached_property
    def tolerance(self) -> float:
        """Two values of s closer than this are the same place."""
        return 1e-9 * self.lever

    @cached_property
    def lever(self) -> float:
        """The length against which rounding error is judged. Far from the origin, coordinates have fewer decimals."""
        return max(self.length, 1e-5 * float(np.abs(self.curves[0].at(np.zeros(1))[0]).max()))

    def written(self, coordinate: float) -> str:
        """For a message: to a hundred-thousandth of the span, however far from the origin."""
        return f"{round(coordinate, 5 - math.floor(math.log10(self.span))) + 0.0:.15g}"

    @cached_property
    def knots(self) -> Array:
        """s at the ends of panels on which the axis is smooth and turns little."""
        inner = (start + p.knots[1:-1] for start, p in zip(self.junctions, self._parameters, strict=False))
        return np.sort(np.concatenate([self.junctions, *inner]))

    @cached_property
    def _members(self) -> Array:
        """The start of each straight curve, and the step to its end."""
        ends = np.array([(curve.start, curve.end) for curve in self.curves if isinstance(curve, Straight)])
        return np.array([ends[:, 0], ends[:, 1] - ends[:, 0]])

    def on_curves(self, s: Array, side: Array) -> tuple[NDArray[np.intp], Array]:
        """The number of the curve at each `s`, and t on it. `side` chooses between two that meet."""
        return self.junctions[1:-1].searchsorted(side), self._parameter(s, side)

    def at(self, s: Array, after: Mask | bool = False) -> Places:
        """The axis at each `s`. On a corner it is taken just before the corner, or just `after` it."""
        nudged = s + (2 * after - 1) * self.tolerance
        piece, t = self.on_curves(s, nudged)
        if self.is_frame:
            start, step = self._members[:, piece]
            return Places(s, nudged, start + t[:, None] * step, unit(step), np.zeros(len(s)))
        point, velocity, bend = np.empty((3, len(s), 2))
        for i, here in _groups(piece):
            point[here], velocity[here], bend[here] = self.curves[i].at(t[here])
        speed = np.sqrt(dot(velocity, velocity))
        return Places(s, nudged, point, velocity / speed[:, None], cross(bend, velocity) / (speed * speed * speed))

    def point(self, s: float) -> Array:
        return self.at(np.array([s])).point[0]

    @cached_property
    def _at_junctions(self) -> Places:
        return self.at(self.junctions)

    @cached_property
    def left(self) -> Array:
        return self._at_junctions.point[0]

    @cached_property
    def right(self) -> Array:
        return self._at_junctions.point[-1]

    @property
    def span(self) -> float:
        return float(self.right[0] - self.left[0])

    def above_chord(self, points: Array) -> Array:
        """The height of `points` above the line through the springings, measured vertically."""
        return cross(self.right - self.left, points - self.left) / self.span

    @cached_property
    def crown(self) -> float:
        """s of the point farthest above the chord; the middle of a flat stretch."""
        height = self.above_chord(self._at_junctions.point)
        highest = np.flatnonzero(height >= height.max() - self.tolerance)
        if len(highest) == 1:
            return float(self.junctions[highest[0]])
        stretches = np.split(highest, np.flatnonzero(np.diff(highest) > 1) + 1)
        middles = [float(self.junctions[[run[0], run[-1]]].mean()) for run in stretches]
        return min(middles, key=lambda s: round(abs(s / self.length - 0.5), 9))

    @cached_property
    def is_frame(self) -> bool:
        return all(isinstance(curve, Straight) for curve in self.curves)

    @cached_property
    def midspan(self) -> float:
        """s over the middle of the chord."""
        return float(self.under((self.left[:1] + self.right[:1]) / 2)[0])

    @cached_property
    def kinks(self) -> Array:
        """The angle in radians by which the axis turns clockwise at each junction."""
        before, after = self._at_junctions.tangent, self.at(self.junctions, after=True).tangent
        return np.arctan2(-cross(before, after), dot(before, after))

    @cached_property
    def corners(self) -> Array:
        return self.junctions[np.abs(self.kinks) > 1e-7]

    @cached_property
    def turns(self) -> Places:
        """Places between which x and y each only rise or only fall."""
        grid = self._inside_panels
        tangent = self.at(grid).tangent

        def zeros(way: int) -> Array:
            low, high = brackets(tangent[:, way], grid, noise=1e-9)
            # Most arches turn only at the crown, which is a junction and needs no search.
            known = self.junctions[np.abs(self._at_junctions.tangent[:, way]) < 1e-12]
            sought = known.searchsorted(low) == known.searchsorted(high)
            return solve_between(lambda s: self.at(s).tangent[:, way], low[sought], high[sought])

        found = np.append(zeros(0), zeros(1))
        found = found[np.abs(found - nearest(self.junctions, found)) > 100 * self.tolerance]
        s = merged(self.junctions, found, tolerance=self.tolerance)
        return self._at_junctions if np.array_equal(s, self.junctions) else self.at(s)

    @cached_property
    def _inside_panels(self) -> Array:
        return (self.knots[:-1, None] + np.outer(np.diff(self.knots), [1e-4, 1 - 1e-4])).ravel()

    @cached_property
    def least_cosine(self) -> float:
        """The least cos φ of the slope: zero where the axis stands upright, negative where it overhangs."""
        return float(min(self.at(self.knots, after).tangent[:, 0].min() for after in (False, True)))

    @cached_property
    def roof(self) -> tuple[float, float]:
        """The stretch of s that is seen from above: all but posts and the undersides of a horseshoe."""
        s, x = self.turns.s, self.turns.x
        return float(s[x <= x.min() + self.tolerance][-1]), float(s[x >= x.max() - self.tolerance][0])

    @property
    def reach(self) -> tuple[float, float]:
        """The least and greatest x."""
        return float(self.turns.x.min()), float(self.turns.x.max())

    @cached_property
    def _plan(self) -> tuple[Array, Array]:
        """x and s of close places on the roof."""
        steps = np.arange(16 * len(self.knots) - 15) / 16
        s = np.interp(steps, np.arange(len(self.knots)), self.knots).clip(*self.roof)
        return np.maximum.accumulate(self.at(s).x), s

    def under(self, x: Array) -> Array:
        """s where a plumb line let down at each `x` lands. On a post that is its head."""
        on_roof = (self.turns.s >= self.roof[0]) & (self.turns.s <= self.roof[1])
        s, (xs, ys) = self.turns.s[on_roof], self.turns.point[on_roof].T
        run = xs[1:-1].searchsorted(x)
        low, high = s[run], s[run + 1]
        found = step = np.interp(x, *self._plan)
        # Halley's method needs two steps, except where the axis stands nearly upright.
        for _ in range(2):
            at = self.at(found)
            (cos, sin), miss = at.tangent.T, x - at.x
            cos = np.maximum(cos, 1e-3)
            step = miss / np.maximum(cos + miss * at.curvature * sin / (2 * cos), cos / 2)
            found = np.minimum(np.maximum(found + step, low), high)
        unsure = (np.abs(step) > 10 * self.tolerance) | (cos <= 1e-3)
        for i in np.flatnonzero(np.abs(x - nearest(np.sort(xs), x)) <= 2 * self.tolerance).tolist():
            if (hit := np.abs(x[i] - xs) <= self.tolerance).any():
                found[i], unsure[i] = s[hit][ys[hit].argmax()], False
        found[unsure] = solve_between(lambda s: self.at(s).x, low[unsure], high[unsure], x[unsure])
        return found

    def beside(self, side: Side, y: float) -> float | None:
        """s where the axis first reaches the level `y` on the way up from that springing, if it does."""
        order = slice(None, None, 1 if side == "left" else -1)
        s, ys = self.turns.s[order], self.turns.y[order]
        reached = np.flatnonzero(ys >= y - self.tolerance)
        if not len(reached) or y < ys[0] - self.tolerance:
            return None
        i = reached[0]
        if ys[i] <= y + self.tolerance:
            return float(s[i])
        return float(solve_between(lambda s: self.at(s).y, s[i - 1 : i], s[i : i + 1], y)[0])

    def exposed(self, side: Side) -> list[tuple[float, float]]:
        """The stretches of s that are seen from that side, between its springing and the highest point."""
        order = slice(None, None, 1 if side == "left" else -1)
        s, ys = self.turns.s[order], self.turns.y[order]
        sheltered_to = np.maximum.accumulate(ys)
        stretches = []
        for i in np.flatnonzero(ys[1:] > sheltered_to[:-1] + self.tolerance):
            start = s[i]
            if ys[i] < sheltered_to[i] - self.tolerance:
                start = solve_between(lambda s: self.at(s).y, s[i : i + 1], s[i + 1 : i + 2], sheltered_to[i])[0]
            stretches.append((float(min(start, s[i + 1])), float(max(start, s[i + 1]))))
        return stretches
