"""The results of a masonry assessment in words, for both the sheets and the terminal."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geometry.plane import Mask
from graphic.blocks.joints import LineOfThrust
from graphic.masonry.assessment import Assessment
from graphic.masonry.bases import Bearing
from graphic.masonry.footings import Base, Footing
from graphic.masonry.structure import Location, Structure
from output.diagrams.masonry.collapse_words import CollapseWords, Finding
from output.text.figures import amount, number, numbered, short
from output.text.language import say, sentences, speaking


def _no_upper_bound() -> str:
    return say("the thrust has no upper bound, because a straight line fits in the ring")


def flat_factor() -> str:
    """Why the geometric factor of a flat arch is no margin."""
    return say(
        "The geometric factor of safety of a flat arch is unbounded, and proves nothing: "
        "only crushing, sliding or the abutments can fail it."
    )


def central_line(assessment: Assessment, usual: str) -> str:
    """The name of the `geometric_line`, which is the `usual` one unless the rings are straight."""
    is_straight = all(each.is_straight for each in assessment.margins)
    return say("Minimum thrust in the middle third") if is_straight else usual


def _faults() -> dict[str, str]:
    """Why the arch cannot stand, for each value of `Assessment.fault`."""
    return {
        "no line": say("no thrust line keeps every joint in compression"),
        "too thin": say("no thrust line fits in the ring"),
        "slides": say("every thrust line that fits makes a joint slide"),
        "crushes": say("every thrust line that fits crushes the stone"),
        "abutments": say(
            "the ring would stand, but its minimum thrust is too much for the abutments"
        ),
    }


# The results give these reasons in English, whatever the language of the sheets.
with speaking("en"):
    NO_UPPER_BOUND = _no_upper_bound()
    FAULTS = _faults()


def misfits(structure: Structure, line: LineOfThrust) -> str:
    """The joints at which a thrust line leaves a ring, crushes it or slides, as a phrase.

    The phrase is empty if the line fits every joint of every ring.
    """

    def joints(faults: Mask) -> str:
        in_spans = np.concatenate([faults[each.joints].any(axis=0) for each in structure.barrels])
        return numbered("joint", in_spans) if in_spans.any() else ""

    phrases = []
    if leaves := joints(line.leaves):
        phrases.append(say("leaves the ring at {joints}", joints=leaves))
    if crushes := joints(line.crushes):
        phrases.append(say("crushes the stone at {joints}", joints=crushes))
    if slides := joints(line.slides):
        phrases.append(say("slides at {joints}", joints=slides))
    return say(", and ").join(phrases)


def support_name(footing: Footing) -> str:
    """Such as "the left abutment" or "pier 2", as the subject of a sentence."""
    return {
        "left": say("the left abutment"),
        "right": say("the right abutment"),
        "pier": say("pier {number}", number=footing.number),
    }[footing.place]


def part_name(where: Location) -> str:
    """The part of the bridge in which a joint lies."""
    return {
        "ring": say("span {number} # counted", number=where.of),
        "collar": say("between the rings of span {number}", number=where.of),
        "pier": say("pier {number}", number=where.of),
        "left": say("left abutment"),
        "right": say("right abutment"),
    }[where.part]


@dataclass(frozen=True, eq=False)
class Words(CollapseWords):
    """Puts the assessment of an arch or a bridge into sentences."""

    assessment: Assessment

    @property
    def _has_piers(self) -> bool:
        return bool(self.assessment.structure.bridge.piers)

    @property
    def _is_flat(self) -> bool:
        return self.assessment.thinnest.barrel.span.ring.is_flat

    def _thrust(self, line: LineOfThrust) -> str:
        """The horizontal thrust at the left springing, with its unit."""
        return amount(self.assessment.thrust(line), self.notation.force)

    def standing(self) -> str:
        """Whether the arch stands under its dead load, and if it does not, why."""
        assessment = self.assessment
        if assessment.needs_passive:
            return say(
                "A line of thrust fits every joint under the dead load, "
                "but only with the resistance of the fill or the backing."
            )
        if not assessment.fault:
            return say("A line of thrust fits every joint under the dead load.")
        if assessment.fault == "abutments" and self._has_piers:
            return say(
                "The bridge cannot stand under its dead load; the rings would stand, "
                "but the piers or the abutments cannot take their thrusts."
            )
        why = _faults()[assessment.fault]
        text = say("The arch cannot stand under its dead load; {why}.", why=why)
        if assessment.fault == "abutments" and assessment.best is not None:
            thrust = self._thrust(assessment.best)
            return sentences(text, say("That thrust is {thrust}.", thrust=thrust))
        return text

    def ring(self) -> Iterator[Finding]:
        """The dead-load results: geometric factor of safety, minimum depth and range of thrust."""
        assessment = self.assessment
        if not assessment.stands and assessment.best is not None:
            failures = misfits(assessment.structure, assessment.best)
            if failures:
                yield Finding(say("The best-fitting line {fails}.", fails=failures), is_good=False)
        if assessment.geometric_factor:
            yield self._geometric_factor()
        if assessment.is_one_sound_ring and assessment.geometric_factor and not self._is_flat:
            yield Finding(self._minimum_depth())
        if assessment.least is not None and not self._has_piers:
            yield Finding(self._thrust_range(assessment.least, assessment.greatest))

    def _geometric_factor(self) -> Finding:
        factor = self.assessment.geometric_factor
        if self._is_flat and math.isinf(factor):
            return Finding(flat_factor())
        if math.isfinite(factor):
            value = say("The geometric factor of safety is {factor}.", factor=number(factor))
        else:
            value = say(
                "The geometric factor of safety is unbounded: "
                "a thrust line runs through the middle of every joint."
            )
        if self.assessment.in_middle_third:
            middle_third = say("A line fits in the middle third.")
        else:
            middle_third = say("No line fits in the middle third.")
        return Finding(sentences(value, self.geometric_remark(), middle_third), is_good=factor >= 1)

    def geometric_remark(self) -> str:
        """Which span has the geometric factor of safety, and what it is without any backing."""
        assessment = self.assessment
        remarks = []
        if self._has_piers:
            span = assessment.margins.index(assessment.thinnest) + 1
            remarks.append(say("It is lowest in span {number}.", number=span))
        if assessment.geometric_factor < assessment.thinnest.own_factor * (1 - 1e-6):
            remarks.append(say("It is that of the sound, bonded ring, which damage cannot raise."))
        unaided = assessment.unaided
        if unaided and unaided.geometric_factor < assessment.geometric_factor * (1 - 1e-6):
            factor = number(unaided.geometric_factor)
            remarks.append(say("Without the backing it is {factor}.", factor=factor))
        return sentences(*remarks)

    def _minimum_depth(self) -> str:
        depth = self.assessment.least_depth
        if depth is None:
            return say("No ring depth is sufficient.")
        if not depth:
            return say("There is no minimum depth: a thrust line fits in a far thinner ring too.")
        return say(
            "The minimum depth is {depth} at the crown, and in proportion elsewhere.",
            depth=amount(depth, self.notation.length),
        )

    def _thrust_range(self, minimum: LineOfThrust, maximum: LineOfThrust | None) -> str:
        if maximum is None:
            return say(
                "The minimum thrust is {least}; {unbounded}.",
                least=self._thrust(minimum),
                unbounded=_no_upper_bound(),
            )
        return say(
            "The dead-load thrust lies between {least} and {greatest}.",
            least=self._thrust(minimum),
            greatest=self._thrust(maximum),
        )

    def _collapses_at(self, factor: str, name: str, where: str) -> str:
        return say(
            "The arch collapses at {factor} times the load “{name}”{where}.",
            factor=factor,
            name=name,
            where=where,
        )

    def _help_received(self, name: str) -> str:
        assessment = self.assessment
        if assessment.unaided is None:
            return ""
        return say(
            "Passive resistance gives {share}\u00a0% of it; without that the factor is {factor}.",
            share=round(100 * assessment.passive_share(name)),
            factor=number(assessment.unaided.collapse_factor(name)),
        )

    def _support_fails(self, name: str) -> bool:
        return any(each.load == name and not each.base.passes for each in self.assessment.bearings)

    @property
    def _span(self) -> float:
        return self.assessment.structure.span

    def bearing(self, bearing: Bearing) -> Finding:
        """The factors of safety and the ground pressure of one abutment under one load.

        This is for the terminal, so it is always in English. The sheets have a table instead.
        """
        base = bearing.base
        abutment = bearing.footing.properties
        unit, to_unit = self.notation.stress, self.notation.stress_factor
        factors = {"overturning": base.overturning, "sliding": base.sliding}
        against = " and ".join(
            f"{number(value, 3)} against {name}"
            for name, value in factors.items()
            if math.isfinite(value)
        )
        parts = [f"factor of safety {against}"] if against else []
        if math.isfinite(base.pressure):
            parts.append(f"bearing pressure {amount(base.pressure * to_unit, unit, 3)}")
        if math.isfinite(base.pressure + abutment.bearing):
            parts.append(f"allowable {short(abutment.bearing * to_unit, 4)}\u00a0{unit}")
        load = f"dead load and {self.escape(bearing.load)}" if bearing.load else "dead load"
        support = support_name(bearing.footing).removeprefix("the ").capitalize()
        text = f"{support}, {load}: {', '.join(parts)}."
        if base.passes:
            return Finding(text)
        return Finding(f"{text} It {abutment_fault(bearing.base)}.", is_good=False)

    def own_line(self, name: str) -> Finding:
        """Whether the thrust line that the user chose fits the joints, and what follows."""
        assessment = self.assessment
        line, _ = assessment.own_lines[name]
        failures = misfits(assessment.structure, line)
        if not failures and not line.fits:
            failures = say("fits the ring, but not the abutments")
        text = say(
            "The line “{name}”, with H = {thrust}, {finding}.",
            name=self.escape(name),
            thrust=self._thrust(line),
            finding=failures or say("fits every joint"),
        )
        if failures:
            conclusion = say("That proves nothing: another line may fit.")
            return Finding(sentences(text, conclusion), is_good=False)

        ground = say(", if the ground holds") if assessment.structure.footings else ""
        if live := assessment.masonry.chosen[name].live_name:
            conclusion = say(
                "So the arch stands under its dead load with “{live}”{ground}.",
                live=self.escape(live),
                ground=ground,
            )
        else:
            conclusion = say("So the arch stands under its dead load alone{ground}.", ground=ground)
        return Finding(sentences(text, conclusion))

    def everything(self) -> list[Finding]:
        """All the findings, in the order in which the terminal prints them."""
        return [
            *self.ring(),
            *self.tilt(),
            *self.collapses(),
            *map(self.bearing, self.assessment.bearings),
            *map(self.own_line, self.assessment.own_lines),
        ]


def abutment_fault(base: Base) -> str:
    """How an abutment fails, as a verb phrase such as "overturns". It must be one that fails."""
    phrases: dict[str | None, str] = {
        "lifts": say("lifts off"),
        "overturns": say("overturns"),
        "slides": say("slides"),
        "opens": say("overturns about a joint above its base"),
        "crushes": say("crushes"),
        "pressure": say("exceeds the allowable bearing pressure"),
    }
    return phrases[base.fault]
