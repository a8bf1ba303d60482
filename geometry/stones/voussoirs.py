"""Each voussoir as the mason measures it, and which of them are alike."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geometry.plane import Array, Mask, cross, distances_along, dot, norm, turned, unit, vec
from geometry.stones.stonework import Stonework


@dataclass(frozen=True, eq=False)
class Faces:
    """The intrados or the extrados of every stone: a polyline of `points`, cut at the `joints`."""

    points: Array
    joints: NDArray[np.intp]

    @cached_property
    def _along(self) -> Array:
        return distances_along(self.points)

    def _at(self, along: Array) -> Array:
        return vec(
            np.interp(along, self._along, self.points[:, 0]),
            np.interp(along, self._along, self.points[:, 1]),
        )

    @cached_property
    def chords(self) -> Array:
        """The vector from the left end of each face to its right end."""
        return np.diff(self.points[self.joints], axis=0)

    @cached_property
    def arcs(self) -> Array:
        """The length along each face."""
        return np.diff(self._along[self.joints])

    def spaced(self, count: int) -> Array:
        """`points[stone, point, xy]`: `count` points at equal steps along each face."""
        starts = self._along[self.joints[:-1], None]
        return self._at(starts + np.outer(self.arcs, np.linspace(0, 1, count)))

    @cached_property
    def _farthest(self) -> NDArray[np.intp]:
        """The index of the point of each face that is farthest from its chord."""
        owners = np.repeat(np.arange(len(self.chords)), np.diff(self.joints))
        from_left_end = self.points[:-1] - self.points[self.joints[owners]]
        offset = np.abs(cross(self.chords[owners], from_left_end))
        return np.lexsort((offset, owners))[self.joints[1:] - 1]

    @cached_property
    def _bulge(self) -> Array:
        """The vector from the left end of each face to its farthest point."""
        return self.points[self._farthest] - self.points[self.joints[:-1]]

    @cached_property
    def sagittas(self) -> Array:
        """The maximum height of each face over its chord, positive towards the extrados."""
        return cross(unit(self.chords), self._bulge)

    @cached_property
    def apexes(self) -> Array:
        """The distance along the chord from its left end to the face's corner. NaN without one."""
        at = self._along[self._farthest]
        step = self.arcs / 100
        before = self._at(at) - self._at(at - step)
        after = self._at(at + step) - self._at(at)
        turn = np.abs(np.arctan2(cross(before, after), dot(before, after)))
        # A corner makes all of the sagitta at once, by a turn of at least 4 sagitta/chord.
        height = np.abs(self.sagittas)
        chord = norm(self.chords)
        sharp = (turn > 0.03) & (turn * chord > 2 * height) & (height > 1e-4 * chord)
        return np.where(sharp, dot(unit(self.chords), self._bulge), np.nan)


@dataclass(frozen=True, eq=False)
class StoneKinds:
    """The stones grouped by shape.

    `typical` holds the stone that represents each kind. For each stone, `of` holds its kind, and
    `mirrored` whether it is the mirror image of the typical one.
    """

    typical: NDArray[np.intp]
    of: NDArray[np.intp]
    mirrored: Mask

    @cached_property
    def counts(self) -> NDArray[np.intp]:
        """The number of stones of each kind."""
        return np.bincount(self.of)


