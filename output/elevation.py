"""The arch seen from the side, as every sheet shows it: ring, supports, dimensions and loads."""

from collections.abc import Sequence

import numpy as np

from geometry.plane import RIGHT, UP, Array, cross, dot, norm, unit, vec
from geometry.ring import Ring, extrados, intrados
from graphic.analysis import Case
from graphic.arch import Arch
from graphic.forces import moment_about, nearest_point
from graphic.loads import FillWeight
from output import style, symbols
from output.canvas import Canvas
from output.figures import Notation, amount
from output.labels import spaced
from output.paper import Box
from output.style import Ink

ARROW_MM, SINGLE_ARROW_MM = 8.0, 13.0


def axis_points(ring: Ring) -> tuple[Array, Array]:
    """s and points of the axis, close enough to draw."""
    return ring.edge(lambda sizes: 0 * sizes.depth)


def band(ring: Ring, start: float = 0.0, end: float | None = None, kern: bool = False) -> Array:
    """The outline of a stretch of the ring, or of its kern."""
    outer, inner = ((lambda sizes: sizes.kern), (lambda sizes: -sizes.kern)) if kern else (extrados, intrados)
    return np.vstack([ring.edge(outer, start, end)[1], ring.edge(inner, start, end)[1][::-1]])


def draw_arch(canvas: Canvas, arch: Arch, joints: Array | None = None) -> None:
    """The ring with its axis, supports and hinges, and the `joints` between its segments."""
    ring, axis = arch.ring, arch.axis
    if ring.has_depth:
        canvas.area(canvas.at(ring.outline), Ink.STONE)
        canvas.path(canvas.at(ring.outline), style.OUTLINE, closed=True)
    canvas.path(canvas.at(axis_points(ring)[1]), style.AXIS if ring.has_depth else style.OUTLINE)
    if joints is not None and axis.length / canvas.per_mm / len(joints) > 0.8:
        _joints(canvas, ring, joints[1:-1])
    places, sizes = ring.at(np.array([0.0, axis.length]))
    for name, at, inwards, depth in zip("AB", canvas.at(places.point), places.tangent * [[1], [-1]], sizes.depth, strict=True):
        if arch.hinges:
            symbols.bearing_block(canvas, at, inwards)
        else:
            symbols.ground(canvas, at, inwards, depth / canvas.per_mm / 2 + 3.0)
        inside = vec(inwards[1], -inwards[0]) * (1 if name == "A" else -1)
        beside = at + inside * max(depth / canvas.per_mm / 2 + 3.0, 5.0 * bool(arch.hinges)) - 2.5 * inwards
        canvas.label(beside, f"${name}$", inside, size_mm=style.HEADING_MM)
    if len(arch.hinges) == 3:
        s = np.array(arch.hinges[1:2])
        symbols.hinge(canvas, canvas.at(axis.point(s[0])))
        canvas.label(canvas.at(ring.beside(extrados, s)), "$C$", axis.at(s).normal[0], size_mm=style.HEADING_MM)


def _joints(canvas: Canvas, ring: Ring, s: Array) -> None:
    ends = canvas.at(np.stack([ring.beside(extrados, s), ring.beside(intrados, s)], axis=1))
    if not ring.has_depth:
        ends += 0.9 * ring.axis.at(s).normal[:, None] * [[1], [-1]]
    elif len(ring.axis.corners):
        for side, offset in enumerate((extrados, intrados)):
            for mitre, before, after in zip(*ring.mitres(offset), strict=True):
                ends[(s >= before - ring.axis.tolerance) & (s <= after + ring.axis.tolerance), side] = canvas.at(mitre)
    for joint in ends:
        canvas.path(joint, style.HAIRLINE)


def draw_dimensions(canvas: Canvas, arch: Arch, notation: Notation, level: float) -> None:
    """Span, rise and difference of level, all of the axis. The span's line lies at `level` on the paper."""
    axis, unit_name = arch.axis, notation.length
    left, right = canvas.at(axis.left), canvas.at(axis.right)
    symbols.dimension(canvas, left, right, f"$l$ = {amount(axis.span, unit_name)}", -UP, -level)
    canvas.line(left, right, style.EXTENSION)
    middle = (axis.left + axis.right) / 2
    top = axis.point(float(axis.under(middle[:1])[0]) if not len(axis.corners) else axis.crown)
    rise = float(axis.above_chord(top))
    symbols.measure(canvas, canvas.at(top - rise * UP), canvas.at(top), f"$f$ = {amount(rise, unit_name)}", RIGHT)
    step = float(axis.right[1] - axis.left[1])
    if abs(step) > 1e-6 * axis.span:
        high, low = (right, left) if step > 0 else (left, right)
        foot = vec(high[0], low[1])
        canvas.line(foot + unit(foot - low) * 1.3, foot - unit(foot - low) * 14, style.EXTENSION)
        symbols.measure(canvas, foot, high, f"Δ = {amount(abs(step), unit_name)}", unit(low - foot))


