"""From the checked [[traffic]] tables to moving loads."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar, get_args

from geometry.fill import Fill
from graphic.elastic.arch import Arch
from graphic.elastic.loads import ColumnLoad, FillWeight, ImposedStrain, Load, LoadCase, Part
from graphic.elastic.stress_check import Allowable
from graphic.traffic.envelopes import Traffic, Wanted
from graphic.traffic.load_paths import LoadPath, ThroughColumns, ThroughFill
from output.text.figures import short
from thrustline.common import limits
from thrustline.common.errors import at_most, refuse
from thrustline.common.units import Dimension, Units, quantity
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.load_types import required_property
from thrustline.kinds.arch.build.loads import CaseFactors, case_factors, known
from thrustline.kinds.arch.build.moving_load import moving_load
from thrustline.kinds.arch.build.places import section_at

_L = TypeVar("_L", bound=Load)


def build_traffic(
    file: schema.ArchFile, arch: Arch, cases: Mapping[str, LoadCase], allowable: Allowable | None
) -> dict[str, Traffic]:
    """Each traffic by name, with its factor applied. Raises InputError."""
    traffic: dict[str, Traffic] = {}
    taken = set(cases)
    for number, table in enumerate(file.traffic, 1):
        place = f"[[traffic]] {number}"
        positions = _governing_positions(table, arch, place)
        names = {table.name, *positions}
        if taken & names:
            fix = "Give each traffic a name of its own"
            raise refuse(f"{place} name", f"{table.name!r} is in use already. {fix}")
        taken |= names
        fills = dict.fromkeys(load.fill for load in _under(file, table, cases, FillWeight))
        fill = max(fills, key=lambda each: each.at_crown(arch.ring), default=None)
        depth = fill.at_crown(arch.ring) if fill else 0.0
        moving = moving_load(table, file.bare_units, file.widest, depth, arch.axis.span, place)
        _check_base(file, table, f"{place} base")
        traffic[table.name] = replace(
            moving,
            base=tuple(term for name in base(file, table) for term in cases[name]),
            temperatures=_temperatures(file, table, arch, cases, f"{place} temperature"),
            wanted=positions,
            allowable=allowable,
            path=_load_path(file, table, arch, cases, fill, place),
        )
    return traffic


def base(file: schema.ArchFile, table: schema.TrafficTable) -> tuple[str, ...]:
    """The names of the cases and combinations to which the traffic adds."""
    if table.base is not None:
        return table.base
    return (file.dead_case,) if file.dead_case in case_factors(file) else ()


def base_parts(file: schema.ArchFile, table: schema.TrafficTable, cases: CaseFactors) -> list[str]:
    """The plain cases in the traffic's base, with combinations expanded."""
    return [part for name in base(file, table) for part in cases.get(name, ())]


def _check_base(file: schema.ArchFile, table: schema.TrafficTable, place: str) -> None:
    cases = case_factors(file)
    for name in base(file, table):
        known(name, cases, place)
    parts = base_parts(file, table, cases)
    for part in parts:
        if parts.count(part) > 1:
            raise refuse(
                place, f"these cases are added up, so {part!r} would count twice. Name it once"
            )


def _under(
    file: schema.ArchFile, table: schema.TrafficTable, cases: Mapping[str, LoadCase], kind: type[_L]
) -> list[_L]:
    """The fills or columns that the traffic runs on: those of its base, or else of any case."""
    for names in (base(file, table), cases):
        loads = (load for name in names for factor, load in cases.get(name, ()) if factor)
        if found := [load for load in loads if isinstance(load, kind)]:
            return found
    return []


