"""What is written on the sheets of a section's string polygons."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from graphic.constructions.profile import ProfileConstruction, Strips
from graphic.rounding import denoised
from output.diagrams.comparison import compared
from output.drawing import style
from output.drawing.style import Ink
from output.page.blocks import (
    NOTES,
    RESULTS,
    Column,
    Note,
    Sample,
    Task,
    TextBlock,
    legend,
    notes,
    prose,
    tables,
)
from output.sheets.profile.section import equation
from output.sheets.weights.arch import weight_dot
from output.sheets.weights.string_polygon import Steps
from output.text.figures import Notation, amount, listed
from output.text.language import say, sentences

POLYGONS = {
    "I": ("a", "ay"),
    "II": ("ay", "Σ$ay$²"),
    "III": ("a", "ax"),
    "IV": ("ax", "Σ$ax$²"),
    "V": ("ax", "Σ$axy$"),
}
"""The weights of each polygon, and what is measured on it."""
_GIVES = {"I": "$y_S$", "II": "$I_{xx}$", "III": "$x_S$", "IV": "$I_{yy}$", "V": "$I_{xy}$"}
_OWN = {"II": "$i_{xx}$", "IV": "$i_{yy}$", "V": "$i_{xy}$"}


def steps_of(name: str) -> Steps:
    """The three notes of a polygon. Their numbers run on from sheet to sheet."""
    before = 3 * list(POLYGONS).index(name)
    return Steps(before + 1, before + 2, before + 3)


def strips_of(construction: ProfileConstruction, name: str) -> Strips:
    """The strips whose polygon that is."""
    return construction.horizontal if name in ("I", "II") else construction.vertical


def subject(names: Sequence[str]) -> str:
    """The subject of the sheet of these polygons."""
    values = listed(_GIVES[name] for name in names)
    if names[0] in ("I", "II"):
        return say("Horizontal strips: {values}", values=values)
    return say("Vertical strips: {values}", values=values)


def blocks(construction: ProfileConstruction, names: Sequence[str], n: Notation) -> list[TextBlock]:
    """The table, notes, legend and results of the sheet of the polygons `names`."""
    values = listed(_GIVES[name] for name in names)
    task = say(
        "The table gives the weights. Draw the force polygon and the string polygon of {names} "
        "from the marked points, and find {values}.",
        names=listed(names),
        values=values,
    )
    aim = say("The aim is to find {values}. The area of each strip acts as a force.", values=values)
    source = say(
        "Method: Culmann’s string polygons. $h$ is a polygon’s pole distance, and $i$ a strip’s "
        "own second moment."
    )
    steps = [note for name in names for note in _notes(construction, name, n)]
    exercise = Task(task, _table(construction, names, n, with_moments=names[0] in _OWN))
    entries: list[tuple[Sample, str]] = [
        (weight_dot, say("Areas $a$")),
        (style.STRING, say("Strings")),
        (style.RESULT_CURVE, say("Measured")),
    ]
    return [
        *_table(construction, names, n, with_moments=True),
        notes(steps, source, steps_of(names[0]).weights, exercise, aim),
        replace(legend(entries), spare=True),
        _results(construction, names, n),
    ]


def _notes(construction: ProfileConstruction, name: str, n: Notation) -> Iterator[Note]:
    polygon = construction.polygons[name]
    symbol, measured = POLYGONS[name]
    way = say("horizontally") if polygon.direction[0] else say("vertically")
    weights = say(
        "Polygon {name}: {weights} acts {way} at each strip’s centroid.",
        name=name,
        weights=f"${symbol}$",
        way=way,
    )
    laid = say("These weights are laid end to end as the load line.")
    if name in _OWN:
        laid = sentences(laid, say("They add up to zero, so it returns to its start."))
    yield Note(weights, laid)
    distance = equation("$h$", polygon.distance, n.length_to(3 if name in _OWN else 2))
    yield Note(
        say("Each string is parallel to the ray of its number."),
        say("The strings meet on the weights’ lines of action. Here {values}.", values=distance),
    )
    if name in _OWN:
        yield _sum_note(construction, name, n)
    else:
        axis = say(
            "The end strings meet on an axis through the centroid $S$. There the strings cut off "
            "{moments}/$h$.",
            moments=f"${measured}$",
        )
        place = equation(_GIVES[name], _from_corner(construction, name)[0], n.length)
        yield Note(axis, say("Here {values}.", values=place))


def _sum_note(construction: ProfileConstruction, name: str, n: Notation) -> Note:
    unit = n.length_to(4)
    text = say(
        "The end strings cut off $t$, and $h$·$t$ = {sum}. Adding {own} gives {moment}.",
        sum=POLYGONS[name][1],
        own=f"Σ{_OWN[name]}",
        moment=_GIVES[name],
    )
    drawn, total = construction.measured(name), construction.second_moment(name)
    more = say(
        "The polygon takes each strip as a point, so it gives only {drawn}. With the strips’ own "
        "{own}, that makes {total}.",
        drawn=amount(drawn, unit),
        own=amount(float(construction.own(name).sum()), unit),
        total=amount(total, unit),
    )
    return Note(text, more)


def _from_corner(construction: ProfileConstruction, name: str) -> tuple[float, float]:
    """The drawn and the exact distance of the centroid from the bottom, or from the left."""
    across = strips_of(construction, name).across
    edge = construction.outline.polygon.bounds[across]
    exact = construction.outline.moments.centroid
    return construction.centroid[across] - edge, exact[across] - edge


def _table(
    construction: ProfileConstruction, names: Sequence[str], n: Notation, with_moments: bool
) -> list[TextBlock]:
    """The strips' areas and own second moments, and if wanted their first moments."""
    strips = strips_of(construction, names[0])
    columns = [
        Column((say("No."),), [str(i + 1) for i in range(len(strips.areas))], "Σ"),
        Column.of("$a$", n.length_to(2), strips.areas, construction.area),
    ]
    if with_moments:
        second = "II" if strips.across else "IV"
        weights = construction.polygons[second].weights
        weights = denoised(weights, np.abs(weights).max())
        columns.append(Column.of(f"${POLYGONS[second][0]}$", n.length_to(3), weights, 0.0))
    for name in names:
        if name in _OWN and (own := construction.own(name)).any():
            columns.append(Column.of(_OWN[name], n.length_to(4), own, float(own.sum())))
    return tables(say("Strips"), columns, NOTES)


