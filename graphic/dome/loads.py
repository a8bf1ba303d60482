"""Loads that are the same all round a dome."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from geometry.plane import Array, norm
from geometry.stones.meridian import Meridian

Weights = Array
"""Two rows: some weights for each radian of the plan, and their moments about the axis."""


def _spread(r: Array, lengths: Array, start: Array | float, end: Array | float) -> Weights:
    """The weights on the bands between the radii `r`, whose intensity runs from `start` to `end`.

    Simpson's rule is exact for them.
    """
    radii = np.array([r[:-1], (r[:-1] + r[1:]) / 2, r[1:]])
    terms = radii * np.reshape([start, 2 * (start + end), end], (3, -1)) * lengths / 6
    return np.array([terms.sum(axis=0), (terms * radii).sum(axis=0)])


class RoundLoad(ABC):
    """A vertical load that is symmetric about the axis."""

    @abstractmethod
    def on(self, meridian: Meridian) -> Weights:
        """The load on each thin slice."""

    def on_ledge(self, ends: Array) -> Weights:
        """The load on the top of the drum, between two `ends` (r, y)."""
        return np.zeros((2, 1))


@dataclass(frozen=True)
class OwnWeight(RoundLoad):
    unit_weight: float

    def on(self, meridian: Meridian) -> Weights:
        return self.unit_weight * np.array(meridian.slices)


@dataclass(frozen=True)
class Covering(RoundLoad):
    """A `weight` for each unit of area of the extrados."""

    weight: float

    def on(self, meridian: Meridian) -> Weights:
        face = meridian.radial(meridian.stones.outer)
        return _spread(face[:, 0], norm(np.diff(face, axis=0)), self.weight, self.weight)


class _FromAbove(RoundLoad):
    """A load on whatever faces upwards."""

    def on(self, meridian: Meridian) -> Weights:
        return self.on_ledge(meridian.radial(meridian.stones.outer))


@dataclass(frozen=True)
class Snow(_FromAbove):
    """A `weight` for each unit of area of the plan, within a `radius`."""

    weight: float
    radius: float = math.inf

    def on_ledge(self, ends: Array) -> Weights:
        r = np.minimum(np.maximum.accumulate(ends[:, 0]), self.radius)
        return _spread(r, np.diff(r), self.weight, self.weight)


@dataclass(frozen=True)
class HaunchFill(_FromAbove):
    """Fill up to y = `level`."""

    unit_weight: float
    level: float

    def on_ledge(self, ends: Array) -> Weights:
        r = np.maximum.accumulate(ends[:, 0])
        pressure = self.unit_weight * np.maximum(self.level - ends[:, 1], 0.0)
        return _spread(r, np.diff(r), pressure[:-1], pressure[1:])


@dataclass(frozen=True)
class RingLoad(RoundLoad):
    """A whole `weight` on a circle of the extrados.

    Without a `radius` it is a lantern, which stands on the middle of the edge of the oculus, or
    on the crown if there is none.
    """

    weight: float
    radius: float | None = None

    def on(self, meridian: Meridian) -> Weights:
        outer = np.maximum.accumulate(meridian.radial(meridian.stones.outer)[:, 0])
        r = meridian.radial(meridian.middle)[0, 0] if self.radius is None else self.radius
        found = np.zeros((2, len(outer) - 1))
        found[:, outer[1:-1].searchsorted(r)] = self.weight / math.tau * np.array([1.0, r])
        return found


RoundCase = tuple[tuple[float, RoundLoad], ...]
"""Loads with their factors."""


def on_slices(case: RoundCase, meridian: Meridian) -> Weights:
    """The sum of a case on each thin slice."""
    nothing = np.zeros((2, len(meridian.middle) - 1))
    return sum((factor * load.on(meridian) for factor, load in case), nothing)
