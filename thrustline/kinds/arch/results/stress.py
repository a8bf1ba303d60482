"""The stress check, as frozen values."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from geometry.ring import Edge
from graphic.elastic import stress_check as found_stress
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.checks.inspection import Inspection, Judged
from thrustline.kinds.arch.checks.load_sums import uncombined


@dataclass(frozen=True)
class Fibre:
    """An edge stress, compression positive, at the section whose axis point is (`x`, `y`). A bar has no `edge`."""

    stress: float
    edge: Edge | None
    x: float
    y: float


@dataclass(frozen=True)
class CaseCheck:
    """`governing` is whichever of `least` and `greatest` comes nearer its `limit`.

    `utilisation` is its stress over that limit; None for tension where none is allowed. `tension` says that some fibre
    is in tension, where the linear stresses hold only if the section does not crack.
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
    """`cases` holds every case and traffic that is checked, and `worst` names the one that governs.

    `passes` is true only if the whole verdict is "passes".

    `uncombined` names the load cases, if there are several, that nothing adds to any other. `buckles` names the
    checked cases under which the arch buckles or snaps through; if there is one, the arch fails whatever its stresses.
    """

    passes: bool
    allowable: float
    allowable_tension: float
    worst: str
    uncombined: tuple[str, ...]
    cases: Mapping[str, CaseCheck]
    buckles: tuple[str, ...] = ()


def stress_check(inspection: Inspection, passes: bool) -> StressCheck:
    """`passes` is the whole verdict. Second-order stresses are given only for a modulus that the file states."""
    has_modulus, analysis, found = (
        inspection.analysis.arch.modulus is not None,
        inspection.analysis,
        dict[str, Judged](),
    )
    for each in (*inspection.first_order, *(inspection.second_order if has_modulus else ())):
        more = [each.where.part] * (each.where.part != "arch") + ["second order"] * bool(
            each.where.displaced
        )
        name = each.where.name + f": {', '.join(more)}" * bool(more)
        if each.has_stress and (name not in found or each.rank > found[name].rank):
            found[name] = each
    cases, worst = (
        {name: _case(each) for name, each in found.items()},
        max(found, key=lambda name: found[name].rank),
    )
    buckles = [name for name in inspection.checked if has_modulus and inspection.buckles(name)]
    drawn = (case for case, (traffic, _) in analysis.positions.items() if traffic in buckles)
    buckles += [case for case in drawn if inspection.buckles(case)]
    allowable = inspection.allowable_of("arch")
    limits, alone = (allowable.compression, allowable.tension), uncombined(inspection.model)
    return StressCheck(passes, *limits, worst, alone, FrozenMap(cases), tuple(buckles))


def _case(part: Judged) -> CaseCheck:
    def fibre(each: found_stress.EdgeStress) -> Fibre:
        return Fibre(each.at.value, None if part.is_bar else each.edge, each.at.x, each.at.y)

    found, allowable = part.fibres, part.allowable
    share, governing = found.utilisation(allowable), found.governing(allowable)
    return CaseCheck(
        found.passes(allowable),
        share if math.isfinite(share) else None,
        allowable.tension if governing.at.value < 0 else allowable.compression,
        found.in_tension and not part.is_bar,
        *map(fibre, (governing, found.least, found.greatest)),
    )
