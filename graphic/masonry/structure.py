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

# A ring is cut into voussoirs once, however many loads are tried on it.
_stonework = lru_cache(maxsize=2)(Stonework.of)

_MAX_TRIM = 0.499
"""The largest share of a joint that is cut off each end. What remains acts as a hinge."""


@dataclass(frozen=True, eq=False)
class Structure:
    """A ring of `count` voussoirs, `width` across, with its permanent load `dead`.

    `friction` is the coefficient in the joints and `strength` the compressive strength; either may
    be infinite. Live loads spread through the fill at `spread` radians from the vertical.

    Each joint of the ring is shortened by the length `trim` at both ends. Then every joint is
    lengthened by the fraction `longer`. The joints in `hinges` pass their force through their
    middles.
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
        """The ring, cut into its voussoirs."""
        return _stonework(self.ring, self.count)

    @cached_property
    def _fills(self) -> list[tuple[float, FillWeight]]:
        return [
            (factor, load) for factor, load in self.dead if isinstance(load, FillWeight) and factor
        ]

    @cached_property
    def deck(self) -> Deck:
        """The top of the ring, where loads bear. Its surface is that of the highest fill."""
        highest = max(
            (load.fill for _, load in self._fills),
            key=lambda fill: fill.left + fill.right,
            default=None,
        )
        surface = partial(highest.surface, self.ring) if highest else None
        return Deck(self.ring, self.stonework, self.width, surface, self.spread)

    @cached_property
    def footings(self) -> tuple[Footing, ...]:
        """The abutments with the fill that stands on them, the left one first."""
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
        """The joints of the ring alone, from the left springing to the right."""
        return self.joints[self.in_ring]

    @cached_property
    def joints(self) -> Joints:
        """All joints from left to right: those of the ring, between the abutments' bed joints."""
        rows = self._ring_rows()
        for footing in self.footings:
            beds = self._bed_rows(footing)
            rows = np.vstack([beds[::-1], rows] if footing.is_left else [rows, beds])
        inner, outer = rows[:, :2], rows[:, 2:4]
        extension = self.longer / 2 * (outer - inner)
        return Joints(inner - extension, outer + extension, rows[:, 4], rows[:, 5])

    def _ring_rows(self) -> Array:
        """A row for each joint of the ring: inner end, outer end, friction and crushing."""
        stonework = self.stonework
        inner, outer = stonework.inner[stonework.joints], stonework.outer[stonework.joints]
        ones = np.ones(self.count + 1)
        trimmed_share = np.minimum(self.trim / norm(outer - inner), _MAX_TRIM)
        crushing = self.strength * self.width * ones
        trimmed_share[list(self.hinges)] = _MAX_TRIM
        crushing[list(self.hinges)] = math.inf
        cut = (outer - inner) * trimmed_share[:, None]
        return np.c_[inner + cut, outer - cut, self.friction * ones, crushing]

    def _bed_rows(self, footing: Footing) -> Array:
        """The same for an abutment. Its bed joints can open and crush; only its base can slide."""
        count = len(footing.beds)
        friction = np.full(count, math.inf)
        friction[-1] = footing.abutment.friction
        crushing = np.full(count, self.strength * footing.abutment.breadth)
        return np.c_[footing.beds.reshape(-1, 4), friction, crushing]

    def numbered(self, joint: int) -> int:
        """The number that users see for an index into `joints`, from 0 at the left springing.

        Every joint of the left abutment is −1, and every joint of the right one is `count` + 1.
        """
        return min(max(joint - self.in_ring.start, -1), self.count + 1)

    def abutment_outlines(self, start: int, end: int) -> list[Array]:
        """The outlines of the abutments' parts between two indices into `joints`."""
        first, last = self.in_ring.start, self.in_ring.stop - 1
        found = []
        for footing in self.footings:
            low, high = (start, end) if footing.is_left else (end, start)
            own = range(first) if footing.is_left else range(last + 1, len(self.joints))
            if low in own:
                top = self.joints.inner[high, 1] if high in own else footing.corners[:, 1].max() + 1
                found.append(footing.between(self.joints.inner[low, 1], top))
        return found

    def carried(self, on_stones: Array, own: int | None = None) -> Array:
        """The resultant of the loads between the left springing and each joint.

        `on_stones` is the force on each voussoir. `own` adds the abutments' own loads: 0 for their
        weight, 1 for that weight acting to the right.
        """
        found = carried(on_stones)
        for footing in self.footings:
            loads = np.zeros((len(footing.beds), 3)) if own is None else footing.loads[own]
            found = np.vstack(
                [-loads[::-1], found] if footing.is_left else [found, found[-1] + loads]
            )
        return found

    @cached_property
    def dead_loads(self) -> Array:
        """The dead load on each voussoir: `[0]` as it acts, and `[1]` with gravity to the right."""
        return self.deck.loads(self.dead)

    @cached_property
    def standing(self) -> Array:
        """The dead load in cumulative form, with the weight of the abutments."""
        return self.carried(self.dead_loads[0], own=0)

    @cached_property
    def sideways(self) -> Array:
        """The load of 1 g to the right in cumulative form, with each weight at its centroid."""
        return self.carried(self.dead_loads[1], own=1)

    def voussoirs(self) -> Array:
        """A row for each voussoir: area, x and y of the centroid, and the dead load.

        The load is given as down, right, and clockwise moment about the centroid.
        """
        area, centroid = self.stonework.slices
        owners = self.stonework.owners
        areas = np.bincount(owners, area)
        moments = [np.bincount(owners, each) for each in area * centroid.T]
        centroids = np.transpose(moments / areas)
        loads = self.dead_loads[0]
        length = self.ring.axis.length
        couples = denoised(moment_about(loads, centroids), np.abs(loads[:, :2]).max() * length)
        return np.c_[areas, denoised(centroids, length), -loads[:, 1], loads[:, 0], couples] + 0.0

    def live(self, case: LoadCase) -> Array:
        """A live load case in cumulative form, after it has spread through the fill."""
        return self.carried(self.deck.loads(case, live=True)[0])
