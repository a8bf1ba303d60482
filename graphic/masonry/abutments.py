"""Abutments and piers: rigid blocks that carry the thrust down to their bases."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, get_args

import numpy as np
import shapely

from geometry.plane import Array, vec
from geometry.stones.stonework import AbutmentShape, area_and_centroid
from graphic.masonry.joints import LineOfThrust
from graphic.masonry.loads import Deck, Surface
from graphic.plane.forces import crossing, force, moment_about

Fault = Literal["lifts", "overturns", "slides", "opens", "crushes", "pressure"]
"""It "opens" where the line leaves a bed joint above the base, and "pressure" is more than the ground allows."""

CRUSHES = 1 + 1e-4
"""A share of the strength. A line that the linear programme has fitted may need a trace more than all."""

_BATTERED = (np.arange(1, 33) / 32) ** 2
"""Shares of the height down to each bed joint. They crowd at the top, where the line bends most."""


@dataclass(frozen=True)
class Abutment:
    """`weight` is for a unit area of the elevation, and `down` stands on the middle of its top.

    `friction` and `bearing`, the pressure that the ground allows, are infinite if they are not to be checked.
    """

    block: AbutmentShape
    breadth: float
    weight: float
    down: float = 0.0
    friction: float = math.inf
    bearing: float = math.inf


@dataclass(frozen=True)
class Base:
    """What reaches the ground: `N` down and `T` outwards, `e` outwards from the middle of the base.

    `overturning` and `sliding` are what resists over what drives; infinite if nothing does. The greatest `pressure` is
    linear without tension, and infinite where the thrust misses the base. `crushing` is the greatest share of the
    stone's strength that any bed joint needs. `line` runs through the whole structure.
    """

    N: float
    T: float
    e: float
    overturning: float
    sliding: float
    pressure: float
    crushing: float
    fault: Fault | None
    line: LineOfThrust = field(compare=False, repr=False)

    @property
    def passes(self) -> bool:
        return self.fault is None

    @classmethod
    def worst(cls, bases: Sequence["Base"]) -> "Base":
        """That of the greatest pressure, with the least of each factor."""
        return replace(
            max(bases, key=lambda base: base.pressure),
            overturning=min(base.overturning for base in bases),
            sliding=min(base.sliding for base in bases),
            crushing=max(base.crushing for base in bases),
            fault=min(
                (base.fault for base in bases if base.fault),
                key=get_args(Fault).index,
                default=None,
            ),
        )


@dataclass(frozen=True, eq=False)
class Footing:
    """An abutment under its arch. Each of `fills` is a surface, and the weight of a unit area under it."""

    abutment: Abutment
    deck: Deck
    fills: Sequence[tuple[Surface, float]]

    @property
    def is_left(self) -> bool:
        return self.abutment.block.side == "left"

    @cached_property
    def corners(self) -> Array:
        return self.abutment.block.corners(self.deck.stonework)

    @cached_property
    def fill_outlines(self) -> list[Array]:
        """Over its top, beyond where the ring carries the fill."""
        back, edge = self.corners[2], self.deck.stonework.roof[0 if self.is_left else -1, 0]
        if (back[0] - edge) * (-1 if self.is_left else 1) <= self.deck.hair:
            return []
        x = np.array([back[0], edge])
        return [
            np.vstack([vec(x, np.maximum(top(x), back[1])), vec(x[::-1], back[1])])
            for top, _ in self.fills
        ]

    def _weights(self, level: float) -> tuple[Array, Array]:
        """Those above `level`, and where they act."""
        low, high = self.corners.min(axis=0), self.corners.max(axis=0)
        body = shapely.clip_by_rect(
            shapely.Polygon(self.corners), low[0] - 1, level, high[0] + 1, high[1] + 1
        )
        weights = [self.abutment.weight * body.area, self.abutment.down]
        points = [
            np.array(body.centroid.coords[0]) if body.area else low,
            self.corners[2:4].mean(axis=0),
        ]
        for outline, (_, weight) in zip(self.fill_outlines, self.fills, strict=False):
            area, centroid = area_and_centroid(outline)
            weights, points = [*weights, weight * abs(float(area))], [*points, centroid]
        return np.array(weights), np.array(points)

    @cached_property
    def beds(self) -> Array:
        """The inner and the outer end of level joints, from just under the springing joint down to the base.

        Down a block of even width N and M change linearly, so a line that fits its top and its base fits between.
        """
        (heel, toe, back, *_), block = self.corners, self.abutment.block
        shares = _BATTERED if block.base_width != block.width else _BATTERED[[0, -1]]
        y = heel[1] + (1 - shares) * (self.corners[3:, 1].min() - heel[1])
        outer = toe[0] + (back[0] - toe[0]) * (y - toe[1]) / (back[1] - toe[1])
        return np.stack([vec(heel[0], y), vec(outer, y)], axis=1)

    @cached_property
    def loads(self) -> Array:
        """`loads[0]` is the weight above each of `beds`, with what stands on it, and `loads[1]` that pulled right."""
        above = [self._weights(level) for level in self.beds[:, 0, 1]]
        ways = (0, -1), (1, 0)
        return np.array(
            [
                [force(np.outer(weights, way), at).sum(axis=0) for weights, at in above]
                for way in ways
            ]
        )

    def between(self, low: float, high: float) -> Array:
        """Its outline between two levels."""
        (left, _), (right, _) = self.corners.min(axis=0), self.corners.max(axis=0)
        return shapely.get_coordinates(
            shapely.clip_by_rect(shapely.Polygon(self.corners), left - 1, low, right + 1, high)
        )

    def _push(self, thrust: Array) -> Array:
        """The force of the arch on the block, from the `thrust` across the springing joint."""
        return -thrust if self.is_left else thrust

    def line(self, thrust: Array, at_base: Array) -> Array:
        """Where the thrust cuts level sections of the block, from just under the springing joint to the base.

        Any horizontal force between the two given is a sideways pull on the block's weights.
        """
        points, pull = [], float(self._push(at_base - thrust)[0] / self.loads[1, -1, 0])
        for level in np.linspace(self.corners[3:, 1].min(), self.corners[0, 1], 13)[1:]:
            weights, at = self._weights(level)
            resultant = self._push(thrust) + force(vec(pull * weights, -weights), at).sum(axis=0)
            points.append(crossing(resultant, vec(0.0, level), vec(1, 0)))
        return np.array(points)

    def base(self, line: LineOfThrust) -> Base:
        """Under a line through the whole structure, which starts or ends with this block's bed joints."""
        count = len(self.beds)
        own, thrust = (
            (slice(count), line.thrust[count])
            if self.is_left
            else (slice(-count, None), line.thrust[-count - 1])
        )
        pressed = np.maximum(2 * (line.joints.half - np.abs(line.e)), 1e-9 * line.joints.half)
        crushing = float(np.nan_to_num(line.N / line.joints.crushing / pressed)[own].max())
        abutment, (heel, toe), outwards = self.abutment, self.corners[:2], -1 if self.is_left else 1
        resultant, width = self._push(thrust) + self.loads[0, -1], abutment.block.base_width
        normal, shear = float(-resultant[1]), float(outwards * resultant[0])
        e = (
            float(outwards * moment_about(resultant, (heel + toe) / 2)) / normal
            if normal > 0
            else math.inf
        )
        # Only the horizontal thrust drives it over, at the point where the line cuts the springing joint.
        cut = crossing(thrust, self.corners[3], self.corners[4] - self.corners[3])
        driving = abs(shear) * float(np.nan_to_num(cut[1], nan=self.corners[3, 1]) - heel[1])
        spare = normal * (width / 2 - (e if shear >= 0 else -e)) if normal > 0 else -driving
        overturning = 1 + spare / driving if driving > 1e-12 * abs(normal) * width else math.inf
        sliding = (
            0.0 if normal <= 0 else abutment.friction * normal / abs(shear) if shear else math.inf
        )
        if abs(e) <= width / 6:
            pressure = normal / (width * abutment.breadth) * (1 + 6 * abs(e) / width)
        else:
            pressure = (
                2 * normal / (3 * abutment.breadth * (width / 2 - abs(e)))
                if abs(e) < width / 2
                else math.inf
            )
        faults: dict[Fault, bool] = {
            "lifts": normal <= 0,
            "overturns": abs(e) >= width / 2,
            "slides": sliding < 1 - 1e-9,
            "opens": bool(line.leaves[own].any()),
            "crushes": crushing > CRUSHES,
            "pressure": pressure > abutment.bearing,
        }
        fault = next((name for name, occurs in faults.items() if occurs), None)
        return Base(normal, shear, e, overturning, sliding, pressure, crushing, fault, line)
