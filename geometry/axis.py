"""The axis of an arch: smooth curves end to end, measured by the arc length s from the left."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from geometry.arc_length import ArcLength
from geometry.calculus import Panels, brackets, merged, nearest, solve_between
from geometry.curves import Catenary, Curve, Parabola, Straight
from geometry.plane import Array, Mask, cross, dot, turned, unit

Side = Literal["left", "right"]

_SAMPLES = np.concatenate([[0.0], Panels(np.array([0.0, 1.0])).nodes, [1.0]])
"""Fractions of a panel: its start, its Gauss nodes and its end."""


@dataclass(frozen=True, eq=False)
class Places:
    """Points of the axis, one row for each `s`.

    The unit tangents point towards increasing s. The curvature is positive where the axis turns
    clockwise, as an arch does. `side` is s shifted by the axis' tolerance, which tells on which
    side of a corner the point lies.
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
        """The unit normals, pointing towards the extrados."""
        return turned(self.tangent)

    def __getitem__(self, rows: slice | NDArray[np.intp]) -> "Places":
        point, tangent = (
            a[rows] if isinstance(rows, slice) else a.take(rows, 0)
            for a in (self.point, self.tangent)
        )
        return Places(self.s[rows], self.side[rows], point, tangent, self.curvature[rows])


def _groups(numbers: NDArray[np.intp]) -> Iterator[tuple[int, slice | NDArray[np.intp]]]:
    """Each number that occurs, with its positions.

    If the numbers are sorted, the positions are a slice, which is much faster to assign to.
    """
    is_unsorted = (numbers[1:] < numbers[:-1]).any()
    order = numbers.argsort(kind="stable") if is_unsorted else None
    start = 0
    for number, count in enumerate(np.bincount(numbers).tolist()):
        if count:
            positions = slice(start, start + count)
            yield number, positions if order is None else order[positions]
            start += count


