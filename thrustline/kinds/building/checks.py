"""The one list of checks of a section of blocks."""

import math
from collections.abc import Iterator
from functools import partial

from graphic.building.assessment import BuildingAssessment
from graphic.verdict import Check, Governing, checked, not_checked
from output.diagrams.masonry.building_words import BuildingWords, part_name
from output.text.figures import number, short
from output.text.language import say, sentences
from output.text.verdict_words import one_list
from thrustline.common.units import notation_for
from thrustline.kinds.arch.checks import given, phrases
from thrustline.kinds.arch.checks.theory_limits import unreliable_solution
from thrustline.kinds.arch.checks.traffic import effective_widths
from thrustline.kinds.arch.masonry.checks.listing import collapse_checks
from thrustline.kinds.arch.masonry.checks.loads import loads_left_out, unused_keys
from thrustline.kinds.building import trials, workings
from thrustline.kinds.building.loads import deck_width
from thrustline.kinds.building.model import BuildingModel


def all_checks(model: BuildingModel, assessment: BuildingAssessment) -> tuple[Check, ...]:
    """Every check, in the current language."""
    return one_list(_each_check(model, BuildingWords(assessment, notation_for(model.units))))


def _each_check(model: BuildingModel, words: BuildingWords) -> Iterator[Check]:
    file, assessment = model.file, words.assessment
    yield from given.suspect_input(model.warnings)
    if file.material.allowable or file.material.allowable_tension is not None:
        reason = say(
            "Blocks have no elastic analysis, so [material] allowable cannot be checked. "
            "Remove it, and give strength in [masonry]."
        )
        yield not_checked(say("stress"), reason, required=True)
    yield from unused_keys(file, 1, {})
    yield from loads_left_out(file, file.masonry)
    yield from _dead_load(words)
    yield from collapse_checks(words, partial(workings.collapse, words))
    yield from _bearing_pressure(words)
    yield from _loose_springings(words)
    yield from trials.checks(model, words)
    if unverified := list(assessment.failed_self_checks()):
        yield unreliable_solution(unverified)
    if file.traffic:
        width = deck_width(assessment.structure)
        yield from effective_widths(file.traffic, assessment.traffic, width, model.units)
    reason = say("The section is taken to be held sideways, and the ground not to give way.")
    yield not_checked(say("movement out of the plane, and settlement"), reason)
    yield not_checked(say("shear"), say("No shear stress in the material is checked."))


def _dead_load(words: BuildingWords) -> Iterator[Check]:
    assessment, where = words.assessment, Governing("", masonry=True)
    yield checked(
        say("stands under its dead load"),
        assessment.stands,
        words.standing(),
        governing=where,
        working=partial(workings.standing, words),
    )
    factor = assessment.geometric_factor
    required = max(assessment.brief.least_geometric_factor, 1.0)
    reason = say(
        "The geometric factor of safety is {factor}; at least {least} is required.",
        factor=number(factor) if math.isfinite(factor) else "∞",
        least=short(required),
    )
    utilisation = required / factor if factor else None
    yield checked(
        say("geometric factor of safety"),
        assessment.has_margin,
        sentences(reason, words.critical()),
        *(factor, required, utilisation, where),
        partial(workings.geometric_factor, words, required),
    )


def _bearing_pressure(words: BuildingWords) -> Iterator[Check]:
    """One check of the bases that have a limit, and one entry for the others."""
    assessment, n = words.assessment, words.notation
    reactions = [each for each in assessment.reactions if each.base.below >= 0]
    if limited := [each for each in reactions if math.isfinite(each.base.bearing)]:
        worst = max(limited, key=lambda each: each.utilisation)
        reason = say(
            "Under {name}, the pressure under {base} is {stress}; allowable {limit}.",
            name=words.load(worst.load),
            base=words.base(worst.base),
            stress=phrases.stress(worst.pressure, n) if math.isfinite(worst.pressure) else "∞",
            limit=phrases.round_stress(worst.base.bearing, n),
        )
        yield checked(
            say("bearing pressure"),
            worst.utilisation <= 1,
            reason,
            *(worst.pressure, worst.base.bearing, worst.utilisation),
            Governing(worst.load or "", "base", masonry=True),
            partial(workings.bearing, words, worst),
        )
    if others := [each for each in reactions if math.isinf(each.base.bearing)]:
        worst = max(others, key=lambda each: each.pressure)
        reason = say(
            "Under {name}, it is {stress} under {base}. Give bearing in the fixed [[block]] to "
            "check it.",
            name=words.load(worst.load),
            stress=phrases.stress(worst.pressure, n) if math.isfinite(worst.pressure) else "∞",
            base=words.base(worst.base),
        )
        name = say("pressure on other ground") if limited else say("bearing pressure")
        yield not_checked(name, reason, value=worst.pressure)


def _loose_springings(words: BuildingWords) -> Iterator[Check]:
    """It may be a slip in x or y, which would leave a buttress without its thrust."""
    building = words.assessment.structure
    for part, point in building.layout.loose_springings[:1]:
        reason = say(
            "The springing of {part} at {place} touches no block, and is taken to hold any thrust. "
            "Move the arch onto its support, or draw a fixed [[block]] there.",
            part=part_name(building, part),
            place=words.place(point),
        )
        yield not_checked(say("springings"), reason, required=True)
