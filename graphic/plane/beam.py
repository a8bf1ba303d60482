"""The reactions and moments of a simply supported beam, by a funicular polygon."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.calculus import nearest
from geometry.plane import UP, Array, meet, vec
from graphic.plane.applied import Applied
from graphic.plane.funicular import Funicular
from graphic.rounding import denoised, round_up


@dataclass(frozen=True)
class Reading:
    """A moment read off the polygon, just left of `x` or just `after` it."""

    x: float
    after: bool
    M: float


@dataclass(frozen=True, eq=False)
class Stiffness:
    """A beam's `modulus`, and its `inertias` at the places `x`, between which they are linear.

    One x twice makes a step. The deflection is drawn with about `segments` elastic weights.
    """

    modulus: float
    x: Array
    inertias: Array
    segments: int

    def inertia(self, x: Array) -> Array:
        """The second moment of area at each `x`, none of which may lie on a step."""
        return np.interp(x, self.x, self.inertias)


@dataclass(frozen=True, eq=False)
class Beam:
    """A simply supported beam, with its reactions and moments read from a funicular polygon.

    `applied` holds vertical forces and couples from left to right, and `supports` the x of both
    supports. `chosen` is the pole distance, if one is given. `ends` holds the x of its ends,
    if it runs on beyond its loads and supports. Sagging moments are positive.
    """

    applied: Applied
    supports: tuple[float, float]
    chosen: float | None = None
    ends: tuple[float, ...] = ()
    stiffness: Stiffness | None = None

    @cached_property
    def stations(self) -> Array:
        """x of the supports, of every force, and of the ends of each strip of distributed load."""
        centres = self.applied.points[:, 0]
        half = self.applied.widths / 2
        x = np.sort(np.concatenate([centres - half, centres + half, self.supports, self.ends]))
        # The end of a strip is rounded, and must not stand in for the couple that lies on it.
        exact = nearest(np.sort(np.append(centres[half == 0], self.supports)), x)
        x = np.where(np.abs(exact - x) <= 1e-9 * np.ptp(x), exact, x)
        return x[np.append(True, np.diff(x) > 1e-9 * np.ptp(x))]

    @property
    def _moment_size(self) -> float:
        """The moment against which rounding error is judged."""
        return self.applied.magnitude * float(np.ptp(self.stations))

    @cached_property
    def polygon(self) -> Funicular:
        """The polygon from the left support. Its pole is beside the middle of the load line."""
        forces = self.applied.forces
        levels = np.append(0.0, np.cumsum(forces[:, 1]))
        distance = self.chosen or self._convenient_pole_distance(levels)
        pole = vec(distance, (levels.min() + levels.max()) / 2)
        return Funicular.through(forces, pole, vec(self.supports[0], 0.0))

    def _convenient_pole_distance(self, levels: Array) -> float:
        """A round one that keeps the polygon shallow. `levels` are those of the load line."""
        applied = self.applied
        max_moment = max(
            np.abs(applied.beam_moments(self.stations, self.supports, after)).max()
            for after in (False, True)
        )
        # Couples make steps that add up, however small the moments are.
        steps = np.ptp(np.append(0.0, np.cumsum(applied.couples)))
        for_depth = max(max_moment, steps) / np.ptp(self.stations) / 0.3
        for_slope = 0.35 * np.ptp(levels)
        return round_up(float(max(for_depth, for_slope)) or 1.0)

    @property
    def H(self) -> float:
        """The pole distance, in units of force."""
        return float(self.polygon.pole[0])

    @cached_property
    def closing(self) -> Array:
        """The ends of the closing line, where the end strings cut the verticals of the supports."""
        return self.polygon.cut(np.array([0, -1]), vec(np.array(self.supports), 0.0), UP)

    @cached_property
    def divide(self) -> Array:
        """Where the ray parallel to the closing line cuts the load line."""
        return meet(self.polygon.pole, self.closing[1] - self.closing[0], np.zeros(2), UP)

    @property
    def reactions(self) -> Array:
        """The upward reactions, left and right: the two parts of the load line."""
        parts = np.array([-self.divide[1], self.divide[1] - self.polygon.load_line[-1, 1]])
        return denoised(parts, self.applied.magnitude)

    def intercepts(self, x: Array, after: bool = False) -> Array:
        """At each `x`, the point on the polygon and the point on the closing line.

        Beyond a support, the end string takes the place of the closing line.
        """
        left, right = self.supports
        string = np.searchsorted(self.applied.points[:, 0], x, "right" if after else "left")
        on_polygon = self.polygon.cut(string, vec(x, 0.0), UP)
        on_end_string = self.polygon.cut(np.where(x < left, 0, -1), vec(x, 0.0), UP)
        on_closing_line = vec(x, np.interp(x, *self.closing.T))
        in_span = (x >= left) & (x <= right)
        base = np.where(in_span[:, None], on_closing_line, on_end_string)
        return np.stack([on_polygon, base], axis=1)

    def moments(self, x: Array, after: bool = False) -> Array:
        """The drawn moment at each `x`: the intercept times the pole distance."""
        ends = self.intercepts(x, after)
        return denoised(self.H * (ends[:, 1, 1] - ends[:, 0, 1]), self._moment_size)

    @cached_property
    def strips_overlap(self) -> bool:
        """Whether one strip of distributed load ends inside another, where it is drawn too high."""
        off_centre = np.abs(self.stations[:, None] - self.applied.points[:, 0])
        return bool((off_centre < (0.5 - 1e-6) * self.applied.widths).any())

    @cached_property
    def readings(self) -> list[Reading]:
        """The moment at every station, and on both sides of one where a couple makes it jump."""
        just_left = self.moments(self.stations)
        just_right = self.moments(self.stations, after=True)
        found = []
        for x, left, right in zip(self.stations, just_left, just_right, strict=True):
            found.append(Reading(float(x), False, float(left)))
            if denoised(right - left, self._moment_size):
                found.append(Reading(float(x), True, float(right)))
        return found

    @property
    def drawn_extremes(self) -> list[Reading]:
        """The minimum and the maximum reading. Of two equal ones, the left is taken."""

        def rounded(reading: Reading) -> float:
            return float(f"{reading.M:.9g}")

        return [min(self.readings, key=rounded), max(self.readings, key=rounded)]

    def extremes(self) -> Array:
        """Rows of x and M for the minimum and the maximum moment, by calculation."""
        x = self.stations
        moments = self.applied.beam_moments
        # Between two stations M is a parabola, whose vertex follows from three of its points.
        start = moments(x[:-1], self.supports, after=True)
        middle = moments((x[:-1] + x[1:]) / 2, self.supports)
        end = moments(x[1:], self.supports)
        bend = start - 2 * middle + end
        vertex = np.clip(0.5 + (start - end) / np.where(bend == 0, np.inf, 4 * bend), 0, 1)
        tried = np.sort(np.append(x, x[:-1] + vertex * np.diff(x)))
        sides = [vec(tried, moments(tried, self.supports, after)) for after in (False, True)]
        rows = np.stack(sides, axis=1).reshape(-1, 2)
        values = np.round(rows[:, 1] / (np.abs(rows[:, 1]).max() or 1.0), 10)
        return rows[[values.argmin(), values.argmax()]]
