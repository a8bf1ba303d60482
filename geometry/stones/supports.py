"""The shapes of abutments and piers, and their division into courses."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely

from geometry.axis import Side
from geometry.errors import ShapeError
from geometry.plane import Array, vec
from geometry.stones.stonework import Stonework, area_and_centroid

Place = Literal["left", "right", "pier"]

_GRADED_DEPTHS = (np.arange(1, 33) / 32) ** 2
"""The depth of each bed joint in a battered monolith, as a share of its height.

The joints are closest at the top, where the line of thrust bends most.
"""


@dataclass(frozen=True, eq=False)
class SupportOutline:
    """An abutment or a pier in its place.

    `corners` starts with the two ends of the base. `beds` holds the inner and the outer end of each
    bed joint, from the top down to the base. An abutment's inner end is on the side of its span,
    and a pier's on the left. `top` is the face on which fill stands, from left to right. `height`
    is measured from the base to the intrados. A head `is_merged` if it holds stones of the rings.
    """

    place: Place
    corners: Array
    beds: Array
    top: Array
    height: float
    is_merged: bool = False

    @property
    def outwards(self) -> int:
        """The sign of x from the inner end of a bed joint to its outer end."""
        return -1 if self.place == "left" else 1

    @property
    def base_width(self) -> float:
        return float(abs(self.corners[1, 0] - self.corners[0, 0]))

    @property
    def top_centre(self) -> Array:
        """The middle of its top."""
        return (self.top if self.place == "pier" else self.corners[2:4]).mean(axis=0)

    @cached_property
    def courses(self) -> list[Array]:
        """The outline of the block over each bed joint. The first is the head."""
        (left, _), (right, top) = self.corners.min(axis=0), self.corners.max(axis=0)
        body = shapely.make_valid(shapely.Polygon(self.corners))
        above = shapely.box(
            2 * left - right, self.beds[0, 0, 1], 2 * right - left, top + right - left
        )
        head = max(shapely.get_parts(body & above), key=lambda piece: piece.area)
        others = [np.vstack([upper, lower[::-1]]) for upper, lower in pairwise(self.beds)]
        return [shapely.get_coordinates(head)[:-1], *others]

    def between(self, first: int, past: int) -> Array:
        """The outline of the `courses` from `first` up to but not including `past`."""
        body = shapely.union_all([shapely.Polygon(each) for each in self.courses[first:past]])
        hull = body.buffer(1e-9 * self.height, join_style="mitre").simplify(1e-8 * self.height)
        return shapely.get_coordinates(max(shapely.get_parts(hull), key=shapely.area).exterior)[:-1]

    @cached_property
    def areas_and_centroids(self) -> tuple[Array, Array]:
        """Those of `courses`."""
        areas, centroids = zip(*map(area_and_centroid, self.courses), strict=True)
        return np.abs(areas), np.array(centroids)


def _course_depths(count: int, has_skewback: bool) -> Array:
    """The depths of the bed joints between equal courses, as shares of the height."""
    return np.arange(0 if has_skewback else 1, count + 1) / count


def _is_inclined(inner: Array, outer: Array) -> bool:
    """Whether a springing joint slopes up from the intrados, and so needs a skewback."""
    return bool(outer[1] - inner[1] > 1e-3 * abs(outer[0] - inner[0]))


@dataclass(frozen=True)
class AbutmentShape:
    """An abutment. Its inner face runs `height` down from the springing of the intrados.

    It is `width` wide at the top and `base_width` at the base, so its back may be battered. Without
    `courses` it is a monolith, whose bed joints are only the levels at which it is checked.
    """

    side: Side
    width: float
    base_width: float
    height: float
    courses: int | None = None

    def corners(self, stonework: Stonework) -> Array:
        """The five corners of the block, in order around it.

        They are the inner and outer end of its base, the top of its back, and the outer and inner
        end of the springing joint.
        """
        end, outwards = (0, -1) if self.side == "left" else (-1, 1)
        inner, outer = stonework.inner[end], stonework.outer[end]
        foot = inner - vec(0, self.height)
        back = vec(inner[0] + outwards * self.width, outer[1])
        return np.array([foot, foot + vec(outwards * self.base_width, 0), back, outer, inner])

    def under(self, stonework: Stonework) -> SupportOutline:
        """The abutment at its springing of a ring."""
        corners = self.corners(stonework)
        heel, toe, back, outer, inner = corners
        if self.courses:
            depths = _course_depths(self.courses, _is_inclined(inner, outer))
        else:
            # In a block of constant width N and M change linearly, so a line that fits its top
            # and its base also fits between them.
            depths = _GRADED_DEPTHS if self.base_width != self.width else _GRADED_DEPTHS[[0, -1]]
        y = heel[1] + (1 - depths) * (min(inner[1], outer[1]) - heel[1])
        at_back = toe[0] + (back[0] - toe[0]) * (y - toe[1]) / (back[1] - toe[1])
        beds = np.stack([vec(heel[0], y), vec(at_back, y)], axis=1)
        if self.side == "left":
            x = [back[0], max(stonework.roof[0, 0], back[0])]
        else:
            x = [min(stonework.roof[-1, 0], back[0]), back[0]]
        return SupportOutline(self.side, corners, beds, vec(np.array(x), back[1]), self.height)


@dataclass(frozen=True)
class PierShape:
    """A pier of equal `courses`, whose base lies `height` below the lower of its two springings.

    Its top reaches from one intrados to the other. A `base_width` of None is the same. Rings
    that would overlap merge into its head, unless that is `cracked`. They then end over its middle.
    """

    height: float
    base_width: float | None
    courses: int
    cracked: bool = False

    def between(self, left: Stonework, right: Stonework) -> tuple[SupportOutline, int, int]:
        """The pier under two rings, the last free joint of the left, and the first of the right.

        Where the rings would overlap, their stones become part of the pier's head. Raises
        ShapeError.
        """
        last, first = _free_joints(left, right)
        springings = [left.inner[-1], left.outer[-1], right.outer[0], right.inner[0]]
        (x0, y0), (x1, y1) = springings[0], springings[3]
        level = min(y0, y1)
        batter = ((self.base_width or x1 - x0) - (x1 - x0)) / 2
        has_skewback = _is_inclined(*springings[:2]) and _is_inclined(*springings[:1:-1])
        depths = _course_depths(self.courses, has_skewback)
        y = level - depths * self.height
        beds = np.stack([vec(x0 - batter * depths, y), vec(x1 + batter * depths, y)], axis=1)
        if y[0] >= min(springings[1][1], springings[2][1]):
            raise ShapeError("courses", "the top bed joint would cut the ring. Give fewer courses")

        top = np.array([left.outer[left.joints[last]], right.outer[right.joints[first]]])
        up_the_right = [vec(x1, level), *right.inner[: right.joints[first] + 1]]
        down_the_left = [*left.inner[left.joints[last] :], vec(x0, level)]
        corners = np.array([*beds[-1], *up_the_right, *top[::-1], *down_the_left])
        corners = corners[(corners != np.roll(corners, 1, axis=0)).any(axis=1)]
        visible = np.clip(top[:, 0], left.between(0, last).roof[-1, 0], None)
        visible = np.clip(visible, None, right.between(first, right.count).roof[0, 0])
        top = vec(visible, np.interp(visible, *top.T))
        is_merged = (last, first) != (left.count, 0)
        return SupportOutline("pier", corners, beds, top, self.height, is_merged), last, first


def parted(left: Stonework, right: Stonework) -> tuple[Stonework, Stonework]:
    """Two rings, cut off at the vertical midway between their springings."""
    middle = (left.inner[-1, 0] + right.inner[0, 0]) / 2

    def cut(ring: Stonework, towards: int) -> Stonework:
        room, reach = (
            towards * (middle - ring.inner[:, 0]),
            towards * (ring.outer - ring.inner)[:, 0],
        )
        is_over = reach > np.maximum(room, 0)
        share = np.where(is_over, np.maximum(room / np.where(is_over, reach, 1.0), 0.05), 1.0)
        return replace(ring, outer=ring.inner + share[:, None] * (ring.outer - ring.inner))

    return cut(left, 1), cut(right, -1)


def _free_joints(left: Stonework, right: Stonework) -> tuple[int, int]:
    """The lowest joints above which two rings do not reach over each other."""
    reach_right = np.maximum.accumulate(left.outer[:, 0])[left.joints]
    reach_left = np.minimum.accumulate(right.outer[::-1, 0])[::-1][right.joints]
    left_levels, right_levels = left.outer[left.joints, 1], right.outer[right.joints, 1]
    noise = 1e-9 * float(np.ptp(left.outer[:, 0]))
    last, first = left.count, 0
    while reach_right[last] > reach_left[first] + noise:
        # The lower ring gives up a stone. Of two that are equally high, both do.
        step = left_levels[last] - right_levels[first]
        last -= bool(step <= noise)
        first += bool(step >= -noise)
        if 2 * last <= left.count or 2 * first >= right.count:
            problem = "the two rings overlap as far as a crown"
            raise ShapeError("width", f"{problem}. Widen the pier, or give more voussoirs")
    return last, first
