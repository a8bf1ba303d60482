"""From the checked [[traffic]] tables to moving loads."""

from collections.abc import Mapping
from itertools import accumulate
from typing import get_args

from graphic.elastic.arch import Arch
from graphic.elastic.loads import ImposedStrain, LoadCase, Part
from graphic.elastic.stress_check import Allowable
from graphic.traffic.envelopes import Traffic, Wanted
from output.text.figures import short
from thrustline.common.errors import refuse
from thrustline.common.units import Dimension, Units, quantity
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import known, recipes
from thrustline.kinds.arch.build.places import section_at


def build_traffic(
    file: schema.ArchFile, arch: Arch, cases: Mapping[str, LoadCase], allowable: Allowable | None
) -> dict[str, Traffic]:
    found: dict[str, Traffic] = {}
    taken = set(cases)
    for number, table in enumerate(file.traffic, 1):
        place = f"[[traffic]] {number}"
        wanted = _wanted(table, arch, place)
        if taken & {table.name, *wanted}:
            raise refuse(
                f"{place} name",
                f"{table.name!r} is in use already. Give each traffic a name of its own",
            )
        taken |= {table.name, *wanted}
        if table.uniform < 0:
            raise refuse(f"{place} uniform", "it acts downwards. Give a positive force per length")
        if not (table.axles or table.uniform):
            raise refuse(place, "this traffic has no load. Give axles or uniform")
        parts = [
            part
            for name in base(file, table)
            for part in recipes(file)[known(name, cases, f"{place} base")]
        ]
        if twice := next((part for part in parts if parts.count(part) > 1), None):
            raise refuse(
                f"{place} base", f"these are added up, so {twice!r} would count twice. Name it once"
            )

        found[table.name] = Traffic(
            axles=tuple(table.factor * axle for axle in table.axles),
            behind=_behind(table, arch, place),
            uniform=table.factor * table.uniform,
            base=tuple(term for name in base(file, table) for term in cases[name]),
            temperatures=_temperatures(file, table, arch, cases, f"{place} temperature"),
            wanted=wanted,
            allowable=allowable,
        )
    return found


def base(file: schema.ArchFile, table: schema.TrafficTable) -> tuple[str, ...]:
    """The names of the cases to which the traffic adds."""
    if table.base is None:
        dead = file.masonry.dead if file.masonry else "dead"
        return (dead,) * (dead in recipes(file))
    return table.base


def _behind(table: schema.TrafficTable, arch: Arch, place: str) -> tuple[float, ...]:
    gaps = max(len(table.axles) - 1, 0)
    if len(table.spacing) != gaps and not (len(table.spacing) == 1 and gaps):
        mend = (
            f"Give the {gaps} distances between them, or one for all"
            if gaps > 1
            else "Give the distance between them"
        )
        raise refuse(
            f"{place} spacing",
            f"{len(table.axles)} axles have {len(table.spacing)} spacings. {mend}"
            if gaps
            else "it needs two axles or more. Remove it, or list them in axles",
        )
    spacing = table.spacing if len(table.spacing) == gaps else table.spacing * gaps
    if sum(spacing) > 1000 * arch.axis.span:
        raise refuse(f"{place} spacing", "the train is more than 1000 spans long. Check the unit")
    return tuple(accumulate(spacing, initial=0.0)) if table.axles else ()


def _temperatures(
    file: schema.ArchFile,
    table: schema.TrafficTable,
    arch: Arch,
    cases: Mapping[str, LoadCase],
    place: str,
) -> dict[str, LoadCase]:
    """By default every case that holds temperature alone, unless the base has a temperature already."""
    if table.temperature is None:
        in_base = {part for name in base(file, table) for part in recipes(file)[name]}
        if any(
            isinstance(load, schema.TemperatureTable) and load.case in in_base for load in file.load
        ):
            return {}
        others = {load.case for load in file.load if not isinstance(load, schema.TemperatureTable)}
        return {load.case: cases[load.case] for load in file.load if load.case not in others}
    found = {}
    for name in table.temperature:
        if name in cases:
            found[name] = cases[name]
            continue
        try:
            change = abs(quantity(name.lstrip("± "), Dimension.TEMPERATURE, Units()))
        except ValueError:
            known(name, cases, place)
        for key in ("expansion", "modulus")[: 1 + (len(arch.hinges) < 3)] if change else ():
            if getattr(file.material, key) is None:
                raise refuse(
                    f"[material] {key}", f"{place} needs it. Add {key} = ... to [material]"
                )
            stretch, parts = (
                (file.material.expansion or 0.0) * change,
                get_args(Part)[: 3 if arch.tie else 1],
            )
            found[f"{short(change)} K"] = tuple(
                (1.0, ImposedStrain(stretch, on=part)) for part in parts
            )
    return found


def _wanted(table: schema.TrafficTable, arch: Arch, place: str) -> dict[str, Wanted]:
    """The governing positions, under the names that they have as cases."""

    if table.draw is None:
        return {f"{table.name}, worst": Wanted()}
    found = {}
    for each in table.draw:
        asked = each.least or each.greatest
        assert asked
        if asked.startswith("stress") and not arch.ring.has_depth:
            raise refuse(
                "[section] depth", f"{place} draw asks for a stress, which needs it. Add it"
            )
        name, s = (
            f"{table.name}, {'least' if each.least else 'greatest'} {asked.replace('_', ' ')}",
            None,
        )
        if (each.x, each.side, each.y) != (None, None, None):
            s = section_at(arch.axis, each, f"{place} draw")
            name += (
                f" at x = {each.x:.12g}"
                if each.x is not None
                else f" at {each.side} y = {each.y:.12g}"
            )
        found[name] = Wanted(asked, -1 if each.least else 1, s)
    return found
