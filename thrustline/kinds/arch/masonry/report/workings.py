"""How the checks of the rings follow from their tables of stones and joints, for the report."""

import math

import numpy as np

from graphic.blocks.analysis import LimitAnalysis
from graphic.blocks.joints import LineOfThrust
from graphic.masonry.assessment import Assessment
from graphic.masonry.structure import Structure
from graphic.masonry.sweep import Sweep
from graphic.working import Block
from output.diagrams.masonry.words import misfits
from output.diagrams.traffic_marks import lengths
from output.report.calculation import Calculation
from output.text.figures import Notation, coordinate, listed, short
from output.text.language import say, sentences
from thrustline.kinds.arch.masonry.report.chain import bed_names, ring_names
from thrustline.kinds.arch.masonry.report.ledger import Ledger, Spot
from thrustline.kinds.arch.masonry.report.virtual_work import VirtualWork


def _see_the_tables() -> str:
    return say("The chapter “Stones, joints and lines of thrust” lists it joint by joint.")


def standing(assessment: Assessment, n: Notation) -> list[Block]:
    """The conditions on every joint, and how near the best line comes to them."""
    structure, line = assessment.structure, assessment.best
    if line is None:
        return []
    working = Calculation(n)
    if structure.bridge.piers and (assessment.stands or assessment.fault == "abutments"):
        which = say("One line that fits is proof enough, and that which suits the bases is taken.")
        if not assessment.stands:
            which = say(
                "The rings themselves hold their lines of minimum thrust, as follows. "
                "The checks of the supports show how they fail under those."
            )
    elif assessment.stands:
        which = say("One line that fits is proof enough, and that of minimum thrust is taken.")
    elif assessment.fault == "abutments":
        which = say(
            "The ring itself holds the line of minimum thrust, as follows. "
            "The checks of the abutments show how they fail under it."
        )
    else:
        which = say("The line that comes nearest to fitting is taken.")
    working.add(sentences(which, _see_the_tables()))
    ledger = Ledger(assessment, n)
    weakest = ledger.weakest_joint(line)
    _eccentricity(working, ledger, line, weakest)
    if math.isfinite(structure.strength):
        working.given(say("Compressive strength"), "f", structure.strength, working.stress)
        width = structure.widths[1][weakest.chain.joints[weakest.at]]
        working.given(say("Width of the ring"), "b", width, n.length)
        working.derive(say("Maximum eccentricity"), "e_max = d / 2 - N / (2 * f * b)", n.length)
    else:
        working.derive(say("Maximum eccentricity"), "e_max = d / 2", n.length)
    if assessment.stands and structure.bridge.piers:
        working.add(
            say("The line may reach that limit. The other checks measure the margin of safety.")
        )
    elif assessment.stands:
        working.add(
            say(
                "The line of minimum thrust reaches that limit at its hinges by its nature. "
                "The margin of safety is measured by the other checks."
            )
        )
    ring = line[structure.ring_joints]
    if math.isfinite(structure.friction) and ring.N.min() > 0:
        joint = int(np.argmax(np.round(np.abs(ring.Q) / ring.N, 7)))
        name = ledger.spots[structure.ring_joints[joint]].name
        working.add(say("The line comes nearest to sliding at joint {joint}.", joint=name))
        working.given(say("Normal force"), "N", ring.N[joint], n.force)
        working.given(say("Shear force"), "Q", ring.Q[joint], n.force)
        working.given(say("Coefficient of friction"), "μ", structure.friction)
        working.derive(say("Shear that friction can resist"), "Q_max = μ * N", n.force)
    if failures := misfits(structure, line):
        working.add(say("The best-fitting line {fails}.", fails=failures))
    return working.blocks


def geometric_factor(assessment: Assessment, required: float, n: Notation) -> list[Block]:
    """The geometric factor of safety, from the joint that decides it."""
    line = assessment.geometric_line
    if line is None or math.isinf(assessment.geometric_factor):
        return []
    working = Calculation(n)
    meaning = say(
        "This is the factor by which every joint could be shortened about its middle, and still "
        "hold a line of thrust under the dead load. It is found from the most central line."
    )
    working.add(sentences(meaning, _see_the_tables()))
    if assessment.geometric_factor < assessment.thinnest.own_factor * (1 - 1e-6):
        working.add(say("It is that of the sound, bonded ring, which damage cannot raise."))
        working.given(say("Geometric factor of safety"), "γ", assessment.geometric_factor)
    else:
        ledger = Ledger(assessment, n)
        _eccentricity(working, ledger, line, ledger.outermost_joint(line))
        working.derive(say("Geometric factor of safety"), "γ = d / (2 * abs(e))")
    working.given(say("Required factor"), "γ_req", required)
    working.utilisation("γ_req / γ")
    return working.blocks


