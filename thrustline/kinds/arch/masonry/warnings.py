"""Warnings about [masonry] and [[abutment]]."""

from collections.abc import Iterator

from thrustline.common.errors import SafetyWarning
from thrustline.common.units import Units
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.input_warnings import unusual_value
from thrustline.kinds.arch.build.loads import case_factors


def masonry_warnings(
    file: schema.ArchFile, table: schema.MasonryTable, units: Units
) -> Iterator[str]:
    """Warnings about input that is allowed, but probably not what was meant."""
    yield from _dead_load(file, table)
    yield from _friction("[masonry]", table.friction)
    for number, abutment in enumerate(file.abutment, 1):
        yield from _friction(f"[[abutment]] {number}", abutment.friction)
    if file.arch.supports != "fixed" or file.arch.temporary_hinges:
        yield (
            "[arch] supports: the masonry figures take every joint at its full depth, "
            "and leave out hinges built into the ring."
        )
    yield from unusual_value("[masonry]", "strength", table.strength, units)
    for number, abutment in enumerate(file.abutment, 1):
        for key in ("bearing", "unit_weight"):
            yield from unusual_value(f"[[abutment]] {number}", key, getattr(abutment, key), units)
    yield from _unused_cases(file, table)


def _dead_load(file: schema.ArchFile, table: schema.MasonryTable) -> Iterator[str]:
    factors = case_factors(file)[table.dead]
    types = {load.type for load in file.load if factors.get(load.case)}
    case = f'case "{table.dead}"'
    if "self-weight" not in types:
        yield f"[masonry] dead: {case} has no self-weight, so the stones weigh nothing."
    if table.spread and "fill" not in types:
        yield f"[masonry] spread: {case} has no fill to spread through, so loads do not spread."


def _friction(place: str, friction: float | None) -> Iterator[str]:
    if friction and friction > 2:
        yield SafetyWarning(
            f"{place} friction: {friction:g} is taken as the coefficient, not the angle. "
            "Usual values are 0.5 to 0.8."
        )


def _unused_cases(file: schema.ArchFile, table: schema.MasonryTable) -> Iterator[str]:
    factors_of = case_factors(file)
    used = {*factors_of[table.dead], *factors_of.get(table.live or "", ())}
    with_forces = [load.case for load in file.load if not isinstance(load, schema.Imposed)]
    for name in dict.fromkeys(with_forces):
        if name not in used:
            yield (
                f'[masonry]: case "{name}" is part of neither dead nor live, '
                "so the verdict leaves it out."
            )
