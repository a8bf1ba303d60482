"""The stress check in words, and the theory behind it."""

from geometry.ring import Ring
from geometry.sections import Profile
from graphic.arch import Arch
from graphic.stress_check import Fibres, Stressed
from output.blocks import Part, prose
from output.figures import amount, coordinate, short
from output.job import Job
from output.language import say
from output.style import Ink


def theory(arch: Arch) -> str:
    if arch.axial:
        return say("All values are converged: first-order elastic theory in bending and axial strain.")
    return say("All values are converged: first-order elastic theory in bending alone.")


def verdict(job: Job, name: str, state: Stressed, ring: Ring) -> list[Part]:
    """Of one member under a case or a traffic. Tension is flagged whether or not there is an allowable stress.

    A profile, of steel or timber, opens no crack.
    """
    if not ring.has_depth:
        return []
    fibres, allowable, n = Fibres.of(state), job.allowable_of(ring), job.notation
    found = []
    if name in job.buckles:
        found.append(prose(say("FAILS: the arch buckles under this load, whatever its stresses."), Ink.WARNING, True))
    elif allowable and name in job.checked:
        fibre, passes = fibres.governing(allowable), fibres.passes(allowable)
        stress = fibre.at.value * n.stress_factor
        limit = (allowable.tension if stress < 0 else allowable.compression) * n.stress_factor
        where = say("at the extrados") if fibre.edge == "extrados" else say("at the intrados")
        size = amount(abs(stress), n.stress)
        text = say(
            "{verdict}: {stress} {where}, $x$\u00a0=\u00a0{x}; allowable {limit}.",
            verdict=say("PASSES") if passes else say("FAILS"),
            stress=say("{size} of tension", size=size) if stress < 0 else say("{size} of compression", size=size),
            where=where,
            x=f"{coordinate(fibre.at.x, ring.axis.span)}\u00a0{n.length}",
            limit=f"{short(limit, 4)}\u00a0{n.stress}",
        )
        found.append(prose(text, Ink.BLACK if passes else Ink.WARNING, bold=True))
    if fibres.in_tension and not isinstance(ring.section, Profile):
        pull = amount(-fibres.least.at.value * n.stress_factor, n.stress)
        text = say("Tension reaches {stress}. The linear stresses hold only if it opens no crack.", stress=pull)
        found.append(prose(text, Ink.WARNING))
    return found
