"""The loads on a section of blocks, as forces at points."""

from dataclasses import dataclass, field, fields, replace

import numpy as np

from geometry.blocks.layout import Layout
from geometry.blocks.skyline import Skyline
from geometry.plane import Array, Indices, Mask, turned, vec
from geometry.stones.stonework import area_and_centroid
from graphic.blocks.assembly import summed
from graphic.elastic.loads import FillWeight, LineLoad, Load, WallWeight, Wind
from graphic.masonry.deck import Deck, Dispersal, Roof, Surface
from graphic.masonry.loads import DeckLoad, ForceAt
from graphic.plane.forces import force

_STRIPS = 200
"""A fill is weighed in at least this many strips."""


@dataclass(frozen=True)
class Aimed(Load):
    """A `load` from above or from the side, which meets only some `parts`, or else all.

    A fill is kept `within` two x, and a wind within two y.
    """

    load: DeckLoad | LineLoad | FillWeight | WallWeight | Wind
    parts: tuple[int, ...] = ()
    within: tuple[float, float] = (-np.inf, np.inf)


@dataclass(frozen=True, eq=False)
class Forces:
    """`vectors` (right, up) at `points` on `blocks`, with clockwise `couples`."""

    blocks: Indices = field(default_factory=lambda: np.zeros(0, np.intp))
    points: Array = field(default_factory=lambda: np.zeros((0, 2)))
    vectors: Array = field(default_factory=lambda: np.zeros((0, 2)))
    couples: Array = field(default_factory=lambda: np.zeros(0))

    @classmethod
    def of(cls, blocks: Indices, points: Array, right: Array | float, down: Array) -> "Forces":
        """Forces without couples. Those that vanish, or fall on the ground, are left out."""
        vectors = vec(right, -down)
        return cls(blocks, points, vectors, 0 * down)[(blocks >= 0) & vectors.any(axis=1)]

    def __len__(self) -> int:
        return len(self.blocks)

    def __getitem__(self, part: Mask) -> "Forces":
        return Forces(*(getattr(self, each.name)[part] for each in fields(self)))

    def __add__(self, other: "Forces") -> "Forces":
        pairs = ([getattr(one, each.name) for one in (self, other)] for each in fields(self))
        return Forces(*map(np.concatenate, pairs))

    def __rmul__(self, factor: float) -> "Forces":
        return replace(self, vectors=factor * self.vectors, couples=factor * self.couples)

    @property
    def sideways(self) -> "Forces":
        """The load of 1 g to the right. Every vertical force is taken as a weight."""
        return replace(self, vectors=vec(-self.vectors[:, 1], 0.0), couples=0 * self.couples)

    def on_blocks(self, count: int) -> Array:
        """The resultant on each of `count` blocks."""
        return summed(self.blocks, force(self.vectors, self.points, self.couples), count)


