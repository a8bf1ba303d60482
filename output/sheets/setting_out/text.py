"""The notes and tables of the setting-out sheet."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from geometry.centres import Centre, is_sheared
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import GIVEN, LEGEND, Column, TextBlock, facts, notes, prose, table, tables
from output.tables.site_figures import DEGREES, Rule
from output.text.figures import amount, short
from output.text.language import say, sentences
from output.text.lettering import plain

# The numbers of the notes, which are the steps of the setting out.
POINTS_STEP, ORDINATES_STEP, CAMBER_STEP = 1, 2, 3


def blocks(job: Job) -> list[TextBlock]:
    """All the text blocks of the sheet, in reading order."""
    rule = Rule.coarse(job.notation, job.site.precision)
    fine = Rule.fine(job.notation, job.site.precision)
    return [
        replace(job.given_block(), spare=True),
        *_coordinates(job, rule),
        *_members(job, rule),
        *_centering(job, rule, fine),
        *_hangers(job, rule, fine),
        *_centres(job, rule),
        notes([_points_note(job), _ordinates_note(job, rule), _camber_note(job)]),
        _quantities(job, rule),
    ]


def _points_note(job: Job) -> str:
    arch = job.analysis.arch
    if arch.ring.has_depth:
        text = say(
            "Each P is a section through the ring. Span $l$ and rise $f$ are those of the axis, "
            "$l_0$ and $f_0$ the clear ones."
        )
    else:
        text = say(
            "The points P, the span $l$ and the rise $f$ are those of the axis: "
            "the section has no depth."
        )
    if any(map(is_sheared, arch.axis.curves)):
        sheared = say("The arcs are sheared to the slope of the chord, so they have no centres.")
        return sentences(text, sheared)
    return text


def _ordinates_note(job: Job, rule: Rule) -> str:
    site, unit = job.site, job.notation.length
    values = {"level": rule(site.datum), "step": f"{short(site.step)}\u00a0{unit}"}
    if job.analysis.arch.ring.has_depth:
        text = say(
            "The ordinates $h$ rise from the datum, $y$ = {level}, to the intrados, every {step}.",
            **values,
        )
    else:
        text = say(
            "The ordinates $h$ rise from the datum, $y$ = {level}, to the axis, every {step}.",
            **values,
        )
    if site.wanted_step and site.step != site.wanted_step:
        wanted = f"{short(site.wanted_step)}\u00a0{unit}"
        return sentences(text, say("A step of {step} would give too many ordinates.", step=wanted))
    return text


def _camber_note(job: Job) -> str:
    if job.site.case is not None:
        return say(
            "The camber offsets the elastic deflection under the case {case}: build each point "
            "$c$ higher and $u$ farther right. Allow also for creep, "
            "and for settlement of the centering and the supports.",
            case=plain(job.site.case),
        )
    if job.analysis.arch.modulus is None:
        return say("No camber is given: without a modulus the deflection is not known.")
    return say(
        "No camber is given: there is no dead load. To use another case, set camber under [sheet]."
    )


def _coordinates(job: Job, rule: Rule) -> list[TextBlock]:
    dimensions = job.site.dimensions
    curves = [say("axis")]
    if dimensions.ring.has_depth:
        curves += [say("intrados"), say("extrados")]
    names = Column(
        ("", say("Point")), [f"P{i}" for i in range(len(dimensions.sections))], left=True
    )
    columns = [names]
    for curve, points in zip(curves, dimensions.section_points, strict=False):
        columns.append(Column((curve, "$x$"), rule.cells(points[:, 0])))
        columns.append(Column(("", "$y$"), rule.cells(points[:, 1])))
    if dimensions.ring.width_varies:
        widths = dimensions.ring.widths(dimensions.sections)
        columns.append(Column((say("width # heading"), "$b$"), rule.cells(widths)))
    heading = say("Coordinates, in {unit}", unit=rule.unit)
    if sum(column.width_mm for column in columns) <= 98.0:
        return tables(heading, columns)
    # Coordinates on a national grid are too long for one table, so the faces get a second.
    return tables(heading, columns[:3]) + tables(heading, [names, *columns[3:]])


def _members(job: Job, rule: Rule) -> list[TextBlock]:
    if not len(job.site.dimensions.members):
        return []
    ends, lengths, slopes = job.site.dimensions.member_sizes
    names = Column((say("Member"),), [f"P{a}–P{b}" for a, b in pairwise(ends)], left=True)
    columns = [names, rule.column(say("length"), lengths), DEGREES.column(say("slope"), slopes)]
    return tables(say("Members, along the axis"), columns)


def _centering(job: Job, rule: Rule, fine: Rule) -> list[TextBlock]:
    centering = job.site.centering
    x, y = centering.points.T
    columns = [
        Column((say("No."),), [str(i) for i in range(len(x))]),
        rule.column("$x$", x),
        rule.column("$y$", y),
        rule.column("$h$", centering.heights),
    ]
    if centering.camber is not None:
        right, up = centering.camber.T
        columns += [
            fine.column("$c$", up),
            rule.column("$h$ + $c$", centering.cambered),
            fine.column("$u$", right),
        ]
    return tables(say("Ordinates of the centering"), columns, GIVEN)


def _hangers(job: Job, rule: Rule, fine: Rule) -> list[TextBlock]:
    hangers = job.site.hangers
    if hangers is None:
        return []
    columns = [
        Column((say("No."),), [str(i + 1) for i in range(len(hangers.lengths))]),
        rule.column("$x$", hangers.heads[:, 0]),
        rule.column(say("length"), hangers.lengths),
    ]
    remarks = []
    if hangers.camber is not None:
        head, foot = hangers.camber.T
        columns += [fine.column(say("$c$, arch"), head), fine.column(say("$c$, girder"), foot)]
        text = say(
            "The lengths are those under load. For the unloaded length, "
            "add $c$ of the arch and subtract $c$ of the girder."
        )
        remarks.append(prose(text))
    return tables(say("Hangers, from axis to axis"), columns, after=remarks)


def _centres(job: Job, rule: Rule) -> list[TextBlock]:
    centres = job.site.dimensions.centres
    has_depth = job.analysis.arch.ring.has_depth
    if (point := job.site.dimensions.joint_centre) is not None:
        place = facts([("$M$", f"$x$ = {rule(point[0])}; $y$ = {rule(point[1])}")])
        remark = prose(say("The joints radiate from it, and divide the soffit equally."), Ink.GREY)
        return [TextBlock(say("Centre of the joints"), [place, remark], LEGEND)]
    if not centres:
        return []
    if centres[0].is_circle:
        return [_circles(centres, rule, has_depth)]
    (ellipse,) = centres
    return [_ellipse(ellipse, rule, has_depth)]


def _ellipse(centre: Centre, rule: Rule, has_depth: bool) -> TextBlock:
    points = zip(("$M_1$", "$F_1$", "$F_2$"), (centre.point, *centre.foci), strict=True)
    pairs = [(name, f"$x$ = {rule(x)}; $y$ = {rule(y)}") for name, (x, y) in points]
    a, b = centre.arc.radii
    pairs.append((say("Semi-axes"), f"$a$ = {rule(a)}; $b$ = {rule(b)}"))
    parts = [facts(pairs)]
    if has_depth:
        remark = say("Only the axis is an ellipse. Set out the faces from their coordinates.")
        parts.append(prose(remark, Ink.GREY))
    return TextBlock(say("Centre and foci"), parts, LEGEND)


def _circles(centres: Sequence[Centre], rule: Rule, has_depth: bool) -> TextBlock:
    x, y = np.transpose([centre.point for centre in centres])
    of_axis, of_intrados, of_extrados = np.transpose([centre.radii for centre in centres])
    starts, _, sweeps = np.transpose([centre.angles for centre in centres])
    columns = [
        Column(("",), [f"$M_{{{i + 1}}}$" for i in range(len(centres))], left=True),
        rule.column("$x$", x),
        rule.column("$y$", y),
        rule.column("$R$", of_axis),
    ]
    on_radii = ""
    if np.isfinite(of_intrados).any():
        columns += [rule.column("$R_i$", of_intrados), rule.column("$R_e$", of_extrados)]
        on_radii = say(
            "$R$ is the radius of the axis, $R_i$ of the intrados and $R_e$ of the extrados."
        )
    elif has_depth:
        on_radii = say("The depth varies, so only the axis has a radius.")
    columns += [DEGREES.column(say("from"), starts), DEGREES.column(say("angle"), sweeps)]
    remark = sentences(say("Each arc runs clockwise; 0° points right."), on_radii)
    return TextBlock(say("Centres and radii"), [table(columns), prose(remark, Ink.GREY)], LEGEND)


def _quantities(job: Job, rule: Rule) -> TextBlock:
    quantities, notation = job.site.quantities, job.notation
    curves = {
        "length_axis": say("axis"),
        "length_intrados": say("intrados"),
        "length_extrados": say("extrados"),
    }
    lengths = [
        f"{name} {rule(quantities[key])}" for key, name in curves.items() if key in quantities
    ]
    pairs = [(say("Lengths"), "; ".join(lengths))]
    if "soffit_area" in quantities:
        area = amount(quantities["soffit_area"], notation.length_to(2))
        width = rule(quantities["width"])
        if not job.analysis.arch.ring.width_varies:
            area = say("{area}, {width} wide", area=area, width=width)
        pairs.append((say("Soffit"), area))
    pairs.append((say("Volume"), amount(quantities["volume"], notation.length_to(3), 5)))
    if "weight" in quantities:
        pairs.append((say("Weight"), amount(quantities["weight"], notation.force, 5)))
    return TextBlock(say("Quantities of the arch alone"), [facts(pairs)])
