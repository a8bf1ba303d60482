"""The arch with its elastic weights, centre and axes, as the elastic-weights and mohr-circle sheets show it."""

from collections.abc import Sequence
from contextlib import nullcontext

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
from output.text.figures import number
from output.text.language import say


def weight_dot(canvas: Canvas, at: Array, radius_mm: float = 0.8) -> None:
    canvas.circle(at, radius_mm, None, Ink.LOAD)


def draw_weights(
    canvas: Canvas, construction: ElasticWeights, polygons: Sequence[str] = ()
) -> None:
    """The segments, each with a numbered dot whose area is its weight. It is the load of all the `polygons`."""
    arch, weights = construction.arch, construction.weights
    elevation.draw_arch(canvas, arch, weights.joints)
    largest = min(1.0, 0.3 * weights.lengths.min() / canvas.per_mm)
    for i, (at, share) in enumerate(
        zip(canvas.at(weights.points), weights.w / weights.w.max(), strict=True), 1
    ):
        with (
            canvas.marking("load", polygon="|".join(polygons), index=i)
            if polygons
            else nullcontext()
        ):
            weight_dot(canvas, at, max(largest * np.sqrt(share), 0.25))
    outside, normals = (
        canvas.at(arch.ring.beside(extrados, weights.s)),
        arch.axis.at(weights.s).normal,
    )
    for i in spaced((outside, 4.6), first=1):
        canvas.label(
            outside[i] + 0.5 * normals[i],
            str(i + 1),
            normals[i],
            Ink.LOAD,
            style.SMALL_MM,
            optional=True,
        )


def draw_axes(
    canvas: Canvas,
    construction: ElasticWeights,
    window: Box,
    oblique: bool,
    steps: tuple[int, int, int],
) -> None:
    """The vertical, the elastic centre, and either the oblique axis or the horizontal, each in its one of `steps`."""
    origin = canvas.at(construction.origin)
    if construction.circle is None:
        chord = canvas.at(np.array([construction.arch.axis.left, construction.arch.axis.right]))
        canvas.path(chord, style.RESULT_CHAIN)
        canvas.label(chord.mean(axis=0), say("chord"), UP, Ink.RESULT)
        return
    canvas.step = steps[0]
    canvas.line(vec(origin[0], window.bottom), vec(origin[0], window.top), style.AXIS)
    canvas.step = steps[1]
    symbols.point(canvas, origin, Ink.RESULT)
    canvas.label(
        origin,
        "$O$",
        vec(-1, -1 if construction.direction[1] <= 0.2 else 1),
        Ink.RESULT,
        style.HEADING_MM,
    )
    canvas.step = steps[2]
    if oblique:
        draw_oblique_axis(canvas, origin, construction.direction, window)
    else:
        canvas.line(vec(window.left, origin[1]), vec(window.right, origin[1]), style.AXIS)


def draw_oblique_axis(canvas: Canvas, origin: Array, direction: Array, window: Box) -> None:
    """The axis across `window`, with its angle β to the horizontal."""
    line = window.across(origin, direction)
    assert line is not None
    canvas.path(line, style.RESULT_CHAIN, role="oblique-axis")
    radius = float(dot(line[1] - origin, direction)) - 4.0
    canvas.line(origin, origin + (radius + 4.0) * RIGHT, style.AXIS)
    symbols.angle(
        canvas,
        origin,
        direction,
        radius,
        f"$β$ = {number(round(np.degrees(bearing(direction)), 9))}°",
    )
