"""The findings on a masonry arch in plain words, for the sheets and the terminal alike."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from graphic.masonry.assessment import Assessment
from graphic.masonry.bases import Bearing
from graphic.masonry.joints import LineOfThrust
from graphic.masonry.limits import Collapse
from output.diagrams.traffic_marks import heading
from output.text.figures import Notation, amount, coordinate, number, numbered, short
from output.text.language import say, sentences, speaking


def _no_upper_bound() -> str:
    return say("the thrust has no upper bound, because a straight line fits in the ring")


def _faults() -> dict[str, str]:
    return {
        "no line": say("no thrust line presses on every joint"),
        "too thin": say("no thrust line fits in the ring"),
        "slides": say("every thrust line that fits makes a joint slide"),
        "crushes": say("every thrust line that fits crushes the stone"),
        "abutments": say(
            "the ring would stand, but its least thrust is too much for the abutments"
        ),
    }


with speaking("en"):
    NO_UPPER_BOUND, FAULTS = _no_upper_bound(), _faults()


@dataclass(frozen=True)
class Finding:
    text: str
    is_good: bool = True


def misfits(ring: LineOfThrust) -> str:
    """What is wrong with a line of the ring's joints."""
    found = []
    if ring.leaves.any():
        found.append(say("leaves the ring at {joints}", joints=numbered("joint", ring.leaves)))
    if ring.crushes.any():
        found.append(say("crushes the stone at {joints}", joints=numbered("joint", ring.crushes)))
    if ring.slides.any():
        found.append(say("slides at {joints}", joints=numbered("joint", ring.slides)))
    return say(", and ").join(found)


def assumptions(found: Assessment) -> list[str]:
    structure = found.structure
    stone = {
        (False, False): say("The joints take no tension."),
        (True, False): say("The joints take no tension, and do not crush."),
        (False, True): say("The joints take no tension, and do not slide."),
        (True, True): say("The joints take no tension, and do not crush or slide."),
    }[math.isinf(structure.strength), math.isinf(structure.friction)]
    spread = say(
        "Live loads spread through it at {angle}°.", angle=short(math.degrees(structure.spread))
    )
    fill = say("Any fill is weight alone: its passive resistance is left out.")
    return [
        stone,
        sentences(
            fill,
            spread if structure.spread else say("Loads bear on the extrados, and do not spread."),
        ),
        say("Each abutment is one rigid block, with no earth pressure on it.")
        if len(structure.footings) == 2
        else say("A springing without an abutment is taken to hold any thrust."),
    ]


