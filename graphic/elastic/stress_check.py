"""The greatest fibre stress against the allowable, and the search for a section that just holds it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from geometry.ring import Edge
from graphic.elastic.section_forces import Quantity, SectionExtreme

EDGES: dict[Edge, Quantity] = {"extrados": "stress_extrados", "intrados": "stress_intrados"}


class Stressed(Protocol):
    """A load case or an envelope."""

    def extremes(self, quantity: Quantity) -> tuple[SectionExtreme, SectionExtreme]: ...


@dataclass(frozen=True)
class EdgeStress:
    at: SectionExtreme
    edge: Edge


@dataclass(frozen=True)
class Allowable:
    """The sizes of stress that may not be passed. `tension` may be zero."""

    compression: float
    tension: float


@dataclass(frozen=True)
class Fibres:
    """The least and the greatest edge stress anywhere, compression positive."""

    least: EdgeStress
    greatest: EdgeStress

    @classmethod
    def of(cls, state: Stressed) -> "Fibres":
        found = [
            EdgeStress(at, edge)
            for edge, quantity in EDGES.items()
            for at in state.extremes(quantity)
        ]
        return cls(
            min(found, key=lambda fibre: fibre.at.value),
            max(found, key=lambda fibre: fibre.at.value),
        )

    @property
    def in_tension(self) -> bool:
        return self.least.at.value < -1e-9 * abs(self.greatest.at.value)

    def _shares(self, allowable: Allowable) -> tuple[float, float]:
        pull = -self.least.at.value * self.in_tension
        in_tension = pull / allowable.tension if allowable.tension else math.inf if pull else 0.0
        return in_tension, max(self.greatest.at.value, 0.0) / allowable.compression

    def utilisation(self, allowable: Allowable) -> float:
        """Stress over allowable, at its greatest. Infinite for tension where none is allowed."""
        return max(self._shares(allowable))

    def governing(self, allowable: Allowable) -> EdgeStress:
        tension, compression = self._shares(allowable)
        return self.least if tension > compression * (1 + 1e-9) else self.greatest

    def excess(self, allowable: Allowable) -> float:
        """How far the worse limit is passed, in allowable compressions. Unlike utilisation, it never jumps."""
        over = max(
            self.greatest.at.value - allowable.compression, -self.least.at.value - allowable.tension
        )
        return over / allowable.compression

    def passes(self, allowable: Allowable) -> bool:
        return self.utilisation(allowable) <= 1 + 1e-9


def least_factor(
    excess: Callable[[float], float], step: float, reach: float, within: float = 1e-7
) -> float | None:
    """The factor on a dimension at which `excess` falls to zero as the dimension grows, between 1/`reach` and `reach`.

    `excess` is NaN where no such arch exists. It need not fall throughout, because a deeper ring takes more stress from
    temperature and its own weight. So the search steps out from 1 until something passes, and then down until it fails.
    Returns 0 if nothing thinner fails, and None if nothing passes. The factor is found `within` that share of itself.
    """
    count = math.ceil(math.log(reach) / math.log(step))
    known: dict[int, float] = {}

    def at(power: int) -> float:
        if power not in known:
            known[power] = excess(step**power)
        return known[power]

    power = next((i for i in (*range(count + 1), *range(-1, -count - 1, -1)) if at(i) <= 0), None)
    if power is None:
        return None
    while power > -count and at(power - 1) <= 0:
        power -= 1
    if power == -count or math.isnan(at(power - 1)):
        return 0.0
    # False position in 1/factor, in which stress is nearly linear, halving the weight of an end that stays (Illinois).
    (fails, over), (passes, under), moved = (
        (step ** (1 - power), at(power - 1)),
        (step**-power, at(power)),
        0,
    )
    for _ in range(40):
        between = passes + (fails - passes) * under / (under - over)
        found = excess(1 / between)
        if not found <= 0:
            fails, over, under, moved = (
                between,
                over if math.isnan(found) else found,
                under / (1 + (moved > 0)),
                1,
            )
        else:
            passes, under, over, moved = between, found, over / (1 + (moved < 0)), -1
        if -within < found <= 0 or fails - passes < within * passes:
            break
    return 1 / passes