def _eccentricity(working: Calculation, ledger: Ledger, line: LineOfThrust, spot: Spot) -> None:
    """Work out N and e of a dead-load line at one joint, from the tables."""
    n, (chain, at) = ledger.notation, spot
    start, here = chain.origin.forces(chain.own(line).thrust[[0, at]])
    right, up, moment = here - start
    x, y = chain.origin.places(chain.faces.middle[at])
    first = chain.names[0]
    further = chain.origin.forces(ledger.further_forces(line)[chain.blocks[1 : at + 1]])
    working.add(
        sentences(
            say("The line comes nearest to failing at joint {joint}.", joint=spot.name),
            say("The loads include the further forces on the stones.") if further.any() else "",
        )
    )
    with working.finely():
        working.given(
            say("Horizontal force at joint {joint}", joint=first), "H_0", start[0], n.force
        )
        working.given(say("Vertical force at joint {joint}", joint=first), "V_0", start[1], n.force)
        working.given(say("Their moment about the origin"), "K_0", start[2], n.moment)
        working.given(say("Loads up to the joint, downwards"), "ΣG", 0.0 - up, n.force)
        if right:
            working.given(say("Loads up to the joint, to the right"), "ΣP", right, n.force)
        working.given(say("Their moment about the origin"), "Σm", moment, n.moment)
        working.given(say("Middle of the joint"), "x", x, n.length)
        working.given("", "y", y, n.length)
        working.given(say("Slope of its normal"), "φ", chain.slopes[at], "°")
        working.given(say("Length of the joint"), "d", 2 * chain.faces.half[at], n.length)
        if right:
            working.derive(say("Horizontal force at the joint"), "H = H_0 + ΣP", n.force)
        working.derive(say("Vertical force at the joint"), "V = V_0 - ΣG", n.force)
    H = "H" if right else "H_0"
    working.derive(say("Normal force"), f"N = {H} * cos(φ) + V * sin(φ)", n.force)
    working.derive(say("Moment about the middle"), f"M = K_0 + Σm + V * x - {H} * y", n.moment)
    working.derive(say("Eccentricity"), "e = M / N", n.length)


def collapse(assessment: Assessment, load: str, n: Notation) -> list[Block]:
    """The collapse factor of a live load or a traffic, by virtual work on its mechanism."""
    found = assessment.collapses[load]
    if found is None:
        return []
    working = Calculation(n)
    if (sweep := assessment.sweeps.get(load)) and (
        placed := _position(assessment.structure, sweep, n)
    ):
        working.add(placed)
    _virtual_work(working, VirtualWork(Ledger(assessment, n), found))
    factor = utilisation_steps(working, assessment, load)
    if sweep and sweep.traffic.weight:
        working.given(say("Weight of the vehicle"), "Q", sweep.traffic.weight, n.force)
        working.derive(say("Rating"), f"Q_adm = Q * {factor} / λ_req", n.force)
    proof = say("No other mechanism has a lower factor, since a line of thrust fits at this one.")
    if found.mechanism.slides:
        proof = say("A line of thrust fits at this factor.")
    working.add(sentences(proof, _see_the_tables()))
    return working.blocks


def utilisation_steps(working: Calculation, assessment: LimitAnalysis, load: str) -> str:
    """End a working that has derived λ. Returns the symbol of the factor that the verdict uses."""
    factor = "λ"
    if load in assessment.non_dilating:
        factor = "λ_s"
        meaning = say("Factor if joints slide without opening, by iteration")
        working.given(meaning, factor, assessment.safe_factor(load))
    working.given(say("Required factor"), "λ_req", assessment.required_factor)
    working.utilisation(f"λ_req / {factor}")
    return factor


