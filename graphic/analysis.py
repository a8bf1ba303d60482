"""An arch under its load cases: the converged solutions, and the graphical constructions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from geometry.division import divide
from geometry.plane import Array
from graphic.constructions.case import Case
from graphic.constructions.dead_load import DeadLoadConstruction
from graphic.constructions.elastic_weights import ElasticWeights, construct
from graphic.constructions.form_finding import Form
from graphic.elastic import solution as elastic
from graphic.elastic.arch import Arch
from graphic.elastic.loading import Loading
from graphic.elastic.loads import LoadCase
from graphic.elastic.solution import Inertia
from graphic.elastic.stress_check import Stressed
from graphic.masonry.assessment import Assessment, Masonry
from graphic.traffic.carrier import Carrier, WholeArch
from graphic.traffic.envelopes import Envelope, Position, Traffic, Wanted


def enough_segments(arch: Arch, loadings: Sequence[Loading], fixed: Sequence[float]) -> int:
    """The number of segments, from 20 to 40, that brings the drawn H of every case within 1.8 %.

    H is compared in bending alone, and not where it is nearly zero. Frames, flat ellipses and loads
    near a springing need the finer divisions. Every division has a joint at each of `fixed`.
    """
    if arch.supports == "three-hinged" or arch.ring.is_flat:
        return 20
    bending_only = replace(arch, axial=False)
    last_stages = [loading.stages(arch)[-1] for loading in loadings]
    solutions = [elastic.solve(bending_only, loading) for on, loading in last_stages if on is arch]
    judged = [each for each in solutions if abs(each.left[0]) > 0.005 * each.magnitude]
    for count in range(20, 40, 4):
        weights = construct(arch, divide(arch.axis, count, fixed))
        ratios = (weights.redundants(each.loading).left[0] / each.left[0] for each in judged)
        if all(abs(ratio - 1) <= 0.018 for ratio in ratios):
            return count
    return 40


@dataclass(frozen=True, eq=False)
class Analysis:
    """An arch with its loads. Each result is computed when first asked for.

    `segments` is the number that the constructions use. None leaves it to `enough_segments`.
    """

    arch: Arch
    loads: Mapping[str, LoadCase]
    segments: int | None = None
    traffic: Mapping[str, Traffic] = field(default_factory=dict)
    form: Form | None = None
    masonry: Masonry | None = None

    @cached_property
    def carrier(self) -> Carrier:
        """The arch as moving loads act on it."""
        return WholeArch(self.arch)

    @cached_property
    def envelopes(self) -> Mapping[str, Envelope]:
        """The envelope of each traffic on the arch, by name."""
        return {name: Envelope(traffic, self.carrier) for name, traffic in self.traffic.items()}

    def governed(self, name: str, wanted: Wanted) -> Envelope:
        """The envelope that a governing position of that traffic is taken from."""
        return self.envelopes[name]

    @cached_property
    def positions(self) -> Mapping[str, tuple[str, Position]]:
        """For each case that is a governing position: its traffic's name, and that position."""
        return {
            case: (name, self.governed(name, wanted).governing(wanted))
            for name, envelope in self.envelopes.items()
            for case, wanted in envelope.traffic.wanted.items()
        }

    @cached_property
    def all_loads(self) -> dict[str, LoadCase]:
        """The given load cases, and then each governing position that a traffic asks for."""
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
        """s of the joints between the segments of the constructions."""
        fixed = list(self.arch.all_hinges)
        if self.form:
            # The mean thrust line is drawn through midspan, and a polygon is exact only at a joint.
            fixed.append(self.arch.axis.midspan)
        count = self.segments or enough_segments(self.arch, list(self._loadings.values()), fixed)
        return divide(self.arch.axis, count, fixed)

    @cached_property
    def polygons(self) -> ElasticWeights:
        """The elastic weights with their funicular polygons."""
        return construct(self.arch, self.joints)

    @property
    def weights(self) -> ElasticWeights | None:
        """`polygons`, or None for a three-hinged arch, whose thrust lines do not need them."""
        return None if self.arch.supports == "three-hinged" else self.polygons

    @cached_property
    def inertia(self) -> Inertia:
        """The converged sums of the elastic weights, about the elastic centre."""
        return elastic.inertia(self.arch.ring)

    @cached_property
    def cases(self) -> Mapping[str, Case]:
        """The solved case for each of `all_loads`, by name."""
        return {
            name: Case.on(self.arch, each, self.joints, self.weights)
            for name, each in self._loadings.items()
        }

    @cached_property
    def dead_load(self) -> DeadLoadConstruction | None:
        """The construction for the dead load, if the axis was found from it."""
        if self.form is None:
            return None
        return DeadLoadConstruction(self.arch, self.form, self.joints, self.weights)

    @cached_property
    def assessment(self) -> Assessment | None:
        """The limit analysis, if the arch is of masonry."""
        if self.masonry is None:
            return None
        return Assessment(self.masonry)

    def case_of(self, loads: LoadCase) -> Case:
        """The solved case for any further loads, without the elastic-weight construction."""
        return Case.on(self.arch, Loading.on(self.arch, loads), self.joints, None)

    def members(self, name: str) -> list[Envelope]:
        """The envelope of a traffic on each member of the structure."""
        return [self.envelopes[name]]

    def worst_position(self, name: str, part: str) -> Position:
        """The position of a traffic that gives the worst stress in one of `parts`."""
        envelope = self.members(name)[1 if part == "girder" else 0]
        return envelope.extreme(*envelope.worst)[1]

    def parts(self, name: str) -> dict[str, Stressed]:
        """The stresses of a case or traffic in the "arch" and any "girder", "tie" or "hangers"."""
        return {"arch": self.envelopes[name] if name in self.traffic else self.cases[name]}
