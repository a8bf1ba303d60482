"""The assessment of a building in words, for the sheets, the report and the terminal."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from geometry.blocks.parts import Vault
from geometry.plane import Array
from graphic.building.assessment import BuildingAssessment
from graphic.building.bases import Base
from graphic.building.structure import Building
from output.diagrams.masonry.assumptions import joint_words
from output.diagrams.masonry.collapse_words import CollapseWords, Finding
from output.text.figures import amount, coordinate, listed, number, short
from output.text.language import say, sentences

_MAX_NAMES = 4


def part_name(building: Building, part: int) -> str:
    """The name that the file gives a part, or else such as "block 3". It is not escaped."""
    table, count = building.layout.parts[part].place.split()
    unnamed = {
        "[[block]]": say("block {number}", number=count),
        "[[span]]": say("span {number} # counted", number=count),
        "[[pier]]": say("pier {number}", number=count),
        "[[abutment]]": say("abutment {number}", number=count),
    }
    return building.fabrics[part].name or unnamed[table]


def arch_names(building: Building) -> list[str]:
    """One for each of its arches. Those that were found among the blocks are counted."""
    spans = sum(each.part is not None for each in building.arches)
    return [
        say("arch {number}", number=i + 1 - spans)
        if each.part is None
        else part_name(building, each.part)
        for i, each in enumerate(building.arches)
    ]


def tie_names(building: Building) -> list[str]:
    """One for each of its ties."""
    return [each.name or say("tie {number}", number=i) for i, each in enumerate(building.ties, 1)]


def fault_words(fault: str) -> str:
    """Why a building does not stand, for each value of `BuildingAssessment.fault`."""
    return {
        "no line": say("some blocks would need tension to hold them"),
        "too thin": say("every line of thrust leaves the masonry"),
        "slides": say("every thrust line that fits makes a joint slide"),
        "crushes": say("every thrust line that fits crushes the stone"),
    }[fault]


@dataclass(frozen=True, eq=False)
class BuildingWords(CollapseWords):
    """Puts the assessment of a building into sentences."""

    assessment: BuildingAssessment

    def place(self, point: Array) -> str:
        """Such as "(2.5, 11.2) m"."""
        pair = listed(coordinate(each, self._span) for each in point.tolist())
        return f"({pair}) {self.notation.length}".replace(" ", "\u00a0")

    def parts(self, parts: Iterable[int]) -> str:
        """The names of some parts, each once."""
        names = list(dict.fromkeys(part_name(self.assessment.structure, each) for each in parts))
        return ", ".join(map(self.escape, names[:_MAX_NAMES])) + say(" and others") * (
            len(names) > _MAX_NAMES
        )

    def base(self, base: Base) -> str:
        """The part that stands on a base, and where."""
        middle = self.assessment.structure.bodies.sections.joints.middle[base.section]
        return say("{part} at {place}", part=self.parts([base.above]), place=self.place(middle))

    def _support_fails(self, name: str) -> bool:
        return any(each.load == name and each.utilisation > 1 for each in self.assessment.reactions)

    def standing(self) -> str:
        """Whether the thrust of the dead load reaches the ground, and if it does not, why."""
        fault = self.assessment.fault
        if fault is None:
            return say(
                "Under the dead load a line of thrust reaches the ground within the masonry."
            )
        text = say("The structure cannot stand under its dead load; {why}.", why=fault_words(fault))
        return sentences(text, self.critical() if fault in ("too thin", "no line") else "")

    def critical(self) -> str:
        """Where the geometric factor of safety is reached."""
        parts = self.assessment.critical_parts
        if not parts or math.isinf(self.assessment.geometric_factor):
            return ""
        sections = self.assessment.structure.sections.joints
        first = min(
            sections.middle[self.assessment.critical_sections].tolist(),
            key=lambda at: (round(at[1], 6), at[0]),
        )
        return say(
            "The governing joints are in {parts}; the lowest is at {place}.",
            parts=self.parts(parts),
            place=self.place(np.array(first)),
        )

    def geometric_factor(self) -> Iterator[Finding]:
        """There is none if no line of thrust compresses the joints."""
        factor = self.assessment.geometric_factor
        if math.isinf(factor):
            yield Finding(
                say(
                    "The geometric factor of safety is unbounded: "
                    "a thrust line runs through the middle of every joint."
                )
            )
        elif factor:
            value = say("The geometric factor of safety is {factor}.", factor=number(factor))
            yield Finding(sentences(value, self.critical()), is_good=factor >= 1)

    def ties(self) -> Iterator[Finding]:
        """The force that is needed of each tie, under the load that needs most."""
        building, forces = self.assessment.structure, self.assessment.tie_forces
        for i, name in enumerate(tie_names(building) if forces else ()):
            load = max(forces, key=lambda each: forces[each][i])
            strength = building.ties[i].strength
            if forces[load][i] <= 1e-6 * strength:
                if any(each.line.pushes[i] > 1e-6 * strength for each in self.assessment.reactions):
                    text = say("The bearing pressures rely on {tie}.", tie=self.escape(name))
                else:
                    text = say("No force is needed in {tie}.", tie=self.escape(name))
                yield Finding(text)
                continue
            yield Finding(
                say(
                    "Under {name}, {tie} must pull with at least {force}; "
                    "its strength is {strength}.",
                    name=self.load(load),
                    tie=self.escape(name),
                    force=amount(forces[load][i], self.notation.force),
                    strength=f"{short(strength)}\u00a0{self.notation.force}",
                )
            )

    def load(self, name: str | None) -> str:
        """The name of a live load, or the dead load, as it follows "under"."""
        return say("the dead load # after under") if name is None else self.escape(name)

    def everything(self) -> list[Finding]:
        """All the findings, in the order in which the terminal prints them."""
        return [*self.geometric_factor(), *self.collapses(), *self.tilt(), *self.ties()]

    def assumptions(self) -> list[str]:
        """What is assumed of the joints, the parts and the ground."""
        building = self.assessment.structure
        layout = building.layout
        tolerance = f"{short(layout.tolerance * self.notation.length_mm, 3)}\u00a0mm"
        texts = [
            sentences(
                say(
                    "The blocks are rigid, and touch where their edges lie within {tolerance}.",
                    tolerance=tolerance,
                ),
                joint_words(
                    not building.can_slide_everywhere,
                    math.isinf(building.joints.crushing.max()),
                ),
            ),
            say(
                "The geometry is taken as it stands now, and the fixed blocks do not move. "
                "The bases are checked in the admissible state that suits them best."
            ),
        ]
        if built_in := [
            i for i, each in enumerate(layout.parts) if isinstance(each, Vault) and each.built_in
        ]:
            text = say(
                "The ends of {parts} count as part of the blocks into which they run.",
                parts=self.parts(built_in),
            )
            texts.append(text)
        if layout.cracks:
            text = say(
                "A wedge can crack away from {parts}, and its weight then does not resist "
                "overturning.",
                parts=self.parts(layout.cracks),
            )
            texts.append(text)
        if building.ties:
            texts.append(say("A tie weighs nothing, only pulls, and yields at its strength."))
        if building.deck.surface:
            texts.append(say("Any fill acts only as weight, and does not press sideways."))
        return texts
