"""The elevation of an influence-lines sheet: the arch with its reaction locus and sections."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, across_from, norm, vec
from geometry.ring import extrados, intrados
from graphic.drawn_influence import DrawnInfluence
from graphic.elastic.influence import Effects
from graphic.plane.forces import nearest_point
from output.diagrams import elevation, graphs
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.page.layout import Placed
from output.sheets.influence.panels import InfluenceTrace, Panel
from output.text.language import say


@dataclass(frozen=True, eq=False)
class LocusElevation:
    """The elevation for one sheet's `panels`.

    The reaction locus is the curve on which the two reactions to a unit load meet that load. A
    `window` is the box on the paper, in millimetres, at which lines are cut off.
    """

    job: Job
    drawn: DrawnInfluence
    panels: Sequence[Panel]

    @cached_property
    def locus(self) -> Array:
        """The points of the locus that lie near the arch, from left to right, in model units."""
        traces = [trace for panel in self.panels for trace in panel.traces]
        at_divides = [divide.locus for trace in traces for divide in trace.divides.values()]
        points = np.vstack([self.drawn.locus, *at_divides])
        points = points[np.argsort(points[:, 0])]
        ring = elevation.covered(self.job.analysis.arch)
        y = points[:, 1]
        return points[(y >= ring.bottom) & (y <= ring.top + 1.2 * ring.height)]

    @property
    def has_locus(self) -> bool:
        """Whether enough of the locus lies near the arch to be drawn."""
        return len(self.locus) > 1

    @cached_property
    def figure(self) -> Figure:
        covers = elevation.covered(self.job.analysis.arch, self.locus)
        margins = (graphs.MARGIN_MM, 8.0, graphs.MARGIN_MM, 9.0)
        return elevation.figure(say("Reaction locus"), covers, self.job.lengths, margins)

    def draw(self, placed: Placed) -> Canvas:
        canvas = self.figure.canvas(*placed)
        analysis = self.job.analysis
        arch = analysis.arch
        window = Box.around(canvas.at(self.figure.covers.corners)).grown(2.0)
        elevation.draw_arch(canvas, arch, analysis.joints if analysis.weights else None)
        if arch.ring.has_depth:
            canvas.area(canvas.at(elevation.band(arch.ring, kern=True)), Ink.KERN)

        canvas.step = 3
        if self.has_locus:
            canvas.path(canvas.at(self.locus), style.RESULT_CURVE)
        if not any(panel.is_section for panel in self.panels):
            self._draw_unit_load(canvas, window)
        for panel in self.panels:
            if panel.s is not None:
                with canvas.during(0):
                    self._draw_section(canvas, panel.s, panel.name)
                for trace in panel.traces:
                    with canvas.moving("divide"):
                        self._draw_divides(canvas, panel.s, trace, window)
        return canvas

    def _draw_section(self, canvas: Canvas, s: float, name: str) -> None:
        """Draw the section at arc length `s`. Its name goes outside at a corner or springing."""
        ring = self.job.analysis.arch.ring
        axis = ring.axis
        at = np.array([s])
        normal = axis.at(at).normal[0]
        faces = np.vstack([ring.beside(extrados, at), ring.beside(intrados, at)])
        outer, inner = canvas.at(faces)
        canvas.line(outer + 1.5 * normal, inner - 1.5 * normal, style.CLOSING)
        corners_and_ends = np.append(axis.corners, [0, axis.length])
        if np.abs(corners_and_ends - s).min() <= axis.tolerance:
            canvas.label(outer + 1.5 * normal, name, normal, size_mm=style.HEADING_MM)
        else:
            canvas.label(inner - 1.5 * normal, name, -normal, size_mm=style.HEADING_MM)

    def _draw_divides(self, canvas: Canvas, s: float, trace: InfluenceTrace, window: Box) -> None:
        """Draw, for each load divide, the reaction that passes through the moment centre."""
        axis = self.job.analysis.arch.axis
        centre = canvas.at(_moment_centre(trace.line.effect))
        for name, divide in trace.divides.items():
            on_locus = canvas.at(divide.locus)
            if not (np.isfinite(on_locus).all() and window.holds(on_locus)):
                continue
            springing = axis.left if divide.x > axis.point(s)[0] else axis.right
            foot = canvas.at(nearest_point(divide.thrust, springing))
            for end, pen in ((foot, style.FINE_RAY), (on_locus, style.CONSTRUCTION)):
                if (line := window.clip(centre, end)) is not None:
                    canvas.path(line, pen)
            canvas.line(on_locus, vec(on_locus[0], window.bottom), style.PROJECTION)
            canvas.circle(centre, 0.4, None, Ink.BLACK)
            symbols.point(canvas, on_locus)
            canvas.label(on_locus, name, UP, size_mm=style.BODY_MM)

    def _draw_unit_load(self, canvas: Canvas, window: Box) -> None:
        """Draw one load as an example, with the two reactions that meet it on the locus."""
        axis = self.job.analysis.arch.axis
        point, thrusts = self.drawn.reactions(float(axis.left[0] + 0.35 * axis.span))
        on_locus = canvas.at(point)
        if not (np.isfinite(on_locus).all() and window.holds(on_locus)):
            return
        for name, thrust, springing in zip("AB", thrusts, (axis.left, axis.right), strict=True):
            foot = canvas.at(nearest_point(thrust, springing))
            line = window.clip(foot, on_locus)
            if line is not None and norm(line[1] - line[0]) > 1:
                canvas.path(line, style.RAY)
                anchors = line[0] + np.outer([0.8, 0.7, 0.5, 0.3], line[1] - line[0])
                canvas.label(anchors, f"$R_{name}$", across_from(on_locus - foot, UP))
        symbols.arrow(canvas, on_locus + 8.0 * UP, on_locus + 0.8 * UP, style.LOAD)
        canvas.label(on_locus + 5.5 * UP, "$P$ = 1", RIGHT, Ink.LOAD)
        symbols.point(canvas, on_locus)


def _moment_centre(moment: Effects) -> Array:
    """The point about which a moment is taken: a kern point, or a point of the axis."""
    return vec(moment.local[0, 1], -moment.local[0, 0])
