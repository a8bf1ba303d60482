"""A ring cut into voussoirs, and the blocks under its springings, as true shapes."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geometry.axis import Side
from geometry.plane import Array, cross, vec
from geometry.ring import Ring, extrados, intrados

_SLICES = 1600
"""With so many, a semicircle's weight and centroid are good to one part in a million."""


def area_and_centroid(corners: Array) -> tuple[Array, Array]:
    """Of polygons given as `corners[..., corner, xy]`. The area is positive for one that runs clockwise."""
    local = corners - corners[..., :1, :]
    after = np.roll(local, -1, axis=-2)
    twice = cross(after, local)
    area = twice.sum(axis=-1) / 2
    moment = ((local + after) * twice[..., None]).sum(axis=-2) / 6
    return area, corners[..., 0, :] + moment / np.where(area == 0, 1.0, area)[..., None]


@dataclass(frozen=True, eq=False)
class Stonework:
    """Thin slices between the points of `inner` and `outer`, from left to right. `joints` indexes those points."""

    inner: Array
    outer: Array
    joints: NDArray[np.intp]

    @classmethod
    def of(cls, ring: Ring, count: int) -> "Stonework":
        """`count` voussoirs, with the joints that the ring gives them. One that meets a mitre ends at its tip."""
        axis, each = ring.axis, -(-_SLICES // count)
        s = np.interp(np.arange(count * each + 1) / each, np.arange(count + 1), ring.joints(count))
        after = np.searchsorted(s, axis.corners)
        apart = np.minimum(s[after] - axis.corners, axis.corners - s[after - 1]) > axis.tolerance
        fine = np.union1d(s, axis.corners[apart])
        faces = []
        for offset in (intrados, extrados):
            faces.append(ring.beside(offset, fine))
            for mitre, first, last in (
                zip(*ring.mitres(offset), strict=True) if len(axis.corners) else ()
            ):
                faces[-1][
                    slice(*np.searchsorted(fine, [first - axis.tolerance, last + axis.tolerance]))
                ] = mitre
        return cls(faces[0], faces[1], np.searchsorted(fine, s[::each]))

    @property
    def count(self) -> int:
        return len(self.joints) - 1

    @cached_property
    def owners(self) -> NDArray[np.intp]:
        """The voussoir to which each slice belongs."""
        return np.repeat(np.arange(self.count), np.diff(self.joints))

    @cached_property
    def slices(self) -> tuple[Array, Array]:
        """The area and centroid of each."""
        return area_and_centroid(
            np.stack([self.inner[:-1], self.outer[:-1], self.outer[1:], self.inner[1:]], axis=1)
        )

    def fill(self, surface: Callable[[Array], Array]) -> tuple[Array, Array]:
        """The area and centroid of what stands on each slice, up to the level that `surface` gives for each x."""
        tops = vec(self.outer[:, 0], np.maximum(surface(self.outer[:, 0]), self.outer[:, 1]))
        area, centroid = area_and_centroid(
            np.stack([self.outer[:-1], tops[:-1], tops[1:], self.outer[1:]], axis=1)
        )
        return np.maximum(area, 0), centroid

    def outline(self, first: int, last: int) -> Array:
        """Of the voussoirs between two joints."""
        part = slice(self.joints[first], self.joints[last] + 1)
        return np.vstack([self.outer[part], self.inner[part][::-1]])

    @cached_property
    def _roof(self) -> slice:
        x, slight = self.outer[:, 0], 1e-9 * np.ptp(self.outer[:, 0])
        return slice(
            np.flatnonzero(x <= x.min() + slight)[-1], np.flatnonzero(x >= x.max() - slight)[0] + 1
        )

    @cached_property
    def roof(self) -> Array:
        """The extrados as it is seen from above, with x never falling."""
        x, y = self.outer[self._roof].T
        return vec(np.maximum.accumulate(x), y)

    @cached_property
    def joint_x(self) -> Array:
        """A load from above stands left of a joint if it is left of this x. Infinite for a joint that none can pass."""
        first, last = self._roof.start, self._roof.stop - 1
        x = self.roof[np.clip(self.joints, first, last) - first, 0]
        return np.select([self.joints <= first, self.joints >= last], [-np.inf, np.inf], x)

    def level(self, x: Array) -> Array:
        return np.interp(x, *self.roof.T)

    def seen_from(self, side: Side) -> tuple[Array, NDArray[np.intp]]:
        """The highest y so far at each point of the extrados on the way up from that side, and the points' indices."""
        order = np.arange(len(self.outer))[:: 1 if side == "left" else -1]
        return np.maximum.accumulate(self.outer[order, 1]), order


@dataclass(frozen=True)
class AbutmentShape:
    """An abutment or pier. Its inner face runs down `height` from the intrados, and its back may be battered."""

    side: Side
    width: float
    base_width: float
    height: float

    def corners(self, stonework: Stonework) -> Array:
        """The inner and the outer end of its base, the top of its back, and the two ends of the springing joint."""
        end, outwards = (0, -1) if self.side == "left" else (-1, 1)
        inner, outer = stonework.inner[end], stonework.outer[end]
        foot = inner - vec(0, self.height)
        back = vec(inner[0] + outwards * self.width, outer[1])
        return np.array([foot, foot + vec(outwards * self.base_width, 0), back, outer, inner])
