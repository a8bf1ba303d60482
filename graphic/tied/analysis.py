"""A tied arch under its load cases and traffic."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from geometry.calculus import merged
from geometry.division import divide
from geometry.plane import UP, Array, vec
from graphic.analysis import Analysis
from graphic.constructions.case import Case
from graphic.constructions.elastic_weights import ElasticWeights
from graphic.elastic import solution as elastic
from graphic.elastic.influence import Effects
from graphic.elastic.loads import LoadCase, Part
from graphic.elastic.solution import Inertia, Reaction, Solution
from graphic.elastic.stress_check import Allowable, Fibres, Stressed
from graphic.plane.forces import force
from graphic.plane.funicular import Funicular
from graphic.rounding import denoised
from graphic.tied.frame import Frame, TiedMember, TiedSolution
from graphic.tied.haviar import Haviar, Shared
from graphic.tied.parts import Pulls, other_parts
from graphic.traffic.carrier import Carrier
from graphic.traffic.envelopes import Envelope, Position, Wanted


@dataclass(frozen=True, eq=False)
class MemberCase(Case):
    """One member of a tied arch. `loading` holds only what the case itself puts on it."""

    tied: TiedSolution = field(kw_only=True)
    member: Part = field(kw_only=True)
    shared: Shared = field(kw_only=True)

    @cached_property
    def solution(self) -> Solution:
        return self.tied.members[self.member]

    @property
    def reactions(self) -> tuple[Reaction, Reaction]:
        return self.tied.reactions

    @cached_property
    def drawn(self) -> tuple[Reaction, Reaction]:
        size, (left, right) = self.tied.magnitude, self.reactions
        lifts = denoised(np.array(self.shared.lifts), size).tolist()
        return replace(left, V=lifts[0]), replace(right, V=lifts[1])

    @property
    def members(self) -> Sequence[Self]:
        return self, self.girder

    @cached_property
    def girder(self) -> Self:
        """Its segments are the panels between the hangers, or those under the arch's."""
        frame = self.tied.frame
        axis, nodes = frame.tie.girder.axis, frame.nodes["girder"]
        stops = merged(nodes, frame.side_ends, tolerance=axis.tolerance)
        steps = np.ceil(np.diff(stops) / (nodes[-1] - nodes[0]) * 14 - 1e-6).astype(int)
        joints = np.concatenate(
            [
                *(
                    np.linspace(*each, endpoint=False)
                    for each in zip(stops, stops[1:], steps, strict=False)
                ),
                stops[-1:],
            ]
        )
        girder = self.tied.members["girder"].arch
        return replace(
            self, arch=girder, loading=self.tied.loadings["girder"], joints=joints, member="girder"
        )

    @cached_property
    def substitute_line(self) -> tuple[Funicular, Array] | None:
        """The thrust line of the substitute arch, and a point near each of its loads.

        It stands M₀/H over the chord, so it exists where all loads are vertical and the tie pulls.
        """
        shared, axis, girder = self.shared, self.arch.axis, self.girder
        lumps = (
            self.lumps.forces,
            girder.lumps.forces[(girder.lumps.s >= girder.tied.frame.nodes["girder"][0])],
        )
        x = np.append(
            self.lumps.points[:, 0], girder.lumps.points[len(girder.lumps.s) - len(lumps[1]) :, 0]
        )
        forces = np.vstack(lumps)
        within = (x > axis.left[0] + axis.tolerance) & (x < axis.right[0] - axis.tolerance)
        forces, x = forces[within], x[within]
        if (
            1e-3 * self.tied.magnitude >= shared.H
            or not len(x)
            or forces[:, 0].any()
            or not forces[:, 1].all()
        ):
            return None
        # Loads on arch and girder that stand close together are drawn as one.
        edges = axis.at(self.joints).x if len(self.lumps.s) and len(lumps[1]) else np.unique(x)
        group = np.unique(np.searchsorted(np.maximum.accumulate(edges), x), return_inverse=True)[1]
        forces = np.column_stack([np.bincount(group, column) for column in forces.T])
        if not forces[:, 1].all():
            return None
        x = -forces[:, 2] / forces[:, 1]
        lift = (-forces[:, 1] @ (axis.right[0] - x) + shared.over[1] - shared.over[0]) / axis.span
        first = force(
            shared.H * (axis.right - axis.left) / axis.span + lift * UP, axis.left, shared.over[0]
        )
        return Funicular(forces, first), vec(x, float(axis.left[1]))


