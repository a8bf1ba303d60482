"""The arch seen from the side, as every sheet shows it: ring, supports and dimensions."""

import numpy as np

from geometry.plane import RIGHT, UP, Array, unit, vec
from geometry.ring import Ring, extrados, intrados, lower_kern, middle, upper_kern
from graphic.elastic.arch import Arch, Tie
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen
from output.text.figures import Notation, amount


def axis_points(ring: Ring) -> tuple[Array, Array]:
    """s and points of the axis, close enough to draw."""
    return ring.edge(middle)


def band(ring: Ring, start: float = 0.0, end: float | None = None, kern: bool = False) -> Array:
    """The outline of a stretch of the ring, or of its kern."""
    outer, inner = (upper_kern, lower_kern) if kern else (extrados, intrados)
    return np.vstack([ring.edge(outer, start, end)[1], ring.edge(inner, start, end)[1][::-1]])


def draw_arch(
    canvas: Canvas, arch: Arch, joints: Array | None = None, numbered: bool = False
) -> None:
    """The ring with its axis, supports and hinges, and the `joints` between its segments. Hangers may be `numbered`."""
    ring, axis = arch.ring, arch.axis
    _member(canvas, ring)
    if joints is not None and axis.length / canvas.per_mm / len(joints) > 0.8:
        _joints(canvas, ring, joints[1:-1])
    if arch.tie:
        _tie(canvas, arch, arch.tie, numbered)
        return
    places, sizes = ring.at(np.array([0.0, axis.length]))
    for name, at, inwards, depth in zip(
        "AB", canvas.at(places.point), places.tangent * [[1], [-1]], sizes.depth, strict=True
    ):
        if arch.hinges:
            symbols.bearing_block(canvas, at, inwards)
        else:
            symbols.ground(canvas, at, inwards, depth / canvas.per_mm / 2 + 3.0)
        inside = vec(inwards[1], -inwards[0]) * (1 if name == "A" else -1)
        beside = (
            at
            + inside * max(depth / canvas.per_mm / 2 + 3.0, 5.0 * bool(arch.hinges))
            - 2.5 * inwards
        )
        canvas.label(beside, f"${name}$", inside, size_mm=style.HEADING_MM)
    if len(arch.hinges) == 3:
        s = np.array(arch.hinges[1:2])
        symbols.hinge(canvas, canvas.at(axis.point(s[0])))
        canvas.label(
            canvas.at(ring.beside(extrados, s)),
            "$C$",
            axis.at(s).normal[0],
            size_mm=style.HEADING_MM,
        )


def _member(canvas: Canvas, ring: Ring, pen: Pen = style.OUTLINE) -> None:
    if ring.has_depth:
        canvas.area(canvas.at(ring.outline), Ink.STONE)
        canvas.path(canvas.at(ring.outline), style.OUTLINE, closed=True)
    canvas.path(canvas.at(axis_points(ring)[1]), style.AXIS if ring.has_depth else pen)


def _tie(canvas: Canvas, arch: Arch, tie: Tie, numbered: bool) -> None:
    """The girder on its bearings, and the hangers."""
    axis, girder = arch.axis, tie.girder.axis
    _member(canvas, tie.girder, style.GIRDER if tie.is_stiff else style.RULE)
    under = UP * float(tie.sizes.depth[0]) / 2 / canvas.per_mm
    heads = axis.at(axis.under(np.array(tie.hangers))).point
    feet, heads = canvas.at(heads - np.outer(axis.above_chord(heads), UP)), canvas.at(heads)
    for head, foot in zip(heads, feet, strict=True):
        canvas.line(head, foot, style.RULE)
    for at in [*heads, *canvas.at(np.array([axis.left, axis.right]))] if tie.langer else ():
        symbols.point(canvas, at)
    for i in spaced((feet, 5.0), first=1) if numbered and len(feet) else ():
        canvas.label(feet[i] - under, str(i + 1), -UP, Ink.GREY, style.SMALL_MM, optional=True)
    supports = {
        float(point[0]): point for point in (girder.left, girder.right, axis.left, axis.right)
    }
    for point in supports.values():
        symbols.bearing_block(
            canvas,
            canvas.at(point) - under,
            UP,
            rolls=abs(point[0] - axis.left[0]) > axis.tolerance,
        )
    for name, point, way in (("A", axis.left, -1), ("B", axis.right, 1)):
        canvas.label(
            canvas.at(point) + vec(1.5 * way, 1.5),
            f"${name}$",
            vec(way, 1),
            size_mm=style.HEADING_MM,
        )


def _joints(canvas: Canvas, ring: Ring, s: Array) -> None:
    ends = canvas.at(np.stack([ring.beside(extrados, s), ring.beside(intrados, s)], axis=1))
    if not ring.has_depth:
        ends += 0.9 * ring.axis.at(s).normal[:, None] * [[1], [-1]]
    elif len(ring.axis.corners):
        for side, offset in enumerate((extrados, intrados)):
            for mitre, before, after in zip(*ring.mitres(offset), strict=True):
                ends[
                    (s >= before - ring.axis.tolerance) & (s <= after + ring.axis.tolerance), side
                ] = canvas.at(mitre)
    for joint in ends:
        canvas.path(joint, style.HAIRLINE)


def draw_dimensions(canvas: Canvas, arch: Arch, notation: Notation, level: float) -> None:
    """Span, rise and difference of level, all of the axis. The span's line lies at `level` on the paper."""
    axis, unit_name = arch.axis, notation.length
    left, right = canvas.at(axis.left), canvas.at(axis.right)
    symbols.dimension(canvas, left, right, f"$l$ = {amount(axis.span, unit_name)}", -UP, -level)
    for near, far in zip((axis.left, axis.right), (arch.road.left, arch.road.right), strict=True):
        if (side := abs(float(far[0] - near[0]))) > axis.tolerance:
            symbols.dimension(
                canvas, canvas.at(near), canvas.at(far), amount(side, unit_name), -UP, -level
            )
    canvas.line(left, right, style.EXTENSION)
    top, rise = axis.apex, axis.rise
    symbols.measure(
        canvas,
        canvas.at(top - rise * UP),
        canvas.at(top),
        f"$f$ = {amount(rise, unit_name)}",
        RIGHT,
    )
    step = float(axis.right[1] - axis.left[1])
    # The few millimetres by which surveyed springings differ cannot be drawn.
    if abs(step) > 0.3 * canvas.per_mm:
        high, low = (right, left) if step > 0 else (left, right)
        foot = vec(high[0], low[1])
        canvas.line(foot + unit(foot - low) * 1.3, foot - unit(foot - low) * 14, style.EXTENSION)
        symbols.measure(canvas, foot, high, f"Δ = {amount(abs(step), unit_name)}", unit(low - foot))


def is_shallow(arch: Arch) -> bool:
    """Whether graphs can stand under the elevation. A steep arch is unrolled, since x would squeeze its legs."""
    covers = covered(arch)
    return arch.axis.least_cosine > 0.4 and covers.height < 0.42 * covers.width


def covered(arch: Arch, *more: Array) -> Box:
    """The box, in true lengths, that holds the ring and `more` points."""
    return Box.around(arch.ring.outline, *([arch.tie.girder.outline] if arch.tie else []), *more)
