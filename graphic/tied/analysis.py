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
from graphic.tied.haviar import Haviar, HaviarSolution
from graphic.tied.parts import Tensions, other_parts
from graphic.traffic.carrier import Carrier
from graphic.traffic.envelopes import Envelope, Position, Wanted


@dataclass(frozen=True, eq=False)
class MemberCase(Case):
    """A load case on one member of a tied arch.

    `loading` holds only what the case itself puts on that member. `tied` is the full solution of
    the whole structure, and `haviar_solution` the one by Haviár's method.
    """

    tied: TiedSolution = field(kw_only=True)
    member: Part = field(kw_only=True)
    haviar_solution: HaviarSolution = field(kw_only=True)

    @cached_property
    def solution(self) -> Solution:
        return self.tied.members[self.member]

    @property
    def reactions(self) -> tuple[Reaction, Reaction]:
        return self.tied.reactions

    @cached_property
    def drawn(self) -> tuple[Reaction, Reaction]:
        """The reactions, with V by Haviár's method."""
        left, right = self.reactions
        V_left, V_right = denoised(
            np.array(self.haviar_solution.lifts), self.tied.magnitude
        ).tolist()
        return replace(left, V=V_left), replace(right, V=V_right)

    @property
    def members(self) -> Sequence[Self]:
        return self, self.girder

    @cached_property
    def girder(self) -> Self:
        """The same case on the girder. Its segments are the panels, with long ones subdivided."""
        frame = self.tied.frame
        nodes = frame.nodes["girder"]
        stops = merged(nodes, frame.side_ends, tolerance=frame.tie.girder.axis.tolerance)
        counts = np.ceil(np.diff(stops) / (nodes[-1] - nodes[0]) * 14 - 1e-6).astype(int)
        panels = [
            np.linspace(start, end, count, endpoint=False)
            for start, end, count in zip(stops[:-1], stops[1:], counts, strict=True)
        ]
        return replace(
            self,
            arch=self.tied.members["girder"].arch,
            loading=self.tied.loadings["girder"],
            joints=np.concatenate([*panels, stops[-1:]]),
            member="girder",
        )

    @cached_property
    def substitute_line(self) -> tuple[Funicular, Array] | None:
        """The thrust line of the substitute arch, and a point near each of its loads.

        It lies M₀/H above the chord, so it exists only if all loads are vertical and the tie is in
        tension.
        """
        H = self.haviar_solution.H
        forces = self._vertical_loads()
        if forces is None or 1e-3 * self.tied.magnitude >= H:
            return None
        axis = self.arch.axis
        M_left, M_right = self.haviar_solution.over
        x = -forces[:, 2] / forces[:, 1]
        V = (-forces[:, 1] @ (axis.right[0] - x) + M_right - M_left) / axis.span
        reaction = force(H * (axis.right - axis.left) / axis.span + V * UP, axis.left, M_left)
        return Funicular(forces, reaction), vec(x, float(axis.left[1]))

    def _vertical_loads(self) -> Array | None:
        """The loads of arch and girder within the span, if there are any and all are vertical."""
        axis = self.arch.axis
        on_arch, on_girder = self.lumps, self.girder.lumps
        past_springing = on_girder.s >= self.tied.frame.nodes["girder"][0]
        forces = np.vstack([on_arch.forces, on_girder.forces[past_springing]])
        x = np.append(on_arch.points[:, 0], on_girder.points[past_springing, 0])
        within = (x > axis.left[0] + axis.tolerance) & (x < axis.right[0] - axis.tolerance)
        forces, x = forces[within], x[within]
        if not len(x) or forces[:, 0].any() or not forces[:, 1].all():
            return None
        # Loads on arch and girder that stand close together are drawn as one.
        both_are_loaded = len(on_arch.s) and past_springing.any()
        edges = axis.at(self.joints).x if both_are_loaded else np.unique(x)
        segment = np.searchsorted(np.maximum.accumulate(edges), x)
        _, group = np.unique(segment, return_inverse=True)
        forces = np.column_stack([np.bincount(group, column) for column in forces.T])
        return forces if forces[:, 1].all() else None


