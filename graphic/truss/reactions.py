"""The reactions of a truss from a funicular polygon of its loads."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, Indices, cross, dot, meet, norm, polar, turned, unit, vec
from graphic.plane.forces import force
from graphic.plane.funicular import Funicular
from graphic.plane.three_points import ThreePoints, through_three_points, trial_polygon
from graphic.rounding import denoised
from graphic.truss.structure import Truss

_CLEAR = 0.16
"""A polygon that may lie anywhere keeps this fraction of the truss's size away from it."""


def _in_order(truss: Truss, nodes: Indices, start: int, end: int) -> Indices:
    """Loaded nodes in the order of their lines of action, from one support towards another."""
    across = turned(truss.loads[norm(truss.loads).argmax()])
    if dot(across, truss.points[end] - truss.points[start]) < 0:
        across = -across
    return nodes[np.argsort(dot(truss.points[nodes], across), kind="stable")]


def _poles(loads: Array) -> Array:
    """Some poles to choose from, all round the load line."""
    line = Funicular(loads, np.zeros(3)).load_line
    middle = (line.min(axis=0) + line.max(axis=0)) / 2
    radii = np.ptp(line, axis=0).max() * np.array([0.45, 0.7, 1.0, 1.4])
    return middle + (radii[:, None, None] * polar(np.radians(np.arange(0, 360, 15)))).reshape(-1, 2)


def _flattest(polygon: Funicular) -> float:
    """The sine of the smallest angle between a string and a load that it meets."""
    rays, ways = unit(polygon.rays), unit(polygon.forces[:, :2])
    return float(np.abs([cross(rays[:-1], ways), cross(rays[1:], ways)]).min())


def _sprawl(truss: Truss, corners: Array) -> float:
    """A cost that grows as a polygon enlarges the figure, or lies on the truss or above it."""
    extent = np.ptp(np.vstack([corners, truss.points]), axis=0).sum() / truss.size
    low, high = truss.points.min(axis=0), truss.points.max(axis=0)
    covered = ((corners > low) & (corners < high)).all(axis=1).mean()
    above = (corners[:, 1] > high[1]).mean()
    return float(extent**1.5 * (1 + covered + above))


def _at_nodes(truss: Truss, nodes: list[int], reactions: list[Array]) -> Array:
    found = np.zeros_like(truss.loads)
    found[nodes] = reactions
    return denoised(found, truss.total_load)


@dataclass(frozen=True, eq=False)
class ClosingLine:
    """The reactions at a `pin`, and at a `roller` where it acts along `direction`.

    Of the pin's reaction only one point is known, so string 0 starts at the pin. If all forces are
    parallel, it may start anywhere on the parallel through the pin.
    """

    truss: Truss
    pin: int
    roller: int
    direction: Array

    @cached_property
    def nodes(self) -> Indices:
        """The loaded nodes, in the order of the load line."""
        return _in_order(self.truss, self.truss.loaded, self.pin, self.roller)

    @cached_property
    def is_parallel(self) -> bool:
        return bool(np.abs(cross(unit(self.truss.loads), self.direction)).max() < 1e-12)

    @cached_property
    def _loads(self) -> Array:
        return force(self.truss.loads[self.nodes], self.truss.points[self.nodes])

    def _corners(self, polygon: Funicular, start: Array) -> Array:
        end = polygon.cut(-1, self.truss.points[self.roller], self.direction)
        return np.vstack([start, polygon.corners(self.truss.points[self.nodes]), end])

    def _clarity(self, pole: Array) -> float:
        """The sine of the flattest intersection, reduced for a large figure or one on the truss."""
        truss = self.truss
        pin = truss.points[self.pin]
        polygon = Funicular.through(self._loads, pole, pin)
        sine = min(_flattest(polygon), abs(float(cross(unit(polygon.rays[-1]), self.direction))))
        if sine < 1e-6:
            return 0.0
        corners = self._corners(polygon, pin)
        if self.is_parallel:
            # Of two mirror images, the polygon that hangs is preferred.
            depth = np.ptp(dot(corners, self.direction)) / truss.size
            sag = (dot(corners, self.direction) - dot(pin, self.direction)).mean() / truss.size
            cost = 1 + 4 * abs(depth - 0.2) + 0.05 * np.sign(sag)
        else:
            cost = _sprawl(truss, corners)
        return round(float(min(sine, 0.5) / cost), 9)

    @cached_property
    def _pole(self) -> Array:
        return max(_poles(self._loads), key=self._clarity)

    @cached_property
    def start(self) -> Array:
        """Where string 0 and the closing line start."""
        pin = self.truss.points[self.pin]
        if not self.is_parallel:
            return pin
        corners = self._corners(Funicular.through(self._loads, self._pole, pin), pin)
        overlap = dot(corners, self.direction).max() - dot(self.truss.points, self.direction).min()
        return pin - self.direction * (overlap + _CLEAR * self.truss.size)

    @cached_property
    def polygon(self) -> Funicular:
        return Funicular.through(self._loads, self._pole, self.start)

    @cached_property
    def corners(self) -> Array:
        """The ends of the strings. The closing line joins the first to the last."""
        return self._corners(self.polygon, self.start)

    @cached_property
    def divide(self) -> Array:
        """Where the closing ray cuts the parallel to the roller's reaction."""
        closing = self.corners[-1] - self.corners[0]
        return meet(self.polygon.pole, closing, self.polygon.load_line[-1], self.direction)

    @cached_property
    def reactions(self) -> Array:
        """The reaction (right, up) at each node, measured in the force polygon."""
        at_roller = self.divide - self.polygon.load_line[-1]
        return _at_nodes(self.truss, [self.pin, self.roller], [-self.divide, at_roller])


