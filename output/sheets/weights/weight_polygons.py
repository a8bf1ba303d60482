"""Drawing one elastic-weight polygon: its strings, what is measured on them, and its rays."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, across_from, dot, norm, turned, vec
from graphic.constructions.elastic_weights import ElasticWeights
from graphic.constructions.weight_polygon import WeightPolygon
from graphic.plane.funicular import Funicular
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure, Ladder, Scale, scale_bar
from output.drawing.style import Ink
from output.job import Job
from output.text import lettering
from output.text.figures import amount, short
from output.text.language import say

WEIGHT_SYMBOLS = {
    "I": "w",
    "II": "w",
    "IIa": "w",
    "III": "wξ",
    "IIIa": "wξ",
    "IVa": "wy_1",
    "IV": "wη",
    "V": "wη",
}
"""The weights that act as the loads of each polygon."""


@dataclass(frozen=True, eq=False)
class PlacedPolygon:
    """A string polygon, moved by `shift` in the direction of its weights to its place on the sheet.

    All lengths and points are in model units.
    """

    construction: ElasticWeights
    name: str
    polygon: WeightPolygon
    shift: Array

    @classmethod
    def _fitted(cls, construction: ElasticWeights, name: str, depth: float) -> "PlacedPolygon":
        """Choose a pole distance for which the polygon is at most `depth` along its weights."""
        polygon = construction.polygons[name]
        original = cls(construction, name, polygon, vec(0, 0))
        original_depth = float(np.ptp(dot(original.points, polygon.direction)))
        breadth = float(np.ptp(dot(polygon.points, turned(polygon.direction))))
        # A nearly flat polygon is not stretched to the full depth: its pole would lie on the load
        # line.
        original_depth = max(original_depth, 0.05 * breadth)
        return replace(original, polygon=polygon.redrawn(original_depth, depth))

    @classmethod
    def under(
        cls, construction: ElasticWeights, name: str, top: float, depth: float
    ) -> "PlacedPolygon":
        """Fit a polygon of vertical weights into the strip from y = `top` down by `depth`."""
        fitted = cls._fitted(construction, name, depth)
        return replace(fitted, shift=UP * (top - depth / 2 - fitted.covers.centre[1]))

    @classmethod
    def beside(
        cls, construction: ElasticWeights, name: str, left: float, width: float
    ) -> "PlacedPolygon":
        """Fit a polygon of horizontal or sloping weights into a column from x = `left`."""
        fitted = cls._fitted(construction, name, width)
        # A sloping polygon can be wider than it is deep, so it may need a larger pole distance.
        for _ in range(8):
            if fitted.covers.width <= width:
                break
            fitted = replace(fitted, polygon=fitted.polygon.redrawn(1.1, 1.0))
        direction = fitted.polygon.direction
        shift_x = left + width / 2 - fitted.covers.centre[0]
        return replace(fitted, shift=direction * shift_x / direction[0])

    @property
    def title(self) -> str:
        """The Roman numeral that is printed for it."""
        return self.construction.title(self.name)

    @property
    def funicular(self) -> Funicular:
        """Its pole, load line and strings, without the shift."""
        return self.polygon.polygon

    @property
    def gives_weights(self) -> bool:
        """Whether its strings' intercepts on the axis are the weights of a later polygon."""
        return WEIGHT_SYMBOLS[self.name] == "w"

    @property
    def gives_sum(self) -> bool:
        """Whether its end strings' intercept on the axis measures a second moment."""
        return self.name in ("III", "IIIa", "IVa", "IV")

    @cached_property
    def cuts(self) -> Array:
        """Where each string cuts the axis, which runs through the origin along the weights."""
        origin = self.construction.origin
        return self.funicular.cut(slice(None), origin, self.polygon.direction) + self.shift

    @cached_property
    def ends(self) -> Array:
        """Both ends of each string, as `ends[string, end]`.

        The end strings of a polygon under the arch run out to the verticals through the springings.
        Those of any other polygon run to the axis.
        """
        if self.polygon.direction[0] == 0:
            axis = self.construction.arch.axis
            first = self.funicular.cut(0, axis.left, UP)
            last = self.funicular.cut(-1, axis.right, UP)
        else:
            first, last = self.cuts[[0, -1]] - self.shift
        return polygons.string_ends(self.funicular, self.polygon.points, first, last) + self.shift

    @cached_property
    def points(self) -> Array:
        """The ends of the strings and of their extensions to the axis."""
        if self.gives_weights:
            return np.vstack([*self.ends, self.cuts])
        if self.gives_sum:
            return np.vstack([*self.ends, self.cuts[[0, -1]]])
        return np.vstack([*self.ends])

    @cached_property
    def covers(self) -> Box:
        return Box.around(self.points)


