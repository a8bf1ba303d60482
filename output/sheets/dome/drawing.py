"""A dome and its lines of thrust in model units, for model.dxf and plots."""

from dataclasses import dataclass

import numpy as np

from geometry.plane import Array
from graphic.blocks.joints import LineOfThrust
from graphic.dome.assessment import DomeAssessment
from output.diagrams.model_drawing import Layer, ModelDrawing
from output.drawing import style
from output.drawing.paper import Box
from output.drawing.style import Pen
from output.drawing.true_curves import CadPolyline
from output.sheets.dome.job import DomeJob
from output.text.language import say


@dataclass(frozen=True, eq=False)
class DomeDrawing(ModelDrawing):
    """The whole section: one lune, and its mirror image."""

    job: DomeJob  # type: ignore[assignment]

    @classmethod
    def of_dome(cls, job: DomeJob) -> "DomeDrawing":
        lune = job.lune
        half = [lune.meridian.stones.outline(0, lune.courses)]
        half += [lune.wall.corners] if lune.wall else []
        bodies = [*half, *map(lune.meridian.mirrored, half)]
        return cls(job, bodies, Box.around(*bodies))

    @property
    def assessment(self) -> DomeAssessment:  # type: ignore[override]
        return self.job.assessment

    def _both_sides(self, points: Array) -> list[Array]:
        return [points, self.job.lune.meridian.mirrored(points)]

    def structure(self) -> list[Layer]:
        outlines = [CadPolyline(each, closed=True) for each in self.bodies]
        joints = [
            CadPolyline(ends) for side in self._both_sides(self.job.lune.ends) for ends in side
        ]
        return [Layer("MASONRY", style.OUTLINE, outlines), Layer("JOINTS", style.HATCH, joints)]

    def limit_lines(self) -> list[Layer]:
        line = self.assessment.best
        if line is None:
            return []
        if self.assessment.stands:
            label = say("Line of minimum thrust")
            return [self._masonry_line("least", label, line, style.RESULT_CURVE)]
        label = say("Does not stand; best-fitting line")
        return [self._masonry_line("nearest", label, line, style.RESULT_CHAIN)]

    def _masonry_line(self, key: str, label: str, line: LineOfThrust, pen: Pen) -> Layer:
        compressed = np.ones(len(line.points), bool)
        runs = [
            run for side in self._both_sides(line.points) for run in self._runs(side, compressed)
        ]
        return Layer(f"THRUST-({key})", pen, runs, label)