class TiedAnalysis(Analysis):
    """The analysis of a tied arch.

    `cases` and `envelopes` are those of the arch. The constructions are those of Haviár's
    substitute arch.
    """

    @cached_property
    def frame(self) -> Frame:
        """The structure for the full solution."""
        return Frame(self.arch)

    @cached_property
    def carrier(self) -> Carrier:
        return TiedMember(self.frame, "arch")

    @cached_property
    def girder_envelopes(self) -> Mapping[str, Envelope]:
        """The envelope of each traffic on the girder, by name."""
        return {
            name: Envelope(traffic, TiedMember(self.frame, "girder"))
            for name, traffic in self.traffic.items()
        }

    @cached_property
    def joints(self) -> Array:
        return divide(self.arch.axis, self.segments or 24)

    @cached_property
    def haviar(self) -> Haviar:
        """The structure for Haviár's method."""
        return Haviar(self.frame, self.joints)

    @cached_property
    def polygons(self) -> ElasticWeights:
        return self.haviar.weights

    @cached_property
    def inertia(self) -> Inertia:
        return elastic.inertia(self.haviar.substitute.ring)

    def case_of(self, loads: LoadCase) -> MemberCase:
        tied = self.frame.solve(loads)
        haviar_solution = self.haviar.solve(tied.loadings, tied.hanger_stretch)
        return MemberCase(
            self.arch,
            tied.loadings["arch"],
            self.joints,
            None,
            tied=tied,
            member="arch",
            haviar_solution=haviar_solution,
        )

    @cached_property
    def cases(self) -> Mapping[str, MemberCase]:
        return {name: self.case_of(loads) for name, loads in self.all_loads.items()}

    def tensions(self, name: str) -> tuple[Tensions, Tensions]:
        """The minimum and maximum tension of a case or traffic: in the tie, and in each hanger."""
        if name not in self.traffic:
            tied = self.cases[name].tied
            tie = np.array([tied.tie])
            return (tie, tie), (tied.hangers, tied.hangers)
        return (
            self._bounds(name, self.frame.tie_force),
            self._bounds(name, self.frame.hanger_forces),
        )

    def side_supports(self, name: str) -> tuple[Array, Array]:
        """The minimum and maximum reaction at the far end of each side span, positive up."""
        if name not in self.traffic:
            reactions = self.cases[name].tied.side_supports
            return reactions, reactions
        return self._bounds(name, self.frame.side_supports)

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
        """For the tie or the hangers, any compression governs over the maximum tension."""
        if part not in ("tie", "hangers"):
            return super().worst_position(name, part)
        effects = self.frame.hanger_forces if part == "hangers" else self.frame.tie_force
        minimum, maximum = self._bounds(name, effects)
        envelope = self.girder_envelopes[name]
        if minimum.min() < 0:
            return envelope.position(effects[[int(minimum.argmin())]], -1)
        return envelope.position(effects[[int(maximum.argmax())]], 1)

    def parts(self, name: str) -> dict[str, Stressed]:
        frame = self.frame
        girder: Envelope | MemberCase
        if name in self.traffic:
            girder = self.girder_envelopes[name]
            sections = girder.places.s
        else:
            girder = self.cases[name].girder
            sections = girder.whole.places.s
        # A horizontal load on a plain tie changes its tension along the span. Midspan comes first,
        # so it is the place reported if the tension is constant.
        ends = frame.nodes["girder"][[0, -1]]
        hair = 10 * frame.tie.girder.axis.tolerance
        s = np.append(ends.mean(), np.clip(sections + hair, ends[0], ends[1] - hair))
        N = frame.effects("girder", "N", s[:1] if frame.tie.is_stiff else s)
        minimum, maximum = self._bounds(name, N)
        in_tie = s, (-maximum, -minimum)
        _, in_hangers = self.tensions(name)
        return super().parts(name) | other_parts(frame, girder, in_tie, in_hangers)

    def _bounds(self, name: str, effects: Effects) -> tuple[Array, Array]:
        """The minimum and maximum of some effects on the girder, under a case or a traffic."""
        if name in self.traffic:
            found = self.girder_envelopes[name].bounds(effects)
            return found.least, found.greatest
        tied = self.cases[name].tied
        values = denoised(tied.standing("girder").effects(effects), tied.magnitude)
        return values, values