@dataclass(frozen=True, eq=False)
class Voussoirs:
    """The dimensions of each stone. Stones are of one kind if they agree within `tolerance`.

    A stone's corners are counted anticlockwise from the left end of its intrados.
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
        """The lengths of each stone's inner chord, right joint, outer chord and left joint."""
        return norm(self._sides)

    @cached_property
    def diagonals(self) -> Array:
        """The lengths of each stone's diagonals, from the left and right ends of its intrados."""
        return norm(self._corners[:, 2:] - self._corners[:, :2])

    @cached_property
    def angles(self) -> Array:
        """The interior angle between joint and chord at each corner, in degrees.

        It is NaN beside a face of zero length.
        """
        onwards = self._sides
        back = -np.roll(self._sides, 1, axis=1)
        angles = np.degrees(np.arctan2(cross(onwards, back), dot(onwards, back))) % 360
        shorter_side = np.minimum(norm(onwards), norm(back))
        return np.where(shorter_side > 1e-3 * self.tolerance, angles, np.nan)

    @cached_property
    def areas(self) -> Array:
        """The area of each stone in elevation."""
        return np.bincount(self.stonework.owners, self.stonework.slices[0]).astype(float)

    @cached_property
    def widths(self) -> Array:
        """The width across the ring of each stone's left and right joint."""
        widths = self.stonework.joint_widths
        return vec(widths[:-1], widths[1:])

    def _upright(self, points: Array, which: slice) -> Array:
        """`points[stone, point, xy]`, centred and rotated so that the joints' middles are level."""
        corners = self._corners[which]
        along = unit(self._sides[which, 0] - self._sides[which, 2])[:, None]
        local = points - corners.mean(axis=1)[:, None]
        return vec(dot(local, along), dot(local, turned(along)))

    def outline(self, stone: int) -> Array:
        """The polygon around one stone, centred on the origin with its extrados on top."""
        outline = self.stonework.outline(stone, stone + 1) - self.stonework.inner[0]
        return self._upright(outline[None], slice(stone, stone + 1))[0]

    def corners(self, stone: int) -> Array:
        """The four corners of one stone, placed as in `outline`."""
        return self._upright(self._corners[stone][None], slice(stone, stone + 1))[0]

    @cached_property
    def kinds(self) -> StoneKinds:
        """The stones grouped by shape, comparing their widths and nine points on each face."""
        tolerance = self.tolerance
        shapes = self._upright(np.hstack([self.inner.spaced(9), self.outer.spaced(9)]), slice(None))
        each_face_reversed = np.r_[8:-1:-1, 17:8:-1]
        mirror_images = shapes[:, each_face_reversed] * [-1, 1]
        # The widths join the shape as two more points.
        widths = vec(0.0, self.widths.ravel()).reshape(-1, 2, 2)
        shapes = np.hstack([shapes, widths])
        mirror_images = np.hstack([mirror_images, widths[:, ::-1]])
        # Only stones of about the same size can be alike. Sorting saves comparing every pair.
        size = self.edges[:, 1:].sum(axis=1)
        order = np.argsort(size)
        low = np.searchsorted(size[order], size - 3 * tolerance)
        high = np.searchsorted(size[order], size + 3 * tolerance)
        typical: list[int] = []
        kind_of = np.full(len(shapes), -1)
        mirrored = np.zeros(len(shapes), dtype=bool)
        for stone in range(len(shapes)):
            if kind_of[stone] >= 0:
                continue
            candidates = order[low[stone] : high[stone] + 1]
            candidates = np.sort(candidates[kind_of[candidates] < 0])
            error = norm(shapes[candidates] - shapes[stone]).max(axis=1)
            mirrored_error = norm(mirror_images[candidates] - shapes[stone]).max(axis=1)
            # Stones within half the tolerance of one stone are within the tolerance of each other.
            alike = np.minimum(error, mirrored_error) <= tolerance / 2
            flipped = error > np.minimum(mirrored_error + tolerance / 10, tolerance / 2)
            kind_of[candidates[alike]] = len(typical)
            mirrored[candidates[alike]] = flipped[alike]
            unflipped = candidates[alike & ~flipped]
            typical.append(int(unflipped[_nearest_the_mean(shapes[unflipped], tolerance)]))
        return StoneKinds(np.array(typical), kind_of, mirrored)


def _nearest_the_mean(shapes: Array, tolerance: float) -> int:
    """The index of the shape that is nearest to the mean of all.

    Stones cut to this shape err in both directions, so their errors do not add up along the ring.
    """
    errors = norm(shapes - shapes.mean(axis=0)).max(axis=1)
    return int(np.round(errors / tolerance, 3).argmin())
