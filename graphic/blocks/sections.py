"""Sections: straight cuts that run through several joints, such as the bed of a bonded wall."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from geometry.blocks.contacts import Facings, groups, in_rows
from geometry.plane import Array, Indices, Mask, cross, dot, in_ranges
from graphic.blocks.assembly import GROUND, Assembly, summed
from graphic.blocks.joints import Joints, LineOfThrust

_STRAIGHT = 5e-3
"""Two joints are in line if the sine of the angle between them is less."""


@dataclass(frozen=True, eq=False)
class Sections:
    """Cuts, as `joints` of their own. Their friction and strength are those of their weakest part.

    `of_joint` is the section of each joint of the assembly, or −1. `senses` is 1 where a joint runs
    the same way as its section, and otherwise −1.
    """

    joints: Joints
    of_joint: Indices
    senses: Array

    @classmethod
    def of(
        cls,
        joints: Joints,
        kinds: Indices,
        tolerance: float,
        are_bonded: Callable[[int, int], bool] | None = None,
    ) -> "Sections":
        """The longest straight runs of joints of one of the `kinds`. Kind −1 is in no section.

        With `are_bonded`, a run ends between two joints that are not.
        """
        used = np.flatnonzero(kinds >= 0)
        points = np.vstack([joints.inner[used], joints.outer[used]])
        ends = np.asarray(shapely.points(points))
        one, other = used[shapely.STRtree(ends).query(ends, "dwithin", 3 * tolerance) % len(used)]
        is_straight = np.abs(cross(joints.outwards[one], joints.outwards[other])) < _STRAIGHT
        pairs = np.c_[one, other][is_straight & (kinds[one] == kinds[other]) & (one < other)]
        if are_bonded:
            pairs = pairs[np.array([are_bonded(*each) for each in pairs.tolist()], dtype=bool)]
        of_joint = np.full(len(joints), -1)
        _, first, of_joint[used] = np.unique(
            groups(len(joints), pairs)[used], return_index=True, return_inverse=True
        )
        ways = joints.outwards[used[first]][of_joint]
        senses = np.where(dot(joints.outwards, ways) < 0, -1.0, 1.0)

        owners = np.tile(of_joint[used], 2)
        order = np.lexsort((dot(points, np.tile(ways[used], (2, 1))), owners))
        starts = np.searchsorted(owners[order], np.arange(len(first) + 1))
        weakest = np.full((2, len(first)), np.inf)
        for row, values in zip(weakest, (joints.friction, joints.crushing), strict=True):
            np.minimum.at(row, of_joint[used], values[used])
        cuts = Joints(points[order[starts[:-1]]], points[order[starts[1:] - 1]], *weakest)
        return cls(cuts, of_joint, senses)

    def __len__(self) -> int:
        return len(self.joints)

    def summed(self, thrust: Array) -> Array:
        """The force across each section, from that across each joint."""
        return summed(self.of_joint, self.senses[:, None] * thrust, len(self))

    def least(self, of_joints: Array) -> Array:
        """The least of some values among the joints of each section."""
        found = np.full(len(self) + 1, np.inf)
        np.minimum.at(found, self.of_joint, of_joints)
        return found[:-1]

    def across(self, line: LineOfThrust) -> LineOfThrust:
        """A line of thrust through the joints, as one through the sections."""
        return LineOfThrust(self.joints, self.summed(line.thrust), line.pushes)

    def members(self, sections: Indices) -> tuple[Indices, Indices]:
        """Every joint of some sections: the position of its section in that list, and itself."""
        order = np.argsort(self.of_joint, kind="stable")
        first, past = np.searchsorted(self.of_joint[order], [sections, sections + 1])
        which, places = in_ranges(first, past)
        return which, order[places]

    def chosen(self, order: Indices, flips: Mask) -> "Sections":
        """Some of the sections in a new `order`, of which those with `flips` run the other way."""
        joints = self.joints[order]
        inner = np.where(flips[:, None], joints.outer, joints.inner)
        outer = np.where(flips[:, None], joints.inner, joints.outer)
        renumbered = np.full(len(self) + 1, -1)
        renumbered[order] = np.arange(len(order))
        of_joint = renumbered[self.of_joint]
        senses = self.senses * np.where(np.append(flips, False)[of_joint], -1, 1)
        return Sections(Joints(inner, outer, joints.friction, joints.crushing), of_joint, senses)


@dataclass(frozen=True, eq=False)
class Bodies:
    """Blocks in groups, such that each of the `sections` has one group on either side.

    A course of a bonded wall is one body. `of_block` is the body of each block, and `between` holds
    the body left and right of each section. Rows of bodies are listed in turn. This is the
    structure as a line of thrust and a force diagram show it.
    """

    of_block: Indices
    sections: Sections
    between: Indices

    @classmethod
    def of(cls, assembly: Assembly, cuts: Sections, uncut: Mask) -> "Bodies":
        """The most level of the `cuts` come first. The joints `uncut` lie inside a body."""
        sides = np.where(cuts.senses[:, None] > 0, assembly.between, assembly.between[:, ::-1])
        steepness = np.abs(cuts.joints.outwards[:, 1])
        links = [assembly.between[uncut]]
        for some in (steepness < 0.5, steepness >= 0.5):
            labels = np.append(groups(assembly.count, np.vstack(links)), GROUND)
            parting = np.unique(cuts.of_joint[np.ptp(labels[sides], axis=1) > 0])
            which, joints = cuts.members(parting[(parting >= 0) & some[parting]])
            follows = np.flatnonzero(which[1:] == which[:-1])
            for side in sides.T:
                pairs = np.c_[side[joints[follows]], side[joints[follows + 1]]]
                links.append(pairs[pairs.min(axis=1) > GROUND])
        of_block = groups(assembly.count, np.vstack(links))

        between = np.zeros((len(cuts) + 1, 2), dtype=np.intp)
        between[cuts.of_joint] = np.append(of_block, GROUND)[sides]
        kept = np.flatnonzero(between[:-1, 0] != between[:-1, 1])
        facings = Facings(
            cuts.joints.inner[kept], cuts.joints.outer[kept], between[kept], 0.0 * kept
        )
        order, flips = in_rows(facings)
        return cls(
            of_block, cuts.chosen(kept[order], flips), facings[order].reversed(flips).between
        )

    @cached_property
    def assembly(self) -> Assembly:
        """The bodies as blocks, with the sections as their joints."""
        return Assembly(self.sections.joints, self.between, int(self.of_block.max()) + 1)

    @cached_property
    def rows(self) -> list[Indices]:
        """The sections of each row of bodies, which runs between two forks or to a free end."""
        left, right = self.between.T
        is_link = np.append(self.assembly.degrees == 2, False)
        continues = (left[1:] == right[:-1]) & is_link[left[1:]]
        return np.split(np.arange(len(left)), np.flatnonzero(~continues) + 1)

    def loads(self, on_blocks: Array) -> Array:
        """The load on each body."""
        return summed(self.of_block, on_blocks, self.assembly.count)
