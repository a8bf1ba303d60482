"""The check of edge stresses against the allowable ones, and the section that just passes it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Protocol

from geometry.ring import Edge
from graphic.elastic.section_forces import Quantity, SectionExtreme

EDGES: dict[Edge, Quantity] = {"extrados": "stress_extrados", "intrados": "stress_intrados"}


class Stressed(Protocol):
    """A load case or an envelope."""

    def extremes(self, quantity: Quantity) -> tuple[SectionExtreme, SectionExtreme]:
        """The minimum and the maximum of `quantity`."""


@dataclass(frozen=True)
class EdgeStress:
    """An extreme stress with its place, and the edge of the section on which it occurs."""

    at: SectionExtreme
    edge: Edge


@dataclass(frozen=True)
class Allowable:
    """The magnitudes of stress that must not be exceeded. `tension` may be zero."""

    compression: float
    tension: float


@dataclass(frozen=True)
class Fibres:
    """The minimum and the maximum edge stress anywhere on a member, compression positive."""

    least: EdgeStress
    greatest: EdgeStress

    @classmethod
    def of(cls, state: Stressed) -> "Fibres":
        """The extremes over both edges, for a load case or an envelope."""
        found = [
            EdgeStress(at, edge)
            for edge, quantity in EDGES.items()
            for at in state.extremes(quantity)
        ]
        if any(math.isnan(fibre.at.value) for fibre in found):
            # It would never compare as greater than a limit, and so would pass.
            raise FloatingPointError("a stress is not a number")
        return cls(
            min(found, key=lambda fibre: fibre.at.value),
            max(found, key=lambda fibre: fibre.at.value),
        )

    @property
    def in_tension(self) -> bool:
        """Whether any edge has more tension than rounding error explains."""
        return self.least.at.value < -1e-9 * abs(self.greatest.at.value)

    def _utilisations(self, allowable: Allowable) -> tuple[float, float]:
        """The utilisation in tension and in compression."""
        compression = max(self.greatest.at.value, 0.0) / allowable.compression
        tension = -self.least.at.value * self.in_tension
        if allowable.tension:
            return tension / allowable.tension, compression
        return math.inf if tension else 0.0, compression

    def utilisation(self, allowable: Allowable) -> float:
        """The maximum of stress over allowable. It is infinite for tension if none is allowed."""
        return max(self._utilisations(allowable))

    def governing(self, allowable: Allowable) -> EdgeStress:
        """The stress with the higher utilisation; the compression if they are equal."""
        tension, compression = self._utilisations(allowable)
        return self.least if tension > compression * (1 + 1e-9) else self.greatest

    def excess(self, allowable: Allowable) -> float:
        """By how much the worse limit is exceeded, as a fraction of the allowable compression.

        It is negative if both limits are met. Unlike the utilisation, it never jumps.
        """
        compression = self.greatest.at.value - allowable.compression
        tension = -self.least.at.value - allowable.tension
        return max(compression, tension) / allowable.compression

    def passes(self, allowable: Allowable) -> bool:
        """Whether neither allowable stress is exceeded."""
        return self.utilisation(allowable) <= 1 + 1e-9


def minimum_factor(
    excess: Callable[[float], float], step: float, reach: float, within: float = 1e-7
) -> float | None:
    """The minimum factor on a dimension at which `excess` has fallen to zero.

    The factor lies between 1/`reach` and `reach`, and is found to the relative tolerance `within`.
    Returns 0 if nothing thinner fails, and None if nothing passes.

    `excess` is NaN where no such arch exists. It need not fall throughout, because a deeper ring
    takes more stress from temperature and its own weight. So the search tries powers of `step`,
    outwards from 1 until one passes, and then downwards until one fails.
    """
    count = math.ceil(math.log(reach) / math.log(step))

    @cache
    def at(power: int) -> float:
        return excess(step**power)

    powers = (*range(count + 1), *range(-1, -count - 1, -1))
    power = next((power for power in powers if at(power) <= 0), None)
    if power is None:
        return None
    while power > -count and at(power - 1) <= 0:
        power -= 1
    if power == -count or math.isnan(at(power - 1)):
        return 0.0
    # Stress is nearly linear in 1/factor, so the root is sought in that.
    failing = step ** (1 - power), at(power - 1)
    passing = step**-power, at(power)
    return 1 / _false_position(lambda inverse: excess(1 / inverse), failing, passing, within)


def _false_position(
    excess: Callable[[float], float],
    failing: tuple[float, float],
    passing: tuple[float, float],
    within: float,
) -> float:
    """Narrow a bracket of two (x, excess) by the Illinois method, and return the x that passes.

    A general root finder would not do: the answer must be on the safe side, and NaN must fail.
    """
    fails, over = failing
    passes, under = passing
    last_moved = None
    for _ in range(40):
        between = passes + (fails - passes) * under / (under - over)
        found = excess(between)
        # An end that stays twice in a row has its weight halved, so that both ends close in.
        if found <= 0:
            passes, under = between, found
            if last_moved == "passing":
                over /= 2
            last_moved = "passing"
        else:
            fails = between
            if not math.isnan(found):
                over = found
            if last_moved == "failing":
                under /= 2
            last_moved = "failing"
        if -within < found <= 0 or fails - passes < within * passes:
            break
    return passes