def _load_path(
    file: schema.ArchFile,
    table: schema.TrafficTable,
    arch: Arch,
    cases: Mapping[str, LoadCase],
    fill: Fill | None,
    place: str,
) -> LoadPath:
    """How the traffic reaches the arch in the elastic analysis."""
    if not (table.spread or table.through):
        return LoadPath()
    place += " through" if table.through else " spread"
    if arch.road is not arch.axis:
        raise refuse(place, "this traffic runs on the girder, not over the arch. Remove this key")
    if table.through:
        if table.spread:
            problem = "traffic passes down columns or spreads through a fill, not both"
            raise refuse(place, f"{problem}. Remove through or spread")
        if file.masonry:
            problem = "the limit analysis of masonry cannot pass traffic down columns"
            raise refuse(place, f"{problem}. Remove this key, or remove [masonry]")
        return _through_columns(arch, _under(file, table, cases, ColumnLoad), place)
    if not 0 < table.spread <= 75:
        raise refuse(place, "it is the angle from the vertical. Give from 0 to 75 degrees")
    if fill is None:
        fix = 'Add a [[load]] with type = "fill", or remove this key'
        raise refuse(place, f"there is no fill to spread through. {fix}")
    if not (table.axles or table.vehicle):
        raise refuse(place, "only axles spread, and this traffic has none. Remove this key")
    return ThroughFill(arch.ring, fill, math.radians(table.spread))


def _through_columns(arch: Arch, loads: list[ColumnLoad], place: str) -> ThroughColumns:
    """Loads at one place, such as those of two cases, belong to one column."""
    if not loads:
        fix = 'Add a [[load]] with type = "columns", or remove this key'
        raise refuse(place, f"there are no columns. {fix}")
    first, *others = sorted(loads, key=lambda load: load.s)
    columns = [first]
    for load in others:
        if load.s - columns[-1].s > 1e-6 * arch.axis.length:
            columns.append(load)
    at_most(place, len(columns), limits.DECK_COLUMNS, "columns", "Give fewer, or remove this key")
    return ThroughColumns(arch.ring, tuple(columns))


def _temperatures(
    file: schema.ArchFile,
    table: schema.TrafficTable,
    arch: Arch,
    cases: Mapping[str, LoadCase],
    place: str,
) -> dict[str, LoadCase]:
    """The cases that may act with either sign. Each is named, or given as a change like "20 K"."""
    if table.temperature is None:
        return {name: cases[name] for name in _default_temperatures(file, table)}
    temperatures = {}
    for name in table.temperature:
        change = None if name in cases else _temperature_change(name)
        if change is None:
            known(name, cases, place)
            temperatures[name] = cases[name]
        elif change:
            temperatures[f"{short(change)} K"] = _uniform_warming(file, arch, change, place)
    return temperatures


def _default_temperatures(file: schema.ArchFile, table: schema.TrafficTable) -> list[str]:
    """Every case that holds temperature alone, unless the base has a temperature already."""
    thermal = [load.case for load in file.load if isinstance(load, schema.TemperatureTable)]
    if set(thermal).intersection(base_parts(file, table, case_factors(file))):
        return []
    others = {load.case for load in file.load if not isinstance(load, schema.TemperatureTable)}
    return [name for name in thermal if name not in others]


def _temperature_change(text: str) -> float | None:
    """The magnitude in kelvins of a change such as "±20 K", or None if the text is not one."""
    try:
        return abs(quantity(text.lstrip("± "), Dimension.TEMPERATURE, Units()))
    except ValueError:
        return None


def _uniform_warming(file: schema.ArchFile, arch: Arch, change: float, place: str) -> LoadCase:
    strain = required_property(file, "expansion", place) * change
    if len(arch.hinges) < 3:
        required_property(file, "modulus", place)
    members = get_args(Part) if arch.tie else ("arch",)
    return tuple((1.0, ImposedStrain(strain, on=member)) for member in members)


def _governing_positions(table: schema.TrafficTable, arch: Arch, place: str) -> dict[str, Wanted]:
    """The positions to solve, under the names that they have as cases."""
    if table.draw is None:
        return {f"{table.name}, worst": Wanted()}
    positions = {}
    for each in table.draw:
        effect = each.least or each.greatest
        assert effect
        if effect.startswith("stress") and not arch.ring.has_depth:
            problem = f"{place} draw asks for a stress, which needs it"
            raise refuse("[section] depth", f"{problem}. Add it")
        extreme = "least" if each.least else "greatest"
        name = f"{table.name}, {extreme} {effect.replace('_', ' ')}"
        s = None
        if (each.x, each.side, each.y) != (None, None, None):
            s = section_at(arch.axis, each, f"{place} draw")
            if each.x is not None:
                name += f" at x = {each.x:.12g}"
            else:
                name += f" at {each.side} y = {each.y:.12g}"
        positions[name] = Wanted(effect, -1 if each.least else 1, s)
    return positions
