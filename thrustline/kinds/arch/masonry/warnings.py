"""Warnings about the masonry, its supports and its fill."""

from collections.abc import Iterator

from graphic.blocks.analysis import LimitAnalysis
from graphic.masonry.assessment import Assessment
from thrustline.common.errors import SafetyWarning
from thrustline.common.units import Dimension, Units, size_of
from thrustline.inputs.usual import unusual_value
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import case_factors
from thrustline.kinds.arch.build.schema.masonry import MasonryTable, SupportTable
from thrustline.kinds.arch.masonry.soil import soil_tables

_MUCH_PASSIVE = 0.5
_MAX_COHESION_PA = 5e5


def masonry_warnings(file: schema.LoadedFile, table: MasonryTable) -> Iterator[str]:
    """Warnings about input that is allowed, but probably not what was meant."""
    units = file.bare_units
    supports: dict[str, SupportTable] = dict(file.piers)
    supports |= {f"[[abutment]] {number}": each for number, each in enumerate(file.abutment, 1)}
    yield from _dead_load(file, table)
    yield from friction_warnings("[masonry] friction", table.friction)
    yield from friction_warnings("[masonry] ring_friction", table.ring_friction)
    yield from unusual_value("[masonry]", "strength", table.strength, units)
    if 0 < table.spread < 1:
        problem = f"{table.spread:g} is taken as the angle at which loads spread, in degrees"
        yield SafetyWarning(f"[masonry] spread: {problem}. An increase of span is `spreading`.")
    if table.material_factor < 1:
        problem = "the strength is divided by it, so it raises the strength"
        yield SafetyWarning(f"[masonry] material_factor: {problem}. Give 1 or more.")
    for place, support in supports.items():
        yield from friction_warnings(f"{place} friction", support.friction)
        for key in ("bearing", "unit_weight"):
            yield from unusual_value(place, key, getattr(support, key), units)
    for place, fill in soil_tables(file).items():
        yield from _soil(place, fill, units)
    yield from _unused_cases(file, table)


def self_check_warnings(assessment: LimitAnalysis) -> Iterator[str]:
    """One for each result that fails the program's own check."""
    for name in assessment.failed_self_checks():
        yield (
            f"[masonry]: {name} does not pass its own check of the joints and of virtual work. "
            "Do not rely on it."
        )


def solution_warnings(assessment: Assessment) -> Iterator[str]:
    """Warnings that only the analysis can give."""
    yield from self_check_warnings(assessment)
    if assessment.needs_passive:
        yield (
            "[masonry]: the dead load alone needs the passive resistance of the fill or the "
            "backing. Make sure that they are there, and are not dug away."
        )


def _soil(place: str, fill: schema.FillTable, units: Units) -> Iterator[str]:
    if fill.passive > _MUCH_PASSIVE:
        yield (
            f"{place} passive: {fill.passive:g} of the passive pressure needs large movements. "
            "A third is usual."
        )
    if fill.friction_angle and fill.friction_angle < 2:
        yield f"{place} friction_angle: {fill.friction_angle:g} is taken as degrees."
    if fill.cohesion * size_of(Dimension.STRESS, units) > _MAX_COHESION_PA:
        yield SafetyWarning(
            f"{place} cohesion: {fill.cohesion:g} is unlike any fill. A bare number is in "
            f'{units.force} and {units.length}; for another unit write it like "7 kPa".'
        )


def _dead_load(file: schema.LoadedFile, table: MasonryTable) -> Iterator[str]:
    factors = case_factors(file)[table.dead]
    types = {load.type for load in file.load if factors.get(load.case)}
    case = f'case "{table.dead}"'
    if "self-weight" not in types:
        yield f"[masonry] dead: {case} has no self-weight, so the stones weigh nothing."
    if table.spread and "fill" not in types:
        yield f"[masonry] spread: {case} has no fill to spread through, so loads do not spread."


def friction_warnings(place: str, friction: float | None) -> Iterator[str]:
    """One if the coefficient looks like an angle."""
    if friction and friction > 2:
        yield SafetyWarning(
            f"{place}: {friction:g} is taken as the coefficient, not the angle. "
            "Usual values are 0.5 to 0.8."
        )


def _unused_cases(file: schema.LoadedFile, table: MasonryTable) -> Iterator[str]:
    factors_of = case_factors(file)
    used = {*factors_of[table.dead], *factors_of.get(table.live or "", ())}
    with_forces = [load.case for load in file.load if not isinstance(load, schema.Imposed)]
    for name in dict.fromkeys(with_forces):
        if name not in used:
            yield (
                f'[masonry]: case "{name}" is part of neither dead nor live, '
                "so the verdict leaves it out."
            )
