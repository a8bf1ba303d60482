"""The moves that the three first lessons make on their two diagrams."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geometry.plane import UP, Array
from graphic.plane.first_lessons import Applied, Beam
from graphic.plane.funicular import Funicular
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.style import Ink, Pen
from output.text.figures import Notation, amount
from output.text.language import say

ARROW_MM = 15.0


def _named(points: Array, apart_mm: float) -> Sequence[int]:
    """Which forces get their names: all of a few, and of many those that have room."""
    return range(len(points)) if len(points) <= 12 else spaced((points, apart_mm), first=1)


@dataclass(frozen=True, eq=False)
class Board:
    """The `plan` and the force polygon. `name` pairs the marks of the main polygon in the two."""

    plan: Canvas
    forces: Canvas
    notation: Notation
    name: str

    def begin(self, step: int) -> None:
        self.plan.step = self.forces.step = step

    def guide(self, start: Array, end: Array, pen: Pen = style.ACTION) -> None:
        """A line on the paper of the plan, on which strings will turn or end."""
        self.plan.path(np.array([start, end]), pen, role="guide")

    def loads(
        self, applied: Applied, tips: Array, length_mm: float = ARROW_MM, below: bool = False
    ) -> None:
        """Each as an arrow to its tip on the paper, or as a couple about it. Weights are named `below`."""
        tails = tips - length_mm * applied.ways
        named = _named(tails, 6.0)
        for i, (tail, tip, way, couple) in enumerate(
            zip(tails, tips, applied.ways, applied.couples, strict=True)
        ):
            with self.plan.marking("load", polygon=self.name, index=i + 1):
                if way.any():
                    symbols.arrow(self.plan, tail, tip, style.LOAD)
                    anchor, away = (
                        (tip, way) if below or (way[1] > 0 and not way[0]) else (tail, -way)
                    )
                else:
                    symbols.couple(self.plan, tip, couple > 0, style.LOAD)
                    anchor, away = tip + 5.0 * UP, UP
                if i in named:
                    self.plan.label(
                        anchor, f"${'P' if way.any() else 'C'}_{{{i + 1}}}$", away, Ink.LOAD
                    )

    def load_line(self, polygon: Funicular) -> None:
        canvas = self.forces
        polygons.prompt_load_line(canvas, polygon)
        polygons.draw_load_line(canvas, polygon, self.name)
        line, sides = canvas.at(polygon.load_line), polygons.beyond_load_line(canvas, polygon)
        if not polygon.load_line.any():
            symbols.point(canvas, line[0], Ink.LOAD)
        middles = (line[:-1] + line[1:]) / 2
        for i in _named(middles, 3.4):
            if sides[i].any():
                with canvas.marking("piece", polygon=self.name, index=i + 1):
                    canvas.label(
                        middles[i],
                        f"$P_{{{i + 1}}}$",
                        sides[i],
                        Ink.LOAD,
                        style.BODY_MM,
                        optional=True,
                    )

    def pole(self, polygon: Funicular, words: str, away: Array, ink: Ink = Ink.BLACK) -> None:
        with self.forces.marking("pole"):
            self.forces.label(self.forces.at(polygon.pole), words, away, ink)

    def prompt(self, polygon: Funicular, pole: str, start: Array) -> None:
        """What a worksheet fixes of a polygon that could be any: its pole, and a point of its first string."""
        self.forces.prompt(self.forces.at(polygon.pole), pole)
        self.plan.prompt(self.plan.at(start), say("Start of string 0"))

    def rays(self, polygon: Funicular) -> None:
        polygons.draw_rays(self.forces, polygon, self.name, style.RAY)
        which = spaced((self.forces.at(polygon.load_line), 3.0))
        polygons.number_rays(self.forces, polygon, which, Ink.BLACK, True, self.name)

    def pole_distance(self, polygon: Funicular, *above: Array) -> None:
        """Dimensioned under the force polygon, and under any further points of it that must stay `above`."""
        line, pole = (
            self.forces.at(np.vstack([polygon.load_line, *above])),
            self.forces.at(polygon.pole),
        )
        lowest, text = (
            line[line[:, 1].argmin()],
            f"$H$ = {amount(float(polygon.pole[0]), self.notation.force)}",
        )
        symbols.dimension(self.forces, lowest, pole, text, -UP, 8.0 - min(lowest[1], pole[1]))

    def strings(self, polygon: Funicular, ends: Array, pen: Pen, away: Array = -UP) -> None:
        """Their numbers stand on the side `away`, which is one for all or one for each."""
        middles = polygons.draw_strings(self.plan, polygon, self.name, ends, pen)
        sides = np.broadcast_to(away, middles.shape)
        for i in spaced((middles, 4.5)):
            if np.isfinite(middles[i]).all():
                with self.plan.marking("number", polygon=self.name, index=i):
                    self.plan.label(
                        middles[i], f"${i}$", sides[i], Ink.BLACK, style.BODY_MM, optional=True
                    )

    def closing(self, beam: Beam, pen: Pen, ink: Ink = Ink.BLACK) -> tuple[Array, Array]:
        """The closing line, and its ray from the pole to the load line. Returns the ends of both on the paper."""
        string, ray = (
            self.plan.at(beam.closing),
            self.forces.at(np.array([beam.polygon.pole, beam.divide])),
        )
        self.plan.path(string, pen, role="string", polygon="closing", index=0)
        self.forces.path(ray, pen, role="ray", polygon="closing", index=0)
        symbols.point(self.forces, ray[1], ink)
        return string, ray
