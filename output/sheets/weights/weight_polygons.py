"""One elastic-weight polygon on the paper: its strings with what is measured on them, and its force polygon."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, across_from, dot, norm, turned, vec
from graphic.constructions.elastic_weights import ElasticWeights
from graphic.constructions.weight_polygon import WeightPolygon
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure, Ladder, scale_bar
from output.drawing.style import Ink
from output.job import Job
from output.text import lettering
from output.text.figures import amount, short
from output.text.language import say

WEIGHTS = {
    "I": "w",
    "II": "w",
    "IIa": "w",
    "III": "wξ",
    "IIIa": "wξ",
    "IVa": "wy_1",
    "IV": "wη",
    "V": "wη",
}
SUMS = ("III", "IIIa", "IVa", "IV")
"""The polygons whose end strings cut off a sum."""


@dataclass(frozen=True, eq=False)
class Strings:
    """A polygon of the construction, moved by `shift` along its weights to its place. All in true lengths."""

    construction: ElasticWeights
    name: str
    polygon: WeightPolygon
    shift: Array

    @classmethod
    def _fitted(cls, construction: ElasticWeights, name: str, depth: float) -> "Strings":
        first = cls(construction, name, construction.polygons[name], vec(0, 0))
        reach = float(np.ptp(dot(first.points, first.polygon.direction)))
        # A polygon of next to no depth is not blown up: its pole would sit on the load line.
        reach = max(
            reach, 0.05 * float(np.ptp(dot(first.polygon.points, turned(first.polygon.direction))))
        )
        return cls(construction, name, first.polygon.redrawn(reach, depth), vec(0, 0))

    @classmethod
    def under(cls, construction: ElasticWeights, name: str, top: float, depth: float) -> "Strings":
        fitted = cls._fitted(construction, name, depth)
        return cls(
            construction, name, fitted.polygon, UP * (top - depth / 2 - fitted.covers.centre[1])
        )

    @classmethod
    def beside(
        cls, construction: ElasticWeights, name: str, left: float, width: float
    ) -> "Strings":
        fitted = cls._fitted(construction, name, width)
        for _ in range(8):
            if fitted.covers.width <= width:
                break
            fitted = cls(construction, name, fitted.polygon.redrawn(1.1, 1.0), fitted.shift)
        direction = fitted.polygon.direction
        return cls(
            construction,
            name,
            fitted.polygon,
            direction * (left + width / 2 - fitted.covers.centre[0]) / direction[0],
        )

    @cached_property
    def cuts(self) -> Array:
        """Where each string cuts the parallel to the weights through the origin of the construction."""
        polygon = self.polygon
        return (
            polygon.polygon.cut(slice(None), self.construction.origin, polygon.direction)
            + self.shift
        )

    @cached_property
    def ends(self) -> Array:
        """The outer strings of a polygon under the arch run out to the springings; any other's, to the axis."""
        polygon, axis = self.polygon, self.construction.arch.axis
        funicular = polygon.polygon
        first, last = self.cuts[[0, -1]] - self.shift
        if polygon.direction[0] == 0:
            first, last = funicular.cut(0, axis.left, UP), funicular.cut(-1, axis.right, UP)
        return polygons.string_ends(funicular, polygon.points, first, last) + self.shift

    @property
    def gives_weights(self) -> bool:
        """Whether every string is produced to the axis, to cut off the weights of a later polygon."""
        return WEIGHTS[self.name] == "w"

    @cached_property
    def points(self) -> Array:
        """All that is drawn of it."""
        cuts = (
            self.cuts
            if self.gives_weights
            else self.cuts[[0, -1]]
            if self.name in SUMS
            else self.ends[0]
        )
        return np.vstack([*self.ends, cuts])

    @cached_property
    def covers(self) -> Box:
        return Box.around(self.points)


def draw_projections(
    canvas: Canvas,
    construction: ElasticWeights,
    family: Sequence[Strings],
    window: Box,
    steps: Sequence[int],
) -> None:
    """The lines of action of the weights, and their axis on from the arch's `window`, out to the last polygon."""
    last, direction = family[-1], family[-1].polygon.direction
    every = 1 + len(last.ends) // 100
    reached = canvas.at(last.polygon.points[::every])
    for strings, step in zip(family, steps, strict=True):
        starts, reached = reached, canvas.at(strings.ends[1::every, 0])
        with canvas.marking("guide"), canvas.during(step):
            for start, end in zip(starts, reached, strict=True):
                canvas.line(start, end, style.PROJECTION)
    canvas.step = steps[0]
    if construction.circle or direction[0]:
        origin = canvas.at(construction.origin)
        reach = dot(canvas.at(last.points) - origin, direction).max() + 4.0
        inside = window.across(origin, direction)
        assert inside is not None
        canvas.line(inside[1], origin + reach * direction, style.AXIS)


