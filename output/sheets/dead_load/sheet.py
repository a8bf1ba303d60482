"""The dead-load sheet: the trial axes, the mean and the true thrust line, and the force polygon.

The mean thrust line follows the axis and has the thrust H_s. Rib shortening adds the thrust H_e,
which turns it into the true line. The drawing steps are 1 for the trial axes, 2 for the mean line,
3 for H_e and 4 for the true line.
"""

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
from output.diagrams.stacked import Baseline, Stack
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import CAPTION_MM, Figure, Ladder, Scale, caption
from output.drawing.style import Ink
from output.job import Job
from output.page import balance, layout
from output.page.compose import Draft, best_of, drafts
from output.page.layout import Placed, Plan
from output.sheets.dead_load import text as dead_load_text
from output.sheets.weights import arch as weights_arch
from output.text.figures import amount
from output.text.language import say

_DETAIL_WIDTH_MM = 62.0
_DETAIL_HEIGHT_MM = 47.0
"""The room for the enlarged view of the pole, with its caption."""


def lay_out(job: Job) -> list[Draft]:
    """Lay out the dead-load sheet. Only an arch with a funicular axis has one."""
    dead = job.analysis.dead_load
    if dead is None:
        return []
    subject = say("Dead load and the funicular axis")
    blocks = dead_load_text.blocks(job, dead)
    sheet = _DeadLoadSheet(job, dead)
    lay_out_with = partial(drafts, job, "dead-load", subject, blocks)
    without_graphs = replace(sheet, has_graphs=False).plans
    return best_of(
        [
            partial(lay_out_with, sheet.plans),
            partial(lay_out_with, without_graphs, sheet.stack.plans),
            partial(lay_out_with, without_graphs, sheet.stack.graph_plans),
        ]
    )


