"""Members that cannot push: a plain tie, and hangers."""

import math
from collections.abc import Iterator

import numpy as np

from geometry.plane import Array
from graphic.rounding import first_greatest
from graphic.tied.parts import Bars
from graphic.verdict import Check, checked, not_checked, severity
from output.text.figures import amount, numbered
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.checks.inspection import IMPERFECTION, Inspection, Judged
from thrustline.kinds.arch.checks.load_sums import weightless

_UNKNOWN_SHAPE = 10
"""A flat bar ten times as wide as thick buckles at a tenth of the load of a round one with its area."""


def compression_checks(inspection: Inspection) -> Iterator[Check]:
    """The worst compression in a plain tie, and the worst in the hangers."""
    states = _states(inspection)
    for part, name in (
        ("tie", say("compression in the tie")),
        ("hangers", say("compression in the hangers")),
    ):
        found = [_check(inspection, name, each) for each in states if each.where.part == part]
        yield from sorted(found, key=lambda check: severity(check), reverse=True)[:1]


def _states(inspection: Inspection) -> list[Judged]:
    """Weight keeps the bars taut, so a case without it is taken with the permanent loads."""
    alone = weightless(inspection.model, inspection.checked)
    states = (*inspection.first_order, *inspection.second_order)
    found = [each for each in states if each.where.name not in alone]
    if alone and (sums := inspection.completed):
        found += [each for each in sums.first_order if each.where.name in alone.values()]
    return found


def _euler(inspection: Inspection, inertia: float, lengths: Array) -> Array:
    return np.pi**2 * inspection.buckling.modulus * inertia / lengths**2


def _strut(euler: Array, area: float, inertia: float, lengths: Array, allowable: float) -> Array:
    """Perry's load for a pinned strut with a bow. Its edge lies two radii of gyration out, as a rod's does."""
    bow, squash = 2 * IMPERFECTION * lengths / math.sqrt(inertia / area), allowable * area
    mean = (squash + (1 + bow) * euler) / 2
    return squash * euler / (mean + np.sqrt(mean**2 - squash * euler))


def _check(inspection: Inspection, name: str, judged: Judged) -> Check:
    bars, where, force = judged.state, judged.where, inspection.notation.force
    assert isinstance(bars, Bars)
    pushes = np.where(-bars.pulls[0] > 1e-7 * np.abs(bars.pulls).max(), -bars.pulls[0], 0.0)
    if not pushes.any():
        return checked(
            name, True, say("There is none under any load that is checked."), 0.0, None, 0.0
        )
    table = inspection.model.file.hangers
    given = table.inertia if table and where.part == "hangers" else None
    limits = euler = 0 * pushes
    if bars.area:
        inertia = given or bars.area**2 / (4 * np.pi)
        euler = _euler(inspection, inertia, bars.lengths)
        limits = _strut(euler, bars.area, inertia, bars.lengths, judged.allowable.compression)
        limits = limits if given else np.minimum(limits, euler / _UNKNOWN_SHAPE)
    i = first_greatest(pushes / limits if bars.area else pushes, 1e-7)
    reason = say(
        "There is {force} of compression in {bar}, under {name}.",
        force=amount(pushes[i], force),
        bar=say("the tie # after in")
        if where.part == "tie"
        else numbered("hanger", np.arange(len(pushes)) == i, 1),
        name=phrases.under(inspection, where),
    )
    values = {"euler": amount(euler[i], force, 3), "limit": amount(limits[i], force, 3)}
    if given:
        more = say("It buckles at {euler}, and with a bow it can take {limit}.", **values)
    elif bars.area:
        more = say(
            "A round bar of its area buckles at {euler}, and one of unknown shape may take {limit}.",
            **values,
        )
    else:
        more = say("A rod or a rope would go slack.")
    passes = bool(pushes[i] <= limits[i])
    fix = say("If it is a strut, give its area and inertia.") * (not passes and not given)
    used = pushes[i] / limits[i] if limits[i] else None
    return checked(name, passes, sentences(reason, more, fix), pushes[i], limits[i], used, where)


def unchecked_members(inspection: Inspection) -> Iterator[Check]:
    tie, table = inspection.analysis.arch.tie, inspection.model.file.hangers
    assert tie
    if tie.is_stiff and not tie.girder.has_depth:
        yield not_checked(
            say("stress in the girder"), say("[girder] gives no depth. Add it."), True
        )
    if not tie.is_stiff and tie.hangers:
        yield not_checked(
            say("bending of the tie"),
            say("Without an inertia it only passes its loads to the hangers."),
        )
    if table and tie.hangers and not tie.hanger_area:
        reason = say("[hangers] gives no area. Add it to check them.")
        yield not_checked(say("stress in the hangers"), reason, table.allowable is not None)
