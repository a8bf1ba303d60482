"""How a chain of stones moves as it collapses, and the load that virtual work gives for that.

A motion is three numbers, (right, up, clockwise) at the origin, so that a force times a motion is
work.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from geometry.plane import Array, turned
from graphic.masonry.joints import Contact, Kind, LineOfThrust


@dataclass(frozen=True, eq=False)
class Yielding:
    """An active bound at a joint. `way` is an index into `WAYS`: (kind, towards the extrados).

    `bound` holds the measure and then the constant, in any positive multiple.
    """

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
    """A collapse mechanism, at an arbitrary scale.

    `motions` has a row for each body between two joints. `dissipated` is the work of crushing in
    that motion.
    """

    contacts: tuple[Contact, ...]
    motions: Array
    dissipated: float

    @classmethod
    def of(cls, line: LineOfThrust, yielding: Sequence[Yielding]) -> "Mechanism":
        """Each joint moves normal to its bound, in the amounts that leave both ends at rest."""
        merged: dict[tuple[int, int], Array] = {}
        for each in yielding:
            merged[each.joint, each.way] = merged.get((each.joint, each.way), 0.0) + each.bound
        keys = sorted(merged)
        bounds = np.array([merged[key] for key in keys])
        # The motion depends only on where the contacts are: it is the null vector of their
        # measures. Centring and scaling them keeps that well conditioned.
        centre = line.joints.middle.mean(axis=0)
        size = float(np.ptp(line.joints.middle))
        local = np.c_[bounds[:, :2] - bounds[:, 2:3] * turned(centre), bounds[:, 2] * size]
        lengths = np.linalg.norm(local, axis=1)
        null_vector = np.linalg.svd((local / lengths[:, None]).T)[2][-1]
        amounts = null_vector / lengths
        amounts *= np.sign(amounts.sum())
        opening = np.zeros((len(line.joints), 3))
        np.add.at(opening, [joint for joint, _ in keys], -amounts[:, None] * bounds[:, :3])
        contacts = tuple(line.contact(joint, *Yielding.WAYS[way]) for joint, way in keys)
        return cls(contacts, np.cumsum(opening, axis=0)[:-1], float(-amounts @ bounds[:, 3]))

    def work(self, carried: Array) -> float:
        """The virtual work of a load in cumulative form."""
        return float((np.diff(carried, axis=0) * self.motions).sum())

    def factor(self, dead: Array, live: Array) -> float:
        """The factor on the live load whose work lifts the dead load and crushes the stone."""
        return (self.dissipated - self.work(dead)) / self.work(live)

    def velocity(self, body: int | slice, points: Array) -> Array:
        """The velocity (right, up) of `points` that move with a body."""
        motion = self.motions[body]
        return motion[..., :2] - motion[..., 2:] * turned(points)

    @property
    def slides(self) -> bool:
        """Whether any joint slides."""
        return any(contact.kind == "slide" for contact in self.contacts)
