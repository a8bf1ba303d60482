"""The checks of stress and stability, for an arch that has an allowable stress."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from geometry.plane import Array
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Quantity, Sampled, SectionExtreme
from graphic.elastic.stress_check import EDGES, EdgeStress, Fibres
from graphic.traffic.envelopes import Envelope
from graphic.verdict import Check, checked, governing_state, leading, not_checked
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import phrases, stability
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import MIN_MODULUS_RATIO, Inspection, MemberState
from thrustline.kinds.arch.checks.workings import stress_working

Band = tuple[Array, Array]
"""The minimum and the maximum of a quantity at each section."""


def _stress_check(
    inspection: Inspection, name: str, states: Sequence[MemberState], remark: str = ""
) -> Check:
    """One check for all the `states`, which reports the worst."""
    # Rounded, so that the first of two mirror images is taken.
    worst = max(states, key=lambda each: tuple(float(f"{value:.7g}") for value in each.rank))
    fibres, allowable = worst.fibres, worst.allowable
    stress = fibres.governing(allowable).at.value
    limit = allowable.tension if stress < 0 else allowable.compression
    utilisation = fibres.utilisation(allowable)
    passes = all(each.fibres.passes(each.allowable) for each in states)
    reason = sentences(phrases.governing_stress(inspection, worst), remark)
    working = partial(stress_working, inspection, worst, states)
    return checked(name, passes, reason, abs(stress), limit, utilisation, worst.where, working)


def strength(inspection: Inspection) -> Iterator[Check]:
    """The checks that a load can make fail: stress, stability and those of the optional parts."""
    names = {
        "arch": say("stress"),
        "girder": say("stress in the girder"),
        "tie": say("stress in the tie"),
        "hangers": say("stress in the hangers"),
    }
    stressed = [each for each in inspection.first_order if each.has_stress]
    for part, name in names.items():
        if states := [each for each in stressed if each.where.part == part]:
            yield _stress_check(inspection, name, states)
    if inspection.analysis.arch.modulus is None:
        yield _without_modulus(inspection)
    else:
        yield from _stability(inspection)
    for hooks in inspection.model.parts_with(CheckHooks):
        yield from hooks.strength_checks(inspection)


def _stability(inspection: Inspection) -> Iterator[Check]:
    linear = stability.buckling(inspection)
    yield linear
    if linear.state == "fails":
        return
    if failure := stability.no_equilibrium(inspection):
        yield failure
    elif states := [each for each in inspection.second_order if each.has_stress]:
        imperfection = stability.imperfection(inspection)
        remark = sentences(say("This is by second-order theory."), imperfection)
        yield _stress_check(inspection, say("second order"), states, remark)


def _without_modulus(inspection: Inspection) -> Check:
    """Stability is tried with a low modulus. If that fails, the file must give the real one."""
    factor, _ = stability.minimum_buckling_factor(inspection)
    if math.isinf(factor):
        return stability.buckling(inspection)
    n = inspection.notation
    assumed = inspection.buckling.modulus
    critical = assumed / factor
    trial = leading(list(_stability(inspection)))
    fails = trial.state == "fails"
    missing = say(
        "[material] gives no modulus. The arch would buckle with a modulus of {modulus}.",
        modulus=phrases.stress(critical, n),
    )
    values = {"modulus": phrases.round_stress(assumed, n), "times": MIN_MODULUS_RATIO}
    if fails:
        finding = say(
            "It would fail with {modulus}, which is {times} times the allowable stress. "
            "Add the modulus.",
            **values,
        )
    else:
        finding = say(
            "It would pass with {modulus}, which is {times} times the allowable stress.", **values
        )
    return not_checked(
        say("buckling in the plane"),
        sentences(missing, finding),
        required=fails,
        value=critical,
        limit=assumed,
        utilisation=trial.utilisation,
        governing=governing_state(trial),
    )


def band(judged: MemberState, quantity: Quantity) -> tuple[Array, Band]:
    """The arc length s of closely spaced sections, and the bounds of a quantity there."""
    state = judged.state
    if isinstance(state, Case | Sampled):
        values = getattr(state.whole, quantity)
        return state.whole.places.s, (values, values)
    if isinstance(state, Envelope):
        bounds = state.along(quantity)
        return state.places.s, (bounds.least, bounds.greatest)
    raise TypeError(f"{type(state).__name__} has no sections along the arch")


def utilisation_with(
    inspection: Inspection, added_stress: Callable[[MemberState], tuple[Band, Band]]
) -> tuple[float, bool]:
    """The utilisation of the arch, and whether it passes, with more stress at its edges.

    `added_stress` gives the extra stress at the extrados and at the intrados, at the sections of
    `band`. It is in the file's units, compression positive.
    """
    outcomes = []
    for judged in inspection.reported_states:
        if judged.where.part != "arch":
            continue
        stresses = np.array([band(judged, quantity)[1] for quantity in EDGES.values()])
        stresses = stresses + added_stress(judged)
        fibres = Fibres(_unplaced(stresses.min()), _unplaced(stresses.max()))
        outcomes.append((fibres.utilisation(judged.allowable), fibres.passes(judged.allowable)))
    return max(outcomes)


def _unplaced(stress: float) -> EdgeStress:
    """A stress with a dummy place, since the place does not affect the utilisation."""
    return EdgeStress(SectionExtreme(float(stress), 0, 0, 0), "intrados")