def draw(canvas: Canvas, cell: Box, job: Job, strings: Strings, step: int) -> Canvas:
    """Draw the strings on `canvas`, and return the force polygon as a new canvas in `cell`."""
    construction, name, polygon = strings.construction, strings.name, strings.polygon
    title, length, direction = construction.title(name), job.notation.length, polygon.direction
    canvas.step = step
    ends, cuts = canvas.at(strings.ends), canvas.at(strings.cuts)
    middles = polygons.draw_strings(canvas, polygon.polygon, title, strings.ends, style.STRING)
    box = Box.around(canvas.at(strings.points))
    corner = (
        vec(box.centre[0], box.top + 5.0)
        if direction[0]
        else vec(box.left - 5.0, box.centre[1] - 1.2)
    )
    with canvas.marking("guide"):
        canvas.text(corner, title, style.TITLE_MM * 0.85, "middle", bold=True)
    canvas.prompt(ends[0, 1], say("{name}: first corner", name=title))

    if strings.gives_weights or name in SUMS:
        produced = (
            range(len(ends)) if strings.gives_weights and len(ends) < 130 else (0, len(ends) - 1)
        )
        for i in produced:
            outer = i in (0, len(ends) - 1)
            nearer = ends[i, np.argmin(norm(ends[i] - cuts[i]))]
            canvas.line(nearer, cuts[i], style.PRODUCED if outer else style.PROJECTION)
            if strings.gives_weights:
                canvas.line(
                    cuts[i] - 0.7 * turned(direction),
                    cuts[i] + 0.7 * turned(direction),
                    style.RESULT_FINE,
                )
    if strings.gives_weights:
        canvas.path(
            cuts[[np.argmin(dot(cuts, direction)), np.argmax(dot(cuts, direction))]],
            style.RESULT_CURVE,
        )
        if construction.circle:
            symbols.point(canvas, cuts[0], Ink.RESULT)
    if name in SUMS:
        measured = float(polygon.intercept(0, polygon.last, construction.origin))
        away = -turned(direction) if direction[0] else RIGHT
        symbols.measure(
            canvas, cuts[0], cuts[-1], f"$t$ = {amount(measured, length)}", away, style.RESULT_CURVE
        )
    if name == "V":
        _influence_line(canvas, strings, length)

    plan = _force_polygon(cell, job, strings, step)
    numbered = spaced((middles, 9.0), (plan.at(polygon.polygon.load_line), 4.5))
    polygons.number_rays(plan, polygon.polygon, numbered, Ink.BLACK, optional=True, name=title)
    for i in numbered:
        away = across_from(polygon.polygon.rays[i], middles[i] - box.centre)
        with canvas.marking("number", polygon=title, index=i):
            canvas.label(middles[i], f"${i}$", away, size_mm=style.SMALL_MM, optional=True)
    return plan


def _influence_line(canvas: Canvas, strings: Strings, unit: str) -> None:
    """Polygon V over its closing line, with the greatest ordinate measured."""
    ends = canvas.at(strings.ends)
    start, end, corners = ends[0, 0], ends[-1, 1], ends[1:, 0]
    canvas.area(np.vstack([start, corners, end]), Ink.RESULT_TINT)
    canvas.line(start, end, style.CLOSING)
    base = np.interp(corners[:, 0], [start[0], end[0]], [start[1], end[1]])
    i = int(np.argmax(np.round(np.abs(corners[:, 1] - base), 6)))
    ordinate = amount(abs(corners[i, 1] - base[i]) * canvas.per_mm, unit)
    symbols.measure(
        canvas,
        vec(corners[i, 0], base[i]),
        corners[i],
        f"$z$ = {ordinate}",
        RIGHT,
        style.RESULT_CURVE,
    )


def force_figure(job: Job, strings: Strings) -> Figure:
    funicular, name = (
        strings.polygon.polygon,
        say("Force polygon {name}", name=strings.construction.title(strings.name)),
    )
    ladder = Ladder(job.notation.length_to(-3 if strings.gives_weights else -2))
    return Figure(
        name,
        Box.around(funicular.load_line, funicular.pole),
        ladder,
        (4.0, 14.0, 4.0, 2.5),
        0.0,
        0.0,
    )


def _force_polygon(cell: Box, job: Job, strings: Strings, step: int) -> Canvas:
    name, polygon, figure = strings.name, strings.polygon, force_figure(job, strings)
    funicular, title = polygon.polygon, strings.construction.title(name)
    scale = figure.scales(cell)[0]
    canvas = figure.canvas(cell, scale)
    canvas.step = step
    polygons.draw_rays(canvas, funicular, title, style.FINE_RAY if polygon.last > 12 else style.RAY)
    polygons.draw_load_line(canvas, funicular, title)
    canvas.prompt(canvas.at(funicular.load_line[0]), say("Start"))
    canvas.prompt(canvas.at(funicular.pole), say("Pole"))

    canvas.step = 0
    below = vec(cell.centre[0], canvas.at(figure.covers.corners[0])[1] - 4.8)
    heading = f"${WEIGHTS[name]}$;  $h$ = {short(polygon.distance)} {scale.unit}"
    left = (
        below[0]
        - (max(lettering.width(text, style.SMALL_MM) for text in (heading, str(scale))) + 12.0) / 2
    )
    canvas.text(vec(left + 5.0, below[1] - 3.4), title, style.HEADING_MM, "middle", bold=True)
    canvas.text(vec(left + 12.0, below[1] - 3.4), heading, style.SMALL_MM)
    scale_bar(canvas, vec(left, below[1] - 7.0), 10 * scale.per_mm, scale)
    canvas.text(vec(left + 12.0, below[1] - 7.4), str(scale), style.SMALL_MM)
    canvas.step = step
    return canvas
