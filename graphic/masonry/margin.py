"""The geometric factor of safety: by how much the joints could shrink and still hold a line.

The maximum |e|/(h/2) is a ratio of linear terms, so it is minimised by Dinkelbach's method. Each
step is one linear programme: for the share α reached so far, minimise t in |M|/(h/2) − α·N ≤ t·N',
with N' from the last step.
"""

from dataclasses import dataclass

import numpy as np

from geometry.plane import Array
from graphic.masonry.joints import Joints, LineOfThrust
from graphic.masonry.limits import magnitude, unknowns
from graphic.masonry.programme import Programme

_BOX = np.array([1e4, 1e4, 1e4, np.inf])
"""Bounds on the unknowns, as multiples of the load.

They stand for infinity, which the best thrust may be in a ring that holds a straight line.
"""


@dataclass(frozen=True, eq=False)
class Nearest:
    """The `line` closest to the middle of the joints, and the `share` of their length it needs."""

    share: float
    line: LineOfThrust


class GeometricFactorSolver:
    """Keeps its basis from one ring to the next, so all must have the same number of joints."""

    def __init__(self) -> None:
        self._programme: Programme | None = None

    def step(
        self, joints: Joints, dead: Array, share: float, weights: Array
    ) -> tuple[float, LineOfThrust]:
        """One step of Dinkelbach's method: t and its line. t > 0 if no line fits that `share`.

        `weights` are N' divided by the total load.
        """
        normal, _, moment = joints.measures
        size = magnitude(dead)
        units = unknowns(joints)
        measures = np.vstack(
            [side * moment / joints.half[:, None] - share * normal for side in (1, -1)]
        )
        rows = np.c_[measures @ units.T, -np.tile(weights, 2)]
        if self._programme is None:
            self._programme = Programme(rows)
        else:
            self._programme.replace(rows)
        limits = -(measures * np.tile(dead, (2, 1))).sum(axis=1) / size
        x = self._programme.minimise(np.eye(4)[3], limits, -_BOX, _BOX).x
        return float(x[3]), LineOfThrust(joints, dead + size * x[:3] @ units)

    def nearest(self, joints: Joints, dead: Array) -> Nearest | None:
        """The line with the minimum share, or None if no line compresses every joint."""
        size = magnitude(dead)
        for share in (0.0, 1.0, 10.0, 1e3):
            _, line = self.step(joints, dead, share, np.ones(len(joints)))
            if line.N.min() > 1e-7 * size:
                break
        else:
            return None
        best = Nearest(float(np.abs(line.shares).max()), line)
        for _ in range(60):
            excess, line = self.step(joints, dead, best.share, best.line.N / size)
            share = float(np.abs(line.shares).max())
            if excess > -1e-9 or not np.isfinite(share) or share >= best.share:
                break
            best = Nearest(share, line)
        return best
