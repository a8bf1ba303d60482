"""The bounds on the force across a joint, as linear inequalities.

    |M| ≤ N·h/2 − N²/(2·crushing)        |Q| ≤ friction·N

The curved bound on M is replaced by tangents. They lie outside it, so the analysis adds more of
them until the true bound is nowhere exceeded.
"""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from geometry.plane import Array, Indices, Mask
from graphic.blocks.joints import CLOSE, Joints, Kind, LineOfThrust


@dataclass(frozen=True, eq=False)
class Bounds:
    """Each row requires measure · thrust + constant ≤ 0 at its joint.

    `ways` are indices into `WAYS`, which says how the joint yields at that bound: its kind, and
    whether that is towards the outer end.
    """

    WAYS: ClassVar[tuple[tuple[Kind, bool], ...]] = (
        ("hinge", True),
        ("hinge", False),
        ("slide", True),
        ("slide", False),
    )

    joint: Indices
    ways: Indices
    measures: Array
    constants: Array

    def __len__(self) -> int:
        return len(self.joint)

    def __add__(self, other: "Bounds") -> "Bounds":
        return Bounds(
            np.concatenate([self.joint, other.joint]),
            np.concatenate([self.ways, other.ways]),
            np.concatenate([self.measures, other.measures]),
            np.concatenate([self.constants, other.constants]),
        )

    def __getitem__(self, rows: Mask) -> "Bounds":
        return Bounds(self.joint[rows], self.ways[rows], self.measures[rows], self.constants[rows])

    @classmethod
    def hinging(cls, joints: Joints, which: Indices, at: Array, share: float = 1.0) -> "Bounds":
        """Both tangents to the bound on M of the joints `which`, at the normal forces `at`.

        Only that `share` of each joint's length counts.
        """
        normal, _, moment = (measure[which] for measure in joints.measures)
        half = joints.half[which]
        crushed = at / joints.crushing[which]
        slope = (share - crushed / half)[:, None]
        constant = -at * crushed / 2 / half
        measures = np.vstack([side * moment / half[:, None] - slope * normal for side in (1, -1)])
        return cls(np.tile(which, 2), np.repeat([0, 1], len(which)), measures, np.tile(constant, 2))

    @classmethod
    def sliding(cls, joints: Joints, which: Indices) -> "Bounds":
        """Both bounds on Q, for those of the joints `which` that have finite friction."""
        which = which[np.isfinite(joints.friction[which])]
        normal, shear, _ = (measure[which] for measure in joints.measures)
        resistance = joints.friction[which, None] * normal
        measures = np.vstack([side * shear - resistance for side in (1, -1)])
        ways = np.repeat([2, 3], len(which))
        return cls(np.tile(which, 2), ways, measures, np.zeros(len(measures)))

    @classmethod
    def of(cls, joints: Joints) -> "Bounds":
        """The initial bounds: friction, and the tangents at N = 0 and at the squash load."""
        every = np.arange(len(joints))
        unloaded = cls.hinging(joints, every, np.zeros(len(joints)))
        weak = np.flatnonzero(np.isfinite(joints.crushing))
        squashed = cls.hinging(joints, weak, 2 * joints.half[weak] * joints.crushing[weak])
        return unloaded + cls.sliding(joints, every) + squashed

    @classmethod
    def exceeded_by(cls, line: LineOfThrust, slack: float, alone: Mask) -> "Bounds | None":
        """The tangents where `line` exceeds the bound of crushing, or None if it does not.

        It may exceed that bound by `slack` times half a joint. In a row of joints only the worst
        get one, but a joint that stands `alone` always does.
        """
        joints = line.joints
        excess = (np.abs(line.e) - line.room) / joints.half
        # In a joint that carries next to nothing, the solver's tolerance moves e a long way.
        beyond_slack = (excess - max(slack, CLOSE / 10)) * line.N
        exceeded = (beyond_slack > line.negligible_force / 2) & np.isfinite(joints.crushing)
        if not exceeded.any():
            return None
        peaks = np.flatnonzero(exceeded & (alone | _is_peak(np.where(exceeded, excess, 0.0))))
        on_side_of_line = np.append(line.e[peaks] > 0, line.e[peaks] < 0)
        return cls.hinging(joints, peaks, line.N[peaks])[on_side_of_line]

    def with_fixed_shear(self, joints: Joints, strength: Array) -> "Bounds":
        """The same bounds with |Q| ≤ `strength` in place of friction, where that is not NaN."""
        rows = self.ways >= 2
        joint = self.joint[rows]
        is_fixed = ~np.isnan(strength[joint])
        normal, shear, _ = (measure[joint] for measure in joints.measures)
        sides = np.where(self.ways[rows] == 2, 1.0, -1.0)
        friction = np.where(is_fixed, 0.0, joints.friction[joint])
        measures, constants = self.measures.copy(), self.constants.copy()
        measures[rows] = sides[:, None] * shear - friction[:, None] * normal
        constants[rows] = np.where(is_fixed, -strength[joint], 0.0)
        return Bounds(self.joint, self.ways, measures, constants)

    def on(self, thrust: Array) -> Array:
        """Each row's measure, times the force at its joint."""
        return np.einsum("ij,ij->i", self.measures, thrust.take(self.joint, axis=0))


def _is_peak(values: Array) -> Mask:
    padded = np.concatenate([[0.0], values, [0.0]])
    return (values >= padded[:-2]) & (values >= padded[2:])
