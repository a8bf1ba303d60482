"""A truss in its report: the input, the method, and each result with a way to check it."""

import numpy as np

from geometry.plane import cross, norm
from graphic.truss.analysis import TrussAnalysis
from graphic.truss.sections import Section
from graphic.truss.two_hinged import TwoHinged
from graphic.working import Block
from output.report.account import Account, Chapter
from output.report.calculation import Calculation, Column, numbers, table
from output.sheets.truss import words
from output.text.figures import Notation
from output.text.language import say, sentences
from output.text.lettering import plain
from thrustline.common.units import notation_for
from thrustline.kinds.truss import summary
from thrustline.kinds.truss.results import TrussResult


def account(analysis: TrussAnalysis, result: TrussResult) -> Account:
    """A chapter for each construction, which calculates what its sheet draws."""
    n = notation_for(result.units)
    method = say(
        "The bars are straight, weightless and joined by frictionless pins, and all loads act on "
        "the nodes. The forces are calculated from the equilibrium of all nodes, in the undeformed "
        "shape. Redundant forces follow from the stiffness of the bars, which are linear elastic "
        "in tension and compression."
    )
    assumptions = [method, sentences(words.determinacy(result.redundancy), words.not_checked())]
    results = [
        Chapter(say("Reactions"), _reactions(analysis, n)),
        Chapter(say("Bar forces, tension positive"), _forces(analysis, n)),
        Chapter(say("Displacements"), _displacements(analysis, n)),
    ]
    if analysis.arch:
        results.insert(0, Chapter(say("Thrust by elastic weights"), _thrust(analysis.arch, n)))
    for section in filter(None, analysis.sections.values()):
        results.append(Chapter(words.section_title(section), _section(section, n)))
    return Account(
        brief=[plain(sentence) for sentence in summary.sentences(result)],
        basis=[
            Chapter(say("Truss"), _given(analysis, n)),
            Chapter(say("Assumptions and method"), assumptions),
        ],
        results=results,
    )


def _bar_names(analysis: TrussAnalysis | TwoHinged) -> Column:
    return Column(say("Bar"), words.bar_names(analysis.truss))


def _given(analysis: TrussAnalysis, n: Notation) -> list[Block]:
    truss = analysis.truss
    nodes = [
        Column(say("Node"), words.node_names(truss)),
        numbers("$x$", n.length, truss.points[:, 0], truss.size),
        numbers("$y$", n.length, truss.points[:, 1], truss.size),
        numbers("$P$", n.force, truss.loads[:, 0]),
        numbers("$G$", n.force, -truss.loads[:, 1]),
        Column(say("Support"), [words.support(truss, i) for i in range(len(truss.names))]),
    ]
    bars = [_bar_names(analysis), numbers("$s$", n.length, truss.lengths)]
    if truss.areas is not None:
        bars.append(numbers("$A$", n.length_to(2), truss.areas))
    if truss.moduli is not None:
        bars.append(numbers("$E$", n.stress, truss.moduli * n.stress_factor))
    return [
        say("The loads on each node add up to $P$ to the right and $G$ downwards."),
        table(say("Nodes"), *nodes),
        table(say("Bars"), *bars),
    ]


def _reactions(analysis: TrussAnalysis, n: Notation) -> list[Block]:
    """The reactions, and the three sums in which they must cancel the loads."""
    truss = analysis.truss
    nodes = list(truss.supports)
    reactions = analysis.solution.reactions
    arms = truss.points - truss.points[nodes[0]]
    sums = np.array(
        [[*each.sum(axis=0), cross(each, arms).sum()] for each in (truss.loads, reactions)]
    )
    like = float(np.abs(np.vstack([reactions, truss.loads])).max())
    return [
        table(
            say("Reactions"),
            Column(say("Node"), words.node_names(truss, nodes)),
            numbers(say("right # direction"), n.force, reactions[nodes, 0], like),
            numbers(say("up"), n.force, reactions[nodes, 1], like),
        ),
        table(
            say("Equilibrium, with moments about {node}", node=plain(truss.names[nodes[0]])),
            Column("", [say("Loads"), say("Reactions")]),
            numbers(say("right # direction"), n.force, sums[:, 0], like),
            numbers(say("up"), n.force, sums[:, 1], like),
            numbers(say("clockwise"), n.moment, sums[:, 2], like * truss.size),
        ),
    ]


