"""The notes and tables of the setting-out sheet."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from geometry.centres import is_sheared
from output.drawing.style import Ink
from output.job import Job
from output.page import blocks as written
from output.page.blocks import GIVEN, LEGEND, Column, TextBlock, facts, prose, table, tables
from output.tables.site_figures import DEGREES, Rule
from output.text.figures import amount, short
from output.text.language import say
from output.text.lettering import plain

POINTS, ORDINATES, CAMBER = 1, 2, 3


def blocks(job: Job) -> list[TextBlock]:
    rule, fine = (kind(job.notation, job.site.precision) for kind in (Rule.coarse, Rule.fine))
    return [
        replace(job.given_block(), spare=True),
        *_coordinates(job, rule),
        *_members(job, rule),
        *_centering(job, rule, fine),
        *_hangers(job, rule, fine),
        *_centres(job, rule),
        written.notes([_about_points(job), _about_ordinates(job, rule), _about_camber(job)]),
        _quantities(job, rule),
    ]


def _about_points(job: Job) -> str:
    axis = job.analysis.arch.axis
    if not job.analysis.arch.ring.has_depth:
        text = say(
            "The points P, the span $l$ and the rise $f$ are those of the axis: the section has no depth."
        )
    else:
        text = say(
            "Each P is a section through the ring. Span $l$ and rise $f$ are those of the axis, "
            "$l_0$ and $f_0$ the clear ones."
        )
    if any(map(is_sheared, axis.curves)):
        text += " " + say(
            "The arcs are sheared to the slope of the chord, so they have no centres."
        )
    return text


def _about_ordinates(job: Job, rule: Rule) -> str:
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
        text += " " + say(
            "A step of {step} would give too many.", step=f"{short(site.wanted_step)}\u00a0{unit}"
        )
    return text


def _about_camber(job: Job) -> str:
    if job.site.case is not None:
        return say(
            "The camber makes up for the elastic deflection under the case {case}: build each point $c$ higher and "
            "$u$ farther right. Add for creep, and for the settlement of the centering and the supports.",
            case=plain(job.site.case),
        )
    if job.analysis.arch.modulus is None:
        return say("No camber is given: without a modulus the deflection is not known.")
    return say("No camber is given: there is no dead load. Name its case as camber under [sheet].")


def _coordinates(job: Job, rule: Rule) -> list[TextBlock]:
    sizes = job.site.dimensions
    names = [say("axis"), say("intrados"), say("extrados")][: 3 if sizes.ring.has_depth else 1]
    columns = [Column(("", say("Point")), [f"P{i}" for i in range(len(sizes.sections))], left=True)]
    for name, points in zip(names, sizes.section_points, strict=False):
        columns += [
            Column((name, "$x$"), rule.cells(points[:, 0])),
            Column(("", "$y$"), rule.cells(points[:, 1])),
        ]
    # Those of a national grid are too long for one table.
    wide = sum(column.width_mm for column in columns) > 98.0
    parts = [columns[:3], [columns[0], *columns[3:]]] if wide else [columns]
    return [
        block
        for part in parts
        for block in tables(say("Coordinates, in {unit}", unit=rule.unit), part)
    ]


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
    columns = [Column((say("No."),), [str(i) for i in range(len(x))])]
    columns += [rule.column("$x$", x), rule.column("$y$", y), rule.column("$h$", centering.heights)]
    if centering.camber is not None:
        right, up = centering.camber.T
        columns += [
            fine.column("$c$", up),
            rule.column("$h$ + $c$", centering.cambered),
            fine.column("$u$", right),
        ]
    return tables(say("Ordinates of the centering"), columns, GIVEN)


def _hangers(job: Job, rule: Rule, fine: Rule) -> list[TextBlock]:
    if (hangers := job.site.hangers) is None:
        return []
    columns = [Column((say("No."),), [str(i + 1) for i in range(len(hangers.lengths))])]
    columns += [
        rule.column("$x$", hangers.heads[:, 0]),
        rule.column(say("length"), hangers.lengths),
    ]
    after = []
    if hangers.camber is not None:
        head, foot = hangers.camber.T
        columns += [fine.column(say("$c$, arch"), head), fine.column(say("$c$, girder"), foot)]
        after = [
            prose(
                say(
                    "The lengths are those under load. Unloaded, add $c$ of the arch less $c$ of the girder."
                )
            )
        ]
    return tables(say("Hangers, from axis to axis"), columns, after=after)


def _centres(job: Job, rule: Rule) -> list[TextBlock]:
    centres = job.site.dimensions.centres
    if not centres:
        return []
    if not centres[0].is_circle:
        (ellipse,) = centres
        places = zip(("$M_1$", "$F_1$", "$F_2$"), (ellipse.point, *ellipse.foci), strict=True)
        pairs = [(name, f"$x$ = {rule(x)}; $y$ = {rule(y)}") for name, (x, y) in places]
        across, up = ellipse.arc.radii
        pairs.append((say("Half-axes"), f"$a$ = {rule(across)}; $b$ = {rule(up)}"))
        remark = prose(
            say("Only the axis is an ellipse. Set out the faces from their coordinates."), Ink.GREY
        )
        return [
            TextBlock(
                say("Centre and foci"),
                [facts(pairs), *[remark] * job.analysis.arch.ring.has_depth],
                LEGEND,
            )
        ]
    places_, radii, angles = (
        np.array([getattr(c, name) for c in centres]).T for name in ("point", "radii", "angles")
    )
    columns = [Column(("",), [f"$M_{{{i + 1}}}$" for i in range(len(centres))], left=True)]
    columns += [
        rule.column("$x$", places_[0]),
        rule.column("$y$", places_[1]),
        rule.column("$R$", radii[0]),
    ]
    if np.isfinite(radii[1]).any():
        columns += [rule.column("$R_i$", radii[1]), rule.column("$R_e$", radii[2])]
    columns += [DEGREES.column(say("from"), angles[0]), DEGREES.column(say("angle"), angles[2])]
    remarks = [say("Each arc runs clockwise; 0° points right.")]
    if np.isfinite(radii[1]).any():
        remarks.append(
            say("$R$ is that of the axis, $R_i$ of the intrados and $R_e$ of the extrados.")
        )
    elif job.analysis.arch.ring.has_depth:
        remarks.append(say("The depth varies, so only the axis has a radius."))
    return [
        TextBlock(
            say("Centres and radii"), [table(columns), prose(" ".join(remarks), Ink.GREY)], LEGEND
        )
    ]


def _quantities(job: Job, rule: Rule) -> TextBlock:
    found, n = job.site.quantities, job.notation
    lengths = {
        "length_axis": say("axis"),
        "length_intrados": say("intrados"),
        "length_extrados": say("extrados"),
    }
    pairs = [
        (
            say("Lengths"),
            "; ".join(
                f"{name} {rule(found[key])}" for key, name in lengths.items() if key in found
            ),
        )
    ]
    if "soffit_area" in found:
        area = amount(found["soffit_area"], n.length_to(2))
        pairs.append(
            (say("Soffit"), say("{area}, {width} wide", area=area, width=rule(found["width"])))
        )
    pairs.append((say("Volume"), amount(found["volume"], n.length_to(3), 5)))
    if "weight" in found:
        pairs.append((say("Weight"), amount(found["weight"], n.force, 5)))
    return TextBlock(say("Quantities of the arch alone"), [facts(pairs)])
