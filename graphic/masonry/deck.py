"""The top of a bridge, and how loads from above reach the blocks under it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices, Mask, in_ranges, vec
from geometry.stones.bridge import Bond
from graphic.blocks.assembly import summed

Surface = Callable[[Array], Array]
"""Gives y of the top of a fill at each x."""

_STRIPS = 400
"""Boussinesq's pressure is summed over about this many strips of each span."""


@dataclass(frozen=True)
class Dispersal:
    """Live loads spread through the fill at `angle` radians either side of the vertical.

    They are uniform over that width, or else follow Boussinesq's cos⁴θ/z.
    """

    angle: float = 0.0
    boussinesq: bool = False


@dataclass(frozen=True, eq=False)
class Roof:
    """The outline of some masonry from above, as `points` whose x never decreases.

    `blocks` lie under it from the left, out of `count` in all. `edges` are the x that divide the
    loads between them, and are infinite at the ends. `bays` holds the x of the ends of each span.
    """

    points: Array
    blocks: Indices
    edges: Array
    count: int
    bays: Array

    @classmethod
    def of(cls, bond: Bond) -> "Roof":
        """The extrados of each span of a bridge, and the head of each pier."""
        barrels = bond.barrels
        x, y = np.vstack([barrel.whole.roof for barrel in barrels]).T
        heads = [each.blocks[:1] for each in bond.supports if each.outline.place == "pier"]
        blocks = [barrels[0].stones[-1]]
        for head, barrel in zip(heads, barrels[1:], strict=True):
            blocks += [head, barrel.stones[-1]]
        bays = np.array([barrel.whole.roof[[0, -1], 0] for barrel in barrels])
        each = [np.clip(b.whole.joint_x, *bay) for b, bay in zip(barrels, bays, strict=True)]
        at = np.maximum.accumulate(np.concatenate(each))
        edges = np.select([at <= at[0], at >= at[-1]], [-np.inf, np.inf], at)
        points = vec(np.maximum.accumulate(x), y)
        return cls(points, np.concatenate(blocks), edges, bond.count, bays)


