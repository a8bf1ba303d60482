"""What is written on the thrust-line sheet: notes, legend, the table of loads and the results."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geometry.plane import dot
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Containment, at_sections
from graphic.plane.three_points import ThreePoints
from output.diagrams.comparison import compared_reactions, coordinates, eccentricity
from output.diagrams.load_table import load_table
from output.drawing import style
from output.drawing.style import Ink
from output.drawing.symbols import check_point
from output.job import Job
from output.page.blocks import (
    Column,
    Part,
    Sample,
    TextBlock,
    arrow_sample,
    legend,
    notes,
    prose,
    table,
)
from output.sheets.thrust_line import lesson as thrust_line_lesson
from output.text.figures import Notation
from output.text.language import say, sentences


@dataclass(frozen=True)
class Steps:
    """The number of the note that explains each part of the drawing."""

    loads: int
    trial: int
    pole: int
    strings: int
    check: int

    @classmethod
    def of(cls, case: Case) -> "Steps":
        if not case.thrust_line.rays.any():
            return cls(1, 0, 0, 0, 2)
        return cls(1, 2, 3, 4, 5) if case.three_points else cls(1, 0, 2, 3, 4)


def blocks(job: Job, name: str, leaves_the_view: bool) -> list[TextBlock]:
    case = job.analysis.cases[name]
    results = TextBlock(
        say("Results"), [compared_reactions(case, job.notation), *_verdict(case, leaves_the_view)]
    )
    return [
        job.given_block(name),
        *load_table(case.lumps.forces, case.lumps.points, case.arch.axis, job.notation),
        _joints(case, job.notation),
        _notes(case, job.notation),
        _legend(case),
        results,
    ]


def _joints(case: Case, notation: Notation) -> TextBlock:
    """Where the thrust crosses the joints, or how they move if there is none."""
    axis, unit = case.arch.axis, notation.length
    which = np.arange(len(case.joints))[:: 1 + (len(case.joints) - 2) // 24]
    forces = at_sections(case.solution, case.joints[which])
    places = forces.places
    columns = [
        Column((say("Joint"),), list(map(str, which))),
        *coordinates(places.point, axis, unit),
    ]
    if forces.N.any():
        cuts = case.thrust_line.cut(case.strings_at(places.s), places.point, places.normal)
        columns += [
            Column.of("$N$", notation.force, forces.N),
            eccentricity(say("$e$ drawn"), dot(cuts - places.point, places.normal), axis, unit),
            eccentricity(say("converged"), forces.e, axis, unit),
            *(
                [eccentricity(say("kern"), forces.sizes.kern, axis, unit)]
                if case.arch.ring.has_depth
                else []
            ),
        ]
    elif (moved := case.solution.displacement(places.s)) is not None:
        name, size = notation.movement
        columns.append(Column.of(say("moves right"), name, size * moved[:, 0]))
        columns.append(Column.of(say("moves down"), name, -size * moved[:, 1]))
    return TextBlock(say("At the joints"), [table(columns)], spare=True)


def _notes(case: Case, notation: Notation) -> TextBlock:
    if not case.thrust_line.rays.any():
        why = (
            say("It carries couples alone.")
            if case.solution.magnitude
            else say("The hinges let it move without a reaction.")
        )
        return notes([say("No force acts on the arch, so there is no load line."), why])
    count = len(case.joints) - 1
    loads = say("No load acts, so the load line is a single point.")
    if len(case.lumps.s):
        spread = say(
            "The spread load on each of the {count} segments is taken as its resultant.",
            count=count,
        )
        loads = sentences(
            spread * (not case.lumps.single.all()),
            say("The loads are laid end to end as the load line."),
        )
    pole, source = (
        _three_point_notes(case.three_points) if case.three_points else _elastic_notes(case)
    )
    strings = say(
        "String 0 lies on $R_A$. String $i$ is parallel to ray $i$ and meets the one before it on "
        "load $i$. Rays and strings are numbered in italics."
    )
    check = say("The converged solution gives the small circles, as a check.")
    if case.arch.ring.has_depth:
        check = say("The converged solution gives the small circles and the shading, as a check.")
    steps = thrust_line_lesson.explained(case, notation, loads, pole, strings, check)
    return notes(
        steps, source, task=thrust_line_lesson.task(case, notation), aim=thrust_line_lesson.aim()
    )


def _three_point_notes(three: ThreePoints) -> tuple[list[str], str]:
    """The steps that find the pole, and their source."""
    trial = say(
        "A trial pole gives the trial polygon. Parallels to the resultant of each half, through its "
        "hinges, cut off the closing lines $s_1$ and $s_2$."
    )
    pole = sentences(
        say(
            "Rays parallel to $s_1$ and $s_2$ give $D_1$ and $D_2$. Parallels to $AC$ and $CB$ through "
            "them meet in the pole."
        ),
        say("A half with no resultant needs no closing line.")
        * any(locus.closing is None for locus in three.loci),
    )
    return [trial, pole], say(
        "Method: the funicular polygon through three points, from classical graphic statics."
    )


def _elastic_notes(case: Case) -> tuple[list[str], str]:
    allowance = say(", with Σ$s$/$A$ added for axial strain") * case.arch.axial
    read = say(
        "$H$, $V$ and $M$ are read from the elastic-weight polygons{allowance}.",
        allowance=allowance,
    )
    if case.arch.hinges:
        read = say("$H$ is read from the elastic-weight polygons{allowance}.", allowance=allowance)
    if len(case.stages) > 1:
        read = say(
            "The early loads take their reactions from the three hinges. For the rest, {rule}",
            rule=read,
        )
    pole = sentences(read, say("The left reaction $R_A$ fixes the pole."))
    return [pole], say("Method: E. Mörsch, Schweizerische Bauzeitung 47 (1906).")


def _legend(case: Case) -> TextBlock:
    entries: list[tuple[Sample, str]] = [
        (style.RESULT, say("Thrust line, reactions")),
        (check_point, say("Converged thrust")),
    ]
    if not case.whole.N.any():
        entries = [(style.RESULT, say("Results"))]
    if len(case.lumps.s):
        entries.insert(0, (arrow_sample(style.LOAD), say("Loads")))
    if case.three_points:
        entries += [
            (style.TRIAL, say("Trial polygon")),
            (style.CLOSING, say("Closing lines")),
            (style.CHORD, say("$AC$, $CB$, their parallels")),
        ]
    if case.arch.ring.has_depth:
        states = {state for state, *_ in case.stretches}
        entries += [(style.AXIS, say("Axis")), (Ink.KERN, say("Kern"))]
        if Containment.IN_RING in states:
            entries.append((Ink.WARNING_LIGHT, say("Thrust outside the kern")))
        if max(states) > Containment.IN_RING:
            outside = (
                say("Outside the ring, or a pull")
                if Containment.PULL in states
                else say("Outside the ring")
            )
            entries.append((Ink.WARNING_DARK, outside))
    return legend(entries)


def _verdict(case: Case, leaves_the_view: bool) -> Iterator[Part]:
    if not case.solution.magnitude:
        yield prose(
            say("The thrust is zero: this case sets up no force, and there is no thrust line.")
        )
        return
    if not case.whole.N.any() and not case.whole.Q.any():
        if case.whole.M.any():
            yield prose(
                say("The thrust is zero: the arch is in pure bending, and has no thrust line."),
                Ink.WARNING,
            )
        else:
            yield prose(say("The thrust is zero: the load goes straight into the support."))
        return
    found = [_odd_thrust(case)]
    worst = Containment.IN_KERN
    if case.arch.ring.has_depth:
        stretches = case.stretches
        worst = max(state for state, *_ in stretches)

        def share(least: Containment) -> str:
            length = sum(end - start for state, start, end in stretches if state >= least)
            return f"{np.ceil(100 * length / case.arch.axis.length - 1e-6):.0f}\u00a0%"

        if worst == Containment.IN_KERN:
            found.append(say("The thrust stays inside the kern: no section is in tension."))
        elif worst == Containment.IN_RING:
            found.append(
                say("The thrust leaves the kern on {kern} of the arch.", kern=share(worst))
            )
        else:
            kern, ring = share(Containment.IN_RING), share(Containment.OUTSIDE)
            found.append(
                say(
                    "The thrust leaves the kern on {kern} of the arch, and the ring on {ring}.",
                    kern=kern,
                    ring=ring,
                )
            )
    if leaves_the_view:
        found.append(say("Some strings run off the drawing."))
    coarse, fine = case.drawn_bending_only[0].H, case.bending_only.reactions[0].H
    if abs(coarse - fine) > 0.02 * abs(fine) > 0:
        found.append(say("More segments would bring the drawn $H$ closer."))
    yield prose(sentences(*found), Ink.BLACK if worst == Containment.IN_KERN else Ink.WARNING)


def _odd_thrust(case: Case) -> str:
    """Nothing, if the arch pushes at both abutments."""
    left, right = case.solution.reactions
    if not left.H and not right.H:
        if len(case.lumps.s) and not case.thrust_line.rays[:, 0].any():
            return say("The horizontal thrust is zero: the strings stand upright and never meet.")
        return say("The horizontal thrust is zero.")
    if max(left.H, right.H) < 0:
        return say("The thrust is a pull: the abutment holds the arch outwards.")
    if min(left.H, right.H) < 0:
        where = "$A$" if left.H < 0 else "$B$"
        return say(
            "The thrust at {where} is a pull: the abutment holds the arch outwards.", where=where
        )
    return ""
