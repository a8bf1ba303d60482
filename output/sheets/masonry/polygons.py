"""Drawing the construction of a line of thrust: its strings, and its force polygon."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, norm, unit, vec
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.plane.forces import nearest_point
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink, Pen
from output.sheets.masonry.construction import Construction, Fan, PierPolygon
from output.sheets.masonry.stretch import Stretch
from output.text.figures import amount
from output.text.language import say

# The numbers of the notes. A lesson reveals the marks in this order.
GIVEN_STEP, LOADS_STEP, LINES_STEP = 0, 1, 2
PIERS_STEP = 3


def result_step(stretch: Stretch) -> int:
    """The step after the lines of thrust. Piers take a step of their own before it."""
    return PIERS_STEP + stretch.has_piers


@dataclass(frozen=True, eq=False)
class ShownLine:
    """A thrust line on the sheet, with the hinges and sliding joints to mark on it.

    A line with a `polygon` name also has its pole and rays in the force polygon, where its
    horizontal thrust is labelled with `symbol`. It may stop short of running `in_supports`.
    """

    line: LineOfThrust
    pen: Pen
    contacts: Sequence[Contact] = ()
    polygon: str = ""
    symbol: str = "$H$"
    in_supports: bool = True


@dataclass(frozen=True, eq=False)
class Polygons:
    """The constructions of some `lines` that have the same loads.

    `pole_region` holds the corners of the region of admissible (H, V).
    """

    stretch: Stretch
    lines: Sequence[ShownLine]
    pole_region: Array | None = None

    @cached_property
    def each(self) -> list[tuple[ShownLine, Construction]]:
        return [(it, Construction(self.stretch, it.line, it.contacts)) for it in self.lines]

    @property
    def first(self) -> Construction:
        return self.each[0][1]

    @cached_property
    def rays(self) -> Box:
        """The bounding box of the load line and the poles, in units of force."""
        return Box.around(self.first.loads.load_line, *(each.poles for _, each in self.each))

    @cached_property
    def figure(self) -> Figure:
        covers = self.rays
        if self.pole_region is not None:
            covers = Box.around(covers.corners, -self.pole_region)
        # A second thrust is dimensioned below the polygon.
        below = 12.0 if len(self.lines) > 1 else 6.0
        margins = (40.0, 4.0, 16.0, 4.0) if self.stretch.has_piers else (14.0, below, 10.0, 11.0)
        forces = self.stretch.job.forces
        return Figure(
            say("Force polygon"), covers, forces, margins, min_width_mm=66.0, role="forces"
        )

    def draw_strings(self, canvas: Canvas, window: Box) -> None:
        """Draw them on the elevation as far as they lie in `window`, and the worksheet's points."""
        canvas.step = LINES_STEP
        for shown, construction in self.each:
            for fan in construction.fans:
                ends = polygons.string_ends(fan.polygon, fan.stone_points, *fan.springings)
                with canvas.moving(shown.polygon):
                    polygons.draw_strings(
                        canvas, fan.polygon, shown.polygon, ends, style.FINE_RAY, window, fan.first
                    )
        with canvas.during(PIERS_STEP):
            for pier in self.first.piers:
                self._draw_pier_strings(canvas, pier, window)

        for point in canvas.at(nearest_point(self.first.loads.forces, self.first.near)):
            canvas.prompt(point)
        if self.has_three_points:
            for i, point in enumerate(canvas.at(self.first.three_points), 1):
                canvas.prompt(point, f"$P_{{{i}}}$" if i > 9 else f"$P_{i}$")

    @property
    def has_three_points(self) -> bool:
        """Whether the worksheet gives three points of each span's line."""
        is_fixed = bool(self.lines[0].contacts) or self.stretch.has_piers
        return is_fixed and bool(np.isfinite(self.first.three_points).all())

    def _draw_pier_strings(self, canvas: Canvas, pier: PierPolygon, window: Box) -> None:
        polygon, outline = pier.polygon, pier.footing.outline
        arriving, leaving = pier.left.springings[1], pier.right.springings[0]
        at_base = polygon.cut(-1, outline.corners[0], RIGHT)
        if not np.isfinite(at_base).all():
            return
        ends = polygons.string_ends(
            polygon, np.array([pier.piece.near, leaving]), arriving, at_base
        )
        polygons.draw_strings(canvas, polygon, _name(pier), ends, style.FINE_RAY, window)
        produced = window.clip(*canvas.at(np.array([leaving, ends[-1, 0]])))
        if produced is not None:
            canvas.path(produced, style.FINE_RAY)

    def draw_forces(self, canvas: Canvas) -> Canvas:
        """Draw the force polygon."""
        first = self.first
        load_line = canvas.at(first.loads.load_line)

        canvas.step = LOADS_STEP
        polygons.draw_load_line(canvas, first.loads)
        polygons.prompt_load_line(canvas, first.loads)
        self._number_load_line(canvas, load_line)

        if self.pole_region is not None:
            canvas.step = result_step(self.stretch)
            region = canvas.at(-self.pole_region)
            canvas.area(region, Ink.RESULT_BAND, "Results", style.RESULT_FINE)

        canvas.step = LINES_STEP
        for i, shown in enumerate(self.lines):
            with canvas.moving(shown.polygon):
                self._draw_fans(canvas, i, load_line)

        canvas.step = PIERS_STEP
        for pier in first.piers:
            self._draw_pier_rays(canvas, pier, load_line[pier.left.last])
        return canvas

    def _draw_fans(self, canvas: Canvas, i: int, load_line: Array) -> None:
        """Draw the pole and the rays of each span, for line `i`."""
        shown, construction = self.each[i]
        for fan, pole in zip(construction.fans, canvas.at(construction.poles), strict=True):
            from_its_start = replace(canvas, origin=load_line[fan.first])
            pen = style.PROJECTION if i else style.CONSTRUCTION
            polygons.draw_rays(from_its_start, fan.polygon, shown.polygon, pen, first=fan.first)
            outer_rays = np.array([load_line[fan.first], pole, load_line[fan.last]])
            canvas.path(outer_rays, replace(shown.pen, width_mm=0.35 if self.first.piers else 0.5))
            if self.stretch.has_piers:
                self._name_pole(canvas, fan, pole)
            else:
                self._dimension_thrust(canvas, i, pole, load_line)

    def _number_load_line(self, canvas: Canvas, load_line: Array) -> None:
        for fan in self.first.fans:
            points = load_line[fan.first : fan.last + 1]
            numbered = spaced((points, 3.2))
            if self.stretch.has_piers:
                # The springings come first, so that they keep their numbers in a crowd.
                numbered = list(dict.fromkeys([0, len(points) - 1, *spaced((points, 5.0))]))
            for i in numbered:
                at, text = points[i] + vec(0.8, 0), str(fan.numbers[i])
                canvas.label(at, text, RIGHT, Ink.GREY, style.SMALL_MM, optional=True)

    def _force(self, value: float) -> str:
        return amount(value, self.stretch.job.notation.force)

    def _name_pole(self, canvas: Canvas, fan: Fan, pole: Array) -> None:
        text = f"$O_{{{fan.number}}}$,  $H$ = {self._force(fan.polygon.first[0])}"
        canvas.label(pole - RIGHT, text, -RIGHT)

    def _dimension_thrust(self, canvas: Canvas, i: int, pole: Array, load_line: Array) -> None:
        """Under horizontal loads the thrust varies, so it is named as that at the springing A."""
        shown, construction = self.each[i]
        thrust = float(construction.loads.first[0])
        is_constant = abs(construction.loads.load_line[-1, 0]) < 1e-9 * abs(thrust)
        text = f"{shown.symbol if is_constant else '$H_A$'} = {self._force(thrust)}"
        box = Box.around(canvas.at(self.rays.corners))
        if i == 0:
            symbols.dimension(canvas, pole, load_line[0], text, UP, box.top + 5.5)
        else:
            symbols.dimension(canvas, pole, load_line[-1], text, -UP, 8.0 - box.bottom)
        away = pole - load_line.mean(axis=0)
        if len(self.lines) == 1 and norm(away) > 0:
            canvas.label(pole, say("Pole"), unit(away))

    def _draw_pier_rays(self, canvas: Canvas, pier: PierPolygon, start: Array) -> None:
        """The last ray is the gap between two poles, and gets the arrow of the pier's force."""
        canvas = replace(canvas, origin=start)
        pole, ends = canvas.at(pier.polygon.pole), canvas.at(pier.polygon.load_line)
        for i, end in enumerate(ends):
            ray = np.array([pole, end])
            canvas.path(ray, style.CONSTRUCTION, role="ray", polygon=_name(pier), index=i)
        gap = ends[-1] - pole
        symbols.arrow(canvas, pole, ends[-1] - 0.75 * unit(gap), style.RESULT)
        force = self._force(float(norm(pier.on_base)))
        text = say("Pier {number}: {force}", number=pier.footing.number, force=force)
        canvas.label(pole + np.outer([0.5, 0.4, 0.6], gap) - 0.5 * RIGHT, text, -RIGHT, Ink.RESULT)


def _name(pier: PierPolygon) -> str:
    return f"pier-{pier.footing.number}"
