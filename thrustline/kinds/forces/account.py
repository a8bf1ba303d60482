"""A file of forces in its report: the forces, and the statics of each construction."""

import numpy as np

from graphic.constructions.deflection import Deflection
from graphic.plane.applied import Applied
from graphic.plane.beam import Beam
from graphic.plane.chain import Chain
from graphic.working import Block
from output.report.account import Account, Chapter
from output.report.calculation import Calculation, Column, numbers, table
from output.text.figures import Notation
from output.text.language import say
from output.text.lettering import plain
from thrustline.common.units import notation_for
from thrustline.kinds.forces.build import Constructions
from thrustline.kinds.forces.results import (
    BeamResult,
    ChainResult,
    ElasticLine,
    Forces,
    ResultantResult,
)
from thrustline.kinds.forces.summary import sentences


def account(constructions: Constructions, forces: Forces) -> Account:
    """A chapter for each construction, which calculates what its sheet draws."""
    n = notation_for(forces.units)
    resultant, beam, chain = constructions
    chapters = []
    if resultant and forces.resultant:
        blocks = _resultant(resultant.applied, forces.resultant, n)
        chapters.append(Chapter(say("Resultant"), blocks))
    if beam and forces.beam:
        chapters.append(Chapter(say("Beam"), _beam(beam, forces.beam, n)))
        if beam.stiffness and (line := forces.beam.deflection):
            blocks = _deflection(Deflection(beam, beam.stiffness), line, n)
            chapters.append(Chapter(say("Deflection"), blocks))
    if chain and forces.chain:
        chapters.append(Chapter(say("Chain"), _chain(chain, forces.chain, n)))
    method = say(
        "The forces lie in one plane, and act on a rigid body or an inextensible chain. A "
        "distributed load is cut into strips. The results are calculated here from equilibrium, "
        "and drawn on the sheets with the funicular polygon of Varignon and Culmann."
    )
    return Account(
        brief=[plain(sentence) for sentence in sentences(forces)],
        basis=[Chapter(say("Assumptions and method"), [method])],
        results=chapters,
    )


def _summed(applied: Applied, n: Notation) -> Calculation:
    """A working that starts with the table of the forces, and their sums."""
    right, up, moment = applied.forces.T
    x, y = applied.points.T
    columns = [
        Column(say("No."), [str(i) for i in range(1, len(x) + 1)], "r"),
        numbers("$x$", n.length, x),
        *([numbers("$y$", n.length, y), numbers("$P$", n.force, right)] if right.any() else []),
        numbers("$G$", n.force, -up),
        numbers("$m$", n.moment, moment),
    ]
    working = Calculation(n)
    working.add(
        say(
            "Each force has $G$ downwards and any $P$ to the right. Its clockwise moment about the "
            "origin is $m$."
        ),
        table(say("Forces"), *columns),
    )
    working.given(say("Sum of the forces, downwards"), "ΣG", 0.0 - up.sum(), n.force)
    working.given(say("Sum of the moments"), "Σm", applied.moment, n.moment)
    return working


def _resultant(applied: Applied, result: ResultantResult, n: Notation) -> list[Block]:
    working = _summed(applied, n)
    working.given(say("Sum of the forces, to the right"), "ΣP", result.right, n.force)
    if result.kind == "force":
        working.derive(say("Resultant"), "R = sqrt(ΣP ** 2 + ΣG ** 2)", n.force)
        working.derive(say("Its lever arm about the origin"), "a = Σm / R", n.length)
    return working.blocks


