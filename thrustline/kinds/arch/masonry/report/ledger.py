"""Which rings, supports and joints the report lists, and its tables of them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geometry.plane import Array, Indices, norm
from graphic.blocks.assembly import summed
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.limits import Collapse
from graphic.masonry.assessment import Assessment
from graphic.masonry.structure import Structure
from graphic.working import Table
from output.diagrams.masonry.words import part_name
from output.report.calculation import Column, numbers, table
from output.text.figures import Notation
from output.text.language import say
from thrustline.kinds.arch.masonry.report.chain import Chain, chains_of

_MAX_SPANS = 4
"""A line of thrust is listed through no more spans than this."""


class Spot(NamedTuple):
    """The joint with the index `at` in a `chain`."""

    chain: Chain
    at: int

    @property
    def name(self) -> str:
        return self.chain.names[self.at]


@dataclass(frozen=True, eq=False)
class Ledger:
    """The tables of an assessment. A `line` runs through the whole structure."""

    assessment: Assessment
    notation: Notation

    @property
    def structure(self) -> Structure:
        return self.assessment.structure

    @cached_property
    def chains(self) -> list[Chain]:
        return chains_of(self.structure)

    @cached_property
    def spots(self) -> dict[int, Spot]:
        """Each joint by its index in the structure, but for those between rings."""
        return {
            joint: Spot(chain, at)
            for chain in self.chains
            for at, joint in enumerate(chain.joints.tolist())
        }

    def highest(self, values: Array, among: Indices | None = None) -> Spot:
        """The joint of a ring with the maximum value, or that joint `among` some.

        Of equal ones it is the middle one, whatever the rounding error.
        """
        joints = self.structure.ring_joints if among is None else among
        values = np.nan_to_num(values[joints])
        highest = joints[values >= values.max() - 1e-6 * abs(values.max())]
        return self.spots[highest[len(highest) // 2]]

    def outermost_joint(self, line: LineOfThrust) -> Spot:
        """Where a line is farthest from the middle, in the span of the lowest geometric factor."""
        return self.highest(np.abs(line.shares), self.assessment.thinnest.barrel.joints.ravel())

    def weakest_joint(self, line: LineOfThrust) -> Spot:
        """The joint of a ring at which a line comes nearest its limit, or exceeds it most."""
        return self.highest(1 + (np.abs(line.e) - line.room) / line.joints.half)

    def _with_piers(self, spans: Iterable[int | None]) -> list[Chain]:
        """The rings of some spans, and the piers between those."""
        chosen = set(spans) - {None}
        return [
            chain
            for chain in self.chains
            if chain.span in chosen
            or (chain.footing and {chain.footing.number - 1, chain.footing.number} <= chosen)
        ]

    @cached_property
    def central(self) -> list[Chain]:
        """The chains in which the most central line is listed."""
        return self._with_piers([self.assessment.margins.index(self.assessment.thinnest)])

    @cached_property
    def at_rest(self) -> list[Chain]:
        """The chains in which the line of the dead load is listed."""
        best, count = self.assessment.best, len(self.structure.barrels)
        if count <= _MAX_SPANS:
            return self._with_piers(range(count))
        return self._with_piers([self.weakest_joint(best).chain.span]) if best else self.central

    def moving(self, collapse: Collapse) -> list[Chain]:
        """The chains in which a line of collapse is listed: the spans and supports that move."""
        mechanism = collapse.mechanism
        speeds = norm(mechanism.velocity(slice(None), self.structure.assembly.centres))
        speeds[speeds < 1e-6 * speeds.max()] = 0.0
        of_spans = np.array([speeds[barrel.stones].max() for barrel in self.structure.barrels])
        fastest = np.argsort(-of_spans, kind="stable")[:_MAX_SPANS]
        spans = fastest[of_spans[fastest] > 0].tolist()
        chains = self._with_piers(spans)
        joints = [joint for span in spans for joint in self.structure.barrels[span].joints.flat]

        def moves_beside(chain: Chain) -> bool:
            is_beside = chain.footing and np.isin(chain.footing.support.springings, joints).any()
            return bool((is_beside or not spans) and speeds[chain.blocks].any())

        return [chain for chain in self.chains if chain in chains or moves_beside(chain)]

    @cached_property
    def tabulated(self) -> list[Chain]:
        """All the chains in which any line is listed."""
        collapses = filter(None, self.assessment.collapses.values())
        chosen = set(self.central).union(self.at_rest, *map(self.moving, collapses))
        return [chain for chain in self.chains if chain in chosen]

    @cached_property
    def _decisive(self) -> set[Spot]:
        assessment = self.assessment
        spots = set()
        for line in filter(None, (assessment.best, assessment.geometric_line)):
            spots |= {self.outermost_joint(line), self.weakest_joint(line)}
        for collapse in filter(None, assessment.collapses.values()):
            joints = {each.joint for each in collapse.mechanism.contacts} & self.spots.keys()
            spots |= {self.spots[joint] for joint in joints}
        return spots

    def listed(self, chain: Chain) -> Indices:
        """The joints of a chain in its tables: all, or an even choice and each that matters."""
        last = len(chain.joints) - 1
        decisive = [spot.at for spot in self._decisive if spot.chain is chain]
        return np.unique([*range(0, last, chain.stride), last, *decisive])

    def _table(self, chain: Chain, caption: str, *columns: Column) -> Table:
        is_alone = len(self.tabulated) == 1
        return table(caption if is_alone else f"{chain.title}. {caption}", *columns)

    def _joint_column(self, chain: Chain) -> Column:
        return Column(say("Joint"), [chain.names[at] for at in self.listed(chain)], "r")

    def _load_columns(self, chain: Chain, loads: Array) -> Iterator[Column]:
        """The load between each listed joint and the one before it. A ring's first has none."""
        n = self.notation
        forces = chain.origin.forces(chain.summed(loads, self.listed(chain)))
        like = None
        if chain.footing:
            # The weights act so near the origin that their own moments are no measure.
            lever = chain.footing.outline.base_width
            like = float(max(np.abs(forces[:, 2]).max(), norm(forces).max() * lever))
        else:
            forces[0] = np.nan
        right, up, moment = forces.T
        yield numbers("$G$", n.force, -up)
        if np.nan_to_num(right).any():
            yield numbers("$P$", n.force, right)
        yield numbers("$m$", n.moment, moment, like)

    def origins(self) -> Table:
        """Where the origin of each table lies."""
        n, like = self.notation, self.structure.span / 10
        x, y = np.array([chain.origin.point for chain in self.tabulated]).T
        return table(
            say("The origins, in the coordinates of the input"),
            Column("", [chain.title for chain in self.tabulated]),
            numbers("$x_0$", n.length, x, like),
            numbers("$y_0$", n.length, y, like),
        )

    def stones(self, chain: Chain) -> Table:
        """The place of each joint, and the dead load on the stone before it."""
        n, listed, like = self.notation, self.listed(chain), self.structure.span / 10
        x, y = chain.origin.places(chain.faces.middle[listed]).T
        caption = say("The joints, and the dead load on the stone left of each")
        if chain.footing:
            caption = say("The bed joints, and the dead load on the course above each")
        widths = self.structure.widths[1][chain.joints[listed]]
        return self._table(
            chain,
            caption,
            self._joint_column(chain),
            numbers("$x$", n.length, x, like),
            numbers("$y$", n.length, y, like),
            numbers("$φ$", "°", chain.slopes[listed], like=10.0),
            numbers("$d$", n.length, 2 * chain.faces.half[listed], like),
            *[numbers("$b$", n.length, widths, like)] * self.structure.width_varies,
            *self._load_columns(chain, self.structure.standing),
        )

    def lines(
        self,
        chains: Sequence[Chain],
        caption: str,
        line: LineOfThrust,
        collapse: Collapse | None = None,
    ) -> Iterator[Table]:
        """For each chain, any further forces on its stones, and the force across each joint."""
        for chain in chains:
            if further := self._further(chain, line):
                yield further
            yield self._line(chain, caption, line, collapse)

    def further_forces(self, line: LineOfThrust) -> Array:
        """The force on each block from the fill's resistance, the backing and any other rings."""
        assembly, collars = self.structure.assembly, self.structure.bond.collars
        between_rings = np.zeros_like(line.thrust)
        between_rings[collars] = line.thrust[collars]
        passive = assembly.resistances.loads(line.pushes, assembly.count)
        return passive + assembly.from_joints(between_rings)

    def _further(self, chain: Chain, line: LineOfThrust) -> Table | None:
        """Only the stones that get such a force are listed. A support starts with its spans'."""
        listed = self.listed(chain)
        forces = chain.origin.forces(chain.summed(self.further_forces(line), listed))
        acts = forces.any(axis=1)
        names = [chain.names[at] for at in listed[acts]]
        forces, limits = forces[acts], self._limits(chain, line)[acts]
        if chain.footing:
            springings = chain.footing.support.springings
            names[:0] = [part_name(self.structure.locate(joint)) for joint in springings]
            forces = np.vstack([chain.origin.forces(chain.footing.pushes(line)[0]), forces])
            limits = np.append(np.zeros(len(springings)), limits)
        if not names:
            return None
        n, (right, up, moment) = self.notation, forces.T
        like = float(norm(forces).max())
        columns = [
            Column("" if chain.footing else say("Joint"), names, "r"),
            *([numbers("$G$", n.force, -up, like)] if up.any() else []),
            numbers("$P$", n.force, right, like),
            numbers("$m$", n.moment, moment),
        ]
        if limits.any():
            columns.append(numbers("$R_{max}$", n.force, np.where(limits, limits, np.nan)))
        return self._table(chain, say("Further forces, for the next table"), *columns)

    def _limits(self, chain: Chain, line: LineOfThrust) -> Array:
        """The sum of the limits of the resistances that act between the listed joints."""
        assembly, listed = self.structure.assembly, self.listed(chain)
        if not len(line.pushes):
            return np.zeros(len(listed))
        acting = assembly.resistances[line.pushes > 1e-9 * line.pushes.max()]
        on_blocks = summed(acting.blocks, acting.limits[:, None], assembly.count)
        return chain.summed(on_blocks, listed)[:, 0]

    def _line(
        self, chain: Chain, caption: str, line: LineOfThrust, collapse: Collapse | None
    ) -> Table:
        """With a `collapse`, the table starts with its live load."""
        n, own, listed = self.notation, chain.own(line), self.listed(chain)
        H, V, K = chain.origin.forces(own.thrust[listed]).T
        force = float(np.hypot(H, V).max())
        length = 10 * float(own.joints.half.max())
        live = self._load_columns(chain, collapse.live) if collapse else ()
        columns = [
            self._joint_column(chain),
            *live,
            numbers("$H$", n.force, H, like=force),
            numbers("$V$", n.force, V, like=force),
            numbers("$K$", n.moment, K, like=max(float(np.abs(K).max()), force * length) / 10),
            numbers("$N$", n.force, own.N[listed], like=force),
            numbers("$Q$", n.force, own.Q[listed], like=force),
            numbers("$e$", n.length, own.e[listed], like=length),
            numbers("$e_{max}$", n.length, own.room[listed], like=length),
        ]
        if any(remarks := _remarks(own)):
            columns.append(Column("", [remarks[at] for at in listed]))
        return self._table(chain, caption, *columns)


def _remarks(line: LineOfThrust) -> list[str]:
    """For each joint, how the line fails there or which limit it reaches."""
    states = {
        "inside": "",
        "outside": say("outside"),
        "crushes": say("crushes # a joint"),
        "slides": say("slides"),
    }
    remarks = [states[state] for state in line.states]
    for contact in line.contacts():
        at_limit = say("hinge") if contact.kind == "hinge" else say("slides")
        remarks[contact.joint] = remarks[contact.joint] or at_limit
    return remarks
