"""The loads of a case on the elevation: the fill, and an arrow on the line of action of each load."""

from collections.abc import Sequence
from contextlib import nullcontext

import numpy as np
import shapely

from geometry.plane import UP, Array, cross, dot, norm, unit, vec
from geometry.ring import Ring, extrados
from graphic.constructions.case import Case
from graphic.elastic.loads import ColumnLoad, FillWeight, LoadCase
from graphic.plane.forces import moment_about, nearest_point
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.style import Ink
from output.text.figures import Notation, amount

_ARROW_MM, _POINT_LOAD_MM = 8.0, 13.0
MOST_ARROWS = 150
"""Of more loads than this, only those that stand clear of each other are drawn."""


def _fill_outlines(ring: Ring, loads: LoadCase) -> list[Array]:
    """For each fill, its outline: along the surface from left to right, and back along the extrados."""
    outlines = []
    for fill in dict.fromkeys(
        load.fill for factor, load in loads if isinstance(load, FillWeight) and factor
    ):
        back = ring.edge(extrados)[1]
        back = back[len(back) - 1 - np.argmin(back[::-1, 0]) : np.argmax(back[:, 0]) + 1]
        surface = np.maximum(fill.surface(ring, back[:, 0]), back[:, 1])
        outlines.append(np.vstack([vec(back[:, 0], surface), back[::-1]]))
    return outlines


def _columns(ring: Ring, loads: LoadCase) -> Array:
    """The foot and the head of each spandrel column, from left to right."""
    s, top = np.reshape(
        sorted({(load.s, load.top) for _, load in loads if isinstance(load, ColumnLoad)}), (-1, 2)
    ).T
    x = ring.axis.at(s).x
    foot = ring.extrados_over(x) if len(x) else x
    return np.stack([vec(x, foot), vec(x, np.maximum(top, foot))], axis=1)


def carried_outlines(ring: Ring, loads: LoadCase) -> list[Array]:
    """All the points of what stands on the ring."""
    return [*_fill_outlines(ring, loads), *_columns(ring, loads)]


def draw_carried(canvas: Canvas, ring: Ring, loads: LoadCase) -> None:
    for outline in _fill_outlines(ring, loads):
        canvas.area(canvas.at(outline), Ink.LOAD_TINT)
        canvas.path(canvas.at(outline[: len(outline) // 2]), style.LOAD_FINE)
    columns = canvas.at(_columns(ring, loads))
    body = shapely.Polygon(canvas.at(ring.outline)).buffer(0) if len(columns) else None
    for foot, head in columns:
        shaft = shapely.box(foot[0] - 1.0, foot[1] - 2.5, head[0] + 1.0, head[1]).difference(body)
        top = max(shapely.get_parts(shaft), key=lambda part: part.bounds[3], default=None)
        if top is not None and not top.is_empty and head[1] > foot[1]:
            canvas.area(shapely.get_coordinates(top), Ink.LOAD_BAND)
    if len(columns) > 1:
        canvas.path(columns[:, 1], style.LOAD_FINE)


def draw(
    canvas: Canvas, case: Case, notation: Notation, numbered: bool, pieces: Sequence[int] = ()
) -> Array:
    """Returns the tip of each arrow. Point loads have their size beside them, if they are few.

    Loads that are not `numbered` like the load line may name their `pieces` of it, with 0 for none.
    """
    draw_carried(canvas, case.arch.ring, case.loading.case)
    lumps, ring = case.lumps, case.arch.ring
    places, sizes = ring.at(lumps.s)
    directions, feet = unit(lumps.forces[:, :2]), nearest_point(lumps.forces, places.point)
    # Forces that all but cancel act far from the arch, and are shown as the couple that they nearly are.
    is_couple = (norm(directions) == 0) | (norm(feet - places.point) > 0.25 * ring.axis.span)
    # A load that runs along a member meets no face of it, and is drawn within it.
    within = np.abs(cross(directions, places.tangent)) < 0.25
    in_segment = min(_ARROW_MM, 0.7 * np.diff(case.joints).min() / canvas.per_mm)
    lengths = (
        np.where(lumps.single, _POINT_LOAD_MM, np.where(within, in_segment, _ARROW_MM))[:, None]
        * directions
    )
    tips = canvas.at(
        np.where(within[:, None], feet, _on_face(case, feet, directions, 4 * sizes.depth))
    )
    tips = np.where(
        is_couple[:, None],
        canvas.at(places.point),
        tips + lengths / 2 * (within & ~lumps.single)[:, None],
    )
    tails = tips - lengths * ~is_couple[:, None]

    named = spaced((tails, 4.4), first=1) if numbered else []
    moments, outside = (
        moment_about(lumps.forces, places.point),
        canvas.at(ring.beside(extrados, lumps.s)),
    )
    shown = (
        range(len(tips)) if len(tips) <= MOST_ARROWS else {*spaced((tips, 1.5), first=1), *named}
    )
    sized = lumps.single & (lumps.single.sum() <= 6)
    for i in sorted({*shown, *np.flatnonzero(sized).tolist()}):
        piece = i + 1 if numbered else pieces[i] if pieces else 0
        with canvas.marking("load", polygon="thrust", index=piece) if piece else nullcontext():
            if is_couple[i]:
                radius = max(5.0, sizes.depth[i] / canvas.per_mm / 2 + 2)
                symbols.couple(canvas, tips[i], moments[i] > 0, style.LOAD, radius)
                symbol, size, anchor, away = (
                    "C",
                    amount(abs(moments[i]), notation.moment),
                    tips[i] + radius * UP,
                    UP,
                )
            else:
                symbols.arrow(canvas, tails[i], tips[i], style.LOAD)
                symbol, size = "P", amount(float(norm(lumps.forces[i])), notation.force)
                anchor, away = (
                    (outside[i], places.normal[i]) if within[i] else (tails[i], -directions[i])
                )
            if sized[i]:
                canvas.label(
                    anchor, f"${symbol}_{{{i + 1}}}$ = {size}" if numbered else size, away, Ink.LOAD
                )
            elif i in named:
                canvas.label(anchor, str(i + 1), away, Ink.LOAD, style.BODY_MM, optional=True)
    return tips


def _on_face(case: Case, feet: Array, directions: Array, reach: Array) -> Array:
    """Where each line of action, coming from no more than `reach` before its foot, enters the ring."""
    tips = feet.copy()
    if not case.arch.ring.has_depth or not len(feet):
        return tips
    lines = shapely.linestrings(
        feet[:, None] + (reach[:, None] * directions)[:, None] * [[-1], [1]]
    )
    body = shapely.Polygon(case.arch.ring.outline)
    for i, pieces in enumerate(shapely.intersection(body, np.asarray(lines))):
        parts = [part for part in shapely.get_parts(pieces) if not part.is_empty]
        if parts:
            ends = shapely.get_coordinates(min(parts, key=shapely.Point(feet[i]).distance))
            tips[i] = ends[np.argmin(dot(ends, directions[i]))]
    return tips
