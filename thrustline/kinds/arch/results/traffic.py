"""The envelopes of one traffic, as frozen values."""

from collections.abc import Mapping
from dataclasses import dataclass

from geometry.plane import Array
from graphic.analysis import Analysis
from graphic.elastic.influence import REACTIONS, Effects
from graphic.elastic.section_forces import Quantity, quantities
from graphic.rounding import denoised
from graphic.traffic.envelopes import Envelope
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.results.extremes import Worst, WorstRange, worst_of
from thrustline.kinds.arch.results.second_order import SecondOrder


@dataclass(frozen=True)
class Bounds:
    least: float
    greatest: float


@dataclass(frozen=True)
class SectionEnvelope:
    """The stresses are None without a depth."""

    x: float
    y: float
    N: Bounds
    Q: Bounds
    M: Bounds
    stress_extrados: Bounds | None = None
    stress_intrados: Bounds | None = None


@dataclass(frozen=True)
class HangerEnvelope:
    x: float
    force: Bounds
    in_compression: bool


@dataclass(frozen=True)
class TiedEnvelopes:
    """`girder` holds its sections at the springings and the hangers, and `girder_extremes` covers all of it."""

    tie: Bounds
    hangers: tuple[HangerEnvelope, ...]
    girder: tuple[SectionEnvelope, ...]
    girder_extremes: Mapping[str, WorstRange]
    side_supports: tuple[Bounds, ...]


@dataclass(frozen=True)
class TrafficResult:
    """Every value includes the `base` cases and the worst of `temperature`, taken with either sign.

    `cases` names the governing positions that stand among the result's cases.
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


def envelope_parts(
    envelope: Envelope, s: Array
) -> tuple[tuple[SectionEnvelope, ...], dict[str, WorstRange]]:
    """The bounds at the sections `s` of a member, and its extremes."""
    ring = envelope.ring

    def worst(quantity: Quantity, sign: int) -> Worst:
        return worst_of(*envelope.extreme(quantity, sign))

    points = denoised(ring.axis.at(s).point, ring.axis.length).tolist()
    columns = [
        _bounds(envelope, envelope.carrier.effects(quantity, s)) for quantity in quantities(ring)
    ]
    sections = tuple(
        SectionEnvelope(x, y, *row) for (x, y), *row in zip(points, *columns, strict=True)
    )
    return sections, {
        each: WorstRange(worst(each, -1), worst(each, 1)) for each in quantities(ring)
    }


def traffic_result(analysis: Analysis, name: str, base: tuple[str, ...], s: Array) -> TrafficResult:
    envelope = analysis.envelopes[name]
    sections, extremes = envelope_parts(envelope, s)
    return TrafficResult(
        base=base,
        temperature=tuple(envelope.traffic.temperatures),
        cases=tuple(envelope.traffic.wanted),
        reactions=FrozenMap(
            dict(zip(REACTIONS, _bounds(envelope, envelope.carrier.reactions()), strict=True))
        ),
        sections=sections,
        extremes=FrozenMap(extremes),
    )
