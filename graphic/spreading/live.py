"""A live load on a ring whose supports have moved.

As the load grows, the hinges jump towards it and take the cracks with them. So the ring is followed
on its displaced stones again, with the supports held where they are.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array
from graphic.blocks.assembly import magnitude
from graphic.masonry.bases import BasePlacing
from graphic.masonry.sweep import Stop, Sweep
from graphic.spreading.jumps import End, settled
from graphic.spreading.state import State

_PRECISION = 1e-4
_TRIES = 120
_HEAVIEST = 1e5
"""A ring that carries this many times its dead load counts as carrying any load."""
_PATTERNED_STOPS = 12
_STOPS_FOR_BASES = 60
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True, eq=False)
class Failure:
    """The last `state`, under `factor` times the load of a `stop`, and what comes of any more."""

    factor: float
    stop: Stop
    state: State
    end: End


@dataclass(frozen=True, eq=False)
class MovedPlacing(BasePlacing):
    """The bases of the abutments in a `state` of the moved arch."""

    state: State = field(kw_only=True)


@dataclass(frozen=True, eq=False)
class Loaded:
    """The ring in the `state` of its dead load, under a live load in each of some `stops`.

    A traffic also has its `sweep` of the undisplaced ring.
    """

    state: State
    stops: Sequence[Stop]
    sweep: Sweep | None = None

    @classmethod
    def standing(cls, state: State, live: Array) -> "Loaded":
        """Under a load that does not move."""
        return cls(state, [Stop(0.0, "right", np.zeros(0), (), live, math.inf)])

    @classmethod
    def moving(cls, state: State, sweep: Sweep, others: Sequence[Sweep]) -> "Loaded":
        """Under a traffic, at every stop of its worst `sweep` and some of those of the `others`."""
        stops = [*sweep.every_stop, *_patterned(sweep)]
        for other in others:
            stops += [other.worst, *_some(other.every_stop, _STOPS_FOR_BASES)]
        return cls(state, stops, sweep)

    def under(self, live: Array, factor: float, start: State | None = None) -> State | End:
        """Where the ring comes to rest under a multiple of a load, from a `start` or from none."""
        stones = self.state.stones
        return settled(start or self.state, burden=stones.dead + stones.carried(factor * live))

    def _standing(self, live: Array, factor: float, start: State | None = None) -> State | End:
        found = self.under(live, factor, start)
        return found if isinstance(found, End) or found.abutments_stand else End("abutment")

    def _raised(self, stop: Stop, step: float) -> Failure | None:
        """Raise the load in steps, which double until one is too large and are then halved."""
        factor, state, end, least = 0.0, self.state, None, 1e-9 * step
        heaviest = _HEAVIEST * magnitude(state.loads) / _size(stop.live)
        for _ in range(_TRIES):
            found = self._standing(stop.live, factor + step, state)
            if isinstance(found, End):
                end, step = found, step / 2
                if step < max(_PRECISION * factor, least) / 2:
                    break
            else:
                factor, state, step = factor + step, found, step if end else 2 * step
                if factor > heaviest:
                    return None
        return Failure(factor, stop, state, end or End("locks"))

    def _worst_of(self, stops: Sequence[Stop], worst: Failure | None) -> Failure | None:
        """A stop is followed only if the ring does not carry it at the lowest factor so far."""
        for stop in (each for each in stops if _size(each.live)):
            if worst and isinstance(self._standing(stop.live, worst.factor), State):
                continue
            first_step = worst.factor if worst else magnitude(self.state.loads) / _size(stop.live)
            found = self._raised(stop, first_step / 2)
            if found and not (worst and found.factor >= worst.factor * (1 - _PRECISION)):
                worst = found
            if worst and not worst.factor:
                break
        return worst

    @cached_property
    def failure(self) -> Failure | None:
        """That of the worst stop, or None if no multiple of the load brings the ring down."""
        # Neighbours fail at similar factors, so a scattered order finds a low one soonest.
        order = np.argsort(np.arange(len(self.stops)) * _GOLDEN % 1)
        likeliest = min(self.stops, key=lambda stop: stop.factor)
        worst = self._worst_of([likeliest], None)
        others = [self.stops[i] for i in order if self.stops[i] is not likeliest]
        worst = self._worst_of(others, worst)
        if worst and self.sweep and len(worst.stop.axles):
            return self._worst_of(list(_beside_joints(self.sweep, worst.stop)), worst)
        return worst

    @property
    def factor(self) -> float:
        """The collapse factor. If the failure's end is no fall, it is only a lower bound."""
        return self.failure.factor if self.failure else math.inf

    def placings(self, factor: float, also: Sequence[BasePlacing]) -> Iterator[BasePlacing]:
        """The bases at a `factor` on the load, at some stops and where it is placed `also`."""
        stops = _some(self.stops, _STOPS_FOR_BASES)
        stops += [self.failure.stop] if self.failure else []
        if self.sweep:
            stops += [_placed(self.sweep, stops[0], each.axles, each.loaded) for each in also]
        for stop in stops:
            if isinstance(state := self.under(stop.live, factor), State):
                yield MovedPlacing(state.bases, stop.axles, stop.loaded, stop.heading, state=state)


def _size(live: Array) -> float:
    """The magnitude of a load. Couples alone count as if they acted on an arm of 1."""
    return magnitude(live) or float(np.abs(live).sum())


def _some(stops: Sequence[Stop], count: int) -> list[Stop]:
    return list(stops[:: math.ceil(len(stops) / count)])


def _placed(sweep: Sweep, like: Stop, axles: Array, loaded: Sequence[tuple[float, float]]) -> Stop:
    """A stop `like` another, but with these axles and loaded lengths."""
    lengths = sweep.clear_of(axles, tuple(loaded))
    live = sweep.uniform_loads(lengths) + (sweep.axle_loads(axles) if len(axles) else 0.0)
    return replace(like, axles=axles, loaded=lengths, live=live, factor=math.inf)


def _patterned(sweep: Sweep) -> Iterator[Stop]:
    """Some stops with any uniform load on the whole span, its middle and each of its halves.

    The undisplaced ring may have no mechanism that would have put it there.
    """
    if not sweep.traffic.uniform:
        return
    x = np.linspace(sweep.reach[0], sweep.reach[1], 5).tolist()
    for stop in _some(sweep.every_stop, _PATTERNED_STOPS if sweep.traffic.axles else 1):
        for first, last in (0, 4), (1, 3), (0, 2), (2, 4):
            yield _placed(sweep, stop, stop.axles, [(x[first], x[last])])


def _beside_joints(sweep: Sweep, stop: Stop) -> Iterator[Stop]:
    """The nearest stops with an axle just beside a joint, which is where it does most harm."""
    deck = sweep.structure.deck
    shifts = np.subtract.outer(deck.edges[np.isfinite(deck.edges)], stop.axles).ravel()
    for shift in shifts[np.argsort(np.abs(shifts))[:6]]:
        for side in (-10 * deck.hair, 10 * deck.hair):
            yield _placed(sweep, stop, stop.axles + shift + side, stop.loaded)
