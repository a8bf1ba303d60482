"""The checks of a single masonry ring that need its elastic model.

They are buckling and second order, for which it is taken as uncracked, and any built hinges.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geometry.plane import norm
from graphic.elastic.loads import ImposedStrain, LoadCase, Settlement
from graphic.elastic.stress_check import Allowable
from graphic.masonry.assessment import Assessment
from graphic.verdict import Check, checked, not_checked
from output.text.figures import amount, number, short
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import phrases, stability
from thrustline.kinds.arch.checks.inspection import MIN_MODULUS_RATIO, Inspection

_CRACKED_SOFTENING = 4
"""Cracks divide the stiffness by this where the thrust runs a tenth of the depth from a face."""
_AT_A_JOINT = 0.002
"""A hinge within this share of the axis's length from a joint is taken to lie in it."""


def checks(inspection: Inspection, assessment: Assessment) -> Iterator[Check]:
    """Those that apply to the ring."""
    # To the elastic theory a flat arch is a beam. Its snapping through has a check of its own.
    if not inspection.analysis.arch.ring.is_flat:
        yield from _stability(inspection, assessment)
    if inspection.analysis.arch.hinges and assessment.holds:
        yield _built_hinges(inspection, assessment)


def _stability(inspection: Inspection, assessment: Assessment) -> Iterator[Check]:
    """Stability under the dead load, and under each live load times its required factor."""
    modulus = inspection.analysis.arch.modulus
    if modulus is None:
        reason = say(
            "[material] gives no modulus, so the stones are taken as rigid. "
            "Add it if the ring is slender."
        )
        yield not_checked(say("buckling in the plane"), reason)
        return
    trial = _factored_trial(inspection, assessment, modulus)
    linear = stability.buckling(trial)
    yield linear
    if linear.state == "fails":
        return
    yield from _weakened_ring(linear, assessment)
    if failure := stability.no_equilibrium(trial):
        yield failure
    elif trial.second_order:
        yield _second_order(trial, assessment)


def _weakened_ring(sound: Check, assessment: Assessment) -> Iterator[Check]:
    """The buckling factor of the `sound` ring, reduced for separate rings and for losses."""
    if assessment.is_one_sound_ring or sound.value is None:
        return
    structure = assessment.structure
    (barrel,) = structure.barrels
    stones = barrel.span.stonework
    whole_depths = norm(stones.outer - stones.inner)[stones.joints]
    inertias = ((2 * structure.joints.half[barrel.joints]) ** 3).sum(axis=0)
    factor = sound.value * float((inertias / whole_depths**3).min())
    name = say("buckling of the weakened ring")
    reason = say(
        "With the stiffness of its weakest joint throughout, the buckling factor is {factor}.",
        factor=number(factor, 3),
    )
    if factor >= _CRACKED_SOFTENING:
        yield checked(name, True, reason, factor, _CRACKED_SOFTENING)
    else:
        fix = say("Check the modulus, or deepen the ring.")
        yield not_checked(name, sentences(reason, fix), True, factor, _CRACKED_SOFTENING)


def _forces_only(case: LoadCase, factor: float = 1.0) -> LoadCase:
    """The case times a factor, without its imposed strains and settlements."""
    return tuple(
        (factor * own_factor, load)
        for own_factor, load in case
        if not isinstance(load, ImposedStrain | Settlement)
    )


def _factored_trial(inspection: Inspection, assessment: Assessment, modulus: float) -> Inspection:
    """The elastic ring under the loads that the masonry is required to carry."""
    table = inspection.model.file.masonry
    assert table
    masonry = assessment.masonry
    factor = masonry.least_collapse_factor
    prefix = f"{table.dead} + "
    if factor != 1:
        prefix += f"{short(factor)} × "
    dead = _forces_only(assessment.structure.dead)
    cases = {table.dead: dead}
    if masonry.live:
        name, live = masonry.live
        cases[prefix + name] = dead + _forces_only(live, factor)
    traffic = {
        prefix + name: replace(
            each,
            axles=tuple(factor * axle for axle in each.axles),
            uniform=factor * each.uniform,
            base=dead,
            temperatures={},
        )
        for name, each in masonry.traffic.items()
    }
    allowable = Allowable(table.strength or modulus / MIN_MODULUS_RATIO, 0.0)
    return replace(inspection.trial(cases, traffic), allowable=allowable)


def _buckles_if_cracked(trial: Inspection) -> bool:
    arch = replace(trial.analysis.arch, modulus=trial.buckling.modulus / _CRACKED_SOFTENING)
    cracked = replace(trial, analysis=replace(trial.analysis, arch=arch))
    return any(map(cracked.buckles, cracked.checked))


def _second_order(trial: Inspection, assessment: Assessment) -> Check:
    """The check of a slender ring that has an equilibrium while it is uncracked.

    It passes if a far softer ring has one too, and if the limit analysis still holds with the
    displacement taken off both faces.
    """
    name = say("second order")
    states = [each.where for each in trial.second_order]
    moves = [(where.displaced.max_displacement, where) for where in states if where.displaced]
    displacement, where = max(moves, key=lambda each: each[0])
    unit, scale = trial.notation.movement
    values = {
        "size": amount(displacement * scale, unit, 3),
        "name": phrases.load_name(trial, where),
        "times": _CRACKED_SOFTENING,
    }
    if _buckles_if_cracked(trial):
        reason = say(
            "The ring is slender, and would buckle if cracking reduced its stiffness to 1/{times}.",
            **values,
        )
    elif not assessment.varied(replace(assessment.structure, trim=displacement)).holds:
        reason = say(
            "The ring deflects {size} under {name}, "
            "and would fail with that much taken off both faces.",
            **values,
        )
    else:
        reason = say(
            "The ring deflects {size} under {name}. "
            "It holds with that much taken off both faces, "
            "and does not buckle with 1/{times} of its stiffness.",
            **values,
        )
        return checked(name, True, reason, displacement, governing=where)
    reason = sentences(reason, say("Check the modulus, or deepen the ring."))
    return not_checked(name, reason, required=True, value=displacement, governing=where)


def _built_hinges(inspection: Inspection, assessment: Assessment) -> Check:
    """The limit analysis again, with the thrust line through the middle of each hinged joint."""
    name = say("hinges built into the ring")
    structure, arch = assessment.structure, inspection.analysis.arch
    distances = np.abs(
        np.subtract.outer(arch.hinges, arch.ring.joints(structure.bridge.spans[0].count))
    )
    if distances.min(axis=1).max() > _AT_A_JOINT * arch.axis.length:
        reason = say(
            "The third hinge lies inside a voussoir. "
            "Change voussoirs or hinge_x to put a joint there."
        )
        return not_checked(name, reason, required=True)
    hinged_joints = tuple(distances.argmin(axis=1).tolist())
    hinged = assessment.varied(replace(structure, hinges=hinged_joints))
    if hinged.holds_with_its_abutments:
        reason = say("The arch also holds with its line of thrust through the hinges.")
        return checked(name, True, reason)
    reason = say(
        "The figures are for joints of full depth. "
        "With its line of thrust through the hinges the arch would fail. "
        "If it was built without hinges, remove supports from [arch]."
    )
    utilisation = None if hinged.holds else hinged.utilisation
    return not_checked(name, reason, required=True, utilisation=utilisation)
