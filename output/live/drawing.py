"""One picture of the live drawing."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, across_from, norm, vec
from graphic.plane.funicular import Funicular
from graphic.trial_line import Trial
from output.diagrams import elevation, polygons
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
    """`grips` and `bands` are those of the arch and its loads. The drawing adds the handles of the trial line."""

    subject: Subject
    trial: Trial
    notation: Notation
    grips: Sequence[Grip] = ()
    bands: Sequence[Band] = ()

    @cached_property
    def thrust(self) -> Thrust | None:
        return self.subject.thrust(self.trial)

    @cached_property
    def _ghost(self) -> Thrust | None:
        return self.subject.thrust(Trial()) if self.trial else None

    @property
    def _arrows_mm(self) -> float:
        """The height of the loads' arrows."""
        return 19.0 if any(grip.ink is Ink.LOAD for grip in self.grips) else 11.0

    def frame(self, width_mm: float, height_mm: float) -> ScreenLayout:
        covers, shown = self.subject.covers, [each for each in (self.thrust, self._ghost) if each]
        # A line that runs far from the ring is followed only so far.
        reach = covers.grown(0.15 * float(covers.size.max()))
        ends = (each.ends[each.polygon.rays.any(axis=1)].reshape(-1, 2) for each in shown)
        covers = Box.around(covers.corners, *(points[reach.holds(points)] for points in ends))
        side = 9.0 if width_mm < NARROW_MM else 14.0
        above = self._arrows_mm + BAND_MM * len(self.bands) + 3.0
        region = None if self.subject.region is None else Box.around(self.subject.region)
        return fit(
            width_mm,
            height_mm,
            Need(covers, (side, 15.0, side, above)),
            self._force_need(shown),
            region,
        )

    def _force_need(self, shown: Sequence[Thrust]) -> Need | None:
        if not shown:
            return None
        region = self.subject.region
        points = [shown[0].polygon.load_line, *(each.polygon.pole for each in shown)]
        covers = Box.around(*points, *([] if region is None else [region]))
        # The pole needs room to be dragged outwards.
        beyond = points[1] + vec(0.2 * points[1][0], 0.0)
        return Need(Box.around(covers.corners, beyond), (9.0, 5.0, 9.0, 14.0))

    def sheet(
        self, frame: ScreenLayout, title: str, held: Offsets | None = None
    ) -> tuple[Scene, Offsets]:
        """With the places of its labels, to be `held` in a drag that starts from it."""
        canvases = [self._elevation(frame.elevation)]
        if frame.forces and self.thrust:
            polygon = self.thrust.polygon
            canvases.append(self._forces(frame.forces, polygon))
            if frame.close_up:
                canvases += [
                    close_up(
                        frame.close_up,
                        canvases[1],
                        self.subject.region,
                        polygon.pole,
                        polygon.load_line,
                    )
                ]
        if held is None:
            held = place_afresh(canvases)
        else:
            place_as_before(canvases, held)
        views = tuple(canvas.view() for canvas in canvases)
        return Scene("live", title, frame.page.width, frame.page.height, True, (), views), held

    def _elevation(self, place: Viewport) -> Canvas:
        canvas, subject = place.canvas(say("Elevation"), self.notation.length), self.subject
        subject.draw(canvas, self.trial, self.notation)
        if self._ghost:
            self._ghost.draw(canvas, "true", GHOST)
        elevation.draw_dimensions(canvas, subject.arch, self.notation, place.filled.bottom - 11.0)
        top = float(canvas.at(subject.covers.corners[2])[1]) + self._arrows_mm
        draw_bands(canvas, self.bands, min(top, place.window.top - BAND_MM * len(self.bands)))
        for grip in self.grips:
            grip.draw(canvas)
        if subject.takes_trials and (line := self.thrust) and np.isfinite(line.e):
            start = line.middle + line.e * line.outwards
            Grip("start", say("Start of the thrust line"), "xy", start, Ink.RESULT).draw(canvas)
        return canvas

    def _forces(self, place: Viewport, polygon: Funicular) -> Canvas:
        canvas, region = (
            place.canvas(say("Force polygon"), self.notation.force),
            self.subject.region,
        )
        pole, line = canvas.at(polygon.pole), canvas.at(polygon.load_line)
        outwards = -RIGHT if polygon.pole[0] <= 0 else RIGHT
        if region is not None:
            draw_region(canvas, region)
        if self._ghost:
            true = canvas.at(self._ghost.polygon.pole)
            canvas.path(np.array([line[0], true, line[-1]]), GHOST)
            symbols.point(canvas, true, Ink.RESULT_BAND)
        polygons.draw_rays(
            canvas, polygon, "thrust", style.FINE_RAY if len(line) > 16 else style.CONSTRUCTION
        )
        polygons.draw_load_line(canvas, polygon)
        self._reactions(canvas, pole, line)
        if polygon.first[0]:
            symbol = "$H$" if abs(line[-1, 0] - line[0, 0]) < 1e-6 else "$H_A$"
            text = f"{symbol} = {amount(float(polygon.first[0]), self.notation.force)}"
            symbols.dimension(
                canvas, pole, line[0], text, UP, min(place.filled.top + 5.5, place.window.top - 5.0)
            )
        canvas.label(pole + 1.5 * (outwards - UP), say("Pole"), 0.4 * outwards - UP)
        if self.subject.takes_trials:
            Grip("pole", say("Pole"), "xy", polygon.pole, Ink.RESULT).draw(canvas)
        return canvas

    def _reactions(self, canvas: Canvas, pole: Array, line: Array) -> None:
        for name, tail, tip in (("A", pole, line[0]), ("B", line[-1], pole))[: len(line)]:
            if norm(tip - tail) > 0:
                symbols.arrow(canvas, tail, tip, style.RESULT_CURVE)
                across = across_from(
                    tip - tail, (tail + tip) / 2 - np.vstack([line, pole]).mean(axis=0)
                )
                canvas.label(
                    tail + np.outer([0.5, 0.65, 0.35], tip - tail),
                    f"$R_{name}$",
                    across,
                    Ink.RESULT,
                    optional=True,
                )
