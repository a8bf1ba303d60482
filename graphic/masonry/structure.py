"""A masonry bridge with its materials and its dead load, as an assembly of rigid blocks."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from geometry.plane import Array, Indices, norm
from geometry.stones.bridge import Barrel, Bond, Bridge, Span
from geometry.stones.supports import Place
from graphic.blocks.analysis import Solids
from graphic.blocks.assembly import Assembly, Part
from graphic.blocks.joints import Joints, LineOfThrust
from graphic.elastic.loads import FillWeight, LoadCase, SelfWeight, WallWeight
from graphic.masonry.deck import Deck, Dispersal, Roof
from graphic.masonry.earth import Earth, Soil
from graphic.masonry.footings import Footing, SupportProperties
from graphic.masonry.loads import BlockLoads

_MAX_TRIM = 0.499
"""The largest share of a joint that is cut off each end. What remains acts as a hinge."""


class Location(NamedTuple):
    """Where a joint lies: across a "ring", in a "collar" between rings, or in a support.

    `of` counts the span or the pier from 1. `number` is the one that users see. It runs from 0
    through the joints of all spans. It is one more in the right abutment, and otherwise −1.
    """

    part: Literal["ring", "collar"] | Place
    of: int
    number: int


@dataclass(frozen=True, eq=False)
class Structure:
    """A `bridge` whose rings are at most `width` across, with its permanent load `dead`.

    `friction` is the coefficient in the joints and `strength` the compressive strength; either may
    be infinite. `ring_friction` acts between rings that have come apart. `supports` holds the
    properties of the abutments and piers, from the left.

    Each joint of a ring is shortened by the length `trim` at both ends. Then every joint is
    lengthened by the fraction `longer`. The first span's joints in `hinges` pass their force
    through their middles.
    """

    bridge: Bridge
    width: float
    dead: LoadCase
    friction: float = math.inf
    strength: float = math.inf
    ring_friction: float = math.inf
    dispersal: Dispersal = field(default_factory=Dispersal)
    soil: Soil = field(default_factory=Soil)
    supports: tuple[SupportProperties, ...] = ()
    trim: float = 0.0
    longer: float = 0.0
    hinges: tuple[int, ...] = ()

    @property
    def bond(self) -> Bond:
        return self.bridge.bond

    @property
    def barrels(self) -> list[Barrel]:
        """The spans in their places, from the left."""
        return self.bond.barrels

    @property
    def size(self) -> float:
        """The length of the longest axis: the scale by which rounding error is judged."""
        return max(span.ring.axis.length for span in self.bridge.spans)

    @property
    def span(self) -> float:
        """The longest span, by which the figures of a coordinate are chosen."""
        return max(span.ring.axis.span for span in self.bridge.spans)

    def with_spans(self, change: Callable[[Span], Span]) -> "Structure":
        """The same structure, with each span changed."""
        spans = tuple(map(change, self.bridge.spans))
        return replace(self, bridge=replace(self.bridge, spans=spans))

    @cached_property
    def fills(self) -> list[tuple[float, FillWeight]]:
        """The fills in the dead load, each with its factor."""
        return [(k, load) for k, load in self.dead if isinstance(load, FillWeight) and k]

    @cached_property
    def walls(self) -> list[tuple[float, WallWeight]]:
        """The walls in the dead load, each with its factor."""
        return [(k, load) for k, load in self.dead if isinstance(load, WallWeight) and k]

    @cached_property
    def deck(self) -> Deck:
        """The top of the masonry, where loads bear. Its road is that of the highest fill."""
        crowns = np.array([each.whole.roof[:, 0].mean() for each in self.barrels])
        surfaces = [load.fill.surface for _, load in self.fills]
        highest = max(surfaces, key=lambda surface: surface(crowns).sum(), default=None)
        return Deck(Roof.of(self.bond), highest, self.dispersal)

    @cached_property
    def earth(self) -> Earth:
        """The horizontal pressures of the fill. A load factor above 1 does not increase them."""
        layers = [
            (surface, min(factor, 1.0) * weight)
            for factor, load in self.fills
            for surface, weight in load.layers()
        ]
        return Earth(self.bond, self.soil, layers, self.width)

    @cached_property
    def footings(self) -> tuple[Footing, ...]:
        """The abutments and piers, from the left."""
        footings = []
        piers = 0
        for support, properties in zip(self.bond.supports, self.supports, strict=True):
            is_pier = support.outline.place == "pier"
            piers += is_pier
            earth = self.earth.active[support.blocks].sum(axis=0)
            footings.append(Footing(support, properties, piers * is_pier, earth))
        return tuple(footings)

    @cached_property
    def ring_joints(self) -> Indices:
        """The indices of all joints that run across a ring."""
        return np.concatenate([barrel.joints.ravel() for barrel in self.barrels])

    @cached_property
    def springings(self) -> Indices:
        """The indices of the joints at the left springing of every ring."""
        return np.concatenate([barrel.joints[:, 0] for barrel in self.barrels])

    @cached_property
    def widths(self) -> tuple[Array, Array]:
        """The mean width of each block, and the width of each joint, across the drawing."""
        blocks, joints = (each.copy() for each in self.bond.ring_widths)
        for support, properties in zip(self.bond.supports, self.supports, strict=True):
            blocks[support.blocks] = joints[support.beds] = properties.breadth
        return blocks, joints

    @property
    def width_varies(self) -> bool:
        """Whether the width changes along a ring, or from one span to another."""
        return bool(np.ptp(np.concatenate([each.whole.widths for each in self.barrels])))

    @cached_property
    def joints(self) -> Joints:
        """All joints, in the order of the bond."""
        bond = self.bond
        length = norm(bond.outer - bond.inner)
        friction = np.full(len(length), self.friction)
        crushing = self.strength * self.widths[1]
        friction[bond.collars] = self.ring_friction
        for support, properties in zip(bond.supports, self.supports, strict=True):
            friction[support.beds] = self.friction if properties.coursed else math.inf
            friction[support.beds[-1]] = properties.friction
        trimmed = np.zeros(len(length))
        trimmed[self.ring_joints] = np.minimum(self.trim / length[self.ring_joints], _MAX_TRIM)
        hinges = self.barrels[0].joints[:, list(self.hinges)]
        trimmed[hinges], crushing[hinges] = _MAX_TRIM, math.inf
        cut = (trimmed - self.longer * (0.5 - trimmed))[:, None] * (bond.outer - bond.inner)
        return Joints(bond.inner + cut, bond.outer - cut, friction, crushing)

    @cached_property
    def assembly(self) -> Assembly:
        """The blocks and joints, with the passive resistance of the fill and the backing."""
        return Assembly(self.joints, self.bond.between, self.bond.count, self.earth.resistances)

    @cached_property
    def solids(self) -> Solids:
        return Solids(self.bond.outlines, self.bond.areas_and_centroids[1], *self.widths)

    def locate(self, joint: int) -> Location:
        """Where the joint with this index lies."""
        first = 0
        for of, barrel in enumerate(self.barrels, 1):
            count = barrel.joints.shape[1]
            if barrel.joints[0, 0] <= joint <= barrel.joints[-1, -1]:
                return Location("ring", of, first + int(joint - barrel.joints[0, 0]) % count)
            if barrel.stones[0, 0] <= self.bond.between[joint, 0] <= barrel.stones[-1, -1]:
                return Location("collar", of, -1)
            first += count
        footing = next(each for each in self.footings if joint in each.support.beds)
        return Location(footing.place, footing.number, first if footing.place == "right" else -1)

    def rings_alone(self, *barrels: Barrel, passive: bool = True) -> Part:
        """The stones of some spans, on springings that hold any thrust.

        Without `passive`, only the backing resists.
        """
        is_backing = np.arange(len(self.assembly.resistances)) < len(self.earth.backing)
        stones = np.concatenate([each.stones.ravel() for each in barrels])
        return self.assembly.part(stones, is_backing | passive)

    @cached_property
    def _block_loads(self) -> BlockLoads:
        return BlockLoads(self.bond, self.deck)

    @cached_property
    def own_weight(self) -> Array:
        """The weight of each block as it acts in the dead load, with any factor."""
        case = tuple(term for term in self.dead if isinstance(term[1], SelfWeight))
        of_supports = sum(each.own_weight(self.bond.count)[0] for each in self.footings)
        return self._block_loads.of(case)[0] + of_supports

    @cached_property
    def _dead_loads(self) -> Array:
        count = self.bond.count
        of_supports = (each.own_weight(count) + each.top_load(count) for each in self.footings)
        return sum(of_supports, self._block_loads.of(self.dead))

    @cached_property
    def standing(self) -> Array:
        """The dead load on each block, with the supports' weights and the active earth pressure."""
        return self._dead_loads[0] + self.earth.active

    @property
    def sideways(self) -> Array:
        """The load of 1 g to the right, with each weight at its centroid."""
        return self._dead_loads[1]

    def live(self, case: LoadCase) -> Array:
        """A live load case, after it has spread through the fill."""
        return self._block_loads.of(case, live=True)[0]

    def across(self, line: LineOfThrust, barrel: Barrel) -> LineOfThrust:
        """A line's part in one span. Of rings that have come apart, it is their resultant."""
        inmost, outmost = line.joints[barrel.joints[0]], line.joints[barrel.joints[-1]]
        joints = replace(inmost, outer=outmost.outer)
        return LineOfThrust(joints, line.thrust[barrel.joints].sum(axis=0))

    def continued(
        self, parts: list[tuple[Part, LineOfThrust]], live: Array | float = 0.0
    ) -> LineOfThrust:
        """Lines through all the rings alone, continued down the supports to their bases."""
        assembly = self.assembly
        thrust, pushes = np.zeros((len(self.joints), 3)), np.zeros(len(assembly.resistances))
        for part, line in parts:
            thrust[part.joints] = line.thrust
            if len(line.pushes):
                pushes[part.resistances] = line.pushes
        on_blocks = self.standing + live + assembly.from_joints(thrust)
        on_blocks += assembly.resistances.loads(pushes, assembly.count)
        for support in self.bond.supports:
            from_above = np.cumsum(on_blocks[support.blocks], axis=0)
            thrust[support.beds] = support.outline.outwards * from_above
        return LineOfThrust(self.joints, thrust, pushes)
