"""The checks of buckling in the plane, and of equilibrium on the displaced axis."""

import math

from graphic.stability.buckling import FIRST_ORDER
from graphic.verdict import Check, Governing, checked
from output.text.figures import amount, number
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.checks.inspection import Inspection


def least_factor(inspection: Inspection) -> tuple[float, Governing]:
    """The least buckling factor of all that is checked."""
    found = [
        (where.buckles.buckling, where)
        for where in map(inspection.weakest, inspection.checked)
        if where.buckles
    ]
    return min(found, key=lambda each: each[0])


def buckling(inspection: Inspection) -> Check:
    name, (factor, where) = say("buckling in the plane"), least_factor(inspection)
    if math.isinf(factor):
        return checked(name, True, say("No compression makes the arch buckle."), None, 1.0, 0.0)
    values = {"factor": number(factor, 3), "name": phrases.under(inspection, where)}
    reason = say("The buckling factor is {factor} under {name}.", **values)
    if factor < 1:
        reason = say("The arch BUCKLES under {name}, at {factor} times the load.", **values)
    elif factor < FIRST_ORDER:
        reason = sentences(
            reason, say("Below {least}, the second order is checked too.", least=FIRST_ORDER)
        )
    return checked(name, factor >= 1, reason, factor, 1.0, 1 / factor, where)


def imperfection(inspection: Inspection) -> str:
    unit, size = inspection.notation.movement
    if not inspection.buckling.imperfection:
        return say("The file allows no imperfection.")
    return say(
        "The imperfection is {size}.", size=amount(inspection.buckling.imperfection * size, unit, 3)
    )


def no_equilibrium(inspection: Inspection) -> Check | None:
    """The failure, if some load has none on the displaced axis."""
    lost = [
        (where.displaced.reached, where)
        for where in map(inspection.gives_way, inspection.checked)
        if where and where.displaced
    ]
    if not lost:
        return None
    reached, where = min(lost, key=lambda each: each[0])
    reason = say(
        "There is no equilibrium under {name}: the arch buckles or snaps through at {share} times the load.",
        name=phrases.under(inspection, where),
        share=number(math.floor(100 * reached) / 100, 2),
    )
    reason = sentences(reason, imperfection(inspection))
    return checked(say("second order"), False, reason, reached, 1.0, 1 / max(reached, 1e-3), where)
