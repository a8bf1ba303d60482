"""What the live drawing needs of a structure under one load, and the elastic and the tied arch."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Generic, Protocol, TypeVar

import numpy as np

from geometry.plane import UP, Array, norm, unit, vec
from geometry.ring import Ring, extrados, intrados
from graphic.constructions.case import Case
from graphic.elastic import section_forces
from graphic.elastic.arch import Arch
from graphic.elastic.loads import PointLoad
from graphic.elastic.section_forces import Containment
from graphic.elastic.solution import Solution
from graphic.plane.forces import moment_about, nearest_point
from graphic.plane.funicular import Funicular
from graphic.tied.analysis import MemberCase
from graphic.trial_line import Trial, tried
from output.diagrams import elevation, load_arrows, polygons
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen
from output.text.figures import Notation

GHOST = Pen("Construction", 0.45, Ink.RESULT_BAND)
"""The pen of the calculated line, while a trial line is shown in its place."""
MISFIT = Pen("Results", 0.7, Ink.WARNING)
_Case = TypeVar("_Case", Case, MemberCase)


@dataclass(frozen=True, eq=False)
class Thrust:
    """A line of thrust: a funicular polygon with both `ends` of each string, in model units.

    It cuts the left springing joint at `e` from the joint's `middle`, positive in the direction
    `outwards`. `e` is NaN if the line does not cut that joint nearby.
    """

    polygon: Funicular
    ends: Array
    middle: Array
    outwards: Array
    e: float

    @classmethod
    def between(cls, polygon: Funicular, near: Array, middles: Array, outwards: Array) -> "Thrust":
        """The line from one springing joint to the other, with the joints extended if need be.

        `middles` and `outwards` give the two joints. `near` has a point near each load.
        """
        outer = np.array([0, -1])
        cuts = polygon.cut(outer, middles, outwards)
        close = norm(cuts - middles) < 0.25 * norm(middles[1] - middles[0])
        first, last = np.where(close[:, None], cuts, nearest_point(polygon.strings[outer], middles))
        e = float((first - middles[0]) @ outwards[0]) if close[0] else np.nan
        ends = polygons.string_ends(polygon, near, first, last)
        return cls(polygon, ends, middles[0], outwards[0], e)

    def draw(self, canvas: Canvas, name: str, pen: Pen) -> Array:
        return polygons.draw_strings(canvas, self.polygon, name, self.ends, pen, canvas.room)


class Subject(Protocol):
    """A structure under one load case, as the live drawing needs it."""

    @property
    def covers(self) -> Box:
        """The box around the structure and what stands on it, in model units."""

    @property
    def region(self) -> Array | None:
        """The corners of the region of admissible poles, in force units, if there is one."""

    @property
    def takes_trials(self) -> bool:
        """Whether the user may choose the pole and the start of the line."""

    def thrust(self, trial: Trial) -> Thrust | None:
        """The line of thrust for the trial, or None if there is none to draw."""

    def foot(self, ring: Ring, load: PointLoad) -> Array:
        """The point where the arrow of a point load on that member ends, in model units."""

    def draw(self, canvas: Canvas, trial: Trial, notation: Notation) -> None:
        """Draw the elevation with its loads and the line of thrust."""

    def dimension(self, canvas: Canvas, notation: Notation, level: float) -> None:
        """Draw the dimensions. That of the span lies at the `level` on the screen."""


def on_face(ring: Ring, load: PointLoad) -> Array:
    """The point where a load meets the ring's face, or the axis if it runs almost along that."""
    places, sizes = ring.at(np.array([load.s]))
    direction = unit(vec(load.right, -load.down))
    cosine = float(direction @ places.normal[0])
    if abs(cosine) >= 0.25:
        return places.point[0] - direction * sizes.edge(1 if cosine < 0 else -1)[0] / abs(cosine)
    return places.point[0]


# One picture and its numbers ask for these several times.
_tried = lru_cache(maxsize=4)(tried)


@lru_cache(maxsize=4)
def _stretches(solution: Solution) -> list[tuple[Containment, float, float]]:
    return section_forces.stretches(section_forces.along(solution))


