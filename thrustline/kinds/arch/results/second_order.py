"""The section forces on the displaced axis, as frozen values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graphic.elastic.section_forces import SectionExtreme, quantities
from graphic.traffic.envelopes import Position
from graphic.verdict import Governing
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.results.extremes import Range, WorstRange, range_of, worst_of


@dataclass(frozen=True)
class SecondOrder:
    """The extremes on the displaced axis, in the file's units and the signs of `SectionResult`.

    Attributes:
        imperfection: The amplitude of the initial imperfection, a length.
        extremes: The range of "N", "Q", "M" and the edge stresses in the arch, over both
            directions of the imperfection.
        girder_extremes: The same for the girder. None unless the arch is tied.
    """

    imperfection: float
    extremes: Mapping[str, Range | WorstRange]
    girder_extremes: Mapping[str, Range | WorstRange] | None = None


def used_states(inspection: Inspection, name: str) -> list[Governing]:
    """The second-order states of a case or traffic, if the check used them and none is unstable.

    A governing position that is drawn as a case has them if its traffic has.
    """
    analysis = inspection.analysis
    load = analysis.positions[name][0] if name in analysis.positions else name
    if not (analysis.arch.modulus and inspection.checks_stresses and load in inspection.checked):
        return []
    states = list(inspection.displaced(load))
    if states and load != name:
        states = [Governing(name, displaced=each) for each in inspection.stability(name).displaced]
    return states if all(each.displaced and each.displaced.holds for each in states) else []


def second_order(inspection: Inspection, name: str) -> SecondOrder | None:
    """The second-order extremes of a case or traffic, or None if the check did not use them."""
    states = used_states(inspection, name)
    if not states:
        return None
    in_arch = _extremes(states, member=0)
    in_girder = _extremes(states, member=1) if inspection.analysis.arch.tie else None
    return SecondOrder(inspection.buckling.imperfection, in_arch, in_girder)


def _extremes(states: Sequence[Governing], member: int) -> Mapping[str, Range | WorstRange]:
    displaced = [(each.displaced, each.position) for each in states if each.displaced]
    ring = displaced[0][0].case.members[member].arch.ring
    ranges: dict[str, Range | WorstRange] = {}
    for quantity in quantities(ring):
        minima, maxima = [], []
        for state, position in displaced:
            low, high = state.members[member].extremes(quantity)
            minima.append((low, position))
            maxima.append((high, position))
        low, low_position = min(minima, key=_rounded_value)
        high, high_position = max(maxima, key=_rounded_value)
        if low_position and high_position:
            ranges[quantity] = WorstRange(
                worst_of(low, low_position), worst_of(high, high_position)
            )
        else:
            ranges[quantity] = range_of(low, high)
    return FrozenMap(ranges)


def _rounded_value(candidate: tuple[SectionExtreme, Position | None]) -> float:
    """Rounded, so that the first of two mirror images is taken."""
    return float(f"{candidate[0].value:.7g}")
