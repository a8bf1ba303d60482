"""The checks of the bases of abutments and piers."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

from geometry.plane import norm
from graphic.masonry.assessment import Assessment
from graphic.masonry.bases import Bearing, Measure
from graphic.masonry.footings import CRUSHES, Footing
from graphic.stability.buckling import FIRST_ORDER
from graphic.verdict import Check, Governing, checked, not_checked
from graphic.working import Block
from output.diagrams import traffic_marks
from output.diagrams.masonry.words import abutment_fault, support_name
from output.text.figures import amount, number
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.masonry.checks.appraisal import Appraisal
from thrustline.kinds.arch.masonry.report.support_working import support_working


def checks(appraisal: Appraisal) -> Iterator[Check]:
    """The checks of each support. Like ones share their names, and the verdict keeps the worst."""
    assessment = appraisal.assessment
    structure = assessment.structure
    for footing in structure.footings:
        if bearings := [each for each in assessment.bearings if each.footing is footing]:
            yield from SupportChecks(appraisal, bearings).checks(structure.strength)
    if structure.footings:
        yield from _loads_not_carried(assessment)
    abutments = [each for each in structure.footings if each.place != "pier"]
    if abutments:
        yield _slenderness(appraisal, abutments, say("slenderness of the abutments"))
        yield not_checked(say("other actions on abutments"), _other_actions(assessment, abutments))
    if piers := [each for each in structure.footings if each.place == "pier"]:
        yield _slenderness(appraisal, piers, say("slenderness of the piers"))
        reason = say("Water, scour, impact, braking and settlement are left out.")
        yield not_checked(say("other actions on piers"), reason)
    if len(abutments) < 2:
        yield _missing_abutment(appraisal)


def _other_actions(assessment: Assessment, abutments: Sequence[Footing]) -> str:
    actions = [say("traffic on or behind an abutment")]
    if assessment.structure.soil.friction_angle is None:
        actions.insert(0, say("earth pressure"))
    if not all(each.properties.coursed for each in abutments):
        actions.append(say("sliding above its base"))
    return say("Left out: {actions}.", actions="; ".join(actions))


def _loads_not_carried(assessment: Assessment) -> Iterator[Check]:
    carried = {each.load for each in assessment.bearings}
    if names := [name for name in assessment.collapses if name not in carried]:
        reason = say(
            "The ring cannot carry {cases}, so no thrust reaches the abutments.",
            cases=phrases.name_list(names),
        )
        yield not_checked(say("abutments under live load"), reason, required=True)


def _missing_abutment(appraisal: Appraisal) -> Check:
    assessment = appraisal.assessment
    reason = say("A springing without an abutment is taken to hold any thrust.")
    if assessment.least and len(assessment.structure.barrels) == 1:
        thrust = amount(assessment.thrust(assessment.least), appraisal.notation.force)
        reason = sentences(reason, say("The minimum dead-load thrust is {thrust}.", thrust=thrust))
    return not_checked(say("abutments"), reason)


def _buckling_factor(bearing: Bearing, modulus: float) -> float:
    """The Euler load of a cantilever of the mean width, over the whole force on its base."""
    outline = bearing.footing.outline
    top_width = float(norm(outline.beds[0, 1] - outline.beds[0, 0]))
    inertia = bearing.footing.properties.breadth * ((top_width + outline.base_width) / 2) ** 3 / 12
    euler_load = math.pi**2 * modulus * inertia / (2 * outline.height) ** 2
    return euler_load / bearing.base.N if bearing.base.N > 0 else math.inf


def _slenderness(appraisal: Appraisal, footings: Sequence[Footing], name: str) -> Check:
    reason = say("They are taken as rigid.")
    modulus = appraisal.file.material.modulus
    bearings = [each for each in appraisal.assessment.bearings if each.footing in footings]
    if modulus is None or not bearings:
        return not_checked(name, reason)
    factor = min(_buckling_factor(bearing, modulus) for bearing in bearings)
    if factor >= FIRST_ORDER:
        return not_checked(name, reason, value=factor)
    finding = say(
        "But as a free cantilever one would buckle at {factor} times its load, "
        "so its bending adds to the overturning. Check the modulus, or widen it.",
        factor=number(factor, 3),
    )
    reason = sentences(reason, finding)
    return not_checked(name, reason, required=True, value=factor, limit=FIRST_ORDER)


@dataclass(frozen=True)
class SupportChecks:
    """The checks of one support. Each takes the worst of its `bearings`, one for each load.

    A `failure` is the verb that says how the support fails, and is empty if it holds.
    """

    appraisal: Appraisal
    bearings: Sequence[Bearing]

    @property
    def footing(self) -> Footing:
        return self.bearings[0].footing

    def _name(self, of_abutments: str, of_piers: str) -> str:
        return of_piers if self.footing.place == "pier" else of_abutments

    def checks(self, strength: float) -> Iterator[Check]:
        faults = ("lifts", "overturns", "opens")
        overturned = [each for each in self.bearings if each.base.fault in faults]
        yield self._overturning(overturned)
        if math.isfinite(self.footing.properties.friction):
            yield self._sliding()
        if overturned:
            reason = say(
                "They cannot be found, since {support} overturns.",
                support=support_name(self.footing),
            )
            yield not_checked(say("crushing and bearing pressure"), reason)
            return
        if math.isfinite(strength):
            yield self._crushing(strength)
        yield self._bearing_pressure()

    def _overturning(self, overturned: Sequence[Bearing]) -> Check:
        worst = min(overturned or self.bearings, key=lambda each: each.base.overturning)
        failure = abutment_fault(worst.base) if overturned else ""
        return self._factor_check(
            self._name(say("overturning of the abutments"), say("overturning of the piers")),
            worst,
            "overturning",
            failure,
        )

    def _sliding(self) -> Check:
        worst = min(self.bearings, key=lambda each: each.base.sliding)
        failure = say("slides") if worst.base.sliding < 1 - 1e-9 else ""
        return self._factor_check(
            self._name(say("sliding of the abutments"), say("sliding of the piers")),
            worst,
            "sliding",
            failure,
        )

    def _crushing(self, strength: float) -> Check:
        worst = max(self.bearings, key=lambda each: each.base.crushing)
        return self._stress_check(
            self._name(say("crushing of the abutments"), say("crushing of the piers")),
            worst,
            measure="crushing",
            quantity=say("the stress in its stone"),
            stress=worst.base.crushing * strength,
            limit=strength,
            failure=say("crushes") if worst.base.crushing > CRUSHES else "",
        )

    def _bearing_pressure(self) -> Check:
        worst = max(self.bearings, key=lambda each: each.base.pressure)
        pressure = worst.base.pressure
        limit = self.footing.properties.bearing
        if math.isfinite(limit):
            return self._stress_check(
                self._name(say("bearing pressure"), say("bearing pressure of the piers")),
                worst,
                measure="pressure",
                quantity=say("the pressure"),
                stress=pressure,
                limit=limit,
                failure=say("exceeds the allowable bearing pressure") if pressure > limit else "",
            )
        name = {
            "left": say("bearing pressure on the left"),
            "right": say("bearing pressure on the right"),
            "pier": say("bearing pressure of pier {number}", number=self.footing.number),
        }[self.footing.place]
        reason = say(
            "It is {stress} under {name}. Give bearing in {table} to check it.",
            stress=phrases.stress(pressure, self.appraisal.notation),
            name=self._load_name(worst, "pressure"),
            table=self._name("[[abutment]]", "[[pier]]"),
        )
        return not_checked(name, reason, value=pressure)

    def _factor_check(self, name: str, bearing: Bearing, measure: Measure, failure: str) -> Check:
        factor = getattr(bearing.base, measure)
        # A joint above the base can open while the base's own factor is still over 1.
        if failure and factor > 1:
            factor = math.nan
        figure = ""
        if math.isfinite(factor):
            figure = say("the factor of safety is {factor}", factor=number(factor, 3))
        reason = self._reason(bearing, measure, failure, figure)
        utilisation = 1 / factor if factor > 0 else None
        governing = self._governing(bearing, measure)
        working = self._working(bearing, measure)
        return checked(name, not failure, reason, factor, 1.0, utilisation, governing, working)

    def _stress_check(
        self,
        name: str,
        bearing: Bearing,
        measure: Literal["crushing", "pressure"],
        quantity: str,
        stress: float,
        limit: float,
        failure: str,
    ) -> Check:
        n = self.appraisal.notation
        figure = say(
            "{of} is {stress}; allowable {limit}",
            of=quantity,
            stress=phrases.stress(stress, n),
            limit=phrases.round_stress(limit, n),
        )
        reason = self._reason(bearing, measure, failure, figure)
        utilisation = stress / limit if failure else min(stress / limit, 1.0)
        governing = self._governing(bearing, measure)
        working = self._working(bearing, measure)
        return checked(name, not failure, reason, stress, limit, utilisation, governing, working)

    def _working(self, bearing: Bearing, measure: Measure) -> Callable[[], list[Block]]:
        structure, n = self.appraisal.assessment.structure, self.appraisal.notation
        return partial(support_working, structure, bearing, measure, n)

    def _reason(self, bearing: Bearing, measure: Measure, failure: str, figure: str) -> str:
        name = self._load_name(bearing, measure)
        verb = failure or say("holds")
        if figure:
            verb += f": {figure}"
        support = support_name(self.footing)
        return say("Under {name}, {support} {verb}.", name=name, support=support, verb=verb)

    def _load_name(self, bearing: Bearing, measure: Measure) -> str:
        """The name of the load, with the position of a traffic that is worst for the measure."""
        if bearing.load is None:
            return say("the dead load # after under")
        span, unit = self.appraisal.assessment.structure.span, self.appraisal.notation.length
        return traffic_marks.named_with_place(bearing.load, bearing.worst[measure], span, unit)

    def _governing(self, bearing: Bearing, measure: Measure) -> Governing:
        return Governing(
            bearing.load or "",
            self.footing.place,
            masonry=True,
            placed=bearing.worst[measure],
            support=self.appraisal.assessment.structure.footings.index(self.footing),
        )