class TiedAnalysis(Analysis):
    """`cases` and `envelopes` are those of the arch. The constructions are those of Haviár's substitute arch."""

    @cached_property
    def frame(self) -> Frame:
        return Frame(self.arch)

    @cached_property
    def carrier(self) -> Carrier:
        return TiedMember(self.frame, "arch")

    @cached_property
    def girder_envelopes(self) -> Mapping[str, Envelope]:
        return {
            name: Envelope(traffic, TiedMember(self.frame, "girder"))
            for name, traffic in self.traffic.items()
        }

    @cached_property
    def joints(self) -> Array:
        return divide(self.arch.axis, self.segments or 24)

    @cached_property
    def haviar(self) -> Haviar:
        return Haviar(self.frame, self.joints)

    @cached_property
    def polygons(self) -> ElasticWeights:
        return self.haviar.weights

    @cached_property
    def inertia(self) -> Inertia:
        return elastic.inertia(self.haviar.substitute.ring)

    def case_of(self, loads: LoadCase) -> MemberCase:
        tied = self.frame.solve(loads)
        shared = self.haviar.solve(tied.loadings, tied.hanger_stretch)
        return MemberCase(
            self.arch,
            tied.loadings["arch"],
            self.joints,
            None,
            tied=tied,
            member="arch",
            shared=shared,
        )

    @cached_property
    def cases(self) -> Mapping[str, MemberCase]:
        return {name: self.case_of(loads) for name, loads in self.all_loads.items()}

    def pulls(self, name: str) -> tuple[Pulls, Pulls]:
        """The least and the greatest force of a case or a traffic: in the tie, and in each hanger."""
        if name not in self.traffic:
            tied = self.cases[name].tied
            return (np.array([tied.tie]),) * 2, (tied.hangers,) * 2
        tie, hangers = map(
            self.girder_envelopes[name].bounds, (self.frame.tie_force, self.frame.hanger_forces)
        )
        return (tie.least, tie.greatest), (hangers.least, hangers.greatest)

    def side_supports(self, name: str) -> tuple[Array, Array]:
        """The least and the greatest reaction at the far end of each side span."""
        if name not in self.traffic:
            return (self.cases[name].tied.side_supports,) * 2
        found = self.girder_envelopes[name].bounds(self.frame.side_supports)
        return found.least, found.greatest

    def governed(self, name: str, wanted: Wanted) -> Envelope:
        """The worst position is the girder's, if that has the greater stress."""
        arch, girder = self.envelopes[name], self.girder_envelopes[name]
        if wanted.quantity or not (arch.ring.has_depth and girder.ring.has_depth):
            return arch
        limits = arch.traffic.allowable or Allowable(1.0, 1.0)
        return max(arch, girder, key=lambda each: Fibres.of(each).utilisation(limits))

    def members(self, name: str) -> list[Envelope]:
        return [self.envelopes[name], self.girder_envelopes[name]]

    def worst_position(self, name: str, part: str) -> Position:
        """For a bar it is that of its compression, if it has any."""
        if part not in ("tie", "hangers"):
            return super().worst_position(name, part)
        effects = self.frame.hanger_forces if part == "hangers" else self.frame.tie_force
        least, most = self._bounds(name, effects)
        sign, i = (-1, least.argmin()) if least.min() < 0 else (1, most.argmax())
        return self.girder_envelopes[name].position(effects[[int(i)]], sign)

    def parts(self, name: str) -> dict[str, Stressed]:
        nodes, hair = self.frame.nodes["girder"], 10 * self.frame.tie.girder.axis.tolerance
        girder: Envelope | MemberCase
        if name in self.traffic:
            girder = self.girder_envelopes[name]
            jumps = girder.places.s
        else:
            girder = self.cases[name].girder
            jumps = girder.whole.places.s
        # A sideways load on a plain tie changes its pull. Midspan comes first, and so is named if nothing does.
        s = np.concatenate(
            [[nodes[[0, -1]].mean()], np.clip(jumps + hair, nodes[0], nodes[-1] - hair)]
        )
        in_tie = self._bounds(
            name, self.frame.effects("girder", "N", s[: 1 if self.frame.tie.is_stiff else None])
        )
        return super().parts(name) | other_parts(
            self.frame, girder, (s, (-in_tie[1], -in_tie[0])), self.pulls(name)[1]
        )

    def _bounds(self, name: str, effects: Effects) -> Pulls:
        if name in self.traffic:
            found = self.girder_envelopes[name].bounds(effects)
            return found.least, found.greatest
        tied = self.cases[name].tied
        return (denoised(tied.standing("girder").effects(effects), tied.magnitude),) * 2
