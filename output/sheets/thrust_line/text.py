"""The text of the thrust-line sheet: notes, legend, tables and results."""

from dataclasses import dataclass

import numpy as np

from geometry.plane import dot
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Containment, at_sections
from graphic.plane.three_points import ThreePoints
from output.diagrams.comparison import compared_reactions, coordinates, eccentricity
from output.diagrams.load_table import load_table
from output.drawing import style
from output.drawing.scene import Move
from output.drawing.style import Ink
from output.drawing.symbols import check_point
from output.job import Job
from output.page.blocks import (
    RESULTS,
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
class ThrustSteps:
    """The number of the note that explains each part of the drawing, or 0 if there is none."""

    loads: int
    trial: int
    pole: int
    strings: int
    check: int

    @classmethod
    def of(cls, case: Case) -> "ThrustSteps":
        if not case.thrust_line.rays.any():
            return cls(loads=1, trial=0, pole=0, strings=0, check=2)
        if case.three_points:
            return cls(loads=1, trial=2, pole=3, strings=4, check=5)
        return cls(loads=1, trial=0, pole=2, strings=3, check=4)


def blocks(job: Job, name: str, strings_run_off: bool) -> list[TextBlock]:
    """The text blocks for the load case `name`, in their order on the sheet."""
    case = job.analysis.cases[name]
    results = [compared_reactions(case, job.notation), _conclusion(case, strings_run_off)]
    return [
        job.given_block(name),
        *load_table(case.lumps.forces, case.lumps.points, case.arch.axis, job.notation),
        _joints_table(case, job.notation),
        _notes(case, job.notation),
        _legend(case),
        TextBlock(say("Results"), results, gives_way=RESULTS),
    ]


def _joints_table(case: Case, notation: Notation) -> TextBlock:
    """Where the thrust crosses the joints, or their displacements if there is no normal force."""
    axis = case.arch.axis
    unit = notation.length
    stride = 1 + (len(case.joints) - 2) // 24
    listed_joints = np.arange(len(case.joints))[::stride]
    forces = at_sections(case.solution, case.joints[listed_joints])
    places = forces.places
    columns = [
        Column((say("Joint"),), list(map(str, listed_joints))),
        *coordinates(places.point, axis, unit),
    ]
    if forces.N.any():
        cuts = case.thrust_line.cut(case.strings_at(places.s), places.point, places.normal)
        columns += [
            Column.of("$N$", notation.force, forces.N),
            eccentricity(say("$e$ drawn"), dot(cuts - places.point, places.normal), axis, unit),
            eccentricity(say("converged"), forces.e, axis, unit),
        ]
        if case.arch.ring.has_depth:
            columns.append(eccentricity(say("kern"), forces.kern, axis, unit))
    elif (displacement := case.solution.displacement(places.s)) is not None:
        small_unit, factor = notation.movement
        columns.append(Column.of(say("displ. right"), small_unit, factor * displacement[:, 0]))
        columns.append(Column.of(say("displ. down"), small_unit, -factor * displacement[:, 1]))
    return TextBlock(say("At the joints"), [table(columns)], spare=True)


def _notes(case: Case, notation: Notation) -> TextBlock:
    if not case.thrust_line.rays.any():
        if case.solution.magnitude:
            reason = say("It carries couples alone.")
        else:
            reason = say("The hinges let it move without a reaction.")
        return notes([say("No force acts on the arch, so there is no load line."), reason])
    if case.three_points:
        pole, source = _three_point_notes(case.three_points)
    else:
        texts, source = _elastic_notes(case)
        pole = [[Move(text)] for text in texts]
    strings = say(
        "String 0 lies on $R_A$. String $i$ is parallel to ray $i$ and meets the one before it on "
        "load $i$. Rays and strings are numbered in italics."
    )
    if case.arch.ring.has_depth:
        check = say("The converged solution gives the small circles and the shading, as a check.")
    else:
        check = say("The converged solution gives the small circles, as a check.")
    steps = thrust_line_lesson.explained(case, notation, _loads_note(case), pole, strings, check)
    task = thrust_line_lesson.task(case, notation)
    return notes(steps, source, task=task, aim=thrust_line_lesson.aim())


def _loads_note(case: Case) -> str:
    if not len(case.lumps.s):
        return say("No load acts, so the load line is a single point.")
    load_line = say("The loads are laid end to end as the load line.")
    if case.lumps.single.all():
        return load_line
    distributed = say(
        "The distributed load on each of the {count} segments is replaced by its resultant.",
        count=len(case.joints) - 1,
    )
    return sentences(distributed, load_line)


def _three_point_notes(three_points: ThreePoints) -> tuple[list[list[Move]], str]:
    """The moves of the notes on finding the pole from a trial pole, and the method's source."""
    closing = say(
        "Parallels to the resultant of each half, through its hinges, cut off the closing lines "
        "$s_1$ and $s_2$."
    )
    trial = [Move(say("A trial pole gives the trial polygon.")), Move(closing, ("closing",))]
    meeting = say("Parallels to $AC$ and $CB$ through them meet in the pole.")
    if any(locus.closing is None for locus in three_points.loci):
        meeting = sentences(meeting, say("A half with no resultant needs no closing line."))
    divides = say("Rays parallel to $s_1$ and $s_2$ give $D_1$ and $D_2$.")
    pole = [Move(divides, ("divide",)), Move(meeting)]
    source = say(
        "Method: the funicular polygon through three points, from classical graphic statics."
    )
    return [trial, pole], source


def _elastic_notes(case: Case) -> tuple[list[str], str]:
    """The note on finding the pole from the elastic weights, and the source of the method."""
    allowance = say(", with Σ$s$/$A$ added for axial strain") if case.arch.axial else ""
    if case.arch.hinges:
        rule = say("$H$ is read from the elastic-weight polygons{allowance}.", allowance=allowance)
    else:
        rule = say(
            "$H$, $V$ and $M$ are read from the elastic-weight polygons{allowance}.",
            allowance=allowance,
        )
    if len(case.stages) > 1:
        rule = say(
            "Loads applied before the hinges are closed act on a three-hinged arch. For the rest, "
            "{rule}",
            rule=rule,
        )
    pole = sentences(rule, say("The left reaction $R_A$ fixes the pole."))
    return [pole], say("Method: E. Mörsch, Schweizerische Bauzeitung 47 (1906).")


def _legend(case: Case) -> TextBlock:
    entries: list[tuple[Sample, str]] = []
    if len(case.lumps.s):
        entries.append((arrow_sample(style.LOAD), say("Loads")))
    if case.whole.N.any():
        entries.append((style.RESULT, say("Thrust line, reactions")))
        entries.append((check_point, say("Converged thrust")))
    else:
        entries.append((style.RESULT, say("Results")))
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
        if Containment.TENSION in states:
            entries.append((Ink.WARNING_DARK, say("Outside the ring, or tension")))
        elif Containment.OUTSIDE in states:
            entries.append((Ink.WARNING_DARK, say("Outside the ring")))
    return legend(entries)


def _conclusion(case: Case, strings_run_off: bool) -> Part:
    """The paragraph under the table of reactions, which says where the thrust line lies."""
    if not case.solution.magnitude:
        return prose(
            say("The thrust is zero: this case causes no force, and there is no thrust line.")
        )
    if not case.whole.N.any() and not case.whole.Q.any():
        if case.whole.M.any():
            text = say("The thrust is zero: the arch is in pure bending, and has no thrust line.")
            return prose(text, Ink.WARNING)
        return prose(say("The thrust is zero: the load goes straight into the support."))

    remarks = [_unusual_thrust_remark(case)]
    worst = Containment.IN_KERN
    if case.arch.ring.has_depth:
        worst = max(state for state, *_ in case.stretches)
        remarks.append(_containment_remark(case, worst))
    if strings_run_off:
        remarks.append(say("Some strings run off the drawing."))
    drawn = case.drawn_bending_only[0].H
    converged = case.bending_only.reactions[0].H
    if abs(drawn - converged) > 0.02 * abs(converged) > 0:
        remarks.append(say("More segments would make the drawn $H$ more accurate."))
    return prose(sentences(*remarks), Ink.BLACK if worst == Containment.IN_KERN else Ink.WARNING)


def _containment_remark(case: Case, worst: Containment) -> str:
    """Say on what share of the arch's length the thrust leaves the kern and the ring."""

    def share(threshold: Containment) -> str:
        length = sum(end - start for state, start, end in case.stretches if state >= threshold)
        percentage = np.ceil(100 * length / case.arch.axis.length - 1e-6)
        return f"{percentage:.0f}\u00a0%"

    if worst == Containment.IN_KERN:
        return say("The thrust stays inside the kern: no section is in tension.")
    if worst == Containment.IN_RING:
        return say("The thrust leaves the kern over {kern} of the arch.", kern=share(worst))
    return say(
        "The thrust leaves the kern over {kern} of the arch, and the ring over {ring}.",
        kern=share(Containment.IN_RING),
        ring=share(Containment.OUTSIDE),
    )


def _unusual_thrust_remark(case: Case) -> str:
    """Point out a zero or negative horizontal thrust. Empty if the arch pushes on its abutments."""
    left, right = case.solution.reactions
    if not left.H and not right.H:
        if len(case.lumps.s) and not case.thrust_line.rays[:, 0].any():
            return say("The horizontal thrust is zero: the strings are vertical and never meet.")
        return say("The horizontal thrust is zero.")
    if max(left.H, right.H) < 0:
        return say("The thrust is negative: the abutment pulls the arch outwards.")
    if min(left.H, right.H) < 0:
        where = "$A$" if left.H < 0 else "$B$"
        return say(
            "The thrust at {where} is negative: the abutment pulls the arch outwards.", where=where
        )
    return ""
