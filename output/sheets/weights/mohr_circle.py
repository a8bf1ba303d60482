"""The mohr-circle sheet of a fixed arch: the oblique axis by the inertia circle, and again by the central ellipse."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geometry.plane import RIGHT, UP, Array, bearing, dot, norm, polar, unit, vec
from graphic.constructions.elastic_weights import ElasticWeights
from graphic.constructions.inertia_circle import CentralEllipse, InertiaCircle
from output.diagrams import elevation
from output.diagrams.comparison import compared
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import place_labels
from output.drawing.paper import Box
from output.drawing.scales import Figure, Ladder
from output.drawing.style import Ink
from output.job import Job
from output.page import layout
from output.page.blocks import Note, Sample, TextBlock, legend, notes, prose
from output.page.compose import Draft, drafts
from output.page.layout import Placed, Plan
from output.page.setter import Setter
from output.sheets.weights import arch as weights_arch
from output.text.figures import amount, listed, number
from output.text.language import say, sentences


def lay_out(job: Job) -> list[Draft]:
    weights = job.analysis.weights
    if weights is None or weights.circle is None or weights.ellipse is None:
        return []
    sheet = _MohrSheet(job, weights, weights.circle, weights.ellipse)
    return drafts(
        job, "mohr-circle", say("Oblique axis by Mohr’s circle"), sheet.blocks(), sheet.plans
    )


@dataclass(frozen=True, eq=False)
class _MohrSheet:
    job: Job
    weights: ElasticWeights
    circle: InertiaCircle
    ellipse: CentralEllipse

    @cached_property
    def figures(self) -> tuple[Figure, Figure]:
        job, radius = self.job, self.circle.radius
        covers = elevation.covered(self.weights.arch, self.weights.origin + self.ellipse.outline())
        arch = Figure(say("Arch and central ellipse"), covers, job.lengths, (11.0, 8.0, 11.0, 10.0))
        sums = Ladder(job.notation.length_to(-1))
        return arch, Figure(
            say("Inertia circle"), Box(-radius, 0, radius, 2 * radius), sums, (9.0, 9.0, 12.0, 7.0)
        )

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        (arch, circle), legible = self.figures, layout.legible_mm(self.job.options.paper)
        for score, first, second in layout.fit_two(arch, circle, cells, weight=0.95):
            legibility = min(arch.drawn_mm(first[1]), circle.drawn_mm(second[1]) / 0.9) / legible
            yield Plan(
                score,
                legibility,
                f"{first[1]};  {second[1]}",
                partial(self.draw, arch, first, circle, second),
            )

    def draw(self, arch: Figure, first: Placed, circle: Figure, second: Placed) -> list[Canvas]:
        canvases = [arch.canvas(*first), circle.canvas(*second)]
        self._arch(canvases[0], Box.around(canvases[0].at(arch.covers.corners)).grown(7.0))
        self._circle(canvases[1])
        return canvases

    def _principal_axes(self, canvas: Canvas, origin: Array, window: Box) -> None:
        for i, direction in enumerate(self.circle.principal_axes):
            if (line := window.across(origin, direction)) is not None:
                canvas.path(line, style.PRODUCED)
                canvas.label(line[i], str(i + 1), direction * (2 * i - 1) - 0.6)

    def _arch(self, canvas: Canvas, window: Box) -> None:
        origin = self.weights.origin
        weights_arch.draw_weights(canvas, self.weights)
        weights_arch.draw_axes(canvas, self.weights, window, oblique=True, steps=(0, 0, 3))
        canvas.step = 4
        self._principal_axes(canvas, canvas.at(origin), window)
        canvas.step = 5
        canvas.path(canvas.at(origin + self.ellipse.outline()), style.LOAD)
        for chord in canvas.at(origin + self.ellipse.chords):
            canvas.path(chord, style.RAY)
            symbols.point(canvas, chord.mean(axis=0), Ink.RESULT)

    def _circle(self, canvas: Canvas) -> None:
        circle, name = self.circle, canvas.unit
        origin, foot, top, centre, inertia_point, chord_end = canvas.at(
            np.array(
                [
                    vec(0, 0),
                    circle.foot,
                    circle.top,
                    circle.centre,
                    circle.inertia_point,
                    circle.chord_end,
                ]
            )
        )
        radius = circle.radius / canvas.per_mm
        side = RIGHT if circle.xy >= 0 else -RIGHT

        canvas.prompt(origin, "$O$")
        canvas.step = 1
        canvas.line(origin, top, style.LOAD)
        canvas.circle(centre, radius, style.OUTLINE)
        for start, end, symbol, value in (
            (origin, foot, "Σ$wy_1$²", circle.yy),
            (foot, top, "Σ$wξ$²", circle.xx),
        ):
            symbols.dimension(
                canvas,
                start,
                end,
                f"{symbol} = {amount(value, name)}",
                -side,
                float(dot(origin, -side)) + 14.0,
            )
        for at, letter, away in (
            (origin, "O", -UP - side),
            (top, "D", UP - side),
            (foot, "F", UP - 1.5 * side),
        ):
            symbols.point(canvas, at)
            canvas.label(
                at,
                f"${letter}$" + " = $T$" * (letter == "F" and not circle.xy),
                away,
                size_mm=style.HEADING_MM,
            )
        canvas.circle(centre, 0.5, None, Ink.BLACK)

        canvas.step = 2
        if circle.xy:
            canvas.line(foot, inertia_point, style.LOAD)
            symbols.point(canvas, inertia_point)
            canvas.label(inertia_point, "$T$", side + 0.6 * UP, size_mm=style.HEADING_MM)
        product = f"Σ$wξy_1$ = {amount(circle.xy, name)}"
        canvas.label((foot + inertia_point) / 2, product, side + UP, Ink.LOAD)

        canvas.step = 3
        canvas.line(top, chord_end, style.CLOSING)
        if norm(chord_end - origin) > 0.5:
            symbols.point(canvas, chord_end, Ink.RESULT)
            canvas.label(chord_end, "$E$", unit(chord_end - centre), Ink.RESULT, style.HEADING_MM)
        direction = circle.oblique_axis
        reach = Box(origin[0] - radius, origin[1] - 8, origin[0] + radius + 8, top[1] + 4)
        weights_arch.draw_oblique_axis(canvas, origin, direction, reach)

        canvas.step = 4
        ends = canvas.at(circle.diameter)
        canvas.path(ends, style.RAY)
        for axis, (end, along) in enumerate(zip(ends, circle.principal_axes, strict=True), 1):
            outwards = unit(end - origin) if norm(end - origin) > 0.5 else -along
            tip = origin + outwards * max(float(norm(end - origin)) + 5, 0.6 * radius)
            canvas.line(origin - 5 * outwards, tip, style.PRODUCED)
            canvas.circle(end, 0.5, None, Ink.BLACK)
            canvas.label(tip, str(axis), outwards)

    def _detail(self, setter: Setter) -> None:
        """The foot of the circle enlarged: a flat arch crowds all the construction into it."""
        circle, box = self.circle, Box(0, setter.y - 66.0, setter.width, setter.y)
        points = np.array([vec(0, 0), circle.foot, circle.inertia_point, circle.chord_end])
        ladder = Ladder(self.job.notation.length_to(-1))
        figure = Figure(
            say("Foot of the circle"), Box.around(points), ladder, (36.0, 8.0, 36.0, 9.0)
        )
        scale = figure.scales(box)[0]
        box = replace(box, bottom=box.top - figure.size(scale)[1] - 0.01)
        setter.y, setter.diagram = box.bottom, (box, partial(self._draw_detail, points, figure))

    def _draw_detail(self, points: Array, figure: Figure, box: Box) -> Canvas:
        circle, canvas = self.circle, figure.canvas(box, figure.scales(box)[0])
        origin, foot, inertia_point, chord_end = canvas.at(points)
        window = Box(box.left + 4, origin[1] - 6.0, box.right - 4, foot[1] + 7.0)
        arc = canvas.at(
            circle.centre + circle.radius * polar(np.radians(np.linspace(-150, -30, 1441)))
        )
        canvas.step = 1
        canvas.path(arc[window.holds(arc)], style.OUTLINE)
        canvas.line(origin, vec(origin[0], window.top), style.LOAD)
        canvas.step = 2
        canvas.line(foot, inertia_point, style.LOAD)
        canvas.step = 3
        along = unit(circle.top - circle.inertia_point)
        canvas.line(chord_end, inertia_point + 7.0 * along, style.CLOSING)
        canvas.label(
            inertia_point + 6.0 * along,
            say("to $D$"),
            np.sign(circle.xy) * RIGHT,
            size_mm=style.SMALL_MM,
        )
        weights_arch.draw_oblique_axis(canvas, origin, circle.oblique_axis, window)
        side = np.sign(circle.xy) * RIGHT
        for at, letter, away in zip(
            canvas.at(points), "OFTE", (-UP - side, -side, side, side - UP), strict=True
        ):
            symbols.point(canvas, at)
            canvas.label(at, f"${letter}$", away, size_mm=style.HEADING_MM)
        place_labels([canvas])
        return canvas

    def blocks(self) -> list[TextBlock]:
        true, n, circle = self.job.analysis.inertia, self.job.notation, self.circle
        exact, sums = InertiaCircle(true.xx, true.xy, true.yy), n.length_to(-1)
        radii = CentralEllipse.of(exact, true.weight).radii

        def degrees(angle: float) -> float:
            return round(float(np.degrees(angle)), 9)

        rows = [
            ("Σ$wξ$²", sums, circle.xx, true.xx),
            ("Σ$wy_1$²", sums, circle.yy, true.yy),
            ("Σ$wξy_1$", sums, circle.xy, true.xy),
            (say("$β$, by the circle"), "°", degrees(circle.beta), degrees(true.beta)),
            (say("$β$, by the ellipse"), "°", degrees(self.ellipse.beta), degrees(true.beta)),
            (
                say("Slope of axis 1"),
                "°",
                degrees(bearing(circle.principal_axes[0])),
                degrees(bearing(exact.principal_axes[0])),
            ),
            (say("Half-axis 1"), n.length, self.ellipse.radii[0], radii[0]),
            (say("Half-axis 2"), n.length, self.ellipse.radii[1], radii[1]),
        ]
        steps = [
            say(
                "From the elastic centre $O$, Σ$wy_1$² is laid upwards to $F$ and Σ$wξ$² on to $D$. $OD$ is "
                "the diameter."
            ),
            sentences(
                say(
                    "From $F$, Σ$wξy_1$ is laid to the right if positive, to the inertia point $T$."
                ),
                say("Here it is zero, so $T$ is $F$.") * (not circle.xy),
            ),
            say(
                "The chord from $D$ through $T$ meets the circle again in $E$, and $OE$ is the oblique axis."
            )
            if circle.xy
            else say(
                "The chord from $D$ through $T$ ends in $O$. The tangent there is the oblique axis."
            ),
            say(
                "The diameter through $T$ ends on the principal axes 1 and 2; $T$ cuts it into their two sums."
            ),
            say(
                "Those sums over Σ$w$ are the squares of the central ellipse’s half-axes. The line that "
                "halves its vertical chords is the oblique axis again."
            ),
        ]
        entries: list[tuple[Sample, str]] = [
            (weights_arch.weight_dot, say("Elastic weights $w$")),
            (style.LOAD, say("Their sums and ellipse")),
            (style.RESULT_CHAIN, say("Oblique axis")),
            (style.PRODUCED, say("Principal axes")),
        ]
        remark = say(
            "Every difference comes from the division into {count} segments.",
            count=len(self.weights.weights.s),
        )
        crowded = circle.xy and 0.01 < norm(circle.inertia_point) / circle.radius < 0.25
        return [
            self.job.given_block(),
            legend(entries),
            *([TextBlock(say("Detail"), [self._detail], spare=True)] if crowded else []),
            self._notes(steps),
            TextBlock(say("Results"), [compared(rows), prose(remark, Ink.GREY)]),
        ]

    def _notes(self, steps: Sequence[str]) -> TextBlock:
        """With the numbers that a lesson adds to each step, and the task."""
        n, circle = self.job.notation, self.circle
        named = {"Σ$wy_1$²": circle.yy, "Σ$wξ$²": circle.xx, "Σ$wξy_1$": circle.xy}
        sums = [f"{symbol} = {amount(value, n.length_to(-1))}" for symbol, value in named.items()]
        beta, slope = (
            number(round(np.degrees(a), 9))
            for a in (circle.beta, bearing(circle.principal_axes[0]))
        )
        first, second = (amount(float(radius), n.length) for radius in self.ellipse.radii)
        more = [
            say("Here {values}.", values=listed(sums[:2])),
            say("Here {values}.", values=sums[2]) * bool(circle.xy),
            say(
                "It slopes at $β$ = {angle}°. A thrust along it does not move the released end up or down, so"
                " $H$ and $V$ can be found one at a time.",
                angle=beta,
            ),
            say("Axis 1 slopes at {angle}°.", angle=slope),
            say("The half-axes measure {first} and {second}.", first=first, second=second),
        ]
        total = f"Σ$w$ = {amount(self.weights.total_weight, n.length_to(-3))}"
        return notes(
            [Note(*each) for each in zip(steps, more, strict=True)],
            say("Method: Mohr’s circle as used by E. Mörsch, Schweizerische Bauzeitung 47 (1906)."),
            task=say(
                "The elastic weights give {values}. Draw the inertia circle over $O$, and measure the slope "
                "$β$ of the oblique axis. Carry that axis and the principal axes over to the arch, and draw "
                "the central ellipse.",
                values=listed([*sums, total]),
            ),
            aim=say(
                "Wanted: the oblique axis, along which the thrust acts through the elastic centre $O$."
            ),
        )
