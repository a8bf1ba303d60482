"""The stress check, as frozen values."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from geometry.ring import Edge
from graphic.elastic.stress_check import EdgeStress
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.checks.inspection import Inspection, MemberState
from thrustline.kinds.arch.checks.load_sums import uncombined


@dataclass(frozen=True)
class Fibre:
    """One edge stress, in the file's units.

    Attributes:
        stress: A force per length squared, compression positive.
        edge: "extrados" or "intrados". None in a plain tie or a hanger.
        x, y: The point of the axis at its section.
    """

    stress: float
    edge: Edge | None
    x: float
    y: float


@dataclass(frozen=True)
class CaseCheck:
    """The stress check of one member under one case or traffic.

    Attributes:
        passes: Whether every edge stress is within its allowable value.
        utilisation: The magnitude of the governing stress over `limit`. None if there is tension
            and none is allowed.
        limit: The allowable value of the governing stress, as a magnitude in the file's units.
        tension: Whether a fibre of the arch or girder is in tension. The linear stresses then
            hold only if the section does not crack.
        governing: Whichever of `least` and `greatest` has the higher utilisation.
        least, greatest: The minimum and the maximum stress, compression positive.
    """

    passes: bool
    utilisation: float | None
    limit: float
    tension: bool
    governing: Fibre
    least: Fibre
    greatest: Fibre


@dataclass(frozen=True)
class StressCheck:
    """The stress check of every checked case and traffic.

    Attributes:
        passes: Whether the whole verdict is "passes".
        allowable, allowable_tension: The limits for the arch in compression and in tension, as
            magnitudes in the file's units.
        worst: The key of `cases` that governs.
        uncombined: The load cases, if there are several, that nothing adds to any other.
        cases: The check of each case and traffic. Other members and the second order have keys
            such as "dead: girder, second order".
        buckles: The cases under which the arch buckles or snaps through. If there is one, the
            arch fails whatever its stresses.
    """

    passes: bool
    allowable: float
    allowable_tension: float
    worst: str
    uncombined: tuple[str, ...]
    cases: Mapping[str, CaseCheck]
    buckles: tuple[str, ...] = ()


def stress_check(inspection: Inspection, passes: bool) -> StressCheck:
    """The public form of the stress check. `passes` says whether the whole verdict does."""
    states: dict[str, MemberState] = {}
    for state in inspection.reported_states:
        key = _key(state)
        if state.has_stress and (key not in states or state.rank > states[key].rank):
            states[key] = state
    allowable = inspection.allowable_of("arch")
    return StressCheck(
        passes=passes,
        allowable=allowable.compression,
        allowable_tension=allowable.tension,
        worst=max(states, key=lambda key: states[key].rank),
        uncombined=uncombined(inspection.model),
        cases=FrozenMap({key: _case(state) for key, state in states.items()}),
        buckles=_buckling_cases(inspection),
    )


def _key(state: MemberState) -> str:
    where = state.where
    details = []
    if where.part != "arch":
        details.append(where.part)
    if where.displaced:
        details.append("second order")
    return f"{where.name}: {', '.join(details)}" if details else where.name


def _buckling_cases(inspection: Inspection) -> tuple[str, ...]:
    """The checked loads that buckle the arch, and then those of their drawn positions that do."""
    analysis = inspection.analysis
    if analysis.arch.modulus is None:
        return ()
    loads = [name for name in inspection.checked if inspection.buckles(name)]
    positions = [case for case, (traffic, _) in analysis.positions.items() if traffic in loads]
    return (*loads, *filter(inspection.buckles, positions))


def _case(state: MemberState) -> CaseCheck:
    def fibre(each: EdgeStress) -> Fibre:
        return Fibre(each.at.value, None if state.is_bar else each.edge, each.at.x, each.at.y)

    fibres, allowable = state.fibres, state.allowable
    utilisation = fibres.utilisation(allowable)
    governing = fibres.governing(allowable)
    return CaseCheck(
        passes=fibres.passes(allowable),
        utilisation=utilisation if math.isfinite(utilisation) else None,
        limit=allowable.tension if governing.at.value < 0 else allowable.compression,
        tension=fibres.in_tension and not state.is_bar,
        governing=fibre(governing),
        least=fibre(fibres.least),
        greatest=fibre(fibres.greatest),
    )
