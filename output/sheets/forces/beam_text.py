"""What is written on the sheet of the beam."""

import numpy as np

from graphic.plane.first_lessons import Beam
from output.drawing import style
from output.drawing.style import Ink
from output.page.blocks import Column, TextBlock, notes, tables
from output.sheets.forces import text
from output.text.figures import Notation, amount, coordinate
from output.text.language import say, sentences


def blocks(beam: Beam, n: Notation) -> list[TextBlock]:
    steps = [_load_line(beam), _polygon(beam, n), _reactions(beam, n), _largest(beam, n)]
    aim = say(
        "Wanted: what each support carries, and the bending moment at every place of the beam."
    )
    task = say(
        "Draw a funicular polygon under the beam. Find both reactions by its closing line, and the largest moment."
    )
    return [
        *text.force_tables(beam.applied, n),
        *_moments(beam, n),
        notes(steps, text.source(), task=task, aim=aim),
        text.key(
            (style.STRING, say("Strings")),
            (style.RESULT_CURVE, say("Closing line")),
            (Ink.RESULT_TINT, say("Moments")),
        ),
        _results(beam, n),
    ]


def _load_line(beam: Beam) -> str:
    if not beam.applied.ways.any():
        return text.only_couples()
    strips = say("A spread load is cut into strips, and the polygon is exact at their ends.")
    laid = say("The loads are laid end to end, in their order from left to right.")
    return sentences(laid, strips * bool(beam.applied.widths.any()))


def _polygon(beam: Beam, n: Notation) -> str:
    strings = say(
        "Any pole will do; this one stands $H$ = {H} from the load line. The strings are parallel to its rays, "
        "and turn on the lines of the loads.",
        H=amount(beam.H, n.force),
    )
    steps = say("At a couple the polygon steps by its moment over $H$.")
    return sentences(strings, steps * bool(beam.applied.couples.any()))


def _reactions(beam: Beam, n: Notation) -> str:
    left, right = (amount(each, n.force) for each in beam.reactions.tolist())
    return say(
        "The end strings cut the verticals of the supports in the closing line $s$. The ray parallel to it "
        "divides the load line into $V_A$ = {left} and $V_B$ = {right}.",
        left=left,
        right=right,
    )


def _largest(beam: Beam, n: Notation) -> str:
    largest = amount(max((each.M for each in beam.drawn_extremes), key=abs), n.moment)
    return say(
        "The moment at any place is $H$ times the intercept $η$. The largest is {moment}.",
        moment=largest,
    )


def _moments(beam: Beam, n: Notation) -> list[TextBlock]:
    x, moments = np.array([(each.x, each.M) for each in beam.readings]).T
    columns = [
        Column.lengths("$x$", n.length, x, float(np.ptp(x))),
        Column.of("$η$", n.length, moments / beam.H),
        Column.of("$M$ = $H$·$η$", n.moment, moments),
    ]
    return tables(say("Moments"), columns)


def _results(beam: Beam, n: Notation) -> TextBlock:
    rows, places = (
        text.reaction_rows(beam.reactions, beam.applied.beam_reactions(beam.supports), n),
        [],
    )
    for symbol, drawn, (x, exact) in zip(
        ("$M_{min}$", "$M_{max}$"), beam.drawn_extremes, beam.extremes(), strict=True
    ):
        if exact:
            rows.append((symbol, n.moment, drawn.M, float(exact)))
            where = f"{coordinate(x, float(np.ptp(beam.stations)))}\u00a0{n.length}"
            places.append(say("{symbol} acts at $x$ = {x}.", symbol=symbol, x=where))
    return text.results(rows, sentences(say("Sagging is positive."), *places))
