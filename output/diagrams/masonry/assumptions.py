"""What a limit analysis assumes, in words."""

import math
from collections.abc import Iterator

from graphic.masonry.assessment import Assessment
from graphic.masonry.structure import Structure
from output.text.figures import Notation, amount, short
from output.text.language import say, sentences


def assumptions(assessment: Assessment, n: Notation) -> list[str]:
    """What is assumed of the joints, the fill and the supports, and then of any traffic."""
    structure = assessment.structure
    texts = [
        sentences(
            joint_words(math.isinf(structure.friction), math.isinf(structure.strength)),
            _rings(structure),
            _widths(structure),
        ),
        sentences(*_fill(structure, n), _dispersal(structure)),
        sentences(*_supports(structure)),
    ]
    widths = {
        each.effective_width or structure.width for each in assessment.masonry.traffic.values()
    }
    if widths:
        text = " / ".join(f"{short(width, 4)}\u00a0{n.length}" for width in sorted(widths))
        texts.append(say("Traffic is shared over an effective width of {width}.", width=text))
    return texts


def joint_words(never_slides: bool, never_crushes: bool) -> str:
    """What is assumed of the joints."""
    if never_crushes and never_slides:
        return say("The joints take no tension, and do not crush or slide.")
    if never_crushes:
        return say("The joints take no tension, and do not crush.")
    if never_slides:
        return say("The joints take no tension, and do not slide.")
    return say("The joints take no tension.")


def _rings(structure: Structure) -> str:
    if not len(structure.bond.collars):
        return ""
    return say(
        "The separate rings hold together only by a friction of {friction}.",
        friction=short(structure.ring_friction),
    )


def _widths(structure: Structure) -> str:
    if not structure.width_varies:
        return ""
    return say("Each joint bears on its whole width, however quickly that changes.")


def _fill(structure: Structure, n: Notation) -> Iterator[str]:
    soil = structure.soil
    if any(wall.relieving for _, wall in structure.walls):
        yield say("The wall arches over the triangle, which alone bears on the ring.")
    elif structure.walls:
        yield say("Each stone carries the whole height of the wall over it.")
    if soil.passive:
        yield say(
            "The fill resists horizontally with up to {share} of its passive pressure.",
            share=short(soil.passive, 3),
        )
    elif structure.fills or not structure.walls:
        yield say("Any fill acts only as weight: its passive resistance is neglected.")
    if soil.backing is not None:
        yield say(
            "The backing weighs as much as the fill, resists with up to {strength}, "
            "and passes that force to the support under it.",
            strength=amount(soil.backing_strength * n.stress_factor, n.stress, 3),
        )


def _dispersal(structure: Structure) -> str:
    dispersal = structure.dispersal
    if not dispersal.angle:
        return say("Loads bear on the extrados, and do not spread.")
    angle = short(math.degrees(dispersal.angle))
    if dispersal.boussinesq:
        return say("Live loads spread through it after Boussinesq, up to {angle}°.", angle=angle)
    return say("Live loads spread through it at {angle}°.", angle=angle)


def _supports(structure: Structure) -> Iterator[str]:
    abutments = [each for each in structure.footings if each.place != "pier"]
    if len(abutments) < 2:
        yield say("A springing without an abutment is taken to hold any thrust.")
    if abutments and structure.soil.friction_angle is not None:
        yield say("The fill reaches down to the base of an abutment, and presses on its back.")
    elif any(each.properties.coursed for each in abutments):
        yield say("There is no earth pressure on an abutment.")
    elif len(abutments) == 2:
        yield say("Each abutment is one rigid block, with no earth pressure on it.")
    if structure.bridge.piers:
        yield say(
            "Each span pushes back on its piers as far as it can, "
            "and the bases are checked in the admissible state that suits them best."
        )
