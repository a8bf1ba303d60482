"""How far the findings move if the true arch lies anywhere within the tolerance of its survey."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geometry.survey.spline_choice import ROUNDING
from graphic.masonry.assessment import Assessment
from graphic.verdict import Check, checked, not_checked
from output.text.figures import amount, number
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import elastic
from thrustline.kinds.arch.checks.inspection import Inspection, Judged


def tolerance_checks(inspection: Inspection) -> Iterator[Check]:
    """The doubt is the file's tolerance, or else the greatest residual."""
    survey, span = inspection.model.survey, inspection.analysis.arch.axis.span
    doubt = (
        max((max(each.tolerance or 0, each.course.greatest) for each in survey.curves), default=0)
        if survey
        else 0
    )
    if doubt <= 2 * ROUNDING * span:
        if survey and any(each.tolerance is None for each in survey.curves):
            reason = say(
                "The points are taken as exact. If they were measured, give their tolerance in [arch]."
            )
            yield not_checked(say("survey tolerance"), reason)
        return
    found = (
        [_masonry(inspection.analysis.assessment, doubt)] if inspection.analysis.assessment else []
    )
    found += [_stresses(inspection, doubt)] if inspection.checks_stresses else []
    if not found:
        return
    unit, size = inspection.notation.movement
    reason = sentences(
        say(
            "The true arch may lie {size} from the fitted one.", size=amount(doubt * size, unit, 3)
        ),
        *(text for text, _, _ in found),
    )
    name, used = say("survey tolerance"), max(used for _, used, _ in found)
    if all(passes for _, _, passes in found):
        yield checked(name, True, reason, doubt)
    else:
        fix = say(
            "It could fail within that. Survey it more closely, and give a smaller tolerance."
        )
        yield not_checked(name, sentences(reason, fix), True, doubt, None, used)


def _stresses(inspection: Inspection, doubt: float) -> tuple[str, float, bool]:
    """The normal force gains that much eccentricity."""

    def more(judged: Judged) -> tuple[elastic.Band, elastic.Band]:
        s, normal = elastic.band(judged, "N")
        sizes = inspection.analysis.arch.ring.at(s)[1]
        stress = np.abs(normal).max(axis=0) * doubt * sizes.depth / (2 * sizes.inertia)
        return ((-stress, stress),) * 2

    used, passes = elastic.widened(inspection, more)
    if math.isinf(used):
        return say("There may then be tension, and none is allowed."), used, passes
    return (
        say("The stress may then reach {share} % of the allowable.", share=number(100 * used, 3)),
        used,
        passes,
    )


def _masonry(found: Assessment, doubt: float) -> tuple[str, float, bool]:
    """Every ring within the tolerance contains the joints shortened by it, and lies inside those lengthened by it."""
    worst, best = (found.varied(replace(found.structure, trim=trim)) for trim in (doubt, -doubt))

    def between(low: float, high: float) -> str:
        if math.isinf(high):
            return say("at least {low}", low=number(low, 3))
        return say("between {low} and {high}", low=number(low, 3), high=number(high, 3))

    texts = [
        say(
            "The geometric factor of safety is then {range}.",
            range=between(worst.geometric_factor, best.geometric_factor),
        )
    ]
    for name, collapse in found.collapses.items():
        if collapse:
            factors = between(worst.collapse_factor(name), best.collapse_factor(name))
            texts.append(
                say("The collapse factor of “{name}” is {range}.", name=name, range=factors)
            )
    return sentences(*texts), worst.utilisation, worst.holds
