"""Envelopes of traffic with a base case and temperature, and the load positions that give them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from geometry.axis import Axis, Places
from geometry.plane import Array, Mask
from geometry.ring import Ring
from graphic.elastic.influence import Effects
from graphic.elastic.loads import LoadCase
from graphic.elastic.section_forces import Quantity, SectionExtreme, close_sections
from graphic.elastic.stress_check import EDGES, Allowable, Fibres
from graphic.rounding import denoised
from graphic.traffic.carrier import Carrier, Standing
from graphic.traffic.load_paths import LoadPath, ThroughFill
from graphic.traffic.moving_loads import GRID, Road
from graphic.traffic.trains import Train, TwoTrains

Heading = Literal["right", "left"]

# To bound the memory, effects are taken in batches of at most this many, and of at most this many
# effects times train positions.
_MAX_ROWS = 256
_MAX_CELLS = 2_000_000


@dataclass(frozen=True)
class Wanted:
    """A governing position to solve as a case: that of the maximum `sign` × `quantity`.

    The maximum is at the section `s`, or anywhere if that is None. A `quantity` of None asks for
    the envelope's worst stress.
    """

    quantity: Quantity | None = None
    sign: int = 1
    s: float | None = None


@dataclass(frozen=True, eq=False)
class Traffic:
    """A train of `axles` and a `uniform` load per length, positive down, on top of a `base` case.

    `axles` are listed from the front, and `behind` is the distance of each from the first. At most
    one of `temperatures` acts at a time, with either sign. `allowable` decides which stress is the
    worst.

    Where the spacing may vary, `other_behind` holds the further values of `behind` to try. With
    `any_between` they are steps through a range, in which one spacing may have any value. Unless
    `clear` is None, the uniform load keeps off the train, and that far from its end axles.

    The loads include all factors. `weight` is the sum of the whole vehicle's axles without them,
    and `effective_width` is the width of bridge over which the vehicle was shared. `path` is how
    the loads reach the member in the elastic analysis.
    """

    axles: tuple[float, ...] = ()
    behind: tuple[float, ...] = ()
    uniform: float = 0.0
    base: LoadCase = ()
    temperatures: Mapping[str, LoadCase] = field(default_factory=dict)
    wanted: Mapping[str, Wanted] = field(default_factory=dict)
    allowable: Allowable | None = None
    other_behind: tuple[tuple[float, ...], ...] = ()
    any_between: bool = False
    clear: float | None = None
    weight: float = 0.0
    effective_width: float | None = None
    path: LoadPath = field(default_factory=LoadPath)

    @property
    def variants(self) -> list["Traffic"]:
        """A traffic of fixed spacing for each spacing that is to be tried."""
        every = (self.behind, *self.other_behind)
        return [
            replace(self, behind=behind, other_behind=(), any_between=False) for behind in every
        ]

    @property
    def headings(self) -> tuple[Heading, ...]:
        """The directions of travel to try. A symmetric train needs only one."""
        behind = np.array(self.behind or (0.0,))
        same_spacing = np.allclose(behind, behind[-1] - behind[::-1], rtol=1e-12, atol=0)
        is_symmetric = same_spacing and self.axles == self.axles[::-1]
        return ("right",) if is_symmetric else ("right", "left")

    @property
    def varying(self) -> int | None:
        """The index of the spacing that varies, if one does."""
        if not self.other_behind:
            return None
        return int(np.abs(np.diff(self.other_behind[-1]) - np.diff(self.behind)).argmax())

    def trains(self, road: Road) -> list[tuple[Heading, Train | TwoTrains]]:
        """Every train that has to run over the road to find a maximum, with its heading."""
        if not self.axles:
            return []
        variants = self.variants
        if self.any_between:
            variants = [variants[0], variants[-1]]
        found: list[tuple[Heading, Train | TwoTrains]] = [
            (way, each._train(road, way)) for each in variants for way in each.headings
        ]
        if self.any_between:
            found += [(way, self._two_trains(road, way)) for way in get_args(Heading)]
        return found

    def _train(self, road: Road, heading: Heading, part: slice = slice(None)) -> Train:
        """A `part` of the axles, with the origin at the first of all."""
        loads, offsets = np.array(self.axles[part]), np.array(self.behind[part])
        if heading == "right":
            loads, offsets = loads[::-1], -offsets[::-1]
        displaced = 0.0 if self.clear is None else self.uniform
        spread = self.path.spread if isinstance(self.path, ThroughFill) else None
        return Train(road, loads, offsets, displaced, self.clear or 0.0, spread)

    def _two_trains(self, road: Road, heading: Heading) -> TwoTrains:
        """No vehicle has both a range of spacings and a gap in its uniform load."""
        i = self.varying
        assert i is not None and self.clear is None
        front, rear = (self._train(road, heading, p) for p in (slice(i + 1), slice(i + 1, None)))
        least, greatest = np.diff([self.behind, self.other_behind[-1]])[:, i]
        left, right = (rear, front) if heading == "right" else (front, rear)
        return TwoTrains(left, right, least, greatest)

    def tries(self, road: Axis, kinks: int) -> int:
        """About how many positions are tried per effect and train, on a road with `kinks`."""
        longest = max(max(each.behind, default=0.0) for each in self.variants)
        spans = 1 + min(longest / road.span, len(self.axles))
        return int(GRID * spans) + (kinks + len(self.path.jumps)) * (2 + 3 * len(self.axles))


@dataclass(frozen=True)
class Position:
    """Where the traffic stands to give `value`, of which it alone gives `share`.

    `axles` holds x of each axle, on the span or off it. It is empty if the train would only relieve
    the effect. `loaded` holds (from x, to x) of each length under the uniform load. `temperature`
    names the case that acts, with its sign. `spacing` is the value of a spacing that may vary.
    """

    value: float
    share: float
    axles: tuple[float, ...]
    heading: Heading | None
    loaded: tuple[tuple[float, float], ...]
    temperature: tuple[str, int] | None
    spacing: float | None = None


@dataclass(frozen=True, eq=False)
class _Crossing:
    """The traffic alone, moving over a road."""

    traffic: Traffic
    road: Road

    @cached_property
    def _deck(self) -> Road:
        return self.traffic.path.deck(self.road)

    @cached_property
    def _trains(self) -> list[tuple[Heading, Train | TwoTrains]]:
        return self.traffic.trains(self._deck)

    def maximum(self, effects: Effects) -> Array:
        """The most that the traffic adds to each effect."""
        lines = self.traffic.path.lines(self.road, self._deck, effects)
        absent = np.zeros(len(effects.s))
        found = np.max([absent, *(train.maximum(lines)[0] for _, train in self._trains)], axis=0)
        if self.traffic.uniform:
            found += self.traffic.uniform * self._deck.positive_area(lines.effects)
        return found

    def position(self, effect: Effects, noise: float) -> Position:
        """Where it adds most to a single effect. A train must beat the others by `noise`."""
        traffic, deck = self.traffic, self._deck
        line = traffic.path.lines(self.road, deck, effect)
        share = 0.0
        heading = None
        axles: list[float] = []
        for way, train in self._trains:
            values, x = train.maximum(line)
            if values[0] > share + noise:
                share, heading = float(values[0]), way
                axles = x[0, :: -1 if way == "right" else 1].tolist()
        share += traffic.uniform * float(deck.positive_area(line.effects)[0])
        loaded = deck.positive_lengths(line.effects) if traffic.uniform else ()
        if axles and traffic.clear is not None:
            left, right = min(axles) - traffic.clear, max(axles) + traffic.clear
            parts = [((a, min(b, left)), (max(a, right), b)) for a, b in loaded]
            loaded = tuple((a, b) for pair in parts for a, b in pair if b - a > deck.hair)
        i = traffic.varying
        spacing = abs(axles[i + 1] - axles[i]) if axles and i is not None else None
        return Position(share, share, tuple(axles), heading, loaded, None, spacing)


@dataclass(frozen=True, eq=False)
class EffectBounds:
    """The minimum and maximum of some effects, and their values under the base case alone."""

    least: Array
    base: Array
    greatest: Array


@dataclass(frozen=True, eq=False)
class Envelope:
    """The extreme effects of one traffic on one member."""

    traffic: Traffic
    carrier: Carrier
    _along: dict[Quantity, EffectBounds] = field(default_factory=dict, init=False, repr=False)
    _extremes: dict[tuple[Quantity, int], tuple[SectionExtreme, Position]] = field(
        default_factory=dict, init=False, repr=False
    )

    @property
    def road(self) -> Road:
        return self.carrier.road

    @property
    def ring(self) -> Ring:
        return self.carrier.ring

    @cached_property
    def _solutions(self) -> list[Standing]:
        """The base case, and then each temperature."""
        cases = [self.traffic.base, *self.traffic.temperatures.values()]
        return [self.carrier.standing(case) for case in cases]

    @cached_property
    def _crossing(self) -> _Crossing:
        return _Crossing(self.traffic, self.road)

    def _noise(self, effects: Effects) -> Array:
        """The magnitude below which each effect is rounding error."""
        moving = sum(self.traffic.axles) + self.traffic.uniform * self.road.axis.span
        fixed = sum(solution.magnitude for solution in self._solutions)
        return 100 * effects.noise * (moving + fixed)

    def _standing(self, effects: Effects) -> Array:
        """A row for each of `_solutions`."""
        return np.array([solution.effects(effects) for solution in self._solutions])

    def _maximum(self, effects: Effects) -> Array:
        tries = self.traffic.tries(self.road.axis, len(self.road.kinks))
        rows = int(np.clip(_MAX_CELLS // tries, 1, _MAX_ROWS))
        found = [np.zeros(0)]
        for first in range(0, len(effects.s), rows):
            batch = effects[first : first + rows]
            base, *temperatures = self._standing(batch)
            thermal = np.abs([np.zeros_like(base), *temperatures]).max(axis=0)
            found.append(base + self._crossing.maximum(batch) + thermal)
        return self._denoised(np.concatenate(found), effects)

    def _denoised(self, values: Array, effects: Effects) -> Array:
        return np.where(np.abs(values) > self._noise(effects), values, 0.0)

    def bounds(self, effects: Effects) -> EffectBounds:
        """The minimum and maximum of each effect, with the base case and temperature included."""
        base = self._denoised(self._standing(effects)[0], effects)
        return EffectBounds(0.0 - self._maximum(effects.times(-1)), base, self._maximum(effects))

    def position(self, effect: Effects, sign: int) -> Position:
        """The position for the maximum of a single effect, or with a `sign` of −1 its minimum."""
        effect = effect.times(sign)
        noise = float(self._noise(effect)[0])
        base, *temperatures = self._standing(effect)[:, 0].tolist()
        placed = self._crossing.position(effect, noise)
        named = zip(self.traffic.temperatures, temperatures, strict=True)
        name, thermal = max(named, key=lambda each: abs(each[1]), default=("", 0.0))
        acting = None
        if abs(thermal) > noise:
            acting = name, 1 if thermal > 0 else -1
        value = float(self._denoised(np.array([base + placed.share + abs(thermal)]), effect)[0])
        # Adding zero turns −0.0 into 0.0.
        return replace(
            placed, value=sign * value + 0.0, share=sign * placed.share + 0.0, temperature=acting
        )

    def position_on(self, x: Array, line: Array) -> Position:
        """The worst position of the traffic alone on any influence `line`, given at rising `x`."""
        # The line is made the only unknown of a road, and the effect is that unknown.
        ordinates = np.interp(self.road.x, x, line / (np.abs(line).max() or 1.0))
        road = replace(self.road, unknowns=ordinates[:, None])
        effect = Effects(
            road.axis,
            measures=np.ones((1, 1)),
            local=np.zeros((1, 3)),
            s=np.zeros(1),
            after=np.zeros(1, bool),
            direct=False,
        )
        return _Crossing(self.traffic, road).position(effect, 1e-9 * sum(self.traffic.axles))

    @cached_property
    def _sections(self) -> tuple[Array, Mask]:
        standing = [solution.loading.jumps for solution in self._solutions]
        jumps = np.unique(np.concatenate([*standing, self.traffic.path.jumps]))
        return close_sections(self.ring.axis, jumps, 241)

    @cached_property
    def places(self) -> Places:
        """The sections of `along`."""
        return self.ring.axis.at(*self._sections)

    def along(self, quantity: Quantity) -> EffectBounds:
        """The envelope of a quantity over the whole member, closely enough to draw."""
        if quantity not in self._along:
            self._along[quantity] = self.bounds(self.carrier.effects(quantity, *self._sections))
        return self._along[quantity]

    def extreme(self, quantity: Quantity, sign: int) -> tuple[SectionExtreme, Position]:
        """The maximum anywhere on the member, or with a `sign` of −1 the minimum."""
        if (quantity, sign) not in self._extremes:
            self._extremes[quantity, sign] = self._find_extreme(quantity, sign)
        return self._extremes[quantity, sign]

    def _find_extreme(self, quantity: Quantity, sign: int) -> tuple[SectionExtreme, Position]:
        """Search the drawn sections, and then closer ones around the four highest peaks."""
        s, after = self._sections
        bounds = self.along(quantity)
        values = bounds.greatest if sign > 0 else -bounds.least
        tolerance = 1e-6 * np.abs(values).max()
        padded = np.pad(values, 1, constant_values=-np.inf)
        peaks = np.flatnonzero((values >= padded[:-2]) & (values >= padded[2:]))
        peaks = np.sort(peaks[np.argsort(-values[peaks], kind="stable")[:4]])
        starts = s[np.maximum(peaks - 1, 0)]
        ends = s[np.minimum(peaks + 1, len(s) - 1)]
        closer = np.linspace(starts, ends, 25, axis=1).ravel()

        s = np.append(s, closer)
        after = np.append(after, np.zeros(len(closer), bool))
        at_closer = self._maximum(self.carrier.effects(quantity, closer).times(sign))
        values = np.append(values, at_closer)
        # Of equal peaks take the first, so that rounding error cannot choose between them.
        i = int(np.argmax(values >= values.max() - tolerance))
        position = self.position(self.carrier.effects(quantity, s[[i]], after[[i]]), sign)
        x, y = denoised(self.ring.axis.point(s[i]), self.ring.axis.length).tolist()
        return SectionExtreme(position.value, float(s[i]), x, y), position

    def extremes(self, quantity: Quantity) -> tuple[SectionExtreme, SectionExtreme]:
        """The minimum and the maximum anywhere on the member."""
        return self.extreme(quantity, -1)[0], self.extreme(quantity, 1)[0]

    @cached_property
    def worst(self) -> tuple[Quantity, int]:
        """The quantity and sign of the stress nearest its limit, or of M if there is no depth."""
        if not self.ring.has_depth:
            least, greatest = self.extremes("M")
            return "M", 1 if greatest.value >= -least.value else -1
        fibres = Fibres.of(self)
        fibre = fibres.governing(self.traffic.allowable or Allowable(1.0, 1.0))
        return EDGES[fibre.edge], 1 if fibre is fibres.greatest else -1

    def governing(self, wanted: Wanted) -> Position:
        """The position that `wanted` asks for."""
        quantity, sign = (wanted.quantity, wanted.sign) if wanted.quantity else self.worst
        if wanted.s is None:
            return self.extreme(quantity, sign)[1]
        return self.position(self.carrier.effects(quantity, np.array([wanted.s])), sign)

    def loads(self, position: Position) -> LoadCase:
        """The whole load case with the traffic in that position: base, traffic and temperature."""
        traffic = self.traffic
        part = self.carrier.loaded
        x = np.array(position.axles)
        on_road = np.flatnonzero((x >= self.road.ends[0]) & (x < self.road.ends[1]))
        axles = np.array(traffic.axles)[on_road]
        moving = traffic.path.loads(self.road, x[on_road], axles, position.loaded, traffic.uniform)
        thermal: LoadCase = ()
        if position.temperature:
            name, sign = position.temperature
            thermal = tuple((sign * factor, load) for factor, load in traffic.temperatures[name])
        return (*traffic.base, *((1.0, replace(load, on=part)) for load in moving), *thermal)
