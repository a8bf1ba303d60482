"""The checks of a masonry arch."""

import math
from collections.abc import Iterator
from functools import partial

from graphic.masonry.assessment import Assessment
from graphic.verdict import Check, Governing, checked, not_checked
from output.diagrams.masonry_words import Words
from output.text.figures import number, short
from output.text.language import say
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.checks.theory_limits import unreliable_solution
from thrustline.kinds.arch.masonry import (
    abutment_checks,
    assumption_checks,
    load_checks,
    stability_checks,
    workings,
)


def masonry_checks(inspection: Inspection, assessment: Assessment) -> Iterator[Check]:
    """Every check that needs the limit analysis."""
    words = Words(assessment, inspection.notation)
    yield from _dead_load(assessment, words)
    yield from _collapse(assessment, words)
    yield from abutment_checks.checks(inspection, assessment)
    yield from stability_checks.checks(inspection, assessment)
    yield from assumption_checks.checks(inspection, assessment)
    yield from load_checks.other_loads(inspection, assessment)
    if unverified := list(assessment.failed_self_checks()):
        yield unreliable_solution(unverified)


def _dead_load(assessment: Assessment, words: Words) -> Iterator[Check]:
    where = Governing("", masonry=True)
    name = say("stands under its dead load")
    working = partial(workings.standing, assessment, words.notation)
    yield checked(name, assessment.stands, words.standing(), governing=where, working=working)

    name = say("geometric factor of safety")
    factor = assessment.geometric_factor
    required = max(assessment.masonry.least_geometric_factor, 1.0)
    reason = say(
        "The geometric factor of safety is {factor}; at least {least} is required.",
        factor=number(factor) if math.isfinite(factor) else "∞",
        least=short(required),
    )
    utilisation = required / factor if factor else None
    working = partial(workings.geometric_factor, assessment, required, words.notation)
    yield checked(
        name, assessment.has_margin, reason, factor, required, utilisation, where, working
    )


def _collapse(assessment: Assessment, words: Words) -> Iterator[Check]:
    """One check for the live case, and one for each traffic."""
    masonry = assessment.masonry
    required = masonry.least_collapse_factor
    live = [masonry.live[0]] if masonry.live else []
    for load in (*live, *masonry.traffic):
        name = say("collapse under {name}", name=load)
        if not assessment.stands:
            yield not_checked(name, say("The arch cannot stand even without this load."))
            continue
        factor = assessment.collapse_factor(load)
        passes = load not in assessment.too_heavy
        reason = words.collapse_check(load)
        utilisation = required / factor if factor else None
        where = Governing(load, masonry=True)
        working = partial(workings.collapse, assessment, load, words.notation)
        yield checked(name, passes, reason, factor, required, utilisation, where, working)
