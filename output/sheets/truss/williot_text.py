"""What is written on the sheet of Williot's diagram, and in its lesson."""

from collections.abc import Sequence

import numpy as np

from geometry.plane import norm
from graphic.rounding import first_maximum, round_down
from graphic.truss.analysis import TrussAnalysis
from graphic.truss.williot import Placing, Williot
from output.drawing import style
from output.page.blocks import Column, Sample, TextBlock, as_given, legend, notes
from output.sheets.forces.text import Row, results
from output.sheets.truss import text, words
from output.text.figures import Notation, amount, short
from output.text.language import say, sentences


def farthest(diagram: Williot) -> int:
    """The node that moves the most."""
    return first_maximum(norm(diagram.movements), 1e-9)


def exaggeration(diagram: Williot) -> float:
    """The round factor on the displacements in the drawing of the truss."""
    greatest = float(norm(diagram.movements).max())
    return round_down(0.04 * diagram.truss.size / greatest) if greatest else 1.0


def blocks(analysis: TrussAnalysis, notation: Notation) -> list[TextBlock]:
    """The tables, notes, legend and results of the sheet."""
    diagram, truss = analysis.williot, analysis.truss
    assert diagram and analysis.movements is not None
    unit, factor = notation.movement
    drawn = diagram.movements * [factor, -factor]
    calculated = analysis.movements * [factor, -factor]
    like = float(np.abs(drawn).max())
    ways = say("right # direction"), say("down")
    nodes = [Column.lengths(way, unit, drawn[:, i], like) for i, way in enumerate(ways)]
    rows: list[Row] = [
        (f"{words.node_name(truss, node)}, {way}", unit, drawn[node, i], calculated[node, i])
        for node in dict.fromkeys([farthest(diagram), *list(truss.supports)[:3]])
        for i, way in enumerate(ways)
        if calculated[node, i] or node == farthest(diagram)
    ]
    samples: list[tuple[Sample, str]] = [
        *text.bar_samples(diagram.elongations),
        (style.FINE_RAY, say("Perpendiculars")),
        (style.LOAD_FINE, say("Mohr’s figure")),
        (style.DISPLACED, say("Displaced, × {n}", n=short(exaggeration(diagram)))),
    ]
    remark = say("Node {node} moves the most.", node=words.node_name(truss, farthest(diagram)))
    return [
        *as_given(_elongations(diagram, notation)),
        *text.whole_tables(say("Displacements"), [text.node_column(truss), *nodes]),
        _notes(diagram, notation),
        legend(samples),
        results(rows, remark),
    ]


def _elongations(diagram: Williot, notation: Notation) -> list[TextBlock]:
    """The table with the stiffness EA, which stands in its title if all bars have the same."""
    truss = diagram.truss
    assert truss.areas is not None and truss.moduli is not None
    stiffness = truss.areas * truss.moduli
    title, columns = say("Elongations"), [text.bar_column(truss)]
    if np.ptp(stiffness):
        columns.append(Column.of("$EA$", notation.force, stiffness))
    else:
        title += f", $EA$ = {amount(stiffness[0], notation.force)}"
    unit, factor = notation.movement
    columns.append(Column.of("$Δs$", unit, diagram.elongations * factor))
    return text.whole_tables(title, columns)


def _notes(diagram: Williot, notation: Notation) -> TextBlock:
    truss = diagram.truss
    held = words.series(words.node_names(truss, diagram.held))
    start = say("The diagram starts from {nodes}, held in place.", nodes=held)
    assumption = ""
    if diagram.assumed:
        bars = words.series(words.bar_names(truss, diagram.assumed))
        assumption = say("No rotation is assumed for {bars}.", bars=bars)
    elongations = say("Each bar changes its length by $Δs$ = $S$·$s$/$EA$.")
    nodes = say(
        "From two known points, the elongations of two bars are laid off in the direction in which "
        "they move their common node. The perpendiculars at their ends meet in its point."
    )
    node = farthest(diagram)
    unit, factor = notation.movement
    reading = say(
        "A node’s displacement runs from its point ″ in Mohr’s figure to its point ′. At {node} it "
        "is $δ$ = {move}.",
        node=words.node_name(truss, node),
        move=amount(float(norm(diagram.movements[node])) * factor, unit),
    )
    task = say("Draw Williot’s diagram and Mohr’s rotation, and measure the displacements.")
    steps = [_step(diagram, placings, notation) for placings in text.in_steps(diagram.placings)]
    return notes(
        [
            sentences(elongations, start, assumption),
            text.stepwise(nodes, steps),
            _mohr_step(diagram),
            reading,
        ],
        say("Method: Williot’s displacement diagram, with Mohr’s rotation."),
        task=sentences(task, start, assumption),
        aim=say("The aim is to find how far every node moves, from the elongations of the bars."),
    )


def _mohr_step(diagram: Williot) -> str:
    if norm(diagram.mohr - diagram.mohr[0]).max() <= 1e-8 * norm(diagram.points).max():
        return say("No rotation is needed to fit the supports, so Mohr’s figure is one point.")
    if len(diagram.assumed) == 1:
        return say(
            "Mohr’s figure is similar to the truss and turned by a right angle. It has each pin on "
            "its point ′, and each roller on the path through its point ′."
        )
    return say(
        "Mohr’s figure has each rigid part turned by a right angle, at its own scale. The scales "
        "are calculated so that the supports and the remaining bars fit."
    )


def _step(diagram: Williot, placings: Sequence[Placing], notation: Notation) -> str:
    truss = diagram.truss
    nodes = words.series(words.node_names(truss, [each.node for each in placings]))
    if len(placings) > 1:
        return say("The nodes {nodes} follow, each from the nodes before it.", nodes=nodes)
    unit, factor = notation.movement
    laid_off = [
        say(
            "{bar} changes by {change}, which is laid off from {node}′.",
            bar=words.bar_name(truss, bar),
            change=amount(diagram.elongations[bar] * factor, unit),
            node=words.node_name(truss, known),
        )
        for bar, known in placings[0].links
    ]
    if len(laid_off) == 1:
        end = say("The bar is assumed not to turn, so this gives {node}′.", node=nodes)
    else:
        end = say("The perpendiculars at their ends meet in {node}′.", node=nodes)
    return sentences(*laid_off, end)
