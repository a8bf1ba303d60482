"""The limit analysis of masonry that a traffic may cross."""

import math
from abc import abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property

from graphic.blocks.analysis import LimitAnalysis
from graphic.blocks.limits import Collapse
from graphic.masonry.sweep import Decked, Sweep, local_minima, sweeps_of
from graphic.traffic.envelopes import Traffic

_SLIDING_POSITIONS = 3
_NEAR_THE_WORST = 1.25
"""The non-dilating factor is found at that many local minima, up to this multiple of the lowest."""


class TrafficAnalysis(LimitAnalysis):
    """`like` is an analysis of the same stones with other joints, whose positions are reused."""

    like: "TrafficAnalysis | None"

    @property
    @abstractmethod
    def structure(self) -> Decked: ...

    @property
    @abstractmethod
    def traffic(self) -> Mapping[str, Traffic]: ...

    @property
    def is_trial(self) -> bool:
        return self.like is not None

    @cached_property
    def all_sweeps(self) -> Mapping[str, list[Sweep]]:
        """For each traffic, a sweep for each spacing of its axles."""
        structure, limits = self.structure, self.limits
        like = self.like.sweeps if self.like else {}
        return {
            name: [Sweep(structure, limits, like[name].traffic, like[name])]
            if name in like
            else sweeps_of(structure, limits, traffic)
            for name, traffic in (self.traffic.items() if self.stands else ())
        }

    @cached_property
    def sweeps(self) -> Mapping[str, Sweep]:
        """The sweep of each traffic at its worst spacing. There are none unless it stands."""
        return {
            name: min(sweeps, key=lambda sweep: float(f"{sweep.worst.factor:.7g}"))
            for name, sweeps in self.all_sweeps.items()
        }

    @property
    def moving_collapses(self) -> dict[str, Collapse | None]:
        return {name: sweep.collapse for name, sweep in self.sweeps.items()}

    def _nearly_as_bad(self, name: str) -> Iterable[Collapse | None]:
        sweep = self.sweeps.get(name)
        if sweep is None:
            return ()
        minima = [each for stops in sweep.stops.values() for each in local_minima(stops)]
        limit = _NEAR_THE_WORST * sweep.worst.factor
        near = sorted((each for each in minima if each.factor < limit), key=lambda at: at.factor)
        return [self.limits.collapse(each.live) for each in near[1:_SLIDING_POSITIONS]]

    def rating(self, name: str) -> float:
        """The weight of the vehicle `name` that leaves the required factor. NaN without axles."""
        weight = self.traffic[name].weight or math.nan
        return weight * self.safe_factor(name) / self.required_factor
