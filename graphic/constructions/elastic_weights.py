"""The elastic-weight construction of E. Mörsch, Schweizerische Bauzeitung 47 (1906).

Each segment has the weight w = s/I at its middle. O is the elastic centre, their centroid. From O,
ξ runs to the right, y₁ upwards, and η at right angles to the oblique axis. A funicular polygon
multiplies weights by their lever arms, and its intercepts are the weights of the next:

    I     w     vertically             the vertical through O; wξ
    II    w     horizontally           the level of O; wy₁
    III   wξ    vertically             Σwξ²
    IIIa  wξ    horizontally           Σwξy₁
    IVa   wy₁   horizontally           Σwy₁²; Mohr's circle now gives the oblique axis
    IIa   w     along the oblique axis wη
    IV    wη    along the oblique axis Σwη²
    V     wη    vertically             the influence line of H

A two-hinged arch has one unknown, H along its chord. It needs only IIa, IV and V, with the chord in
place of the oblique axis.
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


@dataclass(frozen=True, eq=False)
class Weights:
    """The segments between `joints`, each taken at its middle."""

    joints: Array
    s: Array
    points: Array
    sizes: Sizes

    @classmethod
    def of(cls, ring: Ring, joints: Array) -> "Weights":
        """The segments of `ring` between the arc lengths `joints`."""
        places, sizes = ring.at((joints[:-1] + joints[1:]) / 2)
        return cls(joints, places.s, places.point, sizes)

    @property
    def lengths(self) -> Array:
        """The arc length s of each segment."""
        return np.diff(self.joints)

    @property
    def w(self) -> Array:
        """s/I, the elastic weight of each segment."""
        return self.lengths / self.sizes.inertia

    @property
    def axial_weights(self) -> Array:
        """s/A, each segment's term in Mörsch's allowance for axial strain."""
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
    """The finished `polygons` of an arch, by their numbers. They serve every load case.

    H acts through `origin` along the unit vector `direction`. That line is the oblique axis of a
    fixed arch, or the chord of a hinged one. Only a fixed arch has a `circle`.
    """

    arch: Arch
    weights: Weights
    polygons: Mapping[str, WeightPolygon]
    origin: Array
    direction: Array
    circle: InertiaCircle | None

    @property
    def total_weight(self) -> float:
        """Σw, read from the load line."""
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
        """The number to print on a polygon. A hinged arch has no II, so its IIa is called II."""
        return "II" if name == "IIa" and self.circle is None else name

    @property
    def ellipse(self) -> CentralEllipse | None:
        """The central ellipse of a fixed arch's weights, and None for a hinged arch."""
        return CentralEllipse.of(self.circle, self.total_weight) if self.circle else None

    def redundants(self, loading: Loading, axial: bool = False) -> Redundants:
        """Read the unknowns for one load case from the polygons.

        With `axial`, H has Mörsch's allowance for rib shortening. That takes the normal force of
        each segment to be the horizontal thrust in it, and adds Σs/A to Σwη².
        """
        axis, origin = self.arch.axis, self.origin
        carried = self._cantilever(loading)
        if self.circle is None:
            V = -float(moment_about(loading.total, axis.right)) / axis.span
            M = 0.0
            carried = carried + force(V * UP, origin)
        else:
            M = self._imposed(loading, force(vec(0, 0), origin, 1.0))
            M -= self._read(carried, "I", "II")
            M /= self.total_weight
            V = self._imposed(loading, force(UP, origin))
            V -= self._read(carried, "III", "IIIa")
            V /= self.polygons["III"].total_moment(origin)
        axial_weights = self.weights.axial_weights * axial
        imposed = self._imposed(loading, force(self.direction, origin))
        bending = self._read(carried, "V", "IV")
        shortening = axial_weights @ carried[:, 0] / self.direction[0]
        H = float((imposed + bending - shortening) / (self.sum_eta + axial_weights.sum()))
        return Redundants(H, V, M, force(H * self.direction + V * UP, origin, M))

    def unit_loads(self, places: Places, axial: bool) -> Array:
        """The drawn influence lines: the left reaction to a downward unit load on each place.

        Each ordinate is the intercept between the string at the load and the last string. With
        `axial`, H has Mörsch's allowance.
        """
        axis, origin = self.arch.axis, self.origin
        strings = np.searchsorted(self.weights.s, places.s)

        def ordinates(name: str) -> Array:
            return self.polygons[name].moment(strings, -1, places.point)

        if self.circle is None:
            V = (axis.right[0] - places.x) / axis.span
            M = 0 * places.x
            H = V * self.polygons["V"].moment(0, -1, origin) - ordinates("V")
        else:
            V = ordinates("III") / self.polygons["III"].total_moment(origin)
            M = ordinates("I") / self.total_weight
            H = -ordinates("V")
        has_allowance = axial and len(self.arch.hinges) < 3
        H /= self.sum_eta + (self.weights.axial_weights.sum() if has_allowance else 0.0)
        return force(np.outer(H, self.direction) + np.outer(V, UP), origin, M)

    def _cantilever(self, loading: Loading) -> Array:
        """The resultant of the loads left of each weight."""
        weights = self.weights
        carried = loading.left_of(weights.s)
        # A couple counts for the fraction of its segment that lies beyond it.
        s, couples = loading.couples
        counted = s < weights.s[:, None] - self.arch.axis.tolerance
        fraction = np.clip((weights.joints[1:, None] - s) / weights.lengths[:, None], 0, 1)
        carried[:, 2] += (fraction - counted) @ couples
        return carried

    def _read(self, carried: Array, vertical: str, sideways: str) -> float:
        """ΣM₀ × weight, from the two polygons in which those weights act vertically and sideways.

        Each load is resolved in those two directions. Each component is multiplied by its influence
        ordinate: the intercept on its line of action between the string at the load and the last.
        """
        first, second = self.polygons[vertical], self.polygons[sideways]
        loads = np.diff(carried, axis=0, prepend=0)
        strings = np.arange(first.last)
        # Forces that nearly cancel have a distant line of action. Read them as force and couple.
        near = self.weights.points
        on_line = nearest_point(loads, near)
        is_close = np.abs(on_line - near).max(axis=1, keepdims=True) < self.arch.axis.length
        through = np.where(is_close, on_line, near)
        sine = cross(first.direction, second.direction)
        along_first = cross(loads, second.direction) / sine
        along_second = cross(first.direction, loads) / sine
        return float(
            moment_about(loads, through) @ first.length(strings, -1)
            - along_first @ first.moment(strings, -1, through)
            - along_second @ second.moment(strings, -1, through)
        )

    def _imposed(self, loading: Loading, unit_force: Array) -> float:
        """E times the load term of one unknown for temperature, shrinkage and settlement."""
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
    """Draw the polygons of an arch that is divided at the arc lengths `joints`.

    A third hinge is an infinite elastic weight, so a three-hinged arch has that weight alone.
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
        vertical = draw("I", weights.w, -UP)
        horizontal = draw("II", weights.w, RIGHT)
        origin = meet(vertical.apex, UP, horizontal.apex, RIGHT)
        w_xi = vertical.moments(origin)
        xx = draw("III", w_xi, -UP).total_moment(origin)
        xy = draw("IIIa", w_xi, RIGHT).total_moment(origin)
        yy = draw("IVa", horizontal.moments(origin), RIGHT).total_moment(origin)
        circle = InertiaCircle(xx, xy if abs(xy) > 1e-9 * (xx + yy) else 0.0, yy)
        direction = circle.oblique_axis
    else:
        origin = arch.axis.left
        direction = unit(arch.axis.right - origin)
        circle = None
    w_eta = draw("IIa", weights.w, direction).moments(origin)
    draw("IV", w_eta, direction)
    draw("V", w_eta, -UP)
    return ElasticWeights(arch, weights, polygons, origin, direction, circle)
