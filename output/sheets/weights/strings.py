"""Drawing a string polygon of parallel weights, and what is measured on it."""

from collections.abc import Sequence

import numpy as np

from geometry.plane import RIGHT, UP, Array, dot, norm, turned, unit, vec
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.sheets.weights import heading, numbering
from output.sheets.weights.projection import NUMBERS_MM, PlacedStrings, levels
from output.sheets.weights.string_polygon import StringPolygon
from output.text.figures import amount
from output.text.language import say


def draw_group(arch: Canvas, window: Box, group: Sequence[PlacedStrings]) -> list[Canvas]:
    """Draw the polygons under the arch, or those beside it, each on a canvas of its own.

    The weights' lines of action and the axis run on from the arch's `window` on the paper, through
    one polygon after another.
    """
    canvases: list[Canvas] = []
    with arch.marking("guide"), arch.during(group[0].strings.steps.weights):
        starts = _leave_arch(arch, window, group[0])
    for placed in group:
        step = placed.strings.steps.weights
        name = say("String polygon {name}", name=placed.strings.title)
        origin = arch.origin + placed.origin
        canvas = Canvas(name, arch.room, placed.scale.unit, placed.scale.per_mm, origin, step)
        exaggeration = arch.per_mm / canvas.per_mm
        with canvas.marking("guide"):
            if placed.copies is not None:
                starts = _copy_weights(canvas, placed.strings, starts, arch.origin + placed.copies)
            elif exaggeration > 1 and not canvases:
                fan = (window.right + 2.0, arch.origin[0] + placed.box.left)
                starts = _spread_levels(canvas, placed.strings, starts, *fan)
            starts = _project(canvas, placed.strings, starts)
        _draw_title(canvas, placed, exaggeration, float(arch.origin[1] + placed.box.bottom))
        _draw_strings(canvas, placed.strings)
        canvases.append(canvas)
    return canvases


def _leave_arch(arch: Canvas, window: Box, first: PlacedStrings) -> Array:
    """Draw the lines of action as far as the edge of `window`, where they lie under its lettering.

    Returns their ends, and last that of the axis.
    """
    strings = first.strings
    direction = strings.polygon.direction if first.copies is None else -UP
    points = arch.at(np.vstack([strings.polygon.points, strings.carrier.origin]))
    ends = []
    for point in points:
        inside = window.across(point, direction)
        assert inside is not None
        ends.append(inside[1])
    stride = 1 + len(points) // 100
    for point, end in zip(points[:-1:stride], ends[:-1:stride], strict=True):
        arch.line(point, end, style.PROJECTION)
    return np.array(ends)


def _draw_guides(canvas: Canvas, strings: StringPolygon, starts: Array, ends: Array) -> None:
    """Draw a stretch of each weight's line of action and, from the last points, of the axis."""
    stride = 1 + len(starts) // 100
    for start, end in zip(starts[:-1:stride], ends[:-1:stride], strict=True):
        canvas.line(start, end, style.PROJECTION)
    # A two-hinged arch has no vertical axis.
    if strings.carrier.has_centre or not strings.is_under:
        step = strings.steps.reading if strings.gives_weights else canvas.step
        with canvas.during(step), canvas.moving("reading" if strings.gives_weights else ""):
            canvas.line(starts[-1], ends[-1], style.AXIS)


def _spread_levels(
    canvas: Canvas, strings: StringPolygon, starts: Array, left: float, right: float
) -> Array:
    """Lead the lines of action from `starts` to the larger scale of `canvas`. Returns their ends.

    They fan out between the verticals at x = `left` and `right`, so that similar triangles
    multiply the distance of each from the axis.
    """
    enlarged = canvas.at(np.vstack([strings.polygon.points, strings.carrier.origin]))
    narrow = vec(left, levels(strings, starts, left))
    wide = vec(right, levels(strings, enlarged, right))
    _draw_guides(canvas, strings, starts, narrow)
    _draw_guides(canvas, strings, narrow, wide)
    for points in (narrow, wide):
        canvas.path(Box.around(points).left_edge, style.EXTENSION)
    for point in wide[:-1]:
        canvas.prompt(point)
    return wide


def _copy_weights(canvas: Canvas, strings: StringPolygon, starts: Array, copies: Array) -> Array:
    """Project the weights from `starts` down to their `copies` at the heights of `canvas`.

    Returns where the lines of action and the axis start there.
    """
    stride = 1 + len(starts) // 100
    canvas.path(copies, style.EXTENSION)
    for start, copy in zip(starts[:-1:stride], copies[::stride], strict=True):
        canvas.line(start, copy, style.PROJECTION)
        canvas.circle(copy, 0.6, style.LOAD_FINE)
        canvas.prompt(copy)
    left = copies[:, 0].min() - 4.0
    level = levels(strings, canvas.at(strings.carrier.origin), left)
    # Polygon II finds the level of the axis. For the others it is given.
    if strings.title != "II" or not strings.carrier.has_centre:
        canvas.prompt(vec(left, level), say("{name}: axis", name=strings.title))
    return np.vstack([copies, vec(left, level)])


def _project(canvas: Canvas, strings: StringPolygon, starts: Array) -> Array:
    """Draw the lines of action from `starts` to the corners of a polygon. Returns their ends."""
    direction = strings.polygon.direction
    beyond = dot(canvas.at(strings.points) - starts[-1], direction).max() + 4.0
    ends = np.vstack([canvas.at(strings.ends[1:, 0]), starts[-1] + beyond * direction])
    _draw_guides(canvas, strings, starts, ends)
    return ends


