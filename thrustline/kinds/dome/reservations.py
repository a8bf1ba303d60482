"""Whether what the checks of a dome assume or leave out could change them.

As for an arch, each assumption is replaced by a generous real value. If the dome would fail even
so, the verdict is incomplete until the file gives the value.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geometry.stones.jointed import JointedRing
from geometry.stones.meridian import top_of
from geometry.stones.stonework import Stonework
from geometry.survey.fitted_curve import ROUNDING
from graphic.dome.assessment import DomeAssessment
from graphic.dome.lune import Lune
from graphic.stability.buckling import FIRST_ORDER
from graphic.verdict import Check, checked, not_checked
from output.text.figures import amount, number, short
from output.text.language import say, sentences
from thrustline.common.units import Dimension, notation_for, size_of
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.checks.load_sums import acting_cases
from thrustline.kinds.arch.checks.theory_limits import unreliable_solution
from thrustline.kinds.arch.masonry.checks.assumptions import (
    DEPTH_ALLOWANCE,
    HIGH_FRICTION,
    HIGH_STRENGTH_PA,
    LOW_FRICTION,
    LOW_STRENGTH_PA,
)
from thrustline.kinds.arch.masonry.checks.loads import unused_keys
from thrustline.kinds.dome.model import VOUSSOIRS, DomeModel

_FEW_COURSES = 12


def reservations(model: DomeModel, assessment: DomeAssessment) -> Iterator[Check]:
    """An entry for each assumption, and for all that the file says but the analysis leaves out."""
    yield from _left_out(model)
    yield from _assumptions(model, assessment)
    yield from _tolerance(model, assessment)
    yield _buckling(model, assessment)
    reason = say("Wind, earthquake, drifted snow and settlement are left out.")
    yield not_checked(say("unsymmetric actions"), reason)
    if unverified := list(assessment.failed_self_checks()):
        yield unreliable_solution(unverified)


def _left_out(model: DomeModel) -> Iterator[Check]:
    file, table = model.file, model.file.masonry
    if file.material.allowable or file.material.allowable_tension is not None:
        reason = say(
            "A dome has no elastic analysis, so [material] allowable cannot be checked. "
            "Remove it, and give strength in [masonry]."
        )
        yield not_checked(say("stress"), reason, required=True)
    yield from unused_keys(file, 1, {})
    if file.section.width:
        yield not_checked(
            say("width"), say("A dome runs all round, so [section] width is not used.")
        )
    named = [table.dead, *([table.live] if table.live else [])]
    acting = {*named, *acting_cases(file, named)}
    if others := [name for name in model.loads if name not in acting]:
        reason = sentences(
            say(
                "Neither dead nor live in [masonry] includes {cases}.",
                cases=phrases.name_list(others),
            ),
            say("Name that load in [masonry], or remove it."),
        )
        yield not_checked(say("other loads on the masonry"), reason, required=True)


def _compared(
    assessment: DomeAssessment, trial: Lune, name: str, assumption: str, value: str, fix: str
) -> Check:
    """The check is required if the dome holds as given, but not in the `trial` with `value`."""
    if not assessment.holds or assessment.varied(trial).holds:
        return not_checked(name, assumption)
    reason = sentences(assumption, say("The dome would fail with {value}.", value=value), fix)
    return not_checked(name, reason, required=True)


def _assumptions(model: DomeModel, assessment: DomeAssessment) -> Iterator[Check]:
    lune = assessment.structure
    # Only friction and strength limit what a dome carries if a straight line fits across it.
    is_flat = Stonework.of(lune.ring, lune.voussoirs).holds_a_straight_line
    if math.isinf(lune.friction):
        friction = LOW_FRICTION if is_flat else HIGH_FRICTION
        drum = lune.drum
        if drum and math.isinf(drum.friction):
            drum = replace(drum, friction=friction)
        yield _compared(
            assessment,
            lune.varied(friction=friction, drum=drum),
            say("sliding"),
            say("[masonry] gives no friction, so the joints are assumed not to slide."),
            say("a friction coefficient of {value}", value=short(friction)),
            say("Add friction."),
        )
    if math.isinf(lune.strength):
        pascals = LOW_STRENGTH_PA if is_flat else HIGH_STRENGTH_PA
        strength = pascals / size_of(Dimension.STRESS, model.units)
        yield _compared(
            assessment,
            lune.varied(strength=strength, longer=DEPTH_ALLOWANCE),
            say("crushing"),
            say("[masonry] gives no strength, so the stone is assumed not to crush."),
            phrases.round_stress(strength, notation_for(model.units)),
            say("Add strength."),
        )
    is_coarse = lune.courses < _FEW_COURSES and lune.voussoirs < VOUSSOIRS
    if is_coarse and not isinstance(lune.ring, JointedRing):
        top = top_of(Stonework.of(lune.ring, VOUSSOIRS), model.file.dome.oculus)
        yield _compared(
            assessment,
            replace(lune, voussoirs=VOUSSOIRS, top=top, longer=DEPTH_ALLOWANCE),
            say("bending of long stones"),
            say(
                "The {count} voussoirs are assumed not to break between their joints.",
                count=lune.voussoirs,
            ),
            say("{count} voussoirs", count=VOUSSOIRS),
            say("Give more voussoirs."),
        )


def _tolerance(model: DomeModel, assessment: DomeAssessment) -> Iterator[Check]:
    """The doubt of a survey, and any difference between the halves, is taken off both faces."""
    lune, name = assessment.structure, say("survey tolerance")
    deviations = [max(each.tolerance or 0, each.course.greatest) for each in model.curves]
    uncertainty = max(deviations, default=0.0) + model.asymmetry
    if uncertainty <= 2 * ROUNDING * lune.ring.axis.span:
        if any(each.tolerance is None for each in model.curves):
            reason = say(
                "The points are taken as exact. "
                "If they were measured, give their tolerance in [arch]."
            )
            yield not_checked(name, reason)
        return
    unit, factor = notation_for(model.units).movement
    reason = say(
        "The true dome may lie {size} from the right half of the profile, which is analysed.",
        size=amount(uncertainty * factor, unit, 3),
    )
    if not assessment.holds:
        yield not_checked(name, reason, value=uncertainty)
    elif assessment.varied(lune.varied(trim=uncertainty)).holds:
        reason = sentences(reason, say("It holds with that much taken off both faces."))
        yield checked(name, True, reason, uncertainty)
    else:
        fix = say(
            "It could fail within that tolerance. "
            "Survey it more accurately, and give a smaller one."
        )
        yield not_checked(name, sentences(reason, fix), required=True, value=uncertainty)


def _buckling(model: DomeModel, assessment: DomeAssessment) -> Check:
    """An estimate only, from the classical stress E·t / (√3·R) at which a perfect sphere buckles.

    R is the distance along a joint to the axis. Real shells reach a small part of that stress.
    """
    name, modulus = say("buckling"), model.file.material.modulus
    lune, line = assessment.structure, assessment.best
    if assessment.stands and assessment.live_case:
        line = assessment.under(assessment.required_factor) or line
    if modulus is None or line is None:
        reason = say("The stones are taken as rigid. Give a modulus if the dome is very thin.")
        return not_checked(name, reason)
    dome = slice(lune.courses // 10, lune.courses)
    joints, depth = lune.joints[dome], 2 * lune.joints.half[dome]
    curvature = np.maximum(joints.outwards[:, 0], 0.0) / lune.meridian.radial(joints.middle)[:, 0]
    stress = line.N[dome] / (lune.joint_widths[dome] * depth)
    factor = float((modulus * depth * curvature / math.sqrt(3) / np.abs(stress)).min())
    reason = say("The stones are taken as rigid.")
    if factor >= FIRST_ORDER:
        return not_checked(name, reason, value=factor)
    finding = say(
        "But even as a perfect shell the dome would buckle at about {factor} times its load. "
        "Check the modulus, or thicken it.",
        factor=number(factor, 3),
    )
    return not_checked(name, sentences(reason, finding), True, factor, FIRST_ORDER)
