"""The results of a dome in plain sentences, for the terminal, the checks and the sheets."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from graphic.dome.assessment import DomeAssessment
from output.diagrams.masonry.collapse_words import CollapseWords
from output.diagrams.masonry.words import abutment_fault
from output.text.figures import amount, coordinate, number, short
from output.text.language import say, sentences


@dataclass(frozen=True, eq=False)
class DomeWords(CollapseWords):
    """Forces are those of the whole dome, unless a sentence names the lune."""

    assessment: DomeAssessment

    def _force(self, value: float) -> str:
        return amount(value, self.notation.force)

    def level(self, y: float) -> str:
        """A level with its unit."""
        return f"{coordinate(y, self.assessment.structure.size)}\u00a0{self.notation.length}"

    def standing(self) -> str:
        """Whether it stands, or why not."""
        assessment = self.assessment
        match assessment.fault:
            case None if assessment.structure.drum:
                return say("The dome stands: a line of thrust fits its lunes and its drum.")
            case None:
                return say("The dome stands: a line of thrust fits its lunes.")
            case "abutments":
                base = assessment.bases[""]
                verb = abutment_fault(base) if base.fault else say("overturns")
                text = say("The dome itself stands, but its drum {fails}.", fails=verb)
                return sentences(text, self.tie())
            case "slides":
                return say("The dome cannot stand: its courses slide.")
            case "crushes":
                return say("The dome cannot stand: its stone crushes.")
            case "too thin":
                text = say("The dome cannot stand: it is too thin for any line of thrust.")
                return sentences(text, self.depth())
        return say("The dome cannot stand: no line of thrust compresses all its joints.")

    def geometric_factor(self) -> str:
        """The factor with the required one."""
        assessment = self.assessment
        factor = assessment.geometric_factor
        if math.isinf(factor):
            return say(
                "A line of thrust follows the middle surface with every hoop in compression, "
                "so the geometric factor of safety has no limit."
            )
        return say(
            "The geometric factor of safety is {factor}; at least {least} is required.",
            factor=number(factor),
            least=short(max(assessment.dome.least_geometric_factor, 1.0)),
        )

    def depth(self) -> str:
        """The minimum thickness, if there is one."""
        depth = self.assessment.least_depth
        if not depth:
            return ""
        return say(
            "Its minimum thickness is {depth} at the crown.",
            depth=amount(depth, self.notation.length),
        )

    def thrust(self) -> str:
        """The weight and the minimum thrust."""
        lune, H = self.assessment.structure, self.assessment.thrust
        text = say("The dome weighs {weight}.", weight=self._force(lune.weight))
        if H is None:
            return text
        if H == 0:
            return sentences(text, say("Each lune can stand by itself, without any thrust."))
        radius = lune.meridian.radial(lune.meridian.middle)[-1, 0]
        n = self.notation
        thrust = say(
            "Its minimum thrust is {thrust} summed round the base, which is {share} of that "
            "weight, or {spread} along the springing.",
            thrust=self._force(lune.lunes * H),
            share=number(lune.lunes * H / lune.weight, 3),
            spread=amount(H / lune.angle / radius, f"{n.force}/{n.length}"),
        )
        return sentences(text, thrust)

    def whole_tie(self) -> str:
        """The force in a ring that takes all the thrust, if there is any."""
        H = self.assessment.thrust
        if not H:
            return ""
        return say(
            "A tie ring at the springing that takes all the thrust carries {force}.",
            force=self._force(H / self.assessment.structure.angle),
        )

    def tie(self) -> str:
        """Whether it needs a tie, and whether the given one is enough."""
        lune, needed = self.assessment.structure, self.assessment.least_tie
        where = say("at the springing")
        if lune.tie and lune.tie.level is not None:
            where = say("at y = {level}", level=self.level(lune.tie.level))
        if needed is None:
            return say("No tie ring {where} would be enough.", where=where)
        if needed == 0:
            return say("The dome needs no tie ring.")
        if lune.tie is None and lune.drum is None:
            return say("The dome needs a tie ring unless its supports can take its thrust.")
        step = 10.0 ** (math.floor(math.log10(needed)) - 3)
        values = {"force": self._force(step * math.ceil(needed / step)), "where": where}
        if lune.drum is None:
            text = say("Without a drum, the tie ring must take all the thrust: {force}.", **values)
        else:
            text = say("The dome needs a tie ring {where} of at least {force}.", **values)
        if lune.tie is None:
            return text
        strength = self._force(lune.tie.strength)
        if needed <= lune.tie.strength:
            return sentences(text, say("Its tie of {force} is enough.", force=strength))
        return sentences(text, say("Its tie of {force} is too weak.", force=strength))

    def cracking(self) -> str:
        """Where the membrane's hoops turn to tension, if it has such a solution."""
        membrane = self.assessment.membrane
        if membrane is None:
            return ""
        text = say("As a membrane, it has its hoops in compression down to the springing.")
        if membrane.crack:
            text = say(
                "As a membrane, it has its hoops in tension below y = {level}, where the slope is "
                "{angle}°. Cracking along the meridians starts there.",
                level=self.level(membrane.crack.point[1]),
                angle=number(membrane.crack.angle),
            )
        if membrane.pulls_higher_up:
            higher = say("But a ring load or a corner puts some higher hoops in tension too.")
            return sentences(text, higher)
        return text

    def findings(self) -> list[str]:
        """A paragraph for each result."""
        assessment = self.assessment
        texts = [self.standing(), self.thrust()]
        if assessment.fault != "abutments" and (assessment.stands or assessment.least_tie):
            texts.append(self.tie())
        texts += [self.whole_tie(), self.geometric_factor()]
        texts += [self.depth() * (assessment.fault != "too thin"), self.cracking()]
        return [*filter(None, texts), *(each.text for each in self.collapses())]

    def assumptions(self) -> Iterator[str]:
        """What the analysis assumes."""
        lune = self.assessment.structure
        yield say(
            "The dome and its loads are the same all round. It may crack along any meridian: "
            "its hoops push, but never pull."
        )
        yield say("The courses are rigid, and their joints take no tension.")
        if math.isinf(lune.friction):
            yield say("The joints do not slide.")
        if math.isinf(lune.strength):
            yield say("The stone does not crush.")
        if lune.drum:
            yield say(
                "The drum is a plain wall on firm ground, which is cracked into lunes too. "
                "It has no openings and no buttresses."
            )
        if lune.tie:
            yield say("The tie is a closed ring, and stretches little before it takes its force.")