def _position(structure: Structure, sweep: Sweep, n: Notation) -> str:
    """Where the traffic stands. The check's reason has said all there is to say of a plain axle."""
    traffic, axles = sweep.traffic, sweep.worst.axles
    texts = []
    is_shared = traffic.effective_width not in (None, structure.width)
    if len(axles) > 1 or (len(axles) and is_shared):
        places = listed(coordinate(x, structure.span) for x in axles)
        texts.append(
            say(
                "The axles stand at $x$\u00a0=\u00a0{places}. With any factor and effective width, "
                "they put {loads} on the width of the ring.",
                places=f"{places}\u00a0{n.length}",
                loads=f"{listed(short(load, 5) for load in traffic.axles)}\u00a0{n.force}",
            )
        )
        if axles.min() <= sweep.reach[0] or axles.max() >= sweep.reach[1]:
            texts.append(say("An axle beyond the end of the masonry is left out."))
    if loaded := lengths(sweep.worst, structure.span, n.length):
        texts.append(say("The uniform load covers $x$\u00a0=\u00a0{lengths}.", lengths=loaded))
    return sentences(*texts)


def _virtual_work(working: Calculation, work: VirtualWork) -> None:
    """Write down the mechanism and each work, and derive λ."""
    n, structure = work.ledger.notation, work.ledger.structure
    working.add(_motions_in_words(work), work.hinges())
    if crushing := work.mechanism.crushing_works.sum():
        working.add(_crushing_in_words(work))
    of_dead, dead = work.of_load(say("Virtual work of the dead load"), structure.standing)
    caption = say("Virtual work of the live load, without its factor")
    of_live, live = work.of_load(caption, work.collapse.live)
    working.add(of_dead, of_live)
    if passive := work.of_resistances():
        text = say(
            "Where a body moves into the fill or the backing, that gives its whole resistance $R$, "
            "which is positive to the right and acts at the level $y$. There the body goes "
            "$δ$\u00a0=\u00a0$u$\u00a0+\u00a0$θ y$ to the right, less the same for any body that "
            "$R$ pushes against. That takes the work $W$\u00a0=\u00a0−$R δ$."
        )
        working.add(text, passive[0])
    working.given(say("Work of the dead load"), "W_G", dead, n.moment)
    working.given(say("Work of the live load"), "W_Q", live, n.moment)
    absorbed = []
    if crushing:
        absorbed.append("D")
        working.given(say("Work of crushing at the hinges"), "D", crushing, n.moment)
    if passive:
        absorbed.append("W_R")
        working.given(say("Work against passive resistance"), "W_R", passive[1], n.moment)
    taken = f"({' + '.join(absorbed)} - W_G)" if absorbed else "abs(W_G)"
    working.derive(say("Collapse factor"), f"λ = {taken} / W_Q")


def _motions_in_words(work: VirtualWork) -> str:
    structure, spots = work.ledger.structure, work.ledger.spots
    texts = [
        say(
            "At collapse the masonry moves as rigid bodies between the hinges. Each body turns "
            "clockwise by $θ$, and moves so that the origin, if it were part of it, would go $u$ "
            "to the right and $v$ down. A load then does the virtual work "
            "$W$\u00a0=\u00a0$P u$\u00a0+\u00a0$G v$\u00a0+\u00a0$m θ$, where $P$ is its part to "
            "the right, $G$ its part downwards, and $m$ its clockwise moment about the origin."
        )
    ]
    if structure.bridge.piers:
        texts.append(
            say(
                "The origin is the left springing of the axis of span {number}. A body between "
                "three joints branches through a pier.",
                number=work.span + 1,
            )
        )
    else:
        texts.append(say("The origin is the left springing of the axis."))
    if any(each.joint in spots and spots[each.joint].chain.footing for each in work.contacts):
        texts.append(bed_names())
    if len(structure.bond.collars):
        texts += [ring_names(), say("The rings also slide on each other, which is not listed.")]
    if work.mechanism.slides:
        texts.append(say("A joint opens by its slip times the friction, and so absorbs no work."))
    return sentences(*texts)


def _crushing_in_words(work: VirtualWork) -> str:
    text = say(
        "A hinge turns about the inner end of its crushed length $a$\u00a0=\u00a0$N$/($f b$), "
        "where $f$ is the strength and $b$ the width. "
        "It absorbs the work $D$\u00a0=\u00a0$N a$\u00a0|$Δθ$|/2."
    )
    hinged = [each.joint for each in work.contacts if each.kind == "hinge"]
    if len(set(hinged)) == len(hinged):
        return text
    whole = say("Two hinges open or crush a whole joint. It absorbs $N$ times any closing.")
    return sentences(text, whole)
