"""From the keys of a [[traffic]] table that say what moves, to a traffic on any bridge."""

from dataclasses import replace
from itertools import accumulate

from graphic.traffic.envelopes import Traffic
from graphic.traffic.vehicles import VEHICLES, WHEEL_SPACING, WHEEL_SPREAD, Vehicle
from thrustline.common.errors import refuse
from thrustline.common.units import Dimension, Units, quantity
from thrustline.kinds.arch.build import schema


def moving_load(
    table: schema.TrafficTable,
    units: Units,
    section_width: float | None,
    fill_depth: float,
    length: float,
    place: str,
) -> Traffic:
    """The axles and the uniform load on the modelled width, with the table's factor.

    `section_width` is None for a profile. `fill_depth` is taken at the crown, and `length` is that
    of the whole bridge. Raises InputError at `place`, which names the table in the file.
    """
    whole = whole_load(table, units, place)
    if max(whole.behind, default=0.0) > 1000 * length:
        key = "vehicle" if table.vehicle else "spacing"
        raise refuse(f"{place} {key}", "the train is more than 1000 spans long. Check the unit")
    width = _effective_width(table, units, section_width, fill_depth, place)
    factor = table.factor * (section_width / width if section_width and width else 1.0)
    return replace(
        whole,
        axles=tuple(factor * axle for axle in whole.axles),
        uniform=factor * whole.uniform,
        weight=sum(whole.axles),
        effective_width=width,
    )


def whole_load(table: schema.TrafficTable, units: Units, place: str = "[[traffic]]") -> Traffic:
    """The loads of the named vehicle or as typed, before any factor or sharing."""
    if table.uniform is not None and table.uniform < 0:
        raise refuse(f"{place} uniform", "it acts downwards. Give a positive force per length")
    if table.vehicle:
        for key in ("axles", "spacing"):
            if getattr(table, key):
                fix = "Remove it, or remove vehicle"
                raise refuse(f"{place} {key}", f"{table.vehicle} has its own axles. {fix}")
        named = _in_units(VEHICLES[table.vehicle], units)
        return named if table.uniform is None else replace(named, uniform=table.uniform)
    if not (table.axles or table.uniform):
        raise refuse(place, "this traffic has no load. Give axles or uniform, or name a vehicle")
    return Traffic(table.axles, _axle_offsets(table, f"{place} spacing"), table.uniform or 0.0)


def from_metres(value: float, units: Units) -> float:
    """A length in metres, in the file's units."""
    return quantity(f"{value} m", Dimension.LENGTH, units)


def _in_units(vehicle: Vehicle, units: Units) -> Traffic:
    first, *others = (tuple(from_metres(x, units) for x in each) for each in vehicle.layouts)
    return Traffic(
        axles=tuple(quantity(f"{axle} kN", Dimension.FORCE, units) for axle in vehicle.axles),
        behind=first,
        uniform=quantity(f"{vehicle.uniform} kN/m", Dimension.LINE_LOAD, units),
        other_behind=tuple(others),
        any_between=vehicle.has_range,
        clear=None if vehicle.clear is None else from_metres(vehicle.clear, units),
    )


def _axle_offsets(table: schema.TrafficTable, place: str) -> tuple[float, ...]:
    """The distance of each axle behind the first."""
    gaps = max(len(table.axles) - 1, 0)
    if table.spacing and not gaps:
        raise refuse(place, "it needs two axles or more. Remove it, or list them in axles")
    spacing = table.spacing * gaps if len(table.spacing) == 1 else table.spacing
    if len(spacing) != gaps:
        if gaps > 1:
            fix = f"Give the {gaps} distances between them, or one for all"
        else:
            fix = "Give the distance between them"
        raise refuse(place, f"{len(table.axles)} axles have {len(spacing)} spacings. {fix}")
    return tuple(accumulate(spacing, initial=0.0)) if table.axles else ()


def _effective_width(
    table: schema.TrafficTable,
    units: Units,
    section_width: float | None,
    fill_depth: float,
    place: str,
) -> float | None:
    """The width of bridge that shares the loads, or None for a profile, which takes them whole."""
    if section_width is None:
        if table.effective_width:
            problem = "the section is a profile, which has no width to take a share"
            fix = "Remove this key, and give the share as factor"
            raise refuse(f"{place} effective_width", f"{problem}. {fix}")
        return None
    if table.effective_width or not table.vehicle:
        return table.effective_width or section_width
    reach = from_metres(WHEEL_SPACING + WHEEL_SPREAD, units) + max(fill_depth, 0.0)
    return min(section_width, reach)
