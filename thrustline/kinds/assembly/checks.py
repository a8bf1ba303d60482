"""The one list of checks of a bridge of spans."""

import math
from collections.abc import Iterator

import numpy as np

from geometry.stones.bridge import Barrel
from graphic.masonry.assessment import Assessment
from graphic.stability.buckling import FIRST_ORDER
from graphic.verdict import Check, not_checked
from output.text.figures import number
from output.text.language import say, sentences
from output.text.verdict_words import one_list
from thrustline.kinds.arch.checks import given
from thrustline.kinds.arch.checks.traffic import effective_widths
from thrustline.kinds.arch.masonry.checks.appraisal import Appraisal
from thrustline.kinds.arch.masonry.checks.listing import limit_checks, reservations
from thrustline.kinds.arch.masonry.checks.loads import loads_left_out, unused_keys
from thrustline.kinds.arch.surveyed.checks import masonry_tolerance
from thrustline.kinds.assembly.model import AssemblyModel


def all_checks(model: AssemblyModel, assessment: Assessment) -> tuple[Check, ...]:
    """Every check, in the current language."""
    return one_list(_each_check(model, Appraisal(model.file, model.loads, assessment)))


def _each_check(model: AssemblyModel, appraisal: Appraisal) -> Iterator[Check]:
    file, assessment = model.file, appraisal.assessment
    yield from given.suspect_input(model.warnings)
    if file.material.allowable or file.material.allowable_tension is not None:
        reason = say(
            "Several spans have no elastic analysis, so [material] allowable cannot be checked. "
            "Remove it, and give strength in [masonry]."
        )
        yield not_checked(say("stress"), reason, required=True)
    rings = max(span.rings for span in assessment.structure.bridge.spans)
    yield from unused_keys(file, rings, {})
    yield from loads_left_out(file, file.masonry)
    yield from limit_checks(appraisal)
    yield _buckling(appraisal)
    yield from reservations(appraisal)
    curves = [curve for survey in filter(None, model.surveys) for curve in survey.curves]
    yield from masonry_tolerance(curves, model.tracing, assessment, appraisal.notation)
    traffic = assessment.masonry.traffic
    yield from effective_widths(file.traffic, traffic, file.widest, model.units)
    yield from given.never_in_the_plane()


def _buckling(appraisal: Appraisal) -> Check:
    """A safe estimate only. A span that it does not clear needs the analysis of a single arch."""
    name = say("buckling in the plane")
    modulus, assessment = appraisal.file.material.modulus, appraisal.assessment
    if modulus is None:
        reason = say(
            "[material] gives no modulus, so the stones are taken as rigid. "
            "Add it if the ring is slender."
        )
        return not_checked(name, reason)
    factors = [_buckling_factor(assessment, each, modulus) for each in assessment.structure.barrels]
    factor = min(factors)
    reason = say("The stones are taken as rigid.")
    if factor >= FIRST_ORDER:
        return not_checked(name, reason, value=factor)
    finding = say(
        "But span {number} is slender: on hinged springings it would buckle at about {factor} "
        "times its load. Check that span alone as an [arch], and then remove the modulus here.",
        number=factors.index(factor) + 1,
        factor=number(factor, 3),
    )
    reason = sentences(reason, finding)
    return not_checked(name, reason, required=True, value=factor, limit=FIRST_ORDER)


def _buckling_factor(assessment: Assessment, barrel: Barrel, modulus: float) -> float:
    """The lower of Euler's load for half the axis and the load of snapping through, over N.

    N is the greatest under the dead load and each live load times its required factor. A flat ring
    is taken to snap through when it has lost a quarter of its excess length over the chord.
    One without any has a check of its own.
    """
    structure, rest = assessment.structure, assessment.best
    if rest is None or barrel.span.ring.is_flat:
        return math.inf
    normal = resting = float(structure.across(rest, barrel).N.max())
    for collapse in filter(None, assessment.collapses.values()):
        share = min(assessment.masonry.least_collapse_factor / collapse.factor, 1.0)
        at_collapse = float(structure.across(collapse.line, barrel).N.max())
        normal = max(normal, resting + share * (at_collapse - resting))
    axis = barrel.span.ring.axis
    depth = 2 * float(structure.joints.half[barrel.joints].min())
    stiffness = modulus * float(barrel.whole.widths.min()) * depth * barrel.span.rings
    euler = math.pi**2 * stiffness * depth**2 / 12 / (axis.length / 2) ** 2
    chord = float(np.hypot(*(axis.right - axis.left)))
    snapping = stiffness * (1 - chord / axis.length) / 4
    return min(euler, snapping) / normal if normal > 0 else math.inf
