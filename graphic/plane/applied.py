"""The applied forces of a resultant, a beam or a chain."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, norm, unit, vec
from graphic.plane.forces import force, moment_about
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

    def left_of(self, x: Array, after: bool = False) -> Array:
        """The share of each force that acts left of each `x`, as `[x, force]`.

        A point load at `x` counts only `after` it.
        """
        lever = x[:, None] - (self.points[:, 0] - self.widths / 2)
        near = 1e-9 * self.size
        is_left = lever >= -near if after else lever > near
        is_strip = self.widths > 0
        covered = np.clip(lever, 0, self.widths) / np.where(is_strip, self.widths, 1.0)
        return np.where(is_strip, covered, is_left)

    def with_reactions(self, supports: tuple[float, float], reactions: Array) -> "Applied":
        """These forces, followed by the two upward reactions of a beam."""
        points = vec(np.array(supports), 0.0)
        forces = np.vstack([self.forces, force(vec(0.0, reactions), points)])
        return Applied(forces, np.vstack([self.points, points]), np.append(self.widths, [0, 0]))

    def beam_moments(self, x: Array, supports: tuple[float, float], after: bool = False) -> Array:
        """The calculated moments of a simply supported beam at each `x`, sagging positive.

        Distributed loads count as distributed. A couple exactly at `x` counts only `after` it.
        """
        down = -self.forces[:, 1]
        lever = x[:, None] - (self.points[:, 0] - self.widths / 2)
        covered = np.clip(lever, 0, self.widths)
        is_left = lever >= 0 if after else lever > 0
        fraction_left = self.left_of(x, after)
        of_reactions = np.maximum(x[:, None] - supports, 0) @ self.beam_reactions(supports)
        of_loads = (fraction_left * (lever - covered / 2)) @ down
        moments = of_reactions - of_loads + is_left @ self.couples
        return denoised(moments, self.magnitude * (supports[1] - supports[0] + self.size))

    def beam_reactions(self, supports: tuple[float, float]) -> Array:
        """The upward reactions of a simply supported beam, by moments about each support."""
        about = moment_about(self.forces.sum(axis=0), vec(np.array(supports), 0.0))
        return denoised(about[::-1] * [-1, 1] / (supports[1] - supports[0]), self.magnitude)
