"""A dome on its drum, as the rigid blocks of one lune."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from geometry.plane import RIGHT, Array, Indices, norm, vec
from geometry.ring import Ring
from geometry.stones.bridge import Support
from geometry.stones.meridian import Meridian, swept
from geometry.stones.stonework import Stonework, area_and_centroid
from geometry.stones.supports import AbutmentShape, SupportOutline
from graphic.blocks.analysis import Solids
from graphic.blocks.assembly import GROUND, Assembly, Resistances, magnitude, summed
from graphic.blocks.joints import Joints, LineOfThrust
from graphic.dome.loads import OwnWeight, RoundCase, Weights, on_slices
from graphic.masonry.footings import Base, Footing, SupportProperties
from graphic.plane.forces import force

_BANDS = np.array([0.0, 0.04, 0.25, 0.75, 0.96, 1.0])
"""A course's section is cut at these shares of its height, and each band has a hoop of its own."""
_UNLIMITED = 1e3
"""The limit of a hoop that cannot crush, as a multiple of the dead load."""
_DRUM_LEVELS = 12
"""A drum without courses is checked at this many levels."""
_MAX_TRIM = 0.499


@dataclass(frozen=True)
class Drum:
    """A wall of that `shape` all round. `down` is a whole load on the middle of its top.

    `friction` is the coefficient at its base, and `bearing` the allowable pressure there.
    """

    shape: AbutmentShape
    unit_weight: float
    down: float = 0.0
    friction: float = math.inf
    bearing: float = math.inf


@dataclass(frozen=True)
class Tie:
    """A ring that takes a tension up to `strength`, at y = `level` or else at the springing."""

    strength: float
    level: float | None = None


