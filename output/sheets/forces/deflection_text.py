"""What is written on the sheet of a beam's deflection."""

from collections.abc import Iterator

import numpy as np

from graphic.constructions.deflection import Deflection
from output.drawing import style, symbols
from output.drawing.style import Ink
from output.page.blocks import (
    GIVEN,
    Column,
    Note,
    Sample,
    Task,
    TextBlock,
    arrow_sample,
    facts,
    legend,
    notes,
    tables,
)
from output.sheets.forces import text
from output.text.figures import Notation, amount, coordinate, listed, number, short
from output.text.language import say, sentences


def blocks(deflection: Deflection, notation: Notation) -> list[TextBlock]:
    """The given stiffness, tables, notes, legend and results of the sheet."""
    entries: list[tuple[Sample, str]] = [
        (arrow_sample(style.LOAD), say("Elastic weights $w$")),
        (style.STRING, say("Strings")),
        (style.RESULT_CURVE, say("Closing line")),
        (Ink.RESULT_TINT, say("Deflection")),
        (symbols.check_point, say("True deflection")),
    ]
    return [
        _given(deflection, notation),
        *_weights(deflection, notation),
        *_deflections(deflection, notation),
        _notes(deflection, notation),
        legend(entries),
        _results(deflection, notation),
    ]


def _given(deflection: Deflection, n: Notation) -> TextBlock:
    stiffness = deflection.stiffness
    if not np.ptp(stiffness.inertias):
        inertia = f"{short(stiffness.inertias[0])}\u00a0{n.length_to(4)}"
    elif len(stiffness.x) > 12:
        inertia = say("{count} points", count=len(stiffness.x))
    else:
        inertia = say(
            "{values} at $x$ = {places}; linear between these",
            values=f"{listed(map(short, stiffness.inertias))}\u00a0{n.length_to(4)}",
            places=f"{listed(map(short, stiffness.x))}\u00a0{n.length}",
        )
    modulus = f"{short(stiffness.modulus * n.stress_factor)}\u00a0{n.stress}"
    return TextBlock(
        say("Given"), [facts([("$E$", modulus), ("$I$", inertia)])], GIVEN, kind="given"
    )


def _weights(deflection: Deflection, n: Notation) -> list[TextBlock]:
    polygon = deflection.polygon
    columns = [
        Column((say("No."),), [str(i + 1) for i in range(polygon.last)]),
        Column.lengths("$x$", n.length, polygon.points[:, 0], deflection.length),
        Column.of("$w$", "rad", polygon.weights),
    ]
    return tables(say("Elastic weights"), columns)


def _deflections(deflection: Deflection, n: Notation) -> list[TextBlock]:
    x, (unit, factor) = deflection.cuts, n.movement
    columns = [
        Column.lengths("$x$", n.length, x, deflection.length),
        Column.of("$δ$ = $h$·$η$", unit, factor * deflection.drawn(x)),
        Column.of(say("calculated"), unit, factor * deflection.down(x)),
    ]
    return tables(say("Deflection"), columns)


def _notes(deflection: Deflection, n: Notation) -> TextBlock:
    distance, (unit, factor) = deflection.polygon.distance, n.movement
    closing = say("The closing line $s$ passes through the polygon’s points under both supports.")
    if np.ptp(deflection.beam.supports) < (1 - 1e-9) * deflection.length:
        closing = sentences(closing, say("It runs on under an overhang."))
    peak = max(deflection.drawn(deflection.drawn_peaks), key=abs)
    reading = say(
        "At the end of each segment the deflection is $h$ times the intercept $η$. Its peak is "
        "{peak}.",
        peak=amount(factor * peak, unit),
    )
    steps = [
        Note(
            say("The drawn moments, divided by $EI$, are the curvature of the beam."),
            say("The diagram jumps wherever the stiffness does."),
        ),
        Note(
            say(
                "The diagram is cut into segments. The area of each is an elastic weight $w$, "
                "which acts at its centroid."
            ),
            say("It acts downwards where the beam sags, and upwards where it hogs."),
        ),
        Note(say("The weights are laid end to end as a load line.")),
        Note(
            say(
                "A pole at $h$ = {distance} gives the second string polygon. It is the elastic "
                "line, with its heights multiplied by 1/$h$ = {factor}.",
                distance=f"{short(distance)}\u00a0rad",
                factor=short(1 / distance, 4),
            ),
            say("Any level of the pole will do. This one makes the closing line horizontal."),
        ),
        Note(closing, say("The supports do not move, so deflections are measured from it.")),
        Note(sentences(reading, *_why_it_differs(deflection, n))),
    ]
    task = say(
        "The table gives the elastic weights. Draw their string polygon and its closing line, and "
        "find the maximum deflection."
    )
    aim = say("The aim is to find the deflection, as the moment of a beam that carries $M$/$EI$.")
    source = say("Method: Mohr’s analogy. Shear strain is left out.")
    return notes(steps, source, task=Task(task, _weights(deflection, n), after=2), aim=aim)


def _why_it_differs(deflection: Deflection, n: Notation) -> Iterator[str]:
    """The reasons, if a drawn extreme is not the true one."""
    unit, factor = n.movement
    drawn, true = deflection.drawn(deflection.drawn_peaks), deflection.down(deflection.peaks)
    differs = [number(factor * a) != number(factor * b) for a, b in zip(drawn, true, strict=True)]
    if differs[int(np.abs(drawn).argmax())]:
        yield say(
            "The true one is {peak}.", peak=amount(factor * true[np.abs(drawn).argmax()], unit)
        )
    if not any(differs):
        return
    if (
        np.abs(deflection.peaks[differs, None] - deflection.cuts).min(axis=1).max()
        > 1e-6 * deflection.length
    ):
        yield say("A true peak lies inside a segment, where the polygon is not read.")
    if deflection.beam.applied.widths.any():
        yield say(
            "The first polygon has a corner at each strip of distributed load, so the weights "
            "differ from the true ones. More strips come closer."
        )


def _results(deflection: Deflection, n: Notation) -> TextBlock:
    unit, factor = n.movement
    rows, remarks = [], [say("Downwards is positive.")]
    drawn, true = deflection.drawn(deflection.drawn_peaks), deflection.down(deflection.peaks)
    for i, symbol in enumerate(("$δ_{min}$", "$δ_{max}$")):
        if true[i] or drawn[i]:
            rows.append((symbol, unit, factor * float(drawn[i]), factor * float(true[i])))
            where = f"{coordinate(deflection.peaks[i], deflection.length)}\u00a0{n.length}"
            remarks.append(say("{symbol} lies at $x$ = {x}.", symbol=symbol, x=where))
    return text.results(rows, sentences(*remarks))
