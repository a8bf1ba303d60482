"""Abutments and piers: rigid blocks that carry the thrust down to their bases."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter
from typing import Literal, get_args

import numpy as np
import shapely

from geometry.plane import Array, vec
from geometry.stones.stonework import AbutmentShape, area_and_centroid
from graphic.masonry.joints import LineOfThrust
from graphic.masonry.loads import GRAVITY_DIRECTIONS, Deck, Surface
from graphic.plane.forces import crossing, force, moment_about

BaseFault = Literal["lifts", "overturns", "slides", "opens", "crushes", "pressure"]
"""How an abutment fails, the gravest first.

It "opens" where the line leaves a bed joint above the base. "pressure" means that the allowable
bearing pressure is exceeded.
"""

CRUSHES = 1 + 1e-4
"""The share of the strength above which a joint crushes. It allows for the solver's tolerance."""

_BED_DEPTHS = (np.arange(1, 33) / 32) ** 2
"""The depth of each bed joint in a battered block, as a share of its height.

The joints are closest at the top, where the line bends most.
"""


@dataclass(frozen=True)
class Abutment:
    """A block that is `breadth` across, and has `weight` per unit area of its elevation.

    The force `down` acts on the middle of its top. `friction` is the coefficient at the base, and
    `bearing` the allowable ground pressure; each is infinite if it is not to be checked.
    """

    block: AbutmentShape
    breadth: float
    weight: float
    down: float = 0.0
    friction: float = math.inf
    bearing: float = math.inf


@dataclass(frozen=True)
class Base:
    """The forces at an abutment's base: `N` down, `T` outwards, `e` outwards from its middle.

    `overturning` and `sliding` are factors of safety, infinite if nothing drives that failure.
    `pressure` is the maximum ground pressure, linear and without tension, and infinite where the
    thrust misses the base. `crushing` is the maximum share of the stone's strength that any bed
    joint needs. `line` runs through the whole structure. If this is the worst of several bases,
    `deciding` holds the one that gave each measure.
    """

    N: float
    T: float
    e: float
    overturning: float
    sliding: float
    pressure: float
    crushing: float
    fault: BaseFault | None
    line: LineOfThrust = field(compare=False, repr=False)
    deciding: Mapping[str, "Base"] = field(default_factory=dict, compare=False, repr=False)

    @property
    def passes(self) -> bool:
        return self.fault is None

    def behind(self, measure: str) -> "Base":
        """The base whose own forces and line give this one's value of a measure."""
        return self.deciding.get(measure, self)

    @classmethod
    def worst(cls, bases: Sequence["Base"]) -> "Base":
        """The base with the maximum pressure, given the worst factors and fault of them all."""
        if len(bases) == 1:
            return bases[0]
        faults = [base.fault for base in bases if base.fault]
        picks = {"pressure": max, "overturning": min, "sliding": min, "crushing": max}
        worst = {measure: pick(bases, key=attrgetter(measure)) for measure, pick in picks.items()}
        return replace(
            worst["pressure"],
            overturning=worst["overturning"].overturning,
            sliding=worst["sliding"].sliding,
            crushing=worst["crushing"].crushing,
            deciding={measure: base.behind(measure) for measure, base in worst.items()},
            fault=min(faults, key=get_args(BaseFault).index, default=None),
        )


