"""The Mohr's circle sheet of a fixed arch.

It finds the oblique axis from the inertia circle, and again from the central ellipse. In the
circle, O is the origin, F the foot, D the top, T the inertia point and E the end of the chord DT.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geometry.plane import RIGHT, UP, Array, norm, polar, unit, vec
from graphic.constructions.elastic_weights import ElasticWeights
from graphic.constructions.inertia_circle import CentralEllipse, InertiaCircle
from output.diagrams import elevation, inertia
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import place_labels
from output.drawing.paper import Box
from output.drawing.scales import Figure, Ladder
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import TextBlock
from output.page.compose import Draft, drafts
from output.page.layout import Placed, Plan
from output.page.setter import Setter
from output.sheets.weights import arch as weights_arch
from output.sheets.weights import mohr_text
from output.text.language import say


def lay_out(job: Job) -> list[Draft]:
    """Lay out the Mohr's circle sheet. Only a fixed arch has one."""
    weights = job.analysis.weights
    if weights is None or weights.circle is None or weights.ellipse is None:
        return []
    sheet = _MohrSheet(job, weights, weights.circle, weights.ellipse)
    subject = say("Oblique axis by Mohr’s circle")
    pages = drafts(job, "mohr-circle", subject, sheet.blocks(), sheet.plans)
    # The elastic-weights sheets describe the arch too, so that alone is not worth another sheet.
    return pages[:1] if all(block.kind == "given" for block in pages[0].moved) else pages


@dataclass(frozen=True, eq=False)
class _MohrSheet:
    job: Job
    weights: ElasticWeights
    circle: InertiaCircle
    ellipse: CentralEllipse

    @cached_property
    def arch_figure(self) -> Figure:
        covers = elevation.covered(self.weights.arch, self.weights.origin + self.ellipse.outline())
        margins = (11.0, 8.0, 11.0, 10.0)
        return Figure(
            say("Arch and central ellipse"), covers, self.job.lengths, margins, role="structure"
        )

    @cached_property
    def circle_figure(self) -> Figure:
        return inertia.circle_figure(self.circle, self.job.notation.length_to(-1))

    def blocks(self) -> list[TextBlock]:
        circle = self.circle
        blocks = [self.job.given_block(), mohr_text.legend_block()]
        # A flat arch crowds the whole construction into the foot of the circle.
        if circle.xy and 0.01 < norm(circle.inertia_point) / circle.radius < 0.25:
            blocks.append(TextBlock(say("Detail"), [self._set_detail], spare=True))
        return [
            *blocks,
            mohr_text.notes_block(self.job, self.weights, circle, self.ellipse),
            mohr_text.results_block(self.job, self.weights, circle, self.ellipse),
        ]

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """Yield the ways to fit the arch and the circle into `cells`."""
        return inertia.plans(self.job, self.arch_figure, self.circle_figure, self.draw, cells)

    def draw(self, arch_place: Placed, circle_place: Placed) -> list[Canvas]:
        arch = self.arch_figure.canvas(*arch_place)
        self._draw_arch(arch)
        circle = self.circle_figure.canvas(*circle_place)
        inertia.draw_sums(circle, self.circle, ("Σ$wy_1$²", "Σ$wξ$²", "Σ$wξy_1$"))
        self._draw_axes_in_circle(circle)
        return [arch, circle]

    def _draw_arch(self, canvas: Canvas) -> None:
        """Draw the arch with the oblique axis, the principal axes and the central ellipse."""
        origin = self.weights.origin
        window = Box.around(canvas.at(self.arch_figure.covers.corners)).grown(inertia.AXES_MM)
        weights_arch.draw_weights(canvas, self.weights)
        weights_arch.draw_axes(canvas, self.weights, window, oblique=True, steps=(0, 0, 3))

        canvas.step = 4
        inertia.draw_principal_axes(canvas, origin, self.circle.principal_axes, window)

        canvas.step = 5
        canvas.path(canvas.at(origin + self.ellipse.outline()), style.LOAD)
        for chord in canvas.at(origin + self.ellipse.chords):
            canvas.path(chord, style.RAY)
            symbols.point(canvas, chord.mean(axis=0), Ink.RESULT)

    def _draw_axes_in_circle(self, canvas: Canvas) -> None:
        """Construct the oblique axis and then the principal axes."""
        circle = self.circle
        origin = canvas.at(vec(0, 0))
        top = canvas.at(circle.top)
        chord_end = canvas.at(circle.chord_end)
        radius = circle.radius / canvas.per_mm

        canvas.step = 3
        canvas.line(top, chord_end, style.CLOSING)
        if norm(chord_end - origin) > 0.5:
            symbols.point(canvas, chord_end, Ink.RESULT)
            away = unit(chord_end - canvas.at(circle.centre))
            canvas.label(chord_end, "$E$", away, Ink.RESULT, style.HEADING_MM)
        window = Box(origin[0] - radius, origin[1] - 8, origin[0] + radius + 8, top[1] + 4)
        weights_arch.draw_oblique_axis(canvas, origin, circle.oblique_axis, window)

        canvas.step = 4
        inertia.draw_diameter(canvas, circle, "12")

    def _set_detail(self, setter: Setter) -> None:
        """Reserve room in a text block for an enlarged view of the foot of the circle."""
        circle = self.circle
        points = np.array([vec(0, 0), circle.foot, circle.inertia_point, circle.chord_end])
        ladder = Ladder(self.job.notation.length_to(-1))
        margins = (36.0, 8.0, 36.0, 9.0)
        figure = Figure(say("Foot of the circle"), Box.around(points), ladder, margins)
        available = Box(0, setter.y - 66.0, setter.width, setter.y)
        scale = figure.scales(available)[0]
        box = replace(available, bottom=available.top - figure.size(scale)[1] - 0.01)
        setter.y = box.bottom
        setter.diagram = (box, partial(self._draw_detail, points, figure))

    def _draw_detail(self, points: Array, figure: Figure, box: Box) -> Canvas:
        """Draw the foot of the circle in `box`. `points` are O, F, T and E."""
        circle = self.circle
        canvas = figure.canvas(box, figure.scales(box)[0])
        origin, foot, inertia_point, chord_end = canvas.at(points)
        window = Box(box.left + 4, origin[1] - 6.0, box.right - 4, foot[1] + 7.0)
        side = np.sign(circle.xy) * RIGHT

        canvas.step = 1
        angles = np.radians(np.linspace(-150, -30, 1441))
        arc = canvas.at(circle.centre + circle.radius * polar(angles))
        canvas.path(arc[window.holds(arc)], style.OUTLINE)
        canvas.line(origin, vec(origin[0], window.top), style.LOAD)

        canvas.step = 2
        canvas.line(foot, inertia_point, style.LOAD)

        canvas.step = 3
        along = unit(circle.top - circle.inertia_point)
        canvas.line(chord_end, inertia_point + 7.0 * along, style.CLOSING)
        canvas.label(inertia_point + 6.0 * along, say("to $D$"), side, size_mm=style.SMALL_MM)
        weights_arch.draw_oblique_axis(canvas, origin, circle.oblique_axis, window)
        for at, name, away in (
            (origin, "$O$", -UP - side),
            (foot, "$F$", -side),
            (inertia_point, "$T$", side),
            (chord_end, "$E$", side - UP),
        ):
            symbols.point(canvas, at)
            canvas.label(at, name, away, size_mm=style.HEADING_MM)
        place_labels([canvas])
        return canvas
