"""The elevation of the thrust-line sheet: the arch with its loads, strings and reactions."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from geometry.plane import UP, Array, across_from, dot, norm, unit
from geometry.ring import intrados
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Containment, at_sections
from graphic.plane.forces import nearest_point
from graphic.plane.three_points import ThreePoints
from output.diagrams import elevation, graphs, load_arrows, polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink, Pen
from output.job import Job
from output.page import layout
from output.sheets.thrust_line.text import ThrustSteps
from output.text.language import say

_REACTION_ARROW_MM = 13.0


@dataclass(frozen=True, eq=False)
class ThrustElevation:
    """The elevation of one load case.

    Its properties are in model units. A `window` is the box on the paper, in millimetres, at which
    lines are cut off.
    """

    job: Job
    case: Case
    narrow: bool = False
    """Whether the sheet saves width, so that no margin is kept for a graph under the arch."""

    @cached_property
    def steps(self) -> ThrustSteps:
        return ThrustSteps.of(self.case)

    @cached_property
    def view_limit(self) -> Box:
        """The box around the ring within which a corner of the polygon is kept on the sheet."""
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
        """Both ends of each string of the thrust line, as `ends[string, end]`.

        The line starts and ends on the springing joints, which are extended if necessary.
        """
        polygon = self.case.thrust_line
        axis = self.case.arch.axis
        load_points = self.case.lumps.points
        springings = axis.at(np.array([0.0, axis.length]))
        outer = np.array([0, -1])
        cuts = polygon.cut(outer, springings.point, springings.normal)
        is_close = norm(cuts - springings.point) < 0.15 * axis.length
        nearest = nearest_point(polygon.strings[outer], springings.point)
        first, last = np.where(is_close[:, None], cuts, nearest)
        ends = polygons.string_ends(polygon, load_points, first, last)

        # A load may meet its end string behind the joint. That string then starts at the load.
        end_strings = ((ends[0], springings.tangent[0]), (ends[-1, ::-1], -springings.tangent[1]))
        for string, inwards in end_strings:
            along = string[1] - string[0]
            if len(ends) > 1 and dot(along, inwards) < 0 and norm(along) < 0.05 * axis.length:
                string[0] = string[1] + 0.3 * along

        if len(load_points) > 1 and not polygon.rays[:, 0].any():
            # Vertical strings never meet. Each is lengthened enough to be seen.
            rises = ends[1:-1, 1:, 1:] - ends[1:-1, :1, 1:]
            extension = 0.03 * axis.span * np.array([-UP, UP])
            ends[1:-1] += extension * np.sign(rises + axis.tolerance)
        return ends

    @cached_property
    def trial_ends(self) -> Array:
        """Both ends of each string of the trial polygon. Empty if the case has none."""
        three_points = self.case.three_points
        if three_points is None:
            return np.zeros((0, 2, 2))
        trial = three_points.trial
        springings = three_points.points[::2]
        cuts = trial.cut(np.array([0, -1]), springings, trial.load_line[-1])
        nearest = nearest_point(trial.strings[[0, -1]], springings)
        outer = np.where(np.isfinite(cuts), cuts, nearest)
        left_closing, right_closing = (locus.closing for locus in three_points.loci)
        first = outer[0] if left_closing is None else left_closing[0]
        last = outer[1] if right_closing is None else right_closing[1]
        return polygons.string_ends(trial, self.case.lumps.points, first, last)

    @cached_property
    def strings_run_off(self) -> bool:
        """Whether a string that carries a force ends outside `view_limit`."""
        carries_force = self.case.thrust_line.rays.any(axis=1)
        return not self.view_limit.holds(self.ends[carries_force]).all()

    @cached_property
    def figure(self) -> Figure:
        """The extent of the elevation, with margins for the load arrows."""
        lumps = self.case.lumps
        if lumps.single.any():
            above = 19.0
        elif len(lumps.s):
            above = 14.0
        else:
            above = 8.0
        has_sideways_load = np.abs(unit(lumps.forces[:, :2])[:, 0]).max(initial=0) > 0.7
        if has_sideways_load:
            side = 24.0
        elif elevation.is_shallow(self.case.arch) and not self.narrow:
            side = graphs.MARGIN_MM
        else:
            side = max(float(self._reaction_reach_mm.max()) + 4.0, 12.0)
        margins = (side, 15.0, side, above)
        figure = elevation.figure(
            say("Elevation"), self._extent(), self.job.lengths, margins, self.job.options.backdrop
        )
        wider, higher = figure.symbols_mm
        return replace(figure, symbols_mm=(max(wider, self._overhang_mm(figure.covers)), higher))

    def _overhang_mm(self, covers: Box) -> float:
        """How much wider than `covers` the reactions make a drawing that spans half the frame."""
        per_mm = 2 * covers.width / layout.frame(self.job.options.paper).width
        starts = self.ends[[0, -1], [0, 1]]
        insets_mm = np.abs(starts[:, 0] - [covers.left, covers.right]) / per_mm
        stand_out = covers.holds(starts) & (self.case.thrust_line.rays[[0, -1], 0] > 0)
        return float((self._reaction_reach_mm - insets_mm).clip(0) @ stand_out)

    @property
    def _reaction_reach_mm(self) -> Array:
        """The width of each reaction's arrow."""
        return _REACTION_ARROW_MM * np.abs(unit(self.case.thrust_line.rays[[0, -1]])[:, 0])

    def _extent(self) -> Box:
        case = self.case
        ends = self.ends.reshape(-1, 2)
        shown = [ends[self.view_limit.holds(ends)]]
        shown += load_arrows.carried_outlines(case.arch.ring, case.loading.case)
        if case.three_points:
            loci = case.three_points.loci
            closing_lines = [locus.closing for locus in loci if locus.closing is not None]
            trial = np.vstack([*self.trial_ends, *closing_lines])
            trial_limit = self.view_limit.grown(0.1 * case.arch.axis.span)
            shown.append(trial[trial_limit.holds(trial)])
        covers = elevation.covered(case.arch, *shown)
        if not self.strings_run_off:
            return covers
        # Leave enough room to see in which direction the strings run off.
        limit = elevation.covered(case.arch).grown(0.1 * float(covers.size.max()))
        return Box.around(covers.corners, np.clip(ends, *limit.corners[::2]))

    def draw(self, canvas: Canvas) -> Array:
        """Draw everything but the numbers of the strings.

        Returns the middle of each string on the paper, or NaN for a string that is not visible.
        """
        case = self.case
        window = Box.around(canvas.at(self.figure.covers.corners)).grown(3.0)
        elevation.draw_arch(canvas, case.arch, case.joints)
        elevation.draw_dimensions(canvas, case.arch, self.job.notation, window.bottom - 11.0)

        canvas.step = self.steps.check
        if case.arch.ring.has_depth:
            self._shade_ring(canvas)
        self._draw_converged_thrust(canvas, window)

        canvas.step = 0
        tips = load_arrows.draw(canvas, case, self.job.notation, numbered=True)
        if len(tips) <= load_arrows.MAX_ARROWS:
            with canvas.marking("guide"):
                self._draw_lines_of_action(canvas, tips, window)
        if case.three_points:
            self._draw_trial(canvas, case.three_points, window)
            canvas.prompt(canvas.at(self.trial_ends[0, 0]), say("On trial string 0"))
        else:
            canvas.prompt(canvas.at(self.ends[0, 0]), say("On string 0"))

        canvas.step = self.steps.strings
        middles = polygons.draw_strings(
            canvas, case.thrust_line, "thrust", self.ends, style.RESULT, window
        )
        with canvas.moving("reaction"):
            self._draw_reactions(canvas, window)
        return middles

    def _shade_ring(self, canvas: Canvas) -> None:
        """Shade the kern, and the lengths of the ring on which the converged thrust leaves it."""
        ring = self.case.arch.ring
        for state, start, end in self.case.stretches:
            if state != Containment.IN_KERN:
                tint = Ink.WARNING_LIGHT if state == Containment.IN_RING else Ink.WARNING_DARK
                canvas.area(canvas.at(elevation.band(ring, start, end)), tint)
        with canvas.during(0):
            canvas.area(canvas.at(elevation.band(ring, kern=True)), Ink.KERN)

    def _draw_converged_thrust(self, canvas: Canvas, window: Box) -> None:
        """Mark where the converged thrust crosses each joint, as a check on the strings."""
        case = self.case
        stride = 1 + len(case.joints) // 70
        forces = at_sections(case.solution, case.joints[::stride])
        places = forces.places
        points = canvas.at(places.point + forces.e[:, None] * places.normal)
        shown = window.holds(points) & (0.3 * np.abs(forces.Q) < forces.N)
        for point, i in zip(points[shown], case.strings_at(places.s[shown]), strict=True):
            symbols.check_point(canvas, point)
            # On a steep leg a string cuts its joint beyond its own ends, so it is extended.
            along = unit(case.thrust_line.rays[i])
            ends = canvas.at(self.ends[i])
            distances = dot(point - ends, along)
            nearer = int(np.abs(distances).argmin())
            start = ends[nearer]
            gap = distances[nearer]
            is_beyond_ends = distances.prod() > 0
            if is_beyond_ends and abs(gap) > 1.0 and window.holds(start):
                canvas.line(start, start + along * gap, style.RESULT_FINE)

    def _draw_lines_of_action(self, canvas: Canvas, tips: Array, window: Box) -> None:
        """Extend each load from its arrow's tip to its corners in both funicular polygons."""

        def draw_line(start: Array, end: Array, pen: Pen, step: int) -> None:
            canvas.step = step
            if (line := window.clip(start, end)) is not None:
                canvas.path(line, pen)

        directions = unit(self.case.lumps.forces[:, :2])
        for i, (tip, direction) in enumerate(zip(tips, directions, strict=True)):
            before = canvas.at(self.ends[i, 1])
            after = canvas.at(self.ends[i + 1, 0])
            if not direction.any():
                # A couple shifts the string sideways, which is drawn as a jump.
                draw_line(before, after, style.ACTION, self.steps.strings)
                continue
            if norm(after - before) < 1e-6:
                length = dot(before - tip, direction)
                draw_line(tip, tip + direction * length, style.ACTION, self.steps.strings)
            if len(self.trial_ends):
                length = dot(canvas.at(self.trial_ends[i, 1]) - tip, direction)
                draw_line(tip, tip + direction * length, style.PROJECTION, self.steps.trial)

    def _draw_trial(self, canvas: Canvas, three_points: ThreePoints, window: Box) -> None:
        """Draw the trial polygon with its closing lines, and the chords between the hinges."""
        canvas.step = self.steps.trial
        middles = polygons.draw_strings(
            canvas, three_points.trial, "trial", self.trial_ends, style.TRIAL, window
        )
        visible = middles[np.isfinite(middles).all(axis=1)]
        if len(visible):
            anchors = visible[[len(visible) * quarters // 4 for quarters in (3, 2, 1)]]
            canvas.label(anchors, say("trial polygon"), -UP, Ink.GREY, style.BODY_MM)
        with canvas.moving("closing"):
            self._draw_closing_lines(canvas, three_points, window)
        canvas.step = self.steps.pole
        canvas.path(canvas.at(three_points.points), style.CHORD)

    def _draw_closing_lines(self, canvas: Canvas, three_points: ThreePoints, window: Box) -> None:
        for half, locus in enumerate(three_points.loci):
            if locus.closing is None:
                continue
            closing_ends = canvas.at(locus.closing)
            line = window.clip(*closing_ends)
            if line is None:
                continue
            canvas.path(line, style.CLOSING, role="string", polygon="closing", index=half + 1)
            anchors = line[0] + np.outer([0.5, 0.4, 0.6], line[1] - line[0])
            canvas.label(anchors, f"$s_{half + 1}$", UP)
            hinges = canvas.at(three_points.points[half : half + 2])
            for hinge, end in zip(hinges, closing_ends, strict=True):
                if window.holds(end):
                    canvas.line(hinge, end, style.CONSTRUCTION)
                    symbols.point(canvas, end)

    def _draw_reactions(self, canvas: Canvas, window: Box) -> None:
        """Draw each reaction on its end string, outside the polygon, as it acts on the arch."""
        rays = self.case.thrust_line.rays
        axis = self.case.arch.axis
        tangents = axis.at(np.array([0.0, axis.length])).tangent
        reactions = [
            ("A", rays[0], self.ends[0], tangents[0], self.steps.pole),
            ("B", -rays[-1], self.ends[-1, ::-1], -tangents[1], self.steps.strings),
        ]
        for name, force, string, into_arch, step in reactions:
            canvas.step = step
            end, inner_end = canvas.at(string)
            if not force.any() or not window.holds(end):
                continue
            # A very short string has no reliable direction, so that of the axis is used.
            inwards = inner_end - end if norm(inner_end - end) > 2 else into_arch
            pushes = dot(force, inwards) > 0
            outwards = -unit(force) if pushes else unit(force)
            near = end + 1.3 * outwards
            far = end + _REACTION_ARROW_MM * outwards
            tail, tip = (far, near) if pushes else (near, far)
            symbols.arrow(canvas, tail, tip, style.RESULT_CURVE)
            canvas.label(far, f"$R_{name}$", outwards, Ink.RESULT)

    def number_strings(self, canvas: Canvas, middles: Array, numbered: list[int]) -> None:
        """Number the visible strings among `numbered`. `middles` is what `draw` returned.

        A string inside the ring has its number below the intrados. Any other has it on the side
        that faces away from the ring.
        """
        canvas.step = self.steps.strings
        ring = self.case.arch.ring
        s, intrados_points = ring.edge(intrados)
        on_paper = canvas.at(intrados_points)
        face = shapely.LineString(on_paper)
        if ring.has_depth:
            body = shapely.Polygon(canvas.at(ring.outline)).buffer(0.3)
        else:
            body = face.buffer(1.2)
        for i in numbered:
            if not np.isfinite(middles[i, 0]):
                continue
            middle = shapely.Point(middles[i])
            foot = np.array(face.interpolate(face.project(middle)).coords[0])
            if body.contains(middle):
                nearest = np.argmin(norm(on_paper - foot))
                anchor = foot
                away = -ring.axis.at(s[[nearest]]).normal[0]
            else:
                anchor = middles[i]
                away = across_from(self.case.thrust_line.rays[i], middles[i] - foot)
            with canvas.marking("number", polygon="thrust", index=i):
                canvas.label(anchor, f"${i}$", away, Ink.RESULT, style.BODY_MM)
