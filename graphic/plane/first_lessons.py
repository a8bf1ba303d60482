"""Three constructions with the funicular polygon and no arch: a resultant, a beam and a chain."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, cross, dot, meet, norm, polar, unit, vec
from graphic.plane.forces import moment_about, nearest_point
from graphic.plane.funicular import Funicular
from graphic.rounding import POLE_STEPS, denoised, round_up


@dataclass(frozen=True, eq=False)
class Applied:
    """Applied `forces`, as in `graphic.plane.forces`, each acting at its row of `points`.

    Where a distributed load was cut into strips, `widths` holds the width of each. Otherwise the
    width is zero.
    """

    forces: Array
    points: Array
    widths: Array

    @cached_property
    def size(self) -> float:
        """A length that is typical of the figure."""
        extent = np.ptp(self.points, axis=0).max()
        return float(denoised(extent, np.abs(self.points).max())) or 1.0

    @cached_property
    def ways(self) -> Array:
        """The unit vector along each force, and zero for a couple."""
        return unit(self.forces[:, :2])

    @cached_property
    def couples(self) -> Array:
        """The clockwise couple that acts with each force."""
        return denoised(moment_about(self.forces, self.points), np.abs(self.forces[:, 2]).max())

    @cached_property
    def magnitude(self) -> float:
        """The sum of the magnitudes of the forces. A couple counts as its moment over `size`."""
        return float(norm(self.forces).sum() + np.abs(self.couples).sum() / self.size)

    @cached_property
    def moment(self) -> float:
        """The moment of all the forces about the origin, clockwise positive."""
        lever = self.size + np.abs(self.points).max()
        return float(denoised(self.forces[:, 2].sum(), self.magnitude * lever))

    def from_left(self) -> "Applied":
        """The same forces, sorted by x."""
        order = np.argsort(self.points[:, 0], kind="stable")
        return Applied(self.forces[order], self.points[order], self.widths[order])

    def beam_moments(self, x: Array, supports: tuple[float, float], after: bool = False) -> Array:
        """The calculated moments of a simply supported beam at each `x`, sagging positive.

        Distributed loads count as distributed. A couple exactly at `x` counts only `after` it.
        """
        down = -self.forces[:, 1]
        start = self.points[:, 0] - self.widths / 2
        lever = x[:, None] - start
        covered = np.clip(lever, 0, self.widths)
        is_left = lever >= 0 if after else lever > 0
        is_strip = self.widths > 0
        fraction_left = np.where(is_strip, covered / np.where(is_strip, self.widths, 1.0), is_left)
        of_reactions = np.maximum(x[:, None] - supports, 0) @ self.beam_reactions(supports)
        of_loads = (fraction_left * (lever - covered / 2)) @ down
        moments = of_reactions - of_loads + is_left @ self.couples
        return denoised(moments, self.magnitude * (supports[1] - supports[0] + self.size))

    def beam_reactions(self, supports: tuple[float, float]) -> Array:
        """The upward reactions of a simply supported beam, by moments about each support."""
        about = moment_about(self.forces.sum(axis=0), vec(np.array(supports), 0.0))
        return denoised(about[::-1] * [-1, 1] / (supports[1] - supports[0]), self.magnitude)


@dataclass(frozen=True, eq=False)
class Resultant:
    """The resultant of any forces in the plane, by a funicular polygon.

    `chosen` is the pole, measured from the start of the load line. If it is None, the pole is
    placed where the lines intersect most clearly.
    """

    applied: Applied
    chosen: Array | None = None

    @cached_property
    def start(self) -> Array:
        """Where string 0 meets the first force."""
        applied = self.applied
        first = applied.points[0]
        if norm(nearest_point(applied.forces, first) - first).max() > 0.1 * applied.size:
            return first
        # All lines of action pass close to this point, so a polygon from it would have no size.
        direction = applied.ways[0]
        farthest = dot(applied.points - first, direction).max()
        return first + direction * (farthest + 0.5 * applied.size)

    def _polygon(self, pole: Array) -> Funicular:
        return Funicular.through(self.applied.forces, pole, self.start)

    @cached_property
    def polygon(self) -> Funicular:
        """The polygon for the chosen pole, or for the clearest of some poles around the forces."""
        if self.chosen is not None:
            return self._polygon(self.chosen)
        if not self.applied.ways.any():
            return self._polygon(round_up(1.5 * self.applied.magnitude) * RIGHT)
        load_line = self._polygon(np.ones(2)).load_line
        middle = (load_line.min(axis=0) + load_line.max(axis=0)) / 2
        extent = float(np.ptp(load_line, axis=0).max())
        radii = extent * np.array([0.3, 0.5, 0.75, 1.1])
        offsets = radii[:, None, None] * polar(np.radians(np.arange(0, 360, 10)))
        return max(map(self._polygon, middle + offsets.reshape(-1, 2)), key=self.clarity)

    def clarity(self, polygon: Funicular) -> float:
        """A score for a pole: the sine of the flattest intersection, reduced for a large figure.

        It is zero if two lines that must intersect are parallel.
        """
        applied = self.applied
        rays = unit(polygon.rays)
        is_force = applied.ways.any(axis=1)
        before = cross(rays[:-1], applied.ways)[is_force]
        after = cross(rays[1:], applied.ways)[is_force]
        between_ends = cross(rays[0], rays[-1]) if self.vector.any() else 1.0
        sines = np.abs(np.hstack([before, after, between_ends]))
        if sines.min() < 1e-6 or not polygon.rays.any(axis=1).all():
            return 0.0
        drawn = [applied.points, polygon.corners(applied.points)[is_force]]
        if self.vector.any():
            drawn.append(self._meeting(polygon)[None])
        extent = np.ptp(np.vstack(drawn), axis=0).max() / applied.size
        score = min(sines.min(), 0.45) / max(extent, 1.15) ** 1.5 + 0.01 * sines.mean()
        return round(float(score), 9)

    @cached_property
    def vector(self) -> Array:
        """The resultant as (right, up): the line that closes the force polygon."""
        return denoised(self.applied.forces[:, :2].sum(axis=0), self.applied.magnitude)

    def _meeting(self, polygon: Funicular) -> Array:
        first, last = nearest_point(polygon.strings[[0, -1]], self.applied.points[0])
        return meet(first, polygon.rays[0], last, polygon.rays[-1])

    @cached_property
    def point(self) -> Array | None:
        """Where the first and the last string meet. None if they are parallel."""
        return self._meeting(self.polygon) if self.vector.any() else None

    @cached_property
    def couple(self) -> float:
        """The clockwise couple that remains if the force polygon closes.

        It is the end ray times the distance between the two end strings.
        """
        on_first = nearest_point(self.polygon.first, self.applied.points[0])
        moment = moment_about(self.polygon.strings[-1], on_first)
        return float(denoised(moment, self.applied.magnitude * self.applied.size))


@dataclass(frozen=True)
class Reading:
    """A moment read off the polygon, just left of `x` or just `after` it."""

    x: float
    after: bool
    M: float


@dataclass(frozen=True, eq=False)
class Beam:
    """A simply supported beam, with its reactions and moments read from a funicular polygon.

    `applied` holds vertical forces and couples from left to right, and `supports` the x of both
    supports. `chosen` is the pole distance, if one is given. Sagging moments are positive.
    """

    applied: Applied
    supports: tuple[float, float]
    chosen: float | None = None

    @cached_property
    def stations(self) -> Array:
        """x of the supports, of every force, and of the ends of each strip of distributed load."""
        centres = self.applied.points[:, 0]
        half = self.applied.widths / 2
        x = np.sort(np.concatenate([centres - half, centres + half, self.supports]))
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


@dataclass(frozen=True, eq=False)
class Chain:
    """A chain that carries weights and hangs from the origin to the point `end`.

    Either its `sag` below the chord at midspan is given, or `pull`, its horizontal tension H. The
    weights `on_supports`, left and right, hang from the supports and add only to the reactions.
    """

    applied: Applied
    end: Array
    sag: float | None = None
    pull: float | None = None
    on_supports: tuple[float, float] = (0.0, 0.0)

    @property
    def _supports(self) -> tuple[float, float]:
        return 0.0, float(self.end[0])

    @cached_property
    def calculated_H(self) -> float:
        """The horizontal tension by calculation: the beam moment at midspan over the sag."""
        if self.pull:
            return self.pull
        moment = self.applied.beam_moments(self.end[:1] / 2, self._supports)[0]
        return float(moment) / (self.sag or 1.0)

    @property
    def calculated_reactions(self) -> Array:
        """The upward reactions by calculation: those of a beam, and those of H along the chord."""
        lift = self.calculated_H * self.end[1] / self.end[0]
        return self.applied.beam_reactions(self._supports) + vec(-lift, lift) + self.on_supports

    @cached_property
    def trial(self) -> Beam:
        """The trial polygon. Its pole is far enough away for it to hang clear above the chain."""
        return Beam(self.applied, self._supports, round_up(1.4 * self.calculated_H, POLE_STEPS))

    @cached_property
    def trial_sag(self) -> Array:
        """The points of the trial polygon and of its closing line at midspan."""
        return self.trial.intercepts(self.end[:1] / 2)[0]

    @cached_property
    def H(self) -> float:
        """The drawn horizontal tension. The sag is inversely proportional to the pole distance."""
        if self.pull:
            return self.pull
        trial_sag = float(np.diff(self.trial_sag[:, 1])[0])
        return self.trial.H * trial_sag / (self.sag or 1.0)

    @cached_property
    def polygon(self) -> Funicular:
        """The chain. Its pole lies on the parallel to the chord through the trial's `divide`."""
        pole = self.trial.divide + self.end * self.H / self.end[0]
        return Funicular.through(self.applied.forces, pole, np.zeros(2))

    @cached_property
    def inverted(self) -> Funicular:
        """The arch: the same loads, with the pole mirrored in the load line."""
        return Funicular.through(self.applied.forces, self.polygon.pole * [-1, 1], np.zeros(2))

    def nodes_of(self, polygon: Funicular) -> Array:
        """The corners of `polygon` from support to support, both included."""
        last = polygon.cut(-1, self.end, UP)
        nodes = np.vstack([np.zeros(2), polygon.corners(self.applied.points), last])
        return denoised(nodes, self.end[0])

    @cached_property
    def nodes(self) -> Array:
        """The corners of the chain from support to support, both included."""
        return self.nodes_of(self.polygon)

    @property
    def reactions(self) -> Array:
        """The drawn upward reactions: those of the two end rays, plus `on_supports`."""
        of_chain = self.polygon.rays[[0, -1], 1] * [1, -1]
        return denoised(of_chain + self.on_supports, self.applied.magnitude)
