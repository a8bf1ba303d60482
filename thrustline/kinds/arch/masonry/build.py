"""From the spans and the tables of a file to the model for limit analysis."""

import math
from collections.abc import Mapping, Sequence
from typing import TypeVar

import numpy as np

from geometry.blocks.outlines import written
from geometry.plane import norm
from geometry.ring import Ring
from geometry.stones.bridge import Bridge, Loss, PierError, Span
from geometry.stones.supports import PierShape
from graphic.blocks.assembly import magnitude
from graphic.elastic.loads import LoadCase, SelfWeight
from graphic.masonry.assessment import Masonry
from graphic.masonry.deck import Dispersal
from graphic.masonry.loads import ForceAt
from graphic.masonry.structure import Structure
from graphic.traffic.envelopes import Traffic
from thrustline.common import limits
from thrustline.common.errors import at_most, refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import case_factors, known
from thrustline.kinds.arch.build.schema.masonry import MasonryTable
from thrustline.kinds.arch.masonry import supports
from thrustline.kinds.arch.masonry.soil import build_soil

_Case = TypeVar("_Case")
_RING_FRICTION = 0.6
"""The coefficient between rings, if the file gives no friction at all."""
_BOUSSINESQ_SPREAD = 30.0
_MAX_LOSS = 0.9
"""The share of a joint's length that may be lost."""


def rectangle_width(file: schema.LoadedFile) -> float:
    """The greatest width of the rings. Raises InputError if the section is a profile."""
    if file.widest is None:
        fix = "Give width and depth, not area and inertia or points"
        raise refuse("[section] width", f"masonry needs a rectangle. {fix}")
    return file.widest


def voussoir_count(ring: Ring, wanted: int, is_given: bool, place: str) -> int:
    """The number of voussoirs, which surveyed joints may fix. Raises InputError."""
    count = len(ring.joints(wanted)) - 1
    if count != wanted and is_given:
        problem = f"the surveyed joints give {count} voussoirs"
        raise refuse(f"{place} voussoirs", f"{problem}. Remove this key")
    return count


def build_masonry(
    file: schema.LoadedFile,
    spans: Sequence[Span],
    cases: Mapping[str, LoadCase],
    traffic: Mapping[str, Traffic],
) -> Masonry:
    """The stones, loads and required factors of a file with [masonry]. Raises InputError."""
    table = file.masonry
    assert table
    check_traffic_base(file, table)
    dead = cases[known(table.dead, cases, "[masonry] dead")]
    abutments = supports.abutments(file, spans)
    bridge = bridge_of(file, spans, abutments)
    _check_points(file, bridge, cases)
    # The supports take the load factor that the dead load puts on the ring's self-weight.
    load_factor = sum(factor for factor, load in dead if isinstance(load, SelfWeight)) or 1.0
    strength = (table.strength or math.inf) / table.material_factor
    structure = Structure(
        bridge,
        rectangle_width(file),
        dead,
        friction=table.friction or math.inf,
        strength=strength,
        ring_friction=table.ring_friction or table.friction or _RING_FRICTION,
        dispersal=dispersal_of(table),
        soil=build_soil(file, bridge, strength),
        supports=supports.properties(file, abutments, bridge.bond, load_factor),
    )
    _check_size(structure, len(traffic))
    for barrel in structure.barrels:
        if not magnitude(structure.standing[barrel.stones]):
            fix = 'Add type = "self-weight" to it'
            raise refuse("[masonry] dead", f"case {table.dead!r} puts no force on the ring. {fix}")
    live = None
    if table.live is not None:
        live = table.live, live_case(file, table.live, cases, "[masonry] live")
    return Masonry(
        structure, live, traffic, {}, table.least_geometric_factor, table.least_collapse_factor
    )


def bridge_of(
    file: schema.LoadedFile, spans: Sequence[Span], abutments: Sequence[supports.GivenAbutment]
) -> Bridge:
    """The spans on their supports. Raises InputError."""
    piers = tuple(PierShape(each.height, each.base_width, each.courses) for _, each in file.piers)
    bridge = Bridge(tuple(spans), piers, tuple(each.shape for each in abutments), _losses(file))
    _check_bridge(file, bridge)
    return bridge


def live_case(file: schema.LoadedFile, name: str, cases: Mapping[str, _Case], place: str) -> _Case:
    """The case `name`, which is to be added to the dead load. Raises InputError at `place`."""
    factors_of = case_factors(file)
    for case in factors_of[known(name, cases, place)]:
        if case in factors_of[file.dead_case]:
            problem = f"it is added to the dead load, so {case!r} would count twice"
            raise refuse(place, f"{problem}. Name the live loads alone")
    return cases[name]


