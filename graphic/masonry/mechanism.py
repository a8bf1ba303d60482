"""How a chain of stones moves as it collapses, and the load that virtual work gives for that.

A motion is three numbers, (right, up, clockwise) at the origin, so that a force times a motion is work.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from geometry.plane import Array, turned
from graphic.masonry.joints import Contact, Kind, LineOfThrust


@dataclass(frozen=True, eq=False)
class Yielding:
    """A bound that is reached. `bound` is its measure and then its constant, in any positive multiple."""

    WAYS: ClassVar[tuple[tuple[Kind, bool], ...]] = (
        ("hinge", True),
        ("hinge", False),
        ("slide", True),
        ("slide", False),
    )

    joint: int
    way: int
    bound: Array


@dataclass(frozen=True, eq=False)
class Mechanism:
    """`motions` has a row for each body between two joints. `spent` is the work of crushing in that motion."""

    contacts: tuple[Contact, ...]
    motions: Array
    spent: float

    @classmethod
    def of(cls, line: LineOfThrust, yielding: Sequence[Yielding]) -> "Mechanism":
        """Each joint opens square to its bound, by as much as lets the chain end where it began."""
        merged: dict[tuple[int, int], Array] = {}
        for each in yielding:
            merged[each.joint, each.way] = merged.get((each.joint, each.way), 0.0) + each.bound
        keys = sorted(merged)
        bounds = np.array([merged[key] for key in keys])
        # Only where the contacts are decides the motion: it is the null vector of their measures.
        centre, size = line.joints.middle.mean(axis=0), float(np.ptp(line.joints.middle))
        local = np.c_[bounds[:, :2] - bounds[:, 2:3] * turned(centre), bounds[:, 2] * size]
        lengths = np.linalg.norm(local, axis=1)
        amounts = np.linalg.svd((local / lengths[:, None]).T)[2][-1] / lengths
        amounts *= np.sign(amounts.sum())
        opening = np.zeros((len(line.joints), 3))
        np.add.at(opening, [joint for joint, _ in keys], -amounts[:, None] * bounds[:, :3])
        contacts = tuple(line.contact(joint, *Yielding.WAYS[way]) for joint, way in keys)
        return cls(contacts, np.cumsum(opening, axis=0)[:-1], float(-amounts @ bounds[:, 3]))

    def work(self, carried: Array) -> float:
        return float((np.diff(carried, axis=0) * self.motions).sum())

    def factor(self, dead: Array, live: Array) -> float:
        """That multiple of the live load which does the work of lifting the dead load and crushing the stone."""
        return (self.spent - self.work(dead)) / self.work(live)

    def velocity(self, body: int | slice, points: Array) -> Array:
        motion = self.motions[body]
        return motion[..., :2] - motion[..., 2:] * turned(points)

    @property
    def slides(self) -> bool:
        return any(contact.kind == "slide" for contact in self.contacts)
