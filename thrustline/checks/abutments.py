"""The checks of abutments and piers, under the minimum thrust."""

import math
from collections.abc import Iterator, Sequence

from graphic.masonry.assessment import Assessment
from graphic.masonry.bases import Bearing, Measure
from graphic.verdict import Check, Governing, checked, not_checked
from output import traffic_marks
from output.figures import amount, number
from output.language import say, sentences
from output.masonry_words import abutment_fault
from thrustline.checks import phrases
from thrustline.checks.inspection import Inspection

_STANDING = Governing("", masonry=True)


def checks(inspection: Inspection, found: Assessment) -> Iterator[Check]:
    footings = found.structure.footings
    for footing in footings:
        if own := [each for each in found.bearings if each.footing is footing]:
            yield from _abutment(inspection, own, found.structure.strength)
    loaded = {each.load for each in found.bearings}
    if footings and (left := [name for name in found.collapses if name not in loaded]):
        reason = say("The ring cannot carry {cases}, and so has no thrust to give.", cases=phrases.some(left))
        yield not_checked(say("abutments under live load"), reason, True)
    if footings:
        reason = say("Earth pressure, traffic on or behind an abutment, and sliding above its base are left out.")
        yield not_checked(say("other actions on abutments"), reason)
    if len(footings) < 2:
        reason = say("A springing without an abutment is taken to hold any thrust.")
        if found.stands and found.best:
            thrust = amount(found.thrust(found.best), inspection.notation.force)
            reason = sentences(reason, say("The dead load needs at least {thrust}.", thrust=thrust))
        yield not_checked(say("abutments"), reason)


def _under(inspection: Inspection, bearing: Bearing, measure: Measure) -> str:
    if bearing.load is None:
        return say("the dead load # after under")
    placed, span, unit = bearing.worst[measure], inspection.analysis.arch.axis.span, inspection.notation.length
    parts = [say("axle at {place}", place=f"x = {traffic_marks.length(x, span)} {unit}") for x in placed.axles[:1]]
    parts += [
        say("uniform from {lengths}", lengths=each) for each in [traffic_marks.lengths(placed, span, unit)] if each
    ]
    return bearing.load + f" ({'; '.join(parts)})" * bool(parts)


def _abutment(inspection: Inspection, bearings: Sequence[Bearing], strength: float) -> Iterator[Check]:
    """Each check is made for the load that is worst for it."""
    footing, n = bearings[0].footing, inspection.notation
    side = say("left abutment # after of the") if footing.is_left else say("right abutment # after of the")

    def failing(bearing: Bearing, measure: Measure, fails: str) -> str:
        name = _under(inspection, bearing, measure)
        if footing.is_left:
            return say("Under {name}, the left abutment {fails}.", name=name, fails=fails)
        return say("Under {name}, the right abutment {fails}.", name=name, fails=fails)

    def factor(bearing: Bearing, measure: Measure) -> str:
        if math.isinf(value := getattr(bearing.base, measure)):
            return say("No horizontal thrust reaches the base.")
        values = {"factor": number(value, 3), "name": _under(inspection, bearing, measure)}
        if measure == "sliding":
            return say("The factor against sliding is {factor} under {name}.", **values)
        return say("The factor against overturning is {factor} under {name}.", **values)

    broken = [each for each in bearings if each.base.fault in ("lifts", "overturns", "opens")]
    worst = min(broken or bearings, key=lambda each: each.base.overturning)
    value, reason = worst.base.overturning, factor(worst, "overturning")
    if broken:
        reason = sentences(failing(worst, "overturning", abutment_fault(worst)), reason * (value <= 1))
    value = math.nan if broken and value > 1 else value
    used = 1 / value if value > 0 else None
    yield checked(say("overturning of the {side}", side=side), not broken, reason, value, 1.0, used, _STANDING)

    if math.isfinite(strength) and not broken:
        worst = max(bearings, key=lambda each: each.base.crushing)
        used, passes = worst.base.crushing, all(each.base.crushing <= 1 + 1e-4 for each in bearings)
        reason = sentences(
            failing(worst, "pressure", say("crushes")) * (not passes),
            say(
                "The stone needs {stress} under {name}; its strength is {limit}.",
                stress=phrases.stress(used * strength, n),
                name=worst.load or say("the dead load # after under"),
                limit=phrases.round_stress(strength, n),
            ),
        )
        used = min(used, 1.0) if passes else used
        yield checked(
            say("crushing of the {side}", side=side), passes, reason, used * strength, strength, used, _STANDING
        )

    if math.isfinite(footing.abutment.friction):
        worst = min(bearings, key=lambda each: each.base.sliding)
        value, passes = worst.base.sliding, worst.base.sliding >= 1 - 1e-9
        reason = sentences(failing(worst, "sliding", say("slides")) * (not passes), factor(worst, "sliding"))
        yield checked(
            say("sliding of the {side}", side=side), passes, reason, value, 1.0, 1 / value if value else None, _STANDING
        )

    worst, limit = max(bearings, key=lambda each: each.base.pressure), footing.abutment.bearing
    value, name = worst.base.pressure, say("pressure under the {side}", side=side)
    if math.isinf(value):
        yield not_checked(name, say("The thrust misses the base."))
        return
    values = {"stress": phrases.stress(value, n), "name": _under(inspection, worst, "pressure")}
    if math.isinf(limit):
        reason = say("It is {stress} under {name}. Give bearing in [[abutment]] to check it.", **values)
        yield not_checked(name, reason, value=value)
        return
    reason = say("The pressure on the ground is {stress} under {name}", **values)
    if value > limit:
        reason = (
            failing(worst, "pressure", say("presses too hard on the ground")).removesuffix(".")
            + f": {values['stress']}"
        )
    reason += "; " + say("allowable {limit}", limit=phrases.round_stress(limit, n)) + "."
    yield checked(name, value <= limit, reason, value, limit, value / limit, _STANDING)
