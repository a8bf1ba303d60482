"""The checks of a plain tie and of hangers, which are not meant to carry compression."""

import math
from collections.abc import Iterator

import numpy as np

from geometry.plane import Array
from graphic.rounding import first_maximum
from graphic.tied.parts import Bars
from graphic.verdict import Check, checked, leading, not_checked
from output.text.figures import amount, numbered
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.checks.inspection import IMPERFECTION, Inspection, MemberState
from thrustline.kinds.arch.checks.load_sums import weightless

_FLAT_BAR_RATIO = 10
"""The Euler load of a round bar over that of an equal flat bar ten times as wide as thick."""


def compression_checks(inspection: Inspection) -> Iterator[Check]:
    """The worst compression in a plain tie, and the worst in the hangers."""
    states = _states(inspection)
    names = {"tie": say("compression in the tie"), "hangers": say("compression in the hangers")}
    for part, name in names.items():
        checks = [_check(inspection, name, each) for each in states if each.where.part == part]
        if checks:
            yield leading(checks)


def _states(inspection: Inspection) -> list[MemberState]:
    """Weight keeps the bars taut, so a case without it is taken with the permanent loads."""
    alone = weightless(inspection.model, inspection.checked)
    states = (*inspection.first_order, *inspection.second_order)
    found = [each for each in states if each.where.name not in alone]
    if alone and (sums := inspection.with_permanent_loads):
        found += [each for each in sums.first_order if each.where.name in alone.values()]
    return found


def _perry_load(
    euler: Array, area: float, inertia: float, lengths: Array, allowable: float
) -> Array:
    """The load at which a pinned strut with an initial bow reaches the allowable stress.

    Its edge is taken to lie two radii of gyration from its axis, as that of a round bar does.
    """
    bow = 2 * IMPERFECTION * lengths / math.sqrt(inertia / area)
    squash = allowable * area
    mean = (squash + (1 + bow) * euler) / 2
    return squash * euler / (mean + np.sqrt(mean**2 - squash * euler))


def _capacities(
    bars: Bars, given_inertia: float | None, modulus: float, allowable: float
) -> tuple[Array, Array]:
    """The Euler load of each bar, and the compression it may take. Without an area both are 0."""
    if not bars.area:
        return np.zeros(len(bars.lengths)), np.zeros(len(bars.lengths))
    round_bar = bars.area**2 / (4 * np.pi)
    inertia = given_inertia or round_bar
    euler = np.pi**2 * modulus * inertia / bars.lengths**2
    limits = _perry_load(euler, bars.area, inertia, bars.lengths, allowable)
    if not given_inertia:
        limits = np.minimum(limits, euler / _FLAT_BAR_RATIO)
    return euler, limits


def _check(inspection: Inspection, name: str, judged: MemberState) -> Check:
    bars, where = judged.state, judged.where
    assert isinstance(bars, Bars)
    min_tension, _ = bars.tensions
    noise = 1e-7 * np.abs(bars.tensions).max()
    compression = np.where(-min_tension > noise, -min_tension, 0.0)
    if not compression.any():
        reason = say("No checked load causes compression.")
        return checked(name, True, reason, value=0.0, utilisation=0.0)

    table = inspection.model.file.hangers
    inertia = table.inertia if table and where.part == "hangers" else None
    modulus = inspection.buckling.modulus
    euler, limits = _capacities(bars, inertia, modulus, judged.allowable.compression)
    worst = first_maximum(compression / limits if bars.area else compression, 1e-7)
    force, limit = compression[worst], limits[worst]
    passes = bool(force <= limit)

    unit = inspection.notation.force
    if where.part == "tie":
        bar = say("the tie # after in")
    else:
        bar = numbered("hanger", np.arange(len(compression)) == worst, 1)
    finding = say(
        "There is {force} of compression in {bar}, under {name}.",
        force=amount(force, unit),
        bar=bar,
        name=phrases.load_name(inspection, where),
    )
    values = {"euler": amount(euler[worst], unit, 3), "limit": amount(limit, unit, 3)}
    if inertia:
        capacity = say(
            "Its Euler load is {euler}; with an initial bow, {limit} is allowable.", **values
        )
    elif bars.area:
        capacity = say(
            "A round bar of its area buckles at {euler}; for an unknown shape, "
            "{limit} is allowable.",
            **values,
        )
    else:
        capacity = say("A rod or a rope would go slack.")
    reason = sentences(finding, capacity)
    if not passes and not inertia:
        reason = sentences(reason, say("If it is a strut, give its area and inertia."))
    utilisation = force / limit if limit else None
    return checked(name, passes, reason, force, limit, utilisation, where)


def unchecked_members(inspection: Inspection) -> Iterator[Check]:
    """The stresses that cannot be checked because [girder] or [hangers] lacks a key."""
    tie = inspection.analysis.arch.tie
    assert tie
    if tie.is_stiff and not tie.girder.has_depth:
        reason = say("[girder] gives no depth. Add it.")
        yield not_checked(say("stress in the girder"), reason, required=True)
    if not tie.is_stiff and tie.hangers:
        reason = say("Without an inertia, the tie only transfers its loads to the hangers.")
        yield not_checked(say("bending of the tie"), reason)
    table = inspection.model.file.hangers
    if table and tie.hangers and not tie.hanger_area:
        reason = say("[hangers] gives no area. Add it to check them.")
        has_limit = table.allowable is not None
        yield not_checked(say("stress in the hangers"), reason, required=has_limit)
