"""From the [[load]] and [[traffic]] tables to loads on the whole bridge."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import assert_never

import numpy as np

from geometry.fill import Fill
from geometry.stones.bridge import Span
from graphic.elastic.loads import FillWeight, LineLoad, Load, LoadCase, SelfWeight, Wind
from graphic.masonry.loads import DeckLoad, ForceAt
from graphic.traffic.envelopes import Traffic
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema as arch
from thrustline.kinds.arch.build.fill import fill_weight
from thrustline.kinds.arch.build.load_types import required_property
from thrustline.kinds.arch.build.loads import case_factors
from thrustline.kinds.arch.build.moving_load import moving_load
from thrustline.kinds.arch.build.wall import wall_weight
from thrustline.kinds.assembly.schema import AssemblyFile

Ends = tuple[float, float]


def ends_of(spans: Sequence[Span]) -> tuple[float, float]:
    """The x of the two outer springings."""
    return float(spans[0].springings[0, 0]), float(spans[-1].springings[1, 0])


def build_cases(file: AssemblyFile, spans: Sequence[Span]) -> dict[str, LoadCase]:
    """The factored loads of every case and combination, by name. Raises InputError."""
    plain: dict[str, list[Load]] = {table.case: [] for table in file.load}
    fills = {}
    for number, table in enumerate(file.load, 1):
        place = f"[[load]] {number}"
        load = _load(table, file, spans, place)
        plain[table.case] += [load] if load else []
        if isinstance(load, FillWeight):
            fills[place] = load.fill
    _check_road(fills, spans)
    return {
        name: tuple((factor, load) for part, factor in factors.items() for load in plain[part])
        for name, factors in case_factors(file).items()
    }


def _load(
    table: arch.LoadTable, file: AssemblyFile, spans: Sequence[Span], place: str
) -> Load | None:
    """An imposed strain or movement gives None. The verdict names it as left out."""
    if table.on:
        raise refuse(f"{place} on", "only a tied arch has other members to load. Remove this key")
    match table:
        case arch.SelfWeightTable():
            return SelfWeight(required_property(file, "unit_weight", f"{place} (self-weight)"))
        case arch.FillTable():
            return fill_weight(table, file.bare_units, file.widest, ends_of(spans), place)
        case arch.WallTable():
            roofs = [span.stonework.roof for span in spans]
            return wall_weight(table, file, roofs, ends_of(spans), place)
        case arch.PointLoadTable():
            return point_load(table, _reach(spans), ends_of(spans), place)
        case arch.LineLoadTable():
            return line_load(table, _reach(spans), ends_of(spans), place)
        case arch.WindTable():
            return Wind(table.side, *table.right)
        case arch.ColumnsTable():
            fix = 'Give each column as a load of type = "point"'
            raise refuse(f"{place} type", f"columns stand only on a single [arch]. {fix}")
        case arch.TemperatureTable() | arch.ShrinkageTable() | arch.SettlementTable():
            return None
    assert_never(table)


def _reach(spans: Sequence[Span]) -> Ends:
    """The x between which a load from above meets the bridge."""
    left, right = ends_of(spans)
    return min(spans[0].stonework.roof[0, 0], left), max(spans[-1].stonework.roof[-1, 0], right)


def _within(x: float, reach: Ends, ends: Ends, place: str) -> float:
    left, right = reach
    if not left - 1e-9 * (right - left) <= x <= right + 1e-9 * (right - left):
        start, end = (f"{round(each, 3) + 0.0:.10g}" for each in ends)
        raise refuse(place, f"{x:.10g} is off the structure. Give from {start} to {end}")
    return x


def point_load(
    table: arch.PointLoadTable, reach: Ends, ends: Ends, place: str
) -> DeckLoad | ForceAt:
    """A load at its x and y, or else from above. Raises InputError.

    That must lie within `reach`, and a message offers the `ends`.
    """
    if table.x is None or table.side:
        fix = "Give x and y for the block that holds that point, or x alone to load it from above"
        raise refuse(place, f"here a load is placed by x, not by side. {fix}")
    values = table.right, table.down, table.clockwise
    if values == (None, None, None):
        raise refuse(place, "this load has no magnitude. Give right or down or clockwise")
    right, down, clockwise = (each or 0.0 for each in values)
    if table.y is not None:
        return ForceAt(table.x, table.y, right, down, clockwise)
    return DeckLoad(_within(table.x, reach, ends, f"{place} x"), right, down, clockwise)


def line_load(table: arch.LineLoadTable, reach: Ends, ends: Ends, place: str) -> LineLoad:
    """A load within `reach`, which by default lies between the `ends`. Raises InputError."""
    left, right = ends
    if isinstance(table.down[0], tuple):
        if table.start is not None or table.end is not None:
            problem = "the list of [x, q] already says where the load lies"
            raise refuse(place, f"{problem}. Remove `from` and `to`")
        x = tuple(_within(each, reach, ends, f"{place} down") for each, _ in table.down)
        down = tuple(q for _, q in table.down)
    else:
        start = left if table.start is None else _within(table.start, reach, ends, f"{place} from")
        end = right if table.end is None else _within(table.end, reach, ends, f"{place} to")
        x, down = (start, end), table.down
    if x[-1] <= x[0] or any(after < before for before, after in pairwise(x)):
        raise refuse(place, "x must increase along the load. Give it from left to right")
    return LineLoad(x, down)


def _least_cover(fill: Fill, span: Span) -> tuple[float, float]:
    """The least depth of fill over a span, and the x at which it lies."""
    roof = span.stonework.roof
    cover = fill.cover(roof)
    return float(cover.min()), float(roof[cover.argmin(), 0])


def _check_road(fills: Mapping[str, Fill], spans: Sequence[Span]) -> None:
    """The highest fill over each span is its road, which must not cut the ring."""
    for number, span in enumerate(spans if fills else (), 1):
        covers = {place: _least_cover(fill, span) for place, fill in fills.items()}
        place, (cover, x) = max(covers.items(), key=lambda item: item[1])
        if cover < -1e-3 * span.ring.axis.span:
            road = float(fills[place].surface(np.array([x]))[0])
            raise refuse(
                f"{place} level",
                f"the road lies below the extrados of span {number}, at x = {x:.4g}. "
                f"level is its y: raise it there from {road:.4g} to {road - cover:.4g} or more",
            )


def build_traffic(
    file: AssemblyFile, spans: Sequence[Span], cases: Mapping[str, LoadCase]
) -> dict[str, Traffic]:
    """Each traffic by name, with its factor applied. Raises InputError."""
    fills = [load.fill for _, load in cases.get(file.dead_case, ()) if isinstance(load, FillWeight)]
    depth = max((min(_least_cover(fill, span)[0] for span in spans) for fill in fills), default=0.0)
    return traffic_on(file, cases, file.widest, depth, float(np.ptp(ends_of(spans))))


def traffic_on(
    file: AssemblyFile,
    cases: Mapping[str, LoadCase],
    width: float | None,
    depth: float,
    length: float,
) -> dict[str, Traffic]:
    """The same on a deck of that `width` and `length`, under that least `depth` of fill."""
    traffic: dict[str, Traffic] = {}
    for number, table in enumerate(file.traffic, 1):
        place = f"[[traffic]] {number}"
        if table.name in cases or table.name in traffic:
            fix = "Give each traffic a name of its own"
            raise refuse(f"{place} name", f"{table.name!r} is in use already. {fix}")
        if table.spread:
            raise refuse(
                f"{place} spread", "this is for the elastic analysis. Move it to [masonry]"
            )
        if table.through or table.draw:
            key = "through" if table.through else "draw"
            raise refuse(f"{place} {key}", "this is for a single [arch]. Remove this key")
        traffic[table.name] = moving_load(table, file.bare_units, width, depth, length, place)
    return traffic