@dataclass(frozen=True, eq=False)
class _DeadLoadSheet:
    job: Job
    dead: DeadLoadConstruction
    has_graphs: bool = True

    @cached_property
    def trials(self) -> list[Array]:
        """The points of the trial axes that are drawn, in model units."""
        form = self.dead.form
        shown = form.trials[: dead_load_text.shown_trials(self.dead)]
        return [elevation.axis_points(Ring(trial.axis, form.ring.section))[1] for trial in shown]

    @cached_property
    def elevation(self) -> Figure:
        mean = self.dead.mean
        carried = load_arrows.carried_outlines(mean.arch.ring, mean.loading.case)
        covers = Box.around(elevation.covered(mean.arch, *carried).corners, *self.trials)
        above = 19.0 if mean.lumps.single.any() else 13.0
        margins = (graphs.MARGIN_MM, 16.0, graphs.MARGIN_MM, above)
        return elevation.figure(say("Elevation"), covers, self.job.lengths, margins)

    @cached_property
    def forces(self) -> Figure:
        polygon = self.dead.mean.thrust_line
        covers = Box.around(polygon.load_line, polygon.pole, self.dead.true_line.pole)
        margins = (14.0, 6.0, 12.0, 11.0)
        return Figure(say("Force polygon"), covers, self.job.forces, margins, role="forces")

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """Yield the ways to fit the diagrams into `cells`. The graphs stand under the elevation."""
        frame = layout.frame(self.job.options.paper)
        least_mm = sum(graph.min_height_mm for graph in self._graphs)
        main = replace(self.elevation, caption_mm=CAPTION_MM + least_mm)
        for score, arch_place, forces_place, detail_cell in self._placements(main, cells):
            cell, scale = arch_place
            force_scale = forces_place[1]
            legibility = balance.legibility(frame, main, scale, self.forces, force_scale)
            if self.has_graphs:
                graphs_mm = cell.height - self.elevation.size(scale)[1]
                score += 0.25 * np.log(min(graphs_mm, 110.0))
            draw = partial(self.draw, arch_place, forces_place, detail_cell)
            yield Plan(score, legibility, f"{scale};  {force_scale}", draw)

    @cached_property
    def _graphs(self) -> list[Graph]:
        return [self._trials_graph(), self._eccentricity_graph()] if self.has_graphs else []

    @property
    def _stations(self) -> dict[float, str]:
        axis = self.dead.arch.axis
        return {float(axis.left[0]): "$A$", float(axis.right[0]): "$B$"}

    @cached_property
    def stack(self) -> Stack:
        """The arch and the graphs. The thrust lines stay with their force polygon."""
        base = Baseline.span(self.dead.arch.axis)
        return Stack(
            self.job, self.elevation, self._draw_arch, self._graphs, self._stations, True, base
        )

    def _placements(
        self, main: Figure, cells: Sequence[Box]
    ) -> Iterator[tuple[float, Placed, Placed, Box | None]]:
        """Yield a score and the places of the arch, the force polygon and any enlarged pole."""
        forces = self.forces
        if not self.dead.H_e:
            yield from ((*fit, None) for fit in layout.fit_two(main, forces, cells))
            return

        under = replace(forces, caption_mm=CAPTION_MM + _DETAIL_HEIGHT_MM)
        for score, arch, (cell, scale) in layout.fit_two(main, under, cells):
            cell, detail = cell.rows(forces.size(scale)[1], _DETAIL_HEIGHT_MM)
            yield score, arch, (cell, scale), detail

        left, below, right, above = forces.margins
        beside = replace(
            forces,
            margins=(left + _DETAIL_WIDTH_MM, below, right, above),
            min_width_mm=_DETAIL_WIDTH_MM + forces.min_width_mm,
        )
        for score, arch, (cell, scale) in layout.fit_two(main, beside, cells):
            detail, cell = cell.columns(_DETAIL_WIDTH_MM, forces.size(scale)[0])
            yield score, arch, (cell, scale), detail

        # A force polygon beside the text may leave room for the pole between the text and the arch.
        for score, arch, (cell, scale) in layout.fit_two(main, forces, cells):
            corner = replace(cells[0], left=cell.right, top=arch[0].bottom)
            if corner.width >= _DETAIL_WIDTH_MM and corner.height >= _DETAIL_HEIGHT_MM:
                yield score - 0.5, arch, (cell, scale), corner

    def draw(self, arch_place: Placed, forces_place: Placed, detail: Box | None) -> list[Canvas]:
        canvases = [*self._elevation_and_graphs(*arch_place), self._force_polygon(*forces_place)]
        return [*canvases, self._pole_detail(detail)] if detail else canvases

    def _elevation_and_graphs(self, cell: Box, scale: Scale) -> list[Canvas]:
        if not self.has_graphs:
            return [self._draw_elevation((cell, scale))]
        height = max(self.elevation.size(scale)[1], cell.height - 130.0)
        top, below = cell.rows(height, cell.height - height)
        canvas = self._draw_elevation((top, scale))
        origin = float(canvas.origin[0])
        return [canvas, *graphs.draw(self._graphs, below, origin, scale, self._stations)]

    def _string_ends(self, polygon: Funicular) -> Array:
        """Both ends of each string, with the polygon cut off at the springing joints."""
        axis = self.dead.arch.axis
        springings = axis.at(np.array([0.0, axis.length]))
        first, last = polygon.cut(np.array([0, -1]), springings.point, springings.normal)
        return polygons.string_ends(polygon, self.dead.mean.lumps.points, first, last)

    def _window(self, canvas: Canvas) -> Box:
        return Box.around(canvas.at(self.elevation.covers.corners)).grown(3.0)

    def _draw_elevation(self, placed: Placed) -> Canvas:
        canvas = self._draw_arch(placed)
        self._draw_thrust_lines(canvas)
        return canvas

    def _draw_arch(self, placed: Placed) -> Canvas:
        canvas = self.elevation.canvas(*placed)
        dead = self.dead
        window = self._window(canvas)
        with canvas.during(1):
            elevation.draw_arch(canvas, dead.arch, dead.joints)
        elevation.draw_dimensions(canvas, dead.arch, self.job.notation, window.bottom - 9.0)

        canvas.step = 1
        if self.trials:
            with canvas.moving("first axis"):
                canvas.path(canvas.at(self.trials[0]), style.TRIAL_AXES[0])
        load_arrows.draw(canvas, dead.mean, self.job.notation, numbered=True)
        return canvas

    def _draw_thrust_lines(self, canvas: Canvas) -> None:
        dead = self.dead
        axis = dead.arch.axis
        window = self._window(canvas)
        canvas.step = 2
        mean = dead.mean.thrust_line
        pen = style.STRING if dead.H_e else style.RESULT
        polygons.draw_strings(canvas, mean, "mean", self._string_ends(mean), pen)
        if dead.weights is None or not dead.H_e:
            return

        # H_e acts along the oblique axis of a fixed arch, or the chord of a two-hinged one.
        canvas.step = 3
        is_fixed = dead.weights.circle is not None
        if is_fixed:
            origin = canvas.at(dead.weights.origin)
            around_ring = Box.around(canvas.at(dead.arch.ring.outline)).grown(4.0)
            weights_arch.draw_oblique_axis(canvas, origin, dead.weights.direction, around_ring)
            symbols.point(canvas, origin, Ink.RESULT)
            canvas.prompt(origin, "$O$")
            canvas.label(origin, "$O$", vec(-1, -1), Ink.RESULT, style.HEADING_MM)
        else:
            canvas.path(canvas.at(np.array([axis.left, axis.right])), style.RESULT_CHAIN)

        canvas.step = 4
        ends = self._string_ends(dead.true_line)
        polygons.draw_strings(canvas, dead.true_line, "thrust", ends, style.RESULT_CURVE, window)
        if is_fixed:
            for crossing in canvas.at(axis.at(dead.crossings).point):
                symbols.point(canvas, crossing, Ink.RESULT)
                canvas.line(crossing, vec(crossing[0], window.bottom - 12.0), style.PROJECTION)

    def _trials_graph(self) -> Graph:
        """Graph the height of each trial axis above the final axis."""
        axis = self.dead.arch.axis
        x = np.union1d(np.linspace(*axis.reach, 121), axis.at(axis.corners).x)
        final_y = axis.at(axis.under(x)).y
        trials = self.dead.form.trials[: len(self.trials)]
        curves = []
        for trial, pen in zip(trials, style.TRIAL_AXES, strict=False):
            s = trial.axis.under(np.clip(x, *trial.axis.reach))
            curves.append(GraphCurve("", vec(x, trial.axis.at(s).y - final_y), pen, ()))

        def label_curves(canvas: Canvas, plot: Plot) -> None:
            for number, curve in enumerate(curves, 1):
                # Rounding keeps numerical noise from choosing between equal peaks.
                magnitudes = np.round(np.abs(curve.points[:, 1]) / axis.span, 9)
                largest_first = np.argsort(-magnitudes, kind="stable")
                anchors = plot.at(curve.points[largest_first[:9:4]])
                away = UP * np.sign(curve.points[largest_first[0], 1])
                text = say("trial {number}", number=number)
                canvas.label(anchors, text, away, size_mm=style.SMALL_MM)

        final = GraphCurve("", vec(x[[0, -1]], 0.0), style.RESULT_CURVE, ())
        title = say("Trial axes")
        signs = say("height above the final axis")
        unit_name = self.job.notation.length
        return Graph(title, signs, unit_name, [*curves, final], 1, overlay=label_curves)

    def _eccentricity_graph(self) -> Graph:
        """Graph the eccentricity of both polygons at the joints.

        Only at the joints does a polygon of lumped loads coincide with its thrust line.
        """
        dead = self.dead
        mean = dead.mean
        places = dead.arch.axis.at(dead.joints)

        def eccentricities(polygon: Funicular) -> Array:
            cuts = polygon.cut(mean.strings_at(places.s), places.point, places.normal)
            return vec(places.x, np.round(dot(cuts - places.point, places.normal), 12))

        mean_pen = style.STRING if dead.H_e else style.RESULT_CURVE
        curves = [GraphCurve("", eccentricities(mean.thrust_line), mean_pen, ())]
        if dead.H_e:
            points = eccentricities(dead.true_line)
            extremes = points[[points[:, 1].argmin(), points[:, 1].argmax()]]
            marked = [(float(x), float(e)) for x, e in extremes]
            curves.append(GraphCurve("", points, style.RESULT_CURVE, marked))

        bands = []
        if dead.arch.ring.has_depth:
            upper = vec(mean.whole.places.x, mean.whole.sizes.kern(1))
            lower = vec(mean.whole.places.x, -mean.whole.sizes.kern(-1))
            bands.append((np.vstack([upper, lower[::-1]]), Ink.KERN, None))

        def overlay(canvas: Canvas, plot: Plot) -> None:
            converged = plot.at(vec(places.x, dead.eccentricities(dead.joints)))
            stride = 1 + len(places.s) // 45
            for point in converged[::stride]:
                symbols.check_point(canvas, point)
            for crossing in plot.at(vec(dead.arch.axis.at(dead.crossings).x, 0.0)):
                canvas.line(crossing, vec(crossing[0], plot.box.top + 3.0), style.PROJECTION)
                symbols.point(canvas, crossing, Ink.RESULT)

        title = say("Eccentricity $e$")
        signs = say("from the axis towards the extrados")
        unit_name = self.job.notation.length
        step = 4 if dead.H_e else 2
        return Graph(title, signs, unit_name, curves, step, bands=bands, overlay=overlay)

    def _force_polygon(self, cell: Box, scale: Scale) -> Canvas:
        canvas = self.forces.canvas(cell, scale)
        dead = self.dead
        mean = dead.mean.thrust_line
        mean_pole = canvas.at(mean.pole)
        true_pole = canvas.at(dead.true_line.pole)
        line = canvas.at(mean.load_line)

        canvas.step = 2
        polygons.draw_rays(canvas, mean, "mean", style.FINE_RAY if dead.H_e else style.RAY)
        polygons.draw_load_line(canvas, mean)
        polygons.prompt_load_line(canvas, mean)
        thrust = f"$H_s$ = {amount(dead.H_s, self.job.notation.force)}"
        level = max(mean_pole[1], line[:, 1].max()) + 5.5
        symbols.dimension(canvas, mean_pole, line[0], thrust, UP, level)
        canvas.label(mean_pole, "$P_s$", vec(-1, 1))
        middles = (line[:-1] + line[1:]) / 2
        sides = polygons.beyond_load_line(canvas, mean)
        for i in spaced((middles, 2.9), first=1):
            anchor = middles[i] + 0.6 * sides[i]
            with canvas.marking("piece", polygon="thrust", index=i + 1):
                canvas.label(anchor, str(i + 1), sides[i], Ink.LOAD, style.SMALL_MM, optional=True)

        if dead.H_e:
            canvas.step = 4
            polygons.draw_rays(canvas, dead.true_line, "thrust", style.RESULT_FINE)
            canvas.line(mean_pole, true_pole, style.RESULT)
            canvas.label(true_pole, "$P$", vec(-0.3, -1), Ink.RESULT)
        for name, tail, tip in (("A", true_pole, line[0]), ("B", line[-1], true_pole)):
            symbols.arrow(canvas, tail, tip, style.RESULT_CURVE)
            away = across_from(tip - tail, (tail + tip) / 2 - line.mean(axis=0))
            anchors = tail + np.outer([0.5, 0.62, 0.38], tip - tail)
            canvas.label(anchors, f"$R_{name}$", away, Ink.RESULT)
        return canvas

    def _pole_detail(self, cell: Box) -> Canvas:
        """Enlarge the two poles, with H_e between them and the start of the end rays of each."""
        dead = self.dead
        mean = dead.mean.thrust_line
        scale = Ladder(self.job.notation.force).within(abs(dead.H_e) / 32.0)[0]
        middle = cell.centre + vec(-5.0, CAPTION_MM / 2)
        origin = middle - (mean.pole + dead.true_line.pole) / 2 / scale.per_mm
        canvas = Canvas(say("At the pole"), cell, scale.unit, scale.per_mm, origin, step=3)
        caption(canvas, vec(cell.centre[0], middle[1] - 17.0), canvas.name, scale, 50.0)

        for polygon, pen in ((mean, style.RAY), (dead.true_line, style.RESULT_CURVE)):
            pole = canvas.at(polygon.pole)
            for ray in unit(polygon.rays[[0, -1]]):
                canvas.line(pole, pole + 14.0 * ray, pen)
            symbols.point(canvas, pole, pen.ink)

        mean_pole = canvas.at(mean.pole)
        true_pole = canvas.at(dead.true_line.pole)
        along = unit(mean_pole - true_pole)
        symbols.arrow(canvas, true_pole + 0.8 * along, mean_pole - 0.8 * along, style.RESULT)
        canvas.label(mean_pole, "$P_s$", -RIGHT)
        canvas.label(true_pole + 1.5 * RIGHT, "$P$", RIGHT, Ink.RESULT)
        anchors = true_pole + np.outer([0.35, 0.2, 0.5], mean_pole - true_pole)
        canvas.label(anchors, f"$H_e$ = {amount(dead.H_e, scale.unit)}", UP, Ink.RESULT)
        return canvas
