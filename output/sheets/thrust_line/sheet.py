"""The thrust-line sheet of one load case: the elevation with its funicular polygon, and the force polygon."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
import shapely

from geometry.plane import UP, Array, across_from, dot, norm, unit
from geometry.ring import intrados
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Containment, at_sections
from graphic.plane.forces import nearest_point
from output.diagrams import deflection, elevation, graphs, load_arrows, polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure, Scale
from output.drawing.style import Ink
from output.job import Job
from output.page import layout
from output.page.compose import Draft, drafts
from output.page.layout import Placed, Plan
from output.sheets.thrust_line import force_polygon
from output.sheets.thrust_line import text as thrust_line_text
from output.sheets.thrust_line.close_up import close_up
from output.sheets.thrust_line.text import Steps
from output.text.language import say
from output.text.lettering import plain

_REACTION_MM = 13.0


def lay_out(job: Job, name: str, stem: str) -> list[Draft]:
    sheet = _ThrustSheet(job, job.analysis.cases[name])
    blocks = thrust_line_text.blocks(job, name, sheet.leaves_the_view)
    return drafts(
        job,
        f"thrust-line-{stem}",
        say("Thrust line, case {name}", name=plain(name)),
        blocks,
        sheet.plans,
    )


@dataclass(frozen=True, eq=False)
class _ThrustSheet:
    job: Job
    case: Case

    @cached_property
    def reach(self) -> Box:
        """How far from the ring a corner of the polygon may lie and still be brought onto the sheet."""
        ring = elevation.covered(self.case.arch)
        size = float(ring.size.max())
        return Box(
            ring.left - 0.25 * size,
            ring.bottom - 0.35 * size,
            ring.right + 0.25 * size,
            ring.top + 0.45 * size,
        )

    @cached_property
    def ends(self) -> Array:
        """The strings of the thrust line. It starts and ends on the springing joints, produced if need be."""
        polygon, axis = self.case.thrust_line, self.case.arch.axis
        springings, outer = axis.at(np.array([0.0, axis.length])), np.array([0, -1])
        cuts = polygon.cut(outer, springings.point, springings.normal)
        close = norm(cuts - springings.point) < 0.15 * axis.length
        first, last = np.where(
            close[:, None], cuts, nearest_point(polygon.strings[outer], springings.point)
        )
        ends = polygons.string_ends(polygon, self.case.lumps.points, first, last)
        # A load may meet its end string behind the joint. That string then starts at the load.
        for string, inwards in (
            (ends[0], springings.tangent[0]),
            (ends[-1, ::-1], -springings.tangent[1]),
        ):
            if (
                len(ends) > 1
                and dot(string[1] - string[0], inwards) < 0
                and norm(string[1] - string[0]) < 0.05 * axis.length
            ):
                string[0] = string[1] + 0.3 * (string[1] - string[0])
        if len(self.case.lumps.points) > 1 and not polygon.rays[:, 0].any():
            # Upright strings never meet. Each is given length enough to be seen.
            ends[1:-1] += (
                0.03
                * axis.span
                * np.array([-UP, UP])
                * np.sign(ends[1:-1, 1:, 1:] - ends[1:-1, :1, 1:] + axis.tolerance)
            )
        return ends

    @cached_property
    def trial_ends(self) -> Array:
        three = self.case.three_points
        if three is None:
            return np.zeros((0, 2, 2))
        left, right = (locus.closing for locus in three.loci)
        outer = three.trial.cut(np.array([0, -1]), three.points[::2], three.trial.load_line[-1])
        outer = np.where(
            np.isfinite(outer),
            outer,
            nearest_point(three.trial.strings[[0, -1]], three.points[::2]),
        )
        first, last = outer[0] if left is None else left[0], outer[1] if right is None else right[1]
        return polygons.string_ends(three.trial, self.case.lumps.points, first, last)

    @cached_property
    def leaves_the_view(self) -> bool:
        return not self.reach.holds(self.ends[self.case.thrust_line.rays.any(axis=1)]).all()

    @cached_property
    def elevation(self) -> Figure:
        case, ends = self.case, self.ends.reshape(-1, 2)
        shown = [
            ends[self.reach.holds(ends)],
            *load_arrows.carried_outlines(case.arch.ring, case.loading.case),
        ]
        if case.three_points:
            closing = [
                locus.closing for locus in case.three_points.loci if locus.closing is not None
            ]
            trial = np.vstack([*self.trial_ends, *closing])
            shown.append(trial[self.reach.grown(0.1 * case.arch.axis.span).holds(trial)])
        covers = elevation.covered(case.arch, *shown)
        if self.leaves_the_view:
            # Room enough to see which way the strings leave.
            limit = elevation.covered(case.arch).grown(0.1 * float(covers.size.max()))
            covers = Box.around(covers.corners, np.clip(ends, *limit.corners[::2]))
        above = 19.0 if case.lumps.single.any() else 14.0 if len(case.lumps.s) else 8.0
        sideways = np.abs(unit(case.lumps.forces[:, :2])[:, 0]).max(initial=0) > 0.7
        side = 24.0 if sideways else 17.0
        return Figure(say("Elevation"), covers, self.job.lengths, (side, 17.0, side, above))

    @cached_property
    def second(self) -> Figure | None:
        """The force polygon. Where no force acts, how the arch moves instead, if it does."""
        case = self.case
        if case.thrust_line.rays.any():
            return force_polygon.figure(self.job, case)
        moved = case.solution.displacement(case.joints)
        return deflection.figure(self.job, case) if moved is not None and moved.any() else None

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        main, second = self.elevation, self.second
        legible = layout.legible_mm(self.job.options.paper)
        if second is None:
            for score, arch in layout.fit_one(main, cells):
                yield Plan(
                    score,
                    main.drawn_mm(arch[1]) / legible,
                    str(arch[1]),
                    partial(self.draw, arch, None),
                )
            return
        # With few rays the force polygon is easy to read however small it is.
        weight, least = (0.6, 0.55) if len(self.case.lumps.points) > 4 else (0.35, 0.35)
        for score, arch, other in layout.fit_two(main, second, cells, weight):
            legibility = min(main.drawn_mm(arch[1]), second.drawn_mm(other[1]) / least) / legible
            score += 0.1 * self._has_close_up(*arch)
            scales = ";  ".join(dict.fromkeys([str(arch[1]), str(other[1])]))
            yield Plan(score, legibility, scales, partial(self.draw, arch, other))

    def draw(self, placed: Placed, other: Placed | None) -> list[Canvas]:
        case, steps = self.case, Steps.of(self.case)
        canvas, *below = self._elevation_and_graph(*placed)
        window = Box.around(canvas.at(self.elevation.covers.corners)).grown(3.0)
        elevation.draw_arch(canvas, case.arch, case.joints)
        elevation.draw_dimensions(canvas, case.arch, self.job.notation, window.bottom - 11.0)
        canvas.step = steps.check
        self._containment(canvas, window)
        canvas.step = 0
        tips = load_arrows.draw(canvas, case, self.job.notation, numbered=True)
        if len(tips) <= load_arrows.MOST_ARROWS:
            with canvas.marking("guide"):
                self._lines_of_action(canvas, tips, window, steps)
        if case.three_points:
            self._trial(canvas, window, steps)
            canvas.prompt(canvas.at(self.trial_ends[0, 0]), say("On trial string 0"))
        else:
            canvas.prompt(canvas.at(self.ends[0, 0]), say("On string 0"))
        canvas.step = steps.strings
        middles = polygons.draw_strings(
            canvas, case.thrust_line, "thrust", self.ends, style.RESULT, window
        )
        self._reactions(canvas, window, steps)
        if self.second is None or other is None:
            return [canvas, *below]
        if not case.thrust_line.rays.any():
            return [
                canvas,
                *below,
                deflection.draw(self.job, case, self.second, other, steps.check),
            ]
        plan = self.second.canvas(*other)
        visible = np.isfinite(middles[:, 0])
        numbered = spaced((middles, 4.8), (plan.at(case.thrust_line.load_line), 2.9))
        if len(middles) <= 6:
            numbered = list(range(len(middles)))
        canvas.step = steps.strings
        self._number_strings(canvas, middles, [i for i in numbered if visible[i]])
        force_polygon.draw(plan, self.job, case, numbered, steps)
        return [canvas, *below, plan]

    @cached_property
    def close_up(self) -> graphs.Graph | None:
        return close_up(self.job, self.case) if elevation.is_shallow(self.case.arch) else None

    def _has_close_up(self, cell: Box, scale: Scale) -> bool:
        return self.close_up is not None and cell.height - self.elevation.size(scale)[1] >= 42.0

    def _elevation_and_graph(self, cell: Box, scale: Scale) -> list[Canvas]:
        """An empty canvas for the elevation, and its close-up under it if there is height to spare."""
        if self.close_up is None or not self._has_close_up(cell, scale):
            return [self.elevation.canvas(cell, scale)]
        strip = min(cell.height - float(self.elevation.size(scale)[1]), 95.0)
        top, below = cell.rows(cell.height - strip, strip)
        canvas = self.elevation.canvas(top, scale)
        return [canvas, *graphs.draw([self.close_up], below, float(canvas.origin[0]), scale, {})]

    def _containment(self, canvas: Canvas, window: Box) -> None:
        """The kern, the stretches where the converged thrust leaves it, and that thrust at each joint."""
        case, ring = self.case, self.case.arch.ring
        if ring.has_depth:
            for state, start, end in case.stretches:
                if state != Containment.IN_KERN:
                    tint = Ink.WARNING_LIGHT if state == Containment.IN_RING else Ink.WARNING_DARK
                    canvas.area(canvas.at(elevation.band(ring, start, end)), tint)
            with canvas.during(0):
                canvas.area(canvas.at(elevation.band(ring, kern=True)), Ink.KERN)
        forces = at_sections(case.solution, case.joints[:: 1 + len(case.joints) // 70])
        points = canvas.at(forces.places.point + forces.e[:, None] * forces.places.normal)
        shown = window.holds(points) & (0.3 * np.abs(forces.Q) < forces.N)
        for point, i in zip(points[shown], case.strings_at(forces.places.s[shown]), strict=True):
            symbols.check_point(canvas, point)
            # On a steep leg a string cuts its joint beyond its own corners, and has to be produced to it.
            along, ends = unit(case.thrust_line.rays[i]), canvas.at(self.ends[i])
            short = dot(point - ends, along)
            start, gap = ends[int(np.abs(short).argmin())], min(short, key=abs)
            if short.prod() > 0 and abs(gap) > 1.0 and window.holds(start):
                canvas.line(start, start + along * gap, style.RESULT_FINE)

    def _lines_of_action(self, canvas: Canvas, tips: Array, window: Box, steps: Steps) -> None:
        """From each arrow on to the corners that its load makes in the thrust line and the trial polygon."""
        directions = unit(self.case.lumps.forces[:, :2])
        for i, (tip, direction) in enumerate(zip(tips, directions, strict=True)):
            before, after = canvas.at(self.ends[i, 1]), canvas.at(self.ends[i + 1, 0])
            # A couple moves the string sideways, which is shown as a step.
            pieces = [] if direction.any() else [(before, after, style.ACTION)]
            if direction.any() and norm(after - before) < 1e-6:
                pieces.append((tip, tip + direction * dot(before - tip, direction), style.ACTION))
            if direction.any() and len(self.trial_ends):
                reach = dot(canvas.at(self.trial_ends[i, 1]) - tip, direction)
                pieces.append((tip, tip + direction * reach, style.PROJECTION))
            for start, end, pen in pieces:
                canvas.step = steps.trial if pen is style.PROJECTION else steps.strings
                if (line := window.clip(start, end)) is not None:
                    canvas.path(line, pen)

    def _trial(self, canvas: Canvas, window: Box, steps: Steps) -> None:
        three = self.case.three_points
        assert three
        canvas.step = steps.trial
        middles = polygons.draw_strings(
            canvas, three.trial, "trial", self.trial_ends, style.TRIAL, window
        )
        if len(seen := middles[np.isfinite(middles).all(axis=1)]):
            places = seen[[len(seen) * quarters // 4 for quarters in (3, 2, 1)]]
            canvas.label(places, say("trial polygon"), -UP, Ink.GREY, style.BODY_MM)
        for half, locus in enumerate(three.loci):
            if locus.closing is None or (line := window.clip(*canvas.at(locus.closing))) is None:
                continue
            canvas.path(line, style.CLOSING)
            canvas.label(
                line[0] + np.outer([0.5, 0.4, 0.6], line[1] - line[0]), f"$s_{half + 1}$", UP
            )
            for hinge, end in zip(
                canvas.at(three.points[half : half + 2]), canvas.at(locus.closing), strict=True
            ):
                if window.holds(end):
                    canvas.line(hinge, end, style.CONSTRUCTION)
                    symbols.point(canvas, end)
        canvas.step = steps.pole
        canvas.path(canvas.at(three.points), style.CHORD)

    def _reactions(self, canvas: Canvas, window: Box, steps: Steps) -> None:
        """Each reaction lies on its end string, outside the polygon, and points as it acts on the arch."""
        rays, axis = self.case.thrust_line.rays, self.case.arch.axis
        inwards = axis.at(np.array([0.0, axis.length])).tangent * [[1], [-1]]
        for side, (name, force, string) in enumerate(
            [("A", rays[0], self.ends[0]), ("B", -rays[-1], self.ends[-1, ::-1])]
        ):
            (end, towards), canvas.step = canvas.at(string), steps.strings if side else steps.pole
            if not force.any() or not window.holds(end):
                continue
            pushes = dot(force, towards - end if norm(towards - end) > 2 else inwards[side]) > 0
            outwards = unit(force) * (-1 if pushes else 1)
            close, far = end + 1.3 * outwards, end + _REACTION_MM * outwards
            symbols.arrow(canvas, *((far, close) if pushes else (close, far)), style.RESULT_CURVE)
            canvas.label(far, f"$R_{name}$", outwards, Ink.RESULT)

    def _number_strings(self, canvas: Canvas, middles: Array, which: list[int]) -> None:
        """A string inside the ring has its number below the intrados, and any other on its side away from the ring."""
        ring = self.case.arch.ring
        s, inner = ring.edge(intrados)
        face = shapely.LineString(canvas.at(inner))
        body = (
            shapely.Polygon(canvas.at(ring.outline)).buffer(0.3)
            if ring.has_depth
            else face.buffer(1.2)
        )
        for i in which:
            middle = shapely.Point(middles[i])
            foot = np.array(face.interpolate(face.project(middle)).coords[0])
            if body.contains(middle):
                anchor, away = (
                    foot,
                    -ring.axis.at(s[[np.argmin(norm(canvas.at(inner) - foot))]]).normal[0],
                )
            else:
                anchor, away = (
                    middles[i],
                    across_from(self.case.thrust_line.rays[i], middles[i] - foot),
                )
            with canvas.marking("number", polygon="thrust", index=i):
                canvas.label(anchor, f"${i}$", away, Ink.RESULT, style.BODY_MM)
