"""An elastic, a masonry and a tied arch under one load, as the live drawing sees them."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Generic, Protocol, TypeVar

import numpy as np

from geometry.plane import UP, Array, norm, unit, vec
from geometry.ring import Ring, extrados, intrados
from graphic.constructions.case import Case
from graphic.elastic import section_forces
from graphic.elastic.arch import Arch
from graphic.elastic.loads import LoadCase, PointLoad, Wind
from graphic.elastic.section_forces import Containment
from graphic.elastic.solution import Solution
from graphic.masonry.joints import LineOfThrust
from graphic.masonry.structure import Structure
from graphic.plane.forces import moment_about, nearest_point
from graphic.plane.funicular import Funicular
from graphic.tied.analysis import MemberCase
from graphic.trial_line import MasonryLines, Trial, tried
from output.diagrams import elevation, load_arrows, polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen
from output.sheets.masonry import elevation as masonry_elevation
from output.text.figures import Notation, amount
from output.text.language import say

GHOST = Pen("Construction", 0.45, Ink.RESULT_BAND)
"""The line that a trial has left."""
_MISFIT = Pen("Results", 0.7, Ink.WARNING)
_Case = TypeVar("_Case", Case, MemberCase)


@dataclass(frozen=True, eq=False)
class Thrust:
    """A funicular polygon with the ends of its strings. It starts `e` from the `middle` of the left springing joint."""

    polygon: Funicular
    ends: Array
    middle: Array
    outwards: Array
    e: float

    @classmethod
    def between(cls, polygon: Funicular, near: Array, middles: Array, outwards: Array) -> "Thrust":
        """From one springing joint to the other, produced if need be. `near` has a point by each load."""
        outer = np.array([0, -1])
        cuts = polygon.cut(outer, middles, outwards)
        close = norm(cuts - middles) < 0.25 * norm(middles[1] - middles[0])
        first, last = np.where(close[:, None], cuts, nearest_point(polygon.strings[outer], middles))
        e = float((first - middles[0]) @ outwards[0]) if close[0] else np.nan
        return cls(
            polygon, polygons.string_ends(polygon, near, first, last), middles[0], outwards[0], e
        )

    def draw(self, canvas: Canvas, name: str, pen: Pen) -> Array:
        return polygons.draw_strings(canvas, self.polygon, name, self.ends, pen, canvas.room)


class Subject(Protocol):
    @property
    def arch(self) -> Arch: ...

    @property
    def covers(self) -> Box:
        """The structure and what stands on it."""

    @property
    def region(self) -> Array | None:
        """The corners of the admissible poles."""

    @property
    def takes_trials(self) -> bool: ...

    def thrust(self, trial: Trial) -> Thrust | None: ...

    def foot(self, ring: Ring, load: PointLoad) -> Array:
        """Where the arrow of a point load on that member ends."""

    def draw(self, canvas: Canvas, trial: Trial, notation: Notation) -> None:
        """The elevation with its loads and the line."""


def _on_face(ring: Ring, load: PointLoad) -> Array:
    places, sizes = ring.at(np.array([load.s]))
    way = unit(vec(load.right, -load.down))
    across = abs(float(way @ places.normal[0]))
    return (
        places.point[0] - way * sizes.depth[0] / 2 / across if across >= 0.25 else places.point[0]
    )


# One picture and its numbers ask for these several times.
_tried = lru_cache(maxsize=4)(tried)


@lru_cache(maxsize=4)
def _stretches(solution: Solution) -> list[tuple[Containment, float, float]]:
    return section_forces.stretches(section_forces.along(solution))


@lru_cache(maxsize=4)
def _springings(arch: Arch) -> tuple[Array, Array]:
    places = arch.axis.at(np.array([0.0, arch.axis.length]))
    return places.point, places.normal


@lru_cache(maxsize=2)
def _stones(structure: Structure, per_mm: float, *origin: float) -> Canvas:
    """They stay as they are while a pole or a live load is dragged."""
    canvas = Canvas("", per_mm=per_mm, origin=np.array(origin))
    masonry_elevation.draw_stones(canvas, structure)
    return canvas


@dataclass(frozen=True, eq=False)
class _Solved(Generic[_Case]):
    """What the arches share that have one true line."""

    case: _Case
    region = None

    @property
    def arch(self) -> Arch:
        return self.case.arch

    @cached_property
    def covers(self) -> Box:
        return elevation.covered(
            self.arch, *load_arrows.carried_outlines(self.arch.ring, self.case.loading.case)
        )

    def foot(self, ring: Ring, load: PointLoad) -> Array:
        return _on_face(ring, load)


class ElasticSubject(_Solved[Case]):
    takes_trials = True

    def solution(self, trial: Trial) -> Solution:
        return _tried(self.case.solution, trial)

    def thrust(self, trial: Trial) -> Thrust | None:
        polygon = Funicular(self.case.lumps.forces, self.solution(trial).left)
        return (
            Thrust.between(polygon, self.case.lumps.points, *_springings(self.arch))
            if polygon.rays.any()
            else None
        )

    def stretches(self, trial: Trial) -> list[tuple[Containment, float, float]]:
        if not self.arch.ring.has_depth:
            return []
        return _stretches(self.solution(trial)) if trial else self.case.stretches

    def hinge_moments(self, trial: Trial) -> Array:
        """What the line would ask of each hinge beyond any couple that is put on it. Next to nothing counts as zero."""
        true, points = self.case.solution, self.arch.axis.at(np.array(self.arch.hinges)).point
        moments = moment_about(self.solution(trial).left - true.left, points)
        return moments * (np.abs(moments) > 1e-6 * true.magnitude * self.arch.axis.span)

    def draw(self, canvas: Canvas, trial: Trial, notation: Notation) -> None:
        arch, ring = self.arch, self.arch.ring
        elevation.draw_arch(canvas, arch, self.case.joints)
        for state, start, end in self.stretches(trial):
            if state != Containment.IN_KERN:
                tint = Ink.WARNING_LIGHT if state == Containment.IN_RING else Ink.WARNING_DARK
                canvas.area(canvas.at(self._band(start, end)), tint)
        if ring.has_depth:
            canvas.area(canvas.at(self._kern), Ink.KERN)
        load_arrows.draw(canvas, self.case, notation, numbered=False)
        for s, moment in zip(arch.hinges, self.hinge_moments(trial), strict=True) if trial else ():
            if moment:
                canvas.circle(canvas.at(arch.axis.point(s)), 3.0, _MISFIT)
                canvas.marks[-1] = replace(canvas.marks[-1], role="missed-hinge")
        if thrust := self.thrust(trial):
            thrust.draw(canvas, "thrust", style.RESULT)

    @cached_property
    def _faces(self) -> list[tuple[Array, Array]]:
        return [self.arch.ring.edge(face) for face in (extrados, intrados)]

    def _band(self, start: float, end: float) -> Array:
        """Cut from the faces as they are drawn, which is quicker than asking the ring for each stretch."""
        sides = []
        for s, points in self._faces:
            at = np.concatenate([[start], s[(s > start) & (s < end)], [end]])
            sides.append(vec(np.interp(at, s, points[:, 0]), np.interp(at, s, points[:, 1])))
        return np.vstack([sides[0], sides[1][::-1]])

    @cached_property
    def _kern(self) -> Array:
        return elevation.band(self.arch.ring, kern=True)


class TiedSubject(_Solved[MemberCase]):
    """Its line is that of Haviár's substitute arch, whose pole is not the user's to choose."""

    takes_trials = False

    def thrust(self, trial: Trial) -> Thrust | None:
        line = self.case.substitute_line
        return (
            Thrust.between(*line, _springings(self.arch)[0], np.array([UP, UP])) if line else None
        )

    def draw(self, canvas: Canvas, trial: Trial, notation: Notation) -> None:
        elevation.draw_arch(canvas, self.arch)
        for member in self.case.members:
            load_arrows.draw(canvas, member, notation, numbered=False)
        if thrust := self.thrust(trial):
            thrust.draw(canvas, "thrust", style.RESULT)


@dataclass(frozen=True, eq=False)
class MasonrySubject:
    arch: Arch
    lines: MasonryLines
    takes_trials = True

    @cached_property
    def covers(self) -> Box:
        return masonry_elevation.covered(self.lines.structure)

    @property
    def region(self) -> Array | None:
        return None if self.lines.region is None else -self.lines.region

    def thrust(self, trial: Trial) -> Thrust:
        structure = self.lines.structure
        cuts, joints = masonry_elevation.group_joints(structure.count), structure.ring_joints
        forces, middles = (
            self.lines.tried(trial).thrust[structure.in_ring][cuts],
            joints.middle[cuts],
        )
        polygon = Funicular(np.diff(forces, axis=0), forces[0])
        return Thrust.between(
            polygon, (middles[1:] + middles[:-1]) / 2, middles[[0, -1]], joints.outwards[[0, -1]]
        )

    def foot(self, ring: Ring, load: PointLoad) -> Array:
        """A load from above stands on the fill."""
        if load.side:
            return _on_face(ring, load)
        structure, x = self.lines.structure, ring.axis.point(load.s)[:1]
        level, surface = structure.stonework.level(x), structure.deck.surface
        return vec(x, np.maximum(level, surface(x)) if surface and not load.right else level)[0]

    def draw(self, canvas: Canvas, trial: Trial, notation: Notation) -> None:
        assert canvas.room
        structure, line = self.lines.structure, self.lines.tried(trial)
        stones = _stones(structure, canvas.per_mm, *canvas.origin.tolist())
        canvas.marks += stones.marks
        canvas.labels += stones.labels
        self._loads(canvas, structure.dead, notation, spread=False)
        self._loads(canvas, self.lines.live, notation, spread=True)
        self.thrust(trial).draw(canvas, "thrust", style.RESULT_FINE)
        masonry_elevation.draw_line(canvas, structure, line, style.RESULT, canvas.room)
        self._misfits(canvas, line)

    def _loads(self, canvas: Canvas, loads: LoadCase, notation: Notation, spread: bool) -> None:
        structure, ring = self.lines.structure, self.arch.ring
        points = [(factor, load) for factor, load in loads if type(load) is PointLoad]
        for factor, load in points:
            foot, vector = self.foot(ring, load), factor * vec(load.right, -load.down)
            if load.clockwise:
                symbols.couple(canvas, canvas.at(foot), factor * load.clockwise > 0, style.LOAD)
            if vector.any():
                tail = canvas.at(foot) - 13.0 * unit(vector)
                symbols.arrow(canvas, tail, canvas.at(foot), style.LOAD)
                size = amount(float(norm(vector)), notation.force)
                canvas.label(tail, size, -unit(vector), Ink.LOAD, optional=len(points) > 6)
            if spread and load.down and not load.side:
                masonry_elevation.draw_spread(canvas, structure, foot[:1])
        wind = tuple(term for term in loads if isinstance(term[1], Wind))
        if wind:
            masonry_elevation.draw_live(canvas, structure, structure.live(wind), say("wind # load"))

    def _misfits(self, canvas: Canvas, line: LineOfThrust) -> None:
        """Each joint at which the line fails, an abutment's base among them."""
        joints, first = line.joints, self.lines.structure.in_ring.start
        for fault, wrong in (
            ("leaves", line.leaves),
            ("crushes", line.crushes),
            ("slides", line.slides),
        ):
            for j in np.flatnonzero(wrong):
                ends = canvas.at(np.array([joints.inner[j], joints.outer[j]]))
                canvas.path(ends, _MISFIT, role="misfit", fault=fault, joint=j - first)
                if fault == "slides":
                    masonry_elevation.slide_sample(canvas, ends.mean(axis=0))