def _forces(analysis: TrussAnalysis, n: Notation) -> list[Block]:
    forces = analysis.solution.forces
    pulls = forces[:, None] * analysis.truss.directions
    like = float(np.abs(forces).max())
    columns = [
        _bar_names(analysis),
        numbers("$S$", n.force, forces),
        numbers("$S_x$", n.force, pulls[:, 0], like),
        numbers("$S_y$", n.force, pulls[:, 1], like),
    ]
    if analysis.cremona:
        columns.append(numbers(say("drawn"), n.force, analysis.cremona.forces, like))
    return [
        say(
            "Each bar pulls its first node by $S_x$ to the right and $S_y$ upwards, and its second "
            "node the other way. At every node these cancel the load and the reaction."
        ),
        table(say("Bars"), *columns),
    ]


def _displacements(analysis: TrussAnalysis, n: Notation) -> list[Block]:
    """All displacements, and the greatest again by the work equation."""
    if analysis.movements is None:
        return []
    truss = analysis.truss
    unit, factor = n.movement
    moved = analysis.movements * factor
    like = float(np.abs(moved).max())
    node = int(norm(moved).argmax())
    loads = np.zeros_like(moved)
    loads[node] = moved[node] / (norm(moved[node]) or 1.0)
    virtual = analysis.statics.solve(loads).forces
    elongations = analysis.solution.forces * truss.flexibilities * factor
    working = Calculation(n)
    working.add(
        table(
            say("Nodes"),
            Column(say("Node"), words.node_names(truss)),
            numbers(say("right # direction"), unit, moved[:, 0], like),
            numbers(say("down"), unit, -moved[:, 1], like),
        ),
        say(
            "Node {node} moves the most. A unit load on it, along its displacement, causes the bar "
            "forces $S_1$. Their work on the elongations $Δs$ = $S$·$s$/$EA$ is that displacement.",
            node=plain(truss.names[node]),
        ),
        table(
            say("Bars"),
            _bar_names(analysis),
            numbers("$Δs$", unit, elongations),
            numbers("$S_1$", "", virtual),
            numbers("$S_1$·$Δs$", unit, virtual * elongations),
        ),
    )
    working.given(say("Sum of the last column"), "δ", float(virtual @ elongations), unit)
    return working.blocks


def _thrust(arch: TwoHinged, n: Notation) -> list[Block]:
    truss = arch.truss
    released = arch.released.solve(truss.loads).forces
    working = Calculation(n)
    working.add(
        sentences(
            words.released(arch),
            say("The loads cause the bar forces $S_0$ in this released truss."),
        ),
        table(
            say("Bars"),
            _bar_names(arch),
            numbers("$s′$", n.length, arch.reduced_lengths),
            numbers("$S_1$", "", arch.unit.forces),
            numbers("$S_0$", n.force, released),
            numbers("$S_1$²·$s′$", n.length, arch.unit.forces * arch.elongations),
            numbers("−$S_0$·$S_1$·$s′$", n.moment, -released * arch.elongations),
        ),
    )
    working.given(say("Sum of the last column but one"), "δ_1", arch.slide, n.length)
    working.given(
        say("Sum of the last column"), "δ_0", -float(released @ arch.elongations), n.moment
    )
    working.derive(say("Horizontal thrust"), "H = δ_0 / δ_1", n.force)
    working.add(
        table(
            say("Influence line of $H$"),
            Column(say("Node"), words.node_names(truss, arch.chord)),
            numbers("$x$", n.length, arch.x, truss.size),
            numbers("$w$", "", [np.nan, *arch.weights, np.nan]),
            numbers("$η$", "", arch.ordinates),
            numbers("$G$", n.force, arch.down),
            numbers("$G$·$η$", n.force, arch.down * arch.ordinates),
        )
    )
    return working.blocks


def _section(section: Section, n: Notation) -> list[Block]:
    working = Calculation(n)
    working.add(words.cut(section))
    effect = section.force * abs(section.lever)
    if section.pole is None:
        working.given(say("Force across the parallel bars"), "Q", effect, n.force)
        working.given(say("Sine of the bar’s angle to them"), "k", abs(section.lever))
        working.derive(say("Bar force"), "S = Q / k", n.force)
    else:
        working.given(say("Ritter’s point"), "x", section.pole[0], n.length)
        working.given(say("Ritter’s point"), "y", section.pole[1], n.length)
        meaning = say("Moment about it, positive if it stretches the bar")
        working.given(meaning, "M", effect, n.moment)
        working.given(say("Lever arm of the bar"), "r", abs(section.lever), n.length)
        working.derive(say("Bar force"), "S = M / r", n.force)
    return working.blocks
