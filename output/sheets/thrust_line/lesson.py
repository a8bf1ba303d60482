"""The lesson text and the worksheet task of the thrust-line sheet."""

from collections.abc import Sequence
from dataclasses import replace

from geometry.plane import norm
from graphic.constructions.case import Case
from output.drawing.scene import Move
from output.page.blocks import Note, in_turn
from output.text.figures import Notation, amount, listed
from output.text.language import say, sentences


def aim() -> str:
    """The sentence that opens the lesson."""
    return say(
        "The aim is to find the thrust line, which is the path of the force through the arch, and "
        "the reactions at its ends."
    )


def _left_reaction(case: Case, notation: Notation) -> str:
    left = case.drawn[0]
    thrust_symbol = "$H$" if case.solution.has_one_thrust else "$H_A$"
    components = [(thrust_symbol, left.H, notation.force), ("$V_A$", left.V, notation.force)]
    if not case.arch.hinges:
        components.append(("$M_A$", left.M, notation.moment))
    return listed(f"{symbol} = {amount(value, unit)}" for symbol, value, unit in components)


def explained(
    case: Case,
    notation: Notation,
    loads: str,
    pole: Sequence[Sequence[Move]],
    strings: str,
    check: str,
) -> list[Note]:
    """Add the lesson's reasons and numbers to each of the sheet's notes.

    `pole` holds the moves of two notes if the pole is found from a trial pole, and otherwise one.
    """
    rays = case.thrust_line.rays
    unit = notation.force
    resultant = say(
        "From end to end it measures their resultant, {force}.",
        force=amount(float(norm(rays[-1] - rays[0])), unit),
    )
    any_pole = say(
        "Any pole will do, since all its polygons divide the loads between the hinges alike."
    )
    reaction = say("Here {values}.", values=_left_reaction(case, notation))
    why_strings = say(
        "Ray $i$ is the force between load $i$ and the next, so string $i$, drawn parallel to it, "
        "is that force’s line of action. Together the strings form the thrust line."
    )
    closing = say(
        "The last ray closes the force polygon. So the last string carries the reaction $R_B$ = "
        "{right}, as the first carries $R_A$ = {left}.",
        left=amount(float(norm(rays[0])), unit),
        right=amount(float(norm(rays[-1])), unit),
    )
    comparison = say(
        "The converged thrust at $A$ is {true}, and the drawn one is {drawn}.",
        true=amount(case.reactions[0].H, unit),
        drawn=amount(case.drawn[0].H, unit),
    )
    if case.arch.ring.has_depth:
        kern = say("Where the line stays in the kern, the whole section is in compression.")
        comparison = sentences(comparison, kern)
    return [
        Note(loads, resultant if len(case.lumps.s) else ""),
        *(_adding(moves, 0, any_pole) for moves in pole[:-1]),
        _adding(pole[-1], -1, reaction),
        Note(strings, moves=[Move(why_strings), Move(closing, ("reaction",))]),
        Note(check, comparison),
    ]


def _adding(moves: Sequence[Move], which: int, more: str) -> Note:
    """The note of the `moves`, to one of which the lesson adds a sentence."""
    told = list(moves)
    told[which] = replace(told[which], text=sentences(told[which].text, more))
    return replace(in_turn(*moves), moves=told)


def task(case: Case, notation: Notation) -> str:
    """What the worksheet asks the student to draw and measure."""
    if case.three_points:
        return say(
            "Lay off the loads as the load line. Draw a trial polygon from the trial pole, and "
            "find from its closing lines the pole whose polygon passes through $A$, $C$ and $B$. "
            "Draw that polygon, and measure $H$, $V_A$ and $V_B$."
        )
    return say(
        "The elastic weights give the left reaction: {values}. Lay off the load line and find the "
        "pole. Draw the thrust line, starting with string 0, and measure $R_B$.",
        values=_left_reaction(case, notation),
    )
