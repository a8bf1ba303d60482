"""What is written on the sheet of Cremona's diagram, and in its lesson."""

from collections.abc import Sequence

import numpy as np

from graphic.truss.analysis import TrussAnalysis
from graphic.truss.cremona import Cremona, Move
from graphic.truss.plane_map import Obstacle
from output.drawing import style
from output.page.blocks import RESULTS, Column, Task, TextBlock, legend, notes, prose
from output.sheets.forces.text import Row, results
from output.sheets.truss import cuts, text, words
from output.text.figures import Notation, amount
from output.text.language import say, sentences


def blocks(analysis: TrussAnalysis, notation: Notation) -> list[TextBlock]:
    """The tables, notes, legend and results of the sheet."""
    diagram = analysis.cremona
    samples = [*text.bar_samples(analysis.forces), *text.force_samples()]
    if diagram and any(move.section for move in diagram.moves):
        samples.append((style.SECTION, say("Section # through a truss")))
    if diagram:
        explained = _notes(analysis, diagram, notation)
        summed_up = _results(analysis, diagram, notation)
    else:
        assert isinstance(analysis.spaces, Obstacle)
        reason = words.no_diagram(analysis.truss, analysis.spaces)
        explained = notes([sentences(reason, _by_stiffness(analysis))])
        remark = sentences(words.determinacy(analysis.statics.redundancy), words.not_checked())
        summed_up = TextBlock(say("Results"), [prose(remark)], RESULTS)
    tables = _force_tables(analysis, notation)
    if not diagram:
        tables += text.reaction_tables(analysis, notation)
    return [*tables, explained, legend(samples), summed_up]


def _line_name(diagram: Cremona, piece: int) -> str:
    """A bar in Bow's notation."""
    names = (diagram.spaces.names[space] for space in sorted(diagram.spaces.beside[piece]))
    return "–".join(f"${name}$" for name in names)


def _force_tables(analysis: TrussAnalysis, notation: Notation) -> list[TextBlock]:
    columns = [text.bar_column(analysis.truss)]
    if diagram := analysis.cremona:
        lines = [_line_name(diagram, piece) for piece in diagram.first_pieces]
        columns.append(Column((say("Line # in a diagram"),), lines, left=True))
        columns.append(Column.of(say("drawn"), notation.force, diagram.forces))
    columns.append(Column.of(say("calc."), notation.force, analysis.solution.forces))
    return text.whole_tables(say("Bar forces, tension positive"), columns)


def _by_stiffness(analysis: TrussAnalysis) -> str:
    if not analysis.is_by_stiffness:
        return ""
    return sentences(
        say("The redundant forces are calculated from the stiffness of the bars."),
        say("All areas are taken as equal.") if analysis.truss.areas is None else "",
    )


def _reactions_step(analysis: TrussAnalysis) -> str:
    if analysis.arch:
        return sentences(
            say(
                "The reactions come from a funicular polygon, and the thrust from elastic "
                "weights. Each has its own sheet."
            ),
            say("All areas are taken as equal.") if analysis.truss.areas is None else "",
        )
    if analysis.funicular:
        step = say("The reactions come from a funicular polygon, which has its own sheet.")
    else:
        step = say("The reactions are calculated, since no funicular polygon gives them.")
    return sentences(step, _by_stiffness(analysis))


def _notes(analysis: TrussAnalysis, diagram: Cremona, notation: Notation) -> TextBlock:
    truss = analysis.truss
    spaces = say(
        "In Bow’s notation each space between two external forces has a letter, and each panel a "
        "number. A space becomes a point of the diagram."
    )
    if len(diagram.spaces.plane.points) > len(truss.points):
        crossings = say(
            "Where bars cross there is an imaginary joint, and each piece has its own line."
        )
        spaces = sentences(spaces, crossings)
    opening = [
        _reactions_step(analysis),
        spaces,
        say("The external forces are laid end to end from $a$, clockwise round the truss."),
    ]
    printed = [
        say(
            "At a joint with two unknown bars, their parallels meet in a new point. Read clockwise "
            "round the joint, a force that points away from it is a tension."
        ),
    ]
    sections = [move for move in diagram.moves if move.section]
    printed += [_move_step(diagram, move, notation) for move in sections[:2]]
    if len(sections) > 2:
        printed.append(say("The further sections are used in the same way."))
    given = [move.pieces[0] for move in diagram.moves if move.is_calculated]
    if given:
        bars = words.series(words.bar_names(truss, diagram.spaces.plane.bars[given]))
        printed.append(
            say("Where no joint can be solved, a calculated force is laid off: {bars}.", bars=bars)
        )
    steps = [_step(diagram, moves, notation) for moves in text.in_steps(diagram.moves)]
    return notes(
        [*opening, text.stepwise(sentences(*printed), steps)],
        say("Method: the reciprocal figures of Maxwell and Cremona, in Bow’s notation."),
        task=_task(analysis, diagram, given, notation),
        aim=say("The aim is to find the force in every bar, with one line for each."),
    )


