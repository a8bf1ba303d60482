"""The margin of one span on springings that hold: its geometric factor and its minimum depth."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Indices, cross, unit
from geometry.stones.bridge import Barrel, Bridge
from graphic.blocks.assembly import Part
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.blocks.limits import Limits
from graphic.blocks.margin import GeometricFactorSolver, Nearest
from graphic.elastic.stress_check import minimum_factor
from graphic.masonry.structure import Structure

_ON_THE_AXIS = 1e-7
"""A line that needs less than this share of each joint has an infinite geometric factor."""


@dataclass(frozen=True, eq=False)
class RingMargin:
    """The span `barrel` of a `structure`, under the dead load.

    Backing counts. The fill's passive resistance does not, since it needs large movements.
    `sound` is the same span without losses and with its rings bonded, if it has either.
    """

    structure: Structure
    barrel: Barrel
    sound: "RingMargin | None" = None

    @cached_property
    def part(self) -> Part:
        return self.structure.rings_alone(self.barrel, passive=False)

    @cached_property
    def _shrinking(self) -> Indices:
        return self.part.own(self.barrel.joints.ravel())

    @cached_property
    def _solver(self) -> GeometricFactorSolver:
        return GeometricFactorSolver(self._shrinking)

    @cached_property
    def nearest(self) -> Nearest | None:
        """The line of `part` closest to the middle of the joints, if any compresses them all."""
        return self._solver.nearest(self.part.assembly, self.structure.standing)

    @property
    def factor(self) -> float:
        """The geometric factor of safety, which is never above that of the sound ring.

        Damage moves the middles of the joints, and that may happen to suit the line.
        """
        return min(self.own_factor, self.sound.factor if self.sound else math.inf)

    @property
    def own_factor(self) -> float:
        """That of the joints as they are. It may be infinite, and is 0 without a `nearest` line."""
        if self.nearest is None:
            return 0.0
        if self.is_straight:
            return math.inf
        return 1 / self.nearest.share if self.nearest.share > _ON_THE_AXIS else math.inf

    @cached_property
    def is_straight(self) -> bool:
        """Whether the middles of the joints lie in line, which a great enough thrust follows."""
        middles = self.structure.joints.middle[self.barrel.joints]
        chords = middles[:, -1:] - middles[:, :1]
        offsets = cross(unit(chords), middles - middles[:, :1])
        return bool(np.abs(offsets).max() < 1e-9 * self.structure.size)

    @cached_property
    def line(self) -> LineOfThrust | None:
        """The `nearest` line, or in a straight ring that of minimum thrust in the middle third.

        There the nearest would have an infinite thrust.
        """
        if self.nearest is None or not self.is_straight:
            return self.nearest.line if self.nearest else None
        kern = replace(self.structure, longer=-2 / 3, friction=math.inf, strength=math.inf)
        part = kern.rings_alone(self.barrel, passive=False)
        limits = Limits(part.assembly, kern.standing, part.own(self.barrel.joints[:, 0]))
        line = limits.minimum_thrust()
        return replace(line, joints=self.part.assembly.joints) if line else self.nearest.line

    @property
    def contacts(self) -> list[Contact]:
        """Where that line touches the shortened joints, which are numbered as in the structure."""
        if self.nearest is None or math.isinf(self.own_factor):
            return []
        joints = self.barrel.joints.ravel()
        touching = self.nearest.line[self._shrinking].contacts(self.nearest.share)
        return [replace(each, joint=int(joints[each.joint])) for each in touching]

    def least_depth(self) -> float | None:
        """The minimum depth at the crown for which a line fits the ring, which must be sound.

        All depths are scaled in proportion, and the weights change with them. It is zero if any
        depth is enough, and None if none is.
        """
        if self.nearest is None:
            return None
        if math.isinf(self.factor):
            return 0.0
        span, share, normal = self.barrel.span, self.nearest.share, self.nearest.line.N

        def excess(factor: float) -> float:
            thinner = replace(span, ring=span.ring.deepened(share * factor))
            if thinner.stonework.is_inside_out:
                return math.nan
            tried = replace(self.structure, bridge=Bridge((thinner,)), supports=())
            ring = tried.rings_alone(*tried.barrels, passive=False)
            return self._solver.step(ring.assembly, tried.standing, 1.0, normal)[0]

        factor = minimum_factor(excess, 1.25, 1000)
        if not factor:
            return factor
        _, at_crown = span.ring.at(np.array([span.ring.axis.crown]))
        return factor * share * float(at_crown.depth[0])