def _beam(beam: Beam, result: BeamResult, n: Notation) -> list[Block]:
    working = _summed(beam.applied, n)
    working.given(say("Left support"), "x_A", beam.supports[0], n.length)
    working.given(say("Right support"), "x_B", beam.supports[1], n.length)
    working.derive(say("Right reaction"), "V_B = (Σm - ΣG * x_A) / (x_B - x_A)", n.force)
    working.derive(say("Left reaction"), "V_A = ΣG - V_B", n.force)
    moments = sorted({*result.sections, result.least, result.greatest}, key=lambda each: each.x)
    working.add(
        table(
            say("Bending moments, sagging positive"),
            numbers("$x$", n.length, [each.x for each in moments]),
            numbers("$M$", n.moment, [each.M for each in moments]),
        ),
        table(
            say("Shear forces, just left and just right of each section"),
            numbers("$x$", n.length, [each.x for each in result.shear]),
            numbers("$Q_l$", n.force, [each.left for each in result.shear]),
            numbers("$Q_r$", n.force, [each.right for each in result.shear]),
        ),
    )
    return working.blocks


def _deflection(deflection: Deflection, line: ElasticLine, n: Notation) -> list[Block]:
    beam, stiffness = deflection.beam, deflection.stiffness
    working = Calculation(n)
    working.add(
        say(
            "By Mohr’s analogy, the deflection is the bending moment of a beam that carries M/EI "
            "as its load. Shear strain is left out. Between two sections that load has the area "
            "$w$, with its centroid at $x$. The inertia $I$ is linear between the places listed."
        )
    )
    working.given(say("Modulus of elasticity"), "E", stiffness.modulus, working.stress)
    weights, x = deflection.true_weights(beam.stations)
    working.add(
        table(
            say("Second moment of area"),
            numbers("$x$", n.length, stiffness.x),
            numbers("$I$", n.length_to(4), stiffness.inertias),
        ),
        table(
            say("Elastic weights"),
            numbers("$x_1$", n.length, beam.stations[:-1]),
            numbers("$x_2$", n.length, beam.stations[1:]),
            numbers("$w$", "rad", weights),
            numbers("$x$", n.length, x),
        ),
    )
    left, right = beam.supports
    middles = (beam.stations[:-1] + beam.stations[1:]) / 2
    in_span = (middles > left) & (middles < right) & (weights != 0)
    total = weights[in_span].sum()
    working.given(say("Span"), "l", right - left, n.length)
    working.given(say("Sum of the weights in the span"), "Σw", total, "rad")
    moment = deflection.slope(np.array([left]))[0] * (right - left)
    working.given(say("Their moment about the right support"), "Σwb", moment, n.length)
    working.derive(say("Slope at the left support, clockwise"), "φ_A = Σwb / l", "rad")
    working.derive(say("Slope at the right support, clockwise"), "φ_B = φ_A - Σw", "rad")
    unit, factor = n.movement
    places = sorted({*line.sections, line.least, line.greatest}, key=lambda each: each.x)
    working.add(
        table(
            say("Deflections, downwards positive"),
            numbers("$x$", n.length, [each.x for each in places]),
            numbers("$δ$", unit, [factor * each.down for each in places]),
            numbers("$φ$", "rad", [each.slope for each in places]),
        )
    )
    return working.blocks


def _chain(chain: Chain, result: ChainResult, n: Notation) -> list[Block]:
    working = _summed(chain.applied, n)
    span, level = chain.end
    working.given(say("Span"), "l", span, n.length)
    working.given(say("Level of the right support"), "y_B", level, n.length)
    if chain.sag:
        moment = chain.applied.beam_moments(np.array([span / 2]), (0.0, span))[0]
        working.given(say("Moment of a simple beam at midspan"), "M_0", moment, n.moment)
        working.given(say("Sag at midspan"), "f", chain.sag, n.length)
        working.derive(say("Horizontal tension"), "H = M_0 / f", n.force)
    else:
        working.given(say("Horizontal tension"), "H", result.H, n.force)
    working.derive(say("Vertical force in the last link"), "V_B = (Σm + H * y_B) / l", n.force)
    working.derive(say("Vertical force in the first link"), "V_A = ΣG - V_B", n.force)
    x, y = np.transpose(result.nodes)
    working.add(
        table(
            say("The corners of the chain, and the tension in the link left of each"),
            numbers("$x$", n.length, x),
            numbers("$y$", n.length, y),
            numbers("$S$", n.force, [np.nan, *result.pulls]),
        )
    )
    return working.blocks
