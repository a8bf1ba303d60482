"""How the checks of the ring follow from its tables of stones and joints, for the report."""

import math
from itertools import pairwise

import numpy as np

from geometry.plane import Array
from graphic.blocks.limits import Collapse
from graphic.masonry.assessment import Assessment
from graphic.rounding import denoised
from graphic.working import Block, Table
from output.diagrams.masonry_words import misfits
from output.diagrams.traffic_marks import lengths
from output.report.calculation import Calculation, Column, numbers, table
from output.text.figures import Notation
from output.text.language import say, sentences
from thrustline.kinds.arch.masonry.report.ledger import Ledger


def _see_the_tables() -> str:
    return say("The chapter “Stones, joints and lines of thrust” lists it joint by joint.")


def standing(assessment: Assessment, n: Notation) -> list[Block]:
    """The conditions on every joint, and how near the best line comes to them."""
    structure, line = assessment.structure, assessment.best
    if line is None:
        return []
    working = Calculation(n)
    ring = line[structure.in_ring]
    if assessment.stands:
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
    ledger.eccentricity(working, line, ledger.weakest_joint(line))
    if math.isfinite(structure.strength):
        working.given(say("Compressive strength"), "f", structure.strength, working.stress)
        working.given(say("Width of the ring"), "b", structure.width, n.length)
        working.derive(say("Maximum eccentricity"), "e_max = d / 2 - N / (2 * f * b)", n.length)
    else:
        working.derive(say("Maximum eccentricity"), "e_max = d / 2", n.length)
    if assessment.stands:
        working.add(
            say(
                "The line of minimum thrust reaches that limit at its hinges by its nature. "
                "The margin of safety is measured by the other checks."
            )
        )
    if math.isfinite(structure.friction) and ring.N.min() > 0:
        joint = int(np.argmax(np.round(np.abs(ring.Q) / ring.N, 7)))
        working.add(say("The line comes nearest to sliding at joint {joint}.", joint=joint))
        working.given(say("Normal force"), "N", ring.N[joint], n.force)
        working.given(say("Shear force"), "Q", ring.Q[joint], n.force)
        working.given(say("Coefficient of friction"), "μ", structure.friction)
        working.derive(say("Shear that friction can resist"), "Q_max = μ * N", n.force)
    if failures := misfits(ring):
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
    ledger = Ledger(assessment, n)
    ledger.eccentricity(working, line, ledger.outermost_joint(line))
    working.derive(say("Geometric factor of safety"), "γ = d / (2 * abs(e))")
    working.given(say("Required factor"), "γ_req", required)
    working.utilisation("γ_req / γ")
    return working.blocks


def collapse(assessment: Assessment, load: str, n: Notation) -> list[Block]:
    """The collapse factor of a live load or a traffic, by virtual work on its mechanism."""
    found = assessment.collapses[load]
    if found is None:
        return []
    ledger = Ledger(assessment, n)
    working = Calculation(n)
    span = assessment.structure.ring.axis.span
    sweep = assessment.sweeps.get(load)
    if sweep and (loaded := lengths(sweep.worst, span, n.length)):
        working.add(say("The uniform load covers $x$\u00a0=\u00a0{lengths}.", lengths=loaded))
    working.add(
        say(
            "At collapse the masonry moves as rigid bodies between the hinges. Each body turns "
            "clockwise by $θ$, and moves so that the origin, if it were part of it, would go $u$ "
            "to the right and $v$ down. A load then does the virtual work "
            "$W$\u00a0=\u00a0$P u$\u00a0+\u00a0$G v$\u00a0+\u00a0$m θ$, where $P$ is its part to "
            "the right, $G$ its part downwards, and $m$ its clockwise moment about the origin. "
            "The origin is the left springing of the axis."
        )
    )
    scale = _scale(found.mechanism.motions, span)
    dead, live = _bodies(working, ledger, found, scale)
    working.given(say("Work of the dead load"), "W_G", dead, n.moment)
    working.given(say("Work of the live load"), "W_Q", live, n.moment)
    if dissipated := scale * found.mechanism.dissipated:
        working.given(say("Work of crushing at the hinges"), "D", dissipated, n.moment)
        working.derive(say("Collapse factor"), "λ = (D - W_G) / W_Q")
    else:
        working.derive(say("Collapse factor"), "λ = abs(W_G) / W_Q")
    working.given(say("Required factor"), "λ_req", assessment.masonry.least_collapse_factor)
    working.utilisation("λ_req / λ")
    proof = say("No other mechanism has a lower factor, since a line of thrust fits at this one.")
    if found.mechanism.slides:
        proof = say("A line of thrust fits at this factor.")
    working.add(sentences(proof, _see_the_tables()))
    return working.blocks


