"""The checks of a ring so flat that a straight line fits in it.

Rigid stones between rigid springings would carry any load, so its margin lies in what the limit
analysis takes for granted.
"""

from collections.abc import Iterator, Sequence
from functools import partial

from graphic.masonry.snapping import GIVE, Snapping, snapping_of
from graphic.verdict import Check, not_checked
from graphic.working import Block
from output.report.calculation import Calculation
from output.text.figures import Notation, number, short
from output.text.language import say, sentences
from thrustline.common.units import Dimension, notation_for, size_of
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.masonry.checks.appraisal import Appraisal

_SOFT_MODULUS_PA = 2e9
"""That of brickwork in lime mortar. It is taken if [material] gives none."""
_LEAST_FACTOR = 1.5


def modulus_of(file: schema.LoadedFile) -> float:
    """The modulus for the estimate."""
    return file.material.modulus or _SOFT_MODULUS_PA / size_of(Dimension.STRESS, file.bare_units)


def _estimates(appraisal: Appraisal) -> list[Snapping]:
    """One for each span that holds a straight line, if the structure stands."""
    assessment = appraisal.assessment
    return [
        snapping_of(assessment, barrel, modulus_of(appraisal.file))
        for barrel in assessment.structure.barrels
        if barrel.span.stonework.holds_a_straight_line and assessment.stands
    ]


def snaps_through(appraisal: Appraisal) -> bool:
    """Whether any flat span might."""
    return any(each.factor < _LEAST_FACTOR for each in _estimates(appraisal))


def checks(appraisal: Appraisal) -> Iterator[Check]:
    """Those of the flat spans of a bridge."""
    return checks_of(appraisal.file, _estimates(appraisal))


def checks_of(
    file: schema.LoadedFile, estimates: Sequence[Snapping], which: str = ""
) -> Iterator[Check]:
    """What can fail a flat ring that stands, and an estimate of its snapping through.

    `which` is a sentence that names those rings.
    """
    if not estimates:
        return
    reason = say(
        "A straight line fits in the ring, so no load can make it hinge between firm springings. "
        "Only crushing, sliding or the abutments can fail it, and they must hardly move."
    )
    yield not_checked(say("flat arch"), sentences(reason, which))
    yield _snapping(file, min(estimates, key=lambda each: each.factor))


def _snapping(file: schema.LoadedFile, estimate: Snapping) -> Check:
    n, factor = notation_for(file.bare_units), estimate.factor
    values = {
        "modulus": phrases.round_stress(estimate.modulus, n),
        "give": f"{short(GIVE * estimate.length * n.movement[1], 2)}\u00a0{n.movement[0]}",
        "factor": number(factor, 3),
    }
    is_doubtful = factor < _LEAST_FACTOR
    if estimate.resistance:
        texts = [
            say(
                "With a modulus of {modulus}, and springings that give {give}, "
                "the ring is estimated to snap through at {factor} times its load.",
                **values,
            )
        ]
    else:
        texts = [
            say("The ring is so thin that it may fall if its springings give {give}.", **values)
        ]
    if is_doubtful:
        can_stiffen = estimate.resistance and not file.material.modulus
        texts.append(say("Deepen the ring, or give it a rise."))
        texts.append(say("If it is stiffer, give modulus in [material].") if can_stiffen else "")
    return not_checked(
        say("snap-through of the flat arch"),
        sentences(*texts),
        required=is_doubtful,
        value=factor,
        limit=_LEAST_FACTOR,
        working=partial(_working, estimate, n),
    )


def _working(estimate: Snapping, n: Notation) -> list[Block]:
    working = Calculation(n)
    working.add(
        say(
            "The ring is taken as two struts, cracked at the middle and at both ends, where three "
            "quarters of the depth $d$ bear. The lever arm is then $d$/2 plus any rise, and the "
            "mean stress along the struts is 1.26 $H$/($b d$). As they shorten, the crown sinks."
        )
    )
    working.given(say("Length of the chord"), "l", estimate.length, n.length)
    working.given(say("Lever arm of the thrust"), "z", estimate.lever, n.length)
    working.given(say("Give of the springings"), "g", GIVE * estimate.length, n.length)
    stiffness = say("Stiffness between the springings")
    working.given(stiffness, "k", estimate.stiffness, f"{n.force}/{n.length}")
    working.given(say("Moment of the loads in a simple beam"), "M", estimate.moment, n.moment)
    if estimate.resistance and estimate.moment > 0:
        formula = "M_R = 0.7698 * k * (z ** 2 - g * l / 2) ** 1.5 / l"
        working.derive(say("Greatest moment that the struts resist"), formula, n.moment)
        working.derive(say("Factor of snapping through"), "λ = M_R / M")
    return working.blocks
