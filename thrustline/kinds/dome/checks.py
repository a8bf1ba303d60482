"""The one list of checks of a dome."""

import math
from collections.abc import Iterator
from functools import partial

from graphic.dome.assessment import DomeAssessment
from graphic.masonry.bases import Measure
from graphic.masonry.footings import CRUSHES, Base
from graphic.verdict import Check, checked, not_checked
from output.diagrams.masonry.words import abutment_fault
from output.sheets.dome.words import DomeWords
from output.text.figures import number
from output.text.language import say, sentences
from output.text.verdict_words import one_list
from thrustline.common.units import notation_for
from thrustline.kinds.arch.checks import given, phrases
from thrustline.kinds.arch.masonry.checks.listing import collapse_checks
from thrustline.kinds.dome import workings
from thrustline.kinds.dome.model import DomeModel
from thrustline.kinds.dome.reservations import reservations

_OVERTURNED = ("lifts", "overturns", "opens")


def all_checks(model: DomeModel, assessment: DomeAssessment) -> tuple[Check, ...]:
    """Every check, in the current language."""
    words = DomeWords(assessment, notation_for(model.units))
    return one_list(
        [
            *given.suspect_input(model.warnings),
            *_dead_load(words),
            *_live_load(words),
            _tie(words),
            *_drum(words),
            *reservations(model, assessment),
        ]
    )


def _dead_load(words: DomeWords) -> Iterator[Check]:
    assessment, n = words.assessment, words.notation
    name, working = say("stands under its dead load"), partial(workings.standing, assessment, n)
    yield checked(name, assessment.stands, words.standing(), working=working)
    factor = assessment.geometric_factor
    required = max(assessment.dome.least_geometric_factor, 1.0)
    yield checked(
        say("geometric factor of safety"),
        assessment.has_margin,
        sentences(words.geometric_factor(), words.depth()),
        factor,
        required,
        required / factor if factor else None,
        working=partial(workings.geometric_factor, assessment, required, n),
    )


def _live_load(words: DomeWords) -> Iterator[Check]:
    assessment = words.assessment
    if assessment.stands:
        yield from collapse_checks(words, partial(workings.collapse, assessment, words.notation))
    elif assessment.live_case:
        name = say("collapse under {name}", name=assessment.live_case[0])
        yield not_checked(name, say("The dome cannot stand even without this load."))


def _tie(words: DomeWords) -> Check:
    """The least tie against the given one, which is 0 if there is none."""
    assessment, name = words.assessment, say("tie ring")
    lune, needed = assessment.structure, assessment.least_tie
    if lune.tie is None and lune.drum is None:
        reason = say(
            "Without a drum or a tie, the springing is taken to hold any thrust. "
            "Add an [[abutment]], or give tie in [dome]."
        )
        return not_checked(name, sentences(reason, words.whole_tie()), value=needed)
    if needed is None:
        return not_checked(name, words.tie())
    strength = lune.tie.strength if lune.tie else 0.0
    utilisation = needed / strength if strength else None
    working = partial(workings.tie, assessment, words.notation)
    passes = needed <= strength
    return checked(name, passes, words.tie(), needed, strength, utilisation, working=working)


def _drum(words: DomeWords) -> Iterator[Check]:
    """The checks under each load. Like ones share their names, and the verdict keeps the worst."""
    assessment = words.assessment
    drum, bases = assessment.structure.drum, assessment.bases
    if drum is None:
        return
    if not bases:
        yield not_checked(say("drum"), say("The dome cannot stand, so no thrust reaches its drum."))
        return
    for load, base in bases.items():
        yield from _drum_under(words, load, base)
    load, worst = max(bases.items(), key=lambda item: item[1].pressure)
    if math.isinf(drum.bearing) and math.isfinite(worst.pressure):
        reason = say(
            "It is {stress} under {name}. Give bearing in {table} to check it.",
            stress=phrases.stress(worst.pressure, words.notation),
            name=load or say("the dead load # after under"),
            table="[[abutment]]",
        )
        yield not_checked(say("bearing pressure"), reason, value=worst.pressure)


def _drum_under(words: DomeWords, load: str, base: Base) -> Iterator[Check]:
    lune, check = words.assessment.structure, partial(_drum_check, words, load, base)
    assert lune.drum
    overturns = abutment_fault(base) if base.fault in _OVERTURNED else ""
    # A joint above the base can fail while the base's own factor is still over 1.
    factor = math.nan if overturns and base.overturning > 1 else base.overturning
    yield check(say("overturning of the drum"), "overturning", overturns, factor, 1.0)
    if math.isfinite(lune.drum.friction):
        slides = base.fault == "slides" or base.sliding < 1 - 1e-9
        factor = math.nan if slides and base.sliding > 1 else base.sliding
        yield check(say("sliding of the drum"), "sliding", say("slides") * slides, factor, 1.0)
    if overturns:
        return
    if math.isfinite(lune.strength):
        failure = say("crushes") * (base.crushing > CRUSHES)
        stress = base.crushing * lune.strength
        yield check(say("crushing of the drum"), "crushing", failure, stress, lune.strength)
    if math.isfinite(limit := lune.drum.bearing):
        failure = say("exceeds the allowable bearing pressure") * (base.pressure > limit)
        yield check(say("bearing pressure"), "pressure", failure, base.pressure, limit)


def _drum_check(
    words: DomeWords,
    load: str,
    base: Base,
    name: str,
    measure: Measure,
    failure: str,
    value: float,
    limit: float,
) -> Check:
    """`failure` is the verb that says how the drum fails, and is empty if it holds."""
    n, verb = words.notation, failure or say("holds")
    utilisation: float | None
    if measure in ("overturning", "sliding"):
        utilisation = 1 / value if value > 0 else None
        if math.isfinite(value):
            verb += ": " + say("the factor of safety is {factor}", factor=number(value, 3))
    else:
        utilisation = value / limit if failure else min(value / limit, 1.0)
        verb += ": " + say(
            "{of} is {stress}; allowable {limit}",
            of=say("the pressure") if measure == "pressure" else say("the stress in its stone"),
            stress=phrases.stress(value, n),
            limit=phrases.round_stress(limit, n),
        )
    reason = say(
        "Under {name}, {support} {verb}.",
        name=load or say("the dead load # after under"),
        support=say("the drum"),
        verb=verb,
    )
    working = partial(workings.drum, words.assessment.structure, base, measure, n)
    return checked(name, not failure, reason, value, limit, utilisation, working=working)
