"""A file of forces in its report: the forces, and the statics of each construction."""

import numpy as np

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
from thrustline.kinds.forces.results import BeamResult, ChainResult, Forces, ResultantResult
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
