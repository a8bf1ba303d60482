"""The converged solution of an arch: the released cantilever and three unknowns.

The left springing is cut free, and its reactions H, V and M are the unknowns. Each hinge adds the condition
M = 0. What is still unknown follows from virtual work: for every set of reactions that satisfies the hinges,

    ∫ m (M/EI + κ) ds + ∫ n (N/EA − ε) ds = the work of those reactions on the movements of the supports,

with m and n their moment and normal force, κ the imposed curvature and ε the imposed stretch. Shear strain is left out.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.calculus import Panels, Piecewise
from geometry.plane import Array, Mask, dot, turned
from geometry.ring import Ring
from graphic.arch import Arch
from graphic.forces import force, moment_about
from graphic.loading import Loading

NOISE = 1e-10
"""A force smaller than this fraction of the forces that made it is rounding error, and is reported as zero."""


@dataclass(frozen=True)
class Reaction:
    """`H` pushes the arch inwards and `V` upwards; `M` puts the intrados in tension."""

    H: float
    V: float
    M: float


def denoised(values: Array, size: Array | float) -> Array:
    return np.where(np.abs(values) > NOISE * size, values, 0.0)


def reactions(loading: Loading, left: Array) -> tuple[Reaction, Reaction]:
    """Both reactions, from the force that the `left` support puts on the arch."""
    axis = loading.ring.axis
    size = loading.magnitude + np.abs(left[:2]).sum() + abs(moment_about(left, axis.left)) / axis.length
    sizes = size * np.array([1, 1, axis.length])
    right = left + loading.total
    at_left = denoised(np.array([left[0], left[1], moment_about(left, axis.left)]), sizes)
    at_right = denoised(np.array([right[0], -right[1], moment_about(right, axis.right)]), sizes)
    return Reaction(*at_left.tolist()), Reaction(*at_right.tolist())


@dataclass(frozen=True, eq=False)
class Solution:
    """`left` is the force of the left support on the arch. `kinks` are the hinges' anticlockwise turns, times E."""

    arch: Arch
    loading: Loading
    left: Array
    kinks: Array

    @cached_property
    def reactions(self) -> tuple[Reaction, Reaction]:
        return reactions(self.loading, self.left)

    @cached_property
    def magnitude(self) -> float:
        """The size of the forces at work, against which a small one is judged."""
        left = self.reactions[0]
        return self.loading.magnitude + abs(left.H) + abs(left.V) + abs(left.M) / self.arch.axis.length

    @property
    def has_one_thrust(self) -> bool:
        """Whether H is the same at both springings, as it is when no load acts sideways."""
        left, right = self.reactions
        return abs(left.H - right.H) <= 1e-9 * self.magnitude

    def thrust(self, s: Array, after: Mask | bool = False) -> Array:
        """The force that the part left of each `s` puts on the part right of it."""
        return self.left + self.loading.left_of(s, after)

    def displacement(self, s: Array) -> Array | None:
        """(right, up) of the axis at each `s`, or None if the modulus is not known."""
        if self.arch.modulus is None:
            return None
        moved = self.loading.movements[0, :2] + self._displacement(s)
        # Where the strains cancel, what is left is judged against the bending that forces of this size could cause.
        softness = self.loading.panels.weights @ (1 / self.loading.nodes[1].inertia) / self.arch.modulus
        could_move = 1e-2 * self.magnitude * self.arch.axis.length**2 * softness
        return denoised(moved, max(np.abs(self._displacement.series).max(), could_move))

    @cached_property
    def _displacement(self) -> Piecewise:
        """Carried from the left support: each element turns by its curvature and stretches by its strain."""
        arch, loading = self.arch, self.loading
        assert arch.modulus is not None
        (places, sizes), panels = loading.nodes, loading.panels
        thrust = self.thrust(places.s)
        stretch, curvature = loading.strains(sizes).T
        moment = denoised(moment_about(thrust, places.point), self.magnitude * arch.axis.length)
        curvature = curvature + moment / (arch.modulus * sizes.inertia)
        stretch = stretch - arch.axial * dot(thrust, places.tangent) / (arch.modulus * sizes.area)
        at_hinges = (places.s[:, None] > np.array(arch.hinges)) @ self.kinks / arch.modulus
        turn = panels.running(curvature)(places.s) + at_hinges - loading.movements[0, 2]
        return panels.running(stretch[:, None] * places.tangent + turn[:, None] * turned(places.tangent))


