"""What is written on the sheet of the resultant."""

import math

import numpy as np

from geometry.plane import Array, bearing, norm
from graphic.plane.forces import force, moment_about
from graphic.plane.resultant import Resultant
from graphic.rounding import denoised
from output.drawing import style
from output.drawing.scene import Move
from output.page.blocks import Note, TextBlock, in_turn, notes
from output.sheets.forces import text
from output.text.figures import Notation, amount, coordinate
from output.text.language import say, sentences


def blocks(resultant: Resultant, notation: Notation, extended: bool) -> list[TextBlock]:
    """The table, notes, legend and results of the sheet.

    `extended` says that a string without length was extended to show its direction.
    """
    steps: list[str | Note] = [
        _load_line_step(resultant, notation),
        say("Any pole will do. Its rays resolve each force into two components."),
        _strings_step(resultant, extended),
        _last_step(resultant, notation),
    ]
    aim = say(
        "The aim is to find the single force, or else the couple, that is equivalent to all "
        "these forces."
    )
    task = say(
        "Find the resultant: its magnitude and direction by the force polygon, "
        "and its line of action by a funicular polygon."
    )
    if resultant.point is None:
        results = _couple_results(resultant, notation)
    else:
        results = _force_results(resultant, resultant.point, notation)
    return [
        *text.force_tables(resultant.applied, notation, "xy"),
        notes(steps, text.source(), task=task, aim=aim),
        text.legend_with_loads((style.STRING, say("Strings")), (style.RESULT, say("Resultant"))),
        results,
    ]


def _load_line_step(resultant: Resultant, notation: Notation) -> str | Note:
    if not resultant.applied.ways.any():
        return text.only_couples()
    if resultant.point is None:
        return say(
            "The forces are laid end to end. The polygon closes, so there is no resultant force."
        )
    laid = say("The forces are laid end to end.")
    total = say(
        "Their resultant, $R$ = {size}, runs from the start to the end.",
        size=amount(float(norm(resultant.vector)), notation.force),
    )
    return in_turn(Move(laid, ("piece",)), Move(total))


def _strings_step(resultant: Resultant, extended: bool) -> str:
    parts = [
        say(
            "Each string is parallel to its ray, and meets the one before it on that force’s line "
            "of action. The two components along an inner string cancel."
        )
    ]
    if resultant.applied.couples.any():
        shift = say(
            "A couple shifts the string sideways, by its moment divided by the force in the ray."
        )
        parts.append(shift)
    if extended:
        parts.append(say("A string whose corners coincide is extended, to show its direction."))
    return sentences(*parts)


def _last_step(resultant: Resultant, notation: Notation) -> str:
    if resultant.point is not None:
        return say(
            "Only the components in the first and the last string remain, "
            "so $R$ passes through their intersection $K$."
        )
    if not resultant.couple:
        return say("The first and the last string coincide, so the forces are in equilibrium.")
    return say(
        "The first and the last string are parallel, and each carries $S$ = {size}. "
        "With the lever arm $a$ they form a couple of {moment}.",
        size=amount(float(norm(resultant.polygon.rays[0])), notation.force),
        moment=amount(abs(resultant.couple), notation.moment),
    )


def _couple_results(resultant: Resultant, notation: Notation) -> TextBlock:
    if resultant.couple > 0:
        remark = say("The resultant is a clockwise couple.")
    elif resultant.couple < 0:
        remark = say("The resultant is an anticlockwise couple.")
    else:
        remark = say("The forces are in equilibrium.")
    row = "$M$", notation.moment, resultant.couple, resultant.applied.moment
    return text.results([row], remark)


def _force_results(resultant: Resultant, point: Array, notation: Notation) -> TextBlock:
    applied = resultant.applied
    drawn = resultant.polygon.load_line[-1]
    calculated = denoised(applied.forces[:, :2].sum(axis=0), applied.magnitude)
    about_origin = moment_about(force(drawn, point), np.zeros(2))
    drawn_moment = denoised(about_origin, applied.magnitude * applied.size)
    rows = [
        ("$R$", notation.force, float(norm(drawn)), float(norm(calculated))),
        ("$α$", "°", math.degrees(bearing(resultant.vector)), math.degrees(bearing(calculated))),
        ("$M_0$", notation.moment, float(drawn_moment), applied.moment),
    ]
    x, y = denoised(point, applied.size)
    remark = say(
        "$K$ lies at $x$ = {x}, $y$ = {y}. "
        "$α$ is measured anticlockwise from the right, and $M_0$ clockwise about the origin.",
        x=f"{coordinate(x, applied.size)}\u00a0{notation.length}",
        y=f"{coordinate(y, applied.size)}\u00a0{notation.length}",
    )
    return text.results(rows, remark)
