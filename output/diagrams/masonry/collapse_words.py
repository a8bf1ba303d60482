"""The collapse loads of any masonry in words."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from graphic.blocks.limits import Collapse
from graphic.masonry.trafficked import TrafficAnalysis
from output.diagrams.traffic_marks import heading
from output.text.figures import Notation, amount, coordinate, number, short
from output.text.language import say, sentences

_TONNE_NEWTONS = 9806.65


@dataclass(frozen=True)
class Finding:
    """One statement about the structure. The sheets print it as a warning unless it `is_good`."""

    text: str
    is_good: bool = True


@dataclass(frozen=True, eq=False)
class CollapseWords:
    """Puts an assessment into sentences, in the units of `notation`.

    `escape` is applied to every name that the user has chosen, so that a sheet does not read the
    name as markup.
    """

    assessment: TrafficAnalysis
    notation: Notation
    escape: Callable[[str], str] = str

    def _collapses_at(self, factor: str, name: str, where: str) -> str:
        return say(
            "The structure collapses at {factor} times the load “{name}”{where}.",
            factor=factor,
            name=name,
            where=where,
        )

    def _help_received(self, name: str) -> str:
        """A sentence on what a collapse factor owes to other things than the stones."""
        return ""

    def _support_fails(self, name: str) -> bool:
        """Whether a support fails under a load, whatever its collapse factor."""
        return False

    @property
    def _span(self) -> float:
        """The length by which the figures of a coordinate are chosen."""
        return self.assessment.structure.size

    def tilt(self) -> Iterator[Finding]:
        """The horizontal acceleration at collapse, in g, and the equivalent tilt in degrees."""
        assessment = self.assessment
        if tilt := assessment.tilt:
            is_left = assessment.tilt_direction == "left"
            text = say(
                "Horizontal acceleration at collapse: {share} g, {way} (a tilt of {angle}°).",
                share=number(tilt.factor, 3),
                way=say("to the left") if is_left else say("to the right"),
                angle=number(math.degrees(math.atan(tilt.factor)), 3),
            )
            yield Finding(sentences(text, _sliding_warning(tilt, assessment.non_dilating_tilt)))
        elif assessment.stands:
            yield Finding(say("No horizontal acceleration forms a mechanism."))

    def collapses(self, names: Sequence[str] | None = None) -> Iterator[Finding]:
        """The collapse factor of each live load and traffic, or only of those in `names`."""
        for name, collapse in self.assessment.collapses.items():
            if names is not None and name not in names:
                continue
            if collapse is None:
                yield Finding(self._no_collapse(name))
                continue
            where = self._worst_position(name)
            text = self._collapses_at(number(collapse.factor), self.escape(name), where)
            is_enough = name not in self.assessment.too_heavy
            yield Finding(sentences(text, *self._remarks(name, collapse)), is_good=is_enough)

    def _remarks(self, name: str, collapse: Collapse) -> Iterator[str]:
        """The sentences on a collapse's sliding, passive resistance and rating."""
        assessment = self.assessment
        yield _sliding_warning(collapse, assessment.non_dilating.get(name))
        yield self._help_received(name)
        yield self.rating(name)

    def rating(self, name: str) -> str:
        """The weight up to which the traffic `name` is carried. Empty unless it is a vehicle."""
        assessment, n = self.assessment, self.notation
        rating = assessment.rating(name) if name in assessment.sweeps else math.nan
        if not math.isfinite(rating):
            return ""
        weight = amount(_rounded_down(rating), n.force, 3)
        if n.force.endswith("N"):
            tonnes = rating * n.force_newtons / _TONNE_NEWTONS
            weight = f"{amount(_rounded_down(tonnes), 't', 3)} ({weight})"
        text = say("It carries this vehicle up to {weight} at the required factor.", weight=weight)
        if self._support_fails(name):
            return sentences(text, say("But a support fails under it, whatever that rating."))
        return text

    def _no_collapse(self, name: str) -> str:
        text = say(
            "Under the load “{name}” there is no collapse: no multiple of it can form a mechanism.",
            name=self.escape(name),
        )
        if not self.assessment.limits.can_crush:
            advice = say("The stone would eventually crush: give its strength to check that.")
            return sentences(text, advice)
        return text

    def collapse_check(self, name: str) -> str:
        """The collapse factor of the live load or traffic `name`, against the required one."""
        assessment = self.assessment
        collapse = assessment.collapses[name]
        if collapse is None:
            return self._no_collapse(name)
        values = {
            "name": self.escape(name),
            "factor": number(collapse.factor),
            "where": self._worst_position(name),
            "least": short(assessment.required_factor),
        }
        if collapse.factor < assessment.required_factor * (1 - 1e-9):
            text = say(
                "At {factor}{where}, the collapse factor of “{name}” is under {least}.", **values
            )
        else:
            text = say(
                "The collapse factor of “{name}” is {factor}{where}; at least {least} is required.",
                **values,
            )
        return sentences(text, *self._remarks(name, collapse))

    def _worst_position(self, name: str) -> str:
        """A clause that says where the axles stand at collapse. It is empty if there are none."""
        if name not in self.assessment.sweeps:
            return ""
        worst = self.assessment.sweeps[name].worst
        if not len(worst.axles):
            return ""
        x = f"{coordinate(worst.x, self._span)}\u00a0{self.notation.length}"
        if len(worst.axles) == 1:
            return say(", with the axle at x = {x}", x=x)
        return say(
            ", with the first axle at x = {x}, {heading}", x=x, heading=heading(worst.heading)
        )


def _sliding_warning(collapse: Collapse, non_dilating: float | None) -> str:
    if non_dilating is None:
        return ""
    factor = number(non_dilating)
    if factor == number(collapse.factor):
        return say("Joints slide. The factor is the same if they do not open as they do so.")
    if collapse.mechanism.slides:
        return say(
            "Sliding governs, so this is an upper estimate; "
            "if the joints do not open as they slide, it is {factor}.",
            factor=factor,
        )
    return say(
        "In another position joints slide; if they do not open as they do so, it is {factor}.",
        factor=factor,
    )


def _rounded_down(value: float) -> float:
    """To three figures."""
    if value <= 0:
        return 0.0
    step = 10.0 ** (math.floor(math.log10(value)) - 2)
    return step * math.floor(value / step + 1e-6)
