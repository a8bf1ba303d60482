"""From the [[block]] and [[span]] tables to the parts of a building."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from geometry.blocks import outlines
from geometry.blocks.parts import Mass, Vault
from geometry.plane import Array
from geometry.stones.bridge import Span
from graphic.building.structure import Fabric
from thrustline.common import limits
from thrustline.common.errors import at_most, refuse
from thrustline.inputs.document import Document
from thrustline.inputs.paths import path_of
from thrustline.kinds.arch.build.schema.masonry import SupportTable
from thrustline.kinds.arch.build.survey import Survey
from thrustline.kinds.arch.masonry import supports
from thrustline.kinds.arch.masonry.build import bridge_of
from thrustline.kinds.assembly.spans import build_spans, placed_alone
from thrustline.kinds.building.schema import BlockTable, BuildingFile
from thrustline.surveys import read_outlines
from thrustline.surveys.records import Source

_MAX_LEAN = 15.0
_OF_A_DRAWING = ("layer", "unit", "scale")
_OF_FREE_BLOCKS = ("unit_weight", "courses", "cracks", "lean")


@dataclass(frozen=True, eq=False)
class Drawing:
    """The `outlines` of one [[block]], and how any file was read."""

    outlines: Sequence[Array]
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    digest: str = ""


@dataclass(frozen=True, eq=False)
class Part:
    """The `shape` and the `fabric` of one part. A weight `down` stands on its `top`."""

    shape: Mass | Vault
    fabric: Fabric
    lean: float = 0.0
    down: float = 0.0
    top: Array | None = None


def read_drawings(file: BuildingFile, document: Document) -> tuple[Drawing, ...]:
    """One for each [[block]]. Raises InputError."""
    found: list[Drawing] = []
    for number, table in enumerate(file.block, 1):
        place = f"[[block]] {number}"
        _check_keys(table, place)
        if table.file is None:
            found.append(Drawing([np.array(table.points)]))
            continue
        path = path_of(table.file, document, f"{place} file")
        unit = file.units.length
        source = Source(
            path, table.file, unit, table.unit, table.layer, scale=table.scale, table=place
        )
        read = read_outlines(source)
        points = [each.points for each in read.outlines]
        found.append(Drawing(points, read.warnings, read.notes, read.digest))
        _check_count(sum(len(each.outlines) for each in found))
    return tuple(found)


def _check_count(count: int) -> None:
    at_most("[[block]]", count, limits.BLOCKS, "blocks", "Draw larger ones, or give fewer courses")


def _check_keys(table: BlockTable, place: str) -> None:
    given = table.model_fields_set
    if table.points is None and table.file is None:
        raise refuse(place, "it has no outline. Give points, or a drawing as file")
    if table.points and table.file:
        raise refuse(f"{place} file", "points give the outline already. Remove one of the two")
    for key in given.intersection(_OF_A_DRAWING if table.points else ()):
        raise refuse(f"{place} {key}", "this is for a drawing. Remove it, or give a file")
    for key in given.intersection(_OF_FREE_BLOCKS if table.fixed else ()):
        raise refuse(f"{place} {key}", "a fixed block is the ground. Remove this key, or fixed")
    if table.bearing and not table.fixed:
        fix = "Move it to the block with fixed = true, or give strength here"
        raise refuse(f"{place} bearing", f"it is the pressure that the ground can bear. {fix}")
    if abs(table.lean) > _MAX_LEAN:
        fix = f"Give up to {_MAX_LEAN:g} degrees either way, or give the outline as it stands"
        raise refuse(f"{place} lean", f"it is the angle from the vertical. {fix}")


def build_parts(
    file: BuildingFile, drawings: Sequence[Drawing], surveys: tuple[Survey | None, ...]
) -> list[Part]:
    """The arches, any piers and abutments, and then the blocks. Raises InputError or ShapeError."""
    courses = (
        len(each.outlines) * table.courses
        for each, table in zip(drawings, file.block, strict=True)
        if not table.fixed
    )
    has_supports = bool(file.pier or file.abutment)
    spans = build_spans(file, surveys) if has_supports else placed_alone(file, surveys)
    _check_count(sum(courses) + sum(span.count for span in spans))
    parts = [*_arches(file, spans), *(_supports(file, spans) if has_supports else ())]
    for number, (table, drawing) in enumerate(zip(file.block, drawings, strict=True), 1):
        parts += _blocks(file, table, drawing, f"[[block]] {number}")
    if all(isinstance(each.shape, Mass) and each.shape.fixed for each in parts):
        raise refuse("[[block]]", "all are fixed. Remove fixed = true from those to be checked")
    return parts


def _fabric(file: BuildingFile, name: str | None, place: str, unit_weight: float | None) -> Fabric:
    """That of a part that can move, with the joints of [masonry]."""
    unit_weight = unit_weight or file.material.unit_weight
    if unit_weight is None:
        problem = "no unit weight is given here or in [material]"
        raise refuse(f"{place} unit_weight", f"{problem}. Add it to one of the two")
    table = file.masonry
    strength = (table.strength or math.inf) / table.material_factor
    return Fabric(name or "", math.inf, unit_weight, table.friction or math.inf, strength)


def _arches(file: BuildingFile, spans: Sequence[Span]) -> Iterator[Part]:
    for number, (span, (table, own)) in enumerate(zip(spans, file.arches, strict=True), 1):
        place = f"[[span]] {number}"
        if span.rings > 1:
            where = place if table.rings else "[masonry]"
            fix = "Give each ring as a [[span]] of its own"
            raise refuse(f"{where} rings", f"among blocks an arch is one ring. {fix}")
        if file.section_of(table).widest is None:
            raise refuse(f"{place} width", "no width is given here or in [section]. Add it")
        fabric = _fabric(file, own.name, place, own.unit_weight)
        yield Part(Vault(place, span, own.built_in or bool(file.pier)), fabric)


def _supports(file: BuildingFile, spans: Sequence[Span]) -> Iterator[Part]:
    """The piers and abutments of a bridge as blocks, each on a slab of ground."""
    if not spans:
        raise refuse("[[abutment]]", "it stands under a [[span]]. Give it as a [[block]]")
    abutments = supports.abutments(file, spans)
    bond = bridge_of(file, spans, abutments).bond
    tables: list[tuple[str, SupportTable]] = list(supports.from_the_left(file, abutments))
    for support, (place, table) in zip(bond.supports, tables, strict=True):
        outline, width = support.outline, table.breadth or bond.width_over(support)
        shape = max(
            outlines.areas_in(shapely.make_valid(shapely.Polygon(outline.corners))),
            key=shapely.area,
        )
        mass = Mass(place, shape, tuple(outline.beds[:-1, 0, 1].tolist()))
        fabric = replace(_fabric(file, None, place, table.unit_weight), width=width)
        yield Part(mass, fabric, down=table.down, top=outline.top_centre)
        (left, level), (right, _) = np.sort(outline.corners[:2], axis=0)
        slab = Mass(place, shapely.box(left, level - (right - left) / 10, right, level), fixed=True)
        friction, bearing = table.friction or math.inf, table.bearing or math.inf
        yield Part(slab, Fabric("", friction=friction, bearing=bearing))


def _blocks(file: BuildingFile, table: BlockTable, drawing: Drawing, place: str) -> list[Part]:
    if table.fixed:
        fabric = Fabric(
            table.name or "", table.width or math.inf, bearing=table.bearing or math.inf
        )
    else:
        width = table.width or file.section.width
        if width is None:
            raise refuse(f"{place} width", "no width is given here or in [section]. Add it")
        fabric = _fabric(file, table.name, place, table.unit_weight)
        fabric = replace(fabric, width=width, cracks=table.cracks)
    if table.friction:
        fabric = replace(fabric, friction=table.friction)
    if table.strength:
        fabric = replace(fabric, strength=table.strength / file.masonry.material_factor)
    key = f"{place} {'points' if table.points else 'file'}"
    shapes = (outlines.polygon(points, key) for points in drawing.outlines)
    return [
        Part(
            Mass(place, each, outlines.bed_levels(each, table.courses), table.fixed),
            fabric,
            table.lean,
        )
        for each in shapes
    ]


def leant(parts: Sequence[Part], tolerance: float) -> list[Part]:
    """The parts as they stand now. A block that rests on leaning ones alone leans with them."""
    if not any(each.lean for each in parts):
        return list(parts)
    masses = {i: each.shape for i, each in enumerate(parts) if isinstance(each.shape, Mass)}
    feet: dict[str, float] = {}
    for mass in masses.values():
        feet[mass.place] = min(feet.get(mass.place, math.inf), mass.outline.bounds[1])
    indices = list(masses)
    tree = shapely.STRtree([mass.outline for mass in masses.values()])
    leans = {i: (parts[i].lean, feet[masses[i].place]) for i in masses if parts[i].lean}
    for i in sorted(masses.keys() - leans.keys(), key=lambda i: masses[i].outline.bounds[1]):
        shape = masses[i].outline
        near = (indices[k] for k in tree.query(shape, "dwithin", tolerance))
        under = {leans.get(k) for k in near if masses[k].outline.bounds[1] < shape.bounds[1]}
        if len(under) == 1 and (lean := under.pop()) and not masses[i].fixed:
            leans[i] = lean
    found = list(parts)
    for i, (angle, foot) in leans.items():
        outline = outlines.leant(masses[i].outline, math.tan(math.radians(angle)), foot)
        found[i] = replace(parts[i], shape=replace(masses[i], outline=outline))
    return found
