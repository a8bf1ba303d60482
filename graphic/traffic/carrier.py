"""A member as moving loads act on it. An ordinary arch is one, and a tied arch has two."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from geometry.axis import Places
from geometry.plane import Array, Mask
from geometry.ring import Ring
from graphic.elastic import solution as elastic
from graphic.elastic.arch import Arch
from graphic.elastic.influence import Effects, Measures, Response, converged
from graphic.elastic.loading import Loading
from graphic.elastic.loads import LoadCase, Part
from graphic.traffic.moving_loads import Road


@dataclass(frozen=True, eq=False)
class Standing:
    """A solved case of fixed loads: the structure's `unknowns`, and the member's own `loading`.

    `magnitude` is the scale of the forces, by which rounding error is judged.
    """

    unknowns: Array
    loading: Loading
    magnitude: float

    def effects(self, effects: Effects) -> Array:
        """The value of each of some effects in this case."""
        own = (self.loading.left_of(effects.s, effects.after) * effects.local).sum(axis=1)
        return effects.measures @ self.unknowns + own


class Carrier(Protocol):
    """What an envelope needs to know of a member."""

    @property
    def ring(self) -> Ring:
        """The member's axis and sections."""

    @property
    def road(self) -> Road:
        """The road on which the loads move."""

    @property
    def loaded(self) -> Part:
        """The member that the road lies on."""

    def response(self, places: Places) -> Array:
        """The structure's unknowns, for a unit load down on each of some places of the road."""

    def effects(self, measure: Measures, s: Array, after: Mask | bool = False) -> Effects:
        """A quantity at the member's sections `s`, as in `Effects.at`."""

    def reactions(self) -> Effects:
        """The support reactions, in the order of `REACTIONS`."""

    def standing(self, case: LoadCase) -> Standing:
        """The solution for a case of fixed loads."""


@dataclass(frozen=True, eq=False)
class WholeArch:
    """The `Carrier` of an ordinary arch."""

    arch: Arch
    loaded: Part = "arch"

    @property
    def ring(self) -> Ring:
        return self.arch.ring

    @cached_property
    def _response(self) -> Response:
        return converged(self.arch)

    def response(self, places: Places) -> Array:
        return self._response(places)

    @cached_property
    def road(self) -> Road:
        return Road.over(self.arch.axis, self.arch.hinges, self.response)

    def effects(self, measure: Measures, s: Array, after: Mask | bool = False) -> Effects:
        return Effects.at(self.ring, measure, s, after)

    def reactions(self) -> Effects:
        return Effects.reactions(self.arch.axis)

    def standing(self, case: LoadCase) -> Standing:
        solution = elastic.solve(self.arch, Loading.on(self.arch, case))
        return Standing(solution.left, solution.loading, solution.magnitude)
