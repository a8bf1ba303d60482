"""The checks of the limit analysis."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from graphic.masonry.assessment import Assessment
from graphic.verdict import Check, Governing, checked, not_checked
from graphic.working import Block
from output.diagrams.masonry.collapse_words import CollapseWords
from output.diagrams.masonry.words import Words, flat_factor
from output.text.figures import number, short
from output.text.language import say, sentences
from thrustline.kinds.arch.checks.theory_limits import unreliable_solution
from thrustline.kinds.arch.masonry.checks import assumptions, flat, loads, supports, walls
from thrustline.kinds.arch.masonry.checks.appraisal import Appraisal
from thrustline.kinds.arch.masonry.report import workings


def limit_checks(appraisal: Appraisal) -> Iterator[Check]:
    """Whether the masonry stands, with the required factors, and whether its supports hold."""
    yield from _dead_load(appraisal.assessment, appraisal.words)
    yield from collapse_checks(
        appraisal.words, partial(workings.collapse, appraisal.assessment, n=appraisal.notation)
    )
    yield from supports.checks(appraisal)


def reservations(appraisal: Appraisal) -> Iterator[Check]:
    """Whether what those checks assume or leave out could change them."""
    yield from flat.checks(appraisal)
    yield from assumptions.checks(appraisal)
    yield from walls.checks(appraisal)
    yield from loads.other_loads(
        appraisal.file, appraisal.assessment.holds, partial(loads.bridge_fails_as, appraisal)
    )
    if unverified := list(appraisal.assessment.failed_self_checks()):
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
    if math.isinf(factor) and assessment.thinnest.barrel.span.ring.is_flat:
        reason = flat_factor()
    utilisation = required / factor if factor else None
    if assessment.has_margin and factor < 1 - 1e-7:
        reason = say(
            "The geometric factor of safety is {factor}, "
            "so the ring relies on the passive resistance of the fill.",
            factor=number(factor),
        )
        yield not_checked(name, sentences(reason, words.geometric_remark()), value=factor)
        return
    reason = sentences(reason, words.geometric_remark())
    working = partial(workings.geometric_factor, assessment, required, words.notation)
    yield checked(
        name, assessment.has_margin, reason, factor, required, utilisation, where, working
    )


def collapse_checks(words: CollapseWords, work: Callable[[str], list[Block]]) -> Iterator[Check]:
    """One check for the live case, and one for each traffic. `work` writes a load's working."""
    assessment = words.assessment
    required = assessment.required_factor
    live = [assessment.live_case[0]] if assessment.live_case else []
    for load in (*live, *assessment.traffic):
        name = say("collapse under {name}", name=load)
        if not assessment.stands:
            yield not_checked(name, say("The arch cannot stand even without this load."))
            continue
        factor = assessment.safe_factor(load)
        passes = load not in assessment.too_heavy
        reason = words.collapse_check(load)
        utilisation = required / factor if factor else None
        where = Governing(load, masonry=True)
        working = partial(work, load)
        yield checked(name, passes, reason, factor, required, utilisation, where, working)
