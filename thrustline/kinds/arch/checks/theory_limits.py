"""The checks of what the elastic theory leaves out, and of the solution's own accuracy."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geometry.depth import DEEP, depth_ratios, inner_stress_ratio
from graphic.balance import residual
from graphic.elastic.section_forces import at_sections
from graphic.verdict import Check, blocks_pass, leading, not_checked
from output.text.figures import number
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import elastic, outlined, phrases
from thrustline.kinds.arch.checks.inspection import Inspection, MemberState

_MAX_RESIDUAL = 1e-4
"""A larger equilibrium residual could show in the stresses."""


def checks(inspection: Inspection) -> Iterator[Check]:
    """Each is listed as not checked, and is required if the arch might fail because of it."""
    yield from _rib_shortening(inspection)
    yield from _deep_ring(inspection)
    yield from outlined.checks(inspection)
    yield from _cracking(inspection)
    yield from _equilibrium(inspection)


def _rib_shortening(inspection: Inspection) -> Iterator[Check]:
    """If the file leaves out axial strain, the checks are tried again with it."""
    analysis = inspection.analysis
    if analysis.arch.axial or analysis.arch.supports == "three-hinged":
        return
    trial = inspection.trial(analysis.loads, analysis.traffic)
    with_strain = replace(trial.analysis, arch=replace(analysis.arch, axial=True))
    trial = replace(trial, analysis=with_strain, checked=inspection.checked)
    worst = leading(list(elastic.strength(trial)))
    fails = blocks_pass(worst)
    if fails:
        finding = say("If it is included: {finding}", finding=worst.reason)
        finding = sentences(finding, say("Remove that key."))
    else:
        finding = say("It would still pass.")
    reason = sentences(say("[analysis] axial = false neglects axial strain."), finding)
    yield not_checked(say("rib shortening"), reason, required=fails, utilisation=worst.utilisation)


def _deep_ring(inspection: Inspection) -> Iterator[Check]:
    """A curved beam has more bending stress at its inner edge than a straight one (Winkler)."""
    places, ratios = depth_ratios(inspection.analysis.arch.ring)
    if ratios.max() <= DEEP * (1 + 1e-6):
        return
    increase = np.where(ratios > DEEP, inner_stress_ratio(np.clip(ratios, DEEP, 1.9)) - 1, 0.0)

    def added_stress(judged: MemberState) -> tuple[elastic.Band, elastic.Band]:
        s, (outer_min, outer_max) = elastic.band(judged, "stress_extrados")
        _, (inner_min, inner_max) = elastic.band(judged, "stress_intrados")
        # The edges share the difference of their stresses in proportion to their distances.
        sizes = inspection.analysis.arch.ring.at(s)[1]
        share = np.interp(s, places, increase) * (sizes.edge(-1) / sizes.depth)
        tension = share * np.minimum(inner_min - outer_max, 0)
        compression = share * np.maximum(inner_max - outer_min, 0)
        return (0 * s, 0 * s), (tension, compression)

    utilisation, passes = elastic.utilisation_with(inspection, added_stress)
    cause = say(
        "The ring is deep for its curvature, "
        "which adds up to {share} % to the bending stress at the intrados.",
        share=number(100 * increase.max(), 2),
    )
    if passes:
        finding = say("It would still pass.")
    else:
        finding = say("The ring might then fail. Widen it, or reduce its curvature.")
    name = say("stress in a deep ring")
    yield not_checked(name, sentences(cause, finding), required=not passes, utilisation=utilisation)


def _cracking(inspection: Inspection) -> Iterator[Check]:
    model = inspection.model
    members = [each for each in inspection.first_order if not each.is_bar]
    in_tension = [each for each in members if each.fibres.in_tension]
    if not (in_tension and model.cracks):
        return
    tension = -min(each.fibres.least.at.value for each in in_tension)
    reason = say(
        "Tension under {names} reaches {stress}. "
        "The linear stresses hold only if the section does not crack.",
        names=phrases.name_list(dict.fromkeys(each.where.name for each in in_tension)),
        stress=phrases.stress(tension, inspection.notation),
    )
    if model.file.material.allowable_tension is None:
        reason = sentences(reason, say("Give allowable_tension in [material] to limit it."))
    yield not_checked(say("cracking"), reason, value=tension)


def _equilibrium(inspection: Inspection) -> Iterator[Check]:
    analysis = inspection.analysis
    s = np.linspace(0, analysis.arch.axis.length, 5)
    cases = {name: analysis.cases[name] for name in inspection.checked if name in analysis.loads}
    unbalanced = [
        name
        for name, case in cases.items()
        if not residual(case, at_sections(case.solution, s)) <= _MAX_RESIDUAL  # NaN counts too.
    ]
    if unbalanced:
        yield unreliable_solution(unbalanced)


def unreliable_solution(names: list[str]) -> Check:
    """The check that blocks a pass when the named results fail the program's own verification."""
    reason = say(
        "The solution fails its own check for {what}. Do not rely on it.",
        what=phrases.name_list(names),
    )
    return not_checked(say("accuracy of the solution"), reason, required=True)
