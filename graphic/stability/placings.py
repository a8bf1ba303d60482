"""The placings of a traffic that govern buckling and second-order stress.

Second-order effects do not add up, so no envelope holds them. The traffic is placed on several influence lines, each
placing is solved in full, and the worst are improved on the influence line that holds for their own displaced state.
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

_STARTS, _ROUNDS, _PARTS = 6, 4, 8
"""So many placings are improved, each up to so many times. The arch is seen in so many parts."""


@dataclass(frozen=True, eq=False)
class TrafficPlacing:
    position: Position
    stability: Stability


@dataclass(frozen=True, eq=False)
class _Peak:
    """The fibre of a displaced state that comes nearest its limit, in that `member`. `sign` is 1 for compression."""

    excess: float
    displaced: Displaced
    member: int
    fibre: EdgeStress
    sign: int


@dataclass(frozen=True, eq=False)
class Placings:
    """`envelopes` and `allowables` are those of each member. `solve` gives the first-order case for some loads."""

    envelopes: Sequence[Envelope]
    allowables: Sequence[Allowable]
    solve: Callable[[LoadCase], Case]
    buckling: Buckling
    _solved: dict[object, TrafficPlacing] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def _road(self) -> tuple[Places, Array]:
        """Places of a unit load, and the unknowns for each."""
        carrier = self.envelopes[0].carrier
        axis, breaks = carrier.road.axis, np.clip(carrier.road.breaks, *carrier.road.axis.roof)
        places = axis.at(merged(np.linspace(*axis.roof, 401), breaks, tolerance=axis.tolerance))
        return places, carrier.response(places)

    @property
    def _loaded(self) -> int:
        return int(self.envelopes[0].carrier.loaded == "girder")

    def _placed(self, position: Position) -> TrafficPlacing:
        """Positions that differ by less than a thousandth of the span are solved once."""
        x = np.append(position.axles, position.loaded) / self._road[0].s[-1]
        key = len(position.axles), *np.round(x, 3).tolist(), position.temperature
        if key not in self._solved:
            self._solved[key] = TrafficPlacing(
                position, self.buckling.of(self.solve(self.envelopes[0].loads(position)))
            )
        return self._solved[key]

    def _on(self, line: Array) -> list[TrafficPlacing]:
        """Where it adds most to that influence line, with each temperature in either sign."""
        envelope = self.envelopes[0]
        position = envelope.position_on(self._road[0].x, line)
        thermal = [(name, sign) for name in envelope.traffic.temperatures for sign in (1, -1)]
        return [self._placed(replace(position, temperature=each)) for each in thermal] or [
            self._placed(position)
        ]

    def _line(self, effects: Effects, weights: Array) -> Array:
        return effects.lines(*self._road) @ weights

    def _softening(self, stability: Stability | None) -> Array:
        """The influence line of ∫ N θ² ds for its buckling mode, or without one that of the arch's mean N."""
        if stability is None or not stability.stages[-1].modes:
            s = np.linspace(0, self.envelopes[0].ring.axis.length, 41)
            return self._line(self.envelopes[0].carrier.effects("N", s), np.ones(len(s)))
        skeleton = stability.stages[-1].skeleton
        weights = stability.stages[-1].modes[0].imag ** 2 * np.abs(skeleton.runs)
        pressed = [
            each.carrier.effects("N", m.samples)
            for each, m in zip(self.envelopes, skeleton.members, strict=True)
        ]
        pressed += (
            [skeleton.frame.hanger_forces.times(-1)]
            if skeleton.frame and len(skeleton.heights)
            else []
        )
        lines = (
            self._line(each, weights[own])
            for each, own in zip(pressed, skeleton.samples, strict=False)
        )
        return sum(lines, 0 * self._road[0].s)

    @cached_property
    def _pressing(self) -> list[TrafficPlacing]:
        """Those that press the arch most, and then most where its mode turns."""
        found = self._on(self._softening(None))
        for _ in range(2):
            found += self._on(self._softening(min(found, key=_buckling).stability))
        return list(dict.fromkeys(found))

    @property
    def weakest(self) -> TrafficPlacing:
        """That of the least buckling factor."""
        return min(self._pressing, key=_buckling)

    @property
    def is_slender(self) -> bool:
        return any(each.stability.is_slender for each in self._pressing)

    def _first_order(self) -> Iterator[Position]:
        """For the extremes of stress and of the forces in the bars."""
        for envelope in self.envelopes:
            for quantity in EDGES.values() if envelope.ring.has_depth else ():
                yield from (envelope.extreme(quantity, sign)[1] for sign in (1, -1))
        if frame := self.weakest.stability.weakest.skeleton.frame:
            girder = self.envelopes[1]
            for effects in [frame.tie_force] + [frame.hanger_forces] * bool(frame.tie.hangers):
                bounds = girder.bounds(effects)
                yield girder.position(effects[[int(bounds.greatest.argmax())]], 1)
                yield girder.position(effects[[int(bounds.least.argmin())]], -1)

    def _sinking(self) -> Iterator[TrafficPlacing]:
        """On what sinks in the buckling mode, and on what rises."""
        stage = self.weakest.stability.stages[-1]
        for mode in stage.modes:
            up = stage.skeleton.moved(mode, self._loaded, self._road[0].s)[:, 1]
            yield from (*self._on(-up), *self._on(up))

    def _peak(self, placed: TrafficPlacing) -> _Peak | None:
        """None if there is no equilibrium, or no stress is known."""
        if not all(each.holds for each in placed.stability.displaced):
            return None
        found = []
        for displaced in placed.stability.displaced:
            for i, (envelope, allowable) in enumerate(
                zip(self.envelopes, self.allowables, strict=True)
            ):
                if envelope.ring.has_depth and displaced.state.skeleton.members[i].bends:
                    fibres = Fibres.of(displaced.members[i])
                    pressed = fibres.greatest.at.value - allowable.compression
                    sign = 1 if pressed >= -fibres.least.at.value - allowable.tension else -1
                    fibre = fibres.greatest if sign > 0 else fibres.least
                    found.append(_Peak(fibres.excess(allowable), displaced, i, fibre, sign))
        return max(found, key=lambda peak: peak.excess, default=None)

    def _tangent_line(self, peak: _Peak) -> Array:
        """What a further unit load adds to that stress. By Müller-Breslau's principle, displacements give it."""
        state, s = peak.displaced.state, np.array([peak.fibre.at.s])
        skeleton, envelope = state.skeleton, self.envelopes[peak.member]
        _, bend, stretch = skeleton.members[peak.member].shapes(
            np.maximum(s, envelope.ring.axis.tolerance)
        )
        lever = envelope.ring.at(s)[1].depth / (2 if peak.fibre.edge == "extrados" else -2)
        stress = skeleton.spread(peak.member, (lever * bend - stretch)[0])
        # The elements round off the peak of the line, so they give only what it gains over the exact first-order one.
        gain = state.growth(state.response(stress, 0 * state.multipliers)[0])
        gain -= skeleton.linear_change(skeleton.shapes @ (stress @ skeleton.shapes))
        exact = self._line(envelope.carrier.effects(EDGES[peak.fibre.edge], s), np.ones(1))
        return peak.sign * (exact - skeleton.moved(gain, self._loaded, self._road[0].s)[:, 1])

    def _improved(self, placed: TrafficPlacing, peak: _Peak) -> Iterator[TrafficPlacing]:
        for _ in range(_ROUNDS):
            if not peak.displaced.state.is_stable:
                return
            position = self.envelopes[0].position_on(self._road[0].x, self._tangent_line(peak))
            yield (
                placed := self._placed(replace(position, temperature=placed.position.temperature))
            )
            before, found = peak.excess, self._peak(placed)
            if found is None or found.excess < before + 1e-3 * (1 + abs(before)):
                return
            peak = found

    @cached_property
    def tried(self) -> Sequence[TrafficPlacing]:
        """All that are solved to the second order. The search ends with the first that has no equilibrium."""
        found: list[TrafficPlacing] = []
        for placed in dict.fromkeys(
            [self.weakest, *self._sinking(), *map(self._placed, self._first_order())]
        ):
            found.append(placed)
            if not all(each.holds for each in placed.stability.displaced):
                return found
        found = list(dict.fromkeys([*found, *self._pressing]))
        peaks = [(placed, peak) for placed in found if (peak := self._peak(placed))]
        starts: dict[object, tuple[TrafficPlacing, _Peak]] = {}
        for rank, (placed, peak) in enumerate(
            sorted(peaks, key=lambda each: -round(each[1].excess, 9))
        ):
            # Past the worst few, placings that strain the same part of the arch would lead to nothing new.
            part = round(_PARTS * peak.fibre.at.s / self.envelopes[peak.member].ring.axis.length)
            starts.setdefault(
                rank if rank < _STARTS / 2 else (peak.member, peak.fibre.edge, part), (placed, peak)
            )
        for placed, peak in list(starts.values())[:_STARTS]:
            found += self._improved(placed, peak)
        return list(dict.fromkeys(found))


def _buckling(placed: TrafficPlacing) -> float:
    """Rounded, so that the first of two mirror images is taken."""
    return float(f"{placed.stability.buckling:.8g}")
