"""The checks of abutments and piers, under the minimum thrust."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from graphic.masonry.abutments import CRUSHES, Footing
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


def checks(inspection: Inspection, found: Assessment) -> Iterator[Check]:
    """Both abutments give checks of the same names, of which the list keeps the worse."""
    footings = found.structure.footings
    for footing in footings:
        if own := [each for each in found.bearings if each.footing is footing]:
            yield from _Abutment(inspection, own).checks(found.structure.strength)
    loaded = {each.load for each in found.bearings}
    if footings and (left := [name for name in found.collapses if name not in loaded]):
        reason = say(
            "The ring cannot carry {cases}, so no thrust reaches the abutments.",
            cases=phrases.some(left),
        )
        yield not_checked(say("abutments under live load"), reason, True)
    if footings:
        yield _slenderness(inspection, found)
        reason = say(
            "Earth pressure, traffic on or behind an abutment, and sliding above its base are left out."
        )
        yield not_checked(say("other actions on abutments"), reason)
    if len(footings) < 2:
        reason = say("A springing without an abutment is taken to hold any thrust.")
        if found.stands and found.best:
            thrust = amount(found.thrust(found.best), inspection.notation.force)
            reason = sentences(reason, say("The dead load needs at least {thrust}.", thrust=thrust))
        yield not_checked(say("abutments"), reason)


def _slenderness(inspection: Inspection, found: Assessment) -> Check:
    """Euler's load of a cantilever of the mean width, against the whole force on its base."""
    name, modulus = say("slenderness of the abutments"), inspection.analysis.arch.modulus
    reason = say("They are taken as rigid.")
    if modulus is None or not found.bearings:
        return not_checked(name, reason)

    def factor(bearing: Bearing) -> float:
        abutment, block = bearing.footing.abutment, bearing.footing.abutment.block
        inertia = abutment.breadth * ((block.width + block.base_width) / 2) ** 3 / 12
        euler = math.pi**2 * modulus * inertia / (2 * block.height) ** 2
        return euler / bearing.base.N if bearing.base.N > 0 else math.inf

    least = min(map(factor, found.bearings))
    if least >= FIRST_ORDER:
        return not_checked(name, reason, value=least)
    finding = say(
        "But one standing free would buckle at {factor} times its load, so its bending adds to the overturning. "
        "Check the modulus, or make it wider.",
        factor=number(least, 3),
    )
    return not_checked(name, sentences(reason, finding), True, least, FIRST_ORDER)


@dataclass(frozen=True)
class _Abutment:
    """Each of its checks is made for that of its `bearings` which is worst for it."""

    inspection: Inspection
    bearings: Sequence[Bearing]

    @property
    def footing(self) -> Footing:
        return self.bearings[0].footing

    def _under(self, bearing: Bearing, measure: Measure) -> str:
        if bearing.load is None:
            return say("the dead load # after under")
        placed, span = bearing.worst[measure], self.inspection.analysis.arch.axis.span
        position = Position(
            0.0, 0.0, tuple(placed.axles.tolist()), placed.heading, placed.loaded, None
        )
        moves = len(placed.axles) or traffic_marks.lengths(placed, span, "")
        return phrases.under(
            self.inspection, Governing(bearing.load, position=position if moves else None)
        )

    def _finding(self, bearing: Bearing, measure: Measure, verb: str, figure: str = "") -> str:
        values = {
            "name": self._under(bearing, measure),
            "verb": verb + f": {figure}" * bool(figure),
        }
        if self.footing.is_left:
            return say("Under {name}, the left abutment {verb}.", **values)
        return say("Under {name}, the right abutment {verb}.", **values)

    def _where(self, bearing: Bearing, measure: Measure) -> Governing:
        side = self.footing.abutment.block.side
        return Governing(bearing.load or "", side, masonry=True, placed=bearing.worst[measure])

    def _factor(self, name: str, bearing: Bearing, measure: Measure, failure: str) -> Check:
        value = getattr(bearing.base, measure)
        # A joint above the base opens with the base's own factor still over 1.
        value = math.nan if failure and value > 1 else value
        figure = (
            say("the factor is {factor}", factor=number(value, 3)) if math.isfinite(value) else ""
        )
        reason = self._finding(bearing, measure, failure or say("holds"), figure)
        used = 1 / value if value > 0 else None
        return checked(name, not failure, reason, value, 1.0, used, self._where(bearing, measure))

    def _stress(
        self, name: str, bearing: Bearing, value: float, limit: float, failure: str, of: str
    ) -> Check:
        n = self.inspection.notation
        values = {
            "of": of,
            "stress": phrases.stress(value, n),
            "limit": phrases.round_stress(limit, n),
        }
        figure = say("{of} is {stress}; allowable {limit}", **values)
        reason = self._finding(bearing, "pressure", failure or say("holds"), figure)
        used = value / limit if failure else min(value / limit, 1.0)
        return checked(
            name, not failure, reason, value, limit, used, self._where(bearing, "pressure")
        )

    def checks(self, strength: float) -> Iterator[Check]:
        bearings, abutment = self.bearings, self.footing.abutment
        broken = [each for each in bearings if each.base.fault in ("lifts", "overturns", "opens")]
        worst = min(broken or bearings, key=lambda each: each.base.overturning)
        yield self._factor(
            say("overturning of the abutments"),
            worst,
            "overturning",
            abutment_fault(worst) if broken else "",
        )
        if math.isfinite(abutment.friction):
            worst = min(bearings, key=lambda each: each.base.sliding)
            failure = say("slides") * (worst.base.sliding < 1 - 1e-9)
            yield self._factor(say("sliding of the abutments"), worst, "sliding", failure)
        if broken:
            return
        if math.isfinite(strength):
            worst = max(bearings, key=lambda each: each.base.crushing)
            failure = say("crushes") * (worst.base.crushing > CRUSHES)
            yield self._stress(
                say("crushing of the abutments"),
                worst,
                worst.base.crushing * strength,
                strength,
                failure,
                say("the stress in its stone"),
            )
        worst = max(bearings, key=lambda each: each.base.pressure)
        if math.isfinite(abutment.bearing):
            failure = say("presses too hard on the ground") * (
                worst.base.pressure > abutment.bearing
            )
            yield self._stress(
                say("bearing pressure"),
                worst,
                worst.base.pressure,
                abutment.bearing,
                failure,
                say("the pressure"),
            )
            return
        name = (
            say("bearing pressure on the left")
            if self.footing.is_left
            else say("bearing pressure on the right")
        )
        reason = say(
            "It is {stress} under {name}. Give bearing in [[abutment]] to check it.",
            stress=phrases.stress(worst.base.pressure, self.inspection.notation),
            name=self._under(worst, "pressure"),
        )
        yield not_checked(name, reason, value=worst.base.pressure)
