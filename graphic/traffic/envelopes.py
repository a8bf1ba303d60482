"""Traffic on an arch: envelopes with a base case and temperature of either sign, and the loads that give them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from geometry.axis import Axis, Places
from geometry.plane import Array, Mask
from geometry.ring import Ring
from graphic.elastic.influence import Effects
from graphic.elastic.loads import LineLoad, Load, LoadCase, PointLoad
from graphic.elastic.section_forces import Quantity, SectionExtreme, close_sections
from graphic.elastic.stress_check import EDGES, Allowable, Fibres
from graphic.rounding import denoised
from graphic.traffic.carrier import Carrier, Standing
from graphic.traffic.moving_loads import GRID, Road, Train

Heading = Literal["right", "left"]
_ROWS, _CELLS = 256, 2_000_000
"""To bound the memory, effects are taken so many at a time, or fewer where each has many places to try."""


@dataclass(frozen=True)
class Wanted:
    """A governing position to solve as a case: that for the greatest `sign` × quantity at `s`, or anywhere.

    A `quantity` of None asks for the envelope's worst.
    """

    quantity: Quantity | None = None
    sign: int = 1
    s: float | None = None


@dataclass(frozen=True, eq=False)
class Traffic:
    """`axles` are listed from the front, and `behind` is the distance of each from the first.

    At most one of `temperatures` acts at a time, with either sign. `allowable` says which stress is the worst.
    """

    axles: tuple[float, ...] = ()
    behind: tuple[float, ...] = ()
    uniform: float = 0.0
    base: LoadCase = ()
    temperatures: Mapping[str, LoadCase] = field(default_factory=dict)
    wanted: Mapping[str, Wanted] = field(default_factory=dict)
    allowable: Allowable | None = None

    @property
    def headings(self) -> tuple[Heading, ...]:
        """A train that is the same from behind needs one direction only."""
        behind = np.array(self.behind or (0.0,))
        alike = self.axles == self.axles[::-1] and np.allclose(
            behind, behind[-1] - behind[::-1], 1e-12, 0
        )
        return ("right",) if alike else ("right", "left")

    def trains(self, road: Road) -> dict[Heading, Train]:
        """The origin of each is its first axle."""
        loads, behind = np.array(self.axles), np.array(self.behind)
        both = {
            "right": Train(road, loads[::-1], -behind[::-1]),
            "left": Train(road, loads, behind),
        }
        return {heading: both[heading] for heading in self.headings if len(loads)}

    def tries(self, road: Axis, kinks: int) -> int:
        """About how many places are tried for each effect and heading, on a road with so many `kinks`."""
        spans = 1 + min(max(self.behind, default=0.0) / road.span, len(self.axles))
        return int(GRID * spans) + kinks * (2 + 3 * len(self.axles))


@dataclass(frozen=True)
class Position:
    """Where the traffic stands to give `value`, of which it alone gives `share`.

    `axles` holds x of each, those off the span too; it is empty where the train does best to stay away. `temperature`
    names the case that acts, with its sign.
    """

    value: float
    share: float
    axles: tuple[float, ...]
    heading: Heading | None
    loaded: tuple[tuple[float, float], ...]
    temperature: tuple[str, int] | None


@dataclass(frozen=True, eq=False)
class EffectBounds:
    """Some effects at their least and greatest, and under the base case alone."""

    least: Array
    base: Array
    greatest: Array


@dataclass(frozen=True, eq=False)
class Envelope:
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
        return [
            self.carrier.standing(case)
            for case in (self.traffic.base, *self.traffic.temperatures.values())
        ]

    @cached_property
    def _trains(self) -> dict[Heading, Train]:
        return self.traffic.trains(self.road)

    def _noise(self, effects: Effects) -> Array:
        moving = sum(self.traffic.axles) + self.traffic.uniform * self.road.axis.span
        return (
            100 * effects.noise * (moving + sum(solution.magnitude for solution in self._solutions))
        )

    def _standing(self, effects: Effects) -> Array:
        """A row for each of `_solutions`."""
        return np.array([solution.effects(effects) for solution in self._solutions])

    def _greatest(self, effects: Effects) -> Array:
        found, rows = (
            [np.zeros(0)],
            int(
                np.clip(
                    _CELLS // self.traffic.tries(self.road.axis, len(self.road.kinks)), 1, _ROWS
                )
            ),
        )
        for first in range(0, len(effects.s), rows):
            some = effects[first : first + rows]
            base, *temperatures = self._standing(some)
            absent = np.zeros_like(base)
            train = np.max(
                [absent, *(train.greatest(some)[0] for train in self._trains.values())], axis=0
            )
            uniform = (
                self.traffic.uniform * self.road.positive_area(some)
                if self.traffic.uniform
                else absent
            )
            found.append(base + train + uniform + np.abs([absent, *temperatures]).max(axis=0))
        return self._clean(np.concatenate(found), effects)

    def _clean(self, values: Array, effects: Effects) -> Array:
        return np.where(np.abs(values) > self._noise(effects), values, 0.0)

    def bounds(self, effects: Effects) -> EffectBounds:
        base = self._clean(self._standing(effects)[0], effects)
        return EffectBounds(0.0 - self._greatest(effects.times(-1)), base, self._greatest(effects))

    def position(self, effect: Effects, sign: int) -> Position:
        """What makes a single effect greatest, or with a `sign` of −1 least."""
        effect = effect.times(sign)
        noise, traffic = float(self._noise(effect)[0]), self.traffic
        base, *temperatures = self._standing(effect)[:, 0].tolist()
        placed = self._placed(self.road, self._trains, effect, noise)
        name, thermal = max(
            zip(traffic.temperatures, temperatures, strict=True),
            key=lambda each: abs(each[1]),
            default=("", 0.0),
        )
        acting = (name, 1 if thermal > 0 else -1) if abs(thermal) > noise else None
        value = float(self._clean(np.array([base + placed.share + abs(thermal)]), effect)[0])
        return replace(
            placed, value=sign * value + 0.0, share=sign * placed.share + 0.0, temperature=acting
        )

    def position_on(self, x: Array, line: Array) -> Position:
        """Where the traffic alone gives most, for any influence line with those ordinates at the rising `x`."""
        road = replace(
            self.road,
            unknowns=np.interp(self.road.x, x, line / (np.abs(line).max() or 1.0))[:, None],
        )
        effect = Effects(
            road.axis,
            np.ones((1, 1)),
            np.zeros((1, 3)),
            np.zeros(1),
            np.zeros(1, bool),
            direct=False,
        )
        return self._placed(road, self.traffic.trains(road), effect, 1e-9 * sum(self.traffic.axles))

    def _placed(
        self, road: Road, trains: Mapping[Heading, Train], effect: Effects, noise: float
    ) -> Position:
        traffic, share, heading = self.traffic, 0.0, None
        axles: list[float] = []
        for way, train in trains.items():
            values, origins = train.greatest(effect)
            if values[0] > share + noise:
                share, heading = float(values[0]), way
                axles = (
                    origins[0] + np.array(traffic.behind) * (-1 if way == "right" else 1)
                ).tolist()
        loaded = road.positive_lengths(effect) if traffic.uniform else ()
        share += traffic.uniform * float(road.positive_area(effect)[0])
        return Position(share, share, tuple(axles), heading, loaded, None)

    @cached_property
    def _sections(self) -> tuple[Array, Mask]:
        jumps = np.unique(np.concatenate([solution.loading.jumps for solution in self._solutions]))
        return close_sections(self.ring.axis, jumps, 241)

    @cached_property
    def places(self) -> Places:
        """The sections of `along`."""
        return self.ring.axis.at(*self._sections)

    def along(self, quantity: Quantity) -> EffectBounds:
        """Over the whole arch, closely enough to draw."""
        if quantity not in self._along:
            self._along[quantity] = self.bounds(self.carrier.effects(quantity, *self._sections))
        return self._along[quantity]

    def extreme(self, quantity: Quantity, sign: int) -> tuple[SectionExtreme, Position]:
        """The greatest value anywhere on the arch, or with a `sign` of −1 the least."""
        if (quantity, sign) not in self._extremes:
            ring, (s, after), bounds = self.ring, self._sections, self.along(quantity)
            values = bounds.greatest if sign > 0 else -bounds.least
            # Of equal peaks take the first, so that rounding error cannot choose between them.
            level = 1e-6 * np.abs(values).max()
            top = np.pad(values, 1, constant_values=-np.inf)
            peaks = np.flatnonzero((values >= top[:-2]) & (values >= top[2:]))
            peaks = np.sort(peaks[np.argsort(-values[peaks], kind="stable")[:4]])
            closer = np.linspace(
                s[np.maximum(peaks - 1, 0)], s[np.minimum(peaks + 1, len(s) - 1)], 25, axis=1
            ).ravel()
            s, after = np.append(s, closer), np.append(after, np.zeros(len(closer), bool))
            values = np.append(
                values, self._greatest(self.carrier.effects(quantity, closer).times(sign))
            )
            i = int(np.argmax(values >= values.max() - level))
            position = self.position(self.carrier.effects(quantity, s[[i]], after[[i]]), sign)
            x, y = denoised(ring.axis.point(s[i]), ring.axis.length).tolist()
            self._extremes[quantity, sign] = (
                SectionExtreme(position.value, float(s[i]), x, y),
                position,
            )
        return self._extremes[quantity, sign]

    def extremes(self, quantity: Quantity) -> tuple[SectionExtreme, SectionExtreme]:
        return self.extreme(quantity, -1)[0], self.extreme(quantity, 1)[0]

    @cached_property
    def worst(self) -> tuple[Quantity, int]:
        """The quantity and sign of the stress that comes nearest its limit; without a depth, of the greatest moment."""
        if not self.ring.has_depth:
            least, greatest = self.extremes("M")
            return "M", 1 if greatest.value >= -least.value else -1
        fibres = Fibres.of(self)
        fibre = fibres.governing(self.traffic.allowable or Allowable(1.0, 1.0))
        return EDGES[fibre.edge], 1 if fibre is fibres.greatest else -1

    def governing(self, wanted: Wanted) -> Position:
        quantity, sign = (wanted.quantity, wanted.sign) if wanted.quantity else self.worst
        if wanted.s is None:
            return self.extreme(quantity, sign)[1]
        return self.position(self.carrier.effects(quantity, np.array([wanted.s])), sign)

    def loads(self, position: Position) -> LoadCase:
        """Everything that acts with the traffic in that position."""
        traffic, x, part = self.traffic, np.array(position.axles), self.carrier.loaded
        on = (x >= self.road.ends[0]) & (x < self.road.ends[1])
        places, sizes = (
            self.road.axis.under(x[on]).tolist(),
            np.array(traffic.axles)[np.flatnonzero(on)].tolist(),
        )
        moving: list[Load] = [
            PointLoad(s, down=size, on=part) for s, size in zip(places, sizes, strict=True)
        ]
        moving += [
            LineLoad(length, (traffic.uniform, traffic.uniform), on=part)
            for length in position.loaded
        ]
        thermal: LoadCase = ()
        if position.temperature:
            name, sign = position.temperature
            thermal = tuple((sign * factor, load) for factor, load in traffic.temperatures[name])
        return (*traffic.base, *((1.0, load) for load in moving), *thermal)
