"""From the checked [[load]] and [combinations] tables to load cases."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import get_args

import numpy as np

from geometry.fill import Fill
from graphic.elastic import loads
from graphic.elastic.arch import Arch
from graphic.elastic.loading import Loading
from graphic.elastic.loads import Load, LoadCase, Part
from graphic.tied.frame import Frame
from thrustline.common.errors import choose_from, refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.places import locate, on_span


def recipes(file: schema.ArchFile) -> dict[str, Mapping[str, float]]:
    """The cases in the order of their first loads, then the combinations, each as factors on the plain cases."""
    plain = dict.fromkeys(table.case for table in file.load)
    for name, factors in file.combinations.items():
        place = f"[combinations] {name}"
        if name in plain:
            raise refuse(place, "a load case has this name already. Give the combination another")
        if not factors:
            raise refuse(
                place,
                f"it is empty. Give a factor for each case, such as {(*plain, 'dead')[0]} = 1.35",
            )
        for part in factors:
            if part not in plain and any(each.name == part for each in file.traffic):
                mend = "Leave it out here, and give its [[traffic]] a factor and this combination as its base"
                raise refuse(place, f"{part!r} is a traffic, not a load case. {mend}")
            known(part, plain, place)
    return {**{name: {name: 1.0} for name in plain}, **file.combinations}


def known(name: str, cases: Collection[str], place: str) -> str:
    if name not in cases:
        mend = choose_from(name, cases) if cases else "Add a [[load]]"
        raise refuse(place, f"no load has case = {name!r}. {mend}")
    return name


def build_cases(file: schema.ArchFile, arch: Arch) -> dict[str, LoadCase]:
    cases = recipes(file)
    for name in file.arch.temporary_hinges:
        if name in file.combinations:
            raise refuse(
                "[arch] temporary_hinges",
                f"{name!r} is a combination. Name the cases of which it is made",
            )
        known(name, cases, "[arch] temporary_hinges")
    plain: dict[str, list[Load]] = {}
    for number, table in enumerate(file.load, 1):
        plain.setdefault(table.case, []).extend(build_load(table, file, arch, number))
    return {
        name: tuple((factor, load) for part, factor in factors.items() for load in plain[part])
        for name, factors in cases.items()
    }


def build_load(
    table: schema.LoadTable, file: schema.ArchFile, arch: Arch, number: int
) -> list[Load]:
    place = f"[[load]] {number}"
    if table.on and not arch.tie:
        raise refuse(
            f"{place} on", 'only supports = "tied" has more than the arch to load. Remove this key'
        )
    found: list[Load] = []
    for part in _parts(table, arch, place):
        member = replace(arch, ring=arch.tie.girder) if arch.tie and part == "girder" else arch
        if isinstance(table, schema.ColumnsTable):
            found += _columns(table, arch, place)
        elif isinstance(table, schema.SelfWeightTable) and part == "hangers":
            found += _hanger_weights(arch, file.material.unit_weight or 0.0)
        else:
            # Unless it is asked for elsewhere, a gradient lies in the arch alone.
            given = table
            if isinstance(table, schema.TemperatureTable) and part != (table.on or "arch"):
                given = table.model_copy(update={"gradient": 0.0})
            found.append(replace(_load(given, file, member, place), on=part))
    return [replace(load, early=table.case in file.arch.temporary_hinges) for load in found]


def _parts(table: schema.LoadTable, arch: Arch, place: str) -> tuple[Part, ...]:
    """Those that a load acts on."""
    if arch.tie is None:
        return ("arch",)
    allowed: tuple[Part, ...] = ("arch",)
    default = allowed
    if isinstance(table, schema.SelfWeightTable | schema.TemperatureTable | schema.ShrinkageTable):
        allowed = default = get_args(Part)[: 3 if arch.tie.hangers else 2]
    elif isinstance(table, schema.LineLoadTable) or (
        isinstance(table, schema.PointLoadTable) and table.side is None
    ):
        # A plain tie with no hangers can carry nothing across.
        allowed, default = (
            get_args(Part)[: 2 if arch.tie.is_stiff or arch.tie.hangers else 1],
            (arch.tie.loaded,),
        )
    if table.on and table.on not in allowed:
        raise refuse(
            f"{place} on", f"this load cannot act on the {table.on}. Give {' or '.join(allowed)}"
        )
    is_flat = table.on == "hangers" or (table.on == "girder" and not arch.tie.girder.has_depth)
    if isinstance(table, schema.TemperatureTable) and table.gradient and is_flat:
        raise refuse(
            f"{place} gradient", "it acts over a depth. Give [girder] depth, or put it on the arch"
        )
    return (table.on,) if table.on else default


def _hanger_weights(arch: Arch, unit_weight: float) -> list[Load]:

    frame = Frame(arch)
    halves = tuple((unit_weight * (frame.tie.hanger_area or 0.0) * frame.heights / 2).tolist())
    return [
        loads.HungWeight(tuple(s[1:-1].tolist()), halves, on=member)
        for member, s in frame.nodes.items()
    ]


def _load(table: schema.SingleLoad, file: schema.ArchFile, arch: Arch, place: str) -> Load:
    def material(key: str) -> float:
        value = getattr(file.material, key)
        if value is None:
            raise refuse(
                f"[material] {key}",
                f"{place} ({table.type}) needs it. Add {key} = ... to [material]",
            )
        return value

    def any_of(*keys: str) -> list[float]:
        values = [getattr(table, key) for key in keys]
        if all(value is None for value in values):
            raise refuse(place, f"this {table.type} load has no size. Give {' or '.join(keys)}")
        return [value or 0.0 for value in values]

    if isinstance(table, schema.Imposed) and len(arch.hinges) < 3:
        material("modulus")
    match table:
        case schema.SelfWeightTable():
            return loads.SelfWeight(material("unit_weight"))
        case schema.FillTable():
            return _fill(table, file, arch, place)
        case schema.PointLoadTable():
            return loads.PointLoad(
                locate(arch.axis, table, place),
                *any_of("right", "down", "clockwise"),
                side=table.side,
            )
        case schema.LineLoadTable():
            return _line(table, arch, place)
        case schema.WindTable():
            if not arch.axis.exposed(table.side):
                raise refuse(
                    f"{place} side",
                    f"the {table.side} springing is the highest point. Use the other side",
                )
            return loads.Wind(table.side, *table.right)
        case schema.TemperatureTable():
            change, gradient = any_of("change", "gradient")
            if gradient and not arch.ring.has_depth:
                raise refuse(
                    "[section] depth", f"the gradient of {place} acts over the depth. Add it"
                )
            return loads.ImposedStrain(
                material("expansion") * change, material("expansion") * gradient
            )
        case schema.ShrinkageTable():
            return loads.ImposedStrain(-table.strain)
        case schema.SettlementTable():
            return loads.Settlement(table.support, *any_of("right", "down", "clockwise"))


def _fill(table: schema.FillTable, file: schema.ArchFile, arch: Arch, place: str) -> Load:
    width = table.width or file.section.width
    if width is None:
        raise refuse(
            f"{place} width",
            "the section is a profile, so say what width of fill it carries. Add this key",
        )
    load = loads.FillWeight(Fill(*table.level), table.unit_weight * width)
    if not Loading(arch.ring, ((1.0, load),)).magnitude:
        raise refuse(
            f"{place} level",
            "the surface lies below the extrados, so there is no fill. Give its y, not its depth; "
            f"the top of the arch is at y = {arch.axis.written(arch.ring.outline[:, 1].max())}",
        )
    return load


def _line(table: schema.LineLoadTable, arch: Arch, place: str) -> Load:
    axis = arch.axis
    if isinstance(table.down[0], tuple):
        if table.start is not None or table.end is not None:
            raise refuse(
                place, "the list of [x, q] already says where the load lies. Remove from and to"
            )
        x = tuple(on_span(axis, x, f"{place} down") for x, _ in table.down)
        if x[-1] <= x[0] or any(after < before for before, after in pairwise(x)):
            raise refuse(
                f"{place} down",
                "x must rise from one point to the next. List them from left to right",
            )
        return loads.LineLoad(x, tuple(q for _, q in table.down))
    start = (
        float(axis.left[0]) if table.start is None else on_span(axis, table.start, f"{place} from")
    )
    end = float(axis.right[0]) if table.end is None else on_span(axis, table.end, f"{place} to")
    if end <= start + axis.tolerance:
        raise refuse(
            f"{place} to",
            f"the load would run from {start:.10g} to {end:.10g}. Make to greater than from",
        )
    return loads.LineLoad((start, end), table.down)


def _columns(table: schema.ColumnsTable, arch: Arch, place: str) -> list[Load]:
    if len(table.down) not in (1, len(table.x)):
        raise refuse(
            f"{place} down",
            f"{len(table.x)} columns have {len(table.down)} loads. Give one, or one each",
        )
    x = np.array([on_span(arch.axis, each, f"{place} x") for each in table.x])
    s, top = arch.axis.under(x), Fill(*table.level).surface(arch.ring, x)
    height = np.maximum(top - arch.ring.extrados_over(x), 0)
    if not height.any():
        raise refuse(
            f"{place} level", "the deck lies below the extrados at every column. Give its y"
        )
    down = np.array(table.down) + (table.weight or 0.0) * height
    return [loads.ColumnLoad(at, down=size, top=y) for at, size, y in np.c_[s, down, top].tolist()]
