"""A member as moving loads see it. An ordinary arch is one, and a tied arch has two."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Protocol

from geometry.axis import Places
from geometry.plane import Array, Mask
from geometry.ring import Ring
from graphic.elastic import solution as elastic
from graphic.elastic.arch import Arch
from graphic.elastic.influence import Effects, Measures, Response, converged
from graphic.elastic.loading import Loading
from graphic.elastic.loads import LoadCase, Part

if TYPE_CHECKING:
    from graphic.traffic.moving_loads import Road


@dataclass(frozen=True, eq=False)
class Standing:
    """A solved case: the structure's `unknowns`, the member's own `loading`, and the size of the forces at work."""

    unknowns: Array
    loading: Loading
    magnitude: float

    def effects(self, effects: Effects) -> Array:
        own = (self.loading.left_of(effects.s, effects.after) * effects.local).sum(axis=1)
        return effects.measures @ self.unknowns + own


class Carrier(Protocol):
    @property
    def ring(self) -> Ring: ...

    @property
    def road(self) -> Road: ...

    @property
    def loaded(self) -> Part:
        """The member that the road lies on."""
        ...

    def response(self, places: Places) -> Array: ...

    def effects(self, measure: Measures, s: Array, after: Mask | bool = False) -> Effects: ...

    def reactions(self) -> Effects: ...

    def standing(self, case: LoadCase) -> Standing: ...


@dataclass(frozen=True, eq=False)
class WholeArch:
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
        from graphic.traffic.moving_loads import Road

        return Road.over(self.arch.axis, self.arch.hinges, self.response)

    def effects(self, measure: Measures, s: Array, after: Mask | bool = False) -> Effects:
        return Effects.at(self.ring, measure, s, after)

    def reactions(self) -> Effects:
        return Effects.reactions(self.arch.axis)

    def standing(self, case: LoadCase) -> Standing:
        solution = elastic.solve(self.arch, Loading.on(self.arch, case))
        return Standing(solution.left, solution.loading, solution.magnitude)
