"""The checks of an arch after its supports have moved."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby
from operator import attrgetter

from graphic.masonry.bases import Bearing, Measure
from graphic.spreading.assessment import SpreadingAssessment
from graphic.verdict import Check, Governing, checked, not_checked
from graphic.working import Block
from output.diagrams.masonry.spreading_words import SpreadingWords
from output.text.figures import number, short
from output.text.language import say, sentences
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.masonry.checks.appraisal import Appraisal
from thrustline.kinds.arch.masonry.checks.supports import SupportChecks
from thrustline.kinds.arch.spreading import build, workings


def left_out(model: ArchModel) -> Iterator[Check]:
    """The settlements that are no part of the movement, and a key that has no effect."""
    if cases := build.cases_left_out(model):
        reason = say(
            "The support movement in {cases} is part of neither dead nor live in [masonry]. "
            "Add it to the dead load in [combinations], or check it in a file of its own.",
            cases=phrases.name_list(cases),
        )
        yield not_checked(say("other support movements"), reason, required=True)
    movement = build.build_movement(model)
    if build.table_of(model).geometry == "now" and not (movement and movement.is_measured):
        reason = say(
            "{key} has no effect without {other}.",
            key="[masonry] geometry",
            other=say("a measured spread or a settlement"),
        )
        yield not_checked(say("shape before the movement"), reason)


def checks(model: ArchModel, words: SpreadingWords) -> Iterator[Check]:
    """Whether the arch survives its movement, and whether it then still passes the other checks."""
    assessment = words.assessment
    if not assessment.movement.is_measured:
        yield not_checked(say("support movement"), words.limit(), required=not assessment.path)
        return
    yield _margin(model, words)
    if assessment.moved and assessment.survives:
        yield _geometric_factor(words, assessment.moved.geometric_factor)
        yield from map(partial(_collapse, words), assessment.loaded)
    appraisal = Appraisal(model.file, model.loads, assessment)
    for _, bearings in groupby(assessment.moved_bearings, attrgetter("footing")):
        found = _MovedSupportChecks(appraisal, list(bearings)).checks(assessment.structure.strength)
        yield from (_after_the_movement(assessment, check) for check in found)
    if (spread := build.measured_spread(build.table_of(model))) and assessment.structure.footings:
        yield _leaning(assessment, spread)


def _margin(model: ArchModel, words: SpreadingWords) -> Check:
    assessment, name, reason = words.assessment, say("support movement"), words.margin()
    movement, path = assessment.movement, assessment.path
    if path is None:
        return not_checked(name, reason, required=True)
    if not assessment.survives and build.may_be_moved_twice(model, movement):
        fix = say('If the survey shows the arch after the movement, write geometry = "now".')
        reason = sentences(reason, fix)
    value = abs(movement.components[movement.leading])
    numbers = value, value * path.last.amount, assessment.used, _governing()
    if assessment.survives or (assessment.used > 1 and assessment.falls_at(path.end)):
        working = partial(workings.margin, words)
        return checked(name, assessment.survives, reason, *numbers, working)
    return not_checked(name, reason, True, *numbers)


def _governing(load: str = "") -> Governing:
    return Governing(load, masonry=True, moved=True)


def _named(name: str) -> str:
    return say("{check}, displaced", check=name)


def _geometric_factor(words: SpreadingWords, factor: float) -> Check:
    required = max(words.assessment.masonry.least_geometric_factor, 1.0)
    reason = say(
        "With {movement}, the geometric factor of safety is {factor}; "
        "at least {least} is required.",
        movement=words.movement(1.0),
        factor=number(factor) if math.isfinite(factor) else "∞",
        least=short(required),
    )
    name, numbers = say("geometric factor of safety"), (factor, required, required / factor)
    check = checked(name, factor >= required, reason, *numbers, _governing())
    return _after_the_movement(words.assessment, check)


def _collapse(words: SpreadingWords, load: str) -> Check:
    assessment = words.assessment
    loaded, required = assessment.loaded[load], assessment.required_factor
    name, factor = _named(say("collapse under {name}", name=load)), loaded.factor
    numbers = factor, required, required / factor if factor else None, _governing(load)
    passes = factor >= required
    if not passes and loaded.failure and not assessment.falls_at(loaded.failure.end):
        return not_checked(name, words.live(load), True, *numbers)
    working = partial(workings.collapse, words, load)
    return checked(name, passes, words.live(load), *numbers, working)


def _after_the_movement(assessment: SpreadingAssessment, check: Check) -> Check:
    """The check under its own name. What fails without the fill's help may yet hold with it."""
    check = replace(check, name=_named(check.name))
    if check.state == "fails" and assessment.is_aided:
        aside = say("The passive resistance of the fill and any backing are left out.")
        return replace(check, state="not checked", reason=sentences(check.reason, aside))
    return check


@dataclass(frozen=True)
class _MovedSupportChecks(SupportChecks):
    """The checks of an abutment under the thrust of the moved arch."""

    def _load_name(self, bearing: Bearing, measure: Measure) -> str:
        return say("{load} after the movement", load=super()._load_name(bearing, measure))

    def _governing(self, bearing: Bearing, measure: Measure) -> Governing:
        return replace(_governing(bearing.load or ""), placed=bearing.worst[measure])

    def _working(self, bearing: Bearing, measure: Measure) -> Callable[[], list[Block]]:
        return partial(workings.base, bearing, measure, self.appraisal.notation)


def _leaning(assessment: SpreadingAssessment, spread: float) -> Check:
    """A wall that leans has less weight behind its toe, and spreads the haunches farther."""
    name = say("lean of the abutments")
    reason = say("The abutments are assumed to have moved apart without leaning.")
    if not assessment.holds_with_its_abutments:
        return not_checked(name, reason)
    if all(each.holds_with_its_abutments for each in assessment.leaning(spread)):
        finding = say("The arch would also hold if one of them had made all the spread by leaning.")
        return not_checked(name, sentences(reason, finding))
    finding = say(
        "The arch would fail if one of them had made all the spread by leaning. Measure the lean, "
        "and give each support's movement as a settlement load, with right and clockwise."
    )
    return not_checked(name, sentences(reason, finding), required=True)
