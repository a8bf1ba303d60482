"""The axis of an arch: smooth curves end to end, measured by arc length s from the left springing."""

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
"""Shares of a panel: its start, its Gauss nodes and its end."""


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

    def __getitem__(self, rows: slice | NDArray[np.intp]) -> "Places":
        point, tangent = (
            a[rows] if isinstance(rows, slice) else a.take(rows, 0)
            for a in (self.point, self.tangent)
        )
        return Places(self.s[rows], self.side[rows], point, tangent, self.curvature[rows])


def _groups(numbers: NDArray[np.intp]) -> Iterator[tuple[int, slice | NDArray[np.intp]]]:
    """Each number that occurs, and where. If they rise, that is a slice, which is far quicker to fill."""
    order, start = numbers.argsort(kind="stable") if (numbers[1:] < numbers[:-1]).any() else None, 0
    for number, count in enumerate(np.bincount(numbers).tolist()):
        if count:
            yield (
                number,
                slice(start, start + count) if order is None else order[start : start + count],
            )
            start += count


@dataclass(frozen=True, eq=False)
class Axis:
    """`curves` run from the left springing to the right. The crown lies where two meet, or on a straight one.

    A smoothed axis may end as much as `slack` short of its surveyed points. It is `whole` if each curve only carries on
    the first, which is then at t = 1 to 2 what the second is at 0 to 1.
    """

    curves: tuple[Curve, ...]
    slack: float = 0.0
    whole: bool = False

    @cached_property
    def _arc(self) -> ArcLength:
        return (
            ArcLength.of_lines(*self._members)
            if self.is_frame
            else ArcLength.of_curves(self.curves, self._traced)
        )

    @cached_property
    def junctions(self) -> Array:
        """s at the springings and wherever two curves meet."""
        return self.knots[self._arc.firsts]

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
        return max(self.length, 1e-5 * max(map(abs, self._arc.near.tolist())))

    def written(self, coordinate: float) -> str:
        """For a message: to a hundred-thousandth of the span, however far from the origin."""
        return f"{round(coordinate, 5 - math.floor(math.log10(self.span))) + 0.0:.15g}"

    @cached_property
    def knots(self) -> Array:
        """s at the ends of panels on which the axis is smooth and turns little."""
        return self._arc.parameter.knots

    @cached_property
    def _members(self) -> Array:
        """The start of each straight curve, and the step to its end."""
        ends = np.array(
            [(curve.start, curve.end) for curve in self.curves if isinstance(curve, Straight)]
        )
        return np.array([ends[:, 0], ends[:, 1] - ends[:, 0]])

    def on_curves(self, s: Array, side: Array) -> tuple[NDArray[np.intp], Array]:
        """The number of the curve at each `s`, and t on it. `side` chooses between two that meet."""
        return self.junctions[1:-1].searchsorted(side), self._arc.parameter(s, side)

    def _traced(self, piece: NDArray[np.intp], t: Array) -> tuple[Array, Array, Array]:
        """What `Curve.at` gives, each `t` being on the curve numbered `piece`."""
        if self.whole:
            return self.curves[0].at(piece + t)
        point, velocity, bend = np.empty((3, len(t), 2))
        for i, here in _groups(piece):
            point[here], velocity[here], bend[here] = self.curves[i].at(t[here])
        return point, velocity, bend

    def at(self, s: Array, after: Mask | bool = False) -> Places:
        """The axis at each `s`. On a corner it is taken just before the corner, or just `after` it."""
        if not len(s):
            return Places(s, s, np.zeros((0, 2)), np.zeros((0, 2)), s)
        nudged = s + (2 * after - 1) * self.tolerance
        piece, t = self.on_curves(s, nudged)
        if self.is_frame:
            start, step = self._members[:, piece]
            return Places(s, nudged, start + t[:, None] * step, unit(step), np.zeros(len(s)))
        point, velocity, bend = self._traced(piece, t)
        speed = np.sqrt(dot(velocity, velocity))
        return Places(
            s,
            nudged,
            point,
            velocity / speed[:, None],
            cross(bend, velocity) / (speed * speed * speed),
        )

    def point(self, s: float) -> Array:
        return self.at(np.array([s])).point[0]

    @cached_property
    def _samples(self) -> Places:
        """`_SAMPLES` of every panel, seen from inside it. One look at the curves is much quicker than several."""
        s = Panels(self.knots).within(_SAMPLES)
        s[:, -1] = self.knots[1:]
        return self.at(s.ravel(), np.arange(s.size) % len(_SAMPLES) == 0)

    @property
    def nodes(self) -> Places:
        """The Gauss nodes between `knots`."""
        return self._samples[
            np.arange(len(self._samples.s)).reshape(-1, len(_SAMPLES))[:, 1:-1].ravel()
        ]

    @cached_property
    def _at_junctions(self) -> Places:
        """Just before each."""
        return self._samples[np.maximum(self._arc.firsts * len(_SAMPLES) - 1, 0)]

    @cached_property
    def left(self) -> Array:
        return self._at_junctions.point[0]

    @cached_property
    def right(self) -> Array:
        return self._at_junctions.point[-1]

    @property
    def span(self) -> float:
        return float(self.right[0] - self.left[0])

    @property
    def apex(self) -> Array:
        """Where the rise is measured: at midspan, or at the crown of a frame."""
        return self.point(self.crown if self.is_frame else self.midspan)

    @property
    def rise(self) -> float:
        return float(self.above_chord(self.apex))

    def above_chord(self, points: Array) -> Array:
        """The height of `points` above the line through the springings, measured vertically."""
        return cross(self.right - self.left, points - self.left) / self.span

    @cached_property
    def crown(self) -> float:
        """s of the point farthest above the chord; the middle of a flat stretch."""
        height = self.above_chord(self._at_junctions.point)
        (highest,) = (height >= height.max() - self.tolerance).nonzero()
        if len(highest) == 1:
            return float(self.junctions[highest[0]])
        stretches = np.split(highest, np.flatnonzero(np.diff(highest) > 1) + 1)
        middles = [float(self.junctions[[run[0], run[-1]]].mean()) for run in stretches]
        return min(middles, key=lambda s: round(abs(s / self.length - 0.5), 9))

    @cached_property
    def is_frame(self) -> bool:
        return all(isinstance(curve, Straight) for curve in self.curves)

    @cached_property
    def _runs_evenly(self) -> bool:
        """Whether x grows linearly with t on every curve, so that nothing about x needs a search."""
        return all(isinstance(curve, Parabola | Catenary) for curve in self.curves)

    @cached_property
    def midspan(self) -> float:
        """s over the middle of the chord."""
        return float(self.under((self.left[:1] + self.right[:1]) / 2)[0])

    @cached_property
    def kinks(self) -> Array:
        """The angle in radians by which the axis turns clockwise at each junction."""
        before = self._at_junctions.tangent
        after = self._samples.tangent.take(self._arc.firsts * len(_SAMPLES), axis=0, mode="clip")
        return np.arctan2(-cross(before, after), dot(before, after))

    @cached_property
    def corners(self) -> Array:
        return self.junctions[np.abs(self.kinks) > 1e-7]

    @cached_property
    def turns(self) -> Places:
        """Places between which x and y each only rise or only fall."""
        if self.is_frame:
            return self._at_junctions
        close = self._samples
        grid = 2 * close.side - close.s

        def zeros(way: int) -> Array:
            low, high = brackets(close.tangent[:, way], grid, noise=1e-9)
            if not len(low):
                return low
            # Most arches turn only at the crown, which is a junction and needs no search.
            known = self.junctions[np.abs(self._at_junctions.tangent[:, way]) < 1e-12]
            sought = (known.searchsorted(low) == known.searchsorted(high)) & (
                high - low > 5 * self.tolerance
            )
            return solve_between(lambda s: self.at(s).tangent[:, way], low[sought], high[sought])

        found = np.concatenate([zeros(0), zeros(1)])
        if not len(found):
            return self._at_junctions
        found = found[np.abs(found - nearest(self.junctions, found)) > 100 * self.tolerance]
        return self.at(merged(self.junctions, found, tolerance=self.tolerance))

    @cached_property
    def least_cosine(self) -> float:
        """The least cos φ of the slope: zero where the axis stands upright, negative where it overhangs."""
        return float(self._samples.tangent[:, 0].min())

    @cached_property
    def roof(self) -> tuple[float, float]:
        """The stretch of s that is seen from above: all but posts and the undersides of a horseshoe."""
        if self._runs_evenly:
            return 0.0, self.length
        s, x = self.turns.s, self.turns.x
        return float(s[x <= x.min() + self.tolerance][-1]), float(
            s[x >= x.max() - self.tolerance][0]
        )

    @cached_property
    def reach(self) -> tuple[float, float]:
        """The least and greatest x."""
        x = (self._at_junctions if self._runs_evenly else self.turns).x.tolist()
        return min(x), max(x)

    @cached_property
    def _plan(self) -> tuple[Array, Array]:
        """x and s of close places on the roof."""
        close = self._on_roof(self._samples)
        return np.maximum.accumulate(close.x), close.s

    def _on_roof(self, places: Places) -> Places:
        return places[
            places.s.searchsorted(self.roof[0]) : places.s.searchsorted(self.roof[1], "right")
        ]

    def under(self, x: Array) -> Array:
        """s where a plumb line let down at each `x` lands. On a post that is its head."""
        if self._runs_evenly:
            ends = self._at_junctions
            found = self._arc.length(np.interp(x, ends.x, np.arange(len(ends.s))))
            end = nearest(ends.s, found)
            return np.where(np.abs(found - end) <= self.tolerance, end, found)
        turns = self._on_roof(self.turns)
        run = turns.x[1:-1].searchsorted(x)
        low, high = turns.s[run], turns.s[run + 1]
        found, sought = (
            np.interp(x, *self._plan),
            np.abs(x - nearest(np.sort(turns.x), x)) > self.tolerance,
        )
        for i in np.flatnonzero(~sought).tolist():
            found[i] = turns.s[
                np.where(np.abs(x[i] - turns.x) <= self.tolerance, turns.y, -np.inf).argmax()
            ]
        # Halley's method needs one step, except where the axis is steep.
        for _ in range(3):
            at = self.at(found)
            (cos, sin), miss = at.tangent.T, x - at.x
            cos = np.maximum(cos, 1e-3)
            step = miss / np.maximum(cos + miss * at.curvature * sin / (2 * cos), cos / 2)
            found = np.where(sought, np.minimum(np.maximum(found + step, low), high), found)
            # What a step leaves is about itself times the square of this.
            crooked = np.abs(step) * (np.abs(at.curvature) + 1 / self.length) / cos
            sought &= (crooked > 1e-5) | (cos <= 1e-3) | (at.s < low) | (at.s > high)
            if not sought.any():
                return found
        found[sought] = solve_between(lambda s: self.at(s).x, low[sought], high[sought], x[sought])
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
                start = solve_between(
                    lambda s: self.at(s).y, s[i : i + 1], s[i + 1 : i + 2], sheltered_to[i]
                )[0]
            stretches.append((float(min(start, s[i + 1])), float(max(start, s[i + 1]))))
        return stretches
