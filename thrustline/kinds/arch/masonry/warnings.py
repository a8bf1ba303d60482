"""Warnings about [masonry] and [[abutment]]."""

from collections.abc import Iterator

from thrustline.common.errors import SafetyWarning
from thrustline.common.units import Units
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.input_warnings import unusual_value
from thrustline.kinds.arch.build.loads import recipes


def masonry_warnings(
    file: schema.ArchFile, table: schema.MasonryTable, units: Units
) -> Iterator[str]:
    parts = recipes(file)
    kinds = {load.type for load in file.load if parts[table.dead].get(load.case)}
    if "self-weight" not in kinds:
        yield f'[masonry] dead: case "{table.dead}" has no self-weight, so the stones weigh nothing.'
    if table.spread and "fill" not in kinds:
        yield f'[masonry] spread: case "{table.dead}" has no fill to spread through, so loads do not spread.'
    frictions = {
        f"[[abutment]] {number}": each.friction or 0 for number, each in enumerate(file.abutment, 1)
    }
    for place, friction in ({"[masonry]": table.friction or 0} | frictions).items():
        if friction <= 2:
            continue
        yield SafetyWarning(
            f"{place} friction: {friction:g} is taken as the coefficient, not the angle. Usual is 0.5 to 0.8."
        )
    if file.arch.supports != "fixed" or file.arch.temporary_hinges:
        yield "[arch] supports: the masonry figures take every joint at its full depth, and leave out built hinges."
    yield from unusual_value("[masonry]", "strength", table.strength, units)
    for number, abutment in enumerate(file.abutment, 1):
        for key in ("bearing", "unit_weight"):
            yield from unusual_value(f"[[abutment]] {number}", key, getattr(abutment, key), units)
    used = {*parts[table.dead], *parts.get(table.live or "", ())}
    idle = [
        load.case
        for load in file.load
        if load.case not in used and not isinstance(load, schema.Imposed)
    ]
    for name in dict.fromkeys(idle):
        yield f'[masonry]: case "{name}" is part of neither dead nor live, so the verdict leaves it out.'
