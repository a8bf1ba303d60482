"""The states that the checks judge: each member under each checked case or traffic."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from graphic.analysis import Analysis
from graphic.elastic.loads import LoadCase
from graphic.elastic.stress_check import Allowable, Fibres, Stressed
from graphic.stability.buckling import Buckling, Stability
from graphic.stability.placings import Placings
from graphic.traffic.envelopes import Traffic
from graphic.verdict import Governing
from output.text.figures import Notation
from thrustline.common.units import notation_for
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks import load_sums

MIN_MODULUS_RATIO = 300
"""A lower bound on modulus over allowable stress. Steel, timber and concrete all exceed it."""
IMPERFECTION = 1 / 500
"""The default amplitude of the imperfection, as a share of the span or of a bar's length."""


@dataclass(frozen=True, eq=False)
class MemberState:
    """One member under one case or traffic, with its allowable stress."""

    where: Governing
    state: Stressed
    allowable: Allowable

    @cached_property
    def fibres(self) -> Fibres:
        """The minimum and the maximum edge stress, compression positive."""
        return Fibres.of(self.state)

    @property
    def is_bar(self) -> bool:
        """Whether the member carries only an axial force."""
        return self.where.part in ("tie", "hangers")

    @property
    def has_stress(self) -> bool:
        """False for rigid hangers, which have no area."""
        return getattr(self.state, "area", 1.0) is not None

    @property
    def rank(self) -> tuple[float, float]:
        """A sort key, highest for the worst. The excess separates infinite utilisations."""
        return self.fibres.utilisation(self.allowable), self.fibres.excess(self.allowable)


@dataclass(frozen=True, eq=False)
class Inspection:
    """An analysis with the stress and stability results that the checks need.

    `checked` names the cases and traffic of the `analysis` that the verdict covers. `allowable`
    is the limit for the arch itself. Each result is computed when first asked for.
    """

    model: ArchModel
    analysis: Analysis
    checked: tuple[str, ...]
    allowable: Allowable | None
    _cases: dict[str, Stability] = field(default_factory=dict, init=False, repr=False)
    _traffic: dict[str, Placings] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of(cls, model: ArchModel) -> "Inspection":
        """The inspection of a fresh analysis of the model."""
        return cls(model, model.analyse(), model.checked, model.allowable)

    def trial(
        self, loads: Mapping[str, LoadCase], traffic: Mapping[str, Traffic] | None = None
    ) -> "Inspection":
        """The inspection of the same arch under other loads, all of which are checked."""
        # A trial is never drawn, so it needs no governing positions and few segments.
        moving = {name: replace(each, wanted={}) for name, each in (traffic or {}).items()}
        analysis = replace(
            self.analysis, loads=loads, traffic=moving, segments=20, form=None, masonry=None
        )
        return replace(self, analysis=analysis, checked=(*loads, *moving))

    @cached_property
    def with_permanent_loads(self) -> "Inspection | None":
        """The trial of each checked case that lacks a permanent load, with that load added.

        None if there is no such case.
        """
        loads = load_sums.with_permanent_loads(self.model, self.checked)
        return self.trial(loads) if loads else None

    @property
    def checks_stresses(self) -> bool:
        """Whether the file gives an allowable stress, a depth and a load to check."""
        return bool(self.allowable and self.analysis.arch.ring.has_depth and self.checked)

    @property
    def notation(self) -> Notation:
        """The units in which texts show their numbers."""
        return notation_for(self.model.units)

    @cached_property
    def buckling(self) -> Buckling:
        """The settings of the stability analysis. A missing modulus is taken at its lower bound."""
        arch = self.analysis.arch
        modulus = arch.modulus or MIN_MODULUS_RATIO * self.allowable_of("arch").compression
        imperfection = self.model.file.analysis.imperfection
        if imperfection is None:
            return Buckling(modulus, IMPERFECTION * arch.axis.span)
        return Buckling(modulus, imperfection, always=imperfection > 0)

    def allowable_of(self, part: str) -> Allowable:
        """The allowable stress of the "arch", the "girder", the "tie" or the "hangers"."""
        assert self.allowable
        return self.allowable if part == "arch" else self.model.allowable_of(part)

    def stability(self, case: str) -> Stability:
        """The buckling factor and the second-order states of a load case."""
        if case not in self._cases:
            self._cases[case] = self.buckling.of(self.analysis.cases[case])
        return self._cases[case]

    def _placings(self, traffic: str) -> Placings:
        if traffic not in self._traffic:
            envelopes = self.analysis.members(traffic)
            limits = [self.allowable_of(part) for part in ("arch", "girder")[: len(envelopes)]]
            placings = Placings(envelopes, limits, self.analysis.case_of, self.buckling)
            self._traffic[traffic] = placings
        return self._traffic[traffic]

    def weakest(self, name: str) -> Governing:
        """The state of a case or traffic that has the minimum buckling factor."""
        if name not in self.analysis.traffic:
            return Governing(name, buckles=self.stability(name))
        placed = self._placings(name).weakest
        return Governing(name, position=placed.position, buckles=placed.stability)

    def displaced(self, name: str) -> Iterator[Governing]:
        """The second-order states of a case or traffic, unless first-order theory is enough."""
        if name not in self.analysis.traffic:
            stability = self.stability(name)
            if stability.is_slender:
                for state in stability.displaced:
                    yield Governing(name, displaced=state)
            return
        placings = self._placings(name)
        if placings.is_slender:
            for placed in placings.tried:
                for state in placed.stability.displaced:
                    yield Governing(name, position=placed.position, displaced=state)

    @cached_property
    def first_order(self) -> list[MemberState]:
        """Each member under each checked case or traffic. The states of the arch come first."""
        found = [
            MemberState(Governing(name, part), state, self.allowable_of(part))
            for name in self.checked
            for part, state in self.analysis.parts(name).items()
        ]
        return sorted(found, key=lambda each: each.where.part != "arch")

    @cached_property
    def second_order(self) -> list[MemberState]:
        """Each member in each second-order state that is in equilibrium."""
        return [
            MemberState(replace(where, part=part), state, self.allowable_of(part))
            for name in self.checked
            for where in self.displaced(name)
            if where.displaced and where.displaced.holds
            for part, state in where.displaced.parts.items()
        ]

    @property
    def reported_states(self) -> list[MemberState]:
        """Both orders, or only the first if the second would rest on an assumed modulus."""
        if self.analysis.arch.modulus is None:
            return self.first_order
        return self.first_order + self.second_order

    def lost_equilibrium(self, *names: str) -> tuple[float, Governing] | None:
        """The lowest load factor at which a case or traffic loses equilibrium, and its state.

        None if all of those named reach their full load in the second-order analysis.
        """
        lost = [
            (where.displaced.reached, where)
            for name in names
            for where in self.displaced(name)
            if where.displaced and where.displaced.reached < 1
        ]
        return min(lost, key=lambda each: each[0], default=None)

    def buckles(self, name: str) -> bool:
        """Whether the arch buckles or snaps through under a case or traffic."""
        stability = self.weakest(name).buckles
        return bool((stability and stability.buckling < 1) or self.lost_equilibrium(name))