def draw_projections(
    canvas: Canvas,
    construction: ElasticWeights,
    group: Sequence[PlacedPolygon],
    window: Box,
    steps: Sequence[int],
) -> None:
    """Draw the weights' lines of action through a `group` of polygons, one after another.

    The axis is also extended from the arch's `window` on the paper to beyond the last polygon.
    `steps` holds the note number of each polygon.
    """
    last = group[-1]
    direction = last.polygon.direction
    stride = 1 + len(last.ends) // 100
    starts = canvas.at(last.polygon.points[::stride])
    for placed, step in zip(group, steps, strict=True):
        corners = canvas.at(placed.ends[1::stride, 0])
        with canvas.marking("guide"), canvas.during(step):
            for start, corner in zip(starts, corners, strict=True):
                canvas.line(start, corner, style.PROJECTION)
        starts = corners

    canvas.step = steps[0]
    # A two-hinged arch has no vertical axis.
    if construction.circle or direction[0]:
        origin = canvas.at(construction.origin)
        length = dot(canvas.at(last.points) - origin, direction).max() + 4.0
        inside = window.across(origin, direction)
        assert inside is not None
        canvas.line(inside[1], origin + length * direction, style.AXIS)


def draw(canvas: Canvas, cell: Box, job: Job, placed: PlacedPolygon, step: int) -> Canvas:
    """Draw the strings on `canvas`, and return the force polygon as a new canvas in `cell`."""
    funicular = placed.funicular
    title = placed.title
    canvas.step = step
    middles = polygons.draw_strings(canvas, funicular, title, placed.ends, style.STRING)
    box = Box.around(canvas.at(placed.points))
    if placed.polygon.direction[0]:
        title_at = vec(box.centre[0], box.top + 5.0)
    else:
        title_at = vec(box.left - 5.0, box.centre[1] - 1.2)
    with canvas.marking("guide"):
        canvas.text(title_at, title, style.TITLE_MM * 0.85, "middle", bold=True)
    canvas.prompt(canvas.at(placed.ends[0, 1]), say("{name}: first corner", name=title))

    if placed.gives_weights:
        _extend_strings(canvas, placed)
        _mark_intercepts(canvas, placed)
    elif placed.gives_sum:
        _extend_strings(canvas, placed)
        _measure_sum(canvas, placed, job.notation.length)
    else:
        _draw_influence_line(canvas, placed, job.notation.length)

    forces = _force_polygon(cell, job, placed, step)
    numbered = spaced((middles, 9.0), (forces.at(funicular.load_line), 4.5))
    polygons.number_rays(forces, funicular, numbered, Ink.BLACK, optional=True, name=title)
    for i in numbered:
        away = across_from(funicular.rays[i], middles[i] - box.centre)
        with canvas.marking("number", polygon=title, index=i):
            canvas.label(middles[i], f"${i}$", away, size_mm=style.SMALL_MM, optional=True)
    return forces


def _extend_strings(canvas: Canvas, placed: PlacedPolygon) -> None:
    """Extend the end strings to the axis, and the others too if their intercepts are read."""
    ends = canvas.at(placed.ends)
    cuts = canvas.at(placed.cuts)
    outer = (0, len(ends) - 1)
    extended = range(len(ends)) if placed.gives_weights and len(ends) < 130 else outer
    tick = 0.7 * turned(placed.polygon.direction)
    for i in extended:
        nearer_end = ends[i, np.argmin(norm(ends[i] - cuts[i]))]
        canvas.line(nearer_end, cuts[i], style.PRODUCED if i in outer else style.PROJECTION)
        if placed.gives_weights:
            canvas.line(cuts[i] - tick, cuts[i] + tick, style.RESULT_FINE)


