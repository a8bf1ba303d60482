"""From the [[load]], [[tie]] and [[traffic]] tables to what acts on a building."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from geometry.blocks.outlines import written
from geometry.blocks.skyline import Skyline
from geometry.plane import Array, norm, vec
from graphic.blocks.assembly import GROUND
from graphic.building.loads import Aimed
from graphic.building.structure import Building, Tie
from graphic.elastic.loads import LineLoad, Load, LoadCase, SelfWeight, Wind
from graphic.masonry.loads import DeckLoad, ForceAt
from graphic.traffic.envelopes import Traffic
from output.diagrams.masonry.building_words import part_name
from output.text.language import speaking
from thrustline.common.errors import choose_from, refuse
from thrustline.kinds.arch.build import schema as arch
from thrustline.kinds.arch.build.fill import fill_weight
from thrustline.kinds.arch.build.loads import case_factors, known
from thrustline.kinds.arch.build.wall import wall_weight
from thrustline.kinds.assembly import loads as on_bridges
from thrustline.kinds.building.schema import Bounded, BuildingFile, OnParts

_LOST = 0.03
"""The share of a line load that may fall into joints that are drawn open."""


def build_cases(file: BuildingFile, building: Building) -> dict[str, LoadCase]:
    """The factored loads of every case and combination, by name. Raises InputError.

    The `building` needs no dead load yet.
    """
    plain: dict[str, list[Load]] = {table.case: [] for table in file.load}
    for number, table in enumerate(file.load, 1):
        place = f"[[load]] {number}"
        load = _load(table, file, building, place)
        if isinstance(load, Aimed) and not len(building.loader.forces(load)):
            raise refuse(place, f"it puts no force on any block. {_why_nothing(table)}")
        plain[table.case] += [load] if load else []
    return {
        name: tuple((factor, load) for part, factor in factors.items() for load in plain[part])
        for name, factors in case_factors(file).items()
    }


def _why_nothing(table: arch.LoadTable) -> str:
    if isinstance(table, arch.FillTable | arch.WallTable):
        return "Check its place, and that level is a y, not a depth"
    return "It is zero, or meets only a gap or a fixed block. Move it, or name its part as on"


def _refuse_gaps(load: LineLoad, top: Skyline, place: str) -> None:
    """A load that fell between the blocks would be lost without a word."""
    starts, ends = np.maximum(top.x[:-1], load.x[0]), np.minimum(top.x[1:], load.x[-1])
    lost = np.flatnonzero((top.owners < 0) & (ends > starts))
    if (ends - starts)[lost].sum() > _LOST * (load.x[-1] - load.x[0]):
        raise refuse(
            place,
            f"between x = {starts[lost[0]]:g} and {ends[lost[-1]]:g} it meets a gap or a fixed "
            'block. Give what spans there by its reactions, as loads of type = "point", or '
            "shorten this load",
        )


def _load(table: arch.LoadTable, file: BuildingFile, building: Building, place: str) -> Load | None:
    """An imposed strain or movement gives None. The verdict names it as left out."""
    if not isinstance(table, OnParts):
        if table.on:
            raise refuse(f"{place} on", "this load acts on all the blocks. Remove this key")
        return SelfWeight(1.0) if isinstance(table, arch.SelfWeightTable) else None
    parts = _parts_named(table.on, building, f"{place} on")
    within = _within(table, place)
    if isinstance(table, arch.WindTable):
        return Aimed(Wind(table.side, *table.right), parts, within)
    if isinstance(table, arch.PointLoadTable) and table.y is not None:
        return _at_point(table, building, parts, place)
    top = building.loader.skyline(parts)
    if not len(top.owners):
        raise refuse(place, "fixed blocks cover all others from above. Name what it lies on as on")
    ends = max(top.x[0], within[0]), min(top.x[-1], within[1])
    if ends[0] >= ends[1]:
        raise refuse(
            place, f"it misses the blocks, which lie from x = {top.x[0]:g} to {top.x[-1]:g}"
        )
    match table:
        case arch.PointLoadTable():
            from_above = on_bridges.point_load(table, ends, ends, place)
            assert isinstance(from_above, DeckLoad)
            return Aimed(from_above, parts)
        case arch.LineLoadTable():
            line = on_bridges.line_load(table, ends, ends, place)
            if not parts or (line.x[0], line.x[-1]) != ends or table.start is not None:
                _refuse_gaps(line, top, place)
            return Aimed(line, parts)
        case arch.FillTable():
            for key in table.soil_keys:
                fix = 'Remove this key, and give any earth pressure as a load of type = "wind"'
                raise refuse(f"{place} {key}", f"on blocks a fill acts only as weight. {fix}")
            return Aimed(fill_weight(table, file.bare_units, 1.0, ends, place), parts, within)
        case arch.WallTable():
            if table.relieving_angle is not None:
                fix = "Remove this key, or draw the wall's stones as blocks"
                raise refuse(f"{place} relieving_angle", f"this is for a single arch. {fix}")
            wall = wall_weight(table, file, [top.points], ends, place, ring_width=1.0)
            return Aimed(wall, parts, within)
    raise TypeError(f"blocks have no rule for a {type(table).__name__}")


def _parts_named(names: tuple[str, ...], building: Building, place: str) -> tuple[int, ...]:
    with speaking("en"):
        every = [part_name(building, i) for i in range(len(building.fabrics))]
    for name in names:
        if name not in every:
            fix = choose_from(name, list(dict.fromkeys(every))[:20])
            raise refuse(place, f"nothing is called {name!r}. {fix}")
    return tuple(i for i, name in enumerate(every) if name in names)


def _within(table: OnParts, place: str) -> tuple[float, float]:
    if not isinstance(table, Bounded):
        return -math.inf, math.inf
    start = -math.inf if table.start is None else table.start
    end = math.inf if table.end is None else table.end
    if end <= start:
        raise refuse(f"{place} to", "it must be greater than from. Exchange the two")
    return start, end


def _held(point: Array, building: Building, place: str) -> int:
    """The block that holds a point, which may be the ground. Raises InputError."""
    blocks = building.layout.holding(point)
    if not len(blocks):
        nearest = written(building.layout.nearest(point))
        raise refuse(place, f"no block holds the point {written(point)}. The nearest is {nearest}")
    return int(blocks[0])


def _at_point(
    table: arch.PointLoadTable, building: Building, parts: tuple[int, ...], place: str
) -> ForceAt:
    load = on_bridges.point_load(table, (-math.inf, math.inf), (0, 0), place)
    assert isinstance(load, ForceAt)
    point = vec(load.x, load.y)
    if _held(point, building, place) == GROUND:
        raise refuse(place, f"the point {written(point)} lies in a fixed block. Move it")
    if parts and not np.isin(building.layout.part_of[building.layout.holding(point)], parts).any():
        fix = "Move it, or remove this key"
        raise refuse(f"{place} on", f"the point {written(point)} lies in another part. {fix}")
    return load


def build_ties(file: BuildingFile, building: Building) -> Iterator[Tie]:
    """Raises InputError."""
    for number, table in enumerate(file.tie, 1):
        place = f"[[tie]] {number}"
        ends = np.array([table.start, table.end])
        first, last = (
            _held(end, building, f"{place} {key}")
            for end, key in zip(ends, ("from", "to"), strict=True)
        )
        if first == last or norm(ends[1] - ends[0]) <= building.layout.tolerance:
            raise refuse(place, "both ends lie in one block, or in the ground. Move one of them")
        yield Tie(table.name or "", ends, table.strength)


def build_traffic(
    file: BuildingFile, building: Building, cases: Mapping[str, LoadCase]
) -> dict[str, Traffic]:
    """Each traffic by name. It runs over the top of all the blocks. Raises InputError."""
    if not file.traffic:
        return {}
    if not len(building.loader.skyline().owners):
        raise refuse("[[traffic]]", "fixed blocks cover all others, so it would meet none")
    deck = building.deck
    x, y = deck.roof.T
    depth = float((deck.surface(x) - y).min()) if deck.surface else 0.0
    length = float(np.ptp(deck.reach))
    return on_bridges.traffic_on(file, cases, deck_width(building), depth, length)


def deck_width(building: Building) -> float:
    """The width that takes its share of a traffic: that of the widest block under it."""
    blocks = building.deck.blocks
    return float(building.solids.widths[blocks[blocks >= 0]].max())


def with_dead_load(
    file: BuildingFile, building: Building, cases: Mapping[str, LoadCase], extra: list[Load]
) -> Building:
    """The building under its dead case. `extra` loads take the weights' factor."""
    loaded = replace(building, dead=cases[known(file.dead_case, cases, "[masonry] dead")])
    if loaded.weight_factor <= 0:
        problem = f"case {file.dead_case!r} leaves the blocks without weight"
        raise refuse("[masonry] dead", f'{problem}. Add type = "self-weight" to it')
    return replace(loaded, dead=(*loaded.dead, *((loaded.weight_factor, each) for each in extra)))
