"""How blocks move as they collapse, and the load that virtual work gives for that.

A motion is three numbers, (right, up, clockwise) at the origin, so that a force times a motion is
work.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.blocks.contacts import groups
from geometry.plane import Array, Indices, dot, norm, turned
from graphic.blocks.assembly import Assembly
from graphic.blocks.joints import Contact

_AT_REST = 1e-6
"""A movement below this share of the greatest is rounding error."""


def _velocity(motions: Array, points: Array) -> Array:
    return motions[..., :2] - motions[..., 2:] * turned(points)


@dataclass(frozen=True, eq=False)
class Mechanism:
    """A collapse mechanism of an `assembly`, at an arbitrary scale.

    `motions` has a row for each block. The joints of `contacts` yield, and all others stay shut.
    """

    assembly: Assembly
    contacts: tuple[Contact, ...]
    motions: Array

    def velocity(self, block: int | slice | Indices, points: Array) -> Array:
        """The velocity (right, up) of `points` that move with a block, or with the ground."""
        return _velocity(
            (self.motions if isinstance(block, slice) else self._with_ground)[block], points
        )

    @property
    def slides(self) -> bool:
        """Whether any joint slides under a force."""
        return any(contact.kind == "slide" and contact.bears for contact in self.contacts)

    def work(self, loads: Array) -> float:
        """The virtual work of a load."""
        return float((loads * self.motions).sum())

    def factor(self, dead: Array, live: Array) -> float:
        """The factor on the live load at which the motions release as much work as they take.

        It is found from the motions alone, and is infinite if they are not possible.
        """
        passive = self.assembly.resistances.limits @ self.advances
        return float(self.crushing_works.sum() + passive - self.work(dead)) / self.work(live)

    @cached_property
    def bodies(self) -> Indices:
        """For each block, its rigid body, counted from the left. Those at rest are the ground."""
        shut = np.delete(self.assembly.between, [each.joint for each in self.contacts], axis=0)
        return groups(self.assembly.count + 1, shut + 1)[1:] - 1

    @cached_property
    def _with_ground(self) -> Array:
        return np.vstack([self.motions, np.zeros(3)])

    @cached_property
    def advances(self) -> Array:
        """How far its block moves against each resistance. If at all, it meets the whole force."""
        resistances, motions = self.assembly.resistances, self._with_ground
        relative = motions[resistances.blocks] - motions[resistances.against]
        return np.maximum(-(relative * resistances.units).sum(axis=1), 0)

    @cached_property
    def crushing_works(self) -> Array:
        """The work that each joint absorbs.

        A joint that slides must open by friction times its slip. Any shortfall is crushed.
        """
        joints = self.assembly.joints
        left, right = self._with_ground[self.assembly.between.T]
        moves = _velocity(right - left, np.array([joints.inner, joints.outer]))
        noise = _AT_REST * float(norm(moves).max())
        slip = np.abs(dot(moves[0], joints.outwards))
        sliding = slip > noise
        dilation = np.where(sliding, joints.friction, 0.0) * slip
        shortfall = dilation + dot(moves, turned(joints.outwards))
        deep, shallow = shortfall.max(axis=0), shortfall.min(axis=0)
        crushed = deep > noise
        if not np.isfinite(deep + joints.crushing)[crushed].all():
            return np.where(crushed, math.inf, 0.0)
        deep, shallow = deep[crushed], shallow[crushed]
        # The crushed part is a trapezium, or a triangle if the joint opens at its other end.
        triangle = deep**2 / (deep - np.minimum(shallow, 0))
        mean_depth = (triangle + np.maximum(shallow, 0)) / 2
        works = np.zeros(len(joints))
        works[crushed] = (2 * joints.half * joints.crushing)[crushed] * mean_depth
        return works
