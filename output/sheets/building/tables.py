"""The tables of a building's sheets: loads, given forces, arches, bases and hinges."""

import numpy as np

from geometry.plane import Array
from graphic.blocks.assembly import magnitude
from graphic.building.force_diagram import ForceDiagram
from graphic.plane.forces import moment_about
from graphic.rounding import denoised
from output.diagrams.masonry.building_words import arch_names, part_name
from output.drawing.style import Ink
from output.page.blocks import (
    GIVEN,
    NOTES,
    TABLE,
    Column,
    Part,
    TextBlock,
    as_given,
    prose,
    table,
    tables,
)
from output.sheets.building.actions import base_letters
from output.sheets.building.construction import Construction
from output.sheets.building.fabric import short_name
from output.sheets.building.job import BuildingJob
from output.sheets.building.section import Section
from output.sheets.masonry.elevation import contact_letter
from output.text.language import say, sentences

_MAX_COMPARED = 8
_FEW_LOADS = 28


def _places(job: BuildingJob, points: Array) -> list[Column]:
    size, unit = job.assessment.structure.size, job.notation.length
    return [Column.lengths(f"${name}$", unit, points[:, i], size) for i, name in enumerate("xy")]


def _forces(job: BuildingJob, head: str, values: Array) -> Column:
    """Values that are rounding error beside the dead load are zero, and infinite ones dashes."""
    cleaned = denoised(values, 1e3 * magnitude(job.assessment.structure.standing))
    cleaned[~np.isfinite(values)] = np.nan
    return Column.of(head, job.notation.force, cleaned)


def load_tables(construction: Construction) -> list[TextBlock]:
    """The load on each piece, and a point of its line of action."""
    job, loads = construction.job, construction.diagram.loads
    forces, points = np.array([e.force for e in loads]), np.array([e.point for e in loads])
    x, y = _places(job, points)
    sizes = forces[:, :2]
    columns = [Column((say("No."),), [str(i + 1) for i in range(len(loads))])]
    columns += [_forces(job, say("down"), -forces[:, 1]), x]
    if np.abs(forces[:, 0]).max() > 1e-9 * np.abs(sizes).max():
        columns[2:] = [_forces(job, say("right # direction"), forces[:, 0]), x, y]
    couples = np.where(sizes.any(axis=1), 0.0, moment_about(forces, points))
    if couples.any():
        columns.append(Column.of(say("clockwise"), job.notation.moment, couples))
    return as_given(tables(say("Loads"), columns, GIVEN if len(loads) <= _FEW_LOADS else TABLE))


def given_tables(construction: Construction) -> list[TextBlock]:
    """The forces from which the construction starts, for the worksheet."""
    job, links = construction.job, construction.given_links
    if not links:
        return []
    forces = construction.diagram.forces[links, :2]
    forces = forces * np.where(forces[:, :1] < 0, -1, 1)
    columns = [
        Column(("",), [f"$P_{{{i + 1}}}$" for i in range(len(links))], left=True),
        *_places(job, construction.given_points),
        _forces(job, "$H$", forces[:, 0]),
        _forces(job, "$V$", forces[:, 1]),
    ]
    remark = say("The slope of each force is $V$/$H$, upwards to the right.")
    if len(construction.diagram.ties):
        remark = sentences(remark, say("A tie pulls."))
    return tables(say("Given forces"), columns, TABLE, [prose(remark, Ink.GREY)])


def arch_tables(section: Section) -> list[TextBlock]:
    """For each arch its pole, its thrust as drawn, and under the dead load the limits of that."""
    job, building = section.job, section.building
    if not section.construction or not section.line:
        return []
    diagram = section.construction.diagram
    shown = [i for i, e in enumerate(diagram.pieces.crowns) if e in diagram.pieces.sections]
    if not shown:
        return []
    links = np.searchsorted(diagram.pieces.sections, diagram.pieces.crowns[shown])
    drawn, names = np.abs(diagram.forces[links, 0]), arch_names(building)
    columns = [
        Column(("", ""), [short_name(names[i]) for i in shown], left=True),
        Column((say("Pole"), ""), [section.construction.pole_names.get(i, "") for i in shown]),
        _forces(job, say("$H$ drawn"), drawn),
    ]
    remarks = []
    if not section.collapses and (ranges := job.assessment.thrust_ranges):
        limits = np.array(ranges)[shown].T
        for head, values in zip(("$H_{min}$", "$H_{max}$"), limits, strict=True):
            columns.append(_forces(job, head, values))
        remarks = [prose(say("A dash means no limit."), Ink.GREY)] * bool(np.isinf(limits).any())
    return tables(say("Arches"), columns, NOTES if len(shown) < 6 else TABLE, remarks)


def compared_bases(job: BuildingJob, diagram: ForceDiagram) -> list[Part]:
    """The force on each base and its place, from the construction and from the limit analysis."""
    building, drawn = diagram.pieces.building, diagram.drawn
    letters = base_letters(building)
    sections = [each for each in letters if each in diagram.pieces.sections][:_MAX_COMPARED]
    links = np.searchsorted(diagram.pieces.sections, sections)
    converged = building.bodies.sections.across(diagram.line)[np.array(sections)]
    columns = [Column(("", ""), [letters[each] for each in sections], left=True)]
    longest = float(drawn.joints.half[links].max())
    for name, line in ((say("drawn"), drawn[links]), (say("converged"), converged)):
        e = np.where(np.abs(line.e) > 1e-6 * longest, np.abs(line.e), 0.0)
        e[~(np.abs(line.e) < building.size)] = np.nan
        these = [
            _forces(job, "$N$", line.N),
            _forces(job, "$T$", np.abs(line.Q)),
            Column.lengths("$e$", job.notation.length, e, longest, 3),
        ]
        for i, each in enumerate(these):
            heads = ("" if i else name, ", ".join(each.heads))
            columns.append(Column(heads, each.cells))
    return [table(columns)]


def hinge_tables(section: Section) -> list[TextBlock]:
    """The place of each hinge and sliding joint, and the forces on it."""
    contacts, building, line = section.contacts, section.building, section.line
    if not contacts or line is None:
        return []
    joints = [each.joint for each in contacts]
    # Of the two parts in a contact, that which is not the ground is named.
    sides = building.assembly.between[joints].argmax(axis=1)
    parts = building.layout.contact_parts[joints, sides].tolist()
    # Square to a steep crack, the weight on a toe would read as a shear.
    on_level = np.abs(line.thrust[joints, 1::-1]).T
    on_joint = line.N[joints], np.abs(line.Q[joints])
    normal, shear = np.where(building.layout.is_crack[joints], on_level, on_joint)
    kinds = {"hinge": "", "slide": say("slides")}
    columns = [
        Column(("", ""), [contact_letter(i) for i in range(len(contacts))], left=True),
        Column(("", ""), [short_name(part_name(building, each)) for each in parts], left=True),
        Column(("", ""), [kinds[each.kind] for each in contacts], left=True),
        *_places(section.job, np.array([each.point for each in contacts])),
        _forces(section.job, "$N$", normal),
        _forces(section.job, "$T$", shear),
    ]
    return tables(say("Hinges"), columns, GIVEN)
