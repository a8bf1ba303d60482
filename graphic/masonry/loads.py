"""The loads of a case, shared out among the blocks of a bridge.

Each is returned twice: `[0]` as it acts, and `[1]` with gravity turned to the right, which is the
load of a horizontal acceleration of 1 g.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from geometry.axis import Side
from geometry.plane import Array, Indices, vec
from geometry.stones.bridge import Barrel, Bond
from geometry.stones.stonework import fill_over
from graphic.blocks.assembly import summed
from graphic.elastic.loads import (
    FillWeight,
    ImposedStrain,
    LineLoad,
    Load,
    LoadCase,
    PointLoad,
    SelfWeight,
    Settlement,
    WallWeight,
    Wind,
)
from graphic.masonry.deck import Deck
from graphic.plane.forces import force

_GRAVITY_DIRECTIONS = (0, -1), (1, 0)
_FILL_STRIPS = 32
"""The fill on an abutment or a pier is weighed in this many strips."""


@dataclass(frozen=True)
class DeckLoad(Load):
    """A force and a couple on the top of the masonry at `x`."""

    x: float
    right: float = 0.0
    down: float = 0.0
    clockwise: float = 0.0


@dataclass(frozen=True)
class ForceAt(Load):
    """A force and a couple on the block that holds the point `x`, `y`."""

    x: float
    y: float
    right: float = 0.0
    down: float = 0.0
    clockwise: float = 0.0


def weights_on(blocks: Indices, weights: Array, points: Array, count: int) -> Array:
    """Weights at `points` on some of `count` blocks."""
    forces = (force(np.outer(weights, way), points) for way in _GRAVITY_DIRECTIONS)
    return np.array([summed(blocks, each, count) for each in forces])


def fill_on(top: Array, load: FillWeight) -> tuple[Array, Array]:
    """The weights of the fill on the straight `top` of a support, and the points where they act."""
    points = np.linspace(top[0], top[1], _FILL_STRIPS + 1)
    layers = [(weight, *fill_over(points, surface)) for surface, weight in load.layers()]
    weights = np.concatenate([weight * areas for weight, areas, _ in layers])
    return weights, np.vstack([centroids for *_, centroids in layers])


@dataclass(frozen=True, eq=False)
class BlockLoads:
    """Puts loads on the blocks of a `bond` under its `deck`."""

    bond: Bond
    deck: Deck

    @property
    def _count(self) -> int:
        return self.bond.count

    def of(self, case: LoadCase, live: bool = False) -> Array:
        """The loads of a case. Only `live` loads spread through the fill.

        The self-weight is that of the rings. Each support has a weight of its own.
        """
        loads = (factor * self._load(load, live) for factor, load in case)
        return sum(loads, np.zeros((2, self._count, 3)))

    def _load(self, load: Load, live: bool) -> Array:
        match load:
            case SelfWeight():
                return self._self_weight(load)
            case FillWeight():
                return self._fill(load, lambda _: load)
            case WallWeight():
                return self._fill(load.whole, load.carried)
            case PointLoad():
                return self._point(load, live)
            case DeckLoad():
                return self._on_deck(load, live)
            case ForceAt():
                return self._at_point(load)
            case LineLoad():
                strips = self.deck.strips(np.array(load.x), np.array(load.down))
                return self._from_above(*strips, live)
            case Wind():
                return self._wind(load)
            case ImposedStrain() | Settlement():
                # They put no force on the stones. A settlement moves them: see graphic.spreading.
                return np.zeros((2, self._count, 3))
        raise TypeError(f"masonry has no rule for a {type(load).__name__}")

    def _self_weight(self, load: SelfWeight) -> Array:
        parts = [
            (stones, *layer.volumes_and_centres)
            for barrel in self.bond.barrels
            for stones, layer in zip(barrel.stones, barrel.layers, strict=True)
        ]
        stones, volumes, centres = map(np.concatenate, zip(*parts, strict=True))
        return weights_on(stones, load.unit_weight * volumes, centres, self._count)

    def _fill(self, load: FillWeight, carried: Callable[[Array], FillWeight]) -> Array:
        """`carried` gives the part of the load that bears on a ring, from its roof."""
        bond = self.bond
        parts = []
        for barrel in bond.barrels:
            owners = barrel.stones[-1][barrel.whole.owners]
            shares = load.shares(barrel.whole.slice_widths)
            for surface, weight in carried(barrel.whole.roof).layers():
                areas, centroids = barrel.whole.fill(surface)
                parts.append((owners, weight * shares * areas, centroids))
        for support in bond.supports:
            weights, points = fill_on(support.outline.top, load)
            weights = weights * load.shares(bond.width_over(support))
            parts.append((np.full(len(weights), support.blocks[0]), weights, points))
        blocks, weights, points = map(np.concatenate, zip(*parts, strict=True))
        return weights_on(blocks, weights, points, self._count)

    def _weightless(self, blocks: Indices, forces: Array) -> Array:
        """Forces without mass, which an acceleration does not affect."""
        found = summed(blocks, forces, self._count)
        return np.array([found, 0 * found])

    def _from_above(self, x: Array, down: Array, live: bool) -> Array:
        """Point loads `down` at `x`. Their mass lies on the extrados."""
        loads = self.deck.standing(x, down, live)
        weights = -loads[:, 1]
        centre = loads[:, 2] / np.where(weights == 0, np.inf, weights)
        return np.array([loads, force(vec(weights, 0.0), vec(centre, self.deck.level(centre)))])

    def _on_deck(self, load: DeckLoad, live: bool) -> Array:
        """Only its vertical part is a weight. The horizontal part and the couple have no mass."""
        x = np.array([load.x])
        shares = -self.deck.standing(x, np.ones(1), live=False)[:, 1:2]
        rest = shares * force(vec(load.right, 0.0), vec(x, self.deck.level(x)), load.clockwise)
        return self._from_above(x, np.array([load.down]), live) + np.array([rest, 0 * rest])

    def _at_point(self, load: ForceAt) -> Array:
        """A load in a joint is shared by the blocks on both sides."""
        blocks = self.bond.holding(vec(load.x, load.y))
        shares = np.full(len(blocks), 1 / len(blocks))
        points = np.tile([load.x, load.y], (len(blocks), 1))
        rest = force(vec(load.right * shares, 0.0), points, load.clockwise * shares)
        weights = weights_on(blocks, load.down * shares, points, self._count)
        return weights + self._weightless(blocks, rest)

    def _end(self, side: Side) -> Barrel:
        return self.bond.barrels[0 if side == "left" else -1]

    def _point(self, load: PointLoad, live: bool) -> Array:
        """A load that was placed on the axis of a single ring."""
        x, y = self._end("left").span.ring.axis.point(load.s).tolist()
        if load.side is None:
            return self._on_deck(DeckLoad(x, load.right, load.down, load.clockwise), live)
        stone, point = self._beside(load.side, y)
        rest = self._weightless(stone, force(vec(load.right, 0.0), point, load.clockwise))
        return weights_on(stone, np.array([load.down]), point, self._count) + rest

    def _beside(self, side: Side, y: float) -> tuple[Indices, Array]:
        """The stone and the point of the extrados at that level, each as a row."""
        barrel = self._end(side)
        levels, order = barrel.whole.seen_from(side)
        i = int(np.clip(np.searchsorted(levels, y), 1, len(levels) - 1))
        below, above = barrel.whole.outer[order[i - 1 : i + 1]]
        x = np.interp(y, [below[1], above[1]], [below[0], above[0]])
        stone = barrel.stones[-1, barrel.whole.owners[order[i - 1 : i + 1].min()]]
        return stone[None], vec(x, y)[None]

    def _wind(self, load: Wind) -> Array:
        barrel = self._end(load.side)
        levels, order = barrel.whole.seen_from(load.side)
        y = (levels[1:] + levels[:-1]) / 2
        right = np.diff(levels) * np.interp(y, levels[[0, -1]], [load.bottom, load.top])
        stones = barrel.stones[-1, barrel.whole.owners[np.minimum(order[1:], order[:-1])]]
        return self._weightless(stones, force(vec(right, 0.0), vec(0.0, y)))
