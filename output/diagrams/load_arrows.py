"""The loads of a case on the elevation: fill, spandrel columns, and an arrow for each load."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass

import numpy as np
import shapely

from geometry.fill import Fill
from geometry.plane import UP, Array, Mask, cross, dot, norm, unit, vec
from geometry.ring import Ring, extrados
from graphic.constructions.case import Case
from graphic.elastic.loads import ColumnLoad, FillWeight, LoadCase
from graphic.plane.forces import moment_about, nearest_point
from output.diagrams import materials, walls
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.style import Ink
from output.text.figures import Notation, amount

_ARROW_MM = 8.0
_POINT_LOAD_MM = 13.0
MAX_ARROWS = 150
"""Of more loads than this, only those that stand clear of each other are drawn."""


def _fills(loads: LoadCase) -> list[Fill]:
    fills = (load.fill for factor, load in loads if isinstance(load, FillWeight) and factor)
    return list(dict.fromkeys(fills))


def fill_outlines(ring: Ring, loads: LoadCase) -> list[Array]:
    """The outline of each fill: left to right along its surface, and back along the extrados."""
    return [walls.outline_over(ring.roof, fill) for fill in _fills(loads)]


def _columns(ring: Ring, loads: LoadCase) -> Array:
    """The foot and the head of each spandrel column, from left to right."""
    columns = {(load.s, load.top) for _, load in loads if isinstance(load, ColumnLoad)}
    s, top = np.reshape(sorted(columns), (-1, 2)).T
    x = ring.axis.at(s).x
    foot = ring.extrados_over(x) if len(x) else x
    return np.stack([vec(x, foot), vec(x, np.maximum(top, foot))], axis=1)


def carried_outlines(ring: Ring, loads: LoadCase) -> list[Array]:
    """The points of the fill, walls and spandrel columns that stand on the ring, in model units."""
    of_walls = [walls.outline_over(ring.roof, each.whole.fill) for each in walls.walls_in(loads)]
    return [*fill_outlines(ring, loads), *of_walls, *_columns(ring, loads)]


def _surfacing(fill: Fill, outlines: Sequence[Array]) -> Array:
    """The outline of a fill's top layer, over the whole length of some outlines."""
    x = np.vstack(outlines)[:, 0]
    x = np.unique(np.clip(np.r_[x.min(), fill.kinks, x.max()], x.min(), x.max()))
    return np.vstack([vec(x, fill.surface(x)), vec(x, fill.below_surfacing.surface(x))[::-1]])


