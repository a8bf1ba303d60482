"""The checks of buckling in the plane, and of equilibrium on the displaced axis."""

import math
from functools import partial

from graphic.stability.buckling import FIRST_ORDER
from graphic.verdict import Check, Governing, checked
from output.text.figures import amount, number
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.checks.workings import buckling_working, equilibrium_working


def minimum_buckling_factor(inspection: Inspection) -> tuple[float, Governing]:
    """The minimum buckling factor of all checked cases and traffic, and the state that has it."""
    found = [
        (where.buckles.buckling, where)
        for where in map(inspection.weakest, inspection.checked)
        if where.buckles
    ]
    return min(found, key=lambda each: each[0])


def buckling(inspection: Inspection) -> Check:
    """The check that the factor of linear buckling in the plane is at least 1."""
    name = say("buckling in the plane")
    factor, where = minimum_buckling_factor(inspection)
    if math.isinf(factor):
        reason = say("The checked loads cannot make the arch buckle.")
        return checked(name, True, reason, limit=1.0, utilisation=0.0)
    values = {"factor": number(factor, 3), "name": phrases.load_name(inspection, where)}
    if factor < 1:
        reason = say("The arch BUCKLES under {name}, at {factor} times the load.", **values)
    else:
        reason = say("The buckling factor is {factor} under {name}.", **values)
        if factor < FIRST_ORDER:
            remark = say(
                "As it is below {least}, second-order effects are checked too.", least=FIRST_ORDER
            )
            reason = sentences(reason, remark)
    working = partial(buckling_working, inspection, where)
    return checked(name, factor >= 1, reason, factor, 1.0, 1 / factor, where, working)


def imperfection(inspection: Inspection) -> str:
    """A sentence that gives the amplitude of the imperfection."""
    amplitude = inspection.buckling.imperfection
    if not amplitude:
        return say("The file sets the imperfection to zero.")
    unit, scale = inspection.notation.movement
    return say("The imperfection is {size}.", size=amount(amplitude * scale, unit, 3))


def no_equilibrium(inspection: Inspection) -> Check | None:
    """The failed check, if some checked load has no equilibrium on the displaced axis."""
    lost = inspection.lost_equilibrium(*inspection.checked)
    if lost is None:
        return None
    load_factor, where = lost
    reason = say(
        "There is no equilibrium under {name}: "
        "the arch buckles or snaps through at {share} times the load.",
        name=phrases.load_name(inspection, where),
        share=number(math.floor(100 * load_factor) / 100, 2),
    )
    reason = sentences(reason, imperfection(inspection))
    utilisation = 1 / max(load_factor, 1e-3)
    working = partial(equilibrium_working, inspection, load_factor)
    name = say("second order")
    return checked(name, False, reason, load_factor, 1.0, utilisation, where, working)
