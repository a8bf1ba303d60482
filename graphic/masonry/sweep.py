"""A train moved across a masonry bridge: its collapse factor at each position."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Protocol

import numpy as np

from geometry.plane import Array, vec
from graphic import progress
from graphic.blocks.analysis import Blockwork
from graphic.blocks.limits import Collapse, Limits
from graphic.blocks.mechanism import Mechanism
from graphic.masonry.deck import Deck
from graphic.traffic.envelopes import Heading, Traffic

Lengths = tuple[tuple[float, float], ...]
"""Stretches of the deck, each as (from x, to x)."""

_POSITIONS = 200
_POSITIONS_PER_SPAN = 50
_MINIMA = 6
"""At least this many local minima of the factor are searched more closely."""
_NEAR_THE_LOWEST = 1.1
"""So are further ones, two for each span, up to this multiple of the lowest."""
_SLACK = 1e-3
"""During the search, a line may exceed the bound of crushing by this share of half a joint.

That halves the time, and raises a factor by less than 0.1 %. The best candidates are then solved
exactly, and so is every position of a single ring.
"""
_CANDIDATES = 8
_FULL_SWEEPS = 3


class Decked(Blockwork, Protocol):
    """Blocks with a top on which a traffic can stand."""

    @property
    def deck(self) -> Deck: ...


@dataclass(frozen=True, eq=False)
class Stop:
    """One position of the traffic: its first axle at `x`, its uniform load on `loaded`.

    `axles` holds x of every axle, and `live` the whole load. `factor` is the collapse factor, which
    is infinite if no multiple of that load forms a mechanism.
    """

    x: float
    heading: Heading
    axles: Array
    loaded: Lengths
    live: Array
    factor: float


@dataclass(frozen=True, eq=False)
class Sweep:
    """The collapse factors of a traffic of fixed spacing, at many positions in each direction.

    `limits` are those of the `structure`, which must stand. `like` is an earlier sweep of the same
    stones with other joints. If it is given, only some of its positions are tried. A `rough` sweep
    has a quarter of the positions, and does not search around their minima.
    """

    structure: Decked
    limits: Limits
    traffic: Traffic
    like: "Sweep | None" = None
    rough: bool = False

    @property
    def reach(self) -> Array:
        """The x between which a load stands on the bridge."""
        return self.structure.deck.reach

    @property
    def bays(self) -> Array:
        """The x of the ends of each span."""
        return self.structure.deck.top.bays

    def _roughly(self, live: Array) -> Collapse | None:
        return self.limits.collapse(live, 0.0 if self.limits.is_one_chain else _SLACK)

    def _offsets(self, heading: Heading) -> Array:
        return np.array(self.traffic.behind or (0.0,)) * (-1 if heading == "right" else 1)

    def axle_loads(self, x: Array) -> Array:
        """The load of the axles at `x`.

        If the traffic has no axles, a unit load stands in for them to find a first mechanism.
        """
        start, end = self.reach
        on = (x > start) & (x < end)
        loads = np.array(self.traffic.axles or (1.0,))
        return self.structure.deck.standing(x[on], loads[on], live=True)

    def uniform_loads(self, loaded: Lengths) -> Array:
        """The uniform load on those lengths."""
        deck = self.structure.deck
        intensities = np.full(2, self.traffic.uniform)
        strips = [deck.strips(np.array(length), intensities) for length in loaded]
        x, down = np.hstack([np.zeros((2, 0)), *strips])
        return deck.standing(x, down, live=True)

    def clear_of(self, axles: Array, loaded: Lengths) -> Lengths:
        """Those lengths, less any gap that the uniform load leaves for the train."""
        if self.traffic.clear is None or not len(axles):
            return loaded
        left, right = axles.min() - self.traffic.clear, axles.max() + self.traffic.clear
        before = [(start, float(min(end, left))) for start, end in loaded if start < left]
        after = [(float(max(start, right)), end) for start, end in loaded if end > right]
        return (*before, *after)

    def stop(self, x: float, heading: Heading) -> Stop:
        """The train with its first axle at `x`, and any uniform load where it does most harm."""
        axles = x + self._offsets(heading)
        live = self.axle_loads(axles)
        collapse = self._roughly(live)
        alone = Stop(x, heading, axles[: len(self.traffic.axles)], (), live, _factor(collapse))
        if not self.traffic.uniform:
            return alone
        loaded = self._sinking(collapse.mechanism) if collapse else next(self._patterns())
        if not self.traffic.axles:
            alone = replace(alone, live=0 * live, factor=math.inf)
        return self._with_uniform_load(alone, loaded)

    def _with_uniform_load(self, best: Stop, loaded: Lengths) -> Stop:
        """Load those lengths, and then what sinks in the mechanism, while the factor decreases."""
        axles: Array | None = None
        for _ in range(20):
            loaded = self.clear_of(best.axles, loaded)
            if not self.traffic.uniform or _are_alike(
                loaded, best.loaded, self.structure.deck.hair
            ):
                break
            if axles is None:
                axles = self.axle_loads(best.axles) if self.traffic.axles else 0 * best.live
            live = axles + self.uniform_loads(loaded)
            collapse = self._roughly(live)
            if collapse is None or collapse.factor >= best.factor * (1 - 1e-5):
                break
            best = replace(best, loaded=loaded, live=live, factor=collapse.factor)
            loaded = self._sinking(collapse.mechanism)
        return best

    def _descents(self, mechanism: Mechanism) -> tuple[Array, Array, Array]:
        """The edges of the blocks under the deck, and how fast each sinks at its two edges."""
        deck = self.structure.deck
        edges = np.clip(deck.edges, *self.reach)
        at_left = -mechanism.velocity(deck.blocks, vec(edges[:-1], 0.0))[:, 1]
        at_right = -mechanism.velocity(deck.blocks, vec(edges[1:], 0.0))[:, 1]
        return edges, at_left, at_right

    def _sinking(self, mechanism: Mechanism) -> Lengths:
        """The lengths of the deck that move down in a mechanism."""
        edges, at_left, at_right = self._descents(mechanism)
        negligible = 1e-7 * max(np.abs(at_left).max(), np.abs(at_right).max())
        # The velocity is linear across each block, and changes its sign at `still`.
        difference = np.where(at_left == at_right, np.inf, at_left - at_right)
        still = edges[:-1] + np.diff(edges) * np.clip(at_left / difference, 0, 1)
        starts = np.where(at_left > negligible, edges[:-1], still)
        ends = np.where(at_right > negligible, edges[1:], still)
        sinks = ends > starts
        if not sinks.any():
            return ()
        starts, ends = starts[sinks], ends[sinks]
        # Lengths that touch are joined.
        is_gap = starts[1:] > ends[:-1]
        starts = starts[np.append(True, is_gap)]
        ends = ends[np.append(is_gap, True)]
        return tuple(zip(starts.tolist(), ends.tolist(), strict=True))

    def _patterns(self) -> Iterator[Lengths]:
        """The halves and the whole of each span, each two neighbours, and every other span."""
        ends = self.bays.tolist()
        for start, end in ends:
            middle = (start + end) / 2
            yield from (((start, middle),), ((middle, end),), ((start, end),))
        for (start, _), (_, end) in pairwise(ends):
            yield ((start, end),)
        if len(ends) > 2:
            for first in (0, 1):
                yield tuple((start, end) for start, end in ends[first::2])

    @cached_property
    def _pattern_mechanisms(self) -> list[Mechanism]:
        collapses = (self._roughly(self.uniform_loads(each)) for each in self._patterns())
        return [collapse.mechanism for collapse in collapses if collapse]

    def _most_harmful(self, mechanism: Mechanism, x: Array, heading: Heading) -> int:
        """The index of the position among `x` at which the axles do most work on a mechanism."""
        edges, at_left, at_right = self._descents(mechanism)
        places, descents = np.repeat(edges, 2)[1:-1], vec(at_left, at_right).ravel()
        under_axles = np.interp(x[:, None] + self._offsets(heading), places, descents, 0.0, 0.0)
        return int(np.argmax(under_axles @ np.array(self.traffic.axles or (1.0,))))

    def positions(self, heading: Heading) -> Array:
        """Evenly spaced x of the first axle, from the train's arrival to its departure."""
        start, end = self.reach
        offsets = self._offsets(heading)
        first, last = start - offsets.max(), end - offsets.min()
        usual = max(_POSITIONS, _POSITIONS_PER_SPAN * len(self.bays))
        count = int(np.clip(usual * (last - first) / (end - start) / 2, usual, 10 * usual))
        if not self.traffic.axles:
            count //= 5
        if self.rough:
            count //= 4
        return first + (last - first) * (np.arange(count) + 0.5) / count

    @cached_property
    def stops(self) -> dict[Heading, list[Stop]]:
        """The positions of each distinct direction by rising x, closest at the lowest factors."""
        return {
            heading: self._exact_lowest(self._run(heading)) for heading in self.traffic.headings
        }

    @property
    def every_stop(self) -> list[Stop]:
        """The positions of all directions."""
        return [stop for stops in self.stops.values() for stop in stops]

    def _exact_lowest(self, stops: list[Stop]) -> list[Stop]:
        """The same stops, of which those with the lowest factors are solved without slack."""
        if self.limits.is_one_chain or self.like or not self.limits.can_crush:
            return stops
        lowest = sorted(stops, key=lambda stop: stop.factor)[:_CANDIDATES]
        exact = {
            each: replace(each, factor=_factor(self.limits.collapse(each.live))) for each in lowest
        }
        return [exact.get(stop, stop) for stop in stops]

    def _run(self, heading: Heading) -> list[Stop]:
        if self.like:
            return self._repeated(self.like.stops[heading])
        x = self.positions(heading)
        stops = [
            self.stop(float(each), heading) for each in progress.steps("Moving the traffic", x)
        ]
        if self.traffic.uniform:
            self._try_other_lengths(stops, x, heading)
        if self.traffic.axles and not self.rough:
            stops += self._around_minima(stops, heading)
        return sorted(stops, key=lambda stop: stop.x)

    def _try_other_lengths(self, stops: list[Stop], x: Array, heading: Heading) -> None:
        """Loading what sinks can settle on a mechanism that is not the worst.

        So the mechanisms of the span-by-span patterns are tried too, each with the axles where they
        do it most harm. Then each position tries the loaded lengths of its two neighbours.
        """
        for mechanism in self._pattern_mechanisms:
            i = self._most_harmful(mechanism, x, heading)
            stops[i] = self._with_uniform_load(stops[i], self._sinking(mechanism))
        for i in progress.steps("Placing the uniform load", range(1, len(x))):
            stops[i] = self._with_uniform_load(stops[i], stops[i - 1].loaded)
        for i in progress.steps("Placing the uniform load", range(len(x) - 2, -1, -1)):
            stops[i] = self._with_uniform_load(stops[i], stops[i + 1].loaded)

    def _repeated(self, stops: list[Stop]) -> list[Stop]:
        """Sixteen positions a span of another sweep and its worst, solved for these joints."""
        stride = math.ceil(len(stops) / 16 / len(self.bays))
        worst = min(stops, key=lambda stop: stop.factor)
        some = dict.fromkeys([*stops[::stride], worst])
        return [replace(stop, factor=_factor(self._roughly(stop.live))) for stop in some]

    def _around_minima(self, stops: list[Stop], heading: Heading) -> list[Stop]:
        """Further positions around the lowest local minima of the evenly spaced `stops`."""
        minima = local_minima(stops)
        further = minima[_MINIMA : 2 * len(self.bays)]
        minima[_MINIMA:] = [
            each for each in further if each.factor <= _NEAR_THE_LOWEST * minima[0].factor
        ]
        # The factor jumps where an axle moves onto the next stone, and is lowest just beside
        # a joint.
        deck = self.structure.deck
        on_joints = deck.edges[:, None] - self._offsets(heading)
        beside_joints = np.append(on_joints - 10 * deck.hair, on_joints + 10 * deck.hair)
        step = stops[1].x - stops[0].x
        found = []
        for lowest in progress.steps("Finding the worst position", minima):
            near = beside_joints[np.argsort(np.abs(beside_joints - lowest.x))[:24]]
            near = near[np.abs(near - lowest.x) < 1.01 * step]
            for x in np.sort(np.append(near, lowest.x + step * np.linspace(-0.8, 0.8, 8))):
                found.append(self._with_uniform_load(self.stop(float(x), heading), lowest.loaded))
        return found

    @cached_property
    def worst(self) -> Stop:
        """The position of minimum factor. Of equal ones the first, whatever the rounding error."""
        every = self.every_stop
        minimum = min(stop.factor for stop in every)
        return next(stop for stop in every if stop.factor <= minimum * (1 + 1e-7))

    @cached_property
    def collapse(self) -> Collapse | None:
        """The collapse in the worst position, or None if no mechanism forms."""
        found = self.limits.collapse(self.worst.live)
        return self.limits.settled(found) if found else None


