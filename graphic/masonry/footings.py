"""Abutments and piers: blocks that carry the thrust down to their bases."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter
from typing import Literal, get_args

import numpy as np

from geometry.plane import RIGHT, Array, vec
from geometry.stones.bridge import Support
from geometry.stones.supports import Place, SupportOutline
from graphic.blocks.joints import LineOfThrust
from graphic.masonry.loads import weights_on
from graphic.plane.forces import crossing, moment_about

BaseFault = Literal["lifts", "overturns", "slides", "opens", "crushes", "pressure"]
"""How a support fails, the gravest first.

It "opens" where the line leaves a bed joint above the base. "pressure" means that the allowable
bearing pressure is exceeded.
"""

CRUSHES = 1 + 1e-4
"""The share of the strength above which a joint crushes. It allows for the solver's tolerance."""

_BALANCED = 1e-7
"""A horizontal force below this share of the normal force is rounding error."""
_LEVELS = 12
"""A line of thrust is followed down a support through at least this many levels."""


@dataclass(frozen=True)
class SupportProperties:
    """A support that is `breadth` across, and has `weight` per unit area of its elevation.

    The force `down` acts on the middle of its top. `friction` is the coefficient at the base, and
    `bearing` the allowable ground pressure; each is infinite if it is not to be checked. Only if it
    is `coursed` can its bed joints slide too.
    """

    breadth: float
    weight: float
    down: float = 0.0
    friction: float = math.inf
    bearing: float = math.inf
    coursed: bool = False


@dataclass(frozen=True)
class Base:
    """The forces at a support's base: `N` down, `T` outwards, `e` outwards from its middle.

    Outwards is away from the span for an abutment, and to the right for a pier.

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
    """A `support` with its `properties`. `number` counts the piers from 1, and is else 0.

    `earth` is the resultant of the active earth pressure behind it.
    """

    support: Support
    properties: SupportProperties
    number: int
    earth: Array

    @property
    def outline(self) -> SupportOutline:
        return self.support.outline

    @property
    def place(self) -> Place:
        return self.outline.place

    @property
    def capacity(self) -> float:
        """The force that the base bears under a uniform allowable pressure."""
        return self.properties.bearing * self.properties.breadth * self.outline.base_width

    @property
    def top_centre(self) -> Array:
        """Where `down` acts."""
        return self.outline.top_centre

    def own_weight(self, count: int) -> Array:
        """The weight of its courses as a load on `count` blocks: as it acts, and to the right."""
        areas, centroids = self.outline.areas_and_centroids
        return weights_on(self.support.blocks, self.properties.weight * areas, centroids, count)

    def top_load(self, count: int) -> Array:
        """The same for `down`."""
        down = np.array([self.properties.down])
        return weights_on(self.support.blocks[:1], down, self.top_centre[None], count)

    @cached_property
    def _senses(self) -> Array:
        """1 for each springing joint whose span lies on the left, and −1 for the others."""
        if self.place == "pier":
            return np.where(self.support.springings < self.support.beds[0], 1.0, -1.0)
        return np.full(len(self.support.springings), float(self.outline.outwards))

    def pushes(self, line: LineOfThrust) -> tuple[Array, Array]:
        """The force of each ring on it, and where that cuts the springing joint.

        A force that runs along its joint is given the joint's middle.
        """
        joints = self.support.springings
        points = line.points[joints]
        points = np.where(np.isnan(points), line.joints.middle[joints], points)
        return self._senses[:, None] * line.thrust[joints], points

    def path(self, line: LineOfThrust) -> Array:
        """Where the thrust cuts level sections, from the top bed joint down to the base.

        Between two bed joints, the load is taken as even over the height.
        """
        beds = self.support.beds
        forces, y = self.outline.outwards * line.thrust[beds], self.outline.beds[:, 0, 1]
        steps = math.ceil(_LEVELS / max(len(beds) - 1, 1))
        at = np.arange(steps * (len(beds) - 1) + 1) / steps
        upper = at.astype(int)
        lower, share = np.minimum(upper + 1, len(beds) - 1), at - upper
        added = forces[lower] - forces[upper]
        resultants = forces[upper] + share[:, None] * added
        resultants[:, 2] += added[:, 0] * share * (1 - share) * (y[upper] - y[lower]) / 2
        return crossing(resultants, vec(0.0, y[upper] + share * (y[lower] - y[upper])), RIGHT)

    def base(self, line: LineOfThrust) -> Base:
        """The forces and checks at the base, for a line through the whole structure."""
        beds = self.support.beds
        base = beds[-1]
        normal = float(line.N[base])
        shear = self.outline.outwards * float(line.Q[base])
        if abs(shear) <= _BALANCED * abs(normal):
            shear = 0.0
        e = float(line.e[base]) if normal > 0 and not math.isnan(line.e[base]) else math.inf
        crushing = float(line.crushed_shares[beds].max())
        overturning = self._overturning_factor(line, normal, e)
        sliding = self._sliding_factor(normal, shear)
        pressure = peak_pressure(normal, e, self.outline.base_width, self.properties.breadth)
        faults: dict[BaseFault, bool] = {
            "lifts": normal <= 0,
            "overturns": abs(e) >= self.outline.base_width / 2,
            "slides": sliding < 1 - 1e-9 or bool(line.slides[beds[:-1]].any()),
            "opens": bool(line.leaves[beds].any()),
            "crushes": crushing > CRUSHES,
            "pressure": pressure > self.properties.bearing,
        }
        fault = next((name for name, occurs in faults.items() if occurs), None)
        return Base(normal, shear, e, overturning, sliding, pressure, crushing, fault, line)

    def overturning_moment(self, line: LineOfThrust) -> float:
        """The moment about the base of the horizontal thrusts and the earth, positive outwards."""
        forces, points = self.pushes(line)
        heel = self.outline.corners[0]
        moment = forces[:, 0] @ (points[:, 1] - heel[1]) + moment_about(self.earth, heel)
        return self.outline.outwards * float(moment)

    def _overturning_factor(self, line: LineOfThrust, normal: float, e: float) -> float:
        width = self.outline.base_width
        moment = self.overturning_moment(line)
        driving = abs(moment)
        to_edge = width / 2 - (e if moment >= 0 else -e)
        reserve = normal * to_edge if math.isfinite(e) else -driving
        return 1 + reserve / driving if driving > _BALANCED * abs(normal) * width else math.inf

    def _sliding_factor(self, normal: float, shear: float) -> float:
        if normal <= 0:
            return 0.0
        return self.properties.friction * normal / abs(shear) if shear else math.inf


def peak_pressure(normal: float, e: float, width: float, breadth: float) -> float:
    """The peak of a trapezium if `e` is within the middle third, and else of a triangle."""
    if abs(e) <= width / 6:
        return normal / (width * breadth) * (1 + 6 * abs(e) / width)
    if abs(e) < width / 2:
        return 2 * normal / (3 * breadth * (width / 2 - abs(e)))
    return math.inf
