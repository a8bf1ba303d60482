"""A structure and its lines of thrust in model units and coordinates, for model.dxf and plots."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, Mask, norm
from geometry.ring import Offset, Ring, extrados, intrados, middle
from graphic.blocks.joints import LineOfThrust
from graphic.constructions.case import Case
from graphic.elastic.arch import Arch
from graphic.masonry.assessment import Assessment
from graphic.masonry.footings import Footing
from graphic.masonry.structure import Structure
from output.diagrams import elevation
from output.diagrams.converged_line import converged_line
from output.diagrams.masonry import lines as masonry_lines
from output.drawing import style
from output.drawing.paper import Box
from output.drawing.style import Pen
from output.drawing.true_curves import CadArc, CadPolyline, Shape, true_curves
from output.job import Job, MasonryJob
from output.text.figures import amount, number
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

    job: Job | MasonryJob
    bodies: Sequence[Array]
    covers: Box

    @classmethod
    def of(cls, job: Job | MasonryJob) -> "ModelDrawing":
        """The drawing of the job's arch or spans, with any girder, abutments and piers."""
        supports = [each.outline.corners for each in _footings(job)]
        if isinstance(job, MasonryJob):
            stones = [barrel.whole for barrel in job.assessment.structure.barrels]
            bodies = [each.outline(0, each.count) for each in stones] + supports
            return cls(job, bodies, Box.around(*bodies))
        arch = job.analysis.arch
        rings = [arch.ring, arch.tie.girder] if arch.tie else [arch.ring]
        bodies = [ring.outline for ring in rings if ring.has_depth] + supports
        return cls(job, bodies, elevation.covered(arch, *bodies))

    @property
    def cases(self) -> Mapping[str, Case]:
        """The load cases that have an elastic line of thrust."""
        return self.job.analysis.cases if isinstance(self.job, Job) else {}

    @property
    def assessment(self) -> Assessment | None:
        """The limit analysis, if the structure is masonry."""
        return _assessment(self.job)

    @property
    def per_mm(self) -> float:
        """The model units that one millimetre of a typical print represents."""
        return float(self.covers.size.max()) / _PRINTED_MM

    def structure(self) -> list[Layer]:
        """The layers that show the structure itself. Empty ones are left out."""
        job, assessment = self.job, self.assessment
        layers: list[Layer] = []
        if isinstance(job, Job):
            arch = job.analysis.arch
            layers += _ring_layers(arch.ring)
            if (stones := job.stonework) and not assessment:
                ends = stones.inner[stones.joints], stones.outer[stones.joints]
                layers.append(Layer("JOINTS", style.HATCH, _lines(*ends)))
            layers += _tie_layers(arch)
        else:
            layers += _span_layers(job.assessment.structure)
        if assessment:
            layers += _masonry_layers(assessment.structure)
        if isinstance(job, Job):
            hinges = [CadArc(arch.axis.point(s), 1.1 * self.per_mm) for s in arch.hinges]
            layers.append(Layer("HINGES", style.HINGE, hinges))
        return [layer for layer in layers if layer.shapes]

    def case_line(self, name: str) -> Layer:
        """The converged line of thrust of a load case. It is broken where N changes sign."""
        cases = self.cases
        case = cases[name]
        runs = self._runs(*converged_line(case.whole))
        label = name
        if not case.arch.tie:
            label += f": H = {amount(case.reactions[0].H, self.job.notation.force)}"
        return Layer(f"THRUST-{file_stems(cases)[name]}", style.RESULT_CURVE, runs, label)

    def limit_lines(self) -> list[Layer]:
        """The lines of minimum and maximum thrust, or the best-fitting line if none stands.

        Between piers it is the line in which the bases are checked.
        """
        if (assessment := self.assessment) is None:
            return []
        structure, best = assessment.structure, assessment.best
        if not assessment.stands:
            lines = [
                ("nearest", say("Does not stand; best-fitting line"), best, style.RESULT_CHAIN)
            ]
        elif len(structure.barrels) > 1:
            lines = [("dead", say("Line of thrust under the dead load"), best, style.RESULT_CURVE)]
        else:
            minimum, maximum = assessment.least, assessment.greatest
            lines = [
                ("least", say("Minimum thrust of the masonry"), minimum, style.RESULT_CURVE),
                ("greatest", say("Maximum thrust of the masonry"), maximum, style.RESULT_DASHED),
            ]
        layers = []
        for key, title, line, pen in lines:
            if line:
                if len(structure.barrels) == 1:
                    title += f": H = {amount(assessment.thrust(line), self.job.notation.force)}"
                layers.append(self._masonry_line(key, title, line, pen))
        return layers

    def collapse_line(self, name: str) -> Layer:
        """The line of thrust at collapse under a live case or a traffic that has one."""
        assert self.assessment
        collapses = self.assessment.collapses
        collapse = collapses[name]
        assert collapse
        label = say("Collapse at {factor} × {name}", factor=number(collapse.factor), name=name)
        key = f"collapse-{file_stems(collapses)[name]}"
        return self._masonry_line(key, label, collapse.line, style.RESULT_CHAIN)

    @property
    def collapses(self) -> list[str]:
        """The loads that have a `collapse_line`. A single arch has its elastic lines instead."""
        every = {} if isinstance(self.job, Job) else self.job.assessment.collapses
        return [name for name, collapse in every.items() if collapse]

    def _masonry_line(self, key: str, label: str, line: LineOfThrust, pen: Pen) -> Layer:
        assert self.assessment
        branches = masonry_lines.branches(self.assessment.structure, line)
        runs = [run for each in branches for run in self._runs(each, np.ones(len(each), bool))]
        # No load case can take this name, since a file stem has no brackets.
        return Layer(f"THRUST-({key})", pen, runs, label)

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


def _assessment(job: Job | MasonryJob) -> Assessment | None:
    return job.analysis.assessment if isinstance(job, Job) else job.assessment


def _footings(job: Job | MasonryJob) -> Sequence[Footing]:
    assessment = _assessment(job)
    return assessment.structure.footings if assessment else ()


def _span_layers(structure: Structure) -> list[Layer]:
    """The layers of all the spans' rings in their places."""
    shapes: dict[tuple[str, Pen], list[Shape]] = {}
    for span in structure.bridge.spans:
        for layer in _ring_layers(span.ring):
            in_place = [shape.moved(span.shift) for shape in layer.shapes]
            shapes.setdefault((layer.name, layer.pen), []).extend(in_place)
    return [Layer(name, pen, each) for (name, pen), each in shapes.items()]


def _masonry_layers(structure: Structure) -> Iterator[Layer]:
    bond, footings = structure.bond, structure.footings
    beds = [each.support.beds[:-1] for each in footings if each.properties.coursed]
    joints = np.concatenate([structure.ring_joints, *beds])
    yield Layer("JOINTS", style.HATCH, _lines(bond.inner[joints], bond.outer[joints]))
    faces = [layer.outer for barrel in structure.barrels for layer in barrel.layers[:-1]]
    collars = [CadPolyline(np.vstack([face[:-1:8], face[-1]])) for face in faces]
    yield Layer("RINGS", style.HATCH, collars)
    for name, is_pier in (("ABUTMENTS", False), ("PIERS", True)):
        corners = [each.outline.corners for each in footings if (each.place == "pier") == is_pier]
        yield Layer(name, style.OUTLINE, [CadPolyline(each, closed=True) for each in corners])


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
