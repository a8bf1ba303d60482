"""The ring: an axis with its sections, and the curves that run beside the axis."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np
import shapely

from geometry.axis import Axis, Places
from geometry.calculus import ORDER, Panels, merged, nearest, refined
from geometry.errors import ShapeError
from geometry.plane import Array, Mask, cross, vec
from geometry.sections import Deepened, Section, Sizes

Edge = Literal["intrados", "extrados"]

Offset = Callable[[Sizes], Array]
"""The distance of a curve from the axis, positive towards the extrados."""


def extrados(sizes: Sizes) -> Array:
    return sizes.depth / 2


def intrados(sizes: Sizes) -> Array:
    return -sizes.depth / 2


def middle(sizes: Sizes) -> Array:
    return 0 * sizes.depth


def upper_kern(sizes: Sizes) -> Array:
    return sizes.kern


def lower_kern(sizes: Sizes) -> Array:
    return -sizes.kern


def _change(sizes: Sizes, each: int) -> Array:
    """How much the inertia changes on each panel, from the first to the last of its `each` sections."""
    return np.abs(np.log(sizes.inertia[::each] / sizes.inertia[each - 1 :: each]))


@dataclass(frozen=True, eq=False)
class Ring:
    """`breaks` holds s wherever the section kinks although the axis does not."""

    axis: Axis
    section: Section
    breaks: tuple[float, ...] = ()
    _mitres: dict[Offset, tuple[Array, Array, Array]] = field(
        default_factory=dict, init=False, repr=False
    )

    def at(self, s: Array, after: Mask | bool = False) -> tuple[Places, Sizes]:
        places = self.axis.at(s, after)
        return places, self.section.at(self.axis, places)

    def _at_ends(self, starts: Array, ends: Array) -> tuple[Places, Sizes]:
        """At the start and the end of each panel by turns, seen from inside it."""
        return self.at(vec(starts, ends).ravel(), np.arange(2 * len(starts)) % 2 == 0)

    @cached_property
    def has_depth(self) -> bool:
        return bool(self.nodes[1].depth[0] > 0)

    @cached_property
    def knots(self) -> Array:
        """s at the ends of panels on which both the axis and the section change little."""

        def too_coarse(starts: Array, ends: Array) -> Mask:
            return _change(self._at_ends(starts, ends)[1], 2) > 0.5

        axis = self.axis
        # The nodes stop short of the ends of their panels, so they are held to a closer limit.
        if (
            not self.breaks
            and axis.crown in axis.knots.tolist()
            and _change(self._axis_nodes[1], ORDER).max() < 0.3
        ):
            return axis.knots
        return refined(
            merged(axis.knots, np.array([axis.crown, *self.breaks]), tolerance=axis.tolerance),
            too_coarse,
        )

    def beside(self, offset: Offset, s: Array, after: Mask | bool = False) -> Array:
        """The points at `offset` on the normals at `s`."""
        places, sizes = self.at(s, after)
        return places.point + offset(sizes)[:, None] * places.normal

    def back(self, places: Places, sizes: Sizes) -> tuple[Array, Array]:
        """The extrados at some places, and how far it moves to the right for each unit of arc length of the axis."""
        advance = places.tangent * (1 + places.curvature * sizes.depth / 2)[:, None]
        outside = places.point + extrados(sizes)[:, None] * places.normal
        return outside, advance[:, 0] + places.normal[:, 0] * sizes.taper / 2

    def centroids(self, places: Places, sizes: Sizes) -> Array:
        """A slice of a curved ring is a wedge, so its centroid lies curvature · I/A outside the axis."""
        return (
            places.point + (places.curvature * sizes.inertia / sizes.area)[:, None] * places.normal
        )

    def deepened(self, factor: float) -> "Ring":
        return Ring(self.axis, Deepened(self.section, factor), self.breaks)

    def joints(self, count: int) -> Array:
        """s of the joints between `count` voussoirs of equal length, the springings included."""
        return np.linspace(0, self.axis.length, count + 1)

    def mitres(self, offset: Offset) -> tuple[Array, Array, Array]:
        """Where the curve at `offset` turns each corner of the axis: the points, and s before and after them.

        On the inside of a corner the two branches are cut back to where they cross, and on the outside
        they are carried on along their tangents.
        """
        if offset not in self._mitres:
            self._mitres[offset] = self._mitred(offset)
        return self._mitres[offset]

    def _mitred(self, offset: Offset) -> tuple[Array, Array, Array]:
        corners = self.axis.corners
        reach = 10 * np.abs(offset(self.at(corners)[1]))
        step = 1e-6 * self.axis.lever
        before, after = corners, corners
        for _ in range(6):
            s = np.concatenate([before - step, before, after, after + step])
            behind, p, q, ahead = self.beside(offset, s, np.arange(len(s)) >= len(s) / 2).reshape(
                4, -1, 2
            )
            along_p, along_q = (p - behind) / step, (ahead - q) / step
            sine = cross(along_p, along_q)
            on_p, on_q = cross(q - p, along_q) / sine, cross(q - p, along_p) / sine
            # Where the depth jumps at a slight corner the branches meet far away, or never: join their ends instead.
            joined = np.maximum(np.abs(on_p), np.abs(on_q)) > reach
            on_p, on_q = np.where(joined, 0.0, on_p), np.where(joined, 0.0, on_q)
            points = np.where(joined[:, None], (p + q) / 2, p + on_p[:, None] * along_p)
            before = np.clip(before + on_p, 0, corners)
            after = np.clip(after + on_q, corners, self.axis.length)
        return points, before, after

    def edge(
        self, offset: Offset, start: float = 0.0, end: float | None = None
    ) -> tuple[Array, Array]:
        """s and points of a close polygon along the curve at `offset`, mitred at the corners."""
        axis = self.axis
        end = axis.length if end is None else end
        s = self._fine[(self._fine > start) & (self._fine < end)]
        s = np.concatenate([[start], s, [end]])
        if not len(axis.corners):
            return s, self.beside(offset, s)
        mitres, before, after = self.mitres(offset)
        corner = np.minimum(np.searchsorted(after + axis.tolerance, s), len(after) - 1)
        s = s[(s < before[corner] - axis.tolerance) | (s > after[corner] + axis.tolerance)]
        within = (after >= start - axis.tolerance) & (before <= end + axis.tolerance)
        points = np.vstack([self.beside(offset, s), mitres[within]])
        s = np.append(s, axis.corners[within])
        order = np.argsort(s)
        return s[order], points[order]

    def extrados_over(self, x: Array) -> Array:
        """The level of the extrados at each x: depth/(2 cos φ) above the axis, from both sides of a corner."""
        s, corners = self.axis.under(x), self.axis.corners
        if len(corners):
            # A surveyed corner is never exactly under its column.
            corner = nearest(corners, s)
            s = np.where(np.abs(s - corner) < 1e-4 * self.axis.length, corner, s)
        sides = (self.at(s, after) for after in (False, True))
        return np.mean(
            [at.y + sizes.depth / 2 / np.maximum(at.tangent[:, 0], 0.2) for at, sizes in sides],
            axis=0,
        )

    @cached_property
    def _fine(self) -> Array:
        def too_coarse(starts: Array, ends: Array) -> Mask:
            tangent = self._at_ends(starts, ends)[0].tangent
            return np.abs(cross(tangent[::2], tangent[1::2])) > 0.02

        return refined(self.knots, too_coarse)

    @cached_property
    def outline(self) -> Array:
        """Along the extrados from left to right, and back along the intrados."""
        return np.vstack([self.edge(extrados)[1], self.edge(intrados)[1][::-1]])

    @cached_property
    def _axis_nodes(self) -> tuple[Places, Sizes]:
        places = self.axis.nodes
        return places, self.section.at(self.axis, places)

    @cached_property
    def nodes(self) -> tuple[Places, Sizes]:
        """The ring at the Gauss nodes between its `knots`."""
        return (
            self._axis_nodes if self.knots is self.axis.knots else self.at(Panels(self.knots).nodes)
        )

    @property
    def _is_plain(self) -> bool:
        """Whether it is smooth and bent one way, with both faces running well to the right, and so cannot cross."""
        places, sizes = self.nodes
        (cos, sin), bend = places.tangent.T, places.curvature * sizes.depth
        onwards = cos * (1 - bend) > np.abs(sin * sizes.taper) + 0.05
        return bool((onwards & (bend > 0)).all()) and not len(self.axis.corners)

    def check(self) -> None:
        """Raise ShapeError if the ring crosses itself."""
        if not self.has_depth or self._is_plain:
            return
        places, sizes = self._at_ends(self._fine[:-1], self._fine[1:])
        worst = int(np.argmax(np.abs(places.curvature) * sizes.depth))
        if abs(places.curvature[worst]) * sizes.depth[worst] >= 2:
            radius = 1 / abs(places.curvature[worst])
            raise ShapeError(
                "depth",
                f"the ring crosses itself at x = {self.axis.written(places.x[worst])}: it is {sizes.depth[worst]:.4g} "
                f"deep where the axis has a radius of {radius:.4g}. Keep the depth there under {2 * radius:.4g}, "
                "or choose a rounder shape",
            )
        swallowed = False
        for offset in (intrados, extrados) if len(self.axis.corners) else ():
            _, before, after = self.mitres(offset)
            swallowed |= bool((np.append(before, self.axis.length) <= np.append(0.0, after)).any())
        if swallowed or not shapely.Polygon(self.outline).is_valid:
            raise ShapeError(
                "depth",
                "the ring crosses itself: it is too deep for the gap between its parts. Make it shallower",
            )