def draw_fill(
    canvas: Canvas,
    outlines: Sequence[Array],
    fills: Sequence[Fill] = (),
    hidden: Sequence[Array] = (),
) -> None:
    """Draw fill as earth, with the surfacing of any `fills` that it belongs to.

    The first half of each outline, in model units, is its surface. The outlines `hidden`, on the
    paper, will be covered.
    """
    on_paper = [canvas.at(outline) for outline in outlines]
    paved = [canvas.at(_surfacing(fill, outlines)) for fill in fills if fill.surfacing]
    materials.earth(canvas, on_paper, paved, hidden)
    for outline in on_paper:
        canvas.path(materials.simplified(outline[: len(outline) // 2]), style.EARTH_SURFACE)


def draw_carried(canvas: Canvas, ring: Ring, loads: LoadCase) -> None:
    """Draw the fill, the walls and the spandrel columns that stand on the ring."""
    if outlines := fill_outlines(ring, loads):
        draw_fill(canvas, outlines, _fills(loads))
    for wall in walls.walls_in(loads):
        walls.draw(canvas, wall, ring.roof, [ring.roof], outlines)
    columns = canvas.at(_columns(ring, loads))
    if not len(columns):
        return
    body = shapely.Polygon(canvas.at(ring.outline)).buffer(0)
    for foot, head in columns:
        # The shaft starts inside the ring and is cut by it, so that its foot follows the slope.
        shaft = shapely.box(foot[0] - 1.0, foot[1] - 2.5, head[0] + 1.0, head[1]).difference(body)
        top = max(shapely.get_parts(shaft), key=lambda part: part.bounds[3], default=None)
        if top is not None and not top.is_empty and head[1] > foot[1]:
            canvas.area(shapely.get_coordinates(top), Ink.LOAD_BAND)
    if len(columns) > 1:
        canvas.path(columns[:, 1], style.LOAD_FINE)


@dataclass(frozen=True, eq=False)
class _Arrows:
    """The arrow of each lumped load, in paper millimetres. A couple has both ends at its centre.

    `in_member` marks the loads that run along the member. These meet no face of it, and are drawn
    inside it.
    """

    tails: Array
    tips: Array
    directions: Array
    is_couple: Mask
    in_member: Mask


def _arrows(canvas: Canvas, case: Case) -> _Arrows:
    lumps = case.lumps
    ring = case.arch.ring
    places, sizes = ring.at(lumps.s)
    directions = unit(lumps.forces[:, :2])
    feet = nearest_point(lumps.forces, places.point)
    # Forces that nearly cancel have a resultant far from the arch, which is shown as a couple.
    is_couple = (norm(directions) == 0) | (norm(feet - places.point) > 0.25 * ring.axis.span)
    in_member = np.abs(cross(directions, places.tangent)) < 0.25

    in_segment_mm = min(_ARROW_MM, 0.7 * np.diff(case.joints).min() / canvas.per_mm)
    lengths = np.select([lumps.single, in_member], [_POINT_LOAD_MM, in_segment_mm], _ARROW_MM)
    shafts = lengths[:, None] * directions

    on_face = _on_face(ring, feet, directions, 4 * sizes.depth)
    tips = canvas.at(np.where(in_member[:, None], feet, on_face))
    centred = in_member & ~lumps.single
    tips[centred] += shafts[centred] / 2
    tails = tips - shafts
    tips[is_couple] = tails[is_couple] = canvas.at(places.point[is_couple])
    return _Arrows(tails, tips, directions, is_couple, in_member)


def _on_face(ring: Ring, feet: Array, directions: Array, reach: Array) -> Array:
    """The point where each line of action enters the ring, within `reach` of its foot."""
    tips = feet.copy()
    if not ring.has_depth or not len(feet):
        return tips
    half_lines = reach[:, None] * directions
    lines = shapely.linestrings(np.stack([feet - half_lines, feet + half_lines], axis=1))
    body = shapely.Polygon(ring.outline)
    for i, pieces in enumerate(shapely.intersection(body, np.asarray(lines))):
        parts = [part for part in shapely.get_parts(pieces) if not part.is_empty]
        if parts:
            ends = shapely.get_coordinates(min(parts, key=shapely.Point(feet[i]).distance))
            tips[i] = ends[np.argmin(dot(ends, directions[i]))]
    return tips


def draw(
    canvas: Canvas, case: Case, notation: Notation, numbered: bool, pieces: Sequence[int] = ()
) -> Array:
    """Draw the loads of a case, and return the tip of each arrow in paper millimetres.

    Up to six point loads are labelled with their magnitude. Loads that are `numbered` count from
    1, like the pieces of the load line. Otherwise `pieces` may give the number of the piece that
    each load belongs to, with 0 for none.
    """
    lumps = case.lumps
    ring = case.arch.ring
    draw_carried(canvas, ring, case.loading.case)
    places, sizes = ring.at(lumps.s)
    arrows = _arrows(canvas, case)
    tails, tips = arrows.tails, arrows.tips
    moments = moment_about(lumps.forces, places.point)
    on_extrados = canvas.at(ring.beside(extrados, lumps.s))
    if numbered:
        pieces = range(1, len(tips) + 1)

    with_number = spaced((tails, 4.4), first=1) if numbered else []
    with_magnitude = np.flatnonzero(lumps.single).tolist() if lumps.single.sum() <= 6 else []
    clear = range(len(tips)) if len(tips) <= MAX_ARROWS else spaced((tips, 1.5), first=1)
    for i in sorted({*clear, *with_number, *with_magnitude}):
        piece = pieces[i] if pieces else 0
        with canvas.marking("load", polygon="thrust", index=piece) if piece else nullcontext():
            if arrows.is_couple[i]:
                radius = max(5.0, sizes.depth[i] / canvas.per_mm / 2 + 2)
                symbols.couple(canvas, tips[i], moments[i] > 0, style.LOAD, radius)
                symbol = "C"
                magnitude = amount(abs(moments[i]), notation.moment)
                anchor, away = tips[i] + radius * UP, UP
            else:
                symbols.arrow(canvas, tails[i], tips[i], style.LOAD)
                symbol = "P"
                magnitude = amount(float(norm(lumps.forces[i])), notation.force)
                if arrows.in_member[i]:
                    anchor, away = on_extrados[i], places.normal[i]
                else:
                    anchor, away = tails[i], -arrows.directions[i]
            if i in with_magnitude:
                text = f"${symbol}_{{{i + 1}}}$ = {magnitude}" if numbered else magnitude
                canvas.label(anchor, text, away, Ink.LOAD)
            elif i in with_number:
                canvas.label(anchor, str(i + 1), away, Ink.LOAD, style.BODY_MM, optional=True)
    return tips
