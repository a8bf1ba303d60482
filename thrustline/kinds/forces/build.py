"""From the checked tables of a file of forces to the constructions that they ask for."""

import math
from collections.abc import Iterator

import numpy as np

from geometry.plane import cross, vec
from graphic.plane.first_lessons import Applied, Beam, Chain, Resultant
from graphic.plane.forces import force
from thrustline.common.errors import refuse
from thrustline.kinds.forces.schema import (
    MOST_FORCES,
    BeamTable,
    ChainTable,
    ForcesFile,
    ResultantTable,
)

_HAIR = 1e-9
"""A weight within this share of the span from a support hangs on it."""


Constructions = tuple[Resultant | None, Beam | None, Chain | None]


def constructions(file: ForcesFile) -> Constructions:
    """The resultant is what a file gets that asks for nothing."""
    for key in sorted(file.sheet.model_fields_set & {"camber", "stations", "templates"}):
        raise refuse(f"[sheet] {key}", "this belongs to an arch. Remove it")
    if len(file.force) + sum(each.strips for each in file.spread) > MOST_FORCES:
        raise refuse(
            "[[force]]", f"there are more than {MOST_FORCES} forces and strips. Give fewer"
        )
    rows = list(_rows(file))
    if not rows:
        raise refuse(
            "[[force]]", "there is no force to draw. Add one, such as x = 2.0 and down = 10.0"
        )
    x, y, right, down, clockwise, widths = np.array([row for _, row in rows]).T
    applied = Applied(force(vec(right, -down), vec(x, y), clockwise), vec(x, y), widths)
    places = [place for place, _ in rows]
    wanted = file.resultant or (None if file.beam or file.chain else ResultantTable())
    return (
        _resultant(wanted, applied) if wanted else None,
        _beam(file.beam, applied, places) if file.beam else None,
        _chain(file.chain, applied, places) if file.chain else None,
    )


def _rows(file: ForcesFile) -> Iterator[tuple[str, tuple[float, ...]]]:
    """x, y, right, down, clockwise and the width of a strip. A force and a couple at one point are two rows."""
    for number, each in enumerate(file.force, 1):
        place, right, down = f"[[force]] {number}", each.right or 0.0, each.down or 0.0
        if each.size is not None or each.angle is not None:
            if (
                each.size is None
                or each.angle is None
                or each.right is not None
                or each.down is not None
            ):
                raise refuse(place, "give either size and angle, or down and right")
            way = (round(part(math.radians(each.angle)), 15) for part in (math.cos, math.sin))
            right, down = each.size * next(way), -each.size * next(way)
        if not (right or down or each.clockwise):
            raise refuse(place, "it has no size. Give down, right, size and angle, or clockwise")
        yield from [(place, (each.x, each.y, right, down, 0.0, 0.0))] * bool(right or down)
        yield from [(place, (each.x, each.y, 0.0, 0.0, each.clockwise or 0.0, 0.0))] * bool(
            each.clockwise
        )
    for number, load in enumerate(file.spread, 1):
        place, width = f"[[spread]] {number}", (load.end - load.start) / load.strips
        if width <= 0 or not load.down:
            raise refuse(
                place, "it holds no load. Make to greater than from, and down other than zero"
            )
        # A strip that reached past a point load or a support would make the polygon wrong there.
        inner = [each.x for each in file.force] + list(file.beam.supports if file.beam else ())
        cuts = np.union1d(
            np.linspace(load.start, load.end, load.strips + 1), np.clip(inner, load.start, load.end)
        )
        for start, size in zip(cuts.tolist(), np.diff(cuts).tolist(), strict=False):
            if size > 1e-9 * width:
                yield place, (start + size / 2, 0.0, 0.0, load.down * size, 0.0, size)


def _resultant(table: ResultantTable, applied: Applied) -> Resultant:
    found = Resultant(applied, None if table.pole is None else np.array(table.pole))
    if not found.clarity(found.polygon):
        raise refuse(
            "[resultant] pole",
            "a ray runs along a force or the resultant, so no cut is found. Move the pole",
        )
    return found


def _upright(applied: Applied, places: list[str], what: str) -> Applied:
    for i in np.flatnonzero(applied.forces[:, 0])[:1]:
        raise refuse(
            places[i],
            f"the {what} takes vertical forces only. Give down, or ask for [resultant] alone",
        )
    return Applied(applied.forces, vec(applied.points[:, 0], 0.0), applied.widths).from_left()


def _beam(table: BeamTable, applied: Applied, places: list[str]) -> Beam:
    left, right = sorted(table.supports)
    if right - left <= 1e-6 * np.ptp(np.append(applied.points[:, 0], table.supports)):
        raise refuse(
            "[beam] supports", "the two stand in one place. Give the x of each, such as [0, 8]"
        )
    return Beam(_upright(applied, places, "beam"), (left, right), table.H)


def _chain(table: ChainTable, applied: Applied, places: list[str]) -> Chain:
    if (table.sag is None) == (table.H is None):
        raise refuse("[chain]", "say how taut it is: give either sag, or H")
    hung, on_supports = _weights(applied, places, table.span)
    chain = Chain(hung, vec(table.span, table.right_level), table.sag, table.H, on_supports)
    depth = np.abs(cross(chain.end, chain.nodes)).max() / table.span**2
    if not 1e-3 <= depth <= 20 or abs(table.right_level) > 20 * table.span:
        raise refuse(
            "[chain]", "it would be out of all proportion to its span. Check sag, H and right_level"
        )
    return chain


def _weights(
    applied: Applied, places: list[str], span: float
) -> tuple[Applied, tuple[float, float]]:
    """Those that hang on the chain, and the sum of those on each support."""
    for i in np.flatnonzero(applied.forces[:, 1] >= 0)[:1]:
        raise refuse(places[i], "a chain takes only weights. Give down above zero, and no couple")
    inside = np.minimum(applied.points[:, 0], span - applied.points[:, 0]) / span
    for i in np.flatnonzero(inside < np.where(applied.widths > 0, _HAIR, -_HAIR))[:1]:
        raise refuse(
            places[i],
            f"it lies beyond the supports of the chain. Put it between x = 0 and {span:g}",
        )
    if inside.max() < 1e-6:
        raise refuse("[chain] span", "every weight hangs at a support. Check its unit, and their x")
    weights = _upright(applied, places, "chain")
    x, down = weights.points[:, 0] / span, -weights.forces[:, 1]
    left, right = x < _HAIR, x > 1 - _HAIR
    free = ~(left | right)
    # The links are straight, so each strip hangs as one weight.
    hung = Applied(weights.forces[free], weights.points[free], np.zeros(free.sum()))
    return hung, (float(down[left].sum()), float(down[right].sum()))
