"""A building and its lines of thrust in model units and coordinates, for model.dxf and plots."""

from dataclasses import dataclass

import numpy as np
import shapely

from geometry.blocks.outlines import corners
from graphic.blocks.joints import LineOfThrust
from graphic.building.assessment import BuildingAssessment
from output.diagrams.masonry.building_lines import branches
from output.diagrams.model_drawing import Layer, ModelDrawing
from output.drawing import style
from output.drawing.paper import Box
from output.drawing.style import Pen
from output.drawing.true_curves import CadPolyline
from output.sheets.building import fabric
from output.sheets.building.job import BuildingJob
from output.text.language import say


@dataclass(frozen=True, eq=False)
class BuildingDrawing(ModelDrawing):
    """Its `bodies` are the stones."""

    job: BuildingJob  # type: ignore[assignment]

    @classmethod
    def of_building(cls, job: BuildingJob) -> "BuildingDrawing":
        """The drawing of a job."""
        building = job.assessment.structure
        return cls(job, building.solids.outlines, Box.around(building.bounds))

    @property
    def assessment(self) -> BuildingAssessment:  # type: ignore[override]
        return self.job.assessment

    def structure(self) -> list[Layer]:
        building = self.assessment.structure
        layout, ends = building.layout, fabric.joint_ends(building)
        region = fabric.region_of(building, np.arange(building.count))
        rings = map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(region)))
        ground = [CadPolyline(corners(each.shape), closed=True) for each in layout.ground]
        layers = [
            Layer("MASONRY", style.OUTLINE, [CadPolyline(e[:-1], closed=True) for e in rings]),
            Layer("JOINTS", style.HATCH, list(map(CadPolyline, ends[~layout.is_crack]))),
            Layer("CRACKS", fabric.CRACK, list(map(CadPolyline, ends[layout.is_crack]))),
            Layer("GROUND", style.RULE, ground),
            Layer("TIES", fabric.TIE, [CadPolyline(each.ends) for each in building.ties]),
        ]
        return [layer for layer in layers if layer.shapes]

    def limit_lines(self) -> list[Layer]:
        if (line := self.assessment.best) is None:
            return []
        if self.assessment.stands:
            label = say("Line of thrust under the dead load")
            return [self._masonry_line("dead", label, line, style.RESULT_CURVE)]
        label = say("Does not stand; best-fitting line")
        return [self._masonry_line("nearest", label, line, style.RESULT_CHAIN)]

    def _masonry_line(self, key: str, label: str, line: LineOfThrust, pen: Pen) -> Layer:
        runs = list(map(CadPolyline, branches(self.assessment.structure, line)))
        return Layer(f"THRUST-({key})", pen, runs, label)
