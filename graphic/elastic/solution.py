"""The converged solution of an arch: the released cantilever and three unknowns.

The left springing is cut free, and its reactions H, V and M are the unknowns of
`graphic.elastic.force_method`. Each hinge adds the condition M = 0.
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
    """A support reaction. `H` acts inwards, `V` upwards, and `M` puts the intrados in tension."""

    H: float
    V: float
    M: float


def reactions(loading: Loading, left: Array) -> tuple[Reaction, Reaction]:
    """Both reactions, from the force that the `left` support puts on the arch."""
    axis = loading.ring.axis
    right = left + loading.total
    M_left = moment_about(left, axis.left)
    M_right = moment_about(right, axis.right)
    size = loading.magnitude + np.abs(left[:2]).sum() + abs(M_left) / axis.length
    sizes = size * np.array([1, 1, axis.lever])
    at_left = denoised(np.array([left[0], left[1], M_left]), sizes)
    at_right = denoised(np.array([right[0], -right[1], M_right]), sizes)
    return Reaction(*at_left.tolist()), Reaction(*at_right.tolist())


@dataclass(frozen=True, eq=False)
class Solution:
    """An arch solved for one loading. `left` is the force of the left support on the arch.

    `kinks` has a row for each hinge: its s, and its anticlockwise rotation times E.
    """

    arch: Arch
    loading: Loading
    left: Array
    kinks: Array

    @cached_property
    def reactions(self) -> tuple[Reaction, Reaction]:
        """The left and the right reaction."""
        return reactions(self.loading, self.left)

    @cached_property
    def magnitude(self) -> float:
        """The magnitude of the loads and the left reaction, to judge rounding error against."""
        left = self.reactions[0]
        length = self.arch.axis.length
        return self.loading.magnitude + abs(left.H) + abs(left.V) + abs(left.M) / length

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
        # The strains may cancel, so rounding error is also judged against the deflection that
        # forces of this magnitude could cause in bending.
        _, sizes = self.loading.nodes
        flexibility = self.loading.panels.weights @ (1 / sizes.inertia) / self.arch.modulus
        could_move = 1e-2 * self.magnitude * self.arch.axis.length**2 * flexibility
        return denoised(moved, max(np.abs(self._displacement.series).max(), could_move))

    @cached_property
    def _displacement(self) -> Piecewise:
        """The curvature and the axial strain, integrated from the left support."""
        arch, loading = self.arch, self.loading
        assert arch.modulus is not None
        places, sizes = loading.nodes
        thrust = self.thrust(places.s)
        stretch, curvature = loading.strains(sizes).T
        moment = denoised(moment_about(thrust, places.point), self.magnitude * arch.axis.length)
        curvature = curvature + moment / (arch.modulus * sizes.inertia)
        stretch = stretch - arch.axial * dot(thrust, places.tangent) / (arch.modulus * sizes.area)
        at_hinges = (places.s[:, None] > self.kinks[:, 0]) @ self.kinks[:, 1] / arch.modulus
        rotation = loading.panels.running(curvature)(places.s) + at_hinges - loading.movements[0, 2]
        derivative = stretch[:, None] * places.tangent + rotation[:, None] * turned(places.tangent)
        return loading.panels.running(derivative)


def released(arch: Arch, loading: Loading) -> tuple[Array, Member, Equations]:
    """The unit forces at the left springing, the released cantilever, and its equations.

    The unit forces are H = 1, V = 1 and M = the length of the axis. That keeps the three unknowns
    of similar magnitude in any units.
    """
    axis = arch.axis
    units = force(np.eye(3)[:, :2], axis.left, np.array([0, 0, axis.length]))
    member = Member(loading, units[:, None], arch.axial)
    at_hinges: Array = np.zeros((0, 3))
    if arch.hinges:
        at_hinges = moment_about(units, axis.at(np.array(arch.hinges)).point[:, None])
    return units, member, Equations(member.flexibility, at_hinges)


def solve(arch: Arch, loading: Loading) -> Solution:
    """Solve `arch` for a `loading` that was made with its ring and hinges.

    Loads that come before temporary hinges are closed act on the three-hinged arch. The solutions
    of the two stages are then added.
    """
    stages = [_solve_stage(*stage) for stage in loading.stages(arch)]
    if len(stages) == 1:
        return stages[0]
    early, late = stages
    return Solution(arch, loading, early.left + late.left, np.vstack([early.kinks, late.kinks]))


def _solve_stage(arch: Arch, loading: Loading) -> Solution:
    axis = arch.axis
    units, member, equations = released(arch, loading)
    # The modulus matters only for imposed deformations, and not at all on three hinges.
    modulus = arch.modulus or 1.0
    at_ends = [np.c_[units[:, :2], moment_about(units, end)] for end in (axis.left, axis.right)]
    on_supports = np.stack(at_ends, axis=1) * loading.movements * [[1], [-1]]
    work = np.hstack([member.work(modulus), modulus * on_supports.reshape(3, 6)])
    gap = work.sum(axis=1)
    # A couple on a springing hinge acts on the arch. One on the third hinge acts just right of it.
    hinges = axis.at(np.array(arch.hinges))
    left_of_hinges = loading.left_of(hinges.s, after=hinges.s == axis.length)
    hinge_moments = moment_about(left_of_hinges, hinges.point)
    # Terms that cancel in the gap leave rounding error in proportion to their magnitudes.
    cancelled = 1e-3 * np.abs(equations.stiffness).max() * np.abs(work).sum()
    unknowns = denoised(equations.unknowns(gap, hinge_moments), loading.magnitude + cancelled)
    kinks = np.c_[hinges.s, equations.kinks(gap, unknowns)]
    return Solution(arch, loading, unknowns @ units, kinks)


@dataclass(frozen=True)
class Inertia:
    """The elastic centre (`x`, `y`), and the sums of the elastic weights w = ds/I about it.

    `weight` is Σw, `xx` is Σwξ², `xy` is Σwξy₁ and `yy` is Σwy₁². The coordinates ξ and y₁ run to
    the right and upwards from the centre.
    """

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
        """Σwη², where η is the distance from the line through `point` along a unit `direction`."""
        cos, sin = direction
        distance = float(dot(np.array([self.x, self.y]) - point, turned(direction)))
        about_centre = self.yy * cos**2 - 2 * self.xy * sin * cos + self.xx * sin**2
        return float(about_centre + self.weight * distance**2)


def inertia(ring: Ring) -> Inertia:
    """The elastic centre of `ring` and the sums about it, by converged integration."""
    places, sizes = ring.nodes
    w = Panels(ring.knots).weights / sizes.inertia
    centre = w @ places.point / w.sum()
    xi, y1 = (places.point - centre).T
    xx, yy = float(w @ xi**2), float(w @ y1**2)
    xy = float(denoised(w @ (xi * y1), xx + yy))
    return Inertia(float(centre[0]), float(centre[1]), float(w.sum()), xx, xy, yy)