def check_traffic_base(file: schema.LoadedFile, table: MasonryTable) -> None:
    """Refuse a traffic that is added to another case than the dead load."""
    for number, each in enumerate(file.traffic, 1):
        if each.base not in (None, (table.dead,)):
            place = f"[[traffic]] {number} base"
            fix = "Remove this key, or name the same case in both"
            raise refuse(place, f"on masonry the traffic adds to [masonry] dead. {fix}")


def dispersal_of(table: MasonryTable) -> Dispersal:
    """How live loads spread. Raises InputError."""
    if not 0 <= table.spread <= 75:
        fix = "Give from 0 to 75 degrees"
        raise refuse("[masonry] spread", f"it is the angle from the vertical. {fix}")
    is_boussinesq = table.dispersal == "boussinesq"
    has_default = is_boussinesq and "spread" not in table.model_fields_set
    return Dispersal(
        math.radians(_BOUSSINESQ_SPREAD if has_default else table.spread), is_boussinesq
    )


def _losses(file: schema.LoadedFile) -> tuple[Loss, ...]:
    for number, each in enumerate(file.loss, 1):
        place = f"[[loss]] {number}"
        if each.end < each.start:
            raise refuse(f"{place} to", "it lies left of from. Exchange the two")
        if min(each.intrados, each.extrados) < 0 or not each.intrados + each.extrados:
            fix = "Give intrados or extrados, as a depth above zero"
            raise refuse(place, f"it does not say how much is lost. {fix}")
    return tuple(
        Loss(each.start, each.end, each.intrados, each.extrados, each.of == "stone")
        for each in file.loss
    )


def _check_bridge(file: schema.LoadedFile, bridge: Bridge) -> None:
    """Refuse a pier that does not fit, and a loss that misses every joint or consumes one."""
    stones = [span.stonework for span in bridge.spans]
    for number, loss in enumerate(bridge.losses, 1):
        if not any(loss.covers(each)[each.joints].any() for each in stones):
            problem = f"no joint has its middle between x = {loss.start:g} and {loss.end:g}"
            raise refuse(f"[[loss]] {number}", f"{problem}. Lengthen it, or give more voussoirs")
    for span, each in zip(bridge.spans, stones, strict=True):
        depth = norm(each.outer - each.inner) / span.rings
        lost = np.zeros((2, len(depth)))
        for number, loss in enumerate(bridge.losses, 1):
            lost = np.maximum(lost, np.outer([loss.intrados, loss.extrados], loss.covers(each)))
            from_one_ring = lost.sum(axis=0) if span.rings == 1 else lost.max(axis=0)
            if (too_deep := from_one_ring > _MAX_LOSS * depth).any():
                problem = f"next to nothing would be left of a ring {depth[too_deep][0]:.4g} deep"
                raise refuse(f"[[loss]] {number}", f"{problem}. Check its depth and its unit")
    try:
        _ = bridge.bond
    except PierError as error:
        raise refuse(f"{file.piers[error.index][0]} {error.key}", str(error)) from None


def _check_points(file: schema.LoadedFile, bridge: Bridge, cases: Mapping[str, LoadCase]) -> None:
    """Refuse a load at a point that no block holds."""
    points = {
        (load.x, load.y) for case in cases.values() for _, load in case if isinstance(load, ForceAt)
    }
    for number, table in enumerate(file.load if points else (), 1):
        if not isinstance(table, schema.PointLoadTable) or (table.x, table.y) not in points:
            continue
        point = np.array([table.x, table.y])
        if not len(bridge.bond.holding(point)):
            fix = "Move it into a stone or a support, or give x alone to load it from above"
            raise refuse(f"[[load]] {number}", f"no block holds the point {written(point)}. {fix}")


def _check_size(structure: Structure, traffics: int) -> None:
    stones = sum(barrel.stones.size for barrel in structure.barrels)
    what = "voussoirs times traffics"
    at_most("[masonry]", stones * max(traffics, 1), limits.SWEPT_VOUSSOIRS, what, "Give fewer")
    if len(structure.bond.collars) or len(structure.assembly.resistances):
        what = "stones in separate rings or against resisting fill"
        at_most("[masonry] voussoirs", stones, limits.JUNCTIONS, what, "Give fewer")
