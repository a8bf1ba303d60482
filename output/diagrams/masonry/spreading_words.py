"""The movement of a masonry arch's supports in words."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from graphic.spreading.assessment import SpreadingAssessment
from graphic.spreading.jumps import End
from graphic.spreading.movement import Component
from graphic.spreading.state import State
from output.diagrams import traffic_marks
from output.text.figures import Notation, amount, both, listed, number, short
from output.text.language import say, sentences


def title(component: Component) -> str:
    """The name of a component of the movement, as a heading."""
    return {
        "spread": say("Spread"),
        "settlement": say("Settlement"),
        "rotation": say("Rotation"),
    }[component]


def face_name(face: str) -> str:
    return say("at the intrados") if face == "intrados" else say("at the extrados")


@dataclass(frozen=True, eq=False)
class SpreadingWords:
    """Puts an `assessment` into sentences. `escape` is applied to the names that a user wrote."""

    assessment: SpreadingAssessment
    notation: Notation
    escape: Callable[[str], str] = str

    def length(self, value: float) -> str:
        """A movement or the width of a crack."""
        unit, scale = self.notation.movement
        return amount(value * scale, unit, 3)

    def unit_of(self, component: Component) -> tuple[str, float]:
        """The unit of a component, and what an amount of 1 comes to in that unit."""
        unit, scale = ("°", math.degrees(1)) if component == "rotation" else self.notation.movement
        return unit, scale * self.assessment.movement.components[component]

    def movement(self, share: float) -> str:
        """An amount of the movement, such as "a spread of 40 mm"."""
        spread, settlement, rotation = self.assessment.movement.components.values()
        parts = []
        if spread > 0:
            parts.append(say("a spread of {size}", size=self.length(share * spread)))
        elif spread:
            parts.append(say("a closing of {size}", size=self.length(-share * spread)))
        if settlement:
            size = self.length(abs(share * settlement))
            parts.append(say("an unequal settlement of {size}", size=size))
        if rotation:
            angle = number(abs(math.degrees(share * rotation)), 3)
            parts.append(say("a rotation of {angle}°", angle=angle))
        return both(parts)

    def cause(self, end: End) -> str:
        """What happens at an end, as a clause."""
        joints = listed(str(each.joint) for each in end.contacts[:4])
        return {
            "mechanism": say("a further hinge makes a mechanism (joint {joints})", joints=joints),
            "snap-through": say("the ring snaps through"),
            "sliding": say("the stones slide (joint {joints})", joints=joints),
            "abutment": say("an abutment gives way"),
            "slips": say("the stones begin to slide (joint {joints})", joints=joints),
            "locks": say("the ring does not move on three hinges"),
        }[end.cause]

    def limit(self) -> str:
        """Where the path ends, or why there is none."""
        assessment = self.assessment
        path, end = assessment.path, assessment.end
        if not assessment.stands:
            return say("The arch cannot stand even if its supports do not move.")
        if path is None and assessment.needs_passive:
            return say("The ring needs the fill's help to stand, so its movement is not followed.")
        if path is None:
            return say("The movement cannot be followed: {cause}.", cause=self.cause(end))
        values = {"movement": self.movement(path.last.amount), "cause": self.cause(end)}
        if not end.falls:
            return say("Beyond {movement} the arch cannot be followed: {cause}.", **values)
        if assessment.is_aided:
            return say("Without the fill's help the arch falls at {movement}: {cause}.", **values)
        return say("The arch falls at {movement}: {cause}.", **values)

    def margin(self) -> str:
        """How much of the way the measured movement is, and where that way ends."""
        assessment = self.assessment
        if not (assessment.movement.is_measured and math.isfinite(assessment.used)):
            return self.limit()
        values = {"movement": self.movement(1.0), "share": number(100 * assessment.used, 3)}
        used = say("With {movement}, {share} % of the margin is used.", **values)
        return sentences(used, self.limit())

    def thrust(self) -> str:
        """How the thrust changes along the path."""
        path, unit = self.assessment.path, self.notation.force
        if path is None:
            return ""
        start = amount(path.states[0].H, unit)
        if path.is_unbounded:
            return say("The thrust starts at {start}, and grows without bound.", start=start)
        return say(
            "On the way the thrust goes from {start} to {end}, and the crown {sinks}.",
            start=start,
            end=amount(path.last.H, unit),
            sinks=self._sinks(path.last),
        )

    def _sinks(self, state: State) -> str:
        if state.sinking < 0:
            return say("rises by {size}", size=self.length(-state.sinking))
        return say("sinks by {size}", size=self.length(state.sinking))

    def measured(self) -> str:
        """The state at the measured movement, to compare with the building."""
        state = self.assessment.moved
        if state is None:
            return ""
        cracks = (
            say(
                "{width} {face} of joint {joint}",
                width=self.length(crack.width),
                face=face_name(crack.face),
                joint=crack.joint,
            )
            for crack in state.cracks
        )
        return say(
            "After the given movement the thrust is {thrust}, and the crown {sinks}. "
            "The cracks open by {cracks}.",
            thrust=amount(state.H, self.notation.force),
            sinks=self._sinks(state),
            cracks=listed(cracks),
        )

    def live(self, name: str) -> str:
        """The collapse factor of a live load or traffic on the moved arch."""
        assessment = self.assessment
        failure, load = assessment.loaded[name].failure, self.escape(name)
        if failure is None:
            return say("After the movement, no multiple of {name} brings it down.", name=load)
        span = assessment.structure.span
        load = traffic_marks.named_with_place(load, failure.stop, span, self.notation.length)
        values = {
            "factor": number(failure.factor),
            "name": load,
            "cause": self.cause(failure.end),
            "least": short(assessment.required_factor),
        }
        if assessment.falls_at(failure.end):
            return say(
                "After the movement, the arch falls at {factor} times {name}: {cause}. "
                "At least {least} is required.",
                **values,
            )
        if failure.end.falls:
            return say(
                "After the movement and without the fill's help, the arch falls at {factor} times "
                "{name}: {cause}. At least {least} is required.",
                **values,
            )
        return say(
            "After the movement, the arch cannot be followed beyond {factor} times {name}: "
            "{cause}. At least {least} is required.",
            **values,
        )

    def geometry(self) -> str:
        """Whether the given shape is that before the movement or after it."""
        movement = self.assessment.movement
        if movement.is_included:
            return say("The given shape is taken as it stands now, with the movement in it.")
        if movement.is_measured:
            return say(
                "The given shape is taken as built. "
                "The other results are those before the movement."
            )
        return say("The given shape is taken as built, and the spread counts from there.")

    def assumptions(self) -> Iterator[str]:
        yield self.geometry()
        yield say(
            "The stones are rigid, and each load moves with its stone. "
            "When a hinge jumps, its old crack closes."
        )
        if self.assessment.structure.footings:
            yield say("Each abutment moves with its springing as one body.")
        if self.assessment.is_aided:
            yield say("The passive resistance of the fill and any backing are left out.")

    def findings(self) -> list[str]:
        """Every result, in the order in which they matter."""
        live = map(self.live, self.assessment.loaded)
        return list(filter(None, [self.margin(), self.thrust(), self.measured(), *live]))