@dataclass(frozen=True, eq=False)
class Deck:
    """The `top` of the masonry. A load belongs to the block under it.

    `surface` is the road, from which live loads spread. It is None without a fill.
    """

    top: Roof
    surface: Surface | None
    dispersal: Dispersal

    @property
    def roof(self) -> Array:
        return self.top.points

    @property
    def blocks(self) -> Indices:
        return self.top.blocks

    @property
    def edges(self) -> Array:
        return self.top.edges

    @property
    def reach(self) -> Array:
        """The x between which a load stands on the bridge."""
        return self.roof[[0, -1], 0]

    def level(self, x: Array) -> Array:
        """y of the roof at each `x`."""
        return np.interp(x, *self.roof.T)

    @cached_property
    def hair(self) -> float:
        """A tiny distance. A load this near a joint is shared between both blocks."""
        return 1e-9 * float(np.ptp(self.reach))

    def _half_widths(self, x: Array) -> Array:
        """Near an end a load spreads less, so that all of it stays on the bridge."""
        if self.surface is None or not self.dispersal.angle:
            return 0 * x
        start, end = self.reach
        wide = np.tan(self.dispersal.angle) * (self.surface(x) - self.level(x))
        return np.maximum(np.minimum(wide, np.minimum(x - start, end - x)), 0)

    def feet(self, x: Array) -> Array:
        """For a live load at each `x`, the x between which it reaches the roof."""
        feet = x[:, None] + np.outer(self._half_widths(x), [-1, 1])
        if (follows := self._follows_boussinesq(x)).any():
            strips, shares = self._boussinesq(x[follows])
            edges = self._strip_edges[:, 0]
            feet[follows, 0] = np.where(shares > 0, edges[strips], np.inf).min(axis=1)
            feet[follows, 1] = np.where(shares > 0, edges[strips + 1], -np.inf).max(axis=1)
        return feet

    def standing(self, x: Array, down: Array, live: bool) -> Array:
        """The load on each block from point loads `down` at `x`. Only `live` loads spread."""
        loads = np.zeros((self.top.count, 3))
        if live and (follows := self._follows_boussinesq(x)).any():
            strips, shares = self._boussinesq(x[follows])
            middles = self._strip_middles[strips.ravel(), 0]
            parts = (down[follows, None] * shares).ravel()
            owners = self.blocks[np.searchsorted(self.edges, middles) - 1]
            loads += summed(owners, np.c_[0 * parts, -parts, parts * middles], len(loads))
            x, down = x[~follows], down[~follows]
        uniform = self._uniform(x, down, self._half_widths(x) if live else 0 * x)
        return loads + summed(self.blocks, uniform, len(loads))

    def _uniform(self, x: Array, down: Array, half: Array) -> Array:
        """The load on each of `blocks`, from loads that are even over `half` to either side."""
        half, edges = np.maximum(half, self.hair), self.edges
        # A load lies wholly left of every edge from `past` on, and partly left of those from
        # `first` up to there. `load` and `edge` list the pairs of the second kind.
        first, past = np.searchsorted(edges, [x - half, x + half])
        load, edge = in_ranges(first, past)
        covered = np.clip((edges[edge] - x[load] + half[load]) / (2 * half[load]), 0, 1)
        part = covered * down[load]
        centre = x[load] - half[load] * (1 - covered)

        def on_blocks(of_whole_loads: Array, of_parts: Array) -> Array:
            parts = np.bincount(edge, of_parts, len(edges))
            return np.bincount(past, of_whole_loads, len(edges))[1:] + parts[1:] - parts[:-1]

        loads = np.zeros((len(self.blocks), 3))
        loads[:, 1] -= on_blocks(down, part)
        loads[:, 2] += on_blocks(down * x, part * centre)
        return loads

    @cached_property
    def _strip_edges(self) -> Array:
        """Points of the roof that cut it into narrow strips, none of which lies on two blocks."""
        even = np.linspace(self.reach[0], self.reach[1], _STRIPS * len(self.top.bays) + 1)
        x = np.union1d(even, self.edges[np.isfinite(self.edges)])
        return vec(x, self.level(x))

    @cached_property
    def _strip_middles(self) -> Array:
        return (self._strip_edges[1:] + self._strip_edges[:-1]) / 2

    def _follows_boussinesq(self, x: Array) -> Mask:
        """A load that spreads over less than a strip is taken as uniform."""
        if not self.dispersal.boussinesq or self.surface is None:
            return np.zeros(len(x), dtype=bool)
        strip = np.ptp(self.reach) / _STRIPS / len(self.top.bays)
        return np.tan(self.dispersal.angle) * (self.surface(x) - self.level(x)) > strip

    def _boussinesq(self, x: Array) -> tuple[Indices, Array]:
        """For a load at each `x`, a row of strips, and the share of the load on each."""
        assert self.surface
        edges, angle = self._strip_edges, self.dispersal.angle
        at = vec(x, self.surface(x))[:, None]
        widest = np.tan(angle) * (at[:, 0, 1] - edges[:, 1].min())
        first, past = np.searchsorted(edges[:, 0], [x - widest, x + widest])
        points = np.clip(
            first[:, None] + np.arange(-1, (past - first).max() + 1), 0, len(edges) - 1
        )
        strips = np.minimum(points[:, :-1], len(edges) - 2)

        def seen(places: Array) -> tuple[Array, Array]:
            """The angle from the vertical under the load, and the depth below it."""
            depth = np.maximum(at[..., 1] - places[..., 1], self.hair)
            return np.arctan((places[..., 0] - at[..., 0]) / depth), depth

        angles = seen(edges[points])[0]
        # A strip whose angle decreases faces away from the load.
        in_cone = np.maximum(np.diff(np.clip(angles, -angle, angle)), 0)
        widths = np.diff(edges[points, 0]) * in_cone / np.maximum(np.diff(angles), 1e-15)
        theta, depth = seen(self._strip_middles[strips])
        shares = np.cos(theta) ** 4 / depth * widths
        return strips, shares / shares.sum(axis=1, keepdims=True)

    def strips(self, x: Array, down: Array) -> tuple[Array, Array]:
        """The x and magnitudes of point loads that load each block as a line load does.

        The line load has the intensities `down` at `x`, and is linear between them.
        """
        edges = self.edges
        pieces = 1
        if self.dispersal.angle:
            spans = len(self.top.bays) * (x[-1] - x[0]) / np.ptp(self.reach)
            pieces = max(100, int(50 * spans))
        cuts = [x, edges[(edges > x[0]) & (edges < x[-1])], np.linspace(x[0], x[-1], pieces + 1)]
        places = np.unique(np.concatenate(cuts))
        # Two Gauss points give a linear load's resultant and moment exactly.
        gauss_points = 0.5 + np.array([-1, 1]) / np.sqrt(12)
        at = (places[:-1, None] + np.outer(np.diff(places), gauss_points)).ravel()
        return at, np.interp(at, x, down) * np.repeat(np.diff(places) / 2, 2)
