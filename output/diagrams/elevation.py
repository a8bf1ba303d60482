"""The arch seen from the side, as every sheet shows it: ring, supports and dimensions."""

import numpy as np

from geometry.axis import Axis
from geometry.plane import RIGHT, UP, Array, norm, turned, unit, vec
from geometry.ring import Ring, extrados, intrados, lower_kern, middle, upper_kern
from graphic.elastic.arch import Arch, Tie
from output.drawing import style, symbols
from output.drawing.backdrop import Backdrop
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure, Ladder
from output.drawing.style import Ink, Pen
from output.text.figures import Notation, amount


def axis_points(ring: Ring) -> tuple[Array, Array]:
    """The arc lengths s and the points of the axis, close enough together to draw it."""
    return ring.edge(middle)


def band(ring: Ring, start: float = 0.0, end: float | None = None, kern: bool = False) -> Array:
    """The outline of the ring, or of its kern, from s = `start` to `end`, in model units."""
    outer, inner = (upper_kern, lower_kern) if kern else (extrados, intrados)
    _, upper = ring.edge(outer, start, end)
    _, lower = ring.edge(inner, start, end)
    return np.vstack([upper, lower[::-1]])


def draw_arch(
    canvas: Canvas, arch: Arch, joints: Array | None = None, numbered: bool = False
) -> None:
    """Draw the ring with its axis, supports and hinges, and any girder and hangers.

    `joints` holds the s of the ends of its segments. `numbered` adds the hangers' numbers.
    """
    _draw_member(canvas, arch.ring)
    if joints is not None and arch.axis.length / canvas.per_mm / len(joints) > 0.8:
        _draw_joints(canvas, arch.ring, joints[1:-1])
    if arch.tie:
        _draw_tie(canvas, arch, arch.tie, numbered)
        return
    _draw_springings(canvas, arch)
    if len(arch.hinges) == 3:
        s = np.array(arch.hinges[1:2])
        symbols.hinge(canvas, canvas.at(arch.axis.point(s[0])))
        on_extrados = canvas.at(arch.ring.beside(extrados, s))
        canvas.label(on_extrados, "$C$", arch.axis.at(s).normal[0], size_mm=style.HEADING_MM)


def _draw_member(canvas: Canvas, ring: Ring, pen: Pen = style.OUTLINE) -> None:
    """Draw an arch or a girder. One without depth is a single line in `pen`."""
    if ring.has_depth:
        canvas.area(canvas.at(ring.outline), Ink.STONE)
        canvas.path(canvas.at(ring.outline), style.OUTLINE, closed=True)
    _, points = axis_points(ring)
    canvas.path(canvas.at(points), style.AXIS if ring.has_depth else pen)


def _draw_springings(canvas: Canvas, arch: Arch) -> None:
    """Draw the hinged or fixed supports, and letter them on the side of the intrados."""
    places = arch.axis.at(np.array([0.0, arch.axis.length]))
    joints = (
        arch.ring.beside(extrados, places.s) - places.point
        if arch.ring.has_depth
        else places.normal
    )
    past_extrados = max(-2 * arch.ring.nodes[1].shift, 0.0)
    for end, (name, way) in enumerate((("A", 1), ("B", -1))):
        at = canvas.at(places.point[end])
        inwards = -way * turned(unit(joints[end]))
        reach = arch.ring.has_depth * float(norm(joints[end])) + past_extrados
        half_width = reach / canvas.per_mm + 3.0
        if arch.hinges:
            symbols.bearing_block(canvas, at, inwards)
            half_width = max(half_width, 5.0)
        else:
            symbols.ground(canvas, at, inwards, half_width)
        inside = way * vec(inwards[1], -inwards[0])
        beside = at + inside * half_width - 2.5 * inwards
        canvas.label(beside, f"${name}$", inside, size_mm=style.HEADING_MM)


def hanger_ends(axis: Axis, tie: Tie) -> tuple[Array, Array]:
    """The feet and the heads of the hangers, in model units."""
    heads = axis.at(axis.under(np.array(tie.hangers))).point
    feet = heads - np.outer(axis.above_chord(heads), UP)
    return feet, heads