def _mark_intercepts(canvas: Canvas, placed: PlacedPolygon) -> None:
    """Mark the length of the axis that the strings cut, and the point where the end ones meet."""
    cuts = canvas.at(placed.cuts)
    along = dot(cuts, placed.polygon.direction)
    canvas.path(cuts[[np.argmin(along), np.argmax(along)]], style.RESULT_CURVE)
    if placed.construction.circle:
        symbols.point(canvas, cuts[0], Ink.RESULT)


def _measure_sum(canvas: Canvas, placed: PlacedPolygon, unit: str) -> None:
    """Dimension the intercept t between the end strings."""
    polygon = placed.polygon
    cuts = canvas.at(placed.cuts)
    intercept = float(polygon.intercept(0, polygon.last, placed.construction.origin))
    text = f"$t$ = {amount(intercept, unit)}"
    away = -turned(polygon.direction) if polygon.direction[0] else RIGHT
    symbols.measure(canvas, cuts[0], cuts[-1], text, away, style.RESULT_CURVE)


def _draw_influence_line(canvas: Canvas, placed: PlacedPolygon, unit: str) -> None:
    """Shade polygon V up to its closing line, and dimension its maximum ordinate."""
    ends = canvas.at(placed.ends)
    start = ends[0, 0]
    end = ends[-1, 1]
    corners = ends[1:, 0]
    canvas.area(np.vstack([start, corners, end]), Ink.RESULT_TINT)
    canvas.line(start, end, style.CLOSING)
    closing_y = np.interp(corners[:, 0], [start[0], end[0]], [start[1], end[1]])
    ordinates_mm = np.abs(corners[:, 1] - closing_y)
    # Rounding keeps numerical noise from choosing between equal ordinates.
    peak = int(np.argmax(np.round(ordinates_mm, 6)))
    text = f"$z$ = {amount(ordinates_mm[peak] * canvas.per_mm, unit)}"
    foot = vec(corners[peak, 0], closing_y[peak])
    symbols.measure(canvas, foot, corners[peak], text, RIGHT, style.RESULT_CURVE)


def force_figure(job: Job, placed: PlacedPolygon) -> Figure:
    """The extent of the force polygon. Its lower margin holds a compact caption of its own."""
    name = say("Force polygon {name}", name=placed.title)
    covers = Box.around(placed.funicular.load_line, placed.funicular.pole)
    ladder = Ladder(job.notation.length_to(-3 if placed.gives_weights else -2))
    return Figure(name, covers, ladder, (4.0, 14.0, 4.0, 2.5), caption_mm=0.0, min_width_mm=0.0)


def _force_polygon(cell: Box, job: Job, placed: PlacedPolygon, step: int) -> Canvas:
    funicular = placed.funicular
    figure = force_figure(job, placed)
    scale = figure.scales(cell)[0]
    canvas = figure.canvas(cell, scale)
    canvas.step = step
    pen = style.FINE_RAY if placed.polygon.last > 12 else style.RAY
    polygons.draw_rays(canvas, funicular, placed.title, pen)
    polygons.draw_load_line(canvas, funicular, placed.title)
    canvas.prompt(canvas.at(funicular.load_line[0]), say("Start"))
    canvas.prompt(canvas.at(funicular.pole), say("Pole"))
    bottom = canvas.at(figure.covers.corners[0])[1]
    with canvas.during(0):
        _draw_caption(canvas, vec(cell.centre[0], bottom - 4.8), placed, scale)
    return canvas


def _draw_caption(canvas: Canvas, top: Array, placed: PlacedPolygon, scale: Scale) -> None:
    """Write a force polygon's numeral, weights, pole distance and scale, centred under `top`."""
    pole_distance = f"{short(placed.polygon.distance)} {scale.unit}"
    heading = f"${WEIGHT_SYMBOLS[placed.name]}$;  $h$ = {pole_distance}"
    text_width = max(lettering.width(text, style.SMALL_MM) for text in (heading, str(scale)))
    left = top[0] - (text_width + 12.0) / 2
    canvas.text(vec(left + 5.0, top[1] - 3.4), placed.title, style.HEADING_MM, "middle", bold=True)
    canvas.text(vec(left + 12.0, top[1] - 3.4), heading, style.SMALL_MM)
    scale_bar(canvas, vec(left, top[1] - 7.0), 10 * scale.per_mm, scale)
    canvas.text(vec(left + 12.0, top[1] - 7.4), str(scale), style.SMALL_MM)
