"""A masonry arch as a chain of rigid bodies: the voussoirs, between any abutments."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np

from geometry.plane import Array, norm
from geometry.ring import Ring
from geometry.stones.stonework import Stonework
from graphic.elastic.loads import FillWeight, LoadCase
from graphic.masonry.abutments import Abutment, Footing
from graphic.masonry.joints import Joints
from graphic.masonry.loads import Deck, carried
from graphic.plane.forces import moment_about
from graphic.rounding import denoised

# A ring is cut once, however many loads are tried on it.
_stonework = lru_cache(maxsize=2)(Stonework.of)


@dataclass(frozen=True, eq=False)
class Structure:
    """`dead` is the load that always stands on it, and `spread` the angle in radians at which live loads fan out.

    Each joint of the ring is taken as shorter by `trim` at either end, and every joint as `longer` by that share.
    The joints in `hinges` pass their force through their middles.
    """

    ring: Ring
    count: int
    width: float
    dead: LoadCase
    friction: float = math.inf
    strength: float = math.inf
    spread: float = 0.0
    abutments: tuple[Abutment, ...] = ()
    trim: float = 0.0
    longer: float = 0.0
    hinges: tuple[int, ...] = ()

    @cached_property
    def stonework(self) -> Stonework:
        return _stonework(self.ring, self.count)

    @cached_property
    def _fills(self) -> list[tuple[float, FillWeight]]:
        return [
            (factor, load) for factor, load in self.dead if isinstance(load, FillWeight) and factor
        ]

    @cached_property
    def deck(self) -> Deck:
        """Its surface is that of the highest fill."""
        highest = max(
            (load.fill for _, load in self._fills),
            key=lambda fill: fill.left + fill.right,
            default=None,
        )
        surface = partial(highest.surface, self.ring) if highest else None
        return Deck(self.ring, self.stonework, self.width, surface, self.spread)

    @cached_property
    def footings(self) -> tuple[Footing, ...]:
        """The left one first."""
        fills = [
            (partial(load.fill.surface, self.ring), factor * load.weight)
            for factor, load in self._fills
        ]
        ordered = sorted(self.abutments, key=lambda abutment: abutment.block.side)
        return tuple(Footing(each, self.deck, fills) for each in ordered)

    @cached_property
    def in_ring(self) -> slice:
        """Which of `joints` are those of the ring."""
        first = sum(len(footing.beds) for footing in self.footings if footing.is_left)
        return slice(first, first + self.count + 1)

    @cached_property
    def ring_joints(self) -> Joints:
        return self.joints[self.in_ring]

    @cached_property
    def joints(self) -> Joints:
        """The bed joints of an abutment can open and crush, and its base can slide too."""
        stonework, ones = self.stonework, np.ones(self.count + 1)
        inner, outer = stonework.inner[stonework.joints], stonework.outer[stonework.joints]
        share, crushing = (
            np.minimum(self.trim / norm(outer - inner), 0.499),
            self.strength * self.width * ones,
        )
        share[list(self.hinges)], crushing[list(self.hinges)] = 0.499, math.inf
        cut = (outer - inner) * share[:, None]
        rows = np.c_[inner + cut, outer - cut, self.friction * ones, crushing]
        for footing in self.footings:
            beds = np.c_[footing.beds.reshape(-1, 4), np.full((len(footing.beds), 2), math.inf)]
            beds[-1, 4], beds[:, 5] = (
                footing.abutment.friction,
                self.strength * footing.abutment.breadth,
            )
            rows = np.vstack([beds[::-1], rows] if footing.is_left else [rows, beds])
        more = self.longer / 2 * (rows[:, 2:4] - rows[:, :2])
        return Joints(rows[:, :2] - more, rows[:, 2:4] + more, rows[:, 4], rows[:, 5])

    def numbered(self, joint: int) -> int:
        """From 0 at the left springing. The joints of the abutments are −1 and one past the last."""
        return min(max(joint - self.in_ring.start, -1), self.count + 1)

    def outlines(self, start: int, end: int) -> list[Array]:
        """Of the masonry between two of `joints`."""
        first, last = self.in_ring.start, self.in_ring.stop - 1
        stones = max(start, first) - first, min(end, last) - first
        found = [self.stonework.outline(*stones)] if stones[0] < stones[1] else []
        for footing in self.footings:
            low, high = (start, end) if footing.is_left else (end, start)
            own = range(first) if footing.is_left else range(last + 1, len(self.joints))
            if low in own:
                top = self.joints.inner[high, 1] if high in own else footing.corners[:, 1].max() + 1
                found.append(footing.between(self.joints.inner[low, 1], top))
        return found

    def carried(self, on_stones: Array, own: int | None = None) -> Array:
        """The loads between the left springing and each joint. `own` picks a row of the abutments' own loads."""
        found = carried(on_stones)
        for footing in self.footings:
            loads = np.zeros((len(footing.beds), 3)) if own is None else footing.loads[own]
            found = np.vstack(
                [-loads[::-1], found] if footing.is_left else [found, found[-1] + loads]
            )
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
        (area, centroid), owners, loads = (
            self.stonework.slices,
            self.stonework.owners,
            self.dead_loads[0],
        )
        areas, *moments = (np.bincount(owners, each) for each in (area, *(area * centroid.T)))
        middles, length = np.transpose(moments / areas), self.ring.axis.length
        couples = denoised(moment_about(loads, middles), np.abs(loads[:, :2]).max() * length)
        return np.c_[areas, denoised(middles, length), -loads[:, 1], loads[:, 0], couples] + 0.0

    def live(self, case: LoadCase) -> Array:
        return self.carried(self.deck.loads(case, live=True)[0])
