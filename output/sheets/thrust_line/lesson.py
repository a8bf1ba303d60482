"""What the lesson says of a thrust line, and what its worksheet asks."""

from collections.abc import Sequence

from geometry.plane import norm
from graphic.constructions.case import Case
from output.page.blocks import Note
from output.text.figures import Notation, amount, listed
from output.text.language import say, sentences


def aim() -> str:
    return say(
        "Wanted: the thrust line, which is the path that the force takes through the arch, and the "
        "reactions at its ends."
    )


def _left_reaction(case: Case, notation: Notation) -> str:
    left, thrust = case.drawn[0], "$H$" if case.solution.has_one_thrust else "$H_A$"
    parts = [
        (thrust, left.H, notation.force),
        ("$V_A$", left.V, notation.force),
        ("$M_A$", left.M, notation.moment),
    ]
    return listed(
        f"{symbol} = {amount(value, unit)}"
        for symbol, value, unit in parts[: 2 if case.arch.hinges else 3]
    )


def explained(
    case: Case, notation: Notation, loads: str, pole: Sequence[str], strings: str, check: str
) -> list[Note]:
    """The sheet's notes, each with its reason and its numbers. `pole` holds two if a trial pole finds it."""
    rays, unit = case.thrust_line.rays, notation.force
    total = say(
        "From end to end it measures their resultant, {force}.",
        force=amount(float(norm(rays[-1] - rays[0])), unit),
    )
    trial = say(
        "Any pole will do, since all its polygons divide the loads between the hinges alike."
    )
    found = say("Here {values}.", values=_left_reaction(case, notation))
    why = say(
        "Ray $i$ is the force between load $i$ and the next, so string $i$, drawn parallel to it, is "
        "that force’s line of action. The strings run from $R_A$ = {left} to $R_B$ = {right} and form"
        " the thrust line.",
        left=amount(float(norm(rays[0])), unit),
        right=amount(float(norm(rays[-1])), unit),
    )
    compared = say(
        "Its thrust at $A$ is {true}, against {drawn} drawn.",
        true=amount(case.reactions[0].H, unit),
        drawn=amount(case.drawn[0].H, unit),
    )
    kern = say("Where the line stays in the kern, the whole section is in compression.")
    return [
        Note(loads, total * bool(len(case.lumps.s))),
        *(Note(text, trial) for text in pole[:-1]),
        Note(pole[-1], found),
        Note(strings, lesson=why),
        Note(check, sentences(compared, kern * case.arch.ring.has_depth)),
    ]


def task(case: Case, notation: Notation) -> str:
    if case.three_points:
        return say(
            "Lay off the loads as the load line. Draw a trial polygon from the trial pole, and find from "
            "its closing lines the pole whose polygon passes through $A$, $C$ and $B$. Draw that polygon,"
            " and measure $H$, $V_A$ and $V_B$."
        )
    return say(
        "The elastic weights give the left reaction: {values}. Lay off the load line and find the "
        "pole. Draw the thrust line, starting with string 0, and measure $R_B$.",
        values=_left_reaction(case, notation),
    )
