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
class _Steps:
    """Forces at the rising places `s`."""

    s: Array
    forces: Array

    @classmethod
    def of(cls, parts: list[tuple[Array, Array]]) -> "_Steps":
        s = np.concatenate([np.zeros(0), *(s for s, _ in parts)])
        order = np.argsort(s, kind="stable")
        return cls(s[order], np.vstack([np.zeros((0, 3)), *(forces for _, forces in parts)])[order])

    def before(self, s: Array) -> Array:
        return np.vstack([np.zeros(3), np.cumsum(self.forces, axis=0)])[np.searchsorted(self.s, s)]


@dataclass(frozen=True, eq=False)
class Lumps:
    """A load case as a few forces in order along the axis, each belonging to the axis at `s` and `points`.

    `single` marks point loads.
    """

    s: Array
    points: Array
    forces: Array
    single: Mask


@dataclass(frozen=True, eq=False)
class Loading:
    """`hinges` are further places, besides those of the ring and the loads, where integration must break."""

    ring: Ring
    case: LoadCase
    hinges: tuple[float, ...] = ()

    @classmethod
    def on(cls, arch: Arch, case: LoadCase) -> "Loading":
        return cls(arch.ring, case, arch.all_hinges)

    def stages(self, arch: Arch) -> list[tuple[Arch, "Loading"]]:
        """The loads in the order in which they come, each part with the structure that carries it."""
        early = tuple(term for term in self.case if term[1].early)
        if not (early and arch.temporary):
            return [(arch, self)]
        hinged, late = (
            arch.on_hinges(arch.temporary),
            tuple(term for term in self.case if not term[1].early),
        )
        return (
            [(hinged, replace(self, case=early)), (arch, replace(self, case=late))]
            if late
            else [(hinged, self)]
        )

    @cached_property
    def _others(self) -> LoadCase:
        """All but the point loads. The line loads are one, so that many cost no more than their number."""
        lines = [(factor, load) for factor, load in self.case if isinstance(load, LineLoad)]
        rest = tuple(term for term in self.case if not isinstance(term[1], PointLoad | LineLoad))
        return (*rest, (1.0, LineLoad.summed(lines))) if len(lines) > 1 else (*rest, *lines)

    @cached_property
    def _points(self) -> _Steps:
        return _Steps.of([point_forces(self.ring, self.case)])

    @cached_property
    def _remnants(self) -> _Steps:
        """The concentrated parts of spread loads, such as the fill over a corner."""
        parts = ((factor, *load.concentrated(self.ring)) for factor, load in self._others)
        return _Steps.of([(s, factor * forces) for factor, s, forces in parts])

    @cached_property
    def jumps(self) -> Array:
        """s wherever a section force or a stress may jump or kink."""
        axis = self.ring.axis
        breaks = [load.breaks(self.ring) for _, load in self._others]
        breaks += [
            self._points.s,
            self._remnants.s,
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
        is_same = self.panels.knots is self.ring.knots or np.array_equal(
            self.panels.knots, self.ring.knots
        )
        return self.ring.nodes if is_same else self.ring.at(self.panels.nodes)

    @cached_property
    def _density(self) -> Array:
        parts = (factor * load.spread(self.ring, *self.nodes) for factor, load in self._others)
        return sum(parts, np.zeros((len(self.panels.nodes), 3)))

    @cached_property
    def _spread(self) -> Piecewise:
        return self.panels.running(self._density)

    def left_of(self, s: Array, after: Mask | bool = False) -> Array:
        """The resultant of the loads left of each `s`. A load exactly at `s` counts only `after` it."""
        tolerance = self.ring.axis.tolerance
        nudged = s + np.where(after, tolerance, -tolerance)
        return self._spread(s) + self._points.before(nudged) + self._remnants.before(nudged)

    @cached_property
    def total(self) -> Array:
        return self.left_of(np.array([self.ring.axis.length]), after=True)[0]

    @cached_property
    def couples(self) -> tuple[Array, Array]:
        """s of each point load, and its clockwise couple."""
        points = self._points
        return points.s, moment_about(points.forces, self.ring.axis.at(points.s).point)

    @cached_property
    def magnitude(self) -> float:
        """The sum of the sizes of all loads, a couple counting as itself over the length of the axis."""
        points = (
            norm(self._points.forces).sum() + np.abs(self.couples[1]).sum() / self.ring.axis.length
        )
        return float(self.panels.weights @ norm(self._density) + points)

    def strains(self, sizes: Sizes) -> Array:
        """The imposed (stretch, sagging curvature) at each of some places."""
        return sum(
            (factor * load.strains(sizes) for factor, load in self._others),
            np.zeros((len(sizes.area), 2)),
        )

    @cached_property
    def movements(self) -> Array:
        """(right, up, clockwise) of the left support and of the right."""
        return sum((factor * load.movements() for factor, load in self._others), np.zeros((2, 3)))

    def lumped(self, joints: Array) -> Lumps:
        """One resultant for the spread load of each segment between `joints`, and each point load on its own.

        Point loads that outnumber the segments join their segment's resultant. Either way a funicular polygon of
        the lumps has the true thrust at every joint.
        """
        axis, points = self.ring.axis, self._points
        forces = np.diff(self._spread(joints) + self._remnants.before(joints), axis=0)
        intensity = norm(self._density)
        size, moment = np.diff(
            self.panels.running(np.c_[intensity, intensity * self.panels.nodes])(joints), axis=0
        ).T
        places = merged(points.s, tolerance=axis.tolerance)
        together = np.diff(points.before(np.append(places - axis.tolerance, np.inf)), axis=0)
        if len(places) > len(forces):
            segment = np.minimum(
                np.searchsorted(joints, places + axis.tolerance) - 1, len(forces) - 1
            )
            np.add.at(forces, segment, together)
            np.add.at(size, segment, norm(together))
            np.add.at(moment, segment, norm(together) * places)
            places, together = places[:0], together[:0]
        loaded = size > 1e-12 * self.magnitude
        middles = np.where(
            loaded, moment / np.where(loaded, size, 1.0), (joints[:-1] + joints[1:]) / 2
        )
        margin = 10 * axis.tolerance
        middles = np.clip(middles, joints[:-1] + margin, joints[1:] - margin)
        # A force and a couple at one point are drawn as two loads.
        through = force(together[:, :2], axis.at(places).point)
        s, forces = (
            np.concatenate([middles, places, places]),
            np.vstack([forces, through, together - through]),
        )
        near = axis.at(s).point
        felt = (
            norm(forces) + np.abs(moment_about(forces, near)) / axis.length > 1e-10 * self.magnitude
        )
        forces[:, :2] *= np.abs(forces[:, :2]) > 1e-13 * self.magnitude
        order = np.argsort(s, kind="stable")
        order = order[felt[order]]
        return Lumps(s[order], near[order], forces[order], order >= len(middles))
