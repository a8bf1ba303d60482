"""The elastic-weight construction of E. Mörsch, Schweizerische Bauzeitung 47 (1906).

Each segment has the weight w = s/I at its middle. A string polygon multiplies weights by their levers, and its
intercepts are the weights of the next:

    I     w     vertically             the vertical through O; wξ
    II    w     horizontally           the level of O; wy₁
    III   wξ    vertically             Σwξ²
    IIIa  wξ    horizontally           Σwξy₁
    IVa   wy₁   horizontally           Σwy₁²; Mohr's circle now gives the oblique axis
    IIa   w     along the oblique axis wη
    IV    wη    along the oblique axis Σwη²
    V     wη    vertically             the influence line of H

A two-hinged arch has one unknown, H along its chord. It needs IIa, IV and V alone, with the chord for that axis.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from geometry.axis import Places
from geometry.plane import RIGHT, UP, Array, cross, dot, meet, unit, vec
from geometry.ring import Ring
from geometry.sections import Sizes
from graphic.constructions.inertia_circle import CentralEllipse, InertiaCircle
from graphic.constructions.weight_polygon import WeightPolygon
from graphic.elastic.arch import Arch
from graphic.elastic.loading import Loading
from graphic.plane.forces import force, moment_about, nearest_point
from graphic.plane.funicular import Index


@dataclass(frozen=True, eq=False)
class Weights:
    """The segments between `joints`, each taken at its middle."""

    joints: Array
    s: Array
    points: Array
    sizes: Sizes

    @classmethod
    def of(cls, ring: Ring, joints: Array) -> "Weights":
        places, sizes = ring.at((joints[:-1] + joints[1:]) / 2)
        return cls(joints, places.s, places.point, sizes)

    @property
    def lengths(self) -> Array:
        return np.diff(self.joints)

    @property
    def w(self) -> Array:
        return self.lengths / self.sizes.inertia

    @property
    def squeeze(self) -> Array:
        """s/A, each segment's share of Mörsch's allowance for axial strain."""
        return self.lengths / self.sizes.area


@dataclass(frozen=True, eq=False)
class Redundants:
    """`H` along the axis of the construction, `V` upwards and `M` clockwise, all at its origin.

    `left` is their resultant: the force of the left support on the arch.
    """

    H: float
    V: float
    M: float
    left: Array


@dataclass(frozen=True, eq=False)
class ElasticWeights:
    """H acts through `origin` along `direction`: the oblique axis of a fixed arch, or the chord of a two-hinged one."""

    arch: Arch
    weights: Weights
    polygons: Mapping[str, WeightPolygon]
    origin: Array
    direction: Array
    circle: InertiaCircle | None

    @property
    def total_weight(self) -> float:
        return float(self.polygons["IIa"].length(0, -1))

    @property
    def sum_eta(self) -> float:
        """Σwη²."""
        return self.polygons["IV"].total_moment(self.origin)

    @property
    def is_level(self) -> bool:
        """Whether the axis of H is horizontal, so that IIa is II and IVa is IV."""
        return bool(abs(self.direction[1]) < 1e-9)

    def title(self, name: str) -> str:
        """The number that a polygon bears. A two-hinged arch has no other II, so its IIa is called that."""
        return "II" if name == "IIa" and self.circle is None else name

    @property
    def ellipse(self) -> CentralEllipse | None:
        return CentralEllipse.of(self.circle, self.total_weight) if self.circle else None

    def redundants(self, loading: Loading, axial: bool = False) -> Redundants:
        """Read the unknowns for one load case. With `axial`, H has Mörsch's allowance for the shortening of the rib.

        The allowance takes the axial force of each segment as the horizontal thrust in it: it adds Σs/A to Σwη².
        """
        axis, origin, polygons = self.arch.axis, self.origin, self.polygons
        carried = self._cantilever(loading)
        if self.circle is None:
            lift = -float(moment_about(loading.total, axis.right)) / axis.span
            carried = carried + force(lift * UP, origin)
            turn = 0.0
        else:
            turn = self._imposed(loading, force(vec(0, 0), origin, 1.0)) - self._read(
                carried, "I", "II"
            )
            turn /= self.total_weight
            lift = self._imposed(loading, force(UP, origin)) - self._read(carried, "III", "IIIa")
            lift /= polygons["III"].total_moment(origin)
        squeeze = self.weights.squeeze * axial
        thrust = self._imposed(loading, force(self.direction, origin)) + self._read(
            carried, "V", "IV"
        )
        thrust = (thrust - squeeze @ carried[:, 0] / self.direction[0]) / (
            self.sum_eta + squeeze.sum()
        )
        return Redundants(
            float(thrust), lift, turn, force(thrust * self.direction + lift * UP, origin, turn)
        )

    def unit_loads(self, places: Places, axial: bool) -> Array:
        """The left reaction to a unit load down on each of `places`: the influence lines that the polygons give.

        Each ordinate lies between the string at the load and the last string. With `axial`, H has Mörsch's allowance.
        """
        origin, axis, strings = (
            self.origin,
            self.arch.axis,
            np.searchsorted(self.weights.s, places.s),
        )

        def read(name: str, strings: Index, points: Array) -> Array:
            return self.polygons[name].moment(strings, -1, points)

        if self.circle is None:
            lift, turn = (axis.right[0] - places.x) / axis.span, 0 * places.x
            thrust = lift * read("V", 0, origin) - read("V", strings, places.point)
        else:
            lift = read("III", strings, places.point) / self.polygons["III"].total_moment(origin)
            turn, thrust = (
                read("I", strings, places.point) / self.total_weight,
                -read("V", strings, places.point),
            )
        thrust /= self.sum_eta + self.weights.squeeze.sum() * (axial and len(self.arch.hinges) < 3)
        return force(np.outer(thrust, self.direction) + np.outer(lift, UP), origin, turn)

    def _cantilever(self, loading: Loading) -> Array:
        """The resultant of the loads left of each weight. A couple counts for the part of its segment beyond it."""
        weights = self.weights
        carried = loading.left_of(weights.s)
        s, couples = loading.couples
        counted = s < weights.s[:, None] - self.arch.axis.tolerance
        share = np.clip((weights.joints[1:, None] - s) / weights.lengths[:, None], 0, 1)
        carried[:, 2] += (share - counted) @ couples
        return carried

    def _read(self, carried: Array, vertical: str, sideways: str) -> float:
        """ΣM₀ × weight, from the two polygons in which those weights act vertically and sideways.

        Each load is split into parts along those two directions. A part is multiplied by the intercept, on its own
        line of action, between the string at the load and the last string; that is the influence line's ordinate.
        """
        first, second = self.polygons[vertical], self.polygons[sideways]
        loads = np.diff(carried, axis=0, prepend=0)
        strings, near = np.arange(first.last), self.weights.points
        # Forces that all but cancel have their line of action out of reach, and are read as force and couple.
        through = nearest_point(loads, near)
        through = np.where(
            np.abs(through - near).max(axis=1, keepdims=True) < self.arch.axis.length, through, near
        )
        skew = cross(first.direction, second.direction)
        return float(
            moment_about(loads, through) @ first.length(strings, -1)
            - cross(loads, second.direction) / skew @ first.moment(strings, -1, through)
            - cross(first.direction, loads) / skew @ second.moment(strings, -1, through)
        )

    def _imposed(self, loading: Loading, unit_force: Array) -> float:
        """E times the work that temperature, shrinkage and settlement ask of one unknown."""
        axis, weights = self.arch.axis, self.weights
        stretch, curvature = loading.strains(weights.sizes).T
        left, right = loading.movements
        work = (
            dot(unit_force, axis.right - axis.left) * stretch.mean()
            - moment_about(unit_force, weights.points) @ (curvature * weights.lengths)
            + dot(unit_force, left - right)
            + moment_about(unit_force, axis.left) * left[2]
            - moment_about(unit_force, axis.right) * right[2]
        )
        return float(work) * (self.arch.modulus or 0.0)


def construct(arch: Arch, joints: Array) -> ElasticWeights:
    """The polygons of an arch divided at `joints`.

    A third hinge is a weight so great that no other counts, so a three-hinged arch has that one alone.
    """
    weights = Weights.of(arch.ring, joints)
    if len(arch.hinges) == 3:
        places, sizes = arch.ring.at(np.array(arch.hinges[1:2]))
        weights = Weights(joints[[0, -1]], places.s, places.point, sizes)
    polygons: dict[str, WeightPolygon] = {}

    def draw(name: str, values: Array, direction: Array) -> WeightPolygon:
        polygons[name] = WeightPolygon.of(values, weights.points, direction)
        return polygons[name]

    if arch.supports == "fixed":
        vertical, horizontal = draw("I", weights.w, -UP), draw("II", weights.w, RIGHT)
        origin = meet(vertical.apex, UP, horizontal.apex, RIGHT)
        w_xi = vertical.moments(origin)
        xx = draw("III", w_xi, -UP).total_moment(origin)
        xy = draw("IIIa", w_xi, RIGHT).total_moment(origin)
        yy = draw("IVa", horizontal.moments(origin), RIGHT).total_moment(origin)
        circle = InertiaCircle(xx, xy if abs(xy) > 1e-9 * (xx + yy) else 0.0, yy)
        direction = circle.oblique_axis
    else:
        origin, direction, circle = arch.axis.left, unit(arch.axis.right - arch.axis.left), None
    w_eta = draw("IIa", weights.w, direction).moments(origin)
    draw("IV", w_eta, direction)
    draw("V", w_eta, -UP)
    return ElasticWeights(arch, weights, polygons, origin, direction, circle)