@dataclass(frozen=True, eq=False)
class Footing:
    """An abutment in its place under the arch.

    Each of `fills` is a surface, and the weight per unit area of the elevation under it.
    """

    abutment: Abutment
    deck: Deck
    fills: Sequence[tuple[Surface, float]]

    @property
    def is_left(self) -> bool:
        return self.abutment.block.side == "left"

    @property
    def _outwards(self) -> int:
        """The sign of x that points away from the span."""
        return -1 if self.is_left else 1

    @cached_property
    def corners(self) -> Array:
        """The outline: heel, toe, top of the back, and both ends of the springing joint."""
        return self.abutment.block.corners(self.deck.stonework)

    @cached_property
    def fill_outlines(self) -> list[Array]:
        """The outline of each fill over its top, beyond the part that the ring carries."""
        back = self.corners[2]
        edge = self.deck.stonework.roof[0 if self.is_left else -1, 0]
        if (back[0] - edge) * self._outwards <= self.deck.hair:
            return []
        x = np.array([back[0], edge])
        return [
            np.vstack([vec(x, np.maximum(top(x), back[1])), vec(x[::-1], back[1])])
            for top, _ in self.fills
        ]

    def weights_above(self, level: float) -> tuple[Array, Array]:
        """The block above `level`, the load on its top and each fill, and where they act."""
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
            weights.append(weight * abs(float(area)))
            points.append(centroid)
        return np.array(weights), np.array(points)

    @cached_property
    def beds(self) -> Array:
        """The inner and outer end of each bed joint, from under the springing down to the base.

        In a block of constant width N and M change linearly, so a line that fits its top and its
        base also fits between them.
        """
        heel, toe, back = self.corners[:3]
        block = self.abutment.block
        shares = _BED_DEPTHS if block.base_width != block.width else _BED_DEPTHS[[0, -1]]
        y = heel[1] + (1 - shares) * (self.corners[3:, 1].min() - heel[1])
        outer = toe[0] + (back[0] - toe[0]) * (y - toe[1]) / (back[1] - toe[1])
        return np.stack([vec(heel[0], y), vec(outer, y)], axis=1)

    @cached_property
    def loads(self) -> Array:
        """The weight above each bed joint: `[0]` as it acts, and `[1]` acting to the right."""
        above = [self.weights_above(level) for level in self.beds[:, 0, 1]]

        def resultants(direction: tuple[int, int]) -> list[Array]:
            return [force(np.outer(weights, direction), at).sum(axis=0) for weights, at in above]

        return np.array([resultants(direction) for direction in GRAVITY_DIRECTIONS])

    def between(self, low: float, high: float) -> Array:
        """Its outline between two levels."""
        (left, _), (right, _) = self.corners.min(axis=0), self.corners.max(axis=0)
        return shapely.get_coordinates(
            shapely.clip_by_rect(shapely.Polygon(self.corners), left - 1, low, right + 1, high)
        )

    def push(self, thrust: Array) -> Array:
        """The force of the arch on the block, from the `thrust` across the springing joint."""
        return -thrust if self.is_left else thrust

    def line(self, thrust: Array, at_base: Array) -> Array:
        """Where the thrust cuts level sections, from under the springing joint to the base.

        `thrust` is that across the springing joint. Any horizontal difference between it and
        `at_base` is taken as an acceleration of the block's weights.
        """
        acceleration = float(self.push(at_base - thrust)[0] / self.loads[1, -1, 0])
        points = []
        for level in np.linspace(self.corners[3:, 1].min(), self.corners[0, 1], 13)[1:]:
            weights, at = self.weights_above(level)
            own = force(vec(acceleration * weights, -weights), at).sum(axis=0)
            resultant = self.push(thrust) + own
            points.append(crossing(resultant, vec(0.0, level), vec(1, 0)))
        return np.array(points)

    @property
    def own_joints(self) -> slice:
        """Which joints of the whole structure are its bed joints."""
        return slice(len(self.beds)) if self.is_left else slice(-len(self.beds), None)

    def springing_thrust(self, line: LineOfThrust) -> Array:
        """The thrust of a line through the whole structure, across the joint on this abutment."""
        return line.thrust[len(self.beds) if self.is_left else -len(self.beds) - 1]

    def point_of_thrust(self, thrust: Array) -> Array:
        """Where a thrust cuts the springing joint. It is NaN if the two are parallel."""
        start, end = self.corners[3:5]
        return crossing(thrust, start, end - start)

    def base(self, line: LineOfThrust) -> Base:
        """The forces and checks at the base, for a line through the whole structure."""
        beds = self.own_joints
        thrust = self.springing_thrust(line)
        crushing = float(line.crushed_shares[beds].max())

        heel, toe = self.corners[:2]
        resultant = self.push(thrust) + self.loads[0, -1]
        normal = float(-resultant[1])
        shear = float(self._outwards * resultant[0])
        moment = float(self._outwards * moment_about(resultant, (heel + toe) / 2))
        e = moment / normal if normal > 0 else math.inf

        overturning = self._overturning_factor(thrust, normal, shear, e)
        sliding = self._sliding_factor(normal, shear)
        pressure = self._ground_pressure(normal, e)
        faults: dict[BaseFault, bool] = {
            "lifts": normal <= 0,
            "overturns": abs(e) >= self.abutment.block.base_width / 2,
            "slides": sliding < 1 - 1e-9,
            "opens": bool(line.leaves[beds].any()),
            "crushes": crushing > CRUSHES,
            "pressure": pressure > self.abutment.bearing,
        }
        fault = next((name for name, occurs in faults.items() if occurs), None)
        return Base(normal, shear, e, overturning, sliding, pressure, crushing, fault, line)

    def _overturning_factor(self, thrust: Array, normal: float, shear: float, e: float) -> float:
        """Only the horizontal thrust overturns. It acts where the line cuts the springing joint."""
        width = self.abutment.block.base_width
        heel, joint_start = self.corners[[0, 3]]
        cut = self.point_of_thrust(thrust)
        height = float(np.nan_to_num(cut[1], nan=joint_start[1]) - heel[1])
        driving = abs(shear) * height
        to_edge = width / 2 - (e if shear >= 0 else -e)
        reserve = normal * to_edge if normal > 0 else -driving
        return 1 + reserve / driving if driving > 1e-12 * abs(normal) * width else math.inf

    def _sliding_factor(self, normal: float, shear: float) -> float:
        if normal <= 0:
            return 0.0
        return self.abutment.friction * normal / abs(shear) if shear else math.inf

    def _ground_pressure(self, normal: float, e: float) -> float:
        """The peak of a trapezium if `e` is within the middle third, and else of a triangle."""
        width, breadth = self.abutment.block.base_width, self.abutment.breadth
        if abs(e) <= width / 6:
            return normal / (width * breadth) * (1 + 6 * abs(e) / width)
        if abs(e) < width / 2:
            return 2 * normal / (3 * breadth * (width / 2 - abs(e)))
        return math.inf
