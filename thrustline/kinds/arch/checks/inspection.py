"""An analysis as the checks see it: each checked case or traffic on each part, to the first and the second order."""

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

LEAST_MODULUS = 300
"""In allowable stresses. Steel, timber and concrete all have more."""
IMPERFECTION = 1 / 500
"""Of the span."""


@dataclass(frozen=True, eq=False)
class Judged:
    """One part under one case or traffic."""

    where: Governing
    state: Stressed
    allowable: Allowable

    @cached_property
    def fibres(self) -> Fibres:
        return Fibres.of(self.state)

    @property
    def is_bar(self) -> bool:
        return self.where.part in ("tie", "hangers")

    @property
    def has_stress(self) -> bool:
        """Rigid hangers have none."""
        return getattr(self.state, "area", 1.0) is not None

    @property
    def rank(self) -> tuple[float, float]:
        return self.fibres.utilisation(self.allowable), self.fibres.excess(self.allowable)


@dataclass(frozen=True, eq=False)
class Inspection:
    """`checked` names cases and traffic of the `analysis`, and `allowable` is the limit for the arch."""

    model: ArchModel
    analysis: Analysis
    checked: tuple[str, ...]
    allowable: Allowable | None
    _cases: dict[str, Stability] = field(default_factory=dict, init=False, repr=False)
    _traffic: dict[str, Placings] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of(cls, model: ArchModel) -> "Inspection":
        return cls(model, model.analyse(), model.checked, model.allowable)

    def trial(
        self, loads: Mapping[str, LoadCase], traffic: Mapping[str, Traffic] | None = None
    ) -> "Inspection":
        """Of other loads on the same arch. It has no sheets of its own."""
        moving = {name: replace(each, wanted={}) for name, each in (traffic or {}).items()}
        analysis = replace(
            self.analysis, loads=loads, traffic=moving, segments=20, form=None, masonry=None
        )
        return replace(self, analysis=analysis, checked=(*loads, *moving))

    @cached_property
    def completed(self) -> "Inspection | None":
        """Of each checked case that lacks a permanent one, with that added. None if there is no such case."""
        loads = load_sums.completed(self.model, self.checked)
        return self.trial(loads) if loads else None

    @property
    def checks_stresses(self) -> bool:
        return bool(self.allowable and self.analysis.arch.ring.has_depth and self.checked)

    @property
    def notation(self) -> Notation:
        return notation_for(self.model.units)

    @cached_property
    def buckling(self) -> Buckling:
        """Without a modulus it is for the least that a material of this strength would have."""
        arch, imperfection = self.analysis.arch, self.model.file.analysis.imperfection
        modulus = arch.modulus or LEAST_MODULUS * self.allowable_of("arch").compression
        if imperfection is None:
            return Buckling(modulus, IMPERFECTION * arch.axis.span)
        return Buckling(modulus, imperfection, always=imperfection > 0)

    def allowable_of(self, part: str) -> Allowable:
        assert self.allowable
        return self.allowable if part == "arch" else self.model.allowable_of(part)

    def stability(self, case: str) -> Stability:
        if case not in self._cases:
            self._cases[case] = self.buckling.of(self.analysis.cases[case])
        return self._cases[case]

    def placings(self, traffic: str) -> Placings:

        if traffic not in self._traffic:
            envelopes = self.analysis.members(traffic)
            limits = [self.allowable_of(part) for part in ("arch", "girder")[: len(envelopes)]]
            self._traffic[traffic] = Placings(
                envelopes, limits, self.analysis.case_of, self.buckling
            )
        return self._traffic[traffic]

    def weakest(self, name: str) -> Governing:
        """With the least buckling factor of that case or traffic."""
        if name not in self.analysis.traffic:
            return Governing(name, buckles=self.stability(name))
        placed = self.placings(name).weakest
        return Governing(name, position=placed.position, buckles=placed.stability)

    def displaced(self, name: str) -> Iterator[Governing]:
        """Each second-order state of a case or traffic. There is none where first-order theory is enough."""
        if name not in self.analysis.traffic:
            if (stability := self.stability(name)).is_slender:
                yield from (Governing(name, displaced=each) for each in stability.displaced)
        elif (placings := self.placings(name)).is_slender:
            for placed in placings.tried:
                yield from (
                    Governing(name, "arch", placed.position, each)
                    for each in placed.stability.displaced
                )

    @cached_property
    def first_order(self) -> list[Judged]:
        """The arch under each name that is checked, and then its other parts."""
        found = [
            Judged(Governing(name, part), state, self.allowable_of(part))
            for name in self.checked
            for part, state in self.analysis.parts(name).items()
        ]
        return sorted(found, key=lambda each: each.where.part != "arch")

    def second_order_of(self, name: str) -> list[Judged]:
        """Each part in each displaced state that is in equilibrium."""
        return [
            Judged(replace(where, part=part), state, self.allowable_of(part))
            for where in self.displaced(name)
            if where.displaced and where.displaced.holds
            for part, state in where.displaced.parts.items()
        ]

    @cached_property
    def second_order(self) -> list[Judged]:
        return [each for name in self.checked for each in self.second_order_of(name)]

    def gives_way(self, name: str) -> Governing | None:
        """The state with the least share of the load, if a case or traffic has no equilibrium on the displaced axis."""
        lost = [
            (where.displaced.reached, where) for where in self.displaced(name) if where.displaced
        ]
        return next(
            (where for reached, where in sorted(lost, key=lambda each: each[0]) if reached < 1),
            None,
        )

    def buckles(self, name: str) -> bool:
        stability = self.weakest(name).buckles
        return bool((stability and stability.buckling < 1) or self.gives_way(name))
