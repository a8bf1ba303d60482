"""The minimum and the maximum of a quantity along a member, and where they occur."""

from collections.abc import Mapping
from dataclasses import dataclass

from graphic.constructions.case import Case
from graphic.elastic.section_forces import SectionExtreme, quantities
from graphic.traffic.envelopes import Heading, Position
from thrustline.common.frozen_map import FrozenMap


@dataclass(frozen=True)
class Worst:
    """An extreme `value`, the section at (`x`, `y`) that has it, and where the traffic then stands.

    `axles` holds x of each axle from the front, those off the span too. It is empty, and `heading` None, where no
    position of the train adds. `loaded` holds (from, to) of each length under the uniform load, and `temperature` the
    case that acts, with its sign.
    """

    value: float
    x: float
    y: float
    axles: tuple[float, ...]
    heading: Heading | None
    loaded: tuple[tuple[float, float], ...]
    temperature: Mapping[str, int]


@dataclass(frozen=True)
class WorstRange:
    least: Worst
    greatest: Worst


def worst_of(at: SectionExtreme, stands: Position) -> Worst:
    acting = FrozenMap(dict([stands.temperature] if stands.temperature else []))
    return Worst(at.value, at.x, at.y, stands.axles, stands.heading, stands.loaded, acting)


@dataclass(frozen=True)
class Extreme:
    value: float
    x: float
    y: float


@dataclass(frozen=True)
class Range:
    least: Extreme
    greatest: Extreme


def extremes_of(case: Case) -> Mapping[str, Range]:
    """The range of N, Q, M and any edge stresses along a member."""
    both = {each: case.extremes(each) for each in quantities(case.arch.ring)}
    return FrozenMap(
        {each: Range(*(Extreme(at.value, at.x, at.y) for at in both[each])) for each in both}
    )


def edge_stresses(extremes: Mapping[str, Range | WorstRange]) -> list[float]:
    """The maximum and the minimum stress at each edge. There are none without a depth."""
    edges = [extremes[key] for key in ("stress_extrados", "stress_intrados") if key in extremes]
    return [value for edge in edges for value in (edge.greatest.value, edge.least.value)]