def solve(arch: Arch, loading: Loading) -> Solution:
    """`loading` must have been made with the arch's ring and hinges."""
    axis, (places, sizes), ds = arch.axis, loading.nodes, loading.panels.weights
    # Forces from loads do not depend on the modulus, nor does a three-hinged arch feel imposed deformations.
    modulus = arch.modulus or 1.0
    # The unit of M is the length of the axis, which keeps the three unknowns of one size in any units.
    units = force(np.eye(3)[:, :2], axis.left, np.array([0, 0, axis.length]))
    m = moment_about(units[:, None], places.point)
    n = dot(units[:, None], places.tangent)
    bending, squeezing = ds / sizes.inertia, arch.axial * ds / sizes.area
    flexibility = (m * bending) @ m.T + (n * squeezing) @ n.T

    carried = loading.left_of(places.s)
    stretch, curvature = modulus * loading.strains(sizes).T
    at_supports = np.stack([np.c_[units[:, :2], moment_about(units, end)] for end in (axis.left, axis.right)], axis=1)
    # One column for each source of work, so that their sizes can tell a true zero from a small number.
    work = np.hstack(
        [
            -m * (moment_about(carried, places.point) * bending + curvature * ds),
            -n * (dot(carried, places.tangent) * squeezing - stretch * ds),
            modulus * (at_supports * loading.movements * [[1], [-1]]).reshape(3, 6),
        ]
    )
    gap = work.sum(axis=1)

    hinges = axis.at(np.array(arch.hinges))
    at_hinges = moment_about(units, hinges.point[:, None])
    # A couple on a springing hinge acts on the arch, and one on the third hinge acts just right of it.
    hinge_moments = moment_about(loading.left_of(hinges.s, after=hinges.s == axis.length), hinges.point)
    inverse = np.linalg.pinv(at_hinges) if arch.hinges else np.zeros((3, 0))
    unknowns = -inverse @ hinge_moments
    free = np.linalg.svd(at_hinges)[2][len(arch.hinges) :].T if arch.hinges else np.eye(3)
    stiffness = free @ np.linalg.inv(free.T @ flexibility @ free) @ free.T
    unknowns = unknowns + stiffness @ (gap - flexibility @ unknowns)
    cancelled = 1e-3 * np.abs(stiffness).max() * np.abs(work).sum()
    unknowns = denoised(unknowns, loading.magnitude + cancelled)
    return Solution(arch, loading, unknowns @ units, inverse.T @ (gap - flexibility @ unknowns))


@dataclass(frozen=True)
class Inertia:
    """Sums of the elastic weights w = ds/I about their centroid (x, y): Σw, Σwξ², Σwξy₁ and Σwy₁²."""

    x: float
    y: float
    weight: float
    xx: float
    xy: float
    yy: float

    @property
    def beta(self) -> float:
        """The slope of the oblique axis in radians, anticlockwise."""
        return float(np.arctan2(self.xy, self.xx))

    def about(self, point: Array, direction: Array) -> float:
        """Σwη², with η the distance from the line through `point` along the unit vector `direction`."""
        (cos, sin), across = direction, turned(direction)
        away = float(dot(np.array([self.x, self.y]) - point, across))
        return float(self.yy * cos**2 - 2 * self.xy * sin * cos + self.xx * sin**2 + self.weight * away**2)


def inertia(ring: Ring) -> Inertia:
    panels = Panels(ring.knots)
    places, sizes = ring.at(panels.nodes)
    w = panels.weights / sizes.inertia
    centre = w @ places.point / w.sum()
    xi, y1 = (places.point - centre).T
    xx, yy = float(w @ xi**2), float(w @ y1**2)
    return Inertia(float(centre[0]), float(centre[1]), float(w.sum()), xx, float(denoised(w @ (xi * y1), xx + yy)), yy)
