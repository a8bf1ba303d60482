"""The tables of the masonry sheets: the stones' loads, the abutments, the hinges and the joints."""

import math
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from geometry.plane import Array
from graphic.elastic.loads import FillWeight, SelfWeight
from graphic.masonry.assessment import Assessment
from graphic.masonry.joints import Contact, LineOfThrust
from graphic.masonry.limits import Collapse
from graphic.masonry.structure import Structure
from graphic.plane.forces import nearest_point
from graphic.rounding import denoised
from output.diagrams.comparison import coordinates, eccentricity
from output.diagrams.load_table import couple_columns, place_columns
from output.drawing import style
from output.drawing.style import Ink
from output.page.blocks import NOTES, TABLE, Column, TextBlock, prose, table, tables
from output.sheets.masonry.diagrams import MasonryDiagrams
from output.sheets.masonry.elevation import contact_letter
from output.text.figures import NOTHING, Notation, amount, coordinate, listed, number
from output.text.language import say, sentences
from output.text.lettering import plain, shortened


def _cells(values: Iterable[float], figures: int) -> list[str]:
    return [number(value, figures) if math.isfinite(value) else NOTHING for value in values]


def stone_tables(diagrams: MasonryDiagrams) -> list[TextBlock]:
    """The load on each stone or group of stones, by its parts, and where each line starts.

    These are the loads of the force polygon, so that its lines can be redone from the table alone.
    """
    if not diagrams.funiculars:
        return []
    notation, axis = diagrams.job.notation, diagrams.structure.ring.axis
    forces, near = diagrams.first_polygon.forces, diagrams.stone_points
    names = [
        str(last) if last == first + 1 else f"{first + 1}–{last}"
        for first, last in pairwise(diagrams.ray_joints.tolist())
    ]
    parts = _downward_parts(diagrams)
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
    remark = prose(sentences(arms, *_starts(diagrams)), Ink.GREY)
    return tables(say("Loads on the stones"), columns, TABLE, [remark])


def _downward_parts(diagrams: MasonryDiagrams) -> dict[str, Array]:
    """Those of the stone's weight, the fill, other dead loads and the live load that occur."""
    structure, total = diagrams.structure, -diagrams.first_polygon.forces[:, 1]

    def grouped(forces: Array) -> Array:
        return np.add.reduceat(-forces[:, 1], diagrams.ray_joints[:-1])

    def of_type(kind: type) -> Array:
        case = tuple((factor, load) for factor, load in structure.dead if isinstance(load, kind))
        return grouped(structure.deck.loads(case)[0])

    stone, fill, dead = of_type(SelfWeight), of_type(FillWeight), grouped(structure.dead_loads[0])
    parts = {
        say("stone # its weight"): stone,
        say("fill # its weight"): fill,
        say("other # dead loads"): dead - stone - fill,
        say("live # load"): total - dead,
    }
    parts = {name: denoised(part, 1e3 * np.abs(total).sum()) for name, part in parts.items()}
    return {name: part for name, part in parts.items() if part.any()}


def _starts(diagrams: MasonryDiagrams) -> list[str]:
    """For each line of the force polygon, the force across joint 0 and a point that it passes."""
    structure, notation = diagrams.structure, diagrams.job.notation
    found = []
    for shown, polygon in diagrams.funiculars:
        H, V, _ = polygon.first
        point = shown.line.points[structure.in_ring.start]
        if not np.isfinite(point).all():
            point = nearest_point(polygon.first, structure.ring_joints.middle[0])
        x, y = (coordinate(value, structure.ring.axis.span) for value in point)
        values = [
            f"{shown.symbol} = {amount(H, notation.force)}",
            f"$V$ = {amount(V, notation.force)}",
            f"$x$ = {x} {notation.length}",
            f"$y$ = {y} {notation.length}",
        ]
        unbroken = listed(value.replace(" ", "\u00a0") for value in values)
        found.append(say("At joint 0: {values}.", values=unbroken))
    return found


