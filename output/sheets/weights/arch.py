"""The arch with its elastic weights, elastic centre and axes, as several sheets show it."""

from collections.abc import Sequence

import numpy as np

from geometry.plane import RIGHT, UP, Array, bearing, dot, vec
from geometry.ring import extrados
from graphic.constructions.elastic_weights import ElasticWeights
from output.diagrams import elevation
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.text.figures import amount, number
from output.text.language import say

AXES_MM = 6.0
"""How far the axes run beyond the arch on the elastic-weights sheets."""


def weight_dot(canvas: Canvas, at: Array, radius_mm: float = 0.8) -> None:
    """Draw the symbol of an elastic weight at a point on the paper."""
    canvas.circle(at, radius_mm, None, Ink.LOAD)


def draw_weights(
    canvas: Canvas, construction: ElasticWeights, polygons: Sequence[str] = ()
) -> None:
    """Draw the segments, each with a numbered dot whose area is proportional to its weight.

    Each dot is tagged as a load of all the `polygons`, which are given by their titles.
    """
    arch = construction.arch
    weights = construction.weights
    elevation.draw_arch(canvas, arch, weights.joints)

    max_radius_mm = min(1.0, 0.3 * weights.lengths.min() / canvas.per_mm)
    shares = weights.w / weights.w.max()
    for i, (at, share) in enumerate(zip(canvas.at(weights.points), shares, strict=True), 1):
        radius_mm = max(max_radius_mm * np.sqrt(share), 0.25)
        if polygons:
            with canvas.marking("load", polygon="|".join(polygons), index=i):
                weight_dot(canvas, at, radius_mm)
        else:
            weight_dot(canvas, at, radius_mm)

    on_extrados = canvas.at(arch.ring.beside(extrados, weights.s))
    normals = arch.axis.at(weights.s).normal
    for i in spaced((on_extrados, 4.6), first=1):
        anchor = on_extrados[i] + 0.5 * normals[i]
        canvas.label(anchor, str(i + 1), normals[i], Ink.LOAD, style.SMALL_MM, optional=True)


def draw_axes(
    canvas: Canvas,
    construction: ElasticWeights,
    window: Box,
    oblique: bool,
    steps: tuple[int, int, int],
) -> None:
    """Draw the elastic centre and its axes across `window`, or the chord of a two-hinged arch.

    `steps` are the note numbers of the vertical axis, the centre and the second axis. That is the
    oblique axis if `oblique` is true, and otherwise the horizontal.
    """
    if construction.circle is None:
        axis = construction.arch.axis
        chord = canvas.at(np.array([axis.left, axis.right]))
        canvas.path(chord, style.RESULT_CHAIN)
        canvas.label(chord.mean(axis=0), say("chord"), UP, Ink.RESULT)
        return

    origin = canvas.at(construction.origin)
    canvas.step = steps[0]
    canvas.line(vec(origin[0], window.bottom), vec(origin[0], window.top), style.AXIS)

    canvas.step = steps[1]
    symbols.point(canvas, origin, Ink.RESULT)
    # A steep axis runs through the label's usual place at the lower left.
    away = vec(-1, -1 if construction.direction[1] <= 0.2 else 1)
    canvas.label(origin, "$O$", away, Ink.RESULT, style.HEADING_MM)

    canvas.step = steps[2]
    if oblique:
        draw_oblique_axis(canvas, origin, construction.direction, window)
    else:
        canvas.line(vec(window.left, origin[1]), vec(window.right, origin[1]), style.AXIS)


def locate_centre(
    canvas: Canvas, construction: ElasticWeights, window: Box, steps: tuple[int, int]
) -> None:
    """Dimension the elastic centre from the left springing, on a datum line across `window`.

    `steps` are the note numbers of its distance to the right and of its height.
    """
    springing, centre = construction.arch.axis.left, construction.origin
    start, foot, end = canvas.at(np.array([springing, vec(centre[0], springing[1]), centre]))
    right, above = (amount(float(length), canvas.unit) for length in centre - springing)
    canvas.step = steps[0]
    canvas.line(vec(window.left, start[1]), vec(window.right, start[1]), style.EXTENSION)
    symbols.measure(canvas, start, foot, f"$x_O$ = {right}", -UP)
    canvas.step = steps[1]
    symbols.measure(canvas, foot, end, f"$y_O$ = {above}", RIGHT)


def draw_oblique_axis(canvas: Canvas, origin: Array, direction: Array, window: Box) -> None:
    """Draw the oblique axis across `window`, and mark its angle β to the horizontal.

    `origin` and `window` are in paper millimetres, and the axis must cross the window. `direction`
    is a unit vector that points to the right. β is positive if the axis rises that way.
    """
    line = window.across(origin, direction)
    assert line is not None
    canvas.path(line, style.RESULT_CHAIN, role="oblique-axis")
    radius = float(dot(line[1] - origin, direction)) - 4.0
    canvas.line(origin, origin + (radius + 4.0) * RIGHT, style.AXIS)
    beta = round(np.degrees(bearing(direction)), 9)
    symbols.angle(canvas, origin, direction, radius, f"$β$ = {number(beta)}°")
