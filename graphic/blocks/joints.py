"""The joints between rigid blocks, and what a thrust line does at each."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from geometry.plane import Array, Indices, Mask, norm, turned, unit
from geometry.ring import Edge
from graphic.plane.forces import moment_measure

State = Literal["inside", "outside", "crushes", "slides"]
Kind = Literal["hinge", "slide"]
CLOSE = 1e-6
"""The relative tolerance within which a thrust counts as touching a bound."""


@dataclass(frozen=True, eq=False)
class Joints:
    """Straight joints, each from its `inner` end to its `outer` end.

    Left and right of a joint are as seen from its inner end, looking along it.
    `friction` is the coefficient of friction, and `crushing` the force that a unit length of joint
    can bear. Either may be infinite.
    """

    inner: Array
    outer: Array
    friction: Array
    crushing: Array

    def __len__(self) -> int:
        return len(self.inner)

    def __getitem__(self, part: slice | Indices) -> "Joints":
        return Joints(self.inner[part], self.outer[part], self.friction[part], self.crushing[part])

    @cached_property
    def middle(self) -> Array:
        return (self.inner + self.outer) / 2

    @cached_property
    def half(self) -> Array:
        """Half the length of each joint."""
        return norm(self.outer - self.inner) / 2

    @cached_property
    def outwards(self) -> Array:
        """The unit vector along each joint, from its inner end to its outer end."""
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
    """A joint that has reached a limit. `joint` is its index.

    A hinge turns about `point`, at or near that `edge`. In a slide, the part right of the joint
    moves towards that edge. A joint that `bears` no force has simply come open.
    """

    joint: int
    kind: Kind
    edge: Edge
    point: Array
    bears: bool = True


@dataclass(frozen=True, eq=False)
class LineOfThrust:
    """`thrust` is the force that the part left of each joint puts on the part right of it.

    `pushes` holds the force that each of the assembly's resistances gives.
    """

    joints: Joints
    thrust: Array
    pushes: Array = field(default_factory=lambda: np.zeros(0))

    def __getitem__(self, part: slice | Indices) -> "LineOfThrust":
        return LineOfThrust(self.joints[part], self.thrust[part])

    @cached_property
    def _forces(self) -> Array:
        return np.array([(measure * self.thrust).sum(axis=1) for measure in self.joints.measures])

    @property
    def N(self) -> Array:
        """The normal force on each joint, positive in compression."""
        return self._forces[0]

    @property
    def Q(self) -> Array:
        """The shear force along each joint, positive outwards."""
        return self._forces[1]

    @cached_property
    def negligible_force(self) -> float:
        """A force below this is rounding error."""
        return 1e-8 * float(norm(self.thrust).max())

    @cached_property
    def e(self) -> Array:
        """The eccentricity from the middle of each joint, positive outwards. NaN where N is 0."""
        return self._forces[2] / np.where(np.abs(self.N) > self.negligible_force, self.N, np.nan)

    @cached_property
    def points(self) -> Array:
        """Where the line of thrust cuts each joint."""
        return self.joints.middle + self.e[:, None] * self.joints.outwards

    @cached_property
    def room(self) -> Array:
        """The maximum eccentricity: half the joint, less half the length needed to bear N."""
        return self.joints.half - self.N / self.joints.crushing / 2

    @cached_property
    def crushed_shares(self) -> Array:
        """The share of the strength that each joint needs, with a uniform stress about the line."""
        half = self.joints.half
        compressed = np.maximum(2 * (half - np.abs(self.e)), 1e-9 * half)
        return np.nan_to_num(self.N / self.joints.crushing / compressed)

    def _eccentricity_exceeds(self, limit: Array) -> Mask:
        """Compares moments, because e is undefined where N is zero."""
        half = self.joints.half
        allowed = self.N * (limit + CLOSE * half) + self.negligible_force * half
        return np.abs(self._forces[2]) > allowed

    @cached_property
    def leaves(self) -> Mask:
        """The joints that the thrust misses, or puts in tension."""
        return self._eccentricity_exceeds(self.joints.half)

    @cached_property
    def crushes(self) -> Mask:
        """The joints that hold the line, but in which the strength is exceeded."""
        return self._eccentricity_exceeds(self.room) & ~self.leaves

    def _shear_exceeds(self, share: float) -> Mask:
        """Where the shear is more than that share of what friction can resist."""
        return np.abs(self.Q) / self.joints.friction > np.maximum(
            self.N * share, self.negligible_force
        )

    @cached_property
    def slides(self) -> Mask:
        """The joints in which the shear exceeds the friction."""
        return self._shear_exceeds(1 + CLOSE)

    @cached_property
    def at_friction_limit(self) -> Mask:
        """The joints in which the shear reaches or exceeds the friction."""
        return self._shear_exceeds(1 - CLOSE)

    @property
    def states(self) -> list[State]:
        """For each joint, the first fault that it has, or "inside" if it has none."""
        faults = [self.leaves, self.crushes, self.slides]
        return np.select(faults, ["outside", "crushes", "slides"], "inside").tolist()

    @property
    def fits(self) -> bool:
        """Whether the line is admissible: no joint opens fully, crushes or slides."""
        return not (self.leaves | self.crushes | self.slides).any()

    def contacts(self, share: float | None = None) -> list[Contact]:
        """The hinges and slides: where the line touches a bound, in the order of the joints.

        With a `share`, only the hinges of joints shortened to that share of their length.
        """
        limit = self.room if share is None else share * self.joints.half
        tolerance = 10 * CLOSE * (limit if share else self.joints.half)
        hinges = np.flatnonzero(np.abs(self.e) >= limit - tolerance)
        found = [self.contact(int(j), "hinge", self.e[j] > 0) for j in hinges]
        if share is None:
            slides = np.flatnonzero(self.at_friction_limit)
            found += [self.contact(int(j), "slide", self.Q[j] > 0) for j in slides]
        return sorted(found, key=lambda contact: contact.joint)

    def contact(self, joint: int, kind: Kind, outer: bool) -> Contact:
        """A hinge lies at the edge, or where the crushed length ends; a slide, at the middle."""
        joints = self.joints
        offset = 2 * self.room[joint] - joints.half[joint] if kind == "hinge" else 0.0
        point = joints.middle[joint] + (offset if outer else -offset) * joints.outwards[joint]
        bears = bool(self.N[joint] > self.negligible_force)
        return Contact(joint, kind, "extrados" if outer else "intrados", point, bears)

    @property
    def shares(self) -> Array:
        """e over half the joint: ±1 at the edges."""
        return self.e / self.joints.half
