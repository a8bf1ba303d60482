"""The applied forces of a resultant, a beam or a chain."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, norm, unit, vec
from graphic.plane.forces import moment_about
from graphic.rounding import denoised


@dataclass(frozen=True, eq=False)
class Applied:
    """Applied `forces`, as in `graphic.plane.forces`, each acting at its row of `points`.

    Where a distributed load was cut into strips, `widths` holds the width of each. Otherwise the
    width is zero.
    """

    forces: Array
    points: Array
    widths: Array

    @cached_property
    def size(self) -> float:
        """A length that is typical of the figure."""
        extent = np.ptp(self.points, axis=0).max()
        return float(denoised(extent, np.abs(self.points).max())) or 1.0

    @cached_property
    def ways(self) -> Array:
        """The unit vector along each force, and zero for a couple."""
        return unit(self.forces[:, :2])

    @cached_property
    def couples(self) -> Array:
        """The clockwise couple that acts with each force."""
        return denoised(moment_about(self.forces, self.points), np.abs(self.forces[:, 2]).max())

    @cached_property
    def magnitude(self) -> float:
        """The sum of the magnitudes of the forces. A couple counts as its moment over `size`."""
        return float(norm(self.forces).sum() + np.abs(self.couples).sum() / self.size)

    @cached_property
    def moment(self) -> float:
        """The moment of all the forces about the origin, clockwise positive."""
        lever = self.size + np.abs(self.points).max()
        return float(denoised(self.forces[:, 2].sum(), self.magnitude * lever))

    def from_left(self) -> "Applied":
        """The same forces, sorted by x."""
        order = np.argsort(self.points[:, 0], kind="stable")
        return Applied(self.forces[order], self.points[order], self.widths[order])

    def beam_moments(self, x: Array, supports: tuple[float, float], after: bool = False) -> Array:
        """The calculated moments of a simply supported beam at each `x`, sagging positive.

        Distributed loads count as distributed. A couple exactly at `x` counts only `after` it.
        """
        down = -self.forces[:, 1]
        start = self.points[:, 0] - self.widths / 2
        lever = x[:, None] - start
        covered = np.clip(lever, 0, self.widths)
        is_left = lever >= 0 if after else lever > 0
        is_strip = self.widths > 0
        fraction_left = np.where(is_strip, covered / np.where(is_strip, self.widths, 1.0), is_left)
        of_reactions = np.maximum(x[:, None] - supports, 0) @ self.beam_reactions(supports)
        of_loads = (fraction_left * (lever - covered / 2)) @ down
        moments = of_reactions - of_loads + is_left @ self.couples
        return denoised(moments, self.magnitude * (supports[1] - supports[0] + self.size))

    def beam_reactions(self, supports: tuple[float, float]) -> Array:
        """The upward reactions of a simply supported beam, by moments about each support."""
        about = moment_about(self.forces.sum(axis=0), vec(np.array(supports), 0.0))
        return denoised(about[::-1] * [-1, 1] / (supports[1] - supports[0]), self.magnitude)
