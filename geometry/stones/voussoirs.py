"""Each voussoir as the mason measures it, and which of them are alike."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geometry.plane import Array, Mask, cross, dot, norm, turned, unit, vec
from geometry.stones.stonework import Stonework


@dataclass(frozen=True, eq=False)
class Faces:
    """The intrados or the extrados of every stone: one polygon of `points`, cut at the `joints`."""

    points: Array
    joints: NDArray[np.intp]

    @cached_property
    def _along(self) -> Array:
        return np.append(0.0, np.cumsum(norm(np.diff(self.points, axis=0))))

    def _at(self, along: Array) -> Array:
        return vec(
            np.interp(along, self._along, self.points[:, 0]),
            np.interp(along, self._along, self.points[:, 1]),
        )

    @cached_property
    def chords(self) -> Array:
        return np.diff(self.points[self.joints], axis=0)

    @cached_property
    def arcs(self) -> Array:
        return np.diff(self._along[self.joints])

    def spaced(self, count: int) -> Array:
        """`[stone, point, xy]` at equal steps along each face."""
        return self._at(
            self._along[self.joints[:-1], None] + np.outer(self.arcs, np.linspace(0, 1, count))
        )

    @cached_property
    def _farthest(self) -> NDArray[np.intp]:
        """Which point of each face is farthest from its chord."""
        owners = np.repeat(np.arange(len(self.chords)), np.diff(self.joints))
        off = np.abs(
            cross(self.chords[owners], self.points[:-1] - self.points[self.joints[owners]])
        )
        return np.lexsort((off, owners))[self.joints[1:] - 1]

    @cached_property
    def _bulge(self) -> Array:
        return self.points[self._farthest] - self.points[self.joints[:-1]]

    @cached_property
    def sagittas(self) -> Array:
        """The greatest height over the chord, positive towards the extrados side."""
        return cross(unit(self.chords), self._bulge)

    @cached_property
    def apexes(self) -> Array:
        """Where a face has a corner: how far along the chord from its left end. NaN for a smooth one."""
        at, reach = self._along[self._farthest], self.arcs / 100
        before, after = self._at(at) - self._at(at - reach), self._at(at + reach) - self._at(at)
        turn = np.abs(np.arctan2(cross(before, after), dot(before, after)))
        # A corner makes all of the sagitta at once, by a turn of at least 4 sagitta/chord.
        height, chord = np.abs(self.sagittas), norm(self.chords)
        sharp = (turn > 0.03) & (turn * chord > 2 * height) & (height > 1e-4 * chord)
        return np.where(sharp, dot(unit(self.chords), self._bulge), np.nan)


@dataclass(frozen=True, eq=False)
class Kinds:
    """The `typical` stone stands for its kind. Each stone is `of` a kind, and may be its `mirrored` image."""

    typical: NDArray[np.intp]
    of: NDArray[np.intp]
    mirrored: Mask

    @cached_property
    def counts(self) -> NDArray[np.intp]:
        return np.bincount(self.of)


@dataclass(frozen=True, eq=False)
class Voussoirs:
    """Stones are of one kind if their outlines agree within `tolerance`.

    Corners go anticlockwise from the left end of the intrados.
    """

    stonework: Stonework
    tolerance: float

    @cached_property
    def inner(self) -> Faces:
        return Faces(self.stonework.inner - self.stonework.inner[0], self.stonework.joints)

    @cached_property
    def outer(self) -> Faces:
        return Faces(self.stonework.outer - self.stonework.inner[0], self.stonework.joints)

    @cached_property
    def _corners(self) -> Array:
        inner, outer = (face.points[face.joints] for face in (self.inner, self.outer))
        return np.stack([inner[:-1], inner[1:], outer[1:], outer[:-1]], axis=1)

    @cached_property
    def _sides(self) -> Array:
        return np.roll(self._corners, -1, axis=1) - self._corners

    @cached_property
    def edges(self) -> Array:
        """The intrados' chord, the right joint, the extrados' chord and the left joint."""
        return norm(self._sides)

    @cached_property
    def diagonals(self) -> Array:
        """From the left and from the right end of the intrados."""
        return norm(self._corners[:, 2:] - self._corners[:, :2])

    @cached_property
    def angles(self) -> Array:
        """In degrees inside each corner, between joint and chord. NaN beside a face that has shrunk to a point."""
        onwards, back = self._sides, -np.roll(self._sides, 1, axis=1)
        angles = np.degrees(np.arctan2(cross(onwards, back), dot(onwards, back))) % 360
        return np.where(
            np.minimum(norm(onwards), norm(back)) > 1e-3 * self.tolerance, angles, np.nan
        )

    @cached_property
    def areas(self) -> Array:
        return np.bincount(self.stonework.owners, self.stonework.slices[0]).astype(float)

    def _upright(self, points: Array, which: slice) -> Array:
        """`points[stone, point, xy]` turned so that the line between the middles of the joints is level."""
        corners = self._corners[which]
        along = unit(self._sides[which, 0] - self._sides[which, 2])[:, None]
        local = points - corners.mean(axis=1)[:, None]
        return vec(dot(local, along), dot(local, turned(along)))

    def outline(self, stone: int) -> Array:
        """Upright, with the extrados on top."""
        outline = self.stonework.outline(stone, stone + 1) - self.stonework.inner[0]
        return self._upright(outline[None], slice(stone, stone + 1))[0]

    def corners(self, stone: int) -> Array:
        """Those of its `outline`."""
        return self._upright(self._corners[stone][None], slice(stone, stone + 1))[0]

    @cached_property
    def kinds(self) -> Kinds:
        shapes = self._upright(np.hstack([self.inner.spaced(9), self.outer.spaced(9)]), slice(None))
        images = shapes[:, np.r_[8:-1:-1, 17:8:-1]] * [-1, 1]
        # Only stones of about the same size can be alike, and sorting finds those without trying every pair.
        size = self.edges[:, 1:].sum(axis=1)
        order = np.argsort(size)
        low, high = (
            np.searchsorted(size[order], size + way * 3 * self.tolerance) for way in (-1, 1)
        )
        typical: list[int] = []
        of, mirrored = np.full(len(shapes), -1), np.zeros(len(shapes), dtype=bool)
        for stone in range(len(shapes)):
            if of[stone] >= 0:
                continue
            near = order[low[stone] : high[stone] + 1]
            near = np.sort(near[of[near] < 0])
            same, image = (
                norm(each[near] - shapes[stone]).max(axis=1) for each in (shapes, images)
            )
            # Those within half the tolerance of one stone are within the whole of each other.
            alike = np.minimum(same, image) <= self.tolerance / 2
            near, flipped = (
                near[alike],
                (same > np.minimum(image + self.tolerance / 10, self.tolerance / 2))[alike],
            )
            of[near], mirrored[near] = len(typical), flipped
            typical.append(
                int(near[~flipped][_nearest_the_mean(shapes[near[~flipped]], self.tolerance)])
            )
        return Kinds(np.array(typical), of, mirrored)


def _nearest_the_mean(shapes: Array, tolerance: float) -> int:
    """Cut to this one, the stones of a kind err both ways, and their errors do not add up along the ring."""
    return int(np.round(norm(shapes - shapes.mean(axis=0)).max(axis=1) / tolerance, 3).argmin())
