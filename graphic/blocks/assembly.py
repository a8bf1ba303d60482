"""Rigid blocks, the joints between them, and the passive resistances that can push on them."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices, Mask, norm
from graphic.blocks.joints import Joints

GROUND = -1
"""The index that stands for the ground, in place of a block."""


def magnitude(loads: Array) -> float:
    """The sum of the magnitudes of the forces on the blocks."""
    return float(norm(loads).sum())


def summed(blocks: Indices, values: Array, count: int) -> Array:
    """The sum of the rows of `values` for each of `count` blocks. Those of the ground are lost."""
    columns = [np.bincount(blocks + 1, column, count + 1)[1:] for column in values.T]
    return np.column_stack(columns).astype(float)


@dataclass(frozen=True, eq=False)
class Resistances:
    """Forces that take any value from zero to their `limits`, whichever helps.

    Each acts on one of `blocks` along a unit force of `units`. Its reaction acts on the block
    `against`, which may be the ground.
    """

    blocks: Indices = field(default_factory=lambda: np.zeros(0, np.intp))
    against: Indices = field(default_factory=lambda: np.zeros(0, np.intp))
    units: Array = field(default_factory=lambda: np.zeros((0, 3)))
    limits: Array = field(default_factory=lambda: np.zeros(0))

    def __len__(self) -> int:
        return len(self.blocks)

    def __getitem__(self, part: Mask) -> "Resistances":
        return Resistances(
            self.blocks[part], self.against[part], self.units[part], self.limits[part]
        )

    def __add__(self, other: "Resistances") -> "Resistances":
        return Resistances(
            np.append(self.blocks, other.blocks),
            np.append(self.against, other.against),
            np.vstack([self.units, other.units]),
            np.append(self.limits, other.limits),
        )

    def loads(self, pushes: Array, count: int) -> Array:
        """The load on each of `count` blocks from these `pushes`. None at all count as zeros."""
        if not len(pushes):
            return np.zeros((count, 3))
        forces = pushes[:, None] * self.units
        return summed(self.blocks, forces, count) - summed(self.against, forces, count)


@dataclass(frozen=True, eq=False)
class Assembly:
    """`count` blocks. `between` holds the block left of each joint, and the block right of it.

    The analysis is fastest if the joints of a row of blocks are listed from left to right. A
    large wall `is_bonded`: it has so many redundant joints that it needs another solver. Across
    a joint that is `backwards`, the thrust of an arch is the force on the left block.
    """

    joints: Joints
    between: Indices
    count: int
    resistances: Resistances = field(default_factory=Resistances)
    is_bonded: bool = False
    backwards: Mask | None = None

    def senses(self, joints: Indices) -> Array:
        """The sign with which the force across each of some joints counts as thrust."""
        return np.ones(len(joints)) if self.backwards is None else 1.0 - 2 * self.backwards[joints]

    @cached_property
    def degrees(self) -> Indices:
        """The number of joints that each block has."""
        return np.bincount(self.between.ravel() + 1, minlength=self.count + 1)[1:]

    @cached_property
    def centres(self) -> Array:
        """A point near each block: the mean of its joints' middles."""
        middles = np.repeat(self.joints.middle, 2, axis=0)
        total = summed(self.between.ravel(), middles, self.count)
        return total / np.maximum(self.degrees, 1)[:, None]

    @property
    def unaided(self) -> "Assembly":
        """The same blocks without their resistances."""
        return replace(self, resistances=Resistances())

    def part(self, blocks: Indices, resisting: Mask | bool = True) -> "Part":
        """Some blocks, with all others taken as ground, and with the resistances `resisting`."""
        is_kept = np.zeros(self.count + 1, dtype=bool)
        is_kept[blocks] = True
        between = np.where(is_kept[self.between], self.between, GROUND)
        joints = np.flatnonzero(between.max(axis=1) > GROUND)
        resisted = is_kept[self.resistances.blocks] & resisting
        resistances = self.resistances[resisted]
        against = np.where(is_kept[resistances.against], resistances.against, GROUND)
        resistances = replace(resistances, against=against)
        assembly = Assembly(self.joints[joints], between[joints], self.count, resistances)
        return Part(assembly, joints, resisted)

    def from_joints(self, thrust: Array) -> Array:
        """The resultant on each block of the `thrust` across the joints."""
        left, right = self.between.T
        return summed(right, thrust, self.count) - summed(left, thrust, self.count)


@dataclass(frozen=True, eq=False)
class Part:
    """The `assembly` of some blocks of a whole, with its `joints` and `resistances` in that whole.

    The blocks keep their indices, so the same loads apply.
    """

    assembly: Assembly
    joints: Indices
    resistances: Mask

    def own(self, joints: Indices) -> Indices:
        """The indices that some joints of the whole have in the part."""
        return np.searchsorted(self.joints, joints)