def _draw_tie(canvas: Canvas, arch: Arch, tie: Tie, numbered: bool) -> None:
    """Draw the girder on its bearings, and the hangers."""
    axis = arch.axis
    _draw_member(canvas, tie.girder, style.GIRDER if tie.is_stiff else style.RULE)
    half_depth = UP * float(tie.sizes.depth[0]) / 2 / canvas.per_mm
    feet, heads = map(canvas.at, hanger_ends(axis, tie))
    for head, foot in zip(heads, feet, strict=True):
        canvas.line(head, foot, style.RULE)
    if tie.langer:
        for pin in (*heads, canvas.at(axis.left), canvas.at(axis.right)):
            symbols.point(canvas, pin)
    if numbered and len(feet):
        for i in spaced((feet, 5.0), first=1):
            under_girder = feet[i] - half_depth
            canvas.label(under_girder, str(i + 1), -UP, Ink.GREY, style.SMALL_MM, optional=True)

    # A girder without side spans shares its supports with the arch.
    ends = (tie.girder.axis.left, tie.girder.axis.right, axis.left, axis.right)
    supports = {float(point[0]): point for point in ends}
    for x, point in supports.items():
        rolls = abs(x - axis.left[0]) > axis.tolerance
        symbols.bearing_block(canvas, canvas.at(point) - half_depth, UP, rolls=rolls)
    for name, point, way in (("A", axis.left, -1), ("B", axis.right, 1)):
        beside = canvas.at(point) + vec(1.5 * way, 1.5)
        canvas.label(beside, f"${name}$", vec(way, 1), size_mm=style.HEADING_MM)


def _draw_joints(canvas: Canvas, ring: Ring, s: Array) -> None:
    """Draw a line across the ring at each `s`, or a short tick if the ring has no depth."""
    axis = ring.axis
    ends = canvas.at(np.stack([ring.beside(extrados, s), ring.beside(intrados, s)], axis=1))
    if not ring.has_depth:
        ends += 0.9 * axis.at(s).normal[:, None] * [[1], [-1]]
    elif len(axis.corners):
        for side, offset in enumerate((extrados, intrados)):
            for mitre, before, after in zip(*ring.mitres(offset), strict=True):
                cut_off = (s >= before - axis.tolerance) & (s <= after + axis.tolerance)
                ends[cut_off, side] = canvas.at(mitre)
    for joint in ends:
        canvas.path(joint, style.HAIRLINE)


def draw_dimensions(canvas: Canvas, arch: Arch, notation: Notation, level: float) -> None:
    """Dimension the axis: its span, any side spans, its rise and any difference of level.

    `level` is the y of the span's dimension line, in paper millimetres.
    """
    axis = arch.axis
    draw_axis_dimensions(canvas, axis, notation, level)
    for springing, road_end in ((axis.left, arch.road.left), (axis.right, arch.road.right)):
        side_span = abs(float(road_end[0] - springing[0]))
        if side_span > axis.tolerance:
            text = amount(side_span, notation.length)
            symbols.dimension(canvas, canvas.at(springing), canvas.at(road_end), text, -UP, -level)


def draw_axis_dimensions(canvas: Canvas, axis: Axis, notation: Notation, level: float) -> None:
    """The same for an axis without side spans."""
    left, right = canvas.at(axis.left), canvas.at(axis.right)
    span = amount(axis.span, notation.length)
    symbols.dimension(canvas, left, right, f"$l$ = {span}", -UP, -level)
    canvas.line(left, right, style.EXTENSION)
    on_chord = canvas.at(axis.apex - axis.rise * UP)
    rise = amount(axis.rise, notation.length)
    if abs(axis.rise) > axis.tolerance:
        symbols.measure(canvas, on_chord, canvas.at(axis.apex), f"$f$ = {rise}", RIGHT)

    step = float(axis.right[1] - axis.left[1])
    # The few millimetres by which surveyed springings differ cannot be drawn.
    if abs(step) > 0.3 * canvas.per_mm:
        high, low = (right, left) if step > 0 else (left, right)
        foot = vec(high[0], low[1])
        outwards = unit(foot - low)
        canvas.line(foot + outwards * 1.3, foot - outwards * 14, style.EXTENSION)
        text = f"Δ = {amount(abs(step), notation.length)}"
        symbols.measure(canvas, foot, high, text, unit(low - foot))


def is_shallow(arch: Arch) -> bool:
    """Whether graphs along x can stand under the elevation.

    A steep arch is unrolled instead, since plotting along x would squeeze its legs.
    """
    return is_shallow_ring(arch.ring, covered(arch))


def is_shallow_ring(ring: Ring, covers: Box | None = None) -> bool:
    """The same for a ring, whose drawing `covers` more than its outline if that is given."""
    covers = covers or Box.around(ring.outline)
    return ring.axis.least_cosine > 0.4 and covers.height < 0.42 * covers.width


def covered(arch: Arch, *more: Array) -> Box:
    """The bounding box of the ring, any girder and `more` points, in model units."""
    girder = [arch.tie.girder.outline] if arch.tie else []
    return Box.around(arch.ring.outline, *girder, *more)


def figure(
    name: str,
    covers: Box,
    lengths: Ladder,
    margins: tuple[float, float, float, float],
    backdrop: Backdrop | None = None,
) -> Figure:
    """The figure of an arch on its supports, as the structure of a sheet."""
    return Figure(
        name, covers, lengths, margins, role="structure", symbols_mm=(6.0, 6.0), backdrop=backdrop
    )
