"""The geometric factor of safety: by how much the joints could shrink and still hold a line.

The maximum |e|/(h/2) is a ratio of linear terms, so it is minimised by Dinkelbach's method. Each
step is one linear programme: for the share α reached so far, minimise t in |M|/(h/2) − α·N ≤ t·N',
with N' from the last step. The joints that shrink neither slide nor crush.
"""

from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, Indices
from graphic.blocks.assembly import Assembly
from graphic.blocks.bounds import Bounds
from graphic.blocks.equations import Equations
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.programme import Programme

_BOX = 1e4
"""The bound on the forces, as a multiple of the load.

It stands for infinity, which the best thrust may be in a ring that holds a straight line.
"""


@dataclass(frozen=True, eq=False)
class Nearest:
    """The `line` closest to the middle of the joints, and the `share` of their length it needs."""

    share: float
    line: LineOfThrust


class GeometricFactorSolver:
    """The joints `shrinking` shrink, and the others keep their length and their friction.

    It keeps its basis from one assembly to the next, if their programmes are of one size.
    """

    def __init__(self, shrinking: Indices) -> None:
        self._shrinking = shrinking
        self._programmes: dict[tuple[int, int], Programme] = {}

    def step(
        self, assembly: Assembly, dead: Array, share: float, normal: Array
    ) -> tuple[float, LineOfThrust]:
        """One step of Dinkelbach's method: t and its line. t > 0 if no line fits that `share`.

        `normal` holds N' for the joints that shrink.
        """
        return self._step(Equations(assembly, dead), share, normal)

    def _step(
        self, equations: Equations, share: float, normal: Array
    ) -> tuple[float, LineOfThrust]:
        joints = equations.assembly.joints
        shrunk = Bounds.hinging(joints, self._shrinking, 0 * normal, share)
        t = equations.width
        weights = np.tile(normal, 2) / equations.total
        rows = equations.rows + equations.bounding(shrunk).with_column(t, -weights)
        if len(self._shrinking) < len(joints):
            others = np.delete(np.arange(len(joints)), self._shrinking)
            whole = Bounds.hinging(joints, others, 0.0 * others) + Bounds.sliding(joints, others)
            rows += equations.bounding(whole)
        size = len(rows), t
        if size in self._programmes:
            self._programmes[size].replace(rows)
        else:
            self._programmes[size] = Programme(rows, t + 1, equations.equalities)

        low, high = np.full(t + 1, -_BOX), np.full(t + 1, _BOX)
        low[equations.pushes] = 0.0
        low[equations.mu] = high[equations.mu] = 1.0
        low[t], high[t] = -np.inf, np.inf
        cost = (np.arange(t + 1) == t) + 0.0
        x = self._programmes[size].minimise(cost, np.zeros(len(rows)), low, high).x
        return float(x[t]), equations.line(x)

    def nearest(self, assembly: Assembly, dead: Array) -> Nearest | None:
        """The line with the minimum share, or None if no line compresses every joint."""
        shrinking = self._shrinking
        equations = Equations(assembly, dead)
        total = equations.total

        def share_of(line: LineOfThrust) -> float:
            return float(np.abs(line.shares[shrinking]).max())

        for share in (0.0, 1.0, 10.0, 1e3):
            _, line = self._step(equations, share, np.full(len(shrinking), total))
            if line.N[shrinking].min() > 1e-7 * total:
                break
        else:
            return None
        best = Nearest(share_of(line), line)
        for _ in range(60):
            excess, line = self._step(equations, best.share, best.line.N[shrinking])
            share = share_of(line)
            if excess > -1e-9 or not np.isfinite(share) or share >= best.share:
                break
            best = Nearest(share, line)
        return best