def fill_outlines(case: Case) -> list[Array]:
    """For each fill of the case, its outline: along the surface from left to right, and back along the extrados."""
    ring, outlines = case.arch.ring, []
    for fill in dict.fromkeys(load.fill for factor, load in case.loading.case if isinstance(load, FillWeight) and factor):
        back = ring.edge(extrados)[1]
        back = back[len(back) - 1 - np.argmin(back[::-1, 0]) : np.argmax(back[:, 0]) + 1]
        surface = np.maximum(fill.surface(ring, back[:, 0]), back[:, 1])
        outlines.append(np.vstack([vec(back[:, 0], surface), back[::-1]]))
    return outlines


def draw_loads(canvas: Canvas, case: Case, notation: Notation, numbered: bool) -> Array:
    """An arrow on the line of action of each load. Returns the point of that line which is nearest the load's place."""
    for outline in fill_outlines(case):
        canvas.area(canvas.at(outline), Ink.LOAD_TINT)
        canvas.path(canvas.at(outline[: len(outline) // 2]), style.LOAD_FINE)
    lumps = case.lumps
    places, sizes = case.arch.ring.at(lumps.s)
    feet = canvas.at(nearest_point(lumps.forces, places.point))
    directions = unit(lumps.forces[:, :2])
    # Back along the line of action to the face of the ring. A load along a member has no face, and is drawn within it.
    sine = np.abs(cross(directions, places.tangent))
    beyond = dot(feet - canvas.at(places.point), places.normal) * np.sign(dot(directions, places.normal))
    lengths = np.where(lumps.single, SINGLE_ARROW_MM, ARROW_MM)
    along = sine < 0.25
    lengths = np.where(along & ~lumps.single, min(ARROW_MM, 0.7 * np.diff(case.joints).min() / canvas.per_mm), lengths)
    back = np.where(along, -lengths / 2 * ~lumps.single, (sizes.depth / canvas.per_mm / 2 + beyond) / np.maximum(sine, 0.25))
    # Forces that all but cancel act far from the arch, and are shown as the couple that they nearly are.
    is_couple = (norm(directions) == 0) | (norm(feet - canvas.at(places.point)) > 0.25 * case.arch.axis.span / canvas.per_mm)
    tips = np.where(is_couple[:, None], canvas.at(places.point), feet - back[:, None] * directions)
    tails = tips - (lengths * ~is_couple)[:, None] * directions
    shown: Sequence[int] = range(len(tips))
    if len(tips) > 150:
        shown = sorted({*spaced((tips, 1.5)), *np.flatnonzero(lumps.single).tolist()})
    named = spaced((tails, 4.4), first=1) if numbered else []
    moments = moment_about(lumps.forces, places.point)
    for i in shown:
        if is_couple[i]:
            radius = max(5.0, sizes.depth[i] / canvas.per_mm / 2 + 2)
            symbols.couple(canvas, tips[i], moments[i] > 0, style.LOAD, radius)
            anchor, away, size = tips[i] + radius * UP, UP, amount(abs(moments[i]), notation.moment)
        else:
            symbols.arrow(canvas, tails[i], tips[i], style.LOAD)
            anchor, away, size = tails[i], -directions[i], amount(float(norm(lumps.forces[i])), notation.force)
            if along[i] and not lumps.single[i]:
                anchor, away = canvas.at(case.arch.ring.beside(extrados, lumps.s[i : i + 1])[0]), places.normal[i]
        if lumps.single[i] and lumps.single.sum() <= 6:
            canvas.label(anchor, f"$P_{{{i + 1}}}$ = {size}" if numbered else size, away, Ink.LOAD)
        elif i in named:
            canvas.label(anchor, str(i + 1), away, Ink.LOAD, style.BODY_MM, optional=True)
    return tips


def is_shallow(arch: Arch) -> bool:
    """Whether graphs can stand under the elevation. A steep arch is unrolled instead, since x would squeeze its legs."""
    covers = covered(arch)
    return arch.axis.least_cosine > 0.4 and covers.height < 0.42 * covers.width


def covered(arch: Arch, *more: Array) -> Box:
    """The box, in true lengths, that holds the ring and `more` points."""
    return Box.around(arch.ring.outline, *more)