def _draw_title(canvas: Canvas, placed: PlacedStrings, exaggeration: float, foot: float) -> None:
    """Write the polygon's numeral and, if it differs from that of the arch, its scale.

    A sideways polygon under the arch has them at the level `foot`.
    """
    strings = placed.strings
    box = Box.around(canvas.at(strings.points))
    level = box.top + NUMBERS_MM if placed.copies is None else foot
    at = vec(box.centre[0], level)
    if exaggeration > 1:
        text = heading.exaggerated(exaggeration)
        with canvas.during(0):
            heading.draw(canvas, at + heading.HEIGHT_MM * UP, strings.title, text, placed.scale)
        return
    if strings.is_under:
        at = vec(box.left - 7.0, canvas.at(strings.ends[0, 0])[1] - 6.0)
    with canvas.marking("guide"):
        canvas.text(at + 2.0 * UP, strings.title, style.TITLE_MM, "middle", bold=True)


def _draw_strings(canvas: Canvas, strings: StringPolygon) -> None:
    """Draw the numbered strings, with their corners and what they give."""
    canvas.step = strings.steps.strings
    title = strings.title
    ends = canvas.at(strings.ends)
    polygons.draw_strings(canvas, strings.funicular, title, strings.ends, style.STRING)
    if len(ends) < 70:
        with canvas.moving("string"):
            for corner in ends[1:, 0]:
                canvas.circle(corner, 0.4, None, Ink.BLACK)
    canvas.prompt(ends[0, 1], say("{name}: first corner", name=title))

    canvas.step = strings.steps.reading
    if strings.gives_weights:
        _extend_strings(canvas, strings)
        heavy = _mark_intercepts(canvas, strings)
    elif strings.gives_sum:
        _extend_strings(canvas, strings)
        heavy = _measure_sum(canvas, strings)
    else:
        heavy = _draw_influence_line(canvas, strings)

    canvas.step = strings.steps.strings
    # The numbers keep off the extended strings, which lie to the right as the polygon is followed.
    sides = turned(unit(ends[:, 1] - ends[:, 0] + 1e-6 * strings.polygon.direction))
    numbering.number_strings(canvas, title, ends, sides, [heavy])
    # The numbers have their places, so the other labels give way to them.
    canvas.labels.sort(key=lambda label: label.role != "number")


def _extend_strings(canvas: Canvas, strings: StringPolygon) -> None:
    """Extend the end strings to the axis, and the others too if their intercepts are read."""
    ends = canvas.at(strings.ends)
    cuts = canvas.at(strings.cuts)
    outer = (0, len(ends) - 1)
    extended = range(len(ends)) if strings.gives_weights and len(ends) < 130 else outer
    tick = 0.7 * turned(strings.polygon.direction)
    for i in extended:
        nearer_end = ends[i, np.argmin(norm(ends[i] - cuts[i]))]
        canvas.line(nearer_end, cuts[i], style.PRODUCED if i in outer else style.PROJECTION)
        if strings.gives_weights:
            canvas.line(cuts[i] - tick, cuts[i] + tick, style.RESULT_FINE)


def _mark_intercepts(canvas: Canvas, strings: StringPolygon) -> Array:
    """Mark where the end strings meet, and the length of the axis that the strings cut.

    Returns the ends of that length.
    """
    cuts = canvas.at(strings.cuts)
    along = dot(cuts, strings.polygon.direction)
    length = cuts[[np.argmin(along), np.argmax(along)]]
    canvas.path(length, style.RESULT_CURVE)
    anchors = length[0] + np.outer([0.5, 0.7, 0.3], length[1] - length[0])
    away = RIGHT if strings.is_under else -UP
    text = f"${strings.moments}$/$h$"
    canvas.label(anchors, text, away, Ink.RESULT, optional=True)
    if strings.carrier.has_centre:
        symbols.point(canvas, cuts[0], Ink.RESULT)
    return length


def _measure_sum(canvas: Canvas, strings: StringPolygon) -> Array:
    """Dimension the intercept t between the end strings, and return its ends."""
    polygon = strings.polygon
    cuts = canvas.at(strings.cuts)
    intercept = float(polygon.intercept(0, polygon.last, strings.carrier.origin))
    text = f"$t$ = {amount(intercept, canvas.unit)}"
    away = turned(polygon.direction)
    symbols.measure(canvas, cuts[0], cuts[-1], text, away, style.RESULT_CURVE)
    return cuts[[0, -1]]


def _draw_influence_line(canvas: Canvas, strings: StringPolygon) -> Array:
    """Shade polygon V up to its closing line, and dimension its maximum ordinate.

    Returns the ends of the closing line.
    """
    ends = canvas.at(strings.ends)
    start = ends[0, 0]
    end = ends[-1, 1]
    corners = ends[1:, 0]
    canvas.area(np.vstack([start, corners, end]), Ink.RESULT_TINT)
    canvas.line(start, end, style.CLOSING)
    closing_y = np.interp(corners[:, 0], [start[0], end[0]], [start[1], end[1]])
    ordinates_mm = np.abs(corners[:, 1] - closing_y)
    # Rounding keeps numerical noise from choosing between equal ordinates.
    peak = int(np.argmax(np.round(ordinates_mm, 6)))
    text = f"$z$ = {amount(ordinates_mm[peak] * canvas.per_mm, canvas.unit)}"
    foot = vec(corners[peak, 0], closing_y[peak])
    symbols.measure(canvas, foot, corners[peak], text, RIGHT, style.RESULT_CURVE)
    return np.array([start, end])
