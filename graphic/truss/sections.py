"""Sections through three bars: Ritter's moments, and Culmann's resolution of their resultant."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices, Mask, cross, dot, meet, norm, turned, unit
from graphic.plane.forces import crossing, force, moment_about
from graphic.rounding import denoised
from graphic.truss.structure import Truss

_PARALLEL = 1e-7
_REACH = 0.6
"""How far outside the truss a point can be drawn, as a fraction of the truss's size."""


def is_in_reach(truss: Truss, point: Array) -> bool:
    """Whether a point of a construction is near enough to the truss to be on its sheet."""
    return _beyond(truss, point) <= _REACH


def _beyond(truss: Truss, point: Array) -> float:
    nearest = np.clip(point, truss.points.min(axis=0), truss.points.max(axis=0))
    return float(np.nan_to_num(norm(point - nearest), nan=np.inf)) / truss.size


@dataclass(frozen=True, eq=False)
class Resolution:
    """Culmann's resolution of one `resultant`, which acts on the free part, into three bars.

    The resultant meets the line of the first of `bars` at `start`, and the other two meet at `end`.
    Culmann's line joins these points. `corners` is the force polygon: the resultant, and then the
    three bars. Its diagonal from corner 2 to corner 0 is parallel to Culmann's line.
    """

    resultant: Array
    bars: tuple[int, int, int]
    start: Array
    end: Array
    corners: Array


@dataclass(frozen=True, eq=False)
class Section:
    """A cut that frees the nodes of `part`, through the `bars` whose forces are unknown.

    The first of them is sought. `loads` and `reactions` hold the known forces on each node, where
    any further bar that is cut counts as a load.
    """

    truss: Truss
    bars: tuple[int, ...]
    part: Mask
    loads: Array
    reactions: Array

    @cached_property
    def crossed(self) -> Indices:
        """All the bars that are cut."""
        return np.flatnonzero(self.part[self.truss.bars].sum(axis=1) == 1)

    def line(self, bar: int) -> tuple[Array, Array]:
        """The node of the free part on which a cut bar pulls, and the direction of that pull."""
        node = next(node for node in self.truss.bars[bar] if self.part[node])
        return self.truss.points[node], self.truss.leaving(node, bar)

    def _meeting(self, one: int, other: int) -> Array | None:
        first, second = self.line(one), self.line(other)
        return meet(*first, *second) if abs(cross(first[1], second[1])) > _PARALLEL else None

    @cached_property
    def pole(self) -> Array | None:
        """Ritter's point, through which the other bars pass. None if they are parallel."""
        if len(self.bars) == 3:
            return self._meeting(*self.bars[1:])
        ends = self.truss.points[self.truss.bars[self.bars[1]]]
        point, direction = self.line(self.bars[0])
        return ends[np.abs(cross(ends - point, direction)).argmax()]

    def _effect(self, forces: Array) -> Array:
        """Clockwise moments about the pole or, without one, components across the other bars."""
        if self.pole is None:
            return dot(forces, turned(self.line(self.bars[1])[1]))
        return moment_about(forces, self.pole)

    @cached_property
    def lever(self) -> float:
        """The effect of a unit tension in the bar: its lever arm, or a sine if there is no pole."""
        point, direction = self.line(self.bars[0])
        return float(self._effect(force(direction, point)))

    def _sum(self, vectors: Array) -> Array:
        total = force(vectors, self.truss.points)[self.part].sum(axis=0)
        return np.append(denoised(total[:2], norm(vectors).sum()), total[2])

    @cached_property
    def moment(self) -> float:
        """The effect of the known forces on the free part."""
        effects = self._effect(force(self.loads + self.reactions, self.truss.points))
        return float(denoised(effects[self.part].sum(), np.abs(effects).sum()))

    @property
    def force(self) -> float:
        """The force in the bar by Ritter's method, tension positive."""
        return 0.0 - self.moment / self.lever

    @cached_property
    def resolutions(self) -> list[Resolution]:
        """Culmann's construction, or none if its points are out of reach.

        Reactions and loads often nearly cancel, so that their resultant lies far away. They are
        then resolved separately.
        """
        for groups in ([self.loads + self.reactions], [self.reactions, self.loads]):
            found = [self._resolve(self._sum(each)) for each in groups if each[self.part].any()]
            if all(found):
                return [each for each in found if each]
        return []

    def _resolve(self, resultant: Array) -> Resolution | None:
        options = []
        for turn in range(3):
            first, *others = np.roll(self.bars, -turn).tolist()
            # Parallel chords lie opposite each other in the polygon, and not on top.
            sines = np.abs(cross(self.truss.directions[others], self.truss.directions[first]))
            second, third = others if sines[0] >= sines[1] else others[::-1]
            start, end = crossing(resultant, *self.line(first)), self._meeting(second, third)
            if end is None or not (is_in_reach(self.truss, start) and is_in_reach(self.truss, end)):
                continue
            sine = abs(cross(unit(end - start), self.line(first)[1]))
            if sine < 1e-3 or norm(end - start) < 1e-6 * self.truss.size:
                continue
            origin, tip = np.zeros(2), resultant[:2]
            middle = meet(tip, self.line(first)[1], origin, end - start)
            last = meet(middle, self.line(second)[1], origin, self.line(third)[1])
            corners = np.array([origin, tip, middle, last])
            cost = _beyond(self.truss, start) + _beyond(self.truss, end) + 0.02 / sine
            options.append(
                (cost, Resolution(resultant, (first, second, third), start, end, corners))
            )
        return min(options, key=lambda option: option[0])[1] if options else None

    def resolved(self, resolution: Resolution) -> dict[int, float]:
        """The force in each bar, measured in the polygon of one resolution."""
        sides = np.roll(resolution.corners, -1, axis=0)[1:] - resolution.corners[1:]
        return {
            bar: float(denoised(dot(side, self.line(bar)[1]), norm(sides).max()))
            for bar, side in zip(resolution.bars, sides, strict=True)
        }