def abutment_tables(assessment: Assessment, notation: Notation) -> list[TextBlock]:
    """The forces, factors of safety and pressure at each abutment's base, under each load."""
    bearings = assessment.bearings
    if not bearings:
        return []
    side_names = {"left": say("left"), "right": say("right")}
    sides = [side_names[bearing.footing.abutment.block.side] for bearing in bearings]
    loads = [f"+ {plain(bearing.load)}" if bearing.load else say("dead") for bearing in bearings]
    bases = [bearing.base for bearing in bearings]
    pressures = [notation.stress_factor * base.pressure for base in bases]
    states = [say("holds") if base.passes else say("FAILS # of an abutment") for base in bases]
    overturning = tuple(say("over-\nturning").splitlines())
    columns = [
        Column(("", ""), sides, left=True),
        Column(("", ""), [shortened(load, style.SMALL_MM, 16.0) for load in loads], left=True),
        Column(("$N$", notation.force), _cells((base.N for base in bases), 4)),
        Column(("$T$", notation.force), _cells((base.T for base in bases), 4)),
        Column(("$e$", notation.length), _cells((base.e for base in bases), 3)),
        Column(overturning, _cells((base.overturning for base in bases), 3)),
        Column(("", say("sliding")), _cells((base.sliding for base in bases), 3)),
        Column((say("pressure"), notation.stress), _cells(pressures, 3)),
        Column(("", ""), states),
    ]

    if assessment.stands:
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
    return tables(say("Abutments"), columns, NOTES, [prose(sentences(*remarks), Ink.GREY)])


def _is_in_ring(structure: Structure, joint: int) -> bool:
    return structure.in_ring.start <= joint < structure.in_ring.stop


def _is_base(structure: Structure, joint: int) -> bool:
    """Whether a joint of an abutment is its base, which is the first or last of all the joints."""
    return joint in (0, len(structure.joints) - 1)


def _joint_name(structure: Structure, joint: int) -> str:
    if _is_in_ring(structure, joint):
        return str(joint - structure.in_ring.start)
    return say("base") if _is_base(structure, joint) else say("bed")


def _contact_name(structure: Structure, contact: Contact) -> str:
    """The edge on which a hinge lies, or else that the joint slides."""
    if contact.kind == "slide":
        return say("slides")
    is_outer = contact.edge == "extrados"
    if _is_in_ring(structure, contact.joint):
        return say("extrados") if is_outer else say("intrados")
    if _is_base(structure, contact.joint):
        return say("toe") if is_outer else say("heel")
    return say("back") if is_outer else say("face")


def hinge_table(structure: Structure, collapse: Collapse, notation: Notation) -> TextBlock:
    """The position of each hinge and sliding joint at collapse, and the forces on it."""
    contacts = collapse.mechanism.contacts
    joints = [contact.joint for contact in contacts]
    points = np.array([contact.point for contact in contacts])
    columns = [
        Column(("", ""), [contact_letter(i) for i in range(len(contacts))], left=True),
        Column((say("Joint"), ""), [_joint_name(structure, joint) for joint in joints]),
        Column(("", ""), [_contact_name(structure, contact) for contact in contacts], left=True),
        *coordinates(points, structure.ring.axis, notation.length),
        Column.of("$N$", notation.force, collapse.line.N[joints]),
        Column.of("$Q$", notation.force, collapse.line.Q[joints]),
    ]
    return TextBlock(say("Hinges"), [table(columns)], gives_way=NOTES)


def joint_tables(structure: Structure, line: LineOfThrust, notation: Notation) -> list[TextBlock]:
    """The forces and eccentricity of `line` at each joint of the ring, and whether it fits."""
    in_ring = line[structure.in_ring]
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
        eccentricity("$e$", in_ring.e, structure.ring.axis, notation.length),
        Column(("", ""), states),
    ]
    return tables(say("At the joints"), columns)
