"""A masonry arch as a chain of rigid bodies: the voussoirs, between any abutments."""

import math
from functools import cached_property, lru_cache, partial

import numpy as np

from geometry.plane import Array
from geometry.ring import Ring
from geometry.stonework import Stonework
from geometry.values import frozen
from graphic.elastic import denoised
from graphic.forces import moment_about
from graphic.loads import FillWeight, LoadCase
from graphic.masonry.abutments import Abutment, Footing
from graphic.masonry.joints import Joints
from graphic.masonry.loads import Deck, carried

# A ring is cut once, however many loads are tried on it.
_stonework = lru_cache(maxsize=2)(Stonework.of)


@frozen
class Structure:
    """`dead` is the load that always stands on it, and `spread` the angle in radians at which live loads fan out."""

    ring: Ring
    count: int
    width: float
    dead: LoadCase
    friction: float = math.inf
    strength: float = math.inf
    spread: float = 0.0
    abutments: tuple[Abutment, ...] = ()

    @cached_property
    def stonework(self) -> Stonework:
        return _stonework(self.ring, self.count)

    @cached_property
    def _fills(self) -> list[tuple[float, FillWeight]]:
        return [(factor, load) for factor, load in self.dead if isinstance(load, FillWeight) and factor]

    @cached_property
    def deck(self) -> Deck:
        """Its surface is that of the highest fill."""
        highest = max((load.fill for _, load in self._fills), key=lambda fill: fill.left + fill.right, default=None)
        surface = partial(highest.surface, self.ring) if highest else None
        return Deck(self.ring, self.stonework, self.width, surface, self.spread)

    @cached_property
    def footings(self) -> tuple[Footing, ...]:
        """The left one first."""
        fills = [(partial(load.fill.surface, self.ring), factor * load.weight) for factor, load in self._fills]
        ordered = sorted(self.abutments, key=lambda abutment: abutment.block.side)
        return tuple(Footing(each, self.deck, fills) for each in ordered)

    @cached_property
    def in_ring(self) -> slice:
        """Which of `joints` are those of the ring."""
        first = int(any(footing.is_left for footing in self.footings))
        return slice(first, first + self.count + 1)

    @cached_property
    def ring_joints(self) -> Joints:
        return self.joints[self.in_ring]

    @cached_property
    def joints(self) -> Joints:
        """The base of an abutment is one more joint. The ground under it is not taken to crush."""
        stonework, ones = self.stonework, np.ones(self.count + 1)
        rows = np.c_[stonework.inner[stonework.joints], stonework.outer[stonework.joints]]
        rows = np.c_[rows, self.friction * ones, self.strength * self.width * ones]
        for footing in self.footings:
            base = [*footing.corners[:2].ravel(), footing.abutment.friction, math.inf]
            rows = np.insert(rows, 0 if footing.is_left else len(rows), base, axis=0)
        return Joints(rows[:, :2], rows[:, 2:4], rows[:, 4], rows[:, 5])

    def carried(self, on_stones: Array, own: int | None = None) -> Array:
        """The loads between the left springing and each joint. `own` picks a row of the abutments' own loads."""
        found = carried(on_stones)
        for footing in self.footings:
            load = np.zeros(3) if own is None else footing.loads[own]
            found = np.vstack([-load, found] if footing.is_left else [found, found[-1] + load])
        return found

    @cached_property
    def dead_loads(self) -> Array:
        return self.deck.loads(self.dead)

    @cached_property
    def standing(self) -> Array:
        return self.carried(self.dead_loads[0], own=0)

    @cached_property
    def sideways(self) -> Array:
        """An acceleration of 1 g to the right, on every weight at its own centroid."""
        return self.carried(self.dead_loads[1], own=1)

    def voussoirs(self) -> Array:
        """A row for each: its area and centroid, and its dead load down, to the right and clockwise about that."""
        (area, centroid), owners, loads = self.stonework.slices, self.stonework.owners, self.dead_loads[0]
        areas, *moments = (np.bincount(owners, each) for each in (area, *(area * centroid.T)))
        middles, length = np.transpose(moments / areas), self.ring.axis.length
        couples = denoised(moment_about(loads, middles), np.abs(loads[:, :2]).max() * length)
        return np.c_[areas, denoised(middles, length), -loads[:, 1], loads[:, 0], couples] + 0.0

    def live(self, case: LoadCase) -> Array:
        return self.carried(self.deck.loads(case, live=True)[0])