def sweeps_of(structure: Decked, limits: Limits, traffic: Traffic) -> list[Sweep]:
    """A sweep for each spacing of a traffic.

    Of many, all are first swept roughly. The shortest and the three worst are then swept fully.
    """
    full = [Sweep(structure, limits, variant) for variant in traffic.variants]
    if len(full) <= _FULL_SWEEPS + 2:
        return full
    rough = [replace(sweep, rough=True) for sweep in full]
    worst = np.argsort([sweep.worst.factor for sweep in rough], kind="stable")[:_FULL_SWEEPS]
    return [full[i] if i in (0, *worst) else rough[i] for i in range(len(full))]


def local_minima(stops: list[Stop]) -> list[Stop]:
    """The stops whose factor is below that of their neighbours, the lowest first."""
    factors = np.array([stop.factor for stop in stops])
    padded = np.pad(factors, 1, constant_values=np.inf)
    minima = np.flatnonzero((factors < padded[:-2]) & (factors <= padded[2:]))
    return [stops[i] for i in minima[np.argsort(factors[minima], kind="stable")]]


def _factor(collapse: Collapse | None) -> float:
    return collapse.factor if collapse else math.inf


def _are_alike(one: Lengths, other: Lengths, tolerance: float) -> bool:
    if len(one) != len(other):
        return False
    return not one or float(np.abs(np.subtract(one, other)).max()) <= tolerance
