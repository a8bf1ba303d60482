"""The stress check in words, and the theory behind it."""

from geometry.ring import Ring
from graphic.elastic.arch import Arch
from graphic.elastic.stress_check import Allowable, Fibres, Stressed
from graphic.verdict import verdict_of
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import Part, prose
from output.text import verdict_words
from output.text.figures import Notation, amount, coordinate, short
from output.text.language import say


def theory(arch: Arch) -> str:
    """The sentence that names the theory by which the stresses were found."""
    if arch.axial:
        return say(
            "All values are converged: first-order elastic theory in bending and axial strain."
        )
    return say("All values are converged: first-order elastic theory in bending alone.")


def verdict(job: Job, name: str, state: Stressed, ring: Ring) -> list[Part]:
    """The paragraphs on the stress check of one member under the case or traffic `name`.

    They say PASSES only if the whole arch passes. Tension in a material that cracks gets a
    warning whether or not there is an allowable stress.
    """
    if not ring.has_depth:
        return []
    fibres = Fibres.of(state)
    allowable = job.allowable_of(ring)
    parts = []
    if name in job.buckles:
        text = say("FAILS: the arch buckles under this load, whatever its stresses.")
        parts.append(prose(text, Ink.WARNING, bold=True))
    elif allowable and (name in job.checked or name in job.displaced):
        parts.append(_stress_check(job, name, fibres, allowable, ring))

    overall = verdict_of(job.checks)
    if overall and overall != "passes":
        text = say(
            "The verdict on the whole arch is {word}: see the sheet “Verdict”.",
            word=verdict_words.word(job.checks),
        )
        parts.append(prose(text, Ink.WARNING, bold=True))
    if fibres.in_tension and job.cracks:
        tension = -fibres.least.at.value * job.notation.stress_factor
        text = say(
            "Tension reaches {stress}. The linear stresses hold only if no crack opens.",
            stress=amount(tension, job.notation.stress),
        )
        parts.append(prose(text, Ink.WARNING))
    return parts


def _stress_check(job: Job, name: str, fibres: Fibres, allowable: Allowable, ring: Ring) -> Part:
    """The result for the first-order `fibres`, or for those of second order if they are worse."""
    order = ""
    if name in job.displaced:
        member = 0 if ring is job.analysis.arch.ring else 1
        second_order = Fibres.of(job.displaced[name].members[member])
        if second_order.excess(allowable) > fibres.excess(allowable):
            fibres = second_order
            order = say("by second-order theory, ")
    text = order + _governing_stress(job.notation, fibres, allowable, ring)
    if not fibres.passes(allowable):
        return prose(f"{say('FAILS')}: {text}", Ink.WARNING, bold=True)
    result = say("PASSES") if verdict_of(job.checks) == "passes" else say("Within the limit")
    return prose(f"{result}: {text}", bold=True)


def _governing_stress(notation: Notation, fibres: Fibres, allowable: Allowable, ring: Ring) -> str:
    """The governing edge stress in words, with its position and its limit."""
    fibre = fibres.governing(allowable)
    stress = fibre.at.value * notation.stress_factor
    magnitude = amount(abs(stress), notation.stress)
    if stress < 0:
        described = say("{size} of tension", size=magnitude)
        limit = allowable.tension
    else:
        described = say("{size} of compression", size=magnitude)
        limit = allowable.compression
    return say(
        "{stress} {where}, $x$\u00a0=\u00a0{x}; allowable {limit}.",
        stress=described,
        where=say("at the extrados") if fibre.edge == "extrados" else say("at the intrados"),
        x=f"{coordinate(fibre.at.x, ring.axis.span)}\u00a0{notation.length}",
        limit=f"{short(limit * notation.stress_factor, 4)}\u00a0{notation.stress}",
    )
