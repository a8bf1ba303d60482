"""The equilibrium residual: how far the reported forces are from balancing the loads.

As an independent check, the loads are summed without the running integrals of `Loading`: line loads
in closed form, and other distributed loads by a Gauss rule of another order. Every residual is a
fraction of the forces at work, with moments divided by a length of the structure.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from geometry.calculus import merged
from geometry.plane import UP, Array, Mask, norm, unit, vec
from graphic.constructions.case import Case
from graphic.elastic.loading import Loading
from graphic.elastic.loads import LineLoad, PointLoad, point_forces
from graphic.elastic.section_forces import SectionForces, at_sections, inside
from graphic.plane.forces import force, moment_about
from graphic.tied.analysis import MemberCase

NEGLIGIBLE = 1e-6
"""The residual up to which forces count as being in equilibrium."""
_NODES, _WEIGHTS = legendre.leggauss(9)


@dataclass(frozen=True, eq=False)
class _FreeBody:
    """A member with its loads, and the `forces` that supports and other members apply at `s`."""

    loading: Loading
    s: Array
    forces: Array

    def left_of(self, s: Array, after: Mask) -> Array:
        """The resultant of all that acts left of each cut."""
        ring, case = self.loading.ring, self.loading.case
        parts = [(self.s, self.forces), point_forces(ring, case)]
        for factor, load in case:
            if not isinstance(load, PointLoad):
                places, forces = load.concentrated(ring)
                parts.append((places, factor * forces))
        places = np.concatenate([part[0] for part in parts])
        forces = np.concatenate([part[1] for part in parts])
        order = np.argsort(places)
        cuts = s + np.where(after, 1, -1) * ring.axis.tolerance
        concentrated = _running(forces[order])[np.searchsorted(places[order], cuts)]
        return concentrated + self._distributed(s)

    def _distributed(self, s: Array) -> Array:
        """The resultant of the distributed loads left of each cut."""
        ring, case = self.loading.ring, self.loading.case
        x = ring.axis.at(np.clip(s, *ring.axis.roof)).x
        found = np.zeros((len(s), 3))
        for factor, load in case:
            if isinstance(load, LineLoad):
                found += factor * _line_load(load, x)
        others = [term for term in case if not isinstance(term[1], PointLoad | LineLoad)]
        if others:
            knots = merged(self.loading.panels.knots, s)
            half = np.diff(knots)[:, None] / 2
            nodes = ring.at((knots[:-1, None] + half * (_NODES + 1)).ravel())
            densities = [factor * load.spread(ring, *nodes) for factor, load in others]
            density = np.sum(densities, axis=0).reshape(len(half), -1, 3)
            found += _running(half * (_WEIGHTS @ density))[np.searchsorted(knots, s)]
        return found

    def unbalanced(self, sections: SectionForces, hinges: Array, after: Mask) -> Array:
        """The unbalanced force at each section, at each hinge, and beyond the right end.

        Each moment is taken about its own cut, and at a hinge only the moment counts. `after` says
        on which side of each hinge the cut lies.
        """
        axis = self.loading.ring.axis
        count = len(sections.N)
        s = np.concatenate([sections.places.s, hinges, [axis.length]])
        found = self.left_of(s, np.concatenate([inside(axis, s[:count]), after, [True]]))
        found[:count] -= _thrusts(sections)
        found[:, 2] = moment_about(found, axis.at(s).point)
        found[count:-1, :2] = 0.0
        return found


def _running(forces: Array) -> Array:
    """The sums of the first 0, 1, 2, … of `forces`."""
    return np.cumsum(np.vstack([np.zeros(3), forces]), axis=0)


def _line_load(load: LineLoad, up_to: Array) -> Array:
    """The resultant of the part of `load` that lies left of each x in `up_to`."""
    x, q = np.array(load.x), np.array(load.down)

    def trapezia(start: Array, run: Array, first: Array, last: Array) -> Array:
        weight = run * (first + last) / 2
        moment = weight * start + run**2 * (first + 2 * last) / 6
        return np.stack([0 * run, -weight, moment], axis=1)

    end = np.clip(up_to, x[0], x[-1])
    i = np.maximum(np.searchsorted(x, end) - 1, 0)
    width = np.where(x[i + 1] > x[i], x[i + 1] - x[i], np.inf)
    q_end = q[i] + (q[i + 1] - q[i]) * (end - x[i]) / width
    whole_pieces = _running(trapezia(x[:-1], np.diff(x), q[:-1], q[1:]))[i]
    return whole_pieces + trapezia(x[i], end - x[i], q[i], q_end)


def _thrusts(sections: SectionForces) -> Array:
    """N, Q and M of each section as one force."""
    places = sections.places
    vectors = sections.N[:, None] * places.tangent + sections.Q[:, None] * places.normal
    return force(vectors, places.point, sections.M)


def _relative(unbalanced: Array, size: float, lever: float) -> float:
    """The worst component as a fraction of `size`, to two figures and at most 1."""
    worst = float(np.abs(unbalanced / [1, 1, lever]).max())
    return float(f"{worst / max(size, worst):.2g}") if worst else 0.0


def residual(case: Case, sections: SectionForces) -> float:
    """The residual of an elastic solution, given its forces at some `sections` of the arch.

    It is the worst for the whole structure, the part left of each section, and each hinge's moment.
    """
    axis = case.arch.axis
    if isinstance(case, MemberCase):
        return _relative(_unbalanced_tied(case, sections), case.tied.magnitude, axis.lever)
    left, right = case.reactions
    on_left = force(vec(left.H, left.V), axis.left, left.M)
    on_right = force(vec(-right.H, right.V), axis.right, -right.M)
    # The supports stand just outside the arch, so a couple on a springing hinge acts on the arch.
    body = _FreeBody(case.loading, np.array([-np.inf, axis.length]), np.array([on_left, on_right]))
    # The hinge at the right springing is checked by the moment of its reaction instead.
    hinges = np.array(case.arch.hinges[:-1])
    unbalanced = body.unbalanced(sections, hinges, after=np.zeros(len(hinges), bool))
    if case.arch.hinges:
        unbalanced = np.vstack([unbalanced, [0, 0, right.M]])
    return _relative(unbalanced, case.solution.magnitude, axis.lever)


def _unbalanced_tied(case: MemberCase, sections: SectionForces) -> Array:
    """The unbalanced forces of a tied arch and its girder, and the error in the tie force."""
    frame = case.tied.frame
    arch = _free_arch(case)
    girder = _free_girder(case, arch.forces)
    nodes = frame.nodes["girder"]

    def unbalanced(body: _FreeBody, cuts: SectionForces, hinges: Array) -> Array:
        return body.unbalanced(cuts, hinges, after=np.arange(len(hinges)) == 0)

    of_arch = unbalanced(arch, sections, frame.hinges("arch"))
    girder_sections = at_sections(case.girder.solution, nodes[1:])
    of_girder = unbalanced(girder, girder_sections, frame.hinges("girder"))
    midspan = nodes[[0, -1]].mean(keepdims=True)
    thrust = girder.left_of(midspan, np.array([False]))[0, :2]
    tension = -thrust @ frame.tie.girder.axis.at(nodes[:1]).tangent[0]
    return np.vstack([of_arch, of_girder, [tension - case.tied.tie, 0, 0]])


def _free_arch(case: MemberCase) -> _FreeBody:
    """The arch, held by its hangers and by the forces that its two end sections imply."""
    loading = case.tied.loadings["arch"]
    nodes = case.tied.frame.nodes["arch"]
    at_left, at_right = _thrusts(at_sections(case.solution, nodes[[0, -1]]))
    loads = _FreeBody(loading, np.zeros(0), np.zeros((0, 3)))
    on_first, before_last, total = loads.left_of(nodes[[0, -1, -1]], np.array([True, False, True]))
    hangers = force(-case.tied.hangers[:, None] * UP, case.arch.axis.at(nodes[1:-1]).point)
    forces = np.vstack([at_left - on_first, hangers, before_last - total - at_right])
    return _FreeBody(loading, nodes, forces)


def _free_girder(case: MemberCase, on_arch: Array) -> _FreeBody:
    """The girder, under its supports and the opposite of the forces that it puts `on_arch`."""
    tied, frame = case.tied, case.tied.frame
    nodes = frame.nodes["girder"]
    left, right = case.reactions
    supports = np.append(nodes[[0, -1]], frame.side_ends)
    side_reactions = tied.side_supports[:, None] * UP
    vectors = np.vstack([vec(left.H, left.V), vec(-right.H, right.V), side_reactions])
    reactions = force(vectors, frame.tie.girder.axis.at(supports).point)
    forces = np.vstack([-on_arch, reactions])
    return _FreeBody(tied.loadings["girder"], np.append(nodes, supports), forces)


def beam_residual(loads: Array, supports: Array, reactions: Array) -> float:
    """The residual of a whole beam under `loads` and upward `reactions` at x = `supports`."""
    at_supports = force(reactions[:, None] * UP, vec(supports, 0.0))
    unbalanced = np.vstack([loads, at_supports]).sum(axis=0)
    unbalanced[2] = moment_about(unbalanced, vec(supports[0], 0.0))
    size = float(np.abs(loads[:, :2]).sum() + np.abs(reactions).sum())
    return _relative(unbalanced, size, float(np.ptp(supports)))


def chain_residual(loads: Array, nodes: Array, tensions: Array) -> float:
    """The residual of a chain, between the `tensions` in its first link and in each other."""
    links = np.diff(nodes, axis=0)
    # Weights in one place hang from one node, so the link between them has no direction.
    kept = links[:, 0] > 1e-9 * np.ptp(nodes[:, 0])
    in_links = force(tensions[kept, None] * unit(links[kept]), nodes[:-1][kept])
    unbalanced = in_links + _running(loads)[kept] - in_links[0]
    size = float(np.abs(loads[:, :2]).sum() + tensions[0])
    return _relative(unbalanced, size, float(norm(links).sum()))
