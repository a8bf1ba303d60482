"""The geometric factor: how many times every joint could be shortened and still hold a thrust line.

The greatest |e|/(h/2) is a ratio of linear terms, so its least value is found by Dinkelbach's method. Each step is
one linear programme: for the share α reached so far, minimise t in |M|/(h/2) − α·N ≤ t·N', with N' from the last step.
"""

from dataclasses import dataclass

import numpy as np

from geometry.plane import Array
from graphic.masonry.joints import Joints, LineOfThrust
from graphic.masonry.limits import magnitude, unknowns
from graphic.masonry.programme import Programme

_BOX = np.array([1e4, 1e4, 1e4, np.inf])
"""In a ring that holds a straight line the best thrust may be infinite. So many times the load stands for that."""


@dataclass(frozen=True, eq=False)
class Nearest:
    """The `line` that keeps closest to the middle of the joints, and the `share` of each joint that it needs."""

    share: float
    line: LineOfThrust


class Margin:
    """Keeps its basis from one ring to the next, so all must have the same number of joints."""

    def __init__(self) -> None:
        self._programme: Programme | None = None

    def step(
        self, joints: Joints, dead: Array, share: float, weights: Array
    ) -> tuple[float, LineOfThrust]:
        """t and its line. `weights` stand for N' over the whole load. t is positive if no line fits that `share`."""
        normal, _, moment = joints.measures
        size, units = magnitude(dead), unknowns(joints)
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
        """None if no line presses on every joint."""
        size, ones = magnitude(dead), np.ones(len(joints))
        tried = (self.step(joints, dead, share, ones)[1] for share in (0.0, 1.0, 10.0, 1e3))
        line = next((each for each in tried if each.N.min() > 1e-7 * size), None)
        if line is None:
            return None
        best = Nearest(float(np.abs(line.shares).max()), line)
        for _ in range(60):
            gain, line = self.step(joints, dead, best.share, best.line.N / size)
            if (
                gain > -1e-9
                or not np.isfinite(line.shares).all()
                or np.abs(line.shares).max() >= best.share
            ):
                break
            best = Nearest(float(np.abs(line.shares).max()), line)
        return best
