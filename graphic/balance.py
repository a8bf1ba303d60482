"""The equilibrium residual: how far the forces that are reported are from balancing the loads.

The loads are summed afresh, without `Loading`'s running integrals: line loads in closed form, and other spread loads by
a Gauss rule of another order. Every residual is a share of the forces at work, with moments taken over the length of
the axis.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.polynomial import legendre

from geometry.calculus import merged
from geometry.plane import UP, Array, Mask, norm, turned, unit, vec
from graphic.analysis import is_member
from graphic.constructions.case import Case
from graphic.elastic.loading import Loading
from graphic.elastic.loads import LineLoad, PointLoad, point_forces
from graphic.elastic.section_forces import SectionForces, at_sections, inside
from graphic.plane.forces import force, moment_about

if TYPE_CHECKING:
    from graphic.masonry.joints import LineOfThrust
    from graphic.tied.analysis import MemberCase

NEGLIGIBLE = 1e-6
_NODES, _WEIGHTS = legendre.leggauss(9)


@dataclass(frozen=True, eq=False)
class _Body:
    """A member cut free: its loads, and the `forces` that supports and other members put on it at `s`."""

    loading: Loading
    s: Array
    forces: Array

    def left_of(self, s: Array, after: Mask) -> Array:
        """The resultant of all that acts left of each cut."""
        ring, case = self.loading.ring, self.loading.case
        parts = [(self.s, self.forces), point_forces(ring, case)]
        others = (
            (f, *load.concentrated(ring)) for f, load in case if not isinstance(load, PointLoad)
        )
        parts += [(where, f * forces) for f, where, forces in others]
        places, forces = (np.concatenate(each) for each in zip(*parts, strict=True))
        order = np.argsort(places)
        passed = np.searchsorted(places[order], s + np.where(after, 1, -1) * ring.axis.tolerance)
        return _running(forces[order])[passed] + self._spread(s)

    def _spread(self, s: Array) -> Array:
        ring, case, found = self.loading.ring, self.loading.case, np.zeros((len(s), 3))
        x = ring.axis.at(np.clip(s, *ring.axis.roof)).x
        for factor, load in case:
            found += factor * _line_load(load, x) if isinstance(load, LineLoad) else 0.0
        if others := [term for term in case if not isinstance(term[1], PointLoad | LineLoad)]:
            knots = merged(self.loading.panels.knots, s)
            half = np.diff(knots)[:, None] / 2
            nodes = ring.at((knots[:-1, None] + half * (_NODES + 1)).ravel())
            density = np.sum(
                [factor * load.spread(ring, *nodes) for factor, load in others], axis=0
            )
            found += _running(half * (_WEIGHTS @ density.reshape(len(half), -1, 3)))[
                np.searchsorted(knots, s)
            ]
        return found

    def misses(self, sections: SectionForces, hinges: Array, after: Mask) -> Array:
        """What is left over at each section, at each hinge and beyond the right end, with its moment about there."""
        axis, count = self.loading.ring.axis, len(sections.N)
        s = np.concatenate([sections.places.s, hinges, [axis.length]])
        over = self.left_of(s, np.concatenate([inside(axis, s[:count]), after, [True]]))
        over[:count] -= _thrusts(sections)
        over[:, 2] = moment_about(over, axis.at(s).point)
        over[count:-1, :2] = 0.0
        return over


def _running(forces: Array) -> Array:
    return np.cumsum(np.vstack([np.zeros(3), forces]), axis=0)


def _line_load(load: LineLoad, up_to: Array) -> Array:
    """The resultant of the trapezia left of each x."""
    x, q = np.array(load.x), np.array(load.down)

    def trapezia(start: Array, run: Array, first: Array, last: Array) -> Array:
        weight = run * (first + last) / 2
        return np.stack(
            [0 * run, -weight, weight * start + run**2 * (first + 2 * last) / 6], axis=1
        )

    end = np.clip(up_to, x[0], x[-1])
    i = np.maximum(np.searchsorted(x, end) - 1, 0)
    last = q[i] + (q[i + 1] - q[i]) * (end - x[i]) / np.where(
        x[i + 1] > x[i], x[i + 1] - x[i], np.inf
    )
    return _running(trapezia(x[:-1], np.diff(x), q[:-1], q[1:]))[i] + trapezia(
        x[i], end - x[i], q[i], last
    )


def _thrusts(sections: SectionForces) -> Array:
    places = sections.places
    return force(
        sections.N[:, None] * places.tangent + sections.Q[:, None] * places.normal,
        places.point,
        sections.M,
    )


def _share(misses: Array, size: float, lever: float) -> float:
    worst = float(np.abs(misses / [1, 1, lever]).max())
    return float(f"{worst / max(size, worst):.2g}") if worst else 0.0


def residual(case: Case, sections: SectionForces) -> float:
    """The worst of: the whole structure, the part left of each of the arch's `sections`, and each hinge's moment."""
    axis = case.arch.axis
    if is_member(case):
        return _share(_tied(case, sections), case.tied.magnitude, axis.lever)
    (left, right), hinges = case.reactions, np.array(case.arch.hinges)
    supports = (
        force(vec(left.H, left.V), axis.left, left.M),
        force(vec(-right.H, right.V), axis.right, -right.M),
    )
    # The supports stand just outside the arch, so that a couple on a springing hinge acts on the arch.
    body = _Body(case.loading, np.array([-np.inf, axis.length]), np.array(supports))
    misses = np.vstack(
        [body.misses(sections, hinges[:-1], hinges[:-1] < 0), [0, 0, right.M * bool(len(hinges))]]
    )
    return _share(misses, case.solution.magnitude, axis.lever)


def _tied(case: MemberCase, sections: SectionForces) -> Array:
    """The arch hangs on the forces at its end sections. The girder must balance those, the hangers and the supports."""
    tied, frame, axis = case.tied, case.tied.frame, case.arch.axis
    on_arch, on_girder, girder = frame.nodes["arch"], frame.nodes["girder"], frame.tie.girder.axis
    ends = _thrusts(at_sections(case.solution, on_arch[[0, -1]]))
    bare = _Body(tied.loadings["arch"], np.zeros(0), np.zeros((0, 3)))
    first, before_last, whole = bare.left_of(on_arch[[0, -1, -1]], np.array([True, False, True]))
    pulls = force(-tied.hangers[:, None] * UP, axis.at(on_arch[1:-1]).point)
    inner = np.vstack([ends[0] - first, pulls, before_last - whole - ends[1]])
    (left, right), held = case.reactions, np.append(on_girder[[0, -1]], frame.side_ends)
    vectors = np.vstack(
        [vec(left.H, left.V), vec(-right.H, right.V), tied.side_supports[:, None] * UP]
    )
    outer = force(vectors, girder.at(held).point)
    under = _Body(tied.loadings["girder"], np.append(on_girder, held), np.vstack([-inner, outer]))
    members = (
        (_Body(tied.loadings["arch"], on_arch, inner), sections, frame.hinges("arch")),
        (under, at_sections(case.girder.solution, on_girder[1:]), frame.hinges("girder")),
    )
    misses = [
        body.misses(cuts, hinges, np.arange(len(hinges)) == 0) for body, cuts, hinges in members
    ]
    pull = (
        -under.left_of(on_girder[[0, -1]].mean(keepdims=True), np.array([False]))[0, :2]
        @ girder.at(held).tangent[0]
    )
    return np.vstack([*misses, [pull - tied.tie, 0, 0]])


def beam_residual(loads: Array, supports: Array, lifts: Array) -> float:
    """The loads and the reactions `lifts`, as one body."""
    over = np.vstack([loads, force(lifts[:, None] * UP, vec(supports, 0.0))]).sum(axis=0)
    over[2] = moment_about(over, vec(supports[0], 0.0))
    return _share(
        over, float(np.abs(loads[:, :2]).sum() + np.abs(lifts).sum()), float(np.ptp(supports))
    )


def chain_residual(loads: Array, nodes: Array, pulls: Array) -> float:
    """Each weight, between the pulls along its two links. Weights in one place hang from one node."""
    links = np.diff(nodes, axis=0)
    kept = links[:, 0] > 1e-9 * np.ptp(nodes[:, 0])
    along = force(pulls[kept, None] * unit(links[kept]), nodes[:-1][kept])
    over = along + _running(loads)[kept] - along[0]
    return _share(over, float(np.abs(loads[:, :2]).sum() + pulls[0]), float(norm(links).sum()))


def stones_residual(line: LineOfThrust, on_stones: Array, lever: float) -> float:
    """Each stone under its load, between N and Q on its two joints where the line cuts them; and all as one body."""
    joints, presses = line.joints, np.isfinite(line.e)
    vectors = line.Q[:, None] * joints.outwards - line.N[:, None] * turned(joints.outwards)
    couples = np.where(presses, 0.0, moment_about(line.thrust, joints.middle))
    across = force(vectors, np.where(presses[:, None], line.points, joints.middle), couples)
    over = across[:-1] + on_stones - across[1:]
    over = np.vstack([over, over.sum(axis=0)])
    over[:, 2] = moment_about(over, joints.middle)
    return _share(over, float(np.abs(on_stones[:, :2]).sum() + np.abs(vectors[0]).sum()), lever)
