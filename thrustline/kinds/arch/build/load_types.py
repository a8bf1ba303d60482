"""From one checked [[load]] table, of any type, to its loads."""

from dataclasses import replace
from itertools import pairwise
from typing import assert_never

import numpy as np

from graphic.elastic import loads
from graphic.elastic.arch import Arch, Tie
from graphic.elastic.loads import Load, Part
from graphic.tied.frame import Frame
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.fill import check_cover, fill_up_to, fill_weight
from thrustline.kinds.arch.build.places import locate, on_span, springings
from thrustline.kinds.arch.build.wall import wall_weight

_OnEveryMember = schema.SelfWeightTable | schema.TemperatureTable | schema.ShrinkageTable


def build_load(
    table: schema.LoadTable, file: schema.ArchFile, arch: Arch, number: int
) -> list[Load]:
    """The loads of the [[load]] with this `number`, counted from 1. Raises InputError."""
    place = f"[[load]] {number}"
    if table.on and not arch.tie:
        problem = 'only supports = "tied" has other members to load'
        raise refuse(f"{place} on", f"{problem}. Remove this key")
    members = _loaded_members(table, arch.tie, place) if arch.tie else ("arch",)
    early = table.case in file.arch.temporary_hinges
    return [
        replace(load, early=early)
        for member in members
        for load in _loads_on(member, table, file, arch, place)
    ]


def required_property(file: schema.LoadedFile, key: str, needed_by: str) -> float:
    """The value of a key of [material]. Raises InputError if it is not given."""
    value = getattr(file.material, key)
    if value is None:
        raise refuse(f"[material] {key}", f"{needed_by} needs it. Add {key} = ... to [material]")
    return value


def _loaded_members(table: schema.LoadTable, tie: Tie, place: str) -> tuple[Part, ...]:
    """The members of a tied arch on which a load acts."""
    is_placed_by_x = isinstance(table, schema.PointLoadTable) and table.side is None
    allowed: tuple[Part, ...] = ("arch",)
    default = allowed
    if isinstance(table, _OnEveryMember):
        allowed = ("arch", "girder", "hangers") if tie.hangers else ("arch", "girder")
        default = allowed
    elif is_placed_by_x or isinstance(table, schema.LineLoadTable):
        # A plain tie with no hangers cannot carry a transverse load.
        allowed = ("arch", "girder") if tie.is_stiff or tie.hangers else ("arch",)
        default = (tie.loaded,)
    if not table.on:
        return default
    if table.on not in allowed:
        fix = f"Give {' or '.join(allowed)}"
        raise refuse(f"{place} on", f"this load cannot act on the {table.on}. {fix}")
    lacks_depth = table.on == "hangers" or (table.on == "girder" and not tie.girder.has_depth)
    if isinstance(table, schema.TemperatureTable) and table.gradient and lacks_depth:
        fix = "Give [girder] depth, or put it on the arch"
        raise refuse(f"{place} gradient", f"a gradient needs a depth to act over. {fix}")
    return (table.on,)


def _loads_on(
    member: Part, table: schema.LoadTable, file: schema.ArchFile, arch: Arch, place: str
) -> list[Load]:
    if isinstance(table, schema.ColumnsTable):
        return _columns(table, arch, place)
    if isinstance(table, schema.SelfWeightTable) and member == "hangers":
        return _hanger_weights(arch, file.material.unit_weight or 0.0)
    if isinstance(table, schema.TemperatureTable) and member != (table.on or "arch"):
        # Unless it is asked for elsewhere, a gradient acts on the arch alone.
        table = table.model_copy(update={"gradient": 0.0})
    if arch.tie and member == "girder":
        arch = replace(arch, ring=arch.tie.girder)
    return [replace(_single_load(table, file, arch, place), on=member)]


def _hanger_weights(arch: Arch, unit_weight: float) -> list[Load]:
    """Half the weight of each hanger acts at its top, and half at its foot."""
    frame = Frame(arch)
    halves = unit_weight * (frame.tie.hanger_area or 0.0) * frame.heights / 2
    return [
        loads.HungWeight(tuple(s[1:-1].tolist()), tuple(halves.tolist()), on=member)
        for member, s in frame.nodes.items()
    ]


