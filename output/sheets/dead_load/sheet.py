"""The dead-load sheet: the trial axes, the mean and the true thrust line, and H_e in the force polygon."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geometry.plane import RIGHT, UP, Array, across_from, dot, unit, vec
from geometry.ring import Ring
from graphic.constructions.dead_load import DeadLoadConstruction
from graphic.plane.funicular import Funicular
from output.diagrams import elevation, graphs, load_arrows, polygons
from output.diagrams.graphs import Graph, GraphCurve, Plot
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import CAPTION_MM, Figure, Ladder, caption
from output.drawing.style import Ink
from output.job import Job
from output.page import layout
from output.page.compose import Draft, drafts
from output.page.layout import Placed, Plan
from output.sheets.dead_load import text as dead_load_text
from output.sheets.weights import arch as weights_arch
from output.text.figures import amount
from output.text.language import say

_DETAIL_MM = (62.0, 50.0)
"""The room for the enlarged pole, with its caption."""


def lay_out(job: Job) -> list[Draft]:
    dead = job.analysis.dead_load
    if dead is None:
        return []
    sheet = _DeadLoadSheet(job, dead)
    return drafts(
        job,
        "dead-load",
        say("Dead load and the funicular axis"),
        dead_load_text.blocks(job, dead),
        sheet.plans,
    )


@dataclass(frozen=True, eq=False)
class _DeadLoadSheet:
    job: Job
    dead: DeadLoadConstruction

    @cached_property
    def trials(self) -> list[Array]:
        """The points of the first few trial axes."""
        form = self.dead.form
        shown = form.trials[: dead_load_text.shown_trials(self.dead)]
        return [elevation.axis_points(Ring(trial.axis, form.ring.section))[1] for trial in shown]

    @cached_property
    def elevation(self) -> Figure:
        mean = self.dead.mean
        covers = elevation.covered(
            mean.arch, *load_arrows.carried_outlines(mean.arch.ring, mean.loading.case)
        )
        margins = (
            graphs.MARGIN_MM,
            16.0,
            graphs.MARGIN_MM,
            19.0 if mean.lumps.single.any() else 13.0,
        )
        return Figure(
            say("Elevation"), Box.around(covers.corners, *self.trials), self.job.lengths, margins
        )

    @cached_property
    def forces(self) -> Figure:
        polygon = self.dead.mean.thrust_line
        covers = Box.around(polygon.load_line, polygon.pole, self.dead.true_line.pole)
        return Figure(
            say("Force polygon"),
            covers,
            self.job.forces,
            (14.0, 6.0, 12.0, 11.0),
            least_width_mm=70.0,
        )

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """The graphs stand under the elevation, and the enlarged pole beside or under the force polygon."""
        legible, forces = layout.legible_mm(self.job.options.paper), self.forces
        main = replace(self.elevation, caption_mm=CAPTION_MM + 2 * graphs.LEAST_MM)
        left, below, right, above = forces.margins
        ways = {False: replace(forces, caption_mm=CAPTION_MM + _DETAIL_MM[1] * bool(self.dead.H_e))}
        if self.dead.H_e:
            wider = _DETAIL_MM[0] + forces.least_width_mm
            ways[True] = replace(
                forces, margins=(left + _DETAIL_MM[0], below, right, above), least_width_mm=wider
            )
        for beside, second in ways.items():
            for score, arch, other in layout.fit_two(main, second, cells, 0.45):
                legibility = min(main.drawn_mm(arch[1]), second.drawn_mm(other[1]) / 0.45) / legible
                score += 0.25 * np.log(
                    min(arch[0].height - float(self.elevation.size(arch[1])[1]), 110.0)
                )
                yield Plan(
                    score,
                    legibility,
                    f"{arch[1]};  {other[1]}",
                    partial(self.draw, arch, other, beside),
                )

    def draw(self, arch: Placed, forces: Placed, beside: bool) -> list[Canvas]:
        cell, scale = arch
        height = max(float(self.elevation.size(scale)[1]), cell.height - 130.0)
        top, below = cell.rows(height, cell.height - height)
        canvas = self._elevation(self.elevation.canvas(top, scale))
        axis = self.dead.arch.axis
        stations = {float(axis.left[0]): "$A$", float(axis.right[0]): "$B$"}
        stack = graphs.draw(
            [self._trials(), self._lines()], below, float(canvas.origin[0]), scale, stations
        )
        cell, scale = forces
        if not self.dead.H_e:
            return [canvas, *stack, self._forces(self.forces.canvas(cell, scale))]
        needed = self.forces.size(scale)
        if beside:
            small, large = cell.columns(_DETAIL_MM[0], needed[0])
        else:
            large, small = cell.rows(needed[1], _DETAIL_MM[1])
        return [canvas, *stack, self._forces(self.forces.canvas(large, scale)), self._detail(small)]

    def _ends(self, polygon: Funicular) -> Array:
        springings = self.dead.arch.axis.at(np.array([0.0, self.dead.arch.axis.length]))
        first, last = polygon.cut(np.array([0, -1]), springings.point, springings.normal)
        return polygons.string_ends(polygon, self.dead.mean.lumps.points, first, last)

    def _elevation(self, canvas: Canvas) -> Canvas:
        dead, window = self.dead, Box.around(canvas.at(self.elevation.covers.corners)).grown(3.0)
        with canvas.during(1):
            elevation.draw_arch(canvas, dead.arch, dead.joints)
        elevation.draw_dimensions(canvas, dead.arch, self.job.notation, window.bottom - 9.0)
        canvas.step = 1
        if self.trials:
            canvas.path(canvas.at(self.trials[0]), style.TRIAL_AXES[0])
        load_arrows.draw(canvas, dead.mean, self.job.notation, numbered=True)
        canvas.step = 2
        mean = dead.mean.thrust_line
        polygons.draw_strings(
            canvas, mean, "mean", self._ends(mean), style.STRING if dead.H_e else style.RESULT
        )
        if dead.weights is None or not dead.H_e:
            return canvas
        canvas.step = 3
        origin, direction = canvas.at(dead.weights.origin), dead.weights.direction
        if dead.weights.circle:
            ring = Box.around(canvas.at(dead.arch.ring.outline)).grown(4.0)
            weights_arch.draw_oblique_axis(canvas, origin, direction, ring)
            symbols.point(canvas, origin, Ink.RESULT)
            canvas.prompt(origin, "$O$")
            canvas.label(origin, "$O$", vec(-1, -1), Ink.RESULT, style.HEADING_MM)
        else:
            canvas.path(
                canvas.at(np.array([dead.arch.axis.left, dead.arch.axis.right])), style.RESULT_CHAIN
            )
        canvas.step = 4
        polygons.draw_strings(
            canvas, dead.true_line, "thrust", self._ends(dead.true_line), style.RESULT_CURVE, window
        )
        for crossing in (
            canvas.at(dead.arch.axis.at(dead.crossings).point) if dead.weights.circle else ()
        ):
            symbols.point(canvas, crossing, Ink.RESULT)
            canvas.line(crossing, vec(crossing[0], window.bottom - 12.0), style.PROJECTION)
        return canvas

    def _trials(self) -> Graph:
        axis, unit_name = self.dead.arch.axis, self.job.notation.length
        x = np.union1d(np.linspace(*axis.reach, 121), axis.at(axis.corners).x)
        found = axis.at(axis.under(x)).y
        curves = []
        for trial, pen in zip(
            self.dead.form.trials[: len(self.trials)], style.TRIAL_AXES, strict=False
        ):
            height = trial.axis.at(trial.axis.under(np.clip(x, *trial.axis.reach))).y - found
            curves.append(GraphCurve("", vec(x, height), pen, ()))

        def overlay(canvas: Canvas, plot: Plot) -> None:
            for number, curve in enumerate(curves, 1):
                order = np.argsort(
                    -np.round(np.abs(curve.points[:, 1]) / self.dead.arch.axis.span, 9),
                    kind="stable",
                )
                away = UP * np.sign(curve.points[order[0], 1])
                canvas.label(
                    plot.at(curve.points[order[:9:4]]),
                    say("trial {number}", number=number),
                    away,
                    size_mm=style.SMALL_MM,
                )

        last = GraphCurve("", vec(x[[0, -1]], 0.0), style.RESULT_CURVE, ())
        return Graph(
            say("Trial axes"),
            say("height above the axis that is found"),
            unit_name,
            [*curves, last],
            1,
            overlay=overlay,
        )

    def _lines(self) -> Graph:
        """Both polygons where they cut the joints, which is where they have the true thrust."""
        dead, mean = self.dead, self.dead.mean
        places, whole = dead.arch.axis.at(dead.joints), mean.whole

        def offsets(polygon: Funicular) -> Array:
            cuts = polygon.cut(mean.strings_at(places.s), places.point, places.normal)
            return vec(places.x, np.round(dot(cuts - places.point, places.normal), 12))

        true = offsets(dead.true_line)
        marked = [(float(x), float(e)) for x, e in true[[true[:, 1].argmin(), true[:, 1].argmax()]]]
        curves = [
            GraphCurve(
                "", offsets(mean.thrust_line), style.STRING if dead.H_e else style.RESULT_CURVE, ()
            )
        ]
        curves += [GraphCurve("", true, style.RESULT_CURVE, marked)] * bool(dead.H_e)
        kern = (
            np.vstack(
                [
                    vec(whole.places.x, whole.sizes.kern),
                    vec(whole.places.x, -whole.sizes.kern)[::-1],
                ]
            )
            if dead.arch.ring.has_depth
            else None
        )
        bands = [] if kern is None else [(kern, Ink.KERN, None)]

        def overlay(canvas: Canvas, plot: Plot) -> None:
            for point in plot.at(vec(places.x, dead.eccentricities(dead.joints)))[
                :: 1 + len(places.s) // 45
            ]:
                symbols.check_point(canvas, point)
            for point in plot.at(vec(dead.arch.axis.at(dead.crossings).x, 0.0)):
                canvas.line(point, vec(point[0], plot.box.top + 3.0), style.PROJECTION)
                symbols.point(canvas, point, Ink.RESULT)

        title, unit_name = say("Thrust in the ring, $e$"), self.job.notation.length
        step = 4 if dead.H_e else 2
        return Graph(
            title,
            say("from the axis towards the extrados"),
            unit_name,
            curves,
            step,
            bands=bands,
            overlay=overlay,
        )

    def _forces(self, canvas: Canvas) -> Canvas:
        dead, mean = self.dead, self.dead.mean.thrust_line
        pole, line = canvas.at(mean.pole), canvas.at(mean.load_line)
        canvas.step = 2
        polygons.draw_rays(canvas, mean, "mean", style.FINE_RAY if dead.H_e else style.RAY)
        polygons.draw_load_line(canvas, mean)
        polygons.prompt_load_line(canvas, mean)
        thrust = f"$H_s$ = {amount(dead.H_s, self.job.notation.force)}"
        symbols.dimension(canvas, pole, line[0], thrust, UP, max(pole[1], line[:, 1].max()) + 5.5)
        canvas.label(pole, "$P_s$", vec(-1, 1))
        middles, sides = (line[:-1] + line[1:]) / 2, polygons.beyond_load_line(canvas, mean)
        for i in spaced((middles, 2.9), first=1):
            with canvas.marking("piece", polygon="thrust", index=i + 1):
                canvas.label(
                    middles[i] + 0.6 * sides[i],
                    str(i + 1),
                    sides[i],
                    Ink.LOAD,
                    style.SMALL_MM,
                    optional=True,
                )
        canvas.step = 4 if dead.H_e else 2
        true = canvas.at(dead.true_line.pole)
        if dead.H_e:
            polygons.draw_rays(canvas, dead.true_line, "thrust", style.RESULT_FINE)
            canvas.line(pole, true, style.RESULT)
            canvas.label(true, "$P$", vec(-0.3, -1), Ink.RESULT)
        for name, tail, tip in (("A", true, line[0]), ("B", line[-1], true)):
            symbols.arrow(canvas, tail, tip, style.RESULT_CURVE)
            across = across_from(tip - tail, (tail + tip) / 2 - line.mean(axis=0))
            canvas.label(
                tail + np.outer([0.5, 0.62, 0.38], tip - tail), f"$R_{name}$", across, Ink.RESULT
            )
        return canvas

    def _detail(self, cell: Box) -> Canvas:
        """The two poles with H_e between them, and the start of the end rays from each."""
        dead, mean = self.dead, self.dead.mean.thrust_line
        scale = Ladder(self.job.notation.force).within(abs(dead.H_e) / 32.0)[0]
        middle = cell.centre + vec(-5.0, CAPTION_MM / 2)
        origin = middle - (mean.pole + dead.true_line.pole) / 2 / scale.per_mm
        canvas = Canvas(say("At the pole"), cell, scale.unit, scale.per_mm, origin, step=3)
        caption(canvas, vec(cell.centre[0], middle[1] - 17.0), canvas.name, scale, 50.0)
        poles = canvas.at(np.array([mean.pole, dead.true_line.pole]))
        for pole, polygon, pen in zip(
            poles, (mean, dead.true_line), (style.RAY, style.RESULT_CURVE), strict=True
        ):
            for ray in unit(polygon.rays[[0, -1]]):
                canvas.line(pole, pole + 14.0 * ray, pen)
            symbols.point(canvas, pole, pen.ink)
        along = unit(poles[0] - poles[1])
        symbols.arrow(canvas, poles[1] + 0.8 * along, poles[0] - 0.8 * along, style.RESULT)
        canvas.label(poles[0], "$P_s$", -RIGHT)
        canvas.label(poles[1] + 1.5 * RIGHT, "$P$", RIGHT, Ink.RESULT)
        text = f"$H_e$ = {amount(dead.H_e, scale.unit)}"
        canvas.label(
            poles[1] + np.outer([0.35, 0.2, 0.5], poles[0] - poles[1]), text, UP, Ink.RESULT
        )
        return canvas
