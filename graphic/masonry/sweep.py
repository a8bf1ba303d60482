"""A train moved across a masonry arch: its collapse factor at each position."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, vec
from graphic.masonry.limits import Collapse, Limits
from graphic.masonry.mechanism import Mechanism
from graphic.masonry.structure import Structure
from graphic.traffic.envelopes import Heading, Traffic

Lengths = tuple[tuple[float, float], ...]
"""Stretches of the span, each as (from x, to x)."""


@dataclass(frozen=True, eq=False)
class Stop:
    """One position of the traffic: its first axle at `x`, its uniform load on `loaded`.

    `axles` holds x of every axle, and `live` the whole load in cumulative form. `collapse` is None
    if no multiple of that load forms a mechanism.
    """

    x: float
    heading: Heading
    axles: Array
    loaded: Lengths
    live: Array
    collapse: Collapse | None

    @property
    def factor(self) -> float:
        """The collapse factor, which is infinite if no mechanism forms."""
        return self.collapse.factor if self.collapse else np.inf


@dataclass(frozen=True, eq=False)
class Sweep:
    """The collapse factors of a traffic, at `count` or more even positions in each direction.

    `limits` are those of the `structure`, which must stand. `like` is an earlier sweep of the same
    stones with other joints. If it is given, only some of its positions are tried.
    """

    structure: Structure
    limits: Limits
    traffic: Traffic
    count: int = 200
    like: "Sweep | None" = None

    @property
    def reach(self) -> Array:
        """The x between which a load stands on the ring."""
        return self.structure.stonework.roof[[0, -1], 0]

    def _offsets(self, heading: Heading) -> Array:
        return np.array(self.traffic.behind or (0.0,)) * (-1 if heading == "right" else 1)

    def axle_loads(self, x: Array) -> Array:
        """The load of the axles at `x`, in cumulative form.

        If the traffic has no axles, a unit load stands in for them to find a first mechanism.
        """
        on = (x > self.reach[0]) & (x < self.reach[1])
        loads = np.array(self.traffic.axles or (1.0,))
        return self.structure.carried(self.structure.deck.standing(x[on], loads[on], live=True))

    def stop(self, x: float, heading: Heading) -> Stop:
        """The train with its first axle at `x`, and any uniform load where it does most harm."""
        axles = x + self._offsets(heading)
        live = self.axle_loads(axles)
        collapse = self.limits.collapse(live)
        alone = Stop(x, heading, axles[: len(self.traffic.axles)], (), live, collapse)
        if not self.traffic.uniform:
            return alone
        left_half = ((float(self.reach[0]), float(self.reach.mean())),)
        loaded = self._sinking(collapse.mechanism) if collapse else left_half
        if not self.traffic.axles:
            alone = replace(alone, live=0 * live, collapse=None)
        return self._with_uniform_load(alone, loaded)

    def _with_uniform_load(self, best: Stop, loaded: Lengths) -> Stop:
        """Load those lengths, and then what sinks in the mechanism, while the factor decreases."""
        if not self.traffic.uniform or loaded == best.loaded:
            return best
        axles = self.axle_loads(best.axles) if self.traffic.axles else 0.0
        for _ in range(20):
            live = axles + self.uniform_loads(loaded)
            collapse = self.limits.collapse(live)
            if collapse is None or collapse.factor >= best.factor * (1 - 1e-5):
                break
            best = replace(best, loaded=loaded, live=live, collapse=collapse)
            loaded = self._sinking(collapse.mechanism)
        return best

    def uniform_loads(self, loaded: Lengths) -> Array:
        """The uniform load on those lengths, in cumulative form."""
        deck = self.structure.deck
        intensities = np.full(2, self.traffic.uniform)
        on_stones = np.zeros((self.structure.count, 3))
        for length in loaded:
            on_stones += deck.standing(*deck.strips(np.array(length), intensities), live=True)
        return self.structure.carried(on_stones)

    def _sinking(self, mechanism: Mechanism) -> Lengths:
        """The lengths of the deck that move down in a mechanism."""
        edges = np.clip(self.structure.stonework.joint_x, *self.reach)
        joints = self.structure.in_ring
        stones = slice(joints.start, joints.stop - 1)
        at_left = -mechanism.velocity(stones, vec(edges[:-1], 0.0))[:, 1]
        at_right = -mechanism.velocity(stones, vec(edges[1:], 0.0))[:, 1]
        negligible = 1e-9 * max(np.abs(at_left).max(), np.abs(at_right).max())
        # The velocity is linear across each stone, and changes its sign at `still`.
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

    def positions(self, heading: Heading) -> Array:
        """Evenly spaced x of the first axle, from the train's arrival to its departure."""
        start, end = self.reach
        offsets = self._offsets(heading)
        first, last = start - offsets.max(), end - offsets.min()
        for_length = self.count * (last - first) / (end - start) / 2
        count = int(np.clip(for_length, self.count, 10 * self.count))
        if not self.traffic.axles:
            count //= 5
        return first + (last - first) * (np.arange(count) + 0.5) / count

    @cached_property
    def stops(self) -> dict[Heading, list[Stop]]:
        """The positions of each distinct direction by rising x, closest at the lowest factors."""
        return {heading: self._run(heading) for heading in self.traffic.headings}

    def _run(self, heading: Heading) -> list[Stop]:
        if self.like:
            return self._repeated(self.like.stops[heading])
        x = self.positions(heading)
        stops = [self.stop(float(each), heading) for each in x]
        # Loading what sinks can settle on a mechanism that is not the worst. So each position
        # also tries the loaded lengths of its left neighbour, and then those of its right one.
        for i in range(1, len(x)):
            stops[i] = self._with_uniform_load(stops[i], stops[i - 1].loaded)
        for i in reversed(range(len(x) - 1)):
            stops[i] = self._with_uniform_load(stops[i], stops[i + 1].loaded)
        if self.traffic.axles:
            stops += self._around_minima(stops, heading)
        return sorted(stops, key=lambda stop: stop.x)

    def _repeated(self, stops: list[Stop]) -> list[Stop]:
        """Up to sixteen positions of another sweep and its worst, solved for these joints."""
        stride = math.ceil(len(stops) / 16)
        worst = min(stops, key=lambda stop: stop.factor)
        some = dict.fromkeys([*stops[::stride], worst])
        return [replace(stop, collapse=self.limits.collapse(stop.live)) for stop in some]

    def _around_minima(self, stops: list[Stop], heading: Heading) -> list[Stop]:
        """Further positions around the six lowest local minima of the evenly spaced `stops`."""
        factors = np.array([stop.factor for stop in stops])
        padded = np.pad(factors, 1, constant_values=np.inf)
        minima = np.flatnonzero((factors < padded[:-2]) & (factors <= padded[2:]))
        lowest = minima[np.argsort(factors[minima], kind="stable")[:6]]
        # The factor jumps where an axle moves onto the next stone, and is lowest just beside
        # a joint.
        on_joints = self.structure.stonework.joint_x[:, None] - self._offsets(heading)
        offset = 10 * self.structure.deck.hair
        beside_joints = np.append(on_joints - offset, on_joints + offset)
        step = stops[1].x - stops[0].x
        found = []
        for i in lowest:
            x = stops[i].x
            near = beside_joints[np.argsort(np.abs(beside_joints - x))[:24]]
            near = near[np.abs(near - x) < 1.01 * step]
            for each in np.sort(np.append(near, x + step * np.linspace(-0.8, 0.8, 8))):
                stop = self.stop(float(each), heading)
                found.append(self._with_uniform_load(stop, stops[i].loaded))
        return found

    @cached_property
    def worst(self) -> Stop:
        """The position of minimum factor. Of equal ones the first, whatever the rounding error."""
        every = [stop for stops in self.stops.values() for stop in stops]
        minimum = min(stop.factor for stop in every)
        return next(stop for stop in every if stop.factor <= minimum * (1 + 1e-7))
