"""Three constructions without an arch, each on the one funicular polygon: a resultant, a beam and a chain."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, cross, dot, meet, norm, polar, unit, vec
from graphic.plane.forces import moment_about, nearest_point
from graphic.plane.funicular import Funicular
from graphic.rounding import denoised, round_up

_FINER = (1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0)


@dataclass(frozen=True, eq=False)
class Applied:
    """`forces` in the three numbers of `graphic.plane.forces`, each acting at its row of `points`.

    Where a spread load was cut into forces, `widths` holds the length that each stands for.
    """

    forces: Array
    points: Array
    widths: Array

    @cached_property
    def size(self) -> float:
        """A length that is typical of the figure."""
        return float(denoised(np.ptp(self.points, axis=0).max(), np.abs(self.points).max())) or 1.0

    @cached_property
    def ways(self) -> Array:
        """The direction of each force, and zero for a couple."""
        return unit(self.forces[:, :2])

    @cached_property
    def couples(self) -> Array:
        return denoised(moment_about(self.forces, self.points), np.abs(self.forces[:, 2]).max())

    @cached_property
    def magnitude(self) -> float:
        return float(norm(self.forces).sum() + np.abs(self.couples).sum() / self.size)

    @cached_property
    def moment(self) -> float:
        """Of them all, clockwise about the origin."""
        return float(
            denoised(
                self.forces[:, 2].sum(), self.magnitude * (self.size + np.abs(self.points).max())
            )
        )

    def from_left(self) -> "Applied":
        order = np.argsort(self.points[:, 0], kind="stable")
        return Applied(self.forces[order], self.points[order], self.widths[order])

    def beam_moments(self, x: Array, supports: tuple[float, float], after: bool = False) -> Array:
        """By calculation, with the spread loads as they really lie. A couple at `x` counts only `after` it."""
        start, down = self.points[:, 0] - self.widths / 2, -self.forces[:, 1]
        lever = x[:, None] - start
        covered = np.clip(lever, 0, self.widths)
        passed = lever >= 0 if after else lever > 0
        share = np.where(
            self.widths > 0, covered / np.where(self.widths > 0, self.widths, 1.0), passed
        )
        held = np.maximum(x[:, None] - supports, 0) @ self.beam_reactions(supports)
        moments = held - (share * (lever - covered / 2)) @ down + passed @ self.couples
        return denoised(moments, self.magnitude * (supports[1] - supports[0] + self.size))

    def beam_reactions(self, supports: tuple[float, float]) -> Array:
        """By moments about each support."""
        about = moment_about(self.forces.sum(axis=0), vec(np.array(supports), 0.0))
        return denoised(about[::-1] * [-1, 1] / (supports[1] - supports[0]), self.magnitude)


@dataclass(frozen=True, eq=False)
class Resultant:
    """`chosen` is the pole, from the start of the load line. None leaves it to be placed where it gives clean cuts."""

    applied: Applied
    chosen: Array | None = None

    @cached_property
    def start(self) -> Array:
        """Where string 0 meets the first force.

        From a point that all lines of action pass, the polygon would have no size. So it starts farther along.
        """
        applied, first, way = self.applied, self.applied.points[0], self.applied.ways[0]
        if norm(nearest_point(applied.forces, first) - first).max() > 0.1 * applied.size:
            return first
        return first + way * (dot(applied.points - first, way).max() + 0.5 * applied.size)

    def _polygon(self, pole: Array) -> Funicular:
        return Funicular.through(self.applied.forces, pole, self.start)

    @cached_property
    def polygon(self) -> Funicular:
        if self.chosen is not None:
            return self._polygon(self.chosen)
        if not self.applied.ways.any():
            return self._polygon(round_up(1.5 * self.applied.magnitude) * RIGHT)
        line = self._polygon(np.ones(2)).load_line
        reach = float(np.ptp(line, axis=0).max())
        offers = (
            reach
            * np.array([0.3, 0.5, 0.75, 1.1])[:, None, None]
            * polar(np.radians(np.arange(0, 360, 10)))
        )
        middle = (line.min(axis=0) + line.max(axis=0)) / 2
        return max(map(self._polygon, middle + offers.reshape(-1, 2)), key=self.clarity)

    def clarity(self, polygon: Funicular) -> float:
        """The sine of the flattest cut, less for a figure that sprawls. Zero where a cut is lost."""
        rays, forces = unit(polygon.rays), self.applied.ways
        real = forces.any(axis=1)
        sines = np.abs([*cross(rays[:-1], forces)[real], *cross(rays[1:], forces)[real]])
        sines = np.append(sines, abs(cross(rays[0], rays[-1])) if self.vector.any() else 1.0)
        if sines.min() < 1e-6 or not polygon.rays.any(axis=1).all():
            return 0.0
        seen = [self.applied.points, polygon.corners(self.applied.points)[real]]
        seen += [self._meeting(polygon)[None]] if self.vector.any() else []
        sprawl = np.ptp(np.vstack(seen), axis=0).max() / self.applied.size
        return round(
            float(min(sines.min(), 0.45) / max(sprawl, 1.15) ** 1.5 + 0.01 * sines.mean()), 9
        )

    @cached_property
    def vector(self) -> Array:
        """The line that closes the force polygon."""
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
        """Where the force polygon closes: the end ray times the distance between the two end strings, clockwise."""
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
    """Vertical forces and couples, from left to right, on two `supports`. `chosen` is the pole distance, if given."""

    applied: Applied
    supports: tuple[float, float]
    chosen: float | None = None

    @cached_property
    def stations(self) -> Array:
        """x of the supports and of every force; of a spread load, the ends of its strips."""
        x, half = self.applied.points[:, 0], self.applied.widths / 2
        x = np.sort(np.concatenate([x - half, x + half, self.supports]))
        return x[np.append(True, np.diff(x) > 1e-9 * np.ptp(x))]

    @cached_property
    def polygon(self) -> Funicular:
        """It hangs from the left support. The pole stands beside the middle of the load line."""
        applied, line = self.applied, np.append(0.0, np.cumsum(self.applied.forces[:, 1]))
        greatest = max(
            np.abs(applied.beam_moments(self.stations, self.supports, side)).max()
            for side in (False, True)
        )
        # Couples make steps that add up, however small the moments are.
        deepest = max(greatest, np.ptp(np.append(0.0, np.cumsum(applied.couples))))
        distance = self.chosen or round_up(
            max(deepest / np.ptp(self.stations) / 0.3, 0.35 * np.ptp(line)) or 1.0
        )
        pole = vec(distance, (line.min() + line.max()) / 2)
        return Funicular.through(applied.forces, pole, vec(self.supports[0], 0.0))

    @property
    def H(self) -> float:
        return float(self.polygon.pole[0])

    @cached_property
    def closing(self) -> Array:
        """Where the first string cuts the vertical of the left support, and the last that of the right."""
        return self.polygon.cut(np.array([0, -1]), vec(np.array(self.supports), 0.0), UP)

    @cached_property
    def divide(self) -> Array:
        """Where the ray parallel to the closing line cuts the load line."""
        return meet(self.polygon.pole, self.closing[1] - self.closing[0], np.zeros(2), UP)

    @property
    def reactions(self) -> Array:
        parts = np.array([-self.divide[1], self.divide[1] - self.polygon.load_line[-1, 1]])
        return denoised(parts, self.applied.magnitude)

    def intercepts(self, x: Array, after: bool = False) -> Array:
        """At each x, the point on the polygon and that on the closing line, or beyond a support on its end string."""
        string = np.searchsorted(self.applied.points[:, 0], x, "right" if after else "left")
        outer = self.polygon.cut(np.where(x < self.supports[0], 0, -1), vec(x, 0.0), UP)
        between = (x >= self.supports[0]) & (x <= self.supports[1])
        base = np.where(between[:, None], vec(x, np.interp(x, *self.closing.T)), outer)
        return np.stack([self.polygon.cut(string, vec(x, 0.0), UP), base], axis=1)

    def moments(self, x: Array, after: bool = False) -> Array:
        ends = self.intercepts(x, after)
        return denoised(
            self.H * (ends[:, 1, 1] - ends[:, 0, 1]),
            self.applied.magnitude * float(np.ptp(self.stations)),
        )

    @cached_property
    def readings(self) -> list[Reading]:
        """At every station, and on both sides of one where a couple makes the moment jump."""
        found = []
        for x, before, after in zip(
            self.stations,
            *(self.moments(self.stations, side) for side in (False, True)),
            strict=True,
        ):
            found.append(Reading(float(x), False, float(before)))
            if denoised(after - before, self.applied.magnitude * float(np.ptp(self.stations))):
                found.append(Reading(float(x), True, float(after)))
        return found

    @property
    def drawn_extremes(self) -> list[Reading]:
        """The least and the greatest. Of two that are equal but for rounding, the left one."""
        return [pick(self.readings, key=lambda each: float(f"{each.M:.9g}")) for pick in (min, max)]

    def extremes(self) -> Array:
        """Rows of x and M for the least and the greatest moment, by calculation."""
        x, moments = self.stations, self.applied.beam_moments
        # Between two stations M is a parabola, whose vertex follows from three of its points.
        a, b, c = (
            moments(x[:-1], self.supports, True),
            moments((x[:-1] + x[1:]) / 2, self.supports),
            moments(x[1:], self.supports),
        )
        bend = a - 2 * b + c
        vertex = np.clip(0.5 + (a - c) / np.where(bend == 0, np.inf, 4 * bend), 0, 1)
        tried = np.sort(np.append(x, x[:-1] + vertex * np.diff(x)))
        rows = np.stack(
            [vec(tried, moments(tried, self.supports, after)) for after in (False, True)], 1
        ).reshape(-1, 2)
        values = np.round(rows[:, 1] / (np.abs(rows[:, 1]).max() or 1.0), 10)
        return rows[[values.argmin(), values.argmax()]]


@dataclass(frozen=True, eq=False)
class Chain:
    """Weights on a chain from the origin to `end`, with its `sag` under the chord at midspan, or else its `pull` H.

    Weights `on_supports`, left and right, pass by the chain, and add only to the reactions.
    """

    applied: Applied
    end: Array
    sag: float | None = None
    pull: float | None = None
    on_supports: tuple[float, float] = (0.0, 0.0)

    @cached_property
    def calculated_H(self) -> float:
        moment = self.applied.beam_moments(self.end[:1] / 2, (0.0, float(self.end[0])))[0]
        return self.pull or float(moment) / (self.sag or 1.0)

    @property
    def calculated_reactions(self) -> Array:
        """Those of a beam, and the upward part of the pull along the chord."""
        lift = self.calculated_H * self.end[1] / self.end[0]
        return (
            self.applied.beam_reactions((0.0, float(self.end[0])))
            + vec(-lift, lift)
            + self.on_supports
        )

    @cached_property
    def trial(self) -> Beam:
        """Its pole is far enough off for the trial polygon to hang clear above the chain."""
        return Beam(
            self.applied, (0.0, float(self.end[0])), round_up(1.4 * self.calculated_H, _FINER)
        )

    @cached_property
    def trial_sag(self) -> Array:
        return self.trial.intercepts(self.end[:1] / 2)[0]

    @cached_property
    def H(self) -> float:
        """The sag goes inversely as the pole distance."""
        return self.pull or self.trial.H * float(np.diff(self.trial_sag[:, 1])[0]) / (
            self.sag or 1.0
        )

    @cached_property
    def polygon(self) -> Funicular:
        """Its pole lies on the parallel to the chord through the trial's dividing point."""
        return Funicular.through(
            self.applied.forces, self.trial.divide + self.end * self.H / self.end[0], np.zeros(2)
        )

    @cached_property
    def inverted(self) -> Funicular:
        """The arch: the same loads, with the pole mirrored in the load line."""
        return Funicular.through(self.applied.forces, self.polygon.pole * [-1, 1], np.zeros(2))

    def nodes_of(self, polygon: Funicular) -> Array:
        """From support to support."""
        last = polygon.cut(-1, self.end, UP)
        return denoised(
            np.vstack([np.zeros(2), polygon.corners(self.applied.points), last]), self.end[0]
        )

    @cached_property
    def nodes(self) -> Array:
        return self.nodes_of(self.polygon)

    @property
    def reactions(self) -> Array:
        """The upward parts of the first and the last ray, and what hangs on the support itself."""
        return denoised(
            self.polygon.rays[[0, -1], 1] * [1, -1] + self.on_supports, self.applied.magnitude
        )
