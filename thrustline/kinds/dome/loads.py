"""From the [[load]] tables and the lantern to the load cases of a dome."""

import math
from typing import assert_never

from geometry.stones.meridian import Meridian
from graphic.dome.loads import (
    Covering,
    HaunchFill,
    OwnWeight,
    RingLoad,
    RoundCase,
    RoundLoad,
    Snow,
)
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build.load_types import required_property
from thrustline.kinds.arch.build.loads import case_factors
from thrustline.kinds.dome import schema


def build_cases(file: schema.DomeFile, meridian: Meridian) -> dict[str, RoundCase]:
    """The factored loads of every case and combination, by name. Raises InputError.

    The lantern belongs to the case of the self-weight, and so takes its factor.
    """
    plain: dict[str, list[RoundLoad]] = {table.case: [] for table in file.load}
    for number, table in enumerate(file.load, 1):
        plain[table.case].append(_load(table, file, meridian, f"[[load]] {number}"))
        if isinstance(table, schema.SelfWeightTable) and file.dome.lantern:
            plain[table.case].append(RingLoad(file.dome.lantern))
    for name, factors in file.combinations.items():
        if min(factors.values(), default=0.0) < 0:
            problem = "a negative factor would make a weight lift the dome"
            raise refuse(f"[combinations] {name}", f"{problem}. Give 0 or more")
    return {
        name: tuple((factor, load) for part, factor in factors.items() for load in plain[part])
        for name, factors in case_factors(file).items()
    }


def _load(
    table: schema.LoadTable, file: schema.DomeFile, meridian: Meridian, place: str
) -> RoundLoad:
    inner, outer = map(meridian.radial, (meridian.stones.inner, meridian.stones.outer))
    opening, outside = 2 * inner[0, 0], 2 * outer[:, 0].max()
    match table:
        case schema.SelfWeightTable():
            return OwnWeight(required_property(file, "unit_weight", f"{place} (self-weight)"))
        case schema.CoveringTable():
            return Covering(table.down)
        case schema.FillTable():
            if table.level <= outer[-1, 1]:
                problem = "it lies below the extrados, so there is no fill"
                fix = f"Give its y, not its depth; the extrados ends at y = {outer[-1, 1]:.4g}"
                raise refuse(f"{place} level", f"{problem}. {fix}")
            return HaunchFill(table.unit_weight, table.level)
        case schema.SnowTable():
            if table.diameter and table.diameter <= 2 * outer[0, 0]:
                fix = f"Give more than {2 * outer[0, 0]:.4g}"
                raise refuse(f"{place} diameter", f"it lies within the oculus. {fix}")
            return Snow(table.down, (table.diameter or math.inf) / 2)
        case schema.RingTable():
            if not opening * (1 - 1e-6) <= table.diameter <= outside * (1 + 1e-6):
                fix = f"Give from {opening:.6g} to {outside:.6g}"
                raise refuse(f"{place} diameter", f"that circle is not on the dome. {fix}")
            return RingLoad(table.down, table.diameter / 2)
        case schema.CrownTable():
            if abs(table.x - meridian.centre) > 1e-3 * outside:
                problem = "a load off the axis is not the same all round, so lunes cannot carry it"
                fix = f'Put it at x = {round(meridian.centre, 6) + 0.0:.10g}, or give type = "ring"'
                raise refuse(f"{place} x", f"{problem}. {fix}")
            return RingLoad(table.down)
    assert_never(table)