@dataclass(frozen=True, eq=False)
class ThreeHinges:
    """The reactions of two parts that are pinned to the ground and to each other, at `hinges`.

    `nodes` are the loaded ones in the order of the load line.
    """

    truss: Truss
    hinges: tuple[int, int, int]
    nodes: Indices
    construction: ThreePoints

    @cached_property
    def reactions(self) -> Array:
        """The reaction (right, up) at each node: the first ray, and the last one reversed."""
        rays = self.construction.polygon.rays
        return _at_nodes(self.truss, [self.hinges[0], self.hinges[2]], [rays[0], -rays[-1]])


def by_funicular(truss: Truss) -> ClosingLine | ThreeHinges | None:
    """The construction of the reactions, if there are two supports and equilibrium gives them."""
    if len(truss.supports) != 2 or not truss.pins:
        return None
    ends = sorted(truss.supports, key=lambda node: tuple(truss.points[node]))
    for pin, other in (ends, ends[::-1]):
        if (direction := truss.supports[other]) is not None:
            return ClosingLine(truss, pin, other, direction)
    for pin, other in (ends, ends[::-1]):
        # A single bar to a pin acts as a roller does.
        if len(truss.neighbours[other]) == 1 and other not in truss.loaded:
            direction = truss.leaving(other, truss.neighbours[other][0][0])
            return ClosingLine(truss, pin, other, direction * (np.sign(dot(direction, UP)) or 1))
    return _three_hinges(truss, *ends)


def _three_hinges(truss: Truss, left: int, right: int) -> ThreeHinges | None:
    for crown in sorted(set(range(len(truss.points))) - {left, right}):
        part = truss.part(left, {bar for bar, _ in truss.neighbours[crown]})
        if part[right]:
            continue
        points = truss.points[[left, crown, right]]
        if abs(cross(*unit(points[1:] - points[0]))) < 1e-9:
            return None
        on_left = part[truss.loaded]
        halves = [_in_order(truss, truss.loaded[half], left, right) for half in (on_left, ~on_left)]
        nodes = np.concatenate(halves)
        construction = _through(truss, nodes, points, len(halves[0]))
        return ThreeHinges(truss, (left, crown, right), nodes, construction)
    return None


def _through(truss: Truss, nodes: Indices, hinges: Array, middle: int) -> ThreePoints:
    """The polygon through the `hinges`, from a trial that lies under the truss if it can."""
    near = truss.points[nodes]
    loads = force(truss.loads[nodes], near)
    below = truss.points[:, 1].min() - _CLEAR * truss.size
    if not loads[:, 0].any():
        return through_three_points(
            loads, hinges, middle, trial_polygon(loads, near, hinges, below)
        )

    def clarity(found: ThreePoints) -> float:
        closing = [locus.closing for locus in found.loci if locus.closing is not None]
        corners = np.vstack([found.trial.corners(near), *closing])
        return round(min(_flattest(found.trial), 0.5) / _sprawl(truss, corners), 9)

    trials = [Funicular.through(loads, pole, vec(hinges[0, 0], below)) for pole in _poles(loads)]
    clear = [trial for trial in trials if _flattest(trial) > 1e-6] or trials
    return max((through_three_points(loads, hinges, middle, each) for each in clear), key=clarity)
