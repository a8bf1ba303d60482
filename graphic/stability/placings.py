"""The positions of a traffic that govern buckling and second-order stress.

Second-order effects cannot be superposed, so they have no envelope. The traffic is placed on
several influence lines, and each placing is solved in full. The worst are then improved on the
influence line of their own displaced state.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from geometry.axis import Places
from geometry.calculus import merged
from geometry.plane import Array
from graphic.constructions.case import Case
from graphic.elastic.influence import Effects
from graphic.elastic.loads import LoadCase
from graphic.elastic.stress_check import EDGES, Allowable, EdgeStress, Fibres
from graphic.stability.buckling import Buckling, Stability
from graphic.stability.displaced import Displaced
from graphic.traffic.envelopes import Envelope, Position

_STARTS = 6
"""The number of placings that are improved."""
_ROUNDS = 4
"""The maximum number of times that each is improved."""
_PARTS = 8
"""The number of parts into which a member is divided, to tell similar placings apart."""


@dataclass(frozen=True, eq=False)
class TrafficPlacing:
    """One position of the traffic, and the stability of the arch under it."""

    position: Position
    stability: Stability


@dataclass(frozen=True, eq=False)
class _Peak:
    """The fibre of a displaced state that is nearest its limit. `sign` is 1 for compression."""

    excess: float
    displaced: Displaced
    member: int
    fibre: EdgeStress
    sign: int


@dataclass(frozen=True, eq=False)
class Placings:
    """The search for the worst positions of one traffic.

    `envelopes` and `allowables` are those of each member. `solve` gives the first-order case for
    some loads.
    """

    envelopes: Sequence[Envelope]
    allowables: Sequence[Allowable]
    solve: Callable[[LoadCase], Case]
    buckling: Buckling
    _solved: dict[object, TrafficPlacing] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def _road(self) -> tuple[Places, Array]:
        """Places of a unit load, and the unknowns for each."""
        carrier = self.envelopes[0].carrier
        axis = carrier.road.axis
        breaks = np.append(carrier.road.breaks, self.envelopes[0].traffic.path.jumps)
        breaks = np.clip(breaks, *axis.roof)
        places = axis.at(merged(np.linspace(*axis.roof, 401), breaks, tolerance=axis.tolerance))
        return places, carrier.response(places)

    @property
    def _loaded(self) -> int:
        """The index of the member that carries the road."""
        return int(self.envelopes[0].carrier.loaded == "girder")

    def _placed(self, position: Position) -> TrafficPlacing:
        """Positions that differ by less than a thousandth of the span are solved once."""
        x = np.append(position.axles, position.loaded) / self._road[0].s[-1]
        key = len(position.axles), *np.round(x, 3).tolist(), position.temperature
        if key not in self._solved:
            case = self.solve(self.envelopes[0].loads(position))
            self._solved[key] = TrafficPlacing(position, self.buckling.of(case))
        return self._solved[key]

    def _on(self, line: Array) -> list[TrafficPlacing]:
        """The worst position on that influence line, with each temperature in either sign."""
        envelope = self.envelopes[0]
        position = envelope.position_on(self._road[0].x, line)
        thermal = [(name, sign) for name in envelope.traffic.temperatures for sign in (1, -1)]
        if not thermal:
            return [self._placed(position)]
        return [self._placed(replace(position, temperature=each)) for each in thermal]

    def _line(self, effects: Effects, weights: Array) -> Array:
        return effects.lines(*self._road) @ weights

    def _softening(self, stability: Stability | None) -> Array:
        """The influence line of ∫ N θ² ds for its buckling mode, or without one, of the mean N."""
        if stability is None or not stability.stages[-1].modes:
            s = np.linspace(0, self.envelopes[0].ring.axis.length, 41)
            return self._line(self.envelopes[0].carrier.effects("N", s), np.ones(len(s)))
        stage = stability.stages[-1]
        skeleton = stage.skeleton
        weights = stage.modes[0].imag ** 2 * np.abs(skeleton.runs)
        normal_forces = [
            envelope.carrier.effects("N", member.samples)
            for envelope, member in zip(self.envelopes, skeleton.members, strict=True)
        ]
        if skeleton.frame and len(skeleton.heights):
            normal_forces.append(skeleton.frame.hanger_forces.times(-1))
        line = 0 * self._road[0].s
        for effects, own in zip(normal_forces, skeleton.samples, strict=False):
            line += self._line(effects, weights[own])
        return line

    @cached_property
    def _compressing(self) -> list[TrafficPlacing]:
        """The placings that compress the arch most: overall, and then where its mode rotates."""
        found = self._on(self._softening(None))
        for _ in range(2):
            found += self._on(self._softening(min(found, key=_buckling).stability))
        return list(dict.fromkeys(found))

    @property
    def weakest(self) -> TrafficPlacing:
        """The placing with the lowest buckling factor."""
        return min(self._compressing, key=_buckling)

    @property
    def is_slender(self) -> bool:
        """Whether the traffic needs a second-order analysis."""
        return any(each.stability.is_slender for each in self._compressing)

    def _first_order(self) -> Iterator[Position]:
        """The positions for the first-order extremes of stress, tie force and hanger force."""
        for envelope in self.envelopes:
            if envelope.ring.has_depth:
                for quantity in EDGES.values():
                    yield from (envelope.extreme(quantity, sign)[1] for sign in (1, -1))
        if frame := self.weakest.stability.weakest.skeleton.frame:
            girder = self.envelopes[1]
            bars = [frame.tie_force]
            if frame.tie.hangers:
                bars.append(frame.hanger_forces)
            for effects in bars:
                bounds = girder.bounds(effects)
                yield girder.position(effects[[int(bounds.greatest.argmax())]], 1)
                yield girder.position(effects[[int(bounds.least.argmin())]], -1)

    def _sinking(self) -> Iterator[TrafficPlacing]:
        """The traffic on what sinks in each buckling mode, and on what rises."""
        stage = self.weakest.stability.stages[-1]
        for mode in stage.modes:
            up = stage.skeleton.moved(mode, self._loaded, self._road[0].s)[:, 1]
            yield from (*self._on(-up), *self._on(up))

    def _peak(self, placed: TrafficPlacing) -> _Peak | None:
        """The governing fibre, or None if there is no equilibrium or no stress is known."""
        if not all(each.holds for each in placed.stability.displaced):
            return None
        found = []
        for displaced in placed.stability.displaced:
            for i, allowable in enumerate(self.allowables):
                if self.envelopes[i].ring.has_depth and displaced.state.skeleton.members[i].bends:
                    fibres = Fibres.of(displaced.members[i])
                    over_compression = fibres.greatest.at.value - allowable.compression
                    over_tension = -fibres.least.at.value - allowable.tension
                    sign = 1 if over_compression >= over_tension else -1
                    fibre = fibres.greatest if sign > 0 else fibres.least
                    found.append(_Peak(fibres.excess(allowable), displaced, i, fibre, sign))
        return max(found, key=lambda peak: peak.excess, default=None)

    def _tangent_line(self, peak: _Peak) -> Array:
        """The influence line of that stress in its displaced state, by Müller-Breslau's rule."""
        state = peak.displaced.state
        skeleton = state.skeleton
        envelope = self.envelopes[peak.member]
        s = np.array([peak.fibre.at.s])
        inside = np.maximum(s, envelope.ring.axis.tolerance)
        _, bend, stretch = skeleton.members[peak.member].shapes(inside)
        side = 1 if peak.fibre.edge == "extrados" else -1
        lever = side * envelope.ring.at(s)[1].edge(side)
        stress = skeleton.spread(peak.member, (lever * bend - stretch)[0])
        # The elements round off the peak of the line. So they give only its second-order gain,
        # which is added to the exact first-order line.
        gain = state.growth(state.response(stress, 0 * state.multipliers)[0])
        gain -= skeleton.linear_change(skeleton.shapes @ (stress @ skeleton.shapes))
        exact = self._line(envelope.carrier.effects(EDGES[peak.fibre.edge], s), np.ones(1))
        return peak.sign * (exact - skeleton.moved(gain, self._loaded, self._road[0].s)[:, 1])

    def _improved(self, placed: TrafficPlacing, peak: _Peak) -> Iterator[TrafficPlacing]:
        """Move the traffic on the influence line of its peak stress, while that stress grows."""
        for _ in range(_ROUNDS):
            if not peak.displaced.state.is_stable:
                return
            position = self.envelopes[0].position_on(self._road[0].x, self._tangent_line(peak))
            placed = self._placed(replace(position, temperature=placed.position.temperature))
            yield placed
            found = self._peak(placed)
            if found is None or found.excess < peak.excess + 1e-3 * (1 + abs(peak.excess)):
                return
            peak = found

    @cached_property
    def tried(self) -> Sequence[TrafficPlacing]:
        """All placings solved to the second order. One without equilibrium ends the search."""
        candidates = [self.weakest, *self._sinking(), *map(self._placed, self._first_order())]
        found: list[TrafficPlacing] = []
        for placed in dict.fromkeys(candidates):
            found.append(placed)
            if not all(each.holds for each in placed.stability.displaced):
                return found
        found = list(dict.fromkeys([*found, *self._compressing]))
        for placed, peak in self._starts(found):
            found += self._improved(placed, peak)
        return list(dict.fromkeys(found))

    def _starts(self, placings: Sequence[TrafficPlacing]) -> list[tuple[TrafficPlacing, _Peak]]:
        """The placings worth improving: the worst few, then the worst for each part of the arch."""
        peaks = [(placed, peak) for placed in placings if (peak := self._peak(placed))]
        peaks.sort(key=lambda each: -round(each[1].excess, 9))
        starts: dict[object, tuple[TrafficPlacing, _Peak]] = {}
        for rank, (placed, peak) in enumerate(peaks):
            part = round(_PARTS * peak.fibre.at.s / self.envelopes[peak.member].ring.axis.length)
            key = rank if rank < _STARTS / 2 else (peak.member, peak.fibre.edge, part)
            starts.setdefault(key, (placed, peak))
        return list(starts.values())[:_STARTS]


def _buckling(placed: TrafficPlacing) -> float:
    """Rounded, so that the first of two mirror images is taken."""
    return float(f"{placed.stability.buckling:.8g}")
