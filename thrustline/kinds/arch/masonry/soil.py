"""From the keys of a fill that describe its strength, to the soil of the limit analysis."""

import math

from geometry.stones.bridge import Bridge
from graphic.masonry.earth import Soil
from thrustline.common.errors import refuse
from thrustline.common.units import Dimension, quantity
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import case_factors

_BACKING_STRENGTH = "1 MPa"
"""That of weak rubble masonry. It is taken if [masonry] gives no strength."""
_MAX_FRICTION_ANGLE = 65


def soil_tables(file: schema.LoadedFile) -> dict[str, schema.FillTable]:
    """The fills that say more than their weight, by their place in the file."""
    return {
        f"[[load]] {number}": load
        for number, load in enumerate(file.load, 1)
        if isinstance(load, schema.FillTable) and load.soil_keys
    }


def build_soil(file: schema.LoadedFile, bridge: Bridge, strength: float) -> Soil:
    """The soil of the fill in the dead load. `strength` is that of the stone. Raises InputError."""
    dead = case_factors(file)[file.dead_case]
    tables = soil_tables(file)
    for place, table in tables.items():
        _check(table, bridge, place)
    acting = [(place, table) for place, table in tables.items() if dead.get(table.case)]
    if not acting:
        return Soil()
    if len(acting) > 1:
        (first, _), (place, table), *_ = acting
        fix = "Give these keys for one fill only"
        raise refuse(f"{place} {table.soil_keys[0]}", f"{first} describes the soil already. {fix}")
    ((_, table),) = acting
    if math.isinf(strength):
        strength = quantity(_BACKING_STRENGTH, Dimension.STRESS, file.bare_units)
    angle = None if table.friction_angle is None else math.radians(table.friction_angle)
    return Soil(angle, table.cohesion, table.passive, table.backing, strength, width=table.width)


def _check(table: schema.FillTable, bridge: Bridge, place: str) -> None:
    if table.friction_angle is None:
        for key in ("passive", "cohesion"):
            if getattr(table, key):
                fix = "Add it, in degrees"
                raise refuse(f"{place} friction_angle", f"{key} needs this key. {fix}")
    elif not 0 <= table.friction_angle <= _MAX_FRICTION_ANGLE:
        fix = f"Give from 0 to {_MAX_FRICTION_ANGLE} degrees"
        raise refuse(f"{place} friction_angle", f"no fill has this angle. {fix}")
    if not 0 <= table.passive <= 1:
        fix = "Give from 0 to 1; a third is usual"
        raise refuse(f"{place} passive", f"it is the share of K_p that may act. {fix}")
    if table.cohesion < 0:
        raise refuse(f"{place} cohesion", "it cannot be negative. Give 0 or more")
    if table.backing is None:
        return
    levels = [span.stonework.outer[:, 1] for span in bridge.spans]
    lowest, highest = min(map(min, levels)), max(map(max, levels))
    if not lowest < table.backing <= highest:
        raise refuse(
            f"{place} backing",
            "it is the y up to which the backing reaches, and must meet the extrados. "
            f"Give from {round(lowest, 3) + 0.0:.10g} to {round(highest, 3):.10g}",
        )