def _results(construction: ProfileConstruction, names: Sequence[str], n: Notation) -> TextBlock:
    exact = construction.outline.moments
    moments = {"II": exact.Ixx, "IV": exact.Iyy, "V": exact.Ixy}
    rows = [("$A$", n.length_to(2), construction.area, exact.area)] if "I" in names else []
    remarks = []
    for name in names:
        if name in _OWN:
            total = construction.second_moment(name)
            alone = say("{moment}, polygon alone", moment=_GIVES[name])
            whole = say("{moment}, with {own}", moment=_GIVES[name], own=f"Σ{_OWN[name]}")
            rows.append((alone, n.length_to(4), construction.measured(name), moments[name]))
            rows.append((whole, n.length_to(4), total, moments[name]))
        else:
            rows.append((_GIVES[name], n.length, *_from_corner(construction, name)))
            edge = say("the bottom") if name == "I" else say("the left edge")
            remarks.append(say("{symbol} is measured from {edge}.", symbol=_GIVES[name], edge=edge))
    if "IV" in names and "V" not in construction.polygons:
        product = amount(construction.second_moment("V"), n.length_to(4))
        remarks.append(
            say(
                "Σ$axy$ is zero, and needs no polygon. With Σ$i_{xy}$, $I_{xy}$ = {value}.",
                value=product,
            )
        )
    parts = [compared(rows), *([prose(sentences(*remarks), Ink.GREY)] if remarks else [])]
    return TextBlock(say("Results"), parts, RESULTS)
