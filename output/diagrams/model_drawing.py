"""The arch and its lines of thrust in the model's own units and coordinates, for model.dxf and for plots."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from geometry.plane import UP, Array, Mask, norm
from geometry.ring import Ring, extrados, intrados, middle
from graphic.elastic.arch import Arch
from graphic.masonry.assessment import Assessment
from graphic.masonry.joints import LineOfThrust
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
"""Dashes, hinges and letters are sized for a print on which the arch is so large."""


@dataclass(frozen=True, eq=False)
class Layer:
    """`label` is plain text that says what a line of thrust is."""

    name: str
    pen: Pen
    shapes: Sequence[Shape]
    label: str = ""


@dataclass(frozen=True, eq=False)
class ModelDrawing:
    """`bodies` holds the outlines of what is solid, and `covers` is the box around the structure."""

    job: Job
    bodies: Sequence[Array]
    covers: Box

    @classmethod
    def of(cls, job: Job) -> "ModelDrawing":
        arch = job.analysis.arch
        rings = [arch.ring, *([arch.tie.girder] if arch.tie else [])]
        bodies = [*(ring.outline for ring in rings if ring.has_depth), *_abutments(job)]
        return cls(job, bodies, elevation.covered(arch, *bodies))

    @property
    def per_mm(self) -> float:
        return float(self.covers.size.max()) / _PRINTED_MM

    def structure(self) -> list[Layer]:
        arch, stones = self.job.analysis.arch, self.job.stonework
        joints = (
            np.stack([stones.inner[stones.joints], stones.outer[stones.joints]], axis=1)
            if stones
            else ()
        )
        hinges = [CadArc(arch.axis.point(s), 1.1 * self.per_mm) for s in arch.hinges]
        layers = [
            *_ring(arch.ring),
            Layer("JOINTS", style.HATCH, [CadPolyline(ends) for ends in joints]),
            *_tie(arch),
            Layer(
                "ABUTMENTS",
                style.OUTLINE,
                [CadPolyline(corners, closed=True) for corners in _abutments(self.job)],
            ),
            Layer("HINGES", style.HINGE, hinges),
        ]
        return [layer for layer in layers if layer.shapes]

    def case_line(self, name: str) -> Layer:
        """The converged line of thrust. It runs off to infinity wherever N passes through zero."""
        cases = self.job.analysis.cases
        case = cases[name]
        runs = self._runs(*converged_line(case.whole))
        label = (
            name
            if case.arch.tie
            else f"{name}: H = {amount(case.reactions[0].H, self.job.notation.force)}"
        )
        return Layer(f"THRUST-{file_stems(cases)[name]}", style.RESULT_CURVE, runs, label)

    def limit_lines(self) -> list[Layer]:
        """Those of least and greatest thrust. Where the masonry cannot stand, the line that comes nearest."""
        found = self.job.analysis.assessment
        if found is None:
            return []
        lines = [
            ("least", say("Least thrust of the masonry"), found.least, style.RESULT_CURVE),
            (
                "greatest",
                say("Greatest thrust of the masonry"),
                found.greatest,
                style.RESULT_DASHED,
            ),
            (
                "nearest",
                say("Does not stand; nearest line"),
                None if found.stands else found.best,
                style.RESULT_CHAIN,
            ),
        ]
        # No case can take these names, since its stem has no brackets.
        return [
            self._limit(f"THRUST-({key})", words, found, line, pen)
            for key, words, line, pen in lines
            if line
        ]

    def _limit(
        self, name: str, words: str, found: Assessment, line: LineOfThrust, pen: Pen
    ) -> Layer:
        """Through its points on the joints, and on down any abutments."""
        ring = line[found.structure.in_ring]
        points = ring.points
        for footing in found.structure.footings:
            end = 0 if footing.is_left else -1
            below = footing.line(ring.thrust[end], line.thrust[end])
            points = np.vstack([below[::-1], points] if footing.is_left else [points, below])
        label = f"{words}: H = {amount(found.thrust(line), self.job.notation.force)}"
        return Layer(name, pen, self._runs(points, np.ones(len(points), bool)), label)

    def _runs(self, points: Array, pressed: Mask) -> list[CadPolyline]:
        """The stretches of a line that stay near the arch, and all press or all pull."""
        size = float(self.covers.size.max())
        state = self.covers.grown(size / 2).holds(points) * np.where(pressed, 1, -1)
        cuts = np.flatnonzero(np.diff(state)) + 1
        runs = [
            run
            for run, shown in zip(np.split(points, cuts), state[[0, *cuts]], strict=True)
            if shown
        ]
        runs = [run[np.append(True, norm(np.diff(run, axis=0)) > 1e-8 * size)] for run in runs]
        return [CadPolyline(run) for run in runs if len(run) > 1]


def _abutments(job: Job) -> list[Array]:
    found = job.analysis.assessment
    return [footing.corners for footing in found.structure.footings] if found else []


def _ring(ring: Ring) -> Iterator[Layer]:
    yield Layer("AXIS", style.AXIS if ring.has_depth else style.OUTLINE, true_curves(ring, middle))
    if ring.has_depth:
        yield Layer("INTRADOS", style.OUTLINE, true_curves(ring, intrados))
        yield Layer("EXTRADOS", style.OUTLINE, true_curves(ring, extrados))
        ends = np.stack([ring.edge(face)[1][[0, -1]] for face in (intrados, extrados)], axis=1)
        yield Layer("SPRINGINGS", style.OUTLINE, [CadPolyline(face) for face in ends])


def _tie(arch: Arch) -> Iterator[Layer]:
    if arch.tie is None:
        return
    girder, axis = arch.tie.girder, arch.axis
    if girder.has_depth:
        corners = np.vstack([girder.edge(extrados)[1][[0, -1]], girder.edge(intrados)[1][[-1, 0]]])
        yield Layer("GIRDER", style.OUTLINE, [CadPolyline(corners, closed=True)])
        yield Layer("GIRDER-AXIS", style.AXIS, true_curves(girder, middle))
    else:
        yield Layer(
            "GIRDER", style.GIRDER if arch.tie.is_stiff else style.RULE, true_curves(girder, middle)
        )
    heads = axis.at(axis.under(np.array(arch.tie.hangers))).point
    feet = heads - np.outer(axis.above_chord(heads), UP)
    yield Layer(
        "HANGERS", style.RULE, [CadPolyline(ends) for ends in np.stack([feet, heads], axis=1)]
    )
