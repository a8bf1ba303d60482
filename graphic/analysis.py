"""An arch under its load cases: the converged solutions, and the constructions that stand beside them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, TypeGuard

from geometry.division import divide
from geometry.plane import Array
from graphic.constructions.case import Case
from graphic.constructions.elastic_weights import ElasticWeights, construct
from graphic.elastic import solution as elastic
from graphic.elastic.arch import Arch
from graphic.elastic.loading import Loading
from graphic.elastic.loads import LoadCase
from graphic.elastic.solution import Inertia
from graphic.elastic.stress_check import Stressed
from graphic.traffic.carrier import Carrier, WholeArch

if TYPE_CHECKING:
    from graphic.constructions.dead_load import DeadLoadConstruction
    from graphic.constructions.form_finding import Form
    from graphic.masonry.assessment import Assessment, Masonry
    from graphic.tied.analysis import MemberCase, TiedAnalysis
    from graphic.traffic.envelopes import Envelope, Position, Traffic, Wanted


def enough_segments(arch: Arch, loadings: Sequence[Loading], fixed: Sequence[float]) -> int:
    """20, or as many more up to 40 as bring the drawn H of every case within 1.8 % in bending alone.

    Frames, flat ellipses and loads near a springing need the finer division. A thrust of next to nothing is not judged.
    Every division has a joint at each of `fixed`.
    """
    if arch.supports == "three-hinged":
        return 20
    last = [loading.stages(arch)[-1] for loading in loadings]
    solutions = [
        elastic.solve(replace(arch, axial=False), loading)
        for carrier, loading in last
        if carrier is arch
    ]
    judged = [each for each in solutions if abs(each.left[0]) > 0.005 * each.magnitude]
    for count in range(20, 40, 4):
        weights = construct(arch, divide(arch.axis, count, fixed))
        if all(
            abs(weights.redundants(each.loading).left[0] / each.left[0] - 1) <= 0.018
            for each in judged
        ):
            return count
    return 40


@dataclass(frozen=True, eq=False)
class Analysis:
    """`segments` is how many the constructions use; None leaves it to `enough_segments`.

    `cases` holds those of `loads`, and then each governing position that the traffic asks for.
    """

    arch: Arch
    loads: Mapping[str, LoadCase]
    segments: int | None = None
    traffic: Mapping[str, Traffic] = field(default_factory=dict)
    form: Form | None = None
    masonry: Masonry | None = None

    @cached_property
    def carrier(self) -> Carrier:
        return WholeArch(self.arch)

    @cached_property
    def envelopes(self) -> Mapping[str, Envelope]:
        if not self.traffic:
            return {}
        from graphic.traffic.envelopes import Envelope

        return {name: Envelope(traffic, self.carrier) for name, traffic in self.traffic.items()}

    def governed(self, name: str, wanted: Wanted) -> Envelope:
        """The envelope that a governing position of that traffic is taken from."""
        return self.envelopes[name]

    @cached_property
    def positions(self) -> Mapping[str, tuple[str, Position]]:
        """For each case that is a governing position: the name of its traffic, and where that stands."""
        return {
            case: (name, self.governed(name, wanted).governing(wanted))
            for name, envelope in self.envelopes.items()
            for case, wanted in envelope.traffic.wanted.items()
        }

    @cached_property
    def all_loads(self) -> dict[str, LoadCase]:
        governing = {
            case: self.envelopes[name].loads(position)
            for case, (name, position) in self.positions.items()
        }
        return {**self.loads, **governing}

    @cached_property
    def _loadings(self) -> dict[str, Loading]:
        return {name: Loading.on(self.arch, loads) for name, loads in self.all_loads.items()}

    @cached_property
    def joints(self) -> Array:
        # The mean thrust line is drawn through midspan, and a polygon is exact only at a joint.
        fixed = (*self.arch.all_hinges, *([self.arch.axis.midspan] if self.form else []))
        count = self.segments or enough_segments(self.arch, list(self._loadings.values()), fixed)
        return divide(self.arch.axis, count, fixed)

    @cached_property
    def polygons(self) -> ElasticWeights:
        return construct(self.arch, self.joints)

    @property
    def weights(self) -> ElasticWeights | None:
        """`polygons`, where the thrust lines need them."""
        return None if self.arch.supports == "three-hinged" else self.polygons

    @cached_property
    def inertia(self) -> Inertia:
        return elastic.inertia(self.arch.ring)

    @cached_property
    def cases(self) -> Mapping[str, Case]:
        return {
            name: Case.on(self.arch, each, self.joints, self.weights)
            for name, each in self._loadings.items()
        }

    @cached_property
    def dead_load(self) -> DeadLoadConstruction | None:
        if self.form is None:
            return None
        from graphic.constructions.dead_load import DeadLoadConstruction

        return DeadLoadConstruction(self.arch, self.form, self.joints, self.weights)

    @cached_property
    def assessment(self) -> Assessment | None:
        if self.masonry is None:
            return None
        from graphic.masonry.assessment import Assessment

        return Assessment(self.masonry)

    def case_of(self, loads: LoadCase) -> Case:
        """For any further loads."""
        return Case.on(self.arch, Loading.on(self.arch, loads), self.joints, None)

    def members(self, name: str) -> list[Envelope]:
        """The envelope of a traffic on each member of the structure."""
        return [self.envelopes[name]]

    def worst_position(self, name: str, part: str) -> Position:
        """Of a traffic, for the stress in one of `parts`."""
        envelope = self.members(name)[part == "girder"]
        return envelope.extreme(*envelope.worst)[1]

    def parts(self, name: str) -> dict[str, Stressed]:
        """A case or a traffic on the "arch", and on any "girder", "tie" and "hangers"."""
        return {"arch": self.envelopes[name] if name in self.traffic else self.cases[name]}


def is_tied(analysis: Analysis) -> TypeGuard[TiedAnalysis]:
    """What `isinstance` would say, without importing the tied arch for every other."""
    return analysis.arch.tie is not None


def is_member(case: Case) -> TypeGuard[MemberCase]:
    """The same for the case of a tied arch or of its girder."""
    return hasattr(case, "tied")