@dataclass(frozen=True, eq=False)
class Words:
    """`name` writes what the user has named."""

    found: Assessment
    n: Notation
    name: Callable[[str], str] = str

    def standing(self) -> str:
        found = self.found
        if not found.fault:
            return say("A line of thrust fits every joint under the dead load.")
        return sentences(
            say("The arch cannot stand under its dead load; {why}.", why=_faults()[found.fault]),
            self._ring_thrust(),
        )

    def _ring_thrust(self) -> str:
        found = self.found
        if found.fault != "abutments" or found.best is None:
            return ""
        return say(
            "That thrust is {thrust}.", thrust=amount(found.thrust(found.best), self.n.force)
        )

    def ring(self) -> Iterator[Finding]:
        found, structure, n = self.found, self.found.structure, self.n
        if (
            not found.stands
            and found.best is not None
            and (wrong := misfits(found.best[structure.in_ring]))
        ):
            yield Finding(say("The nearest line {fails}.", fails=wrong), False)
        if factor := found.geometric_factor:
            yield self._margin(factor)
        if found.least_depth:
            depth = amount(found.least_depth, n.length)
            yield Finding(
                say(
                    "The least depth is {depth} at the crown, and in proportion elsewhere.",
                    depth=depth,
                )
            )
        elif factor:
            yield Finding(
                say("No depth is enough.")
                if found.least_depth is None
                else say("There is no least depth: a far thinner ring holds a line too.")
            )
        if found.least is not None:
            least = amount(found.thrust(found.least), n.force)
            if found.greatest is None:
                yield Finding(
                    say(
                        "The least thrust is {least}; {unbounded}.",
                        least=least,
                        unbounded=_no_upper_bound(),
                    )
                )
            else:
                greatest = amount(found.thrust(found.greatest), n.force)
                yield Finding(
                    say(
                        "The thrust lies between {least} and {greatest}.",
                        least=least,
                        greatest=greatest,
                    )
                )

    def _margin(self, factor: float) -> Finding:
        value = say(
            "The geometric factor has no bound: a line runs through the middle of every joint."
        )
        if math.isfinite(factor):
            value = say("The geometric factor is {factor}.", factor=number(factor))
        fits = self.found.in_middle_third
        third = (
            say("A line fits in the middle third.")
            if fits
            else say("No line fits in the middle third.")
        )
        return Finding(sentences(value, third), factor >= 1)

    def tilt(self) -> Iterator[Finding]:
        if tilt := self.found.tilt:
            text = say(
                "It falls at {share} g {way}, a tilt of {angle}°.",
                share=number(tilt.factor, 3),
                way=say("to the left")
                if self.found.tilt_direction == "left"
                else say("to the right"),
                angle=number(math.degrees(math.atan(tilt.factor)), 3),
            )
            yield Finding(sentences(text, _sliding(tilt)))
        elif self.found.stands:
            yield Finding(say("No sideways acceleration forms a mechanism."))

    def collapses(self, names: Sequence[str] | None = None) -> Iterator[Finding]:
        found = self.found
        for name, collapse in found.collapses.items():
            if names is not None and name not in names:
                continue
            if collapse is None:
                text = say(
                    "Under the load “{name}” there is no collapse: no multiple of it can form a mechanism.",
                    name=self.name(name),
                )
                hint = say("The stone would crush at last: give its strength.")
                yield Finding(sentences(text, hint * math.isinf(found.structure.strength)))
                continue
            text = say(
                "It collapses at {factor} times the load “{name}”{where}.",
                factor=number(collapse.factor),
                name=self.name(name),
                where=self._worst_place(name),
            )
            yield Finding(sentences(text, _sliding(collapse)), name not in found.too_heavy)

    def collapse_check(self, name: str) -> str:
        """The factor beside the one that is required."""
        found, collapse = self.found, self.found.collapses[name]
        if collapse is None:
            return next(self.collapses([name])).text
        values = {
            "name": self.name(name),
            "factor": number(collapse.factor),
            "where": self._worst_place(name),
            "least": short(found.masonry.least_collapse_factor),
        }
        text = say(
            "The collapse factor of “{name}” is {factor}{where}; at least {least} is required.",
            **values,
        )
        if name in found.too_heavy:
            text = say(
                "At {factor}{where}, the collapse factor of “{name}” is under {least}.", **values
            )
        return sentences(text, _sliding(collapse))

    def _worst_place(self, name: str) -> str:
        if name not in self.found.sweeps or not len((stop := self.found.sweeps[name].worst).axles):
            return ""
        x = f"{coordinate(stop.x, self.found.structure.ring.axis.span)}\u00a0{self.n.length}"
        if len(stop.axles) == 1:
            return say(", with the axle at x = {x}", x=x)
        return say(
            ", with the first axle at x = {x}, {heading}", x=x, heading=heading(stop.heading)
        )

    def bearing(self, bearing: Bearing) -> Finding:
        """For the terminal, and so in English. The sheets have a table instead."""
        base, n, abutment = bearing.base, self.n, bearing.footing.abutment
        factors = {"overturning": base.overturning, "sliding": base.sliding}
        parts = [
            f"{number(value, 3)} against {name}"
            for name, value in factors.items()
            if math.isfinite(value)
        ]
        if math.isfinite(base.pressure):
            parts.append(f"pressure {amount(base.pressure * n.stress_factor, n.stress, 3)}")
        if math.isfinite(abutment.bearing):
            parts.append(
                f"allowable {short(abutment.bearing * n.stress_factor, 4)}\u00a0{n.stress}"
            )
        load = "dead load" + (f" and {self.name(bearing.load)}" if bearing.load else "")
        text = f"{abutment.block.side.capitalize()} abutment, {load}: {', '.join(parts)}."
        return Finding(
            text if base.passes else f"{text} It {abutment_fault(bearing)}.", base.passes
        )

    def own_line(self, name: str) -> Finding:
        found, (line, _) = self.found, self.found.own_lines[name]
        wrong = misfits(line[found.structure.in_ring]) or say(
            "fits the ring, but not the abutments"
        ) * (not line.fits)
        text = say(
            "The line “{name}”, with H = {thrust}, {finding}.",
            name=self.name(name),
            thrust=amount(found.thrust(line), self.n.force),
            finding=wrong or say("fits every joint"),
        )
        if wrong:
            return Finding(
                sentences(text, say("That proves nothing: another line may fit.")), False
            )
        ground = say(", if the ground holds") * bool(found.structure.footings)
        proof = say("So the arch stands under its dead load alone{ground}.", ground=ground)
        if live := found.masonry.chosen[name].live_name:
            proof = say(
                "So the arch stands under its dead load with “{live}”{ground}.",
                live=self.name(live),
                ground=ground,
            )
        return Finding(sentences(text, proof))

    def everything(self) -> list[Finding]:
        found = self.found
        return [
            *self.ring(),
            *self.tilt(),
            *self.collapses(),
            *map(self.bearing, found.bearings),
            *map(self.own_line, found.own_lines),
        ]


def _sliding(collapse: Collapse) -> str:
    return say("Sliding governs, so this is an upper estimate.") * collapse.mechanism.slides


def abutment_fault(bearing: Bearing) -> str:
    words: dict[str | None, str] = {
        "lifts": say("lifts off"),
        "overturns": say("overturns"),
        "slides": say("slides"),
        "opens": say("overturns about a joint above its base"),
        "crushes": say("crushes"),
        "pressure": say("presses too hard on the ground"),
    }
    return words[bearing.base.fault]
