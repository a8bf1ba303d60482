"""The checks of an arch that has an allowable stress."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from geometry.depth import DEEP, depth_ratios, inner_stress_ratio
from geometry.plane import Array
from graphic.balance import residual
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Quantity, Sampled, SectionExtreme, at_sections
from graphic.elastic.stress_check import EDGES, EdgeStress, Fibres
from graphic.traffic.envelopes import Envelope
from graphic.verdict import Check, blocks_pass, checked, governing_state, leading, not_checked
from output.text.figures import number
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import phrases, stability
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import LEAST_MODULUS, Inspection, Judged

Band = tuple[Array, Array]
"""The least and the greatest value at each section."""
_OUT_OF_BALANCE = 1e-4
"""An equilibrium residual that could show in the stresses."""


def _worst(inspection: Inspection, name: str, states: Sequence[Judged], more: str = "") -> Check:
    # Rounded, so that the first of two mirror images is taken.
    worst = max(states, key=lambda each: tuple(float(f"{value:.7g}") for value in each.rank))
    fibres, allowable = worst.fibres, worst.allowable
    value = fibres.governing(allowable).at.value
    reason = sentences(phrases.fibre(inspection, worst.where, fibres, allowable), more)
    limit = allowable.tension if value < 0 else allowable.compression
    passes = all(each.fibres.passes(each.allowable) for each in states)
    return checked(
        name, passes, reason, abs(value), limit, fibres.utilisation(allowable), worst.where
    )


def strength(inspection: Inspection) -> Iterator[Check]:
    """Stress, stability and the bars: all that a load can make fail."""
    names = {
        "arch": say("stress"),
        "girder": say("stress in the girder"),
        "tie": say("stress in the tie"),
        "hangers": say("stress in the hangers"),
    }
    for part, name in names.items():
        if states := [
            each for each in inspection.first_order if each.where.part == part and each.has_stress
        ]:
            yield _worst(inspection, name, states)
    has_modulus = inspection.analysis.arch.modulus is not None
    yield from _stability(inspection) if has_modulus else [_without_modulus(inspection)]
    for hooks in inspection.model.parts_with(CheckHooks):
        yield from hooks.strength_checks(inspection)


def _stability(inspection: Inspection) -> Iterator[Check]:
    yield (linear := stability.buckling(inspection))
    if linear.state == "fails":
        return
    if failure := stability.no_equilibrium(inspection):
        yield failure
    elif states := [each for each in inspection.second_order if each.has_stress]:
        more = sentences(say("That is on the displaced axis."), stability.imperfection(inspection))
        yield _worst(inspection, say("second order"), states, more)


def _without_modulus(inspection: Inspection) -> Check:
    n, assumed, factor = (
        inspection.notation,
        inspection.buckling.modulus,
        stability.least_factor(inspection)[0],
    )
    if math.isinf(factor):
        return stability.buckling(inspection)
    trial = leading(list(_stability(inspection)))
    values = {"modulus": phrases.round_stress(assumed, n), "times": LEAST_MODULUS}
    reason = sentences(
        say(
            "[material] gives no modulus. The arch would buckle with one of {modulus}.",
            modulus=phrases.stress(assumed / factor, n),
        ),
        say(
            "It would fail with {modulus}, which is {times} times the allowable stress. Add the modulus.",
            **values,
        )
        if trial.state == "fails"
        else say(
            "It would pass with {modulus}, which is {times} times the allowable stress.", **values
        ),
    )
    numbers = assumed / factor, assumed, trial.utilisation
    return not_checked(
        say("buckling in the plane"),
        reason,
        trial.state == "fails",
        *numbers,
        governing_state(trial),
    )


def band(judged: Judged, quantity: Quantity) -> tuple[Array, Band]:
    """s of close sections of the arch, and a quantity there."""
    state = judged.state
    if isinstance(state, Case | Sampled):
        return state.whole.places.s, (getattr(state.whole, quantity),) * 2

    assert isinstance(state, Envelope)
    return state.places.s, (state.along(quantity).least, state.along(quantity).greatest)


def widened(
    inspection: Inspection, more: Callable[[Judged], tuple[Band, Band]]
) -> tuple[float, bool]:
    """The utilisation of the arch, and whether it passes, with `more` added to the extrados and to the intrados."""
    found = []
    for judged in (
        *inspection.first_order,
        *(inspection.second_order if inspection.analysis.arch.modulus else ()),
    ):
        if judged.where.part == "arch":
            edges = np.array([band(judged, quantity)[1] for quantity in EDGES.values()]) + more(
                judged
            )
            fibres = Fibres(
                *(
                    EdgeStress(SectionExtreme(float(value), 0, 0, 0), "intrados")
                    for value in (edges.min(), edges.max())
                )
            )
            found.append((fibres.utilisation(judged.allowable), fibres.passes(judged.allowable)))
    return max(found)


def _deep_ring(inspection: Inspection) -> Iterator[Check]:
    places, ratios = depth_ratios(inspection.analysis.arch.ring)
    if ratios.max() <= DEEP * (1 + 1e-6):
        return
    excess = np.where(ratios > DEEP, inner_stress_ratio(np.clip(ratios, DEEP, 1.9)) - 1, 0.0)

    def more(judged: Judged) -> tuple[Band, Band]:
        (s, outer), (_, inner) = (band(judged, quantity) for quantity in EDGES.values())
        share = np.interp(s, places, excess) / 2
        return (0 * s, 0 * s), (
            share * np.minimum(inner[0] - outer[1], 0),
            share * np.maximum(inner[1] - outer[0], 0),
        )

    used, passes = widened(inspection, more)
    reason = say(
        "The ring is deep for its curvature, which adds up to {share} % to the bending stress at the intrados.",
        share=number(100 * excess.max(), 2),
    )
    finding = (
        say("It would still pass.")
        if passes
        else say("It might then fail. Make it wider, or the curve gentler.")
    )
    yield not_checked(
        say("stress in a deep ring"), sentences(reason, finding), not passes, utilisation=used
    )


def _axial_strain(inspection: Inspection) -> Iterator[Check]:
    analysis = inspection.analysis
    if analysis.arch.axial or analysis.arch.supports == "three-hinged":
        return
    trial = replace(inspection.trial(analysis.loads, analysis.traffic), checked=inspection.checked)
    trial = replace(
        trial, analysis=replace(trial.analysis, arch=replace(analysis.arch, axial=True))
    )
    worst = leading(list(strength(trial)))
    finding = say("It would still pass.")
    if blocks_pass(worst):
        finding = sentences(
            say("With it: {finding}", finding=worst.reason), say("Remove that key.")
        )
    reason = sentences(say("[analysis] axial = false leaves it out."), finding)
    yield not_checked(
        say("rib shortening"), reason, blocks_pass(worst), utilisation=worst.utilisation
    )


def _cracking(inspection: Inspection) -> Iterator[Check]:
    model = inspection.model
    pulled = [each for each in inspection.first_order if not each.is_bar and each.fibres.in_tension]
    if not (pulled and model.cracks):
        return
    most = -min(each.fibres.least.at.value for each in pulled)
    reason = say(
        "Tension under {names}: the linear stresses hold only if it opens no crack. It reaches {stress}.",
        names=phrases.some(dict.fromkeys(each.where.name for each in pulled)),
        stress=phrases.stress(most, inspection.notation),
    )
    fix = say("Give allowable_tension in [material] to limit it.") * (
        model.file.material.allowable_tension is None
    )
    yield not_checked(say("cracking"), sentences(reason, fix), value=most)


def _arithmetic(inspection: Inspection) -> Iterator[Check]:
    analysis = inspection.analysis
    s = np.linspace(0, analysis.arch.axis.length, 5)
    cases = {name: analysis.cases[name] for name in inspection.checked if name in analysis.loads}
    if wrong := [
        name
        for name, case in cases.items()
        if residual(case, at_sections(case.solution, s)) > _OUT_OF_BALANCE
    ]:
        reason = say(
            "The solution fails its own check for {what}. Do not rely on it.",
            what=phrases.some(wrong),
        )
        yield not_checked(say("arithmetic"), reason, True)


def limits_of_the_theory(inspection: Inspection) -> Iterator[Check]:
    yield from _axial_strain(inspection)
    yield from _deep_ring(inspection)
    yield from _cracking(inspection)
    yield from _arithmetic(inspection)
