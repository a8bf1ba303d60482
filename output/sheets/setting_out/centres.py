"""Centres, radii and foci on the setting-out elevation."""

import math
from collections.abc import Sequence

import numpy as np

from geometry.centres import Centre
from geometry.plane import RIGHT, UP, Array, bearing, cross, norm, polar, turned, unit, vec
from geometry.stones.stonework import Stonework
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.tables.site_figures import DEGREES, Rule
from output.text import lettering


def points(centres: Sequence[Centre]) -> Array:
    """Every centre and focus, in model coordinates."""
    foci = [centre.foci for centre in centres if not centre.is_circle]
    return np.vstack([np.zeros((0, 2)), *(centre.point for centre in centres), *foci])


def draw(canvas: Canvas, centres: Sequence[Centre], rule: Rule, window: Box) -> None:
    """Draw each centre with its radius. One outside the `window` gets a foreshortened radius."""
    for number, centre in enumerate(centres, 1):
        at = canvas.at(centre.point)
        name = f"$M_{{{number}}}$"
        in_window = bool(window.grown(0.1).holds(at))
        if in_window:
            _draw_cross(canvas, at, name)
        if not centre.is_circle:
            _draw_ellipse(canvas, centre, rule, window)
            continue
        # The radius stands clear of the crown, and of its mirror image's label.
        on_left = number <= (len(centres) + 1) / 2
        arc_points = centre.arc.at(np.array([0.0, 0.34 if on_left else 0.66, 1.0]))[0]
        left, on_arc, right = canvas.at(arc_points)
        radius = f"$R$ = {rule(centre.radii[0])}"
        if in_window:
            _draw_sector(canvas, at, left, right, DEGREES(centre.angles[2]))
            # The two equal radii of a pointed or four-centred arch would cross.
            if (number, len(centres)) not in ((2, 2), (3, 4)):
                _draw_radius(canvas, at, on_arc, radius)
            continue
        end = _draw_foreshortened_radius(canvas, at, on_arc, window)
        x, y = rule.cells(centre.point)
        text = f"{radius};  {name} ({x}; {y})"
        # A narrow arch has room for the name alone, and leaves the numbers to the table of centres.
        if lettering.width(text, style.BODY_MM) >= 0.6 * window.width or (number, len(centres)) == (
            3,
            4,
        ):
            text = name
        canvas.label(end, text, RIGHT if on_left else -RIGHT, size_mm=style.BODY_MM)


def draw_joints(canvas: Canvas, centre: Array, stones: Stonework, window: Box) -> None:
    """Draw the joints of a flat arch, produced to their `centre` if that is in the `window`."""
    at = canvas.at(centre)
    inner, outer = canvas.at(stones.inner[stones.joints]), canvas.at(stones.outer[stones.joints])
    in_window = bool(window.grown(0.1).holds(at))
    for i in range(1, stones.count, math.ceil(stones.count / 40)):
        canvas.line(inner[i], outer[i], style.HATCH)
        if in_window:
            canvas.line(at, inner[i], style.PROJECTION)
    if in_window:
        _draw_cross(canvas, at, "$M$")
        left, right = (inner[0], inner[-1])[
            :: 1 if cross(inner[0] - at, inner[-1] - at) < 0 else -1
        ]
        angle = np.degrees(bearing(left - at) - bearing(right - at)) % 360
        _draw_sector(canvas, at, left, right, DEGREES(angle))


def _draw_cross(canvas: Canvas, at: Array, name: str) -> None:
    for direction in (RIGHT, UP):
        canvas.line(at - 2.0 * direction, at + 2.0 * direction, style.DIMENSION)
    symbols.point(canvas, at)
    canvas.label(at - UP, name, vec(0.6, -1))


def _draw_sector(canvas: Canvas, centre: Array, left: Array, right: Array, angle: str) -> None:
    """Draw the radii to both ends of an arc, and the angle between them."""
    canvas.path(np.array([left, centre, right]), style.PRODUCED)
    first, last = (float(np.arctan2(y, x)) for x, y in (left - centre, right - centre))
    sweep = (first - last) % (2 * np.pi)
    directions = polar(first - sweep * np.linspace(0, 1, 25))
    arc = centre + min(0.3 * float(norm(left - centre)), 12.0) * directions
    canvas.path(arc, style.CONSTRUCTION)
    # The label stands at one or two thirds of the angle, clear of the radius with the arrow.
    i = 16 if sweep > 2 or centre[0] > left[0] + (right[0] - left[0]) / 2 else 8
    canvas.label(arc[i], angle, directions[i], size_mm=style.BODY_MM)


def _draw_radius(canvas: Canvas, centre: Array, tip: Array, text: str) -> None:
    symbols.arrow(canvas, centre, tip, style.DIMENSION)
    across = turned(unit(tip - centre))
    anchors = centre + np.outer([0.62, 0.5, 0.74], tip - centre)
    canvas.label(anchors, text, across if across[1] >= 0 else -across)


def _draw_foreshortened_radius(canvas: Canvas, centre: Array, tip: Array, window: Box) -> Array:
    """Draw a radius that breaks off with a zigzag before its centre, and return where it ends."""
    room_below = max(0.6 * (tip[1] - window.bottom), 21.0)
    room_across = max(0.25 * window.width, 11.0)
    length = min(room_below, room_across, 45.0, 0.8 * float(norm(centre - tip)))
    inwards = unit(centre - tip)
    along = [1.5, length - 7, length - 6.3, length - 4.9, length - 4.2]
    aside = [0.0, 0.0, 1.3, -1.3, 0.0]
    zigzag = tip + np.outer(along, inwards) + np.outer(aside, turned(inwards))
    end = tip + length * inwards
    canvas.path(np.vstack([zigzag, end]), style.DIMENSION)
    symbols.arrowhead(canvas, tip, -inwards, style.DIMENSION, 2.2)
    canvas.circle(end, 0.45, None, style.Ink.BLACK)
    return end


def _draw_ellipse(canvas: Canvas, centre: Centre, rule: Rule, window: Box) -> None:
    """Draw the semi-axes, and the gardener's string from focus to focus."""
    at = canvas.at(centre.point)
    a, b = centre.arc.radii
    symbols.measure(canvas, at, at + RIGHT * a / canvas.per_mm, f"$a$ = {rule(a)}", UP)
    symbols.measure(canvas, at, at + UP * b / canvas.per_mm, f"$b$ = {rule(b)}", RIGHT)
    foci = canvas.at(centre.foci)
    in_window = window.grown(0.1).holds(foci)
    for i in np.flatnonzero(in_window):
        _draw_cross(canvas, foci[i], f"$F_{i + 1}$")
    if in_window.all():
        on_arc = canvas.at(centre.arc.at(np.array([0.35]))[0][0])
        canvas.path(np.array([foci[0], on_arc, foci[1]]), style.PRODUCED)
