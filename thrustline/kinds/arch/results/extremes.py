"""The minimum and the maximum of a quantity along a member, and where they occur."""

from collections.abc import Mapping
from dataclasses import dataclass

from graphic.constructions.case import Case
from graphic.elastic.section_forces import SectionExtreme, quantities
from graphic.traffic.envelopes import Heading, Position
from thrustline.common.frozen_map import FrozenMap


@dataclass(frozen=True)
class Worst:
    """An extreme under traffic, with the position of the traffic that gives it.

    All are in the file's units, with the signs of `SectionResult`.

    Attributes:
        value: The force, moment or stress.
        x, y: The point of the axis at the section that has it.
        axles: The x of each axle from the front, including those off the span. It is empty if no
            position of the train adds to the value.
        heading: The direction of travel, or None if `axles` is empty.
        loaded: The x at the start and end of each length under the uniform load.
        temperature: The temperature case that acts, if any, with its sign: 1 or −1.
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
    """The minimum and the maximum of a quantity under traffic, by signed value."""

    least: Worst
    greatest: Worst


def worst_of(at: SectionExtreme, position: Position) -> Worst:
    """The public form of an extreme and the traffic position that gives it."""
    temperature = FrozenMap(dict([position.temperature] if position.temperature else []))
    return Worst(
        at.value, at.x, at.y, position.axles, position.heading, position.loaded, temperature
    )


@dataclass(frozen=True)
class Extreme:
    """An extreme `value`, at the section whose axis point is (`x`, `y`).

    All are in the file's units, with the signs of `SectionResult`.
    """

    value: float
    x: float
    y: float


@dataclass(frozen=True)
class Range:
    """The minimum and the maximum of a quantity along a member, by signed value."""

    least: Extreme
    greatest: Extreme


def range_of(minimum: SectionExtreme, maximum: SectionExtreme) -> Range:
    """The public form of two extremes."""
    return Range(
        Extreme(minimum.value, minimum.x, minimum.y),
        Extreme(maximum.value, maximum.x, maximum.y),
    )


def extremes_of(case: Case) -> Mapping[str, Range]:
    """The range of N, Q, M and any edge stresses along a member."""
    return FrozenMap({each: range_of(*case.extremes(each)) for each in quantities(case.arch.ring)})


def edge_stresses(extremes: Mapping[str, Range | WorstRange]) -> list[float]:
    """The maximum and the minimum stress at each edge. There are none without a depth."""
    edges = [extremes[key] for key in ("stress_extrados", "stress_intrados") if key in extremes]
    return [value for edge in edges for value in (edge.greatest.value, edge.least.value)]
