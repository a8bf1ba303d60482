"""The stones of a ring with the loads that ride on them, and where three hinges take them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geometry.plane import Array, Indices, bearing, cross, dot, norm, turned
from geometry.stones.bridge import Barrel
from geometry.stones.linkage import Pose
from graphic.blocks.assembly import Part
from graphic.blocks.joints import Joints
from graphic.masonry.structure import Structure
from graphic.plane.forces import moment_about, nearest_point


class Hinges(NamedTuple):
    """Three `joints` of the ring from the left. Each of `edges` is 1 at the extrados, or −1."""

    joints: tuple[int, ...]
    edges: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Placement:
    """The four rigid bodies that three `hinges` make. The outer two include the supports.

    Each body turns anticlockwise by one of `turns` about one of `centres`, and is then shifted.
    """

    hinges: Hinges
    pivots: Array
    centres: Array
    shifts: Array
    turns: Array

    @classmethod
    def between(cls, left: Pose, right: Pose, hinges: Hinges, pivots: Array) -> "Placement | None":
        """The bodies between two supports, or None if they are too short to meet."""
        first, middle, last = pivots
        start, end = left.moved(first), right.moved(last)
        chord = end - start
        a, b, c = (float(dot(each, each)) for each in (middle - first, last - middle, chord))
        along = (a - b + c) / (2 * c) if c else math.inf
        if not c or a / c <= along**2:
            return None
        height = math.copysign(math.sqrt(a / c - along**2), cross(last - first, middle - first))
        apex = start + along * chord + height * turned(chord)
        turns = _angle(middle - first, apex - start), _angle(middle - last, apex - end)
        return cls(
            hinges,
            pivots,
            centres=np.array([left.centre, first, last, right.centre]),
            shifts=np.array([left.shift, start - first, end - last, right.shift]),
            turns=np.array([left.turn, *turns, right.turn]),
        )

    @property
    def kinks(self) -> Array:
        """The anticlockwise angle through which each hinge has turned."""
        return np.diff(self.turns)

    @property
    def openings(self) -> Array:
        """The angle by which each joint gapes. It is negative if the stones overlap."""
        return self.kinks * self.hinges.edges

    def of_bodies(self, bodies: Indices | int) -> Pose:
        """The poses of some bodies, which move a point each."""
        return Pose(self.centres[bodies], self.shifts[bodies], self.turns[bodies, None])

    def of_stones(self, stones: Indices | int) -> Pose:
        """The same for stones, counted from 0. One beyond either end stands for that support."""
        return self.of_bodies(np.searchsorted(self.hinges.joints, stones, side="right"))

    @cached_property
    def points(self) -> Array:
        """Where the hinges have come to lie."""
        return self.of_bodies(np.arange(3)).moved(self.pivots)

    def joints(self, joints: Joints, numbers: Indices) -> Joints:
        """Some joints in their new places, given their `numbers` in the ring.

        An open joint lies midway between its two faces. It slides if either face does, so its
        angle of friction is less by half the opening.
        """
        at_hinges = np.searchsorted(numbers, self.hinges.joints)
        bodies = np.searchsorted(self.hinges.joints, numbers)
        bodies[at_hinges] = 4, 5, 6
        pose = Pose(
            np.vstack([self.centres, self.pivots])[bodies],
            np.vstack([self.shifts, self.points - self.pivots])[bodies],
            np.append(self.turns, self.turns[:3] + self.kinks / 2)[bodies, None],
        )
        friction = joints.friction.copy()
        angles = np.arctan(friction[at_hinges]) - self.openings / 2
        reduced = np.tan(np.clip(angles, 1e-9, 1.57))
        friction[at_hinges] = np.where(np.isinf(friction[at_hinges]), np.inf, reduced)
        return Joints(pose.moved(joints.inner), pose.moved(joints.outer), friction, joints.crushing)


def _angle(before: Array, after: Array) -> float:
    return bearing(np.array([dot(before, after), cross(before, after)]))


@dataclass(frozen=True, eq=False)
class Burden:
    """Loads that keep their size and direction, and move with `points` of their blocks.

    Both arrays are [layer, block], so that a block can carry a load at each of several points.
    """

    forces: Array
    points: Array

    def __add__(self, other: "Burden") -> "Burden":
        return Burden(
            np.vstack([self.forces, other.forces]), np.vstack([self.points, other.points])
        )

    def moved(self, pose: Pose) -> "Burden":
        """The same loads, when each block has its `pose`."""
        points, forces = pose.moved(self.points), self.forces.copy()
        forces[..., 2] += cross(forces, points - self.points)
        return Burden(forces, points)

    @property
    def total(self) -> Array:
        """The load on each block."""
        return self.forces.sum(axis=0)


@dataclass(frozen=True, eq=False)
class Stones:
    """The single ring of a `structure` and its abutments, as they were built.

    If the structure has moved already, `closing` takes its stones back to there.
    """

    structure: Structure
    closing: Placement | None = None

    @property
    def barrel(self) -> Barrel:
        return self.structure.barrels[0]

    @cached_property
    def ring(self) -> Part:
        """The ring alone, without any help from the fill."""
        return self.structure.assembly.part(self.barrel.stones[0], resisting=False)

    @cached_property
    def block_numbers(self) -> Indices:
        """For each block, its number in the ring. Those of the abutments lie beyond the ends."""
        return np.arange(self.structure.bond.count) - self.barrel.stones[0, 0]

    @cached_property
    def joint_numbers(self) -> Indices:
        """The same for each joint."""
        return np.arange(len(self.structure.joints)) - self.barrel.joints[0, 0]

    @cached_property
    def joints(self) -> Joints:
        """All the joints."""
        joints = self.structure.joints
        if self.closing is None:
            return joints
        closed = self.closing.joints(joints, self.joint_numbers)
        inner, outer = (self.as_built(self.joint_numbers, each) for each in _ends(joints))
        for ends, in_the_ring in zip((inner, outer), _ends(closed), strict=True):
            ends[self.ring.joints] = in_the_ring[self.ring.joints]
        return replace(joints, inner=inner, outer=outer)

    @cached_property
    def ring_joints(self) -> Joints:
        return self.joints[self.ring.joints]

    def as_built(self, stones: Indices | int, points: Array) -> Array:
        """Where `points` of the given shape lay, each of which belongs to one of `stones`."""
        return self._back(self.closing, stones).moved(points) if self.closing else points

    def _back(self, closing: Placement, stones: Indices | int) -> Pose:
        """An abutment is always given upright, as it was built, so it is only shifted back."""
        pose = closing.of_stones(stones)
        is_in_ring = np.asarray((stones >= 0) & (stones < self.barrel.whole.count))
        return replace(pose, turn=pose.turn * is_in_ring[..., None])

    @cached_property
    def dead(self) -> Burden:
        """The weight of each block at its centroid, and the rest of the dead load on its back."""
        weights = self.structure.own_weight
        own = self._burden(weights, self.structure.bond.areas_and_centroids[1])
        return own + self.carried(self.structure.standing - weights)

    def carried(self, loads: Array) -> Burden:
        """A load that bears on the extrados, or on top of an abutment."""
        whole, blocks = self.barrel.whole, self.barrel.stones[0]
        backs = (whole.outer[1:] + whole.outer[:-1]) / 2
        misses = np.abs(moment_about(loads[blocks[whole.owners]], backs))
        near = self.structure.bond.areas_and_centroids[1].copy()
        near[blocks] = backs[np.lexsort((misses, whole.owners))[whole.joints[:-1]]]
        for footing in self.structure.footings:
            near[footing.support.blocks[0]] = footing.top_centre
        return self._burden(loads, near)

    def _burden(self, loads: Array, near: Array) -> Burden:
        # What is left of a difference of two loads may be rounding error, with any line of action.
        acts = norm(loads) > 1e-9 * norm(self.structure.standing).max()
        points = np.where(acts[:, None], nearest_point(loads, near), near)
        burden = Burden(loads[None], points[None])
        if self.closing is None:
            return burden
        return burden.moved(self._back(self.closing, self.block_numbers))


def _ends(joints: Joints) -> tuple[Array, Array]:
    return joints.inner, joints.outer
