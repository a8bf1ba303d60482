"""The stress check in words, and the theory behind it."""

from geometry.ring import Ring
from graphic.elastic.arch import Arch
from graphic.elastic.stress_check import Allowable, Fibres, Stressed
from graphic.verdict import verdict_of
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import Part, prose
from output.text import verdict_words
from output.text.figures import amount, coordinate, short
from output.text.language import say


def theory(arch: Arch) -> str:
    if arch.axial:
        return say(
            "All values are converged: first-order elastic theory in bending and axial strain."
        )
    return say("All values are converged: first-order elastic theory in bending alone.")


def verdict(job: Job, name: str, state: Stressed, ring: Ring) -> list[Part]:
    """Of one member under a case or a traffic. Only if the whole arch passes does the sheet say so.

    Tension in a material that cracks is flagged whether or not there is an allowable stress.
    """
    if not ring.has_depth:
        return []
    fibres, allowable, n = Fibres.of(state), job.allowable_of(ring), job.notation
    found, whole = [], verdict_of(job.checks)
    if name in job.buckles:
        found.append(
            prose(
                say("FAILS: the arch buckles under this load, whatever its stresses."),
                Ink.WARNING,
                True,
            )
        )
    elif allowable and (name in job.checked or name in job.displaced):
        orders = [fibres]
        orders += (
            [Fibres.of(job.displaced[name].members[ring is not job.analysis.arch.ring])]
            if name in job.displaced
            else []
        )
        worst = max(orders, key=lambda each: each.excess(allowable))
        text = _fibre(
            job, worst, allowable, ring, say("to the second order, ") * (worst is not fibres)
        )
        if not worst.passes(allowable):
            found.append(prose(f"{say('FAILS')}: {text}", Ink.WARNING, True))
        else:
            found.append(
                prose(
                    f"{say('PASSES') if whole == 'passes' else say('This stress is allowed')}: {text}",
                    bold=True,
                )
            )
    if whole and whole != "passes":
        text = say(
            "The verdict on the whole arch is {word}: see the sheet “Verdict”.",
            word=verdict_words.word(job.checks),
        )
        found.append(prose(text, Ink.WARNING, True))
    if fibres.in_tension and job.cracks:
        pull = amount(-fibres.least.at.value * n.stress_factor, n.stress)
        text = say(
            "Tension reaches {stress}. The linear stresses hold only if it opens no crack.",
            stress=pull,
        )
        found.append(prose(text, Ink.WARNING))
    return found


def _fibre(job: Job, fibres: Fibres, allowable: Allowable, ring: Ring, order: str) -> str:
    fibre, n = fibres.governing(allowable), job.notation
    stress = fibre.at.value * n.stress_factor
    limit = (allowable.tension if stress < 0 else allowable.compression) * n.stress_factor
    size = amount(abs(stress), n.stress)
    return order + say(
        "{stress} {where}, $x$\u00a0=\u00a0{x}; allowable {limit}.",
        stress=say("{size} of tension", size=size)
        if stress < 0
        else say("{size} of compression", size=size),
        where=say("at the extrados") if fibre.edge == "extrados" else say("at the intrados"),
        x=f"{coordinate(fibre.at.x, ring.axis.span)}\u00a0{n.length}",
        limit=f"{short(limit, 4)}\u00a0{n.stress}",
    )
