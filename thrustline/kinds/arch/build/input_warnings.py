"""Input that is allowed, but is more often a slip than meant."""

from collections.abc import Iterator

import numpy as np

from geometry.fill import Fill
from geometry.ring import extrados
from graphic.elastic.arch import Arch
from thrustline.common.errors import SafetyWarning
from thrustline.common.units import Dimension, Units, size_of
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.hooks import BuildHooks
from thrustline.kinds.arch.build.loads import recipes
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.places import locate
from thrustline.kinds.arch.build.traffic import base

# In newtons, metres and kelvins: generous bounds on what arches are built of.
_USUAL = {
    "modulus": (Dimension.STRESS, 4e8, 1.2e12, "30 GPa"),
    **dict.fromkeys(
        ["allowable", "allowable_tension", "strength"], (Dimension.STRESS, 5e4, 3e9, "6 MPa")
    ),
    "bearing": (Dimension.STRESS, 2e4, 1e8, "300 kPa"),
    "unit_weight": (Dimension.UNIT_WEIGHT, 5e2, 2e5, "24 kN/m3"),
    "expansion": (Dimension.EXPANSION, 1e-7, 3e-4, "1e-5 /K"),
}


def input_warnings(model: ArchModel) -> Iterator[str]:
    """The warnings about the file, with those of its optional parts."""
    file, arch, units = model.file, model.arch, model.units
    if not (file.load or file.traffic):
        yield '[[load]]: the arch carries nothing. Add a [[load]], such as type = "self-weight".'
    for key in (key for key in _USUAL if key in vars(file.material)):
        yield from unusual_value("[material]", key, getattr(file.material, key), units)
    yield from _structure(file, arch, units)
    spelt: dict[str, str] = {}
    for name in dict.fromkeys(load.case for load in file.load):
        if (first := spelt.setdefault("".join(name.casefold().split()), name)) != name:
            yield f'[[load]] case: "{first}" and "{name}" are separate cases. Spell them alike if they are one.'
    for number, load in enumerate(file.load, 1):
        yield from _load(load, arch, units, f"[[load]] {number}")
    for number, traffic in enumerate(file.traffic, 1):
        if traffic.base is None and file.load and not base(file, traffic):
            yield SafetyWarning(
                f'[[traffic]] {number} base: no case is called "dead", so it acts alone. Name its base, or write [].'
            )
    for part in model.parts_with(BuildHooks):
        yield from part.input_warnings(model)
    if isinstance(file.arch, schema.FunicularTable):
        shaping = recipes(file)[file.arch.case]
        for number, load in enumerate(file.load, 1):
            if isinstance(load, schema.Imposed) and load.case in shaping:
                yield f"[[load]] {number}: a {load.type} has no weight, so the funicular axis does not follow it."


def unusual_value(place: str, key: str, value: float | None, units: Units) -> Iterator[str]:
    """A warning if a material property, in the file's units, is unlike any building material."""
    kind, least, most, example = _USUAL[key]
    if value and not least <= value * size_of(kind, units) <= most:
        yield SafetyWarning(
            f"{place} {key}: {value:g} is unlike any building material. A bare number is in {units.force} and "
            f'{units.length}; to use another unit write it in quotes, like "{example}".'
        )


def _structure(file: schema.ArchFile, arch: Arch, units: Units) -> Iterator[str]:
    axis = arch.axis
    places, sizes = arch.ring.nodes
    gyration = float(np.sqrt(sizes.inertia / sizes.area)[places.s.searchsorted(axis.crown)])
    if gyration > 0.1 * axis.length:
        yield (
            f"[section]: its radius of gyration, {gyration:.4g} {units.length}, is too large for this arch to act as "
            "a curved beam. Check the units."
        )
    if file.section.law and file.section.area and arch.ring.has_depth:
        most = file.section.area * float(sizes.depth[0]) ** 2 / 4
        if sizes.inertia.max() > most * (1 + 1e-9):
            yield SafetyWarning(
                f"[section] law: it raises the inertia to {sizes.inertia.max():.4g}, but no section of this area and "
                f"depth has more than {most:.4g}, so the stresses are too low. Give the depth at the springings."
            )
    if axis.roof[0] + axis.tolerance < axis.crown < axis.roof[1] - axis.tolerance:
        return
    x = axis.written(axis.point(axis.crown)[0])
    where = f"the crown, the point farthest above the chord, is the head of a post at x = {x}"
    if len(arch.all_hinges) == 3 and file.arch.hinge_x is None:
        yield f"[arch] hinge_x: {where}, and the hinge is there. Give hinge_x to place it."
    if file.section.springing_depth:
        yield f"[section] springing_depth: {where}, and the depth changes from there."


def _above_fill(arch: Arch, load: schema.FillTable) -> tuple[float, float] | None:
    """The first and the last x at which the extrados lies clearly above the surface."""
    x, y = arch.ring.edge(extrados)[1].T
    bare = x[y > Fill(*load.level).surface(arch.ring, x) + 1e-4 * arch.axis.span]
    return (float(bare.min()), float(bare.max())) if len(bare) else None


def _load(load: schema.LoadTable, arch: Arch, units: Units, place: str) -> Iterator[str]:
    axis = arch.axis
    match load:
        case schema.FillTable():
            yield from unusual_value(place, "unit_weight", load.unit_weight, units)
            low, high = axis.turns.y.min(), axis.turns.y.max()
            if max(load.level) < (low + high) / 2:
                yield (
                    f"{place} level: the fill reaches less than half way up the arch, which rises to y = "
                    f"{axis.written(high)}. level is the y of the surface, not the depth of cover."
                )
            elif (bare := _above_fill(arch, load)) is not None:
                yield (
                    f"{place} level: the ring rises through the surface of the fill from x = {axis.written(bare[0])} "
                    f"to {axis.written(bare[1])}, and carries none there. Unless it does, give the y of the road."
                )
        case schema.LineLoadTable(start=None, end=None) if (
            not isinstance(load.down[0], tuple) and arch.road is axis
        ):
            low, high = axis.reach
            if high - low > 1.01 * axis.span:
                yield (
                    f"{place}: the load runs from springing to springing, and leaves the overhang bare. "
                    f"To cover that too, give from = {axis.written(low)} and to = {axis.written(high)}."
                )
        case schema.ColumnsTable() if max(load.level) < axis.turns.y.max():
            crown = axis.written(axis.turns.y.max())
            yield f"{place} level: the deck lies below the crown, at y = {crown}. Give the deck's y."
        case schema.ShrinkageTable() if load.strain < 0:
            yield f"{place} strain: a negative strain is taken as swelling. Write shrinkage as a positive number."
        case schema.ShrinkageTable() if load.strain > 0.01:
            yield f'{place} strain: {load.strain:g} is more than 1 %. For millimetres per metre write "0.2 mm/m".'
        case schema.SettlementTable() if load.clockwise and (arch.hinges or arch.tie):
            yield f"{place} clockwise: the support is hinged, so its turning does nothing to the arch."
        case schema.PointLoadTable() if load.clockwise and len(arch.all_hinges) == 3:
            if abs(locate(axis, load, place) - arch.all_hinges[1]) <= axis.tolerance:
                yield f"{place}: the moment stands on the third hinge, and is taken to act on the part right of it."
