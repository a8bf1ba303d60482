"""The checks of abutments and piers, under the minimum thrust."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

from graphic.masonry.footings import CRUSHES, Footing
from graphic.masonry.assessment import Assessment
from graphic.masonry.bases import Bearing, Measure
from graphic.stability.buckling import FIRST_ORDER
from graphic.traffic.envelopes import Position
from graphic.verdict import Check, Governing, checked, not_checked
from output.diagrams import traffic_marks
from output.diagrams.masonry_words import abutment_fault
from output.text.figures import amount, number
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.masonry.abutment_working import abutment_working


def checks(inspection: Inspection, assessment: Assessment) -> Iterator[Check]:
    """The checks of each abutment. Both use the same names, and the verdict keeps the worse."""
    footings = assessment.structure.footings
    for footing in footings:
        if bearings := [each for each in assessment.bearings if each.footing is footing]:
            yield from _AbutmentChecks(inspection, bearings).checks(assessment.structure.strength)
    if footings:
        yield from _loads_not_carried(assessment)
        yield _slenderness(inspection, assessment)
        reason = say(
            "Earth pressure, traffic on or behind an abutment, "
            "and sliding above its base are left out."
        )
        yield not_checked(say("other actions on abutments"), reason)
    if len(footings) < 2:
        yield _missing_abutment(inspection, assessment)


def _loads_not_carried(assessment: Assessment) -> Iterator[Check]:
    carried = {each.load for each in assessment.bearings}
    if names := [name for name in assessment.collapses if name not in carried]:
        reason = say(
            "The ring cannot carry {cases}, so no thrust reaches the abutments.",
            cases=phrases.name_list(names),
        )
        yield not_checked(say("abutments under live load"), reason, required=True)


def _missing_abutment(inspection: Inspection, assessment: Assessment) -> Check:
    reason = say("A springing without an abutment is taken to hold any thrust.")
    if assessment.stands and assessment.best:
        thrust = amount(assessment.thrust(assessment.best), inspection.notation.force)
        reason = sentences(reason, say("The minimum dead-load thrust is {thrust}.", thrust=thrust))
    return not_checked(say("abutments"), reason)


def _buckling_factor(bearing: Bearing, modulus: float) -> float:
    """The Euler load of a cantilever of the mean width, over the whole force on its base."""
    abutment = bearing.footing.abutment
    block = abutment.block
    mean_width = (block.width + block.base_width) / 2
    inertia = abutment.breadth * mean_width**3 / 12
    euler_load = math.pi**2 * modulus * inertia / (2 * block.height) ** 2
    return euler_load / bearing.base.N if bearing.base.N > 0 else math.inf


def _slenderness(inspection: Inspection, assessment: Assessment) -> Check:
    name = say("slenderness of the abutments")
    reason = say("They are taken as rigid.")
    modulus = inspection.analysis.arch.modulus
    if modulus is None or not assessment.bearings:
        return not_checked(name, reason)
    factor = min(_buckling_factor(bearing, modulus) for bearing in assessment.bearings)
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
class _AbutmentChecks:
    """The checks of one abutment. Each takes the worst of its `bearings`, one for each load.

    A `failure` is the verb that says how the abutment fails, and is empty if it holds.
    """

    inspection: Inspection
    bearings: Sequence[Bearing]

    @property
    def footing(self) -> Footing:
        return self.bearings[0].footing

    def checks(self, strength: float) -> Iterator[Check]:
        faults = ("lifts", "overturns", "opens")
        overturned = [each for each in self.bearings if each.base.fault in faults]
        yield self._overturning(overturned)
        if math.isfinite(self.footing.abutment.friction):
            yield self._sliding()
        if overturned:
            return
        if math.isfinite(strength):
            yield self._crushing(strength)
        yield self._bearing_pressure()

    def _overturning(self, overturned: Sequence[Bearing]) -> Check:
        worst = min(overturned or self.bearings, key=lambda each: each.base.overturning)
        failure = abutment_fault(worst) if overturned else ""
        return self._factor_check(
            say("overturning of the abutments"), worst, "overturning", failure
        )

    def _sliding(self) -> Check:
        worst = min(self.bearings, key=lambda each: each.base.sliding)
        failure = say("slides") if worst.base.sliding < 1 - 1e-9 else ""
        return self._factor_check(say("sliding of the abutments"), worst, "sliding", failure)

    def _crushing(self, strength: float) -> Check:
        worst = max(self.bearings, key=lambda each: each.base.crushing)
        return self._stress_check(
            say("crushing of the abutments"),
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
        limit = self.footing.abutment.bearing
        if math.isfinite(limit):
            return self._stress_check(
                say("bearing pressure"),
                worst,
                measure="pressure",
                quantity=say("the pressure"),
                stress=pressure,
                limit=limit,
                failure=say("exceeds the allowable bearing pressure") if pressure > limit else "",
            )
        if self.footing.is_left:
            name = say("bearing pressure on the left")
        else:
            name = say("bearing pressure on the right")
        reason = say(
            "It is {stress} under {name}. Give bearing in [[abutment]] to check it.",
            stress=phrases.stress(pressure, self.inspection.notation),
            name=self._load_name(worst, "pressure"),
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
        working = partial(abutment_working, bearing, measure, self.inspection.notation)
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
        n = self.inspection.notation
        figure = say(
            "{of} is {stress}; allowable {limit}",
            of=quantity,
            stress=phrases.stress(stress, n),
            limit=phrases.round_stress(limit, n),
        )
        reason = self._reason(bearing, "pressure", failure, figure)
        utilisation = stress / limit if failure else min(stress / limit, 1.0)
        governing = self._governing(bearing, "pressure")
        working = partial(abutment_working, bearing, measure, n)
        return checked(name, not failure, reason, stress, limit, utilisation, governing, working)

    def _reason(self, bearing: Bearing, measure: Measure, failure: str, figure: str) -> str:
        name = self._load_name(bearing, measure)
        verb = failure or say("holds")
        if figure:
            verb += f": {figure}"
        if self.footing.is_left:
            return say("Under {name}, the left abutment {verb}.", name=name, verb=verb)
        return say("Under {name}, the right abutment {verb}.", name=name, verb=verb)

    def _load_name(self, bearing: Bearing, measure: Measure) -> str:
        """The name of the load, with the position of a traffic that is worst for the measure."""
        if bearing.load is None:
            return say("the dead load # after under")
        placed = bearing.worst[measure]
        span = self.inspection.analysis.arch.axis.span
        if not (len(placed.axles) or traffic_marks.lengths(placed, span, "")):
            return bearing.load
        axles = tuple(placed.axles.tolist())
        position = Position(0.0, 0.0, axles, placed.heading, placed.loaded, None)
        return phrases.load_name(self.inspection, Governing(bearing.load, position=position))

    def _governing(self, bearing: Bearing, measure: Measure) -> Governing:
        side = self.footing.abutment.block.side
        return Governing(bearing.load or "", side, masonry=True, placed=bearing.worst[measure])
