"""How far the results can move if the true arch lies anywhere within its survey's tolerance."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from geometry.survey.fitted_curve import ROUNDING, Smoothed
from graphic.masonry.assessment import Assessment
from graphic.verdict import Check, checked, not_checked
from output.text.figures import Notation, amount, number
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import elastic
from thrustline.kinds.arch.checks.inspection import Inspection, MemberState
from thrustline.pictures.tracing import Tracing
from thrustline.pictures.words import better_clicks, clicking_error


class _ToleranceEffect(NamedTuple):
    """What one check would give at the unfavourable end of the tolerance."""

    text: str
    utilisation: float
    passes: bool


def tolerance_checks(inspection: Inspection) -> Iterator[Check]:
    """The check of an arch's survey, for its masonry and for its stresses."""
    survey, analysis = inspection.model.survey, inspection.analysis
    effects: list[Callable[[float], _ToleranceEffect]] = []
    if analysis.assessment:
        effects.append(partial(_on_masonry, analysis.assessment))
    if inspection.checks_stresses:
        effects.append(partial(_on_stresses, inspection))
    curves = survey.curves if survey else ()
    span, tracing = analysis.arch.axis.span, inspection.model.tracing
    return _tolerance(curves, tracing, span, effects, inspection.notation)


def masonry_tolerance(
    curves: Sequence[Smoothed], tracing: Tracing | None, assessment: Assessment, n: Notation
) -> Iterator[Check]:
    """The same for the surveyed `curves` of several spans. The worst of them counts for all."""
    effects = [partial(_on_masonry, assessment)]
    return _tolerance(curves, tracing, assessment.structure.span, effects, n)


def _tolerance(
    curves: Sequence[Smoothed],
    tracing: Tracing | None,
    span: float,
    effects_of: Sequence[Callable[[float], _ToleranceEffect]],
    n: Notation,
) -> Iterator[Check]:
    """A survey's uncertainty is its tolerance, or its maximum residual if that is larger.

    That of a picture's control points is independent of it, so the two add as squares.
    """
    deviations = [max(each.tolerance or 0, each.course.greatest) for each in curves]
    scatter = max(deviations, default=0)
    tracing = tracing if tracing and tracing.lines else None
    uncertainty = tracing.uncertainty(scatter) if tracing else scatter
    name = say("survey tolerance")
    if uncertainty <= 2 * ROUNDING * span:
        if any(each.tolerance is None for each in curves):
            reason = say(
                "The points are taken as exact. "
                "If they were measured, give their tolerance in [arch]."
            )
            yield not_checked(name, reason)
        return
    effects = [effect(uncertainty) for effect in effects_of]
    if not effects:
        return
    unit, factor = n.movement
    distance = amount(uncertainty * factor, unit, 3)
    reason = sentences(
        clicking_error(tracing, n, scatter)
        if tracing
        else say("The true arch may lie {size} from the fitted one.", size=distance),
        *(effect.text for effect in effects),
    )
    if all(effect.passes for effect in effects):
        yield checked(name, True, reason, uncertainty)
        return
    fix = say(
        "It could fail within that tolerance. Survey it more accurately, and give a smaller one."
    )
    if tracing:
        fix = sentences(say("It could fail within that tolerance."), better_clicks())
    utilisation = max(effect.utilisation for effect in effects)
    yield not_checked(
        name, sentences(reason, fix), required=True, value=uncertainty, utilisation=utilisation
    )


def _on_stresses(inspection: Inspection, uncertainty: float) -> _ToleranceEffect:
    """The uncertainty acts as an added eccentricity of the normal force."""

    def added_stresses(judged: MemberState) -> tuple[elastic.Band, elastic.Band]:
        s, normal = elastic.band(judged, "N")
        sizes = inspection.analysis.arch.ring.at(s)[1]
        moment = np.abs(normal).max(axis=0) * uncertainty
        outer, inner = (moment * sizes.edge(side) / sizes.inertia for side in (1, -1))
        return (-outer, outer), (-inner, inner)

    utilisation, passes = elastic.utilisation_with(inspection, added_stresses)
    if math.isinf(utilisation):
        text = say("There may then be tension, and none is allowed.")
    else:
        share = number(100 * utilisation, 3)
        text = say("The stress may then reach {share} % of the allowable.", share=share)
    return _ToleranceEffect(text, utilisation, passes)


def _on_masonry(assessment: Assessment, uncertainty: float) -> _ToleranceEffect:
    """Any ring within the tolerance lies between those with its joints shortened and lengthened."""
    worst = assessment.varied(replace(assessment.structure, trim=uncertainty))
    best = assessment.varied(replace(assessment.structure, trim=-uncertainty))
    factors = _between(worst.geometric_factor, best.geometric_factor)
    texts = [say("The geometric factor of safety is then {range}.", range=factors)]
    for name, collapse in assessment.collapses.items():
        if collapse:
            factors = _between(worst.collapse_factor(name), best.collapse_factor(name))
            text = say("The collapse factor of “{name}” is {range}.", name=name, range=factors)
            texts.append(text)
    return _ToleranceEffect(sentences(*texts), worst.utilisation, worst.holds)


def _between(low: float, high: float) -> str:
    if math.isinf(low):
        return "∞"
    if math.isinf(high):
        return say("at least {low}", low=number(low, 3))
    return say("between {low} and {high}", low=number(low, 3), high=number(high, 3))
