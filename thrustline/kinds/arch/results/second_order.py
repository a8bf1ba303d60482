"""The section forces on the displaced axis, as frozen values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graphic.elastic.section_forces import Quantity, quantities
from graphic.verdict import Governing
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.results.extremes import Extreme, Range, WorstRange, worst_of


@dataclass(frozen=True)
class SecondOrder:
    """`extremes` are as those of the first order, over both directions of an `imperfection` of that amplitude.

    `girder_extremes` is None unless the arch is tied.
    """

    imperfection: float
    extremes: Mapping[str, Range | WorstRange]
    girder_extremes: Mapping[str, Range | WorstRange] | None = None


def used_states(inspection: Inspection, name: str) -> list[Governing]:
    """The displaced states of a case or traffic, if the check used them and all are in equilibrium.

    A drawn position has them if its traffic has.
    """
    analysis = inspection.analysis
    traffic = analysis.positions[name][0] if name in analysis.positions else name
    if not (analysis.arch.modulus and inspection.checks_stresses and traffic in inspection.checked):
        return []
    found = list(inspection.displaced(traffic))
    if found and traffic != name:
        found = [Governing(name, displaced=each) for each in inspection.stability(name).displaced]
    return found if all(each.displaced and each.displaced.holds for each in found) else []


def second_order(inspection: Inspection, name: str) -> SecondOrder | None:
    if not (states := used_states(inspection, name)):
        return None
    members = range(2 if inspection.analysis.arch.tie else 1)
    return SecondOrder(
        inspection.buckling.imperfection, *(_extremes(states, member) for member in members)
    )


def _extremes(states: Sequence[Governing], member: int) -> Mapping[str, Range | WorstRange]:

    displaced = [(each.displaced, each.position) for each in states if each.displaced]

    def both(quantity: Quantity) -> Range | WorstRange:
        found = [
            (state.members[member].extremes(quantity), position) for state, position in displaced
        ]
        # Rounded, so that the first of two mirror images is taken.
        (least, _), low = min(found, key=lambda each: float(f"{each[0][0].value:.7g}"))
        (_, most), high = max(found, key=lambda each: float(f"{each[0][1].value:.7g}"))
        if low and high:
            return WorstRange(worst_of(least, low), worst_of(most, high))
        return Range(Extreme(least.value, least.x, least.y), Extreme(most.value, most.x, most.y))

    return FrozenMap(
        {each: both(each) for each in quantities(displaced[0][0].case.members[member].arch.ring)}
    )
