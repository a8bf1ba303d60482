"""The drawing operations that the sheets of the resultant, the beam and the chain share."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geometry.plane import UP, Array
from graphic.plane.applied import Applied
from graphic.plane.beam import Beam
from graphic.plane.funicular import Funicular
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.style import Ink, Pen
from output.text.figures import Notation, amount
from output.text.language import say

ARROW_MM = 15.0


def _labelled(points: Array, apart_mm: float) -> Sequence[int]:
    """The indices of the forces to label: all if they are few, or else those that have room."""
    return range(len(points)) if len(points) <= 12 else spaced((points, apart_mm), first=1)


@dataclass(frozen=True, eq=False)
class Board:
    """A drawing board with two diagrams: the `plan` of the forces, and the force polygon.

    The marks of the main funicular polygon carry its `name` in both diagrams, by which a lesson
    pairs each string with its ray. `letters` are the symbols of a force and of the pole distance.
    """

    plan: Canvas
    forces: Canvas
    notation: Notation
    name: str
    letters: str = "PH"

    def begin(self, step: int) -> None:
        """Assign all further marks to that step of the construction."""
        self.plan.step = self.forces.step = step

    def guide(self, start: Array, end: Array, pen: Pen = style.ACTION) -> None:
        """Draw a line on which strings will turn or end. Its ends are in paper millimetres."""
        self.plan.path(np.array([start, end]), pen, role="guide")

    def loads(
        self, applied: Applied, tips: Array, length_mm: float = ARROW_MM, below: bool = False
    ) -> None:
        """Draw each force as an arrow to its tip, and each couple as an arc around it.

        `tips` are in paper millimetres. Hanging weights are labelled `below`, at their tips.
        """
        tails = tips - length_mm * applied.ways
        labelled = _labelled(tails, 6.0)
        loads = zip(tails, tips, applied.ways, applied.couples, strict=True)
        for i, (tail, tip, direction, couple) in enumerate(loads):
            with self.plan.marking("load", polygon=self.name, index=i + 1):
                if direction.any():
                    symbols.arrow(self.plan, tail, tip, style.LOAD)
                    letter = self.letters[0]
                    straight_up = direction[1] > 0 and not direction[0]
                    anchor, away = (tip, direction) if below or straight_up else (tail, -direction)
                else:
                    symbols.couple(self.plan, tip, couple > 0, style.LOAD)
                    letter = "C"
                    anchor, away = tip + 5.0 * UP, UP
                if i in labelled:
                    self.plan.label(anchor, f"${letter}_{{{i + 1}}}$", away, Ink.LOAD)

    def load_line(self, polygon: Funicular) -> None:
        """Draw the load line, and label its forces."""
        canvas = self.forces
        polygons.prompt_load_line(canvas, polygon)
        polygons.draw_load_line(canvas, polygon, self.name)
        line = canvas.at(polygon.load_line)
        sides = polygons.beyond_load_line(canvas, polygon)
        if not polygon.load_line.any():
            symbols.point(canvas, line[0], Ink.LOAD)
        middles = (line[:-1] + line[1:]) / 2
        for i in _labelled(middles, 3.4):
            if sides[i].any():
                text = f"${self.letters[0]}_{{{i + 1}}}$"
                with canvas.marking("piece", polygon=self.name, index=i + 1):
                    canvas.label(middles[i], text, sides[i], Ink.LOAD, style.BODY_MM, optional=True)

    def pole(self, polygon: Funicular, words: str, away: Array, ink: Ink = Ink.BLACK) -> None:
        """Label the pole, on the side `away`."""
        with self.forces.marking("pole"):
            self.forces.label(self.forces.at(polygon.pole), words, away, ink)

    def prompt(self, polygon: Funicular, pole_name: str, start: Array) -> None:
        """Fix an arbitrary polygon for the worksheet by its pole and a point of its first string.

        `start` is that point, in model units.
        """
        self.forces.prompt(self.forces.at(polygon.pole), pole_name)
        self.plan.prompt(self.plan.at(start), say("Start of string 0"))

    def rays(self, polygon: Funicular) -> None:
        """Draw the rays, and number those that have room."""
        polygons.draw_rays(self.forces, polygon, self.name, style.RAY)
        numbered = spaced((self.forces.at(polygon.load_line), 3.0))
        polygons.number_rays(self.forces, polygon, numbered, Ink.BLACK, True, self.name)

    def pole_distance(self, polygon: Funicular, *above: Array) -> None:
        """Dimension H below the force polygon and below the points `above`, in force units."""
        points = self.forces.at(np.vstack([polygon.load_line, *above]))
        lowest = points[points[:, 1].argmin()]
        pole = self.forces.at(polygon.pole)
        text = f"${self.letters[1]}$ = {amount(float(polygon.pole[0]), self.forces.unit)}"
        with self.forces.moving("pole"):
            symbols.dimension(self.forces, lowest, pole, text, -UP, 8.0 - min(lowest[1], pole[1]))

    def strings(self, polygon: Funicular, ends: Array, pen: Pen, away: Array = -UP) -> None:
        """Draw the strings between their `ends`, which are in model units.

        Their numbers stand on the side `away`: one direction for all strings, or one for each.
        """
        plan = self.plan
        middles = polygons.draw_strings(plan, polygon, self.name, ends, pen)
        sides = np.broadcast_to(away, middles.shape)
        for i in spaced((middles, 4.5)):
            middle = middles[i]
            if np.isfinite(middle).all():
                with plan.marking("number", polygon=self.name, index=i):
                    plan.label(middle, f"${i}$", sides[i], Ink.BLACK, style.BODY_MM, optional=True)

    def closing_line(self, beam: Beam, pen: Pen, ink: Ink = Ink.BLACK) -> tuple[Array, Array]:
        """Draw the closing line and its ray, and return the ends of both in paper millimetres."""
        string = self.plan.at(beam.closing)
        ray = self.forces.at(np.array([beam.polygon.pole, beam.divide]))
        self.plan.path(string, pen, role="string", polygon="closing", index=0)
        self.forces.path(ray, pen, role="ray", polygon="closing", index=0)
        symbols.point(self.forces, ray[1], ink)
        return string, ray
