"""One picture of the live drawing."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, across_from, norm, vec
from graphic.plane.funicular import Funicular
from graphic.trial_line import Trial
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scene import Scene
from output.drawing.style import Ink
from output.live.frame import NARROW_MM, Need, ScreenLayout, Viewport, fit
from output.live.grips import BAND_MM, Band, Grip, draw_bands
from output.live.held_labels import Offsets, place_afresh, place_as_before
from output.live.region import close_up, draw_region
from output.live.subjects import GHOST, Subject, Thrust
from output.text.figures import Notation, amount
from output.text.language import say


@dataclass(frozen=True, eq=False)
class Live:
    """The live drawing of a subject with a trial line of thrust.

    `grips` and `bands` are those of the arch and its loads. The drawing adds the handles of the
    trial line.
    """

    subject: Subject
    trial: Trial
    notation: Notation
    grips: Sequence[Grip] = ()
    bands: Sequence[Band] = ()

    @cached_property
    def thrust(self) -> Thrust | None:
        """The line of thrust for the trial, or None if there is none to draw."""
        return self.subject.thrust(self.trial)

    @cached_property
    def _ghost(self) -> Thrust | None:
        """The line without the trial, which is shown faintly while there is a trial."""
        return self.subject.thrust(Trial()) if self.trial else None

    @property
    def _arrows_mm(self) -> float:
        """The height of the loads' arrows."""
        return 19.0 if any(grip.ink is Ink.LOAD for grip in self.grips) else 11.0

    def frame(self, width_mm: float, height_mm: float) -> ScreenLayout:
        """The places and scales of the diagrams on a screen of that size."""
        shown = [line for line in (self.thrust, self._ghost) if line]
        structure = self.subject.covers
        # A line that runs far from the ring is followed only so far.
        reach = structure.grown(0.15 * float(structure.size.max()))
        ends = (line.ends[line.polygon.rays.any(axis=1)].reshape(-1, 2) for line in shown)
        covers = Box.around(structure.corners, *(points[reach.holds(points)] for points in ends))
        side = 9.0 if width_mm < NARROW_MM else 14.0
        above = self._arrows_mm + BAND_MM * len(self.bands) + 3.0
        elevation_need = Need(covers, (side, 15.0, side, above))
        region = None if self.subject.region is None else Box.around(self.subject.region)
        return fit(width_mm, height_mm, elevation_need, self._force_need(shown), region)

    def _force_need(self, shown: Sequence[Thrust]) -> Need | None:
        if not shown:
            return None
        polygon = shown[0].polygon
        points = [polygon.load_line, *(line.polygon.pole for line in shown)]
        if self.subject.region is not None:
            points.append(self.subject.region)
        # The pole needs room to be dragged outwards.
        points.append(polygon.pole + vec(0.2 * polygon.pole[0], 0.0))
        return Need(Box.around(*points), (9.0, 5.0, 9.0, 14.0))

    def sheet(
        self, frame: ScreenLayout, title: str, held: Offsets | None = None
    ) -> tuple[Scene, Offsets]:
        """The picture, and the offsets of its labels.

        Pass those as `held` during a drag that starts from this picture, to keep the labels still.
        """
        canvases = [self._elevation(frame.elevation)]
        if frame.forces and self.thrust:
            polygon = self.thrust.polygon
            forces = self._forces(frame.forces, polygon)
            canvases.append(forces)
            if frame.close_up:
                region = self.subject.region
                canvases.append(
                    close_up(frame.close_up, forces, region, polygon.pole, polygon.load_line)
                )
        if held is None:
            held = place_afresh(canvases)
        else:
            place_as_before(canvases, held)
        views = tuple(canvas.view() for canvas in canvases)
        return Scene("live", title, frame.page.width, frame.page.height, True, (), views), held

    def _elevation(self, place: Viewport) -> Canvas:
        subject = self.subject
        canvas = place.canvas(say("Elevation"), self.notation.length)
        subject.draw(canvas, self.trial, self.notation)
        if self._ghost:
            self._ghost.draw(canvas, "true", GHOST)
        subject.dimension(canvas, self.notation, place.filled.bottom - 11.0)
        top = float(canvas.at(subject.covers.corners[2])[1]) + self._arrows_mm
        draw_bands(canvas, self.bands, min(top, place.window.top - BAND_MM * len(self.bands)))
        for grip in self.grips:
            grip.draw(canvas)
        if subject.takes_trials and (line := self.thrust) and np.isfinite(line.e):
            start = line.middle + line.e * line.outwards
            Grip("start", say("Start of the thrust line"), "xy", start, Ink.RESULT).draw(canvas)
        return canvas

    def _forces(self, place: Viewport, polygon: Funicular) -> Canvas:
        canvas = place.canvas(say("Force polygon"), self.notation.force)
        pole = canvas.at(polygon.pole)
        line = canvas.at(polygon.load_line)
        if self.subject.region is not None:
            draw_region(canvas, self.subject.region)
        if self._ghost:
            ghost_pole = canvas.at(self._ghost.polygon.pole)
            canvas.path(np.array([line[0], ghost_pole, line[-1]]), GHOST)
            symbols.point(canvas, ghost_pole, Ink.RESULT_BAND)
        ray_pen = style.FINE_RAY if len(line) > 16 else style.CONSTRUCTION
        polygons.draw_rays(canvas, polygon, "thrust", ray_pen)
        polygons.draw_load_line(canvas, polygon)
        self._reactions(canvas, pole, line)
        if polygon.first[0]:
            symbol = "$H$" if abs(line[-1, 0] - line[0, 0]) < 1e-6 else "$H_A$"
            text = f"{symbol} = {amount(float(polygon.first[0]), self.notation.force)}"
            level = min(place.filled.top + 5.5, place.window.top - 5.0)
            symbols.dimension(canvas, pole, line[0], text, UP, level)
        outwards = -RIGHT if polygon.pole[0] <= 0 else RIGHT
        canvas.label(pole + 1.5 * (outwards - UP), say("Pole"), 0.4 * outwards - UP)
        if self.subject.takes_trials:
            Grip("pole", say("Pole"), "xy", polygon.pole, Ink.RESULT).draw(canvas)
        return canvas

    def _reactions(self, canvas: Canvas, pole: Array, line: Array) -> None:
        arrows = [("A", pole, line[0])]
        if len(line) > 1:
            arrows.append(("B", line[-1], pole))
        centre = np.vstack([line, pole]).mean(axis=0)
        for name, tail, tip in arrows:
            if norm(tip - tail) > 0:
                symbols.arrow(canvas, tail, tip, style.RESULT_CURVE)
                anchors = tail + np.outer([0.5, 0.65, 0.35], tip - tail)
                away = across_from(tip - tail, (tail + tip) / 2 - centre)
                canvas.label(anchors, f"$R_{name}$", away, Ink.RESULT, optional=True)
