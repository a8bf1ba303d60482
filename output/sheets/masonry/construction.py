"""A line of thrust as graphical statics: one load line, with a pole for each span.

The load line takes the loads from the left: a span's stones, the pier after it with all that it
carries, and then the next span. The force on a pier's base is then the gap between two poles.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geometry.plane import Array, Indices
from geometry.stones.bridge import Barrel
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.masonry.footings import Footing
from graphic.plane.forces import nearest_point
from graphic.plane.funicular import Funicular
from output.sheets.masonry.elevation import group_joints
from output.sheets.masonry.stretch import Stretch
from output.text.language import say

_MAX_LOADS = 40
_MIN_LOADS_PER_SPAN = 8


@dataclass(frozen=True, eq=False)
class Fan:
    """The polygon of the span `number`, whose first ray ends at the load line's point `first`.

    `cuts` are the span's joints that have a ray, and `line` is the thrust across them. Of rings
    that have come apart, it is their resultant. `numbers` are those that users see on these joints.
    """

    number: int
    barrel: Barrel
    cuts: Indices
    numbers: Indices
    line: LineOfThrust
    first: int

    @cached_property
    def polygon(self) -> Funicular:
        return Funicular(np.diff(self.line.thrust, axis=0), self.line.thrust[0])

    @property
    def last(self) -> int:
        """The point of the load line at which its last ray ends."""
        return self.first + len(self.cuts) - 1

    @property
    def springings(self) -> Array:
        """Where its end strings cut the springing joints, or else come nearest to them."""
        cuts = self.line.points[[0, -1]]
        nearest = nearest_point(self.polygon.strings[[0, -1]], self.line.joints.middle[[0, -1]])
        return np.where(np.isfinite(cuts), cuts, nearest)

    @property
    def stone_points(self) -> Array:
        """A point in each stone, or group of stones."""
        middles = self.line.joints.middle
        return (middles[1:] + middles[:-1]) / 2


@dataclass(frozen=True, eq=False)
class Piece:
    """One load of the load line, which is that on some `blocks` with this `outline`.

    The point `near` lies among them.
    """

    name: str
    force: Array
    near: Array
    blocks: Indices
    outline: Array


@dataclass(frozen=True, eq=False)
class PierPolygon:
    """The thrust from the left, joined with the load on a pier and the thrust from the right.

    Its rays start at the pole of the span on the `left`. The last ends at that of the `right` one.
    """

    footing: Footing
    left: Fan
    right: Fan
    on_base: Array

    @cached_property
    def polygon(self) -> Funicular:
        arriving, leaving = self.left.line.thrust[-1], self.right.line.thrust[0]
        return Funicular(np.array([self.on_base - arriving + leaving, -leaving]), arriving)

    @property
    def piece(self) -> Piece:
        outline = self.footing.outline
        name = say("pier {number}", number=self.footing.number)
        near, blocks = outline.beds[0].mean(axis=0), self.footing.support.blocks
        return Piece(name, self.polygon.forces[0], near, blocks, outline.corners)


@dataclass(frozen=True, eq=False)
class Construction:
    """The polygons of a `line` in a `stretch` of the bridge, with the hinges `contacts`."""

    stretch: Stretch
    line: LineOfThrust
    contacts: Sequence[Contact] = ()

    def _hinges(self, barrel: Barrel) -> Indices:
        is_open = np.isin(barrel.joints, [contact.joint for contact in self.contacts])
        return np.flatnonzero(is_open.any(axis=0))

    def _cuts(self, barrel: Barrel) -> Indices:
        """Many thin voussoirs are taken in groups. Between piers, a group ends at each hinge."""
        count, stretch = barrel.whole.count, self.stretch
        cuts = group_joints(count, max(_MAX_LOADS // len(stretch.spans), _MIN_LOADS_PER_SPAN))
        is_one_ring = len(barrel.layers) == 1
        return np.union1d(cuts, self._hinges(barrel)) if stretch.has_piers and is_one_ring else cuts

    @cached_property
    def fans(self) -> list[Fan]:
        structure = self.stretch.structure
        fans: list[Fan] = []
        for index, barrel in zip(self.stretch.spans, self.stretch.barrels, strict=True):
            cuts, first = self._cuts(barrel), fans[-1].last + 1 if fans else 0
            numbers = structure.locate(int(barrel.joints[0, 0])).number + cuts
            line = structure.across(self.line, barrel)[cuts]
            fans.append(Fan(index + 1, barrel, cuts, numbers, line, first))
        return fans

    @cached_property
    def piers(self) -> list[PierPolygon]:
        footings = {each.number: each for each in self.stretch.footings}
        found = []
        for left, right in pairwise(self.fans):
            footing = footings[left.number]
            on_base = self.line.thrust[footing.support.beds[-1]]
            found.append(PierPolygon(footing, left, right, on_base))
        return found

    @cached_property
    def pieces(self) -> list[Piece]:
        """The loads in the order of the load line. A stone has the number of the joint after it."""
        pieces = []
        for i, fan in enumerate(self.fans):
            pieces += [self.piers[i - 1].piece] if i else []
            stones, whole = fan.barrel.stones, fan.barrel.whole
            for j, (first, last) in enumerate(pairwise(fan.cuts.tolist())):
                low, high = fan.numbers[j] + 1, fan.numbers[j + 1]
                name = str(high) if low == high else f"{low}–{high}"
                blocks, outline = stones[:, first:last].ravel(), whole.outline(first, last)
                force, near = fan.polygon.forces[j], fan.stone_points[j]
                pieces.append(Piece(name, force, near, blocks, outline))
        return pieces

    @cached_property
    def loads(self) -> Funicular:
        """All the loads, with the first span's pole."""
        return Funicular(np.array([each.force for each in self.pieces]), self.fans[0].polygon.first)

    @cached_property
    def near(self) -> Array:
        """A point near each load."""
        return np.array([each.near for each in self.pieces])

    @cached_property
    def poles(self) -> Array:
        """The pole of each span, from the start of the load line."""
        return np.array([self.loads.load_line[fan.first] + fan.polygon.pole for fan in self.fans])

    @cached_property
    def three_points(self) -> Array:
        """For each span in turn, three points that fix its line on a worksheet.

        They are at its hinges if it has three or more.
        """
        points = []
        for fan in self.fans:
            at = np.flatnonzero(np.isin(fan.cuts, self._hinges(fan.barrel)))
            at = at if len(at) > 2 else np.arange(len(fan.cuts))
            points.append(fan.line.points[at[[0, len(at) // 2, -1]]])
        return np.vstack(points)
