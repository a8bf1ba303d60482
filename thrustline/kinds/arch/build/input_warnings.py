"""Warnings about input that is allowed, but is probably a mistake."""

from collections.abc import Iterator

import numpy as np

from geometry.ring import extrados
from graphic.elastic.arch import Arch
from thrustline.common.errors import SafetyWarning
from thrustline.common.units import Units
from thrustline.inputs.usual import USUAL, unusual_value
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.fill import fill_up_to
from thrustline.kinds.arch.build.hooks import BuildHooks
from thrustline.kinds.arch.build.loads import case_factors
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.places import locate, springings
from thrustline.kinds.arch.build.traffic import base


def input_warnings(model: ArchModel) -> Iterator[str]:
    """The warnings about the file, with those of its optional parts."""
    file = model.file
    if not (file.load or file.traffic):
        yield '[[load]]: the arch carries nothing. Add a [[load]], such as type = "self-weight".'
    yield from material_warnings(file)
    yield from _implausible_section(file.section, model.arch, model.units)
    yield from _crown_on_post(file, model.arch)
    yield from _similar_case_names(file)
    for number, load in enumerate(file.load, 1):
        yield from _load_warnings(load, model.arch, model.units, f"[[load]] {number}")
    yield from _traffic_without_base(file)
    for part in model.parts_with(BuildHooks):
        yield from part.input_warnings(model)
    yield from _ignored_by_funicular_axis(file)


def material_warnings(file: schema.LoadedFile) -> Iterator[str]:
    """A warning for each value in [material] that is unlike any building material."""
    for key in USUAL:
        if key in schema.MaterialTable.model_fields:
            yield from unusual_value(
                "[material]", key, getattr(file.material, key), file.bare_units
            )


def _implausible_section(table: schema.SectionTable, arch: Arch, units: Units) -> Iterator[str]:
    places, sizes = arch.ring.nodes
    crown = places.s.searchsorted(arch.axis.crown)
    gyration = float(np.sqrt(sizes.inertia / sizes.area)[crown])
    if gyration > 0.1 * arch.axis.length:
        yield (
            f"[section]: its radius of gyration, {gyration:.4g} {units.length}, "
            "is too large for this arch to act as a curved beam. Check the units."
        )
    if table.law and table.area and arch.ring.has_depth:
        possible = table.area * float(sizes.depth[0]) ** 2 / 4
        if sizes.inertia.max() > possible * (1 + 1e-9):
            yield SafetyWarning(
                f"[section] law: it raises the inertia to {sizes.inertia.max():.4g}, "
                f"but no section of this area and depth has more than {possible:.4g}, "
                "so the stresses are too low. Give the depth at the springings."
            )


def _crown_on_post(file: schema.ArchFile, arch: Arch) -> Iterator[str]:
    axis = arch.axis
    if axis.roof[0] + axis.tolerance < axis.crown < axis.roof[1] - axis.tolerance:
        return
    x = axis.written(axis.point(axis.crown)[0])
    where = f"the crown, the point farthest above the chord, is the top of a post at x = {x}"
    if len(arch.all_hinges) == 3 and file.arch.hinge_x is None:
        yield f"[arch] hinge_x: {where}, and the hinge is there. Give hinge_x to place it."
    if file.section.springing_depth:
        yield f"[section] springing_depth: {where}, and the depth changes from there."


def _similar_case_names(file: schema.ArchFile) -> Iterator[str]:
    first_spellings: dict[str, str] = {}
    for name in dict.fromkeys(load.case for load in file.load):
        letters = "".join(name.casefold().split())
        first = first_spellings.setdefault(letters, name)
        if first != name:
            yield (
                f'[[load]] case: "{first}" and "{name}" are separate cases. '
                "If they are meant to be one, spell them alike."
            )


def _traffic_without_base(file: schema.ArchFile) -> Iterator[str]:
    for number, traffic in enumerate(file.traffic, 1):
        if traffic.base is None and file.load and not base(file, traffic):
            yield SafetyWarning(
                f'[[traffic]] {number} base: no case is called "dead", so the traffic acts alone. '
                "Name its base, or write []."
            )


