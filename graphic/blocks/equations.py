"""The unknowns and the equations of equilibrium of an assembly, as rows of a linear programme.

A row of blocks with two joints each is a *chain*. The force across any of its joints is that across
its first, plus the loads in between. So a chain has three unknowns, however long it is, and needs
no equation. Every other block is a *junction*, and has three equations. A single ring is one
chain; in a wall of bonded stones every joint is a chain of its own.

The unknowns are, in this order: three for each chain; μ, the factor on the dead load; and the push
of each resistance. All forces are divided by the whole dead load. The live load stands on the right
of the rows, so that a moving load changes nothing else, and its factor at collapse is 1/μ.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices
from graphic.blocks.assembly import GROUND, Assembly, magnitude, summed
from graphic.blocks.bounds import Bounds
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.programme import Rows
from graphic.blocks.sections import Sections
from graphic.plane.forces import force, moment_measure


class Chains:
    """The division of an assembly's joints into chains, each from its `first` joint to its `last`.

    `of_joint` is the chain of each joint, and `alone` says whether it is the only one there.
    `units` holds the three unit forces of each chain: horizontal, vertical and a couple. They are
    centred on it and scaled to it, so that the programme is well conditioned in any units and
    wherever the structure lies.
    """

    def __init__(self, assembly: Assembly) -> None:
        left, right = assembly.between.T
        is_link = np.append(assembly.degrees == 2, False)
        is_link[assembly.resistances.blocks] = False
        is_link[assembly.resistances.against] = False
        self._continues = np.append(False, (left[1:] == right[:-1]) & is_link[left[1:]])
        self._left = left
        self.first = np.flatnonzero(~self._continues)
        self.last = np.append(self.first[1:], len(left)) - 1
        self.of_joint = np.cumsum(~self._continues) - 1
        self.alone = (self.first == self.last)[self.of_joint]
        self.links = left[self._continues]
        self.junctions = np.setdiff1d(np.flatnonzero(assembly.degrees), self.links)

        middle, first = assembly.joints.middle, self.first
        centres = np.add.reduceat(middle, first) / (self.last - first + 1)[:, None]
        extent = np.maximum.reduceat(middle, first) - np.minimum.reduceat(middle, first)
        sizes = np.maximum(extent.max(axis=1), assembly.joints.half[first])
        self.units = force(np.eye(3)[:, :2], centres[:, None], np.outer(sizes, [0, 0, 1]))

    def __len__(self) -> int:
        return len(self.first)

    def along(self, steps: Array) -> Array:
        """For each joint, the sum of the `steps` from just after its chain's first joint."""
        total = np.cumsum(steps * self._continues[:, None], axis=0)
        return total if len(self) == 1 else total - total[self.first].take(self.of_joint, axis=0)

    def carried(self, loads: Array) -> Array:
        """For each joint, the resultant of the loads between its chain's first joint and it."""
        return self.along(loads.take(self._left, axis=0))

    def motions(self, of_junctions: Array, openings: Array) -> Array:
        """The motion of every block, from `of_junctions` and the relative motion in each joint.

        `of_junctions` has a row for every block, and a last one of zeros for the ground.
        """
        at_start = of_junctions[self._left[self.first]] + openings[self.first]
        right_of_joint = at_start[self.of_joint] + self.along(openings)
        motions = of_junctions[:-1].copy()
        motions[self.links] = right_of_joint[:-1][self._continues[1:]]
        return motions