@dataclass(frozen=True, eq=False)
class Axis:
    """The centre line of an arch or frame. `curves` run from the left springing to the right.

    The crown must lie where two curves meet, or on a straight one. A smoothed axis may end as much
    as `slack` short of its surveyed points. `is_one_curve` says that the later curves only continue
    the first: the first at t = 1 to 2 is the second at t = 0 to 1.
    """

    curves: tuple[Curve, ...]
    slack: float = 0.0
    is_one_curve: bool = False

    @cached_property
    def _arc(self) -> ArcLength:
        if self.is_frame:
            return ArcLength.of_lines(*self._members)
        return ArcLength.of_curves(self.curves, self._evaluate)

    @cached_property
    def junctions(self) -> Array:
        """s at the springings and wherever two curves meet."""
        return self.knots[self._arc.junction_knots]

    @cached_property
    def length(self) -> float:
        """The arc length from springing to springing."""
        return float(self.junctions[-1])

    @cached_property
    def tolerance(self) -> float:
        """Two values of s closer than this are the same place."""
        return 1e-9 * self.lever

    @cached_property
    def lever(self) -> float:
        """The reference length against which rounding error is judged.

        It is the arc length, or more far from the origin, where coordinates have fewer decimals.
        """
        largest_coordinate = max(map(abs, self._arc.near_start.tolist()))
        return max(self.length, 1e-5 * largest_coordinate)

    def written(self, coordinate: float) -> str:
        """Format a coordinate for a message, to 1/100,000 of the span however large it is."""
        decimals = 5 - math.floor(math.log10(self.span))
        # Adding zero turns −0 into 0.
        return f"{round(coordinate, decimals) + 0.0:.15g}"

    @cached_property
    def knots(self) -> Array:
        """s at the ends of panels on which the axis is smooth and turns little."""
        return self._arc.parameter.knots

    @cached_property
    def _members(self) -> Array:
        """The start of each straight curve, and the vector to its end."""
        ends = np.array(
            [(curve.start, curve.end) for curve in self.curves if isinstance(curve, Straight)]
        )
        return np.array([ends[:, 0], ends[:, 1] - ends[:, 0]])

    def on_curves(self, s: Array, side: Array) -> tuple[NDArray[np.intp], Array]:
        """The index of the curve at each `s`, and t on it. At a junction `side` picks the curve."""
        return self.junctions[1:-1].searchsorted(side), self._arc.parameter(s, side)

    def _evaluate(self, piece: NDArray[np.intp], t: Array) -> tuple[Array, Array, Array]:
        """`Curve.at` for each `t`, on the curve whose index is in `piece`."""
        if self.is_one_curve:
            return self.curves[0].at(piece + t)
        point, velocity, acceleration = np.empty((3, len(t), 2))
        for i, here in _groups(piece):
            point[here], velocity[here], acceleration[here] = self.curves[i].at(t[here])
        return point, velocity, acceleration

    def at(self, s: Array, after: Mask | bool = False) -> Places:
        """The axis at each `s`. At a corner it is taken just before it, or just `after` it."""
        if not len(s):
            return Places(s, s, np.zeros((0, 2)), np.zeros((0, 2)), s)
        side = s + (2 * after - 1) * self.tolerance
        piece, t = self.on_curves(s, side)
        if self.is_frame:
            start, step = self._members[:, piece]
            return Places(s, side, start + t[:, None] * step, unit(step), np.zeros(len(s)))
        point, velocity, acceleration = self._evaluate(piece, t)
        speed = np.sqrt(dot(velocity, velocity))
        curvature = cross(acceleration, velocity) / (speed * speed * speed)
        return Places(s, side, point, velocity / speed[:, None], curvature)

    def point(self, s: float) -> Array:
        """(x, y) of the axis at one `s`."""
        return self.at(np.array([s])).point[0]

    @cached_property
    def _samples(self) -> Places:
        """The axis at `_SAMPLES` of every panel, with the ends taken from inside the panel.

        Several properties share these, because one large evaluation is faster than many small ones.
        """
        s = Panels(self.knots).within(_SAMPLES)
        s[:, -1] = self.knots[1:]
        return self.at(s.ravel(), np.arange(s.size) % len(_SAMPLES) == 0)

    @property
    def nodes(self) -> Places:
        """The axis at the Gauss nodes between `knots`."""
        rows_by_panel = np.arange(len(self._samples.s)).reshape(-1, len(_SAMPLES))
        return self._samples[rows_by_panel[:, 1:-1].ravel()]

    @cached_property
    def _at_junctions(self) -> Places:
        """The axis just before each junction."""
        return self._samples[np.maximum(self._arc.junction_knots * len(_SAMPLES) - 1, 0)]

    @cached_property
    def left(self) -> Array:
        """(x, y) of the left springing."""
        return self._at_junctions.point[0]

    @cached_property
    def right(self) -> Array:
        """(x, y) of the right springing."""
        return self._at_junctions.point[-1]

    @property
    def span(self) -> float:
        """The horizontal distance between the springings."""
        return float(self.right[0] - self.left[0])

    @property
    def apex(self) -> Array:
        """The point at which the rise is measured: at midspan, or at the crown of a frame."""
        return self.point(self.crown if self.is_frame else self.midspan)

    @property
    def rise(self) -> float:
        """The vertical height of the `apex` above the chord."""
        rise = float(self.above_chord(self.apex))
        return rise if abs(rise) > 1e-3 * self.tolerance else 0.0

    def above_chord(self, points: Array) -> Array:
        """The height of `points` above the line through the springings, measured vertically."""
        return cross(self.right - self.left, points - self.left) / self.span

    @cached_property
    def crown(self) -> float:
        """s of the point farthest above the chord, or of the middle of a flat top.

        Of several equally high points, it is the one nearest to the middle of the axis.
        """
        height = self.above_chord(self._at_junctions.point)
        (highest,) = (height >= height.max() - self.tolerance).nonzero()
        if len(highest) == 1:
            return float(self.junctions[highest[0]])
        stretches = np.split(highest, np.flatnonzero(np.diff(highest) > 1) + 1)
        middles = [float(self.junctions[[run[0], run[-1]]].mean()) for run in stretches]
        return min(middles, key=lambda s: round(abs(s / self.length - 0.5), 9))

    @cached_property
    def is_frame(self) -> bool:
        """Whether the axis consists of straight members only."""
        return all(isinstance(curve, Straight) for curve in self.curves)

    @cached_property
    def _is_linear_in_x(self) -> bool:
        """Whether x is linear in t on every curve, so that s follows from x without a search."""
        return all(isinstance(curve, Parabola | Catenary) for curve in self.curves)

    @cached_property
    def midspan(self) -> float:
        """s over the middle of the chord."""
        return float(self.under((self.left[:1] + self.right[:1]) / 2)[0])

    @cached_property
    def kinks(self) -> Array:
        """The angle in radians by which the axis turns clockwise at each junction."""
        before = self._at_junctions.tangent
        after = self._samples.tangent.take(
            self._arc.junction_knots * len(_SAMPLES), axis=0, mode="clip"
        )
        return np.arctan2(-cross(before, after), dot(before, after))

    @cached_property
    def corners(self) -> Array:
        """s of the junctions at which the axis changes direction."""
        return self.junctions[np.abs(self.kinks) > 1e-7]

    @cached_property
    def turns(self) -> Places:
        """The junctions and the turning points of x and y. Between them x and y are monotonic."""
        if self.is_frame:
            return self._at_junctions
        found = np.concatenate([self._turning_points(0), self._turning_points(1)])
        if not len(found):
            return self._at_junctions
        found = found[np.abs(found - nearest(self.junctions, found)) > 100 * self.tolerance]
        return self.at(merged(self.junctions, found, tolerance=self.tolerance))

    def _turning_points(self, coordinate: int) -> Array:
        """s between junctions where x (`coordinate` 0) or y (1) has a minimum or a maximum."""
        samples = self._samples
        grid = 2 * samples.side - samples.s
        low, high = brackets(samples.tangent[:, coordinate], grid, noise=1e-9)
        if not len(low):
            return low
        # Most arches turn only at the crown, which is a junction and needs no search.
        known = self.junctions[np.abs(self._at_junctions.tangent[:, coordinate]) < 1e-12]
        is_unknown = known.searchsorted(low) == known.searchsorted(high)
        sought = is_unknown & (high - low > 5 * self.tolerance)
        return solve_between(lambda s: self.at(s).tangent[:, coordinate], low[sought], high[sought])

    @cached_property
    def least_cosine(self) -> float:
        """The minimum cos φ of the slope: zero on a vertical axis, negative on an overhang."""
        return float(self._samples.tangent[:, 0].min())

    @cached_property
    def roof(self) -> tuple[float, float]:
        """The first and last s of the part that is visible from above.

        That is all but vertical legs and the undersides of a horseshoe arch.
        """
        if self._is_linear_in_x:
            return 0.0, self.length
        s, x = self.turns.s, self.turns.x
        leftmost = s[x <= x.min() + self.tolerance]
        rightmost = s[x >= x.max() - self.tolerance]
        return float(leftmost[-1]), float(rightmost[0])

    @cached_property
    def reach(self) -> tuple[float, float]:
        """The minimum and maximum x of the axis."""
        x = (self._at_junctions if self._is_linear_in_x else self.turns).x.tolist()
        return min(x), max(x)

    @cached_property
    def _plan(self) -> tuple[Array, Array]:
        """x and s of closely spaced points on the `roof`, for interpolation."""
        samples = self._on_roof(self._samples)
        return np.maximum.accumulate(samples.x), samples.s

    def _on_roof(self, places: Places) -> Places:
        first = places.s.searchsorted(self.roof[0])
        stop = places.s.searchsorted(self.roof[1], "right")
        return places[first:stop]

    def under(self, x: Array) -> Array:
        """s where a vertical line from above meets the axis at each `x`: on a leg, at its top."""
        if self._is_linear_in_x:
            ends = self._at_junctions
            s = self._arc.length(np.interp(x, ends.x, np.arange(len(ends.s))))
            junction = nearest(ends.s, s)
            return np.where(np.abs(s - junction) <= self.tolerance, junction, s)
        turns = self._on_roof(self.turns)
        stretch = turns.x[1:-1].searchsorted(x)
        low, high = turns.s[stretch], turns.s[stretch + 1]
        s = np.interp(x, *self._plan)
        sought = np.abs(x - nearest(np.sort(turns.x), x)) > self.tolerance
        for i in np.flatnonzero(~sought).tolist():
            is_at_x = np.abs(x[i] - turns.x) <= self.tolerance
            highest = np.where(is_at_x, turns.y, -np.inf).argmax()
            s[i] = turns.s[highest]
        # Halley's method needs one step, except where the axis is steep.
        for _ in range(3):
            at = self.at(s)
            cos, sin = at.tangent.T
            cos = np.maximum(cos, 1e-3)
            error = x - at.x
            step = error / np.maximum(cos + error * at.curvature * sin / (2 * cos), cos / 2)
            s = np.where(sought, np.minimum(np.maximum(s + step, low), high), s)
            # The error that remains is about the step times the square of this.
            nonlinearity = np.abs(step) * (np.abs(at.curvature) + 1 / self.length) / cos
            sought &= (nonlinearity > 1e-5) | (cos <= 1e-3) | (at.s < low) | (at.s > high)
            if not sought.any():
                return s
        s[sought] = solve_between(lambda s: self.at(s).x, low[sought], high[sought], x[sought])
        return s

    def beside(self, side: Side, y: float) -> float | None:
        """s where the axis first reaches the level `y`, going up from the springing on `side`.

        None if `y` is below that springing or above the whole axis.
        """
        s, levels = self._turns_from(side)
        reached = np.flatnonzero(levels >= y - self.tolerance)
        if not len(reached) or y < levels[0] - self.tolerance:
            return None
        i = reached[0]
        if levels[i] <= y + self.tolerance:
            return float(s[i])
        return self._at_level(y, s[i - 1], s[i])

    def exposed(self, side: Side) -> list[tuple[float, float]]:
        """The ranges of s that are visible from `side`, from its springing to the highest point."""
        s, levels = self._turns_from(side)
        sheltered_to = np.maximum.accumulate(levels)
        stretches = []
        for i in np.flatnonzero(levels[1:] > sheltered_to[:-1] + self.tolerance):
            start, end = float(s[i]), float(s[i + 1])
            if levels[i] < sheltered_to[i] - self.tolerance:
                start = self._at_level(sheltered_to[i], start, end)
            stretches.append((min(start, end), max(start, end)))
        return stretches

    def _turns_from(self, side: Side) -> tuple[Array, Array]:
        """s and y of `turns`, in order from the springing on `side`."""
        direction = 1 if side == "left" else -1
        return self.turns.s[::direction], self.turns.y[::direction]

    def _at_level(self, y: float, start: float, end: float) -> float:
        """s between `start` and `end` at which the axis has the level `y`."""
        found = solve_between(lambda s: self.at(s).y, np.array([start]), np.array([end]), y)
        return float(found[0])
