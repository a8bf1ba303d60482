"""The tables of the masonry sheets: the abutments, the hinges, and the forces at the joints."""

import math
from collections.abc import Iterable

import numpy as np

from graphic.masonry.assessment import Assessment
from graphic.masonry.joints import Contact, LineOfThrust
from graphic.masonry.limits import Collapse
from graphic.masonry.structure import Structure
from output.diagrams.comparison import coordinates, eccentricity
from output.drawing import style
from output.drawing.style import Ink
from output.page.blocks import NOTES, Column, TextBlock, prose, table, tables
from output.sheets.masonry.elevation import contact_letter
from output.text.figures import NOTHING, Notation, number
from output.text.language import say, sentences
from output.text.lettering import plain, shortened


def _cells(values: Iterable[float], figures: int) -> list[str]:
    return [number(value, figures) if math.isfinite(value) else NOTHING for value in values]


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
