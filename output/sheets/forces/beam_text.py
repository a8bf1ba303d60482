"""What is written on the sheet of the beam."""

from collections.abc import Iterator

import numpy as np

from graphic.plane.beam import Beam
from output.drawing import style
from output.drawing.scene import Move
from output.drawing.style import Ink
from output.page.blocks import Column, Note, TextBlock, in_turn, notes, tables
from output.sheets.forces import text
from output.text.figures import Notation, amount, coordinate, number
from output.text.language import say, sentences


def blocks(beam: Beam, notation: Notation) -> list[TextBlock]:
    """The tables, notes, legend and results of the sheet."""
    steps: list[str | Note] = [
        _load_line_step(beam),
        _polygon_step(beam, notation),
        _reactions_step(beam, notation),
        _moment_step(beam, notation),
    ]
    aim = say(
        "The aim is to find the support reactions, and the bending moment at every section of "
        "the beam."
    )
    task = say(
        "Draw a funicular polygon under the beam. "
        "Find both reactions by its closing line, and the maximum moment."
    )
    return [
        *text.force_tables(beam.applied, notation),
        *_moment_tables(beam, notation),
        notes(steps, text.source(), task=task, aim=aim),
        text.legend_with_loads(
            (style.STRING, say("Strings")),
            (style.RESULT_CURVE, say("Closing line")),
            (Ink.RESULT_TINT, say("Moments")),
            *([(style.RESULT_FINE, say("True moments"))] if beam.applied.widths.any() else []),
        ),
        _results(beam, notation),
    ]


def _load_line_step(beam: Beam) -> str:
    if not beam.applied.ways.any():
        return text.only_couples()
    step = say("The loads are laid end to end, in their order from left to right.")
    if not beam.applied.widths.any():
        return step
    if beam.strips_overlap:
        return sentences(step, say("Each distributed load is cut into strips."))
    strips = say("A distributed load is cut into strips, and the polygon is exact at their ends.")
    return sentences(step, strips)


def _polygon_step(beam: Beam, notation: Notation) -> Note:
    pole = say(
        "Any pole will do; this one lies $H$ = {H} from the load line.",
        H=amount(beam.H, notation.force),
    )
    strings = say(
        "The strings are parallel to its rays, and meet on the lines of action of the loads."
    )
    if beam.applied.couples.any():
        jump = say("At a couple the polygon jumps by the couple’s moment divided by $H$.")
        strings = sentences(strings, jump)
    return in_turn(Move(pole, ("pole",)), Move(strings))


def _reactions_step(beam: Beam, notation: Notation) -> Note:
    left, right = beam.reactions.tolist()
    closing = say(
        "The closing line $s$ joins the points where the end strings cut the support verticals."
    )
    dividing = say(
        "The ray parallel to it divides the load line into $V_A$ = {left} and $V_B$ = {right}.",
        left=amount(left, notation.force),
        right=amount(right, notation.force),
    )
    return in_turn(Move(closing), Move(dividing, (say("Force polygon"),)))


def _moment_step(beam: Beam, notation: Notation) -> str:
    peak = max((extreme.M for extreme in beam.drawn_extremes), key=abs)
    step = say(
        "The moment at any section is $H$ times the intercept $η$. The peak moment is {moment}.",
        moment=amount(peak, notation.moment),
    )
    return sentences(step, *_why_it_differs(beam, notation))


def _why_it_differs(beam: Beam, notation: Notation) -> Iterator[str]:
    """The reason for each drawn extreme that is not the true one."""
    differs = False
    for drawn, (x, true) in zip(beam.drawn_extremes, beam.extremes(), strict=True):
        if number(drawn.M) != number(true):
            differs = True
            yield say(
                "The true peak is {true} at $x$ = {x}, not {drawn}.",
                true=amount(true, notation.moment),
                x=f"{coordinate(x, float(np.ptp(beam.stations)))}\u00a0{notation.length}",
                drawn=amount(drawn.M, notation.moment),
            )
    if differs:
        yield say(
            "That is because the polygon is read only at the ends of the strips. Between them the "
            "true line is a parabola, whose peak it misses. More strips come closer."
        )
    if beam.strips_overlap:
        yield say("Where one strip ends inside another, the polygon lies outside the true line.")


def _moment_tables(beam: Beam, notation: Notation) -> list[TextBlock]:
    x, moments = np.array([(reading.x, reading.M) for reading in beam.readings]).T
    columns = [
        Column.lengths("$x$", notation.length, x, float(np.ptp(x))),
        Column.of("$η$", notation.length, moments / beam.H),
        Column.of("$M$ = $H$·$η$", notation.moment, moments),
    ]
    return tables(say("Moments"), columns)


def _results(beam: Beam, notation: Notation) -> TextBlock:
    calculated_reactions = beam.applied.beam_reactions(beam.supports)
    rows = text.reaction_rows(beam.reactions, calculated_reactions, notation)
    remarks = [say("Sagging is positive.")]
    length = float(np.ptp(beam.stations))
    extremes = zip(("$M_{min}$", "$M_{max}$"), beam.drawn_extremes, beam.extremes(), strict=True)
    for symbol, drawn, (x, calculated) in extremes:
        if calculated:
            rows.append((symbol, notation.moment, drawn.M, float(calculated)))
            where = f"{coordinate(x, length)}\u00a0{notation.length}"
            remarks.append(say("{symbol} acts at $x$ = {x}.", symbol=symbol, x=where))
    return text.results(rows, sentences(*remarks))
