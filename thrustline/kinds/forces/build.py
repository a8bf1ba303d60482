"""From the checked tables of a file of forces to the constructions that they ask for."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from geometry.plane import cross, vec
from graphic.plane.applied import Applied
from graphic.plane.beam import Beam, Stiffness
from graphic.plane.chain import Chain
from graphic.plane.forces import force
from graphic.plane.resultant import Resultant
from thrustline.common.errors import refuse
from thrustline.kinds.forces.schema import (
    MAX_FORCES,
    BeamTable,
    ChainTable,
    ForcesFile,
    ResultantTable,
    SpreadTable,
)

_AT_SUPPORT = 1e-9
"""A weight within this fraction of the span from a support hangs on it."""


Constructions = tuple[Resultant | None, Beam | None, Chain | None]


class _ForceRow(NamedTuple):
    """One force or one couple. `width` is that of the strip of load that it replaces."""

    x: float
    y: float
    right: float = 0.0
    down: float = 0.0
    clockwise: float = 0.0
    width: float = 0.0


def constructions(file: ForcesFile) -> Constructions:
    """The constructions that the file asks for, by default the resultant. Raises InputError."""
    file.sheet.refuse_keys_of_arches()
    if len(file.force) + sum(each.strips for each in file.spread) > MAX_FORCES:
        raise refuse("[[force]]", f"there are more than {MAX_FORCES} forces and strips. Give fewer")
    rows = list(_rows(file))
    if not rows:
        fix = "Add one, such as x = 2.0 and down = 10.0"
        raise refuse("[[force]]", f"there is no force to draw. {fix}")
    x, y, right, down, clockwise, widths = np.array([row for _, row in rows]).T
    applied = Applied(force(vec(right, -down), vec(x, y), clockwise), vec(x, y), widths)
    places = [place for place, _ in rows]
    resultant = file.resultant
    if not (resultant or file.beam or file.chain):
        resultant = ResultantTable()
    return (
        _resultant(resultant, applied) if resultant else None,
        _beam(file.beam, applied, places) if file.beam else None,
        _chain(file.chain, applied, places) if file.chain else None,
    )


def _rows(file: ForcesFile) -> Iterator[tuple[str, _ForceRow]]:
    """Every force, couple and strip, with its place in the file."""
    for number, table in enumerate(file.force, 1):
        place = f"[[force]] {number}"
        right, down = table.components(place)
        if not (right or down or table.clockwise):
            raise refuse(
                place, "it has no magnitude. Give down, right, size and angle, or clockwise"
            )
        if right or down:
            yield place, _ForceRow(table.x, table.y, right, down)
        if table.clockwise:
            yield place, _ForceRow(table.x, table.y, clockwise=table.clockwise)
    # A strip that reached past a point load or a support would make the polygon wrong there.
    breaks = [each.x for each in file.force] + list(file.beam.supports if file.beam else ())
    for number, load in enumerate(file.spread, 1):
        place = f"[[spread]] {number}"
        for strip in _strips(load, breaks, place):
            yield place, strip


def _strips(load: SpreadTable, breaks: list[float], place: str) -> Iterator[_ForceRow]:
    """Cut a distributed load into equal strips, and again at each x in `breaks`."""
    full_width = (load.end - load.start) / load.strips
    if full_width <= 0 or not load.down:
        raise refuse(place, "it holds no load. Make `to` greater than `from`, and `down` non-zero")
    even_cuts = np.linspace(load.start, load.end, load.strips + 1)
    cuts = np.union1d(even_cuts, np.clip(breaks, load.start, load.end))
    for start, end in pairwise(cuts.tolist()):
        width = end - start
        if width > 1e-9 * full_width:
            yield _ForceRow(start + width / 2, 0.0, down=load.down * width, width=width)


def _resultant(table: ResultantTable, applied: Applied) -> Resultant:
    resultant = Resultant(applied, None if table.pole is None else np.array(table.pole))
    if not resultant.clarity(resultant.polygon):
        problem = "a ray is parallel to a force or the resultant, so they do not intersect"
        raise refuse("[resultant] pole", f"{problem}. Move the pole")
    return resultant


def _vertical(applied: Applied, places: list[str], structure: str) -> Applied:
    """The forces moved to y = 0 and sorted from the left. They must be vertical."""
    inclined = applied.forces[:, 0] != 0
    if inclined.any():
        fix = "Give down, or ask for [resultant] alone"
        place = places[inclined.argmax()]
        raise refuse(place, f"the {structure} takes vertical forces only. {fix}")
    return Applied(applied.forces, vec(applied.points[:, 0], 0.0), applied.widths).from_left()


def _beam(table: BeamTable, applied: Applied, places: list[str]) -> Beam:
    left, right = sorted(table.supports)
    if right - left <= 1e-6 * np.ptp(np.append(applied.points[:, 0], table.supports)):
        fix = "Give the x of each, such as [0, 8]"
        raise refuse("[beam] supports", f"the two supports coincide. {fix}")
    beam = Beam(_vertical(applied, places, "beam"), (left, right), table.H)
    if table.ends:
        _check_covers(beam, "ends", *sorted(table.ends))
        if np.ptp(table.ends) > 100 * np.ptp(beam.stations):
            raise refuse(
                "[beam] ends", "they are out of all proportion to the span. Check the unit"
            )
        beam = replace(beam, ends=table.ends)
    return replace(beam, stiffness=_stiffness(table, beam))


def _check_covers(beam: Beam, key: str, start: float, end: float) -> None:
    first, last = beam.stations[[0, -1]]
    if max(start - first, last - end) > 1e-9 * (last - first):
        problem = f"x = {start:.10g} to {end:.10g} is only a part of the beam"
        raise refuse(f"[beam] {key}", f"{problem}. Reach from x = {first:.10g} to {last:.10g}")


def _stiffness(table: BeamTable, beam: Beam) -> Stiffness | None:
    if not table.model_fields_set & {"modulus", "inertia", "segments"}:
        return None
    if table.modulus is None or table.inertia is None:
        missing = "inertia" if table.modulus else "modulus"
        raise refuse(f"[beam] {missing}", "the deflection needs modulus and inertia. Add this key")
    if isinstance(table.inertia, tuple):
        x, inertias = np.transpose(table.inertia)
        _check_covers(beam, "inertia", x[0], x[-1])
    else:
        x, inertias = beam.stations[[0, -1]], np.full(2, table.inertia)
    if inertias.max() > 1e4 * inertias.min():
        raise refuse("[beam] inertia", "its values are out of all proportion. Check their units")
    return Stiffness(table.modulus, x, inertias, table.segments)


def _chain(table: ChainTable, applied: Applied, places: list[str]) -> Chain:
    if (table.sag is None) == (table.H is None):
        raise refuse("[chain]", "give either sag or H, the horizontal force")
    _check_weights(applied, places, table.span)
    hung, on_supports = _split_weights(_vertical(applied, places, "chain"), table.span)
    chain = Chain(hung, vec(table.span, table.right_level), table.sag, table.H, on_supports)
    sag_ratio = np.abs(cross(chain.end, chain.nodes)).max() / table.span**2
    if not 1e-3 <= sag_ratio <= 20 or abs(table.right_level) > 20 * table.span:
        fix = "Check sag, H and right_level"
        raise refuse("[chain]", f"it would be out of all proportion to its span. {fix}")
    return chain


def _check_weights(applied: Applied, places: list[str], span: float) -> None:
    not_downward = applied.forces[:, 1] >= 0
    if not_downward.any():
        fix = "Give down above zero, and no couple"
        raise refuse(places[not_downward.argmax()], f"a chain takes only weights. {fix}")
    x = applied.points[:, 0]
    from_support = np.minimum(x, span - x) / span
    outside = from_support < np.where(applied.widths > 0, _AT_SUPPORT, -_AT_SUPPORT)
    if outside.any():
        fix = f"Put it between x = 0 and {span:g}"
        raise refuse(places[outside.argmax()], f"it lies beyond the supports of the chain. {fix}")
    if from_support.max() < 1e-6:
        raise refuse("[chain] span", "every weight hangs at a support. Check its unit, and their x")


def _split_weights(weights: Applied, span: float) -> tuple[Applied, tuple[float, float]]:
    """The weights that hang on the chain, and the sums of those on the left and right supports."""
    x = weights.points[:, 0] / span
    down = -weights.forces[:, 1]
    left = x < _AT_SUPPORT
    right = x > 1 - _AT_SUPPORT
    free = ~(left | right)
    # The links are straight, so each strip hangs as one weight.
    hung = Applied(weights.forces[free], weights.points[free], np.zeros(free.sum()))
    return hung, (float(down[left].sum()), float(down[right].sum()))
