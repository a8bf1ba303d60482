"""A masonry bridge as blocks and joints: its spans, between any abutments and on any piers."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
import shapely

from geometry.errors import ShapeError
from geometry.plane import Array, Indices, Mask, norm, unit
from geometry.ring import Ring
from geometry.stones.stonework import Stonework
from geometry.stones.supports import AbutmentShape, PierShape, SupportOutline, parted

# A ring is cut into voussoirs once, however many loads are tried on it.
_stonework = lru_cache(maxsize=8)(Stonework.of)

_GROUND = -1
_CHORDS = 320
"""In an outline, each face of a ring is a polygon of about this many sides."""


class PierError(ShapeError):
    """A pier that does not fit its spans. `index` counts the piers from 0."""

    def __init__(self, index: int, error: ShapeError) -> None:
        super().__init__(error.key, str(error))
        self.index = index


@dataclass(frozen=True, eq=False)
class Span:
    """A `ring` of `count` voussoirs, moved by `shift`, that has come apart into equal `rings`."""

    ring: Ring
    count: int
    rings: int = 1
    shift: Array = field(default_factory=lambda: np.zeros(2))

    @cached_property
    def stonework(self) -> Stonework:
        """Its voussoirs in their place, of the whole depth."""
        cut = _stonework(self.ring, self.count)
        return replace(cut, inner=cut.inner + self.shift, outer=cut.outer + self.shift)

    @property
    def springings(self) -> Array:
        """The left and the right end of its axis."""
        return np.array([self.ring.axis.left, self.ring.axis.right]) + self.shift


@dataclass(frozen=True)
class Loss:
    """Depth that is lost from the `intrados` and the `extrados`, between two x.

    The joints are that much shorter. If it is of `stone`, not only mortar, so are the stones.
    """

    start: float
    end: float
    intrados: float
    extrados: float
    stone: bool = False

    def covers(self, stonework: Stonework) -> Mask:
        """Which of the slices' edges have their middle in this stretch."""
        x = (stonework.inner[:, 0] + stonework.outer[:, 0]) / 2
        noise = 1e-9 * np.ptp(x)
        return (x >= self.start - noise) & (x <= self.end + noise)


@dataclass(frozen=True, eq=False)
class Barrel:
    """A span in the bridge, without the stones that have become part of a pier's head.

    `whole` has the whole depth, and `layers` holds the rings from the innermost. `stones` and
    `joints` hold their indices in the bridge as [ring, from the left].
    """

    span: Span
    whole: Stonework
    layers: list[Stonework]
    stones: Indices
    joints: Indices


@dataclass(frozen=True, eq=False)
class Support:
    """An abutment or a pier in the bridge, with the indices of its blocks and beds from the top.

    `springings` are the joints of the rings that stand on it.
    """

    outline: SupportOutline
    blocks: Indices
    beds: Indices
    springings: Indices


