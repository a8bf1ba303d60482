"""The joints of a chain of rigid bodies, and what a thrust line does at each."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from geometry.plane import Array, Mask, norm, turned, unit
from geometry.ring import Edge
from graphic.plane.forces import moment_measure

State = Literal["inside", "outside", "crushes", "slides"]
Kind = Literal["hinge", "slide"]
CLOSE = 1e-6
"""A thrust this near a bound, as a share of it, touches it."""


@dataclass(frozen=True, eq=False)
class Joints:
    """From left to right, each from its `inner` end to its `outer`.

    `friction` is the coefficient, and `crushing` the force that a unit length of joint bears. Either may be infinite.
    """

    inner: Array
    outer: Array
    friction: Array
    crushing: Array

    def __len__(self) -> int:
        return len(self.inner)

    def __getitem__(self, part: slice) -> "Joints":
        return Joints(self.inner[part], self.outer[part], self.friction[part], self.crushing[part])

    @cached_property
    def middle(self) -> Array:
        return (self.inner + self.outer) / 2

    @cached_property
    def half(self) -> Array:
        return norm(self.outer - self.inner) / 2

    @cached_property
    def outwards(self) -> Array:
        return unit(self.outer - self.inner)

    @cached_property
    def measures(self) -> tuple[Array, Array, Array]:
        """Rows that, times the thrust across each joint, give N, Q and M about its middle."""
        zeros = np.zeros(len(self))
        return (
            np.c_[-turned(self.outwards), zeros],
            np.c_[self.outwards, zeros],
            moment_measure(self.middle),
        )


@dataclass(frozen=True, eq=False)
class Contact:
    """A joint at a bound: it turns about `point`, by that `edge`, or its right side slides towards that edge."""

    joint: int
    kind: Kind
    edge: Edge
    point: Array


@dataclass(frozen=True, eq=False)
class LineOfThrust:
    """`thrust` is the force that the part left of each joint puts on the part right of it."""

    joints: Joints
    thrust: Array

    def __getitem__(self, part: slice) -> "LineOfThrust":
        return LineOfThrust(self.joints[part], self.thrust[part])

    @cached_property
    def _forces(self) -> Array:
        return np.array([(measure * self.thrust).sum(axis=1) for measure in self.joints.measures])

    @property
    def N(self) -> Array:
        return self._forces[0]

    @property
    def Q(self) -> Array:
        return self._forces[1]

    @cached_property
    def _slight(self) -> float:
        return 1e-8 * float(norm(self.thrust).max())

    @cached_property
    def e(self) -> Array:
        """How far from the middle of each joint the thrust cuts it, outwards. NaN where nothing presses on it."""
        return self._forces[2] / np.where(np.abs(self.N) > self._slight, self.N, np.nan)

    @cached_property
    def points(self) -> Array:
        """The line of thrust."""
        return self.joints.middle + self.e[:, None] * self.joints.outwards

    @cached_property
    def room(self) -> Array:
        """How far from the middle the thrust may lie: half the joint, less half the length that its N crushes."""
        return self.joints.half - self.N / self.joints.crushing / 2

    def _beyond(self, limit: Array, share: float) -> Mask:
        return (
            np.abs(self._forces[2])
            > self.N * (limit + share * self.joints.half) + self._slight * self.joints.half
        )

    @cached_property
    def leaves(self) -> Mask:
        """The joints that the thrust misses, or pulls on."""
        return self._beyond(self.joints.half, CLOSE)

    @cached_property
    def crushes(self) -> Mask:
        return self._beyond(self.room, CLOSE) & ~self.leaves

    def _slips(self, share: float) -> Mask:
        return np.abs(self.Q) / self.joints.friction > np.maximum(self.N * share, self._slight)

    @cached_property
    def slides(self) -> Mask:
        return self._slips(1 + CLOSE)

    @cached_property
    def slips(self) -> Mask:
        """The joints that use up their friction."""
        return self._slips(1 - CLOSE)

    @property
    def states(self) -> list[State]:
        """Of each joint, the first fault that it has."""
        return np.select(
            [self.leaves, self.crushes, self.slides], get_args(State)[1:], "inside"
        ).tolist()

    @property
    def fits(self) -> bool:
        return not (self.leaves | self.crushes | self.slides).any()

    def contacts(self, share: float | None = None) -> list[Contact]:
        """Where the line touches a bound. With a `share`, the bounds are those of joints shortened to it."""
        limit = self.room if share is None else share * self.joints.half
        turning = np.abs(self.e) >= limit - 10 * CLOSE * (limit if share else self.joints.half)
        found = [self.contact(int(j), "hinge", self.e[j] > 0) for j in np.flatnonzero(turning)]
        if share is None:
            found += [
                self.contact(int(j), "slide", self.Q[j] > 0) for j in np.flatnonzero(self.slips)
            ]
        return sorted(found, key=lambda contact: contact.joint)

    def contact(self, joint: int, kind: Kind, outer: bool) -> Contact:
        """A hinge lies at the edge, or where the crushed length ends."""
        joints = self.joints
        reach = (
            (2 * self.room[joint] - joints.half[joint]) * (1 if outer else -1) * (kind == "hinge")
        )
        point = joints.middle[joint] + reach * joints.outwards[joint]
        return Contact(joint, kind, "extrados" if outer else "intrados", point)

    @property
    def shares(self) -> Array:
        """e over half the joint: ±1 at the edges."""
        return self.e / self.joints.half