def _task(analysis: TrussAnalysis, diagram: Cremona, given: list[int], notation: Notation) -> Task:
    truss = analysis.truss
    task = say(
        "Draw Cremona’s diagram from the point $a$. Measure the force in every bar, and mark the "
        "bars in compression."
    )
    if any(move.section for move in diagram.moves):
        task = sentences(task, say("Where no joint can be solved, use Ritter’s section."))
    givens = [*text.load_tables(truss, notation), *text.reaction_tables(analysis, notation)]
    if given:
        bars = diagram.spaces.plane.bars[given]
        columns = [
            Column((say("Bar"),), words.bar_names(truss, bars), left=True),
            Column.of("$S$", notation.force, diagram.forces[bars]),
        ]
        givens += text.whole_tables(say("Bar forces, tension positive"), columns)
    return Task(task, givens, after=2)


def _step(diagram: Cremona, moves: Sequence[Move], notation: Notation) -> str:
    if len(moves) == 1 or any(move.section or move.is_calculated for move in moves):
        return sentences(*(_move_step(diagram, move, notation) for move in moves))
    bars = diagram.spaces.plane.bars[[piece for move in moves for piece in move.pieces]]
    names = words.series(words.bar_names(diagram.truss, bars))
    return say("The next joints give the forces in the bars {bars}.", bars=names)


def _move_step(diagram: Cremona, move: Move, notation: Notation) -> str:
    truss, spaces = diagram.truss, diagram.spaces
    bars = spaces.plane.bars[list(move.pieces)].tolist()
    found = sentences(*(_reading(diagram, bar, notation) for bar in bars))
    if move.joint is None:
        place = say("Across a panel")
    elif move.joint < len(truss.points):
        place = say("Joint {node}", node=words.node_name(truss, move.joint))
    else:
        place = say("At a crossing")
    if move.space is None:
        lines = words.series(_line_name(diagram, piece) for piece in move.pieces)
        step = say(
            "{place}: no new point is needed. It is a check that the line {lines} is parallel to "
            "its bar.",
            place=place,
            lines=lines,
        )
        return sentences(step, found)
    point = f"${spaces.names[move.space]}$"
    known = [f"${spaces.names[spaces.beside[piece].sum() - move.space]}$" for piece in move.pieces]
    names = words.bar_names(truss, bars)
    if len(bars) == 2:
        step = say(
            "{place}: the parallel to {one} through {first} meets the parallel to {other} through "
            "{second} in the point {point}.",
            place=place,
            one=names[0],
            first=known[0],
            other=names[1],
            second=known[1],
            point=point,
        )
        return sentences(step, found)
    laid_off = say(
        "The force in {bar} is laid off from {start} to {point}.",
        bar=names[0],
        start=known[0],
        point=point,
    )
    if move.section:
        stuck = say(
            "No further joint can be solved, so a section is cut through {bars}.",
            bars=words.series(words.bar_names(truss, move.section.crossed)),
        )
        return sentences(stuck, cuts.ritter_step(move.section, notation), laid_off)
    if move.is_calculated:
        stuck = say("No joint can be solved, so one force is taken from the calculation.")
        return sentences(stuck, laid_off, found)
    return sentences(say("A crossed bar has the same force in all its pieces."), laid_off)


def _reading(diagram: Cremona, bar: int, notation: Notation) -> str:
    name = words.bar_name(diagram.truss, bar)
    force = float(diagram.forces[bar])
    size = amount(abs(force), notation.force)
    if force > 0:
        return say("{bar} carries {force} in tension.", bar=name, force=size)
    if force < 0:
        return say("{bar} carries {force} in compression.", bar=name, force=size)
    return say("{bar} carries no force, so its two points coincide.", bar=name)


def _results(analysis: TrussAnalysis, diagram: Cremona, notation: Notation) -> TextBlock:
    truss = analysis.truss
    calculated = analysis.solution.forces
    rows: list[Row] = []
    for symbol, bar in (("$S_{max}$", calculated.argmax()), ("$S_{min}$", calculated.argmin())):
        name = f"{symbol}, {words.bar_name(truss, int(bar))}"
        rows.append((name, notation.force, float(diagram.forces[bar]), float(calculated[bar])))
    if analysis.funicular:
        reactions = analysis.reactions, analysis.solution.reactions
        rows += text.reaction_rows(truss, *reactions, notation)
    closure = say("The diagram closes.")
    if diagram.misclosure > 1e-7 * np.abs(diagram.points).max():
        miss = amount(diagram.misclosure, notation.force)
        closure = say("The diagram fails to close by {force}.", force=miss)
    determinacy = words.determinacy(analysis.statics.redundancy)
    return results(rows, sentences(determinacy, closure, words.not_checked()))
