"""The tables of the masonry sheets: the stones' loads, spans, supports, hinges and joints."""

import math
from collections.abc import Iterable

import numpy as np

from geometry.plane import Array
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.masonry.footings import Footing
from graphic.masonry.loads import BlockLoads
from graphic.masonry.structure import Structure
from graphic.rounding import denoised
from output.diagrams.comparison import coordinates, eccentricity
from output.diagrams.load_table import couple_columns, place_columns
from output.diagrams.masonry.words import part_name
from output.drawing import style
from output.drawing.style import Ink
from output.page.blocks import GIVEN, NOTES, TABLE, Column, TextBlock, prose, tables
from output.sheets.masonry.construction import Construction
from output.sheets.masonry.diagrams import MasonryDiagrams
from output.sheets.masonry.elevation import contact_letter
from output.sheets.masonry.polygons import Polygons, ShownLine
from output.sheets.masonry.stretch import Stretch
from output.text.figures import NOTHING, amount, coordinate, listed, number
from output.text.language import say, sentences
from output.text.lettering import plain, shortened


def _cells(values: Iterable[float], figures: int) -> list[str]:
    return [number(value, figures) if math.isfinite(value) else NOTHING for value in values]


def stone_tables(diagrams: MasonryDiagrams) -> list[TextBlock]:
    """The load on each stone or group of stones, by its parts, and where each line starts.

    These are the loads of the force polygon, so that its lines can be redone from the table alone.
    """
    if not (polygons := diagrams.polygons):
        return []
    notation, axis = diagrams.job.notation, diagrams.stretch.axis
    forces, near = polygons.first.loads.forces, polygons.first.near
    forces = np.c_[denoised(forces[:, 0], 1e3 * np.abs(forces[:, :2]).sum()), forces[:, 1:]]
    names = [piece.name for piece in polygons.first.pieces]
    parts = _downward_parts(polygons.first)
    if forces[:, 0].any():
        parts[say("right # direction")] = forces[:, 0]
    elif len(parts) != 1:
        parts[say("total")] = -forces[:, 1]
    # The heaviest load has four figures, unless a typical one would then have fewer than three.
    sizes = np.sort(np.abs(forces[:, :2]).max(axis=1))
    like = float(min(sizes[-1], 10 * sizes[len(sizes) // 2]))
    dashed = {name: np.where(part == 0, np.nan, part) for name, part in parts.items()}
    columns = [
        Column((say("No."),), names),
        *(Column.lengths(name, notation.force, part, like) for name, part in dashed.items()),
        *place_columns(forces, near, axis, notation),
        *couple_columns(forces, near, notation),
    ]
    if forces[:, 0].any():
        arms = say("Each load passes through the point $x$, $y$.")
    else:
        arms = say("$x$ is the lever arm about $x$\u00a0=\u00a00.")
    remark = prose(sentences(arms, *_starts(polygons)), Ink.GREY)
    return tables(say("Loads on the stones"), columns, TABLE, [remark])


def _downward_parts(construction: Construction) -> dict[str, Array]:
    """Those of the stone's weight, the fill, a wall, other dead loads and the live load."""
    structure, total = construction.stretch.structure, -construction.loads.forces[:, 1]

    def grouped(forces: Array) -> Array:
        return np.array([-forces[piece.blocks, 1].sum() for piece in construction.pieces])

    loads = BlockLoads(structure.bond, structure.deck)
    fill = grouped(loads.of(tuple(structure.fills))[0])
    wall = grouped(loads.of(tuple(structure.walls))[0])
    stone, dead = grouped(structure.own_weight), grouped(structure.standing)
    parts = {
        say("stone # its weight"): stone,
        say("fill # its weight"): fill,
        say("wall # its weight"): wall,
        say("other # dead loads"): dead - stone - fill - wall,
        say("live # load"): total - dead,
    }
    parts = {name: denoised(part, 1e3 * np.abs(total).sum()) for name, part in parts.items()}
    return {name: part for name, part in parts.items() if part.any()}


def _starts(polygons: Polygons) -> list[str]:
    """For each line and span, the force across the first joint and a point that it passes."""
    span, notation = polygons.stretch.structure.span, polygons.stretch.job.notation
    found = []
    for shown, construction in polygons.each:
        for fan in construction.fans:
            H, V, _ = fan.polygon.first
            x, y = (coordinate(value, span) for value in fan.springings[0])
            values = [
                f"{shown.symbol} = {amount(H, notation.force)}",
                f"$V$ = {amount(V, notation.force)}",
                f"$x$ = {x} {notation.length}",
                f"$y$ = {y} {notation.length}",
            ]
            unbroken = listed(value.replace(" ", "\u00a0") for value in values)
            found.append(
                say("At joint {number}: {values}.", number=fan.numbers[0], values=unbroken)
            )
    return found


def span_tables(stretch: Stretch) -> list[TextBlock]:
    """For each span between piers, its thrust as drawn, its limits and its geometric factor."""
    assessment, unit = stretch.job.assessment, stretch.job.notation.force
    if not stretch.has_piers or assessment.best is None:
        return []
    drawn = [assessment.thrust(assessment.best, barrel) for barrel in stretch.barrels]
    columns = [
        Column((say("Span # counted"), ""), [str(i + 1) for i in stretch.spans]),
        Column((say("$H$ drawn"), unit), _cells(drawn, 4)),
    ]
    if ranges := assessment.thrust_ranges:
        for side, head in enumerate(("$H_{min}$", "$H_{max}$")):
            columns.append(
                Column((head, unit), _cells((ranges[i][side] for i in stretch.spans), 4))
            )
    factors = _cells((assessment.margins[i].factor for i in stretch.spans), 4)
    columns.append(Column(tuple(say("geometric\nfactor").splitlines()), factors))
    return tables(say("Spans"), columns, NOTES)


def support_tables(stretch: Stretch) -> list[TextBlock]:
    """The forces, factors of safety and pressure at each support's base, under each load."""
    assessment, notation = stretch.job.assessment, stretch.job.notation
    bearings = [each for each in assessment.bearings if each.footing in stretch.footings]
    if not bearings:
        return []
    sides = [_support_name(bearing.footing) for bearing in bearings]
    loads = [f"+ {plain(bearing.load)}" if bearing.load else say("dead") for bearing in bearings]
    bases = [bearing.base for bearing in bearings]
    pressures = [notation.stress_factor * base.pressure for base in bases]
    states = [say("holds") if base.passes else say("FAILS # of an abutment") for base in bases]
    offsets = [base.e if abs(base.e) > 1e-7 * stretch.axis.span else 0.0 for base in bases]
    overturning = tuple(say("over-\nturning").splitlines())
    columns = [
        Column(("", ""), sides, left=True),
        Column(("", ""), [shortened(load, style.SMALL_MM, 16.0) for load in loads], left=True),
        Column(("$N$", notation.force), _cells((base.N for base in bases), 4)),
        Column(("$T$", notation.force), _cells((base.T for base in bases), 4)),
        Column(("$e$", notation.length), _cells(offsets, 3)),
        Column(overturning, _cells((base.overturning for base in bases), 3)),
        Column(("", say("sliding")), _cells((base.sliding for base in bases), 3)),
        Column((say("pressure"), notation.stress), _cells(pressures, 3)),
        Column(("", ""), states),
    ]

    if assessment.stands and stretch.has_piers:
        remarks = [say("At the base; at a pier, $T$ and $e$ are positive to the right.")]
    elif assessment.stands:
        remarks = [say("At the base, under the minimum thrust.")]
    else:
        remarks = [say("At the base, under the line drawn.")]
    remarks.append(say("The factors of safety are resistance divided by action."))
    if assessment.sweeps:
        remarks.append(
            say(
                "Under traffic, each value is for its own worst position, "
                "and the forces are those at maximum pressure."
            )
        )
    heading = say("Piers and abutments") if stretch.has_piers else say("Abutments")
    gives_way = TABLE if stretch.has_piers else NOTES
    return tables(heading, columns, gives_way, [prose(sentences(*remarks), Ink.GREY)])


def _support_name(footing: Footing) -> str:
    pier = say("pier {number}", number=footing.number)
    return {"left": say("left"), "right": say("right"), "pier": pier}[footing.place]


def _is_base(structure: Structure, joint: int) -> bool:
    return any(joint == each.support.beds[-1] for each in structure.footings)


def _joint_name(structure: Structure, joint: int) -> str:
    where = structure.locate(joint)
    if where.part == "ring":
        return str(where.number)
    return say("base") if _is_base(structure, joint) else say("bed")


def _part_name(structure: Structure, joint: int) -> str:
    """The span or the support in which a joint lies, and which of several rings, from inside."""
    where = structure.locate(joint)
    joints = structure.barrels[where.of - 1].joints
    if where.part != "ring" or len(joints) == 1:
        return part_name(where)
    ring = say("ring {number}", number=int(np.argwhere(joints == joint)[0, 0]) + 1)
    return f"{part_name(where)}, {ring}" if len(structure.barrels) > 1 else ring


def _contact_name(structure: Structure, contact: Contact) -> str:
    """The edge on which a hinge lies, or else that the joint slides."""
    if contact.kind == "slide":
        return say("slides")
    is_outer, part = contact.edge == "extrados", structure.locate(contact.joint).part
    if part == "ring":
        return say("extrados") if is_outer else say("intrados")
    if part == "pier":
        return say("right") if is_outer else say("left")
    if _is_base(structure, contact.joint):
        return say("toe") if is_outer else say("heel")
    return say("back") if is_outer else say("face")


def hinge_tables(stretch: Stretch, shown: ShownLine) -> list[TextBlock]:
    """The position of each hinge and sliding joint of a line, and the forces on it."""
    structure, notation, contacts = stretch.structure, stretch.job.notation, shown.contacts
    if not contacts:
        return []
    joints = [contact.joint for contact in contacts]
    points = np.array([contact.point for contact in contacts])
    columns = [
        Column(("", ""), [contact_letter(i) for i in range(len(contacts))], left=True),
        Column((say("Joint"), ""), [_joint_name(structure, joint) for joint in joints]),
        Column(("", ""), [_contact_name(structure, contact) for contact in contacts], left=True),
        *coordinates(points, stretch.axis, notation.length),
        Column.of("$N$", notation.force, shown.line.N[joints]),
        Column.of("$Q$", notation.force, shown.line.Q[joints]),
    ]
    if stretch.is_compound:
        parts = [_part_name(structure, joint) for joint in joints]
        columns.insert(1, Column(("", ""), parts, left=True))
    remark = say("Rings count from the intrados. Joints that move little are left out.")
    after = [prose(remark, Ink.GREY)] if stretch.has_rings else []
    return tables(say("Hinges"), columns, GIVEN if stretch.is_compound else NOTES, after)


def joint_tables(stretch: Stretch, line: LineOfThrust) -> list[TextBlock]:
    """The forces and eccentricity of `line` at each joint of the ring, and whether it fits."""
    in_ring, notation = line[stretch.structure.ring_joints], stretch.job.notation
    state_names = {
        "inside": say("fits"),
        "outside": say("out"),
        "crushes": say("crush"),
        "slides": say("slide"),
    }
    states = [state_names[state] for state in in_ring.states]
    columns = [
        Column((say("Joint"), ""), [str(i) for i in range(len(states))]),
        Column.of("$N$", notation.force, in_ring.N),
        Column.of("$Q$", notation.force, in_ring.Q),
        eccentricity("$e$", in_ring.e, stretch.axis, notation.length),
        Column(("", ""), states),
    ]
    return tables(say("At the joints"), columns)