@dataclass(frozen=True, eq=False)
class Loader:
    """Puts loads on the stones of a `layout`, which are `widths` across.

    Live loads spread from the `road` by the `dispersal`.
    """

    layout: Layout
    widths: Array
    road: Surface | None = None
    dispersal: Dispersal = field(default_factory=Dispersal)

    def skyline(self, parts: tuple[int, ...] = (), turns: int = 0) -> Skyline:
        """That of some parts or of all, after so many quarter turns anticlockwise."""
        outlines, owners = self.layout.outlines_of(parts)
        for _ in range(turns):
            outlines = list(map(turned, outlines))
        return Skyline.of(outlines, owners, self.layout.tolerance / 100)

    def deck(self, parts: tuple[int, ...] = ()) -> Deck:
        """The top of some parts or of all."""
        line = self.skyline(parts)
        is_edge = np.diff(line.owners, prepend=-2) != 0
        edges = np.concatenate([[-np.inf], line.x[:-1][is_edge][1:], [np.inf]])
        roof = Roof(
            line.points, line.owners[is_edge], edges, len(self.widths), line.x[None, [0, -1]]
        )
        return Deck(roof, self.road, self.dispersal)

    def forces(self, load: Load, live: bool = False) -> Forces:
        """Only a `live` load spreads through the fill."""
        if isinstance(load, ForceAt):
            return self._shared(load, self.layout.holding(vec(load.x, load.y)))
        assert isinstance(load, Aimed)
        match load.load:
            case DeckLoad():
                return self._on_top(load.load, self.deck(load.parts), live)
            case LineLoad():
                deck = self.deck(load.parts)
                x, down = deck.strips(np.array(load.load.x), np.array(load.load.down))
                is_on = (x >= deck.reach[0]) & (x <= deck.reach[1])
                return self.from_above(deck, deck.standing(x[is_on], down[is_on], live))
            case FillWeight():
                return self._fill(load, load.load)
            case WallWeight():
                return self._fill(load, load.load.whole)
            case Wind():
                return self._wind(load, load.load)
        raise TypeError(f"blocks have no rule for a {type(load.load).__name__}")

    def _shared(self, load: ForceAt, blocks: Indices) -> Forces:
        each = np.ones((len(blocks), 1)) / max(len(blocks), 1)
        point, vector = vec(load.x, load.y), vec(load.right, -load.down)
        shares = Forces(blocks, point + 0 * each, each * vector, each[:, 0] * load.clockwise)
        return shares[blocks >= 0]

    def _on_top(self, load: DeckLoad, deck: Deck, live: bool) -> Forces:
        x = np.array([load.x])
        weight = self.from_above(deck, deck.standing(x, np.array([load.down]), live))
        under = np.flatnonzero(deck.standing(x, np.ones(1), live=False)[:, 1])
        rest = ForceAt(load.x, float(deck.level(x)[0]), load.right, 0.0, load.clockwise)
        return weight + self._shared(rest, under) if load.right or load.clockwise else weight

    def fill_strips(self, aimed: Aimed, surface: Surface) -> tuple[Indices, Array]:
        """The strips of a fill up to a `surface`: the block under each, and its four corners."""
        line = self.skyline(aimed.parts)
        line = line.cut_at(np.append(np.linspace(line.x[0], line.x[-1], _STRIPS + 1), aimed.within))
        ends = vec(line.x[:-1], line.x[1:])
        feet, tops = vec(ends, line.levels), vec(ends, np.maximum(surface(ends), line.levels))
        low, high = aimed.within
        is_kept = (ends.mean(axis=1) > low) & (ends.mean(axis=1) < high) & (line.owners >= 0)
        corners = np.stack([feet[:, 0], tops[:, 0], tops[:, 1], feet[:, 1]], axis=1)
        return line.owners[is_kept], corners[is_kept]

    def _fill(self, aimed: Aimed, fill: FillWeight) -> Forces:
        found = Forces()
        for surface, weight in fill.layers():
            blocks, corners = self.fill_strips(aimed, surface)
            areas, centroids = area_and_centroid(corners)
            weights = weight * fill.shares(self.widths[blocks]) * areas
            found += Forces.of(blocks, centroids, 0.0, weights)
        return found

    def _wind(self, aimed: Aimed, wind: Wind) -> Forces:
        """It is linear between its bounds, or else the lowest and highest points that it meets."""
        sign = 1 if wind.side == "left" else -1
        line = self.skyline(aimed.parts, turns=2 + sign)
        line = line.cut_at(sign * np.array(aimed.within))
        y, x = sign * vec(line.x[:-1], line.x[1:]), -sign * line.levels
        low, high = aimed.within
        is_kept = (y.mean(axis=1) > low) & (y.mean(axis=1) < high)
        if not is_kept.any():
            return Forces()
        y, x = y[is_kept], x[is_kept]
        # Two Gauss points give a linear load's resultant and moment exactly.
        at = 0.5 + np.array([-1, 1]) / np.sqrt(12)
        points = vec(x[:, :1] + at * np.diff(x), y[:, :1] + at * np.diff(y))
        ends = np.where(np.isfinite(aimed.within), aimed.within, [y.min(), y.max()])
        pressure = np.interp(points[..., 1], ends, [wind.bottom, wind.top])
        right = (pressure * np.abs(np.diff(y)) / 2).ravel()
        return Forces.of(
            np.repeat(line.owners[is_kept], 2), points.reshape(-1, 2), right, 0 * right
        )

    @staticmethod
    def from_above(deck: Deck, loads: Array) -> Forces:
        """Vertical loads on the blocks under a deck, as forces on its top."""
        blocks = np.flatnonzero(loads[:, 1])
        down = -loads[blocks, 1]
        x = loads[blocks, 2] / down
        return Forces.of(blocks, vec(x, deck.level(x)), 0.0, down)