@dataclass(frozen=True, eq=False)
class Bond:
    """How the `count` blocks of a bridge touch. Blocks and joints are numbered from the left.

    Each joint runs from `inner` to `outer`, and lies `between` a block on its left and one on its
    right, where −1 is the ground. `collars` are the joints between rings.
    """

    barrels: list[Barrel]
    supports: list[Support]
    inner: Array
    outer: Array
    between: Indices
    collars: Indices
    count: int

    @cached_property
    def areas_and_centroids(self) -> tuple[Array, Array]:
        """Those of each block's elevation."""
        areas, centroids = np.zeros(self.count), np.zeros((self.count, 2))
        for barrel in self.barrels:
            for stones, layer in zip(barrel.stones, barrel.layers, strict=True):
                areas[stones], centroids[stones] = layer.areas_and_centroids
        for support in self.supports:
            areas[support.blocks], centroids[support.blocks] = support.outline.areas_and_centroids
        return areas, centroids

    @cached_property
    def ring_widths(self) -> tuple[Array, Array]:
        """The width of each block and of each joint. Those of the supports are left as zero."""
        blocks, joints = np.zeros(self.count), np.zeros(len(self.between))
        for barrel in self.barrels:
            blocks[barrel.stones] = [layer.stone_widths for layer in barrel.layers]
            joints[barrel.joints] = barrel.whole.joint_widths
        joints[self.collars] = blocks[self.between[self.collars]].min(axis=1)
        return blocks, joints

    def width_over(self, support: Support) -> float:
        """The width of the ring that stands on a support, or of the wider of two."""
        return float(self.ring_widths[1][support.springings].max())

    @cached_property
    def outlines(self) -> list[Array]:
        """Each block as a polygon."""
        outlines: dict[int, Array] = {}
        for barrel in self.barrels:
            for stones, layer in zip(barrel.stones, barrel.layers, strict=True):
                stride = max(len(layer.inner) // _CHORDS, 1)
                for stone, (first, last) in zip(stones, pairwise(layer.joints), strict=True):
                    kept = np.append(np.arange(first, last, stride), last)
                    outlines[stone] = np.vstack([layer.outer[kept], layer.inner[kept[::-1]]])
        for support in self.supports:
            outlines |= dict(zip(support.blocks, support.outline.courses, strict=True))
        return [outlines[block] for block in range(self.count)]

    def holding(self, point: Array) -> Indices:
        """The blocks that hold a point, or nearly so. There may be none."""
        away = shapely.distance(list(map(shapely.Polygon, self.outlines)), shapely.Point(point))
        depth = float(np.median(norm(self.outer - self.inner)))
        return np.flatnonzero((away <= away.min() + 1e-9 * depth) & (away <= 0.01 * depth))


@dataclass(frozen=True, eq=False)
class Bridge:
    """`spans` from left to right, with one of `piers` between each two."""

    spans: tuple[Span, ...]
    piers: tuple[PierShape, ...] = ()
    abutments: tuple[AbutmentShape, ...] = ()
    losses: tuple[Loss, ...] = ()

    @cached_property
    def bond(self) -> Bond:
        """Its blocks and joints. Raises PierError."""
        stoneworks, piers = self._on_piers()
        shapes = {shape.side: shape for shape in self.abutments}
        builder = _Builder(self.losses)
        if "left" in shapes:
            builder.add_support(shapes["left"].under(stoneworks[0]))
        for i, (span, stonework) in enumerate(zip(self.spans, stoneworks, strict=True)):
            builder.add_span(span, stonework)
            if i < len(piers):
                builder.add_support(piers[i])
        if "right" in shapes:
            builder.add_support(shapes["right"].under(stoneworks[-1]))
        return builder.bond()

    @property
    def merged_heads(self) -> list[int]:
        """The indices of the piers whose heads have taken in stones of their rings."""
        piers = (each.outline for each in self.bond.supports if each.outline.place == "pier")
        return [i for i, pier in enumerate(piers) if pier.is_merged]

    def _on_piers(self) -> tuple[list[Stonework], list[SupportOutline]]:
        """The free stones of each span, and the piers."""
        whole = [span.stonework for span in self.spans]
        for i, pier in enumerate(self.piers):
            if pier.cracked:
                whole[i], whole[i + 1] = parted(whole[i], whole[i + 1])
        free = [[0, each.count] for each in whole]
        outlines = []
        for i, pier in enumerate(self.piers):
            try:
                outline, free[i][1], free[i + 1][0] = pier.between(whole[i], whole[i + 1])
            except ShapeError as error:
                raise PierError(i, error) from None
            outlines.append(outline)
        return [each.between(*ends) for each, ends in zip(whole, free, strict=True)], outlines


def _lost(stonework: Stonework, losses: Iterable[Loss]) -> Array:
    """How far the intrados and the extrados recede, as vectors. The deepest loss counts."""
    depths = np.zeros((2, len(stonework.inner)))
    for loss in losses:
        depths = np.maximum(
            depths, np.outer([loss.intrados, loss.extrados], loss.covers(stonework))
        )
    outwards = unit(stonework.outer - stonework.inner)
    return depths[..., None] * np.array([outwards, -outwards])


def _receded(stonework: Stonework, lost: Array) -> Stonework:
    return replace(stonework, inner=stonework.inner + lost[0], outer=stonework.outer + lost[1])


class _Builder:
    """Numbers the blocks and joints of a bridge as its parts are added from left to right."""

    def __init__(self, losses: tuple[Loss, ...]) -> None:
        self._losses = losses
        self._barrels: list[Barrel] = []
        self._supports: list[tuple[SupportOutline, Indices, Indices]] = []
        self._ends: list[Array] = []
        self._between: list[Indices] = []
        self._collars: list[int] = []
        self._blocks = 0
        self._head = _GROUND

    def _new_blocks(self, count: int) -> Indices:
        self._blocks += count
        return np.arange(self._blocks - count, self._blocks)

    def _new_joints(self, inner: Array, outer: Array, left: Indices, right: Indices) -> Indices:
        first = sum(map(len, self._between))
        self._ends.append(np.stack([inner, outer], axis=1))
        self._between.append(np.column_stack([left, right]))
        return first + np.arange(len(inner))

    def add_support(self, outline: SupportOutline) -> None:
        blocks = self._new_blocks(len(outline.beds))
        inner, outer = outline.beds.transpose(1, 0, 2)
        if outline.place == "left":
            below = np.append(_GROUND, blocks[:-1])
            beds = self._new_joints(inner[::-1], outer[::-1], below, blocks)[::-1]
            blocks = blocks[::-1]
        else:
            # The last span's right springings were joined to the ground for the time being.
            joints = self._barrels[-1].joints[:, -1]
            self._between = [np.vstack(self._between)]
            self._between[0][joints, 1] = blocks[0]
            beds = self._new_joints(inner, outer, blocks, np.append(blocks[1:], _GROUND))
        self._head = int(blocks[0])
        self._supports.append((outline, blocks, beds))

    def add_span(self, span: Span, whole: Stonework) -> None:
        of_stones = _lost(whole, (each for each in self._losses if each.stone))
        of_joints = _lost(whole, self._losses)
        shares = np.linspace(0, 1, span.rings + 1)
        layers, stones, joints = [], [], []
        for ring, (low, high) in enumerate(pairwise(shares)):
            layer = whole.layer(low, high)
            is_exposed = np.array([ring == 0, ring == span.rings - 1])[:, None, None]
            layers.append(_receded(layer, is_exposed * of_stones))
            mortared = _receded(layer, is_exposed * of_joints)
            stones.append(self._new_blocks(whole.count))
            ends = mortared.inner[whole.joints], mortared.outer[whole.joints]
            left, right = np.append(self._head, stones[-1]), np.append(stones[-1], _GROUND)
            joints.append(self._new_joints(*ends, left, right))
        for layer, (lower, upper) in zip(layers, pairwise(stones), strict=False):
            face = layer.outer[whole.joints]
            has_length = norm(np.diff(face, axis=0)) > 1e-9 * np.ptp(face)
            ends = face[1:][has_length], face[:-1][has_length]
            self._collars += self._new_joints(*ends, lower[has_length], upper[has_length]).tolist()
        whole = _receded(whole, of_stones)
        self._barrels.append(Barrel(span, whole, layers, np.array(stones), np.array(joints)))

    def bond(self) -> Bond:
        between = np.vstack(self._between)
        inner, outer = np.vstack(self._ends).transpose(1, 0, 2)
        supports = []
        for outline, blocks, beds in self._supports:
            on_head = np.flatnonzero((between == blocks[0]).any(axis=1))
            supports.append(Support(outline, blocks, beds, np.setdiff1d(on_head, beds)))
        collars = np.array(self._collars, dtype=np.intp)
        return Bond(self._barrels, supports, inner, outer, between, collars, self._blocks)