@lru_cache(maxsize=4)
def _springings(arch: Arch) -> tuple[Array, Array]:
    places = arch.axis.at(np.array([0.0, arch.axis.length]))
    return places.point, places.normal


@dataclass(frozen=True, eq=False)
class _Solved(Generic[_Case]):
    """What the elastic and the tied arch share: each has one calculated line of thrust."""

    case: _Case
    region = None

    @property
    def arch(self) -> Arch:
        return self.case.arch

    @cached_property
    def covers(self) -> Box:
        carried = load_arrows.carried_outlines(self.arch.ring, self.case.loading.case)
        return elevation.covered(self.arch, *carried)

    def foot(self, ring: Ring, load: PointLoad) -> Array:
        return on_face(ring, load)

    def dimension(self, canvas: Canvas, notation: Notation, level: float) -> None:
        elevation.draw_dimensions(canvas, self.arch, notation, level)


class ElasticSubject(_Solved[Case]):
    """An elastic arch under one load case. See `Subject` for the methods that all subjects have."""

    takes_trials = True

    def solution(self, trial: Trial) -> Solution:
        """The loads in equilibrium with the trial's reaction, or without a trial as calculated."""
        return _tried(self.case.solution, trial)

    def thrust(self, trial: Trial) -> Thrust | None:
        polygon = Funicular(self.case.lumps.forces, self.solution(trial).left)
        if not polygon.rays.any():
            return None
        return Thrust.between(polygon, self.case.lumps.points, *_springings(self.arch))

    def stretches(self, trial: Trial) -> list[tuple[Containment, float, float]]:
        """Where the line lies in the section, as (containment, first s, last s) along the axis.

        The list is empty if the section has no depth.
        """
        if not self.arch.ring.has_depth:
            return []
        return _stretches(self.solution(trial)) if trial else self.case.stretches

    def hinge_moments(self, trial: Trial) -> Array:
        """The moment that the trial line needs at each hinge, beyond any couple applied there.

        It is in model units, clockwise positive. A negligible moment counts as zero.
        """
        calculated = self.case.solution
        hinges = self.arch.axis.at(np.array(self.arch.hinges)).point
        moments = moment_about(self.solution(trial).left - calculated.left, hinges)
        negligible = 1e-6 * calculated.magnitude * self.arch.axis.span
        return moments * (np.abs(moments) > negligible)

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
        if trial:
            for s, moment in zip(arch.hinges, self.hinge_moments(trial), strict=True):
                if moment:
                    with canvas.marking("missed-hinge"):
                        canvas.circle(canvas.at(arch.axis.point(s)), 3.0, MISFIT)
        if thrust := self.thrust(trial):
            thrust.draw(canvas, "thrust", style.RESULT)

    @cached_property
    def _faces(self) -> list[tuple[Array, Array]]:
        return [self.arch.ring.edge(face) for face in (extrados, intrados)]

    def _band(self, start: float, end: float) -> Array:
        """The outline of the ring between two values of s.

        It is cut from the drawn faces, which is quicker than asking the ring for each stretch.
        """
        sides = []
        for s, points in self._faces:
            at = np.concatenate([[start], s[(s > start) & (s < end)], [end]])
            sides.append(vec(np.interp(at, s, points[:, 0]), np.interp(at, s, points[:, 1])))
        return np.vstack([sides[0], sides[1][::-1]])

    @cached_property
    def _kern(self) -> Array:
        return elevation.band(self.arch.ring, kern=True)


class TiedSubject(_Solved[MemberCase]):
    """A tied arch under one load case.

    Its line of thrust is that of Haviár's substitute arch, whose pole the user cannot choose.
    """

    takes_trials = False

    def thrust(self, trial: Trial) -> Thrust | None:
        line = self.case.substitute_line
        if not line:
            return None
        springings, _ = _springings(self.arch)
        return Thrust.between(*line, springings, np.array([UP, UP]))

    def draw(self, canvas: Canvas, trial: Trial, notation: Notation) -> None:
        elevation.draw_arch(canvas, self.arch)
        for member in self.case.members:
            load_arrows.draw(canvas, member, notation, numbered=False)
        if thrust := self.thrust(trial):
            thrust.draw(canvas, "thrust", style.RESULT)
