"""A load case summed along the ring: what the released cantilever has to carry."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.axis import Places
from geometry.calculus import Panels, Piecewise, merged
from geometry.plane import Array, Mask, norm
from geometry.ring import Ring
from geometry.sections import Sizes
from graphic.elastic.arch import Arch
from graphic.elastic.loads import LineLoad, LoadCase, PointLoad, point_forces
from graphic.plane.forces import force, moment_about


@dataclass(frozen=True, eq=False)
class _PointForces:
    """Concentrated `forces` at the ascending arc lengths `s`."""

    s: Array
    forces: Array

    @classmethod
    def of(cls, parts: list[tuple[Array, Array]]) -> "_PointForces":
        """Gather and sort any number of (s, forces)."""
        s = np.concatenate([np.zeros(0), *(s for s, _ in parts)])
        forces = np.vstack([np.zeros((0, 3)), *(forces for _, forces in parts)])
        order = np.argsort(s, kind="stable")
        return cls(s[order], forces[order])

    def before(self, s: Array) -> Array:
        """The resultant of the forces left of each `s`."""
        sums = np.vstack([np.zeros(3), np.cumsum(self.forces, axis=0)])
        return sums[np.searchsorted(self.s, s)]


@dataclass(frozen=True, eq=False)
class Lumps:
    """A load case lumped into a few `forces`, in order along the axis.

    Each belongs to the axis at its `s` and its row of `points`. `single` marks the point loads.
    """

    s: Array
    points: Array
    forces: Array
    single: Mask


@dataclass(frozen=True, eq=False)
class Loading:
    """A load `case` on a `ring`, integrated along the axis.

    `hinges` holds s of further places where the integration must break, besides those of the ring
    and the loads.
    """

    ring: Ring
    case: LoadCase
    hinges: tuple[float, ...] = ()

    @classmethod
    def on(cls, arch: Arch, case: LoadCase) -> "Loading":
        """The loading of `arch`, broken at its permanent and temporary hinges."""
        return cls(arch.ring, case, arch.all_hinges)

    def stages(self, arch: Arch) -> list[tuple[Arch, "Loading"]]:
        """The construction stages in order, each as the structure and the loads that it carries.

        There are two if some loads come before temporary hinges are closed and some after.
        """
        early = tuple((factor, load) for factor, load in self.case if load.early)
        if not (early and arch.temporary):
            return [(arch, self)]
        hinged = arch.on_hinges(arch.temporary)
        late = tuple((factor, load) for factor, load in self.case if not load.early)
        if not late:
            return [(hinged, self)]
        return [(hinged, replace(self, case=early)), (arch, replace(self, case=late))]

    @cached_property
    def _others(self) -> LoadCase:
        """All but the point loads. The line loads are summed into one, to keep the cost linear."""
        lines = [(factor, load) for factor, load in self.case if isinstance(load, LineLoad)]
        rest = tuple(term for term in self.case if not isinstance(term[1], PointLoad | LineLoad))
        return (*rest, (1.0, LineLoad.summed(lines))) if len(lines) > 1 else (*rest, *lines)

    @cached_property
    def _points(self) -> _PointForces:
        return _PointForces.of([point_forces(self.ring, self.case)])

    @cached_property
    def _concentrated(self) -> _PointForces:
        """The concentrated parts of distributed loads, such as the fill over a corner."""
        parts = ((factor, *load.concentrated(self.ring)) for factor, load in self._others)
        return _PointForces.of([(s, factor * forces) for factor, s, forces in parts])

    @cached_property
    def jumps(self) -> Array:
        """s wherever a section force or a stress may jump or kink."""
        axis = self.ring.axis
        breaks = [load.breaks(self.ring) for _, load in self._others]
        breaks += [
            self._points.s,
            self._concentrated.s,
            np.array([*self.hinges, axis.crown]),
            axis.junctions,
        ]
        return merged(*breaks, tolerance=axis.tolerance)

    @cached_property
    def panels(self) -> Panels:
        """Panels inside which the ring and every load are smooth."""
        if not (self.case or self.hinges):
            return Panels(self.ring.knots)
        return Panels(merged(self.ring.knots, self.jumps, tolerance=self.ring.axis.tolerance))

    @cached_property
    def nodes(self) -> tuple[Places, Sizes]:
        """The ring at the nodes of `panels`."""
        knots = self.panels.knots
        if knots is self.ring.knots or np.array_equal(knots, self.ring.knots):
            return self.ring.nodes
        return self.ring.at(self.panels.nodes)

    @cached_property
    def _density(self) -> Array:
        """The distributed load per unit of arc length, at each node."""
        parts = (factor * load.spread(self.ring, *self.nodes) for factor, load in self._others)
        return sum(parts, np.zeros((len(self.panels.nodes), 3)))

    @cached_property
    def _spread(self) -> Piecewise:
        """The resultant of the distributed load left of s."""
        return self.panels.running(self._density)

    def left_of(self, s: Array, after: Mask | bool = False) -> Array:
        """The resultant of the loads left of each `s`. A load at `s` counts only `after` it."""
        tolerance = self.ring.axis.tolerance
        nudged = s + np.where(after, tolerance, -tolerance)
        return self._spread(s) + self._points.before(nudged) + self._concentrated.before(nudged)

    @cached_property
    def total(self) -> Array:
        """The resultant of all the loads."""
        return self.left_of(np.array([self.ring.axis.length]), after=True)[0]

    @cached_property
    def couples(self) -> tuple[Array, Array]:
        """s of each point load, and its clockwise couple."""
        points = self._points
        return points.s, moment_about(points.forces, self.ring.axis.at(points.s).point)

    @cached_property
    def magnitude(self) -> float:
        """The sum of the loads' magnitudes. A couple counts as its moment over the axis length."""
        _, couples = self.couples
        points = norm(self._points.forces).sum() + np.abs(couples).sum() / self.ring.axis.length
        return float(self.panels.weights @ norm(self._density) + points)

    def strains(self, sizes: Sizes) -> Array:
        """The imposed (tensile strain, sagging curvature) at each section of `sizes`."""
        parts = (factor * load.strains(sizes) for factor, load in self._others)
        return sum(parts, np.zeros((len(sizes.area), 2)))

    @cached_property
    def movements(self) -> Array:
        """The imposed movement (right, up, clockwise) of the left support and of the right."""
        return sum((factor * load.movements() for factor, load in self._others), np.zeros((2, 3)))

    def lumped(self, joints: Array) -> Lumps:
        """One resultant for the distributed load between each two `joints`, and each point load.

        Point loads that outnumber the segments join their segment's resultant. Either way, a
        funicular polygon of the lumps has the true thrust at every joint.
        """
        axis = self.ring.axis
        resultants = np.diff(self._spread(joints) + self._concentrated.before(joints), axis=0)
        # Each resultant belongs to the mean s of its loads, weighted by their magnitudes.
        intensity = norm(self._density)
        running = self.panels.running(np.c_[intensity, intensity * self.panels.nodes])
        weight, weighted_s = np.diff(running(joints), axis=0).T
        point_s = merged(self._points.s, tolerance=axis.tolerance)
        sums = self._points.before(np.append(point_s - axis.tolerance, np.inf))
        point_loads = np.diff(sums, axis=0)
        if len(point_s) > len(resultants):
            segment = np.searchsorted(joints, point_s + axis.tolerance) - 1
            segment = np.minimum(segment, len(resultants) - 1)
            np.add.at(resultants, segment, point_loads)
            np.add.at(weight, segment, norm(point_loads))
            np.add.at(weighted_s, segment, norm(point_loads) * point_s)
            point_s, point_loads = point_s[:0], point_loads[:0]
        is_loaded = weight > 1e-12 * self.magnitude
        mean_s = weighted_s / np.where(is_loaded, weight, 1.0)
        centres = np.where(is_loaded, mean_s, (joints[:-1] + joints[1:]) / 2)
        margin = 10 * axis.tolerance
        centres = np.clip(centres, joints[:-1] + margin, joints[1:] - margin)
        # A force and a couple at one point are drawn as two loads.
        without_couples = force(point_loads[:, :2], axis.at(point_s).point)
        s = np.concatenate([centres, point_s, point_s])
        forces = np.vstack([resultants, without_couples, point_loads - without_couples])
        return self._sorted_lumps(s, forces, len(centres))

    def _sorted_lumps(self, s: Array, forces: Array, segments: int) -> Lumps:
        """Sort `forces` by `s` and drop negligible ones. The first `segments` are resultants."""
        axis = self.ring.axis
        points = axis.at(s).point
        magnitudes = norm(forces) + np.abs(moment_about(forces, points)) / axis.length
        is_significant = magnitudes > 1e-10 * self.magnitude
        forces[:, :2] *= np.abs(forces[:, :2]) > 1e-13 * self.magnitude
        order = np.argsort(s, kind="stable")
        order = order[is_significant[order]]
        return Lumps(s[order], points[order], forces[order], order >= segments)