def _ignored_by_funicular_axis(file: schema.ArchFile) -> Iterator[str]:
    if not isinstance(file.arch, schema.FunicularTable):
        return
    shaping = case_factors(file)[file.arch.case]
    for number, load in enumerate(file.load, 1):
        if isinstance(load, schema.Imposed) and load.case in shaping:
            yield (
                f"[[load]] {number}: a {load.type} has no weight, "
                "so the funicular axis does not follow it."
            )


def _load_warnings(load: schema.LoadTable, arch: Arch, units: Units, place: str) -> Iterator[str]:
    axis = arch.axis
    match load:
        case schema.FillTable():
            yield from unusual_value(place, "unit_weight", load.unit_weight, units)
            yield from unusual_value(place, "surfacing_weight", load.surfacing_weight, units)
            yield from _low_fill(load, arch, place)
        case schema.WallTable():
            yield from unusual_value(place, "unit_weight", load.unit_weight, units)
        case schema.LineLoadTable(start=None, end=None):
            yield from _unloaded_overhang(load, arch, place)
        case schema.ColumnsTable() if max(load.level) < axis.turns.y.max():
            crown = axis.written(axis.turns.y.max())
            fix = "Give the deck's y"
            yield f"{place} level: the deck lies below the crown, at y = {crown}. {fix}."
        case schema.ShrinkageTable() if load.strain < 0:
            fix = "Write shrinkage as a positive number"
            yield f"{place} strain: a negative strain is taken as swelling. {fix}."
        case schema.ShrinkageTable() if load.strain > 0.01:
            fix = 'For millimetres per metre write "0.2 mm/m"'
            yield f"{place} strain: {load.strain:g} is more than 1 %. {fix}."
        case schema.SettlementTable() if load.clockwise and (arch.hinges or arch.tie):
            problem = "the support is hinged, so its rotation has no effect on the arch"
            yield f"{place} clockwise: {problem}."
        case schema.PointLoadTable() if load.clockwise and len(arch.all_hinges) == 3:
            if abs(locate(axis, load, place) - arch.all_hinges[1]) <= axis.tolerance:
                yield (
                    f"{place}: the moment is at the third hinge, "
                    "and is taken to act on the part right of it."
                )


def _low_fill(load: schema.FillTable, arch: Arch, place: str) -> Iterator[str]:
    axis = arch.axis
    top = axis.turns.y.max()
    fill = fill_up_to(load.level, springings(axis), place)
    if max(y for _, y in fill.points) < (axis.turns.y.min() + top) / 2:
        yield (
            f"{place} level: the fill reaches less than half way up the arch, which rises to "
            f"y = {axis.written(top)}. level is the y of the surface, not the depth of cover."
        )
        return
    x, y = arch.ring.edge(extrados)[1].T
    uncovered = x[y > fill.surface(x) + 1e-4 * axis.span]
    if len(uncovered):
        yield (
            f"{place} level: the ring rises through the surface of the fill from "
            f"x = {axis.written(uncovered.min())} to {axis.written(uncovered.max())}, "
            "and has no fill there. If that is not intended, give the y of the road."
        )
    elif load.surfacing and (cover := fill.at_crown(arch.ring)) < load.surfacing - 1e-4 * axis.span:
        yield (
            f"{place} surfacing: it is thicker than the {axis.written(cover)} between the road "
            "and the crown. It lies under level, which is the y of the finished road."
        )


def _unloaded_overhang(load: schema.LineLoadTable, arch: Arch, place: str) -> Iterator[str]:
    """A horseshoe arch reaches beyond its springings, but a line load by default does not."""
    axis = arch.axis
    if isinstance(load.down[0], tuple) or arch.road is not axis:
        return
    left, right = axis.reach
    if right - left > 1.01 * axis.span:
        yield (
            f"{place}: the load runs from springing to springing, "
            "and leaves the overhang unloaded. "
            f"To cover that too, give from = {axis.written(left)} and to = {axis.written(right)}."
        )
