"""From a `level` and a [[load]] of fill to the road and the weight under it.

Each function raises InputError at `place`, which names the table in the file.
"""

from dataclasses import replace
from itertools import pairwise
from typing import Any

from geometry.fill import Fill
from geometry.ring import Ring
from graphic.elastic.loading import Loading
from graphic.elastic.loads import FillWeight
from thrustline.common.errors import refuse
from thrustline.common.units import Dimension, Units, quantity
from thrustline.kinds.arch.build import schema

_SURFACING_WEIGHT = "23 kN/m3"
_MAX_SHORTFALL = 0.1
"""A road may stop short of a springing by this share of the length between the springings."""


def fill_up_to(
    level: tuple[Any, ...], springings: tuple[float, float], place: str, name: str = "the road"
) -> Fill:
    """The fill under a `level`, on a bridge whose outer springings have those x.

    `level` holds the points of the road, or its y over each of the two springings. `name` is
    what messages call that surface.
    """
    left, right = springings
    if not isinstance(level[0], tuple):
        return Fill(((left, level[0]), (right, level[1])))
    x = [each for each, _ in level]
    for number, (before, after) in enumerate(pairwise(x), 2):
        if after <= before:
            problem = f"point {number} has x = {after:.10g}, and the one before it {before:.10g}"
            raise refuse(f"{place} level", f"{problem}. List them from left to right, each x once")
    if max(x[0] - left, right - x[-1]) > _MAX_SHORTFALL * (right - left):
        raise refuse(
            f"{place} level",
            f"{name} runs from x = {x[0]:.10g} to {x[-1]:.10g}, and stops short of a springing. "
            f"Give points from x = {round(left, 6) + 0.0:.10g} to {round(right, 6) + 0.0:.10g}",
        )
    return Fill(level)


def surfacing_weight(table: schema.FillTable, units: Units) -> float:
    """The unit weight of the surfacing, as given or by default."""
    return table.surfacing_weight or quantity(_SURFACING_WEIGHT, Dimension.UNIT_WEIGHT, units)


def fill_weight(
    table: schema.FillTable,
    units: Units,
    section_width: float | None,
    springings: tuple[float, float],
    place: str,
) -> FillWeight:
    """The load of a fill, on a bridge whose outer springings have those x."""
    width = table.width or section_width
    if width is None:
        problem = "the section is a profile, so say what width of fill it carries"
        raise refuse(f"{place} width", f"{problem}. Add this key")
    if table.surfacing < 0:
        fix = "Give 0 or more"
        raise refuse(f"{place} surfacing", f"it is the thickness of the layer under level. {fix}")
    if table.surfacing_weight and "surfacing" not in table.model_fields_set:
        fix = "Give its thickness as surfacing, or remove this key"
        raise refuse(f"{place} surfacing_weight", f"there is no surfacing. {fix}")
    fill = replace(fill_up_to(table.level, springings, place), surfacing=table.surfacing)
    weights = table.unit_weight * width, surfacing_weight(table, units) * width
    return FillWeight(fill, *weights, across=None if table.width else width)


def check_cover(table: schema.FillTable, fill: Fill, ring: Ring, place: str) -> None:
    """Refuse a fill that lies wholly below a ring, and a road of points that cuts its crown."""
    axis = ring.axis
    if not Loading(ring, ((1.0, FillWeight(Fill(fill.points), 1.0)),)).magnitude:
        top = axis.written(ring.outline[:, 1].max())
        raise refuse(
            f"{place} level",
            "the surface lies below the extrados, so there is no fill. Give its y, not its depth; "
            f"the top of the arch is at y = {top}",
        )
    if table.has_points and (cover := fill.at_crown(ring)) < -1e-4 * axis.span:
        x = axis.point(axis.crown)[:1]
        road = float(fill.surface(x)[0])
        raise refuse(
            f"{place} level",
            f"the road dips below the extrados at the crown, x = {axis.written(x[0])}. "
            f"Raise it there from y = {axis.written(road)} to {axis.written(road - cover)} or more",
        )
