"""The work that loads, crushing and passive resistance do on the bodies of a mechanism."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices
from graphic.blocks.assembly import GROUND, summed
from graphic.blocks.joints import Contact
from graphic.blocks.limits import Collapse
from graphic.blocks.mechanism import Mechanism
from graphic.rounding import denoised
from graphic.working import Table
from output.diagrams.masonry.words import part_name
from output.report.calculation import Column, numbers, table
from output.text.figures import listed
from output.text.language import say
from thrustline.kinds.arch.masonry.report.chain import Origin
from thrustline.kinds.arch.masonry.report.ledger import Ledger


@dataclass(frozen=True, eq=False)
class VirtualWork:
    """The tables for a `collapse`. Its motions are scaled to a greatest rotation of 1."""

    ledger: Ledger
    collapse: Collapse

    @cached_property
    def span(self) -> int:
        """The first span that moves, counted from 0. The origin is its left springing."""
        barrels = self.ledger.structure.barrels
        moves = [(self._body_of[barrel.stones] != GROUND).any() for barrel in barrels]
        return int(np.argmax(moves))

    @cached_property
    def _origin(self) -> Origin:
        return Origin.of_span(self.ledger.structure, self.span)

    @cached_property
    def mechanism(self) -> Mechanism:
        """If the bodies only slide, their greatest shift is 1."""
        found, structure = self.collapse.mechanism, self.ledger.structure
        shift = np.abs(found.velocity(slice(None), structure.assembly.centres)).max()
        rotation = np.abs(found.motions[:, 2]).max()
        scale = rotation if rotation * structure.span > 1e-6 * shift else shift
        return Mechanism(found.assembly, found.contacts, found.motions / scale)

    @cached_property
    def _body_of(self) -> Indices:
        return self.mechanism.bodies

    @cached_property
    def _blocks(self) -> Indices:
        """One block of each moving body."""
        bodies, first = np.unique(self._body_of, return_index=True)
        return first[bodies != GROUND]

    @cached_property
    def _names(self) -> list[str]:
        """Each body is called after the joints at which it ends."""
        spots, between = self.ledger.spots, self.mechanism.assembly.between
        ends: list[list[str]] = [[] for _ in self._blocks]
        for joint in sorted({each.joint for each in self.mechanism.contacts} & spots.keys()):
            for body in set(np.append(self._body_of, GROUND)[between[joint]].tolist()) - {GROUND}:
                ends[body].append(spots[joint].name)
        return [
            say("{first} to {last}", first=each[0], last=each[1])
            if len(each) == 2
            else listed(each)
            for each in ends
        ]

    def _column(self, name: str, unit: str, values: Array, like: float | None = None) -> Column:
        """Over several spans the lever arms are long, and the work needs one more figure."""
        like = like or float(np.abs(values).max())
        return numbers(
            name, unit, values, like / 10 if self.ledger.structure.bridge.piers else like
        )

    def of_load(self, caption: str, loads: Array) -> tuple[Table, float]:
        """The table of a load's work on each body, and the sum."""
        n, origin, mechanism = self.ledger.notation, self._origin, self.mechanism
        shifts = mechanism.velocity(self._blocks, origin.point)
        u, up = denoised(shifts, 100 * self.ledger.structure.span).T
        turning = denoised(mechanism.motions[self._blocks, 2], 100.0)
        right, upwards, moment = origin.forces(summed(self._body_of, loads, len(u))).T
        work = right * u + upwards * up + moment * turning
        columns = [
            Column(say("Between joints"), self._names),
            self._column("$u$", n.length, u),
            self._column("$v$", n.length, -up),
            self._column("$θ$", "", turning, like=1.0),
            *([self._column("$P$", n.force, right)] if right.any() else []),
            self._column("$G$", n.force, -upwards),
            self._column("$m$", n.moment, moment),
            numbers("$W$", n.moment, work),
        ]
        return table(caption, *columns), float(work.sum())

    @cached_property
    def contacts(self) -> list[Contact]:
        """The hinges and slides, without those between rings that absorb no work."""
        spots, crushing = self.ledger.spots, self.mechanism.crushing_works
        return [
            each
            for each in self.mechanism.contacts
            if each.joint in spots or (each.kind == "hinge" and crushing[each.joint])
        ]

    def _kind(self, contact: Contact) -> str:
        where = self.ledger.structure.locate(contact.joint)
        is_hinge = contact.kind == "hinge"
        if where.part != "ring":
            return f"{part_name(where)}: {say('hinge') if is_hinge else say('slides')}"
        edges = {"intrados": say("hinge at the intrados"), "extrados": say("hinge at the extrados")}
        return edges[contact.edge] if is_hinge else say("slides")

    def hinges(self) -> Table:
        """Each hinge and slide, with the work of any crushing."""
        ledger, mechanism, contacts = self.ledger, self.mechanism, self.contacts
        n, line, like = ledger.notation, self.collapse.line, ledger.structure.span / 10
        joints = np.array([contact.joint for contact in contacts])
        is_hinge = np.array([contact.kind == "hinge" for contact in contacts])
        x, y = self._origin.places(np.array([contact.point for contact in contacts])).T
        left, right = np.append(mechanism.motions[:, 2], 0.0)[mechanism.assembly.between[joints].T]
        names = [ledger.spots[joint].name if joint in ledger.spots else "–" for joint in joints]
        columns = [
            Column(say("Joint"), names),
            Column("", list(map(self._kind, contacts))),
            numbers("$x$", n.length, x, like),
            numbers("$y$", n.length, y, like),
            numbers("$Δθ$", "", denoised(right - left, 100.0) * is_hinge, like=1.0),
            numbers("$N$", n.force, line.N[joints]),
        ]
        if mechanism.crushing_works.any():
            crushed = line.N[joints] / line.joints.crushing[joints] * is_hinge
            # A joint has a row for each way in which it yields, and its work stands in the first.
            is_first = np.diff(joints, prepend=-1) != 0
            columns.append(numbers("$a$", n.length, crushed, like))
            columns.append(numbers("$D$", n.moment, mechanism.crushing_works[joints] * is_first))
        return table(say("The mechanism"), *columns)

    def of_resistances(self) -> tuple[Table, float] | None:
        """The table of the passive resistance that each body moves against, and its whole work."""
        advances, resistances = self.mechanism.advances, self.mechanism.assembly.resistances
        body_of = np.append(self._body_of, GROUND)
        is_pushed = advances > 1e-9 * self.ledger.structure.span
        if not is_pushed.any():
            return None
        acting = resistances[is_pushed]
        keys = np.c_[body_of[acting.blocks], body_of[acting.against], acting.units[:, 0]]
        keys, group = np.unique(keys.astype(int), axis=0, return_inverse=True)
        forces = summed(group.ravel(), acting.limits[:, None] * acting.units, len(keys))
        right, _, moment = self._origin.forces(forces).T
        work = np.bincount(group.ravel(), acting.limits * advances[is_pushed]).astype(float)
        names = [*self._names, say("at rest")]
        n = self.ledger.notation
        columns = [Column(say("Between joints"), [names[body] for body in keys[:, 0]])]
        if (keys[:, 1] != GROUND).any():
            columns.append(Column(say("Against"), [names[body] for body in keys[:, 1]]))
        columns += [
            numbers("$R$", n.force, right),
            numbers("$y$", n.length, moment / right, self.ledger.structure.span / 10),
            numbers("$δ$", n.length, -work / right),
            numbers("$W$", n.moment, work),
        ]
        return table(say("Virtual work against passive resistance"), *columns), float(work.sum())
