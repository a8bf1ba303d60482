"""The checks of a plain tie and of hangers, which are not meant to carry compression."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from geometry.plane import Array
from graphic.rounding import first_maximum
from graphic.tied.parts import Bars
from graphic.verdict import Check, checked, leading, not_checked
from graphic.working import Block
from output.report.calculation import Calculation
from output.text.figures import Notation, amount, numbered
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
    strut = _Strut(bars.lengths[worst], bars.area, inertia, modulus, judged.allowable.compression)
    working = partial(strut.working, force, inspection.notation) if bars.area else None
    return checked(name, passes, reason, force, limit, utilisation, where, working)


@dataclass(frozen=True)
class _Strut:
    """A bar in compression. `inertia` is None if the file gives none."""

    length: float
    area: float | None
    inertia: float | None
    modulus: float
    allowable: float

    def working(self, force: float, n: Notation) -> list[Block]:
        """Perry's formula, as `_capacities` applies it."""
        working = Calculation(n)
        working.add(say("The bar is taken as a pinned strut with a bow, by Perry’s formula."))
        working.given(say("Compression"), "N", force, n.force)
        working.given(say("Buckling length"), "l", self.length, n.length)
        working.given(say("Area"), "A", self.area or 0.0, n.length_to(2))
        if self.inertia:
            working.given(say("Second moment of area"), "I", self.inertia, n.length_to(4))
        else:
            meaning = say("Second moment of a round bar")
            working.derive(meaning, "I = A ** 2 / (4 * π)", n.length_to(4))
        working.given(say("Modulus of elasticity"), "E", self.modulus, working.stress)
        working.given(say("Allowable stress"), "σ_adm", self.allowable, working.stress)
        working.derive(say("Euler load"), "N_E = π ** 2 * E * I / l ** 2", n.force)
        working.derive(say("Load without buckling"), "N_0 = σ_adm * A", n.force)
        working.derive(say("Initial bow"), f"w = l / {1 / IMPERFECTION:g}", n.length)
        working.derive(say("Imperfection factor"), "θ = 2 * w / sqrt(I / A)")
        working.derive(say("Auxiliary value"), "N_m = (N_0 + (1 + θ) * N_E) / 2", n.force)
        perry = "N_0 * N_E / (N_m + sqrt(N_m ** 2 - N_0 * N_E))"
        if self.inertia:
            working.derive(say("Allowable compression"), f"N_adm = {perry}", n.force)
        else:
            working.derive(say("Allowable for a round bar"), f"N_r = {perry}", n.force)
            equation = f"N_adm = min(N_r, N_E / {_FLAT_BAR_RATIO})"
            working.derive(say("Allowable for an unknown shape"), equation, n.force)
        working.utilisation("N / N_adm")
        return working.blocks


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
