"""What is written on the sheet of the resultant."""

import math

import numpy as np

from geometry.plane import Array, bearing, norm
from graphic.plane.first_lessons import Resultant
from graphic.plane.forces import force, moment_about
from graphic.rounding import denoised
from output.drawing import style
from output.page.blocks import TextBlock, notes
from output.sheets.forces import text
from output.text.figures import Notation, amount, coordinate
from output.text.language import say, sentences


def blocks(found: Resultant, n: Notation, produced: bool) -> list[TextBlock]:
    """`produced` says that some string has no length of its own."""
    steps = [
        _load_line(found, n),
        say("Any pole will do. Its rays split each force into two parts."),
        _strings(found, produced),
        _outcome(found, n),
    ]
    aim = say("Wanted: the one force, or else the couple, that does what all of these do together.")
    task = say(
        "Find the resultant: its size and direction by the force polygon, and its place by a funicular polygon."
    )
    return [
        *text.force_tables(found.applied, n, "xy"),
        notes(steps, text.source(), task=task, aim=aim),
        text.key((style.STRING, say("Strings")), (style.RESULT, say("Resultant"))),
        _couple_left(found, n) if found.point is None else _force_left(found, found.point, n),
    ]


def _load_line(found: Resultant, n: Notation) -> str:
    if not found.applied.ways.any():
        return text.only_couples()
    if found.point is None:
        return say("The forces are laid end to end. The polygon closes, so no force is left over.")
    size = amount(float(norm(found.vector)), n.force)
    return say(
        "The forces are laid end to end. From start to end runs their resultant, $R$ = {size}.",
        size=size,
    )


def _strings(found: Resultant, produced: bool) -> str:
    return sentences(
        say(
            "Each string is parallel to its ray, and meets the one before it on that force’s line of action. The two "
            "parts along an inner string cancel."
        ),
        say("A couple moves the string sideways, by its moment over the ray.")
        * bool(found.applied.couples.any()),
        say("A string whose corners fall together is produced, to show its direction.") * produced,
    )


def _outcome(found: Resultant, n: Notation) -> str:
    if found.point is not None:
        return say(
            "The first and the last string carry all that is left, so $R$ passes through their meeting $K$."
        )
    if not found.couple:
        return say("The first and the last string coincide, so the forces are in equilibrium.")
    return say(
        "The first and the last string are parallel, and each carries $S$ = {size}. With their distance $a$ "
        "they make a couple of {moment}.",
        size=amount(float(norm(found.polygon.rays[0])), n.force),
        moment=amount(abs(found.couple), n.moment),
    )


def _couple_left(found: Resultant, n: Notation) -> TextBlock:
    if found.couple > 0:
        verdict = say("A couple is left, turning clockwise.")
    elif found.couple < 0:
        verdict = say("A couple is left, turning anticlockwise.")
    else:
        verdict = say("The forces are in equilibrium.")
    return text.results([("$M$", n.moment, found.couple, found.applied.moment)], verdict)


def _force_left(found: Resultant, point: Array, n: Notation) -> TextBlock:
    applied, drawn = found.applied, found.polygon.load_line[-1]
    exact = denoised(applied.forces[:, :2].sum(axis=0), applied.magnitude)
    moment = denoised(
        moment_about(force(drawn, point), np.zeros(2)), applied.magnitude * applied.size
    )
    rows = [
        ("$R$", n.force, float(norm(drawn)), float(norm(exact))),
        ("$α$", "°", math.degrees(bearing(found.vector)), math.degrees(bearing(exact))),
        ("$M_0$", n.moment, float(moment), applied.moment),
    ]
    x, y = (
        f"{coordinate(each, applied.size)}\u00a0{n.length}"
        for each in denoised(point, applied.size)
    )
    where = say(
        "$K$ lies at $x$ = {x}, $y$ = {y}. $α$ counts anticlockwise from the right, "
        "and $M_0$ clockwise about the origin.",
        x=x,
        y=y,
    )
    return text.results(rows, where)
