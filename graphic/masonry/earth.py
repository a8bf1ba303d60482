"""The horizontal pressure of the fill and the backing, on the rings and behind the abutments.

Where masonry moves into the fill, the fill pushes back with up to

    σ_h = passive · K_p · σ_v + min(passive, 1/20) · 2c √K_p,        K_p = tan²(45° + φ/2)

Behind an abutment it always pushes with at least Rankine's active pressure, K_a · σ_v − 2c √K_a.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices, Mask, vec
from geometry.stones.bridge import Bond, Support
from graphic.blocks.assembly import GROUND, Resistances, summed
from graphic.masonry.deck import Surface
from graphic.plane.forces import force

_COHESION_SHARE = 0.05
_STRIPS = 16
"""The pressure on the back of each course of an abutment is summed in this many strips."""


@dataclass(frozen=True)
class Soil:
    """A fill with a `friction_angle` in radians, or None if it only has weight.

    `passive` is the share of K_p that may act. Below the level `backing` the fill is masonry, which
    resists up to `backing_strength`. If `on_piers` is set, a pier takes the reaction of the fill
    over it; else the ground does. The fill has its own `width`, or if None that of the ring.
    """

    friction_angle: float | None = None
    cohesion: float = 0.0
    passive: float = 0.0
    backing: float | None = None
    backing_strength: float = 0.0
    on_piers: bool = False
    width: float | None = None

    @property
    def K_p(self) -> float:
        """Rankine's coefficient of passive pressure. The active one is its reciprocal."""
        return math.tan(math.pi / 4 + (self.friction_angle or 0.0) / 2) ** 2

    @property
    def cohesion_share(self) -> float:
        """The share of the cohesion's passive pressure that may act."""
        return min(self.passive, _COHESION_SHARE)

    @property
    def unaided(self) -> "Soil":
        """The same fill with no passive resistance and no backing."""
        return replace(self, passive=0.0, backing=None)