class Cutter:
    """Finds the sections of a truss whose `reactions`, and perhaps some bar forces, are `known`."""

    def __init__(
        self, truss: Truss, reactions: Array, known: Mapping[int, float] | None = None
    ) -> None:
        self._truss = truss
        self._reactions = reactions
        self._known = known or {}
        self._circuits = _circuits(truss, self._known)
        self._with_circuits = defaultdict(list)
        for bar, circuits in self._circuits.items():
            self._with_circuits[circuits].append(bar)

    def section(self, bar: int) -> Section | None:
        """The most compact section that gives the force in `bar`, if there is any."""
        truss = self._truss
        middles = truss.points[truss.bars].mean(axis=1)
        cuts = sorted(self._cuts(bar), key=lambda cut: norm(np.ptp(middles[list(cut)], axis=0)))
        for cut in cuts:
            section = self._freed(cut)
            if section and abs(section.lever) > 1e-4 * (
                1.0 if section.pole is None else truss.lengths[bar]
            ):
                return section
        return None

    def _cuts(self, bar: int) -> Iterator[tuple[int, ...]]:
        """Some bars part the truss if every circuit passes through an even number of them."""
        own = self._circuits[bar]
        for second, circuits in self._circuits.items():
            if second != bar:
                if self._known and circuits == own:
                    yield bar, second
                thirds = self._with_circuits.get(own ^ circuits, ())
                yield from ((bar, second, t) for t in thirds if t > second and t != bar)

    def _freed(self, cut: Sequence[int]) -> Section | None:
        truss = self._truss
        parts = [truss.part(node, {*cut, *self._known}) for node in truss.bars[cut[0]].tolist()]
        parts = [part for part in parts if (part[truss.bars[list(cut)]].sum(axis=1) == 1).all()]
        if not parts:
            return None
        part = min(parts, key=np.count_nonzero)
        loads = truss.loads.copy()
        for bar, tension in self._known.items():
            for node in truss.bars[bar]:
                loads[node] += tension * truss.leaving(node, bar)
        return Section(truss, tuple(cut), part, loads, self._reactions)


def _circuits(truss: Truss, without: Mapping[int, float]) -> dict[int, int]:
    """For each bar, the fundamental circuits that pass through it, as the bits of a number."""
    reached_by: dict[int, tuple[int, int] | None] = {}
    for root in range(len(truss.points)):
        waiting = [] if root in reached_by else [root]
        reached_by.setdefault(root, None)
        for node in waiting:
            for bar, other in truss.neighbours[node]:
                if bar not in without and other not in reached_by:
                    reached_by[other] = bar, node
                    waiting.append(other)
    taken = {*without, *(link[0] for link in reached_by.values() if link)}
    found = {bar: 1 << bar for bar in range(len(truss.bars)) if bar not in taken}
    at_node = [0] * len(truss.points)
    for bar, circuit in found.items():
        for node in truss.bars[bar]:
            at_node[node] ^= circuit
    for node, link in reversed(reached_by.items()):
        if link:
            found[link[0]] = at_node[node]
            at_node[link[1]] ^= at_node[node]
    return found
