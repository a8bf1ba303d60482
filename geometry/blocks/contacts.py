"""Where blocks touch: the stretches along which two of their edges face each other."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from geometry.blocks.outlines import corners
from geometry.plane import Array, Indices, Mask, cross, dot, norm, unit

GAP = 25
"""Edges that face each other within this many tolerances were probably meant to touch."""
_SLOT = 4
"""A gap is at least this many times longer than it is wide."""
_PARALLEL = -0.95


@dataclass(frozen=True, eq=False)
class Facings:
    """Straight stretches from `starts` to `ends`, each midway between two edges.

    `between` holds the block on the left of each, and the one on its right. The edges lie up to
    `apart` from each other.
    """

    starts: Array
    ends: Array
    between: Indices
    apart: Array

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, part: Mask | Indices) -> "Facings":
        return Facings(self.starts[part], self.ends[part], self.between[part], self.apart[part])

    def __add__(self, other: "Facings") -> "Facings":
        return Facings(
            np.vstack([self.starts, other.starts]),
            np.vstack([self.ends, other.ends]),
            np.vstack([self.between, other.between]),
            np.append(self.apart, other.apart),
        )

    @property
    def middles(self) -> Array:
        return (self.starts + self.ends) / 2

    @property
    def lengths(self) -> Array:
        return norm(self.ends - self.starts)

    def reversed(self, which: Mask) -> "Facings":
        """The same stretches, of which some run the other way."""
        flip = which[:, None]
        return Facings(
            np.where(flip, self.ends, self.starts),
            np.where(flip, self.starts, self.ends),
            np.where(flip, self.between[:, ::-1], self.between),
            self.apart,
        )


def edges_of(outlines: Sequence[Array]) -> tuple[Array, Array, Indices]:
    """The start, the end and the owner of each edge of some outlines."""
    owners = np.repeat(np.arange(len(outlines)), [len(each) for each in outlines])
    return np.vstack(outlines), np.vstack([np.roll(each, -1, 0) for each in outlines]), owners


def _facings(shapes: Sequence[Polygon], tolerance: float) -> Facings:
    """Every pair of opposed edges that comes within the width of a gap."""
    plain = shapely.simplify(np.array(shapes), tolerance / 4)
    starts, ends, owners = edges_of([corners(each) for each in plain])
    lines = np.asarray(shapely.linestrings(np.stack([starts, ends], axis=1)))
    one, other = shapely.STRtree(lines).query(lines, "dwithin", GAP * tolerance)
    along = unit(ends - starts)
    opposed = (owners[one] < owners[other]) & (dot(along[one], along[other]) < _PARALLEL)
    one, other = one[opposed], other[opposed]

    origin, way = starts[one], along[one]
    near, far = dot(ends[other] - origin, way), dot(starts[other] - origin, way)
    low, high = np.maximum(near, 0), np.minimum(far, norm(ends - starts)[one])
    limits = np.array([low, high])
    on_one = origin + limits[..., None] * way
    shares = (limits - near) / (far - near)
    on_other = ends[other] + shares[..., None] * (starts - ends)[other]
    clear = cross(on_other - on_one, way)
    first, last = (on_one + on_other) / 2
    found = Facings(first, last, np.c_[owners[one], owners[other]], np.abs(clear).max(axis=0))
    return found[(high - low > 2 * tolerance) & (clear.min(axis=0) >= -1.001 * tolerance)]


def contacts_and_gaps(shapes: Sequence[Polygon], tolerance: float) -> tuple[Facings, Facings]:
    """Where the shapes touch within the tolerance, and narrow slots between those that do not."""
    found = _facings(shapes, tolerance)
    touches = found.apart <= 1.001 * tolerance
    pairs = found.between @ [len(shapes), 1]
    is_slot = (found.apart <= GAP * tolerance) & (found.lengths > _SLOT * found.apart)
    return found[touches], found[is_slot & ~np.isin(pairs, pairs[touches])]


def overlaps(shapes: Sequence[Polygon], tolerance: float) -> list[tuple[int, int, Array]]:
    """Each two shapes that overlap by more than the tolerance, with a point that is in both."""
    cores = shapely.buffer(np.array(shapes), -0.501 * tolerance, join_style="mitre")
    one, other = shapely.STRtree(cores).query(cores, "intersects")
    one, other = one[one < other], other[one < other]
    inside = shapely.point_on_surface(shapely.intersection(cores[one], cores[other]))
    found = zip(one.tolist(), other.tolist(), inside, strict=True)
    return [(i, j, np.array([at.x, at.y])) for i, j, at in found if not at.is_empty]


def groups(count: int, pairs: Indices) -> Indices:
    """A label for each of `count` things, which is the same for all that `pairs` link."""
    parent = list(range(count))

    def root(of: int) -> int:
        while parent[of] != of:
            parent[of] = of = parent[parent[of]]
        return of

    for one, other in pairs.tolist():
        low, high = sorted((root(one), root(other)))
        parent[high] = low
    return np.unique([root(each) for each in range(count)], return_inverse=True)[1].astype(np.intp)


def in_rows(contacts: Facings) -> tuple[Indices, Mask]:
    """An order of the contacts, and which to reverse, so that rows of blocks are listed in turn.

    A block with two contacts then lies right of one and left of the next. A row runs from left to
    right, or downwards if it is upright. The ground is −1.
    """
    between, middles = contacts.between.tolist(), contacts.middles
    of_block: dict[int, list[int]] = {}
    for contact, pair in enumerate(between):
        for block in pair:
            of_block.setdefault(block, []).append(contact)
    is_listed = np.zeros(len(contacts), dtype=bool)

    def beyond(contact: int, block: int) -> list[tuple[int, bool]]:
        """The contacts past a block, each with whether it points back."""
        row = []
        while block >= 0 and len(of_block[block]) == 2:
            contact = sum(of_block[block]) - contact
            if is_listed[contact]:
                break
            is_listed[contact] = True
            row.append((contact, between[contact][1] == block))
            block = sum(between[contact]) - block
        return row

    def backwards(row: list[tuple[int, bool]]) -> list[tuple[int, bool]]:
        return [(contact, not flip) for contact, flip in reversed(row)]

    listed = []
    for first in range(len(contacts)):
        if is_listed[first]:
            continue
        is_listed[first] = True
        left, right = between[first]
        row = [*backwards(beyond(first, left)), (first, False), *beyond(first, right)]
        x, y = middles[row[-1][0]] - middles[row[0][0]]
        if len(row) == 1:
            y, x = (contacts.ends[first] - contacts.starts[first]) * [-1, 1]
        listed += row if (x > 0 if abs(x) > 0.25 * abs(y) else y < 0) else backwards(row)
    order, flips = np.array(listed, dtype=np.intp).reshape(-1, 2).T
    return order, flips.astype(bool)