@dataclass(frozen=True, eq=False)
class _Faces:
    """Short faces of `blocks` with their `middles`.

    `heights` is the vertical extent of each, positive if the fill pushes it to the right. `support`
    is the head of the abutment or pier on the side of that fill, or the ground. `widths` are
    those of the ring there.
    """

    blocks: Indices
    middles: Array
    heights: Array
    support: Indices
    widths: Array

    def resistances(self, pressure: Array, against: Indices) -> Resistances:
        """One for each block and direction. `pressure` is the limit per unit of height."""
        limits = pressure * np.abs(self.heights)
        acts = limits > 1e-12 * limits.max(initial=0.0)
        keys = 2 * self.blocks[acts] + (self.heights[acts] > 0)
        keys, first, group = np.unique(keys, return_index=True, return_inverse=True)
        totals = np.bincount(group, limits[acts]).astype(float)
        levels = np.bincount(group, (limits * self.middles[:, 1])[acts]) / totals
        units = force(vec(2.0 * (keys % 2) - 1, 0.0), vec(0.0, levels))
        return Resistances(keys // 2, against[acts][first], units, totals)


@dataclass(frozen=True, eq=False)
class Earth:
    """The `soil` around a bridge that is at most `width` across.

    Each of `layers` is a surface, and the weight per unit area of the elevation under it.
    """

    bond: Bond
    soil: Soil
    layers: Sequence[tuple[Surface, float]]
    width: float

    def _vertical(self, points: Array, widths: Array | float) -> Array:
        """σ_v at some points, times the width over which the fill meets masonry of `widths`."""
        x, y = points.T
        layers = (weight * np.maximum(top(x) - y, 0) for top, weight in self.layers)
        own = self.soil.width
        share = np.minimum(widths / own, 1.0) if own else widths / self.width
        return share * sum(layers, 0 * x)

    def _passive(self, points: Array, widths: Array | float) -> Array:
        soil, vertical = self.soil, self._vertical(points, widths)
        cohesion = soil.cohesion_share * 2 * soil.cohesion * math.sqrt(soil.K_p)
        return soil.passive * soil.K_p * vertical + cohesion * widths * (vertical > 0)

    def _active(self, points: Array, widths: Array | float) -> Array:
        if self.soil.friction_angle is None:
            return np.zeros(len(points))
        K_a = 1 / self.soil.K_p
        relief = 2 * self.soil.cohesion * math.sqrt(K_a) * widths
        return np.maximum(K_a * self._vertical(points, widths) - relief, 0)

    def active_pressure(self, points: Array) -> Array:
        """The active pressure at some points behind an abutment."""
        return self._active(points, self.width) / self.width

    def passive_pressure(self, points: Array) -> Array:
        """The most that the fill can press at some points."""
        return self._passive(points, self.width) / self.width

    @cached_property
    def _extrados(self) -> _Faces:
        parts = []
        for barrel in self.bond.barrels:
            left, right = self.bond.between[barrel.joints[0, [0, -1]], [0, 1]]
            points = barrel.whole.outer
            heights = np.diff(points[:, 1])
            stones = barrel.stones[-1][barrel.whole.owners]
            middles = (points[1:] + points[:-1]) / 2
            support = np.where(heights > 0, left, right)
            parts.append((stones, middles, heights, support, barrel.whole.slice_widths))
        return _Faces(*map(np.concatenate, zip(*parts, strict=True)))

    @cached_property
    def _backs(self) -> list[_Faces]:
        abutments = [each for each in self.bond.supports if each.outline.place != "pier"]
        return [_back_of(each, self.bond.width_over(each)) for each in abutments]

    @cached_property
    def active(self) -> Array:
        """The active pressure behind the abutments, as a load."""
        loads = np.zeros((self.bond.count, 3))
        for back in self._backs:
            pressure = self._active(back.middles, back.widths)
            pushes = force(vec(pressure * back.heights, 0.0), back.middles)
            loads += summed(back.blocks, pushes, self.bond.count)
        return loads

    @cached_property
    def _is_backed(self) -> Mask:
        level = -np.inf if self.soil.backing is None else self.soil.backing
        return self._extrados.middles[:, 1] < level

    @cached_property
    def backing(self) -> Resistances:
        """It is one body with the abutment or pier that it stands on, and pushes against that."""
        if self.soil.backing is None:
            return Resistances()
        pressure = self._is_backed * self.soil.backing_strength * self._extrados.widths
        return self._extrados.resistances(pressure, self._extrados.support)

    @cached_property
    def resistances(self) -> Resistances:
        """Those of the backing, and then what the fill can add to its active pressure."""
        found, soil = self.backing, self.soil
        if not soil.passive:
            return found
        faces = self._extrados
        heads = [each.blocks[0] for each in self.bond.supports if each.outline.place == "pier"]
        against = np.where(np.isin(faces.support, heads) & soil.on_piers, faces.support, GROUND)
        pressure = ~self._is_backed * self._passive(faces.middles, faces.widths)
        found += faces.resistances(pressure, against)
        for back in self._backs:
            at = back.middles, back.widths
            beyond_active = self._passive(*at) - self._active(*at)
            found += back.resistances(np.maximum(beyond_active, 0), back.support)
        return found


def _back_of(abutment: Support, width: float) -> _Faces:
    outline = abutment.outline
    corners = np.vstack([outline.corners[2], outline.beds[:, 1]])
    shares = (np.arange(_STRIPS)[:, None] + 0.5) / _STRIPS
    middles = corners[:-1, None] + shares * np.diff(corners, axis=0)[:, None]
    heights = np.repeat(outline.outwards * np.diff(corners[:, 1]) / _STRIPS, _STRIPS)
    blocks = np.repeat(abutment.blocks, _STRIPS)
    ground, widths = np.full(len(blocks), GROUND), np.full(len(blocks), width)
    return _Faces(blocks, middles.reshape(-1, 2), heights, ground, widths)