@dataclass(frozen=True, eq=False)
class Lune:
    """One of `lunes` equal parts of the dome that a `ring` of `voussoirs` sweeps about its crown.

    It starts at the index `top` of the ring's stonework. The blocks are its courses from the top,
    and then those of the drum. Joint i lies under block i. Each joint of the dome is shortened by
    the length `trim` at both ends, and then every joint is lengthened by the fraction `longer`.
    Hoops that cannot crush act within the share `core` of the thickness, about its middle.
    """

    ring: Ring
    voussoirs: int
    top: float
    lunes: int
    dead: RoundCase
    drum: Drum | None = None
    tie: Tie | None = None
    friction: float = math.inf
    strength: float = math.inf
    trim: float = 0.0
    longer: float = 0.0
    core: float = 1.0

    @property
    def angle(self) -> float:
        """The angle between its sides, in radians."""
        return math.tau / self.lunes

    @cached_property
    def meridian(self) -> Meridian:
        return Meridian.of(Stonework.of(self.ring, self.voussoirs), self.top)

    @property
    def courses(self) -> int:
        """The number of courses of the dome, without those of the drum."""
        return self.meridian.stones.count

    @property
    def springing(self) -> int:
        """The index of the joint under the dome."""
        return self.courses - 1

    @property
    def size(self) -> float:
        """The length by which rounding error is judged."""
        return self.ring.axis.length

    @cached_property
    def wall(self) -> SupportOutline | None:
        """The section of the drum."""
        if self.drum is None:
            return None
        shape = self.drum.shape
        return replace(shape, courses=shape.courses or _DRUM_LEVELS).under(self.meridian.stones)

    @cached_property
    def outlines(self) -> list[Array]:
        """That of each block."""
        return [*self.meridian.courses, *(self.wall.courses if self.wall else ())]

    @cached_property
    def count(self) -> int:
        """The number of blocks, which is that of the joints too."""
        return self.courses + (len(self.wall.beds) if self.wall else 0)

    @cached_property
    def ends(self) -> Array:
        """The inner and the outer end of each joint, as `ends[joint, end]`."""
        stones = self.meridian.stones
        ends = np.stack([stones.inner, stones.outer], axis=1)[stones.joints[1:]]
        return np.vstack([ends, self.wall.beds]) if self.wall else ends

    @cached_property
    def joint_widths(self) -> Array:
        """The width of the lune at each joint.

        It is that of the narrower end, since a hinge may crush there. A joint that
        reaches the axis, as under a pointed crown, keeps half the width of its middle.
        """
        r = self.meridian.radial(self.ends)[..., 0]
        return self.angle * np.maximum(r.min(axis=1), r.mean(axis=1) / 2)

    @cached_property
    def joints(self) -> Joints:
        inner, outer = self.ends.transpose(1, 0, 2)
        friction = np.full(self.count, self.friction)
        if self.drum:
            friction[self.courses :] = self.friction if self.drum.shape.courses else math.inf
            friction[-1] = self.drum.friction
        trimmed = np.minimum(self.trim / norm(outer - inner), _MAX_TRIM)
        trimmed[self.courses :] = 0.0
        cut = (trimmed - self.longer * (0.5 - trimmed))[:, None] * (outer - inner)
        return Joints(inner + cut, outer - cut, friction, self.strength * self.joint_widths)

    def _as_loads(self, blocks: Indices, weights: Weights) -> Array:
        down, moments = self.angle * weights
        forces = np.c_[0 * down, -down, moments + self.meridian.centre * down]
        return summed(blocks, forces, self.count)

    def _on_head(self, weights: Weights) -> Array:
        return self._as_loads(np.array([self.courses]), weights)

    def load(self, case: RoundCase) -> Array:
        """A case as a load on each block."""
        meridian = self.meridian
        found = self._as_loads(meridian.stones.owners, on_slices(case, meridian))
        if self.wall:
            ledge = meridian.radial(self.wall.top)
            found += sum(self._on_head(factor * load.on_ledge(ledge)) for factor, load in case)
        return found

    @cached_property
    def own_weight(self) -> Array:
        """The weight of each block as it acts in the dead load, with any factor."""
        found = self.load(tuple(term for term in self.dead if isinstance(term[1], OwnWeight)))
        if self.drum and self.wall:
            solids = np.array([swept(self.meridian.radial(each)) for each in self.wall.courses])
            blocks = np.arange(self.courses, self.count)
            found += self._as_loads(blocks, self.drum.unit_weight * solids.T)
        return found

    @cached_property
    def standing(self) -> Array:
        """The dead load on each block."""
        others = tuple(term for term in self.dead if not isinstance(term[1], OwnWeight))
        found = self.own_weight + self.load(others)
        if self.drum and self.wall:
            r = self.meridian.radial(self.wall.corners[2:4])[:, 0].mean()
            found += self._on_head(self.drum.down / math.tau * np.array([[1.0], [r]]))
        return found

    def _unlimited_hoops(self) -> tuple[Array, Array]:
        """The levels and limits of two pushes on each course, at the ends of its extrados.

        A lower one could prise the line back into an inclined joint with an absurd thrust. Only the
        top course may be pushed lower down too, as the crown of an arch is.
        """
        stones, y = self.meridian.stones, self.meridian.middle[:, 1]
        reach = self.core * (stones.outer[:, 1] - y)
        face = y + reach
        low, high = (
            pick(pick.reduceat(face, stones.joints[:-1]), face[stones.joints[1:]])
            for pick in (np.minimum, np.maximum)
        )
        low[0] = min(low[0], y[0] - reach[0])
        limit = _UNLIMITED * magnitude(self.standing)
        return np.c_[low, high], np.full((self.courses, 2), limit)

    def _banded_hoops(self) -> tuple[Array, Array]:
        """The same for the bands of each course, each under a uniform stress up to the strength."""
        sections = shapely.make_valid(list(map(shapely.Polygon, self.meridian.courses)))
        left, bottom, right, top = shapely.bounds(sections).T[..., None]
        cuts = bottom + _BANDS * (top - bottom)
        boxes = shapely.box(left, cuts[:, :-1], right, cuts[:, 1:])
        bands = shapely.intersection(sections[:, None], boxes)
        levels = shapely.get_y(shapely.centroid(bands))
        return levels, self.angle * self.strength * shapely.area(bands)

    @cached_property
    def hoops(self) -> Resistances:
        """The outward pushes that compression in the hoops can put on the courses of the dome."""
        can_crush = math.isfinite(self.strength)
        levels, limits = self._banded_hoops() if can_crush else self._unlimited_hoops()
        blocks = np.repeat(np.arange(self.courses), levels.shape[1])
        units = force(RIGHT, vec(0.0, levels.ravel()))
        return Resistances(blocks, np.full(len(blocks), GROUND), units, limits.ravel())

    @cached_property
    def tie_place(self) -> tuple[int, float]:
        """The block on which a tie pulls, and its level. Without a drum, that block is missing."""
        levels = self.ends[:, :, 1].mean(axis=1)
        level = self.tie.level if self.tie else None
        if level is None:
            return self.courses, float(levels[self.springing])
        above = np.flatnonzero(levels >= level - 1e-9 * self.size)
        return min(int(above[-1]) + 1 if len(above) else 0, self.count - 1), level

    @cached_property
    def ties(self) -> Resistances:
        """The inward pull of the tie, unless that lies under the last joint."""
        block, level = self.tie_place
        if self.tie is None or block == self.count:
            return Resistances()
        pull = force(-RIGHT, vec(0.0, level))[None]
        limit = np.array([self.angle * self.tie.strength])
        return Resistances(np.array([block]), np.array([GROUND]), pull, limit)

    @cached_property
    def assembly(self) -> Assembly:
        """The blocks and joints. The resistances are the `hoops`, and then the `ties`."""
        above = np.arange(self.count)
        between = np.c_[above, np.append(above[1:], GROUND)]
        return Assembly(self.joints, between, self.count, self.hoops + self.ties)

    def varied(self, **changes: Any) -> "Lune":
        """The same stones with other properties. Their shapes are not found again."""
        other = replace(self, **changes)
        other.__dict__["meridian"] = self.meridian
        return other

    @cached_property
    def alone(self) -> "Lune":
        """The dome on springings that hold any thrust, with any tie that lies above them."""
        if self.drum is None:
            return self
        return self.varied(drum=None, tie=self.tie if self.tie_place[0] < self.courses else None)

    def pull(self, line: LineOfThrust) -> float:
        """The inward force of the tie on this lune."""
        return float(line.pushes[-1]) if len(self.ties) else 0.0

    def pushes(self, line: LineOfThrust, live: Array | float = 0.0) -> Array:
        """The force of the hoops and the tie on each block: what the line's loads leave over."""
        found = np.diff(line.thrust, axis=0, prepend=0.0) - self.standing - live
        return found * (np.abs(found[:, :1]) > 1e-7 * magnitude(self.standing))

    def continued(self, line: LineOfThrust, live: Array | float = 0.0) -> LineOfThrust:
        """A line of the dome `alone`, continued down the drum. A tie there takes what it can."""
        pushes = line.pushes
        if len(pushes) < len(self.assembly.resistances):
            pushes = np.append(pushes, np.clip(line.thrust[-1, 0], 0.0, self.ties.limits))
        loads = self.standing + live + self.assembly.resistances.loads(pushes, self.count)
        return LineOfThrust(self.joints, np.cumsum(loads, axis=0), pushes)

    def footing(self, line: LineOfThrust) -> Footing:
        """The drum as an abutment. A tie on it is a force from behind, as earth would be."""
        assert self.drum and self.wall
        drum, courses = self.drum, np.arange(self.courses, self.count)
        support = Support(self.wall, courses, courses, np.array([self.springing]))
        # The base is a sector of a ring. Its breadth is taken on the safe side of the true one: at
        # the middle if the thrust lies outside its centroid, and else at the inner edge.
        inner, outer = self.meridian.radial(self.ends[-1])[:, 0].tolist()
        middle = (inner + outer) / 2
        breadth = self.angle * (
            middle if line.e[-1] > (outer - inner) ** 2 / (12 * middle) else inner
        )
        properties = SupportProperties(breadth, 0.0, friction=drum.friction, bearing=drum.bearing)
        pulled = self.ties.loads(np.array([self.pull(line)])[: len(self.ties)], self.count)
        return Footing(support, properties, 0, pulled[courses].sum(axis=0))

    def base(self, line: LineOfThrust) -> Base:
        """The forces and checks at the base of the drum."""
        return self.footing(line).base(line)

    @cached_property
    def areas_and_centroids(self) -> tuple[Array, Array]:
        """Those of the blocks in section."""
        areas, centroids = zip(*map(area_and_centroid, self.outlines), strict=True)
        return np.abs(areas), np.array(centroids)

    @cached_property
    def solids(self) -> Solids:
        """A block has the width at its centroid, which by Pappus's rule gives its volume."""
        centroids = self.areas_and_centroids[1]
        widths = self.angle * self.meridian.radial(centroids)[:, 0]
        return Solids(self.outlines, centroids, widths, self.joint_widths)

    @property
    def springings(self) -> Indices:
        """The last joint: the thrust that counts is that which reaches the ground."""
        return np.array([self.count - 1])

    @property
    def sideways(self) -> Array:
        """Nothing, since a horizontal acceleration is not symmetric about the axis."""
        return 0 * self.standing

    @property
    def weight(self) -> float:
        """The dead load of the whole dome above its springing."""
        return -self.lunes * float(self.standing[: self.courses, 1].sum())
