"""The envelopes of one traffic, as frozen values."""

from collections.abc import Mapping
from dataclasses import dataclass

from geometry.plane import Array
from graphic.analysis import Analysis
from graphic.elastic.influence import REACTIONS, Effects
from graphic.elastic.section_forces import quantities
from graphic.rounding import denoised
from graphic.traffic.envelopes import Envelope
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.results.extremes import WorstRange, worst_of
from thrustline.kinds.arch.results.second_order import SecondOrder


@dataclass(frozen=True)
class Bounds:
    """The minimum and the maximum of a quantity, by signed value and in the file's units."""

    least: float
    greatest: float


@dataclass(frozen=True)
class SectionEnvelope:
    """The bounds under traffic at the section whose axis point is (`x`, `y`).

    The fields have the units and signs of `SectionResult`. The stresses are None without a depth.
    """

    x: float
    y: float
    N: Bounds
    Q: Bounds
    M: Bounds
    stress_extrados: Bounds | None = None
    stress_intrados: Bounds | None = None


@dataclass(frozen=True)
class HangerEnvelope:
    """The bounds of the `force` in the hanger at `x`, in the file's units and positive in tension.

    `in_compression` says whether the minimum is negative.
    """

    x: float
    force: Bounds
    in_compression: bool


@dataclass(frozen=True)
class TiedEnvelopes:
    """What a tied arch adds to the envelopes of a traffic, in the file's units.

    Attributes:
        tie, hangers: The forces in the tie and in each hanger, tension positive.
        girder: The girder's sections at the springings and the hangers. Its top counts as the
            extrados, so M is positive with the underside in tension, and N in compression.
        girder_extremes: The extremes over the whole girder, with those signs.
        side_supports: The reactions at the far ends of any side spans, upwards positive.
    """

    tie: Bounds
    hangers: tuple[HangerEnvelope, ...]
    girder: tuple[SectionEnvelope, ...]
    girder_extremes: Mapping[str, WorstRange]
    side_supports: tuple[Bounds, ...]


@dataclass(frozen=True)
class TrafficResult:
    """The envelopes of one traffic, in the file's units and with the signs of `SectionResult`.

    Attributes:
        base: The load cases that every value includes.
        temperature: The cases of which every value includes the worst, with either sign.
        cases: The keys of `Result.cases` that hold this traffic's governing positions.
        reactions: The bounds of "H", "V_left", "V_right", "M_left" and "M_right", with the signs
            of `Reaction`.
        sections: The bounds at each reported section, from the left.
        extremes: The range of "N", "Q", "M" and any edge stresses over the whole arch.
        tied: None unless the arch is tied.
        second_order: The extremes on the displaced axis. None unless the check used them.
    """

    base: tuple[str, ...]
    temperature: tuple[str, ...]
    cases: tuple[str, ...]
    reactions: Mapping[str, Bounds]
    sections: tuple[SectionEnvelope, ...]
    extremes: Mapping[str, WorstRange]
    tied: TiedEnvelopes | None = None
    second_order: SecondOrder | None = None


def _bounds(envelope: Envelope, effects: Effects) -> list[Bounds]:
    found = envelope.bounds(effects)
    return list(map(Bounds, found.least.tolist(), found.greatest.tolist()))


def section_envelopes(envelope: Envelope, s: Array) -> tuple[SectionEnvelope, ...]:
    """The bounds at the sections of a member that have the arc lengths `s`."""
    ring, carrier = envelope.ring, envelope.carrier
    points = denoised(ring.axis.at(s).point, ring.axis.length).tolist()
    columns = [_bounds(envelope, carrier.effects(quantity, s)) for quantity in quantities(ring)]
    rows = zip(points, *columns, strict=True)
    return tuple(SectionEnvelope(x, y, *bounds) for (x, y), *bounds in rows)


def envelope_extremes(envelope: Envelope) -> Mapping[str, WorstRange]:
    """The range of N, Q, M and any edge stresses over a whole member."""
    ranges: dict[str, WorstRange] = {}
    for quantity in quantities(envelope.ring):
        minimum = worst_of(*envelope.extreme(quantity, -1))
        maximum = worst_of(*envelope.extreme(quantity, 1))
        ranges[quantity] = WorstRange(minimum, maximum)
    return FrozenMap(ranges)


def traffic_result(analysis: Analysis, name: str, base: tuple[str, ...], s: Array) -> TrafficResult:
    """The envelopes of the arch under one traffic, with sections at the arc lengths `s`."""
    envelope = analysis.envelopes[name]
    reactions = _bounds(envelope, envelope.carrier.reactions())
    return TrafficResult(
        base=base,
        temperature=tuple(envelope.traffic.temperatures),
        cases=tuple(envelope.traffic.wanted),
        reactions=FrozenMap(dict(zip(REACTIONS, reactions, strict=True))),
        sections=section_envelopes(envelope, s),
        extremes=envelope_extremes(envelope),
    )