def _single_load(table: schema.SingleLoad, file: schema.ArchFile, arch: Arch, place: str) -> Load:
    def material(key: str) -> float:
        return required_property(file, key, f"{place} ({table.type})")

    def any_of(*keys: str) -> list[float]:
        values = [getattr(table, key) for key in keys]
        if all(value is None for value in values):
            raise refuse(
                place, f"this {table.type} load has no magnitude. Give {' or '.join(keys)}"
            )
        return [value or 0.0 for value in values]

    if isinstance(table, schema.Imposed) and len(arch.hinges) < 3:
        is_rigid = file.masonry and not (file.material.modulus or file.material.allowable)
        if is_rigid and isinstance(table, schema.SettlementTable):
            # The verdict follows the movement on rigid stones. The elastic results leave it out.
            any_of("right", "down", "clockwise")
            return loads.Settlement(table.support)
        # An indeterminate arch resists the deformation with its stiffness.
        material("modulus")
    match table:
        case schema.SelfWeightTable():
            return loads.SelfWeight(material("unit_weight"))
        case schema.FillTable():
            return _fill(table, file, arch, place)
        case schema.WallTable():
            return wall_weight(table, file, [arch.ring.roof], springings(arch.axis), place)
        case schema.PointLoadTable():
            s = locate(arch.axis, table, place)
            return loads.PointLoad(s, *any_of("right", "down", "clockwise"), side=table.side)
        case schema.LineLoadTable() if isinstance(table.down[0], tuple):
            return _line_through_points(table, arch, place)
        case schema.LineLoadTable():
            return _line_from_to(table, arch, place)
        case schema.WindTable():
            if not arch.axis.exposed(table.side):
                problem = f"the {table.side} springing is the highest point"
                raise refuse(f"{place} side", f"{problem}. Use the other side")
            return loads.Wind(table.side, *table.right)
        case schema.TemperatureTable():
            change, gradient = any_of("change", "gradient")
            if gradient and not arch.ring.has_depth:
                problem = f"the gradient of {place} acts over the depth"
                raise refuse("[section] depth", f"{problem}. Add it")
            expansion = material("expansion")
            return loads.ImposedStrain(expansion * change, expansion * gradient)
        case schema.ShrinkageTable():
            return loads.ImposedStrain(-table.strain)
        case schema.SettlementTable():
            return loads.Settlement(table.support, *any_of("right", "down", "clockwise"))
    assert_never(table)


def _fill(table: schema.FillTable, file: schema.ArchFile, arch: Arch, place: str) -> Load:
    load = fill_weight(table, file.bare_units, file.widest, springings(arch.axis), place)
    check_cover(table, load.fill, arch.ring, place)
    return load


def _line_through_points(table: schema.LineLoadTable, arch: Arch, place: str) -> Load:
    if table.start is not None or table.end is not None:
        problem = "the list of [x, q] already says where the load lies"
        raise refuse(place, f"{problem}. Remove `from` and `to`")
    x = tuple(on_span(arch.axis, x, f"{place} down") for x, _ in table.down)
    if x[-1] <= x[0] or any(after < before for before, after in pairwise(x)):
        fix = "List them from left to right"
        raise refuse(f"{place} down", f"x must increase from one point to the next. {fix}")
    return loads.LineLoad(x, tuple(q for _, q in table.down))


def _line_from_to(table: schema.LineLoadTable, arch: Arch, place: str) -> Load:
    axis = arch.axis
    start = float(axis.left[0])
    if table.start is not None:
        start = on_span(axis, table.start, f"{place} from")
    end = float(axis.right[0])
    if table.end is not None:
        end = on_span(axis, table.end, f"{place} to")
    if end <= start + axis.tolerance:
        problem = f"the load would run from {start:.10g} to {end:.10g}"
        raise refuse(f"{place} to", f"{problem}. Make `to` greater than `from`")
    return loads.LineLoad((start, end), table.down)


def _columns(table: schema.ColumnsTable, arch: Arch, place: str) -> list[Load]:
    if len(table.down) not in (1, len(table.x)):
        problem = f"{len(table.x)} columns have {len(table.down)} loads"
        raise refuse(f"{place} down", f"{problem}. Give one, or one each")
    x = np.array([on_span(arch.axis, each, f"{place} x") for each in table.x])
    top = fill_up_to(table.level, springings(arch.axis), place).surface(x)
    height = np.maximum(top - arch.ring.extrados_over(x), 0)
    if not height.any():
        problem = "the deck lies below the extrados at every column"
        raise refuse(f"{place} level", f"{problem}. Give its y")
    down = np.array(table.down) + (table.weight or 0.0) * height
    rows = np.c_[arch.axis.under(x), down, top].tolist()
    return [loads.ColumnLoad(s, down=force, top=y) for s, force, y in rows]