def _scale(motions: Array, span: float) -> float:
    """The factor that makes the greatest rotation 1 or, if the bodies only slide, their shift."""
    shift, rotation = np.abs(motions[:, :2]).max(), np.abs(motions[:, 2]).max()
    return float(1 / (rotation if rotation * span > 1e-6 * shift else shift))


def _bodies(
    working: Calculation, ledger: Ledger, found: Collapse, scale: float
) -> tuple[float, float]:
    """Write the tables of the hinges and the bodies, and return the dead and the live work."""
    n, mechanism = ledger.notation, found.mechanism
    ends = {contact.joint: ledger.joint_name(contact) for contact in mechanism.contacts}
    joints, names = list(ends), list(ends.values())
    rotations = scale * mechanism.motions[:, 2]
    turns = np.diff(rotations, prepend=0.0, append=0.0)
    working.add(_hinges(ledger, found, denoised(turns, 100.0)))
    if mechanism.dissipated:
        working.add(
            say(
                "A hinge turns about the inner end of its crushed length "
                "$a$\u00a0=\u00a0$N$/($f b$), "
                "where $f$ is the strength and $b$ the width. "
                "It absorbs the work $D$\u00a0=\u00a0$N a$\u00a0|$Δθ$|/2."
            )
        )
    shifts = np.array([scale * mechanism.velocity(each, ledger.origin) for each in joints[:-1]])
    u, up = denoised(shifts.reshape(-1, 2), 100 * ledger.structure.ring.axis.span).T
    turning = denoised(rotations[joints[:-1]], 100.0)
    bodies = [say("{first} to {last}", first=a, last=b) for a, b in pairwise(names)]
    works = []
    loads = {
        say("Virtual work of the dead load"): ledger.structure.standing,
        say("Virtual work of the live load, without its factor"): found.live,
    }
    for caption, carried in loads.items():
        right, upwards, moment = ledger.forces(np.diff(carried[joints], axis=0)).T
        work = right * u + upwards * up + moment * turning
        works.append(float(work.sum()))
        columns = [
            Column(say("Between joints"), bodies),
            numbers("$u$", n.length, u),
            numbers("$v$", n.length, -up),
            numbers("$θ$", "", turning, like=1.0),
            *([numbers("$P$", n.force, right)] if right.any() else []),
            numbers("$G$", n.force, -upwards),
            numbers("$m$", n.moment, moment),
            numbers("$W$", n.moment, work),
        ]
        working.add(table(caption, *columns))
    return works[0], works[1]


def _hinges(ledger: Ledger, found: Collapse, turns: Array) -> Table:
    n, contacts = ledger.notation, found.mechanism.contacts
    joints = [contact.joint for contact in contacts]
    is_hinge = np.array([contact.kind == "hinge" for contact in contacts])
    edges = {"intrados": say("hinge at the intrados"), "extrados": say("hinge at the extrados")}
    kinds = [edges[each.edge] if each.kind == "hinge" else say("slides") for each in contacts]
    x, y = ledger.places(np.array([contact.point for contact in contacts])).T
    like = ledger.structure.ring.axis.span / 10
    normal, turn = found.line.N[joints], turns[joints] * is_hinge
    columns = [
        Column(say("Joint"), [ledger.joint_name(contact) for contact in contacts]),
        Column("", kinds),
        numbers("$x$", n.length, x, like),
        numbers("$y$", n.length, y, like),
        numbers("$Δθ$", "", turn, like=1.0),
        numbers("$N$", n.force, normal),
    ]
    if found.mechanism.dissipated:
        crushed = normal / found.line.joints.crushing[joints] * is_hinge
        columns.append(numbers("$a$", n.length, crushed, like))
        columns.append(numbers("$D$", n.moment, normal * crushed * np.abs(turn) / 2))
    return table(say("The mechanism"), *columns)
