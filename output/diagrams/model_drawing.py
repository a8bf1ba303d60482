"""The arch and its lines of thrust in model units and coordinates, for model.dxf and plots."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, Mask, norm
from geometry.ring import Offset, Ring, extrados, intrados, middle
from graphic.blocks.joints import LineOfThrust
from graphic.elastic.arch import Arch
from graphic.masonry.assessment import Assessment
from output.diagrams import elevation
from output.diagrams.converged_line import converged_line
from output.drawing import style
from output.drawing.paper import Box
from output.drawing.style import Pen
from output.drawing.true_curves import CadArc, CadPolyline, Shape, true_curves
from output.job import Job
from output.text.figures import amount
from output.text.language import say
from output.text.names import file_stems

_PRINTED_MM = 300.0
"""Dashes, hinges and letters are sized for a print on which the arch is this large."""


@dataclass(frozen=True, eq=False)
class Layer:
    """A named group of shapes in one pen. A line of thrust also has a plain-text `label`."""

    name: str
    pen: Pen
    shapes: Sequence[Shape]
    label: str = ""


@dataclass(frozen=True, eq=False)
class ModelDrawing:
    """The drawing of a job. `bodies` are the outlines of its solids, and `covers` bounds it."""

    job: Job
    bodies: Sequence[Array]
    covers: Box

    @classmethod
    def of(cls, job: Job) -> "ModelDrawing":
        """The drawing of the job's arch, with any girder and abutments."""
        arch = job.analysis.arch
        rings = [arch.ring, arch.tie.girder] if arch.tie else [arch.ring]
        bodies = [ring.outline for ring in rings if ring.has_depth] + _abutments(job)
        return cls(job, bodies, elevation.covered(arch, *bodies))

    @property
    def per_mm(self) -> float:
        """The model units that one millimetre of a typical print represents."""
        return float(self.covers.size.max()) / _PRINTED_MM

    def structure(self) -> list[Layer]:
        """The layers that show the structure itself. Empty ones are left out."""
        arch = self.job.analysis.arch
        joints = []
        if stones := self.job.stonework:
            joints = _lines(stones.inner[stones.joints], stones.outer[stones.joints])
        abutments = [CadPolyline(corners, closed=True) for corners in _abutments(self.job)]
        hinges = [CadArc(arch.axis.point(s), 1.1 * self.per_mm) for s in arch.hinges]
        layers = [
            *_ring_layers(arch.ring),
            Layer("JOINTS", style.HATCH, joints),
            *_tie_layers(arch),
            Layer("ABUTMENTS", style.OUTLINE, abutments),
            Layer("HINGES", style.HINGE, hinges),
        ]
        return [layer for layer in layers if layer.shapes]

    def case_line(self, name: str) -> Layer:
        """The converged line of thrust of a load case. It is broken where N changes sign."""
        cases = self.job.analysis.cases
        case = cases[name]
        runs = self._runs(*converged_line(case.whole))
        label = name
        if not case.arch.tie:
            label += f": H = {amount(case.reactions[0].H, self.job.notation.force)}"
        return Layer(f"THRUST-{file_stems(cases)[name]}", style.RESULT_CURVE, runs, label)

    def limit_lines(self) -> list[Layer]:
        """The lines of minimum and maximum thrust, or the best-fitting line if none stands."""
        assessment = self.job.analysis.assessment
        if assessment is None:
            return []
        minimum, maximum = assessment.least, assessment.greatest
        nearest = None if assessment.stands else assessment.best
        lines = [
            ("least", say("Minimum thrust of the masonry"), minimum, style.RESULT_CURVE),
            ("greatest", say("Maximum thrust of the masonry"), maximum, style.RESULT_DASHED),
            ("nearest", say("Does not stand; best-fitting line"), nearest, style.RESULT_CHAIN),
        ]
        layers = []
        for key, title, line, pen in lines:
            if line:
                points = _with_abutments(assessment, line)
                runs = self._runs(points, np.ones(len(points), bool))
                thrust = amount(assessment.thrust(line), self.job.notation.force)
                # No load case can take these names, since a file stem has no brackets.
                layers.append(Layer(f"THRUST-({key})", pen, runs, f"{title}: H = {thrust}"))
        return layers

    def _runs(self, points: Array, compressed: Mask) -> list[CadPolyline]:
        """Split a line into runs near the arch, each all in compression or all in tension."""
        size = float(self.covers.size.max())
        is_near = self.covers.grown(size / 2).holds(points)
        state = is_near * np.where(compressed, 1, -1)
        cuts = np.flatnonzero(np.diff(state)) + 1
        polylines = []
        for run, shown in zip(np.split(points, cuts), is_near[[0, *cuts]], strict=True):
            if not shown:
                continue
            is_distinct = np.append(True, norm(np.diff(run, axis=0)) > 1e-8 * size)
            if is_distinct.sum() > 1:
                polylines.append(CadPolyline(run[is_distinct]))
        return polylines


def _with_abutments(assessment: Assessment, line: LineOfThrust) -> Array:
    """The points of a line of thrust on the joints of the ring, and on down any abutments."""
    in_ring = line[assessment.structure.in_ring]
    points = in_ring.points
    for footing in assessment.structure.footings:
        end = 0 if footing.is_left else -1
        below = footing.line(in_ring.thrust[end], line.thrust[end])
        points = np.vstack([below[::-1], points] if footing.is_left else [points, below])
    return points


def _abutments(job: Job) -> list[Array]:
    assessment = job.analysis.assessment
    return [footing.corners for footing in assessment.structure.footings] if assessment else []


def _lines(starts: Array, ends: Array) -> list[CadPolyline]:
    return [CadPolyline(pair) for pair in np.stack([starts, ends], axis=1)]


def _face_ends(ring: Ring, face: Offset) -> Array:
    """The left and the right end of the intrados or the extrados."""
    _, points = ring.edge(face)
    return points[[0, -1]]


def _ring_layers(ring: Ring) -> Iterator[Layer]:
    yield Layer("AXIS", style.AXIS if ring.has_depth else style.OUTLINE, true_curves(ring, middle))
    if ring.has_depth:
        yield Layer("INTRADOS", style.OUTLINE, true_curves(ring, intrados))
        yield Layer("EXTRADOS", style.OUTLINE, true_curves(ring, extrados))
        springings = _lines(_face_ends(ring, intrados), _face_ends(ring, extrados))
        yield Layer("SPRINGINGS", style.OUTLINE, springings)


def _tie_layers(arch: Arch) -> Iterator[Layer]:
    if arch.tie is None:
        return
    girder = arch.tie.girder
    if girder.has_depth:
        corners = np.vstack([_face_ends(girder, extrados), _face_ends(girder, intrados)[::-1]])
        yield Layer("GIRDER", style.OUTLINE, [CadPolyline(corners, closed=True)])
        yield Layer("GIRDER-AXIS", style.AXIS, true_curves(girder, middle))
    else:
        pen = style.GIRDER if arch.tie.is_stiff else style.RULE
        yield Layer("GIRDER", pen, true_curves(girder, middle))
    feet, heads = elevation.hanger_ends(arch.axis, arch.tie)
    yield Layer("HANGERS", style.RULE, _lines(feet, heads))