class Equations:
    """The statics of an `assembly` under its `dead` load, whose whole magnitude is `total`.

    `mu` is the column of μ, `pushes` are the columns of the resistances, and `width` is the number
    of columns. A bound may also apply to one of the `sections`: see `on_sections`.
    """

    def __init__(self, assembly: Assembly, dead: Array, sections: Sections | None = None) -> None:
        self.assembly = assembly
        self.sections = sections
        self.dead = dead
        self.chains = Chains(assembly)
        self.total = magnitude(dead[assembly.degrees > 0])
        self.mu = 3 * len(self.chains)
        self.width = self.mu + 1 + len(assembly.resistances)
        self.pushes = slice(self.mu + 1, self.width)
        self.equalities = 3 * len(self.chains.junctions)
        self._carried_dead = self.chains.carried(dead)

    @cached_property
    def _measures(self) -> Array:
        """For each junction, the rows that give a force's components and its scaled moment."""
        assembly, junctions = self.assembly, self.chains.junctions
        measures = np.tile(np.eye(3), (len(junctions), 1, 1))
        length = 2 * assembly.joints.half.mean()
        measures[:, 2] = moment_measure(assembly.centres[junctions]) / length
        return measures

    def _on_junctions(self, loads: Array, carried: Array) -> Array:
        """The terms of some loads in the equations: their own, and those that chains bring."""
        chains, assembly = self.chains, self.assembly
        if not self.equalities:
            return np.zeros(0)
        brought = summed(assembly.between[chains.last, 1], carried[chains.last], assembly.count)
        return np.einsum("bij,bj->bi", self._measures, (loads + brought)[chains.junctions]).ravel()

    def _terms(self, blocks: Indices, columns: Indices, forces: Array) -> Rows:
        """The terms in the equations of the unknowns `columns`, which put `forces` on `blocks`."""
        on_block = blocks != GROUND
        junction = np.searchsorted(self.chains.junctions, blocks[on_block])
        values = np.einsum("tij,tj->ti", self._measures[junction], forces[on_block])
        rows = 3 * junction[:, None] + np.arange(3)
        return Rows(rows.ravel(), np.repeat(columns[on_block], 3), values.ravel(), self.equalities)

    @cached_property
    def rows(self) -> Rows:
        """The equations of the junctions, and then the limit of each resistance."""
        chains, resistances = self.chains, self.assembly.resistances
        starts = np.repeat(self.assembly.between[chains.first, 0], 3)
        ends = np.repeat(self.assembly.between[chains.last, 1], 3)
        of_chains, units = np.arange(self.mu), chains.units.reshape(-1, 3)
        of_pushes = np.arange(self.mu + 1, self.width)
        terms = self._terms(
            np.concatenate([ends, starts, resistances.blocks, resistances.against]),
            np.concatenate([of_chains, of_chains, of_pushes, of_pushes]),
            np.vstack([units, -units, resistances.units, -resistances.units]),
        )
        dead = self._on_junctions(self.dead, self._carried_dead) / self.total
        limits = Rows.of(of_pushes[:, None], np.ones((len(resistances), 1)))
        limits = limits.with_column(self.mu, -resistances.limits / self.total)
        return terms.with_column(self.mu, dead) + limits

    def on_sections(self, bounds: Bounds) -> Bounds:
        """Bounds that were made for the sections' joints, numbered on from the assembly's."""
        return replace(bounds, joint=bounds.joint + len(self.assembly.joints))

    def _on(self, bounds: Bounds, thrust: Array) -> Array:
        if self.sections is None:
            return bounds.on(thrust)
        return bounds.on(np.vstack([thrust, self.sections.summed(thrust)]))

    def bounding(self, bounds: Bounds) -> Rows:
        """The rows of some bounds."""
        row, joint, measures = np.arange(len(bounds)), bounds.joint, bounds.measures
        if self.sections is not None:
            is_whole = joint >= len(self.assembly.joints)
            which, parts = self.sections.members(joint[is_whole] - len(self.assembly.joints))
            row = np.append(row[~is_whole], row[is_whole][which])
            senses = np.append(np.ones(len(row) - len(parts)), self.sections.senses[parts])
            joint, measures = np.append(joint[~is_whole], parts), senses[:, None] * measures[row]
        chain = self.chains.of_joint[joint]
        values = np.einsum("rij,rj->ri", self.chains.units[chain], measures)
        columns = 3 * chain[:, None] + np.arange(3)
        for_mu = (self._on(bounds, self._carried_dead) + bounds.constants) / self.total
        rows = Rows(np.repeat(row, 3), columns.ravel(), values.ravel(), len(bounds))
        return rows.with_column(self.mu, for_mu)

    def right_side(self, bounds: Bounds, live: Array, carried: Array) -> Array:
        """The limits of `rows` and then of `bounds`, under a `live` load with that `carried`."""
        for_pushes = np.zeros(len(self.assembly.resistances))
        terms = np.concatenate(
            [self._on_junctions(live, carried), for_pushes, self._on(bounds, carried)]
        )
        return terms / -self.total

    def cost(self, joints: Indices, measure: Array) -> Array:
        """The coefficients of the unknowns in the sum of `measure` · thrust over some `joints`."""
        senses = self.assembly.senses(joints)
        counts = np.bincount(self.chains.of_joint[joints], senses, len(self.chains))
        cost = np.zeros(self.width)
        cost[: self.mu] = (counts[:, None] * (self.chains.units @ measure)).ravel()
        return cost

    def line(self, x: Array, carried: Array | float = 0.0) -> LineOfThrust:
        """The forces for the unknowns `x`, scaled to the true dead load. `carried` is the live."""
        scale = self.total / x[self.mu]
        starts = np.einsum("ci,cij->cj", x[: self.mu].reshape(-1, 3), self.chains.units)
        thrust = scale * starts.take(self.chains.of_joint, axis=0) + carried / x[self.mu]
        pushes = np.clip(scale * x[self.pushes], 0.0, self.assembly.resistances.limits)
        return LineOfThrust(self.assembly.joints, self._carried_dead + thrust, pushes)

    def motions(self, bounds: Bounds, duals: Array) -> Array:
        """The motion of each block, from the duals of `rows` and then of `bounds`."""
        of_bounds = duals[len(self.rows) :][: len(bounds), None]
        openings = summed(bounds.joint, -of_bounds * bounds.measures, len(self.assembly.joints))
        of_junctions = np.zeros((self.assembly.count + 1, 3))
        amounts = duals[: self.equalities].reshape(-1, 3)
        of_junctions[self.chains.junctions] = np.einsum("bi,bij->bj", amounts, self._measures)
        return self.chains.motions(of_junctions, openings)
