"""The force polygon of some weights: the room that it takes, and its drawing."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, dot, turned
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Scale
from output.sheets.weights import heading, numbering
from output.sheets.weights.string_polygon import StringPolygon
from output.text.figures import short
from output.text.language import say

_DIMENSION_GAP_MM = 3.0


@dataclass(frozen=True, eq=False)
class ForcePolygon:
    """The force polygon of `strings` at `scale`.

    Its boxes are in paper millimetres from the start of its load line.
    """

    strings: StringPolygon
    scale: Scale

    @cached_property
    def rays_box(self) -> Box:
        return Box.around(self.strings.forces_cover.corners / self.scale.per_mm)

    @cached_property
    def size_mm(self) -> float:
        """The longer side of the polygon itself."""
        return max(self.rays_box.width, self.rays_box.height)

    @cached_property
    def load_line_mm(self) -> float:
        """The length of its load line."""
        along = dot(self.strings.funicular.load_line, self.strings.polygon.direction)
        return float(np.ptp(along)) / self.scale.per_mm

    @cached_property
    def box(self) -> Box:
        """The room that it takes with its numbers, dimension and heading."""
        body = self._body
        half = max(body.width, heading.width(self.strings.title, self._text, self.scale)) / 2
        middle = body.centre[0]
        return Box(middle - half, body.bottom - heading.HEIGHT_MM, middle + half, body.top)

    @cached_property
    def _body(self) -> Box:
        numbers = Box.around(np.array([centre for *_, centre in self._numbers])).grown(2.2)
        start, end = self._dimension
        lettered = (start + end) / 2 + 4.5 * self.strings.polygon.direction
        return Box.around(numbers.corners, self.rays_box.grown(1.0).corners, start, end, lettered)

    @cached_property
    def _numbers(self) -> list[numbering.RayNumber]:
        direction = self.strings.polygon.direction
        points = self.strings.funicular.load_line / self.scale.per_mm
        return numbering.along_load_line(points, direction, -turned(direction))

    @cached_property
    def _dimension(self) -> Array:
        """The ends of the pole distance's dimension line, which lies beyond the load line's end."""
        polygon = self.strings.polygon
        farthest = dot(polygon.polygon.load_line, polygon.direction).max() / self.scale.per_mm
        start = (farthest + _DIMENSION_GAP_MM) * polygon.direction
        across = turned(polygon.direction) * polygon.distance / self.scale.per_mm
        return np.array([start, start + across])

    @property
    def _text(self) -> str:
        distance = f"{short(self.strings.polygon.distance)} {self.scale.unit}"
        return f"${self.strings.symbol}$;  $h$ = {distance}"

    def draw(self, middle: Array, room: Box) -> Canvas:
        """Draw the polygon with its `box` centred on `middle`."""
        title, funicular = self.strings.title, self.strings.funicular
        origin = middle - self.box.centre
        name = say("Force polygon {name}", name=title)
        canvas = Canvas(name, room, self.scale.unit, self.scale.per_mm, origin, role="forces")
        top = middle - (self.box.height / 2 - heading.HEIGHT_MM) * UP
        heading.draw(canvas, top, title, self._text, self.scale)

        canvas.step = self.strings.steps.strings
        pen = style.FINE_RAY if len(funicular.rays) > 41 else style.CONSTRUCTION
        polygons.draw_rays(canvas, funicular, title, pen)
        with canvas.during(self.strings.steps.weights):
            polygons.draw_load_line(canvas, funicular, title)
        with canvas.moving("ray"):
            numbering.number_rays(canvas, title, self._numbers)

        direction = self.strings.polygon.direction
        start, end = origin + self._dimension
        pole = canvas.at(funicular.pole)
        with canvas.moving("pole"):
            canvas.line(pole + 1.5 * direction, end + 1.3 * direction, style.EXTENSION)
            canvas.line(start - 2.0 * direction, start + 1.3 * direction, style.EXTENSION)
            symbols.measure(canvas, start, end, "$h$", direction)
        canvas.prompt(canvas.at(funicular.load_line[0]), f"{title}: " + say("Start"))
        canvas.prompt(pole, f"{title}: " + say("Pole"))
        return canvas
