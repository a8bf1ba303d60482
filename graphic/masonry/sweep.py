"""A train moved across a masonry arch: its collapse factor at each position."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, vec
from graphic.masonry.limits import Collapse, Limits
from graphic.masonry.mechanism import Mechanism
from graphic.masonry.structure import Structure
from graphic.traffic.envelopes import Heading, Traffic

Lengths = tuple[tuple[float, float], ...]


@dataclass(frozen=True, eq=False)
class Stop:
    """The train with its first axle at `x`, and its uniform load on the `loaded` lengths. `collapse` may be None."""

    x: float
    heading: Heading
    axles: Array
    loaded: Lengths
    live: Array
    collapse: Collapse | None

    @property
    def factor(self) -> float:
        return self.collapse.factor if self.collapse else np.inf


@dataclass(frozen=True, eq=False)
class Sweep:
    """`limits` are those of the `structure`, which must stand. Each direction has at least `count` even positions.

    If it is `like` the sweep of the same stones with other joints, it takes only some of that one's positions.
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
        """Without axles, a point load stands in for them to find a first mechanism."""
        on = (x > self.reach[0]) & (x < self.reach[1])
        loads = np.array(self.traffic.axles or (1.0,))
        return self.structure.carried(self.structure.deck.standing(x[on], loads[on], live=True))

    def stop(self, x: float, heading: Heading) -> Stop:
        axles = x + self._offsets(heading)
        live = self.axle_loads(axles)
        alone = Stop(
            x, heading, axles[: len(self.traffic.axles)], (), live, self.limits.collapse(live)
        )
        if not self.traffic.uniform:
            return alone
        half = ((float(self.reach[0]), float(self.reach.mean())),)
        first = self._sinking(alone.collapse.mechanism) if alone.collapse else half
        return self._loaded(
            alone if self.traffic.axles else replace(alone, live=0 * live, collapse=None), first
        )

    def _loaded(self, best: Stop, loaded: Lengths) -> Stop:
        """Try the uniform load on those lengths, and then on what sinks in the mechanism, while the factor falls."""
        if not self.traffic.uniform or loaded == best.loaded:
            return best
        axles = self.axle_loads(best.axles) if self.traffic.axles else 0.0
        for _ in range(20):
            live = axles + self.uniform_loads(loaded)
            collapse = self.limits.collapse(live)
            if collapse is None or collapse.factor >= best.factor * (1 - 1e-5):
                break
            best, loaded = (
                replace(best, loaded=loaded, live=live, collapse=collapse),
                self._sinking(collapse.mechanism),
            )
        return best

    def uniform_loads(self, loaded: Lengths) -> Array:
        deck, both = self.structure.deck, np.full(2, self.traffic.uniform)
        loads = (
            deck.standing(*deck.strips(np.array(length), both), live=True) for length in loaded
        )
        return self.structure.carried(sum(loads, np.zeros((self.structure.count, 3))))

    def _sinking(self, mechanism: Mechanism) -> Lengths:
        edges, stones = (
            np.clip(self.structure.stonework.joint_x, *self.reach),
            self.structure.in_ring,
        )
        motion = slice(stones.start, stones.stop - 1)
        first, last = (
            -mechanism.velocity(motion, vec(x, 0.0))[:, 1] for x in (edges[:-1], edges[1:])
        )
        slight = 1e-9 * max(np.abs(first).max(), np.abs(last).max())
        still = edges[:-1] + np.diff(edges) * np.clip(
            first / np.where(first == last, np.inf, first - last), 0, 1
        )
        starts, ends = (
            np.where(first > slight, edges[:-1], still),
            np.where(last > slight, edges[1:], still),
        )
        starts, ends = starts[ends > starts], ends[ends > starts]
        parted = starts[1:] > ends[:-1]
        return tuple(
            zip(
                starts[np.append(True, parted)[: len(starts)]].tolist(),
                ends[np.append(parted, True)[: len(ends)]].tolist(),
                strict=True,
            )
        )

    def positions(self, heading: Heading) -> Array:
        (start, end), offsets = self.reach, self._offsets(heading)
        first, last = start - offsets.max(), end - offsets.min()
        count = int(
            np.clip(self.count * (last - first) / (end - start) / 2, self.count, 10 * self.count)
        )
        count = count if self.traffic.axles else count // 5
        return first + (last - first) * (np.arange(count) + 0.5) / count

    @cached_property
    def stops(self) -> dict[Heading, list[Stop]]:
        """For each direction that differs, from left to right, with more positions around the lowest factors."""
        return {heading: self._run(heading) for heading in self.traffic.headings}

    def _run(self, heading: Heading) -> list[Stop]:
        if self.like:
            stops = self.like.stops[heading]
            some = dict.fromkeys(
                [*stops[:: -(-len(stops) // 16)], min(stops, key=lambda stop: stop.factor)]
            )
            return [replace(stop, collapse=self.limits.collapse(stop.live)) for stop in some]
        x, deck = self.positions(heading), self.structure.deck
        stops = [self.stop(float(each), heading) for each in x]
        # Loading what sinks can settle on a mechanism that is not the worst, so each position tries its neighbours'.
        for i, neighbour in (
            *enumerate(range(len(x) - 1), 1),
            *((i, i + 1) for i in reversed(range(len(x) - 1))),
        ):
            stops[i] = self._loaded(stops[i], stops[neighbour].loaded)
        factors = np.pad([stop.factor for stop in stops], 1, constant_values=np.inf)
        lowest = np.flatnonzero((factors[1:-1] < factors[:-2]) & (factors[1:-1] <= factors[2:]))
        # The factor jumps where an axle passes from one stone to the next, and is least just beside a joint.
        joints = self.structure.stonework.joint_x[:, None] - self._offsets(heading)
        beside, step = np.append(joints - 10 * deck.hair, joints + 10 * deck.hair), x[1] - x[0]
        for i in (
            lowest[np.argsort(factors[1:-1][lowest], kind="stable")[:6]]
            if self.traffic.axles
            else ()
        ):
            near = beside[np.argsort(np.abs(beside - x[i]))[:24]]
            closer = np.append(
                near[np.abs(near - x[i]) < 1.01 * step], x[i] + step * np.linspace(-0.8, 0.8, 8)
            )
            stops += [
                self._loaded(self.stop(float(each), heading), stops[i].loaded)
                for each in np.sort(closer)
            ]
        return sorted(stops, key=lambda stop: stop.x)

    @cached_property
    def worst(self) -> Stop:
        """Of equal ones the first, so that rounding error cannot choose between them."""
        every = [stop for stops in self.stops.values() for stop in stops]
        least = min(stop.factor for stop in every)
        return next(stop for stop in every if stop.factor <= least * (1 + 1e-7))
