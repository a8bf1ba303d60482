"""The converged solution of an arch: the released cantilever and three unknowns.

The left springing is cut free, and its reactions H, V and M are the unknowns of `graphic.elastic.force_method`. Each hinge adds
the condition M = 0.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.calculus import Panels, Piecewise
from geometry.plane import Array, Mask, dot, turned
from geometry.ring import Ring
from graphic.elastic.arch import Arch
from graphic.elastic.force_method import Equations, Member
from graphic.elastic.loading import Loading
from graphic.plane.forces import force, moment_about
from graphic.rounding import denoised


@dataclass(frozen=True)
class Reaction:
    """`H` pushes the arch inwards and `V` upwards; `M` puts the intrados in tension."""

    H: float
    V: float
    M: float


def reactions(loading: Loading, left: Array) -> tuple[Reaction, Reaction]:
    """Both reactions, from the force that the `left` support puts on the arch."""
    axis = loading.ring.axis
    size = (
        loading.magnitude
        + np.abs(left[:2]).sum()
        + abs(moment_about(left, axis.left)) / axis.length
    )
    sizes = size * np.array([1, 1, axis.lever])
    right = left + loading.total
    at_left = denoised(np.array([left[0], left[1], moment_about(left, axis.left)]), sizes)
    at_right = denoised(np.array([right[0], -right[1], moment_about(right, axis.right)]), sizes)
    return Reaction(*at_left.tolist()), Reaction(*at_right.tolist())


@dataclass(frozen=True, eq=False)
class Solution:
    """`left` is the force of the left support on the arch.

    `kinks` has a row for each hinge: its s, and its anticlockwise turn times E.
    """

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
        return (
            self.loading.magnitude + abs(left.H) + abs(left.V) + abs(left.M) / self.arch.axis.length
        )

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
        softness = (
            self.loading.panels.weights @ (1 / self.loading.nodes[1].inertia) / self.arch.modulus
        )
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
        at_hinges = (places.s[:, None] > self.kinks[:, 0]) @ self.kinks[:, 1] / arch.modulus
        turn = panels.running(curvature)(places.s) + at_hinges - loading.movements[0, 2]
        return panels.running(
            stretch[:, None] * places.tangent + turn[:, None] * turned(places.tangent)
        )


def released(arch: Arch, loading: Loading) -> tuple[Array, Member, Equations]:
    """The unit forces at the left springing, and the cantilever and its equations.

    They are H = 1, V = 1 and M = the length of the axis, which keeps the unknowns of one size in any units.
    """
    axis = arch.axis
    units = force(np.eye(3)[:, :2], axis.left, np.array([0, 0, axis.length]))
    member = Member(loading, units[:, None], arch.axial)
    at_hinges = (
        moment_about(units, axis.at(np.array(arch.hinges)).point[:, None])
        if arch.hinges
        else units[:0]
    )
    return units, member, Equations(member.flexibility, at_hinges)


def solve(arch: Arch, loading: Loading) -> Solution:
    """`loading` must have been made with the arch's ring and hinges.

    Loads that come before temporary hinges are closed act on the three-hinged arch, and the two solutions add up.
    """
    stages = [_solve(*stage) for stage in loading.stages(arch)]
    if len(stages) == 1:
        return stages[0]
    return Solution(
        arch, loading, stages[0].left + stages[1].left, np.vstack([stage.kinks for stage in stages])
    )


def _solve(arch: Arch, loading: Loading) -> Solution:
    axis, (units, member, equations) = arch.axis, released(arch, loading)
    hinges = axis.at(np.array(arch.hinges))
    # Forces from loads do not depend on the modulus, nor does a three-hinged arch feel imposed deformations.
    modulus = arch.modulus or 1.0
    at_supports = np.stack(
        [np.c_[units[:, :2], moment_about(units, end)] for end in (axis.left, axis.right)], axis=1
    )
    work = np.hstack(
        [
            member.work(modulus),
            modulus * (at_supports * loading.movements * [[1], [-1]]).reshape(3, 6),
        ]
    )
    gap = work.sum(axis=1)
    # A couple on a springing hinge acts on the arch, and one on the third hinge acts just right of it.
    hinge_moments = moment_about(
        loading.left_of(hinges.s, after=hinges.s == axis.length), hinges.point
    )
    cancelled = 1e-3 * np.abs(equations.stiffness).max() * np.abs(work).sum()
    unknowns = denoised(equations.unknowns(gap, hinge_moments), loading.magnitude + cancelled)
    return Solution(
        arch, loading, unknowns @ units, np.c_[hinges.s, equations.kinks(gap, unknowns)]
    )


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
        return float(
            self.yy * cos**2 - 2 * self.xy * sin * cos + self.xx * sin**2 + self.weight * away**2
        )


def inertia(ring: Ring) -> Inertia:
    panels = Panels(ring.knots)
    places, sizes = ring.nodes
    w = panels.weights / sizes.inertia
    centre = w @ places.point / w.sum()
    xi, y1 = (places.point - centre).T
    xx, yy = float(w @ xi**2), float(w @ y1**2)
    return Inertia(
        float(centre[0]),
        float(centre[1]),
        float(w.sum()),
        xx,
        float(denoised(w @ (xi * y1), xx + yy)),
        yy,
    )
