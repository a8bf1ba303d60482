"""The calculated solution: equilibrium of all joints, and compatibility where that is not enough.

One singular value decomposition of the equilibrium matrix gives the mechanisms, the states of
self-stress and the forces. Unlike a stiffness matrix, it does not square the condition number, so a
long shallow girder is not mistaken for a mechanism.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices
from graphic.rounding import denoised
from graphic.truss.structure import Truss

_SINGULAR = 1e-8
"""A movement that stretches the bars by less than this fraction of itself meets no resistance."""


@dataclass(frozen=True, eq=False)
class Solution:
    """The force in each bar, tension positive, and the reaction (right, up) at each node."""

    forces: Array
    reactions: Array


class Statics:
    """The equations of a truss. It can be solved only if no node is `moving`."""

    def __init__(self, truss: Truss) -> None:
        self.truss = truss
        count = len(truss.bars)
        matrix = np.zeros((len(truss.points), 2, count + len(truss.restraints)))
        matrix[truss.bars[:, 0], :, np.arange(count)] = truss.directions
        matrix[truss.bars[:, 1], :, np.arange(count)] = -truss.directions
        for column, (node, direction) in enumerate(truss.restraints, count):
            matrix[node, :, column] = direction
        self._of_supports = matrix[:, :, count:]
        left, values, right = np.linalg.svd(matrix.reshape(-1, matrix.shape[2]))
        rank = int((values > _SINGULAR).sum())
        self._mechanisms = left[:, rank:]
        self._self_stresses = right[rank:].T
        self._inverse = (right[:rank].T / values[:rank]) @ left[:, :rank].T

    @property
    def redundancy(self) -> int:
        """The degree of static indeterminacy."""
        return int(self._self_stresses.shape[1])

    @property
    def freedom(self) -> int:
        """The number of independent mechanisms, finite or infinitesimal."""
        return int(self._mechanisms.shape[1])

    @cached_property
    def moving(self) -> Indices:
        """The nodes that can move while no bar changes its length."""
        shares = np.sqrt((self._mechanisms**2).sum(axis=1).reshape(-1, 2).sum(axis=1))
        return np.flatnonzero(shares > 1e-6)

    def solve(self, loads: Array) -> Solution:
        """The forces under `loads`, which hold (right, up) for each node."""
        count = len(self.truss.bars)
        unknowns = -self._inverse @ loads.ravel()
        if self.redundancy:
            # The bars fit together where the complementary energy is least.
            weights = np.sqrt(self.truss.flexibilities)
            states = self._self_stresses[:count] * weights[:, None]
            amounts = np.linalg.lstsq(states, -weights * unknowns[:count], rcond=None)[0]
            unknowns = unknowns + self._self_stresses @ amounts
        unknowns = denoised(unknowns, np.abs(unknowns).max())
        return Solution(unknowns[:count], self._of_supports @ unknowns[count:] + 0.0)

    def movements(self, elongations: Array) -> Array:
        """The movement (right, up) of each node, for `elongations` that fit together."""
        moved = -elongations @ self._inverse[: len(elongations)]
        return denoised(moved, np.abs(moved).max()).reshape(-1, 2)
